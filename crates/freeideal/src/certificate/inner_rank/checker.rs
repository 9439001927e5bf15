//! The independent check of both bounds.
//!
//! The generators are combinations of r members of the ambient module, so the inner rank is at most r. A product through
//! r - 1 columns has rank at most (r - 1) * d at matrices of size d, so a greater rank there shows that it is r.

use super::claims::InnerRankCertificate;
use super::matrices::{Echelon, Matrix, identity, inverse, product, zero};
use crate::certificate::checker::{Checked, Stop, verdict};
use crate::certificate::polynomial::{Module, Polynomial};
use crate::certificate::subject::difference;
use crate::control::{Control, Meter};
use crate::element::Element;
use crate::engine::Combination;
use crate::error::Result;
use crate::field::{Arithmetic, Field, Ring, Scalar, with_field};
use crate::operations::LetterMatrices;
use crate::submodule::Submodule;
use crate::word::{Letter, Side};
use hashbrown::HashMap;
use std::collections::BTreeMap;

fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(Stop::Rejected(otherwise())) }
}

impl InnerRankCertificate {
    /// Checks both bounds by ring arithmetic and plain elimination, with none of the engine's code. The inner error
    /// says what is wrong with it.
    pub fn verify(&self, control: &Control) -> Result<Result<(), String>> {
        if let Some(ambient) = &self.ambient
            && let Err(reason) = ambient.basis.verify(control)?
        {
            return Ok(Err(format!("in the ambient submodule, {reason}")));
        }
        verdict(with_field!(self.problem.algebra().field(), k => self.check(k, &mut control.meter("verify"))))
    }

    /// As [`verify`](Self::verify), and the certificate must also be about these submodules, under their order and side.
    pub fn verify_for(
        &self,
        problem: &Submodule,
        ambient: Option<&Submodule>,
        control: &Control,
    ) -> Result<Result<(), String>> {
        let of_ambient = match (self.ambient(), ambient) {
            (Some(own), Some(asked)) => difference(own, asked, "ambient problem", control)?,
            (Some(_), None) => {
                Some("the certificate is for a subgroup or an ambient submodule, but none is given".into())
            }
            (None, Some(_)) => {
                Some("the certificate is about all of A^n, not a subgroup or an ambient submodule".into())
            }
            (None, None) => None,
        };
        if let Some(reason) = of_ambient {
            return Ok(Err(reason));
        }
        match difference(&self.problem, problem, "problem", control)? {
            Some(reason) => Ok(Err(reason)),
            None => self.verify(control),
        }
    }

    fn check<K: Arithmetic>(&self, k: &K, meter: &mut Meter) -> Checked {
        let Self { problem, inner_rank, factors, .. } = self;
        require(factors.len() == *inner_rank, || {
            format!("the inner rank is given as {inner_rank}, with {} factors", factors.len())
        })?;
        let side = problem.algebra().side();
        let module = &mut Module::new(k, side, problem.width());
        let generators = module.polynomials(problem.generators(), meter)?;
        let factors = module.polynomials(factors, meter)?;
        check_sums(module, "generator", &generators, &self.generators_in_factors, &factors, meter)?;
        let Some(ambient) = &self.ambient else { return self.check_lower_bound(module, &generators, meter) };

        let firsts = module.polynomials(ambient.basis.firsts(), meter)?;
        check_sums(module, "factor", &factors, &ambient.factors_in_firsts, &firsts, meter)?;
        // The firsts are a basis, so the same combinations of unit vectors are the generators' coefficients in it.
        let free = &mut Module::new(k, side, firsts.len());
        let units: Vec<_> = (0..firsts.len()).map(|component| vec![(component, k.one())]).collect();
        let factors = sums(free, &ambient.factors_in_firsts, &units, meter)?;
        let generators = sums(free, &self.generators_in_factors, &factors, meter)?;
        self.check_lower_bound(free, &generators, meter)
    }

    fn check_lower_bound<K: Arithmetic>(
        &self,
        module: &Module<K>,
        vectors: &[Polynomial<K>],
        meter: &mut Meter,
    ) -> Checked {
        check_place(self.problem.algebra().field(), &self.matrices)?;
        let size = self.matrices.size;
        let rank = with_field!(self.matrices.field, l => self.rank_at_matrices(l, module, vectors, meter))?;
        require(rank.div_ceil(size) >= self.inner_rank, || {
            format!("at the matrices of size {size} the rank is {rank}, which fewer factors would allow")
        })
    }

