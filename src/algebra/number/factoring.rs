//! Factors of polynomials over a number field: factor at one place, lift, and try products (Zassenhaus). Sums of
//! fingerprints sort out almost all of those at the cost of one addition (Abbott, Shoup and Zimmermann, *Factorization
//! in Z\[x\]: the searching phase*, ISSAC 2000). If the local factors are many, van Hoeij's method first puts them
//! together.

use super::inert::InertCompletion;
use super::knapsack::Knapsack;
use super::sizes::bits_of;
use super::{Completion, Number, NumberField, NumberPoly, Place, Recognition};
use crate::algebra::prime::Word;
use crate::algebra::{Poly, Ring};
use crate::stop;

/// The factors at this many places are compared, to bound the degrees and to lift the fewest.
const PLACES_COMPARED: usize = 8;

/// With at most 2^16 products to try, that is quicker than lattice reduction.
const FEW_PRODUCT_BITS: usize = 16;

/// Over Q, lifting is cheap. A polynomial of low degree has few products to try, and gets one place for each of
/// this many degrees.
const DEGREES_PER_PLACE: usize = 6;

struct LocalFactor<D: Recognition> {
    poly: Poly<D::Ring>,
    fingerprint: u64,
}

struct Search<'a, D: Recognition> {
    k: &'a NumberField,
    completion: D,
    /// The leading coefficient c of the polynomial. By Gauss's lemma, c times a monic factor is integral.
    leading: Number,
    /// What is left of the polynomial, and its local factors.
    rest: NumberPoly,
    local: Vec<LocalFactor<D>>,
}

impl NumberField {
    /// The monic irreducible factors of a separable polynomial, up to this degree, least degree first.
    pub fn factors(&self, f: &NumberPoly, largest: usize) -> Vec<NumberPoly> {
        if largest > 1 && !self.has_high_degree() {
            return self.factors_at_one_place(f, largest);
        }
        // Roots need no lattice, and what is left often shows itself irreducible by the degrees of its local factors.
        let mut found: Vec<_> = self.roots(f).iter().map(|root| Poly::linear(root, self)).collect();
        if largest > 1 {
            let rest = found.iter().fold(f.clone(), |rest, factor| rest.quotient(factor, self));
            found.extend(self.factors_at_one_place(&rest, largest));
        }
        found
    }

    pub(super) fn factors_at_one_place(&self, f: &NumberPoly, largest: usize) -> Vec<NumberPoly> {
        let (n, f) = (f.degree(), self.primitive(f));
        if n <= 1 {
            return (n == 1).then(|| f.monic(self)).into_iter().collect();
        }
        let mut is_possible = vec![true; largest.min(n) + 1];
        let mut best: Option<(Place, Vec<Poly<Word>>)> = None;
        let places =
            if self.degree() == 1 { PLACES_COMPARED.min(n.div_ceil(DEGREES_PER_PLACE)) } else { PLACES_COMPARED };
        for (reduced, place) in self.reductions(&f).take(places) {
            let local: Vec<_> =
                reduced.irreducible_factors(place.word()).take_while(|g| g.degree() <= largest).collect();
            let sums = subset_sums(&local, is_possible.len());
            is_possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
            if !is_possible[1..].iter().take(n - 1).any(|possible| *possible) {
                return (n <= largest).then(|| f.monic(self)).into_iter().collect();
            } else if best.as_ref().is_none_or(|(_, fewest)| local.len() < fewest.len()) {
                best = Some((place, local));
            }
        }
        // By Mignotte's bound, c times a monic factor of degree m has coefficients up to 2^m·‖f‖. The
        // fingerprint is that of c·Σr + c²·Σr², over the roots r.
        let size = 2 * (self.polynomial_size(&f) + largest.min(n)) + 3 + bits_of(n);
        if let Some((completion, lifted)) =
            self.has_high_degree().then(|| InertCompletion::with_factors(&f, size, largest, self)).flatten()
        {
            return Search::new(f, completion, lifted, largest.min(n), self).factors(&is_possible);
        }
        let (place, local) = best.expect("the places have no end");
        let completion = Completion::new(self, &place, size);
        let lifted = completion.ring.lift_factors(
            &completion.polynomial(&f).expect("the polynomial is integral"),
            &local,
            &place,
        );
        Search::new(f, completion, lifted, largest.min(n), self).factors(&is_possible)
    }
}

/// For each degree below `count`, whether some product of the factors has it.
fn subset_sums(factors: &[Poly<Word>], count: usize) -> Vec<bool> {
    let mut is_sum: Vec<_> = (0..count).map(|degree| degree == 0).collect();
    for step in factors.iter().map(Poly::degree) {
        (step..count).rev().for_each(|degree| is_sum[degree] |= is_sum[degree - step]);
    }
    is_sum
}

