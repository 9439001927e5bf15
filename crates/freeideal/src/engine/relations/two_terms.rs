//! Rows of at most two terms, as the input of a coset enumeration.

use crate::engine::context::Engine;
use crate::engine::rows::Rows;
use crate::enumeration::{Cosets, Identification, Relation, RootedWord, Units, enumerate_cosets};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::word::{Letter, Signature, WordId};

/// The multiplicative group of a field.
#[derive(Clone)]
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
    signature: &Signature,
    units: U,
    as_unit: impl Fn(K::Value) -> U::Unit,
    generators: &Rows<K>,
    relations: &Rows<K>,
) -> Result<Cosets<U>> {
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
    let generators = equations(generators)?;
    let relation = |Identification { left, right }| Relation {
        left: left.word,
        right: right.map(|right| (right.unit, right.word)),
    };
    let relations: Vec<_> = equations(relations)?.into_iter().map(relation).collect();
    enumerate_cosets(units, signature, engine.width, &generators, &relations, engine.control)
}
