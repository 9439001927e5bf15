//! The checks on relations, which know the words of each but no coefficients.

use super::rule::{Context, Finding};
use crate::text::syntax::{Contents, RelationForm, Term};
use crate::word::{Letter, Signature, Tree, WordId};

pub(crate) struct Relation<'t> {
    /// The whole chain that it comes from.
    pub term: &'t Term<'t>,
    /// Whether that is written as one word.
    pub is_word: bool,
    pub signature: &'t Signature,
    pub tree: &'t Tree,
    pub words: Vec<WordId>,
}

impl Relation<'_> {
    fn has_constant(&self) -> bool {
        self.words.iter().any(|&word| self.tree.depth(word) == 0)
    }

    fn has_only_units(&self) -> bool {
        self.words.iter().all(|&word| self.signature.is_unit_in(self.tree, word))
    }

    /// Whether it has two words, and one of them begins or ends the other.
    fn loses_a_word(&self) -> bool {
        let &[u, v] = &self.words[..] else { return false };
        let [u, v] = [u, v].map(|word| self.tree.spell(word).1);
        let (short, long) = if u.len() < v.len() { (u.letters(), v.letters()) } else { (v.letters(), u.letters()) };
        long.starts_with(short) || long.ends_with(short)
    }
}

/// Whoever writes `1 = 0` knows.
pub(super) fn single_term(relation: &Relation) -> Option<Finding> {
    let is_meant = relation.has_constant() && relation.term.sides().len() > 1;
    Finding::when(relation.words.len() == 1 && relation.has_only_units() && !is_meant, relation.term)
}

/// What is known of all the relations of a text.
#[derive(Default)]
pub(super) struct AllRelations {
    /// In a presentation of an algebra: where the first lone word begins, and whether it may be meant as zero, since a
    /// lone sum stands there too, or a lone word with no inverse.
    relator: Option<usize>,
    may_be_zero: bool,
    /// For each letter, whether it is invertible in any case, since the relations make it so or use its inverse.
    is_unit: Vec<bool>,
    /// Where a relation begins, and a letter that cancels from it.
    cancelled: Vec<(usize, usize)>,
}

impl AllRelations {
    pub fn note(&mut self, relation: &Relation, context: &Context) {
        let Contents::Relations(RelationForm { are_relators, is_presented }) = context.contents else { return };
        let sides = relation.term.sides().len();
        if is_presented && !are_relators && sides == 1 {
            self.may_be_zero |= !relation.is_word || !context.is_in_monoid && !relation.has_only_units();
            self.relator = self.relator.or(relation.is_word.then(|| relation.term.start()));
        }
        let has_constant = relation.has_constant();
        let is_word_a_unit = has_constant && relation.words.len() == 2;
        self.is_unit.resize(context.algebra.rank(), false);
        // The letter with which all its words but 1 begin, and that with which they all end.
        let mut common: Option<[Option<Letter>; 2]> = None;
        for &word in &relation.words {
            let runs = relation.tree.spell_runs(word).1;
            let (Some(first), Some(last)) = (runs.first(), runs.last()) else { continue };
            let ends = [first.letter, last.letter].map(Some);
            common =
                Some(common.map_or(ends, |known| [0, 1].map(|end| known[end].filter(|_| known[end] == ends[end]))));
            runs.iter().for_each(|run| self.is_unit[run.letter.index()] |= is_word_a_unit || run.letter.is_inverse());
        }
        let common = common.into_iter().flatten().flatten().map(Letter::index);
        if has_constant {
            // A quotient has finite dimension, so an inverse on one side is one on both.
            return common.for_each(|letter| self.is_unit[letter] = true);
        }
        // For groups, `r^2 = s^3 = t^5 = rst` is usual.
        let may_be_for_group = are_relators || sides > 2;
        // What is printed reads back without a warning.
        let is_as_printed = context.kind.is_as_printed() && sides == 1;
        let is_doubtful =
            || relation.words.len() > 1 && !is_as_printed && (!may_be_for_group || relation.loses_a_word());
        let cancels = |letter: usize| relation.signature.is_invertible(Letter::generator(letter));
        let doubtful = common.filter(|&letter| cancels(letter) && !self.is_unit[letter] && is_doubtful());
        self.cancelled.extend(doubtful.map(|letter| (relation.term.start(), letter)));
    }
}

pub(super) fn relator_or_zero(all: &AllRelations, _: &Context) -> Option<Finding> {
    all.relator.filter(|_| all.may_be_zero).map(Finding::at)
}

/// `p^2 = p`.
pub(super) fn cancelling(all: &AllRelations, context: &Context) -> Option<Finding> {
    let &(start, letter) = all.cancelled.iter().find(|&&(_, letter)| !all.is_unit[letter])?;
    Some(Finding::about(start, &context.algebra.letters()[letter]))
}
