//! The integers: divisors, factoring, polynomials and conics.

mod conic;
mod coprime;
mod divisors;
mod elliptic_curves;
mod factoring;
mod modular;
mod polynomial;
mod sieve;
mod words;

pub use conic::{Conic, Solvability, Vector};
pub use coprime::{coprime_factors, strip};
pub use divisors::{divisors, gcd, perfect_power, prime_divisors, valuation};
pub use factoring::{Factoring, is_prime_part};
pub use modular::{Divisor, divides_all, for_each_part, gcd_modulo, inverse_modulo, square_root_modulo};
pub use polynomial::{content, discriminant, form_resultant, shift, trimmed};
pub use words::{Fit, draw_below, low_word, nearest, saturated};
