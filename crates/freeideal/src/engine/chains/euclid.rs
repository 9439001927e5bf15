//! Euclid's algorithm on vectors of polynomials, in dense storage (the weak Popov form of Mulders and Storjohann). They are
//! Laurent polynomials if their letter has an inverse.

use crate::control::Meter;
use crate::engine::context::Engine;
use crate::engine::rows::{Row, Rows};
use crate::error::Result;
use crate::field::{Arithmetic, Polynomial, Term};
use crate::word::{Forest, Letter, Tree, WordId};
use std::collections::BTreeMap;

/// Vectors may take this many times the cells that they and their words took at first.
const GROWTH: usize = 4;
/// A polynomial is added term by term if it has at most one for this many cells.
const CELLS_PER_TERM: usize = 16;
/// This many operations on cells count as one term handled.
const CELLS_PER_UNIT_OF_WORK: usize = 8;

/// `t^lowest * polynomial`, where t does not divide the polynomial.
struct Entry<K: Arithmetic> {
    lowest: isize,
    polynomial: Polynomial<K::Value>,
    /// While it is a divisor, the places of its terms if they are few.
    few_terms: Option<Vec<usize>>,
}

struct Vector<K: Arithmetic> {
    /// Those that are not zero, by component.
    entries: BTreeMap<usize, Entry<K>>,
    is_laurent: bool,
}

/// Generators in one letter with the same span as these, if their exponents lie much closer together.
pub(crate) fn by_euclid<K: Arithmetic>(engine: &Engine<K>, generators: &Rows<K>) -> Result<Option<Rows<K>>> {
    let k = engine.k;
    let meter = &mut engine.meter("shorten chains");
    let tree = generators.tree();
    let components = tree.components();
    let vector = |row| Vector::of(engine, tree, row, |word| components[word], meter);
    let mut vectors = generators.iter().map(vector).collect::<Result<Vec<_>>>()?;
    vectors.sort_by_cached_key(Vector::span);
    let spans: usize = vectors.iter().map(Vector::span).sum();
    let most_cells = GROWTH * (tree.len() + vectors.iter().map(Vector::cells).sum::<usize>());

    // Invariant: each divisor leads in its component. A step lowers the span of f, or else its leading component.
    let mut divisors = BTreeMap::<usize, Vector<K>>::new();
    for mut f in vectors {
        while let Some(component) = f.leading_component() {
            let Some(divisor) = divisors.get_mut(&component) else {
                f.find_few_terms();
                divisors.insert(component, f);
                break;
            };
            if f.span() < divisor.span() {
                f.find_few_terms();
                std::mem::swap(&mut f, divisor);
            }
            f.cancel_lead(k, divisor, component, meter)?;
            if f.cells() > most_cells {
                return Ok(None);
            }
        }
    }
    let is_gain = 4 * divisors.values().map(Vector::span).sum::<usize>() < 3 * spans;
    if !is_gain && !engine.simplifies_always() {
        return Ok(None);
    }
    let mut powers = Forest::new(1);
    let rows = divisors.into_values().map(|vector| vector.into_row(k, &mut powers)).collect::<Result<_>>()?;
    Ok(Some(Rows::new(&powers, rows)))
}

impl<K: Arithmetic> Entry<K> {
    fn zero_at(lowest: isize) -> Self {
        Self { lowest, polynomial: Polynomial::default(), few_terms: None }
    }

    /// One more than the highest exponent.
    fn end(&self) -> isize {
        self.lowest + self.polynomial.len() as isize
    }

    /// Changes the coefficients of so many exponents, from this one on.
    fn edit(&mut self, start: isize, count: usize, change: impl FnOnce(&mut [K::Value])) {
        if start < self.lowest {
            self.polynomial.shift_up(self.lowest.abs_diff(start));
            self.lowest = start;
        }
        self.polynomial.edit_range(start.abs_diff(self.lowest), count, change);
        let zeros = self.polynomial.valuation();
        self.polynomial.shift_down(zeros);
        self.lowest += zeros as isize;
    }

