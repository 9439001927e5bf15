//! The exposure process of an annihilator in a module of any dimension, one first at a time.

use super::division::Divider;
use super::paper::Intermediate;
use super::rows::{Exposed, Row, head, inconsistent_order};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, support};
use crate::linalg::{Accumulator, Augmented, Column, Density, Eliminable, Eliminator, Outcome, Vector};
use crate::order::{Compare, Comparer, Order, WordHeap};
use crate::word::{Forest, Letter, Tree, WordId};
use hashbrown::HashMap;

type Act<K> = dyn FnMut(Column, Letter) -> Result<Vector<K>> + Send;

/// A module whose action on each basis vector is asked for when it is first needed.
pub(crate) struct LazyModule<K: Arithmetic> {
    act: Box<Act<K>>,
    known: HashMap<(Column, Letter), Vector<K>>,
    sum: Accumulator<K>,
}

impl<K: Arithmetic> LazyModule<K> {
    pub fn new(k: &K, act: impl FnMut(Column, Letter) -> Result<Vector<K>> + Send + 'static) -> Self {
        Self { act: Box::new(act), known: HashMap::new(), sum: Accumulator::new(k) }
    }

    pub fn apply(&mut self, vector: &Vector<K>, letter: Letter) -> Result<Vector<K>> {
        for column in support(vector) {
            if !self.known.contains_key(&(column, letter)) {
                self.known.insert((column, letter), (self.act)(column, letter)?);
            }
        }
        for (column, value) in vector {
            self.sum.add_multiple(value, &self.known[&(*column, letter)]);
        }
        Ok(self.sum.drain())
    }
}

/// It takes the words in ascending order. One whose image is new joins the transversal, and one
/// whose image depends on those before is the head of the next first.
///
/// Invariant: `candidates` has the words that are not yet taken and whose parents are in the transversal.
pub(crate) struct ExposureProcess<K: Eliminable> {
    order: Order,
    module: LazyModule<K>,
    j: Intermediate<K>,
    candidates: WordHeap,
    /// The image of each root, and of each word of the transversal so far.
    images: HashMap<WordId, Vector<K>>,
    /// The same words, as rows `(image | word)`.
    span: Eliminator<K, Column, WordId>,
}

impl<K: Eliminable> ExposureProcess<K> {
    /// The process for the kernel of the map that sends the components to `roots`.
    pub fn new(k: &K, order: &Order, compare: Compare, module: LazyModule<K>, roots: Vec<Vector<K>>) -> Result<Self> {
        let divider = Divider::new(k, Forest::new(order.alphabet().rank()));
        let mut process = Self {
            order: order.clone(),
            module,
            j: Intermediate::zero(divider, Comparer::new(order, compare)),
            candidates: WordHeap::default(),
            images: HashMap::new(),
            span: Eliminator::new(Density::Measured),
        };
        for (component, image) in roots.into_iter().enumerate() {
            let root = process.j.divider.forest.root(component)?;
            process.images.insert(root, image);
            process.candidates.push(root, |a, b| process.j.less(a, b));
        }
        Ok(process)
    }

    /// The words of the rows that `advance` returns.
    pub fn tree(&self) -> &Tree {
        self.j.tree()
    }

    /// The next first and its second; `None` once the transversal is complete.
    pub fn advance(&mut self, meter: &mut Meter) -> Result<Option<Exposed<K>>> {
        while let Some(word) = self.candidates.pop(|a, b| self.j.less(a, b)) {
            self.j.comparer.check()?;
            meter.progress.done = self.images.len() as u64;
            meter.poll()?;
            // The head of a second is cut off before its turn comes.
            if self.j.is_head(word) {
                continue;
            }
            let image = self.image(word)?;
            let sum = &mut self.module.sum;
            let row = Augmented::new(image.clone(), vec![(word, sum.field().one())]);
            match self.span.insert(vec![row], sum, meter)?.remove(0) {
                Outcome::Dependent(relation) => return self.expose(relation, meter).map(Some),
                Outcome::Independent { .. } => self.accept(word, image)?,
            }
        }
        self.j.comparer.check()?;
        Ok(None)
    }

    /// It also checks that the last letter's inverse, if there is one, takes the image back.
    fn image(&mut self, word: WordId) -> Result<Vector<K>> {
        let Some((parent, letter)) = self.tree().split(word) else { return Ok(self.images[&word].clone()) };
        let mut before = self.images[&parent].clone();
        let image = self.module.apply(&before, letter)?;
        let Some(inverse) = self.order.signature().inverse(letter) else { return Ok(image) };
        let mut back = self.module.apply(&image, inverse)?;
        before.sort_unstable_by_key(|&(column, _)| column);
        back.sort_unstable_by_key(|&(column, _)| column);
        if before != back {
            let name = self.order.alphabet().name(letter);
            return Err(Error::input(format!(
                "the supplied action is not a module: {name} and {name}^-1 do not undo each other"
            )));
        }
        Ok(image)
    }

    fn accept(&mut self, word: WordId, image: Vector<K>) -> Result<()> {
        self.images.insert(word, image);
        let back = self.tree().back(word);
        for letter in self.order.signature().letters().filter(|&letter| Some(letter) != back) {
            let child = self.j.divider.forest.step(word, letter)?;
            self.candidates.push(child, |a, b| self.j.less(a, b));
        }
        Ok(())
    }

    fn expose(&mut self, relation: Row<K>, meter: &mut Meter) -> Result<Exposed<K>> {
        let first = self.j.monic(relation)?;
        let second = self.j.invertible_tail(head(&first)).map(|b| self.j.second_of(&first, b, meter)).transpose()?;
        if second.as_ref().is_some_and(|second| !self.j.less(head(&first), head(second))) {
            return Err(inconsistent_order());
        }
        let exposed = Exposed { first, second };
        self.j.append(exposed.clone())?;
        Ok(exposed)
    }
}
