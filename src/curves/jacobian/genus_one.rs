//! The Jacobian of a curve y² + h·y = f of genus 1, and the map to it from a rational point, in any characteristic.

use dashu_int::UBig;

use crate::algebra::finite::radicals::sqrt;
use crate::algebra::integer::{Factoring, gcd};
use crate::algebra::{AnyElem, AnyField, Field, FiniteField, Fit as _, Number, Poly, Printable, Ring};
use crate::curves::curve::{Form, LinePoint, Map, Mobius, Model, homogeneous};
use crate::curves::models::minimal_weierstrass;

/// Over Q, points are sought among the fractions x whose parts are at most this; over a number field, among such integers.
const HEIGHT_BOUND: i64 = 12;
const NUMBER_FIELD_BOUND: i64 = 2;

/// y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆, by a₁, a₂, a₃, a₄ and a₆.
type Coefficients = [AnyElem; 5];

/// The map (x, y) ↦ (X/D², Y/D³), for a linear D. Each of X and Y is its term without y, and its coefficient of y.
#[derive(Clone, Debug)]
pub struct PlaneMap {
    pub denominator: Poly<AnyField>,
    pub images: [[Poly<AnyField>; 2]; 2],
}

#[derive(Clone, Debug)]
pub struct GenusOne {
    /// Those of the Jacobian; over Q, of its reduced minimal equation.
    pub coefficients: Coefficients,
    pub j: AnyElem,
    /// Onto that equation, if a rational point is known.
    pub map: Option<PlaneMap>,
    /// Over Q: a number that may keep the equation from being minimal.
    pub unfactored: Option<UBig>,
}

/// c₄ and c₆, and the discriminant (Silverman, *The Arithmetic of Elliptic Curves*, section III.1).
fn invariants([a1, a2, a3, a4, a6]: &Coefficients, k: &AnyField) -> [AnyElem; 3] {
    let b2 = &k.sum_of_terms(&[(1, &[a1, a1]), (4, &[a2])]);
    let b4 = &k.sum_of_terms(&[(1, &[a1, a3]), (2, &[a4])]);
    let b6 = &k.sum_of_terms(&[(1, &[a3, a3]), (4, &[a6])]);
    let b8 = &k.sum_of_terms(&[(1, &[b2, a6]), (-1, &[a1, a3, a4]), (1, &[a2, a3, a3]), (-1, &[a4, a4])]);
    [
        k.sum_of_terms(&[(1, &[b2, b2]), (-24, &[b4])]),
        k.sum_of_terms(&[(-1, &[b2, b2, b2]), (36, &[b2, b4]), (-216, &[b6])]),
        k.sum_of_terms(&[(-1, &[b2, b2, b8]), (-8, &[b4, b4, b4]), (-27, &[b6, b6]), (9, &[b2, b4, b6])]),
    ]
}

/// An equation, and the map to it from the first one.
struct Moved {
    model: Model<AnyField>,
    map: Map<AnyField>,
}

impl Moved {
    /// With the point (x, y) at infinity, where y/x² is 0.
    fn new(model: &Model<AnyField>, (x, y): &(LinePoint<AnyField>, AnyElem), k: &AnyField) -> Self {
        let matrix = Mobius::towards(x, k);
        let mut moved = Self { model: model.moved(&matrix, k), map: Map::diagonal(matrix, k.one(), 2).inverse(k) };
        moved.subtract(Poly::monomial(y.clone(), 2, k), k);
        moved
    }

    /// The new y is y − s.
    fn subtract(&mut self, s: Poly<AnyField>, k: &AnyField) {
        let (s, Model { f, h }) = (Form::new(s, 2), &self.model);
        self.model = Model { f: f.sub(&s.mul(&s.add(h, k), k), k), h: h.add(&s.add(&s, k), k) };
        self.map = Map { u: s.scale(&k.integer(-1), k), ..Map::identity(2, k) }.compose(&self.map, k);
    }

    /// N and D of the new x = N/D, and the new y times D².
    fn parts(&self, k: &AnyField) -> ([Poly<AnyField>; 2], [Poly<AnyField>; 2]) {
        let Map { matrix: Mobius([a, b, c, d]), e, u } = self.map.with_monic_denominator(k);
        ([[b, a], [d, c]].map(|linear| Poly::new(linear.into(), k)), [u.poly, Poly::constant(e, k)])
    }

