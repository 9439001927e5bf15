//! Indices of 32 bits with a type for each kind, and the tables that they look into.
//!
//! An index is stored as its position plus one, so an `Option` of it takes no more room than it does.

use crate::error::{Error, Result};
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::Range;

/// Every position below this has an index.
const CAPACITY: usize = u32::MAX as usize;

#[cfg(debug_assertions)]
thread_local!(static TEST_CAPACITY: std::cell::Cell<usize> = const { std::cell::Cell::new(CAPACITY) });

/// Computes with fewer indices on this thread, so that tests meet their end on small problems.
#[cfg(debug_assertions)]
pub fn with_capacity<T>(capacity: usize, compute: impl FnOnce() -> T) -> T {
    let usual = TEST_CAPACITY.replace(capacity);
    let result = compute();
    TEST_CAPACITY.set(usual);
    result
}

/// A position among `things` in 32 bits, or the error that there are too many of them.
#[inline]
pub(crate) fn narrow(position: usize, things: &'static str) -> Result<u32> {
    #[cfg(debug_assertions)]
    if position >= TEST_CAPACITY.get() {
        return Err(too_many(things));
    }
    if position < CAPACITY { Ok(position as u32) } else { Err(too_many(things)) }
}

#[cold]
fn too_many(things: &str) -> Error {
    Error::limit(format!("the computation is past the limit of 2^32 {things}"))
}

/// The name of one of the things in a list. Indices compare as their positions do.
pub(crate) trait Index: Copy + Ord + Hash + Debug + Send + Sync + 'static {
    /// What it counts, in the plural.
    const THINGS: &'static str;
    const FIRST: Self;

    fn from_ordinal(ordinal: NonZeroU32) -> Self;
    fn ordinal(self) -> NonZeroU32;

    /// The index of a new thing. This is where a list that outgrows 32 bits fails.
    #[inline]
    fn new(position: usize) -> Result<Self> {
        let position = narrow(position, Self::THINGS)?;
        Ok(Self::from_ordinal(NonZeroU32::MIN.saturating_add(position)))
    }

    /// The index of a position that is no greater than one for which `new` has succeeded.
    #[inline]
    fn at(position: usize) -> Self {
        let ordinal = u32::try_from(position + 1).ok().and_then(NonZeroU32::new);
        Self::from_ordinal(ordinal.expect("the length of a list is checked as it grows"))
    }

    /// The indices of positions that have one.
    fn range(positions: Range<usize>) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        positions.map(Self::at)
    }

    #[inline(always)]
    fn position(self) -> usize {
        self.ordinal().get() as usize - 1
    }

    /// The index at the same position in another list.
    #[inline(always)]
    fn cast<J: Index>(self) -> J {
        J::from_ordinal(self.ordinal())
    }
}

/// Declares a type of [`Index`].
macro_rules! index_type {
    ($(#[$doc:meta])* $visibility:vis $name:ident counts $things:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(std::num::NonZeroU32);

        impl $crate::index::Index for $name {
            const THINGS: &'static str = $things;
            const FIRST: Self = Self(std::num::NonZeroU32::MIN);

            #[inline(always)]
            fn from_ordinal(ordinal: std::num::NonZeroU32) -> Self {
                Self(ordinal)
            }

            #[inline(always)]
            fn ordinal(self) -> std::num::NonZeroU32 {
                self.0
            }
        }
    };
}
pub(crate) use index_type;

/// The room for a table of so many things that mostly goes on growing. What is not touched takes no memory, but it does
/// take address space, which `ulimit` can bound.
pub(crate) fn with_room_to_grow(len: usize) -> usize {
    len + len.min(1 << 20)
}

/// A list that only its own type of index can look into.
#[derive(Clone, Debug)]
pub(crate) struct Table<I, T> {
    values: Vec<T>,
    index: PhantomData<I>,
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Self { values: Vec::new(), index: PhantomData }
    }
}

