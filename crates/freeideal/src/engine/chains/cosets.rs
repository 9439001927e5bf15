//! Rewriting generators in the powers of a word, and back.

use super::periods::{Power, power_in};
use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::{Row, Rows};
use crate::error::Result;
use crate::field::{Arithmetic, Term, support};
use crate::index::{PartialMap, Table};
use crate::order::{Compare, Order};
use crate::tuning;
use crate::word::{Alphabet, Forest, Letter, Side, Signature, Word, WordId};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The one letter of the rewritten generators.
const T: Letter = Letter(0);

/// Generators by their positions, each with the ending that follows the powers in its longest word.
type Chain = Vec<(usize, Word)>;

/// Other generators of the same submodule, if `shorten` has improved on some that are polynomials in one word.
/// It is given those in one letter, and returns others with the same span.
pub(crate) fn shorten_chains<K: Arithmetic>(
    engine: &Engine<K>,
    generators: &Rows<K>,
    shorten: impl Fn(&Engine<K>, &Rows<K>) -> Result<Option<Rows<K>>>,
) -> Result<Option<Rows<K>>> {
    let meter = &mut engine.meter("find chains");
    let chains = chains(engine, generators, meter)?;
    if chains.is_empty() {
        return Ok(None);
    }

    let mut forest = Forest::reopen(generators.tree(), engine.rank())?;
    let mut rows: Vec<Row<K>> = generators.iter().map(<[_]>::to_vec).collect();
    let mut has_changed = false;
    for (period, chain) in chains {
        let mut cosets = Cosets::new(engine.signature(), period);
        let alphabet = Alphabet::new(vec!["t".into()])?.with_noninvertible((!cosets.is_unit).then_some(T));
        let order = Order::shortlex(Arc::new(alphabet), Side::Right);

        let mut rewritten = Vec::with_capacity(chain.len());
        for (position, ending) in &chain {
            rewritten.push(cosets.rewrite::<K>(&rows[*position], ending, &mut forest, meter)?);
        }
        let in_one_letter =
            Engine { order: &order, compare: Compare::Term, width: cosets.representatives.len(), ..*engine };
        if let Some(shorter) = shorten(&in_one_letter, &Rows::new(&cosets.powers, rewritten))? {
            chain.iter().for_each(|&(position, _)| rows[position].clear());
            rows.append(&mut cosets.substitute(&shorter, &mut forest, meter)?);
            has_changed = true;
        }
    }
    Ok(has_changed.then(|| Rows::new(&forest, rows)))
}

/// The generators by the periods of their longest words, where there are two or more, not all of which fold as a graph.
fn chains<K: Arithmetic>(
    engine: &Engine<K>,
    generators: &Rows<K>,
    meter: &mut Meter,
) -> Result<BTreeMap<Vec<Letter>, Chain>> {
    let (least_length, repeats) = if engine.simplifies_always() { (2, 1) } else { (tuning::CHAIN_LENGTH, 2) };
    let tree = generators.tree();
    let mut chains = BTreeMap::<_, Chain>::new();
    if generators.iter().all(|row| row.len() <= 2) || tree.words().all(|word| tree.depth(word) < least_length) {
        return Ok(chains);
    }
    let rows: Vec<_> = generators.iter().collect();
    for (position, row) in rows.iter().enumerate() {
        let longest = support(row).max_by_key(|&word| tree.depth(word)).expect("no generator is zero");
        meter.spend(row.len() + tree.depth(longest))?;
        if tree.depth(longest) >= least_length
            && let Some(power) = power_in(tree.spell(longest).1.letters(), repeats)
            && let Some(Power { period, ending }) = power.within(engine.signature())
        {
            chains.entry(period).or_default().push((position, ending));
        }
    }
    chains.retain(|_, chain| chain.len() > 1 && chain.iter().any(|&(position, _)| rows[position].len() > 2));
    Ok(chains)
}