    /// The rank of the matrix that has the vectors as its columns; on the left side, as its rows.
    fn rank_at_matrices<K: Arithmetic, L: Arithmetic>(
        &self,
        l: &L,
        module: &Module<K>,
        vectors: &[Polynomial<K>],
        meter: &mut Meter,
    ) -> Checked<usize> {
        let algebra = self.problem.algebra();
        let size = self.matrices.size;
        let values = self.values_of_monomials(l, module, meter)?;
        let mut echelon = Echelon::new(l);
        for vector in vectors {
            let mut blocks: BTreeMap<usize, Matrix<L>> = BTreeMap::new();
            for (monomial, coefficient) in vector {
                meter.spend(size)?;
                let coefficient = residue(Scalar::new::<K>(algebra.field(), coefficient.clone()), &self.matrices)?;
                let (component, value) = &values[*monomial];
                let block = blocks.entry(*component).or_insert_with(|| zero::<L>(size));
                block
                    .iter_mut()
                    .zip(value)
                    .for_each(|(row, from)| l.add_multiple_to(row, coefficient.value::<L>(), from));
            }
            let Some(&first) = blocks.keys().next() else { continue };
            for line in 0..size {
                let mut entries = Vec::new();
                for (component, block) in &blocks {
                    meter.make_room::<L::Value>((component - first) * size)?;
                    entries.resize((component - first) * size, L::Value::default());
                    match algebra.side() {
                        Side::Left => entries.extend_from_slice(&block[line]),
                        Side::Right => entries.extend(block.iter().map(|row| row[line].clone())),
                    }
                }
                echelon.insert(first * size, entries, meter)?;
            }
        }
        Ok(echelon.rank())
    }

    /// The component and the matrix of each monomial. A letter that has no matrix is the identity.
    fn values_of_monomials<K: Arithmetic, L: Arithmetic>(
        &self,
        l: &L,
        module: &Module<K>,
        meter: &mut Meter,
    ) -> Checked<Vec<(usize, Matrix<L>)>> {
        let algebra = self.problem.algebra();
        let size = self.matrices.size;
        let mut of_letters = HashMap::new();
        for (&index, rows) in &self.matrices.matrices {
            let matrix = rows.iter().map(|row| row.iter().map(|entry| entry.value::<L>().clone()).collect()).collect();
            let singular = || Stop::Rejected(format!("the matrix for {} is singular", algebra.letters()[index]));
            if let Some(back) = algebra.signature().inverse(Letter::generator(index)) {
                of_letters.insert(back, inverse(l, &matrix, meter)?.ok_or_else(singular)?);
            }
            of_letters.insert(Letter::generator(index), matrix);
        }
        let mut values: Vec<(usize, Matrix<L>)> = Vec::new();
        for (monomial, split) in module.splits().iter().enumerate() {
            meter.spend(size * size)?;
            let Some((shorter, letter)) = split else {
                values.push((monomial, identity(l, size)));
                continue;
            };
            let (component, value) = &values[*shorter];
            let value = match (of_letters.get(letter), algebra.side()) {
                (None, _) => value.clone(),
                (Some(matrix), Side::Right) => product(l, value, matrix, meter)?,
                (Some(matrix), Side::Left) => product(l, matrix, value, meter)?,
            };
            values.push((*component, value));
        }
        Ok(values)
    }
}

/// A coefficient in the field of the matrices. Under a ring homomorphism the rank can only fall, so the bound still holds.
fn residue(coefficient: Scalar, LetterMatrices { field, images, .. }: &LetterMatrices) -> Checked<Scalar> {
    if coefficient.field() == field {
        return Ok(coefficient);
    }
    let undefined = || Stop::Rejected(format!("the coefficient {coefficient} has no value in {field}"));
    coefficient.at(field, images).ok_or_else(undefined)
}

/// The values of the symbols give a ring homomorphism just if that of the root is a root of its modulus again.
fn check_place(own: &Field, LetterMatrices { field, images, .. }: &LetterMatrices) -> Checked {
    let tower = own.tower();
    let Some((root, image)) = tower.root.as_ref().zip(images.last()) else { return Ok(()) };
    let is_root = with_field!(field, l: L => l.is_zero(&root.modulus.map(|n| l.integer(n)).at(l, image.value::<L>())));
    require(is_root, || format!("{image} is no root in {field} of the modulus of {own}"))
}

fn sums<K: Arithmetic>(
    module: &mut Module<K>,
    combinations: &[Combination<Element>],
    terms: &[Polynomial<K>],
    meter: &mut Meter,
) -> Checked<Vec<Polynomial<K>>> {
    let mut sums = Vec::with_capacity(combinations.len());
    for combination in combinations {
        let mut pairs = Vec::with_capacity(combination.len());
        for (position, coefficient) in combination {
            require(*position < terms.len(), || format!("a combination names the missing position {position}"))?;
            pairs.push((&terms[*position], coefficient));
        }
        sums.push(module.combination(&pairs, meter)?);
    }
    Ok(sums)
}

/// Each of the targets is its combination of the terms.
fn check_sums<K: Arithmetic>(
    module: &mut Module<K>,
    role: &str,
    targets: &[Polynomial<K>],
    combinations: &[Combination<Element>],
    terms: &[Polynomial<K>],
    meter: &mut Meter,
) -> Checked {
    require(targets.len() == combinations.len(), || {
        format!("{} {role}s have {} combinations", targets.len(), combinations.len())
    })?;
    for (number, (target, sum)) in (1..).zip(targets.iter().zip(sums(module, combinations, terms, meter)?)) {
        let adds_up = module.are_equal(&sum, target, meter)?;
        require(adds_up, || format!("the combination for {role} {number} does not add up to it"))?;
    }
    Ok(())
}
