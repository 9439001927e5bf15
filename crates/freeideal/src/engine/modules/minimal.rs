//! The submodules of a core that are isomorphic to a given simple one, each once (Lemma 11).

use super::homomorphisms::Spin;
use super::linear::{Linear, Matrix};
use super::split::Split;
use crate::engine::partial_module::PartialModule;
use crate::error::{Error, Result};

/// They are the lines in the space of maps from the simple module, over its skew field of endomorphisms. In a basis over
/// that, each line has one vector whose last coordinate is 1.
pub(crate) struct MinimalSubmodules<K: Split> {
    /// A basis of the maps over K, by the images of the seeds. It has a block for each vector of the other basis, which
    /// is the first in it.
    maps: Vec<Matrix<K>>,
    block: usize,
    /// The present map is that at this position, plus a combination of all before it: the numbers of its coefficients.
    numbers: Vec<u64>,
}

impl<K: Split> MinimalSubmodules<K> {
    pub fn new(l: &mut Linear<K>, simple: &PartialModule<K>, core: &PartialModule<K>) -> Result<Self> {
        let spin = Spin::new(l, simple, Vec::new())?;
        let all = spin.matrices_to(l, core)?;
        let endomorphisms = if all.is_empty() { Vec::new() } else { spin.matrices_to(l, simple)? };
        if all.len() > endomorphisms.len() && l.k.value_numbered(0).is_none() {
            return Err(Error::no_answer("over this field there are infinitely many factorisations"));
        }
        let seeds = spin.seeds();
        // A map lies in the span of the blocks so far just if its image lies in the sum of theirs.
        let mut span = l.eliminator();
        let mut maps = Vec::new();
        for map in &all {
            if !l.enlarge(&mut span, map.clone())?.is_empty() {
                for endomorphism in &endomorphisms {
                    let moved = l.product(&seeds, endomorphism)?;
                    maps.push(l.product(&moved, map)?);
                }
            }
        }
        debug_assert_eq!(maps.len(), all.len());
        Ok(Self { maps, block: endomorphisms.len(), numbers: Vec::new() })
    }

    /// Generators of the present one; `None` after the last.
    pub fn present(&self, l: &mut Linear<K>) -> Result<Option<Matrix<K>>> {
        let k = l.k;
        let Some(last) = self.maps.get(self.numbers.len()) else { return Ok(None) };
        let value = |&number: &u64| k.value_numbered(number).expect("the field has it");
        let factors: Vec<_> = self.numbers.iter().map(value).chain([k.one()]).collect();
        l.sum_of_matrices(last.len(), factors.iter().zip(&self.maps)).map(Some)
    }

    pub fn advance(&mut self, k: &K) {
        match self.numbers.iter().position(|&number| k.value_numbered(number + 1).is_some()) {
            Some(place) => {
                self.numbers[..place].fill(0);
                self.numbers[place] += 1;
            }
            None => self.numbers = vec![0; self.numbers.len() + self.block],
        }
    }
}
