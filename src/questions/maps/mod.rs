//! Maps and groups on the equations as they were given. No map is made without substitution into those.

mod ends;
mod expression;
mod group;
mod group_name;
mod map;
mod short_map;

pub use ends::{Ends, equation};
pub use expression::{Condition, Expression, ROOTS, Roots, SQUARE_ROOTS};
pub use group::{Group, checked_maps, maps_left_out};
pub use group_name::GroupName;
pub use map::{Map, Point};
pub use short_map::ShortMap;
