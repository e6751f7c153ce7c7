//! Square roots in a field where a prime splits completely, by trying the signs of the conjugates.

use dashu_int::UBig;

use super::{Completion, Number, NumberField, Place, Presentation};
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::{Field, GfElem, Poly};

impl NumberField {
    /// The places above the first prime, if it splits completely, as it does in a Galois field, and x is a unit at each.
    pub(super) fn split_places(&self, x: &Number) -> Option<Vec<Place>> {
        let places: Vec<_> =
            self.places().take(self.degree()).take_while(|place| place.p == self.first_place().p).collect();
        let is_unit = |place: &Place| place.reduce(x).is_some_and(|residue| residue != 0);
        (places.len() == self.degree() && places.iter().all(is_unit)).then_some(places)
    }

    /// Let y = d²·x be integral. Each conjugate of √y is known in the p-adic numbers up to its sign, and for
    /// the right signs the Tr(√y·Aʲ) are integers within a known bound.
    pub(super) fn root_by_signs(&self, x: &Number, places: &[Place]) -> Option<Number> {
        let (n, q) = (self.degree(), &Self::rationals());
        let (scale, generator) = (self.clearing([x]), self.integral_generator());
        let y = self.mul(x, &self.square(&scale));
        let (place, word) = (&places[0], places[0].word());
        let completion = Completion::new(
            q,
            &Place::of_rationals(place.field.clone()),
            self.size(&y) / 2 + n * self.size(&generator) + 8,
        );
        let ring = &completion.ring;
        let starts: Vec<_> = places.iter().map(|place| place.root).collect();
        let roots = ring.lift_roots(&completion.polynomial(&self.modulus())?, &starts, place);
        let y = completion.polynomial(&Poly::new(y.coordinates(), q))?;
        // For each conjugate, the √y·Aʲ.
        let mut terms = Vec::new();
        for root in &roots {
            let value = y.evaluate(root, ring);
            let start = sqrt(&place.field, &GfElem::of_word(word.of_limbs(value.as_words())))?.as_word()?;
            let first = ring.mul(&value, &ring.lift_inverse_radical(&value, 2, word.inv(&start), place));
            let step = ring.mul(root, self.generator_scale());
            terms.push(
                std::iter::successors(Some(first), |term| Some(ring.mul(term, &step))).take(n).collect::<Vec<_>>(),
            );
        }
        // Few sums of the wrong signs pass for an integer.
        let mut sums = vec![0u64];
        for conjugate in &terms[1..] {
            let own = conjugate.iter().fold(0u64, |sum, term| sum.wrapping_add(completion.fingerprint(term)));
            sums = [own, own.wrapping_neg()]
                .iter()
                .flat_map(|own| sums.iter().map(|sum| sum.wrapping_add(*own)))
                .collect();
        }
        let first = terms[0].iter().fold(0u64, |sum, term| sum.wrapping_add(completion.fingerprint(term)));
        let error = (2 * n * n) as u64;
        let mut signs =
            (0..sums.len()).filter(|signs| sums[*signs].wrapping_add(first).wrapping_add(error) <= 2 * error);
        let presentation = Presentation::of_modulus(self.modulus());
        signs.find_map(|signs| {
            let trace = |j: usize| {
                let signed = |sum, (i, conjugate): (usize, &Vec<UBig>)| {
                    if (signs << 1) >> i & 1 == 1 {
                        ring.sub(&sum, &conjugate[j])
                    } else {
                        ring.add(&sum, &conjugate[j])
                    }
                };
                let trace = completion.recognise(&terms.iter().enumerate().fold(UBig::ZERO, signed))?;
                Some(q.div(&trace, &Number::integer(self.generator_scale().pow(j))))
            };
            let root = self.div(&presentation.element(&(0..n).map(trace).collect::<Option<Vec<_>>>()?), &scale);
            (self.square(&root) == *x).then_some(root)
        })
    }
}
