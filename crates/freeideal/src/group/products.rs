//! Products of a subgroup's generators, kept unexpanded. A fold makes many, and an answer needs few of them.

use crate::control::Meter;
use crate::error::Result;
use crate::graph::{Weight, WeightGroup};
use crate::index::Index;
use crate::word::{Letter, Word};
use hashbrown::HashMap;

/// A straight-line program. Line `n` has the weight in position `2n`, and its inverse is in position `2n + 1`.
/// Line 0 is the identity, the generators come next, and each further line is a product of two earlier weights.
pub(super) struct Products {
    generators: usize,
    factors: Vec<[Weight; 2]>,
    /// For each of those products, the generators that it has before any cancel.
    costs: Vec<usize>,
}

fn line(weight: Weight) -> usize {
    weight.position() / 2
}

fn is_inverted(weight: Weight) -> bool {
    weight.position() % 2 == 1
}

impl WeightGroup for Products {
    const GROWS: bool = true;

    fn multiply(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        // Two paths that fold together make the same weight cancel at every vertex.
        match (self.split(a), self.split(b)) {
            _ if a == Self::inverse(b) => return Ok(Weight::ONE),
            (Some([left, right]), _) if right == Self::inverse(b) => return Ok(left),
            (_, Some([left, right])) if left == Self::inverse(a) => return Ok(right),
            _ => {}
        }
        let inverse = Weight::new(2 * self.lines() + 1)?;
        self.costs.push(self.cost(&[a, b]));
        self.factors.push([a, b]);
        Ok(Self::inverse(inverse))
    }

    fn divide(&mut self, a: Weight, b: Weight) -> Result<Weight> {
        self.times(Self::inverse(b), a)
    }

    /// Two products that a fold compares are equal in the free group. If they are spelled differently, that is a
    /// relation among the generators, and either serves.
    fn are_equal(&self, _: Weight, _: Weight) -> bool {
        true
    }
}

impl Products {
    pub fn new(generators: usize) -> Result<Self> {
        Weight::new(2 * generators + 1)?;
        Ok(Self { generators, factors: Vec::new(), costs: Vec::new() })
    }

    pub fn generator(position: usize) -> Weight {
        Weight::at(2 * (position + 1))
    }

    pub fn inverse(weight: Weight) -> Weight {
        if weight == Weight::ONE { weight } else { Weight::at(weight.position() ^ 1) }
    }

    fn lines(&self) -> usize {
        1 + self.generators + self.factors.len()
    }

    /// The generators in a product, before any cancel.
    pub fn cost(&self, factors: &[Weight]) -> usize {
        let cost = |&weight: &Weight| match line(weight).checked_sub(1 + self.generators) {
            Some(product) => self.costs[product],
            None => usize::from(weight != Weight::ONE),
        };
        factors.iter().map(cost).fold(0, usize::saturating_add)
    }

    /// The two factors, unless it is the identity, a generator or the inverse of one.
    fn split(&self, weight: Weight) -> Option<[Weight; 2]> {
        let [a, b] = self.factors[line(weight).checked_sub(1 + self.generators)?];
        Some(if is_inverted(weight) { [Self::inverse(b), Self::inverse(a)] } else { [a, b] })
    }

    /// Each product as a reduced word in the generators.
    ///
    /// A line that is needed more than once is spelled and reduced just once, as the unreduced product can be
    /// exponentially long.
    pub fn spell(&self, products: &[Vec<Weight>], meter: &mut Meter) -> Result<Vec<Word>> {
        let mut spelled = HashMap::new();
        for shared in self.shared_lines(products.concat(), meter)? {
            let word = self.expand(&[Weight::at(2 * shared)], &spelled, meter)?;
            spelled.insert(shared, word);
        }
        products.iter().map(|factors| self.expand(factors, &spelled, meter)).collect()
    }

    /// The lines that the factors need more than once, ascending.
    fn shared_lines(&self, factors: Vec<Weight>, meter: &mut Meter) -> Result<Vec<usize>> {
        let mut uses: HashMap<usize, usize> = HashMap::new();
        let mut pending = factors;
        while let Some(weight) = pending.pop() {
            meter.spend(1)?;
            let Some(parts) = self.split(weight) else { continue };
            let count = uses.entry(line(weight)).or_default();
            *count += 1;
            if *count == 1 {
                pending.extend(parts);
            }
        }
        let mut shared: Vec<_> = uses.into_iter().filter(|&(_, count)| count > 1).map(|(line, _)| line).collect();
        shared.sort_unstable();
        Ok(shared)
    }

    fn expand(&self, factors: &[Weight], spelled: &HashMap<usize, Word>, meter: &mut Meter) -> Result<Word> {
        let mut product = Word::default();
        let mut pending: Vec<_> = factors.iter().rev().copied().collect();
        while let Some(weight) = pending.pop() {
            meter.spend(1)?;
            if let Some(word) = spelled.get(&line(weight)) {
                meter.make_room::<Letter>(word.len())?;
                product.append(word.letters(), is_inverted(weight));
            } else if let Some([a, b]) = self.split(weight) {
                pending.extend([b, a]);
            } else if weight != Weight::ONE {
                product.append(&[Letter::generator(line(weight) - 1)], is_inverted(weight));
            }
        }
        Ok(product)
    }
}
