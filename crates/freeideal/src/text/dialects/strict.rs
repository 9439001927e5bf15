//! The strict form: what is printed, and nothing else. The manual has its grammar, under the names of these functions.

use crate::error::{Error, Result};
use crate::field::Field;
use crate::text::limits::Limits;
use crate::text::scalar_names::scalar_named;
use crate::text::source::Span;
use crate::text::syntax::{
    Bracket, Consumer, Contents, Factor, Item, Joint, Kind, Lexer, Notation, Parser, Position, Shape, Sign, Statement,
    Summand, Term, Token, opens_relations,
};

pub(super) fn body<'a>(
    span: Span<'a>,
    field: &Field,
    contents: Contents,
    limits: Limits,
    consumer: &mut dyn Consumer<'a>,
) -> Result<()> {
    let parser = &mut Parser::new(Lexer::new(span, Notation::Strict), limits, Some(consumer))?;
    parser.begin_part(contents)?;
    if contents.is_single() {
        return item(parser, field).and_then(|()| parser.finish());
    }
    items(parser, field)?;
    if let Token::Key(key) = parser.token
        && opens_relations(key)
        && contents.may_have_relations()
    {
        parser.begin_part(contents.after_key(key))?;
        parser.advance()?;
        items(parser, field)?;
    }
    parser.finish()
}

fn items(parser: &mut Parser, field: &Field) -> Result<()> {
    loop {
        parser.skip_ends()?;
        if matches!(parser.token, Token::End | Token::Key(_)) {
            return Ok(());
        }
        item(parser, field)?;
    }
}

fn item(parser: &mut Parser, field: &Field) -> Result<()> {
    let mark = parser.mark();
    let mut term = if is_at_vector(parser, field) { vector(parser, field)? } else { sum(parser, field)? };
    if parser.contents.is_relations() && term.digits() == Some("1") && parser.eat('=')? {
        if parser.token != Token::Number("0") {
            return parser.unexpected("`0`");
        }
        let zero = natural(parser)?;
        term = parser.since(mark, Kind::Chain(vec![term, zero]));
    }
    if !matches!(parser.token, Token::Newline | Token::End | Token::Symbol(';')) {
        return parser.unexpected("`+`, `-` or the end of the element");
    }
    parser.emit(&Statement::Item(Item { term, position: Position::Fixed }))
}

/// Where coefficients can have brackets, those of a vector are empty or have a comma.
fn is_at_vector(parser: &Parser, field: &Field) -> bool {
    let rest = parser.lexer.rest();
    let has_comma = || rest.find([',', ';', '#', '\n']).is_some_and(|end| rest[end..].starts_with(','));
    parser.is_at('(') && (field.built_tower().is_none() || rest.trim_start().starts_with(')') || has_comma())
}

fn vector<'a>(parser: &mut Parser<'a, '_>, field: &Field) -> Result<Term<'a>> {
    let mark = parser.mark();
    let mut entries = Vec::new();
    parser.bracketed(|parser| {
        let mut is_due = !parser.is_at(')');
        while is_due {
            entries.push(sum(parser, field)?);
            is_due = parser.eat(',')?;
        }
        Ok(())
    })?;
    Ok(parser.since(mark, Kind::Bracket(Bracket::new(Shape::Round, entries))))
}

fn sum<'a>(parser: &mut Parser<'a, '_>, field: &Field) -> Result<Term<'a>> {
    // So no line can be meant to go on with the one before.
    if parser.is_at('+') || parser.is_at('-') && parser.lexer.rest().starts_with([' ', '\t']) {
        return parser
            .refuse(Error::input("in the strict form, an element begins with a term, or with `-` and no gap"));
    }
    parser.sum_of(sign, |parser| term(parser, field))
}

fn sign(parser: &mut Parser) -> Result<Vec<Sign>> {
    if parser.is_at('+') || parser.is_at('-') { parser.sign().map(|sign| vec![sign]) } else { Ok(Vec::new()) }
}

