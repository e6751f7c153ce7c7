//! Isomorphisms and twists of curves with one branch point, over the given field alone. The notation is that of
//! `one_point.rs`.

use super::affine::{affine_matrix, scalings};
use super::lift::odd_part;
use super::one_point::{OnePoint, Sparse, condition, degree_of_roots, is_affine, linear_equation, shifts};
use crate::algebra::finite::Additive;
use crate::algebra::finite::radicals::{cyclotomic_degree, solutions};
use crate::algebra::integer::gcd;
use crate::algebra::{Field, FiniteField, Fit as _, Gf, GfElem, Poly, PureEquation, Ring};
use crate::curves::curve::{Mobius, Model};
use crate::error::Result;

/// The curve w² + w = A(t), up to its quadratic twist.
pub struct OddPart {
    k: Gf,
    /// The coordinate is x = frame(t).
    frame: Mobius<Gf>,
    part: Poly<Gf>,
}

/// The odd parts A(λt + β) of the twists, where A has its centre at 0.
pub struct TwistedParts {
    k: Gf,
    centred: Poly<Gf>,
    pub rotations: usize,
}

impl OddPart {
    /// `None` if the curve has several branch points.
    pub fn new(model: &Model<Gf>, k: &Gf) -> Option<Self> {
        let [(_, point)] = &model.h.squarefree_parts(k)[..] else { return None };
        let frame = (point.degree == 1)
            .then(|| Mobius::towards(&(point.poly.degree() == 1).then(|| point.poly.root_of_linear(k)), k))?;
        Some(Self { k: k.clone(), part: odd_part(&model.moved(&frame, k), k), frame })
    }

    pub fn group(&self) -> OnePoint {
        OnePoint::new(self.frame.clone(), &self.part, &self.k)
    }

    /// Whether the two are isomorphic over the closure. Only α needs a field.
    pub fn is_equivalent(&self, target: &Self) -> Result<bool> {
        let (parts, l) = ([&self.part, &target.part], &mut self.k.clone());
        Ok(scalings(parts, l)?.iter().any(|alpha| linear_equation(&shifts(parts, alpha, l), l).is_some()))
    }

    /// For each rational α that has a rational β: the matrix of one, and then those of its sums with a basis of the
    /// rational translations.
    pub fn matrices_towards<'a>(&'a self, target: &'a Self) -> impl Iterator<Item = Vec<Mobius<Gf>>> {
        let (k, parts) = (&self.k, [&self.part, &target.part]);
        let leading_terms =
            PureEquation { exponent: self.part.degree(), value: k.div(&parts[0].leading(k), &parts[1].leading(k)) };
        solutions(k, &leading_terms).into_iter().filter_map(move |alpha| {
            let (additive, constant) = linear_equation(&shifts(parts, &alpha, k), k)?;
            let on_field = additive.on_field(k);
            let beta = k.modulo_span(&on_field.preimage(&constant)?, &on_field.kernel);
            let matrix = |v: &GfElem| {
                target.frame.compose(&affine_matrix(&alpha, &k.add(&beta, v), k), k).compose(&self.frame.inverse(k), k)
            };
            Some([k.zero()].iter().chain(&on_field.kernel).map(matrix).collect())
        })
    }

    /// A multiple of the degree of a field with all isomorphisms to this curve. The field of V and of all α has each β
    /// in its quadratic extension, and each map in the next.
    pub fn degree_of_all_isomorphisms(&self) -> Result<u128> {
        let (k, d) = (&self.k, self.part.degree());
        let of_translations = degree_of_roots(&self.group().additive, k)?;
        Ok(4 * (of_translations / gcd(of_translations, k.degree())) as u128 * (d * cyclotomic_degree(k, d)) as u128)
    }

    pub fn twisted_parts(&self) -> TwistedParts {
        let (k, group) = (&self.k, self.group());
        let centred = match linear_equation(&group.centres, k) {
            Some((additive, constant)) => translated(&self.part, &additive, &constant, k),
            None => self.part.clone(),
        };
        TwistedParts { k: k.clone(), centred, rotations: group.rotations }
    }
}

impl TwistedParts {
    /// That with λⁿ = t, and with L(β) = b for the additive polynomial L of its translations. Only the class of b
    /// modulo the values of L matters, so the least member of that is taken.
    pub fn with(&self, t: &GfElem, b: &GfElem) -> Poly<Gf> {
        let k = &self.k;
        let lowest = self.centred.coefficients().iter().position(|c| !k.is_zero(c)).expect("there is a pole");
        let scaled = self.centred.twisted(self.rotations, t, k).scale(&k.pow(t, (lowest / self.rotations) as u64), k);
        let (additive, _) = linear_equation(&shifts([&scaled; 2], &k.one(), k), k).expect("0 is a shift");
        let [least, _] = additive.on_field(k).eliminate(b);
        translated(&scaled, &additive, &least, k)
    }
}

/// The odd part of A(t + β), where Σ cⱼ·β^(2ʲ) = `constant`. Those β must differ by translations of A. Then the result
/// is the same for all, so each coefficient is a constant modulo that equation.
fn translated(part: &Poly<Gf>, additive: &Additive, constant: &GfElem, k: &Gf) -> Poly<Gf> {
    let mut image = vec![k.zero(); part.degree() + 1];
    for i in (1..=part.degree()).step_by(2) {
        let (power, squarings) = condition([&Poly::zero(), part], &k.one(), i, k);
        image[i] = (0..squarings).fold(value_at_roots(&power, additive, constant, k), |c, _| k.pth_root(&c));
    }
    Poly::new(image, k)
}

/// The constant term of the remainder of f by the equation. That has the degree 2^m, which may be far too high to write
/// out. But then f is a constant plus an additive polynomial, and so are all its partial remainders.
fn value_at_roots(f: &Sparse, additive: &Additive, constant: &GfElem, k: &Gf) -> GfElem {
    let terms = additive.0.iter().enumerate().map(|(j, c)| (1u64 << j, c)).chain([(0, constant)]);
    let (degree, leading) = (1u64 << additive.dimension(), &additive.0[additive.dimension()]);
    if !is_affine(f) {
        let modulus = terms.fold(Poly::zero(), |sum, (e, c)| sum.add(&Poly::monomial(c.clone(), e.fit(), k), k));
        let term = |(e, c): (&u64, &GfElem)| k.mul(c, &Poly::x(k).pow_mod(&(*e).into(), &modulus, k).coefficient(0, k));
        return f.iter().fold(k.zero(), |sum, each| k.add(&sum, &term(each)));
    }
    let mut rest = f.clone();
    while let Some((top, c)) =
        rest.last_key_value().filter(|(top, _)| **top >= degree).map(|(top, c)| (*top, c.clone()))
    {
        let power = top / degree;
        let factor = k.div(&c, &k.pow(leading, power));
        for (e, own) in terms.clone() {
            let slot = rest.entry(e * power).or_default();
            *slot = k.add(slot, &k.mul(&factor, &k.pow(own, power)));
        }
        rest.remove(&top);
    }
    rest.remove(&0).unwrap_or_default()
}
