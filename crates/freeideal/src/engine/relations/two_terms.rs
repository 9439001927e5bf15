//! Rows of at most two terms, as the input of a coset enumeration.

use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::enumeration::{CosetTable, Identification, Relator, RootedWord, Units, enumerate_cosets};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::word::{Letter, Word, WordId};

/// The multiplicative group of a field.
pub(super) struct NonZero<K>(pub K);

impl<K: Arithmetic> Units for NonZero<K> {
    type Unit = K::Value;

    fn one(&self) -> K::Value {
        self.0.one()
    }

    #[inline]
    fn times(&self, a: &K::Value, b: &K::Value) -> K::Value {
        if self.0.is_one(b) { a.clone() } else { self.0.mul(a, b) }
    }

    #[inline]
    fn over(&self, a: &K::Value, b: &K::Value) -> K::Value {
        self.0.div(a, b)
    }
}

/// Each row `a*u + b*v` says `u = c*v` with `c = -b/a`, and `as_unit` takes `c` among the units.
pub(super) fn enumerate<K: Arithmetic, U: Units>(
    engine: &Engine<K>,
    units: U,
    as_unit: impl Fn(K::Value) -> U::Unit,
    generators: &Rows<K>,
    relations: &Rows<K>,
) -> Result<CosetTable<U>> {
    let k = engine.k;
    let meter = &mut engine.meter("spell");
    let mut equations = |rows: &Rows<K>| -> Result<Vec<Identification<U>>> {
        let mut side = |unit, word: WordId| -> Result<_> {
            // Each letter is spelled again in a relator, and on the slots of the table.
            meter.make_room::<[Letter; 4]>(1 + rows.tree().depth(word))?;
            let (component, word) = rows.tree().spell(word);
            Ok(RootedWord { unit, component, word })
        };
        let mut equations = Vec::new();
        for row in rows.iter() {
            let (u, a) = &row[0];
            let right = row.get(1).map(|(v, b)| side(as_unit(k.neg(&k.div(b, a))), *v)).transpose()?;
            equations.push(Identification { left: side(units.one(), *u)?, right });
        }
        Ok(equations)
    };
    let mut generators = equations(generators)?;
    let mut relators = Vec::new();
    for Identification { left, right } in equations(relations)? {
        match right {
            Some(right) => relators.push(Relator { word: left.word.times(&right.word.inverse()), unit: right.unit }),
            // A unit that acts as zero leaves nothing.
            None => {
                let root = |component| RootedWord { unit: units.one(), component, word: Word::default() };
                generators = (0..engine.width).map(|i| Identification { left: root(i), right: None }).collect();
            }
        }
    }
    enumerate_cosets(units, [engine.rank(), engine.width], &generators, &relators, engine.control)
}
