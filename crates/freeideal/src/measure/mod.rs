//! Word measures on GL_N(q), after Ernst-West, Puder and Seidel (arXiv:2110.11099).
//!
//! Both the expected number of fixed vectors and the q-primitivity rank of `w` are read off the
//! proper ideals that contain `w - 1` and are generated on the path from 1 to `w`.

mod function;
mod path;
mod path_module;
mod search;
mod space;
mod tasks;

pub use function::WordMeasure;
pub use path::PrimitivityRank;
