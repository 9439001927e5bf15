//! Stallings folding with weights, by union-find: a two-term generator identifies two vertices.

use super::links::{Links, Point};
use super::{Edge, Quotient};
use crate::control::Meter;
use crate::element::Rows;
use crate::error::Result;
use crate::field::{Arithmetic, Sparse, Term};
use crate::linalg::Accumulator;
use crate::word::{Letter, NONE, Outline, Tree};
use std::ops::Range;

/// A folded graph whose vertices are a basis of V, numbered by their distance from the roots.
pub(crate) struct Graph<K: Arithmetic> {
    /// `None` for a component that the generators kill.
    roots: Vec<Option<Point>>,
    /// The edges at vertex `v` are `edges[starts[v]..starts[v + 1]]`, in both directions.
    starts: Vec<u32>,
    edges: Vec<(Letter, Point)>,
    weights: Vec<K::Value>,
}

impl<K: Arithmetic> Graph<K> {
    pub fn dimension(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len() / 2
    }

    pub fn roots(&self) -> impl Iterator<Item = Option<(u32, &K::Value)>> {
        self.roots.iter().map(|root| root.map(|to| (to.vertex, &self.weights[to.weight as usize])))
    }

    /// Each letter with the multiple of a vertex that it takes `vertex` to.
    pub fn edges_at(&self, vertex: u32) -> impl ExactSizeIterator<Item = (Letter, u32, &K::Value)> {
        let edges = &self.edges[self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize];
        edges.iter().map(|&(letter, to)| (letter, to.vertex, &self.weights[to.weight as usize]))
    }

    pub(super) fn to_quotient(&self, k: &K) -> Quotient<K> {
        let mut edges = Vec::with_capacity(self.edge_count());
        for vertex in 0..self.dimension() as u32 {
            for (letter, to, weight) in self.edges_at(vertex).filter(|edge| !edge.0.is_inverse()) {
                edges.push(Edge { letter, from: vec![(vertex, k.one())], to: vec![(to, weight.clone())] });
            }
        }
        let roots =
            self.roots().map(|root| root.map(|(vertex, weight)| (vertex, weight.clone())).into_iter().collect());
        Quotient { dimension: self.dimension(), roots: roots.collect(), edges }
    }
}

/// Folds the generators of at most two terms. The others come back as relations on the vertices.
pub(super) fn fold<K: Arithmetic>(
    k: &K,
    generators: &Rows,
    letters: usize,
    width: usize,
    meter: &mut Meter,
) -> Result<(Graph<K>, Vec<Sparse<K>>)> {
    let tree = &*generators.tree;
    let (mut short, long): (Vec<_>, Vec<_>) = generators.iter::<K>().partition(|row| row.len() <= 2);
    // Short loops first: long ones then run along edges that are already there.
    short.sort_by_cached_key(|row| row.iter().map(|term| tree.depth(term.0)).fold(0, u32::saturating_add));
    let mut folder = Folder::new(k, Links::new(letters, tree.len() / 2), width);
    meter.progress.total = Some(short.len() as u64);
    for group in short.chunks(SIDE_BY_SIDE) {
        folder.impose(tree, group, meter)?;
        meter.progress.done += group.len() as u64;
    }
    let outline = Outline::of_rows(tree, long.iter().copied());
    let mut points: Vec<Point> = Vec::with_capacity(outline.tree.len());
    for node in 0..outline.tree.len() as u32 {
        meter.spend(1)?;
        points.push(match outline.tree.split(node) {
            Some((parent, letter)) => folder.extend(points[parent as usize], letter),
            None => folder.find(Point { vertex: outline.tree.component_of_root(node) as u32, weight: 0 }),
        });
    }
    let (graph, numbers) = folder.finish(width, meter)?;
    let (mut sum, mut relations) = (Accumulator::new(k), Vec::with_capacity(long.len()));
    for row in long {
        meter.spend(row.len())?;
        for (node, value) in row {
            let Point { vertex, weight } = points[outline.place(*node) as usize];
            match (numbers[vertex as usize], weight) {
                (DEAD, _) => {}
                (number, 0) => sum.add_term(number, value),
                (number, _) => sum.add_term(number, &k.mul(value, &graph.weights[weight as usize])),
            }
        }
        relations.extend(Some(sum.drain()).filter(|relation| !relation.is_empty()));
    }
    Ok((graph, relations))
}

/// The number of a vertex that is zero in the quotient.
const DEAD: u32 = NONE - 1;
const SIDE_BY_SIDE: usize = 32;

/// The claim that `start` times some letters is `end`.
struct Path {
    start: Point,
    end: Point,
    letters: Range<usize>,
}

