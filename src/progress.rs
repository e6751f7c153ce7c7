//! What a long call tells of itself.

/// News from a call that is still at work; see [`Limit::watch`](crate::Limit::watch).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// It has started on this, such as `finding generators`.
    Step(&'static str),
    /// The group over the closure has this order.
    Order(u64),
    /// The two curves are isomorphic over the closure, or are not.
    Isomorphic(bool),
}
