//! The MeatAxe's text format: for each letter in turn, a line that announces a matrix or permutations, then numbers.

use super::hints::clipped;
use super::source::Span;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Field, with_field};
use crate::operations::{Line, Map, Representation};
use crate::word::Alphabet;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Elements of GF(q) by their numbers, one digit each.
    Digits,
    /// The same, with gaps between them.
    Numbers,
    Integers,
    /// The images of the points from 1.
    Permutation,
}

/// What a line announces: `count` actions of one kind, on a space of this dimension.
#[derive(Clone, Copy)]
struct Heading {
    kind: Kind,
    field_size: Option<u64>,
    dimension: u64,
    count: u64,
}

/// One action, with the place of its heading.
struct Block {
    start: usize,
    heading: Heading,
    entries: Vec<i64>,
}

pub(super) struct MeatAxe<'a> {
    span: Span<'a>,
    blocks: Vec<Block>,
}

/// `None` for a line that is no heading.
fn heading(line: &str) -> Option<Result<Heading>> {
    let words: Vec<_> = line.split_whitespace().take(5).collect();
    let value = |key: &str| words.iter().find_map(|word| word.strip_prefix(key)?.parse::<u64>().ok());
    let [mode, field, rows, columns] = match words[..] {
        ["matrix", _, _, _] => {
            [if value("field=")? < 10 { 1 } else { 6 }, value("field=")?, value("rows=")?, value("cols=")?]
        }
        ["integer", "matrix", _, _] | ["integer-matrix", _, _] => [8, 0, value("rows=")?, value("cols=")?],
        ["permutation", _] => [12, 1, value("degree=")?, 1],
        // A degree of six digits runs into the column before it.
        ["12", joined, count] if joined.len() > 6 => {
            [12, 1, joined.strip_prefix('1')?.parse().ok()?, count.parse().ok()?]
        }
        _ => words.iter().map(|word| word.parse().ok()).collect::<Option<Vec<u64>>>()?.try_into().ok()?,
    };
    let matrix = |kind, field_size| Ok(Heading { kind, field_size, dimension: rows, count: 1 });
    Some(match mode {
        _ if rows == 0 || columns == 0 => Err(Error::input("this MeatAxe heading announces nothing")),
        12 => Ok(Heading { kind: Kind::Permutation, field_size: None, dimension: rows, count: columns }),
        _ if rows != columns => Err(Error::input(format!("a matrix of {rows} by {columns} is not square"))),
        1 => matrix(Kind::Digits, Some(field)),
        2 => matrix(Kind::Permutation, Some(field)),
        3 | 4 | 6 => matrix(Kind::Numbers, Some(field)),
        5 => matrix(Kind::Integers, Some(field)),
        8 => matrix(Kind::Integers, None),
        _ => Err(Error::input(format!("the MeatAxe mode {mode} is not read"))),
    })
}

impl Heading {
    /// The numbers that one action has.
    fn size(&self) -> u64 {
        if self.kind == Kind::Permutation { self.dimension } else { self.dimension.saturating_mul(self.dimension) }
    }

    fn entry(&self, text: &str) -> Result<i64> {
        let allowed = match self.kind {
            Kind::Digits | Kind::Numbers => 0..i128::from(self.field_size.unwrap_or(0)),
            Kind::Permutation => 1..i128::from(self.dimension) + 1,
            Kind::Integers => i128::MIN..i128::MAX,
        };
        let entry = text.parse().ok().filter(|&entry: &i64| allowed.contains(&entry.into()));
        entry
            .ok_or_else(|| Error::input(format!("`{}` is not an entry that its MeatAxe heading allows", clipped(text))))
    }

    fn read_line(&self, line: &str, entries: &mut Vec<i64>) -> Result<()> {
        for word in line.split_whitespace() {
            for text in word.split_inclusive(|_| self.kind == Kind::Digits) {
                entries.push(self.entry(text)?);
            }
        }
        Ok(())
    }
}

