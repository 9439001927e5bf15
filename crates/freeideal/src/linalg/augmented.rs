//! What goes into an elimination, and what comes out.

use crate::field::{Arithmetic, Sparse};
use crate::index::{Index, index_type};

index_type! {
    /// A coordinate of a finite-dimensional space.
    pub(crate) Column counts "columns"
}

pub(crate) type Vector<K> = Sparse<Column, K>;

/// A row `(key | tag)` of an augmented matrix. It matters only up to a non-zero factor, which lets
/// Q work without fractions.
#[derive(Clone)]
pub(crate) struct Augmented<K: Arithmetic, Key = Column, Tag = Column> {
    pub key: Sparse<Key, K>,
    pub tag: Sparse<Tag, K>,
}

impl<K: Arithmetic, Key, Tag> Default for Augmented<K, Key, Tag> {
    fn default() -> Self {
        Self { key: Vec::new(), tag: Vec::new() }
    }
}

impl<K: Arithmetic, Key: Index, Tag: Index> Augmented<K, Key, Tag> {
    pub fn new(key: Sparse<Key, K>, tag: Sparse<Tag, K>) -> Self {
        Self { key, tag }
    }

    pub fn untagged(key: Sparse<Key, K>) -> Self {
        Self::new(key, Vec::new())
    }

    pub fn len(&self) -> usize {
        self.key.len() + self.tag.len()
    }

    pub(super) fn cast<OtherKey: Index, OtherTag: Index>(self) -> Augmented<K, OtherKey, OtherTag> {
        Augmented::new(cast(self.key), cast(self.tag))
    }
}

/// The same terms under another type of index. It works in place, and so costs nothing.
#[inline]
pub(super) fn cast<I: Index, J: Index, V>(terms: Vec<(I, V)>) -> Vec<(J, V)> {
    terms.into_iter().map(|(index, value)| (index.cast(), value)).collect()
}

pub(crate) enum Outcome<K: Arithmetic, Key = Column, Tag = Column> {
    /// The row is kept. With the earlier pivots, its pivot picks out an invertible minor.
    /// The residual, if asked for, is the row less a combination of the earlier ones.
    Independent { pivot: Key, residual: Option<Augmented<K, Key, Tag>> },
    /// The tag that is left when the earlier rows have cancelled the key.
    Dependent(Sparse<Tag, K>),
}

impl<K: Arithmetic, Key: Index, Tag: Index> Outcome<K, Key, Tag> {
    pub fn pivot(&self) -> Option<Key> {
        match self {
            Self::Independent { pivot, .. } => Some(*pivot),
            Self::Dependent(_) => None,
        }
    }

    pub(super) fn cast<OtherKey: Index, OtherTag: Index>(self) -> Outcome<K, OtherKey, OtherTag> {
        match self {
            Self::Independent { pivot, residual } => {
                Outcome::Independent { pivot: pivot.cast(), residual: residual.map(Augmented::cast) }
            }
            Self::Dependent(tag) => Outcome::Dependent(cast(tag)),
        }
    }
}
