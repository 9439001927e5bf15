//! Conjugates, normalisers and malnormality. They are questions about the *cyclic core*: the graph without its tail.

use super::colours::colours;
use super::core_graph::{BASE, CoreGraph};
use super::subgroup::Subgroup;
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::graph::Vertex;
use crate::index::{Index, Partition, Table};
use crate::word::{Letter, Word};
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

/// The graph of `tail^-1 * H * tail`, whose base lies on a cycle unless H is trivial.
struct CyclicCore {
    graph: CoreGraph,
    tail: Word,
    /// For each vertex but the base, its parent in a breadth-first search, and the letter from there.
    tree: Table<Vertex, Option<(Vertex, Letter)>>,
}

impl CyclicCore {
    fn of(subgroup: &Subgroup, meter: &mut Meter) -> Result<Self> {
        let tail = subgroup.graph().tail();
        let graph = subgroup.graph().conjugated(&tail, meter)?;
        let mut tree = Table::from_iter([None]);
        for source in graph.vertices() {
            for &(letter, target) in graph.edges_at(source) {
                if tree.get(target).is_none() {
                    tree.define(target, Some((source, letter)));
                }
            }
        }
        Ok(Self { graph, tail, tree })
    }

    fn path_to(&self, vertex: Vertex) -> Word {
        let steps = std::iter::successors(self.tree[vertex], |&(parent, _)| self.tree[parent]);
        steps.map(|(_, letter)| letter.inverse()).collect::<Word>().inverse()
    }

    /// The first vertex of the other graph to which an isomorphism takes the base, among candidates of its colour. Those
    /// that are tried or ruled out leave the list.
    fn find_image(
        &self,
        other: &CoreGraph,
        candidates: &mut Vec<Vertex>,
        meter: &mut Meter,
    ) -> Result<Option<Table<Vertex, Vertex>>> {
        while let Some(candidate) = candidates.pop() {
            let (source, letter, target) = match self.graph.morphism_from(other, candidate) {
                Ok(images) => return meter.spend(images.len()).map(|()| Some(images)),
                Err(edge) => edge,
            };
            // A loop that does not close at one candidate mostly rules out many.
            let cycle = self.path_to(source).times(&Word::from_iter([letter])).times(&self.path_to(target).inverse());
            meter.spend(source.position() + cycle.len() * candidates.len())?;
            candidates.retain(|&start| other.trace(start, &cycle) == Some(start));
        }
        Ok(None)
    }
}

/// The vertices with the colour, of which the least is tried first.
fn coloured(colours: &[usize], colour: usize) -> Vec<Vertex> {
    Vertex::range(0..colours.len()).filter(|vertex| colours[vertex.position()] == colour).rev().collect()
}

impl Subgroup {
    /// The subgroup `u^-1 * H * u`.
    pub fn conjugate(&self, u: &Word, control: &Control) -> Result<Self> {
        self.group().alphabet().check(u)?;
        Ok(Self::of_graph(self.group(), self.graph().conjugated(u, &mut control.meter("conjugate"))?))
    }

    /// A word u such that `u^-1 * H * u` is the other subgroup, if there is one.
    pub fn conjugator(&self, other: &Self, control: &Control) -> Result<Option<Word>> {
        self.group().check_same_group(other.group())?;
        let meter = &mut control.meter("conjugate");
        let [from, to] = [CyclicCore::of(self, meter)?, CyclicCore::of(other, meter)?];
        let size = from.graph.vertex_count();
        if size != to.graph.vertex_count() {
            return Ok(None);
        }
        // A morphism that keeps colours is a covering, and so between graphs of one size it is an isomorphism.
        let colours = colours(&[&from.graph, &to.graph], meter)?;
        let images = from.find_image(&to.graph, &mut coloured(&colours[size..], colours[0]), meter)?;
        Ok(images.map(|images| from.tail.times(&to.tail.times(&to.path_to(images[BASE])).inverse())))
    }

