//! Free factors and algebraic extensions, by Whitehead's algorithm in the basis of the overgroup.

use super::coordinates::Coordinates;
use super::core_graph::CoreGraph;
use super::fold::core_graph;
use super::quotients;
use super::whitehead::{Moves, minimize_subgroup, substitute};
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::word::Word;
use std::cmp::Reverse;

fn basis(graph: &CoreGraph, meter: &mut Meter) -> Result<Vec<Word>> {
    Coordinates::new(graph).basis(meter)
}

/// The smallest graph of the subgroup that some members generate, under the automorphisms of an overgroup. Its letters
/// stand for a basis of that overgroup, and those that occur generate the least free factor with these members.
fn minimize_in(members: &[Word], overgroup: &CoreGraph, meter: &mut Meter) -> Result<(CoreGraph, Moves)> {
    let coordinates = Coordinates::new(overgroup);
    let rewritten: Vec<_> = members.iter().map(|member| coordinates.of(member)).collect();
    let graph = core_graph(overgroup.rank(), &rewritten, meter)?;
    minimize_subgroup(&graph, overgroup.rank(), meter)
}

pub(super) fn is_free_factor(subgroup: &CoreGraph, overgroup: &CoreGraph, meter: &mut Meter) -> Result<bool> {
    Ok(minimize_in(&basis(subgroup, meter)?, overgroup, meter)?.0.vertex_count() == 1)
}

/// The least free factor of the overgroup that contains the subgroup. Both lie in the free group of this rank.
pub(super) fn closure(
    subgroup: &CoreGraph,
    overgroup: &CoreGraph,
    rank: usize,
    meter: &mut Meter,
) -> Result<CoreGraph> {
    let (smallest, moves) = minimize_in(&basis(subgroup, meter)?, overgroup, meter)?;
    let preimages = moves.inverse().images(overgroup.rank(), meter)?;
    let outer_basis = basis(overgroup, meter)?;
    let generators = smallest.generators_used().into_iter();
    let generators = generators.map(|letter| substitute(&preimages[letter.index()], &outer_basis, meter));
    core_graph(rank, &generators.collect::<Result<Vec<_>>>()?, meter)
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
        if quotient != smallest && minimize_in(&members, &quotient, meter)?.0.generators_used().len() == quotient.rank()
        {
            found.push(quotient);
        }
        Ok(())
    };
    quotients::for_each_candidate(&smallest, &mut test, meter)?;
    preimages(&found, &moves, rank, meter)
}
