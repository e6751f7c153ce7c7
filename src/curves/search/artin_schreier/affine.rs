//! The maps x ↦ αx + β between two curves that are branched at infinity and elsewhere too.

use super::lift::{lifts, odd_part};
use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Mobius, Model};
use crate::curves::search::covariant::shifts;
use crate::error::Result;

pub fn affine_matrix(alpha: &GfElem, beta: &GfElem, k: &Gf) -> Mobius<Gf> {
    Mobius([alpha.clone(), beta.clone(), k.zero(), k.one()])
}

/// All the roots of a separable polynomial.
pub fn all_roots(mut f: Poly<Gf>, k: &mut Gf) -> Result<Vec<GfElem>> {
    let mut roots = Vec::new();
    while f.degree() > 0 {
        // Its conjugates over the field of the polynomial cost no further factoring.
        let own = k.level_of(f.coefficients()).clone();
        let mut root = k.adjoin_root(&f)?;
        while k.is_zero(&f.evaluate(&root, k)) {
            f = f.quotient(&Poly::linear(&root, k), k);
            roots.push(root.clone());
            root = k.frobenius_over(&own, &root);
        }
    }
    Ok(roots)
}

/// The α that match the leading terms of the odd parts: A′(αx) and A(x), of odd degree d, give αᵈ = a/a′.
pub fn scalings([source, target]: [&Poly<Gf>; 2], k: &mut Gf) -> Result<Vec<GfElem>> {
    let d = source.degree();
    let first = k.adjoin_radical(&k.div(&source.leading(k), &target.leading(k)), d)?;
    let root = k.adjoin_root_of_unity(d)?;
    Ok(k.powers(&root).take(d).map(|power| k.mul(&power, &first)).collect())
}

/// All of them, or only the first if one is enough. Infinity has one multiplicity in both H.
pub fn affine_maps(models: [&Model<Gf>; 2], is_one_enough: bool, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
    let mut found = Vec::new();
    for alpha in scalings(models.map(|model| odd_part(model, k)).each_ref(), k)? {
        let mut larger = k.clone();
        let candidates = all_roots(shifts(models.map(|model| &model.h.poly), &alpha, k), &mut larger)?;
        let matrices: Vec<_> = candidates
            .iter()
            .map(|beta| affine_matrix(&alpha, beta, k))
            .filter(|matrix| lifts(matrix, models, &larger))
            .collect();
        if !matrices.is_empty() {
            *k = larger;
            found.extend(matrices);
            if is_one_enough {
                break;
            }
        }
    }
    Ok(found)
}
