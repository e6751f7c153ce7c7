//! The text of a polynomial with integer coefficients, without building its formula. Tables have millions.

use std::fmt::Write;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, Sign};

fn push_word(n: u64, out: &mut String) {
    if n >= 10 {
        push_word(n / 10, out);
    }
    out.push(char::from(b'0' + (n % 10) as u8));
}

/// Appends it as its [`Formula`](crate::algebra::Formula) prints, in x. The constant term comes first in `coefficients`.
pub fn push_integer_polynomial(coefficients: &[&IBig], out: &mut String) {
    let mut is_first = true;
    for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let signs = if std::mem::take(&mut is_first) { ["", "-"] } else { [" + ", " - "] };
        out.push_str(signs[usize::from(c.sign() == Sign::Negative)]);
        match i64::try_from(*c).map(i64::unsigned_abs) {
            Ok(1) if exponent > 0 => {}
            Ok(size) => push_word(size, out),
            Err(_) => write!(out, "{}", (*c).unsigned_abs()).expect("a string takes any text"),
        }
        if exponent > 0 {
            out.push_str(if c.is_one() || **c == IBig::NEG_ONE { "x" } else { "*x" });
        }
        if exponent > 1 {
            out.push('^');
            push_word(exponent as u64, out);
        }
    }
    out.push_str(if is_first { "0" } else { "" });
}

pub fn integer_polynomial_text(coefficients: &[&IBig]) -> String {
    let mut text = String::with_capacity(16 * coefficients.len());
    push_integer_polynomial(coefficients, &mut text);
    text
}

/// y² + h·y = f, unless h is one negative term.
pub fn integer_equation_text(f: &[&IBig], h: &[&IBig]) -> Option<String> {
    let mut text = String::with_capacity(128);
    let terms = h.iter().filter(|c| !c.is_zero()).count();
    let [before, after] = match h {
        [] => ["y^2", " = "],
        [c] if c.is_one() => ["y^2 + y", " = "],
        _ if terms > 1 => ["y^2 + (", ")*y = "],
        [.., c] if c.sign() == Sign::Positive => ["y^2 + ", "*y = "],
        _ => return None,
    };
    text.push_str(before);
    if after != " = " {
        push_integer_polynomial(h, &mut text);
    }
    text.push_str(after);
    push_integer_polynomial(f, &mut text);
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Formula, NumberField};
    use crate::testing::integer_polynomial;

    #[test]
    fn it_is_the_text_of_the_formula() {
        let (q, mut rng) = (&NumberField::rationals(), fastrand::Rng::with_seed(1));
        for length in (0..6).cycle().take(300) {
            let f = integer_polynomial(&(0..length).map(|_| rng.i64(-2..3)).collect::<Vec<_>>(), q);
            let integers: Vec<_> = f.coefficients().iter().map(|c| c.as_integer().unwrap()).collect();
            assert_eq!(integer_polynomial_text(&integers), f.formula("x", "", q).to_string());
        }
    }

    #[test]
    fn an_equation_is_the_text_of_its_formulas() {
        let (q, mut rng, mut compared) = (&NumberField::rationals(), fastrand::Rng::with_seed(1), 0);
        for length in (0..5).cycle().take(300) {
            let [f, h] =
                [7, length].map(|n| integer_polynomial(&(0..n).map(|_| rng.i64(-2..3)).collect::<Vec<_>>(), q));
            let [on_f, on_h] =
                [&f, &h].map(|side| side.coefficients().iter().map(|c| c.as_integer().unwrap()).collect::<Vec<_>>());
            let Some(text) = integer_equation_text(&on_f, &on_h) else { continue };
            let left = Formula::sum([Formula::symbol("y").pow(2), h.formula("x", "", q).times(Formula::symbol("y"))]);
            assert_eq!(text, format!("{left} = {}", f.formula("x", "", q)));
            compared += 1;
        }
        assert!(compared > 200);
    }
}
