//! The text of a polynomial with integer coefficients, without building its formula. Tables have millions.

use std::fmt::{self, Write};

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, Sign};

/// As its [`Formula`](crate::algebra::Formula) prints, in x. The constant term comes first in `coefficients`.
pub fn write_integer_polynomial(coefficients: &[&IBig], out: &mut dyn Write) -> fmt::Result {
    let mut is_first = true;
    for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let signs = if std::mem::take(&mut is_first) { ["", "-"] } else { [" + ", " - "] };
        out.write_str(signs[usize::from(c.sign() == Sign::Negative)])?;
        let size = (*c).unsigned_abs();
        if exponent == 0 || !size.is_one() {
            match u64::try_from(&size) {
                Ok(small) => write!(out, "{small}"),
                Err(_) => write!(out, "{size}"),
            }?;
            out.write_str(if exponent > 0 { "*" } else { "" })?;
        }
        match exponent {
            0 => {}
            1 => out.write_str("x")?,
            _ => write!(out, "x^{exponent}")?,
        }
    }
    out.write_str(if is_first { "0" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::testing::integer_polynomial;

    #[test]
    fn it_is_the_text_of_the_formula() {
        let (q, mut rng) = (&NumberField::rationals(), fastrand::Rng::with_seed(1));
        for length in (0..6).cycle().take(300) {
            let f = integer_polynomial(&(0..length).map(|_| rng.i64(-2..3)).collect::<Vec<_>>(), q);
            let mut text = String::new();
            write_integer_polynomial(
                &f.coefficients().iter().map(|c| c.as_integer().unwrap()).collect::<Vec<_>>(),
                &mut text,
            )
            .unwrap();
            assert_eq!(text, f.formula("x", "", q).to_string());
        }
    }
}
