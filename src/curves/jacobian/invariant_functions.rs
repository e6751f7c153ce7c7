//! The functions that a group of automorphisms fixes, by linear algebra, in any characteristic.
//!
//! # Algorithm
//!
//! Two orbits A and B on the line give X = A/B. On a quotient of genus g′, the functions with at most g′ + 1 poles at each point
//! above X = ∞ are the polynomials in X of that degree, and one more: its Y = (S·y + U)/B^(g′+1). That a map fixes Y is a linear
//! condition on the forms S and U. All bases are in reduced echelon form, so they lie in the field over which the group is stable.

use crate::algebra::linear::reduced_echelon;
use crate::algebra::{AnyField, Field, Poly, Ring};
use crate::curves::curve::{self, LinePoint, Map, Mobius, Model, homogeneous};
use crate::error::{Error, Result};

type Form = curve::Form<AnyField>;

/// The one basis in which A and B are monic, and A has no term of the degree of B, which is lower.
pub fn standard_pencil<K: Field>(pencil: &[curve::Form<K>; 2], k: &K) -> [curve::Form<K>; 2] {
    let rows = reduced_echelon(pencil.iter().map(|form| form.coefficients(k).into_iter().rev().collect()).collect(), k);
    [0, 1].map(|i| curve::Form::new(Poly::new(rows[i].1.iter().rev().cloned().collect(), k), pencil[0].degree))
}

/// The standard pencil of the orbits of a group, from all its matrices.
pub fn invariant_pencil(matrices: &[Mobius<AnyField>], k: &AnyField) -> Result<[Form; 2]> {
    let orbit = |point: &LinePoint<AnyField>| {
        let images = matrices.iter().map(|matrix| matrix.apply_to_vector(&homogeneous(point, k), k));
        Form::new(
            images.fold(Poly::one(k), |product, [x, z]| product.mul(&Poly::new(vec![k.neg(&x), z], k), k)),
            matrices.len(),
        )
    };
    let first = orbit(&None);
    if let Some(x) = (0..).map_while(|i| k.small_element(i)).find(|x| !k.is_zero(&first.poly.evaluate(x, k))) {
        return Ok(standard_pencil(&[orbit(&Some(x)), first], k));
    }
    let AnyField::Finite(mut larger) = k.clone() else { unreachable!("an orbit is finite") };
    larger.extend(2)?;
    invariant_pencil(matrices, &AnyField::Finite(larger))
}

/// The forms S and U, for generators of a group that has this pencil and a quotient of this genus.
pub fn invariant_functions(
    generators: &[&Map<AnyField>],
    pencil: &[Form; 2],
    genus: usize,
    source: &Model<AnyField>,
    k: &AnyField,
) -> Result<[Form; 2]> {
    let degree = (genus + 1) * pencil[0].degree;
    let of_s = degree.checked_sub(source.h.degree).ok_or_else(|| Error::check("a quotient has too low a genus"))?;
    // Outside characteristic 2, U = S·h/2 will do, and only the terms in y are compared.
    let shift_length = if k.small_characteristic() == 2 { degree + 1 } else { 0 };
    let monomial = |i: usize, degree: usize| Form::new(Poly::monomial(k.one(), i, k), degree);
    let zero = |degree: usize| Form::new(Poly::zero(), degree);
    let with_multiplier =
        |map: &&Map<AnyField>| Some(k.pow(&pencil[0].multiplier(&map.matrix, &pencil[0], k)?, genus as u64 + 1));
    let multipliers: Option<Vec<_>> = generators.iter().map(with_multiplier).collect();
    let multipliers = multipliers.ok_or_else(|| Error::check("a map does not keep the orbits of its group"))?;
    let listed = |[s, u]: [Form; 2]| {
        s.coefficients(k).into_iter().rev().chain(u.coefficients(k).into_iter().rev().take(shift_length))
    };
    let with_defects = |[s, u]: [Form; 2]| {
        let defect = |(map, multiplier): (&&Map<AnyField>, _)| {
            let moved = s.substitute(&map.matrix, k);
            let free = moved.mul(&map.u, k).add(&u.substitute(&map.matrix, k), k);
            listed([moved.scale(&map.e, k).sub(&s.scale(multiplier, k), k), free.sub(&u.scale(multiplier, k), k)])
        };
        Vec::from_iter(generators.iter().zip(&multipliers).flat_map(defect).chain(listed([s.clone(), u.clone()])))
    };
    let basis = (0..=of_s)
        .map(|i| [monomial(i, of_s), zero(degree)])
        .chain((0..shift_length).map(|i| [zero(of_s), monomial(i, degree)]));
    let start = generators.len() * (of_s + 1 + shift_length);
    let rows = reduced_echelon(basis.map(with_defects).collect(), k);
    let solution = rows.into_iter().find(|(pivot, _)| (start..=start + of_s).contains(pivot));
    let (_, row) = solution.ok_or_else(|| Error::check("a group fixes no function but those on the line"))?;
    let (s, u) = row[start..].split_at(of_s + 1);
    let [s, u] = [(s, of_s), (u, degree)]
        .map(|(list, degree)| Form::new(Poly::new(list.iter().rev().cloned().collect(), k), degree));
    let u = if shift_length > 0 { u } else { s.mul(&source.h, k).scale(&k.inv(&k.natural(2)), k) };
    Ok([s, u])
}
