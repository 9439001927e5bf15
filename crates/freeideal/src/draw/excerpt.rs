//! The finite part of the Cayley tree that a picture shows.

use super::Drawing;
use super::label::Label;
use crate::element::{Element, Term};
use crate::error::Result;
use crate::word::{Forest, Letter, NONE};

const MOST_PAIRS: usize = 12;
const MOST_SUPPORT: usize = 24;
const MOST_COMPONENTS: usize = 12;
const MOST_STAGES: usize = 6;
/// The leaves of the complete part of the tree, unless a depth is asked for, and if one is.
const USUAL_LEAVES: usize = 40;
const MOST_LEAVES: usize = 400;
const MOST_DEPTH: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    First,
    Second,
}

/// Vertices are listed depth first, so a parent precedes its children.
pub(super) struct Vertex {
    pub parent: Option<usize>,
    pub level: usize,
    pub label: Label,
    /// Whether words between the parent and this one are left out.
    pub skips: bool,
    pub is_leaf: bool,
    /// Whether some of its children in the Cayley tree are left out.
    pub goes_on: bool,
    /// The stage of the exposure process whose first or second has this head.
    pub head: Option<(Role, usize)>,
    /// The first stage that cuts it off.
    pub cut_at: Option<usize>,
    pub in_support: bool,
}

impl Vertex {
    pub fn head_after(&self, stages: usize) -> Option<(Role, usize)> {
        self.head.filter(|head| head.1 < stages)
    }

    pub fn is_cut_after(&self, stages: usize) -> bool {
        self.cut_at.is_some_and(|stage| stage < stages)
    }

    pub fn label_after(&self, stages: usize) -> Label {
        let Some((role, stage)) = self.head_after(stages) else { return self.label.clone() };
        let name = Label::indexed(if role == Role::First { 'f' } else { 's' }, stage);
        self.label.clone().then(&Label::prose(" (")).then(&name).then(&Label::prose(")"))
    }
}

pub(super) struct Excerpt {
    pub vertices: Vec<Vertex>,
    /// For each panel, the number of stages that are done in it.
    pub panels: Vec<usize>,
    /// What is left out.
    pub notes: Vec<String>,
}

