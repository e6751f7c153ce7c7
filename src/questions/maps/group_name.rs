//! A group by its names alone.

use crate::curves::kinds::Shape;

/// The names of a group of automorphisms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GroupName {
    /// Its order.
    pub order: u64,
    /// The name of its quotient by the hyperelliptic involution.
    pub reduced: String,
    /// Its own name.
    pub structure: String,
    /// Its SmallGroup id, if that is known.
    pub small_group_id: Option<[u64; 2]>,
    /// `structure`, for math mode.
    pub latex: String,
}

impl GroupName {
    pub(crate) fn of_shape(shape: &Shape) -> Self {
        Self {
            order: shape.order(),
            reduced: shape.reduced_name(),
            structure: shape.structure(),
            small_group_id: shape.small_group_id(),
            latex: shape.name().latex(),
        }
    }
}
