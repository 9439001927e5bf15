//! From a word of an algebra to the search along its path, and from what that finds back to ideals.

use super::function::WordMeasure;
use super::path_module::PrefixSum;
use super::search::{Goal, Search};
use super::space::{Binary, General, Space};
use super::tasks::run;
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Backend, Scalar, SmallField};
use crate::submodule::Submodule;
use crate::word::{Letter, Word};

/// The least rank of a proper ideal in which `w - 1` is not primitive, and the ideals of that rank.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::finite(2)?, ["a", "b"])?;
/// let of = |word| algebra.primitivity_rank(&algebra.parse_word(word)?, &Control::new());
/// assert_eq!(of("a*b")?.rank, None);
/// assert_eq!(of("a^2")?.rank, Some(1));
/// assert_eq!(of("a^2*b^3")?.critical_ideals.len(), 2);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrimitivityRank {
    /// The q-primitivity rank; `None` if it is infinite, which it is just for primitive words.
    pub rank: Option<usize>,
    /// The critical ideals.
    pub critical_ideals: Vec<Submodule>,
}

impl Algebra {
    /// The expected number of vectors that the word fixes, when its letters are independent
    /// uniform elements of GL_N(q), where the field has q elements.
    pub fn word_measure(&self, word: &Word, control: &Control) -> Result<WordMeasure> {
        let path = Path::new(self, word)?;
        match path.field()? {
            k if k.size() == 2 => path.measure(&Binary, control),
            k => path.measure(&General::new(k, path.steps.len()), control),
        }
    }

    /// The q-primitivity rank and the critical ideals. It deepens on the rank, so it reaches far
    /// longer words than [`word_measure`](Self::word_measure).
    pub fn primitivity_rank(&self, word: &Word, control: &Control) -> Result<PrimitivityRank> {
        if word.is_empty() {
            return Ok(PrimitivityRank { rank: Some(0), critical_ideals: vec![self.ideal(&[])?] });
        }
        let path = Path::new(self, word)?;
        match path.field()? {
            k if k.size() == 2 => path.primitivity_rank(&Binary, control),
            k => path.primitivity_rank(&General::new(k, path.steps.len()), control),
        }
    }
}

/// A word, as read, in the form `conjugator * core * conjugator^-1` with `core` cyclically reduced.
struct Path<'a> {
    algebra: &'a Algebra,
    conjugator: Vec<Letter>,
    core: Vec<Letter>,
    /// The core on the generators that occur in it, renumbered from 0.
    steps: Vec<Letter>,
    generators: usize,
}

impl<'a> Path<'a> {
    fn new(algebra: &'a Algebra, word: &Word) -> Result<Self> {
        algebra.alphabet().check(word)?;
        let word = algebra.frame().read(word.clone());
        let (conjugator, core) = word.cyclic_parts();
        let mut used: Vec<usize> = core.iter().map(|letter| letter.index()).collect();
        used.sort_unstable();
        used.dedup();
        let renumber = |letter: &Letter| {
            let generator = Letter::generator(used.partition_point(|&index| index < letter.index()));
            if letter.is_inverse() { generator.inverse() } else { generator }
        };
        let steps = core.iter().map(renumber).collect();
        Ok(Self { algebra, conjugator: conjugator.to_vec(), core: core.to_vec(), steps, generators: used.len() })
    }

    fn field(&self) -> Result<&'a SmallField> {
        match &self.algebra.field().0 {
            Backend::Small(k) if k.size() <= General::MOST_SCALARS => Ok(k),
            Backend::Rational(_) => {
                Err(Error::input("a word measure needs a finite field").with_hint("name one, such as GF(2)"))
            }
            _ => Err(Error::limit("the field is past the limit for word measures, which is 2^16 elements")),
        }
    }

    fn check_length<S: Space>(&self) -> Result<()> {
        if self.steps.len() <= S::MOST_DIMENSIONS {
            return Ok(());
        }
        Err(Error::limit(format!(
            "the word has {} letters after cyclic reduction, past the limit of {} for word measures over this field",
            self.steps.len(),
            S::MOST_DIMENSIONS
        )))
    }

    fn measure<S: Space>(&self, space: &S, control: &Control) -> Result<WordMeasure> {
        self.check_length::<S>()?;
        let q = space.size().into();
        if self.steps.is_empty() {
            return Ok(WordMeasure::of_identity(q));
        }
        let findings = run(Search::<S, ()>::new(space, &self.steps, self.generators, Goal::Count), control)?;
        Ok(WordMeasure::from_counts(q, &findings.counts))
    }

    fn primitivity_rank<S: Space>(&self, space: &S, control: &Control) -> Result<PrimitivityRank> {
        self.check_length::<S>()?;
        let plain = &self.algebra.plain(self.algebra.side(), self.algebra.compare());
        // A unit multiple of w - 1, so it is primitive just where that is.
        let target = self.element(plain, vec![(self.core.len(), 1), (0, space.negative(1))])?;
        // The search would have to go through every rank to find nothing.
        let letters: Vec<_> = self.core.iter().map(|&letter| Word::from_iter([letter])).collect();
        let core = plain.word(&plain.frame().write(self.core.iter().copied().collect()))?;
        if plain.subgroup_ideal(&letters)?.is_primitive(&core.minus(&plain.one())?, control)? {
            return Ok(PrimitivityRank { rank: None, critical_ideals: Vec::new() });
        }
        let keep_if_critical = |basis: Vec<PrefixSum>| {
            let basis = basis.into_iter().map(|sum| self.element(plain, sum)).collect::<Result<Vec<_>>>()?;
            let is_primitive = plain.ideal(&basis)?.is_primitive(&target, control)?;
            (!is_primitive).then(|| self.algebra.ideal(&basis)).transpose()
        };
        // The augmentation ideal of the letters that occur has the last rank, and w - 1 is primitive in it only if w is primitive.
        for rank in 1..=self.generators {
            let goal = Goal::Critical { rank, filter: &keep_if_critical };
            let critical_ideals = run(Search::new(space, &self.steps, self.generators, goal), control)?.kept;
            if !critical_ideals.is_empty() {
                return Ok(PrimitivityRank { rank: Some(rank), critical_ideals });
            }
        }
        unreachable!("the augmentation ideal is critical, if no ideal of a lower rank is")
    }

    /// `conjugator * sum`, for a sum of multiples of prefixes of the core.
    fn element(&self, algebra: &Algebra, sum: PrefixSum) -> Result<Element> {
        algebra.linear_combination(sum.into_iter().map(|(length, value)| {
            let word = self.conjugator.iter().chain(&self.core[..length]).copied().collect();
            (Scalar::new::<SmallField>(algebra.field(), value), algebra.frame().write(word))
        }))
    }
}