impl Excerpt {
    pub fn new(drawing: &Drawing) -> Result<Self> {
        let (basis, algebra) = (&drawing.basis, drawing.basis.algebra());
        let (mut forest, mut notes) = (Forest::new(algebra.rank()), Vec::new());
        let mut note = |shown: usize, all: usize, what: &str| {
            notes.extend((shown < all).then(|| format!("Only the first {shown} of {all} {what}.")))
        };
        let path =
            |term: Term| (term.component, algebra.order().root().inverse().times(&term.word.oriented(algebra.side())));
        let mut heads = Vec::new();
        for (stage, (first, second)) in basis.firsts().iter().zip(basis.seconds()).enumerate() {
            for (role, element) in [(Role::First, Some(first)), (Role::Second, second.as_ref())] {
                heads.extend(
                    element.map(Element::head_term).transpose()?.flatten().map(|head| (role, stage, path(head))),
                );
            }
        }
        let deepest = heads.iter().take(2 * MOST_PAIRS).map(|head| head.2.1.len()).max().unwrap_or(0);
        let (depth, leaves) =
            drawing.depth.map_or((deepest.clamp(2, 8), USUAL_LEAVES), |depth| (depth.min(MOST_DEPTH), MOST_LEAVES));
        let mut level: Vec<u32> =
            (0..basis.width().min(MOST_COMPONENTS)).map(|component| forest.root(component)).collect();
        note(level.len(), basis.width(), "components are sure to be shown");
        let mut complete = 0;
        while complete < depth && algebra.rank() > 0 && level.len() * (2 * algebra.rank() - 1) <= leaves {
            complete += 1;
            let (known, parents) = (forest.len() as u32, std::mem::take(&mut level));
            parents
                .into_iter()
                .for_each(|node| Letter::all(algebra.rank()).for_each(|letter| _ = forest.step(node, letter)));
            level.extend(known..forest.len() as u32);
        }
        note(complete, drawing.depth.filter(|_| algebra.rank() > 0).unwrap_or(0), "levels are shown in full");
        let mut is_shown = vec![true; forest.len()];
        let mut pinned: Vec<u32> = heads
            .iter()
            .filter(|head| head.1 < MOST_PAIRS)
            .map(|(_, _, (component, word))| forest.intern(*component, word))
            .collect();
        note(MOST_PAIRS, basis.rank(), "pairs of heads are sure to be shown");
        let mut support = Vec::new();
        if let Some(element) = &drawing.support {
            let element = element.fitted(algebra, basis.width())?;
            support.extend(
                element
                    .sorted()?
                    .stored_terms()
                    .take(MOST_SUPPORT)
                    .map(path)
                    .map(|(component, word)| forest.intern(component, &word)),
            );
            note(MOST_SUPPORT, element.term_count(), "words of the support are marked");
        }
        pinned.extend(&support);
        // Heads that were not asked for still show wherever they lie on what is drawn.
        let mut head_at = vec![None; forest.len()];
        let roots: Vec<_> = (0..forest.len() as u32).filter(|&node| forest.split(node).is_none()).collect();
        for (role, stage, (component, word)) in &heads {
            let root = roots.iter().copied().find(|&root| forest.component_of_root(root) == *component);
            if let Some(node) = word.letters().iter().fold(root, |node, &letter| forest.find(node?, letter)) {
                head_at[node as usize] = Some((*role, *stage));
                pinned.push(node);
            }
        }
        is_shown.resize(forest.len(), false);
        pinned.into_iter().chain(roots.iter().copied()).for_each(|node| is_shown[node as usize] = true);
        let stages =
            if drawing.shows_stages { 0..=basis.rank().min(MOST_STAGES - 1) } else { basis.rank()..=basis.rank() };
        note(stages.end() + 1, basis.rank() + 1, "stages are shown");
        let label = |node: u32| {
            let (component, word) = forest.spell(node);
            let word =
                Label::word(algebra.order().root().times(&word).oriented(algebra.side()).letters(), algebra.alphabet());
            if basis.width() > 1 && forest.depth(node) == 0 {
                word.then(&Label::prose(format!(" in entry {}", component + 1)))
            } else {
                word
            }
        };
        let mut vertices = list_vertices(&forest, algebra.rank(), &roots, &is_shown, |node| {
            (label(node), head_at[node as usize], support.contains(&node))
        });
        for index in 0..vertices.len() {
            let inherited = vertices[index].parent.and_then(|parent| vertices[parent].cut_at);
            vertices[index].cut_at = inherited.or(vertices[index].head.map(|head| head.1));
        }
        Ok(Self { vertices, panels: stages.collect(), notes })
    }
}

/// Leaves out the words that are not shown for their own sake and at which nothing branches.
fn list_vertices(
    forest: &Forest,
    rank: usize,
    roots: &[u32],
    is_shown: &[bool],
    describe: impl Fn(u32) -> (Label, Option<(Role, usize)>, bool),
) -> Vec<Vertex> {
    let mut children = vec![Vec::new(); forest.len()];
    for (node, (parent, letter)) in (0..forest.len() as u32).filter_map(|node| Some((node, forest.split(node)?))) {
        children[parent as usize].push((letter, node));
    }
    let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, NONE, false)).collect();
    let mut vertices: Vec<Vertex> = Vec::new();
    while let Some((node, parent, skips)) = pending.pop() {
        let below = &mut children[node as usize];
        if let (false, [(_, only)]) = (is_shown[node as usize], &below[..]) {
            pending.push((*only, parent, true));
            continue;
        }
        below.sort_unstable();
        pending.extend(below.iter().rev().map(|&(_, child)| (child, vertices.len() as u32, false)));
        let ((label, head, in_support), parent) = (describe(node), Some(parent as usize).filter(|_| parent != NONE));
        let (level, goes_on) = (
            parent.map_or(0, |parent| vertices[parent].level + 1),
            below.len() + usize::from(parent.is_some()) < 2 * rank,
        );
        vertices.push(Vertex {
            parent,
            level,
            label,
            skips,
            is_leaf: below.is_empty(),
            goes_on,
            head,
            cut_at: None,
            in_support,
        });
    }
    vertices
}
