//! The ramification indices of C → C/G, for the whole group G.

use crate::curves::kinds::{Kind, Shape};
use crate::error::{Error, Result};

/// In increasing order. An orbit of the line whose stabiliser has order s gives 2s if it consists of branch points, and else s.
/// The number of distinct branch points is needed only in characteristic 2, where it tells which orbits those are.
pub fn signature(shape: &Shape, branch_points: usize) -> Result<Vec<u64>> {
    let kind = shape.kind();
    let mut sizes: Vec<_> = kind.short_orbits().iter().map(|orbit| orbit.size).collect();
    let (branched, long_orbits) = match shape {
        Shape::Brandt(form) => (form.branched.to_vec(), form.long_orbits),
        Shape::Binary(_) => {
            // In characteristic 2 a reflection has one fixed point.
            sizes.truncate(if matches!(kind, Kind::Dihedral(_)) { 2 } else { sizes.len() });
            let with_long_orbits = |subset: usize| {
                let branched: Vec<_> = (0..sizes.len()).map(|i| subset >> i & 1 == 1).collect();
                let short: usize = sizes.iter().zip(&branched).filter(|(_, is)| **is).map(|(size, _)| size).sum();
                Some((branched, kind.long_orbits(branch_points.checked_sub(short)?)?))
            };
            (0..1 << sizes.len())
                .find_map(with_long_orbits)
                .ok_or_else(|| Error::check("the branch points are no orbits"))?
        }
    };
    let short = sizes
        .iter()
        .zip(branched)
        .map(|(size, is_branched)| kind.order() / *size as u64 * (1 + u64::from(is_branched)));
    let mut indices: Vec<_> = short.chain(std::iter::repeat_n(2, long_orbits)).filter(|index| *index > 1).collect();
    indices.sort_unstable();
    Ok(indices)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::kinds::NormalForm;

    /// Riemann–Hurwitz: 2g − 2 = |G|·(−2 + Σ (1 − 1/e)).
    #[test]
    fn a_tame_signature_gives_the_genus() {
        for form in (6..64).step_by(2).flat_map(|degree| NormalForm::all(degree, usize::MAX)) {
            let indices = signature(&Shape::Brandt(form.clone()), 0).unwrap();
            let order = form.full_order();
            assert_eq!(indices.iter().map(|e| order - order / e).sum::<u64>(), 2 * order + form.degree() as u64 - 4);
        }
    }
}
