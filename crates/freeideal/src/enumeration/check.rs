//! The check of a finished coset table. It only reads, so it trusts nothing that the enumeration has deduced.

use super::coset_table::{CosetTable, Multiple};
use super::edges::{Coset, Edges};
use super::lanes::{LANES, Lanes};
use super::limits::holds_in_parts;
use super::long::sides_everywhere;
use super::relators::Rule;
use super::slots::{Slot, Slots};
use super::stems::{Stems, Walker};
use super::units::Units;
use crate::control::{Control, Meter};
use crate::error::Result;
use std::ops::Range;

impl<U: Units> CosetTable<U> {
    /// Whether in a table with no dead each letter is defined everywhere and undone by any inverse, and each rule holds.
    pub(super) fn satisfies(&self, rules: &[Rule<U>], control: &Control) -> Result<bool> {
        let (long, short): (Vec<_>, Vec<_>) = rules.iter().partition(|rule| rule.words.is_long());
        let stems = Stems::new(short.iter().map(|rule| &rule.words));
        let steps = self.slots.len() + stems.length;
        let holds_at = |rows: Range<usize>, meter: &mut Meter| {
            let walker = &mut Walker::new(&stems);
            for start in rows.clone().step_by(LANES) {
                meter.spend(LANES * steps / 4)?;
                let block = start..rows.end.min(start + LANES);
                walker.start_at(Lanes::of(Coset::range(block.clone())));
                let are_edges_right = have_right_edges(walker, &self.edges, &self.slots, &stems);
                if !(are_edges_right && (U::ARE_TRIVIAL || self.has_right_units(&short, block))) {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        let work = self.dimension().saturating_mul(steps) / if U::ARE_TRIVIAL { 4 } else { 1 };
        if !holds_in_parts(self.rows(), work, control, holds_at)? {
            return Ok(false);
        }
        let meter = &mut control.meter("check the long relations");
        for rule in long {
            if !sides_everywhere(self, rule, meter)?.all(|[left, right]| self.is_same_vector(&left, &right)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same for the units on some rows, whose edges are right.
    fn has_right_units(&self, rules: &[&Rule<U>], rows: Range<usize>) -> bool {
        let (mut left, mut right) = (Vec::new(), Vec::new());
        let mut holds = |u: &[Slot], unit: &U::Unit, v: &[Slot]| {
            left.clear();
            left.extend(Coset::range(rows.clone()).map(|coset| self.once(coset)));
            right.clear();
            right.extend(Coset::range(rows.clone()).map(|coset| Multiple { coset, unit: unit.clone() }));
            u.iter().for_each(|&slot| self.move_points(&mut left, slot));
            v.iter().for_each(|&slot| self.move_points(&mut right, slot));
            left.iter().zip(&right).all(|(a, b)| self.is_same_vector(a, b))
        };
        let mut there_and_back = self.slots.all().filter_map(|slot| Some([slot, self.slots.inverse(slot)?]));
        // Zero has no unit.
        let mut with_units = rules.iter().filter_map(|rule| Some((&rule.words, rule.unit.as_ref()?)));
        there_and_back.all(|word| holds(&word, &self.units.one(), &[]))
            && with_units.all(|(words, unit)| holds(&words.left, unit, &words.right))
    }
}

/// The check at the walker's cosets, but for the units. It may pass two paths that break off further on: the missing edge
/// fails the check at its own coset.
fn have_right_edges(walker: &mut Walker, edges: &Edges, slots: &Slots, stems: &Stems) -> bool {
    let lanes = walker.lanes;
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            let mut are_right = true;
            for slot in slots.all() {
                match slots.inverse(slot) {
                    Some(inverse) => walker.follow_word(edges, &[slot, inverse]),
                    None => walker.follow_word(edges, &[slot]),
                }
                let (starts, ends, is_one_way) = (walker.cosets(), &walker.right, slots.inverse(slot).is_none());
                are_right &=
                    lanes.select(|lane| !ends[lane].exists() | !is_one_way & (ends[lane] != starts[lane])).is_empty();
            }
            for rule in &stems.rules {
                walker.follow(edges, stems, rule);
                are_right &= lanes.select(|lane| walker.left[lane] != walker.right[lane]).is_empty();
            }
            are_right
        },
    )
}

#[cfg(test)]
mod tests {
    use super::super::cosets::{Cosets, Identification, RootedWord, enumerate_cosets};
    use super::super::relators::{Relation, prepare};
    use super::super::units::OnlyOne;
    use super::*;
    use crate::word::{Signature, Word};

    /// 1 and -1, as whether it is the latter.
    #[derive(Clone)]
    struct Signs;

    impl Units for Signs {
        type Unit = bool;

        fn one(&self) -> bool {
            false
        }

        fn times(&self, a: &bool, b: &bool) -> bool {
            a != b
        }

        fn over(&self, a: &bool, b: &bool) -> bool {
            a != b
        }
    }

    impl<U: Units> Cosets<U> {
        fn into_table(self) -> CosetTable<U> {
            let Self::Table(table) = self else { panic!("it is no group's regular representation") };
            table
        }
    }

    fn holds<U: Units>(table: &CosetTable<U>, signature: &Signature, relations: &[Relation<U>]) -> bool {
        table.satisfies(&prepare(&table.units, signature, relations).unwrap().1, &Control::new()).unwrap()
    }

    #[test]
    fn it_finds_a_relator_that_fails_anywhere() {
        let group = &Signature::group(2);
        let relators = |more: &str| -> Vec<Relation<OnlyOne>> {
            ["aa", "bb", &"ab".repeat(12), more].map(|text| Relation::relator(&OnlyOne, Word::of(text))).into()
        };
        let side = |text| RootedWord { unit: (), component: 0, word: Word::of(text) };
        let generator = Identification { left: side("a"), right: Some(side("")) };
        let table =
            enumerate_cosets(OnlyOne, group, 1, &[generator], &relators(""), &Control::new()).unwrap().into_table();
        for (exponent, expected) in [(24, true), (6, false), (3, false), (1200, true), (1206, false)] {
            assert_eq!(holds(&table, group, &relators(&"ab".repeat(exponent))), expected);
        }
        assert!(!holds(&table, group, &relators("a")));
    }

    #[test]
    fn it_finds_an_equation_that_fails_anywhere() {
        let monoid = &Signature::new(2, Word::of("ab").letters().to_vec());
        let relations = |more: (&str, Option<&str>)| -> Vec<Relation<OnlyOne>> {
            let given = [("aa", Some("a")), ("bb", None), ("aba", Some("a")), ("bab", Some("b")), more];
            given
                .map(|(left, right)| Relation { left: Word::of(left), right: right.map(|text| ((), Word::of(text))) })
                .into()
        };
        let table = enumerate_cosets(OnlyOne, monoid, 1, &[], &relations(("a", Some("a"))), &Control::new())
            .unwrap()
            .into_table();
        assert_eq!(table.dimension(), 5);
        let long = &"ab".repeat(200)[..];
        for (more, expected) in [
            (("abb", None), true),
            (("abab", Some("ab")), true),
            ((long, Some("ab")), true),
            (("ab", Some("ba")), false),
            (("ab", None), false),
            ((long, None), false),
        ] {
            assert_eq!(holds(&table, monoid, &relations(more)), expected);
        }
    }

    /// Each edge in turn is dropped, or gets another target or sign: alone, or with a reverse to match.
    #[test]
    fn it_rejects_a_damaged_table() {
        let group = &Signature::group(2);
        for exponent in [40, 300] {
            let relators = ["a".repeat(exponent), "bbbb".into(), "abaB".into()];
            let relators = relators.map(|text| Relation::relator(&Signs, Word::of(&text)));
            let table = &mut enumerate_cosets(Signs, group, 1, &[], &relators, &Control::new()).unwrap().into_table();
            assert!(table.dimension() == 4 * exponent && holds(table, group, &relators));
            for (source, slot) in
                Coset::range(table.rows()).step_by(7).zip(Vec::from_iter(table.slots.all()).iter().cycle())
            {
                let other = Coset::at(if source == Coset::FIRST { source.row() + 1 } else { source.row() - 1 });
                let [image, other_image] = [source, other].map(|own| table.follow(&table.once(own), *slot).unwrap());
                let set_edge = |table: &mut CosetTable<Signs>, source, image: &Multiple<bool>| {
                    table.set_image(source, *slot, image.clone());
                    table.set_image(image.coset, table.inverse(*slot), Multiple { coset: source, unit: image.unit });
                };
                let negated = table.scaled(&true, &image);
                for wrong in [table.once(Coset::NONE), other_image.clone(), negated.clone()] {
                    table.set_image(source, *slot, wrong);
                    assert!(!holds(table, group, &relators));
                }
                set_edge(table, source, &negated);
                assert!(!holds(table, group, &relators));
                set_edge(table, source, &other_image);
                set_edge(table, other, &image);
                assert!(!holds(table, group, &relators));
                set_edge(table, source, &image);
                set_edge(table, other, &other_image);
            }
            assert!(holds(table, group, &relators));
        }
    }
}
