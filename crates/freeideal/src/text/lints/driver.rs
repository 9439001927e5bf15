//! Takes the rules of the table to the terms that they are about.

use super::census::Census;
use super::commutators::lone_commutators;
use super::items::{Before, Neighbors, Problems, Valued};
use super::names::Mention;
use super::relations::{AllRelations, Relation};
use super::rule::{Context, Conventions, Finding, Rule, TextKind, Verdict};
use super::spellings::{InPart, Spellings};
use super::table;
use super::terms::{Joined, Signed};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::Result;
use crate::field::Field;
use crate::text::source::Span;
use crate::text::syntax::{Contents, Cycle, Item, Kind, Statement, Summand, Term};
use crate::warning::Warning;
use std::mem::replace;

/// Gives the verdicts on one text.
struct Judge<'a> {
    span: Span<'a>,
    control: &'a Control,
    is_strict: bool,
    /// The messages of the warnings so far. Each is given once.
    warned: Vec<&'static str>,
}

impl<'a> Judge<'a> {
    fn new(span: Span<'a>, control: &'a Control) -> Self {
        Self { span, control, is_strict: false, warned: Vec::new() }
    }

    #[inline(always)]
    fn apply<C>(&mut self, rules: &[Rule<C>], mut check: impl FnMut(&C) -> Option<Finding>) -> Result<()> {
        rules.iter().try_for_each(|rule| check(&rule.check).map_or(Ok(()), |finding| self.report(rule, &finding)))
    }

    #[cold]
    fn report<C>(&mut self, rule: &Rule<C>, finding: &Finding) -> Result<()> {
        if rule.verdict != Verdict::Warn || self.is_strict {
            return Err(rule.describe(finding, self.span));
        }
        if !self.warned.contains(&rule.message) {
            self.warned.push(rule.message);
            self.control.warn(|| Warning(rule.describe(finding, self.span)));
        }
        Ok(())
    }
}

pub(crate) fn check_mention(mention: &Mention, span: Span, control: &Control) -> Result<()> {
    Judge::new(span, control).apply(table::MENTIONS, |check| check(mention))
}

pub(crate) fn check_census(census: &Census, field: &Field, control: &Control) -> Result<()> {
    for rule in table::CENSUS {
        if let Some((place, subject)) = (rule.check)(census, field) {
            Judge::new(place, control).report(rule, &Finding::about(place.start, subject))?;
        }
    }
    Ok(())
}

pub(crate) fn check_problems(problems: &Problems, control: &Control) -> Result<()> {
    for rule in table::PROBLEMS {
        if let Some(place) = (rule.check)(problems) {
            Judge::new(place, control).report(rule, &Finding::at(place.start))?;
        }
    }
    Ok(())
}

/// The lints on one text, in a known algebra.
pub(crate) struct Lints<'a> {
    judge: Judge<'a>,
    context: Context<'a>,
    /// Only texts of elements compare their spellings.
    spellings: Option<&'a mut Spellings>,
    before: Option<Before>,
    follows_unit: bool,
    relations: AllRelations,
}

impl<'a> Lints<'a> {
    pub fn new(span: Span<'a>, algebra: &'a Algebra, conventions: Conventions, control: &'a Control) -> Self {
        let judge = Judge { is_strict: conventions.is_strict, ..Judge::new(span, control) };
        let context = Context {
            algebra,
            conventions,
            kind: TextKind::Free,
            may_have_fonts: false,
            is_in_monoid: false,
            contents: Contents::One,
            lone_commutators: vec![],
        };
        Self { judge, context, spellings: None, before: None, follows_unit: false, relations: AllRelations::default() }
    }

    pub fn of_text(mut self, kind: TextKind, may_have_fonts: bool, spellings: &'a mut Spellings) -> Self {
        self.context.kind = kind;
        self.context.may_have_fonts = may_have_fonts;
        Self { spellings: Some(spellings), ..self }
    }

    /// Whether the text is open to any doubt.
    pub fn are_in_force(&self) -> bool {
        matches!(self.context.kind, TextKind::Free | TextKind::Headed)
    }

