//! What the terms of one text show.

use super::defaults::Inference;
use super::least_field::join;
use crate::control::Meter;
use crate::error::Result;
use crate::text::letters::cuts;
use crate::text::lints::{Entry, Mention, Usage, check_mention};
use crate::text::ring_name::{field_of_ring, serves_for};
use crate::text::scalar_names::order_of_zeta;
use crate::text::source::Span;
use crate::text::syntax::{
    Constant, Consumer, Declaration, Factor, Item, Joint, Kind, Name, Opener, Position, Run, Scanner, Shape, Statement,
    Term,
};
use crate::word::{Alphabet, Letter};
use hashbrown::HashSet;
use std::mem::take;
use std::ops::Range;

/// What people call an element or an ideal, rather than a letter.
const TITLES: [char; 12] = ['f', 'g', 'h', 'o', 'p', 'q', 'r', 'w', 'H', 'I', 'J', 'M'];

/// The names on which no rule has a doubt where they are factors, so that the fast lane may be the first to see them.
/// It knows each as the generator with its position here.
const ORDINARY: &str = "abcdijklmnstuvxyz";
/// What it knows any other name as, once there is nothing more to learn from that.
const SETTLED: Option<Letter> = Some(Letter(2 * ORDINARY.len() as u32));

pub(super) struct Walk<'a, 'i> {
    inference: &'i mut Inference<'a>,
    span: Span<'a>,
    pub meter: Meter<'a>,
    scanner: Scanner<'a>,
    letters: Vec<Letter>,
    /// A bit for each ordinary name that the fast lane has met.
    ordinary: u32,
    /// The names from which there is nothing more to learn. The fast lane skips terms that have no others.
    settled: HashSet<&'a str>,
    labels: HashSet<&'a str>,
    is_in_singular: bool,
    /// In a list such as `ideal(R, x - 1)`: the arguments so far, and the first if it is a name.
    arguments: usize,
    first_argument: Option<(String, usize)>,
}

/// Where a term stands.
#[derive(Clone, Copy, Default)]
struct Around<'t> {
    /// That of the name with which it begins, unless that is a factor.
    usage: Option<Usage>,
    /// Whether it multiplies a round bracket.
    follows_bracket: bool,
    next: Option<&'t Factor<'t>>,
}

impl<'a> Consumer<'a> for Walk<'a, '_> {
    fn run(&mut self, start: usize, _: bool) -> Result<Option<Run>> {
        let mut run = Run { number: 0, end: start, terms: 0, has_letters: true };
        let mut position = Some(start);
        while let Some(start) = position {
            self.letters.clear();
            let find = |name: &str| SETTLED.filter(|_| self.settled.contains(name));
            let Some((_, end)) = self.scanner.term(start, find, &mut self.letters) else { break };
            self.note_ordinary(start..end);
            self.meter.spend(4)?;
            run.terms += 1;
            run.end = end;
            position = self.scanner.next_term(end).map(|next| next.0);
        }
        Ok((run.terms > 0).then_some(run))
    }

    fn take(&mut self, term: &Term<'a>) -> Result<usize> {
        self.lone_term(term).map(|()| 0)
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Result<()> {
        match statement {
            Statement::Declare(declaration) => self.declaration(declaration)?,
            Statement::Part(_) => {
                self.labels.clear();
                self.is_in_singular = false;
            }
            Statement::Label(label, _) => {
                self.is_in_singular = label.has_index();
                if !label.has_index() {
                    self.labels.insert(label.stem);
                    self.settled.remove(label.stem);
                    self.scanner.set_letter(label.stem, None);
                }
            }
            Statement::List(list) if !matches!(list.opener, Opener::Nothing | Opener::Assignment) => {
                self.is_in_singular = list.opener == Opener::Singular;
                self.arguments = 0;
            }
            Statement::Item(item) => self.item(item)?,
            Statement::Define(term) => self.lone_term(term)?,
            _ => {}
        }
        Ok(())
    }
}

impl<'a, 'i> Walk<'a, 'i> {
    pub fn new(inference: &'i mut Inference<'a>, span: Span<'a>) -> Self {
        let mut scanner = Scanner::new(span.prefix(), inference.limits);
        for index in 0..ORDINARY.len() {
            let name = &ORDINARY[index..=index];
            scanner.set_letter(name, if inference.is_scalar(name) { SETTLED } else { Some(Letter::generator(index)) });
        }
        Self {
            span,
            meter: inference.control.meter("read"),
            scanner,
            ordinary: 0,
            letters: Vec::new(),
            settled: HashSet::new(),
            labels: HashSet::new(),
            is_in_singular: false,
            arguments: 0,
            first_argument: None,
            inference,
        }
    }

