//! Comparison of interned paths in constant time, from keys that each derives from its parent.

use super::exposure::{Compare, Order};
use super::heap::WordHeap;
use super::rules::{Base, Comparison};
use crate::error::{Error, Result};
use crate::index::{Index, Table, with_room_to_grow};
use crate::tuning;
use crate::word::{Letter, Signature, Tree, Word, WordId};
use hashbrown::HashMap;
use std::cmp::Ordering;

/// Long ties are remembered at every depth that is a multiple of this, once this many letters were climbed.
const MEMO_SPACING: usize = 32;
const MEMO_FROM: usize = 8;

#[derive(Clone, Copy)]
struct Key {
    /// The letters that the base order reads first, as many as fit.
    leading: u64,
    // A tree keeps both in 32 bits.
    depth: u32,
    component: u32,
}

impl Key {
    /// Keys that differ in this are ordered by it, as far as the base order goes.
    #[inline(always)]
    fn number(self) -> u128 {
        u128::from(self.depth) << 64 | u128::from(self.leading)
    }
}

/// Compares the words of one growing tree.
///
/// A caller's order can fail or contradict itself. The first such fault is kept for `check`, and
/// whoever compares must call it before trusting the answers.
pub(crate) struct Comparer {
    order: Order,
    compare: Compare,
    /// Whether keys that differ decide: no grades, no callback, words first.
    keys_decide: bool,
    from_the_end: bool,
    letter_bits: u32,
    keys: Table<WordId, Key>,
    /// For each word, its trace under each grade.
    traces: Vec<u128>,
    ties: HashMap<(WordId, WordId), Ordering>,
    fault: Option<Error>,
    has_failed: bool,
}

impl Comparer {
    pub fn new(order: &Order, compare: Compare) -> Self {
        Self {
            order: order.clone(),
            compare,
            keys_decide: order.is_shortlex() && compare == Compare::Term,
            from_the_end: matches!(order.rules().base, Base::Shortlex { from_the_end: true, .. }),
            letter_bits: (2 * order.alphabet().rank().max(1) - 1).ilog2() + 1,
            keys: Table::default(),
            traces: Vec::new(),
            ties: HashMap::new(),
            fault: None,
            has_failed: false,
        }
    }

    pub fn signature(&self) -> &Signature {
        self.order.signature()
    }

    pub fn is_custom(&self) -> bool {
        self.order.is_custom()
    }

