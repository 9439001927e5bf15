//! The second half of Whitehead's algorithm: two shortest words of one orbit are joined by slides that keep the length.

use super::cyclic_word::minimize_word;
use super::graph::WhiteheadGraph;
use super::moves::{Move, Moves, Slide};
use crate::control::{Control, Meter};
use crate::error::Result;
use crate::word::{Letter, Word};
use dashu_base::Gcd;
use hashbrown::HashMap;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::rc::Rc;

/// Moves that take one word to the other, if there are any.
pub(in crate::group) fn moves_between(from: &Word, to: &Word, rank: usize, control: &Control) -> Result<Option<Moves>> {
    let meter = &mut control.meter("minimize");
    let (from, shorten_from) = minimize_word(from, rank, meter)?;
    let (to, shorten_to) = minimize_word(to, rank, meter)?;
    if invariants(&from, rank) != invariants(&to, rank) {
        return Ok(None);
    }
    let meter = &mut control.meter("search");
    let mut sides = [Search::new(from, rank), Search::new(to, rank)];
    let mut meeting = sides[1].reached.keys().find(|pattern| sides[0].reached.contains_key(*pattern)).cloned();
    // The sides take turns, so the work is at most twice that of the smaller orbit.
    let mut turn = 0;
    while meeting.is_none() {
        let Some(new) = sides[turn].advance(meter)? else { return Ok(None) };
        turn = 1 - turn;
        meeting = new.into_iter().find(|pattern| sides[turn].reached.contains_key(pattern));
        meter.progress.done += 1;
    }
    let meeting = meeting.expect("the loop has ended");
    let there = shorten_from.then(sides[0].moves_to(&meeting, meter)?);
    let back = shorten_to.then(sides[1].moves_to(&meeting, meter)?).inverse();
    Ok(Some(there.then(back)))
}

/// What the shortest words of an orbit share: their length, the number of generators in them, and the greatest common
/// divisor of their exponent sums. Telling words apart by these saves going through a whole orbit.
fn invariants(shortest: &Word, rank: usize) -> (usize, usize, usize) {
    let mut sums: Vec<Option<isize>> = vec![None; rank];
    for letter in shortest.letters() {
        *sums[letter.index()].get_or_insert(0) += if letter.is_inverse() { -1 } else { 1 };
    }
    let nonzero = sums.iter().flatten().map(|sum| sum.unsigned_abs()).filter(|&sum| sum > 0);
    (shortest.len(), sums.iter().flatten().count(), nonzero.reduce(Gcd::gcd).unwrap_or(0))
}

/// A cyclic word up to rotation and relabelling.
///
/// For each letter it has twice the distance back to the last letter of the same generator, plus 1 if that is its
/// inverse. That list does not see relabellings, and its least rotation is taken.
type Pattern = Rc<[usize]>;

/// The pattern, and the position in the word at which it starts.
fn pattern(cycle: &[Letter], rank: usize) -> (Pattern, usize) {
    let length = cycle.len();
    let mut last_seen = vec![0; rank];
    cycle.iter().enumerate().for_each(|(position, letter)| last_seen[letter.index()] = position);
    let mut marks = Vec::with_capacity(length);
    for (position, &letter) in cycle.iter().enumerate() {
        let last = std::mem::replace(&mut last_seen[letter.index()], position);
        let distance = if last < position { position - last } else { position + length - last };
        marks.push(2 * distance + usize::from(cycle[last] != letter));
    }
    let start = least_rotation(&marks);
    marks.rotate_left(start);
    (marks.into(), start)
}

/// Where the least rotation starts, in linear time.
///
/// Invariant: the rotations at `best` and `rival` agree for `common` places, and none before `rival` but that at `best`
/// can be less than all others.
fn least_rotation(marks: &[usize]) -> usize {
    let length = marks.len();
    let mut best = 0;
    let mut rival = 1;
    let mut common = 0;
    while rival < length && common < length {
        match marks[(best + common) % length].cmp(&marks[(rival + common) % length]) {
            Ordering::Equal => common += 1,
            Ordering::Less => {
                rival += common + 1;
                common = 0;
            }
            Ordering::Greater => {
                best = rival.max(best + common + 1);
                rival = best + 1;
                common = 0;
            }
        }
    }
    best
}

