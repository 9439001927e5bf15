//! One suite of axioms for every kind of field, and one for the ring.

use super::control;
use super::random::{Random, for_problems, for_seeds};
use crate::Field;
use crate::field::{Arithmetic, Fraction, Rationals};
use dashu_int::IBig;
use dashu_ratio::RBig;

#[test]
fn every_kind_of_field_satisfies_the_axioms() {
    let mut random = Random::new(0);
    for name in
        ["Q", "2", "3", "4", "9", "2^16", "251^2", "3^10", "65537", "4294967291", "4294967311", "9223372036854775783"]
    {
        let field: Field = name.parse().unwrap();
        for _ in 0..200 {
            let (a, b, c) = (random.scalar(&field), random.scalar(&field), random.unit(&field));
            assert_eq!(
                a.plus(&b).unwrap().times(&c).unwrap(),
                a.times(&c).unwrap().plus(&c.times(&b).unwrap()).unwrap()
            );
            assert_eq!(a.plus(&b).unwrap().plus(&c).unwrap(), c.plus(&b).unwrap().plus(&a).unwrap());
            assert!(a.plus(&a.negated()).unwrap().is_zero() && c.times(&c.inverse().unwrap()).unwrap().is_one());
            assert_eq!(field.parse(&a.to_string()).unwrap(), a);
        }
    }
}

#[test]
fn conway_polynomials_subfields_and_primitive_roots() {
    for (name, zero) in [
        ("GF(4)", "Z(4)^2 + Z(4) + 1"),
        ("GF(256)", "z8^8 + z8^4 + z8^3 + z8^2 + 1"),
        ("GF(81)", "Z(81)^10 - Z(9)"),
        ("GF(49)", "Z(7) - 3"),
        ("GF(2^61 - 1)", ""),
    ] {
        assert_eq!(
            name.parse::<Field>().is_ok_and(|field| field.parse(zero).unwrap().is_zero()),
            !zero.is_empty(),
            "{name}"
        );
    }
    assert_eq!(Field::finite(8).unwrap().primitive_element(4), None);
}

#[test]
fn elements_form_a_ring_with_equality_and_hashing_across_sides() {
    for_problems(100, |random, problem| {
        let (algebra, control) = (problem.algebra(), &control());
        let ([a, b], v) = ([0; 2].map(|_| random.element(algebra, 1, 3, 3)), random.element_for(problem));
        assert_eq!(
            a.times(&v, control).unwrap().times(&b, control).unwrap(),
            a.times(&v.times(&b, control).unwrap(), control).unwrap()
        );
        assert_eq!(algebra.parse(&format!("({a})*({v}) - ({v})*({b})^2")).unwrap(), {
            a.times(&v, control).unwrap().minus(&v.times(&b.times(&b, control).unwrap(), control).unwrap()).unwrap()
        });
        let mirrored = a.in_algebra(&algebra.plain(algebra.side().opposite(), algebra.compare())).unwrap();
        assert_eq!(mirrored.times(&b, control).unwrap(), a.times(&b, control).unwrap());
        assert_eq!(std::collections::HashSet::from([a, mirrored]).len(), 1);
    });
}

#[test]
fn fractions_equal_those_of_dashu_one_by_one_and_in_rows() {
    for_seeds(200, |random| {
        // Products of a few large and small factors, so that much cancels.
        let mut factor = |bytes| IBig::from_le_bytes(&(0..bytes).map(|_| random.0.u8(1..)).collect::<Vec<_>>());
        let factors = [factor(1), factor(1), factor(9), factor(20), factor(40)];
        let mut integer = || -> IBig { factors.iter().map(|factor| factor.pow(random.0.usize(..3))).product() };
        let [a, b] = [0; 2].map(|_| RBig::from_parts_signed(integer(), integer()));
        let [own_a, own_b] = [&a, &b].map(|number| Fraction::from(number.clone()));
        assert_eq!(Rationals.add(&own_a, &own_b), (&a + &b).into());
        assert_eq!(Rationals.add(&own_a, &Rationals.neg(&own_a)), Fraction::default());
        assert_eq!(Rationals.mul(&own_a, &Fraction::default()), Fraction::default());
        assert_eq!(Rationals.div(&own_a, &own_b), (a / b).into());

        let integers: Vec<_> = (0..30).map(|_| integer()).collect();
        let mut row: Vec<_> = integers.iter().map(|integer| ((), Fraction::from(integer.clone()))).collect();
        Rationals.make_monic(&mut row);
        for (integer, ((), found)) in integers.iter().zip(row) {
            assert_eq!(found, RBig::from_parts_signed(integer.clone(), integers[0].clone()).into());
        }
    });
}
