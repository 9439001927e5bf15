//! A polynomial in its first variable, whose coefficients are polynomials in the later ones.

use crate::field::polynomial::Polynomial;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Multivariate<V> {
    Constant(V),
    /// It has positive degree in this variable, and its coefficients have only later ones.
    In(usize, Polynomial<Self>),
}

impl<V: Default> Default for Multivariate<V> {
    fn default() -> Self {
        Self::Constant(V::default())
    }
}

impl<V: Clone + Default + Eq> Multivariate<V> {
    /// The coefficients must have only later variables.
    pub fn new(variable: usize, polynomial: Polynomial<Self>) -> Self {
        debug_assert!(polynomial.coefficients().iter().all(|coefficient| coefficient.variable() > variable));
        match polynomial.len() {
            0 | 1 => polynomial.into_coefficients().pop().unwrap_or_default(),
            _ => Self::In(variable, polynomial),
        }
    }

    pub fn univariate(variable: usize, polynomial: Polynomial<V>) -> Self {
        Self::new(variable, polynomial.into_coefficients().into_iter().map(Self::Constant).collect())
    }

    pub fn monomial(coefficient: V, exponents: &[usize]) -> Self {
        let powers = exponents.iter().enumerate().rev().filter(|power| *power.1 > 0);
        powers.fold(Self::Constant(coefficient), |later, (variable, &exponent)| {
            Self::new(variable, Polynomial::monomial(later, exponent))
        })
    }

    /// The first that occurs. For a constant it is beyond all.
    pub fn variable(&self) -> usize {
        if let Self::In(variable, _) = self { *variable } else { usize::MAX }
    }

    /// Its ascending coefficients in a variable, before which it must have none.
    pub fn in_variable(&self, variable: usize) -> &[Self] {
        debug_assert!(variable <= self.variable());
        match self {
            Self::In(first, polynomial) if *first == variable => polynomial.coefficients(),
            _ => std::slice::from_ref(self),
        }
    }

    pub fn as_constant(&self) -> Option<&V> {
        if let Self::Constant(value) = self { Some(value) } else { None }
    }

    /// The coefficient of its first term, in the lexicographic order.
    pub fn lead(&self) -> &V {
        match self {
            Self::Constant(value) => value,
            Self::In(_, polynomial) => polynomial.lead().lead(),
        }
    }

    /// Tells `visit` of each term from the first, while it returns true. `exponents` must be zeros, one for each variable.
    pub fn all_terms<'a>(&'a self, exponents: &mut [usize], visit: &mut impl FnMut(&[usize], &'a V) -> bool) -> bool {
        match self {
            Self::Constant(value) => *value == V::default() || visit(exponents, value),
            Self::In(variable, polynomial) => {
                let holds = polynomial.terms().rev().all(|(exponent, coefficient)| {
                    exponents[*variable] = exponent;
                    coefficient.all_terms(exponents, visit)
                });
                exponents[*variable] = 0;
                holds
            }
        }
    }

    /// Folds over the constants that it stores, zeros among them.
    pub fn fold<T>(&self, start: T, step: &impl Fn(T, &V) -> T) -> T {
        match self {
            Self::Constant(value) => step(start, value),
            Self::In(_, polynomial) => {
                polynomial.coefficients().iter().fold(start, |so_far, next| next.fold(so_far, step))
            }
        }
    }

    /// Visits the constants that it stores. Before it is used again, just those that were zero must be.
    pub fn edit_constants(&mut self, edit: &mut impl FnMut(&mut V)) {
        match self {
            Self::Constant(value) => edit(value),
            Self::In(_, polynomial) => polynomial.cells().iter_mut().for_each(|next| next.edit_constants(edit)),
        }
    }

    /// Puts a polynomial in yet later variables in place of each constant.
    pub fn substitute(&self, image: &impl Fn(&V) -> Self) -> Self {
        match self {
            Self::Constant(value) => image(value),
            Self::In(variable, polynomial) => Self::new(*variable, polynomial.map(|next| next.substitute(image))),
        }
    }

    pub fn map(&self, image: impl Fn(&V) -> V) -> Self {
        self.substitute(&|value| Self::Constant(image(value)))
    }

    /// Raises each entry to the degree in the variable with that position, and lengthens the list to the last variable.
    pub fn note_degrees(&self, degrees: &mut Vec<usize>) {
        let Self::In(variable, polynomial) = self else { return };
        degrees.resize(degrees.len().max(variable + 1), 0);
        degrees[*variable] = degrees[*variable].max(polynomial.degree());
        polynomial.coefficients().iter().for_each(|coefficient| coefficient.note_degrees(degrees));
    }
}

impl<V: Clone + Default + Eq> Polynomial<Multivariate<V>> {
    /// The same polynomial over the constants, if it has no further variable.
    pub fn over_constants(&self) -> Option<Polynomial<V>> {
        self.coefficients().iter().map(|coefficient| coefficient.as_constant().cloned()).collect()
    }
}
