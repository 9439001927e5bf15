//! Every kernel against plain sparse elimination, on matrices large enough for tiles, slices and merges.

use super::blocks::Blocks;
use super::float_kernel::FloatKernel;
use super::integer_product::Product;
use super::pair_lanes::InstructionSet;
use super::short_kernel::ShortKernel;
use super::wide_kernel::WideKernel;
use super::{DenseEchelon, Eliminable};
use crate::Control;
use crate::field::{Arithmetic, Backend, Field, Fraction, LargeField, Rationals, Ring, SmallField};
use crate::index::Index;
use crate::linalg::{Accumulator, Augmented, Column, Density, Eliminator, Outcome, Vector};
use dashu_int::IBig;

fn random_rows<K: Arithmetic>(
    k: &K,
    seed: u64,
    count: usize,
    keys: u32,
    draw: impl Fn(&mut fastrand::Rng) -> K::Value,
) -> Vec<Augmented<K>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut vector = |columns: u32, one_in: u32| -> Vector<K> {
        (0..columns)
            .map(|c| {
                (Column::at(c as usize), if rng.u32(..one_in) == 0 { draw(&mut rng) } else { K::Value::default() })
            })
            .filter(|t| !k.is_zero(&t.1))
            .collect()
    };
    (0..count as u32)
        .map(|i| Augmented::new(vector(keys, [1, 1, 2, keys][i as usize % 4]), vector(i / 2 + 1, 2)))
        .collect()
}

/// Each outcome up to a factor: the residual, or the tag that is left.
fn normalized<K: Arithmetic>(k: &K, outcomes: Vec<Outcome<K>>) -> Vec<Vector<K>> {
    let flatten = |outcome| {
        let Augmented { key, tag } = match outcome {
            Outcome::Independent { residual, .. } => {
                residual.unwrap_or(Augmented::<K>::new(vec![(Column::FIRST, k.one())], Vec::new()))
            }
            Outcome::Dependent(tag) => Augmented::new(Vec::new(), tag),
        };
        let mut terms: Vector<K> =
            key.into_iter().chain(tag.into_iter().map(|(c, v)| (Column::at(c.position() + 10_000), v))).collect();
        terms.sort_by_key(|term| term.0);
        let lead = terms.first().map_or(k.one(), |term| term.1.clone());
        k.divide(&mut terms, &lead);
        terms
    };
    outcomes.into_iter().map(flatten).collect()
}

fn agrees_with_sparse<K: Eliminable>(k: &K, rows: Vec<Augmented<K>>, kernels: Vec<Box<dyn DenseEchelon<K>>>) {
    let control = Control::new();
    let (meter, sum) = (&mut control.meter(""), &mut Accumulator::new(k));
    let mut through =
        |mut eliminator: Eliminator<K>| normalized(k, eliminator.insert(rows.clone(), sum, meter).unwrap());
    let never_dense = Density::From(usize::MAX);
    assert_eq!(through(Eliminator::new(Density::Measured)), through(Eliminator::new(never_dense)));
    let expected = through(Eliminator::with_residuals(never_dense));
    for mut kernel in kernels {
        let (mut rest, mut found) = (rows.iter().cloned(), Vec::new());
        for size in [1, 1, 5, 2, 30, 1, 7, 1000] {
            let batch: Vec<_> = rest.by_ref().take(size).collect();
            if !batch.is_empty() {
                found.extend(kernel.insert(batch, true, meter).unwrap());
            }
        }
        assert_eq!(normalized(k, found), expected);
    }
}

fn float_instruction_sets() -> Vec<pulp::Arch> {
    let mut instruction_sets = vec![pulp::Arch::Scalar, pulp::Arch::new()];
    #[cfg(target_arch = "x86_64")]
    instruction_sets.extend(pulp::x86::V3::try_new().map(pulp::Arch::V3));
    instruction_sets
}

