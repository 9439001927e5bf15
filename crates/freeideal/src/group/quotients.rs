//! The quotients of a core graph, among which are the graphs of all its algebraic extensions.

use super::core_graph::{BASE, CoreGraph};
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::{IndexSet, PartialMap};
use crate::word::Letter;

/// An edge between two vertices, by their turns in the search. Its letter is one of the graph's own, numbered from 0.
#[derive(Clone, Copy)]
struct Edge {
    source: usize,
    letter: Letter,
    target: usize,
}

/// A core graph with no tail, cut into *arcs*: the paths between vertices whose degree is not 2.
struct Arcs {
    /// The generators that occur.
    generators: Vec<Letter>,
    /// Vertices take their turns along one arc after another, so each but the first is next to an earlier one.
    arcs: Vec<Vec<Edge>>,
    vertex_count: usize,
    base: usize,
    /// A graph that is one cycle has no vertex at which an arc could end.
    is_cycle: bool,
}

impl Arcs {
    fn new(graph: &CoreGraph) -> Self {
        let generators = graph.generators_used();
        let is_branch = |vertex| graph.edges_at(vertex).len() != 2;
        let root = graph.vertices().find(|&vertex| is_branch(vertex)).unwrap_or(BASE);
        let mut turns: PartialMap<Vertex, usize> = PartialMap::from_iter([(root, 0)]);
        let mut in_turn = vec![root];
        let mut finished = IndexSet::default();
        let mut arcs = Vec::new();
        let mut turn = 0;
        while let Some(&start) = in_turn.get(turn) {
            turn += 1;
            if start != root && !is_branch(start) {
                continue;
            }
            for &(first, _) in graph.edges_at(start) {
                let path = walk_arc(graph, start, first, |vertex| vertex == root || is_branch(vertex));
                let &(_, last, end) = path.last().expect("an arc has an edge");
                // Each arc is met from both of its ends.
                if finished.contains(end) || end == start && last.inverse() < first {
                    continue;
                }
                let mut turn_of = |vertex| {
                    if !turns.contains(vertex) {
                        turns.insert(vertex, in_turn.len());
                        in_turn.push(vertex);
                    }
                    turns.get(vertex).expect("it was just given one")
                };
                let edge = |&(source, letter, target): &(Vertex, Letter, Vertex)| Edge {
                    source: turn_of(source),
                    letter: letter.among(&generators),
                    target: turn_of(target),
                };
                arcs.push(path.iter().map(edge).collect());
            }
            finished.insert(start);
        }
        let base = turns.get(BASE).expect("the graph is connected");
        Self { generators, arcs, vertex_count: in_turn.len(), base, is_cycle: !is_branch(root) }
    }
}

/// The edges from `start`, by `first`, up to the next end.
fn walk_arc(
    graph: &CoreGraph,
    start: Vertex,
    first: Letter,
    is_end: impl Fn(Vertex) -> bool,
) -> Vec<(Vertex, Letter, Vertex)> {
    let onward = |&(_, letter, vertex): &(Vertex, Letter, Vertex)| {
        let &(next, target) = graph.edges_at(vertex).iter().find(|edge| edge.0 != letter.inverse())?;
        (!is_end(vertex)).then_some((vertex, next, target))
    };
    std::iter::successors(graph.follow(start, first).map(|target| (start, first, target)), onward).collect()
}

/// A partition of the vertices whose quotient is folded. Merges can be taken back, which the engine's fold has no
/// need of. A class is represented by its first vertex.
struct Partition {
    letters: usize,
    /// For each vertex: its parent unless it is a representative, then the target of each letter.
    cells: Vec<Option<usize>>,
    /// The cells that were filled, in order.
    trail: Vec<usize>,
    coincidences: Vec<(usize, usize)>,
}

impl Partition {
    fn discrete(arcs: &Arcs, meter: &mut Meter) -> Result<Self> {
        let letters = 2 * arcs.generators.len();
        let size = arcs.vertex_count * (1 + letters);
        meter.make_room::<Option<usize>>(size)?;
        let mut partition = Self { letters, cells: vec![None; size], trail: Vec::new(), coincidences: Vec::new() };
        for &Edge { source, letter, target } in arcs.arcs.iter().flatten() {
            partition.fill(partition.edge_cell(source, letter), target);
            partition.fill(partition.edge_cell(target, letter.inverse()), source);
        }
        Ok(partition)
    }

    fn parent_cell(&self, vertex: usize) -> usize {
        vertex * (1 + self.letters)
    }

    fn edge_cell(&self, vertex: usize, letter: Letter) -> usize {
        self.parent_cell(vertex) + 1 + letter.code()
    }

    fn fill(&mut self, cell: usize, vertex: usize) {
        debug_assert!(self.cells[cell].is_none());
        self.cells[cell] = Some(vertex);
        self.trail.push(cell);
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|cell| self.cells[cell] = None);
    }

    fn find(&self, mut vertex: usize) -> usize {
        while let Some(parent) = self.cells[self.parent_cell(vertex)] {
            vertex = parent;
        }
        vertex
    }

    /// Merges a vertex into an earlier class, and folds. Returns false if that joins two classes before the vertex.
    fn merge(&mut self, vertex: usize, earlier: usize, meter: &mut Meter) -> Result<bool> {
        self.coincidences.clear();
        self.coincidences.push((vertex, earlier));
        // Oldest first, since a contradiction is most often near.
        let mut done = 0;
        while let Some(&(a, b)) = self.coincidences.get(done) {
            done += 1;
            meter.spend(self.letters)?;
            let [a, b] = [a, b].map(|vertex| self.find(vertex));
            let [first, second] = [a.min(b), a.max(b)];
            if first == second {
                continue;
            }
            if second < vertex {
                return Ok(false);
            }
            self.fill(self.parent_cell(second), first);
            for letter in Letter::all(self.letters / 2) {
                let cell = self.edge_cell(first, letter);
                match (self.cells[cell], self.cells[self.edge_cell(second, letter)]) {
                    (Some(own), Some(other)) => self.coincidences.push((own, other)),
                    (None, Some(other)) => self.fill(cell, other),
                    (_, None) => {}
                }
            }
        }
        Ok(true)
    }
}

