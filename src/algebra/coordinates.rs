//! Elements of a field as vectors over its prime field.

use super::field::Field;

/// An element of the prime field is the same value in every field of its characteristic.
pub trait Coordinates: Field {
    /// The degree over the prime field.
    fn dimension(&self) -> usize;

    /// In a simple extension: the a for which the basis is 1, a, a², ….
    fn basis_generator(&self) -> Self::Elem;

    fn coordinate(&self, a: &Self::Elem, index: usize) -> Self::Elem;

    /// The number of coordinates up to the last that is not zero.
    fn coordinate_count(&self, a: &Self::Elem) -> usize;

    fn with_coordinates(&self, coordinates: &[Self::Elem]) -> Self::Elem;

    /// Without the zeros at the end.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Self::Elem> {
        (0..self.coordinate_count(a)).map(|index| self.coordinate(a, index)).collect()
    }

    /// The element whose only coordinate is a 1 in this place.
    fn basis_element(&self, index: usize) -> Self::Elem {
        self.with_coordinates(&Vec::from_iter(std::iter::repeat_n(self.zero(), index).chain([self.one()])))
    }

    /// target += scalar·a, for a scalar in the prime field.
    fn add_multiple(&self, target: &mut Self::Elem, scalar: &Self::Elem, a: &Self::Elem) {
        *target = self.dot2(target, &self.one(), scalar, a);
    }
}
