//! From each [seed](Seeds) to its critical ideals, which have only torsion beyond it. So the search runs through the subspaces of
//! S, and then through submodules of that torsion.

use super::cycle::PrefixSum;
use super::duals::Duals;
use super::letters::{PencilReader, Primary, Quotient, Subspaces, submodules_by_dimension};
use super::seeds::Seeds;
use super::space::{Coefficient, Space};
use super::tasks::{Threads, in_shares, with_stack};
use crate::control::Meter;
use crate::error::{Remedy, Result};
use crate::field::{Polynomial, SmallField};
use dashu_int::IBig;
use std::collections::HashSet;

/// The critical ideals of this rank, at least one of each orbit of the characters. None may have a lower rank.
pub(super) fn critical_ideals<S: Space>(
    seeds: &Seeds,
    (space, k): (&S, &SmallField),
    rank: usize,
    meter: &Meter,
) -> Result<Vec<Vec<PrefixSum>>> {
    let module = &seeds.module(space);
    let span = &Vec::from_iter(seeds.places.iter().map(|&place| space.unit(place)));
    let found = in_shares(Threads::All, meter, &|share, meter| {
        let quotient = Quotient::new(space, module, 0..module.letters.len());
        let duals = Duals::new(space, seeds.cycle, module);
        let mut growth = Growth { seeds, space, k, quotient, duals, found: Vec::new(), meter };
        Subspaces::visit_all(space, &seeds.places, seeds.characters, &mut |seed, _| {
            growth.meter.spend(module.dimension)?;
            growth.quotient.follow(0, seed, span);
            let has_rank = growth.quotient.characteristic() == 1 - rank as i64;
            if has_rank && growth.has_seed_of(seed.len()) {
                if share.has_top() {
                    growth.check_room(seed.len())?;
                }
                if share.enters_task(&mut growth.meter) {
                    let factors = growth.factors()?;
                    let stem = &mut Stem { seed_dimension: seed.len(), seen: HashSet::new() };
                    growth.grow(stem, &factors, seed.len(), false)?;
                }
            }
            Ok(())
        })?;
        Ok(growth.found)
    });
    Ok(found?.concat())
}

/// An irreducible factor p of the torsion of a letter b.
struct Factor<V> {
    letter: usize,
    degree: usize,
    /// A basis of that torsion, each vector with its image under p(b).
    map: Vec<[V; 2]>,
    /// A basis of what some power of p(b) kills.
    primary_part: Vec<V>,
}

/// The ideals with one seed.
struct Stem {
    seed_dimension: usize,
    seen: HashSet<Vec<PrefixSum>>,
}

/// One thread's search from the seeds upwards, by one simple submodule of the torsion at a time.
struct Growth<'a, S: Space> {
    seeds: &'a Seeds<'a>,
    space: &'a S,
    k: &'a SmallField,
    quotient: Quotient<'a, S>,
    duals: Duals<'a, S>,
    found: Vec<Vec<PrefixSum>>,
    meter: Meter<'a>,
}