/// Each vertex in turn joins an earlier class, or stays apart from them all. So each quotient is met once.
struct Search<'a> {
    arcs: &'a Arcs,
    partition: Partition,
    /// Room for `can_be_algebraic`: each vertex's class, each class's size, and how many edges lie over each edge.
    classes: Vec<usize>,
    sizes: Vec<usize>,
    covers: Vec<usize>,
}

/// Shows `visit` each quotient of a core graph with no tail that passes a test which every algebraic extension passes.
/// If the graph is one cycle, it leaves out the graph itself.
pub(super) fn for_each_candidate(
    graph: &CoreGraph,
    visit: &mut dyn FnMut(CoreGraph, &mut Meter) -> Result<()>,
    meter: &mut Meter,
) -> Result<()> {
    let arcs = &Arcs::new(graph);
    let partition = Partition::discrete(arcs, meter)?;
    let covers = vec![0; partition.cells.len()];
    let sizes = vec![0; arcs.vertex_count];
    Search { arcs, partition, classes: sizes.clone(), sizes, covers }.settle_from(1, visit, meter)
}

impl Search<'_> {
    /// Invariant: the classes of the vertices that have had their turn are *settled*: no two of them merge.
    fn settle_from(
        &mut self,
        next: usize,
        visit: &mut dyn FnMut(CoreGraph, &mut Meter) -> Result<()>,
        meter: &mut Meter,
    ) -> Result<()> {
        for vertex in next..self.arcs.vertex_count {
            if self.partition.find(vertex) != vertex {
                continue;
            }
            if !self.can_be_algebraic(vertex, meter)? {
                return Ok(());
            }
            for earlier in 0..vertex {
                let mark = self.partition.trail.len();
                if self.partition.find(earlier) == earlier && self.partition.merge(vertex, earlier, meter)? {
                    self.settle_from(vertex + 1, visit, meter)?;
                }
                self.partition.undo(mark);
            }
        }
        if self.can_be_algebraic(self.arcs.vertex_count, meter)? {
            visit(self.quotient(meter)?, meter)?;
        }
        Ok(())
    }

    /// The cell of the edge of the quotient that an edge lies over, in the direction of its generator.
    fn image(&self, edge: &Edge) -> usize {
        if edge.letter.is_inverse() {
            self.partition.edge_cell(self.classes[edge.target], edge.letter.inverse())
        } else {
            self.partition.edge_cell(self.classes[edge.source], edge.letter)
        }
    }

    /// In an algebraic extension, the edges of an arc that share their image with no other edge form one stretch, and
    /// no vertex inside the stretch shares its image either. In one of a cycle, there is no such edge. Vertices take
    /// their turns along the arc, so what is settled of the final stretch is one stretch now. All the other such edges
    /// between settled classes must still be covered, each by a different edge that is not settled.
    fn can_be_algebraic(&mut self, unsettled: usize, meter: &mut Meter) -> Result<bool> {
        meter.spend(self.arcs.vertex_count)?;
        self.sizes.fill(0);
        for vertex in 0..self.arcs.vertex_count {
            let parent = self.partition.cells[self.partition.parent_cell(vertex)];
            self.classes[vertex] = parent.map_or(vertex, |parent| self.classes[parent]);
            self.sizes[self.classes[vertex]] += 1;
        }
        let edges = || self.arcs.arcs.iter().flatten();
        let is_settled = |edge: &Edge| self.classes[edge.source].max(self.classes[edge.target]) < unsettled;
        let mut available = 0;
        for edge in edges() {
            let image = self.image(edge);
            self.covers[image] += 1;
            available += usize::from(self.covers[image] == 1 && !is_settled(edge));
        }

        let mut needed = 0;
        for arc in &self.arcs.arcs {
            let mut stretch = 0;
            let mut longest = 0;
            for edge in arc {
                let is_alone = is_settled(edge) && self.covers[self.image(edge)] == 1;
                let goes_on = self.sizes[self.classes[edge.source]] == 1;
                stretch = if is_alone { 1 + if goes_on { stretch } else { 0 } } else { 0 };
                longest = longest.max(stretch);
                needed += usize::from(is_alone);
            }
            needed -= if self.arcs.is_cycle { 0 } else { longest };
        }
        for edge in edges() {
            let image = self.image(edge);
            self.covers[image] = 0;
        }
        Ok(needed <= available)
    }

    fn quotient(&self, meter: &mut Meter) -> Result<CoreGraph> {
        let Self { arcs, partition, .. } = self;
        let list = |class, edges: &mut Vec<_>| {
            for letter in Letter::all(arcs.generators.len()) {
                let target = partition.cells[partition.edge_cell(class, letter)];
                edges.extend(target.map(|target| (letter.relabelled(&arcs.generators), partition.find(target))));
            }
        };
        CoreGraph::explore(partition.find(arcs.base), list, meter)
    }
}
