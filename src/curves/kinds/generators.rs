//! Generators of each group and of its normaliser, in the coordinate of its normal forms.

use super::kind::Kind;
use crate::algebra::finite::radicals::root_of_unity;
use crate::algebra::{Gf, GfElem, Poly, Ring};
use crate::curves::curve::Mobius;
use crate::error::Result;

impl Kind {
    /// `additive` is the polynomial L of an affine group. `k` grows as the entries need.
    pub fn generators(self, additive: Option<&Poly<Gf>>, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
        let mut generators = additive.map_or(Ok(Vec::new()), |additive| translations(additive, k))?;
        let root = k.adjoin_root_of_unity(self.root_of_unity_needed())?;
        generators.extend(self.generators_with(&root, k));
        Ok(generators)
    }

    /// The order of the root of unity ζ in the generators.
    fn root_of_unity_needed(self) -> usize {
        if self == Self::Tetrahedral { 4 } else { self.short_orbits()[0].rotation }
    }

    /// The generators in the table of `docs/method.md`, but for the translations of an affine group.
    fn generators_with(self, root: &GfElem, k: &Gf) -> Vec<Mobius<Gf>> {
        let rotation = Mobius::scaling(root.clone(), k);
        // t ↦ (t + i)/(t − i), of order 3.
        let octahedral_turn = || Mobius([k.one(), root.clone(), k.one(), k.neg(root)]);
        match self {
            Self::Cyclic(_) | Self::Affine { .. } => vec![rotation],
            Self::Dihedral(_) => vec![rotation, Mobius::flip(k)],
            Self::Tetrahedral => vec![Mobius::scaling(k.integer(-1), k), octahedral_turn()],
            Self::Octahedral => vec![rotation, octahedral_turn()],
            Self::Icosahedral | Self::TernaryIcosahedral => {
                // u = ζ − ζ⁴ and v = ζ² − ζ³.
                let [u, v] = [1, 2].map(|i| k.sub(&k.pow(root, i), &k.pow(root, 5 - i)));
                vec![rotation, Mobius([k.neg(&u), v.clone(), v, u])]
            }
            Self::Linear { general, .. } => {
                let inversion = Mobius::integers([0, if general { 1 } else { -1 }, 1, 0], k);
                vec![Mobius::translation(k.one(), k), rotation, inversion]
            }
        }
    }

    /// A group whose generators meet every class of the normaliser modulo this group but the trivial
    /// one. For Cn that quotient is infinite, and only its component t ↦ c/t is meant.
    fn outer_group(self) -> Option<Self> {
        match self {
            Self::Dihedral(2) => Some(Self::Octahedral),
            Self::Dihedral(n) => Some(Self::Cyclic(2 * n)),
            Self::Tetrahedral => Some(Self::Cyclic(4)),
            Self::Linear { general: false, p, m } => Some(Self::Cyclic(p.pow(m) - 1)),
            _ => None,
        }
    }

    /// The order of the root of unity that [`Self::outer_classes`] needs.
    pub fn outer_root_of_unity(self) -> usize {
        self.outer_group().map_or(1, Self::root_of_unity_needed)
    }

    /// One map from each conjugacy class of components of the normaliser modulo the group.
    pub fn outer_classes(self, k: &Gf) -> Vec<Mobius<Gf>> {
        let mut classes = match self.outer_group() {
            Some(outer) => outer.generators_with(&root_of_unity(k, self.outer_root_of_unity()), k),
            None if matches!(self, Self::Cyclic(_)) => vec![Mobius::flip(k)],
            None => Vec::new(),
        };
        classes.push(Mobius::identity(k));
        classes
    }
}

/// t ↦ t + a, for a in a basis of the roots of a separable additive polynomial.
fn translations(additive: &Poly<Gf>, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
    let mut spanned = Poly::x(k);
    let mut basis = Vec::new();
    while spanned.degree() < additive.degree() {
        let root = k.adjoin_root(&additive.quotient(&spanned, k))?;
        spanned = spanned.with_additive_root(&root, k);
        basis.push(Mobius::translation(root, k));
    }
    Ok(basis)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::curves::curve::Chain;
    use crate::curves::kinds::{Constants, NormalForm};
    use crate::testing::*;

    #[test]
    fn the_generators_give_the_order_and_preserve_every_normal_form() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (p, degree) in [(3, 10), (3, 12), (3, 22), (5, 6), (5, 26), (7, 8), (11, 12), (31, 20), (31, 30), (31, 42)]
        {
            for form in NormalForm::all(degree, p as usize) {
                let k = &mut field(p, 1);
                let units: Vec<_> = (0..3).map(|_| k.natural(rng.u64(1..p))).collect();
                let root_of_minus_three = Some(k.adjoin_sqrt(&k.integer(-3)).unwrap());
                let constants = Constants { root_of_minus_three, additive: form.kind.additive_polynomial(&units, k) };
                let generators = form.kind.generators(constants.additive.as_ref(), k).unwrap();
                assert_eq!(Chain::of_matrices(&generators, k).reduced_order(), form.kind.order(), "{form:?}");

                let span = form.span(&constants, k);
                let member =
                    span[1..].iter().fold(span[0].clone(), |sum, f| sum.add(&f.scale(&k.random(&mut rng), k), k));
                assert!(generators.iter().all(|m| member.multiplier(m, &member, k).is_some()), "{form:?}");
            }
        }
    }
}
