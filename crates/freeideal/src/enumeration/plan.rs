//! Which strategy of a coset enumeration has which rules.

use super::relators::Rule;
use super::sieve::root;
use super::slots::Slots;
use super::units::Units;

/// A relator of at most this length is always deduced from.
const ALWAYS_DEDUCED: usize = 8;
/// A longer one is if its different rotations have at most so many letters, and those of all so far at most so many.
const MOST_STEPS: usize = 400;
const MOST_STEPS_IN_ALL: usize = 6000;
/// The same while there are fewer relators than letters.
const MOST_STEPS_IF_NEEDED: usize = 4096;

pub(super) struct Plan<'a, U: Units> {
    /// The relators for Felsch's deductions.
    pub deduced: Vec<&'a Rule<U>>,
    /// The rules for turns.
    pub traced: Vec<&'a Rule<U>>,
    pub long: Vec<&'a Rule<U>>,
    /// If so, cosets take their turns one at a time.
    pub is_plain: bool,
}

impl<'a, U: Units> Plan<'a, U> {
    /// For each coset, deductions follow a relator from each of its different rotations, and a turn follows it once. So
    /// they get only the shortest relators.
    pub fn mixed(slots: &Slots, rules: &'a [Rule<U>]) -> Self {
        // With fewer relators than letters, the deductions would work in an infinite group.
        let mut lacking = slots.all().filter(|&slot| slots.inverse(slot).is_some_and(|inverse| slot < inverse)).count();
        let mut total = 0;
        Self::new(rules, false, |rule| {
            let length = rule.words.length();
            let steps = length * root(&rule.words.left).len();
            let is_cheap = length <= ALWAYS_DEDUCED || steps <= MOST_STEPS && total + steps <= MOST_STEPS_IN_ALL;
            let is_needed = lacking > 0 && steps <= MOST_STEPS_IF_NEEDED;
            let is_deduced = rule.words.is_relator() && length > 0 && (is_cheap || is_needed);
            if is_deduced {
                total += steps;
                lacking = lacking.saturating_sub(1);
            }
            is_deduced
        })
    }

    /// The textbook method of Haselgrove, Leech and Trotter, with lookahead.
    pub fn plain(rules: &'a [Rule<U>]) -> Self {
        Self::new(rules, true, |_| false)
    }

    fn new(rules: &'a [Rule<U>], is_plain: bool, mut is_deduced: impl FnMut(&Rule<U>) -> bool) -> Self {
        let (long, others): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.words.is_long());
        let (deduced, traced) = others.into_iter().partition(|rule| is_deduced(rule));
        Self { deduced, traced, long, is_plain }
    }

    /// Whether Felsch's strategy makes definitions of its own. If not, the deductions would miss too much, and a coset
    /// gets its missing edges at its turn.
    pub fn has_felsch_define(&self) -> bool {
        !self.deduced.is_empty() && self.traced.iter().chain(&self.long).all(|rule| rule.words.is_relator())
    }
}
