//! The submodules of a torsion module's core over a finite field.

use super::cores::core_of;
use super::endomorphisms::by_only_letter;
use super::homomorphisms::Spin;
use super::linear::{Linear, Matrix};
use super::meataxe::balanced_subspace;
use super::polynomials::ProperFactor;
use crate::engine::partial_module::PartialModule;
use crate::error::Result;
use crate::field::Sample;

/// Generators of a torsion submodule other than 0 and the whole, if there is one.
pub(super) fn submodule<K: ProperFactor + Sample>(
    l: &mut Linear<K>,
    core: &PartialModule<K>,
) -> Result<Option<Matrix<K>>> {
    if core.letters().len() == 1 { by_only_letter(l, core) } else { balanced_subspace(l, core) }
}

/// The cores of the composition factors of a folded torsion module.
pub(super) fn composition_factors<K: ProperFactor + Sample>(
    l: &mut Linear<K>,
    folded: &PartialModule<K>,
) -> Result<Vec<PartialModule<K>>> {
    let mut simple = Vec::new();
    let mut due = vec![core_of(l, folded)?];
    while let Some(core) = due.pop() {
        if core.dimension == 0 {
            continue;
        }
        let Some(generators) = submodule(l, &core)? else {
            simple.push(core);
            continue;
        };
        let quotient = core.with_roots(l.identity(core.dimension)).modulo(l, generators)?;
        let subspace = l.kernel(quotient.roots.clone())?;
        let edges = core.edges_within(l, &subspace)?;
        let part = PartialModule::in_basis(l, &subspace, edges, Vec::new())?;
        due.extend([core_of(l, &part)?, core_of(l, &quotient)?]);
    }
    Ok(simple)
}

/// The sum of the least balanced subspaces, in reduced echelon form: that of the images of the composition factors.
pub(super) fn socle<K: ProperFactor>(
    l: &mut Linear<K>,
    folded: &PartialModule<K>,
    factors: &[PartialModule<K>],
) -> Result<Matrix<K>> {
    let mut images = Vec::new();
    for factor in factors {
        images.extend(Spin::new(l, factor, Vec::new())?.maps_to(l, folded)?.into_iter().flatten());
    }
    l.reduced_echelon(images)
}
