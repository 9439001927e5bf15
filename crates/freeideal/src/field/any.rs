//! A field that is chosen at run time, and the way into generic code.

use super::large::LargeField;
use super::primes;
use super::rational::Rationals;
use super::small::SmallField;
use crate::error::{Error, Result};
use std::cell::RefCell;
use std::fmt;

const LARGEST_EXTENSION: u64 = 1 << 16;

/// A coefficient field: Q, GF(p) for a prime below 2^63, or GF(p^k) with at most 2^16 elements.
///
/// It is read from text such as `"Q"` or `"GF(9)"` with [`str::parse`].
///
/// ```
/// use freeideal::Field;
///
/// let field = Field::finite(9)?;
/// assert_eq!(field.characteristic(), 3);
/// assert_eq!(Field::rationals().size(), None);
/// assert!(Field::finite(6).is_err());
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(pub(crate) Backend);

#[derive(Clone, Debug)]
pub(crate) enum Backend {
    Small(SmallField),
    Large(LargeField),
    Rational(Rationals),
}

/// Runs generic code on the arithmetic `$k`, of type `$K`, behind a [`Field`].
macro_rules! with_field {
    ($field:expr, $k:ident: $K:ident => $body:expr) => {
        match &$field.0 {
            $crate::field::Backend::Small($k) => {
                type $K = $crate::field::SmallField;
                $body
            }
            $crate::field::Backend::Large($k) => {
                type $K = $crate::field::LargeField;
                $body
            }
            $crate::field::Backend::Rational($k) => {
                type $K = $crate::field::Rationals;
                $body
            }
        }
    };
    ($field:expr, $k:ident => $body:expr) => {
        match &$field.0 {
            $crate::field::Backend::Small($k) => $body,
            $crate::field::Backend::Large($k) => $body,
            $crate::field::Backend::Rational($k) => $body,
        }
    };
}
pub(crate) use with_field;

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self(Backend::Rational(Rationals))
    }

    /// The field with `size` elements, built on its Conway polynomial.
    pub fn finite(size: u64) -> Result<Self> {
        // A survey names one field a million times, and a primality test costs more than a small problem.
        thread_local!(static LAST: RefCell<Option<Field>> = const { RefCell::new(None) });
        LAST.with_borrow_mut(|last| match last {
            Some(field) if field.size() == Some(size) => Ok(field.clone()),
            _ => Ok(last.insert(Self::build(size)?).clone()),
        })
    }

    fn build(size: u64) -> Result<Self> {
        if size >= 1 << 63 {
            return Err(Self::too_large(size));
        }
        let Some((p, degree)) = primes::prime_power(size) else {
            return Err(Error::input(format!("no field has {size} elements: {size} is not a power of a prime")));
        };
        if degree > 1 && size > LARGEST_EXTENSION {
            return Err(Self::too_large(size));
        }
        Ok(Self(match u32::try_from(p) {
            Ok(p) => Backend::Small(SmallField::new(p, degree)),
            Err(_) => Backend::Large(LargeField { p }),
        }))
    }

    pub(crate) fn too_large(size: impl fmt::Display) -> Error {
        Error::limit(format!("GF({size}) is past the limit on fields: primes below 2^63, prime powers up to 2^16"))
    }

    /// The number of elements; `None` for Q.
    pub fn size(&self) -> Option<u64> {
        match &self.0 {
            Backend::Small(k) => Some(k.size().into()),
            Backend::Large(k) => Some(k.p),
            Backend::Rational(_) => None,
        }
    }

    /// The number of elements, if the field is finite and not prime.
    pub(crate) fn extension_size(&self) -> Option<u64> {
        self.size().filter(|&size| size != self.characteristic())
    }

    /// The characteristic; 0 for Q.
    pub fn characteristic(&self) -> u64 {
        match &self.0 {
            Backend::Small(k) => k.characteristic().into(),
            _ => self.size().unwrap_or(0),
        }
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.size() == other.size()
    }
}

impl Eq for Field {}

impl std::hash::Hash for Field {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.size().hash(state);
    }
}
