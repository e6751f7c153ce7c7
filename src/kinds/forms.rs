//! The normal forms of one genus: the paper's set N.

use std::fmt;

use super::Kind;
use super::orbits::{Orbit, Shape};
use crate::algebra::{Field, Poly, display};
use crate::curve::Form;

/// (the product of some short orbits)·H(A, B), with A, B spanning the pencil and H of degree `long_orbits`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NormalForm {
    pub kind: Kind,
    /// For each short orbit, whether its points are branch points.
    pub branched: Vec<bool>,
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
        let subsets =
            (0..1 << orbits.len()).map(|bits| (0..orbits.len()).map(|i| bits >> i & 1 == 1).collect::<Vec<_>>());
        subsets
            .filter(|branched| (1..orbits.len()).all(|i| !is_alike(i) || branched[i - 1] || !branched[i]))
            .filter_map(|branched| {
                let short: usize = orbits.iter().zip(&branched).filter(|(_, b)| **b).map(|(orbit, _)| orbit.size).sum();
                let rest = degree.checked_sub(short)? as u64;
                rest.is_multiple_of(kind.order()).then(|| Self {
                    kind,
                    branched,
                    long_orbits: (rest / kind.order()) as usize,
                })
            })
            .collect()
    }

    /// The short orbits, each with whether it is branched.
    pub fn orbits(&self) -> impl Iterator<Item = (Orbit, bool)> {
        self.kind.short_orbits().into_iter().zip(self.branched.iter().copied())
    }

    pub fn degree(&self) -> usize {
        let short: usize = self.orbits().filter(|(_, branched)| *branched).map(|(orbit, _)| orbit.size).sum();
        short + self.long_orbits * self.kind.order() as usize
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

    /// Whether the shape alone gives every curve of this form a further automorphism.
    pub fn is_always_larger(&self) -> bool {
        match self.kind {
            // With two long orbits or fewer, t ↦ c/t or t ↦ c − t permutes them.
            Kind::Cyclic(_) => self.long_orbits <= 2 && self.branched[0] == self.branched[1],
            Kind::Affine { n: 1, .. } => self.long_orbits <= 2,
            // L alone is also stable under any rotation that allows the same exponents.
            Kind::Affine { n, p, m } if self.long_orbits == 0 => {
                self.kind.additive_exponents().iter().fold(p.pow(m) - 1, |common, e| num_integer::gcd(common, e - 1))
                    > n
            }
            _ => false,
        }
    }

    /// A basis of the forms of this shape. `constant` is √−3 for A4, and `additive` is L.
    pub fn span<K: Field>(&self, constant: &K::Elem, additive: &Poly<K>, k: &K) -> Vec<Form<K>> {
        let form_of = |orbit: &Orbit| {
            let term = |c, i| Poly::monomial(c, i, k);
            let poly = match &orbit.shape {
                Shape::Integer(terms) => {
                    terms.iter().fold(Poly::zero(), |sum, (i, c)| sum.add(&term(k.integer(*c), *i), k))
                }
                Shape::Tetrahedron { sign } => {
                    Poly::new(vec![k.one(), k.zero(), k.mul(&k.integer(2 * sign), constant), k.zero(), k.one()], k)
                }
                Shape::Additive => additive.clone(),
            };
            Form::new(poly, orbit.size)
        };
        let branched = self.orbits().filter(|(_, branched)| *branched);
        let short = branched.fold(Form::new(Poly::one(k), 0), |product, (orbit, _)| product.mul(&form_of(&orbit), k));
        if self.long_orbits == 0 {
            return vec![short];
        }
        let order = self.kind.order() as usize;
        let pencil: Vec<_> = self.kind.pencil().iter().map(|orbit| form_of(orbit).pow(order / orbit.size, k)).collect();
        let mut member = short.mul(&pencil[0].pow(self.long_orbits, k), k);
        let mut members = vec![member.clone()];
        for _ in 0..self.long_orbits {
            member.poly = member.poly.quotient(&pencil[0].poly, k).mul(&pencil[1].poly, k);
            members.push(member.clone());
        }
        members
    }
}

/// For instance `t*H2(t^2, 1)`, where H2 is any binary form of degree 2.
impl fmt::Display for NormalForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = self.orbits().filter(|(_, branched)| *branched).map(|(orbit, _)| orbit.shape.display());
        let mut factors: Vec<_> = short.filter(|text| text != "1").collect();
        if self.long_orbits > 0 || factors.len() > 1 {
            factors = factors.iter().map(|text| display::factor(text)).collect();
        }
        if self.long_orbits > 0 {
            let member = |orbit: &Orbit| match orbit.shape.display() {
                text if text == "1" => text,
                text => display::power(&text, self.kind.order() as usize / orbit.size),
            };
            let mut pencil: Vec<_> = self.kind.pencil().iter().map(member).collect();
            pencil.sort_by_key(|text| text == "1");
            factors.push(format!("H{}({})", self.long_orbits, pencil.join(", ")));
        }
        f.write_str(&factors.join("*"))?;
        if let Kind::Affine { p, m, .. } = self.kind {
            let lower = self.kind.additive_exponents().into_iter().rev();
            let lower = lower.map(|e| format!("c{}*{}", e.ilog(p), display::power("t", e)));
            write!(f, ", L = {}", display::sum(std::iter::once(display::power("t", p.pow(m))).chain(lower)))?;
        }
        Ok(())
    }
}
