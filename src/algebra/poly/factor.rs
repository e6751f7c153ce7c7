//! Factoring over a finite field GF(q): by degree, and then by the trace to GF(p).
//!
//! The irreducible factors of degree d divide x^(qᵈ) − x. Modulo a product of such factors the
//! trace of any element lies in GF(p) at each root, and its quadratic character splits the product
//! about evenly. So exponents stay below p, whatever q is. See von zur Gathen and Shoup, *Computing
//! Frobenius maps and factoring polynomials*, Comput. Complexity 2 (1992), section 3.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::dense::Poly;
use crate::algebra::field::FiniteField;
use crate::algebra::linear::minimal_polynomial;

/// Past this, a power costs more than the linear algebra that shortens it.
const LONG_EXPONENT_BITS: usize = 64;
/// Each shift of a trace splits a polynomial at least half of the time, unless the trace has one value.
const TRIES_OF_A_TRACE: usize = 2;

/// The p-th power map on K[x]/(modulus): Σ cᵢxⁱ goes to Σ cᵢᵖ·(xᵖ)ⁱ.
struct Frobenius<K: FiniteField> {
    k: K,
    modulus: Poly<K>,
    /// 1, xᵖ, x²ᵖ, …, as many as have been needed.
    rows: Vec<Poly<K>>,
}

impl<K: FiniteField> Frobenius<K> {
    fn new(modulus: &Poly<K>, k: &K) -> Self {
        Self { k: k.clone(), modulus: modulus.clone(), rows: vec![Poly::one(k)] }
    }

    fn apply(&mut self, g: &Poly<K>) -> Poly<K> {
        let k = &self.k;
        while self.rows.len() < g.0.len() {
            self.rows.push(match &self.rows[..] {
                [_, first, .., last] | [_, first @ last] => last.mul_mod(first, &self.modulus, k),
                _ => Poly::x(k).pow_mod(k.characteristic(), &self.modulus, k),
            });
        }
        crate::stop::check();
        let conjugates: Vec<_> = g.0.iter().map(|c| k.frobenius(c)).collect();
        let column = |i| k.dot(conjugates.iter().zip(&self.rows).filter_map(|(c, row)| Some((c, row.0.get(i)?))));
        Poly::new((0..self.modulus.degree()).map(column).collect(), k)
    }

    /// The q-th power.
    fn apply_fully(&mut self, g: &Poly<K>) -> Poly<K> {
        (0..self.k.degree()).fold(g.clone(), |power, _| self.apply(&power))
    }

    /// Two proper factors, the smaller first, of a divisor f of the modulus whose irreducible
    /// factors are several and all of this degree.
    fn split(&mut self, f: &Poly<K>, degree: usize, rng: &mut fastrand::Rng) -> [Poly<K>; 2] {
        let k = &self.k.clone();
        loop {
            let trace = self.random_trace(degree, f.degree(), rng);
            if let Some(factors) = f.split_by_trace(&trace, degree, k, rng) {
                return factors;
            }
        }
    }

    /// The trace to GF(p) of a random polynomial with `length` terms, modulo factors of this degree.
    fn random_trace(&mut self, degree: usize, length: usize, rng: &mut fastrand::Rng) -> Poly<K> {
        let k = &self.k.clone();
        let mut trace = Poly::zero();
        if degree == 1 {
            // Tr(b·x) separates roots, and keeps the conjugates of x in the field of the modulus.
            let (mut b, mut power) = (k.random(rng), Poly::x(k));
            for _ in 1..k.degree() {
                trace = trace.add(&power.scale(&b, k), k);
                (b, power) = (k.frobenius(&b), self.apply(&power));
            }
            return trace.add(&power.scale(&b, k), k);
        }
        let element = Poly::new((0..length).map(|_| k.random(rng)).collect(), k);
        for _ in 0..degree * k.degree() {
            trace = self.apply(&trace).add(&element, k);
        }
        trace
    }
}

/// The irreducible factors of a separable polynomial, least degree first.
struct Factors<K: FiniteField> {
    frobenius: Frobenius<K>,
    /// The product of the factors of degree above `degree`.
    rest: Poly<K>,
    degree: usize,
    /// x^(q^degree).
    power: Poly<K>,
    /// Products of factors of degree `degree` that are still to be split.
    pending: Vec<Poly<K>>,
    rng: fastrand::Rng,
}

impl<K: FiniteField> Factors<K> {
    fn new(f: Poly<K>, k: &K) -> Self {
        let (frobenius, rng) = (Frobenius::new(&f, k), fastrand::Rng::with_seed(0));
        Self { frobenius, rest: f, degree: 0, power: Poly::x(k), pending: Vec::new(), rng }
    }

