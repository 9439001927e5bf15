//! Free factors and algebraic extensions, by Whitehead's algorithm in the basis of the overgroup.

use super::coordinates::Coordinates;
use super::core_graph::CoreGraph;
use super::fold::core_graph;
use super::quotients;
use super::whitehead::{Moves, minimize_subgroup, minimize_word, substitute};
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::word::{Letter, Word};
use std::cmp::Reverse;

fn basis(graph: &CoreGraph, meter: &mut Meter) -> Result<Vec<Word>> {
    Coordinates::new(graph).basis(meter)
}

/// The subgroup that some members of an overgroup generate, in letters that stand for a basis of that overgroup.
fn rewritten(members: &[Word], overgroup: &CoreGraph, meter: &mut Meter) -> Result<CoreGraph> {
    let coordinates = Coordinates::new(overgroup);
    let words: Vec<_> = members.iter().map(|member| coordinates.of(member)).collect();
    core_graph(overgroup.rank(), &words, meter)
}

/// Whether no proper free factor of the overgroup has these members: their smallest graph then has every letter.
fn fill(members: &[Word], overgroup: &CoreGraph, meter: &mut Meter) -> Result<bool> {
    let (smallest, _) = minimize_subgroup(&rewritten(members, overgroup, meter)?, overgroup.rank(), meter)?;
    Ok(smallest.generators_used().len() == overgroup.rank())
}

/// The letters that the subgroup has when it is smallest in the basis of the overgroup, and the moves that make it so.
///
/// A graph of long arcs is shortened faster as a word. The product of the squares of a basis lies in no proper free
/// factor of the subgroup, so it has the same closure.
fn closure_by_moves(subgroup: &CoreGraph, overgroup: &CoreGraph, meter: &mut Meter) -> Result<(Vec<Letter>, Moves)> {
    const VERTICES_PER_GENERATOR: usize = 8;
    let graph = rewritten(&basis(subgroup, meter)?, overgroup, meter)?;
    if graph.vertex_count() <= VERTICES_PER_GENERATOR * graph.rank() {
        let (smallest, moves) = minimize_subgroup(&graph, overgroup.rank(), meter)?;
        return Ok((smallest.generators_used(), moves));
    }
    let squares: Word = basis(&graph, meter)?.iter().flat_map(|word| word.letters().repeat(2)).collect();
    let (shortest, moves) = minimize_word(&squares, overgroup.rank(), meter)?;
    Ok((Letter::generators_of(shortest.letters().iter().copied()), moves))
}

/// The least free factor of the overgroup that contains the subgroup. Both lie in the free group of this rank.
pub(super) fn closure(
    subgroup: &CoreGraph,
    overgroup: &CoreGraph,
    rank: usize,
    meter: &mut Meter,
) -> Result<CoreGraph> {
    let (used, moves) = closure_by_moves(subgroup, overgroup, meter)?;
    if used.len() == overgroup.rank() {
        return Ok(overgroup.clone());
    }
    core_graph(rank, &spelled(&moves, used, overgroup, meter)?, meter)
}

/// The words that complete a member of the overgroup to a basis; `None` if it is not primitive.
pub(super) fn complement(member: &Word, overgroup: &CoreGraph, meter: &mut Meter) -> Result<Option<Vec<Word>>> {
    let (shortest, moves) = minimize_word(&Coordinates::new(overgroup).of(member), overgroup.rank(), meter)?;
    let [letter] = shortest.letters() else { return Ok(None) };
    let others = (0..overgroup.rank()).filter(|&index| index != letter.index()).map(Letter::generator).collect();
    spelled(&moves, others, overgroup, meter).map(Some)
}

/// The members of the overgroup that the moves take to these of its generators.
fn spelled(moves: &Moves, generators: Vec<Letter>, overgroup: &CoreGraph, meter: &mut Meter) -> Result<Vec<Word>> {
    let preimages = moves.inverse().images(overgroup.rank(), meter)?;
    let outer_basis = basis(overgroup, meter)?;
    generators.into_iter().map(|letter| substitute(&preimages[letter.index()], &outer_basis, meter)).collect()
}

/// The subgroups that the moves take to these, in an order that depends on them alone: larger graphs come first.
pub(super) fn preimages(graphs: &[CoreGraph], moves: &Moves, rank: usize, meter: &mut Meter) -> Result<Vec<CoreGraph>> {
    let letters = moves.inverse().images(rank, meter)?;
    let mut found = Vec::with_capacity(graphs.len());
    for graph in graphs {
        let generators = basis(graph, meter)?.into_iter().map(|word| substitute(&word, &letters, meter));
        found.push(core_graph(rank, &generators.collect::<Result<Vec<_>>>()?, meter)?);
    }
    found.sort_unstable_by(|a, b| (Reverse(a.vertex_count()), a).cmp(&(Reverse(b.vertex_count()), b)));
    Ok(found)
}

/// The algebraic extensions. They are quotients of the subgroup's graph in any basis, so the smallest is searched.
pub(super) fn algebraic(subgroup: &CoreGraph, rank: usize, control: &Control) -> Result<Vec<CoreGraph>> {
    let (smallest, moves) = minimize_subgroup(subgroup, rank, &mut control.meter("minimize"))?;
    let meter = &mut control.meter("search");
    let members = basis(&smallest, meter)?;
    let mut found = vec![smallest.clone()];
    let mut test = |quotient: CoreGraph, meter: &mut Meter| {
        if quotient != smallest && fill(&members, &quotient, meter)? {
            found.push(quotient);
        }
        Ok(())
    };
    quotients::for_each_candidate(&smallest, &mut test, meter)?;
    preimages(&found, &moves, rank, meter)
}
