//! The regular representation of a group, from the cosets of a cyclic subgroup <h>. They are fewer by the order of h.
//!
//! Each coset stands for an element u of it. An edge from u by x to v gets the exponent e for which u*x = h^e*v, so the
//! powers of h are the units of the table. Two exponents that turn out to be equal show a multiple of the order of h.

use super::coset_table::{CosetTable, Multiple};
use super::edges::Coset;
use super::limits::{Mode, check_dimension, explain_limit};
use super::long::impose_everywhere;
use super::mixture::{Task, enumerate};
use super::relators::Rule;
use super::sieve::root;
use super::slots::{Slot, Slots};
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::parallel::map_all;
use dashu_base::Gcd;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A letter of unknown order is guessed to have this one.
const GUESSED_ORDER: usize = 5;

/// The powers of h, by their exponents. One power has many.
#[derive(Clone)]
struct Powers<'a> {
    /// A multiple of the order of h. It is 0 until another is known.
    modulus: u64,
    /// Set if an exponent has outgrown its type. The exponents are then worthless.
    has_overflowed: &'a AtomicBool,
}

impl Powers<'_> {
    #[inline(always)]
    fn narrowed(&self, exponent: i64) -> i32 {
        i32::try_from(exponent).unwrap_or_else(|_| self.reduced(exponent))
    }

    /// That h to this power is 1.
    #[inline]
    fn learn(&mut self, exponent: u64) {
        if !exponent.is_multiple_of(self.modulus) {
            self.modulus = self.modulus.gcd(exponent);
        }
    }

    #[cold]
    fn reduced(&self, exponent: i64) -> i32 {
        let reduced = exponent.checked_rem(self.modulus as i64).and_then(|rest| i32::try_from(rest).ok());
        self.has_overflowed.fetch_or(reduced.is_none(), Relaxed);
        reduced.unwrap_or(0)
    }
}

impl Units for Powers<'_> {
    type Unit = i32;
    const ARE_SCALARS: bool = false;

    fn one(&self) -> i32 {
        0
    }

    #[inline(always)]
    fn times(&self, &a: &i32, &b: &i32) -> i32 {
        self.narrowed(i64::from(a) + i64::from(b))
    }

    #[inline(always)]
    fn over(&self, &a: &i32, &b: &i32) -> i32 {
        self.narrowed(i64::from(a) - i64::from(b))
    }

    fn identify(&mut self, &a: &i32, &b: &i32) {
        self.learn(a.abs_diff(b).into());
    }
}

/// The table of a group, unless h has infinite order or its exponents grow too large. The task must have one component,
/// no generators, trivial units and only relators.
pub(super) fn regular_table<U: Units>(units: &U, task: &Task<U>, control: &Control) -> Result<Option<CosetTable<U>>> {
    let Task { slots, when_large, .. } = *task;
    let relators: Vec<_> = task.rules.iter().map(|rule| Rule { words: rule.words.clone(), unit: Some(0) }).collect();
    let Some((h, modulus)) = of_high_order(slots, &relators) else { return Ok(None) };
    let powers = Powers { modulus: modulus as u64, has_overflowed: &AtomicBool::new(false) };
    let fix_root = |table: &mut CosetTable<Powers>, meter: &mut Meter| {
        let root = table.root(0);
        table.scan(root.clone(), &h, table.scaled(&1, &root), Mode::Define, meter)
    };
    let task = Task { slots, width: 1, rules: &relators, impose_generators: &fix_root, when_large };
    let mut table = enumerate(&powers, &task, control)?;

    let meter = &mut control.meter("live dimension");
    add_up_cycles(&mut table, &relators, meter)?;
    let order = table.units.modulus as usize;
    if order == 0 || powers.has_overflowed.load(Relaxed) {
        return Ok(None);
    }
    let dimension = table.dimension().saturating_mul(order);
    check_dimension(dimension, dimension, 0, control)?;
    unfolded(&table, order, units, meter).map(Some).map_err(|error| explain_limit(error, dimension))
}

/// The enumeration has not added up the exponents on every cycle. Once this has, the modulus is the order of h.
fn add_up_cycles<'a>(
    table: &mut CosetTable<Powers<'a>>,
    relators: &[Rule<Powers<'a>>],
    meter: &mut Meter,
) -> Result<()> {
    const PART: usize = 1 << 10;
    let (long, short): (Vec<_>, Vec<_>) = relators.iter().partition(|rule| rule.words.is_long());
    long.into_iter().try_for_each(|relator| impose_everywhere(table, relator, meter))?;
    let rows = table.rows();
    let add_up = |start: usize| -> Result<u64> {
        meter.check()?;
        let mut powers = table.units.clone();
        for relator in &short {
            for coset in Coset::range(start..rows.end.min(start + PART)) {
                let end = table.trace(table.once(coset), &relator.words.left).expect("the table is complete");
                powers.identify(&end.unit, &0);
            }
        }
        Ok(powers.modulus)
    };
    let work = rows.len().saturating_mul(short.iter().map(|relator| relator.words.length()).sum());
    for modulus in map_all(rows.clone().step_by(PART).collect(), work, add_up) {
        table.units.learn(modulus?);
    }
    Ok(())
}

/// A word that promises a high order, with a multiple of that if the relators state one, and else 0.
fn of_high_order(slots: &Slots, relators: &[Rule<Powers>]) -> Option<(Vec<Slot>, usize)> {
    let words = relators.iter().map(|relator| &relator.words.left[..]);
    let mut powers: Vec<_> = words.map(|word| (root(word).to_vec(), word.len() / root(word).len())).collect();
    powers.retain(|(root, exponent)| root.len() == 1 || *exponent > 1);
    let involutions = slots.all().filter(|&slot| slots.inverse(slot) == Some(slot));
    powers.extend(involutions.map(|slot| (vec![slot], 2)));
    let is_known = |slot: Slot| powers.iter().any(|(root, _)| *root == [slot] || slots.inverted(root) == [slot]);
    let unknown = slots.all().find(|&slot| !is_known(slot)).map(|slot| (vec![slot], 0));
    let promise = |(_, exponent): &(_, usize)| if *exponent == 0 { GUESSED_ORDER } else { *exponent };
    // Of several with one promise the last wins, and so the shortest.
    powers.iter().rev().cloned().chain(unknown).max_by_key(promise)
}

/// The table with a row for each h^e*u.
fn unfolded<U: Units>(table: &CosetTable<Powers>, order: usize, units: &U, meter: &mut Meter) -> Result<CosetTable<U>> {
    let mut regular = CosetTable::new(units.clone(), table.slots.clone(), 1, meter)?;
    regular.add_cosets(table.dimension().saturating_mul(order) - 1, meter)?;
    let first = Coset::FIRST.row();
    let rows_of = |coset: Coset| first + (coset.row() - first) * order..first + (coset.row() - first + 1) * order;
    // The rows of a multiple times 1, h, h^2 and so on.
    let multiples = |Multiple { coset, unit }: Multiple<i32>| {
        let rows = rows_of(coset);
        let start = rows.start + i64::from(unit).rem_euclid(order as i64) as usize;
        Coset::range(start..rows.end).chain(Coset::range(rows.start..start))
    };
    for coset in Coset::range(table.rows()) {
        meter.spend(order * table.slots.len() / 4)?;
        for slot in table.slots.all() {
            let image = table.follow(&table.once(coset), slot).expect("the table is complete");
            for (source, target) in Coset::range(rows_of(coset)).zip(multiples(image)) {
                regular.edges.set_target(source, slot, target);
            }
        }
    }
    Ok(regular)
}
