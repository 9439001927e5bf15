//! The finite part of the Cayley tree that a picture shows.

use super::label::Label;
use crate::basis::Basis;
use crate::element::Element;
use crate::error::Result;
use crate::index::{Index, IndexSet, PartialMap, Table};
use crate::word::{Forest, Word, WordId};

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

/// What a picture is asked to show.
#[derive(Clone, Debug)]
pub(super) struct Request {
    pub basis: Basis,
    pub depth: Option<usize>,
    pub support: Option<Element>,
    pub shows_stages: bool,
}

/// The head of a first or a second.
struct Head {
    role: Role,
    stage: usize,
    component: usize,
    path: Word,
}

fn heads(basis: &Basis) -> Result<Vec<Head>> {
    let mut heads = Vec::new();
    for (stage, (first, second)) in basis.firsts().iter().zip(basis.seconds()).enumerate() {
        for (role, element) in [(Role::First, Some(first)), (Role::Second, second.as_ref())] {
            if let Some(term) = element.map(Element::head_term).transpose()?.flatten() {
                let path = basis.algebra().frame().path_to(&term.word);
                heads.push(Head { role, stage, component: term.component, path });
            }
        }
    }
    Ok(heads)
}

impl Excerpt {
    pub fn new(request: &Request) -> Result<Self> {
        let basis = &request.basis;
        let heads = heads(basis)?;
        let mut selection = Selection::new(basis);
        selection.add_levels(request.depth, &heads)?;
        selection.add_heads(&heads)?;
        if let Some(element) = &request.support {
            selection.add_support(element)?;
        }
        selection.mark_heads(&heads);
        let stages =
            if request.shows_stages { 0..=basis.rank().min(MOST_STAGES - 1) } else { basis.rank()..=basis.rank() };
        selection.note(stages.end() + 1, basis.rank() + 1, "stages are shown");
        Ok(Self { vertices: selection.vertices(), panels: stages.collect(), notes: selection.notes })
    }
}

/// The paths that are drawn, with their prefixes.
struct Selection<'a> {
    basis: &'a Basis,
    forest: Forest,
    /// Those that are shown for their own sake.
    wanted: IndexSet<WordId>,
    support: IndexSet<WordId>,
    heads: PartialMap<WordId, (Role, usize)>,
    notes: Vec<String>,
}

impl<'a> Selection<'a> {
    fn new(basis: &'a Basis) -> Self {
        Self {
            basis,
            forest: basis.module().forest(),
            wanted: IndexSet::default(),
            support: IndexSet::default(),
            heads: PartialMap::default(),
            notes: Vec::new(),
        }
    }

    fn note(&mut self, shown: usize, all: usize, what: &str) {
        if shown < all {
            self.notes.push(format!("Only the first {shown} of {all} {what}."));
        }
    }

    /// All the paths up to the depth that is asked for or that suits the heads, as far as they fit.
    fn add_levels(&mut self, asked: Option<usize>, heads: &[Head]) -> Result<()> {
        let signature = self.basis.algebra().signature();
        let rank = signature.rank();
        // The most children that a word with a letter has.
        let branching = signature.letter_count().saturating_sub(usize::from(signature.is_group()));
        let deepest = heads.iter().take(2 * MOST_PAIRS).map(|head| head.path.len()).max().unwrap_or(0);
        let (depth, leaves) =
            asked.map_or((deepest.clamp(2, 8), USUAL_LEAVES), |depth| (depth.min(MOST_DEPTH), MOST_LEAVES));
        for component in 0..self.basis.width().min(MOST_COMPONENTS) {
            self.forest.root(component)?;
        }
        self.note(self.forest.len(), self.basis.width(), "components are sure to be shown");
        let mut level = 0..self.forest.len();
        let mut complete = 0;
        while complete < depth && rank > 0 && level.len() * branching <= leaves {
            for word in WordId::range(level.clone()) {
                for letter in signature.letters() {
                    self.forest.step(word, letter)?;
                }
            }
            level = level.end..self.forest.len();
            complete += 1;
        }
        self.note(complete, asked.filter(|_| rank > 0).unwrap_or(0), "levels are shown in full");
        self.wanted = self.forest.words().collect();
        Ok(())
    }

