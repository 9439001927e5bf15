//! What a field is built from: a prime field, then perhaps a root of an irreducible polynomial, then parameters.

use super::polynomial::Polynomial;
use dashu_int::IBig;

/// How a generator of a field is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Name(String),
    /// GAP's `E(n)`.
    RootOfUnity(u64),
    /// GAP's `Z(q)`.
    Conway(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Root {
    pub symbol: Symbol,
    /// Its minimal polynomial. Over Q that is primitive; over GF(p) it is monic, with residues of least magnitude.
    pub modulus: Polynomial<IBig>,
}

/// Two fields are the same just if their towers are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tower {
    pub characteristic: u64,
    pub root: Option<Root>,
    pub parameters: Vec<String>,
}

impl Tower {
    /// That of the constants over the prime field.
    pub fn degree(&self) -> usize {
        self.root.as_ref().map_or(1, |root| root.modulus.degree())
    }

    pub fn is_finite(&self) -> bool {
        self.characteristic > 0 && self.parameters.is_empty()
    }

    /// The number of constants, if that is below 2^64.
    pub fn constant_count(&self) -> Option<u64> {
        self.characteristic.checked_pow(self.degree() as u32).filter(|&count| count > 0)
    }

    /// The parameters, and then the root. Exponents and images are listed in this order.
    pub fn symbols(&self) -> Vec<Symbol> {
        let parameters = self.parameters.iter().cloned().map(Symbol::Name);
        parameters.chain(self.root.iter().map(|root| root.symbol.clone())).collect()
    }
}
