//! The lexer and the grammar. They turn a text into terms with their places, and know neither field nor letters.

mod actions;
mod body;
mod expression;
mod gap;
mod lex_code;
mod lex_head;
mod lex_latex;
mod lex_names;
mod lex_ring;
mod lex_strict;
mod lexer;
mod order;
mod parser;
mod plain;
mod plain_entries;
mod plain_symbols;
mod presentation;
mod script;
mod signed_lists;
mod statement;
mod term;
mod token;

pub(super) use actions::{Action, Actions, Cycle, Image, VECTOR, begins_with_action};
pub(super) use gap::{Comma, Ending, Gap, Line};
pub(super) use lex_head::opens_presentation;
pub(super) use lex_names::MOST_NUMBERED;
pub(super) use lex_ring::OPENING_ANGLES;
pub(super) use lexer::{Comments, Lexer, Notation};
pub(super) use order::{OrderKind, OrderTerm, OrderText};
pub(super) use parser::Parser;
pub(super) use plain::{Magnitude, Scanner};
pub(super) use plain_entries::KnownEntries;
pub(super) use plain_symbols::Part;
pub(super) use script::Command;
pub(super) use statement::{
    Consumer, Contents, Declaration, Item, List, Opener, Position, RelationForm, Run, Statement, misplaced_key,
    opens_relations,
};
pub(super) use term::{Access, Bracket, Factor, Joint, Kind, Power, Shape, Sign, Step, Summand, Term, deeper};
pub(super) use token::{Constant, Font, Label, Name, Token};
