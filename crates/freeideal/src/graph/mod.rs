//! Stallings folding, with weights from any group: coefficients for the engine, products of generators for a subgroup.

mod folded;
mod links;
mod paths;
mod union_find;
mod weights;

pub(crate) use folded::{Graph, Point, Vertex};
pub(crate) use paths::{Path, impose};
pub(crate) use union_find::{FoldingGraph, Renumbering};
pub(crate) use weights::{Weight, WeightGroup};
