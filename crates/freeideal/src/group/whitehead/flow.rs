//! Maximum flows, by Dinic's algorithm, and the minimum cuts that they show.

use crate::control::Meter;
use crate::error::Result;

pub(super) const UNBOUNDED: usize = usize::MAX / 2;
const UNREACHED: usize = usize::MAX;

/// Arcs come in pairs: the reverse of arc `i` is arc `i ^ 1`.
#[derive(Clone, Copy)]
struct Arc {
    head: usize,
    /// The next arc with the same tail.
    next: Option<usize>,
    capacity: usize,
    residual: usize,
}

#[derive(Clone, Copy)]
struct Node {
    first_arc: Option<usize>,
    /// In one phase, its distance from the source, and the first arc that may still lead on to the sink.
    level: usize,
    current_arc: Option<usize>,
}

/// It keeps its storage when it is cleared, since most networks are tiny and there are millions of them.
#[derive(Default)]
pub(super) struct Network {
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
    reached: Vec<usize>,
    path: Vec<usize>,
}

impl Network {
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.arcs.clear();
    }

    pub fn add_node(&mut self) -> usize {
        self.nodes.push(Node { first_arc: None, level: UNREACHED, current_arc: None });
        self.nodes.len() - 1
    }

    /// An edge with a capacity for each direction.
    pub fn connect(&mut self, a: usize, b: usize, forward: usize, backward: usize) {
        for (tail, head, capacity) in [(a, b, forward), (b, a, backward)] {
            let next = self.nodes[tail].first_arc.replace(self.arcs.len());
            self.arcs.push(Arc { head, next, capacity, residual: capacity });
        }
    }

    /// About the work of one search through it.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.arcs.len()
    }

    /// The value of a maximum flow, when the arcs that do not leave the source have `scale` times their capacity. That
    /// flow stays in the network until the next call.
    pub fn maximum_flow(&mut self, source: usize, sink: usize, scale: usize, meter: &mut Meter) -> Result<usize> {
        for arc in 0..self.arcs.len() {
            let factor = if self.arcs[arc ^ 1].head == source { 1 } else { scale };
            self.arcs[arc].residual = self.arcs[arc].capacity.saturating_mul(factor).min(UNBOUNDED);
        }
        let mut value = 0;
        loop {
            meter.spend(self.size())?;
            self.reach_from(source);
            if self.nodes[sink].level == UNREACHED {
                return Ok(value);
            }
            value += self.blocking_flow(source, sink);
        }
    }

    /// The nodes that `start` reaches along arcs that are not full. It gives them their levels.
    ///
    /// After a maximum flow, the source's side of a minimum cut is any set that has the source but not the sink, and
    /// that has all that its nodes reach (Picard and Queyranne).
    pub fn reach_from(&mut self, start: usize) -> &[usize] {
        for node in &mut self.nodes {
            node.level = UNREACHED;
            node.current_arc = node.first_arc;
        }
        self.nodes[start].level = 0;
        self.reached.clear();
        self.reached.push(start);
        let mut done = 0;
        while let Some(&tail) = self.reached.get(done) {
            done += 1;
            let Node { first_arc: mut cursor, level, .. } = self.nodes[tail];
            while let Some(arc) = cursor {
                let Arc { head, next, residual, .. } = self.arcs[arc];
                if residual > 0 && self.nodes[head].level == UNREACHED {
                    self.nodes[head].level = level + 1;
                    self.reached.push(head);
                }
                cursor = next;
            }
        }
        &self.reached
    }

    /// Fills every shortest path from the source to the sink, and returns what that adds to the flow.
    ///
    /// Invariant: `path` leads from the source to `node`, one level at a time, along arcs that are not full.
    fn blocking_flow(&mut self, source: usize, sink: usize) -> usize {
        let mut value = 0;
        let mut node = source;
        self.path.clear();
        loop {
            if node == sink {
                value += self.augment();
                node = source;
            } else if let Some(arc) = self.onward_arc(node) {
                self.path.push(arc);
                node = self.arcs[arc].head;
            } else if let Some(arc) = self.path.pop() {
                self.nodes[node].level = UNREACHED;
                node = self.arcs[arc ^ 1].head;
            } else {
                return value;
            }
        }
    }

    fn onward_arc(&mut self, node: usize) -> Option<usize> {
        loop {
            let arc = self.nodes[node].current_arc?;
            let Arc { head, next, residual, .. } = self.arcs[arc];
            if residual > 0 && self.nodes[head].level == self.nodes[node].level + 1 {
                return Some(arc);
            }
            self.nodes[node].current_arc = next;
        }
    }

    /// Sends as much as fits along the path, which it empties.
    fn augment(&mut self) -> usize {
        let amount = self.path.iter().map(|&arc| self.arcs[arc].residual).min().expect("the sink is not the source");
        for arc in self.path.drain(..) {
            self.arcs[arc].residual -= amount;
            self.arcs[arc ^ 1].residual += amount;
        }
        amount
    }
}
