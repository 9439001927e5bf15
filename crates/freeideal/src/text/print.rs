//! The printed form. Whatever is printed reads back as the same thing.

use crate::algebra::Algebra;
use crate::element::Element;
use crate::error::Result;
use crate::field::{Arithmetic, with_field};
use crate::submodule::Submodule;
use crate::word::{Letter, NONE, Side, Tree, Word};
use std::fmt;
use std::sync::Arc;

/// Spellings are kept up to this many bytes in all.
const MOST_KEPT: usize = 1 << 21;
/// A shortened element shows this many letters of a word.
pub(super) const LETTERS_SHOWN: usize = 120;

/// Prints many elements faster than `Display` does, by keeping the spelling of the words that they share.
#[derive(Default)]
pub struct Printer {
    /// The words and the algebra that the spellings are for.
    source: Option<(Arc<Tree>, Algebra)>,
    terms_printed: usize,
    /// For each word, its start and length in `spellings`, and its component. The length 0 means unknown.
    known: Vec<(u32, u32, u32)>,
    spellings: Vec<u8>,
    last: Speller,
}

/// The word that was spelled last. Sorted words share long prefixes, so the next is mostly known.
#[derive(Default)]
struct Speller {
    component: usize,
    nodes: Vec<u32>,
    letters: Vec<Letter>,
    /// For each letter, where its run begins among the letters, and the length of the text before that run.
    runs: Vec<(usize, usize)>,
    text: Vec<u8>,
}

impl Speller {
    fn move_to(&mut self, tree: &Tree, algebra: &Algebra, mut node: u32) {
        let mut shared = tree.depth(node) as usize;
        self.nodes.resize(shared, NONE);
        self.letters.resize(shared, Letter(0));
        while let Some((parent, letter)) = tree.split(node).filter(|_| self.nodes[shared - 1] != node) {
            shared -= 1;
            (self.nodes[shared], self.letters[shared], node) = (node, letter, parent);
        }
        if shared == 0 {
            self.component = tree.component_of_root(node);
        }
        if algebra.side() == Side::Left || self.letters.is_empty() {
            self.text = algebra.alphabet().spell(&self.letters.iter().rev().copied().collect::<Vec<_>>()).into_bytes();
            return;
        }
        let (begin, length) = shared.checked_sub(1).map_or((0, 0), |last| self.runs[last]);
        self.text.truncate(length);
        self.runs.truncate(begin);
        for run in self.letters[begin..].chunk_by(|a, b| a == b) {
            let start = (self.runs.len(), self.text.len());
            run.iter().for_each(|_| self.runs.push(start));
            if !self.text.is_empty() {
                self.text.push(b'*');
            }
            algebra.alphabet().write_run(run, &mut self.text);
        }
    }
}

impl Printer {
    /// A printer that knows no word yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends the printed form, in UTF-8. Only a custom order can make this fail.
    pub fn print(&mut self, element: &Element, out: &mut Vec<u8>) -> Result<()> {
        self.print_stored(&*element.sorted()?, out);
        Ok(())
    }

    fn print_stored(&mut self, element: &Element, out: &mut Vec<u8>) {
        let (tree, algebra) = (element.tree(), element.algebra());
        if !self.source.as_ref().is_some_and(|source| Arc::ptr_eq(&source.0, tree) && source.1 == *algebra) {
            (self.source, self.terms_printed) = (Some((tree.clone(), algebra.clone())), 0);
            self.known.clear();
            self.spellings.clear();
            self.last.nodes.clear();
        }
        // The table pays only once words are likely to come again.
        self.terms_printed += element.term_count();
        if self.known.is_empty() && self.terms_printed > 64 && 4 * self.terms_printed > tree.len() {
            self.known.resize(tree.len(), (0, 0, 0));
        }
        let (start, mut entries) =
            (out.len(), vec![Vec::new(); if element.width() == 1 { 0 } else { element.width() }]);
        with_field!(algebra.field(), k: K => {
            for (node, value) in element.raw::<K>() {
                let (spelling, length, component) = self.spell(tree, algebra, *node);
                let (out, start) = entries.get_mut(component).map_or((&mut *out, start), |entry| (entry, 0));
                write_term(k, value, out.len() == start, spelling, length, out);
            }
        });
        if element.width() != 1 {
            entries.iter_mut().filter(|entry| entry.is_empty()).for_each(|entry| entry.push(b'0'));
            out.extend([&b"("[..], &entries.join(&b", "[..]), b")"].into_iter().flatten());
        } else if element.is_zero() {
            out.push(b'0');
        }
    }

