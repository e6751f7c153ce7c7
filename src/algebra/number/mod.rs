//! Q and number fields, in exact arithmetic.

mod completion;
mod complex;
mod cyclotomic;
mod denominators;
mod division;
mod element;
mod factoring;
mod field;
mod galois_ring;
mod gcd;
mod inert;
mod integer_system;
mod knapsack;
mod lattice;
mod long_vectors;
mod order;
mod overfield;
mod place;
mod primes;
mod printing;
mod recovery;
mod reduction;
mod remaindering;
mod residues;
mod roots;
mod scaling;
mod sizes;
mod small_integers;
mod span;
mod square_root;
mod tower;
mod traces;

pub use completion::{Completion, Recognition};
pub use complex::{Complex, Precision};
pub use cyclotomic::{cyclotomic_order, cyclotomic_polynomial, totient};
pub use element::Number;
pub use field::NumberField;
pub use long_vectors::reducing_matrix;
pub use overfield::Overfield;
pub use place::Place;
pub use primes::Primes;
pub use printing::{integer_equation_text, integer_polynomial_text};
pub use recovery::Recovery;
pub use residues::Residues;
pub use scaling::Tidy;
pub use span::Span;
pub use tower::{Tower, TowerElem};
pub use traces::Presentation;

/// A polynomial over a number field.
pub type NumberPoly = super::Poly<NumberField>;