/// The one word that stands for the pattern of `word`, and the moves to it.
fn normalize(word: &Word, rank: usize) -> (Word, [Move; 2]) {
    let (shell, cycle) = word.cyclic_parts();
    let (skipped, rest) = cycle.split_at(pattern(cycle, rank).1);
    let rotated = || rest.iter().chain(skipped).copied();
    // Generators are renamed in the order in which they first occur; the absent ones come last.
    let mut labels: Vec<Option<Letter>> = vec![None; rank];
    let mut unused = (0..rank).map(Letter::generator);
    for letter in rotated().chain(Letter::all(rank)) {
        if labels[letter.index()].is_none() {
            labels[letter.index()] =
                unused.next().map(|label| if letter.is_inverse() { label.inverse() } else { label });
        }
    }
    let labels: Vec<Letter> = labels.into_iter().flatten().collect();
    let normal = rotated().map(|letter| letter.relabelled(&labels)).collect();
    let conjugator = shell.iter().chain(skipped).copied().collect();
    (normal, [Move::Conjugation(conjugator), Move::Relabelling(labels)])
}

/// The shortest words of one orbit, as far as they are found.
///
/// The least pattern is taken first. Two searches in one orbit then run downhill to the same few patterns, and meet
/// long before either has seen it all.
struct Search {
    start: Word,
    rank: usize,
    /// For each pattern, the one before it, and the slide that leads here from that one's word.
    reached: HashMap<Pattern, Option<(Pattern, Slide)>>,
    waiting: BinaryHeap<Reverse<Pattern>>,
    graph: WhiteheadGraph,
}

impl Search {
    fn new(start: Word, rank: usize) -> Self {
        let (first, _) = pattern(start.letters(), rank);
        let reached = HashMap::from_iter([(first.clone(), None)]);
        Self { start, rank, reached, waiting: BinaryHeap::from([Reverse(first)]), graph: WhiteheadGraph::default() }
    }

    /// Makes the slides from one more pattern, and returns those that are new; `None` once the orbit is exhausted.
    fn advance(&mut self, meter: &mut Meter) -> Result<Option<Vec<Pattern>>> {
        let Some(Reverse(current)) = self.waiting.pop() else { return Ok(None) };
        let word = spell(&current);
        self.graph.set_word(word.letters(), self.rank);
        let mut new = Vec::new();
        for slide in self.graph.level_slides(meter)?.expect("the word is a shortest one") {
            meter.spend(word.len() + self.rank)?;
            let image: Word = slide.image(word.letters()).collect();
            let (next, _) = pattern(image.cyclic_parts().1, self.rank);
            debug_assert_eq!(next.len(), current.len());
            if !self.reached.contains_key(&next) {
                self.reached.insert(next.clone(), Some((current.clone(), slide)));
                self.waiting.push(Reverse(next.clone()));
                new.push(next);
            }
        }
        Ok(Some(new))
    }

    /// The moves from the start to the word of a pattern that was reached.
    fn moves_to(&self, end: &Pattern, meter: &mut Meter) -> Result<Moves> {
        let steps = std::iter::successors(self.reached[end].as_ref(), |(before, _)| self.reached[before].as_ref());
        let slides: Vec<&Slide> = steps.map(|(_, slide)| slide).collect();
        let mut moves = Moves::default();
        let (mut word, first_moves) = normalize(&self.start, self.rank);
        moves.extend(first_moves);
        for slide in slides.into_iter().rev() {
            let slide = Move::Slide(slide.clone());
            let (normal, further) = normalize(&slide.apply(&word, meter)?, self.rank);
            moves.push(slide);
            moves.extend(further);
            word = normal;
        }
        debug_assert_eq!(word, spell(end));
        Ok(moves)
    }
}

/// The word that stands for a pattern.
fn spell(pattern: &Pattern) -> Word {
    let mut letters: Vec<Letter> = Vec::with_capacity(pattern.len());
    let mut generators = 0;
    for (position, mark) in pattern.iter().enumerate() {
        letters.push(match position.checked_sub(mark / 2) {
            Some(last) if mark % 2 == 1 => letters[last].inverse(),
            Some(last) => letters[last],
            None => {
                generators += 1;
                Letter::generator(generators - 1)
            }
        });
    }
    letters.into_iter().collect()
}
