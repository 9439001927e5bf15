//! The arithmetic behind expressions, held within the limits.

use crate::algebra::Algebra;
use crate::control::Meter;
use crate::engine::{Row, multiply};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Arithmetic;
use crate::index::{Index, with_room_to_grow};
use crate::linalg::Accumulator;
use crate::text::limits::{Limits, past_limit};
use crate::text::settings::Commutator;
use crate::word::{Forest, Letter, StoredTree, Subtree, Word, WordId};
use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use hashbrown::HashMap;

/// All words hang from the root of component 0; a vector's entries move to their own when it is complete.
pub(super) enum Value<K: Arithmetic> {
    Sum(Row<K>),
    Vector(Vec<Row<K>>),
}

const POWER_STEP: usize = 16;
/// So few words move one by one, for less than it takes to find the prefixes that they share.
const FEW_TERMS: usize = 4;

pub(super) const ROOT: WordId = WordId::FIRST;

pub(super) struct Calculator<'a, K: Arithmetic> {
    pub k: K,
    pub algebra: &'a Algebra,
    pub forest: Forest,
    pub sum: Accumulator<K>,
    pub limits: Limits,
    pub meter: Meter<'a>,
    /// What the words of the forest, and the terms that products have made, may add up to.
    room: u64,
    made: u64,
    /// For each `u * v * u^-1` that has been raised to a power, the words `u * v^e` with e a multiple of `POWER_STEP`.
    /// A polynomial of degree n would otherwise take n^2 / 2 steps.
    powers: HashMap<WordId, Vec<WordId>>,
}

impl<'a, K: Arithmetic> Calculator<'a, K> {
    pub fn new(k: &K, algebra: &'a Algebra, limits: Limits, written: usize, meter: Meter<'a>) -> Result<Self> {
        let mut forest = Forest::new(algebra.rank());
        forest.root(0)?;
        let room = limits.expansion.saturating_add(2 * written as u64 + 64).min(1 << 31);
        Ok(Self {
            k: k.clone(),
            algebra,
            forest,
            sum: Accumulator::new(k),
            limits,
            meter,
            room,
            made: 0,
            powers: HashMap::new(),
        })
    }

    /// Hands out its words, and begins again with the root. No value on them may be used here afterwards.
    pub fn take_words(&mut self) -> Result<StoredTree> {
        let tree = StoredTree::packed(&self.forest, self.algebra.rank());
        self.forest.clear();
        self.forest.root(0)?;
        self.powers.clear();
        self.made += tree.len() as u64;
        Ok(tree)
    }

    /// Refuses, before anything is allocated, to make this many more words or terms.
    #[inline]
    pub fn make_room(&self, more: u64) -> Result<()> {
        match (self.forest.len() as u64 + self.made).saturating_add(more) <= self.room {
            true => self.meter.control.reserve(self.forest.bytes_for(more as usize)),
            false => {
                Err(past_limit("the size of this expression, multiplied out,", "expansion", self.limits.expansion))
            }
        }
    }

    #[inline]
    pub fn check_length(&self, letters: u64) -> Result<()> {
        if letters <= self.limits.word_length {
            Ok(())
        } else {
            Err(past_limit("this word", "word_length", self.limits.word_length))
        }
    }

    pub fn check_digits(&self, digits: u64) -> Result<()> {
        if digits <= self.limits.digits { Ok(()) } else { Err(past_limit("this number", "digits", self.limits.digits)) }
    }

    pub fn check_bits(&self, bits: u64) -> Result<()> {
        self.check_digits(bits / 10 * 3)
    }

    pub fn constant(&self, value: K::Value) -> Row<K> {
        if self.k.is_zero(&value) { Vec::new() } else { vec![(ROOT, value)] }
    }

    pub fn natural(&self, digits: &str) -> Result<UBig> {
        self.check_digits(digits.len() as u64)?;
        digits.parse().map_err(|_| Error::input("an exponent must be an integer"))
    }

