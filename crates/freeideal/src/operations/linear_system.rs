//! Linear algebra over K[F], by the submodule of the rows `(h_i, e_i)` with components compared first.

use super::express::{not_a_member, reserve_matrix, with_zeros};
use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::{Element, FreeModule, Term};
use crate::engine::{Combination, ReducedSystem, Reducer, Row, combination_of};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Ring, negated, with_field};
use crate::linalg::{Eliminable, transpose};
use crate::order::Compare;
use crate::parallel::map_all;
use crate::submodule::{Submodule, suggest_no_basis};
use crate::tuning;
use crate::word::{Subtree, Tree};

impl Submodule {
    /// The graph of `p -> sum of generators[i] * p[i]`, with the values in the leading components.
    fn graph(&self) -> Result<Self> {
        let algebra = self.algebra().plain(self.algebra().side(), Compare::Position);
        let module = FreeModule::new(&algebra, self.width() + self.generators().len());
        let mut words = module.forest();
        with_field!(algebra.field(), k: K => {
            let mut rows = FreeModule::new(&algebra, self.width()).import_all::<K>(&mut words, self.generators())?;
            for (component, row) in (self.width()..).zip(&mut rows) {
                row.push((words.root(component)?, k.one()));
            }
            let rows = module.export_words::<K>(words.into_tree(), rows);
            Self::of_fitted(module, rows)
        })
    }

    /// The submodule of A^m of all `p` with `sum of generators[i] * p[i] = 0`, for the m generators as listed.
    pub fn syzygies(&self, control: &Control) -> Result<Self> {
        self.refuse_relations("syzygies")?;
        let count = self.generators().len();
        let mut syzygies = Vec::new();
        if self.rank(control)? < count {
            for first in self.graph()?.basis(control)?.firsts() {
                if first.head_term()?.is_some_and(|head| head.component >= self.width()) {
                    let lowered =
                        first.stored_terms().map(|term| Term { component: term.component - self.width(), ..term });
                    syzygies.push(Element::from_terms(self.algebra(), count, lowered)?);
                }
            }
        }
        Self::new(self.algebra(), count, &syzygies)
    }

    /// Some `p` with `element = sum of generators[i] * p[i]`, unique up to a syzygy.
    /// A non-member is an error that shows its remainder.
    pub fn express(&self, element: &Element, control: &Control) -> Result<Vec<Element>> {
        self.refuse_relations("coefficients in the generators")?;
        if !self.contains(element, control)? {
            return Err(not_a_member(&self.basis(control)?.remainder(element, control)?));
        }
        let combination = self.express_members(std::slice::from_ref(element), control)?.remove(0);
        Ok(with_zeros(combination, self.generators().len(), &self.algebra().zero()))
    }

    /// Members as combinations of the generators.
    pub(crate) fn express_members(&self, members: &[Element], control: &Control) -> Result<Vec<Combination<Element>>> {
        with_field!(self.algebra().field(), k => self.express_members_over(k, members, control))
    }

    fn express_members_over<K: Eliminable>(
        &self,
        k: &K,
        members: &[Element],
        control: &Control,
    ) -> Result<Vec<Combination<Element>>> {
        let is_large = self.problem::<K>(control)?.word_count() > tuning::SIMPLIFIED_TREE;
        let Some(subgroup) = is_large.then(|| self.evident_subgroup(control)).transpose()?.flatten() else {
            return self.express_by_graph(k, members, control);
        };
        let mut forest = self.module().forest();
        let vectors = self.express_by_fox(k, &subgroup, members, &mut forest, control)?;
        self.combinations::<K>(&forest, vectors, 0)
    }

    /// Vectors whose components from `first` on stand for the generators, as combinations of those.
    fn combinations<K: Arithmetic>(
        &self,
        tree: &Tree,
        vectors: Vec<Row<K>>,
        first: usize,
    ) -> Result<Vec<Combination<Element>>> {
        let used = Subtree::of_rows(tree, vectors.iter().map(Vec::as_slice));
        let components = used.tree.components();
        let mut words = self.module().forest();
        let images = words.copy(&used.tree, |words, _| words.root(0))?;
        let terms = vectors.iter().map(Vec::len).sum();
        let combinations = map_all(vectors, terms, |vector| {
            let term = |(word, value)| (components[used.copy_of(word)] - first, images[used.copy_of(word)], value);
            combination_of(vector.into_iter().map(term).collect())
        });
        self.module().export_combinations::<K>(words.into_tree(), combinations)
    }

