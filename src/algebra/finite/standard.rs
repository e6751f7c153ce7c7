//! The standard modulus of each degree: a small one, the same on every run.

use std::cell::RefCell;

use super::gf::Gf;
use crate::algebra::poly::Poly;
use crate::algebra::{FiniteField, Ring};
use crate::error::Result;
use crate::limits;

/// Candidates count in this base, so that a large p is not spent on zᵈ + c alone.
const DIGIT_BOUND: usize = 16;

const FIELDS_KEPT: usize = 8;

thread_local! {
    /// The rows of a stream need the same few fields. Each costs a search for its modulus, and a table of Frobenius.
    static RECENT: RefCell<Vec<Gf>> = const { RefCell::new(Vec::new()) };
}

/// GF(p^degree) on the standard modulus. `k` is any field of that characteristic.
pub fn standard_field(k: &Gf, degree: usize) -> Result<Gf> {
    check_limit(degree, limits::WORKING_DEGREE)?;
    let prime = k.prime_field();
    if degree == 1 {
        return Ok(prime.clone());
    }
    let is_wanted = |field: &&Gf| field.degree() == degree && field.prime_field() == prime;
    Ok(RECENT.with_borrow(|recent| recent.iter().find(is_wanted).cloned()).unwrap_or_else(|| {
        let field = prime.extended(standard_modulus(prime, degree));
        RECENT.with_borrow_mut(|recent| {
            recent.truncate(FIELDS_KEPT - 1);
            recent.insert(0, field.clone());
        });
        field
    }))
}

/// The first irreducible zᵈ + c(z), where the coefficients of c are the digits of 0, 1, 2, ….
pub fn standard_modulus(prime: &Gf, degree: usize) -> Poly<Gf> {
    let base = prime.small_characteristic().min(DIGIT_BOUND);
    let candidate = |mut index: usize| {
        let mut coefficients = Vec::with_capacity(degree + 1);
        for _ in 1..degree {
            coefficients.push(prime.natural((index % base) as u64));
            index /= base;
        }
        coefficients.extend([prime.natural(index as u64), prime.one()]);
        Poly::new(coefficients, prime)
    };
    (0..).map(candidate).find(|f| f.is_irreducible_over(prime)).expect("the range has no end")
}

/// Refuses a tower above `k` that is too large to build.
pub fn check_degree(degree: usize, k: &Gf) -> Result<()> {
    check_limit(degree, if k.has_characteristic_two() { limits::BINARY_WORKING_DEGREE } else { limits::WORKING_DEGREE })
}

fn check_limit(degree: usize, limit: usize) -> Result<()> {
    limits::ensure_within(degree, limit, "the answer needs a field of degree {} over the prime field")
}
