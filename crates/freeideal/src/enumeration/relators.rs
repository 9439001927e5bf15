//! Relations of two terms, in the form in which they are scanned.

use super::slots::{Inverse, Slot, Slots};
use super::units::Units;
use crate::error::Result;
use crate::word::{Word, periods};

/// A power with this exponent is scanned once for each cycle, rather than at each of its vertices.
const HIGH_POWER: usize = 8;

/// The relation `word = unit`.
pub(crate) struct Relator<U: Units> {
    pub word: Word,
    pub unit: U::Unit,
}

/// A relator on slots, cyclically reduced.
pub(super) struct Cycle<U: Units> {
    pub slots: Vec<Slot>,
    pub unit: U::Unit,
    /// The length of u, if it is a high power of u. Where it holds at v, it then holds at v * u.
    pub period: Option<usize>,
}

/// The slots that suit the relators, and the cycles that stand for them, shortest first.
pub(super) fn prepare<U: Units>(units: &U, rank: usize, relators: &[Relator<U>]) -> Result<(Slots, Vec<Cycle<U>>)> {
    let mut inverses = vec![Inverse::Apart; rank];
    for Relator { word, unit } in relators {
        if let [x, y] = word.letters()
            && x == y
            && *unit == units.one()
        {
            inverses[x.index()] = Inverse::Together;
        }
    }
    let slots = Slots::new(inverses)?;
    let mut cycles: Vec<_> = relators.iter().map(|relator| Cycle::new(&slots, relator)).collect();
    cycles.retain(|cycle| !cycle.slots.is_empty() || cycle.unit != units.one());
    // A shared slot does not see that `v * x = 2 * v` breaks `x^2 = 1`.
    let involutions = slots.all().filter(|&slot| slots.inverse(slot) == Some(slot));
    cycles.extend(involutions.map(|slot| Cycle { slots: vec![slot; 2], unit: units.one(), period: None }));
    cycles.sort_by_key(|cycle| cycle.slots.len());
    Ok((slots, cycles))
}

impl<U: Units> Cycle<U> {
    fn new(slots: &Slots, relator: &Relator<U>) -> Self {
        let word = slots.spell(relator.word.letters());
        let mut core = &word[..];
        while let [first, inner @ .., last] = core
            && slots.inverse(*first) == Some(*last)
        {
            core = inner;
        }
        let period = periods(core).map(<[_]>::len).next().filter(|period| period * HIGH_POWER <= core.len());
        Self { slots: core.to_vec(), unit: relator.unit.clone(), period }
    }
}
