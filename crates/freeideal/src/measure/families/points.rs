//! How many ideals a family holds: one for each of its points at which every letter is injective.

use super::affine::{Families, Family, Slot};
use super::shape::Shape;
use crate::control::Meter;
use crate::error::Result;
use crate::measure::space::Space;

/// Adds `sign` times the number of points at which none of the ends before `bound` is redundant, as a polynomial in q.
///
/// Any other point has a first redundant end, which is a combination of the older ones in just one way. So those
/// points fall into disjoint parts, each of which is counted likewise.
pub(super) fn count_points<S: Space>(
    families: &mut Families<S>,
    shape: &Shape<S>,
    (family, bound): (Family, Slot),
    sign: i64,
    polynomial: &mut [i64],
    meter: &mut Meter,
) -> Result<()> {
    meter.spend(bound * (1 + family.unknowns))?;
    polynomial[family.unknowns] += sign;
    for end in 1..bound {
        let redundancy = shape.redundancy(end);
        let mut split = families.split(family, &redundancy);
        while let Some((_, part)) = families.next_part(&mut split, &redundancy) {
            count_points(families, shape, (part, end), -sign, polynomial, meter)?;
        }
    }
    Ok(())
}
