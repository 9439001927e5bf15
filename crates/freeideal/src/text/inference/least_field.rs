//! The least field that holds the coefficients so far.

use crate::error::{Error, Result};
use crate::field::Field;
use crate::field::primes::prime_power;
use crate::text::syntax::Constant;
use dashu_base::Gcd;

/// The least field that holds this one and the constant. Integers and fractions lie in any, so Q gives way to a finite field.
pub(super) fn join(field: &Field, constant: Constant) -> Result<Field> {
    let constants = match (constant, constant.field_size()) {
        (Constant::RootOfUnity(order), _) if field.root_of_unity(order).is_none() => with_root_of_unity(field, order)?,
        (_, Some(size)) if field.constants().size() != Some(size) => with_finite(field, size)?,
        _ => return Ok(field.clone()),
    };
    Ok(constants.in_parameters(field.parameters().to_vec()))
}

fn with_root_of_unity(field: &Field, order: u64) -> Result<Field> {
    let Some(conductor) = field.conductor() else { return Err(apart(&format!("CF({order})"), field)) };
    let lcm = conductor.checked_mul(order / order.gcd(conductor));
    lcm.map_or_else(|| Err(Field::too_high_degree(format!("CF({order})"))), Field::cyclotomic)
}

fn with_finite(field: &Field, size: u64) -> Result<Field> {
    let constants = field.constants();
    match (constants.size().and_then(prime_power), prime_power(size)) {
        (_, None) => Field::finite(size),
        _ if constants.conductor() == Some(1) => Field::finite(size),
        (Some((p, a)), Some((q, b))) if p == q && constants.built_tower().is_none() => {
            let degree = a * b / a.gcd(b);
            p.checked_pow(degree).map_or_else(|| Err(Field::too_large(format!("{p}^{degree}"))), Field::finite)
        }
        _ if size == field.characteristic() => Ok(constants.clone()),
        _ => Err(apart(&format!("GF({size})"), field)),
    }
}

fn apart(own: &str, earlier: &Field) -> Error {
    Error::input(format!("this coefficient lies in {own}, but an earlier one in {earlier}"))
}
