//! Puder's primitivity rank: the least rank of a subgroup that has the word as a member, but not in a basis.

use super::critical::critical_graphs;
use super::extensions::preimages;
use super::free_group::FreeGroup;
use super::subgroup::Subgroup;
use super::whitehead::minimize_word;
use crate::control::Control;
use crate::error::Result;
use crate::word::Word;

/// The primitivity rank of a word, and the subgroups that attain it.
///
/// ```
/// use freeideal::{Control, FreeGroup};
///
/// let group = FreeGroup::new(["x", "y", "z"])?;
/// let critical = group.primitivity_rank(&group.parse("x^2*y^2")?, &Control::new())?;
/// assert_eq!(critical.rank, Some(2));
/// assert_eq!(critical.subgroups[0].basis(&Control::new())?, &group.generators()[..2]);
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CriticalSubgroups {
    /// `None`, for infinity, if the word is primitive. It is 0 for the identity, and 1 for a proper power.
    pub rank: Option<usize>,
    /// All the subgroups of that rank in which the word is a member that is not primitive.
    pub subgroups: Vec<Subgroup>,
}

impl FreeGroup {
    /// Puder's primitivity rank, with the critical subgroups. For a fixed rank, it takes polynomial time.
    pub fn primitivity_rank(&self, word: &Word, control: &Control) -> Result<CriticalSubgroups> {
        self.alphabet().check(word)?;
        let (shortest, moves) = minimize_word(word, self.rank(), &mut control.meter("minimize"))?;
        if shortest.len() == 1 {
            return Ok(CriticalSubgroups { rank: None, subgroups: Vec::new() });
        }
        let meter = &mut control.meter("search");
        let critical = critical_graphs(&shortest, self.rank(), meter)?;
        let graphs = preimages(&critical, &moves, self.rank(), meter)?;
        let subgroups = graphs.into_iter().map(|graph| Subgroup::of_graph(self, graph)).collect();
        Ok(CriticalSubgroups { rank: Some(critical[0].rank()), subgroups })
    }
}