/// The words `u * w^e`, as the words `t^e` in a component for each coset `u<w>`.
struct Cosets<'a> {
    signature: &'a Signature,
    /// The letters of w, and of its inverse.
    steps: [Vec<Letter>; 2],
    /// Whether w has that inverse. Otherwise no exponent is negative.
    is_unit: bool,
    /// One word of each coset, from which its exponents count.
    representatives: Vec<WordId>,
    powers: Forest,
    known: PartialMap<WordId, WordId>,
}

impl<'a> Cosets<'a> {
    fn new(signature: &'a Signature, period: Vec<Letter>) -> Self {
        let inverse = period.iter().rev().map(|letter| letter.inverse()).collect();
        Self {
            signature,
            is_unit: signature.is_unit(&period),
            steps: [period, inverse],
            representatives: Vec::new(),
            powers: Forest::new(1),
            known: PartialMap::default(),
        }
    }

    /// The row times the inverse of the ending, in one letter.
    fn rewrite<K: Arithmetic>(
        &mut self,
        row: &[Term<WordId, K>],
        ending: &Word,
        forest: &mut Forest,
        meter: &mut Meter,
    ) -> Result<Row<K>> {
        let inverse = ending.inverse();
        let term = |(word, value): &Term<WordId, K>| {
            meter.spend(1 + inverse.len())?;
            let word = forest.follow_slice(*word, inverse.letters())?;
            Ok((self.power_of(word, forest, meter)?, value.clone()))
        };
        row.iter().map(term).collect()
    }

    /// `word * w^-1`, if each letter of w that has no inverse cancels in it.
    fn divided(&self, mut word: WordId, forest: &mut Forest) -> Result<Option<WordId>> {
        for &letter in &self.steps[T.inverse().code()] {
            if !self.signature.has(letter) && forest.back(word) != Some(letter) {
                return Ok(None);
            }
            word = forest.step(word, letter)?;
        }
        Ok(Some(word))
    }

    /// The next word of the coset towards its representative, and the letter t^±1 that leads there.
    fn inwards(&self, word: WordId, forest: &mut Forest) -> Result<Option<(Letter, WordId)>> {
        if !self.is_unit {
            return Ok(self.divided(word, forest)?.map(|next| (T.inverse(), next)));
        }
        // The coset lies on a line in the Cayley tree, which is followed for as long as the words get shorter.
        let Some(t) = [T, T.inverse()].into_iter().find(|t| Some(self.steps[t.code()][0]) == forest.back(word)) else {
            return Ok(None);
        };
        let next = forest.follow_slice(word, &self.steps[t.code()])?;
        Ok(((forest.depth(next), next) < (forest.depth(word), word)).then_some((t, next)))
    }

    fn power_of(&mut self, mut word: WordId, forest: &mut Forest, meter: &mut Meter) -> Result<WordId> {
        let mut passed = Vec::new();
        while !self.known.contains(word) {
            meter.spend(self.steps[0].len())?;
            match self.inwards(word, forest)? {
                Some((t, next)) => passed.push((std::mem::replace(&mut word, next), t.inverse())),
                None => {
                    self.known.insert(word, self.powers.root(self.representatives.len())?);
                    self.representatives.push(word);
                }
            }
        }
        let mut power = self.known.get(word).expect("the search ends at a word that is known");
        for (word, t) in passed.into_iter().rev() {
            power = self.powers.step(power, t)?;
            self.known.insert(word, power);
        }
        Ok(power)
    }

    fn substitute<K: Arithmetic>(&self, rows: &Rows<K>, forest: &mut Forest, meter: &mut Meter) -> Result<Vec<Row<K>>> {
        let powers = rows.tree();
        let mut words: Table<WordId, WordId> = Table::with_capacity(powers.len());
        for power in powers.words() {
            meter.spend(self.steps[0].len())?;
            let word = match powers.split(power) {
                Some((parent, t)) => forest.follow_slice(words[parent], &self.steps[t.code()])?,
                None => self.representatives[powers.component_of_root(power)],
            };
            words.define(power, word);
        }
        Ok(rows.iter().map(|row| row.iter().map(|(power, value)| (words[*power], value.clone())).collect()).collect())
    }
}
