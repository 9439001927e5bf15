//! The other systems that the paper compares with the Gröbner basis.

use super::{Basis, pair};
use crate::control::Control;
use crate::division::Crs;
use crate::element::{Element, Workspace};
use crate::error::Result;
use crate::field::with_field;
use crate::linalg::{Density, Eliminable, Eliminator, Outcome, Row, batches};
use crate::word::{Letter, NONE};
use std::collections::BTreeMap;

impl Basis {
    /// The reduced system: `w - phi(w)` for every prefix-neighbor `w`, ascending.
    pub fn reduced(&self, control: &Control) -> Result<&Crs> {
        let elements = || with_field!(self.algebra().field(), k => self.reduced_elements(k, control));
        self.0.reduced.get(|| Ok(Crs::trusted(self.algebra(), self.width(), elements()?)))
    }

    fn reduced_elements<K: Eliminable>(&self, k: &K, control: &Control) -> Result<Vec<Element>> {
        let (mut space, meter) =
            (Workspace::new(k, self.algebra(), self.width()), &mut control.meter("reduce the seconds"));
        let mut rows = space.import_all(self.groebner().elements())?;
        let (mut heads, mut comparer): (Vec<_>, _) =
            (rows.iter().map(|row| row[0].0).collect(), self.algebra().comparer());
        comparer.sort(&space.forest, &mut heads);
        comparer.check()?;
        let mut place_of = vec![NONE; space.forest.len()];
        heads.iter().zip(0..).for_each(|(&head, place)| place_of[head as usize] = place);
        rows.sort_unstable_by_key(|row| place_of[row[0].0 as usize]);
        // An element holds only heads that are less than its own, so by ascending heads each residual is reduced.
        let is_head = |term: &(u32, K::Value)| place_of[term.0 as usize] != NONE;
        let mut is_involved = vec![false; rows.len()];
        for row in rows.iter().filter(|row| row[1..].iter().any(is_head)) {
            row.iter()
                .filter(|term| is_head(term))
                .for_each(|term| is_involved[place_of[term.0 as usize] as usize] = true);
        }
        // Those heads have the element's own tail, so each letter is a problem of its own.
        let mut by_tail = BTreeMap::<_, Vec<usize>>::new();
        for place in (0..rows.len()).filter(|&place| is_involved[place]) {
            by_tail.entry(space.forest.last(heads[place])).or_default().push(place);
        }
        for places in by_tail.into_values() {
            let mut eliminator = Eliminator::new(Density::Measured).by_heads();
            for batch in batches(places) {
                let split = |&place: &usize| {
                    let (key, tag): (Vec<_>, _) = std::mem::take(&mut rows[place]).into_iter().partition(is_head);
                    Row::new(key.into_iter().map(|(head, value)| (place_of[head as usize], value)).collect(), tag)
                };
                let outcomes = eliminator.insert(batch.iter().map(split).collect(), &mut space.sum, meter)?;
                for (place, outcome) in batch.into_iter().zip(outcomes) {
                    let Outcome::Independent { residual: Some(Row { key, mut tag }), .. } = outcome else {
                        return Err(super::inconsistent_order());
                    };
                    k.divide(&mut tag, &key[0].1);
                    tag.push((heads[place], k.one()));
                    rows[place] = tag;
                }
            }
        }
        space.publish(rows)
    }

    /// Lewin's basis for the minimal transversal: the reduced elements whose head is empty or ends in a positive letter.
    pub fn lewin(&self, control: &Control) -> Result<Vec<Element>> {
        let mut kept = Vec::new();
        for element in self.reduced(control)?.elements() {
            if element.head_term_tail()?.is_none_or(|tail| !tail.is_inverse()) {
                kept.push(element.clone());
            }
        }
        Ok(kept)
    }

    /// A CRS as Reinert's: each `f`, by ascending head, with the monic multiple of `f * HTT(f)^-1`, whose head is greater.
    pub fn paired(&self, control: &Control) -> Result<Vec<(Element, Option<Element>)>> {
        with_field!(self.algebra().field(), k => self.paired_elements(k, control))
    }

    /// For each generator, a basis that has distinct heads before and after it is multiplied by the inverse.
    fn paired_elements<K: Eliminable>(&self, k: &K, control: &Control) -> Result<Vec<(Element, Option<Element>)>> {
        let (mut space, meter) = (Workspace::new(k, self.algebra(), self.width()), &mut control.meter("pair"));
        let relations = space.import_all(self.reduced(control)?.elements())?;
        let (heads, images): (Vec<_>, _) =
            (relations.iter().map(|row| row[0].0).collect(), pair::mirror_images::<K>(&space.forest, &relations));
        let (mut by_tail, mut pairs) = (BTreeMap::<Letter, Vec<_>>::new(), Vec::new());
        for (place, (relation, image)) in relations.into_iter().zip(images).enumerate() {
            match space.forest.last(heads[place]) {
                None => pairs.push((place, vec![relation])),
                Some(tail) if tail.is_inverse() => {}
                Some(tail) => by_tail.entry(tail).or_default().push((place, Row::new(image, relation))),
            }
        }
        for (tail, rows) in by_tail {
            let mut eliminator = Eliminator::new(Density::Measured).by_heads();
            for batch in batches(rows) {
                let (places, rows): (Vec<_>, _) = batch.into_iter().unzip();
                for (place, outcome) in places.into_iter().zip(eliminator.insert(rows, &mut space.sum, meter)?) {
                    let Outcome::Independent { pivot, residual: Some(Row { tag, .. }) } = outcome else {
                        return Err(super::inconsistent_order());
                    };
                    let mut both = [(place, tag.clone()), (pivot as usize, tag)];
                    space.forest.shift(&mut both[1].1, tail.inverse());
                    for (place, row) in &mut both {
                        let head =
                            row.iter().find(|term| term.0 == heads[*place]).ok_or_else(super::inconsistent_order)?;
                        let lead = head.1.clone();
                        k.divide(row, &lead);
                    }
                    both.sort_by_key(|entry| entry.0);
                    pairs.push((both[0].0, both.map(|entry| entry.1).into()));
                }
            }
        }
        pairs.sort_unstable_by_key(|pair| pair.0);
        let has_partner: Vec<_> = pairs.iter().map(|pair| pair.1.len() == 2).collect();
        Ok(super::in_pairs(space.publish(pairs.into_iter().flat_map(|pair| pair.1).collect())?, has_partner).collect())
    }
}
