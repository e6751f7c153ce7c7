//! Factoring over a tower, in the cheapest field that can do each part.

use super::element::GfElem;
use super::gf::{Gf, to_words};
use crate::algebra::field::FiniteField;
use crate::algebra::integer::gcd;
use crate::algebra::poly::Poly;
use crate::algebra::prime::Word;
use crate::algebra::{Coordinates, Ring};

impl Poly<Gf> {
    /// The same polynomial on bare words, if its coefficients lie in a prime field of one word.
    pub fn in_words<'a>(&self, k: &'a Gf) -> Option<(Poly<Word>, &'a Word)> {
        let word = k.word().filter(|_| k.level_of(self.coefficients()).degree() == 1)?;
        Some((to_words(self.coefficients(), word), word))
    }

    pub fn of_words(f: &Poly<Word>, k: &Gf) -> Self {
        f.map(k, |c| GfElem::of_word(*c))
    }

    /// The distinct monic irreducible factors over the field of the coefficients, least degree first.
    fn factors_over_own_field(&self, k: &Gf) -> Box<dyn Iterator<Item = Self>> {
        let small = k.level_of(self.coefficients()).clone();
        match self.in_words(k) {
            Some((f, word)) => Box::new(f.irreducible_factors(word).map(move |f| Self::of_words(&f, &small))),
            None => Box::new(self.irreducible_factors(&small)),
        }
    }

    /// The factors over `k` of a polynomial that is irreducible over a subfield of this index.
    /// With d its degree, they are gcd(d, index) in number.
    fn split_further(self, index: usize, k: &Gf) -> Box<dyn Iterator<Item = Self>> {
        match gcd(self.degree(), index) {
            1 => Box::new(std::iter::once(self)),
            parts => Box::new(self.equal_degree_factors(self.degree() / parts, k)),
        }
    }

    fn index_of_own_field(&self, k: &Gf) -> usize {
        k.degree() / k.level_of(self.coefficients()).degree()
    }

    /// The distinct monic irreducible factors over `k` of a non-zero polynomial. Each is split off
    /// only when it is asked for.
    pub fn factors(&self, k: &Gf) -> impl Iterator<Item = Self> + use<> {
        let (index, top) = (self.index_of_own_field(k), k.clone());
        self.factors_over_own_field(k).flat_map(move |f| f.split_further(index, &top))
    }

    /// [`Self::roots`], on bare words where it can be, and in the order of print.
    pub fn sorted_roots(&self, k: &Gf) -> Vec<GfElem> {
        let mut roots = match self.in_words(k).filter(|_| k.degree() == 1) {
            Some((f, word)) => f.roots(word).into_iter().map(GfElem::of_word).collect(),
            None => self.roots(k),
        };
        roots.sort_by_cached_key(|root| k.sort_key(root));
        roots
    }

    /// A monic irreducible factor over `k` of least degree, of a non-constant polynomial.
    pub fn least_factor(&self, k: &Gf) -> Self {
        let index = self.index_of_own_field(k);
        let degree_over_k = |f: &Self| f.degree() / gcd(f.degree(), index);
        let mut factors = self.factors_over_own_field(k);
        let mut best = factors.next().expect("a polynomial that is not constant has a factor");
        while index > 1
            && degree_over_k(&best) > 1
            && let Some(next) = factors.next()
        {
            best = std::cmp::min_by_key(best, next, degree_over_k);
        }
        best.split_further(index, k).next().expect("so has that factor")
    }

    /// Ben-Or's test on vectors of bits: z^(2ⁱ) − z is prime to the polynomial for all i up to half its degree.
    ///
    /// A gcd costs as much as hundreds of products. For small i it is taken modulo z^(2ⁱ) − z, which refuses most
    /// polynomials. Later ones are taken of the product of many steps.
    fn is_irreducible_as_bits(&self, two: &Gf) -> bool {
        let is_unit =
            |x: &GfElem, ring: &Gf| ring.bits().expect("the characteristic is 2").try_invert(x.limbs()).is_some();
        let exponents = Vec::from_iter((0..=self.degree()).filter(|i| !two.is_zero(&self.coefficients()[*i])));
        let has_no_factor_dividing = |i: u32| {
            let ring = two.extended(Self::power_minus(1 << i, vec![two.zero(), two.one()], two));
            let folded = |e: &usize| ring.basis_element(e.checked_sub(1).map_or(0, |e| e % ((1 << i) - 1) + 1));
            is_unit(&exponents.iter().fold(ring.zero(), |sum, e| ring.add(&sum, &folded(e))), &ring)
        };
        if !(1..(self.degree() / 4).max(1).ilog2()).all(has_no_factor_dividing) {
            return false;
        }
        let ring = two.extended(self.clone());
        let (z, last) = (ring.generator(), self.degree() / 2);
        let (mut power, mut product) = (z.clone(), ring.one());
        (1..=last).all(|i| {
            power = ring.square(&power);
            product = ring.mul(&product, &ring.add(&power, &z));
            let is_due = i == last || i >= 16 && i.is_power_of_two();
            !is_due || is_unit(&product, &ring)
        })
    }

    /// Whether a monic polynomial of positive degree is irreducible over `k`.
    pub fn is_irreducible_over(&self, k: &Gf) -> bool {
        match self.in_words(k).filter(|_| k.degree() == 1) {
            Some((f, word)) => f.is_irreducible(word),
            None if k.small_order() == 2 && self.degree() > 1 => self.is_irreducible_as_bits(k),
            None => self.is_irreducible(k),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_test_on_bits_agrees_with_the_general_one() {
        let (two, rng) = (&field(2, 1), &mut fastrand::Rng::with_seed(1));
        let drawn: Vec<_> = (2..80).cycle().take(1500).map(|degree| random_monic(degree, two, rng)).collect();
        let (irreducible, others): (Vec<_>, Vec<_>) = drawn.into_iter().partition(|f| f.is_irreducible(two));
        let products = irreducible.windows(2).map(|pair| pair[0].mul(&pair[1], two));
        assert!(irreducible.len() > 30 && irreducible.iter().all(|f| f.is_irreducible_as_bits(two)));
        assert!(!others.into_iter().chain(products).any(|f| f.is_irreducible_as_bits(two)));
    }
}
