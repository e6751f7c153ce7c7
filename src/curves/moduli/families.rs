//! The members of a normal form that are defined over the given field.
//!
//! Frobenius may act on a normal form through the normaliser of its group. Twisting the form's
//! linear space by each outer class of the normaliser reaches every curve up to isomorphism.

use crate::algebra::finite::radicals::{cyclotomic_degree, sqrt};
use crate::algebra::linear::{add_multiple, reduced_echelon};
use crate::algebra::{Gf, GfElem, Ring};
use crate::curves::galois::{Coboundary, Extension, hilbert_90};
use crate::curves::kinds::{Constants, Kind, NormalForm};
use crate::error::Result;

/// Forms over the given field, as a function of some parameters in it.
pub enum Family {
    /// The combinations of a basis.
    Space(Vec<Vec<GfElem>>),
    /// The forms of an affine group, for every additive polynomial L.
    Additive(NormalForm),
}

impl Family {
    /// The twists of a normal form's linear space that are defined over `base`.
    pub fn all_of(form: &NormalForm, base: &Gf) -> Result<Vec<Self>> {
        if matches!(form.kind, Kind::Affine { .. }) {
            return Ok(vec![Self::Additive(form.clone())]);
        }
        // The forms of A4 need √−3, which comes with the cube roots of unity.
        let is_tetrahedral = form.kind == Kind::Tetrahedral;
        let roots_of_unity = form.kind.outer_root_of_unity() * if is_tetrahedral { 3 } else { 1 };
        let start = Extension::standard(base, cyclotomic_degree(base, roots_of_unity))?;
        let root = is_tetrahedral.then(|| sqrt(&start.field, &base.integer(-3))).flatten();
        let mut families = Vec::new();
        for outer in form.kind.outer_classes(&start.field) {
            let Coboundary { matrix, extension, embedding } = hilbert_90(&outer, &start)?;
            let k = &extension.field;
            let constants =
                Constants { root_of_minus_three: root.as_ref().map(|c| embedding.raise(c)), additive: None };
            let twisted =
                form.span(&constants, k).iter().map(|member| member.substitute(&matrix, k).coefficients(k)).collect();
            // The reduced echelon form is unique, so it is rational exactly when the space is.
            let down = extension.lowering();
            let rows: Result<_> =
                reduced_echelon(twisted, k).iter().map(|(_, row)| row.iter().map(&down).collect()).collect();
            families.extend(rows.ok().map(Self::Space));
        }
        Ok(families)
    }

    pub fn parameters(&self) -> usize {
        match self {
            Self::Space(basis) => basis.len(),
            Self::Additive(form) => form.long_orbits + 1 + form.kind.additive_exponents().len(),
        }
    }

    /// The coefficients of the member with these parameters.
    pub fn member(&self, values: &[GfElem], k: &Gf) -> Vec<GfElem> {
        let combine = |basis: &[Vec<GfElem>]| {
            let mut sum = vec![k.zero(); basis[0].len()];
            basis.iter().zip(values).for_each(|(vector, value)| add_multiple(&mut sum, value, vector, k));
            sum
        };
        match self {
            Self::Space(basis) => combine(basis),
            Self::Additive(form) => {
                let constants =
                    Constants { additive: form.kind.additive_polynomial(values, k), root_of_minus_three: None };
                combine(&form.span(&constants, k).iter().map(|member| member.coefficients(k)).collect::<Vec<_>>())
            }
        }
    }
}
