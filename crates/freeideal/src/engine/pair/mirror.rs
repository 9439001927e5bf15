//! The matrix of the mirror map, and its blocks.

use crate::engine::rows::{RelationId, Relations, Row, head};
use crate::field::{Arithmetic, Sparse, support};
use crate::index::{PartialMap, Partition, Table};
use crate::parallel::{WORK_PER_ROW, map_all};
use crate::word::{Forest, Signature, WordId};

/// A combination of relations, by its coefficients at their heads.
pub(super) type Coordinates<K> = Sparse<RelationId, K>;

/// For each relation `q` that ends in `b`, the coordinates of `q * b^-1`. There are none if b has no inverse.
pub(crate) fn mirror_images<K: Arithmetic>(
    signature: &Signature,
    forest: &Forest,
    relations: &Relations<K>,
) -> Table<RelationId, Coordinates<K>> {
    let with_head: PartialMap<WordId, RelationId> =
        relations.entries().map(|(index, row)| (head(row), index)).collect();
    let image = |relation: &Row<K>| {
        let Some(back) = signature.back(forest, head(relation)) else { return Vec::new() };
        let coordinate =
            |(word, value): &(WordId, K::Value)| Some((with_head.get(forest.find(*word, back)?)?, value.clone()));
        // The head itself steps back into the transversal.
        relation[1..].iter().filter_map(coordinate).collect()
    };
    let work = relations.values().iter().map(|relation| WORK_PER_ROW + relation.len()).sum();
    map_all(relations.values().iter().collect(), work, image).into_iter().collect()
}

/// Each relation after the least one of its block, sorted. A *block* is a set of relations that the map connects.
pub(super) fn by_block<K: Arithmetic>(images: &Table<RelationId, Coordinates<K>>) -> Vec<(RelationId, RelationId)> {
    let mut blocks = Partition::new(images.len());
    for (index, image) in images.entries() {
        let mut least = blocks.find(index);
        for other in support(image) {
            least = blocks.join(least, other);
        }
    }
    let mut sorted: Vec<_> = images.indices().map(|index| (blocks.find(index), index)).collect();
    sorted.sort_unstable();
    sorted
}
