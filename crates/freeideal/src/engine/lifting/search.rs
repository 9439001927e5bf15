//! The search, prime by prime, for small generators of a submodule over Q.

use super::finiteness::is_finite;
use super::proof::{Modular, Verdict, judge};
use super::residues::{Remainders, primes};
use crate::control::ModularAnswer;
use crate::engine::context::Engine;
use crate::engine::plan::Plan;
use crate::engine::rows::{Row, Rows, head};
use crate::error::Result;
use crate::field::{Arithmetic, Rationals, SmallField};
use crate::order::Compare;
use crate::tuning;
use crate::word::{Forest, WordId};
use std::iter::once;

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
    /// Nothing is proved. It has the answer modulo a prime, if one was found.
    Nothing(Option<ModularAnswer>),
}

/// The generators are independent modulo a prime. So they are over Q, where a relation could be scaled not to vanish.
pub(crate) struct Independent {
    k: SmallField,
    pub answer: ModularAnswer,
}

impl Independent {
    /// The codimension over Q, if the prime shows it. The quotient has no p-torsion, so its dimension modulo p is at most
    /// that over Q. If it is finitely generated, they are equal.
    pub(in crate::engine) fn codimension(
        &self,
        engine: &Engine<Rationals>,
        plan: &Plan<Rationals>,
    ) -> Result<Option<Option<usize>>> {
        let codimension = self.answer.codimension;
        Ok((codimension.is_none() || is_finite(engine, plan, &self.k)?).then_some(codimension))
    }
}

/// Exact elimination on generators that collapse can pass through numbers far larger than those of the answer.
pub(crate) fn lift(engine: &Engine<Rationals>, generators: &Rows<Rationals>) -> Result<Lifted> {
    engine.control.announce(LIFTING);
    let order = engine.shortlex();
    let engine = &Engine { order: &order, compare: Compare::Term, ..*engine };
    let mut solutions = primes(engine.simplifies_always())
        .take(prime_count(engine, generators))
        .filter_map(|k| engine.control.check().and_then(|()| Modular::new(engine, generators, k)).transpose());
    let Some(first) = solutions.next().transpose()? else { return Ok(Lifted::Nothing(None)) };
    let Modular { rank, codimension, .. } = first;
    let answer =
        ModularAnswer { prime: first.k.characteristic(), generators: generators.iter().count(), rank, codimension };
    if rank == answer.generators {
        return Ok(Lifted::Independent(Independent { k: first.k, answer }));
    }
    let search = || search(engine, generators, once(Ok(first)).chain(solutions));
    match engine.control.while_unproved(Some(answer), search) {
        Ok(Some(fewer)) => Ok(Lifted::Generators(fewer)),
        Err(error) if !error.is_over_budget() => Err(error),
        _ => Ok(Lifted::Nothing(Some(answer))),
    }
}

fn prime_count(engine: &Engine<Rationals>, generators: &Rows<Rationals>) -> usize {
    let bits = generators.iter().flatten().map(|(_, value)| Rationals.bits(value)).max().unwrap_or(0);
    if engine.simplifies_always() { FORCED_PRIMES } else { MOST_PRIMES.min(tuning::LIFTING_PRIMES + bits / 8) }
}

/// Generators that the solutions modulo primes suggest, and that are proved to be right.
fn search(
    engine: &Engine<Rationals>,
    generators: &Rows<Rationals>,
    solutions: impl Iterator<Item = Result<Modular>>,
) -> Result<Option<Rows<Rationals>>> {
    // Primes win only where the answer is not much larger than the question, in its terms and in its numbers.
    let size = generators.tree().len() + generators.iter().map(<[_]>::len).sum::<usize>();
    let bounded = &Engine { budget: tuning::LIFTING_BUDGET * size, ..*engine };

    let mut forest = engine.forest();
    let mut heads = Vec::new();
    let mut remainders = Remainders::new(0);
    for modular in solutions {
        let modular = modular?;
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
                return Ok(Some(candidate));
            }
            Verdict::Refuted => {}
            // With a large prime, it is the shape of the generators that a proof fails on.
            Verdict::Open if engine.simplifies_always() => {}
            Verdict::Open => break,
        }
    }
    Ok(None)
}

/// The exposure basis modulo the prime, on the words of `forest`.
fn firsts(engine: &Engine<SmallField>, modular: &Modular, forest: &mut Forest) -> Result<Vec<Row<SmallField>>> {
    let basis = modular.plan.basis(engine)?;
    let firsts = Rows::<SmallField>::new(&basis.tree, basis.pairs.into_iter().map(|pair| pair.first).collect());
    firsts.copied_to(forest)
}