/// Rows whose sums are as large as they can be, if `factor` and `cell` have the largest digits.
fn heavy_rows<K: Arithmetic>(k: &K, factor: K::Value, cell: K::Value) -> Vec<Augmented<K>> {
    let constant = |count, value: &K::Value| (0..count).map(|c| (Column::at(c), value.clone())).collect::<Vec<_>>();
    let identity = (0..431).map(|i| Augmented::new(vec![(Column::at(i), k.one())], constant(40, &cell)));
    identity.chain((0..400).map(|_| Augmented::untagged(constant(431, &factor)))).collect()
}

#[test]
fn short_kernels_are_exact_on_every_instruction_set_at_the_edges_of_their_range() {
    for p in [3, 251, 2039, 2053, 4703, 4729, 26209, 32003, 32749, 32771, 65521] {
        let k = SmallField::new(p, 1);
        let kernels =
            || InstructionSet::available().map(|set| Box::new(Blocks::new(ShortKernel::on(p, set))) as _).collect();
        agrees_with_sparse(&k, random_rows(&k, 1, 220, 170, |rng| rng.u32(..p)), kernels());
        for factor in [p / 2, p / 2 + 1, (p / 2) & !255 | 127 & (p / 2)] {
            agrees_with_sparse(&k, heavy_rows(&k, factor, p / 2), kernels());
        }
    }
}

#[test]
fn float_kernels_are_exact_on_every_instruction_set_at_the_edges_of_their_range() {
    for p in [65537, 16_777_213, 16_777_259, 4_294_967_291] {
        let k = SmallField::new(p, 1);
        let kernel = |arch| Box::new(Blocks::new(FloatKernel::on(p, arch))) as _;
        let kernels = || float_instruction_sets().into_iter().map(kernel).collect();
        agrees_with_sparse(&k, random_rows(&k, 1, 280, 230, |rng| rng.u32(..p)), kernels());
        agrees_with_sparse(&k, heavy_rows(&k, p / 2, p / 2), kernels());
    }
}

#[test]
fn wide_kernels_are_exact_on_every_instruction_set_at_the_edges_of_their_range() {
    for p in [(1 << 32) + 15, (1 << 42) - 11, (1 << 42) + 15, (1 << 63) - 25] {
        let k = LargeField { p };
        let kernel = |arch| Box::new(Blocks::new(WideKernel::on(&k, arch))) as _;
        let kernels = || float_instruction_sets().into_iter().map(kernel).collect();
        agrees_with_sparse(&k, random_rows(&k, 3, 120, 90, |rng| rng.u64(..p)), kernels());
        agrees_with_sparse(&k, heavy_rows(&k, 1, p - 1), kernels());
    }
}

#[test]
fn bit_and_extension_kernels_agree_with_sparse_elimination() {
    for (p, degree) in [(2, 1), (2, 2), (2, 16), (3, 2), (3, 7), (251, 2)] {
        let k = SmallField::new(p, degree);
        agrees_with_sparse(&k, random_rows(&k, 2, 120, 90, |rng| rng.u32(..k.size())), vec![k.dense_echelon()]);
    }
    // Rows that outgrow one panel of bits, so that their planes move apart.
    let k = SmallField::new(2, 3);
    agrees_with_sparse(&k, random_rows(&k, 2, 60, 500, |rng| rng.u32(..k.size())), vec![k.dense_echelon()]);
}

#[test]
fn fraction_free_elimination_agrees_with_fractions() {
    let draw = |rng: &mut fastrand::Rng| Fraction::new(rng.i32(-9..10).into(), rng.u32(1..5).into());
    agrees_with_sparse(&Rationals, random_rows(&Rationals, 4, 55, 28, draw), vec![Rationals.dense_echelon()]);
}

