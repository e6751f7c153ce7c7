//! As much of the algebraic closure as a computation has needed so far.
//!
//! Each method replaces the field by one above it in the same tower, so all earlier elements stay valid.

use super::element::GfElem;
use super::gf::Gf;
use super::radicals;
use super::standard::{check_degree, standard_modulus};
use crate::algebra::Ring;
use crate::algebra::field::FiniteField;
use crate::algebra::integer::gcd;
use crate::algebra::poly::Poly;
use crate::error::Result;

impl Gf {
    /// Passes to self[z]/(f) for a monic irreducible f, and gives z.
    pub fn adjoin_irreducible(&mut self, f: Poly<Self>) -> Result<GfElem> {
        if f.degree() == 1 {
            return Ok(f.root_of_linear(self));
        }
        check_degree(self.degree() * f.degree(), self)?;
        *self = self.extended(f);
        Ok(self.generator())
    }

    /// Passes to the extension of this degree.
    pub fn extend(&mut self, degree: usize) -> Result<()> {
        check_degree(self.degree() * degree, self)?;
        // A polynomial that is irreducible over a subfield stays so in an extension of coprime degree.
        let small = self
            .levels()
            .chain([self.prime_field()])
            .filter(|small| gcd(self.degree() / small.degree(), degree) == 1)
            .last();
        let small = small.expect("the field itself has index 1");
        let modulus = if small.degree() == 1 || degree == 1 {
            standard_modulus(small.prime_field(), degree)
        } else {
            // About one polynomial in `degree` is irreducible. Those of few terms make products cheap.
            let mut rng = fastrand::Rng::with_seed(0);
            let mut candidates = (0..).map(|attempt| {
                let terms = degree.min(2 + attempt / (2 * degree));
                Poly::power_minus(degree, (0..terms).map(|_| small.random(&mut rng)).collect(), small)
            });
            candidates.find(|f| f.is_irreducible(small)).expect("the range has no end")
        };
        self.adjoin_irreducible(modulus).map(drop)
    }

    /// A root of a non-constant polynomial, in the least extension that has one.
    pub fn adjoin_root(&mut self, f: &Poly<Self>) -> Result<GfElem> {
        self.adjoin_irreducible(f.least_factor(self))
    }

    pub fn adjoin_sqrt(&mut self, a: &GfElem) -> Result<GfElem> {
        match radicals::sqrt(self, a) {
            Some(root) => Ok(root),
            None => self.adjoin_irreducible(Poly::power_minus(2, vec![a.clone()], self)),
        }
    }

    /// A root of tⁿ − a, for a non-zero and n prime to p.
    pub fn adjoin_radical(&mut self, a: &GfElem, n: usize) -> Result<GfElem> {
        match n {
            _ if n == 1 || *a == self.one() => Ok(a.clone()),
            2 => self.adjoin_sqrt(a),
            _ => self.adjoin_root(&Poly::power_minus(n, vec![a.clone()], self)),
        }
    }

    /// A primitive n-th root of unity, for n prime to p.
    pub fn adjoin_root_of_unity(&mut self, n: usize) -> Result<GfElem> {
        self.extend(radicals::cyclotomic_degree(self, n))?;
        let small = self.levels().filter(|small| radicals::cyclotomic_degree(small, n) == 1).last();
        Ok(radicals::root_of_unity(small.expect("the field has grown to hold the root"), n))
    }
}
