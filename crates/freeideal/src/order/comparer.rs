//! Comparison of interned words in constant time, from keys that each node derives from its parent.

use super::{Base, Compare, Comparison, Order, WordHeap};
use crate::error::{Error, Result};
use crate::word::{Side, Tree, Word};
use hashbrown::HashMap;
use std::cmp::Ordering;

/// Long ties are remembered at every depth that is a multiple of this.
const MEMO_SPACING: u32 = 32;

#[derive(Clone, Copy)]
struct Key {
    /// The letters that the base order reads first, as many as fit.
    leading: u64,
    depth: u32,
    component: u32,
}

/// Compares the nodes of one growing tree.
///
/// A caller's order can fail or contradict itself. The first such fault is kept for `check`, and
/// whoever compares must call it before trusting the answers.
pub(crate) struct Comparer {
    order: Order,
    compare: Compare,
    /// Whether the keys alone decide: no grades, no callback, words first.
    is_plain: bool,
    from_the_end: bool,
    letter_bits: u32,
    keys: Vec<Key>,
    /// For each node, its trace under each grade.
    traces: Vec<u128>,
    ties: HashMap<(u32, u32), Ordering>,
    fault: Option<Error>,
    failed: bool,
}

impl Comparer {
    pub fn new(order: &Order, compare: Compare) -> Self {
        Self {
            order: order.clone(),
            compare,
            is_plain: order.rules().layers.is_empty() && !order.is_custom() && compare == Compare::Term,
            from_the_end: matches!(order.rules().base, Base::Shortlex { from_the_end: true, .. }),
            letter_bits: (2 * order.alphabet().rank().max(1) - 1).ilog2() + 1,
            keys: Vec::new(),
            traces: Vec::new(),
            ties: HashMap::new(),
            fault: None,
            failed: false,
        }
    }

    pub fn is_custom(&self) -> bool {
        self.order.is_custom()
    }

    pub fn check(&mut self) -> Result<()> {
        match self.failed {
            false => Ok(()),
            true => Err(self.fault.take().unwrap_or_else(|| Error::input("the supplied order failed earlier"))),
        }
    }

    #[inline]
    pub fn less(&mut self, tree: &Tree, a: u32, b: u32) -> bool {
        self.compare(tree, a, b).is_lt()
    }

    #[inline]
    pub fn compare(&mut self, tree: &Tree, a: u32, b: u32) -> Ordering {
        if a.max(b) as usize >= self.keys.len() {
            self.catch_up(tree);
        }
        let (x, y) = (self.keys[a as usize], self.keys[b as usize]);
        let wide = |key: Key| u128::from(key.depth) << 64 | u128::from(key.leading);
        if self.is_plain && wide(x) != wide(y) { wide(x).cmp(&wide(y)) } else { self.compare_fully(tree, a, b) }
    }

    /// The position of the term with the greatest word.
    pub fn head<V>(&mut self, tree: &Tree, terms: &[(u32, V)]) -> Option<usize> {
        (0..terms.len()).reduce(|head, next| if self.less(tree, terms[head].0, terms[next].0) { next } else { head })
    }

    pub fn sort(&mut self, tree: &Tree, nodes: &mut [u32]) {
        if self.is_plain && nodes.len() > 256 {
            // With the keys at hand, only their ties need to look anything up.
            self.catch_up(tree);
            let mut keyed: Vec<_> = nodes.iter().map(|&node| (self.keys[node as usize], node)).collect();
            keyed.sort_unstable_by(|(x, a), (y, b)| {
                (x.depth, x.leading).cmp(&(y.depth, y.leading)).then_with(|| self.compare_fully(tree, *a, *b))
            });
            return nodes.iter_mut().zip(keyed).for_each(|(node, entry)| *node = entry.1);
        } else if !self.is_custom() {
            return nodes.sort_by(|&a, &b| self.compare(tree, a, b));
        }
        // The standard sort may panic on an inconsistent order.
        let mut heap = WordHeap::default();
        nodes.iter().for_each(|&node| heap.push(node, self, tree));
        nodes.fill_with(|| heap.pop(self, tree).expect("as many as were pushed"));
    }

