//! Shorter ways to write what has been proved: short maps, short normal forms and short generators of fields.
//! Nothing here proves anything. What it gives is checked by substitution, and where it gives nothing, nothing is lost.

mod primitive_element;

pub use primitive_element::short_primitive_elements;