    /// The product of the factors of the next degree that has any.
    fn next_degree(&mut self) -> Option<Poly<K>> {
        let k = &self.frobenius.k.clone();
        while self.rest.degree() >= 2 * (self.degree + 1) {
            self.degree += 1;
            self.power = self.frobenius.apply_fully(&self.power);
            let product = self.rest.gcd(&self.power.sub(&Poly::x(k), k), k);
            if product.degree() > 0 {
                self.rest = self.rest.quotient(&product, k);
                return Some(product);
            }
        }
        // What is left has no factor of up to half its degree.
        self.degree = self.rest.degree();
        (self.degree > 0).then(|| std::mem::replace(&mut self.rest, Poly::one(k)))
    }
}

impl<K: FiniteField> Iterator for Factors<K> {
    type Item = Poly<K>;

    fn next(&mut self) -> Option<Poly<K>> {
        let mut f = self.pending.pop().or_else(|| self.next_degree())?;
        while f.degree() > self.degree {
            let [smaller, larger] = self.frobenius.split(&f, self.degree, &mut self.rng);
            self.pending.push(larger);
            f = smaller;
        }
        Some(f)
    }
}

impl<K: FiniteField> Poly<K> {
    /// Two proper factors, the smaller first, if the values of `trace` tell its factors of this degree apart. They lie in GF(p).
    pub fn split_by_trace(&self, trace: &Self, degree: usize, k: &K, rng: &mut fastrand::Rng) -> Option<[Self; 2]> {
        // Where the factors outnumber GF(p), one value of the trace already picks some of them out.
        let has_many = k.small_characteristic() <= 2.max(self.degree() / degree - 1);
        let (exponent, trace) = (if has_many { UBig::ONE } else { k.characteristic() >> 1 }, trace.rem(self, k));
        // Its powers can be taken modulo the polynomial of its values, which lies over GF(p) and has one root for each factor.
        let powers = std::iter::successors(Some(Self::one(k)), |power| Some(power.mul_mod(&trace, self, k)));
        let powers = powers.map(|power| (0..self.degree()).map(|i| power.coefficient(i, k)).collect());
        let is_shorter = degree * k.degree() > 1 && exponent.bit_len() > LONG_EXPONENT_BITS.min(4 * self.degree());
        let values = is_shorter.then(|| minimal_polynomial(powers, k));
        (0..TRIES_OF_A_TRACE).find_map(|_| {
            let shift = Self::constant(k.random_scalar(rng), k);
            let power = match &values {
                Some(values) => {
                    let horner =
                        |sum: Self, c: &K::Elem| sum.mul_mod(&trace, self, k).add(&Self::constant(c.clone(), k), k);
                    Self::x(k).add(&shift, k).pow_mod(&exponent, values, k).0.iter().rev().fold(Self::zero(), horner)
                }
                None => trace.add(&shift, k).pow_mod(&exponent, self, k),
            };
            let factor = Some(self.gcd(&power.sub(&Self::one(k), k), k))
                .filter(|own| (1..self.degree()).contains(&own.degree()))?;
            let cofactor = self.quotient(&factor, k);
            Some(if factor.degree() <= cofactor.degree() { [factor, cofactor] } else { [cofactor, factor] })
        })
    }

    /// For a monic polynomial of positive degree.
    pub fn is_irreducible(&self, k: &K) -> bool {
        let mut factors = Factors::new(self.clone(), k);
        factors.next_degree();
        factors.degree == self.degree()
    }

    /// The degrees of the irreducible factors of a separable polynomial, least first. No factor is split off.
    pub fn factor_degrees(&self, k: &K) -> Vec<usize> {
        let (mut factors, mut degrees) = (Factors::new(self.monic(k), k), Vec::new());
        while let Some(product) = factors.next_degree() {
            degrees.extend(std::iter::repeat_n(factors.degree, product.degree() / factors.degree));
        }
        degrees
    }

    /// The distinct roots in `k` of a non-zero polynomial.
    pub fn roots(&self, k: &K) -> Vec<K::Elem> {
        let (f, x) = (self.monic(k), Self::x(k));
        let linear_part = if f.degree() <= 1 { f } else { f.gcd(&Frobenius::new(&f, k).apply_fully(&x).sub(&x, k), k) };
        let factors = (linear_part.degree() > 0).then(|| linear_part.equal_degree_factors(1, k));
        factors.into_iter().flatten().map(|factor| factor.root_of_linear(k)).collect()
    }

    /// The distinct monic irreducible factors of a non-zero polynomial, least degree first.
    /// Each is split off only when it is asked for.
    pub fn irreducible_factors(&self, k: &K) -> impl Iterator<Item = Self> + use<K> {
        Factors::new(self.radical(k), k)
    }

    /// The factors of a monic product of distinct irreducible polynomials of this degree.
    pub fn equal_degree_factors(&self, degree: usize, k: &K) -> impl Iterator<Item = Self> + use<K> {
        Factors { rest: Self::one(k), degree, pending: vec![self.clone()], ..Factors::new(self.clone(), k) }
    }
}
