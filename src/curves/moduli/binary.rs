//! Random curves in characteristic 2.
//!
//! A curve with a given group is w² + w = x·S(x) + ρ(J(x)), where J generates the group's invariants and S is
//! additive; see `kinds/binary_families.rs`. Its poles are drawn to fit a family, and misses are thrown away.

use super::sampling::{Goal, not_found};
use crate::algebra::finite::Additive;
use crate::algebra::integer::draw_below;
use crate::algebra::{FiniteField, Fit as _, Gf, Poly, Ring};
use crate::curves::curve::binary::smooth_model;
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::kinds::{BinaryFamily, Kind};
use crate::curves::search::artin_schreier::reduced_group;
use crate::error::Result;
use crate::stop;

/// A family is left out if so many draws give no curve that fits.
const TRIES: usize = 200;
/// If none is left, so many draws are made from the smaller families.
const LAST_TRIES: usize = 1000;

pub struct BinarySampler {
    k: Gf,
    weight: usize,
    goal: Goal,
    /// With none, any curve is drawn.
    families: Vec<BinaryFamily>,
}

impl BinarySampler {
    pub fn new(k: &Gf, weight: usize, goal: &Goal) -> Result<Self> {
        let (mut sampler, kinds) =
            (Self { k: k.clone(), weight, goal: goal.clone(), families: Vec::new() }, &goal.kinds);
        let Some(&name) = kinds.first() else { return Ok(sampler) };
        let mut rng = fastrand::Rng::with_seed(0);
        for family in BinaryFamily::all(weight).into_iter().filter(|family| kinds.contains(&family.group.kind)) {
            let found = (0..TRIES).find_map(|_| sampler.member(Some(&family), &mut rng).transpose()).transpose()?;
            sampler.families.extend(found.map(|_| family));
        }
        // Over a tiny field, the largest family may have no member with just this group.
        if sampler.families.is_empty() {
            let families = BinaryFamily::of_kinds(kinds, weight);
            for family in families.iter().rev().cycle().take(LAST_TRIES) {
                if sampler.member(Some(family), &mut rng)?.is_some() {
                    sampler.families.push(family.clone());
                    break;
                }
            }
        }
        if sampler.families.is_empty() {
            return Err(not_found(
                name,
                &format!("none of {LAST_TRIES} draws from its families over this field has it"),
            ));
        }
        Ok(sampler)
    }

    fn random(&self, degree: usize, rng: &mut fastrand::Rng) -> Poly<Gf> {
        Poly::new((0..=degree).map(|_| self.k.random(rng)).collect(), &self.k)
    }

    /// A monic additive polynomial of degree 2^m, whose exponents are `residue` modulo n.
    fn additive(&self, m: u32, n: usize, residue: usize, rng: &mut fastrand::Rng) -> Poly<Gf> {
        let k = &self.k;
        let lower = (0..m).filter(|j| (1 << j) % n == residue % n).map(|j| Poly::monomial(k.random(rng), 1 << j, k));
        lower.fold(Poly::monomial(k.one(), 1 << m, k), |sum, term| sum.add(&term, k))
    }

    /// [A, B], with the first short orbit where B = 0, and the second where A = 0.
    fn pencil(&self, kind: Kind, additive: &Poly<Gf>) -> [Poly<Gf>; 2] {
        let k = &self.k;
        let power = |n| Poly::monomial(k.one(), n, k);
        match kind {
            Kind::Affine { n, .. } => [additive.pow(n, k), power(0)],
            Kind::Dihedral(n) => [power(2 * n).add(&power(0), k), power(n)],
            Kind::Linear { m, .. } => {
                let (r, line) = (1 << m, power(1 << m).add(&power(1), k));
                [line.pow(r - 1, k).add(&power(0), k).pow(r + 1, k), line.pow(r * (r - 1), k)]
            }
            _ => [power(kind.order().fit()), power(0)],
        }
    }

