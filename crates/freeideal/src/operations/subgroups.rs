//! From subgroups to their ideals, and back.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::element::Element;
use crate::error::{Error, Result};
use crate::field::{Field, with_field};
use crate::group::{CoreGraph, FreeGroup, Subgroup};
use crate::order::Compare;
use crate::strategy::Strategy;
use crate::submodule::Submodule;
use crate::word::Word;

impl Algebra {
    /// The free group, with this algebra's order and side. If a letter has no inverse, it is instead the free group on
    /// the same names, with the default order.
    pub fn group(&self) -> FreeGroup {
        self.try_group().or_else(|_| FreeGroup::new(self.letters())).expect("the names are those of an alphabet")
    }

    /// As [`group`](Self::group), but a letter without an inverse is an error that names it.
    pub fn try_group(&self) -> Result<FreeGroup> {
        self.alphabet().require_group("this question")?;
        Ok(FreeGroup::ordered_by(self.order().clone()))
    }
}

impl FreeGroup {
    /// Its group algebra, with its order and side. It fails if a letter has the name of one of the field's scalars.
    pub fn try_algebra(&self, field: Field) -> Result<Algebra> {
        Algebra::checked(field, self.order().clone(), Compare::Term)
    }

    /// The same without that check. Under such a clash its elements compute rightly, but do not read back.
    pub fn algebra(&self, field: Field) -> Algebra {
        Algebra::assemble(field, self.order().clone(), Compare::Term)
    }
}

impl Subgroup {
    /// The ideal that `w - 1` generates for all members `w`, with one such generator for each of the subgroup's.
    pub fn ideal(&self, field: Field, control: &Control) -> Result<Submodule> {
        self.group().try_algebra(field)?.subgroup_ideal(self.generators(control)?)
    }
}

/// A word `w` such that `w - 1` generates the same ideal, if the element is a multiple of a difference of words.
pub(super) fn as_difference(element: &Element) -> Option<Word> {
    if element.is_zero() {
        return Some(Word::default());
    }
    let [u, v] = element.as_two_terms()?;
    let mut factors = [u.word.clone(), v.word.inverse()];
    element.algebra().frame().arrange(&mut factors);
    (u.coefficient == v.coefficient.negated()).then(|| factors[0].times(&factors[1]))
}

pub(crate) fn as_differences(elements: &[Element]) -> Option<Vec<Word>> {
    elements.iter().map(as_difference).collect()
}

impl Submodule {
    /// The subgroup whose ideal this is, if its generators and relations show that.
    fn subgroup_as_given(&self, control: &Control) -> Result<Option<Subgroup>> {
        let Some(words) = self.members_as_given() else { return Ok(None) };
        let group = self.algebra().group();
        if self.relations().is_empty() {
            return group.subgroup(words, control).map(Some);
        }
        // Its enumeration is one of cosets, unless a test forces another.
        let graph =
            with_field!(self.algebra().field(), k => self.folded(k, control)?.graph().map(CoreGraph::without_weights));
        let Some(mut graph) = graph else { return Ok(None) };
        let frame = self.algebra().frame();
        let meter = &mut control.meter("fold");
        if frame.is_rooted() {
            graph = graph.conjugated(&frame.path_to_identity(), meter)?;
        }
        if frame.is_mirrored() {
            graph = graph.mirrored(meter)?;
        }
        Ok(Some(Subgroup::of_graph(&group, graph)))
    }

    /// The words w of its generators, if those and its relations are all like w - 1.
    fn members_as_given(&self) -> Option<Vec<Word>> {
        as_differences(self.generators()).filter(|_| self.width() == 1 && as_differences(self.relations()).is_some())
    }

    /// The same, unless a test forces the methods of the algebra.
    pub(super) fn evident_subgroup(&self, control: &Control) -> Result<Option<Subgroup>> {
        let has_two_terms = self.generators().iter().all(|generator| generator.term_count() <= 2);
        let may_be_one = has_two_terms && self.algebra().signature().is_group();
        if may_be_one && control.strategy() == Strategy::Automatic { self.subgroup_as_given(control) } else { Ok(None) }
    }

    /// The subgroup whose ideal this is. It has no answer if there is none.
    ///
    /// If each generator is some `w - 1`, and there are no relations, these words are the subgroup's generators.
    pub fn subgroup(&self, control: &Control) -> Result<Subgroup> {
        self.algebra().alphabet().require_group("a subgroup")?;
        if let Some(subgroup) = self.subgroup_as_given(control)? {
            return Ok(subgroup);
        }
        let none = || Error::no_answer("this is not the ideal of a subgroup");
        if self.width() != 1 {
            return Err(none());
        }
        // The firsts of a subgroup's ideal are differences, whatever its generators are.
        let generators = as_differences(self.basis(control)?.firsts()).ok_or_else(none)?;
        self.algebra().group().subgroup(generators, control)
    }

    /// The [index](Subgroup::index) of that subgroup. Under relators it builds no graph, which would take several times
    /// the memory of their enumeration. It is public for this project's program alone.
    #[doc(hidden)]
    pub fn subgroup_index(&self, control: &Control) -> Result<Option<usize>> {
        self.algebra().alphabet().require_group("a subgroup")?;
        match !self.relations().is_empty() && self.members_as_given().is_some() {
            true => self.codimension(control),
            false => Ok(self.subgroup(control)?.index()),
        }
    }
}