fn term<'a>(parser: &mut Parser<'a, '_>, field: &Field) -> Result<Term<'a>> {
    let mut factors = Vec::new();
    let mut is_due = match field.built_tower() {
        None => number(parser, &mut factors)?,
        Some(_) => coefficient(parser, field, &mut factors)?,
    };
    while is_due {
        factors.push(times(syllable(parser)?));
        is_due = parser.eat('*')?;
    }
    Ok(Term::product(factors))
}

fn times(term: Term) -> Factor {
    Factor { joint: Joint::Times, term }
}

/// Adds the factors of one, if it stands here. Returns whether a further factor is due, as do the next two.
fn number<'a>(parser: &mut Parser<'a, '_>, factors: &mut Vec<Factor<'a>>) -> Result<bool> {
    match parser.token {
        Token::Number(_) => {
            factors.push(times(natural(parser)?));
            if parser.eat('/')? {
                factors.push(Factor { joint: Joint::Over, term: natural(parser)? });
            }
        }
        Token::Constant(root) => factors.push(times(power(parser, Kind::Constant(root), false)?)),
        _ => return Ok(true),
    }
    parser.eat('*')
}

fn coefficient<'a>(parser: &mut Parser<'a, '_>, field: &Field, factors: &mut Vec<Factor<'a>>) -> Result<bool> {
    let is_due = match parser.is_at('(') {
        true => {
            factors.push(times(polynomial(parser, field)?));
            parser.eat('*')?
        }
        false => monomial(parser, field, factors)?,
    };
    if is_due || !parser.eat('/')? {
        return Ok(is_due);
    }
    let divisor = if parser.is_at('(') { polynomial(parser, field)? } else { natural(parser)? };
    factors.push(Factor { joint: Joint::Over, term: divisor });
    parser.eat('*')
}

fn monomial<'a>(parser: &mut Parser<'a, '_>, field: &Field, factors: &mut Vec<Factor<'a>>) -> Result<bool> {
    if let Token::Number(_) = parser.token {
        factors.push(times(natural(parser)?));
        if parser.is_at('/') && !parser.lexer.rest().trim_start().starts_with('(') {
            parser.advance()?;
            factors.push(Factor { joint: Joint::Over, term: natural(parser)? });
        }
        if !parser.eat('*')? {
            return Ok(false);
        }
    }
    loop {
        let symbol = match &parser.token {
            Token::Constant(root) => Kind::Constant(*root),
            Token::Name(name) if scalar_named(field, name.written).is_some() => Kind::Variable(name.written),
            _ => return Ok(true),
        };
        factors.push(times(power(parser, symbol, true)?));
        if !parser.eat('*')? {
            return Ok(false);
        }
    }
}

fn polynomial<'a>(parser: &mut Parser<'a, '_>, field: &Field) -> Result<Term<'a>> {
    let mark = parser.mark();
    let mut summands = Vec::new();
    parser.bracketed(|parser| {
        while summands.is_empty() || parser.is_at('+') || parser.is_at('-') {
            let signs = sign(parser)?;
            let mut factors = Vec::new();
            if monomial(parser, field, &mut factors)? {
                return parser.unexpected("a scalar");
            }
            summands.push(Summand { signs, term: Term::product(factors) });
        }
        Ok(())
    })?;
    Ok(parser.since(mark, Kind::Sum(summands)))
}

fn syllable<'a>(parser: &mut Parser<'a, '_>) -> Result<Term<'a>> {
    let Token::Name(name) = &parser.token else { return parser.unexpected("a letter") };
    power(parser, Kind::Variable(name.written), true)
}

/// Of the current token.
fn power<'a>(parser: &mut Parser<'a, '_>, base: Kind<'a>, may_be_negative: bool) -> Result<Term<'a>> {
    let base = parser.atom(base)?;
    if !parser.eat('^')? {
        return Ok(base);
    }
    let is_negative = may_be_negative && parser.eat('-')?;
    let magnitude = natural(parser)?;
    let place = base.start()..parser.end;
    Ok(Term::power(base, if is_negative { magnitude.negated() } else { magnitude }, place))
}

fn natural<'a>(parser: &mut Parser<'a, '_>) -> Result<Term<'a>> {
    let Token::Number(digits) = parser.token else { return parser.unexpected("a number") };
    parser.atom(Kind::Number(digits.into()))
}