    fn add_heads(&mut self, heads: &[Head]) -> Result<()> {
        for head in heads.iter().filter(|head| head.stage < MOST_PAIRS) {
            self.forest.intern(head.component, &head.path)?;
        }
        self.note(MOST_PAIRS, self.basis.rank(), "pairs of heads are sure to be shown");
        Ok(())
    }

    fn add_support(&mut self, element: &Element) -> Result<()> {
        let element = self.basis.module().fit(element)?;
        for term in element.sorted()?.stored_terms().take(MOST_SUPPORT) {
            let word = self.forest.intern(term.component, &self.basis.algebra().frame().path_to(&term.word))?;
            self.support.insert(word);
            self.wanted.insert(word);
        }
        self.note(MOST_SUPPORT, element.term_count(), "words of the support are marked");
        Ok(())
    }

    /// Heads that were not added still show wherever they lie on what is drawn.
    fn mark_heads(&mut self, heads: &[Head]) {
        for head in heads {
            let root = self.forest.find_root(head.component);
            if let Some(word) = head.path.letters().iter().fold(root, |word, &letter| self.forest.find(word?, letter)) {
                self.heads.insert(word, (head.role, head.stage));
                self.wanted.insert(word);
            }
        }
    }

    fn label(&self, word: WordId) -> Label {
        let algebra = self.basis.algebra();
        let (component, path) = self.forest.spell(word);
        let label = Label::word(algebra.frame().word_at(&path).letters(), algebra.alphabet());
        if self.basis.width() > 1 && path.is_empty() {
            label.then(&Label::prose(format!(" in entry {}", component + 1)))
        } else {
            label
        }
    }

    /// The children of each word, by ascending letter.
    fn children(&self) -> Table<WordId, Vec<WordId>> {
        let mut children = Table::filled(self.forest.len(), Vec::new());
        let mut words: Vec<_> = self.forest.words().collect();
        words.sort_by_cached_key(|&word| self.forest.last(word));
        for word in words {
            if let Some(parent) = self.forest.parent(word) {
                children[parent].push(word);
            }
        }
        children
    }

    /// Leaves out the words that are neither wanted nor roots, and at which nothing branches.
    fn vertices(&self) -> Vec<Vertex> {
        let signature = self.basis.algebra().signature();
        let letter_count = signature.letter_count();
        let children = self.children();
        let roots = self.forest.words().filter(|&word| self.forest.parent(word).is_none());
        // Each word with its parent among the vertices, and whether words in between are left out.
        let mut pending: Vec<(WordId, Option<usize>, bool)> = roots.rev().map(|root| (root, None, false)).collect();
        let mut vertices: Vec<Vertex> = Vec::new();
        while let Some((word, parent, skips)) = pending.pop() {
            let below = &children[word];
            if let [only] = below[..]
                && parent.is_some()
                && !self.wanted.contains(word)
            {
                pending.push((only, parent, true));
                continue;
            }
            pending.extend(below.iter().rev().map(|&child| (child, Some(vertices.len()), false)));
            let head = self.heads.get(word);
            let above = parent.map(|parent| &vertices[parent]);
            vertices.push(Vertex {
                parent,
                level: above.map_or(0, |above| above.level + 1),
                label: self.label(word),
                skips,
                is_leaf: below.is_empty(),
                goes_on: below.len() + usize::from(signature.back(&self.forest, word).is_some()) < letter_count,
                head,
                cut_at: above.and_then(|above| above.cut_at).or(head.map(|(_, stage)| stage)),
                in_support: self.support.contains(word),
            });
        }
        vertices
    }
}
