//! Automorphisms as products of elementary ones.

use crate::control::Meter;
use crate::error::Result;
use crate::word::{Letter, Word};
use std::collections::VecDeque;
use std::iter::repeat_n;

/// A power of a Whitehead automorphism. On a graph, the edges that leave a vertex by one of `letters` slide to the
/// vertex that is `distance` steps further along the multiplier.
///
/// With `a` for that power of the multiplier, `x` becomes `a*x` if it is among the letters, `x*a^-1` if its inverse is,
/// and `a*x*a^-1` if both are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::group) struct Slide {
    pub multiplier: Letter,
    pub distance: usize,
    /// Ascending, and without the multiplier and its inverse.
    pub letters: Vec<Letter>,
}

impl Slide {
    #[inline]
    pub fn moves(&self, letter: Letter) -> bool {
        self.letters.binary_search(&letter).is_ok()
    }

    /// How far the edges with this letter slide.
    pub(super) fn shift(&self, letter: Letter) -> isize {
        if self.moves(letter) { self.distance as isize } else { 0 }
    }

    /// Slides all the others among these letters the other way. On words in them, the two differ by a conjugation.
    pub(super) fn opposite(&self, letters: impl IntoIterator<Item = Letter>) -> Self {
        let is_other = |letter: &Letter| letter.index() != self.multiplier.index() && !self.moves(*letter);
        let mut letters: Vec<_> = letters.into_iter().filter(is_other).collect();
        letters.sort_unstable();
        letters.dedup();
        Self { multiplier: self.multiplier.inverse(), distance: self.distance, letters }
    }

