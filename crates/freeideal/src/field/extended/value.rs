//! How the values of these fields are stored.

use super::short::Short;
use crate::field::multivariate::Multivariate;
use crate::field::polynomial::Polynomial;
use dashu_int::IBig;
use std::sync::Arc;

/// It is short whenever it can be, so its form is unique.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Short(Short),
    Long(Arc<Long>),
}

impl Default for Value {
    #[inline]
    fn default() -> Self {
        Self::Short(Short::default())
    }
}

/// A polynomial in the root, of lower degree than the modulus, over a positive integer that is prime to its content.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AlgebraicNumber {
    pub numerator: Polynomial<IBig>,
    pub denominator: IBig,
}

/// It is in lowest terms, and its denominator is normal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Function<V> {
    pub numerator: Multivariate<V>,
    pub denominator: Multivariate<V>,
}

/// The general form of the values of one kind of field.
pub(crate) trait Form: Clone {
    fn into_long(self) -> Long;
    fn of_long(long: &Long) -> &Self;
}

macro_rules! forms {
    ($($variant:ident($form:ty)),+) => {
        #[derive(Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Long {
            $($variant($form)),+
        }

        $(impl Form for $form {
            fn into_long(self) -> Long {
                Long::$variant(self)
            }

            fn of_long(long: &Long) -> &Self {
                let Long::$variant(form) = long else { unreachable!("fields are checked first") };
                form
            }
        })+
    };
}
forms!(
    Number(AlgebraicNumber),
    SmallResidue(Polynomial<u32>),
    LargeResidue(Polynomial<u64>),
    OverIntegers(Function<IBig>),
    OverSmall(Function<u32>),
    OverLarge(Function<u64>),
    OverExtended(Function<Value>)
);
