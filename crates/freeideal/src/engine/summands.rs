//! Direct sums: the sets of components that no generator connects.

use super::context::Engine;
use super::rows::{Exposed, ExposureBasis, Rows, head};
use crate::error::Result;
use crate::field::{Arithmetic, support};
use crate::index::{Index, PartialMap, Partition, index_type};
use crate::word::{Tree, WordId};
use std::collections::BTreeMap;
use std::sync::Arc;

index_type!(Component counts "components");

/// The generators in some components, which they number from 0 in the same order.
pub(super) struct Summand<K> {
    pub components: Vec<usize>,
    pub generators: Rows<K>,
}

/// `None` if there is just one summand. The components that no generator touches make one together.
pub(super) fn split<K: Arithmetic>(engine: &Engine<K>, generators: &Rows<K>) -> Result<Option<Vec<Summand<K>>>> {
    let tree = generators.tree();
    let component_of = tree.components();
    let component = |word: WordId| Component::at(component_of[word]);
    let mut classes = Partition::new(engine.width);
    for row in generators.iter() {
        let first = classes.find(component(head(row)));
        support(row).fold(first, |least, word| classes.join(least, component(word)));
    }
    let mut rows = BTreeMap::<Component, Vec<_>>::new();
    for row in generators.iter() {
        rows.entry(classes.find(component(head(row)))).or_default().push(row);
    }
    if rows.len() < 2 {
        return Ok(None);
    }
    let mut members = BTreeMap::<Option<Component>, Vec<usize>>::new();
    for index in Component::range(0..engine.width) {
        let class = Some(classes.find(index)).filter(|class| rows.contains_key(class));
        members.entry(class).or_default().push(index.position());
    }
    let summand = |(class, components): (Option<Component>, Vec<usize>)| {
        engine.control.check()?;
        let own = class.map_or(Vec::new(), |class| rows[&class].iter().map(|row| row.to_vec()).collect());
        let number = |component| components.partition_point(|&other| other < component);
        let generators = Rows::new(tree, own).with_components(number)?;
        Ok(Summand { components, generators })
    };
    members.into_iter().map(summand).collect::<Result<_>>().map(Some)
}

/// The basis of a direct sum, from the components and the basis of each summand.
pub(super) fn joined<K: Arithmetic>(
    engine: &Engine<K>,
    bases: Vec<(&[usize], ExposureBasis<K>)>,
) -> Result<ExposureBasis<K>> {
    let mut tree = Tree::default();
    let mut pairs: Vec<Exposed<K>> = Vec::new();
    for (components, mut basis) in bases {
        let offset = tree.append(&basis.tree, |component| components[component])?;
        for pair in &mut basis.pairs {
            for (word, _) in pair.first.iter_mut().chain(pair.second.iter_mut().flatten()) {
                *word = WordId::at(offset + word.position());
            }
        }
        pairs.append(&mut basis.pairs);
    }
    let mut heads: Vec<_> = pairs.iter().map(|pair| head(&pair.first)).collect();
    engine.comparer().sort(&tree, &mut heads)?;
    let places: PartialMap<WordId, usize> = heads.into_iter().zip(0..).collect();
    pairs.sort_by_cached_key(|pair| places.get(head(&pair.first)));
    Ok(ExposureBasis { tree: Arc::new(tree), pairs })
}
