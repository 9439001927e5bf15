//! Word measures on GL_N(q), after Ernst-West, Puder and Seidel (arXiv:2110.11099).
//!
//! Both the expected number of fixed vectors and the q-primitivity rank of `w` are read off the
//! proper ideals that contain `w - 1` and are generated on the path from 1 to `w`.

mod function;
mod search;
mod space;

pub use function::WordMeasure;

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Backend, Scalar, SmallField};
use crate::submodule::Submodule;
use crate::word::{Letter, Word};
use search::{Census, Goal, Search};
use space::{Binary, General, Space};

/// The least rank of a proper ideal in which `w - 1` is not primitive, and the ideals of that rank.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrimitivityRank {
    /// The q-primitivity rank; `None` if it is infinite, which it is just for primitive words.
    pub rank: Option<usize>,
    /// The critical ideals.
    pub critical_ideals: Vec<Submodule>,
}

/// A word as `conjugator * core * conjugator^-1`, oriented, with `core` cyclically reduced.
struct Path<'a> {
    algebra: &'a Algebra,
    conjugator: Word,
    core: &'a [Letter],
    /// The core on the generators that occur in it, renumbered from 0.
    steps: Vec<Letter>,
    generators: usize,
}

/// Runs generic code on the path of a word and the vector space that suits its field.
macro_rules! on_path {
    ($algebra:expr, $word:expr, |$path:ident, $space:ident| $body:expr) => {{
        $algebra.alphabet().check($word)?;
        let oriented = $word.clone().oriented($algebra.side());
        let $path = Path::new($algebra, &oriented);
        match $path.field()? {
            k if k.size() == 2 => {
                let $space = $path.fitting(Binary)?;
                $body
            }
            k => {
                let $space = $path.fitting(General::new(k, $path.steps.len()))?;
                $body
            }
        }
    }};
}

impl Algebra {
    /// The expected number of vectors that the word fixes, when its letters are independent
    /// uniform elements of GL_N(q), where the field has q elements.
    pub fn word_measure(&self, word: &Word, control: &Control) -> Result<WordMeasure> {
        on_path!(self, word, |path, space| {
            let size = space.size().into();
            if path.steps.is_empty() {
                return Ok(WordMeasure::of_identity(size));
            }
            let census =
                Search::new(&space, &path.steps, path.generators, Goal::Count).run(control, &|_| Ok(None::<()>))?;
            Ok(WordMeasure::from_census(size, &census.shapes))
        })
    }

    /// The q-primitivity rank and the critical ideals. It deepens on the rank, so it reaches far
    /// longer words than [`word_measure`](Self::word_measure).
    pub fn primitivity_rank(&self, word: &Word, control: &Control) -> Result<PrimitivityRank> {
        if word.is_empty() {
            return Ok(PrimitivityRank { rank: Some(0), critical_ideals: vec![self.ideal(&[])?] });
        }
        on_path!(self, word, |path, space| path.critical(&space, control))
    }
}

impl<'a> Path<'a> {
    fn new(algebra: &'a Algebra, word: &'a Word) -> Self {
        let (shell, core) = word.cyclic_parts();
        let mut used: Vec<usize> = core.iter().map(|letter| letter.index()).collect();
        used.sort_unstable();
        used.dedup();
        let renumber =
            |letter: &Letter| Letter(2 * used.partition_point(|&index| index < letter.index()) as u32 + (letter.0 & 1));
        let (conjugator, steps) = (shell.iter().copied().collect(), core.iter().map(renumber).collect());
        Self { algebra, conjugator, core, steps, generators: used.len() }
    }

    fn field(&self) -> Result<&'a SmallField> {
        match &self.algebra.field().0 {
            Backend::Small(k) if k.size() <= 1 << 16 => Ok(k),
            Backend::Rational(_) => {
                Err(Error::input("a word measure needs a finite field").with_hint("name one, such as GF(2)"))
            }
            _ => Err(Error::limit("the field is past the limit for word measures, which is 2^16 elements")),
        }
    }

    fn fitting<S: Space>(&self, space: S) -> Result<S> {
        match self.steps.len() {
            length if length > S::MOST_DIMENSIONS => Err(Error::limit(format!(
                "the word has {length} letters after cyclic reduction, past the limit of {} for word measures over this field",
                S::MOST_DIMENSIONS
            ))),
            _ => Ok(space),
        }
    }

    /// `conjugator * (the sum of multiples of prefixes of the core)`.
    fn element(&self, algebra: &Algebra, terms: impl Iterator<Item = (u32, usize)>) -> Result<Element> {
        algebra.linear_combination(terms.map(|(value, length)| {
            let word = self.conjugator.letters().iter().chain(&self.core[..length]).copied().collect::<Word>();
            (Scalar::new::<SmallField>(algebra.field(), value), word.oriented(algebra.side()))
        }))
    }

    fn critical<S: Space>(&self, space: &S, control: &Control) -> Result<PrimitivityRank> {
        let plain = &self.algebra.plain(self.algebra.side(), self.algebra.compare());
        // A unit multiple of w - 1, so it is primitive just where that is.
        let target = self.element(plain, [(1, self.core.len()), (space.negative(1), 0)].into_iter())?;
        let keep_if_critical = |generators: Vec<Vec<(u32, usize)>>| {
            let generators = generators
                .into_iter()
                .map(|terms| self.element(plain, terms.into_iter()))
                .collect::<Result<Vec<_>>>()?;
            let is_primitive = plain.ideal(&generators)?.is_primitive(&target, control)?;
            (!is_primitive).then(|| self.algebra.ideal(&generators)).transpose()
        };
        // The augmentation ideal of the letters that occur has this rank, and w - 1 is primitive in it only if w is primitive.
        for rank in 1..=self.generators {
            let search = Search::new(space, &self.steps, self.generators, Goal::Critical { rank });
            let Census { found, .. } = search.run(control, &keep_if_critical)?;
            if !found.is_empty() {
                return Ok(PrimitivityRank { rank: Some(rank), critical_ideals: found });
            }
        }
        Ok(PrimitivityRank { rank: None, critical_ideals: Vec::new() })
    }
}
