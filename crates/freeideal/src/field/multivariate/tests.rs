use super::{Coefficients, Multivariate, Packing, Polynomials};
use crate::control::Control;
use crate::field::arithmetic::gcd_by_euclid;
use crate::field::{Arithmetic, Backend, Domain, Field, Integers, Polynomial, Ring, SmallField};
use dashu_int::IBig;
use fastrand::Rng;

/// Often at the edge of a word, where carries are.
fn integer(rng: &mut Rng) -> IBig {
    let power = IBig::ONE << [0, 3, 31, 62, 63, 64, 127, 128][rng.usize(..8)];
    (power + rng.i8(-1..=1)) * rng.i8(-1..=1)
}

fn random<R: Coefficients>(ring: &Polynomials<R>, variables: usize, rng: &mut Rng) -> Multivariate<R::Value> {
    let mut sum = ring.one();
    for _ in 0..rng.usize(1..7) {
        let exponents: Vec<_> = (0..variables).map(|_| rng.usize(..3)).collect();
        ring.add_to(&mut sum, &Multivariate::monomial(ring.0.integer(&integer(rng)), &exponents));
    }
    if ring.is_zero(&sum) { ring.one() } else { sum }
}

#[test]
fn packed_products_and_quotients_are_the_plain_ones() {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..500 {
        let [f, g]: [Polynomial<_>; 2] =
            [0; 2].map(|_| (0..rng.usize(..24)).map(|_| integer(rng)).chain([IBig::NEG_ONE]).collect());
        let packing = Packing::holding(129);
        assert_eq!(packing.unpack(&packing.pack(f.coefficients().iter())), f);
        let product = f.times(&Integers, &g);
        assert_eq!(Integers.product_of_polynomials(&f, &g), product);
        assert_eq!(Integers.quotient_of_polynomials(&product, &g), Some(f));
        let other = product.plus(&Integers, &Polynomial::constant(IBig::ONE));
        assert_eq!(Integers.quotient_of_polynomials(&other, &g), other.quotient(&Integers, &g));
    }
}

#[test]
fn gcds_over_a_number_field_are_those_of_euclid() {
    let (rng, control) = (&mut Rng::with_seed(2), Control::new());
    // The first prime that is tried divides some of these numbers.
    let unlucky = IBig::from((1u64 << 62) - 57);
    for modulus in [&[1, 1, 1][..], &[-3, 0, 0, 2], &[1, 0, 0, 0, 1], &[-2, 1]] {
        let modulus = modulus.iter().map(|&n| IBig::from(n)).collect();
        let field = Field::rationals().extension("a".into(), modulus, &mut control.meter("")).unwrap().unwrap();
        let Backend::Extended(k) = &field.0 else { panic!("{field} has another arithmetic") };
        let mut number = || {
            let [a, b] =
                [0; 2].map(|_| k.integer(&if rng.u8(..12) == 0 { unlucky.clone() } else { rng.i8(-9..9).into() }));
            k.div(&k.add(&k.mul(&a, &k.symbol(0)), &b), &k.natural(rng.u64(1..4)))
        };
        for degree in (0..5).cycle().take(30) {
            let [f, g, common]: [Polynomial<_>; 3] =
                [3, 4, degree].map(|own| (0..own).map(|_| number()).chain([k.symbol(0)]).collect());
            // Modulo that prime, these two have all of f in common.
            let near = f.plus(k, &Polynomial::constant(k.integer(&unlucky)));
            for other in [g, near] {
                let [a, b] = [&f, &other].map(|own| own.times(k, &common));
                assert_eq!(k.gcd_in_one_variable(a.clone(), b.clone()), gcd_by_euclid(k, a, b));
            }
        }
    }
}

fn gcds_are_those_of_remainders<R: Coefficients>(ring: Polynomials<R>) {
    let rng = &mut Rng::with_seed(1);
    for variables in (1..=3).cycle().take(150) {
        let [f, g, common] = [0; 3].map(|_| random(&ring, variables, rng));
        let [a, b] = [&f, &g].map(|own| ring.mul(own, &common));
        assert_eq!(ring.quotient(&a, &common), Some(f.clone()));
        let gcd = ring.gcd(&a, &b);
        assert_eq!(gcd, ring.normal(&ring.mul(&ring.gcd(&f, &g), &common)));
        if variables < 3 && a.variable() == 0 && b.variable() == 0 {
            assert_eq!(gcd, ring.gcd_by_remainders(a, b));
        }
    }
}

#[test]
fn a_common_factor_comes_out_of_a_gcd() {
    gcds_are_those_of_remainders(Polynomials(Integers));
    gcds_are_those_of_remainders(Polynomials(SmallField::new(2, 1)));
    gcds_are_those_of_remainders(Polynomials(SmallField::new(32003, 1)));
}
