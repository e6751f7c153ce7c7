//! The sizes past which input is refused. `docs/input.md` lists them for users.

use std::fmt::Display;

use crate::error::{Error, Result};

/// Refuses a size above its limit. The sentence has `{}` in the place of the size.
pub fn ensure_within<N: PartialOrd + Display>(size: N, limit: N, sentence: &str) -> Result<()> {
    if size > limit {
        return Err(Error::limit(format!("{}; the limit is {limit}", sentence.replace("{}", &size.to_string()))));
    }
    Ok(())
}

/// Degree of any polynomial in `x`, in the curve or on the way to it.
pub const DEGREE: usize = 20_002;
/// Bits of the characteristic.
pub const PRIME_BITS: usize = 2048;
/// Bits of a field size, an exponent, or any integer on the way to one.
pub const INTEGER_BITS: usize = 8192;
/// Bits of a number that is written out, and in characteristic 0 of any that a formula makes.
pub const NUMBER_BITS: usize = 1 << 21;
/// In characteristic 0, bits of all the coefficients of a power or a product.
pub const POLYNOMIAL_BITS: usize = 1 << 25;
/// Degree of the given field over its prime field.
pub const FIELD_DEGREE: usize = 256;
/// Degree of the given field over GF(2).
pub const BINARY_FIELD_DEGREE: usize = 1024;
/// Degree over the prime field of any field that a computation builds.
pub const WORKING_DEGREE: usize = 4096;
/// Degree over GF(2) of a field that a computation builds, and that no map is written over.
pub const BINARY_WORKING_DEGREE: usize = 32768;
/// Degree over Q of a field that maps are written over.
pub const DEFINITION_DEGREE: usize = 64;
/// The estimated bits of an element of that field, where long maps may be left out.
pub const ELEMENT_BITS: usize = 1 << 22;
/// Degree over Q of the field of one short map, or of the short normal form.
pub const SHORT_DEGREE: usize = 512;
/// Depth of brackets, signs and exponents.
pub const NESTING: usize = 100;
/// Bytes in one row of input.
pub const LINE_BYTES: usize = 16 << 20;
/// Bytes in a program, or in a list that spans lines. Either is read as a whole.
pub const PROGRAM_BYTES: usize = 256 << 20;
/// Numbers, symbols and operators in one expression.
pub const TOKENS: usize = 1 << 20;
/// Order of a group whose elements are all held in memory, for a listing or for its twists.
pub const LISTED_ORDER: u64 = 4_000_000;
/// Time for factoring integers in one question, if it has no time limit.
pub const FACTORING_TIME: std::time::Duration = std::time::Duration::from_secs(10);
/// Time for Singular to find the loci of a family, and again for confirming them, if the question has no time limit.
pub const LOCI_TIME: std::time::Duration = std::time::Duration::from_secs(120);
/// Genus up to which a quotient over Q is taken to its canonical model.
pub const CANONICAL_QUOTIENT_GENUS: usize = 50;
/// Models of least discriminant, up to GL₂(Z), that are compared for the canonical one.
pub const MINIMAL_MODELS: usize = 1 << 18;
/// Order of a group whose multiplication table is built: for its characters, and for its quotients over the closure or in
/// characteristic 2.
pub const TABULATED_ORDER: u64 = 4096;
/// Dimension of the part of a group algebra that Galois fixes, if that is not all, and on which the hyperelliptic involution is −1.
pub const FIXED_DIMENSION: usize = 256;
/// Genus of a family, and of a curve whose special primes are sought.
pub const FAMILY_GENUS: usize = 20;
/// Parameters of a family.
pub const PARAMETERS: usize = 4;
/// Degree of a family in its parameters, over a common denominator, times their number.
pub const PARAMETER_DEGREE: usize = 32;
/// Degree in the parameter of a resultant of a family.
pub const RESULTANT_DEGREE: usize = 2000;