/// The first vertices are the roots of the components.
struct Folder<'a, K: Arithmetic> {
    k: &'a K,
    /// A vertex's parent is what it equals, nearer to its representative. A representative is its
    /// own parent, with its size as the weight.
    links: Links,
    vertices: u32,
    weights: Vec<K::Value>,
    /// Vertices found to be zero, which takes all that is connected to them along.
    zeros: Vec<u32>,
    pending: Vec<(Point, Point)>,
    moved: Vec<(Letter, Point)>,
}

impl<'a, K: Arithmetic> Folder<'a, K> {
    fn new(k: &'a K, links: Links, width: usize) -> Self {
        let weights = vec![k.one()];
        let mut folder =
            Self { k, links, vertices: 0, weights, zeros: Vec::new(), pending: Vec::new(), moved: Vec::new() };
        (0..width).for_each(|_| _ = folder.add_vertex());
        folder
    }

    #[inline]
    fn add_vertex(&mut self) -> u32 {
        self.links.add_vertex(Point { vertex: self.vertices, weight: 1 });
        self.vertices += 1;
        self.vertices - 1
    }

    fn store(&mut self, value: K::Value) -> u32 {
        if self.k.is_one(&value) {
            return 0;
        }
        self.weights.push(value);
        self.weights.len() as u32 - 1
    }

    #[inline]
    fn times(&mut self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 {
            a + b
        } else {
            self.store(self.k.mul(&self.weights[a as usize], &self.weights[b as usize]))
        }
    }

    #[inline]
    fn over(&mut self, a: u32, b: u32) -> u32 {
        if b == 0 { a } else { self.store(self.k.div(&self.weights[a as usize], &self.weights[b as usize])) }
    }

    /// The same point as a multiple of a representative. It halves the path as it goes.
    #[inline(always)]
    fn find(&mut self, Point { mut vertex, mut weight }: Point) -> Point {
        loop {
            let mut parent = *self.links.parent(vertex);
            if parent.vertex == vertex {
                return Point { vertex, weight };
            }
            let next = *self.links.parent(parent.vertex);
            if next.vertex != parent.vertex {
                parent = Point { vertex: next.vertex, weight: self.times(parent.weight, next.weight) };
                *self.links.parent(vertex) = parent;
            }
            (vertex, weight) = (parent.vertex, self.times(weight, parent.weight));
        }
    }

    /// The product of a multiple of a representative with a letter, if the edge is there.
    #[inline(always)]
    fn follow(&mut self, from: Point, letter: Letter) -> Option<Point> {
        match self.links.get_plain(from.vertex, letter) {
            Some(vertex) => Some(Point { vertex, ..from }),
            None => self.follow_and_shorten(from, letter),
        }
    }

    #[inline(never)]
    fn follow_and_shorten(&mut self, from: Point, letter: Letter) -> Option<Point> {
        let to = self.links.get(from.vertex, letter)?;
        let found = self.find(to);
        if found.vertex != to.vertex {
            self.links.set(from.vertex, letter, found);
        }
        Some(Point { weight: self.times(from.weight, found.weight), ..found })
    }

    #[inline]
    fn extend(&mut self, from: Point, letter: Letter) -> Point {
        self.follow(from, letter).unwrap_or_else(|| {
            let vertex = self.add_vertex();
            self.links.set(from.vertex, letter, Point { vertex, weight: 0 });
            self.links.set(vertex, letter.inverse(), Point { weight: 0, ..from });
            Point { vertex, ..from }
        })
    }

    /// `a*u + b*v` is zero if a path from `a` to `-b` reads `u*v^-1`. A single term is zero at once.
    fn paths_of(&mut self, tree: &Tree, rows: &[&[Term<K>]]) -> (Vec<Path>, Vec<Letter>) {
        let (mut words, mut weights) = (Vec::with_capacity(2 * rows.len()), Vec::with_capacity(rows.len()));
        for row in rows {
            let [(u, a), (v, b)] = row else {
                self.zeros.push(tree.spell(row[0].0).0 as u32);
                continue;
            };
            let (mut u, mut v) = (*u, *v);
            while let (Some((p, x)), Some((q, y))) = (tree.split(u), tree.split(v))
                && x == y
            {
                (u, v) = (p, q);
            }
            words.extend([u, v]);
            weights.push([self.store(a.clone()), self.store(self.k.neg(b))]);
        }
        let (mut letters, spelled) = tree.spell_in_step(&words);
        let path = |(pair, weights): (&[(usize, Range<usize>)], [u32; 2])| {
            let [start, end] =
                [0, 1].map(|side| self.find(Point { vertex: pair[side].0 as u32, weight: weights[side] }));
            let second = &mut letters[pair[1].1.clone()];
            second.reverse();
            second.iter_mut().for_each(|letter| *letter = letter.inverse());
            Path { start, end, letters: pair[0].1.start..pair[1].1.end }
        };
        (spelled.chunks(2).zip(weights).map(path).collect(), letters)
    }

