//! What is asked of a group of order divisible by p, in odd characteristic.

use crate::algebra::Gf;
use crate::curve::Mobius;
use crate::error::Result;
use crate::kinds::Kind;

/// Every answer is found over the given field.
pub trait Wild {
    /// The reduced group over the closure.
    fn kind(&self) -> Kind;

    /// Generators of the group of the rational matrices, and its order. The maps above them may need a square root.
    fn rational_matrices(&self) -> Result<(Vec<Mobius<Gf>>, u64)>;

    /// Whether Frobenius normalises a subgroup of odd order whose quotient has positive genus. It may say no if
    /// the rational group has one.
    fn has_stable_odd_splitting(&self) -> bool;

    /// The degree of the field of definition over the given field.
    fn definition_degree(&self) -> usize;
}
