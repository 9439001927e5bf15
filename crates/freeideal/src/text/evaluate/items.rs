//! The elements of a text, found as its statements come.

use super::calculator::{ROOT, Value, different_widths};
use super::plain_terms::PlainTerms;
use super::planting::Planting;
use super::scan_ahead::scanning_ahead;
use super::term_scanner::TermScanner;
use super::terms::{Evaluator, Task};
use crate::element::Element;
use crate::engine::Row;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, with_field};
use crate::text::dialects::Text;
use crate::text::hints::clipped;
use crate::text::letters;
use crate::text::lints::{Lints, Spellings};
use crate::text::ring_name::{field_of_ring, serves_for};
use crate::text::syntax::{Consumer, Contents, Declaration, Item, Kind, Position, Run, Shape, Statement, Term};
use crate::word::Alphabet;
use std::sync::Arc;

/// What the texts of one reading pass on to each other.
#[derive(Default)]
pub(crate) struct Together {
    /// That of all non-zero elements so far.
    pub width: Option<usize>,
    has_words: bool,
    spellings: Spellings,
}

#[derive(Default)]
pub(crate) struct Found {
    pub elements: Vec<Element>,
    pub relations: Vec<Element>,
    /// That of its elements, if the other texts need not share it.
    pub own_width: Option<usize>,
    /// Where its presentation begins.
    pub presentation: Option<usize>,
    /// Whether that gives some letter no inverse.
    pub presents_monoid: bool,
    /// Where a vector begins that could also be a list.
    pub tuple: Option<usize>,
}

pub(crate) fn elements(text: &Text, task: Task, together: &mut Together) -> Result<Found> {
    with_field!(task.algebra.field(), k => elements_over(k, text, task, together))
}

fn elements_over<K: Arithmetic>(k: &K, text: &Text, task: Task, together: &mut Together) -> Result<Found> {
    let Together { width, has_words, spellings } = together;
    let scanner = &TermScanner::new(k, task.algebra, text.span.prefix(), task.limits);
    let may_have_fonts = text.may_have_fonts();
    scanning_ahead(scanner, |ahead| {
        let mut items = Items {
            evaluator: Evaluator::new(k, text.span, task)?,
            // The lints must see each letter that may have a font.
            plain: (!may_have_fonts).then(|| PlainTerms::new(scanner, ahead)),
            lints: task.lints(text.span).of_text(text.kind(), may_have_fonts, spellings),
            contents: text.contents,
            holds_relations: text.contents.is_relations(),
            takes_differences: text.kind().is_as_printed(),
            width,
            rows: Vec::new(),
            planting: Planting::default(),
            relations: Vec::new(),
            found: Found::default(),
        };
        text.feed(&mut items, task.limits, has_words)?;
        let Items { evaluator, lints, rows, relations, mut found, .. } = items;
        lints.finish()?;
        let tree = Arc::new(evaluator.calculator.forest.into_tree().into());
        let element = |(width, terms)| Element::new::<K>(task.algebra, width, &tree, terms);
        found.elements.extend(rows.into_iter().map(element));
        Ok(Found { relations: relations.into_iter().map(|row| element((1, row))).collect(), ..found })
    })
}

struct Items<'a, K: Arithmetic> {
    evaluator: Evaluator<'a, K>,
    plain: Option<PlainTerms<'a, K>>,
    lints: Lints<'a>,
    /// Of the current part.
    contents: Contents,
    /// Whether the whole text is to hold nothing else.
    holds_relations: bool,
    /// Whether a subgroup may also be given by its ideal's generators `w - 1`.
    takes_differences: bool,
    width: &'a mut Option<usize>,
    /// The width and the terms of each element on the present forest. Those on earlier ones are in `found`.
    rows: Vec<(usize, Row<K>)>,
    planting: Planting,
    relations: Vec<Row<K>>,
    found: Found,
}

impl<'t, K: Arithmetic> Consumer<'t> for Items<'_, K> {
    fn run(&mut self, start: usize, is_negative: bool) -> Result<Option<Run>> {
        let Some(plain) = &mut self.plain else { return Ok(None) };
        let Evaluator { calculator, span, taken, .. } = &mut self.evaluator;
        let mut row = Vec::new();
        let mut run = Run { number: taken.len(), end: start, terms: 0, has_letters: false };
        plain.read(start, is_negative, &mut row, &mut run, calculator).map_err(|error| span.at(run.end, error))?;
        if run.terms == 0 {
            return Ok(None);
        }
        taken.push(Some(Value::Sum(row)));
        Ok(Some(run))
    }

    fn take(&mut self, term: &Term) -> Result<usize> {
        self.lints.term(term)?;
        let value = self.evaluator.uncombined(term)?;
        self.evaluator.taken.push(Some(value));
        Ok(self.evaluator.taken.len() - 1)
    }

    fn statement(&mut self, statement: &Statement) -> Result<()> {
        self.lints.statement(statement)?;
        self.evaluator.calculator.meter.spend(1)?;
        match statement {
            Statement::Part(contents) => self.contents = *contents,
            Statement::Declare(declaration) => self.presentation(declaration)?,
            Statement::Define(term) => {
                let word = self.evaluator.element(term)?;
                self.evaluator.defined.push(word);
            }
            Statement::Item(item) => match self.contents {
                Contents::Relations(form) => {
                    self.evaluator.relations(&item.term, form, &mut self.lints, &mut self.relations)?
                }
                _ if self.holds_relations => {
                    let error = Error::input("only relations are asked for here, and this is a word of a subgroup");
                    return self.evaluator.at(&item.term, Err(error));
                }
                _ => self.item(item)?,
            },
            Statement::Label(..) | Statement::List(_) | Statement::Unused(..) => {}
        }
        Ok(())
    }
}

