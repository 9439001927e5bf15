//! Walk: Dijkstra's algorithm on the folded space V, under any exposure order.
//!
//! A *pair* is an element whose words all end in one letter, with its image in V. Pairs are taken by
//! ascending head. One whose image is new is *accepted*, and its head lies in the transversal; one
//! whose image depends on the accepted ones is *rejected*, and yields `w - phi(w)`.

mod domains;
mod graph;
mod linear;
mod queue;

pub(super) use graph::on_graph;
pub(super) use linear::on_module;