impl<I: Index, T> Table<I, T> {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { values: Vec::with_capacity(capacity), index: PhantomData }
    }

    /// Numbers a list that has had no indices so far.
    pub fn numbering(values: Vec<T>) -> Result<Self> {
        I::new(values.len())?;
        Ok(Self { values, index: PhantomData })
    }

    /// The same value for each of `len` things that have indices.
    pub fn filled(len: usize, value: T) -> Self
    where
        T: Clone,
    {
        Self { values: vec![value; len], index: PhantomData }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn indices(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        I::range(0..self.len())
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone {
        self.indices().zip(&self.values)
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    pub fn into_values(self) -> Vec<T> {
        self.values
    }

    #[inline]
    pub fn get(&self, index: I) -> Option<&T> {
        self.values.get(index.position())
    }

    #[inline]
    pub fn get_mut(&mut self, index: I) -> Option<&mut T> {
        self.values.get_mut(index.position())
    }

    /// The values at indices that ascend strictly, all at once.
    pub fn each_mut(&mut self, ascending: &[I]) -> Vec<&mut T> {
        let mut rest = self.values.iter_mut();
        let mut passed = 0;
        let mut chosen = Vec::with_capacity(ascending.len());
        for index in ascending {
            chosen.extend(rest.nth(index.position() - passed));
            passed = index.position() + 1;
        }
        chosen
    }

    #[inline]
    pub fn push(&mut self, value: T) -> Result<I> {
        let index = I::new(self.len())?;
        self.values.push(value);
        Ok(index)
    }

    /// Appends the value of a thing that has its index from another table.
    #[inline]
    pub fn define(&mut self, index: I, value: T) {
        debug_assert_eq!(index.position(), self.len(), "values are defined in order");
        self.values.push(value);
    }

    /// Appends the values of things whose indices are known to exist.
    #[inline]
    pub fn extend(&mut self, values: impl Iterator<Item = T>) {
        self.values.extend(values);
    }

    pub fn pop(&mut self) -> Option<T> {
        self.values.pop()
    }

    pub fn reserve(&mut self, more: usize) {
        self.values.reserve(more);
    }

    /// How many more values fit before the table has to move.
    pub fn spare(&self) -> usize {
        self.values.capacity() - self.values.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.values.truncate(len);
    }

    /// Gives a value to those of `len` things that have none yet.
    #[inline]
    pub fn grow(&mut self, len: usize, value: T)
    where
        T: Clone,
    {
        if self.len() < len {
            self.values.resize(len, value);
        }
    }
}

/// One value for each of some things that have indices, in their order.
impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<Values: IntoIterator<Item = T>>(values: Values) -> Self {
        Self { values: values.into_iter().collect(), index: PhantomData }
    }
}

impl<I: Index, T> std::ops::Index<I> for Table<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: I) -> &T {
        &self.values[index.position()]
    }
}

impl<I: Index, T> std::ops::IndexMut<I> for Table<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, index: I) -> &mut T {
        &mut self.values[index.position()]
    }
}

/// A value for some indices, in a table that grows with the greatest of them.
#[derive(Clone, Debug)]
pub(crate) struct PartialMap<I, T>(Table<I, Option<T>>);

impl<I, T> Default for PartialMap<I, T> {
    fn default() -> Self {
        Self(Table::default())
    }
}

impl<I: Index, T: Copy> PartialMap<I, T> {
    #[inline]
    pub fn get(&self, index: I) -> Option<T> {
        *self.0.get(index)?
    }

    #[inline]
    pub fn contains(&self, index: I) -> bool {
        self.get(index).is_some()
    }

    #[inline]
    pub fn insert(&mut self, index: I, value: T) {
        self.0.grow(index.position() + 1, None);
        self.0[index] = Some(value);
    }

    pub fn remove(&mut self, index: I) {
        self.0[index] = None;
    }
}

impl<I: Index, T: Copy> FromIterator<(I, T)> for PartialMap<I, T> {
    fn from_iter<Entries: IntoIterator<Item = (I, T)>>(entries: Entries) -> Self {
        let mut map = Self::default();
        for (index, value) in entries {
            map.insert(index, value);
        }
        map
    }
}

/// A set of indices, in a table that grows with the greatest of them.
#[derive(Clone, Debug)]
pub(crate) struct IndexSet<I> {
    is_member: Table<I, bool>,
    len: usize,
}

impl<I> Default for IndexSet<I> {
    fn default() -> Self {
        Self { is_member: Table::default(), len: 0 }
    }
}

impl<I: Index> IndexSet<I> {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn contains(&self, index: I) -> bool {
        self.is_member.get(index) == Some(&true)
    }

    /// Returns whether it is new.
    #[inline]
    pub fn insert(&mut self, index: I) -> bool {
        self.is_member.grow(index.position() + 1, false);
        let is_new = !std::mem::replace(&mut self.is_member[index], true);
        self.len += usize::from(is_new);
        is_new
    }

    /// Its members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        self.is_member.entries().filter_map(|(index, &is_member)| is_member.then_some(index))
    }
}

impl<I: Index> FromIterator<I> for IndexSet<I> {
    fn from_iter<Members: IntoIterator<Item = I>>(members: Members) -> Self {
        let mut set = Self::default();
        members.into_iter().for_each(|member| _ = set.insert(member));
        set
    }
}

/// Classes of indices, by union-find. The representative of a class is its least member.
pub(crate) struct Partition<I> {
    parents: Table<I, I>,
}

impl<I: Index> Partition<I> {
    /// Each of `len` things alone.
    pub fn new(len: usize) -> Self {
        Self { parents: I::range(0..len).collect() }
    }

    pub fn find(&mut self, mut member: I) -> I {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Joins the class of a representative with that of any member, and returns the representative of both.
    #[inline]
    pub fn join(&mut self, representative: I, member: I) -> I {
        if self.parents[member] == representative {
            return representative;
        }
        let other = self.find(member);
        self.parents[representative.max(other)] = representative.min(other);
        representative.min(other)
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::Index;
    use crate::error::ErrorKind;

    index_type!(Thing counts "things");

    #[test]
    fn no_position_is_truncated_to_32_bits() {
        let last = u32::MAX as usize - 1;
        assert_eq!(Thing::new(last).unwrap().position(), last);
        assert_eq!([last + 1, 1 << 32].map(|position| Thing::new(position).unwrap_err().kind()), [ErrorKind::Limit; 2]);
    }
}
