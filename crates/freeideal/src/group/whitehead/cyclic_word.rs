//! Shortening a word. A slide takes time for the places that it changes, not for the whole word: `(a*[b,c]^n)^2*d^2`
//! needs `4n` slides, each of which takes off two letters.

use super::descent::{Shrinking, best_distance, descend};
use super::graph::{WhiteheadGraph, link};
use super::moves::{Move, Moves, Slide};
use crate::control::Meter;
use crate::error::Result;
use crate::index::{Index, Table, index_type};
use crate::word::{Letter, Word, periods};
use hashbrown::HashMap;
use std::iter::successors;

/// A shortest word of the orbit, and moves that take `word` to it.
pub(in crate::group) fn minimize_word(word: &Word, rank: usize, meter: &mut Meter) -> Result<(Word, Moves)> {
    let (shell, cycle) = word.cyclic_parts();
    let mut moves = Moves::default();
    moves.push(Move::Conjugation(shell.iter().copied().collect()));
    // What shortens a word shortens its powers.
    let Some(root) = periods(cycle).next() else { return Ok((Word::default(), moves)) };
    let mut cyclic = CyclicWord::new(root)?;
    let shortest = match descend(&mut cyclic, rank, &mut moves, meter)? {
        Some(lone) => absorb(&cyclic.spell(), lone, &mut moves),
        None => cyclic.spell(),
    };
    Ok((shortest.letters().repeat(cycle.len() / root.len()).into_iter().collect(), moves))
}

/// Takes `u*x*v`, where the generator of `x` occurs nowhere else, to `x`.
///
/// Only `x` slides. Further minimum cuts would shorten the word too, but by a far longer automorphism.
fn absorb(word: &Word, lone: Letter, moves: &mut Moves) -> Word {
    let letters = word.letters();
    let position = letters.iter().position(|letter| letter.index() == lone.index()).expect("it occurs");
    let x = letters[position];
    let slide = |letter, multiplier, distance| Move::Slide(Slide { multiplier, distance, letters: vec![letter] });
    moves.extend(letters[..position].chunk_by(PartialEq::eq).rev().map(|run| slide(x, run[0].inverse(), run.len())));
    moves.extend(letters[position + 1..].chunk_by(PartialEq::eq).map(|run| slide(x.inverse(), run[0], run.len())));
    Word::from_iter([x])
}

pub(in crate::group) fn is_primitive(word: &Word, rank: usize, meter: &mut Meter) -> Result<bool> {
    Ok(minimize_word(word, rank, meter)?.0.len() == 1)
}

index_type!(Place counts "letters");

#[derive(Clone, Copy)]
struct Cell {
    letter: Letter,
    previous: Place,
    next: Place,
    /// Where it stands in the list of its link.
    listed_at: usize,
}

/// A cyclically reduced word that is not empty, as a doubly linked ring.
struct CyclicWord {
    cells: Table<Place, Cell>,
    unused: Vec<Place>,
    first: Place,
    /// For each link, ascending, the places that are followed by a vertex with that link.
    places: HashMap<[Letter; 2], Vec<Place>>,
}

/// A power of the multiplier, which may be empty, between two other letters.
struct Gap {
    /// The letter before it.
    left: Place,
    exponent: isize,
    /// What a slide of one step adds to the exponent.
    growth: isize,
}

impl CyclicWord {
    fn new(letters: &[Letter]) -> Result<Self> {
        let length = letters.len();
        Place::new(length)?;
        let cell = |(position, &letter)| Cell {
            letter,
            previous: Place::at((position + length - 1) % length),
            next: Place::at((position + 1) % length),
            listed_at: 0,
        };
        let cells: Table<Place, Cell> = letters.iter().enumerate().map(cell).collect();
        let mut word = Self { cells, unused: Vec::new(), first: Place::FIRST, places: HashMap::new() };
        word.cells.indices().for_each(|place| word.list(place));
        Ok(word)
    }

    fn forward(&self, start: Place) -> impl Iterator<Item = Place> {
        successors(Some(start), |&place| Some(self.cells[place].next))
    }

    fn backward(&self, start: Place) -> impl Iterator<Item = Place> {
        successors(Some(start), |&place| Some(self.cells[place].previous))
    }

    fn spell(&self) -> Word {
        let length = self.cells.len() - self.unused.len();
        self.forward(self.first).take(length).map(|place| self.cells[place].letter).collect()
    }

    /// The link of the vertex after a place.
    fn link(&self, place: Place) -> [Letter; 2] {
        link(self.cells[place].letter, self.cells[self.cells[place].next].letter)
    }

    fn list(&mut self, place: Place) {
        let places = self.places.entry(self.link(place)).or_default();
        self.cells[place].listed_at = places.len();
        places.push(place);
    }

    fn unlist(&mut self, place: Place) {
        let places = self.places.get_mut(&self.link(place)).expect("each place is listed");
        let position = self.cells[place].listed_at;
        places.swap_remove(position);
        if let Some(&moved) = places.get(position) {
            self.cells[moved].listed_at = position;
        }
    }

