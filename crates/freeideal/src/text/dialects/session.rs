//! A session of a system with a programming language. Its commands are followed by name, and nothing is executed.

use super::groups::Free;
use super::language::{CONTROL_WORDS, Function, Language};
use super::transcript::Transcript;
use super::values::{Session, Value, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::text::limits::Limits;
use crate::text::source::Span;
use crate::text::syntax::{Command, Contents, Kind, Lexer, Notation, Parser, Statement, Step, Term, Token, deeper};
use std::mem::replace;

pub(super) fn read<'a>(span: Span<'a>, language: &'static Language, limits: Limits) -> Result<Vec<Statement<'a>>> {
    let mut session = Session::new(span, language, limits);
    session.follow().map_err(|error| match error.hint().is_none() && error.kind() == ErrorKind::Input {
        true => error.with_hint(format!(
            "this is read as a session of {}, which may make one free group or monoid, words, lists, quotients and a subgroup",
            language.name
        )),
        false => error,
    })?;
    let unused = session.variables.iter().filter_map(|(name, variable)| Some((variable.unused?, *name))).min();
    let mut statements = session.groups.into_presented(span)?.into_statements();
    statements.extend(unused.map(|(start, name)| Statement::Unused(name, start)));
    Ok(statements)
}

impl<'a> Session<'a> {
    fn follow(&mut self) -> Result<()> {
        let Transcript { hidden, has_prompts } = Transcript::of(self.span, self.language);
        let lexer = Lexer::new(self.span, Notation::Code(self.language.comments)).hiding(&hidden);
        let mut parser = Parser::new(lexer, self.limits, None)?;
        // Any equation in it is a relation, and may be a chain.
        parser.contents = Contents::RELATORS;
        parser.is_in_magma = self.language.has_round_commutator;
        loop {
            parser.skip_ends()?;
            match &parser.token {
                Token::End => return Ok(()),
                Token::Name(name) if self.language.directives.contains(&name.written) => {
                    parser.lexer.eat_while(|c| c != '\n' && c != ';');
                    parser.step()?;
                }
                Token::Name(name) if CONTROL_WORDS.contains(&name.written) => {
                    return parser
                        .refuse(Error::input(format!("`{}` is not followed: nothing is executed", name.written)));
                }
                Token::Name(name) if self.language.prefixes.contains(&name.written) => parser.advance()?,
                _ => self.command(&parser.command()?, has_prompts)?,
            }
        }
    }

    fn command(&mut self, Command { targets, values: terms, extends }: &Command<'a>, has_prompts: bool) -> Result<()> {
        self.named_count = targets.first().and_then(named_generators).map(|(_, names)| names.len());
        let known_words = self.groups.definitions.len();
        let mut values = self.values(terms)?;
        let is_question = targets.is_empty() && matches!(values[..], [Value::Unknown]);
        let follows_question = replace(&mut self.follows_question, is_question);
        let Some(first) = targets.first() else {
            return if has_prompts { Ok(()) } else { self.check_shown(&values, terms, follows_question) };
        };
        if *extends {
            let lists = [self.values(targets)?, values].concat();
            let Some(list) = self.apply(Function::Append, lists, &first.place)? else {
                return Err(self
                    .span
                    .at(first.start(), Error::input("only a list can be extended, and only by a list")));
            };
            return self.assign(first, list, true);
        }
        // It is no loss if `F.1` or `GeneratorsOfGroup(F)` stays unused.
        let are_accesses = terms.iter().all(|term| matches!(term.kind, Kind::Access(_)));
        let is_typed = !are_accesses || self.groups.definitions.len() > known_words;
        let assigned = match (targets.len(), values.len()) {
            (1, 1) => self.assign(first, values.remove(0), is_typed),
            (1, _) => self.list(values).and_then(|list| self.assign(first, list, is_typed)),
            (_, 1) => self.unpack(targets, values.remove(0), is_typed),
            _ => self.assign_each(targets, values, is_typed),
        };
        assigned.map_err(|error| self.span.at(first.start(), error))
    }

    /// Without prompts, a word or a number on a line of its own may be meant as a generator, and must not be lost.
    fn check_shown(&self, values: &[Value<'a>], terms: &[Term<'a>], follows_question: bool) -> Result<()> {
        let is_lost = |(value, term): &(&Value, &Term)| match value {
            Value::Group(_) | Value::Unknown | Value::Text(..) => false,
            Value::Integer(_) => !follows_question,
            Value::List(_) => !matches!(term.kind, Kind::Name(_) | Kind::Access(_)),
            Value::Word(_) | Value::Relation(_) | Value::Unset(_) => true,
        };
        values.iter().zip(terms).find(is_lost).map_or(Ok(()), |(_, term)| Err(self.not_understood(&term.place)))
    }

    fn unpack(&mut self, targets: &[Term<'a>], value: Value<'a>, is_typed: bool) -> Result<()> {
        let values = match value {
            // Magma gives a group with its maps.
            Value::Group(_) | Value::Unknown => {
                [vec![value], vec![Value::Unknown; targets.len().saturating_sub(1)]].concat()
            }
            list => self.entries(list)?,
        };
        self.assign_each(targets, values, is_typed)
    }

    fn assign_each(&mut self, targets: &[Term<'a>], values: Vec<Value<'a>>, is_typed: bool) -> Result<()> {
        if targets.len() != values.len() {
            return Err(Error::input(format!("{} names are given to {} values", targets.len(), values.len())));
        }
        targets.iter().zip(values).try_for_each(|(target, value)| self.assign(target, value, is_typed))
    }

    fn assign(&mut self, target: &Term<'a>, value: Value<'a>, is_typed: bool) -> Result<()> {
        if let Some(name) = target.name() {
            let has_words = matches!(value, Value::Word(_) | Value::Relation(_) | Value::List(_) | Value::Unset(_));
            self.set(name.written, value, (is_typed && has_words).then(|| target.start()));
            return Ok(());
        }
        match (&target.kind, named_generators(target), &value) {
            (Kind::Bracket(names), ..) => deeper(|| self.unpack(&names.entries, value, is_typed)),
            (_, Some((name, names)), &Value::Group(group)) => {
                let generators = self.generators(group, &target.place)?;
                self.assign(name, value, false)?;
                self.unpack(names, generators, false)
            }
            _ => Err(self.not_understood(&target.place)),
        }
    }

    pub fn set(&mut self, name: &'a str, value: Value<'a>, unused: Option<usize>) {
        if let (Value::Word(Term { kind: Kind::Generator(index), .. }), Some(Free::Declared(generators))) =
            (&value, &mut self.groups.free)
        {
            generators.note_variable(*index, name);
        }
        self.variables.insert(name, Variable { value, unused });
    }
}

/// The two parts of `F<a, b>` or `F.<a, b>`.
fn named_generators<'t, 'a>(target: &'t Term<'a>) -> Option<(&'t Term<'a>, &'t [Term<'a>])> {
    let Kind::Access(access) = &target.kind else { return None };
    let [Step::Angles(names, None)] = &access.steps[..] else { return None };
    Some((&access.subject, &names.entries))
}
