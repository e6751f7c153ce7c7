//! Generators of each group and of its normaliser, in the coordinate of its normal forms.

use super::Kind;
use crate::Result;
use crate::algebra::{Ext, Field, Poly, PrimeField, Tower};
use crate::curve::Mobius;

impl Kind {
    /// `additive` is the polynomial L of an affine group. The tower grows as the entries need.
    pub fn generators<P: PrimeField>(
        self,
        additive: &Poly<Ext<P>>,
        tower: &mut Tower<P>,
    ) -> Result<Vec<Mobius<Ext<P>>>> {
        let mut generators = match self {
            Self::Affine { p, .. } => translations(additive, p, tower)?,
            _ => Vec::new(),
        };
        let root = tower.adjoin_root_of_unity(match self {
            Self::Tetrahedral => 4,
            _ => self.short_orbits()[0].rotation,
        })?;
        let k = tower.top();
        let rotation = Mobius::scaling(root.clone(), k);
        let octahedral_turn = || Mobius([k.one(), root.clone(), k.one(), k.neg(&root)]);
        generators.extend(match self {
            Self::Cyclic(_) | Self::Affine { .. } => vec![rotation],
            Self::Dihedral(_) => vec![rotation, Mobius::flip(k)],
            Self::Tetrahedral => vec![Mobius::scaling(k.integer(-1), k), octahedral_turn()],
            Self::Octahedral => vec![rotation, octahedral_turn()],
            Self::Icosahedral | Self::TernaryIcosahedral => {
                let [u, v] = [1, 2].map(|i| k.sub(&k.pow(&root, i), &k.pow(&root, 5 - i)));
                vec![rotation, Mobius([k.neg(&u), v.clone(), v, u])]
            }
            Self::Linear { general, .. } => {
                let inversion = Mobius::integers([0, if general { 1 } else { -1 }, 1, 0], k);
                vec![Mobius::translation(k.one(), k), rotation, inversion]
            }
        });
        Ok(generators)
    }

    /// One map from each conjugacy class of components of the normaliser modulo the group.
    pub fn outer_classes<P: PrimeField>(self, tower: &mut Tower<P>) -> Result<Vec<Mobius<Ext<P>>>> {
        let mut classes = match self {
            Self::Cyclic(_) => vec![Mobius::flip(tower.top())],
            Self::Dihedral(2) => Self::Octahedral.generators(&Poly::zero(), tower)?,
            Self::Dihedral(n) => Self::Cyclic(2 * n).generators(&Poly::zero(), tower)?,
            Self::Tetrahedral => Self::Cyclic(4).generators(&Poly::zero(), tower)?,
            Self::Linear { general: false, p, m } => Self::Cyclic(p.pow(m) - 1).generators(&Poly::zero(), tower)?,
            _ => Vec::new(),
        };
        classes.push(Mobius::identity(tower.top()));
        Ok(classes)
    }
}

/// t ↦ t + a, for a in a basis of the roots of an additive polynomial.
fn translations<P: PrimeField>(additive: &Poly<Ext<P>>, p: usize, tower: &mut Tower<P>) -> Result<Vec<Mobius<Ext<P>>>> {
    let (mut spanned, mut basis) = (Poly::x(tower.top()), Vec::new());
    while spanned.degree() < additive.degree() {
        let k = tower.top();
        let root = tower.adjoin_root(&tower.lift_poly(additive, k).quotient(&spanned, k))?;
        let k = tower.top();
        // S^p − S(a)^(p−1)·S vanishes on the span of a and the roots of S.
        spanned = tower.lift_poly(&spanned, k);
        spanned = spanned.pow(p, k).sub(&spanned.scale(&k.pow(&spanned.evaluate(&root, k), p as u64 - 1), k), k);
        basis.push(Mobius::translation(root, k));
    }
    Ok(basis)
}
