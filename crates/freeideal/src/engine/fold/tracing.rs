//! Membership on a graph, where the image of a word is a multiple of one vertex, or of a word that leaves the graph there.

use super::graph::ModuleGraph;
use crate::engine::context::Engine;
use crate::engine::rows::Row;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graph::Vertex;
use crate::index::Table;
use crate::word::{Tree, WordId};
use hashbrown::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Zero,
    Inside(Vertex),
    /// A word whose component stands for the vertex at which it has left the graph.
    Outside(WordId),
}

/// Whether each row lies in the kernel of the map to the graph's module.
pub(super) fn members_on_graph<K: Arithmetic>(
    engine: &Engine<K>,
    graph: &ModuleGraph<K>,
    tree: &Tree,
    rows: &[Row<K>],
) -> Result<Vec<bool>> {
    let k = engine.k;
    let meter = &mut engine.meter("membership").with_total(tree.len());
    let mut outside = engine.forest();
    let mut exits = HashMap::new();
    meter.make_room::<(Place, K::Value)>(tree.len())?;
    let mut images: Table<WordId, (Place, K::Value)> = Table::with_capacity(tree.len());
    for word in tree.words() {
        meter.spend(1)?;
        meter.progress.done += 1;
        let Some((parent, letter)) = tree.split(word) else {
            let root = graph.roots[tree.component_of_root(word)];
            let image = root.map(|root| (Place::Inside(root.vertex), graph.weights[root.weight].clone()));
            images.define(word, image.unwrap_or((Place::Zero, k.one())));
            continue;
        };
        let (place, weight) = images[parent].clone();
        let image = match place {
            Place::Zero => (place, weight),
            Place::Outside(beyond) => (Place::Outside(outside.step(beyond, letter)?), weight),
            Place::Inside(vertex) => match graph.follow(vertex, letter) {
                Some(target) => (Place::Inside(target.vertex), k.mul(&weight, &graph.weights[target.weight])),
                None if graph.leads_to_zero(vertex, letter) => (Place::Zero, weight),
                None => {
                    let count = exits.len();
                    let exit = outside.root(*exits.entry(vertex).or_insert(count))?;
                    (Place::Outside(outside.step(exit, letter)?), weight)
                }
            },
        };
        images.define(word, image);
    }
    let is_member = |row: &Row<K>| {
        meter.spend(row.len())?;
        let mut sum = HashMap::<Place, K::Sum>::with_capacity(row.len());
        for (word, value) in row {
            let (place, weight) = &images[*word];
            k.add_product_to(sum.entry(*place).or_default(), value, weight);
        }
        Ok(sum.into_iter().all(|(place, sum)| place == Place::Zero || k.is_zero(&k.total(sum))))
    };
    rows.iter().map(is_member).collect()
}
