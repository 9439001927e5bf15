//! Number theory on machine words.

use std::ops::Range;

pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

pub(crate) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
}

/// The inverse of a non-zero residue modulo a prime below 2^63.
pub(crate) fn inv_mod(a: u64, prime: u64) -> u64 {
    let mut remainders = (prime, a);
    let mut factors = (0i64, 1i64);
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        factors = (factors.1, factors.0 - quotient as i64 * factors.1);
    }
    factors.1.rem_euclid(prime as i64) as u64
}

/// Miller-Rabin with bases that are known to decide every 64-bit number.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 41 * 41 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return n >= 2 && BASES.iter().all(|&base| n == base || !n.is_multiple_of(base));
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The primes in a range, ascending, by a sieve. It must start above the square root of its end.
pub(crate) fn primes_in(range: Range<u64>) -> impl DoubleEndedIterator<Item = u64> {
    debug_assert!(range.start > range.end.isqrt());
    let mut is_composite = vec![false; (range.end - range.start) as usize];
    for divisor in (2..=range.end.isqrt()).filter(|&divisor| divisor == 2 || divisor % 2 == 1) {
        let first = (range.start.next_multiple_of(divisor) - range.start) as usize;
        is_composite.iter_mut().skip(first).step_by(divisor as usize).for_each(|mark| *mark = true);
    }
    range.clone().filter(move |&n| !is_composite[(n - range.start) as usize])
}

/// The distinct prime factors, ascending.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    let mut composites = vec![n];
    while let Some(n) = composites.pop() {
        if is_prime(n) {
            factors.push(n);
        } else if n > 1 {
            let divisor = (2..1000).find(|&d| n.is_multiple_of(d)).unwrap_or_else(|| pollard_rho(n));
            composites.extend([divisor, n / divisor]);
        }
    }
    factors.sort_unstable();
    factors.dedup();
    factors
}

fn pollard_rho(n: u64) -> u64 {
    let attempt = |shift: u64| {
        let next = |x| ((u128::from(x) * u128::from(x) + u128::from(shift)) % u128::from(n)) as u64;
        let (mut slow, mut fast) = (2, 2);
        loop {
            (slow, fast) = (next(slow), next(next(fast)));
            match dashu_base::Gcd::gcd(slow.abs_diff(fast), n) {
                1 => {}
                divisor => return divisor,
            }
        }
    };
    (1..).map(attempt).find(|&divisor| divisor != n).expect("some shift splits a composite number")
}

/// `(p, k)` with `n = p^k`.
pub(crate) fn prime_power(n: u64) -> Option<(u64, u32)> {
    match prime_factors(n)[..] {
        [p] => Some((p, n.ilog(p))),
        _ => None,
    }
}

/// The least primitive root, which is GAP's `Z(p)`.
pub(crate) fn primitive_root(p: u64) -> u64 {
    let factors = prime_factors(p - 1);
    (1..p).find(|&g| factors.iter().all(|factor| pow_mod(g, (p - 1) / factor, p) != 1)).expect("a prime has one")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_sees_through_pseudoprimes() {
        for n in 0..5000u64 {
            assert_eq!(is_prime(n), n >= 2 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
        assert!(is_prime((1 << 63) - 25));
        assert!(primes_in(100..5042).eq((100..5042).filter(|&n| is_prime(n))));
    }

    #[test]
    fn large_squares_and_semiprimes_are_split() {
        assert_eq!(prime_power(2_147_483_647 * 2_147_483_647), Some((2_147_483_647, 2)));
        assert_eq!(prime_factors(1_000_003 * 2_147_483_647), [1_000_003, 2_147_483_647]);
    }
}
