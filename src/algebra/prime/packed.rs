//! What the run-time field asks of a prime field.

use dashu_int::UBig;

use crate::algebra::field::Field;

/// A prime field whose elements are stored as a fixed number of 64-bit limbs.
pub trait Packed: Field<Elem: Copy> {
    /// A sum of products that is not yet reduced.
    type Sum;

    /// The number of limbs of an element.
    fn width(&self) -> usize;
    fn load(&self, limbs: &[u64]) -> Self::Elem;
    fn store(&self, a: &Self::Elem, limbs: &mut [u64]);

    fn empty_sum(&self) -> Self::Sum;
    /// sum += a·b.
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem);
    fn finish(&self, sum: &Self::Sum) -> Self::Elem;

    /// The element whose limbs spell the least non-negative residue of `a`. It is not for arithmetic.
    fn plain(&self, a: &Self::Elem) -> Self::Elem;
    fn reduce(&self, n: &UBig) -> Self::Elem;
    /// The value of a string of ASCII digits.
    fn decimal(&self, digits: &[u8]) -> Self::Elem;

    /// sum += Σ aᵢ·bₙ₋ᵢ, for two vectors a₀ … aₙ and b₀ … bₙ: one coefficient of a product of polynomials.
    fn accumulate_reversed(&self, sum: &mut Self::Sum, a: &[u64], b: &[u64]) {
        for (a, b) in a.chunks_exact(self.width()).zip(b.rchunks_exact(self.width())) {
            self.accumulate(sum, &self.load(a), &self.load(b));
        }
    }
}
