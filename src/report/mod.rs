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

mod answers;
pub mod csv;
mod dot;
mod export;
mod format;
mod group_report;
pub mod json;
pub mod latex;
mod letters;
mod origin;
mod tally;
pub mod text;

pub use crate::reading::input::RowId;
pub use export::System;
pub use format::{Format, Report};
pub use group_report::GroupReport;
pub use origin::Origin;
pub use tally::{Tally, TallyRow};
