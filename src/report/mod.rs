//! Answers as text, JSON and input for other systems. Nothing here prints.
//!
//! ```
//! use hyperaut::report::{GroupReport, json};
//! use hyperaut::{Curve, Field, Solver};
//!
//! let group = Solver::new().automorphisms(&Curve::new(&Field::new("7")?, "x^5 + 1")?)?;
//! let answer = json::Groups::new(&GroupReport::new(&group))?;
//! assert_eq!(answer.geometric.structure, "C10");
//!
//! let line = serde_json::to_string(&answer).unwrap();
//! assert_eq!(serde_json::from_str::<json::Groups>(&line).unwrap(), answer);
//! # Ok::<(), hyperaut::Error>(())
//! ```

#[doc(hidden)]
pub mod answers;
#[doc(hidden)]
pub mod csv;
mod export;
mod format;
mod group_report;
pub mod json;
#[doc(hidden)]
pub mod page;
#[doc(hidden)]
pub mod pen;
mod picture;
#[doc(hidden)]
pub mod question;
mod writing;

pub use format::{Format, Origin, System};
pub use group_report::GroupReport;
pub(crate) use writing::Parts;
pub use writing::Report;