    /// Those in the term that the fast lane has just read there.
    fn note_ordinary(&mut self, term: Range<usize>) {
        let met = self.letters.iter().fold(0, |bits, letter| bits | 1 << letter.index());
        let new = met & !self.ordinary;
        if new == 0 || !self.inference.needs_letters {
            return;
        }
        self.ordinary |= new;
        for name in (0..ORDINARY.len()).filter(|index| new >> index & 1 == 1).map(|index| &ORDINARY[index..=index]) {
            let start = term.start + self.span.part(term.clone()).text().find(name).unwrap_or(0);
            self.inference.census.add(Entry::new(name, self.span.from(start)));
        }
    }

    fn declaration(&mut self, declaration: &Declaration) -> Result<()> {
        let Declaration { names, start, noninvertible, ring } = declaration;
        if take(&mut self.inference.needs_letters) {
            self.inference.presented = Some(self.span.from(*start).read(|_| Alphabet::new(names.clone()))?);
        }
        if let Some(known) = &mut self.inference.noninvertible {
            known.extend(noninvertible.iter().map(|&position| names[position].clone()));
        }
        if let (Some(field), Some(ring)) = (&mut self.inference.field, ring)
            && let Some(named) = self.span.part(ring.clone()).read(field_of_ring)?
            && !serves_for(field, &named)
        {
            *field = named;
        }
        Ok(())
    }

    /// One that stands in no item.
    pub fn lone_term(&mut self, term: &Term<'a>) -> Result<()> {
        self.term(term, Around::default())
    }

    /// One in which no letter can stand, so that `zeta5` is a root of unity.
    pub fn scalar(&mut self, term: &Term<'a>) -> Result<()> {
        self.roots_by_name(term)?;
        self.lone_term(term)
    }

    fn roots_by_name(&mut self, term: &Term<'a>) -> Result<()> {
        match term.name().and_then(|name| order_of_zeta(&name.text)) {
            Some(order) => self.constant(Constant::RootOfUnity(order), self.span.from(term.start())),
            None => term.try_for_parts(|part| self.roots_by_name(part)),
        }
    }

    fn item(&mut self, Item { term, position }: &Item<'a>) -> Result<()> {
        if let Position::Argument = position {
            if let Some((name, start)) = self.first_argument.take() {
                self.note_ring(&name, start);
            }
            let first = term.name().filter(|_| self.arguments == 0);
            self.first_argument = first.map(|name| (name.text.to_string(), term.start()));
            self.arguments += 1;
        }
        let opens_line = match position {
            Position::Line { is_labelled, .. } => !is_labelled,
            _ => term.gap.comma.is_some() || term.gap.has_line_break,
        };
        self.term(
            term,
            Around { usage: (opens_line && is_definition(term)).then_some(Usage::Title), ..Around::default() },
        )
    }

    fn term(&mut self, term: &Term<'a>, around: Around) -> Result<()> {
        self.meter.spend(1)?;
        let place = self.span.from(term.start());
        match &term.kind {
            Kind::Constant(constant) => return self.constant(*constant, place),
            Kind::Name(name) => self.name(name, term.start(), false, around),
            Kind::Variable(name) => self.name(&Name::verbatim(name), term.start(), true, around),
            Kind::Numbered { group, index } => self.inference.note_numbered(group, *index, place),
            Kind::Signed(word) => {
                word.greatest_index().into_iter().for_each(|last| self.inference.note_numbered("", last, place));
            }
            Kind::Product(factors) => return self.product(factors, around),
            Kind::Power(power) => {
                if power.base.name().is_some_and(|name| name.text == "e") {
                    self.inference.census.raised_identity.get_or_insert(place);
                }
                self.term(&power.base, Around { next: None, ..around })?;
                let usage = power.double_star.is_none().then_some(Usage::Exponent);
                return self.term(&power.exponent, Around { usage, follows_bracket: false, next: around.next });
            }
            _ => {
                let begins_alike = !matches!(term.first().kind, Kind::Sum(_)) && term.bracket(Shape::Square).is_none();
                let mut usage = around.usage.filter(|_| begins_alike);
                return term.try_for_parts(|part| self.term(part, Around { usage: usage.take(), ..Around::default() }));
            }
        }
        Ok(())
    }

