//! One suite of axioms for every kind of field, and one for the ring.

use crate::control;
use crate::random::{FURTHER_FIELDS, Random, for_problems};
use crate::words::under_shortlex;
use freeideal::{Field, Side};

#[test]
fn every_kind_of_field_satisfies_the_axioms() {
    let mut random = Random::new(0);
    let plain =
        ["Q", "2", "3", "4", "9", "2^16", "251^2", "3^10", "65537", "4294967291", "4294967311", "9223372036854775783"];
    for name in plain.into_iter().chain(FURTHER_FIELDS).chain(["CF(105)", "GF(2)(p, q, r)", "GF(40009)(q)"]) {
        let field: Field = name.parse().unwrap();
        assert_eq!(field.to_string().parse::<Field>().unwrap(), field);
        // Sums of products cross between the short values and the general ones.
        let mixed = |random: &mut Random| {
            let mut sum = random.scalar(&field);
            for _ in 0..random.0.u8(..6) {
                let factor =
                    if random.0.u8(..8) == 0 { field.integer(random.0.i64(32760..32770)) } else { random.unit(&field) };
                sum = sum.times(&factor).unwrap().plus(&random.scalar(&field)).unwrap();
            }
            sum
        };
        for _ in 0..200 {
            let (a, b) = (mixed(&mut random), mixed(&mut random));
            let c = std::iter::repeat_with(|| mixed(&mut random)).find(|c| !c.is_zero()).unwrap();
            assert_eq!(a.times(&b).unwrap().times(&c).unwrap(), c.times(&b).unwrap().times(&a).unwrap());
            assert_eq!(field.parse(&a.to_latex()).unwrap(), a);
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
        let opposite = if algebra.side() == Side::Right { Side::Left } else { Side::Right };
        let mirrored = a.in_algebra(&under_shortlex(algebra, opposite, algebra.compare())).unwrap();
        assert_eq!(mirrored.times(&b, control).unwrap(), a.times(&b, control).unwrap());
        assert_eq!(std::collections::HashSet::from([a, mirrored]).len(), 1);
    });
}
