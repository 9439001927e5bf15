//! Subgroups of a group that is given by a presentation, as subgroups of the free group.

use super::core_graph::CoreGraph;
use super::fold::Unweighted;
use super::free_group::FreeGroup;
use super::subgroup::Subgroup;
use crate::control::Control;
use crate::enumeration::{Identification, OnlyOne, Relation, RootedWord, enumerate_cosets, refuse_if_graded};
use crate::error::Result;
use crate::graph::Weight;
use crate::word::Word;

impl FreeGroup {
    /// The subgroup that the generators and all conjugates of the relators generate, by a coset enumeration. Its
    /// [`generators`](Subgroup::generators) are its basis.
    ///
    /// Its index is that of their subgroup in the group that the relators present. If that is infinite and
    /// there is a relator, the enumeration goes on until the control stops it, or fails with
    /// [`ErrorKind::Infinite`](crate::ErrorKind::Infinite) where a short proof shows that.
    ///
    /// ```
    /// use freeideal::{Control, FreeGroup};
    ///
    /// let group = FreeGroup::new(["a", "b"])?;
    /// let relators = group.parse_relators("a^2 = b^3 = (ab)^5 = 1")?;
    /// let subgroup = group.subgroup_with_relators(&[group.parse("a")?], &relators, &Control::new())?;
    /// assert_eq!(subgroup.index(), Some(30));
    /// # Ok::<(), freeideal::Error>(())
    /// ```
    pub fn subgroup_with_relators(
        &self,
        generators: &[Word],
        relators: &[Word],
        control: &Control,
    ) -> Result<Subgroup> {
        generators.iter().chain(relators).try_for_each(|word| self.alphabet().check(word))?;
        if relators.iter().all(Word::is_empty) {
            let folded = self.subgroup(generators.to_vec(), control)?;
            return Ok(Subgroup::of_graph(self, folded.graph().clone()));
        }
        if !control.bounds_enumerations() {
            let members = generators.iter().chain(relators).map(|word| [word.letters(), &[]]);
            refuse_if_graded(self.rank(), members, control)?;
        }
        let side = |word: Word| RootedWord { unit: (), component: 0, word };
        let fixes_base = |word: &Word| Identification { left: side(word.clone()), right: Some(side(Word::default())) };
        let generators: Vec<_> = generators.iter().map(fixes_base).collect();
        let relators: Vec<_> = relators.iter().map(|word| Relation::relator(&OnlyOne, word.clone())).collect();
        let signature = self.alphabet().signature();
        let table = enumerate_cosets(OnlyOne, signature, 1, &generators, &relators, control)?;
        let graph = table.to_graph(signature, Unweighted, |_, ()| Ok(Weight::ONE), &mut control.meter("fold"))?;
        Ok(Subgroup::of_graph(self, CoreGraph::without_weights(&graph)))
    }
}
