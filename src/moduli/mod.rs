//! Questions about many curves.

mod disguise;
mod families;
mod sampling;

pub use disguise::disguised;
pub use sampling::{Sampler, Wanted};
