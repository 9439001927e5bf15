//! Decimal digits, at speed.

use dashu_int::UBig;
use hashbrown::HashMap;
use std::cell::RefCell;
use std::io::Write;

/// Appends a number. Up to eight digits take no branch: they are split off in parallel within one word.
#[inline]
pub(super) fn write_digits(n: u64, out: &mut Vec<u8>) {
    if n == 0 || n >= 100_000_000 {
        return out.extend_from_slice(itoa::Buffer::new().format(n).as_bytes());
    }
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let ones = high | ((twos - 10 * high) << 8);
    let zeros = ones.trailing_zeros() / 8;
    out.extend_from_slice(&((ones | 0x3030_3030_3030_3030) >> (8 * zeros)).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

pub(super) fn write_natural(n: &UBig, out: &mut Vec<u8>) {
    match u64::try_from(n) {
        Ok(small) => write_digits(small, out),
        Err(_) => write!(out, "{n}").expect("a vector takes any text"),
    }
}

/// The terms of an element have few denominators among them, so the digits of the last long ones are kept.
pub(super) fn write_denominator(n: &UBig, out: &mut Vec<u8>) {
    const MOST_KEPT: usize = 64;
    const KEPT_WORDS: std::ops::Range<usize> = 3..1 << 10;
    thread_local!(static KEPT: RefCell<HashMap<UBig, Vec<u8>>> = RefCell::default());
    if !KEPT_WORDS.contains(&n.as_words().len()) {
        return write_natural(n, out);
    }
    KEPT.with_borrow_mut(|kept| {
        if let Some(digits) = kept.get(n) {
            return out.extend_from_slice(digits);
        }
        let start = out.len();
        write_natural(n, out);
        if kept.len() == MOST_KEPT {
            kept.clear();
        }
        kept.insert(n.clone(), out[start..].to_vec());
    });
}
