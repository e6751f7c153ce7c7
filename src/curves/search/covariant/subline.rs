//! Forms equivalent to x^r − x. Their roots are a copy of the line over GF(r), on which the
//! group PGL₂(r) is sharply 3-transitive: any three roots make a frame.
//!
//! The generators are written out here, so that the direct method owes nothing to the normal forms.

use crate::algebra::{Gf, Ring};
use crate::curves::curve::{Form, LinePoint, Mobius};
use crate::error::Result;

pub fn group_order(form: &Form<Gf>) -> u64 {
    let r = form.degree as u64 - 1;
    r * (r * r - 1)
}

/// The first `count` roots of a separable form.
pub fn some_roots(form: &Form<Gf>, count: usize, k: &mut Gf) -> Result<Vec<LinePoint<Gf>>> {
    let mut roots = vec![None; form.multiplicity_at_infinity()];
    let given = k.clone();
    let mut factors = form.poly.factors(&given);
    while roots.len() < count {
        let factor = factors.next().expect("a separable form has as many roots as its degree");
        let root = k.adjoin_root(&factor)?;
        let conjugates = std::iter::successors(Some(root), |root| Some(k.frobenius_over(&given, root)));
        roots.extend(conjugates.take(factor.degree().min(count - roots.len())).map(Some));
    }
    Ok(roots)
}

fn frame(form: &Form<Gf>, k: &mut Gf) -> Result<Mobius<Gf>> {
    let roots = some_roots(form, 3, k)?;
    Ok(Mobius::frame([&roots[0], &roots[1], &roots[2]], k))
}

pub fn isomorphism(source: &Form<Gf>, target: &Form<Gf>, k: &mut Gf) -> Result<Mobius<Gf>> {
    let (from, to) = (frame(source, k)?, frame(target, k)?);
    Ok(to.compose(&from.inverse(k), k))
}

/// Generators of PGL₂(s) for a subfield GF(s) of GF(r): t + 1, ct and 1/t, for a generator c of its units.
pub fn generators(form: &Form<Gf>, s: usize, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
    let frame = frame(form, k)?;
    let primitive = k.adjoin_root_of_unity(s - 1)?;
    let standard = [Mobius::translation(k.one(), k), Mobius::scaling(primitive, k), Mobius::flip(k)];
    Ok(standard.iter().map(|m| m.conjugate_by(&frame, k)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::curves::curve::Chain;
    use crate::testing::*;

    #[test]
    fn a_disguised_subline_has_the_whole_projective_group() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (p, r) in [(3, 3), (5, 5), (3, 9), (3, 27)] {
            let k = &mut field(p, 2);
            let line = Form::new(Poly::power_minus(r, vec![k.zero(), k.generator()], k), r + 1);
            let form = line.substitute(&random_matrix(k, &mut rng), k);
            let generators = generators(&form, r, k).unwrap();
            assert!(generators.iter().all(|m| form.multiplier(m, &form, k).is_some()));
            assert_eq!(Chain::of_matrices(&generators, k).reduced_order(), group_order(&form));
        }
    }
}
