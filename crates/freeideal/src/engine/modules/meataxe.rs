//! A balanced subspace of a torsion module's core over a finite field, by Parker's MeatAxe on the maps of its pencil. The null
//! vectors are those of Holt and Rees, and for the case in which they fail, that of Ivanyos and Lux.

use super::krylov::{Krylov, evaluate};
use super::linear::{Linear, Matrix, Operator};
use super::pencil::{InversePencil, Pencil};
use crate::engine::partial_module::PartialModule;
use crate::error::Result;
use crate::field::{Polynomial, Sample};
use crate::index::Index;
use crate::linalg::{Column, Eliminable, Vector, transpose_square};
use fastrand::Rng;

/// Factors of this degree are looked for at first, and of twice the degree after each failure.
const FIRST_DEGREE: usize = 4;

/// A basis of a balanced subspace other than 0 and V. `None` is a proof that there is none.
pub(super) fn balanced_subspace<K: Eliminable + Sample>(
    l: &mut Linear<K>,
    core: &PartialModule<K>,
) -> Result<Option<Matrix<K>>> {
    let mut rng = Rng::with_seed(0);
    let pencil = Pencil::find(l, core, usize::MAX, &mut rng)?.expect("the search has no bound").inverted(l)?;
    let mut axe = MeatAxe { core, pencil, generators: Vec::new(), operators: [Vec::new(), Vec::new()], rng };
    axe.add_generator(l)?;
    let mut word = axe.generators[0].clone();
    let mut degree = FIRST_DEGREE;
    loop {
        axe.add_generator(l)?;
        word = axe.next_word(l, &word)?;
        match axe.examine(l, &word, degree)? {
            Verdict::Subspace(basis) => return Ok(Some(basis)),
            Verdict::Simple => return Ok(None),
            Verdict::Open => degree = degree.saturating_mul(2),
        }
    }
}

enum Verdict<K: Eliminable> {
    Subspace(Matrix<K>),
    Simple,
    Open,
}

#[derive(Clone, Copy)]
enum Acting {
    OnVectors,
    OnForms,
}

/// A few of the pencil's maps stand for all. What they cannot split is simple, and what they can is checked.
struct MeatAxe<'a, K: Eliminable> {
    core: &'a PartialModule<K>,
    pencil: InversePencil<K>,
    generators: Vec<Matrix<K>>,
    /// Those of the first generators, for each way of acting.
    operators: [Vec<Operator<K>>; 2],
    rng: Rng,
}

