//! The grammar of orders.
//!
//! ```text
//! order = sum "<" sum {"<" sum} | name ["(" [chain {("," | "<") chain}] [";" order] ")"]
//! ```

use super::lexer::{Lexer, Notation};
use super::parser::Parser;
use super::term::Term;
use super::token::Token;
use crate::error::{Error, Result};
use crate::text::hints::{clipped, suggestion};
use crate::text::limits::Limits;
use crate::text::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OrderKind {
    Shortlex,
    Revshortlex,
    Weighted,
    Start,
    Tree,
    Avoid,
    Rooted,
    /// `x^-1 < x < y`.
    Ascending,
}

const NAMED: [(&str, OrderKind); 7] = [
    ("shortlex", OrderKind::Shortlex),
    ("revshortlex", OrderKind::Revshortlex),
    ("weighted", OrderKind::Weighted),
    ("start", OrderKind::Start),
    ("tree", OrderKind::Tree),
    ("avoid", OrderKind::Avoid),
    ("rooted", OrderKind::Rooted),
];

/// One order of a nest.
pub(crate) struct OrderTerm<'a> {
    pub kind: OrderKind,
    pub start: usize,
    pub arguments: Vec<Term<'a>>,
}

pub(crate) struct OrderText<'a> {
    pub span: Span<'a>,
    /// The outermost comes first. There are none if it is the default.
    pub nest: Vec<OrderTerm<'a>>,
}

impl<'a> OrderText<'a> {
    pub fn read(span: Span<'a>, limits: Limits) -> Result<Self> {
        let mut nest = Vec::new();
        if span.text().trim() != NAMED[0].0 {
            let mut parser = Parser::new(Lexer::new(span, Notation::Formulas), limits, None)?;
            parser.order(&mut nest)?;
            parser.finish()?;
        }
        Ok(Self { span, nest })
    }
}

fn unknown_order(typed: &str) -> Error {
    let names = NAMED.map(|named| named.0);
    let hint = match suggestion(typed, &names) {
        _ if typed.eq_ignore_ascii_case("lex") => {
            "the lexicographic order is not a well-order; `shortlex` compares lengths first".into()
        }
        Some(hint) => hint,
        None => format!("the orders are {}, and letters as in `x^-1 < x < y`", names.join(", ")),
    };
    Error::input(format!("`{}` is not an order", clipped(typed))).with_hint(hint)
}

impl<'a> Parser<'a, '_> {
    fn order(&mut self, nest: &mut Vec<OrderTerm<'a>>) -> Result<()> {
        let start = self.lexer.start;
        let Token::Name(typed) = self.token.clone() else { return self.unexpected("the name of an order") };
        let Some((_, kind)) = NAMED.into_iter().find(|named| named.0.eq_ignore_ascii_case(&typed.text)) else {
            let Some(first) = self.sum().ok().filter(|_| self.is_at('<')) else {
                return Err(self.lexer.span.at(start, unknown_order(&typed.text)));
            };
            let arguments = self.ascending(vec![first])?;
            nest.push(OrderTerm { kind: OrderKind::Ascending, start, arguments });
            return Ok(());
        };
        if kind == OrderKind::Rooted && !nest.is_empty() {
            return self.refuse(Error::input("`rooted` can only be the outermost order"));
        }
        self.advance()?;
        let is_base = matches!(kind, OrderKind::Shortlex | OrderKind::Revshortlex);
        if is_base && !self.is_at('(') {
            nest.push(OrderTerm { kind, start, arguments: Vec::new() });
            return Ok(());
        }
        self.bracketed(|parser| {
            let arguments = parser.arguments(kind)?;
            let arguments = if is_base { parser.ascending(arguments)? } else { arguments };
            nest.push(OrderTerm { kind, start, arguments });
            if !is_base && parser.eat(';')? { parser.order(nest) } else { Ok(()) }
        })
    }

    fn arguments(&mut self, kind: OrderKind) -> Result<Vec<Term<'a>>> {
        let mut arguments = Vec::new();
        self.is_in_pattern = kind == OrderKind::Tree;
        match kind {
            OrderKind::Tree | OrderKind::Rooted => arguments.push(self.chain()?),
            _ => _ = self.separated(|parser| parser.chain().map(|argument| arguments.push(argument)))?,
        }
        self.is_in_pattern = false;
        Ok(arguments)
    }

    /// Adds the letters that each follow a `<`.
    fn ascending(&mut self, mut letters: Vec<Term<'a>>) -> Result<Vec<Term<'a>>> {
        while self.eat('<')? {
            letters.push(self.sum()?);
        }
        Ok(letters)
    }
}
