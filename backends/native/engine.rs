//! The native engine, on the cheapest type that holds the coefficients.

use super::buchberger::reduced_basis;
use crate::algebra::multivariate::{Basis, Groebner, MPoly, System};
use crate::algebra::{FiniteField, Gf, GfElem};
use crate::error::Result;

pub struct Native;

impl Native {
    /// A reduced basis is the same over every field that holds the equations.
    pub fn basis(system: &System<Gf>, k: &Gf) -> Basis<Gf> {
        let coefficients = system.equations.iter().flat_map(MPoly::terms).map(|(_, c)| c);
        let Some(word) = k.word().filter(|_| k.level_of(coefficients).degree() == 1) else {
            return reduced_basis(&system.equations, k);
        };
        let as_word = |c: &GfElem| c.as_word().expect("the coefficient lies in the prime field");
        let equations: Vec<_> = system.equations.iter().map(|f| f.map(as_word)).collect();
        reduced_basis(&equations, word).map(|c| GfElem::of_word(*c))
    }
}

impl Groebner<Gf> for Native {
    fn bases(&self, systems: &[System<Gf>], k: &Gf) -> Result<Vec<Basis<Gf>>> {
        Ok(systems.iter().map(|system| Self::basis(system, k)).collect())
    }
}