    /// The letters of the image, before they cancel.
    pub fn image(&self, letters: &[Letter]) -> impl Iterator<Item = Letter> {
        letters.iter().flat_map(|&letter| {
            let before = self.multiplier.power(self.shift(letter));
            let after = self.multiplier.power(-self.shift(letter.inverse()));
            before.chain([letter]).chain(after)
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Move {
    /// `w` becomes `u^-1 * w * u`.
    Conjugation(Word),
    Slide(Slide),
    /// The image of each generator.
    Relabelling(Vec<Letter>),
}

impl Move {
    fn inverse(&self) -> Self {
        match self {
            Self::Conjugation(u) => Self::Conjugation(u.inverse()),
            Self::Slide(slide) => Self::Slide(Slide { multiplier: slide.multiplier.inverse(), ..slide.clone() }),
            Self::Relabelling(labels) => {
                let mut inverse = labels.clone();
                for letter in Letter::all(labels.len()) {
                    let image = letter.relabelled(labels);
                    if !image.is_inverse() {
                        inverse[image.index()] = letter;
                    }
                }
                Self::Relabelling(inverse)
            }
        }
    }

    pub fn apply(&self, word: &Word, meter: &mut Meter) -> Result<Word> {
        meter.spend(word.len())?;
        match self {
            Self::Conjugation(u) => Ok(u.inverse().times(word).times(u)),
            Self::Slide(slide) => slid(word, slide, meter),
            Self::Relabelling(labels) => Ok(word.letters().iter().map(|&letter| letter.relabelled(labels)).collect()),
        }
    }
}

/// Powers of the multiplier are added up before they are spelled, so a long slide costs no more than its result.
fn slid(word: &Word, slide: &Slide, meter: &mut Meter) -> Result<Word> {
    let a = slide.multiplier;
    let mut image = Vec::with_capacity(word.len());
    let mut spell = |exponent: isize, image: &mut Vec<Letter>| {
        meter.make_room::<Letter>(exponent.unsigned_abs())?;
        image.extend(a.power(exponent));
        Ok(())
    };
    let mut exponent = 0;
    for &letter in word.letters() {
        if letter.index() == a.index() {
            exponent += if letter == a { 1 } else { -1 };
        } else {
            spell(exponent + slide.shift(letter), &mut image)?;
            image.push(letter);
            exponent = -slide.shift(letter.inverse());
        }
    }
    spell(exponent, &mut image).map(|()| image.into_iter().collect())
}

/// The image of a word under the homomorphism with these images of the generators.
pub(in crate::group) fn substitute(word: &Word, images: &[Word], meter: &mut Meter) -> Result<Word> {
    let mut image = Word::default();
    for letter in word.letters() {
        meter.spend(1 + images[letter.index()].len())?;
        image.append(images[letter.index()].letters(), letter.is_inverse());
    }
    Ok(image)
}

/// Moves that are made one after another.
#[derive(Clone, Debug, Default)]
pub(in crate::group) struct Moves(Vec<Move>);

impl Moves {
    pub(super) fn push(&mut self, next: Move) {
        if !matches!(&next, Move::Conjugation(u) if u.is_empty()) {
            self.0.push(next);
        }
    }

    /// A slide, and then a conjugation by a power of its multiplier.
    pub(super) fn push_slide(&mut self, slide: Slide, base_shift: isize) {
        let conjugator = slide.multiplier.power(base_shift).collect();
        self.extend([Move::Slide(slide), Move::Conjugation(conjugator)]);
    }

    pub(super) fn extend(&mut self, later: impl IntoIterator<Item = Move>) {
        later.into_iter().for_each(|next| self.push(next));
    }

    pub(super) fn then(mut self, later: Self) -> Self {
        self.0.extend(later.0);
        self
    }

    pub fn inverse(&self) -> Self {
        Self(self.0.iter().rev().map(Move::inverse).collect())
    }

    /// The image of each generator under all the moves.
    ///
    /// It works from the last move to the first, since a move then changes only the images of the letters that it
    /// slides, and those only at their ends.
    pub fn images(&self, rank: usize, meter: &mut Meter) -> Result<Vec<Word>> {
        let letter = |index| Growing(VecDeque::from([Letter::generator(index)]));
        // Invariant: the moves after `position` take `x` to `g^-1 * images[x] * g`, where `images` leaves out the
        // conjugations among them.
        let mut images: Vec<Growing> = (0..rank).map(letter).collect();
        let mut g = Growing::default();
        for (position, next) in self.0.iter().enumerate().rev() {
            match next {
                Move::Conjugation(u) => g.prepend(&outer_image(u, &images, &self.0[position + 1..], meter)?),
                Move::Slide(slide) => {
                    let power = power(&image_of(slide.multiplier, &images), slide.distance, meter)?;
                    for letter in &slide.letters {
                        meter.spend(power.len())?;
                        let image = &mut images[letter.index()];
                        if letter.is_inverse() { image.append_inverse(&power) } else { image.prepend(&power) }
                    }
                }
                Move::Relabelling(labels) => {
                    meter.spend(images.iter().map(|image| image.0.len()).sum())?;
                    images = labels.iter().map(|&label| Growing::from(&image_of(label, &images))).collect();
                }
            }
        }
        let conjugation = Move::Conjugation(g.word());
        let conjugate = |image: &Growing| {
            meter.spend(2 * g.0.len())?;
            conjugation.apply(&image.word(), meter)
        };
        images.iter().map(conjugate).collect()
    }
}

fn image_of(letter: Letter, images: &[Growing]) -> Word {
    let image = images[letter.index()].word();
    if letter.is_inverse() { image.inverse() } else { image }
}

/// The image of `u` under the `later` moves without their conjugations, which give the generators these `images`.
fn outer_image(u: &Word, images: &[Growing], later: &[Move], meter: &mut Meter) -> Result<Word> {
    let unreduced: usize = u.letters().iter().map(|letter| images[letter.index()].0.len()).sum();
    // Substituting long images into a long word can spell the product of their lengths, only to cancel it.
    if later.len() < u.len().min(unreduced / u.len()) {
        let mut outer = later.iter().filter(|next| !matches!(next, Move::Conjugation(_)));
        return outer.try_fold(u.clone(), |word, next| next.apply(&word, meter));
    }
    let mut image = Word::default();
    for &letter in u.letters() {
        let factor = image_of(letter, images);
        meter.spend(factor.len())?;
        image.extend(factor.letters().iter().copied());
    }
    Ok(image)
}

fn power(word: &Word, exponent: usize, meter: &mut Meter) -> Result<Word> {
    let (shell, cycle) = word.cyclic_parts();
    meter.make_room::<Letter>(cycle.len().saturating_mul(exponent))?;
    let mut power: Word = shell.iter().chain(repeat_n(cycle, exponent).flatten()).copied().collect();
    power.divide(shell);
    Ok(power)
}

/// A reduced word that is multiplied on both sides.
#[derive(Default)]
struct Growing(VecDeque<Letter>);

impl From<&Word> for Growing {
    fn from(word: &Word) -> Self {
        Self(word.letters().iter().copied().collect())
    }
}

impl Growing {
    fn word(&self) -> Word {
        self.0.iter().copied().collect()
    }

    fn prepend(&mut self, factor: &Word) {
        for &letter in factor.letters().iter().rev() {
            if self.0.front() == Some(&letter.inverse()) {
                self.0.pop_front();
            } else {
                self.0.push_front(letter);
            }
        }
    }

    fn append_inverse(&mut self, factor: &Word) {
        for &letter in factor.letters().iter().rev() {
            if self.0.back() == Some(&letter) {
                self.0.pop_back();
            } else {
                self.0.push_back(letter.inverse());
            }
        }
    }
}