    /// Moves one end of a path along an edge, if that is there.
    #[inline(always)]
    fn tighten<const AT_START: bool>(&mut self, path: &mut Path, letters: &[Letter]) -> bool {
        let Path { start, end, letters: range } = path;
        if range.start == range.end {
            return false;
        }
        let (point, letter) =
            if AT_START { (start, letters[range.start]) } else { (end, letters[range.end - 1].inverse()) };
        let Some(next) = self.follow(*point, letter) else { return false };
        *point = next;
        if AT_START {
            range.start += 1
        } else {
            range.end -= 1
        }
        true
    }

    /// Moves one end of each path as far as it goes. They move in step, so that their cache misses overlap.
    fn tighten_all<const AT_START: bool>(&mut self, paths: &mut [Path], letters: &[Letter]) {
        let mut moving: Vec<_> = paths.iter_mut().collect();
        while !moving.is_empty() {
            let mut index = 0;
            while let Some(path) = moving.get_mut(index) {
                if self.tighten::<AT_START>(path, letters) { index += 1 } else { _ = moving.swap_remove(index) }
            }
        }
    }

    /// Each path adds only the part that the graph lacks.
    fn impose(&mut self, tree: &Tree, rows: &[&[Term<K>]], meter: &mut Meter) -> Result<()> {
        let (mut paths, letters) = self.paths_of(tree, rows);
        self.tighten_all::<true>(&mut paths, &letters);
        self.tighten_all::<false>(&mut paths, &letters);
        meter.spend(letters.len())?;
        for mut path in paths {
            (path.start, path.end) = (self.find(path.start), self.find(path.end));
            while self.tighten::<true>(&mut path, &letters) || self.tighten::<false>(&mut path, &letters) {}
            let reached = letters[path.letters].iter().fold(path.start, |point, &letter| self.extend(point, letter));
            self.identify(reached, path.end, meter)?;
        }
        Ok(())
    }

    fn identify(&mut self, a: Point, b: Point, meter: &mut Meter) -> Result<()> {
        let mut moved = std::mem::take(&mut self.moved);
        self.pending.push((a, b));
        while let Some((a, b)) = self.pending.pop() {
            meter.spend(1)?;
            let (a, b) = (self.find(a), self.find(b));
            if a.vertex == b.vertex {
                if a.weight != b.weight && self.weights[a.weight as usize] != self.weights[b.weight as usize] {
                    self.zeros.push(a.vertex);
                }
                continue;
            }
            let [a_size, b_size] = [a, b].map(|point| self.links.parent(point.vertex).weight);
            let ((small, large), total) = (if a_size <= b_size { (a, b) } else { (b, a) }, a_size + b_size);
            let ratio = self.over(large.weight, small.weight);
            self.links.parent(large.vertex).weight = total;
            *self.links.parent(small.vertex) = Point { vertex: large.vertex, weight: ratio };
            self.links.list(small.vertex, &mut moved);
            for &(letter, to) in &moved {
                let to = Point { weight: self.over(to.weight, ratio), ..to };
                match self.links.get(large.vertex, letter) {
                    Some(other) => self.pending.push((to, other)),
                    None => self.links.set(large.vertex, letter, to),
                }
            }
        }
        self.moved = moved;
        Ok(())
    }

    /// The graph on the representatives that are not zero, and the number that each has in it.
    fn finish(mut self, width: usize, meter: &mut Meter) -> Result<(Graph<K>, Vec<u32>)> {
        let (mut numbers, mut at_vertex) = (vec![NONE; self.vertices as usize], Vec::new());
        while let Some(vertex) = self.zeros.pop() {
            let vertex = self.find(Point { vertex, weight: 0 }).vertex;
            if std::mem::replace(&mut numbers[vertex as usize], DEAD) != DEAD {
                self.links.list(vertex, &mut at_vertex);
                self.zeros.extend(at_vertex.iter().map(|edge| edge.1.vertex));
            }
        }
        let mut visited = Vec::new();
        let mut number = |point: Point, visited: &mut Vec<u32>| {
            if numbers[point.vertex as usize] == NONE {
                numbers[point.vertex as usize] = visited.len() as u32;
                visited.push(point.vertex);
            }
            Point { vertex: numbers[point.vertex as usize], ..point }
        };
        let roots = (0..width as u32).map(|vertex| number(self.find(Point { vertex, weight: 0 }), &mut visited));
        let roots = roots.map(|root| Some(root).filter(|root| root.vertex != DEAD)).collect();
        let (mut starts, mut edges) = (vec![0], Vec::new());
        while let Some(&vertex) = visited.get(starts.len() - 1) {
            meter.spend(1)?;
            self.links.list(vertex, &mut at_vertex);
            edges.extend(at_vertex.iter().map(|&(letter, to)| (letter, number(self.find(to), &mut visited))));
            starts.push(edges.len() as u32);
        }
        Ok((Graph { roots, starts, edges, weights: self.weights }, numbers))
    }
}
