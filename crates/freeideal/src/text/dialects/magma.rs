//! Magma, as its handbook has it under "Finitely Presented Groups". `(x, y)` is `x^-1*y^-1*x*y`.

use super::language::Function::*;
use super::language::Language;
use super::quotients::split_name;
use super::session;
use super::transcript::without_comment;
use crate::error::Result;
use crate::text::limits::Limits;
use crate::text::source::Span;
use crate::text::syntax::{Comments, Statement};

pub(super) const MAGMA: Language = Language {
    name: "Magma",
    tells: &["quo<", "sub<", "ncl<", "Group<", "Monoid<", ">:="],
    prompts: &[">"],
    comments: Comments::Slashes,
    needs_semicolon: true,
    functions: &[
        ("FreeGroup", FreeGroup),
        ("Group", Presented),
        ("FPGroup", Presented),
        ("FreeMonoid", FreeMonoid),
        ("Monoid", PresentedMonoid),
        ("quo", Quotient),
        // A normal closure has the same preimage in the free group as the trivial subgroup of the quotient.
        ("ncl", Quotient),
        ("sub", Subgroup),
        ("Generators", Generators),
        ("Relations", Relators),
        ("Id", Identity),
        ("Identity", Identity),
        ("Append", Add),
        ("Include", Add),
    ],
    questions: "# AQInvariants AbelianQuotientInvariants CosetAction CosetTable FactoredOrder IdentifyGroup Index \
                IsFinite IsNormal Ngens NumberOfGenerators Order ToddCoxeter",
    directives: &["quit", "exit"],
    prefixes: &["print", "time"],
    copies_lists: true,
    has_round_commutator: true,
    ..Language::PLAIN
};

/// A text whose only mark is `Group< a, b | ... >`. The grammar reads that too, among generators that no session has, so
/// this gives `None` unless the text has a command, or loses nothing as a session.
pub(super) fn read_presentation(span: Span<'_>, limits: Limits) -> Result<Option<Vec<Statement<'_>>>> {
    let as_session = session::read(span, &MAGMA, limits);
    if has_command(span.text()) {
        return as_session.map(Some);
    }
    Ok(as_session.ok().filter(|given| !may_drop_generator(span.text(), given)))
}

/// To the grammar, `w := a*b;` beside a presentation is a generator. To Magma it only sets a variable.
fn may_drop_generator(text: &str, given: &[Statement]) -> bool {
    let sets_last = text
        .split_once("Group")
        .or(text.split_once("Monoid"))
        .is_some_and(|(_, after)| after.contains(":=") && !after.contains("sub<"));
    sets_last || given.iter().any(|statement| matches!(statement, Statement::Unused(..)))
}

/// Whether it has what the grammar would refuse for the wrong reason, or take for a comment.
fn has_command(text: &str) -> bool {
    const OF_THE_GRAMMAR: [&str; 8] =
        ["Comm", "Group", "Identity", "One", "Subgroup", "SubgroupNC", "Zero", "ZmodpZObj"];
    let is_call = |statement: &str| {
        let (name, rest) = split_name(statement.rsplit(":=").next().unwrap_or_default());
        let is_function = name.starts_with(char::is_uppercase) && name.len() > 4 && !OF_THE_GRAMMAR.contains(&name);
        is_function && rest.starts_with('(') && name.matches(char::is_lowercase).count() >= 4
    };
    let follows_order = |line: &str| {
        let rest = line.trim_start().strip_prefix('#').and_then(|order| split_name(order).1.strip_prefix(';'));
        rest.is_some_and(|rest| rest.contains(":="))
    };
    let code = || text.lines().map(|line| without_comment(line, Comments::Hash));
    let subgroups: usize = code().map(|line| line.matches("sub<").count()).sum();
    subgroups > 1 || code().flat_map(|line| line.split(';')).any(is_call) || text.lines().any(follows_order)
}
