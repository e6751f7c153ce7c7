//! Gaussian elimination.

use super::field::Field;
use super::poly::Poly;
use crate::stop;

/// The span of some independent vectors, which can write its members in terms of them.
pub struct Echelon<K: Field> {
    rows: Vec<Row<K>>,
}

#[derive(Debug)]
struct Row<K: Field> {
    pivot: usize,
    /// 1 at the pivot, and 0 at the pivots of earlier rows.
    vector: Vec<K::Elem>,
    /// `vector` in terms of the inserted vectors.
    recipe: Vec<K::Elem>,
}

impl<K: Field> Default for Echelon<K> {
    fn default() -> Self {
        Self { rows: Vec::new() }
    }
}

impl<K: Field> Echelon<K> {
    /// Subtracts from `vector` its part in the span, and gives that part's coefficients.
    fn eliminate(&self, vector: &mut [K::Elem], k: &K) -> Vec<K::Elem> {
        stop::check();
        let mut coefficients = vec![k.zero(); self.rows.len()];
        for row in &self.rows {
            let factor = vector[row.pivot].clone();
            add_multiple(vector, &k.neg(&factor), &row.vector, k);
            add_multiple(&mut coefficients, &factor, &row.recipe, k);
        }
        coefficients
    }

    /// The coefficients of `vector` on the inserted vectors, if it is in their span.
    pub fn express(&self, mut vector: Vec<K::Elem>, k: &K) -> Option<Vec<K::Elem>> {
        let coefficients = self.eliminate(&mut vector, k);
        vector.iter().all(|c| k.is_zero(c)).then_some(coefficients)
    }

    /// The coefficients of `vector` on the inserted vectors, if it is in their span. If not, it is inserted.
    pub fn insert_or_express(&mut self, mut vector: Vec<K::Elem>, k: &K) -> Option<Vec<K::Elem>> {
        let coefficients = self.eliminate(&mut vector, k);
        let Some(pivot) = vector.iter().position(|c| !k.is_zero(c)) else { return Some(coefficients) };
        let scale = k.inv(&vector[pivot]);
        let mut recipe: Vec<_> = coefficients.iter().map(|c| k.neg(&k.mul(c, &scale))).collect();
        let vector = vector.iter().map(|c| k.mul(c, &scale)).collect();
        recipe.push(scale);
        self.rows.push(Row { pivot, vector, recipe });
        None
    }
}

/// The minimal polynomial of a linear map on the span of v, from v and its successive images.
pub fn minimal_polynomial<K: Field>(mut images: impl Iterator<Item = Vec<K::Elem>>, k: &K) -> Poly<K> {
    let mut span = Echelon::default();
    let relation = images.find_map(|image| span.insert_or_express(image, k)).expect("the images have no end");
    Poly::power_minus(relation.len(), relation, k)
}

/// target += factor · source.
pub fn add_multiple<K: Field>(target: &mut [K::Elem], factor: &K::Elem, source: &[K::Elem], k: &K) {
    if !k.is_zero(factor) {
        for (t, s) in target.iter_mut().zip(source).filter(|(_, s)| !k.is_zero(s)) {
            *t = k.add(t, &k.mul(factor, s));
        }
    }
}

/// The reduced row echelon form of the vectors' span, as (pivot, row) pairs. It is unique.
pub fn reduced_echelon<K: Field>(vectors: Vec<Vec<K::Elem>>, k: &K) -> Vec<(usize, Vec<K::Elem>)> {
    let mut rows: Vec<(usize, Vec<K::Elem>)> = Vec::new();
    for mut vector in vectors {
        stop::check();
        for (pivot, row) in &rows {
            let factor = k.neg(&vector[*pivot]);
            add_multiple(&mut vector, &factor, row, k);
        }
        let Some(pivot) = vector.iter().position(|c| !k.is_zero(c)) else { continue };
        let scale = k.inv(&vector[pivot]);
        let vector: Vec<_> = vector.iter().map(|c| k.mul(c, &scale)).collect();
        for (_, row) in &mut rows {
            let factor = k.neg(&row[pivot]);
            add_multiple(row, &factor, &vector, k);
        }
        rows.push((pivot, vector));
    }
    rows.sort_by_cached_key(|(pivot, _)| *pivot);
    rows
}
