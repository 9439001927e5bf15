//! Enumeration under relations: the schedule that cosets and vectors share, and Todd and Coxeter's method.
//! `docs/relations.md` sketches the proof.

mod coset_table;
mod cosets;
mod equations;
mod relators;
mod schedule;
mod slots;
mod units;

pub(crate) use coset_table::CosetTable;
pub(crate) use cosets::{Identification, RootedWord, enumerate_cosets};
pub(crate) use relators::Relation;
pub(crate) use schedule::{Enumerator, Mode, check_in_parts, enumerate, reserve_more};
pub(crate) use slots::{Inverse, Slot, SlotSet, Slots};
pub(crate) use units::{OnlyOne, Units};
