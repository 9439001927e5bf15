//! The expected number of fixed vectors, as a rational function of X = q^N.

use super::census::Census;
use super::shortened::{Shortened, small_field};
use super::space::with_space;
use super::{ideals, powers};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Remedy, Result};
use crate::field::{Integers, Polynomial, Scalar};
use crate::word::Word;
use dashu_int::IBig;
use dashu_ratio::RBig;

/// The work grows like q^(length^2 / 4), so on two generators no word comes near this length.
const LONGEST: usize = 63;

/// E_w\[fix\] on GL_N(q): a rational function of X = q^N in lowest terms, with a monic denominator.
///
/// ```
/// use freeideal::{Algebra, Control, Field};
///
/// let algebra = Algebra::new(Field::finite(2)?, ["a", "b"])?;
/// let measure = algebra.word_measure(&algebra.parse_word("a^2*b^3")?, &Control::new())?;
/// assert_eq!(measure.to_string(), "(2*X - 2)/(X - 2)");
/// assert_eq!(measure.valid_from(), 3);
/// assert_eq!(measure.at(3).unwrap().to_string(), "7/3");
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordMeasure {
    q: u64,
    numerator: Polynomial<IBig>,
    denominator: Polynomial<IBig>,
    valid_from: usize,
    ideal_count: u64,
}

impl Algebra {
    /// The expected number of vectors that the word fixes, when its letters are independent
    /// uniform elements of GL_N(q), where the field has q elements.
    pub fn word_measure(&self, word: &Word, control: &Control) -> Result<WordMeasure> {
        let k = small_field(self)?;
        let shortened = Shortened::new(self, word, control)?;
        shortened.check_length(LONGEST, "the whole function").map_err(suggest_less)?;
        let cycle = &shortened.cycle;
        let census = match cycle.generators() {
            0 => return Ok(WordMeasure::of_identity(k.size().into())),
            1 => powers::census(k, cycle, &mut control.meter("factor"))?,
            _ => with_space!(k, cycle.len(), |space| ideals::census(space, cycle, cycle.len(), control))
                .map_err(suggest_less)?,
        };
        WordMeasure::of_census(k.size().into(), &census)
    }
}

fn suggest_less(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Limit | ErrorKind::Timeout => error
            .with_hint("the critical ideals and the leading terms are in reach for far longer words")
            .with_remedy(Remedy::AskWithoutFunction),
        _ => error,
    }
}

/// `X - root`.
fn linear(root: IBig) -> Polynomial<IBig> {
    Polynomial::new(vec![-root, IBig::ONE])
}

/// The constant, times `X - root` for each root.
fn with_roots(constant: IBig, roots: impl Iterator<Item = IBig>) -> Polynomial<IBig> {
    roots.fold(Polynomial::constant(constant), |product, root| product.times(&Integers, &linear(root)))
}

impl WordMeasure {
    fn of_identity(q: u64) -> Self {
        let (numerator, denominator) = (linear(IBig::ZERO), Polynomial::constant(IBig::ONE));
        Self { q, numerator, denominator, valid_from: 1, ideal_count: 1 }
    }

    /// 1 for the zero vector, plus `(X)_(dim V) / product of (X)_(dim D_s)` for each ideal, where
    /// `(X)_k = (X - 1)(X - q)...(X - q^(k-1))`.
    fn of_census(q: u64, census: &Census) -> Result<Self> {
        let power = |exponent| IBig::from(q).pow(exponent);
        let greatest = greatest_domains(census);
        let poles = || greatest.iter().flat_map(|&dimension| 0..dimension).map(power);
        let mut denominator = with_roots(IBig::ONE, poles());
        let mut numerator = denominator.clone();
        for (dimensions, count) in census {
            let missing = dimensions.of_domains().zip(&greatest).flat_map(|(own, &greatest)| own..greatest);
            let roots = (0..dimensions.of_space()).chain(missing).map(power);
            numerator = numerator.plus(&Integers, &with_roots(count.clone(), roots));
        }
        // The denominator splits into these factors, so this gives lowest terms.
        for factor in poles().map(linear) {
            if let Some(quotient) = numerator.quotient(&Integers, &factor) {
                numerator = quotient;
                denominator = denominator.quotient(&Integers, &factor).expect("it has this factor");
            }
        }
        let valid_from = greatest.iter().copied().max().unwrap_or(1);
        let ideal_count = u64::try_from(census.values().sum::<IBig>())
            .map_err(|_| Error::limit("the function is a sum over 2^64 ideals or more, which is past the limit"))?;
        Ok(Self { q, numerator, denominator, valid_from, ideal_count })
    }

    /// The numerator's integer coefficients, ascending in X.
    pub fn numerator(&self) -> Vec<Scalar> {
        self.numerator.coefficients().iter().cloned().map(Scalar::rational).collect()
    }

    /// The denominator's integer coefficients, ascending in X.
    pub fn denominator(&self) -> Vec<Scalar> {
        self.denominator.coefficients().iter().cloned().map(Scalar::rational).collect()
    }

    /// An N from which on the function gives the expectation: no letter needs a domain of a higher dimension.
    pub fn valid_from(&self) -> usize {
        self.valid_from
    }

    /// The number of ideals that were summed over: those on the path of a shortest word of the orbit.
    pub fn ideal_count(&self) -> u64 {
        self.ideal_count
    }

    /// The expectation on GL_n(q); `None` below [`valid_from`](Self::valid_from).
    pub fn at(&self, n: u16) -> Option<Scalar> {
        let x = IBig::from(self.q).pow(n.into());
        let value = |polynomial: &Polynomial<IBig>| RBig::from(polynomial.at(&Integers, &x));
        (usize::from(n) >= self.valid_from).then(|| Scalar::rational(value(&self.numerator) / value(&self.denominator)))
    }

    /// The expansion at infinity, without end: each exponent of X, descending, with its coefficient.
    pub fn expansion(&self) -> impl Iterator<Item = (i64, Scalar)> + Send + use<> {
        let degree = self.numerator.len() as i64 - self.denominator.len() as i64;
        // Long division, with both brought to one degree. The coefficient of `rest` there is the next of the quotient.
        let (mut rest, mut divisor) = (self.numerator.clone(), self.denominator.clone());
        rest.shift_up(self.denominator.degree());
        divisor.shift_up(self.numerator.degree());
        (0..).map(move |drop| {
            let coefficient = rest.coefficients().get(divisor.degree()).cloned().unwrap_or_default();
            rest.add_multiple(&Integers, &-&coefficient, 0, &divisor);
            rest.shift_up(1);
            (degree - drop, Scalar::rational(coefficient))
        })
    }
}

/// For each generator, the greatest dimension that its domain has in any of the ideals.
fn greatest_domains(census: &Census) -> Vec<usize> {
    let mut greatest = Vec::new();
    for dimensions in census.keys() {
        greatest.resize(dimensions.of_domains().count(), 0);
        for (greatest, own) in greatest.iter_mut().zip(dimensions.of_domains()) {
            *greatest = own.max(*greatest);
        }
    }
    greatest
}
