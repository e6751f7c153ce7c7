//! A number field with a few roots adjoined, each under a letter of its own.

use std::sync::Arc;

use smallvec::SmallVec;

use super::traces::power_sums;
use super::{Number, NumberField, Overfield};
use crate::algebra::{Field, Poly, Ring};

/// The ring K[r₁, r₂, …]/(p₁, p₂, …), where pᵢ is monic in rᵢ, with coefficients in the letters before it. It is a
/// field if each pᵢ is irreducible. In any case, an identity in it holds for every solution of the equations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tower {
    pub base: NumberField,
    levels: Vec<Arc<Level>>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Level {
    /// rⁿ = Σ overflowᵢ·rⁱ, for the degree n of the equation.
    overflow: Vec<TowerElem>,
    /// The dimension over K of the ring before this letter.
    stride: usize,
}

/// The coefficients of the monomials r₁ⁱ·r₂ʲ⋯, at the positions i + n₁·(j + n₂·(…)), without zeros at the end. So an
/// element stays valid when a root is adjoined.
pub type TowerElem = SmallVec<[Number; 1]>;

type Factors<'a> = (&'a [Number], &'a [Number]);

fn trimmed(x: &[Number]) -> &[Number] {
    &x[..x.iter().rposition(|c| *c != Number::ZERO).map_or(0, |top| top + 1)]
}

impl Level {
    /// The terms (i, cᵢ) of x = Σ cᵢ·rⁱ that are not zero.
    fn terms<'a>(&self, x: &'a [Number]) -> impl Iterator<Item = (usize, &'a [Number])> + use<'a> {
        x.chunks(self.stride).map(trimmed).enumerate().filter(|(_, c)| !c.is_empty())
    }
}

impl Tower {
    pub fn new(base: &NumberField) -> Self {
        Self { base: base.clone(), levels: Vec::new() }
    }

    pub fn scalar(&self, c: &Number) -> TowerElem {
        self.of_coordinates(std::slice::from_ref(c))
    }

    pub fn of_coordinates(&self, coordinates: &[Number]) -> TowerElem {
        trimmed(coordinates).iter().cloned().collect()
    }

    /// The number of letters.
    pub fn height(&self) -> usize {
        self.levels.len()
    }

    /// The dimension over K.
    pub fn degree(&self) -> usize {
        self.levels.last().map_or(1, |top| top.stride * top.overflow.len())
    }

    /// The root that has this number, from 0.
    pub fn root(&self, letter: usize) -> TowerElem {
        std::iter::repeat_n(Number::ZERO, self.levels[letter].stride).chain(self.one()).collect()
    }

    /// The polynomial of that root.
    pub fn equation(&self, letter: usize) -> Poly<Self> {
        let overflow = &self.levels[letter].overflow;
        Poly::power_minus(overflow.len(), overflow.clone(), self)
    }

    /// The exponents of the letters in the monomial at this position.
    pub fn exponents(&self, position: usize) -> Vec<usize> {
        self.levels.iter().map(|level| position / level.stride % level.overflow.len()).collect()
    }

    /// A root of a monic polynomial. It takes a new letter unless the degree is 1.
    pub fn adjoin(&mut self, equation: &Poly<Self>) -> TowerElem {
        let mut overflow: Vec<_> = equation.coefficients()[..equation.degree()].iter().map(|c| self.neg(c)).collect();
        if overflow.len() == 1 {
            return overflow.remove(0);
        }
        self.levels.push(Arc::new(Level { overflow, stride: self.degree() }));
        self.root(self.height() - 1)
    }

    pub fn adjoin_square_root(&mut self, square: TowerElem) -> TowerElem {
        self.adjoin(&Poly::power_minus(2, vec![square], self))
    }

    /// For irreducible equations: the tower as a field on one generator over Q, and the roots in that.
    pub fn as_field(&self) -> (Overfield, Vec<Number>) {
        (0..self.height()).fold((Overfield::identity(&self.base), Vec::new()), |(over, roots), letter| {
            let equation = self.equation(letter).map(&over.field, |c| self.value(c, &over, &roots));
            let (step, root) = Overfield::adjoining(&equation, &over.field);
            (over.followed_by(&step), roots.iter().map(|earlier| step.raise(earlier)).chain([root]).collect())
        })
    }