    /// [f, h], not yet smooth.
    fn equation(&self, family: &BinaryFamily, rng: &mut fastrand::Rng) -> [Poly<Gf>; 2] {
        let (k, kind, m) = (&self.k, family.group.kind, family.group.dimension());
        let n = if let Kind::Affine { n, .. } = kind { n } else { 1 };
        let (mut additive, mut twist) = (self.additive(m, n, 1, rng), Poly::zero());
        // The order of the pole of ρ that gives a pole of order d at an orbit of this length.
        let order_in_rho = |[length, d]: [usize; 2]| {
            let stabiliser = kind.stabiliser(length);
            let wild = 1 << stabiliser.trailing_zeros();
            if d == 0 || d - 1 <= wild && d > 1 && wild > 1 { 0 } else { ((d - 1) / wild + 1) / (stabiliser / wild) }
        };
        let mut orders = [0, 1].map(|i| family.short_orbits.get(i).copied().map_or(0, order_in_rho));
        let d = family.short_orbits[0][1];
        if matches!(kind, Kind::Affine { .. }) && d > 1 && d - 1 <= 1 << m {
            // The translations of x·S(x) are the roots of S^(2ʲ) plus its adjoint. Those of L must be among them.
            let j = (d - 1).ilog2();
            let s = self.additive(j, n, n - 1, rng);
            let coefficient = |i: u32, power: u32| k.pow(&s.coefficient(1 << i, k), 1 << power);
            let terms = (1..=j).flat_map(|i| [(coefficient(i, j), j + i), (coefficient(i, j - i), j - i)]);
            let all = terms.fold(Poly::zero(), |sum, (c, power)| sum.add(&Poly::monomial(c, 1 << power, k), k));
            if m == 2 * j {
                additive = all.monic(k);
            } else if !all.div_rem_sparse(&additive, k).1.is_zero() {
                // Without further poles L does not occur. With them, it is made from rational translations.
                let rational = Additive::new(&all, k).on_field(k).kernel;
                if family.long_orbits + orders[1] > 0 && (n > 1 || rational.len() < m as usize) {
                    return [Poly::zero(), Poly::one(k)];
                }
                additive = rational.iter().take(m as usize).fold(Poly::x(k), |l, root| l.with_additive_root(root, k));
            }
            (twist, orders[0]) = (s.mul(&Poly::x(k), k), 0);
        }
        let bottom = self.random(family.long_orbits, rng).mul(&Poly::monomial(k.one(), orders[1], k), k);
        let degree = family.long_orbits + orders[0] + orders[1];
        let pencil = self.pencil(kind, &additive).map(|member| Form::new(member, kind.order().fit()));
        let pulled_back = |g: &Poly<Gf>| Form::new(g.clone(), degree).pulled_back(&pencil, k).poly;
        let h = pulled_back(&bottom);
        let is_inseparable = m > 0 && k.is_zero(&additive.coefficient(1, k));
        let top = pulled_back(&self.random(degree, rng)).add(&twist.mul(&h, k), k);
        let [top, h] = match self.wild_poles(family, rng) {
            Some([own_top, own_h]) => [top.mul(&own_h, k).add(&own_top.mul(&h, k), k), h.mul(&own_h, k)],
            None => [top, h],
        };
        [if is_inseparable { Poly::zero() } else { top.mul(&h, k) }, h]
    }

    /// A fraction with the poles of order 1 or 3 at the fixed points of involutions, which ρ cannot give: a simple pole
    /// of ρ has a residue c + √c there, which is only half of the field, and its next pole has order 5.
    ///
    /// In a coordinate t where the involution is t ↦ t + 1, the pole is c·t or t³ + c·t. The fraction is the sum of
    /// those over the orbit.
    fn wild_poles(&self, family: &BinaryFamily, rng: &mut fastrand::Rng) -> Option<[Poly<Gf>; 2]> {
        let k = &self.k;
        let c = Poly::constant(k.random(rng), k);
        let power = |n| Poly::monomial(k.one(), n, k);
        match (family.group.kind, &family.short_orbits[..]) {
            (Kind::Affine { n: 1, .. }, [[_, 1]]) => Some([c.mul(&power(1), k), power(0)]),
            (Kind::Dihedral(n), [_, [_, d @ (1 | 3)]]) => {
                // Here t = 1/(x + 1). The sum over the rotations keeps the terms whose exponent n divides.
                let bottom = power(n).add(&power(0), k);
                let cube = bottom.quotient(&Poly::linear(&k.one(), k), k).pow(3, k);
                let kept = Poly::new(cube.coefficients().iter().step_by(n).cloned().collect(), k).inflated(n, k);
                Some(if *d == 1 { [c, bottom] } else { [kept.add(&c.mul(&bottom.pow(2, k), k), k), bottom.pow(3, k)] })
            }
            // Rotations of order 3 leave x³ + 1/(x⁴ + x)³.
            (Kind::Linear { m: 2, .. }, [[_, 3], _]) => {
                let bottom = power(4).add(&power(1), k).pow(3, k);
                Some([power(3).mul(&bottom, k).add(&power(0), k), bottom])
            }
            _ => None,
        }
    }

    /// `None` if the draw has the wrong genus or group.
    fn member(&self, family: Option<&BinaryFamily>, rng: &mut fastrand::Rng) -> Result<Option<Model<Gf>>> {
        stop::check();
        let k = &self.k;
        let [f, h] = match family.map(|family| self.equation(family, rng)) {
            None => [self.random(2 * self.weight, rng), self.random(self.weight, rng)],
            Some([f, h]) if h.is_zero() || f.derivative(k).is_zero() && h.degree() == 0 || f.is_zero() => {
                return Ok(None);
            }
            Some([f, h]) => smooth_model(f, h, k).0,
        };
        let Some(model) = Model::new(f, h, "a", k).ok().filter(|model| model.h.degree == self.weight) else {
            return Ok(None);
        };
        Ok((!self.goal.is_exact || reduced_group(&model, &mut k.clone())?.order() == self.goal.order())
            .then_some(model))
    }

    /// A curve in random coordinates.
    pub fn draw(&self, rng: &mut fastrand::Rng) -> Result<Model<Gf>> {
        let k = &self.k;
        loop {
            let family = (!self.families.is_empty()).then(|| &self.families[draw_below(self.families.len(), rng)]);
            let change = Mobius([(); 4].map(|()| k.random(rng)));
            match self.member(family, rng)? {
                Some(model) if family.is_none() => return Ok(model),
                Some(Model { f, h }) if !k.is_zero(&change.determinant(k)) => {
                    let u = Form::new(self.random(self.weight, rng), self.weight);
                    let f = f.add(&u.mul(&u.add(&h, k), k), k);
                    return Ok(Model { f: f.substitute(&change, k), h: h.substitute(&change, k) });
                }
                _ => {}
            }
        }
    }
}
