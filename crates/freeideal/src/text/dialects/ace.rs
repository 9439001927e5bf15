//! Input files of the coset enumerator ACE, as the manual of its version 3.001 has them: `Gr: a,b; Rel: a^2, bbb;`.

use super::compact::Compact;
use super::groups::{Generators, Presented};
use crate::error::{Error, Result};
use crate::text::hints::clipped;
use crate::text::limits::{Limits, past_limit};
use crate::text::source::Span;
use crate::text::syntax::{Declaration, MOST_NUMBERED, Statement};

#[derive(Clone, Copy, PartialEq)]
enum Effect {
    Generators,
    /// It gives the relators, or the subgroup's words; anew, or beside those so far.
    Words {
        are_relators: bool,
        are_added: bool,
    },
    NamesSubgroup,
    Enumerates,
    Quits,
    /// It concerns only the strategy or the output.
    None,
}

/// Each keyword may be cut off anywhere after its `[`. Those that change the problem in other ways are left out.
const KEYWORDS: [(Effect, &str); 9] = [
    (Effect::Generators, "gr[oup generators"),
    (Effect::Words { are_relators: true, are_added: false }, "group relators,rel[ators"),
    (Effect::Words { are_relators: true, are_added: true }, "add rel[ators,rl"),
    (Effect::Words { are_relators: false, are_added: false }, "subgroup gen[erators,gen[erators"),
    (Effect::Words { are_relators: false, are_added: true }, "add gen[erators,sg"),
    (Effect::NamesSubgroup, "subg[roup name"),
    (Effect::Enumerates, "beg[in,end,start,aep,rep,check,redo,con[tinue"),
    (Effect::Quits, "bye,exit,q[uit"),
    (
        Effect::None,
        "ao,alter o[utput,as[is,c[factor,ct[ factor,com[paction,cy[cles,ded mo[de,dmod[e,ded si[ze,dsiz[e,def[ault,\
         d[ump,easy,echo,enum[eration,group name,fel[sch,f[factor,fi[ll factor,hard,h[elp,hlt,ho[le limit,look[ahead,\
         loop[ limit,max[ cosets,mess[ages,mon[itor,mend[elsohn,mo[de,no[ relators in subgroup,oo,order[ option,\
         opt[ions,par[ameters,path[ compression,pd mo[de,pmod[e,pd si[ze,psiz[e,print det[ails,sr,pr[int table,\
         pure c[t,pure r[t,rec[over,contig[uous,r[factor,rt[ factor,row[ filling,sc,stabil[ising cosets,sims,\
         st[andard table,stat[istics,stats,style,text,ti[me limit,tw,trace[ word,wo[rkspace",
    ),
];

fn effect(keyword: &str) -> Option<Effect> {
    let keyword = keyword.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    let fits = |pattern: &str| {
        let (needed, optional) = pattern.split_once('[').unwrap_or((pattern, ""));
        keyword.strip_prefix(needed).is_some_and(|rest| optional.starts_with(rest))
    };
    KEYWORDS.iter().find(|(_, patterns)| patterns.split(',').any(fits)).map(|known| known.0)
}

/// The keyword with which a text begins, and what follows it and its colon.
fn split_keyword(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == ' ' || c == '\t');
    (&text[..text.len() - rest.len()], rest.strip_prefix(':').unwrap_or(rest))
}

/// It begins with a keyword, and has one for the group's generators, and later a `;` or relators.
pub(super) fn recognises(span: Span) -> bool {
    let text = span.text();
    let has_more = |rest: &str| rest.contains(';') || rest.to_lowercase().contains("rel");
    let gives_generators = |colon: usize| {
        let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == ' ' || c == '\t');
        let opens_command = (before.is_empty() || before.ends_with(['\n', ';'])) && !text[colon..].starts_with(":=");
        opens_command && effect(&text[before.len()..colon]) == Some(Effect::Generators) && has_more(&text[colon..])
    };
    memchr::memchr_iter(b':', text.as_bytes()).any(gives_generators) && effect(split_keyword(text).0).is_some()
}

struct Input<'a> {
    span: Span<'a>,
    limits: Limits,
    /// With whether they are given by their number.
    generators: Option<(Generators<'a>, bool)>,
    presented: Presented<'a>,
    is_enumerated: bool,
    /// The subgroup's name, if it could be meant as its words.
    doubtful_name: Option<Span<'a>>,
}

