//! Square roots in a field where a prime splits completely, by trying the signs of the conjugates.

use dashu_int::UBig;

use super::{Completion, Number, NumberField, Place, Presentation};
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::{Field, GfElem, Poly, Ring};

impl NumberField {
    /// The places above the first prime, if it splits completely, as it does in a Galois field, and x is a unit at each.
    pub(super) fn split_places(&self, x: &Number) -> Option<Vec<Place>> {
        let places: Vec<_> =
            self.places().take(self.degree()).take_while(|place| place.p == self.first_place().p).collect();
        let is_unit = |place: &Place| place.reduce(x).is_some_and(|residue| residue != 0);
        (places.len() == self.degree() && places.iter().all(is_unit)).then_some(places)
    }

    /// For each conjugate of an integer y, the √y·Aʲ for all j below the degree. `None` if one is no square.
    fn conjugate_roots(&self, y: &Number, places: &[Place], completion: &Completion) -> Option<Vec<Vec<UBig>>> {
        let (ring, place, word) = (&completion.ring, &places[0], places[0].word());
        let starts: Vec<_> = places.iter().map(|place| place.root).collect();
        let generators = ring.lift_roots(&completion.polynomial(&self.modulus())?, &starts, place);
        let y = completion.polynomial(&Poly::new(y.coordinates(), self))?;
        let at = |generator: &UBig| {
            let value = y.evaluate(generator, ring);
            let start = sqrt(&place.field, &GfElem::of_word(word.of_limbs(value.as_words())))?.as_word()?;
            let root = ring.mul(&value, &ring.lift_inverse_radical(&value, 2, word.inv(&start), place));
            let integral = ring.mul(generator, self.generator_scale());
            Some(ring.powers(&integral).take(self.degree()).map(|power| ring.mul(&root, &power)).collect())
        };
        generators.iter().map(at).collect()
    }

    /// Let y = d²·x be integral. Each conjugate of √y is known in the p-adic numbers up to its sign, and for
    /// the right signs the Tr(√y·Aʲ) are integers within a known bound. So `None` is a proof.
    pub(super) fn root_by_signs(&self, x: &Number, places: &[Place]) -> Option<Number> {
        let (n, scale) = (self.degree(), self.clearing([x]));
        let y = self.mul(x, &self.square(&scale));
        let size = self.size(&y) / 2 + n * self.size(&self.integral_generator()) + 8;
        let completion = Completion::new(&Self::rationals(), &Place::of_rationals(places[0].field.clone()), size);
        let (ring, terms) = (&completion.ring, self.conjugate_roots(&y, places, &completion)?);
        let presentation = Presentation::of_modulus(self.modulus());
        plausible_signs(&terms, &completion).find_map(|signs| {
            let trace = |j: usize| {
                let signed = |i: usize| if signs >> i & 1 == 1 { ring.neg(&terms[i][j]) } else { terms[i][j].clone() };
                let trace = completion.recognise(&(0..n).fold(UBig::ZERO, |sum, i| ring.add(&sum, &signed(i))))?;
                Some(self.div(&trace, &Number::integer(self.generator_scale().pow(j))))
            };
            let root = self.div(&presentation.element(&(0..n).map(trace).collect::<Option<Vec<_>>>()?), &scale);
            (self.square(&root) == *x).then_some(root)
        })
    }
}

/// The signs for which the sum of all the terms may be an integer. Bit i is set if row i is negated, and the first is not.
fn plausible_signs(terms: &[Vec<UBig>], completion: &Completion) -> impl Iterator<Item = usize> {
    let fingerprint = |row: &Vec<UBig>| row.iter().map(|term| completion.fingerprint(term)).fold(0, u64::wrapping_add);
    let mut sums = vec![fingerprint(&terms[0])];
    for own in terms[1..].iter().map(fingerprint) {
        let (plus, minus) =
            (sums.iter().map(|sum| sum.wrapping_add(own)), sums.iter().map(|sum| sum.wrapping_sub(own)));
        sums = plus.chain(minus).collect();
    }
    // Each fingerprint may be off by 1.
    let error = terms.len().pow(2) as u64;
    sums.into_iter()
        .enumerate()
        .filter(move |(_, sum)| sum.wrapping_add(error) <= 2 * error)
        .map(|(signs, _)| signs << 1)
}
