//! The groups that another system's text makes, and the one problem that they stand for.

use crate::error::{Error, Result};
use crate::text::source::Span;
use crate::text::syntax::{Contents, Declaration, Item, Kind, Position, Statement, Term};
use crate::word::Alphabet;
use hashbrown::HashMap;
use std::ops::Range;

/// A subgroup of a presented group, as every dialect ends with it.
#[derive(Default)]
pub(super) struct Presented<'a> {
    /// Without it, the letters are those of the problem.
    pub declaration: Option<Declaration>,
    pub definitions: Vec<Term<'a>>,
    pub relators: Vec<Term<'a>>,
    pub subgroup: Vec<Term<'a>>,
}

impl<'a> Presented<'a> {
    pub fn into_statements(self) -> Vec<Statement<'a>> {
        let item = |term| Statement::Item(Item { term, position: Position::Fixed });
        let mut statements = vec![Statement::Part(Contents::RELATORS)];
        statements.extend(self.declaration.map(Statement::Declare));
        statements.extend(self.definitions.into_iter().map(Statement::Define));
        statements.extend(self.relators.into_iter().map(item));
        statements.push(Statement::Part(Contents::Words));
        statements.extend(self.subgroup.into_iter().map(item));
        statements
    }
}

pub(super) enum Free<'a> {
    Declared(Generators<'a>),
    /// The text only names it.
    Named(&'a str),
}

pub(super) struct Generators<'a> {
    pub names: Vec<String>,
    /// The positions of those without inverses.
    pub noninvertible: Vec<usize>,
    positions: HashMap<String, usize>,
    /// If the system chose their names: for each, the first variable that is set to it.
    variables: Option<Vec<Option<&'a str>>>,
}

impl<'a> Generators<'a> {
    pub fn new(names: Vec<String>, are_chosen: bool) -> Self {
        let positions = names.iter().cloned().zip(0..).collect();
        Self { variables: (!are_chosen).then(|| vec![None; names.len()]), names, noninvertible: Vec::new(), positions }
    }

    /// The same as those of a monoid, if `is_monoid`.
    pub fn of_monoid_if(self, is_monoid: bool) -> Self {
        Self { noninvertible: (0..self.names.len()).filter(|_| is_monoid).collect(), ..self }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    pub fn note_variable(&mut self, position: usize, name: &'a str) {
        self.variables.iter_mut().for_each(|variables| _ = variables[position].get_or_insert(name));
    }

    /// Questions will be asked in the variables, if each generator has one.
    fn into_declaration(self, start: usize) -> Declaration {
        let variables = self.variables.and_then(|all| all.into_iter().map(|name| name.map(String::from)).collect());
        let names = variables.filter(|names: &Vec<String>| Alphabet::new(names.clone()).is_ok()).unwrap_or(self.names);
        Declaration { noninvertible: self.noninvertible, ..Declaration::of_group(names, start) }
    }
}

/// A quotient or a subgroup of the group before it.
struct Group<'a> {
    start: usize,
    is_subgroup: bool,
    /// Its relators, or the words that generate it.
    terms: Vec<Term<'a>>,
}

/// They are numbered as they are made. The free group has the number 0.
#[derive(Default)]
pub(super) struct Groups<'a> {
    pub free: Option<Free<'a>>,
    all: Vec<Group<'a>>,
    pub definitions: Vec<Term<'a>>,
}

impl<'a> Groups<'a> {
    pub fn add_free(&mut self, free: Free<'a>, start: usize) -> Result<usize> {
        if self.free.is_some() {
            return Err(Error::input("this makes a second free group").with_hint("a problem lies in one"));
        }
        self.free = Some(free);
        self.all.push(Group { start, is_subgroup: false, terms: Vec::new() });
        Ok(0)
    }

    pub fn add(&mut self, parent: usize, is_subgroup: bool, terms: Vec<Term<'a>>, start: usize) -> Result<usize> {
        if self.all[parent].is_subgroup {
            return Err(Error::input("a quotient or a subgroup of a subgroup is not read"));
        }
        if parent + 1 != self.all.len() {
            let error = Error::input("this makes a second group from the same one, so either could be meant");
            return Err(error.with_hint("keep one quotient, and at most one subgroup of it"));
        }
        self.all.push(Group { start, is_subgroup, terms });
        Ok(parent + 1)
    }

    pub fn last(&self) -> Option<usize> {
        self.all.len().checked_sub(1)
    }

    /// A word as a name, so that using it again costs nothing.
    pub fn define(&mut self, word: Term<'a>) -> Term<'a> {
        let name = Term::new(Kind::Defined(self.definitions.len()), word.place.clone());
        self.definitions.push(word);
        name
    }

    /// `None` if their number is not known.
    pub fn generator_count(&self, group: usize) -> Option<usize> {
        match &self.free {
            _ if self.all[group].is_subgroup => Some(self.all[group].terms.len()),
            Some(Free::Declared(generators)) => Some(generators.names.len()),
            _ => None,
        }
    }

    pub fn generator(&self, group: usize, index: usize, place: Range<usize>) -> Option<Term<'a>> {
        let kind = match self.free.as_ref()? {
            _ if self.all[group].is_subgroup => return self.all[group].terms.get(index).cloned(),
            Free::Declared(generators) => (index < generators.names.len()).then_some(Kind::Generator(index))?,
            Free::Named(group) => Kind::Numbered { group, index },
        };
        Some(Term::new(kind, place))
    }

    pub fn relators(&self, group: usize) -> impl Iterator<Item = &Term<'a>> {
        self.all[..=group].iter().filter(|group| !group.is_subgroup).flat_map(|group| &group.terms)
    }

    /// The last group stands for the problem.
    pub fn into_presented(self, span: Span) -> Result<Presented<'a>> {
        let Some(Group { start, .. }) = self.all.first().filter(|_| self.all.len() > 1) else {
            let error = Error::input("this makes neither a quotient nor a subgroup of a free group");
            return Err(span.at(span.start, error.with_hint("for the trivial subgroup, divide by an empty list")));
        };
        let declaration = match self.free {
            Some(Free::Declared(generators)) => Some(generators.into_declaration(*start)),
            _ => None,
        };
        let mut presented = Presented { declaration, definitions: self.definitions, ..Presented::default() };
        for Group { is_subgroup, mut terms, .. } in self.all {
            if is_subgroup { &mut presented.subgroup } else { &mut presented.relators }.append(&mut terms);
        }
        Ok(presented)
    }
}
