use super::{Polynomial, Unmetered};
use crate::control::Control;
use crate::field::{Finite, Integers, LargeField, Ring, SmallField};
use dashu_int::IBig;
use fastrand::Rng;

fn product<R: Ring>(ring: &R, factors: &[(Polynomial<R::Value>, usize)]) -> Polynomial<R::Value> {
    let copies = factors.iter().flat_map(|(factor, multiplicity)| std::iter::repeat_n(factor, *multiplicity));
    copies.fold(Polynomial::constant(ring.one()), |product, factor| product.times(ring, factor))
}

fn random_monic<K: Finite>(k: &K, degree: usize, rng: &mut Rng) -> Polynomial<K::Value> {
    (0..degree).map(|_| k.random(rng)).chain([k.one()]).collect()
}

fn integral(coefficients: &[i64]) -> Polynomial<IBig> {
    coefficients.iter().map(|&n| IBig::from(n)).collect()
}

#[test]
fn as_many_polynomials_are_irreducible_as_gauss_counts() {
    let control = Control::new();
    for (p, power, degree, count) in [(2, 1, 8, 30), (2, 1, 9, 56), (3, 1, 6, 116), (2, 2, 4, 60), (3, 2, 3, 240)] {
        let k = &SmallField::new(p, power);
        let size = k.size();
        let is_irreducible = |number: &u32| {
            let f: Polynomial<_> = (0..degree).map(|place| number / size.pow(place) % size).chain([1]).collect();
            let factors = f.factors(k, &mut control.meter("")).unwrap();
            assert_eq!(product(k, &factors), f);
            let roots: Vec<_> = (0..size).filter(|point| f.at(k, point) == 0).collect();
            assert_eq!(f.roots(k), roots);
            matches!(factors[..], [(_, 1)])
        };
        assert_eq!((0..size.pow(degree)).filter(is_irreducible).count(), count);
    }
}

fn factors_and_gcds_of_products<K: Finite<Value: Copy + Ord>>(k: &K) {
    let (rng, control) = (&mut Rng::with_seed(1), Control::new());
    let factors = |f: &Polynomial<K::Value>| f.factors(k, &mut control.meter("")).unwrap();
    for _ in 0..20 {
        let [f, g, h] = [5, 7, 4].map(|degree| random_monic(k, degree, rng));
        let whole = product(k, &[(f.clone(), 1), (g.clone(), 2), (h.clone(), 3)]);
        let length = |f| factors(f).iter().map(|factor| factor.1).sum::<usize>();
        assert_eq!(length(&whole), length(&f) + 2 * length(&g) + 3 * length(&h));
        assert_eq!(product(k, &factors(&whole)), whole);
        let Ok(gcd) = f.times(k, &h).gcd(k, g.times(k, &h), &mut Unmetered);
        let Ok(of_cofactors) = f.gcd(k, g, &mut Unmetered);
        assert_eq!(gcd, of_cofactors.times(k, &h));
    }
}

#[test]
fn factors_and_gcds_over_finite_fields_respect_products() {
    [(2, 1), (3, 1), (2, 8), (3, 5), (4_294_967_291, 1)]
        .into_iter()
        .for_each(|(p, power)| factors_and_gcds_of_products(&SmallField::new(p, power)));
    factors_and_gcds_of_products(&LargeField { p: (1 << 61) - 1 });
}

#[test]
fn a_product_of_irreducible_polynomials_over_q_gives_them_back() {
    let (rng, control) = (&mut Rng::with_seed(2), Control::new());
    // The first two are reducible modulo every prime.
    let mut irreducible =
        vec![integral(&[1, 0, 0, 0, 1]), integral(&[576, 0, -960, 0, 352, 0, -40, 0, 1]), integral(&[0, 1])];
    for degree in 1..12 {
        // By Eisenstein's criterion at 3. The coefficients 3 and 3n + 1 at its ends make it primitive.
        let middle = (1..degree).map(|_| 3 * rng.i64(-1_000_000..1_000_000));
        irreducible.push(integral(&Vec::from_iter([3].into_iter().chain(middle).chain([3 * degree + 1]))));
    }
    for _ in 0..40 {
        rng.shuffle(&mut irreducible);
        let mut factors: Vec<_> = irreducible[..rng.usize(1..5)].iter().map(|f| (f.clone(), rng.usize(1..3))).collect();
        factors.sort_by_key(|(factor, _)| (factor.len(), factor.clone()));
        let whole = product(&Integers, &factors).scaled(&Integers, &IBig::from(-6));
        assert_eq!(whole.rational_factors(&mut control.meter("")).unwrap(), factors);
    }
}
