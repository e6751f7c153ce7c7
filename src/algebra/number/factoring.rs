//! Factors of polynomials over a number field, by Zassenhaus's method: factor at one place, lift, and
//! try products. Sums of fingerprints sort out almost all of those at the cost of one addition (Abbott,
//! Shoup and Zimmermann, *Factorization in Z\[x\]: the searching phase*, ISSAC 2000).

use super::place::roots_modulo;
use super::{Completion, Number, NumberField, NumberPoly, Place, Recovery, Residues};
use crate::algebra::prime::Word;
use crate::algebra::{Poly, Ring};
use crate::stop;

/// The factors at this many places are compared, to bound the degrees and to lift the fewest.
const PLACES_FOR_ROOTS: usize = 2;
const PLACES_FOR_FACTORS: usize = 8;
/// Over Q, lifting is cheap. A polynomial of low degree has few products to try, and gets one place for each of
/// this many degrees.
const DEGREES_PER_PLACE: usize = 6;

struct LocalFactor {
    poly: Poly<Residues>,
    fingerprint: u64,
}

struct Search<'a> {
    k: &'a NumberField,
    completion: Completion,
    /// The leading coefficient c of the polynomial. By Gauss's lemma, c times a monic factor is integral.
    leading: Number,
    /// What is left of the polynomial, and its local factors.
    rest: NumberPoly,
    local: Vec<LocalFactor>,
}

impl NumberField {
    /// The roots in this field of a separable polynomial.
    pub fn roots(&self, f: &NumberPoly) -> Vec<Number> {
        self.factors(f, 1).iter().map(|factor| factor.root_of_linear(self)).collect()
    }

    /// The monic irreducible factors of a separable polynomial, up to this degree, least degree first.
    pub fn factors(&self, f: &NumberPoly, largest: usize) -> Vec<NumberPoly> {
        let (n, f) = (f.degree(), self.primitive(f));
        if n <= 1 {
            return (n == 1).then(|| f.monic(self)).into_iter().collect();
        }
        let mut is_possible = vec![true; largest.min(n) + 1];
        let mut best: Option<(Place, Vec<Poly<Word>>)> = None;
        let places = if largest == 1 { PLACES_FOR_ROOTS } else { PLACES_FOR_FACTORS };
        let places = if self.degree() == 1 { places.min(n.div_ceil(DEGREES_PER_PLACE)) } else { places };
        let reductions = self.places().filter_map(|place| Some((place.separable(&f)?, place)));
        for (reduced, place) in reductions.take(places) {
            let local = local_factors(&reduced, largest, place.word());
            let sums = subset_sums(&local, is_possible.len());
            is_possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
            if !is_possible[1..].iter().take(n - 1).any(|possible| *possible) {
                return (n <= largest).then(|| f.monic(self)).into_iter().collect();
            } else if best.as_ref().is_none_or(|(_, fewest)| local.len() < fewest.len()) {
                best = Some((place, local));
            }
        }
        let (place, local) = best.expect("the places have no end");
        let mut search = Search::new(f, &local, &place, largest.min(n), self);
        let mut found = Vec::new();
        for degree in (1..is_possible.len()).filter(|degree| is_possible[*degree]) {
            while 2 * degree <= search.rest.degree()
                && let Some(factor) = search.find(&mut Vec::new(), degree, 0)
            {
                found.push(factor);
            }
        }
        found.extend((search.rest.degree() <= largest).then(|| search.rest.monic(self)));
        found
    }

    /// The product of the repeated factors of a polynomial of positive degree, each taken once;
    /// `None` if it is separable. Euclid's algorithm would be slow on long coefficients.
    pub fn repeated_factor(&self, f: &NumberPoly) -> Option<NumberPoly> {
        let (mut least, mut recovery) = (usize::MAX, Recovery::default());
        for place in self.places() {
            let (k, Some(reduced)) = (place.word(), place.polynomial(f)) else { continue };
            let common = reduced.gcd(&reduced.derivative(k), k);
            match common.degree() {
                0 => return None,
                degree if degree > least => continue,
                degree if degree < least => (least, recovery) = (degree, Recovery::default()),
                _ => {}
            }
            let guess =
                recovery.absorb(common.radical(k).coefficients(), &place, self).map(|guess| Poly::new(guess, self));
            if let Some(factor) = guess.filter(|factor| f.rem(&factor.mul(factor, self), self).is_zero()) {
                return Some(factor);
            }
        }
        unreachable!("the places have no end")
    }
}

fn local_factors(f: &Poly<Word>, largest: usize, k: &Word) -> Vec<Poly<Word>> {
    if largest == 1 {
        return roots_modulo(f, k).iter().map(|root| Poly::linear(root, k)).collect();
    }
    f.irreducible_factors(k).take_while(|factor| factor.degree() <= largest).collect()
}

/// For each degree below `count`, whether some product of the factors has it.
fn subset_sums(factors: &[Poly<Word>], count: usize) -> Vec<bool> {
    let mut is_sum: Vec<_> = (0..count).map(|degree| degree == 0).collect();
    for step in factors.iter().map(Poly::degree) {
        (step..count).rev().for_each(|degree| is_sum[degree] |= is_sum[degree - step]);
    }
    is_sum
}

