//! Coefficients in generators that are differences of words, by Fox calculus.
//!
//! A first `u - v` is `(w - 1) * v` for a member w of the subgroup. If w is the product g_1 ... g_n of generators and their
//! inverses, then `w - 1` is the sum of `(g_i - 1) * g_(i+1) ... g_n`. All words here are as read.

use crate::control::{Control, Meter};
use crate::element::Element;
use crate::engine::{Row, multiply};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::group::Subgroup;
use crate::linalg::Accumulator;
use crate::submodule::Submodule;
use crate::word::{Forest, Subtree, Word};
use std::collections::BTreeSet;

/// `scale * (word - 1) * unit`.
struct Difference<K: Arithmetic> {
    scale: K::Value,
    word: Word,
    unit: Word,
}

impl<K: Arithmetic> Difference<K> {
    /// The element must be a multiple of a difference of words, or zero.
    fn of(element: &Element) -> Self {
        let Some([u, v]) = element.as_two_terms() else {
            return Self { scale: K::Value::default(), word: Word::default(), unit: Word::default() };
        };
        let frame = element.algebra().frame();
        let unit = frame.read(v.word);
        Self { scale: u.coefficient.value::<K>().clone(), word: frame.read(u.word).times(&unit.inverse()), unit }
    }
}

impl Submodule {
    /// The members as vectors of A^m, on the words of the forest. The m generators must be those of the subgroup.
    pub(super) fn express_by_fox<K: Arithmetic>(
        &self,
        k: &K,
        subgroup: &Subgroup,
        members: &[Element],
        forest: &mut Forest,
        control: &Control,
    ) -> Result<Vec<Row<K>>> {
        let basis = self.basis(control)?;
        let generators: Vec<_> = self.generators().iter().map(Difference::<K>::of).collect();
        let frame = self.algebra().frame();
        let meter = &mut control.meter("express").with_total(members.len());
        let sum = &mut Accumulator::new(k);
        let in_firsts = basis.express_all(members, control)?;
        let used: BTreeSet<usize> = in_firsts.iter().flatten().map(|&(position, _)| position).collect();
        let firsts: Vec<_> = used.iter().map(|&position| Difference::<K>::of(&basis.firsts()[position])).collect();
        let words: Vec<_> = firsts.iter().map(|first| frame.write(first.word.clone())).collect();
        let mut in_generators = vec![Vec::new(); basis.rank()];
        for ((position, first), product) in used.into_iter().zip(firsts).zip(subgroup.express_all(&words, control)?) {
            in_generators[position] = derivatives(k, first, &frame.read(product), &generators, forest, meter)?;
        }
        let mut vectors = Vec::with_capacity(members.len());
        for combination in in_firsts {
            for (position, coefficient) in combination {
                let terms = coefficient.raw::<K>();
                multiply(
                    forest,
                    &in_generators[position],
                    terms,
                    &Subtree::of_terms(coefficient.tree(), terms),
                    sum,
                    meter,
                )?;
            }
            vectors.push(sum.drain());
            meter.progress.done += 1;
        }
        Ok(vectors)
    }
}

/// The coefficients of a first whose word is this product of the generators' words. A word may occur in them twice.
fn derivatives<K: Arithmetic>(
    k: &K,
    first: Difference<K>,
    product: &Word,
    generators: &[Difference<K>],
    forest: &mut Forest,
    meter: &mut Meter,
) -> Result<Row<K>> {
    let mut terms = Vec::with_capacity(product.len());
    // The inverse of the later factors times the unit, which grows at its end.
    let mut rest = first.unit.inverse();
    for letter in product.letters().iter().rev() {
        let Difference { scale, word, unit } = &generators[letter.index()];
        // `g^-1 - 1` is `-(g - 1) * g^-1`.
        if letter.is_inverse() {
            rest.extend(word.letters().iter().copied());
        }
        if !word.is_empty() {
            let value = k.div(&first.scale, scale);
            let suffix = rest.times(unit).inverse();
            meter.spend(1 + suffix.len())?;
            terms.push((
                forest.intern(letter.index(), &suffix)?,
                if letter.is_inverse() { k.neg(&value) } else { value },
            ));
        }
        if !letter.is_inverse() {
            rest.divide(word.letters());
        }
    }
    Ok(terms)
}
