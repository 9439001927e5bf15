//! GF(p^k), by the kernel of its prime field.
//!
//! A row is k rows over GF(p), its *planes*: the coordinates of its entries in the basis 1, z, ..., z^(k-1). A factor
//! acts on the planes by a k by k matrix, so a product is one over GF(p) with k times the rows on each side.

use super::kernel::{Block, Kernel, Matrix, PrimeKernel};
use crate::field::{Arithmetic, Logarithms, Ring, SmallField};
use std::sync::Arc;

/// The planes of target rows whose factors are written out at a time.
const PLANES_AT_ONCE: usize = 192;

pub(super) struct ExtensionKernel<N> {
    prime: N,
    k: SmallField,
    tables: Arc<Logarithms>,
}

impl<N: PrimeKernel> ExtensionKernel<N> {
    pub fn new(prime: N, k: &SmallField, tables: &Arc<Logarithms>) -> Self {
        Self { prime, k: k.clone(), tables: tables.clone() }
    }

    /// `rows -= factors * source`, with a factor for each of the rows and each source row.
    fn subtract_product(&self, rows: &mut [N::Cell], stride: usize, factors: &[u32], source: Matrix<N::Cell>) {
        let degree = self.tables.degree;
        let depth = source.row_count();
        let mut on_planes = vec![0; factors.len() * degree * degree];
        for (factors, of_row) in factors.chunks(depth).zip(on_planes.chunks_mut(depth * degree * degree)) {
            for (index, factor) in factors.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
                for (from, power) in self.tables.basis.iter().enumerate() {
                    let multiple = self.k.mul(factor, power);
                    for (to, &coordinate) in self.tables.coordinates(multiple).iter().enumerate() {
                        of_row[(to * depth + index) * degree + from] = coordinate.into();
                    }
                }
            }
        }
        let planes = Matrix { cells: source.cells, stride: source.stride / degree };
        self.prime.subtract_product(rows, stride / degree, &on_planes, planes);
    }

    /// The cells in each plane of a row.
    #[inline]
    fn plane(&self, row: &[N::Cell]) -> usize {
        (row.len() as u32 / self.tables.degree as u32) as usize
    }
}

impl<N: PrimeKernel> Kernel for ExtensionKernel<N> {
    type Field = SmallField;
    type Cell = N::Cell;

    fn stride(&self, entries: usize) -> usize {
        self.tables.degree * self.prime.stride(entries)
    }

    #[inline]
    fn get(&self, row: &[N::Cell], position: usize) -> u32 {
        let plane = self.plane(row);
        self.tables.with_coordinates(|index| self.prime.get(&row[index * plane..], position))
    }

    #[inline]
    fn set(&self, row: &mut [N::Cell], position: usize, value: u32) {
        let plane = self.plane(row);
        for (index, &coordinate) in self.tables.coordinates(value).iter().enumerate() {
            self.prime.set(&mut row[index * plane..], position, coordinate.into());
        }
    }

    fn normalize(&self, row: &mut [N::Cell], position: usize) {
        let factor = self.k.neg(&self.k.inv(&self.get(row, position)));
        let source = row.to_vec();
        row.fill(N::Cell::default());
        self.subtract_product(row, source.len(), &[factor], Matrix { cells: &source, stride: source.len() });
    }

    fn eliminate(&self, rows: &mut [N::Cell], stride: usize, block: Block<N::Cell>) {
        for rows in rows.chunks_mut(PLANES_AT_ONCE / self.tables.degree * stride) {
            let of_row = |row| block.pivots.iter().map(move |&pivot| self.get(row, pivot));
            let factors: Vec<u32> = rows.chunks(stride).flat_map(of_row).collect();
            self.subtract_product(rows, stride, &factors, block.matrix());
        }
    }

    fn widen(&self, row: &[N::Cell], wider: &mut [N::Cell]) {
        for (plane, wider) in row.chunks(self.plane(row)).zip(wider.chunks_mut(self.plane(wider))) {
            self.prime.widen(plane, wider);
        }
    }

    fn products_per_cell(&self) -> usize {
        self.tables.degree
    }
}
