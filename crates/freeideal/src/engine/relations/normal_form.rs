//! Relations in the form that suits a vector enumeration. Each is the given one times units on both sides, so the
//! two-sided ideal stays the same.
//!
//! An inverse with a slot doubles the vectors that are defined and have to die. So inverses are kept out of the
//! relations where that is possible, and one that occurs nowhere has no slot if its letter satisfies a polynomial.

use super::horner::Relation;
use super::quadratics::{Quadratic, Quadratics};
use crate::control::Meter;
use crate::engine::rows::Rows;
use crate::enumeration::{Inverse, Slots};
use crate::error::Result;
use crate::field::{Arithmetic, Ring, Term, support};
use crate::index::Table;
use crate::word::{Letter, Signature, Tree, Word, WordId};

type Terms<K> = Vec<(Word, <K as Ring>::Value)>;

/// A relation in one invertible generator, by ascending exponent. The least is 0, so it implies that inverse.
struct Polynomial<K: Arithmetic> {
    generator: Letter,
    terms: Vec<(isize, K::Value)>,
}

pub(super) struct NormalForm<K: Arithmetic> {
    pub slots: Slots,
    /// By ascending degree. They imply the inverses of the invertible generators.
    pub relations: Vec<Relation<K>>,
    pub quadratics: Quadratics<K>,
}

pub(super) fn prepare<K: Arithmetic>(
    k: &K,
    signature: &Signature,
    generators: &Tree,
    relations: &Rows<K>,
    meter: &mut Meter,
) -> Result<NormalForm<K>> {
    let mut polynomials = Vec::new();
    let mut others = Vec::new();
    for row in relations.iter() {
        // A letter is spelled as written and in the normal form.
        meter.make_room::<[Letter; 2]>(support(row).map(|word| relations.tree().depth(word)).sum())?;
        let terms = spelled::<K>(signature, relations.tree(), row);
        match Polynomial::<K>::of(&terms).filter(|polynomial| signature.is_invertible(polynomial.generator)) {
            Some(polynomial) => polynomials.push(polynomial),
            None => others.push(terms),
        }
    }

    let mut inverses = Inverse::by_default(signature);
    for polynomial in &polynomials {
        let inverse = &mut inverses[polynomial.generator.index()];
        let is_involution = polynomial.is_involution(k) || *inverse == Inverse::Together;
        *inverse = if is_involution { Inverse::Together } else { Inverse::Omitted };
    }
    for terms in &mut others {
        if let [(left, _), (right, _)] = &mut terms[..]
            && right.is_empty()
            && signature.is_unit(left.letters())
        {
            [*left, *right] = halves(left, |letter| inverses[letter.index()] == Inverse::Together);
        }
    }
    let in_relations = others.iter().flatten().flat_map(|(word, _)| word.letters().iter().copied());
    let in_generators = generators.words().filter_map(|word| generators.last(word));
    for letter in in_relations.chain(in_generators) {
        if letter.is_inverse() && inverses[letter.index()] == Inverse::Omitted {
            inverses[letter.index()] = Inverse::Apart;
        }
    }
    let slots = Slots::new(inverses.iter().copied())?;
    let mut quadratics = Quadratics(Table::filled(slots.len(), None));
    for polynomial in polynomials {
        let known = &mut quadratics.0[slots.of(polynomial.generator)];
        *known = known.take().or_else(|| polynomial.as_quadratic(k));
        let has_inverse = inverses[polynomial.generator.index()] == Inverse::Apart;
        others.push(polynomial.into_terms(has_inverse));
    }

    let undone = slots.all().filter_map(|slot| Some(vec![slot, slots.inverse(slot)?]));
    let undone = undone.map(|word| vec![(word, k.one()), (Vec::new(), k.neg(&k.one()))]);
    let on_slots = |terms: Terms<K>| terms.into_iter().map(|(word, c)| (slots.spell(word.letters()), c)).collect();
    let all = undone.chain(others.into_iter().map(on_slots));
    let mut relations = Vec::new();
    for terms in all {
        relations.extend(Relation::new(k, terms, &quadratics, meter)?);
    }
    relations.sort_by_cached_key(|relation| relation.degree);
    Ok(NormalForm { slots, relations, quadratics })
}

