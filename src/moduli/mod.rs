//! Questions about many curves.

mod sampling;

pub use sampling::Sampler;
