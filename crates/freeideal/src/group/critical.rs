//! The search for the critical subgroups of a word.

use super::coordinates::Coordinates;
use super::core_graph::{BASE, CoreGraph};
use super::fold::{Unweighted, core_graph};
use super::whitehead::is_primitive;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::{FoldingGraph, Vertex, Weight};
use crate::index::{Index, PartialMap};
use crate::word::{Letter, Signature, Word, periods};
use std::ops::Range;

/// The word must be a shortest one of its orbit, and not primitive.
pub(super) fn critical_graphs(word: &Word, rank: usize, meter: &mut Meter) -> Result<Vec<CoreGraph>> {
    if word.is_empty() {
        return Ok(vec![core_graph(rank, &[], meter)?]);
    }
    let roots =
        periods(word.letters()).filter(|root| root.len() < word.len()).map(|root| root.iter().copied().collect());
    let mut found = roots.map(|root| core_graph(rank, &[root], meter)).collect::<Result<Vec<_>>>()?;
    let mut search = Search::new(word, meter)?;
    // It ends at the latest with the subgroup of the word's letters.
    while found.is_empty() {
        search.wanted += 1;
        debug_assert!(search.wanted <= search.generators.len());
        search.follow_edges(0, &mut found, meter)?;
    }
    Ok(found)
}

/// A search through the graphs of one rank in which the word is a loop that crosses every edge at least twice.
///
/// A critical subgroup is an algebraic extension, so the loop covers its graph; and a loop that crosses some edge just
/// once is primitive. The graph is built as the word is read. Where it lacks the next letter, it gains an arc.
struct Search<'a> {
    word: &'a Word,
    generators: Vec<Letter>,
    /// The word, with its generators numbered from 0.
    letters: Vec<Letter>,
    /// For each position, how often its generator occurs after it.
    later: Vec<usize>,
    /// For each length, the least for which the two prefixes are known to end at one vertex.
    same_end: Vec<usize>,
    wanted: usize,

    vertex_count: usize,
    /// For each vertex and letter, the target. For a generator, also how often the edge was crossed either way.
    targets: Vec<Option<Vertex>>,
    crossings: Vec<usize>,
    /// For each generator, how many of its edges were crossed once. It is at most how often that is still to come.
    crossed_once: Vec<usize>,
    /// The end of each prefix that is read.
    ends: Vec<Vertex>,
}

/// A generator that occurs less than four times has only one edge. Identifies the prefixes that this makes end alike.
fn same_ends(letters: &[Letter], occurrences: &[usize], meter: &mut Meter) -> Result<Vec<usize>> {
    let mut graph = FoldingGraph::new(Unweighted, Signature::group(occurrences.len()), 1, letters.len())?;
    let mut ends = vec![graph.root(0, Weight::ONE)?];
    for (position, &letter) in letters.iter().enumerate() {
        ends.push(graph.extend(ends[position], letter)?);
    }
    graph.identify(ends[0], ends[letters.len()], meter)?;
    let mut sources = vec![None; occurrences.len()];
    for (position, letter) in letters.iter().enumerate().filter(|(_, letter)| occurrences[letter.index()] < 4) {
        let source = ends[position + usize::from(letter.is_inverse())];
        graph.identify(source, *sources[letter.index()].get_or_insert(source), meter)?;
    }
    let mut first_lengths = PartialMap::default();
    let mut least = Vec::with_capacity(ends.len());
    for (length, &end) in ends.iter().enumerate() {
        let vertex = graph.find(end)?.vertex;
        least.push(first_lengths.get(vertex).unwrap_or(length));
        first_lengths.insert(vertex, least[length]);
    }
    Ok(least)
}

/// Where the next arc can end.
#[derive(Clone, Copy)]
enum Landing {
    Anywhere,
    At(Vertex, Letter),
    Nowhere,
}

impl<'a> Search<'a> {
    fn new(word: &'a Word, meter: &mut Meter) -> Result<Self> {
        let generators = Letter::generators_of(word.letters().iter().copied());
        let letters: Vec<_> = word.letters().iter().map(|letter| letter.among(&generators)).collect();
        let mut occurrences = vec![0; generators.len()];
        let mut later = vec![0; letters.len()];
        for (position, letter) in letters.iter().enumerate().rev() {
            later[position] = occurrences[letter.index()];
            occurrences[letter.index()] += 1;
        }
        let slots = (1 + letters.len() / 2) * 2 * generators.len();
        meter.make_room::<(Option<Vertex>, usize)>(slots)?;
        Ok(Self {
            word,
            same_end: same_ends(&letters, &occurrences, meter)?,
            letters,
            later,
            wanted: 1,
            vertex_count: 1,
            targets: vec![None; slots],
            crossings: vec![0; slots],
            crossed_once: vec![0; generators.len()],
            ends: vec![BASE],
            generators,
        })
    }

    #[inline]
    fn slot(&self, vertex: Vertex, letter: Letter) -> usize {
        vertex.position() * 2 * self.generators.len() + letter.code()
    }

    #[inline]
    fn follow(&self, vertex: Vertex, letter: Letter) -> Option<Vertex> {
        self.targets[self.slot(vertex, letter)]
    }

