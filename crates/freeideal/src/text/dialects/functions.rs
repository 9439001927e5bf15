//! The calls, members and indices of a session.

use super::compact::Compact;
use super::groups::{Free, Generators};
use super::language::Function;
use super::values::{Session, Value};
use crate::error::{Error, Result};
use crate::text::hints::{KINDS_OF_PRESENTATION, clipped};
use crate::text::syntax::{Access, Bracket, Kind, MOST_NUMBERED, Shape, Step, Term};
use std::ops::Range;

impl<'a> Session<'a> {
    pub fn access(&mut self, Access { subject, steps }: &Access<'a>, place: &Range<usize>) -> Result<Value<'a>> {
        // A function keeps its meaning even where a generator has its name.
        let name = subject.name().map(|name| name.written).filter(|name| !self.variables.contains_key(name));
        let (mut value, mut steps) = match (name, &steps[..]) {
            (Some(name), [Step::Angles(before, Some(after)), rest @ ..]) => {
                (self.constructor(name, before, after, place)?, rest)
            }
            (Some(name), [Step::Call(arguments), rest @ ..]) if !self.may_name_group(name) => {
                (self.call(name, None, &arguments.entries, place)?, rest)
            }
            (None, [Step::Member("~"), Step::Call(_)]) if self.language.copies_lists => {
                return self.variable(&subject.place).ok_or_else(|| self.not_understood(place));
            }
            (_, all) => (self.value(subject)?, all),
        };
        while !steps.is_empty() {
            (value, steps) = match steps {
                [Step::Member(digits), rest @ ..] if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                    (self.entry(value, digits.parse().unwrap_or(i64::MAX), place)?, rest)
                }
                [Step::Member(name), Step::Call(arguments), rest @ ..] => {
                    (self.call(name, Some(value), &arguments.entries, place)?, rest)
                }
                [Step::Member(name), rest @ ..] => (self.call(name, Some(value), &[], place)?, rest),
                [Step::Index(index), rest @ ..] if index.only().is_some() => {
                    let index = self.values(&index.entries)?;
                    (self.entry(value, self.integer(&index[0], place)?, place)?, rest)
                }
                [Step::Call(argument), rest @ ..] if argument.only().is_some() => {
                    (self.element(value, argument, place)?, rest)
                }
                _ => return Err(self.not_understood(place)),
            };
        }
        Ok(value)
    }

    /// Whether `name(...)` may be an element of a free group that the text does not make.
    fn may_name_group(&self, name: &str) -> bool {
        name.chars().count() == 1 && !matches!(self.groups.free, Some(Free::Declared(_)))
    }

    /// That of a list, or the generator of a group, counted as the system counts.
    fn entry(&mut self, value: Value<'a>, index: i64, place: &Range<usize>) -> Result<Value<'a>> {
        let position = index.saturating_sub(self.language.first_index);
        if let Value::Unknown = value {
            return Ok(value);
        }
        if let Value::List(list) = &value {
            let entry = usize::try_from(position).ok().and_then(|position| list.borrow().get(position).cloned());
            return entry.ok_or_else(|| Error::input(format!("this list has no entry {index}")));
        }
        let group = self.group(value, place)?;
        self.generator(group, position.saturating_add(1), place).map(Value::Word)
    }

    /// `G(w)` or `G([1, -2])`.
    fn element(&mut self, group: Value<'a>, argument: &Bracket<'a>, place: &Range<usize>) -> Result<Value<'a>> {
        let group = self.group(group, place)?;
        match self.values(&argument.entries)?.remove(0) {
            numbers @ Value::List(_) => self.signed_word(group, numbers, place),
            word => self.word(word, place),
        }
        .map(Value::Word)
    }

