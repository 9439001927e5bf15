//! The word whose powers make up most of a long word.

use crate::word::{Letter, Signature, Word};

/// A word is `u * period^e * ending` for some integer e.
pub(super) struct Power {
    /// Cyclically reduced. If it is a unit, it is the least among its rotations and those of its inverse.
    pub period: Vec<Letter>,
    pub ending: Word,
}

impl Power {
    /// The same word with a period that exists, and an ending that is a unit, if it has that form.
    pub fn within(self, signature: &Signature) -> Option<Self> {
        let Self { period, ending } = self;
        let period = Word::from_iter(period);
        let period = if signature.first_missing(period.letters()).is_none() { period } else { period.inverse() };
        if signature.is_unit(ending.letters()) {
            return Some(Self { period: period.letters().to_vec(), ending });
        }
        // The powers may run on to the end of the word, as those of a rotation.
        let rest = period.letters().strip_prefix(ending.letters())?;
        Some(Self { period: [rest, ending.letters()].concat(), ending: Word::default() })
    }
}

/// The power that covers the middle half of a reduced word, if its period fits there more than `repeats` times.
pub(super) fn power_in(letters: &[Letter], repeats: usize) -> Option<Power> {
    let start = letters.len() / 4;
    let middle = &letters[start..letters.len() - start];
    let length = least_period(middle)?;
    if repeats * length >= middle.len() {
        return None;
    }
    let forwards = &middle[..length];
    let backwards: Vec<Letter> = forwards.iter().rev().map(|letter| letter.inverse()).collect();
    let [(forwards, offset), (backwards, offset_from_end)] = [forwards, &backwards].map(least_rotation);
    let (period, offset) =
        if forwards < backwards { (forwards, offset) } else { (backwards, length - offset_from_end) };
    let run = letters[start..].iter().zip(&letters[start + length..]).take_while(|(a, b)| a == b).count() + length;
    let end = start + offset + (run - offset) / length * length;
    Some(Power { period, ending: letters[end..].iter().copied().collect() })
}

/// By the failure function of Knuth, Morris and Pratt.
fn least_period(letters: &[Letter]) -> Option<usize> {
    let mut borders = vec![0; letters.len()];
    for end in 1..letters.len() {
        let mut border = borders[end - 1];
        while border > 0 && letters[border] != letters[end] {
            border = borders[border - 1];
        }
        borders[end] = border + usize::from(letters[border] == letters[end]);
    }
    Some(letters.len() - borders.last()?)
}

/// The least rotation, and where it starts. Of two starts that agree for a while, the loser rules out as many more.
fn least_rotation(letters: &[Letter]) -> (Vec<Letter>, usize) {
    let length = letters.len();
    let (mut best, mut rival, mut agreed) = (0, 1, 0);
    while rival < length && agreed < length {
        match letters[(best + agreed) % length].cmp(&letters[(rival + agreed) % length]) {
            std::cmp::Ordering::Equal => agreed += 1,
            std::cmp::Ordering::Less => (rival, agreed) = (rival + agreed + 1, 0),
            std::cmp::Ordering::Greater => {
                best = rival.max(best + agreed + 1);
                (rival, agreed) = (best + 1, 0);
            }
        }
    }
    ([&letters[best..], &letters[..best]].concat(), best)
}
