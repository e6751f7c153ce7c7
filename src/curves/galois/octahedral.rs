//! The rational part of A4 and S4 over a finite field, without their maps.
//!
//! # Algorithm
//!
//! The group is that of the rotations of an octahedron, or half of it, and the vertices are the roots of a covariant
//! sextic. Put them at ±e₁, ±e₂, ±e₃ in space. Frobenius permutes them as a symmetry σ, which is a rotation exactly when it
//! fixes their cross-ratio √−1. So the degrees of the sextic's factors give σ up to conjugacy. The rational matrices are
//! the rotations that commute with σ, and quadratic characters say which of those have rational lifts.

use dashu_int::UBig;

use super::splitting::{has_splitting_subgroup, odd_quotient_has_genus};
use crate::algebra::{FiniteField, Fit as _, Gf, Ring};
use crate::curves::curve::Form;
use crate::curves::curve::transvectant::{covariant_sextic, transvectant};
use crate::curves::kinds::{Kind, NormalForm};
use crate::error::{Error, Result};

/// A vertex, or the middle of an edge or a face, by whether one, two or three coordinates are ±1.
type Point = [i8; 3];

/// The images of e₁, e₂ and e₃.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Isometry([Point; 3]);

const IDENTITY: Isometry = Isometry([[1, 0, 0], [0, 1, 0], [0, 0, 1]]);

fn points() -> impl Iterator<Item = Point> + Clone {
    (0..27).map(|i| [i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1]).filter(|point| *point != [0; 3])
}

fn weight(point: &Point) -> usize {
    point.iter().filter(|c| **c != 0).count()
}

fn vertices() -> impl Iterator<Item = Point> + Clone {
    points().filter(|point| weight(point) == 1)
}

impl Isometry {
    /// All with this determinant.
    fn all(determinant: i8) -> impl Iterator<Item = Self> {
        let with_third = move |a: Point, b: Point| {
            let cross = [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
            (cross != [0; 3]).then(|| Self([a, b, cross.map(|c| determinant * c)]))
        };
        vertices().flat_map(move |a| vertices().filter_map(move |b| with_third(a, b)))
    }

    fn apply(self, point: Point) -> Point {
        [0, 1, 2].map(|i| (0..3).map(|j| point[j] * self.0[j][i]).sum())
    }

    fn after(self, first: Self) -> Self {
        Self(first.0.map(|point| self.apply(point)))
    }

    fn fixes(self, point: Point) -> bool {
        self.apply(point) == point
    }

    fn order(self) -> usize {
        1 + std::iter::successors(Some(self), |power| Some(power.after(self))).take_while(|g| *g != IDENTITY).count()
    }

    /// Whether it maps the tetrahedron xyz = 1 to itself.
    fn keeps_tetrahedra(self) -> bool {
        self.apply([1; 3]).iter().product::<i8>() == 1
    }
}

pub struct Octahedral {
    pub family: NormalForm,
    frobenius: Isometry,
    /// The quadratic characters of −1 and of 2.
    characters: [i8; 2],
}

impl Octahedral {
    /// For a separable form whose reduced group has this order. `None` unless a covariant shows that it is A4 or S4.
    pub fn new(form: &Form<Gf>, order: u64, k: &Gf) -> Option<Self> {
        let kind = [Kind::Tetrahedral, Kind::Octahedral].into_iter().find(|kind| kind.order() == order)?;
        let sextic = (k.small_characteristic() > 5).then(|| covariant_sextic(form, k))??;
        let degrees = sextic.factor_degrees(k);
        // By Gordan's criterion it is an octahedron, whose rotations then include the group.
        if degrees.iter().sum::<usize>() < 6 || !transvectant(&sextic, &sextic, 4, k).poly.is_zero() {
            return None;
        }
        let q = k.order() % UBig::from(8u8);
        let characters = [[1u8, 5], [1, 7]].map(|residues| if residues.map(UBig::from).contains(&q) { 1 } else { -1 });
        let roots_over = |n: usize| degrees.iter().filter(|degree| n.is_multiple_of(**degree)).sum::<usize>();
        let fixed = |g: Isometry| vertices().filter(|vertex| g.fixes(*vertex)).count();
        let frobenius =
            Isometry::all(characters[0]).find(|g| [fixed(*g), fixed(g.after(*g))] == [1, 2].map(roots_over))?;
        Some(Self { family: NormalForm::of_kind(kind, form.degree).pop()?, frobenius, characters })
    }

    fn is_branched(&self, point: &Point) -> bool {
        let branched = &self.family.branched;
        match (weight(point), self.family.kind) {
            (1, _) => branched[0],
            (2, kind) => kind == Kind::Octahedral && branched[2],
            (_, Kind::Octahedral) => branched[1],
            _ => branched[if point.iter().product::<i8>() == 1 { 1 } else { 2 }],
        }
    }

