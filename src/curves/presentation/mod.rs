//! Shorter ways to write what has been proved: short maps, short normal forms and short generators of fields.
//! Nothing here proves anything. What it gives is checked by substitution, and where it gives nothing, nothing is lost.

mod binomial;
mod branch_points;
mod field_by_roots;
mod generator;
mod large_field;
mod length;
mod named_field;
mod poles;
mod primitive_element;
mod printed;
mod short_group;
mod short_isomorphism;
mod short_normal_form;
mod square_root;
mod subfield;
mod tower_map;
mod twist;

pub use branch_points::BranchPoints;
pub use field_by_roots::FieldByRoots;
pub use primitive_element::short_primitive_elements;
pub use printed::{order_of_first_root, terms_in};
pub use short_group::{short_generators, short_map_of_factor};
pub use short_isomorphism::{in_one_field, short_isomorphism};
pub use short_normal_form::short_normal_form;
pub use square_root::short_radicand;
pub use subfield::{RootField, Subfield, adjoin_root};
pub use tower_map::TowerMap;
pub use twist::{short_twist, short_twists};
