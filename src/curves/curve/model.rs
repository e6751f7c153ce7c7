//! A hyperelliptic curve, on the equation that the user gave.

use super::form::Form;
use super::map::Map;
use super::mobius::Mobius;
use crate::algebra::poly::is_separable;
use crate::algebra::{Field, Formula, Poly, Printable, Ring};
use crate::error::{Error, Result};

/// The smooth curve y² + h·y = f of genus g ≥ 2, with forms h of degree g + 1 and f of degree 2g + 2.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Model<K: Ring> {
    pub f: Form<K>,
    pub h: Form<K>,
}

/// f + h²/4, outside characteristic 2.
pub fn complete_square<K: Field>(f: &Poly<K>, h: &Poly<K>, k: &K) -> Poly<K> {
    if h.is_zero() { f.clone() } else { f.add(&h.mul(h, k).scale(&k.inv(&k.natural(4)), k), k) }
}

impl<K: Ring> Model<K> {
    /// y² = F, for a separable form of even degree.
    pub fn of_form(form: Form<K>) -> Self {
        Self { h: Form::new(Poly::zero(), form.degree / 2), f: form }
    }

    pub fn genus(&self) -> usize {
        self.h.degree - 1
    }

    /// The form F = f + h²/4 whose roots are the branch points, outside characteristic 2. The curve
    /// is Y² = F, with Y = y + h/2.
    pub fn branch_form(&self, k: &K) -> Form<K>
    where
        K: Field,
    {
        Form::new(complete_square(&self.f.poly, &self.h.poly, k), self.f.degree)
    }

    /// 4f + h², which is integral when the equation is.
    pub fn four_branch_forms(&self, k: &K) -> Form<K> {
        let f = self.f.scale(&k.natural(4), k);
        if self.h.poly.is_zero() { f } else { f.add(&self.h.pow(2, k), k) }
    }

    /// A map between the equations Y² = F of this curve and `target`, on their own equations:
    /// y′ + H′/2 = e·(y + H/2) gives u = (e·H − H′∘M)/2.
    pub fn restore_h(&self, map: Map<K>, target: &Self, k: &K) -> Map<K> {
        if map.matrix == Mobius::identity(k)
            && map.e == k.integer(-1)
            && (std::ptr::eq(self, target) || self.h == target.h)
        {
            return Map { u: self.h.scale(&map.e, k), ..map };
        }
        let twice_u = self.h.scale(&map.e, k).sub(&target.h.substitute_in_ring(&map.matrix, k), k);
        let half = || k.try_div(&k.one(), &k.natural(2)).expect("the characteristic is not 2");
        let u = if twice_u.poly.is_zero() { twice_u } else { twice_u.scale(&half(), k) };
        Map { u, ..map }
    }

    /// The equation (F∘M, H∘M), which (M, 1, 0) takes to this one.
    pub fn moved(&self, matrix: &Mobius<K>, k: &K) -> Self
    where
        K: Field,
    {
        Self { f: self.f.substitute(matrix, k), h: self.h.substitute(matrix, k) }
    }

    /// Whether y is a root of the equation above the point (x : z).
    pub fn has_point(&self, vector: &[K::Elem; 2], y: &K::Elem, k: &K) -> bool {
        k.mul(y, &k.add(y, &self.h.evaluate(vector, k))) == self.f.evaluate(vector, k)
    }

    /// The image under an embedding of fields.
    pub fn map<L: Ring>(&self, l: &L, image: impl Fn(&K::Elem) -> L::Elem) -> Model<L> {
        Model { f: self.f.map(l, &image), h: self.h.map(l, &image) }
    }
}

impl<K: Printable> Model<K> {
    /// Refuses an equation that is singular or has genus below 2. `generator` names the field's, for messages.
    pub fn new(f: Poly<K>, h: Poly<K>, generator: &str, k: &K) -> Result<Self> {
        if k.small_characteristic() == 2 {
            let weight = super::binary::weight_of_smooth(&f, &h, generator, k)?;
            return Ok(Self { f: Form::new(f, 2 * weight), h: Form::new(h, weight) });
        }
        let name = if h.is_zero() { "f" } else { "h^2 + 4*f" };
        let branch = complete_square(&f, &h, k);
        let degree = branch.degree();
        if branch.is_zero() {
            return Err(Error::input(format!("the curve is singular: {name} is zero in this field")));
        }
        if degree > 0 && !is_separable(branch.coefficients(), k) {
            let repeated = branch.gcd(&branch.derivative(k), k).radical(k).formula("x", generator, k);
            return Err(Error::input(format!("the curve is singular: {name} has the repeated factor {repeated}")));
        }
        if degree < 5 {
            let genus = degree.saturating_sub(1) / 2;
            let modulo = match k.small_characteristic() {
                usize::MAX => String::new(),
                p => format!(" modulo {p}"),
            };
            return Err(Error::input(format!(
                "the genus is {genus}, and must be at least 2: {name} has degree {degree}{modulo}, and needs 5 or more"
            )));
        }
        let weight = degree.div_ceil(2);
        if h.degree() > weight {
            return Err(Error::input(format!(
                "the model is singular at infinity: h has degree {}, above g + 1 = {weight}; give y^2 = h^2 + 4*f instead",
                h.degree()
            )));
        }
        Ok(Self { f: Form::new(f, 2 * weight), h: Form::new(h, weight) })
    }

    /// The two sides of the equation.
    pub fn formulas(&self, generator: &str, k: &K) -> [Formula; 2] {
        let [f, h] = [&self.f, &self.h].map(|form| form.poly.formula("x", generator, k));
        [Formula::sum([Formula::symbol("y").pow(2), h.times(Formula::symbol("y"))]), f]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::testing::*;

    #[test]
    fn a_restored_map_takes_points_to_points() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            let matrix = random_matrix(k, &mut rng);
            let target = Model { f: random_form(8, k, &mut rng), h: random_form(4, k, &mut rng) };
            // The source has the branch form F′∘M/4, so e = 2.
            let h = random_form(4, k, &mut rng);
            let f = target.branch_form(k).substitute(&matrix, k).sub(&h.mul(&h, k), k).scale(&k.inv(&k.natural(4)), k);
            let source = Model { f, h };
            let map = source.restore_h(Map::diagonal(matrix, k.natural(2), 4), &target, k);
            let mut k = k.clone();
            let x = k.random(&mut rng);
            let [f, h] = [&source.f, &source.h].map(|form| form.poly.evaluate(&x, &k));
            let y = k.adjoin_root(&Poly::new(vec![k.neg(&f), h, k.one()], &k)).unwrap();
            let (x, y) = map.apply(&Some(x), &y, &k);
            assert!(target.has_point(&crate::curves::curve::homogeneous(&x, &k), &y, &k));
        }
    }
}
