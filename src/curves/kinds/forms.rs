//! The normal forms of one genus: the paper's set N.

use std::fmt;

use smallvec::{SmallVec, smallvec};

use super::kind::Kind;
use super::orbits::{Constants, Orbit};
use crate::algebra::{Field, Formula, Poly};
use crate::curves::curve::Form;

/// (the product of some short orbits)·H(A, B), with A, B spanning the pencil and H of degree `long_orbits`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NormalForm {
    pub kind: Kind,
    /// For each short orbit, whether its points are branch points.
    pub branched: SmallVec<[bool; 3]>,
    pub long_orbits: usize,
}

impl NormalForm {
    /// The forms of the given even degree in characteristic p.
    pub fn all(degree: usize, p: usize) -> Vec<Self> {
        Kind::all(degree, p).into_iter().flat_map(|kind| Self::of_kind(kind, degree)).collect()
    }

    /// Where the normaliser of the group swaps orbits, the branched ones are listed first.
    pub fn of_kind(kind: Kind, degree: usize) -> Vec<Self> {
        let orbits = kind.short_orbits();
        let is_alike = |i: usize| (orbits[i - 1].size, orbits[i - 1].rotation) == (orbits[i].size, orbits[i].rotation);
        let subsets = (0..1 << orbits.len())
            .map(|bits| (0..orbits.len()).map(|i| bits >> i & 1 == 1).collect::<SmallVec<[_; 3]>>());
        subsets
            .filter(|branched| (1..orbits.len()).all(|i| !is_alike(i) || branched[i - 1] || !branched[i]))
            .filter_map(|branched| {
                let short: usize = orbits.iter().zip(&branched).filter(|(_, b)| **b).map(|(orbit, _)| orbit.size).sum();
                Some(Self { kind, long_orbits: kind.long_orbits(degree.checked_sub(short)?)?, branched })
            })
            .collect()
    }

    /// The normal form of a curve with no type.
    pub fn trivial(degree: usize) -> Self {
        Self { kind: Kind::Cyclic(1), branched: smallvec![false; 2], long_orbits: degree }
    }

    /// The tame form that has this many branch points in short orbits.
    pub fn with_short_part(kind: Kind, degree: usize, points: usize) -> Option<Self> {
        Self::of_kind(kind, degree).into_iter().find(|form| kind.points(form.long_orbits) + points == degree)
    }

    /// The short orbits, each with whether it is branched.
    pub fn orbits(&self) -> impl Iterator<Item = (Orbit, bool)> {
        self.kind.short_orbits().into_iter().zip(self.branched.iter().copied())
    }

    /// The number 2g + 2 of branch points.
    pub fn degree(&self) -> usize {
        let short: usize = self.orbits().filter(|(_, branched)| *branched).map(|(orbit, _)| orbit.size).sum();
        short + self.kind.points(self.long_orbits)
    }

    /// The dimension of the family in the moduli space: parameters less the normaliser's dimension.
    pub fn dimension(&self) -> usize {
        let normaliser = match self.kind {
            Kind::Affine { n: 1, .. } => 2,
            Kind::Cyclic(_) | Kind::Affine { .. } => 1,
            _ => 0,
        };
        self.long_orbits + self.kind.additive_exponents().len() - normaliser
    }

    /// The product of the branched short orbits.
    pub fn short_part<K: Field>(&self, constants: &Constants<K>, k: &K) -> Form<K> {
        let branched = self.orbits().filter(|(_, branched)| *branched);
        branched.fold(Form::new(Poly::one(k), 0), |product, (orbit, _)| product.mul(&orbit.form(constants, k), k))
    }

    /// The forms A and B of degree |G|.
    pub fn pencil<K: Field>(&self, constants: &Constants<K>, k: &K) -> [Form<K>; 2] {
        let orbits = self.kind.pencil();
        [0, 1].map(|i| orbits[i].form(constants, k).pow(self.kind.stabiliser(orbits[i].size), k))
    }

    /// A basis of the forms of this family: the short part times Aˢ, Aˢ⁻¹B, …, Bˢ.
    pub fn span<K: Field>(&self, constants: &Constants<K>, k: &K) -> Vec<Form<K>> {
        let short = self.short_part(constants, k);
        if self.long_orbits == 0 {
            return vec![short];
        }
        let [a, b] = self.pencil(constants, k);
        let first = short.mul(&a.pow(self.long_orbits, k), k);
        let next = |member: &Form<K>| Form::new(member.poly.quotient(&a.poly, k).mul(&b.poly, k), member.degree);
        let mut members = vec![first];
        for i in 0..self.long_orbits {
            members.push(next(&members[i]));
        }
        members
    }
}

impl NormalForm {
    /// For instance `t*H2(t^2, 1)`, where H2 is any binary form of degree 2; and the polynomial L, if that occurs.
    pub fn formulas(&self) -> (Formula, Option<Formula>) {
        let short = self.orbits().filter(|(_, branched)| *branched).map(|(orbit, _)| orbit.formula());
        let long = (self.long_orbits > 0).then(|| {
            let member = |orbit: &Orbit| orbit.formula().pow(self.kind.stabiliser(orbit.size));
            let mut pencil: Vec<_> = self.kind.pencil().iter().map(member).collect();
            pencil.sort_by_cached_key(Formula::is_one);
            Formula::call(&format!("H{}", self.long_orbits), pencil)
        });
        let form = short.chain(long).fold(Formula::one(), Formula::times);
        let Kind::Affine { p, m, .. } = self.kind else { return (form, None) };
        let power = |exponent| Formula::symbol("t").pow(exponent);
        let term = |exponent: usize| Formula::symbol(&format!("c{}", exponent.ilog(p))).times(power(exponent));
        let lower = self.kind.additive_exponents().into_iter().rev().map(term);
        (form, Some(Formula::sum(std::iter::once(power(p.pow(m))).chain(lower))))
    }
}

impl fmt::Display for NormalForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (form, additive) = self.formulas();
        write!(f, "{form}{}", additive.map(|own| format!(", L = {own}")).unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_orbits_satisfy_riemann_hurwitz() {
        // For a tame quotient of the line, Σ (|G| − |orbit|) = 2|G| − 2.
        for kind in Kind::all(30, usize::MAX) {
            let order = kind.order() as usize;
            assert!(kind.short_orbits().iter().all(|orbit| orbit.size * orbit.rotation == order));
            assert_eq!(kind.short_orbits().iter().map(|orbit| order - orbit.size).sum::<usize>(), 2 * order - 2);
        }
    }
}
