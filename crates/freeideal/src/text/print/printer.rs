//! The printed form of elements, at speed. Whatever is printed reads back as the same thing.

use super::scalars::{Printable, Spelling, write_scalar};
use super::style::{SHORT_WORD, Style, write_short_powers};
use super::styled::render;
use crate::algebra::Algebra;
use crate::element::Element;
use crate::error::Result;
use crate::field::{Ring, Scalar, with_field};
use crate::index::Table;
use crate::word::{Letter, Run, StoredTree, Tree, WordId};
use std::borrow::Cow;
use std::convert::Infallible;
use std::sync::Arc;
use std::{fmt, io};

/// Spellings are kept up to this many bytes in all.
const MOST_KEPT: usize = 1 << 21;
/// A text of this many bytes is handed on.
const PART: usize = 1 << 22;

type Spill<'a, E> = &'a mut dyn FnMut(&mut Vec<u8>) -> Result<(), E>;

/// Prints many elements faster than `Display` does, by keeping the spelling of the words that they share.
///
/// ```
/// use freeideal::{Algebra, Field, Printer};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?;
/// let mut printer = Printer::new();
/// let mut out = Vec::new();
/// for element in algebra.generators() {
///     printer.print(&element.inverse()?, &mut out)?;
///     out.push(b'\n');
/// }
/// assert_eq!(out, b"x^-1\ny^-1\n");
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Default)]
pub struct Printer {
    /// The words and the algebra that the spellings are for.
    source: Option<(Arc<StoredTree>, Algebra)>,
    terms_printed: usize,
    /// It stays empty until words are likely to come again.
    kept: Table<WordId, Kept>,
    spellings: Vec<u8>,
    last: LastWord,
}

/// A word's place in `spellings`, which is short, and its component, which a tree keeps in 32 bits.
#[derive(Clone, Copy, Default)]
struct Kept {
    start: u32,
    /// 0 for a word that is not kept.
    length: u32,
    component: u32,
}

struct Spelled<'a> {
    /// Its first `length` bytes are the word. It may go on.
    text: &'a [u8],
    length: usize,
    component: usize,
}

/// The word that was spelled last. Sorted words share long prefixes, so the next is mostly known.
#[derive(Default)]
struct LastWord {
    component: usize,
    runs: Vec<SpelledRun>,
    text: Vec<u8>,
    /// The runs that the next word does not share, from its last.
    new_runs: Vec<(WordId, Run)>,
}

struct SpelledRun {
    run: Run,
    /// The prefix that ends with it, and the length of its text.
    prefix: WordId,
    text_length: usize,
}

impl LastWord {
    fn move_to(&mut self, tree: &Tree, algebra: &Algebra, word: WordId) {
        if (1..=SHORT_WORD).contains(&tree.depth(word)) && algebra.alphabet().longest_name() == 1 {
            return self.spell_short(tree, algebra, word);
        }
        self.keep_shared_runs(tree, word);
        let is_mirrored = algebra.frame().is_mirrored();
        self.text.truncate(self.runs.last().map_or(0, |last| last.text_length));
        while let Some((prefix, run)) = self.new_runs.pop() {
            if !is_mirrored {
                self.text.extend((!self.runs.is_empty()).then_some(b'*'));
                Style::Plain.write_run(run, algebra.alphabet(), &mut self.text);
            }
            self.runs.push(SpelledRun { run, prefix, text_length: self.text.len() });
        }
        if is_mirrored || self.runs.is_empty() {
            self.text.clear();
            Style::Plain.write_runs(self.runs.iter().rev().map(|last| last.run), algebra.alphabet(), &mut self.text);
        }
    }

    /// Where the runs of a word end is as good as random, so this takes no branch on it.
    fn spell_short(&mut self, tree: &Tree, algebra: &Algebra, mut word: WordId) {
        let mut letters = [Letter(0); SHORT_WORD];
        let letters = &mut letters[..tree.depth(word)];
        for letter in letters.iter_mut().rev() {
            (word, *letter) = tree.split(word).expect("a letter is left");
        }
        algebra.frame().arrange(letters);
        self.component = tree.component_of_root(word);
        self.runs.clear();
        self.text.clear();
        if !write_short_powers(letters, algebra.alphabet(), &mut self.text) {
            Style::Plain.write_runs(Run::all_of(letters), algebra.alphabet(), &mut self.text);
        }
    }