    /// Adds `factor * t^shift * other`, and returns the work.
    fn add_multiple(&mut self, k: &K, factor: &K::Value, shift: isize, other: &Self) -> usize {
        let source = other.polynomial.coefficients();
        self.edit(other.lowest + shift, source.len(), |cells| match &other.few_terms {
            None => k.add_multiple_to(cells, factor, source),
            Some(places) => {
                places.iter().for_each(|&place| cells[place] = k.add(&cells[place], &k.mul(factor, &source[place])));
            }
        });
        k.cost(factor, other.few_terms.as_ref().map_or(1 + source.len() / CELLS_PER_UNIT_OF_WORK, Vec::len))
    }
}

impl<K: Arithmetic> Vector<K> {
    fn of(
        engine: &Engine<K>,
        tree: &Tree,
        row: &[Term<WordId, K>],
        component_of: impl Fn(WordId) -> usize,
        meter: &mut Meter,
    ) -> Result<Self> {
        let exponent = |word| {
            let length = tree.depth(word) as isize;
            if tree.last(word).is_some_and(Letter::is_inverse) { -length } else { length }
        };
        let mut terms: Vec<_> = row.iter().map(|(word, value)| (exponent(*word), component_of(*word), value)).collect();
        terms.sort_unstable_by_key(|&(exponent, ..)| exponent);
        let mut entries = BTreeMap::new();
        for (exponent, component, value) in terms {
            debug_assert!(!engine.k.is_zero(value));
            let entry = entries.entry(component).or_insert(Entry::zero_at(exponent));
            entry.edit(exponent, 1, |cells| cells[0] = value.clone());
        }
        let vector = Self { entries, is_laurent: engine.signature().is_group() };
        meter.spend(vector.cells()).map(|()| vector)
    }

    fn cells(&self) -> usize {
        self.entries.values().map(|entry| entry.polynomial.len()).sum()
    }

    /// The exponent of the greatest power of t that is a unit and divides it.
    fn lowest(&self) -> isize {
        self.entries.values().map(|entry| entry.lowest).min().filter(|_| self.is_laurent).unwrap_or(0)
    }

    /// The number of exponents from `lowest` to its highest. A unit does not change it.
    fn span(&self) -> usize {
        self.entries.values().map(Entry::end).max().unwrap_or(0).abs_diff(self.lowest())
    }

    /// The last of those with the highest exponent.
    fn leading_component(&self) -> Option<usize> {
        self.entries.iter().max_by_key(|(_, entry)| entry.end()).map(|(&component, _)| component)
    }

    fn find_few_terms(&mut self) {
        for entry in self.entries.values_mut() {
            let most = entry.polynomial.len() / CELLS_PER_TERM;
            let places = entry.polynomial.terms().map(|(place, _)| place);
            entry.few_terms = Some(places.take(most + 1).collect::<Vec<_>>()).filter(|places| places.len() <= most);
        }
    }

    fn cancel_lead(&mut self, k: &K, divisor: &Self, component: usize, meter: &mut Meter) -> Result<()> {
        let [own, other] = [&self.entries[&component], &divisor.entries[&component]];
        let shift = own.end() - other.end();
        debug_assert!(self.is_laurent || shift >= 0);
        let [own, other] = [own, other].map(|entry| entry.polynomial.lead());
        let factor = k.neg(&k.div(own, other));
        meter.spend(self.entries.len())?;
        for (&component, source) in &divisor.entries {
            let entry = self.entries.entry(component).or_insert(Entry::zero_at(source.lowest + shift));
            meter.spend(entry.add_multiple(k, &factor, shift, source))?;
        }
        self.entries.retain(|_, entry| !entry.polynomial.is_zero());
        Ok(())
    }

    /// Its multiple for which `lowest` is 0.
    fn into_row(self, k: &K, powers: &mut Forest) -> Result<Row<K>> {
        let t = Letter::generator(0);
        let lowest = self.lowest();
        let mut row = Vec::new();
        for (component, entry) in self.entries {
            let root = powers.root(component)?;
            let mut power = powers.follow(root, t.power(entry.lowest - lowest))?;
            for value in entry.polynomial.into_coefficients() {
                row.extend((!k.is_zero(&value)).then_some((power, value)));
                power = powers.step(power, t)?;
            }
        }
        Ok(row)
    }
}
