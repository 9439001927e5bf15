//! The first terms of a word's measure at infinity. An ideal of rank k adds a term of order X^(1 - k), so the first k
//! terms need only the ideals up to that rank.

use super::census::{Census, Dimensions};
use super::critical::{self, Seeker};
use super::families::{self, Threads};
use super::shortened::{Shortened, small_field};
use super::space::{MOST_DIMENSIONS, with_space};
use super::{ideals, powers};
use crate::algebra::Algebra;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::field::{Scalar, SmallField};
use crate::word::Word;
use dashu_int::IBig;

impl Algebra {
    /// The first `terms` items of the [`expansion`](crate::WordMeasure::expansion) of the word's measure, found without
    /// the whole function. A few terms are in reach for far longer words than that is.
    ///
    /// ```
    /// use freeideal::{Algebra, Control, Field};
    ///
    /// let algebra = Algebra::new(Field::finite(2)?, ["a", "b", "c"])?;
    /// let word = algebra.parse_word("[a,b]*c^3*a^2*[c,b^2]*a*c^-2")?;
    /// let terms = algebra.leading_terms(&word, 3, &Control::new())?;
    /// let shown: Vec<_> = terms.iter().map(|(exponent, coefficient)| format!("{coefficient}*X^{exponent}")).collect();
    /// assert_eq!(shown, ["2*X^0", "0*X^-1", "2*X^-2"]);
    /// # Ok::<(), freeideal::Error>(())
    /// ```
    pub fn leading_terms(&self, word: &Word, terms: usize, control: &Control) -> Result<Vec<(i64, Scalar)>> {
        let k = small_field(self)?;
        let shortened = Shortened::new(self, word, control)?;
        let cycle = &shortened.cycle;
        let meter = &mut control.meter("expand");
        meter.make_room::<(IBig, i64, Scalar)>(terms)?;
        let mut coefficients = if word.is_empty() {
            // The identity fixes all X vectors.
            vec![IBig::ONE]
        } else if terms <= 1 || cycle.generators() == 1 {
            series(k.size(), &powers::census(k, cycle, meter)?, terms, meter)?
        } else if terms == 2 && cycle.exponent() == 1 {
            // By a theorem of Ernst-West, Puder and Seidel, the other ideals of rank 2 cancel.
            shortened.check_length(critical::LONGEST, "two terms")?;
            let seeker = Seeker::new(self, Threads::All);
            let meter = control.meter(critical::SEEKING);
            let dimension = families::critical_dimension(cycle.len(), 2);
            let critical_ideals = with_space!(k, dimension, |space| seeker.of_rank(space, cycle, 2, &meter))?;
            vec![2.into(), critical_ideals.len().into()]
        } else {
            series(k.size(), &census(k, &shortened, terms, control)?, terms, meter)?
        };
        coefficients.resize(terms, IBig::ZERO);
        let exponents = (0..).map(|drop| i64::from(word.is_empty()) - drop);
        Ok(exponents.zip(coefficients.into_iter().map(Scalar::rational)).collect())
    }
}

/// The ideals up to a rank, by the faster of the two searches. At 8 to 10 letters, where both end, they take equally
/// long for a rank of about half the length.
fn census(k: &SmallField, shortened: &Shortened, most_rank: usize, control: &Control) -> Result<Census> {
    let cycle = &shortened.cycle;
    shortened.check_length(MOST_DIMENSIONS, "leading terms")?;
    with_space!(k, cycle.len(), |space| if 2 * most_rank >= cycle.len() {
        ideals::census(space, cycle, most_rank, control)
    } else {
        families::census(space, cycle, most_rank, Threads::All, &control.meter("count ideals"))
    })
}

/// The first coefficients of the measure, as a series in Y = 1/X. The census must have all ideals up to that rank.
pub(super) fn series(q: u32, census: &Census, terms: usize, meter: &mut Meter) -> Result<Vec<IBig>> {
    // The zero vector is always fixed.
    let mut sum: Vec<_> = (0..terms).map(|power| IBig::from(power == 0)).collect();
    for (dimensions, count) in census {
        if let Some(from_its_order) = sum.get_mut(dimensions.rank() - 1..) {
            let share = share(q, dimensions, from_its_order.len(), meter)?;
            from_its_order.iter_mut().zip(share).for_each(|(total, coefficient)| *total += coefficient * count);
        }
    }
    Ok(sum)
}

/// The first coefficients of `(X)_(dim V) / product of (X)_(dim D_s)`, where `(X)_k` is `X^k` times the product of
/// `1 - q^i * Y` for `i < k`.
fn share(q: u32, dimensions: &Dimensions, terms: usize, meter: &mut Meter) -> Result<Vec<IBig>> {
    let mut series: Vec<_> = (0..terms).map(|power| IBig::from(power == 0)).collect();
    // With one generator, V is its domain.
    if terms <= 1 || dimensions.of_domains().eq([dimensions.of_space()]) {
        return Ok(series);
    }
    let roots = |dimension| std::iter::successors(Some(IBig::ONE), |root| Some(root * q)).take(dimension);
    for root in roots(dimensions.of_space()) {
        for power in (1..terms).rev() {
            meter.spend(power)?;
            series[power] = &series[power] - &series[power - 1] * &root;
        }
    }
    for root in dimensions.of_domains().flat_map(roots) {
        for power in 1..terms {
            meter.spend(power)?;
            series[power] = &series[power] + &series[power - 1] * &root;
        }
    }
    Ok(series)
}
