//! Both sides of many rules in the lanes. Their first letters, the *stems*, are followed once for all words that share them.

use super::edges::Edges;
use super::lanes::{Lanes, Points};
use super::relators::{Kind, Words};
use super::slots::Slot;
use hashbrown::HashMap;
use std::ops::Range;

/// Longer stems are seldom shared.
const LONGEST_STEM: usize = 3;
/// The stems with no letter: at the cosets themselves, and at zero.
const START: usize = 0;
const ZERO: usize = 1;

pub(super) struct Stems<'a> {
    /// For each stem, the one that is a letter shorter, and that letter. The first two have none.
    steps: Vec<Option<(usize, Slot)>>,
    pub rules: Vec<Stemmed<'a>>,
    /// The letters of all the rules.
    pub length: usize,
}

pub(super) struct Stemmed<'a> {
    pub words: &'a Words,
    /// For each side its stem, and the letters after that.
    sides: [(usize, &'a [Slot]); 2],
    /// The stems that no earlier rule has.
    own: Range<usize>,
}

impl<'a> Stems<'a> {
    pub fn new(rules: impl Iterator<Item = &'a Words>) -> Self {
        let mut stems = Self { steps: vec![None, None], rules: Vec::new(), length: 0 };
        let mut known = HashMap::new();
        for words in rules {
            let first_own = stems.steps.len();
            let mut side = |start: usize, word: &'a [Slot]| {
                let (stem, rest) = word.split_at(word.len().saturating_sub(1).min(LONGEST_STEM));
                let mut extended = |shorter, slot| {
                    *known.entry((shorter, slot)).or_insert_with(|| {
                        stems.steps.push(Some((shorter, slot)));
                        stems.steps.len() - 1
                    })
                };
                (stem.iter().fold(start, |shorter, &slot| extended(shorter, slot)), rest)
            };
            let start_of_right = if matches!(words.kind, Kind::Zero) { ZERO } else { START };
            let sides = [side(START, &words.left), side(start_of_right, &words.right)];
            stems.rules.push(Stemmed { words, sides, own: first_own..stems.steps.len() });
            stems.length += words.length();
        }
        stems
    }
}

/// Follows the rules from some cosets. They must come in their order, and none may be left out.
pub(super) struct Walker {
    pub lanes: Lanes,
    /// The end of each stem.
    stems: Vec<Points>,
    pub left: Points,
    pub right: Points,
}

impl Walker {
    pub fn new(stems: &Stems) -> Self {
        Self { lanes: Lanes(0), stems: vec![Points::ZERO; stems.steps.len()], left: Points::ZERO, right: Points::ZERO }
    }

    pub fn start_at(&mut self, (lanes, cosets): (Lanes, Points)) {
        self.lanes = lanes;
        self.stems[START] = cosets;
    }

    #[inline(always)]
    pub fn cosets(&self) -> &Points {
        &self.stems[START]
    }

    /// Sets `left` and `right` to the ends of the rule's sides.
    #[inline(always)]
    pub fn follow(&mut self, edges: &Edges, stems: &Stems, rule: &Stemmed) {
        rule.own.clone().for_each(|stem| self.extend(edges, stems, stem));
        for ((stem, rest), ends) in rule.sides.into_iter().zip([&mut self.left, &mut self.right]) {
            self.lanes.trace(edges, &self.stems[stem], rest, ends);
        }
    }

    /// Sets `right` to the ends of any word.
    #[inline(always)]
    pub fn follow_word(&mut self, edges: &Edges, word: &[Slot]) {
        self.lanes.trace(edges, &self.stems[START], word, &mut self.right);
    }

    /// Follows the rule's stems again, after the table has changed.
    pub fn refresh(&mut self, edges: &Edges, stems: &Stems, rule: &Stemmed) {
        rule.sides.into_iter().for_each(|(stem, _)| self.refresh_stem(edges, stems, stem));
    }

    fn refresh_stem(&mut self, edges: &Edges, stems: &Stems, stem: usize) {
        if let Some((shorter, _)) = stems.steps[stem] {
            self.refresh_stem(edges, stems, shorter);
            self.extend(edges, stems, stem);
        }
    }

    #[inline(always)]
    fn extend(&mut self, edges: &Edges, stems: &Stems, stem: usize) {
        let (shorter, slot) = stems.steps[stem].expect("the stem has a letter");
        let (earlier, later) = self.stems.split_at_mut(stem);
        self.lanes.trace(edges, &earlier[shorter], &[slot], &mut later[0]);
    }
}
