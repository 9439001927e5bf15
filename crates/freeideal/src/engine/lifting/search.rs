//! The search, prime by prime, for small generators of a submodule over Q.

use super::finiteness::is_finite;
use super::proof::{Modular, Verdict, judge};
use super::residues::{Remainders, primes};
use crate::engine::context::Engine;
use crate::engine::rows::{Row, Rows, head};
use crate::error::Result;
use crate::field::{Arithmetic, Rationals, SmallField};
use crate::order::Compare;
use crate::tuning;
use crate::word::{Forest, WordId};

const LIFTING: &str = "solve modulo primes";
const LIFTED: &str = "take the generators from the primes, as proved over Q";
/// Tests take so many small primes.
const FORCED_PRIMES: usize = 12;
/// They determine fractions of 220 digits. Each costs a whole solution, and plain elimination may have nothing to fear.
const MOST_PRIMES: usize = 64;

pub(crate) enum Lifted {
    /// Fewer generators of the same submodule.
    Generators(Rows<Rationals>),
    Independent(Independent),
    Nothing,
}

/// The generators are independent modulo a prime. So they are over Q, where a relation could be scaled not to vanish.
pub(crate) struct Independent {
    k: SmallField,
    pub rank: usize,
    codimension: Option<usize>,
}

impl Independent {
    /// The codimension over Q, if the prime shows it. The quotient has no p-torsion, so its dimension modulo p is at most
    /// that over Q. If it is finitely generated, they are equal.
    pub fn codimension(
        &self,
        engine: &Engine<Rationals>,
        generators: &Rows<Rationals>,
    ) -> Result<Option<Option<usize>>> {
        Ok((self.codimension.is_none() || is_finite(engine, generators, &self.k)?).then_some(self.codimension))
    }
}

/// Exact elimination on generators that collapse can pass through numbers far larger than those of the answer.
pub(crate) fn lift(engine: &Engine<Rationals>, generators: &Rows<Rationals>) -> Result<Lifted> {
    engine.control.announce(LIFTING);
    let order = engine.shortlex();
    match search(&Engine { order: &order, compare: Compare::Term, ..*engine }, generators) {
        Err(error) if error.is_over_budget() => Ok(Lifted::Nothing),
        found => found,
    }
}

fn search(engine: &Engine<Rationals>, generators: &Rows<Rationals>) -> Result<Lifted> {
    let is_forced = engine.simplifies_always();
    let count = generators.iter().count();
    // Primes win only where the answer is not much larger than the question, in its terms and in its numbers.
    let size = generators.tree().len() + generators.iter().map(<[_]>::len).sum::<usize>();
    let bounded = &Engine { budget: tuning::LIFTING_BUDGET * size, ..*engine };
    let bits = generators.iter().flatten().map(|(_, value)| Rationals.bits(value)).max().unwrap_or(0);
    let wanted_primes = if is_forced { FORCED_PRIMES } else { tuning::LIFTING_PRIMES + bits / 8 };

    let mut forest = engine.forest();
    let mut heads = Vec::new();
    let mut remainders = Remainders::new(0);
    for k in primes(is_forced).take(wanted_primes.min(MOST_PRIMES)) {
        engine.control.check()?;
        let Some(modular) = Modular::new(engine, generators, k)? else { continue };
        if modular.rank == count {
            let Modular { k, rank, codimension, .. } = modular;
            return Ok(Lifted::Independent(Independent { k, rank, codimension }));
        }
        let firsts = firsts(&bounded.over(&modular.k), &modular, &mut forest)?;
        let own_heads: Vec<WordId> = firsts.iter().map(|first| head(first)).collect();
        // Either this prime is unlucky, or the earlier ones were.
        if own_heads != heads {
            heads = own_heads;
            remainders = Remainders::new(heads.len());
        }
        remainders.include(&modular.k, &firsts);
        let Some(rows) = remainders.reconstructed() else { continue };
        let candidate = Rows::new(&forest, rows);
        match judge(engine, bounded, generators, &modular, &candidate)? {
            Verdict::Proved => {
                engine.control.announce(LIFTED);
                return Ok(Lifted::Generators(candidate));
            }
            Verdict::Refuted => {}
            // With a large prime, it is the shape of the generators that a proof fails on.
            Verdict::Open if is_forced => {}
            Verdict::Open => break,
        }
    }
    Ok(Lifted::Nothing)
}

/// The exposure basis modulo the prime, on the words of `forest`.
fn firsts(engine: &Engine<SmallField>, modular: &Modular, forest: &mut Forest) -> Result<Vec<Row<SmallField>>> {
    let basis = modular.plan.basis(engine)?;
    let firsts = Rows::<SmallField>::new(&basis.tree, basis.pairs.into_iter().map(|pair| pair.first).collect());
    firsts.copied_to(forest)
}
