//! Shortening a word. A slide takes time for the places that it changes, not for the whole word: `(a*[b,c]^n)^2*d^2`
//! needs `4n` slides, each of which takes off two letters.

use super::descent::{Shrinking, best_distance, descend};
use super::graph::{WhiteheadGraph, link};
use super::moves::{Move, Moves, Slide};
use crate::control::Meter;
use crate::error::Result;
use crate::index::{Index, Table, index_type};
use crate::tuning;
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
    let mut cyclic = CyclicWord::new(root, rank)?;
    descend(&mut cyclic, rank, &mut moves, meter)?;
    Ok((cyclic.spell().letters().repeat(cycle.len() / root.len()).into_iter().collect(), moves))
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
    /// By the code of a letter, the places whose links have it.
    degrees: Vec<usize>,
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
    fn new(letters: &[Letter], rank: usize) -> Result<Self> {
        let length = letters.len();
        Place::new(length)?;
        let cell = |(position, &letter)| Cell {
            letter,
            previous: Place::at((position + length - 1) % length),
            next: Place::at((position + 1) % length),
            listed_at: 0,
        };
        let cells: Table<Place, Cell> = letters.iter().enumerate().map(cell).collect();
        let mut word =
            Self { cells, unused: Vec::new(), first: Place::FIRST, places: HashMap::new(), degrees: vec![0; 2 * rank] };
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
        let link = self.link(place);
        link.iter().for_each(|end| self.degrees[end.code()] += 1);
        let places = self.places.entry(link).or_default();
        self.cells[place].listed_at = places.len();
        places.push(place);
    }

    fn unlist(&mut self, place: Place) {
        let link = self.link(place);
        link.iter().for_each(|end| self.degrees[end.code()] -= 1);
        let places = self.places.get_mut(&link).expect("each place is listed");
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

    /// The gaps that a slide of one step changes, from the places on its boundary. Just one end of each
    /// slides, so each is found once.
    fn changing_gaps<'a>(
        &self,
        slide: &Slide,
        boundary: impl Iterator<Item = &'a Place>,
        meter: &mut Meter,
    ) -> Result<Vec<Gap>> {
        let mut gaps = Vec::new();
        for &place in boundary {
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

    /// Gives the slide that changes these gaps its best distance, and makes it. Returns by what power of the multiplier
    /// the base moved.
    fn change_gaps(&mut self, gaps: &[Gap], slide: &mut Slide, meter: &mut Meter) -> Result<isize> {
        let a = slide.multiplier;
        // After k steps a gap has |exponent + k * growth| letters, and its growth is 1 or -1.
        slide.distance = best_distance(gaps.iter().map(|gap| -gap.growth * gap.exponent).collect());
        let (anchor, leading) = self.pass_power(self.forward(self.first), a);
        for gap in gaps {
            meter.spend(slide.distance)?;
            self.change_gap(gap, slide)?;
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

    /// Whether a link joins two generators, and is the only one of a letter of this degree. That of the base does not
    /// count, since absorbing past the base would conjugate every generator.
    fn is_absorbable(&self, link: [Letter; 2], degree: usize) -> bool {
        link[0].index() != link[1].index()
            && self.places[&link].len() == degree
            && link != self.link(self.cells[self.first].previous)
    }

    /// Slides one end of a generator, which has this degree and this occurrence, for as long as its link is absorbable.
    fn absorb(
        &mut self,
        occurrence: Place,
        end: Letter,
        degree: usize,
        moves: &mut Moves,
        meter: &mut Meter,
    ) -> Result<()> {
        loop {
            let Cell { letter, previous, .. } = self.cells[occurrence];
            let link = self.link(if letter == end { previous } else { occurrence });
            if !self.is_absorbable(link, degree) {
                return Ok(());
            }
            let multiplier = if link[0] == end { link[1] } else { link[0] };
            let mut slide = Slide { multiplier, distance: 1, letters: vec![end] };
            let gaps = self.changing_gaps(&slide, self.places[&link].iter(), meter)?;
            let base_shift = self.change_gaps(&gaps, &mut slide, meter)?;
            moves.push_slide(slide, base_shift);
        }
    }
}

impl Shrinking for CyclicWord {
    fn add_links(&mut self, graph: &mut WhiteheadGraph) {
        self.places.retain(|_, places| !places.is_empty());
        self.places.iter().for_each(|(link, places)| graph.add_link(link, places.len()));
    }

    fn slide(&mut self, slide: &mut Slide, meter: &mut Meter) -> Result<isize> {
        let side = self.cheaper_side(slide);
        let mut gaps = self.changing_gaps(&side, self.boundary(&side).flatten(), meter)?;
        if side.multiplier != slide.multiplier {
            gaps.iter_mut().for_each(|gap| *gap = Gap { exponent: -gap.exponent, growth: -gap.growth, ..*gap });
        }
        self.change_gaps(&gaps, slide, meter)
    }

    /// The rarest generator that always has the same letter on one side takes in all that is around all its
    /// occurrences. Minimum cuts would do that too, but on many letters by a far longer automorphism.
    ///
    /// A search for the rarest takes time for every letter. So among many, all that are as rare take their turns.
    fn shortcut(&mut self, moves: &mut Moves, meter: &mut Meter) -> Result<bool> {
        meter.spend(self.places.len())?;
        let mut ends = Vec::new();
        for (&link, places) in self.places.iter().filter(|(_, places)| !places.is_empty()) {
            let only_link_of = link.into_iter().filter(|end| self.degrees[end.code()] == places.len());
            ends.extend(
                only_link_of.filter(|_| self.is_absorbable(link, places.len())).map(|end| (places.len(), end, link)),
            );
        }
        let Some(&(least, ..)) = ends.iter().min() else { return Ok(false) };
        ends.retain(|&(degree, ..)| degree == least);
        ends.sort_unstable();
        if self.degrees.len() / 2 <= tuning::FLOWS_BEFORE_SIFTING {
            ends.truncate(1);
        }
        for (degree, end, link) in ends {
            if self.degrees[end.code()] != degree || !self.is_absorbable(link, degree) {
                continue;
            }
            let place = self.places[&link][0];
            let occurrence = if self.cells[place].letter == end.inverse() { place } else { self.cells[place].next };
            for end in [end, end.inverse()] {
                self.absorb(occurrence, end, degree, moves, meter)?;
            }
        }
        Ok(true)
    }
}
