//! Dense polynomials in one variable.

mod dense;
mod factor;
mod gcd;
mod long;
mod squarefree;
mod subresultant;

#[cfg(test)]
mod tests;

pub use dense::Poly;
pub use gcd::is_separable;
