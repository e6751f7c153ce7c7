//! Short primitive elements for the field of definition. They are only proposals: one that does not generate the field
//! is passed over, and if none does, a plain one serves.

mod combination;
mod generators;
mod radicals;
mod search;

use crate::curves::lifting::definition::{GaloisExtension, Proposal};

/// `dihedral` has the numbers of a rotation and of a reflection, if the reduced group is dihedral.
pub fn short_primitive_elements<'a>(
    extension: GaloisExtension<'a>,
    dihedral: Option<[usize; 2]>,
) -> Option<Proposal<'a>> {
    let search = search::PrimitiveElementSearch(extension);
    let generators = search.generators(dihedral)?;
    let (element_bits, primitive_elements) = search.primitive_elements(&generators)?;
    Some(Proposal { primitive_elements: Box::new(primitive_elements), generators, element_bits })
}