    pub fn statement(&mut self, statement: &Statement) -> Result<()> {
        let context = &self.context;
        match statement {
            Statement::Unused(name, start) => self.judge.apply(table::UNUSED, |check| check(name, *start)),
            _ if !self.are_in_force() => Ok(()),
            Statement::Part(contents) => {
                self.end_part()?;
                self.context.contents = *contents;
                Ok(())
            }
            Statement::Label(label, start) => self.judge.apply(table::LABELS, |check| check(label, *start, context)),
            Statement::List(list) => self.judge.apply(table::LISTS, |check| check(list, context)),
            Statement::Item(item) => self.item(item),
            Statement::Declare(declaration) => {
                self.context.is_in_monoid = declaration.ring.is_none() && !declaration.noninvertible.is_empty();
                Ok(())
            }
            Statement::Define(_) => Ok(()),
        }
    }

    fn item(&mut self, item: &Item) -> Result<()> {
        let neighbors = Neighbors { item, before: self.before.replace(Before::of(item)) };
        self.judge.apply(table::ITEMS, |check| check(&neighbors, &self.context))?;
        if self.context.contents.is_relations() {
            self.context.lone_commutators = lone_commutators(&item.term, &self.context);
        }
        self.term(&item.term)
    }

    pub fn term(&mut self, term: &Term) -> Result<()> {
        if self.are_in_force() { self.walk(term, false) } else { Ok(()) }
    }

    fn walk(&mut self, term: &Term, has_sign: bool) -> Result<()> {
        if let Some(known) = &mut self.spellings {
            known.in_part.note(term, &self.context);
        }
        // No rule is about what the fast lane takes, and anything else was judged when it was taken.
        if let Kind::Taken(_) = term.kind {
            return Ok(());
        }
        if let Some(known) = &mut self.spellings {
            self.judge.apply(table::SPELLINGS, |check| check(term, known, &self.context))?;
        }
        self.judge.apply(table::TERMS, |check| check(term, &self.context))?;
        match &term.kind {
            Kind::Sum(summands) => return summands.iter().try_for_each(|summand| self.summand(summand)),
            Kind::Chain(sides) => {
                return sides.iter().enumerate().try_for_each(|(position, side)| self.walk(side, position > 0));
            }
            Kind::Product(factors) => {
                for joined in Joined::all(factors, has_sign) {
                    self.judge.apply(table::JOINTS, |check| check(&joined, &self.context))?;
                }
            }
            _ => {}
        }
        term.try_for_parts(|part| self.walk(part, false))
    }

    fn summand(&mut self, Summand { signs, term }: &Summand) -> Result<()> {
        for (position, sign) in signs.iter().enumerate() {
            let next = signs.get(position + 1);
            let gap_after = next.map_or(term.gap, |next| next.gap);
            let operand = next.is_none().then_some(term);
            let signed = Signed { previous: signs[..position].last(), sign, gap_after, operand };
            self.judge.apply(table::SIGNS, |check| check(&signed))?;
        }
        self.walk(term, signs.last().is_some_and(|sign| !sign.is_typeset))
    }

    pub fn value(&mut self, item: &Item, is_unit: bool) -> Result<()> {
        let follows_unit = replace(&mut self.follows_unit, is_unit);
        let valued = Valued { term: &item.term, is_unit, follows_unit };
        if self.are_in_force() {
            self.judge.apply(table::VALUES, |check| check(&valued, &self.context))
        } else {
            Ok(())
        }
    }

    pub fn relation(&mut self, relation: &Relation) -> Result<()> {
        self.relations.note(relation, &self.context);
        self.judge.apply(table::RELATIONS, |check| check(relation))
    }

    fn end_part(&mut self) -> Result<()> {
        self.before = None;
        let Some(known) = &mut self.spellings else { return Ok(()) };
        self.judge.apply(table::PARTS, |check| check(&known.in_part, &self.context))?;
        known.in_part = InPart::default();
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        self.end_part()?;
        self.judge.apply(table::ALL_RELATIONS, |check| check(&self.relations, &self.context))
    }

    pub fn entry(&mut self, entry: &Term) -> Result<()> {
        self.judge.apply(table::ENTRIES, |check| check(entry, &self.context))?;
        self.factor_of_rows(entry)
    }

    pub fn factor_of_rows(&mut self, factor: &Term) -> Result<()> {
        self.judge.apply(table::SCALARS, |check| check(factor, &self.context))?;
        self.term(factor)
    }

    pub fn cycles(&mut self, cycles: &[Cycle]) -> Result<()> {
        self.judge.apply(table::PERMUTATIONS, |check| check(cycles))
    }
}