    /// Modulo the graph, `(-member, 0)` has the remainder `(0, p)`.
    fn express_by_graph<K: Eliminable>(
        &self,
        k: &K,
        members: &[Element],
        control: &Control,
    ) -> Result<Vec<Combination<Element>>> {
        let graph = self.graph()?;
        let system = graph.problem(control)?.reduced(&graph.module().engine(k, control)).map_err(suggest_no_basis)?;
        let ReducedSystem { forest, mut relations } = system;
        relations.iter_mut().for_each(|relation| k.make_monic(relation));
        let reducer = Reducer::new(k, forest, relations)?;
        let meter = &mut control.meter("express");
        let bulk = reducer.in_bulk(members.len(), None, meter)?;
        reducer.with_divider(|_, divider| {
            let values = FreeModule::new(graph.algebra(), self.width());
            let rows =
                values.import_all::<K>(&mut divider.forest, members)?.iter().map(|row| negated(k, row)).collect();
            let remainders = reducer.remainders(rows, bulk, divider, meter)?;
            self.combinations::<K>(&divider.forest, remainders, self.width())
        })
    }
}

impl Algebra {
    /// The submodule that the matrix's columns (its rows, on the left side) generate.
    pub(super) fn image(&self, matrix: &[Vec<Element>]) -> Result<Submodule> {
        let columns = matrix.first().map_or(0, Vec::len);
        if let Some(row) = matrix.iter().position(|row| row.len() != columns) {
            return Err(Error::input(format!(
                "row {} of the matrix has {} entries, but row 1 has {columns}",
                row + 1,
                matrix[row].len()
            )));
        }
        let (lines, width) = if self.frame().is_mirrored() {
            (matrix.to_vec(), columns)
        } else {
            (transpose(matrix, columns), matrix.len())
        };
        Submodule::new(self, width, &lines.iter().map(|line| self.vector_of_entries(line)).collect::<Result<Vec<_>>>()?)
    }

    fn vector_of_entries(&self, entries: &[Element]) -> Result<Element> {
        Element::vector(self, &entries.iter().map(|entry| entry.fitted(self, 1)).collect::<Result<Vec<_>>>()?)
    }

    /// Some `x` with `matrix * x = target` (`x * matrix = target` on the left side), or `None` if there is none.
    pub fn solve(
        &self,
        matrix: &[Vec<Element>],
        target: &[Element],
        control: &Control,
    ) -> Result<Option<Vec<Element>>> {
        let image = self.image(matrix)?;
        let target = self.vector_of_entries(target)?;
        if image.width() != target.width() {
            return Err(Error::mismatch(format!(
                "the matrix needs a target of {} entries, not {}",
                image.width(),
                target.width()
            )));
        }
        image.contains(&target, control)?.then(|| image.express(&target, control)).transpose()
    }

    /// The rows of the inverse matrix, or `None` if there is none.
    pub fn invert(&self, matrix: &[Vec<Element>], control: &Control) -> Result<Option<Vec<Vec<Element>>>> {
        // Over a free ideal ring, n generators of A^n are a basis, so a one-sided inverse is two-sided.
        let image = self.image(matrix)?;
        let size = matrix.len();
        if (image.width(), image.generators().len()) != (size, size) || image.codimension(control)? != Some(0) {
            return Ok(None);
        }
        let units = image.module().unit_vectors()?;
        reserve_matrix(size, size, control)?;
        let zero = self.zero();
        let lines: Vec<_> =
            image.express_members(&units, control)?.into_iter().map(|line| with_zeros(line, size, &zero)).collect();
        Ok(Some(if self.frame().is_mirrored() { lines } else { transpose(&lines, size) }))
    }
}
