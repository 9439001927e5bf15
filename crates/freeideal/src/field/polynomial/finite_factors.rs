//! Factorisation over a finite field: into squarefree parts, by the degrees of the factors, and then by the method of
//! Cantor and Zassenhaus. Random choices decide only the time.

use super::dense::Polynomial;
use super::division::{Account, Modulo, Unmetered};
use crate::control::Meter;
use crate::error::Result;
use crate::field::sample::{Finite, Sample};
use dashu_base::BitTest;
use dashu_int::UBig;
use fastrand::Rng;

/// Polynomials, each with a number: its multiplicity, or the degree of its factors.
pub(crate) type Parts<V> = Vec<(Polynomial<V>, usize)>;

impl<V: Copy + Default + Ord> Polynomial<V> {
    /// The monic irreducible factors with their multiplicities, by ascending degree. It must not be zero.
    pub fn factors<K: Finite<Value = V>>(&self, k: &K, meter: &mut Meter) -> Result<Parts<V>> {
        let mut factors = self.factors_up_to(k, usize::MAX, meter)?;
        factors.sort_by_cached_key(|(factor, _)| (factor.len(), factor.clone()));
        Ok(factors)
    }

    /// Its distinct roots, ascending. It must have positive degree.
    pub fn roots<K: Finite<Value = V>>(&self, k: &K) -> Vec<V> {
        let ring = Modulo::new(k, self.clone().primitive_part(k));
        let Ok(conjugate) = ring.power(&ring.root(), &k.sample_count().into(), &mut Unmetered);
        let Ok(product) = ring.modulus.clone().gcd(k, conjugate.minus(k, &ring.root()), &mut Unmetered);
        let Ok(linear) = product.split(k, 1, &mut Rng::with_seed(0), &mut Unmetered);
        let mut roots: Vec<_> = linear.iter().map(|factor| k.neg(&factor.coefficients()[0])).collect();
        roots.sort_unstable();
        roots
    }
}

