//! Relations: elements that act as zero, chains of equations, and relators.

use super::calculator::{ROOT, Value};
use super::terms::Evaluator;
use crate::engine::Row;
use crate::error::{Error, Result};
use crate::field::Arithmetic;
use crate::text::lints::{Lints, Relation};
use crate::text::syntax::{RelationForm, Term};

impl<K: Arithmetic> Evaluator<'_, K> {
    /// Adds the elements that `f`, `f = g` or `f = g = h` makes act as zero.
    pub fn relations(
        &mut self,
        term: &Term,
        form: RelationForm,
        lints: &mut Lints,
        relations: &mut Vec<Row<K>>,
    ) -> Result<()> {
        let mut sides = term.sides().iter().map(|side| self.side(side)).collect::<Result<Vec<_>>>()?;
        // A sum that only comes to a word in this field is none.
        let is_word = term.is_written_as_word() && self.calculator.is_word(&sides[0]);
        let is_relator = is_word && (form.are_relators || form.is_presented);
        let common = match sides.len() {
            1 if is_relator => vec![(ROOT, self.calculator.k.one())],
            1 => Vec::new(),
            _ => sides.pop().unwrap_or_default(),
        };
        for side in sides {
            let relation = self.calculator.difference(side, &common)?;
            if form.are_relators && !self.is_between_words(&relation) {
                let error = Error::input("a relator is a word or an equation between words, and this is neither");
                return self
                    .at(term, Err(error.with_hint("for other relations, give an ideal rather than a subgroup")));
            }
            if lints.are_in_force() {
                let words = relation.iter().map(|(word, _)| *word).collect();
                lints.relation(&Relation {
                    term,
                    is_word,
                    signature: self.alphabet().signature(),
                    tree: &self.calculator.forest,
                    words,
                })?;
            }
            relations.push(relation);
        }
        Ok(())
    }

    fn side(&mut self, term: &Term) -> Result<Row<K>> {
        let Value::Sum(row) = self.value(term)? else {
            let error = Error::input("a relation is an element of the algebra, and this is a vector");
            let hint = "a relation holds in every component; Magma's commutator `(a, b)` is written `Comm(a, b)`";
            return self.at(term, Err(error.with_hint(hint)));
        };
        Ok(row)
    }

    fn is_between_words(&self, relation: &Row<K>) -> bool {
        match &relation[..] {
            [(_, a), (_, b)] => *a == self.calculator.k.neg(b),
            others => others.is_empty(),
        }
    }
}
