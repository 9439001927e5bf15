//! From the MeatAxe's numbers to a representation.

use crate::algebra::Algebra;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Field, with_field};
use crate::operations::{Line, Map, Representation};
use crate::text::dialects::{Block, Entries, Heading, MeatAxe};

impl MeatAxe<'_> {
    pub fn representation(&self, algebra: &Algebra, control: &Control) -> Result<Representation> {
        with_field!(algebra.field(), k => {
            let map = |block: &Block| block.map(k, algebra.field()).map_err(|error| self.span.at(block.start, error));
            let maps = self.blocks.iter().map(map).collect::<Result<Vec<_>>>()?;
            self.span.read(|_| Representation::checked(k, algebra, maps, Vec::new(), control))
        })
    }
}

impl Block {
    fn map<K: Arithmetic>(&self, k: &K, field: &Field) -> Result<Map<K>> {
        let Heading { entries, field_size, dimension, .. } = self.heading;
        let in_field = |size| {
            let root = field.primitive_element(size);
            root.ok_or_else(|| Error::input(format!("this matrix lies over GF({size}), but the field is {field}")))
        };
        let root = field_size.map(in_field).transpose()?;
        let entry = |&entry: &i64| match &root {
            Some(root) if entries != Entries::Integers => {
                numbered_element(k, entry.unsigned_abs(), field.characteristic(), root.value::<K>())
            }
            _ if entry < 0 => k.neg(&k.natural(entry.unsigned_abs())),
            _ => k.natural(entry.unsigned_abs()),
        };
        if entries == Entries::Permutation {
            return Ok(Map::Transformation(self.numbers.iter().map(|&image| image as usize - 1).collect()));
        }
        let rows = self.numbers.chunks(dimension as usize).map(|row| Line::Dense(row.iter().map(entry).collect()));
        Ok(Map::Matrix(rows.collect()))
    }
}

/// The digits of the number, in base p, are the coefficients of a polynomial in the Conway root.
fn numbered_element<K: Arithmetic>(k: &K, number: u64, p: u64, root: &K::Value) -> K::Value {
    if number < p {
        return k.natural(number);
    }
    k.add(&k.mul(&numbered_element(k, number / p, p, root), root), &k.natural(number % p))
}
