//! Sums of sparse vectors in time linear in their terms.

use crate::field::{Arithmetic, Sparse, Term};

/// A vector under construction. It is empty between uses, so one serves many.
#[derive(Clone)]
pub(crate) struct Accumulator<K: Arithmetic> {
    k: K,
    /// For each index, one more than its place in `entries`; 0 if it has none.
    places: Vec<u32>,
    entries: Vec<(u32, K::Sum)>,
}

impl<K: Arithmetic> Accumulator<K> {
    pub fn new(k: &K) -> Self {
        Self { k: k.clone(), places: Vec::new(), entries: Vec::new() }
    }

    pub fn field(&self) -> &K {
        &self.k
    }

    #[cold]
    fn grow(&mut self, index: u32) {
        self.places.resize((2 * self.places.len()).max(index as usize + 64), 0);
    }

    /// The place of an index; `on_new` hears of it if it had none.
    #[inline(always)]
    fn place(&mut self, index: u32, on_new: &mut impl FnMut(u32)) -> usize {
        if index as usize >= self.places.len() {
            self.grow(index);
        }
        let place = &mut self.places[index as usize];
        if *place == 0 {
            self.entries.push((index, K::Sum::default()));
            *place = self.entries.len() as u32;
            on_new(index);
        }
        *place as usize - 1
    }

    #[inline(always)]
    pub fn add_term(&mut self, index: u32, value: &K::Value) {
        let place = self.place(index, &mut |_| {});
        self.k.add_to(&mut self.entries[place].1, value);
    }

    #[inline]
    pub fn touch(&mut self, index: u32) {
        self.place(index, &mut |_| {});
    }

    /// Empties the accumulator, and returns the indices that were touched.
    pub fn drain_indices(&mut self) -> Vec<u32> {
        self.entries.drain(..).map(|(index, _)| index).inspect(|&index| self.places[index as usize] = 0).collect()
    }

    pub fn add(&mut self, terms: &[Term<K>]) {
        terms.iter().for_each(|(index, value)| self.add_term(*index, value));
    }

    #[inline]
    pub fn add_multiple(&mut self, factor: &K::Value, terms: &[Term<K>]) {
        self.add_multiple_noting(factor, terms, |_| {});
    }

    /// As `add_multiple`, telling `on_new` of each index that is touched for the first time.
    #[inline]
    pub fn add_multiple_noting(&mut self, factor: &K::Value, terms: &[Term<K>], mut on_new: impl FnMut(u32)) {
        for (index, value) in terms {
            let place = self.place(*index, &mut on_new);
            self.k.add_product_to(&mut self.entries[place].1, factor, value);
        }
    }

    /// Removes the coefficient of an index that was touched, and returns it unless it is zero.
    #[inline]
    pub fn take(&mut self, index: u32) -> Option<K::Value> {
        let sum = std::mem::take(&mut self.entries[self.places[index as usize] as usize - 1].1);
        Some(self.k.total(sum)).filter(|value| !self.k.is_zero(value))
    }

    /// Empties the accumulator into `terms`, in the order in which indices were first touched.
    pub fn drain_into(&mut self, terms: &mut Sparse<K>) {
        terms.reserve_exact(self.entries.len());
        for (index, sum) in self.entries.drain(..) {
            self.places[index as usize] = 0;
            let value = self.k.total(sum);
            if !self.k.is_zero(&value) {
                terms.push((index, value));
            }
        }
    }

    pub fn drain(&mut self) -> Sparse<K> {
        let mut terms = Vec::new();
        self.drain_into(&mut terms);
        terms
    }

    /// Adds up the terms with equal indices, and drops zeros.
    pub fn combine(&mut self, terms: &mut Sparse<K>) {
        match &terms[..] {
            [] => {}
            [(_, a)] if !self.k.is_zero(a) => {}
            [(i, a), (j, b)] if i != j && !self.k.is_zero(a) && !self.k.is_zero(b) => {}
            _ => {
                self.add(terms);
                terms.clear();
                self.drain_into(terms);
            }
        }
    }
}