/// One invertible term becomes a constant. Two become a cyclically reduced word and a constant.
fn spelled<K: Arithmetic>(signature: &Signature, tree: &Tree, row: &[Term<WordId, K>]) -> Terms<K> {
    let word = |word: &WordId| tree.spell(*word).1;
    let are_units = || support(row).all(|word| signature.is_unit_in(tree, word));
    match row {
        [(_, a)] if are_units() => vec![(Word::default(), a.clone())],
        [(u, a), (v, b)] if are_units() => {
            let relator = word(u).times(&word(v).inverse());
            vec![(relator.cyclic_parts().1.iter().copied().collect(), a.clone()), (Word::default(), b.clone())]
        }
        _ => row.iter().map(|(u, a)| (word(u), a.clone())).collect(),
    }
}

/// Words u and v of about one length for which u*v^-1 is a rotation of the relator, with the fewest inverses.
fn halves(relator: &Word, is_involution: impl Fn(Letter) -> bool) -> [Word; 2] {
    let letters = relator.letters();
    let half = letters.len().div_ceil(2);
    // What a letter adds to the count when it goes from v to u.
    let change = |position: usize| match letters[position % letters.len()] {
        letter if is_involution(letter) => 0,
        letter if letter.is_inverse() => 1,
        _ => -1,
    };
    let mut count: isize = 0;
    let mut best = (count, 0);
    for start in 1..letters.len() {
        count += change(start + half - 1) - change(start - 1);
        best = best.min((count, start));
    }
    let rotated = [&letters[best.1..], &letters[..best.1]].concat();
    let (u, rest) = rotated.split_at(half);
    [u.iter().copied().collect(), rest.iter().copied().collect::<Word>().inverse()]
}

impl<K: Arithmetic> Polynomial<K> {
    fn of(terms: &Terms<K>) -> Option<Self> {
        let mut letters = terms.iter().flat_map(|(word, _)| word.letters());
        let generator = Letter::generator(letters.next()?.index());
        if letters.any(|letter| letter.index() != generator.index()) {
            return None;
        }
        let exponent = |word: &Word| word.letters().iter().map(|&x| if x == generator { 1 } else { -1 }).sum();
        let mut terms: Vec<(isize, _)> = terms.iter().map(|(word, c)| (exponent(word), c.clone())).collect();
        terms.sort_unstable_by_key(|&(exponent, _)| exponent);
        let least = terms[0].0;
        terms.iter_mut().for_each(|(exponent, _)| *exponent -= least);
        Some(Self { generator, terms })
    }

    fn as_quadratic(&self, k: &K) -> Option<Quadratic<K::Value>> {
        let (constant, linear, lead) = match &self.terms[..] {
            [(0, constant), (2, lead)] => (constant, &K::Value::default(), lead),
            [(0, constant), (1, linear), (2, lead)] => (constant, linear, lead),
            _ => return None,
        };
        Some(Quadratic { a: k.neg(&k.div(linear, lead)), b: k.neg(&k.div(constant, lead)) })
    }

    fn is_involution(&self, k: &K) -> bool {
        self.as_quadratic(k).is_some_and(|Quadratic { a, b }| k.is_zero(&a) && k.is_one(&b))
    }

    /// Where the inverse has a slot, half of the exponents are negative: that halves the words.
    fn into_terms(self, has_inverse: bool) -> Terms<K> {
        let degree = self.terms.last().map_or(0, |&(exponent, _)| exponent);
        let shift = if has_inverse { degree / 2 } else { 0 };
        self.terms.into_iter().map(|(exponent, c)| (self.generator.power(exponent - shift).collect(), c)).collect()
    }
}