    /// Magma's `quo< F | ... >` and its like.
    fn constructor(
        &mut self,
        name: &str,
        before: &Bracket<'a>,
        after: &Bracket<'a>,
        place: &Range<usize>,
    ) -> Result<Value<'a>> {
        let function = self.language.function(name);
        let group = match (function, before.only()) {
            (Some(Function::Presented | Function::PresentedMonoid), _) => {
                let names = before.entries.iter().map(|entry| entry.name().map(|name| name.written.to_string()));
                let names = names.collect::<Option<_>>().ok_or_else(|| self.not_understood(place))?;
                let generators = Generators::new(names, true).of_monoid_if(function == Some(Function::PresentedMonoid));
                let free = self.groups.add_free(Free::Declared(generators), place.start)?;
                self.name_generators();
                free
            }
            (Some(Function::Quotient | Function::Subgroup), Some(group)) => {
                let value = self.values(&before.entries)?.remove(0);
                self.group(value, &group.place)?
            }
            _ => return Err(self.not_understood(place)),
        };
        let is_list = |entry: &&Term| entry.bracket(Shape::Square).is_some();
        let takes_list = after.entries.len() == 1 && matches!(function, Some(Function::Quotient | Function::Subgroup));
        if let Some(list) = after.entries.iter().find(is_list).filter(|_| !takes_list) {
            let error = Error::input("`[a, b]` can be a list of words here, or be meant as a commutator");
            return Err(self.span.at(list.start(), error.with_hint("Magma's commutator is `(a, b)`")));
        }
        self.set("$", Value::Group(group), None);
        let lists = self.values(&after.entries)?;
        self.derived(group, function == Some(Function::Subgroup), lists, place)
    }

    /// The subgroup or the quotient that these words, or lists of words, give.
    fn derived(
        &mut self,
        group: usize,
        is_subgroup: bool,
        lists: Vec<Value<'a>>,
        place: &Range<usize>,
    ) -> Result<Value<'a>> {
        let entries = self.concatenation(lists).and_then(|list| self.entries(list))?;
        let words = self.words(group, entries, place, !is_subgroup)?;
        let made = Value::Group(self.groups.add(group, is_subgroup, words, place.start)?);
        if self.language.gives_maps { self.list(vec![made, Value::Unknown]) } else { Ok(made) }
    }

    fn call(
        &mut self,
        name: &str,
        object: Option<Value<'a>>,
        arguments: &[Term<'a>],
        place: &Range<usize>,
    ) -> Result<Value<'a>> {
        let function = self.language.function(name);
        if function.is_none() && !self.language.questions.split(' ').any(|question| question == name) {
            let error = Error::input(format!("`{}` is not understood", clipped(name)));
            let presents_another_kind = ["Algebra", "Monoid", "Semigroup"].iter().any(|kind| name.contains(kind));
            return Err(if presents_another_kind { error.with_hint(KINDS_OF_PRESENTATION) } else { error });
        }
        let arguments: Vec<_> = object.into_iter().chain(self.values(arguments)?).collect();
        match function {
            Some(function) => self.apply(function, arguments, place)?.ok_or_else(|| self.not_understood(place)),
            None => Ok(Value::Unknown),
        }
    }

    /// `None` if it does not take these arguments.
    pub fn apply(
        &mut self,
        function: Function,
        arguments: Vec<Value<'a>>,
        place: &Range<usize>,
    ) -> Result<Option<Value<'a>>> {
        use Function::*;
        let are_lists = arguments.iter().all(|argument| matches!(argument, Value::List(_)));
        Ok(Some(match (function, &arguments[..]) {
            (FreeGroup | FreeGroupOf, [Value::Group(_)]) => Value::Group(0),
            (FreeGroup | FreeMonoid, _) => return self.free_group(arguments, function == FreeMonoid, place),
            (FreeGroupAndGenerators, _) => {
                let Some(group) = self.free_group(arguments, false, place)? else { return Ok(None) };
                let generators = self.generators(0, place)?;
                self.concatenation(vec![group, generators])?
            }
            (Quotient | Subgroup, [group, lists @ ..])
                if lists.len() < 2 || !lists.iter().any(|list| matches!(list, Value::List(_))) =>
            {
                let group = self.group(group.clone(), place)?;
                self.derived(group, function == Subgroup, lists.to_vec(), place)?
            }
            (Generated, lists) if lists.len() < 2 || !lists.iter().any(|list| matches!(list, Value::List(_))) => {
                let Some(group) = self.groups.last() else { return Ok(None) };
                self.derived(group, true, arguments, place)?
            }
            (Generators, [Value::Group(group)]) => self.generators(*group, place)?,
            (Generator, [group @ (Value::Group(_) | Value::Unset(_)), Value::Integer(index)]) => {
                self.entry(group.clone(), *index, place)?
            }
            (NameGenerators, [Value::Group(_)]) => {
                self.name_generators();
                Value::Unknown
            }
            (Relators, [Value::Group(group)]) => {
                let relators: Vec<_> = self.groups.relators(*group).cloned().map(as_value).collect();
                self.make_room(relators.len())?;
                self.list(relators)?
            }
            (ParseRelators, [_, Value::Text(text, start)]) => return self.parse_relators(*start..start + text.len()),
            (Identity, [Value::Group(_) | Value::Word(_) | Value::Unset(_)]) => {
                self.defined(Term::integer(1, place.clone()))
            }
            (Inverse, [word]) => {
                let word = self.word(word.clone(), place)?;
                self.defined(word.inverse())
            }
            (Conjugate, [word, by]) => {
                let conjugate =
                    Term::power(self.word(word.clone(), place)?, self.word(by.clone(), place)?, place.clone());
                self.defined(conjugate)
            }
            (Commutator, [list @ Value::List(_)]) => {
                self.entries(list.clone()).and_then(|entries| self.commutator(entries, place))?
            }
            (Commutator, [_, _, ..]) => self.commutator(arguments, place)?,
            (Concatenation, [lists]) if are_lists => {
                self.entries(lists.clone()).and_then(|lists| self.concatenation(lists))?
            }
            (Concatenation, _) if are_lists => self.concatenation(arguments)?,
            (Add | Append, [Value::List(list), more]) if (function == Append) == are_lists => {
                let more = self.entries(more.clone())?;
                if more.iter().any(|entry| matches!(entry, Value::List(_))) {
                    return Ok(None);
                }
                list.borrow_mut().extend(more);
                Value::List(list.clone())
            }
            (Same, [list @ Value::List(_)]) => self.concatenation(vec![list.clone()])?,
            (Same, [integer @ Value::Integer(_)]) => integer.clone(),
            _ => return Ok(None),
        }))
    }

    fn free_group(
        &mut self,
        mut arguments: Vec<Value<'a>>,
        is_monoid: bool,
        place: &Range<usize>,
    ) -> Result<Option<Value<'a>>> {
        let count =
            match arguments.first() {
                Some(&Value::Integer(count)) => {
                    arguments.remove(0);
                    let count = usize::try_from(count).ok().filter(|&count| count <= MOST_NUMBERED);
                    Some(count.ok_or_else(|| {
                        Error::limit("this rank is negative, or past the limit of 2^20 on generators")
                    })?)
                }
                Some(_) => None,
                None => self.named_count,
            };
        self.make_room(count.unwrap_or(0))?;
        let texts = self.concatenation(arguments).and_then(|list| self.entries(list))?;
        let texts = texts.iter().map(|text| if let Value::Text(text, _) = text { Some(*text) } else { None });
        let Some(texts) = texts.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let stems = if is_monoid && texts.is_empty() { &["m"] } else { &texts[..] };
        let Some(names) = (self.language.names)(count, stems) else { return Ok(None) };
        let free = Free::Declared(Generators::new(names, !texts.is_empty()).of_monoid_if(is_monoid));
        self.groups.add_free(free, place.start).map(|free| Some(Value::Group(free)))
    }

    pub fn generators(&mut self, group: usize, place: &Range<usize>) -> Result<Value<'a>> {
        let Some(count) = self.groups.generator_count(group) else {
            return Err(Error::input("the number of generators is not known").with_hint("begin with the free group"));
        };
        self.make_room(count)?;
        let generators = (0..count).filter_map(|index| self.groups.generator(group, index, place.clone()));
        self.list(generators.map(Value::Word).collect())
    }

    /// A generator's name stands for it wherever no variable has that name.
    fn name_generators(&mut self) {
        if let Some(Free::Declared(generators)) = &self.groups.free {
            self.variables.retain(|name, _| generators.find(name).is_none());
        }
    }

    fn parse_relators(&mut self, place: Range<usize>) -> Result<Option<Value<'a>>> {
        let Some(Free::Declared(generators)) = &self.groups.free else { return Ok(None) };
        let relators = Compact::new(self.span.part(place), generators, self.limits).all_relations()?;
        let mut define = |Term { kind, place, .. }| match kind {
            Kind::Chain(sides) => {
                Term::new(Kind::Chain(sides.into_iter().map(|side| self.groups.define(side)).collect()), place)
            }
            word => self.groups.define(Term::new(word, place)),
        };
        let relators = relators.into_iter().map(|relator| as_value(define(relator))).collect();
        self.list(relators).map(Some)
    }
}

fn as_value(relation: Term) -> Value {
    if relation.sides().len() > 1 { Value::Relation(relation) } else { Value::Word(relation) }
}