    /// At a branch point, f is a cubic and h is linear. Then (f₃·x, f₃·y) lies on a Weierstrass equation.
    fn at_branch_point(&self, k: &AnyField) -> (Coefficients, PlaneMap) {
        let ([f0, f1, f2, f3], [h0, h1]) = (
            [0, 1, 2, 3].map(|i| self.model.f.poly.coefficient(i, k)),
            [0, 1].map(|i| self.model.h.poly.coefficient(i, k)),
        );
        let ([top, denominator], y) = self.parts(k);
        let images = [[top, Poly::zero()], y].map(|image| image.map(|part| part.mul(&denominator, k).scale(&f3, k)));
        ([h1, f2, k.mul(&h0, &f3), k.mul(&f1, &f3), k.mul(&f0, &k.square(&f3))], PlaneMap { denominator, images })
    }

    /// Elsewhere h₂ ≠ 0, and changes of y leave f linear. Then the equation is quadratic in x, and (−h₂·y, h₂²·x·y) lies on a
    /// Weierstrass equation.
    fn at_other_point(mut self, k: &AnyField) -> (Coefficients, PlaneMap) {
        let h2 = self.model.h.poly.coefficient(2, k);
        for i in [1, 0] {
            self.subtract(Poly::monomial(k.div(&self.model.f.poly.coefficient(i + 2, k), &h2), i, k), k);
        }
        let [[f0, f1], [h0, h1]] =
            [&self.model.f, &self.model.h].map(|form| [0, 1].map(|i| form.poly.coefficient(i, k)));
        let ([top, denominator], y) = self.parts(k);
        let factors = [Poly::constant(k.neg(&h2), k), top.scale(&k.square(&h2), k)];
        let images = factors.map(|factor| y.each_ref().map(|part| part.mul(&factor, k)));
        let coefficients = [h1, k.mul(&h0, &h2), k.mul(&f1, &h2), k.mul(&f0, &k.square(&h2)), k.zero()];
        (coefficients.map(|a| k.neg(&a)), PlaneMap { denominator, images })
    }
}

/// A y above x, if one is rational.
fn point_above(
    model: &Model<AnyField>,
    x: LinePoint<AnyField>,
    k: &AnyField,
) -> Option<(LinePoint<AnyField>, AnyElem)> {
    let [f, h] = [&model.f, &model.h].map(|form| form.evaluate(&homogeneous(&x, k), k));
    let discriminant = k.add(&k.square(&h), &k.times(4, &f));
    let root: AnyElem = match k {
        _ if k.small_characteristic() == 2 && k.is_zero(&h) => return Some((x, k.pth_root(&f))),
        _ if k.small_characteristic() == 2 => return Some((x, k.roots(&Poly::new(vec![f, h, k.one()], k)).pop()?)),
        AnyField::Finite(l) => sqrt(l, discriminant.finite())?.into(),
        AnyField::Number(l) => l.square_root(discriminant.number())?.into(),
    };
    Some((x, k.div(&k.sub(&root, &h), &k.natural(2))))
}

/// Over Q, the change of variables to the reduced minimal equation (Silverman, table III.1.2).
fn minimised((old, map): (Coefficients, Option<PlaneMap>), k: &AnyField, factoring: &mut Factoring) -> GenusOne {
    let [c4, c6, discriminant] = invariants(&old, k);
    let j = k.div(&k.pow(&c4, 3), &discriminant);
    if !matches!(k, AnyField::Number(l) if l.degree() == 1) {
        return GenusOne { coefficients: old, j, map, unfactored: None };
    }
    let minimal = minimal_weierstrass([c4.number(), c6.number()], factoring);
    let (new, u) = (minimal.coefficients.map(|a| AnyElem::from(Number::integer(a))), &minimal.scale.into());
    let ([a1, a2, a3, ..], [new_a1, new_a2, new_a3, ..], [two, three]) = (&old, &new, &[2, 3].map(|n| k.natural(n)));
    // s = (u·a₁′ − a₁)/2,   r = (u²·a₂′ − a₂ + s·a₁ + s²)/3,   t = (u³·a₃′ − a₃ − r·a₁)/2.
    let s = &k.div(&k.sub(&k.mul(u, new_a1), a1), two);
    let r = &k.div(&k.add(&k.sub(&k.mul(&k.square(u), new_a2), a2), &k.dot2(s, a1, s, s)), three);
    let t = &k.div(&k.sub(&k.cross(&k.pow(u, 3), new_a3, r, a1), a3), two);
    // The new coordinates are (X − r)/u² and (Y − s·(X − r) − t)/u³.
    let changed = |PlaneMap { denominator, images: [mut x, mut y] }| {
        x[0] = x[0].sub(&denominator.pow(2, k).scale(r, k), k);
        y[0] = y[0].sub(&denominator.pow(3, k).scale(t, k), k);
        let y = [0, 1].map(|i| y[i].sub(&x[i].mul(&denominator, k).scale(s, k), k));
        let images = [(x, 2), (y, 3)].map(|(image, weight)| image.map(|part| part.scale(&k.inv(&k.pow(u, weight)), k)));
        PlaneMap { denominator, images }
    };
    GenusOne { coefficients: new, j, map: map.map(changed), unfactored: minimal.unfactored }
}

