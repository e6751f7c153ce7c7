//! A number field that contains another. Both are given over Q.

use super::reduction::is_surely_separable;
use super::traces::{from_power_sums, power_sums};
use super::{Number, NumberField, NumberPoly, Presentation, Span, Tidy};
use crate::algebra::inclusion::Inclusion;
use crate::algebra::{Field, Poly, Ring};
use crate::limits;

pub type Overfield = Inclusion<NumberField>;

impl Overfield {
    /// k(y) and y, for a root y of a monic irreducible polynomial. The generator is s·y + j·A, for the
    /// integral generator A of k and the least j that will do. In a large field s·y·A is tried before the sums: if y or A
    /// is a radical or a root of unity, its powers span almost all integers, and so numbers stay short.
    pub fn adjoining(f: &NumberPoly, k: &NumberField) -> (Self, Number) {
        if f.degree() == 1 {
            return (Self::identity(k), f.root_of_linear(k));
        }
        let scale = k.integral_scale(f, &[]);
        if k.degree() == 1 {
            let field = NumberField::new(&f.with_roots_scaled(&scale, k));
            let root = field.div(&field.generator(), &scale);
            return (Self::new(k, &field, &k.zero()), root);
        }
        let sums = power_sums(f, f.degree() + 1, k);
        let powers_of = |z: NumberPoly| {
            let powers = std::iter::successors(Some(Poly::one(k)), |power| Some(power.mul_mod(&z, f, k)));
            Vec::from_iter(powers.take(f.degree() * k.degree() + 1))
        };
        // Such a modulus is never printed.
        let is_large = k.has_high_degree() && f.degree() * k.degree() > limits::DEFINITION_DEGREE;
        let scale = if is_large {
            // An integer that clears an irrational denominator is its norm, whose powers would fill the modulus.
            if f.coefficients().iter().all(Number::is_rational) { scale } else { k.one() }
        } else {
            // The coordinates of f do not show all the integers that divide s·y, but its polynomial over Q does.
            let q = &NumberField::rationals();
            let own_sums = power_sums(&f.with_roots_scaled(&scale, k), f.degree() * k.degree() + 1, k);
            q.mul(&scale, &q.integral_scale(&from_power_sums(&k.traces(own_sums), q), &[]))
        };
        let with_generator = |z: NumberPoly| {
            let powers = powers_of(z);
            // The traces to k of yⁱ·zʲ, for all j.
            let sums = &sums;
            let relative =
                |i: usize| powers.iter().map(move |power| k.dot(power.coefficients().iter().zip(&sums[i..])));
            let presentation = Presentation::new(&k.traces(relative(0)))?;
            let image = presentation.element(&k.traces(relative(0).map(|trace| k.mul(&trace, &k.generator()))));
            let root = presentation.element(&k.traces(relative(1)));
            Some((Self::new(k, &presentation.field, &image), root))
        };
        let with_multiple = |j: usize| Poly::new(vec![k.times(j, &k.integral_generator()), scale.clone()], k);
        let product = is_large.then(|| Poly::monomial(k.mul(&scale, &k.integral_generator()), 1, k));
        let mut candidates = std::iter::once(with_multiple(0)).chain(product).chain((1..).map(with_multiple));
        candidates.find_map(with_generator).expect("all but finitely many multiples give a generator")
    }

    /// k(√x) and √x.
    pub fn with_square_root(x: &Number, k: &NumberField) -> (Self, Number) {
        match k.square_root(x) {
            Some(root) => (Self::identity(k), root),
            None => Self::adjoining(&Poly::power_minus(2, vec![x.clone()], k), k),
        }
    }

    /// The inverse of [`Self::raise`], by lifting, which is far quicker on long numbers than elimination.
    pub fn lower(&self, x: &Number) -> Option<Number> {
        if x.is_rational() {
            return Some(x.clone());
        }
        let span = Span::new(self.powers(), self.field.degree()).expect("the image has the degree of the base");
        span.express(x).map(|coordinates| Number::from_coordinates(&coordinates))
    }

    /// k over itself, on the simplest generator that its own and the candidates give. That one is an
    /// algebraic integer, and in degree 2 the square root of an integer.
    pub fn simplifying(k: &NumberField, candidates: &[Number]) -> Self {
        let q = &NumberField::rationals();
        if k.degree() == 1 {
            return Self::identity(k);
        }
        let own = Tidy::new(&k.modulus(), &[], q);
        // In a large field with a long modulus, each candidate costs seconds, and none is short.
        let is_worth_trying = k.degree() > 2 && !(k.has_high_degree() && own.length() > 64 * k.degree());
        let others = candidates.iter().filter(|x| is_worth_trying && !x.is_rational()).filter_map(|x| {
            let f = k.characteristic_polynomial(x);
            is_surely_separable(&f).then(|| (Tidy::new(&f, &[], q), x))
        });
        let Some((tidy, x)) =
            others.min_by_key(|(tidy, _)| tidy.length()).filter(|(tidy, _)| tidy.length() < own.length())
        else {
            let field = NumberField::new(&own.polynomial);
            let image = field.add(&field.div(&field.generator(), &own.scale), &own.shift);
            return Self::new(k, &field, &image);
        };
        let powers: Vec<_> = k.powers(&tidy.apply(x, k)).take(k.degree() + 1).collect();
        let presentation = Presentation::new(&k.traces(powers.iter().cloned())).expect("the polynomial is separable");
        let image = presentation.element(&k.traces(powers.iter().map(|power| k.mul(power, &k.generator()))));
        Self::new(k, &presentation.field, &image)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn the_root_is_one_and_the_base_comes_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &number_fields() {
            let f = Poly::new(vec![random_number(k, 20, &mut rng), k.integer(3), k.zero(), k.one()], k);
            let (over, root) = Overfield::adjoining(&f, k);
            let simpler = Overfield::simplifying(&over.field, std::slice::from_ref(&root));
            let (over, root) = (over.followed_by(&simpler), simpler.raise(&root));
            let l = &over.field;
            assert!(l.is_zero(&f.map(l, |c| over.raise(c)).evaluate(&root, l)));
            let x = random_number(k, 50, &mut rng);
            assert_eq!((over.lower(&over.raise(&x)), over.lower(&root)), (Some(x), None));
        }
    }
}
