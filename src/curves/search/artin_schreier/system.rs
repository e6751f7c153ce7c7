//! The number of isomorphisms, as the degree of an ideal. This shares no step with the direct method.
//!
//! The equations of a map are H′∘M = e·H and F′∘M + e²·F = u² + u·e·H. Put u = e·w, and let ε = 1/e.
//! With h monic of degree d, the coefficient of xⁱ⁺ᵈ in w² + w·h is wᵢ plus terms in higher wⱼ, for i < d.
//! So those wᵢ are eliminated. The source is first put in a coordinate with d = g + 1, which leaves one.
//! The ideal is radical, because the scheme of isomorphisms is unramified.

use crate::algebra::multivariate::{Groebner, MPoly, Monomial, Quotient, System};
use crate::algebra::{Field, Gf, Ring};
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::search::goeb::expand;
use crate::error::{Error, Result};

/// Above this genus the equations alone take long to write down.
const LARGEST_GENUS: usize = 12;

/// `is_affine` chooses the chart x = u·t + v, and otherwise it is x = (u·t + v)/(t + s).
fn system([source, target]: [&Model<Gf>; 2], is_affine: bool, k: &Gf) -> System<Gf> {
    let names = ["T", "w", "E", "u", "v", "s"];
    let [t, top, epsilon, u, v, s] = [0, 1, 2, 3, 4, 5].map(|i| MPoly::variable(i, k));
    let (one, n) = (MPoly::constant(k.one(), k), source.h.degree);
    let determinant = if is_affine { u.clone() } else { u.mul(&s, k).sub(&v, k) };
    let matrix = if is_affine { [u, v, MPoly::zero(), one.clone()] } else { [u, v, one.clone(), s] };
    let defect = |own: &Form<Gf>, theirs: &Form<Gf>, scale: &MPoly<Gf>| -> Vec<_> {
        let image = expand(theirs, &matrix, k).into_iter().zip(own.coefficients(k));
        image.map(|(image, own)| image.mul(scale, k).sub(&MPoly::constant(own, k), k)).collect()
    };
    let mut rest = defect(&source.f, &target.f, &epsilon.mul(&epsilon, k));
    for i in (0..=n).rev() {
        let w = if i == n { top.clone() } else { rest[i + n].clone() };
        let square = MPoly::from_terms(w.terms().iter().map(|(m, c)| (m.times(*m), k.square(c))).collect(), k);
        rest[2 * i] = rest[2 * i].sub(&square, k);
        for (j, c) in source.h.poly.coefficients().iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            rest[i + j] = rest[i + j].add_multiple(Monomial::ONE, c, &w, k);
        }
    }
    let equations =
        defect(&source.h, &target.h, &epsilon).into_iter().chain(rest).chain([one.sub(&t.mul(&determinant, k), k)]);
    System {
        label: format!(
            "an isomorphism with e = 1/E, and x = {}",
            if is_affine { "u*t + v" } else { "(u*t + v)/(t + s)" }
        ),
        variables: names[..if is_affine { 5 } else { 6 }].iter().map(ToString::to_string).collect(),
        equations: equations.filter(|equation| !equation.is_zero()).collect(),
    }
}

/// Over the closure, for two models of one genus.
pub fn count_isomorphisms([source, target]: [&Model<Gf>; 2], solver: &dyn Groebner<Gf>, k: &Gf) -> Result<u64> {
    if source.genus() > LARGEST_GENUS {
        return Err(Error::backend(format!(
            "in characteristic 2, Gröbner bases are tried up to genus {LARGEST_GENUS}; use the direct backend"
        )));
    }
    let k = &mut k.clone();
    let point = (source.h.multiplicity_at_infinity() > 0).then(|| source.h.point_off_roots(k)).transpose()?;
    let frame = Mobius::towards(&point, k);
    let h = source.h.substitute(&frame, k);
    let scale = k.inv(&h.poly.leading(k));
    let source = Model { f: source.f.substitute(&frame, k).scale(&k.square(&scale), k), h: h.scale(&scale, k) };
    let systems = [true, false].map(|is_affine| system([&source, target], is_affine, k));
    let degree = |(system, basis): (&System<Gf>, _)| {
        Quotient::new(&basis, system.variables.len()).map(|quotient| quotient.dimension() as u64)
    };
    let degrees = systems.iter().zip(solver.bases(&systems, k)?).map(degree);
    degrees.sum::<Option<_>>().ok_or_else(|| Error::refuted("its bases give too many isomorphisms to count"))
}