    /// Bytes that begin with the word's spelling, its length, and the word's component.
    #[inline(always)]
    fn spell(&mut self, tree: &Tree, algebra: &Algebra, node: u32) -> (&[u8], usize, usize) {
        if let Some(&(start, length @ 1.., component)) = self.known.get(node as usize) {
            return (&self.spellings[start as usize..], length as usize, component as usize);
        }
        self.last.move_to(tree, algebra, node);
        let (start, Speller { text, component, .. }) = (self.spellings.len(), &self.last);
        if let Some(known) = self.known.get_mut(node as usize).filter(|_| start + text.len() <= MOST_KEPT) {
            *known = (start as u32, text.len() as u32, *component as u32);
            self.spellings.extend_from_slice(text);
        }
        (text, text.len(), *component)
    }
}

#[inline(always)]
fn write_term<K: Arithmetic>(k: &K, value: &K::Value, is_first: bool, word: &[u8], length: usize, out: &mut Vec<u8>) {
    let is_negative = k.is_negative(value);
    match is_first {
        true => out.extend(is_negative.then_some(b'-')),
        false => out.extend_from_slice(&[b' ', b'+' + 2 * u8::from(is_negative), b' ']),
    }
    let start = out.len();
    k.write_magnitude(value, out);
    if word[0] != b'1' {
        if out[start..] == *b"1" {
            out.truncate(start)
        } else {
            out.push(b'*')
        }
        // A copy of fixed size is a few instructions, where one of any size is a call.
        match word.first_chunk::<32>().filter(|_| length <= 32) {
            Some(padded) => {
                out.extend_from_slice(padded);
                out.truncate(out.len() - 32 + length);
            }
            None => out.extend_from_slice(&word[..length]),
        }
    }
}

impl Element {
    /// The printed form. Unlike `Display`, it reports the failure of a custom order.
    pub fn to_text(&self) -> Result<String> {
        Ok(self.sorted()?.to_string())
    }
}

/// The printed form. A precision, as in `{:.10}`, shows at most that many terms, and cuts long words.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Should a custom order fail, the terms are still right, in the order of storage.
        let sorted = self.sorted().unwrap_or(std::borrow::Cow::Borrowed(self));
        if f.precision().is_some() {
            return f.write_str(&super::latex::render(&sorted, f.precision(), &super::latex::PLAIN));
        }
        let mut text = Vec::new();
        Printer::new().print_stored(&sorted, &mut text);
        f.write_str(std::str::from_utf8(&text).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Algebra {
    /// The printed form of a word.
    pub fn spell(&self, word: &Word) -> Result<String> {
        self.alphabet().check(word).map(|()| self.alphabet().spell(word.letters()))
    }

    /// The header of a problem file in this algebra, for elements of A^width.
    pub fn header(&self, width: usize) -> String {
        let (field, letters, order, side) = (self.field(), self.letters().join(", "), self.order(), self.side());
        let compare = if width == 1 { String::new() } else { format!("compare: {}\n", self.compare()) };
        format!("field: {field}\nletters: {letters}\norder: {order}\nside: {side}\n{compare}")
    }
}

/// A problem file with the generators as they were given.
impl fmt::Display for Submodule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.algebra().header(self.width()))?;
        // A zero vector keeps the width of a submodule that has no generators.
        let zero = (self.generators().is_empty() && self.width() > 1).then(|| self.algebra().zero_vector(self.width()));
        self.generators().iter().chain(&zero).try_for_each(|generator| writeln!(f, "{generator}"))
    }
}
