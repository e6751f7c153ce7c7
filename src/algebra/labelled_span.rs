//! Gaussian elimination on whole elements of a field, as vectors over its prime field. A sum of two is one operation.

use super::coordinates::Coordinates;
use crate::stop;

/// A linear map over the prime field, given by some values, and turned round: each value is labelled with a preimage.
#[derive(Clone, Debug)]
pub struct LabelledSpan<K: Coordinates> {
    /// That of the labels.
    domain: K,
    field: K,
    /// By decreasing pivots.
    rows: Vec<Row<K>>,
    /// A basis of the combinations of labels whose value is 0.
    pub kernel: Vec<K::Elem>,
}

/// A value whose last coordinate, at `pivot`, is 1.
#[derive(Clone, Debug)]
struct Row<K: Coordinates> {
    pivot: usize,
    value: K::Elem,
    label: K::Elem,
}

impl<K: Coordinates> LabelledSpan<K> {
    /// From pairs of a label in `domain` and a value in `field`.
    pub fn new(domain: &K, field: &K, pairs: impl IntoIterator<Item = (K::Elem, K::Elem)>) -> Self {
        let mut span = Self { domain: domain.clone(), field: field.clone(), rows: Vec::new(), kernel: Vec::new() };
        pairs.into_iter().for_each(|(label, value)| span.insert(&label, &value));
        span
    }

    /// A linear map of a field to itself, on the span of some independent elements.
    pub fn of_map(elements: impl IntoIterator<Item = K::Elem>, map: &dyn Fn(&K::Elem) -> K::Elem, k: &K) -> Self {
        Self::new(k, k, elements.into_iter().map(|element| (element.clone(), map(&element))))
    }

    /// The same on the whole field.
    pub fn on_field(map: &dyn Fn(&K::Elem) -> K::Elem, k: &K) -> Self {
        Self::of_map((0..k.dimension()).map(|i| k.basis_element(i)), map, k)
    }

    pub fn insert(&mut self, label: &K::Elem, value: &K::Elem) {
        let ([rest, reached], k, l) = (self.eliminate(value), &self.domain, &self.field);
        let label = k.sub(label, &reached);
        let Some(pivot) = l.coordinate_count(&rest).checked_sub(1) else { return self.kernel.push(label) };
        let scale = l.inv(&l.coordinate(&rest, pivot));
        let row = Row { pivot, value: l.mul(&rest, &scale), label: k.mul(&label, &scale) };
        self.rows.insert(self.rows.partition_point(|own| own.pivot > pivot), row);
    }

    /// [r, b] with a = r + the value of b, where r is 0 at every pivot. In characteristic 2 it is the least such r.
    pub fn eliminate(&self, a: &K::Elem) -> [K::Elem; 2] {
        stop::check();
        let (mut rest, mut reached, l) = (a.clone(), self.domain.zero(), &self.field);
        for Row { pivot, value, label } in &self.rows {
            let factor = l.coordinate(&rest, *pivot);
            if !l.is_zero(&factor) {
                l.add_multiple(&mut rest, &l.neg(&factor), value);
                self.domain.add_multiple(&mut reached, &factor, label);
            }
        }
        [rest, reached]
    }

    /// `None` outside the span.
    pub fn preimage(&self, a: &K::Elem) -> Option<K::Elem> {
        let [rest, reached] = self.eliminate(a);
        self.field.is_zero(&rest).then_some(reached)
    }

    /// A basis of the span, by increasing pivots.
    pub fn basis(self) -> Vec<K::Elem> {
        self.rows.into_iter().rev().map(|row| row.value).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::finite::standard::standard_field;
    use crate::algebra::{FiniteField, Gf, Ring};

    /// x ↦ xᵖ − x has the prime field as its kernel.
    #[test]
    fn a_preimage_has_the_value_and_the_kernel_is_whole() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for (p, degree) in [(2u64, 70), (3, 7), (10007, 4)] {
            let k = &standard_field(&Gf::prime(&p.into()), degree).unwrap();
            let map = |x: &_| k.sub(&k.frobenius(x), x);
            let span = LabelledSpan::on_field(&map, k);
            assert_eq!(span.kernel, [k.one()]);
            for x in (0..20).map(|_| k.random(rng)) {
                assert_eq!(map(&span.preimage(&map(&x)).unwrap()), map(&x));
                let [rest, reached] = span.eliminate(&x);
                assert_eq!(k.add(&rest, &map(&reached)), x);
            }
        }
    }
}