    /// Leaves the runs that the word begins with, and lists its others.
    fn keep_shared_runs(&mut self, tree: &Tree, mut prefix: WordId) {
        while let Some((before, run)) = tree.split_run(prefix) {
            // A word comes after its prefixes in a tree.
            while self.runs.pop_if(|last| last.prefix > prefix).is_some() {}
            if self.runs.last().is_some_and(|last| last.prefix == prefix) {
                return;
            }
            self.new_runs.push((prefix, run));
            prefix = before;
        }
        self.runs.clear();
        self.component = tree.component_of_root(prefix);
    }
}

impl Printer {
    /// A printer that knows no word yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends the printed form, in UTF-8. Only a custom order can make this fail.
    pub fn print(&mut self, element: &Element, out: &mut Vec<u8>) -> Result<()> {
        let Ok(()) = self.print_sorted::<Infallible>(&element.in_order()?, out, &mut |_| Ok(()));
        Ok(())
    }

    /// Appends the printed form of a scalar.
    pub fn print_scalar(&mut self, scalar: &Scalar, out: &mut Vec<u8>) {
        write_scalar(scalar, Style::Plain, out);
    }

    /// As [`print`](Self::print), but `out` is emptied into `sink` whenever it holds some megabytes.
    ///
    /// Words share their prefixes in memory, so the text of an element can be far larger than the element.
    ///
    /// It is public for this project's program alone.
    #[doc(hidden)]
    pub fn print_in_parts(&mut self, element: &Element, out: &mut Vec<u8>, sink: &mut dyn io::Write) -> io::Result<()> {
        let element = element.in_order().map_err(io::Error::other)?;
        self.print_sorted(&element, out, &mut |out| sink.write_all(out).map(|()| out.clear()))
    }

    /// Fetches the words of some short elements that are about to be printed, so that their cache misses overlap.
    ///
    /// It is public for this project's program alone.
    #[doc(hidden)]
    pub fn fetch<'a>(elements: impl Iterator<Item = &'a Element>) {
        const FEW_TERMS: usize = 4;
        /// Shorter prefixes are mostly in the cache.
        const LAST_LETTERS: usize = 5;
        let mut words: Vec<(&Tree, WordId)> = Vec::new();
        for element in elements {
            with_field!(element.algebra().field(), _k: K => {
                words.extend(element.raw::<K>().iter().take(FEW_TERMS).map(|term| (&***element.tree(), term.0)));
            });
        }
        for _ in 0..LAST_LETTERS {
            words.iter_mut().for_each(|(tree, word)| *word = tree.parent(*word).unwrap_or(*word));
        }
        std::hint::black_box(words);
    }

    fn print_sorted<E>(&mut self, element: &InOrder, out: &mut Vec<u8>, spill: Spill<E>) -> Result<(), E> {
        let entries = match element {
            InOrder::Whole(sum) if sum.width() == 1 => return self.print_sum(sum, out, spill),
            InOrder::Whole(vector) => {
                self.print_short_vector(vector, out);
                return Ok(());
            }
            InOrder::Entries(entries) => entries,
        };
        out.push(b'(');
        for (position, entry) in entries.iter().enumerate() {
            out.extend_from_slice(if position > 0 { b", " } else { b"" });
            self.print_sum(entry, out, spill)?;
        }
        out.push(b')');
        Ok(())
    }

    fn print_sum<E>(&mut self, element: &Element, out: &mut Vec<u8>, spill: Spill<E>) -> Result<(), E> {
        self.prepare_for(element);
        let tree: &Tree = element.tree();
        let algebra = element.algebra();
        let spelling = &Spelling::new(algebra.field(), Style::Plain);
        with_field!(algebra.field(), k: K => {
            for (position, (word, value)) in element.raw::<K>().iter().enumerate() {
                write_term(k, value, spelling, &self.spell(tree, algebra, *word), position == 0, out);
                if out.len() >= PART {
                    spill(out)?;
                }
            }
        });
        out.extend(element.is_zero().then_some(b'0'));
        Ok(())
    }

    /// The terms of the components are mixed, so the text of each entry is collected apart.
    fn print_short_vector(&mut self, element: &Element, out: &mut Vec<u8>) {
        self.prepare_for(element);
        let algebra = element.algebra();
        let spelling = &Spelling::new(algebra.field(), Style::Plain);
        let mut entries = vec![Vec::new(); element.width()];
        with_field!(algebra.field(), k: K => {
            for (word, value) in element.raw::<K>() {
                let word = self.spell(element.tree(), algebra, *word);
                let entry = &mut entries[word.component];
                write_term(k, value, spelling, &word, entry.is_empty(), entry);
            }
        });
        entries.iter_mut().filter(|entry| entry.is_empty()).for_each(|entry| entry.push(b'0'));
        out.push(b'(');
        out.extend(entries.join(&b", "[..]));
        out.push(b')');
    }

    fn prepare_for(&mut self, element: &Element) {
        let is_same_source =
            |(tree, algebra): &(_, _)| Arc::ptr_eq(tree, element.tree()) && algebra == element.algebra();
        if !self.source.as_ref().is_some_and(is_same_source) {
            self.source = Some((element.tree().clone(), element.algebra().clone()));
            self.terms_printed = 0;
            self.kept.truncate(0);
            self.spellings.clear();
            self.last.runs.clear();
        }
        self.terms_printed += element.term_count();
        let words = element.tree().len();
        if self.kept.is_empty() && self.terms_printed > 64 && self.terms_printed > 2 * words {
            self.kept.grow(words, Kept::default());
        }
    }

    #[inline(always)]
    fn spell(&mut self, tree: &Tree, algebra: &Algebra, word: WordId) -> Spelled<'_> {
        if let Some(&Kept { start, length: length @ 1.., component }) = self.kept.get(word) {
            let text = &self.spellings[start as usize..];
            return Spelled { text, length: length as usize, component: component as usize };
        }
        self.last.move_to(tree, algebra, word);
        let LastWord { text, component, .. } = &self.last;
        let start = self.spellings.len();
        if let Some(kept) = self.kept.get_mut(word).filter(|_| start + text.len() <= MOST_KEPT) {
            *kept = Kept { start: start as u32, length: text.len() as u32, component: *component as u32 };
            self.spellings.extend_from_slice(text);
        }
        Spelled { text, length: text.len(), component: *component }
    }
}