pub(super) fn read(span: Span<'_>, limits: Limits) -> Result<Vec<Statement<'_>>> {
    let mut input = Input {
        span,
        limits,
        generators: None,
        presented: Presented::default(),
        is_enumerated: false,
        doubtful_name: None,
    };
    let mut position = span.start;
    while position < span.end {
        let rest = span.from(position).text().trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        let start = span.end - rest.len();
        position = match rest.chars().next() {
            None => break,
            Some('#') => start + rest.find('\n').unwrap_or(rest.len()),
            Some(_) => input.command(start).map_err(|error| span.at(start, error))?,
        };
    }
    let unused = input.doubtful_name.filter(|_| input.presented.subgroup.is_empty());
    let mut statements = input.presented.into_statements();
    statements.extend(unused.map(|name| Statement::Unused(name.text().trim(), name.start)));
    Ok(statements)
}

impl<'a> Input<'a> {
    /// Returns where it ends.
    fn command(&mut self, start: usize) -> Result<usize> {
        let (keyword, rest) = split_keyword(self.span.from(start).text());
        let argument = self.span.from(self.span.end - rest.len());
        let value = rest.split([';', '\n', '#']).next().unwrap_or_default();
        let Some(effect) = effect(keyword) else {
            let written = self.span.part(start..argument.start + value.len()).text();
            return Err(Error::input(format!("the command `{}` of ACE is not understood", clipped(written.trim()))));
        };
        let is_change =
            matches!(effect, Effect::Words { .. }) || effect == Effect::Generators && !value.trim().is_empty();
        if is_change && self.is_enumerated {
            let error = Error::input("this begins a second problem, after the first has been enumerated");
            return Err(error.with_hint("keep the commands of the one that is meant"));
        }
        match effect {
            Effect::Generators if is_change => self.set_generators(value.trim(), start)?,
            Effect::Words { are_relators, are_added } => return self.words(argument, are_relators, are_added),
            Effect::NamesSubgroup => {
                let name = argument.part(argument.start..argument.start + value.len());
                let words =
                    self.generators.as_ref().map(|known| Compact::new(name, &known.0, self.limits).all_relations());
                self.doubtful_name =
                    words.is_some_and(|words| words.is_ok_and(|words| !words.is_empty())).then_some(name);
            }
            Effect::Enumerates => self.is_enumerated = self.generators.is_some(),
            Effect::Quits => return Ok(self.span.end),
            Effect::Generators | Effect::None => {}
        }
        Ok(argument.start + value.len())
    }

    /// `ab`, `a, b` or `2`. The words so far are dropped.
    fn set_generators(&mut self, value: &str, start: usize) -> Result<()> {
        let names: Vec<String> = match value.parse::<usize>() {
            Ok(count) if count > MOST_NUMBERED || count as u64 > self.limits.expansion => {
                return Err(past_limit("this number of generators", "expansion", self.limits.expansion));
            }
            Ok(count) => (1..=count).map(|number| format!("x{number}")).collect(),
            Err(_) if value.chars().all(|c| c.is_ascii_lowercase() || ", \t".contains(c)) => {
                value.matches(char::is_alphabetic).map(String::from).collect()
            }
            Err(_) => return Err(Error::input("ACE's generators are letters in lower case, or their number")),
        };
        self.presented =
            Presented { declaration: Some(Declaration::of_group(names.clone(), start)), ..Presented::default() };
        self.generators = Some((Generators::new(names, true), value.parse::<usize>().is_ok()));
        Ok(())
    }

    /// Only a `;` ends them.
    fn words(&mut self, argument: Span<'a>, are_relators: bool, are_added: bool) -> Result<usize> {
        let Some((generators, are_numbered)) = &self.generators else {
            return Err(Error::input("these words come before the group's generators"));
        };
        let mut reader = Compact::new(argument, generators, self.limits);
        reader.are_numbered = *are_numbered;
        reader.may_omit_one = !are_numbered;
        let mut words = reader.list(if are_relators { Compact::relation } else { Compact::word })?;
        if !reader.eat(';') {
            return reader.unexpected("`,` or `;`");
        }
        let known = if are_relators { &mut self.presented.relators } else { &mut self.presented.subgroup };
        if !are_added {
            known.clear();
        }
        known.append(&mut words);
        Ok(reader.position)
    }
}