    fn catch_up(&mut self, tree: &Tree) {
        let (compiled, known) = (&self.order.0.compiled, self.keys.len() as u32);
        let (count, bits) = (compiled.grades.len(), self.letter_bits);
        self.keys.reserve(tree.len() - known as usize);
        for node in known..tree.len() as u32 {
            let Some((parent, letter)) = tree.split(node) else {
                self.keys.push(Key { leading: 0, depth: 0, component: tree.component_of_root(node) as u32 });
                self.traces.resize(self.traces.len() + count, 0);
                continue;
            };
            let (Key { leading, depth, component }, place) =
                (self.keys[parent as usize], compiled.places[letter.code()]);
            let on_top = u64::from(place) << (64 - bits);
            let leading = match self.from_the_end {
                true => on_top | leading >> bits,
                false => leading | on_top.checked_shr(depth.saturating_mul(bits)).unwrap_or(0),
            };
            self.keys.push(Key { leading, depth: depth + 1, component });
            for (index, grade) in compiled.grades.iter().enumerate() {
                self.traces.push(grade.advance(self.traces[parent as usize * count + index], letter));
            }
        }
        if self.is_custom() {
            for node in known..tree.len() as u32 {
                if let Some((parent, _)) = tree.split(node) {
                    self.compare_fully(tree, parent, node);
                    self.compare_fully(tree, node, parent);
                }
            }
        }
    }

    fn compare_fully(&mut self, tree: &Tree, a: u32, b: u32) -> Ordering {
        let (x, y) = (self.keys[a as usize], self.keys[b as usize]);
        let by_component = y.component.cmp(&x.component);
        if a == b || self.compare == Compare::Position && by_component.is_ne() {
            return by_component;
        }
        let grades = &self.order.0.compiled.grades;
        let trace = |node: u32, index: usize| self.traces[node as usize * grades.len() + index];
        let mut by_grades =
            grades.iter().enumerate().map(|(index, grade)| grade.compare(trace(a, index), trace(b, index)));
        if let Some(decided) = by_grades.find(|ordering| ordering.is_ne()) {
            return decided;
        }
        if let (Base::Custom(comparison), false) = (&self.order.rules().base, self.failed) {
            match self.ask(&**comparison, &tree.spell(a).1, &tree.spell(b).1) {
                Ok(ordering) => return ordering.then(by_component),
                Err(fault) => (self.fault, self.failed) = (Some(fault), true),
            }
        }
        let by_key = (x.depth, x.leading).cmp(&(y.depth, y.leading));
        let is_whole = x.depth <= 64 / self.letter_bits;
        if by_key.is_ne() || is_whole { by_key } else { self.compare_letters(tree, a, b) }.then(by_component)
    }

    /// Compares two long words of one length. The memo keeps words that grow side by side linear.
    fn compare_letters(&mut self, tree: &Tree, mut a: u32, mut b: u32) -> Ordering {
        let places = &self.order.0.compiled.places;
        let (mut steps, mut passed) = (0, Vec::new());
        // The verdict on the prefixes that are left, and on the letters climbed since the last milestone.
        let (mut on_prefixes, mut on_letters) = (Ordering::Equal, Ordering::Equal);
        while let (true, Some((a_parent, x)), Some((b_parent, y))) = (a != b, tree.split(a), tree.split(b)) {
            if tree.depth(a).is_multiple_of(MEMO_SPACING) && steps >= 8 {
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
            (a, b, steps) = (a_parent, b_parent, steps + 1);
        }
        if self.ties.len() > tree.len() {
            self.ties.clear();
        }
        passed.into_iter().rfold(on_prefixes.then(on_letters), |verdict, (pair, on_later_letters)| {
            self.ties.insert(pair, verdict);
            verdict.then(on_later_letters)
        })
    }

    fn ask(&self, comparison: &Comparison, a: &Word, b: &Word) -> Result<Ordering> {
        if a == b {
            return Ok(Ordering::Equal);
        }
        let side = self.order.side();
        let (x, y) = (a.clone().oriented(side), b.clone().oriented(side));
        let ordering = comparison(&x, &y).map_err(Error::callback)?;
        let (low, high, written) = if ordering.is_gt() { (b, a, [y, x]) } else { (a, b, [x, y]) };
        if ordering.is_ne() && !low.letters().starts_with(high.letters()) {
            return Ok(ordering);
        }
        let [low, high] = written.map(|word| self.order.alphabet().spell(word.letters()));
        let part = if side == Side::Left { "suffix" } else { "prefix" };
        Err(Error::input(match ordering {
            Ordering::Equal => format!("the supplied order is not an exposure order: it calls {low} and {high} equal"),
            _ => format!("the supplied order is not an exposure order: it puts {low} before its {part} {high}"),
        }))
    }
}