    /// How many letters are read.
    #[inline]
    fn position(&self) -> usize {
        self.ends.len() - 1
    }

    /// The slots of the edge at a position that is read: that of its generator, and that of the inverse.
    #[inline]
    fn slots_at(&self, position: usize) -> [usize; 2] {
        let letter = self.letters[position];
        let onward = self.slot(self.ends[position], letter);
        let back = self.slot(self.ends[position + 1], letter.inverse());
        if letter.is_inverse() { [back, onward] } else { [onward, back] }
    }

    /// Reads one more letter, along an edge that may be new.
    #[inline]
    fn step(&mut self, target: Vertex) {
        let position = self.position();
        let letter = self.letters[position];
        self.ends.push(target);
        let [edge, _] = self.slots_at(position);
        self.crossings[edge] += 1;
        if self.crossings[edge] == 1 {
            let source = self.ends[position];
            let [onward, back] = [self.slot(source, letter), self.slot(target, letter.inverse())];
            self.targets[onward] = Some(target);
            self.targets[back] = Some(source);
            self.crossed_once[letter.index()] += 1;
        } else if self.crossings[edge] == 2 {
            self.crossed_once[letter.index()] -= 1;
        }
    }

    /// Takes back the steps after this many letters.
    fn return_to(&mut self, length: usize) {
        for position in (length..self.position()).rev() {
            let generator = self.letters[position].index();
            let [edge, reverse] = self.slots_at(position);
            self.crossings[edge] -= 1;
            if self.crossings[edge] == 0 {
                self.targets[edge] = None;
                self.targets[reverse] = None;
                self.crossed_once[generator] -= 1;
            } else if self.crossings[edge] == 1 {
                self.crossed_once[generator] += 1;
            }
        }
        self.ends.truncate(length + 1);
    }

    /// Reads on in a graph of this rank for as long as it has the letters. The caller takes these steps back.
    fn follow_edges(&mut self, rank: usize, found: &mut Vec<CoreGraph>, meter: &mut Meter) -> Result<()> {
        for position in self.position()..self.letters.len() {
            meter.spend(1)?;
            let letter = self.letters[position];
            let Some(target) = self.follow(self.ends[position], letter) else {
                return if rank < self.wanted { self.add_arc(rank, found, meter) } else { Ok(()) };
            };
            self.step(target);
            if self.crossed_once[letter.index()] > self.later[position] {
                return Ok(());
            }
        }
        if rank == self.wanted && self.ends.last() == Some(&BASE) {
            let graph = self.graph(meter)?;
            if !is_primitive(&Coordinates::new(&graph).of(self.word), rank, meter)? {
                found.push(graph);
            }
        }
        Ok(())
    }

    /// Tries each arc that starts with the next letter: some new vertices, and then an edge to a vertex that is there.
    fn add_arc(&mut self, rank: usize, found: &mut Vec<CoreGraph>, meter: &mut Meter) -> Result<()> {
        let start = self.position();
        let old_vertices = self.vertex_count;
        let landing = if rank + 1 == self.wanted { self.last_landing() } else { Landing::Anywhere };
        for position in start..self.letters.len() {
            meter.spend(self.vertex_count)?;
            let letter = self.letters[position];
            if self.crossed_once[letter.index()] >= self.later[position] {
                break;
            }
            for target in Vertex::range(self.candidates(landing)) {
                if self.follow(target, letter.inverse()).is_none() {
                    self.step(target);
                    self.follow_edges(rank + 1, found, meter)?;
                    self.return_to(position);
                }
            }
            if self.same_end[position + 1] <= position {
                break;
            }
            self.vertex_count += 1;
            self.step(Vertex::at(self.vertex_count - 1));
        }
        self.return_to(start);
        self.vertex_count = old_vertices;
        Ok(())
    }

    /// The positions of the vertices at which a new edge for the next letter may close the arc.
    fn candidates(&self, landing: Landing) -> Range<usize> {
        let position = self.position();
        let only = |vertex: Vertex| vertex.position()..vertex.position() + 1;
        match (landing, self.ends.get(self.same_end[position + 1])) {
            (Landing::Anywhere, None) => 0..self.vertex_count,
            (Landing::Anywhere, Some(&known)) => only(known),
            (Landing::At(vertex, letter), _) if letter == self.letters[position] => only(vertex),
            _ => 0..0,
        }
    }

    /// Read backwards from the base, the word leaves the graph by one of the two ends of the last arc.
    fn last_landing(&self) -> Landing {
        let start = self.position();
        let mut vertex = BASE;
        for &letter in self.letters[start..].iter().rev() {
            match self.follow(vertex, letter.inverse()) {
                Some(previous) => vertex = previous,
                None if vertex == self.ends[start] && letter.inverse() == self.letters[start] => {
                    return Landing::Anywhere;
                }
                None => return Landing::At(vertex, letter),
            }
        }
        Landing::Nowhere
    }

    fn graph(&self, meter: &mut Meter) -> Result<CoreGraph> {
        let list = |vertex, edges: &mut Vec<_>| {
            for letter in Letter::all(self.generators.len()) {
                edges.extend(self.follow(vertex, letter).map(|target| (letter.relabelled(&self.generators), target)));
            }
        };
        CoreGraph::explore(BASE, list, meter)
    }
}
