//! Coefficients in the exposure basis (the paper's ComputeMatrixC and ExpressWithExposureBasis).
//!
//! Dividing `f_i * b_i^-1` by the Gröbner basis gives `mu_i * s_i` plus scalar multiples of earlier
//! firsts and seconds. So the seconds can be removed from a division one by one, from the last.

use super::Basis;
use crate::control::Control;
use crate::division::Quotients;
use crate::element::{Element, publish_plain};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Sparse, with_field};
use crate::word::{Letter, Outline};

/// `s = f * back * own + the sum of others[j] * (element j of the Gröbner basis)`.
struct Recipe<K: Arithmetic> {
    back: Letter,
    own: K::Value,
    others: Sparse<K>,
}

impl Basis {
    /// The unique `p` with `element = sum of firsts[i] * p[i]`. A non-member is an error that shows its remainder.
    pub fn express(&self, element: &Element, control: &Control) -> Result<Vec<Element>> {
        Ok(self.express_all(std::slice::from_ref(element), control)?.remove(0))
    }

    pub(crate) fn express_all(&self, elements: &[Element], control: &Control) -> Result<Vec<Vec<Element>>> {
        control.reserve(128 * elements.len() as u64 * self.rank() as u64)?;
        with_field!(self.algebra().field(), k => self.coefficients(k, elements, control))
    }

    /// The rows of the matrix C with `seconds = firsts * C`. The column of a missing second is zero.
    pub fn matrix(&self, control: &Control) -> Result<Vec<Vec<Element>>> {
        let zero = self.algebra().zero_vector(self.width());
        let seconds: Vec<_> =
            self.seconds().iter().map(|second| second.clone().unwrap_or_else(|| zero.clone())).collect();
        Ok(crate::operations::transpose(&self.express_all(&seconds, control)?, self.rank()))
    }

    fn coefficients<K: Arithmetic>(&self, k: &K, elements: &[Element], control: &Control) -> Result<Vec<Vec<Element>>> {
        let meter = &mut control.meter("express").with_total(elements.len());
        let is_second: Vec<bool> =
            self.seconds().iter().flat_map(|second| [false].into_iter().chain(second.as_ref().map(|_| true))).collect();
        let mut recipes: Vec<Option<Recipe<K>>> = is_second.iter().map(|_| None).collect();
        self.groebner().reducer(k)?.at_desk(|desk| {
            let mut all = Vec::with_capacity(elements.len());
            for row in desk.space.import_all(elements)? {
                let mut quotients = desk.quotients();
                let remainder = desk.divide(row, Some(&mut quotients), meter)?;
                if !remainder.is_empty() {
                    return Err(not_a_member(&desk.space.publish(vec![remainder])?[0]));
                }
                let Quotients { mut words, mut rows } = quotients;
                for place in (0..rows.len()).rev() {
                    meter.spend(1 + rows[place].len())?;
                    desk.space.sum.combine(&mut rows[place]);
                    if !is_second[place] || rows[place].is_empty() {
                        continue;
                    }
                    let Recipe { back, own, others } = match &mut recipes[place] {
                        Some(recipe) => &*recipe,
                        unknown => {
                            let (mut product, mut found) = (desk.system[place - 1].clone(), desk.quotients());
                            let back = desk
                                .space
                                .forest
                                .last(product[0].0)
                                .expect("a first with a second has a tail")
                                .inverse();
                            desk.space.forest.shift(&mut product, back);
                            desk.divide(product, Some(&mut found), meter)?;
                            let own = k.inv(&found.rows[place].first().ok_or_else(super::inconsistent_order)?.1);
                            let earlier = found.rows[..place].iter().zip(0..);
                            let others = earlier
                                .filter_map(|(row, at)| Some((at, k.neg(&k.mul(&row.first()?.1, &own)))))
                                .collect();
                            unknown.insert(Recipe { back, own, others })
                        }
                    };
                    let quotient = std::mem::take(&mut rows[place]);
                    for (at, factor) in others {
                        meter.spend(k.cost(factor, quotient.len()))?;
                        let row = &mut rows[*at as usize];
                        row.extend(quotient.iter().map(|(word, value)| (*word, k.mul(value, factor))));
                        if row.len() + quotient.len() > row.capacity() && row.len() > 4 * quotient.len() {
                            desk.space.sum.combine(row);
                        }
                    }
                    let outline = Outline::of_terms(&words, &quotient);
                    let images = words.graft(&outline.tree, |words, _| words.intern(0, &[*back].into_iter().collect()));
                    let mut moved = outline.carry(&quotient, &images);
                    k.scale(&mut moved, own);
                    rows[place - 1].append(&mut moved);
                }
                let of_firsts = rows.into_iter().zip(&is_second).filter(|entry| !entry.1).map(|entry| entry.0);
                all.push(publish_plain::<K>(self.algebra(), words.into_tree(), of_firsts.collect()));
                meter.progress.done += 1;
            }
            Ok(all)
        })
    }
}

pub(crate) fn not_a_member(remainder: &Element) -> Error {
    Error::no_answer(format!("the element is not a member: its remainder is {remainder:.40}"))
}
