//! The regular representation of a group, from the cosets of a cyclic subgroup `<h>`. They are fewer by the order of h.
//!
//! Each coset stands for an element u of it. An edge from u by x to v gets the exponent e for which u*x = h^e*v, so the
//! powers of h are the units of the table. Two exponents that turn out to be equal show a multiple of the order of h.

use super::coset_table::{CosetTable, Multiple};
use super::edges::Coset;
use super::infinite::infinite;
use super::limits::{Mode, check_dimension};
use super::long::impose_everywhere;
use super::mixture::{Task, enumerate};
use super::relators::Rule;
use super::sieve::root;
use super::slots::{Slot, Slots};
use super::units::{OnlyOne, Units};
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::Index;
use dashu_base::Gcd;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A letter of unknown order is guessed to have this one.
const GUESSED_ORDER: usize = 5;

/// The powers of h, by their exponents. One power has many.
#[derive(Clone)]
struct Powers {
    /// A multiple of the order of h. It is 0 until another is known.
    modulus: u64,
    /// Set if an exponent has outgrown its type. The exponents are then worthless.
    has_overflowed: Arc<AtomicBool>,
}

impl Powers {
    #[inline(always)]
    fn narrowed(&self, exponent: i64) -> i32 {
        i32::try_from(exponent).unwrap_or_else(|_| self.reduced(exponent))
    }

    #[cold]
    fn reduced(&self, exponent: i64) -> i32 {
        let reduced = exponent.checked_rem(self.modulus as i64).and_then(|rest| i32::try_from(rest).ok());
        self.has_overflowed.fetch_or(reduced.is_none(), Relaxed);
        reduced.unwrap_or(0)
    }
}

impl Units for Powers {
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

    #[inline(always)]
    fn are_equal(&self, &a: &i32, &b: &i32) -> bool {
        a == b || u64::from(a.abs_diff(b)).is_multiple_of(self.modulus)
    }

    fn identify(&mut self, a: &i32, b: &i32) {
        if !self.are_equal(a, b) {
            self.modulus = self.modulus.gcd(u64::from(a.abs_diff(*b)));
        }
    }
}

/// A finite group, as the checked table of the cosets of `<h>`. Its modulus is the order of h.
pub(crate) struct Regular(CosetTable<Powers>);

impl Regular {
    /// `None` if the exponents grow too large, or if h has infinite order and that is not to be said. The task must have one
    /// component, no generators, trivial units and only relators.
    pub(super) fn find<U: Units>(task: &Task<U>, control: &Control) -> Result<Option<Self>> {
        let Task { slots, when_large, .. } = *task;
        let relators: Vec<_> =
            task.rules.iter().map(|rule| Rule { words: rule.words.clone(), unit: Some(0) }).collect();
        let Some((h, modulus)) = of_high_order(slots, &relators) else { return Ok(None) };
        let powers = Powers { modulus: modulus as u64, has_overflowed: Arc::default() };
        let fix_root = |table: &mut CosetTable<Powers>, meter: &mut Meter| {
            let root = table.root(0);
            table.scan(root.clone(), &h, table.scaled(&1, &root), Mode::Define, meter)
        };
        let task = Task { slots, width: 1, rules: &relators, impose_generators: &fix_root, when_large };
        let mut table = enumerate(&powers, &task, control)?;

        // The enumeration has not added up the exponents on every cycle, so the order of h can still be less.
        let mut holds = table.satisfies(&relators, control)?;
        if !holds {
            let meter = &mut control.meter("find the order of a generator");
            relators.iter().try_for_each(|relator| impose_everywhere(&mut table, relator, meter))?;
            holds = table.satisfies(&relators, control)?;
        }
        let image = table.trace(table.root(0), &h);
        holds &= image.is_some_and(|image| table.is_same_vector(&image, &table.scaled(&1, &table.root(0))));
        if powers.has_overflowed.load(Relaxed) {
            return Ok(None);
        }
        assert!(holds, "the enumeration has ended, but a relation does not hold");

        let regular = Self(table);
        if regular.order_of_h() == 0 {
            let reason = format!("it has an infinite cyclic subgroup, of index {}", regular.0.dimension());
            return if control.bounds_enumerations() { Ok(None) } else { Err(infinite(&reason)) };
        }
        check_dimension(regular.dimension(), regular.dimension(), 0, control)?;
        // It may be unfolded later.
        Vertex::new(regular.dimension())?;
        Ok(Some(regular))
    }

    fn order_of_h(&self) -> usize {
        self.0.units.modulus as usize
    }

    /// The order of the group.
    pub fn dimension(&self) -> usize {
        self.0.dimension().saturating_mul(self.order_of_h())
    }

    /// The table with a row for each h^e*u.
    pub(super) fn unfolded(&self, meter: &mut Meter) -> Result<CosetTable<OnlyOne>> {
        let (table, order) = (&self.0, self.order_of_h());
        let mut regular = CosetTable::new(OnlyOne, table.slots.clone(), 1, meter)?;
        regular.add_cosets(self.dimension() - 1, meter)?;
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