    /// What a walk counts for each word. A caller's order takes far longer than a step, and the control must still be
    /// looked at often.
    pub fn work_per_word(&self) -> usize {
        if self.is_custom() { 1024 } else { 16 }
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn check(&mut self) -> Result<()> {
        if !self.has_failed {
            return Ok(());
        }
        Err(self.fault.take().unwrap_or_else(|| Error::input("the supplied order failed earlier")))
    }

    #[inline]
    pub fn less(&mut self, tree: &Tree, a: WordId, b: WordId) -> bool {
        self.compare(tree, a, b).is_lt()
    }

    /// `less` on the words of one tree, as a [`WordHeap`] takes it.
    #[inline]
    pub fn on(&mut self, tree: &Tree) -> impl FnMut(WordId, WordId) -> bool {
        |a, b| self.less(tree, a, b)
    }

    /// For assertions: whether the words ascend strictly. Nothing can be asserted of a caller's order.
    pub fn ascend(&mut self, tree: &Tree, words: impl IntoIterator<Item = WordId>) -> bool {
        self.is_custom() || words.into_iter().collect::<Vec<_>>().is_sorted_by(|&a, &b| self.less(tree, a, b))
    }

    #[inline]
    pub fn compare(&mut self, tree: &Tree, a: WordId, b: WordId) -> Ordering {
        if a.max(b).position() >= self.keys.len() {
            self.learn_new_words(tree);
        }
        let by_keys = self.keys[a].number().cmp(&self.keys[b].number());
        if self.keys_decide && by_keys.is_ne() { by_keys } else { self.compare_fully(tree, a, b) }
    }

    /// Moves the term with the greatest word to the front.
    pub fn put_head_first<V>(&mut self, tree: &Tree, terms: &mut [(WordId, V)]) {
        let greater =
            |best: usize, next: usize| if self.less(tree, terms[best].0, terms[next].0) { next } else { best };
        if let Some(head) = (0..terms.len()).reduce(greater) {
            terms.swap(0, head);
        }
    }

    /// Sorts ascending.
    pub fn sort(&mut self, tree: &Tree, words: &mut [WordId]) -> Result<()> {
        if self.is_custom() {
            // The standard sort may panic on an inconsistent order.
            let mut heap = WordHeap::default();
            words.iter().for_each(|&word| heap.push(word, self.on(tree)));
            words.fill_with(|| heap.pop(self.on(tree)).expect("as many as were pushed"));
        } else if self.keys_decide && words.len() > tuning::KEYED_SORT {
            self.sort_with_keys(tree, words);
        } else {
            words.sort_by(|&a, &b| self.compare(tree, a, b));
        }
        self.check()
    }

    /// With the keys at hand, only their ties need to look anything up.
    fn sort_with_keys(&mut self, tree: &Tree, words: &mut [WordId]) {
        self.learn_new_words(tree);
        let mut keyed: Vec<_> = words.iter().map(|&word| (self.keys[word], word)).collect();
        keyed.sort_unstable_by(|&(x, a), &(y, b)| {
            x.number().cmp(&y.number()).then_with(|| self.compare_fully(tree, a, b))
        });
        for (place, (_, word)) in words.iter_mut().zip(keyed) {
            *place = word;
        }
    }

    /// Derives the keys and traces of the words that the tree has gained.
    fn learn_new_words(&mut self, tree: &Tree) {
        let new_words = WordId::range(self.keys.len()..tree.len());
        let grades = &self.order.compiled().grades;
        self.keys.reserve(if self.keys.is_empty() { with_room_to_grow(tree.len()) } else { new_words.len() });
        for word in new_words.clone() {
            let Some((parent, letter)) = tree.split(word) else {
                self.keys.define(word, Key { leading: 0, depth: 0, component: tree.component_of_root(word) as u32 });
                self.traces.resize(self.traces.len() + grades.len(), 0);
                continue;
            };
            self.keys.define(word, self.key_of_child(self.keys[parent], letter));
            for (index, grade) in grades.iter().enumerate() {
                self.traces.push(grade.advance(self.traces[parent.position() * grades.len() + index], letter));
            }
        }
        if self.is_custom() {
            // Asking both ways records a fault unless each word follows its parent.
            for (word, parent) in new_words.filter_map(|word| Some((word, tree.parent(word)?))) {
                self.compare_fully(tree, parent, word);
                self.compare_fully(tree, word, parent);
            }
        }
    }

    #[inline]
    fn key_of_child(&self, parent: Key, letter: Letter) -> Key {
        let place = self.order.compiled().places[letter.code()];
        let on_top = u64::from(place) << (64 - self.letter_bits);
        let leading = if self.from_the_end {
            on_top | parent.leading >> self.letter_bits
        } else {
            parent.leading | on_top.checked_shr(parent.depth.saturating_mul(self.letter_bits)).unwrap_or(0)
        };
        Key { leading, depth: parent.depth + 1, ..parent }
    }

    fn compare_fully(&mut self, tree: &Tree, a: WordId, b: WordId) -> Ordering {
        let by_component = self.keys[b].component.cmp(&self.keys[a].component);
        if a == b || self.compare == Compare::Position && by_component.is_ne() {
            return by_component;
        }
        self.compare_grades(a, b).then_with(|| self.compare_by_base(tree, a, b)).then(by_component)
    }

    #[inline]
    fn compare_grades(&self, a: WordId, b: WordId) -> Ordering {
        let grades = &self.order.compiled().grades;
        let trace = |word: WordId, index: usize| self.traces[word.position() * grades.len() + index];
        let mut verdicts =
            grades.iter().enumerate().map(|(index, grade)| grade.compare(trace(a, index), trace(b, index)));
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// After a caller's order has failed, shortlex stands in for it until someone checks.
    #[inline]
    fn compare_by_base(&mut self, tree: &Tree, a: WordId, b: WordId) -> Ordering {
        if let Base::Custom(comparison) = &self.order.rules().base
            && !self.has_failed
        {
            match self.ask(&**comparison, &tree.spell(a).1, &tree.spell(b).1) {
                Ok(verdict) => return verdict,
                Err(fault) => self.fault = Some(fault),
            }
            self.has_failed = true;
        }
        let by_keys = self.keys[a].number().cmp(&self.keys[b].number());
        let keys_hold_all_letters = self.keys[a].depth <= 64 / self.letter_bits;
        if by_keys.is_ne() || keys_hold_all_letters { by_keys } else { self.compare_letters(tree, a, b) }
    }

    /// Compares two long words of one length. The memo keeps words that grow side by side linear.
    fn compare_letters(&mut self, tree: &Tree, mut a: WordId, mut b: WordId) -> Ordering {
        let places = &self.order.compiled().places;
        // The prefixes to remember, each with the verdict on the letters between it and the one before.
        let mut passed = Vec::new();
        let mut on_prefixes = Ordering::Equal;
        let mut on_letters = Ordering::Equal;
        let mut climbed = 0;
        while a != b
            && let Some((a_parent, x)) = tree.split(a)
            && let Some((b_parent, y)) = tree.split(b)
        {
            if tree.depth(a).is_multiple_of(MEMO_SPACING) && climbed >= MEMO_FROM {
                if let Some(&known) = self.ties.get(&(a, b)) {
                    on_prefixes = known;
                    break;
                }
                passed.push(((a, b), std::mem::replace(&mut on_letters, Ordering::Equal)));
            }
            if x != y {
                on_letters = places[x.code()].cmp(&places[y.code()]);
                if self.from_the_end {
                    break;
                }
            }
            a = a_parent;
            b = b_parent;
            climbed += 1;
        }
        if self.ties.len() > tree.len() {
            self.ties.clear();
        }
        let mut verdict = on_prefixes.then(on_letters);
        for (prefixes, on_later_letters) in passed.into_iter().rev() {
            self.ties.insert(prefixes, verdict);
            verdict = verdict.then(on_later_letters);
        }
        verdict
    }

    /// The caller's verdict on two paths, unless no exposure order could give it.
    fn ask(&self, comparison: &Comparison, a: &Word, b: &Word) -> Result<Ordering> {
        if a == b {
            return Ok(Ordering::Equal);
        }
        let frame = self.order.frame();
        let verdict = comparison(&frame.word_at(a), &frame.word_at(b)).map_err(Error::callback)?;
        let (low, high) = if verdict.is_gt() { (b, a) } else { (a, b) };
        if verdict.is_ne() && !low.letters().starts_with(high.letters()) {
            return Ok(verdict);
        }
        let words = [low, high].map(|path| frame.word_at(path));
        let [low, high] = words.each_ref().map(|word| self.order.alphabet().named(word.letters()));
        let part = if frame.is_mirrored() { "suffix" } else { "prefix" };
        Err(Error::input(match verdict {
            Ordering::Equal => format!("the supplied order is not an exposure order: it calls {low} and {high} equal"),
            _ => format!("the supplied order is not an exposure order: it puts {low} before its {part} {high}"),
        }))
    }
}
