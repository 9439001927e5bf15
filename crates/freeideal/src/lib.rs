//! One-sided ideals of free group algebras K\[F\], and submodules of K\[F\]^n: exposure bases,
//! Gröbner bases, minimal Schreier transversals and division, under any exposure order.
//!
//! The mathematics is that of Matan Seidel, *Exposure Orders in Free Group Algebras*. Every answer is exact.
//!
//! ```
//! use freeideal::{Algebra, Control, Field};
//!
//! let algebra = Algebra::new(Field::finite(2)?, ["x", "y"])?.with_order("shortlex(y^-1, x^-1, x, y)")?;
//! let ideal = algebra.ideal(&[algebra.parse("y^-2 + y + x")?, algebra.parse("x*y^-1 + y")?])?;
//!
//! // Whatever can take long takes a control, which reports progress and can end it.
//! let control = Control::new();
//! assert_eq!(ideal.rank(&control)?, 2);
//! assert!(ideal.contains(&algebra.parse("y^2 + x")?, &control)?);
//!
//! let basis = ideal.basis(&control)?;
//! assert_eq!(basis.firsts()[1].to_string(), "x*y^-1 + y");
//! assert_eq!(basis.remainder(&algebra.parse("y^2")?, &control)?.to_string(), "x");
//! # Ok::<(), freeideal::Error>(())
//! ```
//!
//! Start from an [`Algebra`], or from a problem file with a [`Reader`]. A [`Submodule`] answers what
//! needs no basis, and its [`Basis`] the rest. Long computations use rayon's current thread pool, and
//! their results do not depend on its size.

mod algebra;
mod basis;
mod certificate;
mod control;
mod division;
mod draw;
mod element;
mod error;
mod field;
mod fold;
mod lazy;
mod linalg;
mod measure;
mod operations;
mod order;
mod submodule;
mod text;
mod transversal;
mod word;

pub use algebra::Algebra;
pub use basis::{Basis, BasisDivision, BasisStream, Step};
pub use certificate::Certificate;
pub use control::{Control, Progress};
pub use division::{Crs, CrsCondition, CrsViolation, Division};
pub use draw::{Drawing, DrawingFormat};
pub use element::{Element, Term};
pub use error::{CallbackError, Error, ErrorKind, Location, Result};
pub use field::{Field, Scalar};
pub use measure::{PrimitivityRank, WordMeasure};
pub use operations::{Action, Inclusion, Representation};
pub use order::{Compare, Order};
pub use submodule::Submodule;
pub use text::{Limits, Printer, Reader, Reading, Setting, decode};
pub use transversal::{Transversal, TransversalWords};
pub use word::{Letter, Side, Word};

#[cfg(test)]
mod tests;
