//! Gröbner bases from Singular, run as a subprocess. Without the feature `singular`, scripts can
//! still be written, but not run.

mod coefficients;
mod parse;
mod program;
mod render;
#[cfg_attr(not(feature = "singular"), path = "absent.rs")]
mod subprocess;

pub use parse::Candidates;
#[cfg(any(fuzzing, test))]
pub use parse::parse_output;
pub use program::Singular;
pub use render::{Batch, counting_script, decomposing_script, eliminating_script, save_script, takes_characteristic};
pub use subprocess::stop_all;