    /// Whether F∘M/F is a square, for the rational matrix M of a rotation.
    fn has_rational_lift(&self, rotation: Isometry) -> bool {
        let [of_minus_one, of_two] = self.characters;
        let half_degree = self.family.degree().fit::<u32>() / 2;
        let pole = points().find(|point| rotation.fixes(*point)).expect("a rotation has an axis");
        let at_pole = u32::from(self.is_branched(&pole));
        // The middles of the edges need √2 too, and Frobenius swaps opposite ones if it moves that.
        let on_poles = if self.frobenius.fixes(pole) { 1 } else { -1 } * if weight(&pole) == 2 { of_two } else { 1 };
        let character = match rotation.order() {
            // F∘M = (−1)^at_pole·(−det M)^(N/2)·F, and −det M is a square exactly when the poles are rational.
            2 => of_minus_one.pow(at_pole) * on_poles.pow(half_degree),
            // F∘M = i^(at_pole − N/2)·(det M)^(N/2)·F, and 2·det M is the square of the trace.
            4 => of_minus_one.pow((half_degree - at_pole) / 2) * of_two.pow(half_degree),
            _ => 1,
        };
        character == 1
    }

    /// The family of the rational group, and whether a quotient over the field splits the Jacobian.
    pub fn rational_family(&self) -> Result<(NormalForm, bool)> {
        let (sigma, degree) = (self.frobenius, self.family.degree());
        let rational: Vec<_> = Isometry::all(1)
            .filter(|g| self.family.kind == Kind::Octahedral || g.keeps_tetrahedra())
            .filter(|g| g.after(sigma) == sigma.after(*g) && self.has_rational_lift(*g))
            .collect();
        let kind = match rational.len() {
            12 => Kind::Tetrahedral,
            24 => Kind::Octahedral,
            n if rational.iter().any(|g| g.order() == n) => Kind::Cyclic(n),
            n => Kind::Dihedral(n / 2),
        };
        let is_pole = |point: &Point| rational.iter().any(|g| *g != IDENTITY && g.fixes(*point));
        let short_part = points().filter(|point| is_pole(point) && self.is_branched(point)).count();
        let family = NormalForm::with_short_part(kind, degree, short_part)
            .ok_or_else(|| Error::check("a rational group has no normal form"))?;

        // The other least subgroups that Frobenius can normalise, as in `splitting.rs`.
        let keeps_axis = |point: Point| [point, point.map(|c| -c)].contains(&sigma.apply(point));
        let has_third_turn = points().any(|point| weight(&point) == 3 && keeps_axis(point));
        let has_four_group = sigma.order().is_multiple_of(3) && !self.family.branched[0];
        let splits = has_splitting_subgroup(&family)
            || has_third_turn && odd_quotient_has_genus(degree, 3)
            || has_four_group && degree > 8;
        Ok((family, splits))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::algebra::Poly;
    use crate::curves::galois::Geometric;
    use crate::testing::*;

    #[test]
    fn every_twist_has_the_rational_group_of_its_maps() {
        let (rng, mut seen) = (&mut fastrand::Rng::with_seed(1), HashSet::new());
        for k in &[field(37, 1), field(41, 1), field(43, 1), field(47, 1), field(7, 2)] {
            let form = |coefficients: &[i64], degree| Form::new(integer_polynomial(coefficients, k), degree);
            // The short orbits of A4, in a coordinate in which each is rational.
            let orbits = [form(&[-8, 0, 0, -20, 0, 0, 1], 6), form(&[0, 8, 0, 0, 1], 4), form(&[-1, 0, 0, 1], 4)];
            let [a, b] = [&orbits[1], &orbits[2]].map(|orbit| orbit.pow(3, k));
            let edges = a.sub(&b.scale(&k.integer(-64), k), k);
            let long = a.add(&b.scale(&k.random(rng), k), k);
            let parts = [&orbits[0], &orbits[1], &orbits[2], &edges, &long];
            for chosen in 1..24 {
                let factors = parts.iter().enumerate().filter(|(i, _)| chosen >> i & 1 == 1);
                let f = factors.fold(Form::new(Poly::one(k), 0), |product, (_, part)| product.mul(part, k));
                if f.degree < 6 || !f.is_separable(k) {
                    continue;
                }
                // The two quadratic twists of a curve have one group.
                for (twist, _) in Geometric::by_covariants(&f, k).twists().unwrap().into_iter().step_by(2) {
                    let whole = Geometric::by_covariants(&twist.f, k);
                    let Some(counted) = Octahedral::new(&twist.f, whole.group.chain.reduced_order(), k) else {
                        continue;
                    };
                    let (rational, (family, splits)) = (whole.over(1).unwrap(), counted.rational_family().unwrap());
                    assert_eq!(&counted.family, whole.group.normal_form());
                    assert_eq!((&family, Some(splits)), (rational.normal_form(), whole.splits_over_field(&rational)));
                    seen.insert((counted.family, family, splits));
                }
            }
        }
        assert!(seen.len() > 50, "{}", seen.len());
    }
}
