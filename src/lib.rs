//! Automorphism groups of hyperelliptic curves over finite fields, Q and number fields.
//!
//! ```
//! use hyperaut::{Curve, Solver};
//!
//! let curve: Curve = "y^2 = x^6 + x^3 + 2".parse()?;
//! let group = Solver::new().automorphisms(&curve)?;
//!
//! assert_eq!(curve.genus(), 2);
//! assert_eq!((group.geometric().structure().as_str(), group.geometric().small_group_id()), ("D6", Some([12, 4])));
//! assert_eq!(group.definition_degree(), Some(12));
//! assert_eq!(group.rational().generators()[0].to_string(), "(x, y) -> (x, -y)");
//! # Ok::<(), hyperaut::Error>(())
//! ```
//!
//! A text that names no field is over Q. Over another field:
//!
//! ```
//! use hyperaut::{Curve, Field, Solver};
//!
//! let group = Solver::new().automorphisms(&Curve::new(&Field::new("7")?, "x^5 + x^3 + x")?)?;
//!
//! assert_eq!(group.types(), ["C2", "C3", "C6", "D2", "D3", "D6"]);
//! assert_eq!((group.geometric().order(), group.rational().structure().as_str()), (24, "C2xC6"));
//! # Ok::<(), hyperaut::Error>(())
//! ```
//!
//! Make a [`Field`], read a [`Curve`] over it, and put a question to a [`Solver`]:
//!
//! | question | answer |
//! |---|---|
//! | [`Solver::automorphisms`] | an [`AutomorphismGroup`]: each [`Group`] with its [`Map`]s, and the twists |
//! | [`Solver::order`] | the order over the closure alone |
//! | [`Solver::isomorphism`] | an [`Isomorphism`] |
//! | [`Solver::screen`] | a [`Screening`], in microseconds for most curves |
//! | [`Solver::quotients`] | the [`Quotients`] by its subgroups, with their maps |
//! | [`Solver::decomposition`] | the [`Decomposition`] of its Jacobian |
//! | [`Solver::loci`], [`Curve::special_primes`] | where the group of a [`Family`], or of a curve over Q, grows |
//!
//! Over Q a curve has one [`CanonicalModel`], and a [`ModuliPoint`] leads from invariants back to a curve.
//!
//! For many curves there are [`Curve::invariants`], a [`Classifier`], an [`Enumeration`] of a genus, and
//! [`RandomCurves`].
//!
//! The [`Backend`]s give the same answers by different means. [`input`] reads files, and [`report`] writes an answer as the command does.

#![warn(missing_docs, clippy::missing_errors_doc)]
// WebAssembly has 32 bits, and must give the same answers.
#![cfg_attr(not(test), warn(clippy::cast_possible_truncation))]
#![cfg_attr(test, allow(clippy::disallowed_methods, reason = "tests draw what they like"))]
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, reason = "the command is their only user"))]

mod algebra;
#[path = "../backends/mod.rs"]
mod backends;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod curves;
mod error;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzzing;
mod limits;
#[doc(hidden)]
pub mod pool;
mod questions;
mod reading;
pub mod report;
mod stop;
#[cfg(test)]
mod testing;

pub use backends::Trial;
pub use curves::galois::Splitting;
pub use curves::moduli::InvariantList;
pub use error::{Error, ErrorKind, Remedy, Result};
pub use questions::{
    AutomorphismGroup, Backend, CanonicalModel, Class, Classifier, Decomposition, Enumeration, Expression, Group,
    GroupName, InvariantValues, Invariants, Isomorphism, JacobianFactor, JacobianFactors, Loci, Locus, Map, Maps,
    NormalForm, NormalModel, Part, Place, Point, Quotient, Quotients, RandomCurves, Reconstruction, Representative,
    Roots, Screening, ShortMap, Solver, SpecialPrimes, SpecialValues, Stratum, Twist, Twists, Verification,
};
pub use reading::{Curve, Element, Family, Field, ModuliPoint, Polynomial, input};
pub use stop::{Limit, Progress};