impl<'a> MeatAxe<'a> {
    /// `None` for a text that does not begin with a heading.
    pub fn read(span: Span<'a>) -> Result<Option<Self>> {
        let mut lines = span.text().split_inclusive('\n').scan(span.start, |end, line| {
            *end += line.len();
            Some((*end - line.len(), line.split('#').next().unwrap_or_default()))
        });
        let mut next_line = || lines.find(|(_, line)| !line.trim().is_empty());
        let mut blocks = Vec::new();
        while let Some((start, line)) = next_line() {
            let heading = match heading(line) {
                Some(heading) => heading.map_err(|error| span.at(start, error))?,
                None if blocks.is_empty() => return Ok(None),
                None => return Err(span.at(start, Error::input("a MeatAxe heading, or the end, is due here"))),
            };
            let due = heading.size().saturating_mul(heading.count);
            let mut entries = Vec::new();
            while (entries.len() as u64) < due
                && let Some((offset, line)) = next_line()
            {
                heading.read_line(line, &mut entries).map_err(|error| span.at(offset, error))?;
            }
            if entries.len() as u64 != due {
                let error =
                    Error::input(format!("this MeatAxe heading announces {due} entries, not {}", entries.len()));
                return Err(span.at(start, error));
            }
            let actions = entries.chunks(heading.size() as usize);
            blocks.extend(actions.map(|entries| Block { start, heading, entries: entries.to_vec() }));
        }
        Ok((!blocks.is_empty()).then_some(Self { span, blocks }))
    }

    /// The first field that a heading names, or else Q.
    pub fn field(&self) -> Result<Field> {
        let named = self.blocks.iter().find_map(|block| Some((block.start, block.heading.field_size?)));
        named.map_or(Ok(Field::rationals()), |(start, size)| {
            Field::finite(size).map_err(|error| self.span.at(start, error))
        })
    }

    /// `a, b, ...`, as in the Atlas.
    pub fn alphabet(&self) -> Result<Alphabet> {
        Alphabet::new(match self.blocks.len() {
            count @ ..=26 => ('a'..='z').take(count).map(String::from).collect(),
            count => (1..=count).map(|number| format!("a{number}")).collect(),
        })
    }

    pub fn representation(&self, algebra: &Algebra, control: &Control) -> Result<Representation> {
        with_field!(algebra.field(), k => {
            let map = |block: &Block| block.map(k, algebra.field()).map_err(|error| self.span.at(block.start, error));
            let maps = self.blocks.iter().map(map).collect::<Result<Vec<_>>>()?;
            self.span.read(|_| Representation::checked(k, algebra, maps, Vec::new(), control))
        })
    }
}

impl Block {
    fn map<K: Arithmetic>(&self, k: &K, field: &Field) -> Result<Map<K>> {
        let Heading { kind, field_size, dimension, .. } = self.heading;
        let in_field = |size| {
            let root = field.primitive_element(size);
            root.ok_or_else(|| Error::input(format!("this matrix lies over GF({size}), but the field is {field}")))
        };
        let root = field_size.map(in_field).transpose()?;
        let entry = |&entry: &i64| match &root {
            Some(root) if kind != Kind::Integers => {
                numbered_element(k, entry.unsigned_abs(), field.characteristic(), root.value::<K>())
            }
            _ if entry < 0 => k.neg(&k.natural(entry.unsigned_abs())),
            _ => k.natural(entry.unsigned_abs()),
        };
        if kind == Kind::Permutation {
            return Ok(Map::Permutation(self.entries.iter().map(|&image| image as usize - 1).collect()));
        }
        let rows = self.entries.chunks(dimension as usize).map(|row| Line::Dense(row.iter().map(entry).collect()));
        Ok(Map::Matrix(rows.collect()))
    }
}

/// The digits of the number, in base p, are the coefficients of a polynomial in the Conway root.
fn numbered_element<K: Arithmetic>(k: &K, number: u64, p: u64, root: &K::Value) -> K::Value {
    if number < p {
        return k.natural(number);
    }
    k.add(&k.mul(&numbered_element(k, number / p, p, root), root), &k.natural(number % p))
}
