//! Hilbert's theorem 90 for PGL₂ over a finite field (Serre, *Local Fields*, chapter X, section 1).
//!
//! # Algorithm
//!
//! Write T(X) = A·σ(X). Over an extension of degree n, Tⁿ is the product with the norm
//! A·σ(A)⋯σⁿ⁻¹(A). Enlarge the field until that is a scalar, and scale A so that it is 1. Then
//! X + T(X) + … + Tⁿ⁻¹(X) is fixed by T, and is invertible for most X.

use super::extension::Extension;
use crate::algebra::finite::Embedding;
use crate::algebra::integer::gcd;
use crate::algebra::{Field, FiniteField, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::search::covariant;
use crate::error::{Error, Result};
use crate::stop;

const FEW_CONJUGATES: usize = 12;

/// A matrix B with B = A·σ(B) in PGL₂, over a larger standard field.
pub struct Coboundary {
    pub matrix: Mobius<Gf>,
    pub extension: Extension,
    /// From the field of A.
    pub embedding: Embedding,
}

fn twisted_step(a: &Mobius<Gf>, x: &Mobius<Gf>, extension: &Extension) -> Mobius<Gf> {
    stop::check();
    a.compose(&x.map(|c| extension.conjugate(c, 1)), &extension.field)
}

fn twisted_norm(a: &Mobius<Gf>, extension: &Extension) -> Mobius<Gf> {
    (1..extension.degree()).fold(a.clone(), |product, _| twisted_step(a, &product, extension))
}

/// `a` is over the field of `extension`, which is standard.
pub fn hilbert_90(a: &Mobius<Gf>, extension: &Extension) -> Result<Coboundary> {
    solve(a, [true; 4], extension)
}

/// A solution that is diagonal or triangular if A is, so that it keeps 0 and ∞ where they are. Such matrices form an
/// algebra, which holds the whole sum.
pub fn sparse_hilbert_90(a: &Mobius<Gf>, extension: &Extension) -> Result<Coboundary> {
    let [_, has_b, has_c, _] = a.0.each_ref().map(|entry| !extension.field.is_zero(entry));
    solve(a, [true, has_b, has_c, true], extension)
}

/// The entries of X that are not free are 0.
fn solve(a: &Mobius<Gf>, is_free: [bool; 4], extension: &Extension) -> Result<Coboundary> {
    let (order, _) = twisted_norm(a, extension).order(&extension.field);
    let (extension, embedding) = extension.enlarged(order)?;
    let matrix = coboundary(&a.map(|c| embedding.raise(c)), is_free, &extension)?;
    Ok(Coboundary { matrix, extension, embedding })
}

/// For an extension in which the norm of A is a scalar.
fn coboundary(a: &Mobius<Gf>, is_free: [bool; 4], extension: &Extension) -> Result<Mobius<Gf>> {
    let k = &extension.field;
    let mut rng = fastrand::Rng::with_seed(0);
    let scalar = &twisted_norm(a, extension).0[0];
    let a = a.scale(&with_norm(&k.inv(scalar), extension, &mut rng)?, k);
    loop {
        let start = Mobius(is_free.map(|is_free| if is_free { k.random(&mut rng) } else { k.zero() }));
        let sum = (1..extension.degree()).fold(start.clone(), |sum, _| {
            let moved = twisted_step(&a, &sum, extension);
            Mobius(std::array::from_fn(|i| k.add(&moved.0[i], &start.0[i])))
        });
        if !k.is_zero(&sum.determinant(k)) {
            return Ok(sum);
        }
    }
}

/// A form over `base` that is equivalent to a separable one over `tower`, which must be equivalent to its conjugate. With
/// F∘A proportional to σ(F) and B = A·σ(B), it is F∘B.
pub fn descended(form: &Form<Gf>, base: &Gf, mut tower: Gf) -> Result<Form<Gf>> {
    let own = Extension::of_tower(base, &tower);
    let conjugate = form.map(&tower, |c| own.conjugate(c, 1));
    if conjugate == *form {
        return Ok(form.clone());
    }
    let a = covariant::solve(&conjugate, form, &mut tower)?.one(&mut tower)?;
    let a = a.ok_or_else(|| Error::check("a form is not equivalent to its conjugate"))?;
    let (order, _) = twisted_norm(&a, &Extension::of_tower(base, &tower)).order(&tower);
    if order > 1 {
        tower.extend(order)?;
    }
    let extension = Extension::of_tower(base, &tower);
    let image = form.substitute(&coboundary(&a, [true; 4], &extension)?, &tower);
    Form::new(image.poly.monic(&tower), image.degree).try_map(base, &extension.lowering())
}

/// An element with the given norm to the base. A random one misses by a factor in the base. That is
/// often an n-th power, and the norm of an element of the base is its n-th power.
fn with_norm(wanted: &GfElem, extension: &Extension, rng: &mut fastrand::Rng) -> Result<GfElem> {
    let Extension { base, field: k, .. } = extension;
    let n = extension.degree();
    let down = extension.lowering();
    let units = base.order() - 1u8;
    let power_test = &units / gcd(&units % n, n);
    let wanted = down(wanted)?;
    // A norm is costly. In a large extension, the powers of each guess are tried too, as their norms are known.
    let tries = if n > FEW_CONJUGATES { n } else { 1 };
    loop {
        let guess = k.random(rng);
        if k.is_zero(&guess) {
            continue;
        }
        let norm = down(&extension.norm(&guess))?;
        let mut misses = (1..=tries as u64).map(|exponent| (exponent, base.div(&wanted, &base.pow(&norm, exponent))));
        if let Some((exponent, miss)) = misses.find(|(_, miss)| base.pow_big(miss, &power_test) == base.one()) {
            let root = Poly::power_minus(n, vec![miss], base).irreducible_factors(base).next();
            let root = root.expect("an n-th power has a root").root_of_linear(base);
            return Ok(k.mul(&k.pow(&guess, exponent), &extension.raise(&root)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn the_cocycle_becomes_a_coboundary() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (base, degree) in odd_fields()[..4].iter().flat_map(|base| [1, 1, 2, 3].map(|degree| (base, degree))) {
            let start = Extension::standard(base, degree).unwrap();
            let a = random_matrix(&start.field, &mut rng);
            let Coboundary { matrix, extension, embedding } = hilbert_90(&a, &start).unwrap();
            let image = twisted_step(&a.map(|c| embedding.raise(c)), &matrix, &extension);
            assert_eq!(image.normalised(&extension.field), matrix.normalised(&extension.field));
        }
    }
}