    pub fn number(&mut self, text: &str) -> Result<Row<K>> {
        if let Ok(small) = text.parse() {
            self.check_digits(text.len() as u64)?;
            return Ok(self.constant(self.k.natural(small)));
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let fraction = fraction.trim_end_matches('0');
        let numerator = IBig::from(self.natural(&format!("{whole}{fraction}"))?);
        self.meter.spend(text.len())?;
        if fraction.is_empty() {
            return Ok(self.constant(self.k.integer(&numerator)));
        }
        // In lowest terms first, so that 0.5 is refused only where 2 is zero.
        let (numerator, denominator) =
            dashu_ratio::RBig::from_parts(numerator, UBig::from(10u8).pow(fraction.len())).into_parts();
        let inverse = self.inverse(self.constant(self.k.integer(&denominator.into())))?;
        self.product(self.constant(self.k.integer(&numerator)), inverse)
    }

    /// The letters as they are written.
    pub fn word(&mut self, letters: impl Iterator<Item = Letter> + Clone) -> Result<Row<K>> {
        // They are checked before any cancel.
        letters.clone().try_for_each(|letter| self.algebra.alphabet().check_inverses(&[letter]))?;
        let node = self.forest.intern(0, &self.algebra.frame().read(letters.collect()))?;
        self.check_length(self.forest.depth(node) as u64)?;
        Ok(vec![(node, self.k.one())])
    }

    pub fn is_word(&self, terms: &[(WordId, K::Value)]) -> bool {
        matches!(terms, [(_, value)] if self.k.is_one(value))
    }

    pub fn as_word(&self, terms: &Row<K>) -> Option<Word> {
        self.is_word(terms).then(|| self.algebra.frame().write(self.forest.spell(terms[0].0).1))
    }

    pub fn inverse(&mut self, terms: Row<K>) -> Result<Row<K>> {
        match &terms[..] {
            [] => Err(Error::input(format!("division by zero in {}", self.algebra.field()))),
            [(node, value)] => {
                self.make_room(self.forest.depth(*node) as u64)?;
                self.meter.spend(self.forest.depth(*node))?;
                let inverse = self.forest.spell(*node).1.inverse();
                self.algebra.alphabet().check_inverses(inverse.letters())?;
                Ok(vec![(self.forest.intern(0, &inverse)?, self.k.inv(value))])
            }
            _ => Err(Error::input("a sum has no inverse: only a non-zero multiple of a single word is invertible")),
        }
    }

    /// `f * g` on words as read.
    pub fn product(&mut self, mut f: Row<K>, mut g: Row<K>) -> Result<Row<K>> {
        let bits = |terms: &Row<K>| terms.iter().map(|term| self.k.bits(&term.1) as u64).max().unwrap_or(0);
        let bits = bits(&f) + bits(&g);
        self.check_bits(bits)?;
        let growth = |letters: usize| (f.len() as u64).saturating_mul(letters as u64 + g.len() as u64 * (bits / 256));
        if let [(ROOT, factor)] = &f[..] {
            self.make_room(g.len() as u64 * (bits / 256))?;
            self.meter.spend(g.len() + bits as usize)?;
            self.k.scale(&mut g, factor);
            f = g;
        } else if let [(node, factor)] = &g[..] {
            let word = self.forest.spell(*node).1;
            self.make_room(growth(word.len()))?;
            self.meter.spend(f.len() * (1 + word.len()) + bits as usize)?;
            for (own, _) in &mut f {
                *own = self.forest.follow(*own, word.letters().iter().copied())?;
            }
            self.k.scale(&mut f, factor);
        } else {
            let words = Subtree::of_terms(&self.forest, &g);
            self.make_room(growth(words.tree.len()))?;
            multiply(&mut self.forest, &f, &g, &words, &mut self.sum, &mut self.meter)?;
            f = self.sum.drain();
            self.made += f.len() as u64;
        }
        self.made += f.len() as u64 * (bits / 256);
        self.check_length(f.iter().map(|term| self.forest.depth(term.0)).max().unwrap_or(0) as u64)?;
        Ok(f)
    }

    /// The product of the factors as written. It grows words at their ends, whatever the side.
    pub fn multiply(&mut self, mut factors: Vec<Value<K>>) -> Result<Value<K>> {
        self.algebra.frame().arrange(&mut factors);
        let mut factors = factors.into_iter();
        let first = factors.next().unwrap_or_else(|| Value::Sum(self.constant(self.k.one())));
        factors.try_fold(first, |f, g| match (f, g) {
            (Value::Sum(f), Value::Sum(g)) => self.product(f, g).map(Value::Sum),
            (Value::Vector(f), Value::Sum(g)) => {
                f.into_iter().map(|f| self.product(f, g.clone())).collect::<Result<_>>().map(Value::Vector)
            }
            (Value::Sum(f), Value::Vector(g)) => {
                g.into_iter().map(|g| self.product(f.clone(), g)).collect::<Result<_>>().map(Value::Vector)
            }
            _ => Err(Error::input("two vectors cannot be multiplied")),
        })
    }

    /// Of two words with coefficients.
    pub fn commutator(&mut self, f: Row<K>, g: Row<K>, convention: Commutator) -> Result<Value<K>> {
        let mut inverse = |entry: &Row<K>| {
            self.inverse(entry.clone()).map_err(|error| match error.kind() {
                ErrorKind::Input => {
                    error.with_hint("this is the commutator of a group; write a Lie bracket as `x*y - y*x`")
                }
                _ => error,
            })
        };
        let inverses = [inverse(&f)?, inverse(&g)?];
        let factors = if convention == Commutator::InversesFirst { [inverses, [f, g]] } else { [[f, g], inverses] };
        self.multiply(factors.into_iter().flatten().map(Value::Sum).collect())
    }

    pub fn power(&mut self, base: Row<K>, is_negative: bool, exponent: &UBig) -> Result<Row<K>> {
        if exponent.is_zero() {
            return Ok(self.constant(self.k.one()));
        }
        let base = if is_negative { self.inverse(base)? } else { base };
        let small = u64::try_from(exponent).unwrap_or(u64::MAX);
        let [(node, value)] = &base[..] else {
            // All the squares come first: if one is too large, that shows while they are still small.
            let mut squares = vec![base];
            while let Some(last) =
                squares.last().filter(|last| squares.len() <= small.ilog2() as usize && !last.is_empty())
            {
                squares.push(self.product(last.clone(), last.clone())?);
            }
            let mut factors =
                squares.into_iter().enumerate().filter(|(bit, square)| small >> bit & 1 == 1 || square.is_empty());
            return factors.try_fold(self.constant(self.k.one()), |power, (_, square)| self.product(square, power));
        };
        let word = self.forest.spell(*node).1;
        let (shell, core) = word.cyclic_parts();
        let length = (core.len() as u64).saturating_mul(small).saturating_add(2 * shell.len() as u64);
        self.check_length(length)?;
        self.make_room(length)?;
        let value = self.power_of_scalar(value, exponent)?;
        self.made += self.k.bits(&value) as u64 / 256;
        let exponent = if core.is_empty() { 0 } else { small as usize };
        let repeated = self.repeat(*node, shell, core, exponent)?;
        Ok(vec![(self.forest.follow_slice(repeated, &word.letters()[word.len() - shell.len()..])?, value)])
    }

    fn power_of_scalar(&mut self, value: &K::Value, exponent: &UBig) -> Result<K::Value> {
        let (k, field) = (&self.k, self.algebra.field());
        if let Some(size) = field.size() {
            return Ok(k.pow(value, exponent % (size - 1)));
        }
        if k.is_one(value) || k.is_one(&k.neg(value)) {
            return Ok(k.pow(value, exponent % 2u64));
        }
        if field.built_tower().is_none() {
            let exponent = u64::try_from(exponent).unwrap_or(u64::MAX);
            self.check_bits((k.bits(value) as u64 - 2).max(1).saturating_mul(exponent))?;
            return Ok(k.pow(value, exponent));
        }
        // A root of unity stays small, and a sum of parameters grows faster than its exponent, so each step is measured.
        // Squaring doubles the digits of each coefficient, and their number for each parameter.
        let growth = 2 << field.parameters().len().min(2);
        let mut power = k.one();
        for bit in (0..exponent.bit_len()).rev() {
            self.check_bits(growth * k.bits(&power) as u64)?;
            self.meter.spend(k.cost(&power, 1))?;
            power = k.mul(&power, &power);
            if exponent.bit(bit) {
                power = k.mul(&power, value);
            }
        }
        Ok(power)
    }

    /// `shell * core^exponent`, for the parts of this word.
    fn repeat(&mut self, word: WordId, shell: &[Letter], core: &[Letter], exponent: usize) -> Result<WordId> {
        let copies = |count: usize| core.iter().copied().cycle().take(count * core.len());
        let mut start = self.forest.follow_slice(ROOT, shell)?;
        if exponent >= POWER_STEP {
            let known = self.powers.entry(word).or_insert_with(|| vec![start]);
            let missing = (exponent + POWER_STEP).saturating_sub(POWER_STEP * known.len()) * core.len();
            if missing > self.forest.len() {
                self.forest.reserve(with_room_to_grow(missing));
            }
            while known.len() <= exponent / POWER_STEP {
                self.meter.spend(POWER_STEP * core.len())?;
                known.push(self.forest.follow(known[known.len() - 1], copies(POWER_STEP))?);
            }
            start = known[exponent / POWER_STEP];
        }
        self.meter.spend(2 * shell.len() + exponent % POWER_STEP * core.len())?;
        self.forest.follow(start, copies(exponent % POWER_STEP))
    }

    /// Adds without combining equal words; `finish` does that.
    pub fn add(&mut self, total: &mut Value<K>, is_negative: bool, mut term: Value<K>) -> Result<()> {
        if is_negative {
            term.entries().iter_mut().flatten().for_each(|term| term.1 = self.k.neg(&term.1));
        }
        match (&mut *total, term) {
            (Value::Sum(terms), term) if terms.is_empty() => *total = term,
            (Value::Sum(terms), Value::Sum(mut more)) => terms.append(&mut more),
            (_, Value::Sum(more)) if more.is_empty() => {}
            (Value::Vector(entries), Value::Vector(more)) if entries.len() == more.len() => {
                entries.iter_mut().zip(more).for_each(|(entry, more)| entry.extend(more));
            }
            (_, mut term) => return Err(different_widths(term.entries().len(), total.entries().len())),
        }
        Ok(())
    }

    pub fn difference(&mut self, mut left: Row<K>, right: &[(WordId, K::Value)]) -> Result<Row<K>> {
        self.meter.make_room::<Row<K>>(right.len())?;
        left.extend(right.iter().map(|(word, value)| (*word, self.k.neg(value))));
        self.sum.combine(&mut left);
        Ok(left)
    }

    pub fn finish(&mut self, mut total: Value<K>) -> Value<K> {
        total.entries().iter_mut().for_each(|terms| self.sum.combine(terms));
        total
    }

    /// The width, and the terms in their components.
    pub fn place(&mut self, value: Value<K>) -> Result<(usize, Row<K>)> {
        let entries = match value {
            Value::Sum(terms) => return Ok((1, terms)),
            Value::Vector(entries) => entries,
        };
        let mut terms = Vec::new();
        for (component, entry) in entries.iter().enumerate().filter(|entry| !entry.1.is_empty()) {
            if entry.len() <= FEW_TERMS {
                for (word, value) in entry {
                    terms.push((self.forest.intern(component, &self.forest.spell(*word).1)?, value.clone()));
                    self.make_room(0)?;
                }
                continue;
            }
            let words = Subtree::of_terms(&self.forest, entry);
            self.make_room(words.tree.len() as u64)?;
            let moved = self.forest.copy(&words.tree, |forest, _| forest.root(component))?;
            terms.extend(words.carry(entry, &moved));
        }
        Ok((entries.len(), terms))
    }
}

pub(super) fn different_widths(found: usize, earlier: usize) -> Error {
    let entries = |width: usize| if width == 1 { "1 entry".to_string() } else { format!("{width} entries") };
    Error::input(format!("this has {}, but what comes before has {}", entries(found), entries(earlier)))
}

impl<K: Arithmetic> Value<K> {
    pub fn entries(&mut self) -> &mut [Row<K>] {
        match self {
            Self::Sum(terms) => std::slice::from_mut(terms),
            Self::Vector(entries) => entries,
        }
    }
}