/// What `append_term` writes in the plain style, with no allocation and no branch on the sign.
#[inline(always)]
fn write_term<K: Printable>(
    k: &K,
    value: &K::Value,
    spelling: &Spelling,
    word: &Spelled,
    is_first: bool,
    out: &mut Vec<u8>,
) {
    if !is_first {
        out.extend_from_slice(b" + ");
    }
    let mut start = out.len();
    let has_minus = k.write_factor(value, spelling, out);
    if !is_first {
        out[start - 2] += (b'-' - b'+') * u8::from(has_minus);
    } else if has_minus {
        out.insert(start, b'-');
        start += 1;
    }
    // No name starts with a digit, so this is the identity.
    if word.text[0] == b'1' {
        return;
    }
    if out[start..] == *b"1" {
        out.truncate(start)
    } else {
        out.push(b'*')
    }
    // A copy of fixed size is a few instructions, where one of any size is a call.
    match word.text.first_chunk::<32>().filter(|_| word.length <= 32) {
        Some(padded) => {
            out.extend_from_slice(padded);
            out.truncate(out.len() - 32 + word.length);
        }
        None => out.extend_from_slice(&word.text[..word.length]),
    }
}

/// An element with its terms sorted. A vector with many letters is taken apart, so that it can be printed in parts.
enum InOrder<'a> {
    Whole(Cow<'a, Element>),
    Entries(Vec<Element>),
}

impl Element {
    fn in_order(&self) -> Result<InOrder<'_>> {
        if self.width() == 1 || self.letter_count() < PART {
            return self.sorted().map(InOrder::Whole);
        }
        let sorted = |entry: &Element| entry.sorted().map(Cow::into_owned);
        self.entries().iter().map(sorted).collect::<Result<_>>().map(InOrder::Entries)
    }

    /// About how long the printed form is, in short terms.
    pub(crate) fn printed_size(&self) -> usize {
        with_field!(self.algebra().field(), k: K => {
            self.raw::<K>().iter().map(|(word, value)| 1 + self.tree().depth(*word) / 8 + k.bits(value) / 64).sum()
        })
    }

    /// The printed form. Unlike `Display`, it reports the failure of a custom order.
    pub fn to_text(&self) -> Result<String> {
        Ok(self.sorted()?.to_string())
    }
}

/// The printed form. A precision, as in `{:.10}`, shows at most that many terms, and cuts long words.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Should a custom order fail, the terms are still right, in the order of storage.
        if let Some(most_terms) = f.precision() {
            return f.write_str(&render(&self.sorted().unwrap_or(Cow::Borrowed(self)), Some(most_terms), Style::Plain));
        }
        let element = self.in_order().unwrap_or(InOrder::Whole(Cow::Borrowed(self)));
        let mut spill = |text: &mut Vec<u8>| {
            f.write_str(str::from_utf8(text).expect("only whole terms are written")).map(|()| text.clear())
        };
        let mut text = Vec::new();
        Printer::new().print_sorted(&element, &mut text, &mut spill)?;
        spill(&mut text)
    }
}