/// Each K must be finite.
impl<V: Clone + Default + Eq> Polynomial<V> {
    /// Those of its `factors` that have at most this degree. The order within one degree means nothing.
    pub fn factors_up_to<K: Sample<Value = V>>(&self, k: &K, most: usize, meter: &mut Meter) -> Result<Parts<V>> {
        let rng = &mut Rng::with_seed(0);
        let mut factors = Vec::new();
        for (squarefree, multiplicity) in self.squarefree_parts(k, meter)? {
            for (product, degree) in squarefree.by_degrees(k, most, meter)? {
                let irreducible = product.split(k, degree, rng, meter)?;
                factors.extend(irreducible.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        factors.sort_by_cached_key(|(factor, _)| factor.len());
        Ok(factors)
    }

    /// For each multiplicity, the monic product of the factors that have it, unless that is 1.
    fn squarefree_parts<K: Sample<Value = V>>(&self, k: &K, meter: &mut Meter) -> Result<Parts<V>> {
        let exact = |a: &Self, b: &Self| a.quotient(k, b).expect("it is a divisor");
        let (p, degree) = k.prime_and_degree();
        let mut parts = Vec::new();
        // Invariant: what is left to factor is `rest^power`.
        let (mut rest, mut power) = (self.clone().primitive_part(k), 1);
        while rest.len() > 1 {
            // Of a factor whose multiplicity p does not divide, the derivative has one copy fewer.
            let mut repeated = rest.clone().gcd(k, rest.derivative(k), meter)?;
            let mut simple = exact(&rest, &repeated);
            let mut multiplicity: usize = power;
            while simple.len() > 1 {
                let further = simple.clone().gcd(k, repeated.clone(), meter)?;
                parts.extend(Some((exact(&simple, &further), multiplicity)).filter(|(part, _)| part.len() > 1));
                repeated = exact(&repeated, &further);
                simple = further;
                multiplicity += power;
            }
            // What remains is a p-th power.
            let root = |value: &V| (1..degree).fold(value.clone(), |power, _| k.pow(&power, p));
            let p = usize::try_from(p).unwrap_or(usize::MAX);
            rest = repeated.coefficients().iter().step_by(p).map(root).collect();
            power = power.saturating_mul(p);
        }
        Ok(parts)
    }

    /// For each degree d up to `most`, the product of the factors that have it, unless that is 1. Those of a degree that divides d
    /// are the factors of `t^(q^d) - t`. It must be monic, squarefree and not constant.
    pub(super) fn by_degrees<K: Sample<Value = V>>(&self, k: &K, most: usize, meter: &mut Meter) -> Result<Parts<V>> {
        let ring = Modulo::new(k, self.clone());
        let size = size_of_field(k);
        let repays_table = most.min(self.degree() / 2) * size.bit_len() > self.degree();
        let frobenius = repays_table.then(|| Frobenius::new(&ring, meter)).transpose()?;
        let mut parts = Vec::new();
        let mut rest = self.clone();
        let mut conjugate = ring.root();
        let mut degree = 1;
        while 2 * degree <= rest.degree() && degree <= most {
            conjugate = match &frobenius {
                Some(frobenius) => frobenius.of(k, &conjugate, meter)?,
                None => ring.power(&conjugate, &size, meter)?,
            };
            let product = rest.clone().gcd(k, conjugate.minus(k, &ring.root()), meter)?;
            if product.len() > 1 {
                rest = rest.quotient(k, &product).expect("it is a divisor");
                parts.push((product, degree));
            }
            degree += 1;
        }
        parts.extend((1..=most).contains(&rest.degree()).then(|| (rest.clone(), rest.degree())));
        Ok(parts)
    }

    /// The factors of a product of distinct monic irreducible polynomials of this degree.
    fn split<K: Sample<Value = V>, A: Account>(
        self,
        k: &K,
        degree: usize,
        rng: &mut Rng,
        account: &mut A,
    ) -> Result<Vec<Self>, A::Stop> {
        let size = size_of_field(k).pow(degree);
        let mut factors = Vec::new();
        let mut due = vec![self];
        while let Some(product) = due.pop() {
            if product.degree() <= degree {
                factors.extend((product.len() > 1).then_some(product));
                continue;
            }
            let residue = (0..product.degree()).map(|_| k.random(rng)).collect();
            let splitter = zero_for_half(&Modulo::new(k, product.clone()), residue, &size, account)?;
            let part = product.clone().gcd(k, splitter, account)?;
            let other = product.quotient(k, &part).expect("it is a divisor");
            due.extend([part, other]);
        }
        Ok(factors)
    }
}

fn size_of_field<K: Sample>(k: &K) -> UBig {
    let (p, degree) = k.prime_and_degree();
    UBig::from(p).pow(degree)
}

/// A function that vanishes on about half of a field of this size: the trace to GF(2), or else 1 less the quadratic character.
fn zero_for_half<K: Sample, A: Account>(
    ring: &Modulo<K>,
    residue: Polynomial<K::Value>,
    size: &UBig,
    account: &mut A,
) -> Result<Polynomial<K::Value>, A::Stop> {
    match size.trailing_zeros().unwrap_or(0) {
        0 => Ok(ring.one().minus(&ring.k, &ring.power(&residue, &(size >> 1), account)?)),
        degree => (1..degree).try_fold(residue.clone(), |trace, _| {
            Ok(ring.power(&trace, &UBig::from(2u8), account)?.plus(&ring.k, &residue))
        }),
    }
}

/// The map `a -> a^q` on residues. It is linear, so the images of the powers of t give it.
struct Frobenius<V>(Vec<Polynomial<V>>);

impl<V: Clone + Default + Eq> Frobenius<V> {
    fn new<K: Sample<Value = V>>(ring: &Modulo<K>, meter: &mut Meter) -> Result<Self> {
        let of_root = ring.power(&ring.root(), &size_of_field(&ring.k), meter)?;
        let mut images = vec![ring.one()];
        while images.len() < ring.degree() {
            meter.make_room::<V>(ring.degree())?;
            meter.spend(ring.degree() * of_root.len() / 4)?;
            images.push(ring.product(&of_root, &images[images.len() - 1]));
        }
        Ok(Self(images))
    }

    fn of<K: Sample<Value = V>>(&self, k: &K, residue: &Polynomial<V>, meter: &mut Meter) -> Result<Polynomial<V>> {
        meter.spend(residue.len() * self.0.len() / 4)?;
        let mut image = Polynomial::default();
        residue.terms().for_each(|(exponent, value)| image.add_multiple(k, value, 0, &self.0[exponent]));
        Ok(image)
    }
}
