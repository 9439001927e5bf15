//! The ideals on the path of a word, one by one. This gives the whole function, and is the check on `families`.

mod path_module;
mod search;
mod tasks;

pub(super) use tasks::{census, filtered};