impl<S: Space> Growth<'_, S> {
    /// Whether the ideal is proper, and meets S in just this dimension.
    fn has_seed_of(&self, dimension: usize) -> bool {
        let span = self.seeds.places.iter().map(|&place| self.space.unit(place));
        let left = self.quotient.kernel().clone().extend(self.space, span);
        self.quotient.dimension() > 0 && left + dimension == self.seeds.places.len()
    }

    /// Whether the dual is proper once the primary parts of these factors are added. With none, that says whether the ideal
    /// is critical. If it is false, the ideal grows to no critical one within those parts.
    fn has_proper_dual(&mut self, factors: &[Factor<S::Vector>]) -> Result<bool> {
        self.meter.spend(self.seeds.cycle.len().pow(2))?;
        let mut kernels = vec![self.quotient.kernel().clone(); self.seeds.cycle.generators()];
        for factor in factors {
            kernels[factor.letter].extend(self.space, factor.primary_part.iter().copied());
        }
        Ok(self.duals.is_proper(&kernels))
    }

    fn primary_parts(&mut self, letter: usize) -> Result<Vec<(Polynomial<Coefficient>, Primary)>> {
        PencilReader::new().read(self.space, &self.quotient, letter).torsion(self.space, self.k, &mut self.meter)
    }

    /// Grows a seed greedily. If that comes to a critical ideal, there must be room for those above it.
    fn check_room(&mut self, seed_dimension: usize) -> Result<()> {
        let mut imposed = seed_dimension;
        let factors = self.factors()?;
        if !self.has_proper_dual(&factors)? {
            return Ok(());
        }
        for factor in &factors {
            while !self.has_proper_dual(&[])? && self.add_simple_submodule(factor, seed_dimension, imposed)? {
                imposed += 1;
            }
        }
        if self.has_proper_dual(&[])? {
            self.reserve_for_torsion()?;
        }
        self.quotient.retract(seed_dimension);
        Ok(())
    }

    /// Adds the first one that keeps the seed, and tells whether there was any.
    fn add_simple_submodule(
        &mut self,
        factor: &Factor<S::Vector>,
        seed_dimension: usize,
        imposed: usize,
    ) -> Result<bool> {
        for generator in self.simple_submodules(factor)? {
            self.meter.spend(self.seeds.cycle.len().pow(2))?;
            self.quotient.impose(generator);
            if self.has_seed_of(seed_dimension) {
                return Ok(true);
            }
            self.quotient.retract(imposed);
        }
        Ok(false)
    }

    /// Asks for room for an ideal for each submodule of the torsion.
    fn reserve_for_torsion(&mut self) -> Result<()> {
        let mut parts = Vec::new();
        for &letter in &self.seeds.long_letters {
            parts.extend(self.primary_parts(letter)?.into_iter().map(|(_, part)| part));
        }
        let count: IBig = submodules_by_dimension(self.k.size(), &parts, &mut self.meter)?.into_iter().sum();
        let bytes = u64::try_from(&count * self.seeds.cycle.len() * size_of::<(usize, Coefficient)>());
        self.meter.control.reserve(bytes.unwrap_or(u64::MAX)).map_err(|error| {
            let hint = format!("the word may have {:.0e} critical ideals, or more", count.to_f64().value());
            error.with_hint(hint).with_remedy(Remedy::AskWithoutIdeals)
        })
    }

    fn factors(&mut self) -> Result<Vec<Factor<S::Vector>>> {
        let mut factors = Vec::new();
        for &letter in &self.seeds.long_letters {
            let parts = self.primary_parts(letter)?;
            let basis = if parts.is_empty() { Vec::new() } else { self.torsion(letter)? };
            for (factor, _) in parts {
                self.meter.spend(basis.len().pow(2) * factor.len())?;
                let map = Vec::from_iter(basis.iter().map(|&vector| [vector, self.value(&factor, letter, &vector)]));
                let primary_part = self.nilpotent_part(&map)?;
                factors.push(Factor { letter, degree: factor.degree(), map, primary_part });
            }
        }
        self.put_needed_first(&mut factors)?;
        Ok(factors)
    }

    /// Moves to the end each factor that a proper dual can do without. So the search comes to a small critical ideal
    /// first, which shows how many there are; and it meets a dead end once, not once for each choice in those parts.
    fn put_needed_first(&mut self, factors: &mut [Factor<S::Vector>]) -> Result<()> {
        let mut needed = factors.len();
        for number in (0..factors.len()).rev() {
            factors[number..needed].rotate_left(1);
            if self.has_proper_dual(&factors[..needed - 1])? {
                needed -= 1;
            }
        }
        Ok(())
    }

    /// A submodule is the sum of its primary parts, so those are grown in turn.
    fn grow(
        &mut self,
        stem: &mut Stem,
        factors: &[Factor<S::Vector>],
        imposed: usize,
        is_above_critical: bool,
    ) -> Result<()> {
        self.meter.spend(self.seeds.cycle.len().pow(2))?;
        let basis = self.seeds.basis_on_path(self.space, self.quotient.kernel());
        if !stem.seen.insert(basis.clone()) {
            return Ok(());
        }
        // What is not primitive in an ideal is not primitive in a larger one either.
        let is_critical = is_above_critical || self.has_proper_dual(&[])?;
        self.found.extend(is_critical.then_some(basis));
        for (number, factor) in factors.iter().enumerate() {
            if !is_critical && !self.has_proper_dual(&factors[number..])? {
                break;
            }
            for generator in self.simple_submodules(factor)? {
                self.quotient.impose(generator);
                if self.has_seed_of(stem.seed_dimension) {
                    with_stack(|| self.grow(stem, &factors[number..], imposed + 1, is_critical))?;
                }
                self.quotient.retract(imposed);
            }
        }
        Ok(())
    }

    /// A basis of the largest subspace that the letter maps onto itself.
    fn torsion(&mut self, letter: usize) -> Result<Vec<S::Vector>> {
        let mut basis = Vec::from_iter(self.quotient.edges(letter).into_iter().map(|[source, _]| source));
        loop {
            self.meter.spend(basis.len().pow(2))?;
            let mut span = self.quotient.kernel().clone();
            span.extend(self.space, basis.iter().copied());
            let staying = |vector: &S::Vector| span.insert(self.space, self.quotient.apply(vector, letter), *vector);
            let smaller = Vec::from_iter(basis.iter().filter_map(staying));
            if smaller.len() == basis.len() {
                return Ok(basis);
            }
            basis = smaller;
        }
    }

    /// A basis of what some power of a map kills. The map is given on a basis of a subspace that it keeps.
    fn nilpotent_part(&mut self, map: &[[S::Vector; 2]]) -> Result<Vec<S::Vector>> {
        let mut basis = Vec::new();
        loop {
            self.meter.spend(map.len().pow(2))?;
            let mut span = self.quotient.kernel().clone();
            span.extend(self.space, basis.iter().copied());
            let preimage =
                Vec::from_iter(map.iter().filter_map(|&[vector, image]| span.insert(self.space, image, vector)));
            if preimage.len() == basis.len() {
                return Ok(basis);
            }
            basis = preimage;
        }
    }

    fn value(&self, polynomial: &Polynomial<Coefficient>, letter: usize, vector: &S::Vector) -> S::Vector {
        polynomial.coefficients().iter().rfold(S::ZERO, |sum, &coefficient| {
            let mut sum = self.quotient.apply(&sum, letter);
            self.space.add_multiple(&mut sum, coefficient, vector);
            sum
        })
    }

    /// A generator of each simple submodule that p(b) kills. They are the lines of a space over K\[t\] / p.
    fn simple_submodules(&mut self, factor: &Factor<S::Vector>) -> Result<Vec<S::Vector>> {
        let space = self.space;
        let (mut images, mut span) = (self.quotient.kernel().clone(), self.quotient.kernel().clone());
        let (mut earlier, mut generators) = (Vec::new(), Vec::new());
        for mut killed in factor.map.iter().filter_map(|&[vector, image]| images.insert(space, image, vector)) {
            if span.remainder(space, killed) == S::ZERO {
                continue;
            }
            let lines = (space.size() as usize).saturating_pow(earlier.len() as u32);
            self.meter.make_room::<S::Vector>(lines)?;
            generators.push(killed);
            let mut coefficients = S::ZERO;
            while space.advance(&mut coefficients, earlier.len()) {
                let mut generator = space.combination(&coefficients, earlier.iter());
                space.add_multiple(&mut generator, 1, &killed);
                generators.push(generator);
            }
            for _ in 0..factor.degree {
                span.enlarge(space, killed);
                earlier.push(killed);
                killed = self.quotient.apply(&killed, factor.letter);
            }
        }
        Ok(generators)
    }
}
