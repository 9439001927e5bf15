//! What the tests say about words and orders, by the public interface alone.

use freeideal::{Algebra, Compare, Letter, Side, Word};

/// The letters of a free group of this rank and their inverses, ascending.
pub fn letters(rank: usize) -> impl Iterator<Item = Letter> + Clone {
    (0..rank).map(Letter::generator).flat_map(|letter| [letter, letter.inverse()])
}

pub fn is_group(algebra: &Algebra) -> bool {
    algebra.noninvertible().is_empty()
}

pub fn is_invertible(algebra: &Algebra, letter: Letter) -> bool {
    !algebra.noninvertible().contains(&algebra.letters()[letter.index()].as_str())
}

/// Those that exist in the algebra.
pub fn letters_of(algebra: &Algebra) -> Vec<Letter> {
    letters(algebra.letters().len()).filter(|&letter| !letter.is_inverse() || is_invertible(algebra, letter)).collect()
}

/// The position of a letter among those of the free group.
pub fn code(letter: Letter) -> usize {
    2 * letter.index() + usize::from(letter.is_inverse())
}

pub fn cyclically_reduced(word: &Word) -> &[Letter] {
    let mut cycle = word.letters();
    while let [first, inner @ .., last] = cycle
        && *first == last.inverse()
    {
        cycle = inner;
    }
    cycle
}

/// Backwards for left ideals, which are read from the right.
pub fn as_read(algebra: &Algebra, word: Word) -> Word {
    if algebra.side() == Side::Left { word.letters().iter().rev().copied().collect() } else { word }
}

pub fn is_rooted(algebra: &Algebra) -> bool {
    algebra.order().to_string().contains("rooted")
}

/// The same ring under the plainest order.
pub fn under_shortlex(algebra: &Algebra, side: Side, compare: Compare) -> Algebra {
    algebra.with_order("shortlex").unwrap().with_side(side).unwrap().with_compare(compare)
}
