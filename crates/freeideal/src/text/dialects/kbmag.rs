//! The rewriting systems and subgroup files of KBMAG's programs, as its manual has them under "File Formats".
//!
//! ```text
//! _RWS := rec(isRWS := true, generatorOrder := [a,b,B], inverses := [a,B,b], equations := [[b*b,B]]);
//! _RWS_Sub := rec(subGenerators := [a*b]);
//! ```

use super::gap::GAP;
use super::groups::{Free, Generators};
use super::values::{Session, Value};
use crate::error::{Error, Result};
use crate::text::hints::clipped;
use crate::text::limits::Limits;
use crate::text::source::Span;
use crate::text::syntax::{Comments, Kind, Lexer, Notation, Parser, Statement, Term, Token};
use hashbrown::{HashMap, HashSet};

/// The fields that concern only how a system is completed.
const OPTIONS: &str = "RabinKarp confnum isConfluent isRWS level maxeqns maxoplen maxoverlaplen maxreducelen maxstates \
    maxstoredlen maxwdiffs ordering silent sorteqns subGeneratorInverseNames subGeneratorNames tidyint verbose \
    veryVerbose weight";

/// The fields of all the records. A list may have gaps.
struct Fields<'a>(HashMap<&'a str, (usize, Vec<Option<Term<'a>>>)>);

impl<'a> Fields<'a> {
    fn read(span: Span<'a>, limits: Limits) -> Result<Self> {
        let mut fields = Self(HashMap::new());
        let mut parser = Parser::new(Lexer::new(span, Notation::Code(Comments::Hash)), limits, None)?;
        while parser.token != Token::End {
            assigned_name(&mut parser)?;
            if parser.lexer.written() != "rec" {
                return parser.unexpected("a record of KBMAG");
            }
            parser.advance_past_lines()?;
            parser.bracketed(|parser| parser.separated(|parser| fields.read_field(parser)))?;
            parser.skip_ends()?;
        }
        Ok(fields)
    }

    fn read_field(&mut self, parser: &mut Parser<'a, '_>) -> Result<()> {
        let start = parser.lexer.start;
        let name = assigned_name(parser)?;
        if OPTIONS.split(' ').any(|option| option == name) {
            return parser.sum().map(drop);
        }
        let problem = match name {
            _ if self.0.contains_key(name) => "is given twice",
            "generatorOrder" | "inverses" | "equations" | "subGenerators" => {
                let mut entries = Vec::new();
                let entry = |parser: &mut Parser<'a, '_>| (!parser.is_at(',')).then(|| parser.sum()).transpose();
                parser.bracketed(|parser| parser.separated(|parser| entry(parser).map(|own| entries.push(own))))?;
                self.0.insert(name, (start, entries));
                return Ok(());
            }
            _ => "is not understood",
        };
        Err(parser.lexer.span.at(start, Error::input(format!("the field `{}` of KBMAG {problem}", clipped(name)))))
    }

    /// Where the field stands, and its entries.
    fn take(&mut self, name: &str) -> Option<(usize, Vec<Term<'a>>)> {
        self.0.remove(name).map(|(start, entries)| (start, entries.into_iter().flatten().collect()))
    }
}

/// Reads `name :=`.
fn assigned_name<'a>(parser: &mut Parser<'a, '_>) -> Result<&'a str> {
    let name = parser.lexer.written();
    if !matches!(parser.token, Token::Name(_)) {
        return parser.unexpected("a name");
    }
    parser.advance_past_lines()?;
    if parser.token != Token::Assign {
        return parser.unexpected("`:=`");
    }
    parser.advance_past_lines().map(|()| name)
}

pub(super) fn read(span: Span<'_>, limits: Limits) -> Result<Vec<Statement<'_>>> {
    let mut fields = Fields::read(span, limits)?;
    let mut session = Session::new(span, &GAP, limits);
    let one = session.defined(Term::integer(1, span.start..span.start));
    session.set("IdWord", one, None);
    let mut relators = Vec::new();
    match fields.take("generatorOrder") {
        Some((start, generators)) => {
            let inverses = fields.0.remove("inverses").map(|field| field.1).unwrap_or_default();
            relators = session.declare(&generators, &inverses, start)?;
        }
        // The group is in another file, whose inverses are usually the capitals.
        None => {
            session.has_free_names = true;
            session.groups.add_free(Free::Named(""), span.start)?;
        }
    }
    let whole = span.start..span.start;
    for equation in fields.take("equations").unwrap_or_default().1 {
        let pair = session.value(&equation)?;
        relators
            .append(&mut span.from(equation.start()).read(|_| session.words(0, vec![pair], &equation.place, true))?);
    }
    let group = session.groups.add(0, false, relators, span.start)?;
    if let Some((start, words)) = fields.take("subGenerators") {
        let words = session.values(&words).and_then(|words| session.words(group, words, &whole, false));
        session.groups.add(group, true, words.map_err(|error| span.at(start, error))?, start)?;
    }
    Ok(session.groups.into_presented(span)?.into_statements())
}

impl<'a> Session<'a> {
    /// Makes one letter of each generator and any inverse. Returns the squares of those that are their own inverses.
    fn declare(
        &mut self,
        generators: &[Term<'a>],
        inverses: &[Option<Term<'a>>],
        start: usize,
    ) -> Result<Vec<Term<'a>>> {
        let name = |term: &Term| self.span.part(term.place.clone()).text();
        let inverse_of: HashMap<_, _> = generators
            .iter()
            .zip(inverses)
            .filter_map(|(own, inverse)| Some((name(own), name(inverse.as_ref()?))))
            .collect();
        let mut pairs = Vec::new();
        let mut is_paired = HashSet::new();
        for generator in generators {
            let own = name(generator);
            let Some(&inverse) = inverse_of.get(own) else {
                pairs.push((own, None, generator.place.clone()));
                continue;
            };
            if inverse_of.get(inverse) != Some(&own) {
                let error = Error::input(format!("`{}` is not the inverse of its inverse", clipped(own)));
                return Err(self.span.at(generator.start(), error));
            }
            // Of `A` and `a`, and of `a^-1` and `a`, the letter is `a`.
            let is_letter = own == inverse || own.to_lowercase() != inverse && !own.contains('^');
            if is_letter && !is_paired.contains(own) {
                is_paired.insert(inverse);
                pairs.push((own, Some(inverse), generator.place.clone()));
            }
        }
        let names = pairs.iter().map(|pair| pair.0.trim_start_matches('_').replace('.', "")).collect();
        let mut letters = Generators::new(names, true);
        letters.noninvertible = (0..pairs.len()).filter(|&index| pairs[index].1.is_none()).collect();
        self.groups.add_free(Free::Declared(letters), start)?;
        let mut squares = Vec::new();
        for (index, (own, inverse, place)) in pairs.into_iter().enumerate() {
            let letter = Term::new(Kind::Generator(index), place.clone());
            if let Some(inverse) = inverse {
                let inverted = self.defined(letter.clone().inverse());
                self.set(inverse, inverted, None);
            }
            squares.extend(
                (Some(own) == inverse).then(|| Term::power(letter.clone(), Term::integer(2, place.clone()), place)),
            );
            self.set(own, Value::Word(letter), None);
        }
        Ok(squares)
    }
}
