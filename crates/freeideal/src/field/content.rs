//! The common factor of many large integers.

use dashu_base::{DivRem, Gcd};
use dashu_int::{IBig, UBig};

pub(crate) fn gcd<'a>(start: UBig, numbers: impl IntoIterator<Item = &'a IBig>) -> UBig {
    numbers.into_iter().fold(start, |gcd, number| if gcd.is_one() { gcd } else { number.gcd(&gcd) })
}

/// Divides by the gcd of the entries. A guess from a few of them is nearly always right, and is mended if not.
pub(crate) fn remove_content(entries: &mut [IBig]) {
    const SAMPLE: usize = 6;
    let mut content = gcd(UBig::ZERO, entries.iter().filter(|entry| !entry.is_zero()).take(SAMPLE));
    // Invariant: `content` is a multiple of the gcd, and the entries before `position` have been divided by it.
    for position in 0..entries.len() {
        if content.is_one() {
            return;
        }
        if entries[position].is_zero() {
            continue;
        }
        let (quotient, remainder) = (&entries[position]).div_rem(&content);
        if remainder.is_zero() {
            entries[position] = quotient;
        } else {
            let smaller = remainder.gcd(&content);
            let excess = &content / &smaller;
            entries[..position].iter_mut().for_each(|entry| *entry *= &excess);
            entries[position] /= &smaller;
            content = smaller;
        }
    }
}