/// Whether few enough products of so many factors have at most this degree. Each takes at most `largest` of them.
fn has_few_products(count: usize, largest: usize) -> bool {
    count.min(largest * bits_of(count)) <= FEW_PRODUCT_BITS
}

/// Products of the local factors, least degree first, such that each true factor of f is a product of some.
///
/// The map g ↦ f·g′/g takes products to sums. For a true factor it is the sum of some f/(x − r), so its coefficients
/// are algebraic integers of at most n·Σ |fᵢ|. So each coefficient gives a condition.
fn put_together<D: Recognition>(
    local: Vec<Poly<D::Ring>>,
    f: &Poly<D::Ring>,
    largest: usize,
    completion: &D,
) -> Vec<Poly<D::Ring>> {
    if has_few_products(local.len(), largest) {
        return local;
    }
    let ring = completion.ring();
    let logarithmic: Vec<_> = local.iter().map(|g| f.quotient(g, ring).mul(&g.derivative(ring), ring)).collect();
    let mut knapsack = Knapsack::new(local.len());
    for i in (0..f.degree()).rev() {
        knapsack.impose(&Vec::from_iter(logarithmic.iter().map(|g| completion.fingerprint(&g.coefficient(i, ring)))));
        if knapsack.rank() < local.len() && has_few_products(knapsack.classes().len(), largest) {
            break;
        }
    }
    let product =
        |class: Vec<usize>| class.into_iter().fold(Poly::one(ring), |product, i| product.mul(&local[i], ring));
    let mut products: Vec<_> = knapsack.classes().into_iter().map(product).collect();
    products.sort_by_cached_key(Poly::degree);
    products
}

impl<'a, D: Recognition> Search<'a, D> {
    fn new(f: NumberPoly, completion: D, lifted: Vec<Poly<D::Ring>>, largest: usize, k: &'a NumberField) -> Self {
        let (ring, image) = (completion.ring(), completion.polynomial(&f).expect("the polynomial is integral"));
        let c = image.leading(ring);
        let with_fingerprint = |poly: Poly<D::Ring>| {
            let symmetric =
                |i| poly.degree().checked_sub(i).map_or(ring.zero(), |j| ring.mul(&poly.coefficient(j, ring), &c));
            let (sum, products) = (ring.neg(&symmetric(1)), ring.mul(&symmetric(2), &c));
            let squares = ring.sub(&ring.square(&sum), &ring.double(&products));
            LocalFactor { fingerprint: completion.fingerprint(&ring.add(&sum, &squares)), poly }
        };
        let local = put_together(lifted, &image, largest, &completion).into_iter().map(with_fingerprint).collect();
        Self { k, completion, leading: f.leading(k), rest: f, local }
    }

    /// The true factors of the degrees that are possible, least first.
    fn factors(mut self, is_possible: &[bool]) -> Vec<NumberPoly> {
        let mut found = Vec::new();
        for degree in (1..is_possible.len()).filter(|degree| is_possible[*degree]) {
            while 2 * degree <= self.rest.degree()
                && let Some(factor) = self.find(&mut Vec::new(), degree, 0)
            {
                found.push(factor);
            }
        }
        found.extend((self.rest.degree() < is_possible.len()).then(|| self.rest.monic(self.k)));
        found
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
        let (k, ring) = (self.k, self.completion.ring());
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
        }
    }

    /// Swinnerton-Dyer's polynomial of √2 + √3 + √5 + √7 is irreducible, but has only factors of degree 2 at most
    /// modulo every prime. Over Q(ζ₈), which holds √2, it has two factors.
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

        // Those of 5 and of 6 primes have at least 16 and 32 local factors.
        let next = |f: NumberPoly, prime: i64| {
            let (over, root) = crate::algebra::number::Overfield::with_square_root(&q.integer(prime), q);
            let l = &over.field;
            let shifted = |by: Number| {
                f.coefficients().iter().rev().fold(Poly::zero(), |sum: NumberPoly, c| {
                    sum.mul(&Poly::linear(&by, l), l).add(&Poly::constant(c.clone(), l), l)
                })
            };
            shifted(l.neg(&root)).mul(&shifted(root), l)
        };
        let harder = next(next(integer_polynomial(&in_squares, q).inflated(2, q), 11), 13);
        assert_eq!(q.factors(&harder, 64), std::slice::from_ref(&harder));
        assert_eq!(q.factors(&harder.mul(&scaled, q), 63), [scaled]);

        // There is one cyclotomic factor for each divisor.
        let factors = q.factors(&Poly::power_minus(60, vec![q.one()], q), 60);
        assert_eq!(Vec::from_iter(factors.iter().map(Poly::degree)), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
    }
}
