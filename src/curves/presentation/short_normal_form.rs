//! The normal form of a curve over a small field: that of an axis, and then one radical λ for the scaling t ↦ λt.
//!
//! The scaling puts at t = 1 a fixed point of a reflection, or a vertex of the octahedron; for the icosahedron it gives
//! the form t·(t¹⁰ + 11t⁵ − 1).

use super::binomial::factor_of_binomial;
use super::length;
use super::named_field::ensure_short_degree;
use super::poles::Poles;
use crate::algebra::number::{NumberPoly, Tidy, Tower, TowerElem};
use crate::algebra::{Field, Number, Poly, Ring};
use crate::curves::curve::Mobius;
use crate::curves::kinds::{Constants, Kind};
use crate::curves::lifting::definition::StandardFrame;
use crate::curves::lifting::group::{StableFigure, Symmetry};
use crate::error::{Error, Result};

/// `None` for the trivial group.
pub fn short_normal_form(symmetry: &Symmetry) -> Result<Option<StandardFrame>> {
    if matches!(symmetry.figure, StableFigure::Trivial) {
        return Ok(None);
    }
    let poles = poles_of(symmetry);
    let (named, l) = (&poles.field, poles.field.field());
    let mut ring = named.tower.clone();
    let scaling = scaling_to_normal_form(symmetry, &poles, &mut ring)?;
    let is_inverted = scaling.0[3] != ring.one();
    let root = &scaling.0[if is_inverted { 3 } else { 0 }];
    let letters = ring.height();
    let reciprocal = || ring.try_div(&ring.one(), root).ok_or_else(|| Error::check("a scaling is zero"));
    let inverse = if is_inverted { root.clone() } else { reciprocal()? };

    // Under diag(λ, 1) the coefficient pᵢ of the pattern becomes pᵢ·λⁱ, and under diag(1, 1/λ) it becomes pᵢ·λⁱ⁻ᴺ.
    // In the monic polynomial, of degree n, it is (pᵢ/pₙ)·λⁱ⁻ⁿ.
    let pattern = &poles.axis.pattern.poly;
    let monic = named.written_polynomial(&pattern.monic(l)).with_roots_scaled(&inverse, &ring);
    let exponent = if is_inverted { poles.axis.pattern.multiplicity_at_infinity() } else { pattern.degree() };
    let scale = ring.mul(&named.written(&pattern.leading(l)), &ring.pow(root, exponent as u64));
    let matrix = poles.axis.frame.map(|c| named.written(c)).compose(&scaling, &ring);
    let root_of_minus_three = match &symmetry.figure {
        StableFigure::Polyhedron(polyhedron) if symmetry.family.kind == Kind::Tetrahedral => {
            // A branched tetrahedron is t⁴ ± 2√−3·t² + 1. If none is or both are, either root will do.
            let branched = poles.moved(&polyhedron.orbits[1]).gcd(pattern, l);
            let middle = named.written(&l.div(&branched.coefficient(2, l), &l.natural(2)));
            Some(match branched.degree() {
                4 => ring.mul(&middle, &ring.square(&inverse)),
                _ => ring.adjoin_square_root(ring.integer(-3)),
            })
        }
        _ => None,
    };
    let constants = Constants { root_of_minus_three, additive: None };
    Ok(Some(StandardFrame { ring, letters, matrix, scale, monic, constants }))
}

/// The matrix diag(λ, 1) or diag(1, 1/λ). `ring` is that of the poles, and gains the letter.
pub fn scaling_to_normal_form(symmetry: &Symmetry, poles: &Poles, ring: &mut Tower) -> Result<Mobius<Tower>> {
    let Some(equation) = equation_of_scaling(symmetry, poles)? else { return Ok(Mobius::identity(ring)) };
    ensure_short_degree(equation.degree() * poles.field.field().degree())?;
    let (root, is_inverted) = adjoin_scaling(&equation, poles, ring);
    let [a, d] = if is_inverted { [ring.one(), root] } else { [root, ring.one()] };
    Ok(Mobius([a, ring.zero(), ring.zero(), d]))
}

/// The normal forms have their branched orbits first: 0 before ∞, and for D2 the axis before the other two.
pub fn poles_of(symmetry: &Symmetry) -> Poles {
    let (k, form, vertices) = (&symmetry.k, &symmetry.form, symmetry.stable_form());
    let branched = (symmetry.family.kind == Kind::Dihedral(2)).then(|| vertices.gcd(form, k));
    let poles = Poles::among(branched.as_ref().filter(|part| part.degree > 0).unwrap_or(&vertices), &vertices, form, k);
    let is_origin_branched = poles.axis.pattern.poly.coefficient(0, k) == Number::ZERO;
    if poles.axis.pattern.multiplicity_at_infinity() > 0 && !is_origin_branched { poles.flipped() } else { poles }
}

/// An irreducible polynomial for λ; `None` for a cyclic group, which needs no scaling.
fn equation_of_scaling(symmetry: &Symmetry, poles: &Poles) -> Result<Option<NumberPoly>> {
    let l = poles.field.field();
    let vertices = || poles.moved(&symmetry.stable_form()).monic(l);
    // The points that may go to 1 are the roots of tⁿ − c.
    let (n, c) = match symmetry.family.kind {
        Kind::Cyclic(_) => return Ok(None),
        Kind::Icosahedral => {
            return Ok(Some(factor_of_binomial(5, &l.div(&vertices().coefficient(6, l), &l.natural(11)), l)));
        }
        Kind::Dihedral(n) if n > 2 => (2 * n, poles.power_of_reflections()?),
        _ => (4, l.neg(&vertices().coefficient(1, l))),
    };
    // If just half of them are branch points, it must be one of those.
    let branched = poles.axis.pattern.poly.gcd(&Poly::power_minus(n, vec![c.clone()], l), l);
    Ok(Some(match branched.degree() {
        half if 2 * half == n => factor_of_binomial(half, &l.neg(&branched.coefficient(0, l)), l),
        _ => factor_of_binomial(n, &c, l),
    }))
}

/// Adjoins a root λ of the equation, or 1/λ if that is shorter, as it is for λ⁶ = 1/2. Gives that number, and whether it is
/// 1/λ. The letter is the number itself, or a multiple of it that is an integer without needless factors.
fn adjoin_scaling(equation: &NumberPoly, poles: &Poles, ring: &mut Tower) -> (TowerElem, bool) {
    let (named, l) = (&poles.field, poles.field.field());
    let reversed = Poly::new(equation.coefficients().iter().rev().cloned().collect(), l).monic(l);
    let candidates = [(equation, false), (&reversed, true)].into_iter().flat_map(|(f, is_inverted)| {
        let plain = Tidy { shift: l.zero(), scale: l.one(), polynomial: f.clone() };
        [Tidy::new(f, &[], l), plain].map(|Tidy { shift, scale, polynomial }| {
            let mut ring = ring.clone();
            let letter = ring.adjoin(&named.written_polynomial(&polynomial));
            let root = ring.add(&ring.mul(&letter, &named.written(&l.inv(&scale))), &named.written(&shift));
            (ring, root, is_inverted)
        })
    });
    let length = |(ring, root, is_inverted): &(Tower, TowerElem, bool)| {
        length::of_equations(ring) + length::of_element(root, ring) + usize::from(*is_inverted)
    };
    let (larger, root, is_inverted) = candidates.min_by_key(length).expect("there are four");
    *ring = larger;
    (root, is_inverted)
}