    fn product(&mut self, factors: &[Factor<'a>], around: Around) -> Result<()> {
        let mut own = around;
        for (position, factor) in factors.iter().enumerate() {
            own.next = factors.get(position + 1);
            self.term(&factor.term, own)?;
            let last = factor.term.last();
            let is_round = last.bracket(Shape::Round).or(last.bracket(Shape::Comm)).is_some();
            let multiplies = own.next.is_some_and(|next| matches!(next.joint, Joint::Times | Joint::Beside));
            own = Around { follows_bracket: is_round && multiplies, ..Around::default() };
        }
        Ok(())
    }

    fn constant(&mut self, constant: Constant, place: Span) -> Result<()> {
        if let Some(field) = &mut self.inference.field {
            *field = place.read(|_| join(field, constant))?;
        }
        if let Constant::Root(size) = constant {
            self.scanner.set_root(size);
        }
        Ok(())
    }

    fn name(&mut self, name: &Name<'a>, start: usize, is_variable: bool, around: Around) {
        if !self.inference.needs_letters || self.inference.is_scalar(&name.shown()) {
            return self.settle(name);
        }
        let is_set = !self.labels.is_empty() && self.labels.contains(&*name.text);
        let is_one_letter = !name.text.chars().skip(1).any(Alphabet::starts_name);
        if self.inference.doubt.is_none() {
            let Self { is_in_singular, span, .. } = *self;
            let mention = Mention { name, start, next: around.next, is_variable, is_set, is_in_singular };
            self.inference.doubt = check_mention(&mention, span, self.inference.control).err();
        }
        if around.follows_bracket {
            self.note_ring(&name.text, start);
        }
        let place = self.span.from(start);
        if !is_one_letter {
            for piece in cuts(&name.text).windows(2).map(|cut| &name.text[cut[0]..cut[1]]) {
                if !self.inference.is_scalar(piece) {
                    self.inference.census.add(Entry::new(piece, place));
                }
            }
            return;
        }
        if self.is_in_singular && name.has_bare_index() {
            self.inference.census.short_power.get_or_insert(place);
        }
        let may_be_title = name.text.starts_with(TITLES) && !name.has_square_index();
        let usage = around.usage.filter(|&usage| usage != Usage::Title || may_be_title);
        let is_second_form = name.shown() != name.text;
        let entry = Entry::new(&name.text, place);
        self.inference.census.add(Entry {
            usage: usage.unwrap_or(Usage::Factor),
            is_second_form,
            is_variable,
            ..entry
        });
        if usage.is_none() && !is_set && name.text != "e" {
            self.settle(name);
        }
    }

    fn settle(&mut self, name: &Name<'a>) {
        if name.text == name.written {
            self.scanner.set_letter(name.written, SETTLED);
            self.settled.insert(name.written);
        }
    }

    /// Capitals such as those of `(x - 1)KF` and `ideal(R, x - 1)`.
    fn note_ring(&mut self, name: &str, start: usize) {
        let rings = &mut self.inference.census.rings;
        for capital in name.chars().filter(|_| name.chars().all(|capital| "ACFGKQRZ".contains(capital))) {
            if rings.iter().all(|known| known.0 != capital) {
                rings.push((capital, self.span.from(start)));
            }
        }
    }
}

/// Whether it is `f = ...` or `f(x, y) = ...`.
fn is_definition(term: &Term) -> bool {
    let [left, _, ..] = term.sides() else { return false };
    let is_argument = |entry: &Term| entry.is_written_as_word() || entry.digits().is_some();
    match &left.kind {
        Kind::Product(factors) => {
            let [name, Factor { joint: Joint::Beside, term: arguments }] = &factors[..] else { return false };
            let are_arguments =
                arguments.bracket(Shape::Round).is_some_and(|list| list.entries.iter().all(is_argument));
            name.term.name().is_some() && are_arguments && !arguments.gap.is_open
        }
        _ => left.name().is_some(),
    }
}
