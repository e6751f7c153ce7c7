//! Questions about many curves.

mod binary;
mod disguise;
mod families;
mod rational;
mod sampling;

pub use binary::BinarySampler;
pub use disguise::disguised;
pub use rational::RationalSampler;
pub use sampling::{Sampler, Wanted};