impl GenusOne {
    /// If a branch point is rational: the Weierstrass equation as a model, and the map to it.
    /// The `likely` point is tried before any root is sought.
    pub fn at_branch_point(
        model: &Model<AnyField>,
        likely: LinePoint<AnyField>,
        k: &AnyField,
        factoring: &mut Factoring,
    ) -> Option<(Self, Model<AnyField>, Map<AnyField>)> {
        let branch = if k.small_characteristic() == 2 { model.h.clone() } else { model.branch_form(k) };
        let finite = || {
            let separable = if k.small_characteristic() == 2 { branch.poly.radical(k) } else { branch.poly.clone() };
            k.roots(&separable).into_iter().min_by_key(|x| k.formula(x, "a").to_string().len())
        };
        let x = if branch.multiplicity_at_infinity() > 0 {
            None
        } else {
            Some(likely.filter(|x| k.is_zero(&branch.poly.evaluate(x, k))).or_else(finite)?)
        };
        let (coefficients, map) = Moved::new(model, &point_above(model, x, k)?, k).at_branch_point(k);
        let mut found = minimised((coefficients, Some(map)), k, factoring);
        let PlaneMap { denominator, images } = found.map.replace(PlaneMap::identity(k))?;
        let [[top, _], [u, e]] = images.map(|image| image.map(|part| part.quotient(&denominator, k)));
        let entries =
            [(&top, 1), (&top, 0), (&denominator, 1), (&denominator, 0)].map(|(linear, i)| linear.coefficient(i, k));
        let [a1, a2, a3, a4, a6] = found.coefficients.clone();
        let target = Model {
            f: Form::new(Poly::new(vec![a6, a4, a2, k.one()], k), 4),
            h: Form::new(Poly::new(vec![a3, a1], k), 2),
        };
        Some((found, target, Map { matrix: Mobius(entries), e: e.leading(k), u: Form::new(u, 2) }))
    }
}

impl PlaneMap {
    fn identity(k: &AnyField) -> Self {
        Self { denominator: Poly::one(k), images: [[Poly::x(k), Poly::zero()], [Poly::zero(), Poly::one(k)]] }
    }
}

/// For a curve with no rational branch point. Over a finite field it has some other point.
pub fn genus_one(model: &Model<AnyField>, k: &AnyField, factoring: &mut Factoring) -> GenusOne {
    let candidates: Box<dyn Iterator<Item = AnyElem>> = match k {
        AnyField::Finite(l) => {
            // In a large extension, the values on a subfield may all fail.
            let mut rng = fastrand::Rng::with_seed(0);
            let drawn = std::iter::repeat_with(move || l.random(&mut rng).into());
            Box::new((0..HEIGHT_BOUND.fit::<usize>()).map_while(|i| k.small_element(i)).chain(drawn))
        }
        AnyField::Number(l) if l.degree() > 1 => {
            Box::new((-NUMBER_FIELD_BOUND..=NUMBER_FIELD_BOUND).map(|n| k.integer(n)))
        }
        AnyField::Number(_) => {
            let of_height =
                |height: i64| (0..=height).flat_map(move |n| [[n, height], [-n, height], [height, n], [-height, n]]);
            let fractions = (1..=HEIGHT_BOUND)
                .flat_map(of_height)
                .filter(|[a, b]| *b > 0 && gcd(a.unsigned_abs().fit(), (*b).fit()) == 1);
            Box::new(fractions.map(|[a, b]| Number::rational(a.into(), (b as u64).into()).into()))
        }
    };
    let jacobian = match std::iter::once(None).chain(candidates.map(Some)).find_map(|x| point_above(model, x, k)) {
        Some(point) => {
            let (coefficients, map) = Moved::new(model, &point, k).at_other_point(k);
            (coefficients, Some(map))
        }
        // The cubic resolvent of the quartic (An and others, *Jacobians of genus one curves*, J. Number Theory 90, 2001).
        None => {
            let [e, d, c, b, a] = &[0, 1, 2, 3, 4].map(|i| model.branch_form(k).poly.coefficient(i, k));
            let a6 = k.sum_of_terms(&[(1, &[b, b, e]), (1, &[a, d, d]), (-4, &[a, c, e])]);
            ([k.zero(), c.clone(), k.zero(), k.sum_of_terms(&[(1, &[b, d]), (-4, &[a, e])]), a6], None)
        }
    };
    minimised(jacobian, k, factoring)
}
