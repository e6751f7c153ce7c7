//! The native engine, on the cheapest type that holds the coefficients.

use dashu_int::ops::BitTest;

use super::buchberger::reduced_basis;
use crate::algebra::multivariate::{Basis, Groebner, MPoly, System};
use crate::algebra::prime::{Packed, Wide128, Wide256};
use crate::algebra::{FiniteField, Gf, GfElem};
use crate::error::Result;

pub struct Native;

impl Native {
    /// A reduced basis is the same over every field that holds the equations.
    pub fn basis(system: &System<Gf>, k: &Gf) -> Basis<Gf> {
        let coefficients = system.equations.iter().flat_map(MPoly::terms).map(|(_, c)| c);
        let (is_in_prime_field, p) = (k.level_of(coefficients).degree() == 1, k.characteristic());
        match (k.word(), p.bit_len()) {
            (Some(word), _) if is_in_prime_field => in_prime_field(system, word),
            (None, 65..=128) if is_in_prime_field => in_prime_field(system, &Wide128::new(p)),
            (None, 129..=256) if is_in_prime_field => in_prime_field(system, &Wide256::new(p)),
            _ => reduced_basis(&system.equations, k),
        }
    }
}

fn in_prime_field<P: Packed>(system: &System<Gf>, k: &P) -> Basis<Gf> {
    let equations: Vec<_> = system.equations.iter().map(|f| f.map(|c| k.load(c.limbs()))).collect();
    reduced_basis(&equations, k).map(|c| GfElem::build(k.width(), k.width(), |limbs| k.store(c, limbs)))
}

impl Groebner<Gf> for Native {
    fn bases(&self, systems: &[System<Gf>], k: &Gf) -> Result<Vec<Basis<Gf>>> {
        Ok(systems.iter().map(|system| Self::basis(system, k)).collect())
    }
}
