//! Maximum flows, by Dinic's algorithm, and the minimum cuts that they show.

use crate::control::Meter;
use crate::error::Result;

const UNBOUNDED: usize = usize::MAX / 2;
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
    is_sink: bool,
    /// In one phase, its distance from the source, and the first arc that may still lead on to a sink.
    level: usize,
    current_arc: Option<usize>,
}

/// It keeps its storage when it is cleared, since most networks are tiny and there are millions of them.
#[derive(Default)]
pub(super) struct Network {
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
    /// The nodes of the last search. All others are `UNREACHED`, so a search costs only what it reaches.
    reached: Vec<usize>,
    path: Vec<usize>,
    /// The arcs that the flow has used.
    used: Vec<usize>,
}

impl Network {
    /// Makes it the network with so many nodes and no arcs.
    pub fn reset(&mut self, nodes: usize) {
        self.nodes.clear();
        self.arcs.clear();
        self.reached.clear();
        (0..nodes).for_each(|_| _ = self.add_node());
    }

    fn add_node(&mut self) -> usize {
        self.nodes.push(Node { first_arc: None, is_sink: false, level: UNREACHED, current_arc: None });
        self.nodes.len() - 1
    }

    /// An edge with a capacity for each direction.
    fn connect(&mut self, a: usize, b: usize, forward: usize, backward: usize) {
        for (tail, head, capacity) in [(a, b, forward), (b, a, backward)] {
            let next = self.nodes[tail].first_arc.replace(self.arcs.len());
            self.arcs.push(Arc { head, next, capacity, residual: capacity });
        }
    }

    /// An edge, or a hyperedge: a cut that parts its ends in any way counts it once.
    pub fn add_link(&mut self, mut ends: impl ExactSizeIterator<Item = usize>, multiplicity: usize) {
        if ends.len() == 2
            && let (Some(a), Some(b)) = (ends.next(), ends.next())
        {
            return self.connect(a, b, multiplicity, multiplicity);
        }
        // Lawler's gadget: whatever flows through a hyperedge passes one arc.
        let entry = self.add_node();
        let exit = self.add_node();
        self.connect(entry, exit, multiplicity, 0);
        for end in ends {
            self.connect(end, entry, UNBOUNDED, 0);
            self.connect(exit, end, UNBOUNDED, 0);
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
        meter.spend(self.size())?;
        self.used.clear();
        self.make_sink(sink);
        let value = self.flow_to_sinks(source, UNBOUNDED, meter);
        self.nodes[sink].is_sink = false;
        value
    }

    pub fn make_sink(&mut self, node: usize) {
        self.nodes[node].is_sink = true;
    }

    /// The value of a maximum flow to all the sinks together, or `most` if that is less. The network must have no flow.
    pub fn flow_to_sinks(&mut self, source: usize, most: usize, meter: &mut Meter) -> Result<usize> {
        let mut value = 0;
        while value < most && self.search(source, most - value) {
            meter.spend(self.reached.len())?;
            value += self.blocking_flow(source);
        }
        meter.spend(self.reached.len())?;
        Ok(value.min(most))
    }

    pub fn take_back_flow(&mut self) {
        for arc in self.used.drain(..).flat_map(|arc| [arc, arc ^ 1]) {
            self.arcs[arc].residual = self.arcs[arc].capacity;
        }
    }

    /// The nodes that `start` reaches along arcs that are not full. No sink may be among them.
    ///
    /// After a maximum flow, the source's side of a minimum cut is any set that has the source but not the sink, and
    /// that has all that its nodes reach (Picard and Queyranne).
    pub fn reach_from(&mut self, start: usize) -> &[usize] {
        let meets_sink = self.search(start, 1);
        debug_assert!(!meets_sink);
        &self.reached
    }

    /// Gives levels to the nodes that `start` reaches, up to the level of the nearest sink. Returns whether there is one.
    /// It stops early once it has come to sinks from so many nodes.
    fn search(&mut self, start: usize, mut wanted: usize) -> bool {
        self.reached.drain(..).for_each(|node| self.nodes[node].level = UNREACHED);
        self.reach(start, 0);
        let mut sink_level = UNREACHED;
        let mut done = 0;
        while let Some(&tail) =
            self.reached.get(done).filter(|&&tail| wanted > 0 && self.nodes[tail].level < sink_level)
        {
            done += 1;
            let Node { first_arc: mut cursor, level, .. } = self.nodes[tail];
            let mut meets_sink = false;
            while let Some(arc) = cursor {
                let Arc { head, next, residual, .. } = self.arcs[arc];
                if residual > 0 && self.nodes[head].level == UNREACHED {
                    self.reach(head, level + 1);
                }
                meets_sink |= residual > 0 && self.nodes[head].is_sink;
                cursor = next;
            }
            if meets_sink {
                sink_level = level + 1;
                wanted -= 1;
            }
        }
        // The blocking flow need not look at the arcs that the search has not.
        self.reached[done..].iter().for_each(|&node| self.nodes[node].current_arc = None);
        sink_level != UNREACHED
    }

    #[inline]
    fn reach(&mut self, node: usize, level: usize) {
        self.reached.push(node);
        let node = &mut self.nodes[node];
        node.level = level;
        node.current_arc = node.first_arc;
    }

    /// Fills every shortest path from the source to a sink, and returns what that adds to the flow.
    ///
    /// Invariant: `path` leads from the source to `node`, one level at a time, along arcs that are not full.
    fn blocking_flow(&mut self, source: usize) -> usize {
        let mut value = 0;
        let mut node = source;
        self.path.clear();
        loop {
            if self.nodes[node].is_sink {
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
            self.used.push(arc);
        }
        amount
    }
}