    fn join(&mut self, left: Place, right: Place) {
        self.cells[left].next = right;
        self.cells[right].previous = left;
        self.list(left);
    }

    fn insert_after(&mut self, left: Place, letter: Letter) -> Result<()> {
        let right = self.cells[left].next;
        let cell = Cell { letter, previous: left, next: right, listed_at: 0 };
        let place = match self.unused.pop() {
            Some(place) => place,
            None => self.cells.push(cell)?,
        };
        self.cells[place] = cell;
        self.unlist(left);
        self.join(left, place);
        self.join(place, right);
        Ok(())
    }

    fn remove_after(&mut self, left: Place) {
        let place = self.cells[left].next;
        self.unlist(left);
        self.unlist(place);
        self.join(left, self.cells[place].next);
        self.unused.push(place);
    }

    /// The first of these places whose letter is not `a` or its inverse, and the exponent of `a` on those before it.
    fn pass_power(&self, places: impl Iterator<Item = Place>, a: Letter) -> (Place, isize) {
        let mut exponent = 0;
        for place in places {
            match self.cells[place].letter {
                letter if letter == a => exponent += 1,
                letter if letter == a.inverse() => exponent -= 1,
                _ => return (place, exponent),
            }
        }
        unreachable!("a ring has no end")
    }

    /// The lists of the links that have just one of the sliding letters.
    fn boundary(&self, slide: &Slide) -> impl Iterator<Item = &Vec<Place>> {
        self.places.iter().filter(|([x, y], _)| slide.moves(*x) != slide.moves(*y)).map(|(_, places)| places)
    }

    /// The slide or its opposite, which gives the same ring: whichever has to look at fewer places.
    fn cheaper_side(&self, slide: &Slide) -> Slide {
        let opposite = slide.opposite(self.places.keys().flatten().copied());
        let cost = |slide: &Slide| self.boundary(slide).map(Vec::len).sum::<usize>();
        if cost(&opposite) < cost(slide) { opposite } else { slide.clone() }
    }

    /// The gaps that a slide of one step changes. Just one end of each slides, so each is found once.
    fn changing_gaps(&self, slide: &Slide, meter: &mut Meter) -> Result<Vec<Gap>> {
        let mut gaps = Vec::new();
        for &place in self.boundary(slide).flatten() {
            let (left, before) = self.pass_power(self.backward(place), slide.multiplier);
            let (right, after) = self.pass_power(self.forward(self.cells[place].next), slide.multiplier);
            let exponent = before + after;
            meter.spend(1 + exponent.unsigned_abs())?;
            let growth = slide.shift(self.cells[right].letter) - slide.shift(self.cells[left].letter.inverse());
            if growth != 0 {
                gaps.push(Gap { left, exponent, growth });
            }
        }
        Ok(gaps)
    }

    fn change_gap(&mut self, gap: &Gap, slide: &Slide) -> Result<()> {
        let letter = if gap.growth > 0 { slide.multiplier } else { slide.multiplier.inverse() };
        for _ in 0..slide.distance {
            if self.cells[self.cells[gap.left].next].letter == letter.inverse() {
                self.remove_after(gap.left);
            } else {
                self.insert_after(gap.left, letter)?;
            }
        }
        Ok(())
    }
}

impl Shrinking for CyclicWord {
    const ENDS_AT_LONE_GENERATOR: bool = true;

    fn add_links(&mut self, graph: &mut WhiteheadGraph) {
        self.places.retain(|_, places| !places.is_empty());
        self.places.iter().for_each(|(link, places)| graph.add_link(link, places.len()));
    }

    fn slide(&mut self, slide: &mut Slide, meter: &mut Meter) -> Result<isize> {
        let a = slide.multiplier;
        let mut side = self.cheaper_side(slide);
        let gaps = self.changing_gaps(&side, meter)?;
        // After k steps a gap has |exponent + k * growth| letters, and its growth is 1 or -1.
        side.distance = best_distance(gaps.iter().map(|gap| -gap.growth * gap.exponent).collect());
        slide.distance = side.distance;
        let (anchor, leading) = self.pass_power(self.forward(self.first), a);
        for gap in &gaps {
            meter.spend(side.distance)?;
            self.change_gap(gap, &side)?;
        }

        // The image of the word has this power of `a` before the anchor. As much of it stays there as the ring has.
        let leading = leading + slide.shift(self.cells[anchor].letter);
        let letter = if leading > 0 { a } else { a.inverse() };
        let before_anchor = self.backward(anchor).skip(1).take(leading.unsigned_abs());
        let kept = before_anchor.take_while(|&place| self.cells[place].letter == letter).count();
        let first = self.backward(anchor).nth(kept).expect("a ring has no end");
        self.first = first;
        meter.spend(kept)?;
        Ok(leading - leading.signum() * kept as isize)
    }
}