    /// The value of x at a solution of the equations in a larger field, by Horner's rule in the last letter.
    pub fn value(&self, x: &[Number], over: &Overfield, roots: &[Number]) -> Number {
        let Some(letter) = self.last_letter(x.len()) else { return x.first().map_or(Number::ZERO, |c| over.raise(c)) };
        let (l, coefficients) = (&over.field, x.chunks(self.levels[letter].stride));
        coefficients.rev().fold(l.zero(), |sum, c| l.add(&l.mul(&sum, &roots[letter]), &self.value(c, over, roots)))
    }

    /// The number of the last letter that a list of this length can hold; `None` for a scalar.
    fn last_letter(&self, length: usize) -> Option<usize> {
        self.levels.iter().rposition(|level| level.stride < length)
    }

    fn combined(
        &self,
        a: &[Number],
        b: &[Number],
        operation: fn(&NumberField, &Number, &Number) -> Number,
    ) -> TowerElem {
        let zero = Number::ZERO;
        let entry = |i| operation(&self.base, a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
        let mut result: TowerElem = (0..a.len().max(b.len())).map(entry).collect();
        result.truncate(trimmed(&result).len());
        result
    }

    /// As polynomials in the last letter r. From the top down, the coefficient c of rᵐ for m ≥ n is replaced by the
    /// terms c·overflowᵢ·rᵐ⁻ⁿ⁺ⁱ. No factor is zero.
    fn sum_of_products(&self, pairs: &[Factors<'_>]) -> TowerElem {
        let longest = pairs.iter().map(|(a, b)| a.len().max(b.len())).max().unwrap_or(0);
        let Some(letter) = self.last_letter(longest) else {
            let sum = self.base.dot(pairs.iter().map(|(a, b)| (&a[0], &b[0])));
            return if sum == Number::ZERO { TowerElem::new() } else { [sum].into() };
        };
        let level = &*self.levels[letter];
        let n = level.overflow.len();
        let mut products: SmallVec<[(usize, Factors<'_>); 12]> = SmallVec::new();
        for (a, b) in pairs {
            for (i, left) in level.terms(a) {
                products.extend(level.terms(b).map(|(j, right)| (i + j, (left, right))));
            }
        }
        products.sort_unstable_by_key(|(exponent, _)| *exponent);
        let top = products.last().map_or(0, |(exponent, _)| *exponent);
        let (mut result, mut high) = (TowerElem::new(), SmallVec::<[(usize, TowerElem); 2]>::new());
        for m in (0..=top).rev() {
            let own = products.drain(products.partition_point(|(exponent, _)| *exponent < m)..).map(|(_, pair)| pair);
            let carried = high.iter().filter_map(|(exponent, c)| {
                let factor = level.overflow.get((m + n).checked_sub(*exponent)?).filter(|factor| !factor.is_empty())?;
                Some((&c[..], &factor[..]))
            });
            let coefficient = self.sum_of_products(&own.chain(carried).collect::<SmallVec<[_; 8]>>());
            match coefficient {
                zero if zero.is_empty() => {}
                c if m >= n => high.push((m, c)),
                c => {
                    result.resize(result.len().max(m * level.stride + c.len()), Number::ZERO);
                    result[m * level.stride..].iter_mut().zip(c).for_each(|(position, c)| *position = c);
                }
            }
        }
        result
    }

    /// An element whose product with b lies in the ring before this letter, by Faddeev and Le Verrier's recursion
    /// B₀ = 1, Bᵢ = b·Bᵢ₋₁ − Tr(b·Bᵢ₋₁)/i. By the theorem of Cayley and Hamilton, b·Bₙ₋₁ is ± the norm of b.
    fn cofactor(&self, b: &TowerElem, letter: usize) -> TowerElem {
        let trace = self.trace_from(letter);
        (1..self.levels[letter].overflow.len() as u64).fold(self.one(), |cofactor, i| {
            let product = self.mul(b, &cofactor);
            self.sub(&product, &trace(&product).iter().map(|c| self.base.div(c, &self.base.natural(i))).collect())
        })
    }

    /// The trace from the ring that ends with this letter to the one before it.
    pub(super) fn trace_from(&self, letter: usize) -> impl Fn(&TowerElem) -> TowerElem {
        let level = &*self.levels[letter];
        let traces_of_powers = power_sums(&self.equation(letter), level.overflow.len(), self);
        move |x| {
            let terms = level.terms(x).map(|(j, c)| (c, &traces_of_powers[j][..]));
            self.sum_of_products(&terms.filter(|(_, trace)| !trace.is_empty()).collect::<Vec<_>>())
        }
    }
}

impl Ring for Tower {
    type Elem = TowerElem;

    fn small_characteristic(&self) -> usize {
        usize::MAX
    }

    fn substitutes_by_sums_from(&self) -> usize {
        self.base.substitutes_by_sums_from()
    }

    fn zero(&self) -> TowerElem {
        TowerElem::new()
    }

    fn natural(&self, n: u64) -> TowerElem {
        self.scalar(&self.base.natural(n))
    }

    fn is_zero(&self, a: &TowerElem) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &TowerElem, b: &TowerElem) -> TowerElem {
        self.combined(a, b, NumberField::add)
    }

    fn sub(&self, a: &TowerElem, b: &TowerElem) -> TowerElem {
        self.combined(a, b, NumberField::sub)
    }

    fn mul(&self, a: &TowerElem, b: &TowerElem) -> TowerElem {
        match (&a[..], &b[..]) {
            ([], _) | (_, []) => TowerElem::new(),
            ([scalar], other) | (other, [scalar]) => other.iter().map(|c| self.base.mul(scalar, c)).collect(),
            pair => self.sum_of_products(&[pair]),
        }
    }

    fn try_div(&self, a: &TowerElem, b: &TowerElem) -> Option<TowerElem> {
        if let Some(letter) = self.last_letter(b.len()) {
            let cofactor = self.cofactor(b, letter);
            return self.try_div(&self.mul(a, &cofactor), &self.mul(b, &cofactor));
        }
        let (k, divisor) = (&self.base, b.first()?);
        // A quotient is often far shorter than the inverse of its divisor.
        let is_one_term = a.iter().filter(|c| !k.is_zero(c)).count() <= 1;
        Some(if is_one_term || k.has_high_degree() {
            a.iter().map(|c| k.div(c, divisor)).collect()
        } else {
            self.mul(a, &[k.inv(divisor)].into())
        })
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a TowerElem, &'a TowerElem)>) -> TowerElem {
        if self.levels.is_empty() {
            return self.scalar(&self.base.dot(pairs.filter_map(|(a, b)| a.first().zip(b.first()))));
        }
        let pairs = pairs.filter(|(a, b)| !a.is_empty() && !b.is_empty()).map(|(a, b)| (&a[..], &b[..]));
        self.sum_of_products(&pairs.collect::<SmallVec<[_; 8]>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::assert_ring;
    use crate::testing::*;

    #[test]
    fn a_tower_is_a_ring_in_which_the_equations_hold() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &number_fields()[..3] {
            let mut ring = Tower::new(k);
            let mut random = |ring: &Tower| (0..ring.degree()).map(|_| random_number(k, 3, rng)).collect::<TowerElem>();
            for degree in [3, 1, 2, 2] {
                let equation = Poly::power_minus(degree, (0..degree).map(|_| random(&ring)).collect(), &ring);
                let root = ring.adjoin(&equation);
                assert!(ring.is_zero(&equation.evaluate(&root, &ring)));
            }
            let [a, b] = [random(&ring), ring.add(&ring.root(0), &ring.root(2))];
            assert_eq!(ring.try_div(&ring.mul(&a, &b), &b).as_ref(), Some(&a));
            assert_ring(&ring, &[a, b, ring.root(1), ring.zero()]);
        }
    }

    #[test]
    fn a_zero_divisor_is_no_unit() {
        let mut ring = Tower::new(&NumberField::rationals());
        let [r, s] = [2, 8].map(|square| ring.adjoin_square_root(ring.natural(square)));
        assert_eq!(ring.try_div(&ring.one(), &ring.sub(&s, &ring.double(&r))), None);
    }
}