impl<'a> Search<'a> {
    fn new(f: NumberPoly, factors: &[Poly<Word>], place: &Place, largest: usize, k: &'a NumberField) -> Self {
        // By Mignotte's bound, c times a monic factor of degree m has coefficients up to 2^m·‖f‖. The
        // fingerprint is that of c·Σr + c²·Σr², over the roots r.
        let size = k.polynomial_size(&f) + largest;
        let completion = Completion::new(k, place, if largest == 1 { size } else { 2 * size + 3 });
        let (ring, image) = (&completion.ring, completion.polynomial(&f).expect("the polynomial is integral"));
        let c = image.leading(ring);
        let with_fingerprint = |poly: Poly<Residues>| {
            let symmetric =
                |i| poly.degree().checked_sub(i).map_or(ring.zero(), |j| ring.mul(&poly.coefficient(j, ring), &c));
            let (sum, products) = (ring.neg(&symmetric(1)), ring.mul(&symmetric(2), &c));
            let squares =
                if largest == 1 { ring.zero() } else { ring.sub(&ring.square(&sum), &ring.double(&products)) };
            LocalFactor { fingerprint: completion.fingerprint(&ring.add(&sum, &squares)), poly }
        };
        let local = ring.lift_factors(&image, factors, place).into_iter().map(with_fingerprint).collect();
        Self { k, completion, leading: f.leading(k), rest: f, local }
    }

    /// Extends `chosen` by later local factors of total degree `lacking` to a true factor, and removes that.
    fn find(&mut self, chosen: &mut Vec<usize>, lacking: usize, fingerprint: u64) -> Option<NumberPoly> {
        stop::check();
        if lacking == 0 {
            let error = chosen.len() as u64 + 1;
            return (fingerprint.wrapping_add(error) <= 2 * error).then(|| self.remove_if_factor(chosen)).flatten();
        }
        for i in chosen.last().map_or(0, |last| last + 1)..self.local.len() {
            let Some(still_lacking) = lacking.checked_sub(self.local[i].poly.degree()) else { break };
            chosen.push(i);
            if let Some(factor) = self.find(chosen, still_lacking, fingerprint.wrapping_add(self.local[i].fingerprint))
            {
                return Some(factor);
            }
            chosen.pop();
        }
        None
    }

    fn remove_if_factor(&mut self, chosen: &[usize]) -> Option<NumberPoly> {
        let (k, ring) = (self.k, &self.completion.ring);
        let leading = Poly::constant(self.completion.embed(&self.leading)?, ring);
        let product = chosen.iter().fold(leading, |product, i| product.mul(&self.local[*i].poly, ring));
        let coefficients =
            product.coefficients().iter().map(|c| self.completion.recognise(c)).collect::<Option<_>>()?;
        let factor = Poly::new(coefficients, k).monic(k);
        let (quotient, remainder) = self.rest.div_rem(&factor, k);
        remainder.is_zero().then(|| {
            self.rest = quotient;
            chosen.iter().rev().for_each(|i| drop(self.local.remove(*i)));
            factor
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn products_of_irreducible_polynomials_come_apart() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &number_fields() {
            let linear = Poly::linear(&random_number(k, 100, &mut rng), k);
            // The last is reducible modulo every prime.
            let parts = [linear, integer_polynomial(&[-7, 0, 1], k), integer_polynomial(&[4, 0, -48, 0, 1], k)];
            let product = parts.iter().fold(Poly::constant(random_number(k, 30, &mut rng), k), |f, g| f.mul(g, k));
            assert_eq!(k.factors(&product, 7), parts);
            assert_eq!(k.factors(&product, 1), parts[..1]);
            assert_eq!(k.repeated_factor(&product), None);
            assert_eq!(k.repeated_factor(&product.mul(&parts[0].pow(2, k), k)).as_ref(), Some(&parts[0]));
        }
    }

    /// Swinnerton-Dyer's polynomial of √2 + √3 + √5 + √7 is irreducible, but has only factors of degree 2 at most modulo
    /// every prime. Over Q(ζ₈), which holds √2, it has two factors.
    #[test]
    fn polynomials_with_many_local_factors() {
        let (q, eighth_roots) = (&NumberField::rationals(), &number_fields()[3]);
        let in_squares = [46225, -5596840, 13950764, -7453176, 1513334, -141912, 6476, -136, 1];
        let hard = integer_polynomial(&in_squares, q).inflated(2, q);
        let scaled = hard.with_roots_scaled(&q.integer(3), q);
        let found = q.factors(&hard.mul(&scaled, q), 32);
        assert!(found.len() == 2 && found.contains(&hard) && found.contains(&scaled));

        let halves = eighth_roots.factors(&hard, 16);
        assert_eq!((halves.len(), halves[0].degree(), halves[0].mul(&halves[1], eighth_roots)), (2, 8, hard));

        // There is one cyclotomic factor for each divisor.
        let factors = q.factors(&Poly::power_minus(60, vec![q.one()], q), 60);
        assert_eq!(Vec::from_iter(factors.iter().map(Poly::degree)), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
    }
}