#[test]
fn products_of_integers_by_residues_are_exact_on_every_instruction_set() {
    let mut rng = fastrand::Rng::with_seed(6);
    for (depth, factor_bits, entry_bits) in [(1, 1, 1), (3, 63, 65), (140, 44, 77), (5, 3000, 40), (2, 5900, 5900)] {
        // Numbers of one sign with every bit set make the largest sums.
        for is_extreme in [false, true] {
            let mut number = |bits: usize| match is_extreme {
                true => (IBig::ONE << bits) - 1,
                false => IBig::from_le_bytes(&(0..rng.usize(..=bits / 8)).map(|_| rng.u8(..)).collect::<Vec<_>>()),
            };
            let mut rows = |count, length, bits| -> Vec<Vec<IBig>> {
                (0..count).map(|_| (0..length).map(|_| number(bits)).collect()).collect()
            };
            let (entries, factors, mut source) =
                (rows(7, 40, 100), rows(7, depth, factor_bits), rows(depth, 40, entry_bits));
            source[0].truncate(35);
            let source: Vec<_> = source.iter().map(Vec::as_slice).collect();
            let columns: Vec<_> = (1..40).rev().collect();
            let after = |method: &dyn Fn(&mut Product)| {
                let mut entries = entries.clone();
                let targets =
                    entries.iter_mut().zip(&factors).map(|(entries, factors)| (&mut entries[..], &factors[..]));
                method(&mut Product { targets: targets.collect(), source: &source, columns: &columns });
                entries
            };
            let expected = after(&|product| product.plainly(&columns));
            for arch in float_instruction_sets() {
                assert_eq!(after(&|product| product.by_residues(&columns, arch)), expected);
            }
        }
    }
}

#[test]
fn the_kernels_of_extensions_and_parameters_are_exact() {
    let control = Control::new();
    let extension = |base: Field, modulus: &[i32]| {
        let modulus = modulus.iter().map(|&n| IBig::from(n)).collect();
        base.extension("a".into(), modulus, &mut control.meter("")).unwrap().unwrap()
    };
    let over =
        |constants: Field, names: &[&str]| constants.in_parameters(names.iter().map(|&name| name.into()).collect());
    let [finite, cyclotomic] = [Field::finite, Field::cyclotomic].map(|field| move |n| field(n).unwrap());
    for (field, keys) in [
        (cyclotomic(5), 14),
        (cyclotomic(19), 5),
        (extension(Field::rationals(), &[-3, 0, 0, 2]), 14),
        (extension(finite(32003), &[1, 0, 1]), 30),
        (extension(finite((1 << 61) - 1), &[1, 0, 1]), 30),
        (over(Field::rationals(), &["q"]), 8),
        (over(Field::rationals(), &["p", "q"]), 4),
        (over(finite(4), &["q"]), 8),
        (over(cyclotomic(3), &["q"]), 4),
    ] {
        let Backend::Extended(k) = &field.0 else { panic!("{field} has another arithmetic") };
        let symbols = k.tower().symbols().len();
        let draw = |rng: &mut fastrand::Rng| {
            let term = k.pow(&k.symbol(rng.usize(..symbols)), rng.u64(..3));
            let sum = k.add(&term, &k.natural(rng.u64(..4)));
            if rng.u8(..8) == 0 { k.div(&sum, &k.add(&k.symbol(0), &k.one())) } else { sum }
        };
        agrees_with_sparse(k, random_rows(k, 3, keys + 5, keys as u32, draw), vec![k.dense_echelon()]);
    }
}

#[test]
fn a_reduction_tells_the_factor_by_which_a_kernel_scaled_it() {
    let draw = |rng: &mut fastrand::Rng| Fraction::new(rng.i32(-9..10).into(), rng.u32(1..5).into());
    let (k, control) = (&Rationals, Control::new());
    let (meter, sum) = (&mut control.meter(""), &mut Accumulator::new(k));
    let mut rows = random_rows(k, 5, 20, 16, draw);
    let vectors: Vec<_> = rows.split_off(8).into_iter().map(|row| row.key).collect();
    let [sparse, dense] = [usize::MAX, 1].map(|least| {
        let mut eliminator = Eliminator::preloaded(rows.clone(), Density::From(least), sum, meter).unwrap();
        let reductions = eliminator.reduce(vectors.clone(), sum, meter).unwrap();
        assert_eq!(reductions.iter().any(|reduction| !k.is_one(&reduction.scale)), eliminator.is_dense());
        let sorted = |mut terms: Vector<Rationals>| {
            terms.sort_by_key(|term| term.0);
            terms
        };
        let rows = reductions.into_iter().map(|reduction| reduction.unscaled(k));
        rows.map(|row| (sorted(row.key), sorted(row.tag))).collect::<Vec<_>>()
    });
    assert_eq!(sparse, dense);
}
