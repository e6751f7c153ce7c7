//! Whether Galois normalises a subgroup whose quotient has positive genus.
//!
//! A least such subgroup is elementary abelian: an involution, which is then rational; a four-group
//! whose three involutions are conjugate; or the rotations of odd prime order about a rational axis.

use super::axis::StablePair;
use super::polyhedron::is_regular;
use super::symmetry::{StableFigure, Symmetry};
use crate::algebra::{Poly, Ring};
use crate::curves::galois::{has_splitting_subgroup, odd_prime_splits};
use crate::curves::kinds::{Kind, NormalForm};
use crate::curves::lifting::Form;
use crate::curves::search::covariant::pair_through;

impl Symmetry {
    pub fn splits_over_field(&self, rational: &NormalForm) -> bool {
        let degree = self.form.degree;
        let has_genus = |rotations: usize| odd_prime_splits(degree, rotations as u64);
        let polyhedron = match &self.figure {
            _ if has_splitting_subgroup(rational) => return true,
            StableFigure::Axis(pair) => return has_genus(pair.axis.rotations),
            StableFigure::Polyhedron(polyhedron) => polyhedron,
            _ => return false,
        };
        let [vertices, faces, edges] = &polyhedron.orbits;
        // If the involutions of a four-group fix no branch point, the genus is odd, and e = ±(−det M)^(N/4)
        // is as rational as M. So Galois normalises one of its lifts, whose quotient has genus (N − 8)/8 or more.
        let is_unbranched = |orbit: &Form| orbit.mul(&self.form, &self.k).is_separable(&self.k);
        let has_four_group = || match self.family.kind {
            Kind::Icosahedral => {
                is_unbranched(edges) && self.small_divisors(edges, 6).iter().any(|part| is_regular(part, &self.k))
            }
            _ => is_unbranched(vertices),
        };
        let has_axis_among = |points: &Form| {
            let single = self
                .small_divisors(points, 1)
                .into_iter()
                .filter_map(|point| pair_through(&self.form, &point, &self.k));
            let mut pairs = single.chain(self.small_divisors(points, 2));
            pairs.any(|pair| {
                StablePair::new(pair, &self.form, &self.k).is_some_and(|pair| has_genus(pair.axis.rotations))
            })
        };
        let odd_axes = match self.family.kind {
            Kind::Icosahedral => vec![(vertices, 5), (faces, 3)],
            Kind::Dihedral(_) => Vec::new(),
            _ => vec![(faces, 3)],
        };
        (degree > 8 && has_four_group())
            || odd_axes.into_iter().any(|(points, turns)| has_genus(turns) && has_axis_among(points))
    }

    /// The divisors of this degree that are irreducible, or a product of two irreducible ones.
    fn small_divisors(&self, form: &Form, degree: usize) -> Vec<Form> {
        let k = &self.k;
        let infinity = (form.multiplicity_at_infinity() > 0).then(|| Form::new(Poly::one(k), 1));
        let finite = k.factors(&form.poly, degree).into_iter().map(|factor| Form::new(factor.clone(), factor.degree()));
        let factors: Vec<_> = finite.chain(infinity).chain([Form::new(Poly::constant(k.one(), k), 0)]).collect();
        let pairs = factors.iter().enumerate().flat_map(|(i, a)| factors[..i].iter().map(move |b| (a, b)));
        pairs.filter(|(a, b)| a.degree + b.degree == degree).map(|(a, b)| a.mul(b, k)).collect()
    }
}
