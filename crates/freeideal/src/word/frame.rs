//! Sides and roots. The mathematics is written for right ideals and for orders that start at the
//! identity; this file alone turns the other cases into that one.
//!
//! A word has three forms:
//!
//! - as *written*, in texts and in the public interface;
//! - as *read*, which on the left side is backwards. Elements store this form;
//! - as a *path*: the letters, as read, that lead to it from the order's root. The engine sees only these.

use super::forest::Forest;
use super::letter::Letter;
use super::reduced::Word;
use super::tree::{Tree, WordId};
use crate::error::Result;
use crate::index::Table;

/// The side on which coefficients multiply. On the left, everything is mirrored: words are read from the right.
///
/// ```
/// use freeideal::{Algebra, Control, Field, Side};
///
/// let algebra = Algebra::new(Field::rationals(), ["x", "y"])?.with_side(Side::Left)?;
/// let ideal = algebra.ideal(&[algebra.parse("x - 1")?])?;
/// assert!(ideal.contains(&algebra.parse("y*(x - 1)")?, &Control::new())?);
/// assert!(!ideal.contains(&algebra.parse("(x - 1)*y")?, &Control::new())?);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// Right ideals, generated as `f*A`.
    #[default]
    Right,
    /// Left ideals, generated as `A*f`.
    Left,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Right { Self::Left } else { Self::Right }
    }
}

/// The side from which words are read, and the root from which they are counted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    side: Side,
    /// As read.
    root: Word,
}

impl Frame {
    /// The root is given as written.
    pub fn new(side: Side, root: &Word) -> Self {
        let unrooted = Self { side, root: Word::default() };
        Self { root: unrooted.read(root.clone()), ..unrooted }
    }

    pub fn side(&self) -> Side {
        self.side
    }

    /// Whether words as read differ from words as written.
    pub fn is_mirrored(&self) -> bool {
        self.side == Side::Left
    }

    /// Whether paths differ from words as read.
    pub fn is_rooted(&self) -> bool {
        !self.root.is_empty()
    }

    /// The letters that take a vector of a module to the one at which paths start, as they act.
    pub fn letters_to_root(&self) -> &[Letter] {
        self.root.letters()
    }

    /// The path to the identity.
    pub fn path_to_identity(&self) -> Word {
        self.root.inverse()
    }

    /// Puts the factors of a product, as written, in the order in which they are read; or the other way.
    #[inline]
    pub fn arrange<T>(&self, factors: &mut [T]) {
        if self.is_mirrored() {
            factors.reverse();
        }
    }

    pub fn arranged<T>(&self, mut two: [T; 2]) -> [T; 2] {
        self.arrange(&mut two);
        two
    }

    /// From as written to as read.
    pub fn read(&self, mut word: Word) -> Word {
        self.arrange(&mut word.0);
        word
    }

    /// From as read to as written.
    pub fn write(&self, word: Word) -> Word {
        self.read(word)
    }

    /// From as written to a path.
    pub fn path_to(&self, word: &Word) -> Word {
        self.root.inverse().times(&self.read(word.clone()))
    }

    /// From a path to as written.
    pub fn word_at(&self, path: &Word) -> Word {
        self.write(self.root.times(path))
    }

    /// From a loop at the root, as a path, to the word as written that takes the root along it and back.
    pub fn member_with_loop(&self, path: Word) -> Word {
        self.write(if self.is_rooted() { self.root.times(&path).times(&self.root.inverse()) } else { path })
    }

    /// The last letter of the path to a word. For a head term, this is the paper's HTT.
    pub fn tail(&self, word: &Word) -> Option<Letter> {
        self.path_to(word).letters().last().copied()
    }

    /// Copies a tree of words as read into a forest of paths, and returns the image of each.
    pub fn intern_paths(&self, words: &Tree, paths: &mut Forest) -> Result<Table<WordId, WordId>> {
        let to_identity = self.path_to_identity();
        paths.copy(words, |paths, component| paths.intern(component, &to_identity))
    }

    /// Copies a tree of paths into a forest of words as read, and returns the image of each.
    pub fn intern_words(&self, paths: &Tree, words: &mut Forest) -> Result<Table<WordId, WordId>> {
        words.copy(paths, |words, component| words.intern(component, &self.root))
    }
}
