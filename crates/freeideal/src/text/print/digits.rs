//! Decimal digits, at speed.

use dashu_int::UBig;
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