impl<K: Eliminable + Sample> MeatAxe<'_, K> {
    fn add_generator(&mut self, l: &mut Linear<K>) -> Result<()> {
        self.generators.push(self.pencil.random_map(l, self.core, &mut self.rng)?);
        Ok(())
    }

    fn operators(&mut self, l: &mut Linear<K>, acting: Acting) -> Result<&mut [Operator<K>]> {
        let operators = &mut self.operators[acting as usize];
        for matrix in &self.generators[operators.len()..] {
            operators.push(match acting {
                Acting::OnVectors => Operator::of(l, matrix)?,
                Acting::OnForms => Operator::of(l, &transpose_square(matrix.clone()))?,
            });
        }
        Ok(operators)
    }

    fn random_vector(&mut self, k: &K) -> Vector<K> {
        let terms = Column::range(0..self.core.dimension).map(|column| (column, k.random(&mut self.rng)));
        terms.filter(|(_, value)| !k.is_zero(value)).collect()
    }

    /// Its product with the newest generator, plus a random combination of all.
    fn next_word(&mut self, l: &mut Linear<K>, word: &[Vector<K>]) -> Result<Matrix<K>> {
        let newest = self.operators(l, Acting::OnVectors)?.last_mut().expect("there are generators");
        let product = newest.apply_all(l, word)?;
        let factors: Vec<_> = self.generators.iter().map(|_| l.k.random(&mut self.rng)).collect();
        let one = l.k.one();
        l.sum_of_matrices(word.len(), factors.iter().zip(&self.generators).chain([(&one, &product)]))
    }

    /// What the null vectors of a word's factors of at most this degree show.
    fn examine(&mut self, l: &mut Linear<K>, word: &[Vector<K>], degree: usize) -> Result<Verdict<K>> {
        let k = l.k;
        let theta = &mut Operator::of(l, word)?;
        let mut krylov = Krylov::new(l);
        let chain = krylov.add_chain(l, theta, self.random_vector(k))?;
        let factors = chain.polynomial.factors_up_to(k, degree, &mut l.meter)?;
        if factors.is_empty() {
            return Ok(Verdict::Open);
        }
        let rest = krylov.rest(l, theta, self.core.dimension)?;
        let characteristic = chain.polynomial.times(k, &rest);
        // Such a factor has a null space of its own degree, so that one null vector speaks for all.
        let decisive = factors.iter().find(|(factor, _)| rest.quotient(k, factor).is_none());
        let (factor, _) = decisive.unwrap_or_else(|| &factors[self.rng.usize(..factors.len())]);
        let without_factor = |polynomial: &Polynomial<K::Value>| polynomial.quotient(k, factor);

        let null_vector = chain.image(l, &without_factor(&chain.polynomial).expect("it is a factor"))?;
        if let Some(basis) = self.spin(l, null_vector, Acting::OnVectors)? {
            return Ok(Verdict::Subspace(basis));
        }
        if decisive.is_some() {
            // Norton's criterion.
            let null_form = self.null_form(l, word, &without_factor(&characteristic).expect("it is a factor"))?;
            return Ok(self.spin(l, null_form, Acting::OnForms)?.map_or(Verdict::Simple, Verdict::Subspace));
        }
        let coprime = std::iter::successors(Some(characteristic), without_factor).last().expect("there is a first");
        let in_radical = self.commutator_vector(l, theta, &coprime)?;
        if in_radical.is_empty() {
            return Ok(Verdict::Open);
        }
        Ok(self.spin(l, in_radical, Acting::OnVectors)?.map_or(Verdict::Open, Verdict::Subspace))
    }

    /// A form other than zero in the image of a polynomial in the word, which must not be zero.
    fn null_form(
        &mut self,
        l: &mut Linear<K>,
        word: &[Vector<K>],
        cofactor: &Polynomial<K::Value>,
    ) -> Result<Vector<K>> {
        let transposed = &mut Operator::of(l, &transpose_square(word.to_vec()))?;
        loop {
            let form = evaluate(l, cofactor, transposed, &self.random_vector(l.k))?;
            if !form.is_empty() {
                return Ok(form);
            }
        }
    }

    /// A vector in the image of `e * [theta, eta] * e`, where e is the polynomial in theta that keeps one primary component,
    /// and eta is a generator. If that component is as small as can be, the vector lies in the radical.
    fn commutator_vector(
        &mut self,
        l: &mut Linear<K>,
        theta: &mut Operator<K>,
        coprime: &Polynomial<K::Value>,
    ) -> Result<Vector<K>> {
        let vector = evaluate(l, coprime, theta, &self.random_vector(l.k))?;
        let chosen = self.rng.usize(..self.generators.len());
        let eta = &mut self.operators(l, Acting::OnVectors)?[chosen];
        let (by_theta, by_eta) = (theta.apply(l, &vector)?, eta.apply(l, &vector)?);
        let (forwards, backwards) = (eta.apply(l, &by_theta)?, theta.apply(l, &by_eta)?);
        let commutator = l.sum_of([(&l.k.one(), &forwards), (&l.k.neg(&l.k.one()), &backwards)])?;
        evaluate(l, coprime, theta, &commutator)
    }

    /// The least balanced subspace that holds a vector, or the greatest on which a form is zero. It is `None` if that is V,
    /// or 0. The start must not be zero.
    fn spin(&mut self, l: &mut Linear<K>, start: Vector<K>, acting: Acting) -> Result<Option<Matrix<K>>> {
        let dimension = self.core.dimension;
        let mut span = l.eliminator();
        let mut basis = l.enlarge(&mut span, vec![start])?;
        // For each generator, the vectors of the basis that it has been applied to.
        let mut applied = Vec::new();
        loop {
            let operators = self.operators(l, acting)?;
            applied.resize(operators.len(), 0);
            while basis.len() < dimension
                && let Some((operator, done)) = operators.iter_mut().zip(&mut applied).min_by_key(|(_, done)| **done)
                && *done < basis.len()
            {
                let images = operator.apply_all(l, &basis[*done..])?;
                *done = basis.len();
                basis.append(&mut l.enlarge(&mut span, images)?);
            }
            if basis.len() == dimension {
                return Ok(None);
            }
            let mut subspace = l.reduced_echelon(basis.clone())?;
            if let Acting::OnForms = acting {
                subspace = l.annihilator(subspace, dimension)?;
            }
            if self.core.edges_within(l, &subspace)?.len() == subspace.len() {
                return Ok(Some(subspace));
            }
            self.add_generator(l)?;
        }
    }
}
