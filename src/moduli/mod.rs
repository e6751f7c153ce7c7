//! Questions about many curves: invariants, classes, enumeration and sampling.

mod binary;
mod binary_fingerprint;
mod disguise;
pub mod enumeration;
mod families;
mod fingerprint;
mod index;
pub mod invariants;
mod rational;
mod sampling;

pub use binary::BinarySampler;
pub use binary_fingerprint::binary_fingerprint;
pub use disguise::disguised;
pub use fingerprint::{DEPTHS, degrees_of_roots, fingerprint, point_count};
pub use index::{Index, Signature};
pub use rational::RationalSampler;
pub use sampling::{Sampler, Wanted};
