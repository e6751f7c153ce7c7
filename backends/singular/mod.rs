//! Gröbner bases from Singular, run as a subprocess. Without the feature `singular`, scripts can
//! still be written, but not run.

#[cfg(not(feature = "singular"))]
mod absent;
#[cfg(feature = "singular")]
mod children;
mod coefficients;
#[cfg(feature = "singular")]
mod parse;
#[cfg(feature = "singular")]
mod pool;
#[cfg(feature = "singular")]
mod process;
#[cfg(feature = "singular")]
mod program;
mod render;
#[cfg(feature = "singular")]
mod run;

#[cfg(not(feature = "singular"))]
pub use absent::{Singular, stop_all};
#[cfg(feature = "singular")]
pub use children::stop_all;
#[cfg(all(feature = "singular", any(fuzzing, test)))]
pub use parse::parse_output;
#[cfg(feature = "singular")]
pub use program::Singular;
pub use render::{Batch, counting_script, eliminating_script, save_script, takes_characteristic};
