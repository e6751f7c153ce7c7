//! Running the program.

mod children;
mod pool;
mod process;
mod run;

pub use children::stop_all;
pub use pool::Pool;
