//! Letters that have no inverse in A, but get one from the relations, as x does from `x^2 = 1`.
//!
//! To adjoin their inverses does not change A modulo the relations, and lets the shortcuts for groups apply. An inverse on
//! one side is not enough: `x*y = 1` has modules in which x is not invertible, though only of infinite dimension.

use crate::control::Meter;
use crate::engine::rows::Rows;
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::word::{Letter, Signature, Word};

/// The signature in which just those letters lack inverses that are not shown to get one.
pub(super) fn modulo_relations<K: Arithmetic>(
    signature: &Signature,
    relations: &Rows<K>,
    meter: &mut Meter,
) -> Result<Signature> {
    let mut known = signature.clone();
    let mut has_right_inverse = vec![false; signature.rank()];
    let mut has_left_inverse = vec![false; signature.rank()];
    let tree = relations.tree();
    while !known.is_group() {
        for row in relations.iter() {
            meter.make_room::<Letter>(support(row).map(|word| 1 + tree.depth(word)).sum())?;
            let others: Vec<_> = support(row).filter(|&word| !known.is_unit_in(tree, word)).collect();
            if others.len() + 1 != row.len() {
                continue;
            }
            // The relation says that a sum of the others is a unit. If that is `unit * x * f`, x has a right inverse.
            let others: Vec<Word> = others.into_iter().map(|word| tree.spell(word).1).collect();
            let is_cut = |&letter: &Letter| !known.is_invertible(letter);
            if let Some([.., x]) = common(others.iter().map(|word| word.letters().split_inclusive(is_cut).next())) {
                has_right_inverse[x.index()] = true;
            }
            let ending = |letters: &'_ [Letter]| letters.iter().rposition(is_cut);
            if let Some([x, ..]) = common(others.iter().map(|word| Some(&word.letters()[ending(word.letters())?..]))) {
                has_left_inverse[x.index()] = true;
            }
        }
        let lacks_one = |letter: &Letter| !(has_right_inverse[letter.index()] && has_left_inverse[letter.index()]);
        let wider = Signature::new(known.rank(), known.noninvertible().filter(lacks_one));
        if wider == known {
            break;
        }
        known = wider;
    }
    Ok(known)
}

/// The part, if there are some and they are all the same.
fn common<'a>(mut parts: impl Iterator<Item = Option<&'a [Letter]>>) -> Option<&'a [Letter]> {
    let first = parts.next()?;
    first.filter(|_| parts.all(|part| part == first))
}
