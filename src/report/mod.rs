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

pub(crate) mod answers;
pub(crate) mod csv;
mod dot;
mod export;
mod format;
mod group_report;
pub mod json;
mod page;
mod pen;
mod question;
mod writing;

pub use format::{Format, Origin, System};
pub use group_report::GroupReport;
pub use page::change_of_variables;
#[doc(hidden)]
pub use pen::Pen;
#[doc(hidden)]
pub use question::{Answer, AutOptions, Question};
pub use writing::{Parts, Report};
