//! A field that is chosen at run time, and the way into generic code.

use super::expansion::least_residue;
use super::extended::Extended;
use super::large::LargeField;
use super::logarithms::Logarithms;
use super::primes;
use super::rational::Rationals;
use super::small::{LARGEST_EXTENSION, SmallField};
use super::tower::{Root, Symbol, Tower};
use crate::error::{Error, Result};
use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;

/// A coefficient field: Q or GF(p), perhaps with a root of an irreducible polynomial, and perhaps with parameters.
///
/// It is read with [`str::parse`] from text such as `"Q"`, `"GF(9)"`, `"CF(12)"`, `"Q[a]/(a^3 - 2)"` or `"GF(3)(s, t)"`.
/// Fields are equal if they print alike, so isomorphic ones can differ.
///
/// ```
/// use freeideal::Field;
///
/// let field = Field::finite(9)?;
/// assert_eq!(field.characteristic(), 3);
/// assert_eq!(Field::rationals().size(), None);
/// assert!(Field::finite(6).is_err());
///
/// let field: Field = "Q(q)".parse()?;
/// assert_eq!(field.parse("(q^2 - 1)/(q - 1)")?.to_string(), "q + 1");
/// assert!("Q[a]/(a^2 - 1)".parse::<Field>().is_err());
/// # Ok::<(), freeideal::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(pub(crate) Backend, pub(super) Identity);

#[derive(Clone, Debug)]
pub(crate) enum Backend {
    Small(SmallField),
    Large(LargeField),
    Rational(Rationals),
    Extended(Extended),
}

/// Its tower. The commonest need no allocation for that.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Identity {
    Rationals,
    /// The field of this size, on its Conway polynomial.
    Galois(u64),
    /// Any other. If it has parameters, with its constants.
    Built(Arc<(Tower, Option<Field>)>),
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
            $crate::field::Backend::Extended($k) => {
                type $K = $crate::field::Extended;
                $body
            }
        }
    };
    ($field:expr, $k:ident => $body:expr) => {
        match &$field.0 {
            $crate::field::Backend::Small($k) => $body,
            $crate::field::Backend::Large($k) => $body,
            $crate::field::Backend::Rational($k) => $body,
            $crate::field::Backend::Extended($k) => $body,
        }
    };
}
pub(crate) use with_field;

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self(Backend::Rational(Rationals), Identity::Rationals)
    }

    /// The field with `size` elements, built on its Conway polynomial. The size is a prime below 2^63, or at most 2^16.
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
        let backend = match u32::try_from(p) {
            Ok(p) => Backend::Small(SmallField::new(p, degree)),
            Err(_) => Backend::Large(LargeField { p }),
        };
        Ok(Self(backend, Identity::Galois(size)))
    }

    pub(crate) fn too_large(size: impl fmt::Display) -> Error {
        Error::limit(format!("GF({size}) is past the limit on fields: primes below 2^63, prime powers up to 2^16"))
            .with_hint("a larger power of a prime is given with its modulus, as in `GF(2)[a]/(a^20 + a^3 + 1)`")
    }

    /// `None` for Q and for GF(q), whose values are printed as numbers or as powers of `Z(q)`.
    pub(crate) fn built_tower(&self) -> Option<&Tower> {
        if let Identity::Built(built) = &self.1 { Some(&built.0) } else { None }
    }

    pub(crate) fn tower(&self) -> Cow<'_, Tower> {
        let characteristic = self.characteristic();
        let tables = if let Backend::Small(k) = &self.0 { k.logarithms() } else { None };
        let conway = |tables: &Arc<Logarithms>| Root {
            symbol: Symbol::Conway(tables.size.into()),
            modulus: tables.modulus.map(|&value| least_residue(value, characteristic)),
        };
        let plain = || Tower { characteristic, root: tables.map(conway), parameters: Vec::new() };
        self.built_tower().map_or_else(|| Cow::Owned(plain()), Cow::Borrowed)
    }

    /// The number of elements, if that is below 2^64. A finite field has [`characteristic`](Self::characteristic) to the
    /// power [`degree`](Self::degree).
    pub fn size(&self) -> Option<u64> {
        match &self.1 {
            Identity::Rationals => None,
            Identity::Galois(size) => Some(*size),
            Identity::Built(built) => built.0.constant_count().filter(|_| built.0.is_finite()),
        }
    }

    /// Whether it has finitely many elements.
    pub fn is_finite(&self) -> bool {
        self.characteristic() > 0 && self.parameters().is_empty()
    }

    /// The number of elements, if this is GF(q) on its Conway polynomial, and q is not prime.
    pub(crate) fn conway_size(&self) -> Option<u64> {
        self.size().filter(|&size| size != self.characteristic() && self.built_tower().is_none())
    }

    /// The characteristic; 0 if it contains Q.
    pub fn characteristic(&self) -> u64 {
        match &self.0 {
            Backend::Small(k) => k.characteristic().into(),
            Backend::Large(k) => k.p,
            Backend::Rational(_) => 0,
            Backend::Extended(k) => k.tower().characteristic,
        }
    }

    /// The degree of its [`constants`](Self::constants) over Q or GF(p).
    pub fn degree(&self) -> usize {
        match &self.1 {
            Identity::Rationals => 1,
            Identity::Galois(size) => size.ilog(self.characteristic()) as usize,
            Identity::Built(built) => built.0.degree(),
        }
    }

    /// The names of its parameters. If it has some, every answer over it is the generic one: see
    /// [`Specialization`](crate::Specialization).
    pub fn parameters(&self) -> &[String] {
        self.built_tower().map_or(&[], |tower| &tower.parameters)
    }

    /// The field without its parameters.
    pub fn constants(&self) -> &Self {
        if let Identity::Built(built) = &self.1 { built.1.as_ref().unwrap_or(self) } else { self }
    }

    /// The names that stand for scalars: the parameters, and then the root if it has a name.
    pub(crate) fn names(&self) -> impl Iterator<Item = &String> {
        let root = self.built_tower().and_then(|tower| tower.root.as_ref());
        let name = root.and_then(|root| if let Symbol::Name(name) = &root.symbol { Some(name) } else { None });
        self.parameters().iter().chain(name)
    }

    /// The n of its constants, if they are CF(n); 1 if they are Q.
    pub(crate) fn conductor(&self) -> Option<u64> {
        match self.built_tower().and_then(|tower| tower.root.as_ref()) {
            Some(Root { symbol: Symbol::RootOfUnity(order), .. }) => Some(*order),
            None if self.characteristic() == 0 => Some(1),
            _ => None,
        }
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.1 == other.1
    }
}

impl Eq for Field {}

impl std::hash::Hash for Field {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.1.hash(state);
    }
}
