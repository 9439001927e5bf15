//! A representation, from the actions of its letters.

use super::terms::{Evaluator, Task};
use crate::error::{Error, Result};
use crate::field::with_field;
use crate::linalg::Eliminable;
use crate::operations::{Line, Map, Representation};
use crate::text::hints::clipped;
use crate::text::letters;
use crate::text::lints::Lints;
use crate::text::source::Span;
use crate::text::syntax::{Action, Actions, Cycle, Image, KnownEntries, Lexer, Notation, Parser, Term, VECTOR};
use std::mem::take;

pub(crate) fn representation(span: Span, task: Task) -> Result<Representation> {
    with_field!(task.algebra.field(), k => representation_over(k, span, task))
}

fn representation_over<K: Eliminable>(k: &K, span: Span, task: Task) -> Result<Representation> {
    let algebra = task.algebra;
    let mut found = Maps {
        evaluator: Evaluator::new(k, span, task)?,
        lints: task.lints(span),
        known: KnownEntries::new(span.prefix(), task.limits),
        dense: Vec::new(),
        sparse: Vec::new(),
        rows: Vec::new(),
        maps: algebra.letters().iter().map(|_| None).collect(),
        vectors: Vec::new(),
    };
    Parser::new(Lexer::new(span, Notation::Formulas), task.limits, None)?.actions(&mut found)?;
    let given = |(map, name): (Option<Map<K>>, &String)| {
        map.ok_or_else(|| Error::input(format!("the letter {name} is given no action")))
    };
    span.read(|_| {
        let maps = found.maps.into_iter().zip(algebra.letters()).map(given).collect::<Result<_>>()?;
        Representation::checked(k, algebra, maps, found.vectors, task.control)
    })
}

struct Maps<'a, K: Eliminable> {
    evaluator: Evaluator<'a, K>,
    lints: Lints<'a>,
    known: KnownEntries<'a, K::Value>,
    /// The entries of the current row, of one kind or the other.
    dense: Vec<K::Value>,
    sparse: Vec<(usize, K::Value)>,
    /// Those of the current action.
    rows: Vec<Line<K>>,
    /// For each letter.
    maps: Vec<Option<Map<K>>>,
    vectors: Vec<Line<K>>,
}

impl<K: Eliminable> Actions<'_> for Maps<'_, K> {
    fn has_letter_named_vector(&self) -> bool {
        self.evaluator.alphabet().find(VECTOR).is_some()
    }

    fn plain_entries(&mut self, start: usize) -> Result<usize> {
        let calculator = &mut self.evaluator.calculator;
        let (k, field) = (&calculator.k, calculator.algebra.field());
        // In an extension, a greater integer gets a warning.
        let bound = if field.constants().conway_size().is_some() { field.characteristic() } else { u64::MAX };
        let integer = |is_negative, magnitude| {
            let value = (magnitude < bound).then(|| k.natural(magnitude))?;
            Some(if is_negative { k.neg(&value) } else { value })
        };
        let end = self.known.read(start, integer, &mut self.dense);
        calculator.meter.spend(end - start).map(|()| end)
    }

    fn entry(&mut self, column: Option<usize>, entry: &Term) -> Result<()> {
        self.lints.entry(entry)?;
        let value = self.evaluator.scalar(entry)?;
        match column {
            Some(column) => self.sparse.push((column, value)),
            None => {
                self.known.learn(&entry.place, &value);
                self.dense.push(value);
            }
        }
        self.evaluator.calculator.meter.spend(1)
    }

    fn end_row(&mut self) {
        self.rows.push(match self.sparse.is_empty() {
            true => Line::Dense(take(&mut self.dense)),
            false => Line::Sparse(take(&mut self.sparse)),
        });
    }

    fn action(&mut self, Action { letter, start, image }: Action) -> Result<()> {
        let map = match image {
            Image::Cycles(cycles) => Map::Transformation(self.permutation(&cycles)?),
            Image::Transformation(images) => Map::Transformation(images),
            Image::Rows(factor) => Map::Matrix(self.scaled_rows(&factor)?),
        };
        let Some(name) = letter else {
            let Map::Matrix(mut rows) = map else { unreachable!("a marked vector is a row") };
            self.vectors.append(&mut rows);
            return Ok(());
        };
        let error = match letters::find(self.evaluator.alphabet(), &name) {
            Some(letter) if self.maps[letter.index()].replace(map).is_none() => return Ok(()),
            Some(_) => Error::input(format!("`{name}` is given twice")),
            None => Error::input(format!("`{}` is not one of the letters", clipped(&name))),
        };
        Err(self.evaluator.span.at(start, error))
    }
}

impl<K: Eliminable> Maps<'_, K> {
    fn scaled_rows(&mut self, factor: &Term) -> Result<Vec<Line<K>>> {
        self.lints.factor_of_rows(factor)?;
        let factor = self.evaluator.scalar(factor)?;
        let k = &self.evaluator.calculator.k;
        if !k.is_one(&factor) {
            self.rows.iter_mut().for_each(|row| row.scale(k, &factor));
        }
        Ok(take(&mut self.rows))
    }

    fn permutation(&mut self, cycles: &[Cycle]) -> Result<Vec<usize>> {
        let degree = cycles.iter().flat_map(|cycle| &cycle.points).max().map_or(0, |last| last + 1);
        let mut images = vec![None; degree];
        for Cycle { start, points } in cycles {
            for (&point, &image) in points.iter().zip(points.iter().cycle().skip(1)) {
                if images[point].replace(image).is_some() {
                    let error = Error::input(format!("the point {} occurs twice: cycles must be disjoint", point + 1));
                    return Err(self.evaluator.span.at(*start, error));
                }
            }
        }
        self.lints.cycles(cycles)?;
        Ok(images.into_iter().enumerate().map(|(point, image)| image.unwrap_or(point)).collect())
    }
}