    /// The subgroup of the words u with `u^-1 * H * u = H`.
    pub fn normalizer(&self, control: &Control) -> Result<Self> {
        if self.rank() == 0 {
            return self.group().subgroup(self.group().generators(), control);
        }
        let meter = &mut control.meter("normalize");
        let core = CyclicCore::of(self, meter)?;
        let colours = colours(&[&core.graph], meter)?;
        let mut candidates = coloured(&colours, colours[0]);
        // The orbits of the automorphisms so far. Each new one at least doubles that of the base.
        let mut orbits = Partition::new(core.graph.vertex_count());
        while let Some(images) = core.find_image(&core.graph, &mut candidates, meter)? {
            for (vertex, &image) in images.entries() {
                let orbit = orbits.find(vertex);
                orbits.join(orbit, image);
            }
            let of_base = orbits.find(BASE);
            candidates.retain(|&candidate| orbits.find(candidate) != of_base);
        }
        let base = orbits.find(BASE);
        let list = |orbit, edges: &mut Vec<_>| {
            edges.extend(core.graph.edges_at(orbit).iter().map(|&(letter, target)| (letter, orbits.find(target))));
        };
        let quotient = CoreGraph::explore(base, list, meter)?;
        Ok(Self::of_graph(self.group(), quotient.conjugated(&core.tail.inverse(), meter)?))
    }

    /// `[u, h]` with u outside the subgroup, and with `h` and `u^-1 * h * u` in it and not trivial. `None` means that the subgroup
    /// is *malnormal*. The time is quadratic in the size of its graph.
    pub fn malnormality_witness(&self, control: &Control) -> Result<Option<[Word; 2]>> {
        let meter = &mut control.meter("intersect");
        let core = CyclicCore::of(self, meter)?;
        let size = core.graph.vertex_count();
        // Each cycle of the graph passes one of these.
        let forks = core.graph.vertices().filter(|&vertex| vertex == BASE || core.graph.edges_at(vertex).len() > 2);
        let mut seen: HashMap<Vertex, FixedBitSet> = forks.clone().map(|fork| (fork, FixedBitSet::new())).collect();
        for fork in forks {
            for other in core.graph.vertices().filter(|&other| other != fork) {
                if seen[&fork].contains(other.position()) {
                    continue;
                }
                let pairs = match tree_of_pairs(&core.graph, [fork, other], meter)? {
                    Ok(pairs) => pairs,
                    Err(cycle) => {
                        let [p, q] = [fork, other].map(|vertex| core.tail.times(&core.path_to(vertex)));
                        return Ok(Some([p.times(&q.inverse()), p.times(&cycle).times(&p.inverse())]));
                    }
                };
                for [u, v] in pairs.flat_map(|[u, v]| [[u, v], [v, u]]) {
                    if let Some(partners) = seen.get_mut(&u).filter(|_| u >= fork) {
                        meter.make_room::<u8>((size - partners.len()) / 8)?;
                        partners.grow(size);
                        partners.insert(v.position());
                    }
                }
            }
            seen.remove(&fork);
        }
        Ok(None)
    }
}

/// The pairs that words lead to from one pair of vertices, if they form a tree; and else a loop at that pair.
fn tree_of_pairs(
    graph: &CoreGraph,
    start: [Vertex; 2],
    meter: &mut Meter,
) -> Result<Result<impl Iterator<Item = [Vertex; 2]> + use<>, Word>> {
    let mut parents = HashMap::<_, Option<([Vertex; 2], Letter)>>::from_iter([(start, None)]);
    let mut pairs = vec![start];
    let mut done = 0;
    while let Some(&[u, v]) = pairs.get(done) {
        meter.spend(4)?;
        let back = parents[&[u, v]].map(|(_, letter)| letter.inverse());
        for &(letter, target) in graph.edges_at(u).iter().filter(|&&(letter, _)| Some(letter) != back) {
            let Some(pair) = graph.follow(v, letter).map(|other| [target, other]) else { continue };
            if parents.contains_key(&pair) {
                let way_back = |end| -> Word {
                    let steps = std::iter::successors(parents[&end], |(parent, _)| parents[parent]);
                    steps.map(|(_, letter)| letter.inverse()).collect()
                };
                return Ok(Err(way_back([u, v]).inverse().times(&Word::from_iter([letter])).times(&way_back(pair))));
            }
            parents.insert(pair, Some(([u, v], letter)));
            pairs.push(pair);
        }
        done += 1;
    }
    Ok(Ok(pairs.into_iter()))
}
