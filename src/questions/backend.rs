//! Who does the work.

/// Who does the work. Every backend gives the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, derive_more::Display)]
#[display("{}", self.name())]
#[non_exhaustive]
pub enum Backend {
    /// Gröbner bases for groups, twists and isomorphisms over odd finite fields, where they take under about a second: Singular's
    /// if it is installed and p ≤ 32003, else native. Direct for all else. For a family see
    /// [`Solver::special_values`](crate::Solver::special_values).
    #[default]
    Auto,
    /// Göb's method, with Gröbner bases from Singular. It takes p < 2³¹.
    Singular,
    /// Göb's method, with Gröbner bases in Rust.
    Native,
    /// Covariants, with no Gröbner basis. It is the fastest.
    Direct,
}

impl Backend {
    /// The name in lower case, as it displays.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Singular => "singular",
            Self::Native => "native",
            Self::Direct => "direct",
        }
    }
}