impl<K: Arithmetic> Items<'_, K> {
    /// With a letter more or less, a presentation would be that of another group.
    fn presentation(
        &mut self,
        &Declaration { ref names, start, ref noninvertible, ref ring }: &Declaration,
    ) -> Result<()> {
        let alphabet = self.evaluator.alphabet();
        self.evaluator.presented = self.evaluator.span.from(start).read(|_| {
            letters::matching(alphabet, &Alphabet::new(names.to_vec())?).ok_or_else(|| {
                let declared = clipped(&alphabet.names().join(", "));
                Error::input(format!("the presentation has other letters than the problem ({declared})"))
            })
        })?;
        let mut without_inverses = noninvertible.iter().map(|&position| self.evaluator.presented[position]);
        if let Some(letter) = without_inverses.find(|&letter| alphabet.signature().is_invertible(letter)) {
            let name = alphabet.name(letter);
            let error =
                Error::input(format!("the presentation gives {name} no inverse, but `noninvertible` leaves it one"));
            return Err(self.evaluator.span.at(start, error));
        }
        if ring.is_some() && alphabet.signature().noninvertible().count() > noninvertible.len() {
            let error = Error::input("the presentation has an inverse that `noninvertible` takes away");
            return Err(self.evaluator.span.at(start, error));
        }
        ring.iter().try_for_each(|ring| self.evaluator.span.part(ring.clone()).read(|name| self.check_field(name)))?;
        self.found.presentation.get_or_insert(start);
        self.found.presents_monoid |= !noninvertible.is_empty();
        Ok(())
    }

    fn check_field(&self, ring: &str) -> Result<()> {
        let field = self.evaluator.calculator.algebra.field();
        match field_of_ring(ring)? {
            Some(named) if !serves_for(field, &named) => {
                Err(Error::input(format!("this algebra lies over {named}, but the field is {field}"))
                    .with_hint("write `K` for any field"))
            }
            _ => Ok(()),
        }
    }

    fn item(&mut self, item: &Item) -> Result<()> {
        let term = &item.term;
        let mut value = self.value(term)?;
        if self.contents.is_of_words() {
            self.evaluator.at(term, self.evaluator.alphabet().require_group("a subgroup"))?;
            value = self.word(term, value)?;
        }
        self.lints.value(item, matches!(&value, Value::Sum(row) if row.len() == 1))?;
        let placed = self.evaluator.calculator.place(value);
        let (width, row) = self.evaluator.at(term, placed)?;
        if (width != 1 || !row.is_empty()) && *self.width.get_or_insert(width) != width {
            let error = different_widths(width, self.width.unwrap_or(width));
            return self.evaluator.at(term, Err(error.with_hint("all the elements of a problem lie in one A^n")));
        }
        let is_listed = matches!(item.position, Position::Listed(Shape::Square)) || term.bracket(Shape::Row).is_some();
        if width > 1 && !is_listed {
            self.found.tuple.get_or_insert(term.start());
        }
        self.planting.note(&self.evaluator.calculator.forest, &row);
        self.rows.push((width, row));
        self.replant_if_due(term.start())
    }

    /// Moves the elements so far to a tree of their own, if no other value needs the forest.
    fn replant_if_due(&mut self, position: usize) -> Result<()> {
        let Evaluator { calculator, taken, defined, .. } = &mut self.evaluator;
        let is_needed = !(taken.is_empty() && defined.is_empty() && self.relations.is_empty());
        if is_needed || !self.planting.is_due(&calculator.forest, position) {
            return Ok(());
        }
        let tree = Arc::new(calculator.take_words()?);
        let element = |(width, terms)| Element::new::<K>(calculator.algebra, width, &tree, terms);
        self.found.elements.extend(self.rows.drain(..).map(element));
        self.plain.iter_mut().for_each(PlainTerms::forget_words);
        self.planting = Planting::at(position);
        Ok(())
    }

    fn value(&mut self, term: &Term) -> Result<Value<K>> {
        let evaluator = &mut self.evaluator;
        match &term.kind {
            // The one element of A^0.
            Kind::Bracket(bracket) if bracket.shape == Shape::Round && bracket.entries.is_empty() => {
                Ok(Value::Vector(Vec::new()))
            }
            Kind::Chain(sides) => {
                let mut difference = evaluator.value(&sides[0])?;
                let right = evaluator.value(&sides[1])?;
                let added = evaluator.calculator.add(&mut difference, true, right);
                evaluator.at(&sides[1], added).map(|()| evaluator.calculator.finish(difference))
            }
            _ => evaluator.value(term),
        }
    }

    /// What a value stands for where a word is due.
    fn word(&mut self, term: &Term, value: Value<K>) -> Result<Value<K>> {
        let calculator = &mut self.evaluator.calculator;
        let is_generator = self.contents == Contents::Words;
        let one = calculator.k.one();
        let minus_one = calculator.k.neg(&one);
        let error = match value {
            Value::Sum(row) if calculator.is_word(&row) && !is_generator => return Ok(Value::Sum(row)),
            Value::Sum(row) if calculator.is_word(&row) => {
                return calculator.difference(row, &[(ROOT, one)]).map(Value::Sum);
            }
            Value::Sum(row) if is_generator && self.takes_differences => {
                let word = calculator.difference(row.clone(), &[(ROOT, minus_one)])?;
                if calculator.is_word(&word) {
                    return Ok(Value::Sum(row));
                }
                Error::input("a subgroup is generated by words, and this is neither `w` nor `w - 1`")
            }
            _ if is_generator => {
                Error::input("a subgroup is generated by words, and this is none").with_hint("write `w`, not `w - 1`")
            }
            _ => Error::input("a word is needed, and this is none"),
        };
        self.evaluator.at(term, Err(error))
    }
}
