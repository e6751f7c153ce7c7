//! Questions about many curves: invariants and the way back, classes, enumeration and sampling.

mod binary;
mod binary_fingerprint;
mod conversions;
mod disguise;
pub mod enumeration;
mod families;
mod fingerprint;
mod igusa;
mod index;
pub mod invariants;
mod lists;
mod rational;
pub mod reconstruction;
mod sampling;

pub use binary::BinarySampler;
pub use binary_fingerprint::binary_fingerprint;
pub use disguise::disguised;
pub use fingerprint::{DEPTHS, degrees_of_roots, fingerprint, point_count};
pub use index::{Index, Signature};
pub use lists::{Computed, InvariantList};
pub use rational::RationalSampler;
pub use sampling::{Goal, Sampler, Wanted};
