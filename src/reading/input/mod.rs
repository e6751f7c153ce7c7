//! Files of curves: text, programs, JSON, tables and the LMFDB's downloads.
//!
//! ```
//! use hyperaut::input::{Reader, Settings};
//!
//! let table = "label,p,equation\nfirst,7,x^5 + 1\nsecond,11,y^2 + y = x^5\n";
//! let reader = Reader::from_bytes(table.as_bytes(), &Settings::new())?;
//! let rows = reader.rows().collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(rows[1].id.as_ref().unwrap().to_string(), "second");
//! assert_eq!(format!("{:?}", rows[1].curve.as_ref().unwrap()), "y^2 + y = x^5 over GF(11)");
//! # Ok::<(), hyperaut::Error>(())
//! ```

mod batch;
mod cells;
mod columns;
mod detect;
mod keys;
mod lines;
mod plain_rows;
mod reader;
mod row;
mod row_id;
mod settings;
mod source;
mod table;
mod text;
mod values;

#[doc(hidden)]
pub use batch::{Batch, Record};
pub use reader::Reader;
pub use row::Row;
#[doc(hidden)]
pub use row::RowParser;
pub use row_id::RowId;
pub use settings::Settings;

pub use crate::reading::notation::{CoefficientOrder, PairOrder};
