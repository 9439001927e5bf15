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
    spellings: String,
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
    text: String,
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
            self.text = algebra.alphabet().spell(&self.letters.iter().rev().copied().collect::<Vec<_>>());
            return;
        }
        let (begin, length) = shared.checked_sub(1).map_or((0, 0), |last| self.runs[last]);
        self.text.truncate(length);
        self.runs.truncate(begin);
        for run in self.letters[begin..].chunk_by(|a, b| a == b) {
            self.runs.resize(self.runs.len() + run.len(), (self.runs.len(), self.text.len()));
            if !self.text.is_empty() {
                self.text.push('*');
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

    /// Appends the printed form. Only a custom order can make this fail.
    pub fn print(&mut self, element: &Element, out: &mut String) -> Result<()> {
        self.print_stored(&*element.sorted()?, out);
        Ok(())
    }

    fn print_stored(&mut self, element: &Element, out: &mut String) {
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
            (out.len(), vec![String::new(); if element.width() == 1 { 0 } else { element.width() }]);
        with_field!(algebra.field(), k: K => {
            for (node, value) in element.raw::<K>() {
                let (spelling, component) = self.spell(tree, algebra, *node);
                let (out, start) = entries.get_mut(component).map_or((&mut *out, start), |entry| (entry, 0));
                write_term(k, value, spelling, out.len() == start, out);
            }
        });
        if element.width() != 1 {
            let entries: Vec<&str> = entries.iter().map(|entry| if entry.is_empty() { "0" } else { entry }).collect();
            out.extend(["(", &entries.join(", "), ")"]);
        } else if element.is_zero() {
            out.push('0');
        }
    }

    #[inline]
    fn spell(&mut self, tree: &Tree, algebra: &Algebra, node: u32) -> (&str, usize) {
        if let Some(&(start, length @ 1.., component)) = self.known.get(node as usize) {
            return (&self.spellings[start as usize..][..length as usize], component as usize);
        }
        self.last.move_to(tree, algebra, node);
        let (start, Speller { text, component, .. }) = (self.spellings.len(), &self.last);
        if let Some(known) = self.known.get_mut(node as usize).filter(|_| start + text.len() <= MOST_KEPT) {
            *known = (start as u32, text.len() as u32, *component as u32);
            self.spellings.push_str(text);
        }
        (text, *component)
    }
}

#[inline]
fn write_term<K: Arithmetic>(k: &K, value: &K::Value, word: &str, is_first: bool, out: &mut String) {
    let is_negative = k.is_negative(value);
    match is_first {
        true => out.extend(is_negative.then_some('-')),
        false => out.push_str(&" + - "[2 * usize::from(is_negative)..][..3]),
    }
    let start = out.len();
    k.write_magnitude(value, out);
    if word != "1" {
        if out.len() == start + 1 && out.ends_with('1') {
            out.truncate(start)
        } else {
            out.push('*')
        }
        out.push_str(word);
    }
}

impl Element {
    /// The printed form. Unlike `Display`, it reports the failure of a custom order.
    pub fn to_text(&self) -> Result<String> {
        let mut text = String::new();
        Printer::new().print(self, &mut text).map(|()| text)
    }
}

/// The printed form. A precision, as in `{:.10}`, shows at most that many terms, and cuts long words.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Should a custom order fail, the terms are still right, in the order of storage.
        let sorted = self.sorted().unwrap_or(std::borrow::Cow::Borrowed(self));
        let mut text = String::new();
        match f.precision() {
            None => Printer::new().print_stored(&sorted, &mut text),
            Some(most) => text = super::latex::render(&sorted, Some(most), &super::latex::PLAIN),
        }
        f.write_str(&text)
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
