//! Braid relations between letters of degree two, as in Hecke algebras and Coxeter groups, follow at most vectors from
//! what holds at older ones.
//!
//! Let r = sts... - tst..., and let x be the last letter of tst.... If s and x both satisfy z^2 = a*z + b with b not zero,
//! then s*r = r*(a - x). So where r holds at u, it holds at u*s. And v = u*s for some older u if v*(s - a) is older.

use super::table::VectorTable;
use crate::enumeration::{Slot, SlotSet};
use crate::field::Arithmetic;
use crate::index::Table;
use crate::linalg::Column;

/// The relation z^2 = a*z + b.
#[derive(Clone, PartialEq)]
pub(super) struct Quadratic<Value> {
    pub a: Value,
    pub b: Value,
}

/// The quadratic relation of each letter that has one.
pub(super) struct Quadratics<K: Arithmetic>(pub Table<Slot, Option<Quadratic<K::Value>>>);

impl<K: Arithmetic> Quadratics<K> {
    /// The letters s for which the relation holds at u*s wherever it does at u.
    pub fn mirrors(&self, k: &K, terms: &[(Vec<Slot>, K::Value)]) -> SlotSet {
        let [(p, c), (q, d)] = terms else { return SlotSet::default() };
        let is_braid = p.len() == q.len() && p.len() > 1 && p[1..] == q[..q.len() - 1] && q[1..] == p[..p.len() - 1];
        if !is_braid || *c != k.neg(d) {
            return SlotSet::default();
        }
        let ends = [(p[0], q[q.len() - 1]), (q[0], p[p.len() - 1])];
        ends.into_iter().map(|(s, x)| (s, self.0[s].is_some() && self.0[s] == self.0[x])).collect()
    }

    /// The letters s for which the table shows that the basis vector is u*s, with u a combination of older ones.
    #[inline]
    pub fn descents(&self, table: &VectorTable<K>, column: Column) -> SlotSet {
        let descends = |slot: Slot| {
            let (Some(Quadratic { a, .. }), Some(image)) = (&self.0[slot], table.image(column, slot)) else {
                return false;
            };
            let mut not_older = image.iter().filter(|(other, _)| *other >= column);
            let has_trace = table.k.is_zero(a) || not_older.next().is_some_and(|(own, c)| *own == column && c == a);
            has_trace && not_older.next().is_none()
        };
        table.slots.all().map(|slot| (slot, descends(slot))).collect()
    }
}
