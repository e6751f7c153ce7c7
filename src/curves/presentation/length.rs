//! About how many characters a thing takes in print. All choices in this folder go by that.

use crate::algebra::number::{Tower, TowerElem};
use crate::algebra::{Number, Ring};

/// For a coefficient, with its sign. Three bits make about a digit.
fn of_number(x: &Number) -> usize {
    use dashu_int::ops::BitTest;
    let term = |(power, n): (usize, &dashu_int::IBig)| {
        let digits = if n.is_one() || (-n).is_one() { 0 } else { 2 + n.bit_len() / 3 };
        1 + digits + 2 * power.min(2)
    };
    x.numerators().iter().enumerate().filter(|(_, n)| !n.is_zero()).map(term).sum()
}

/// For an element that is written as one fraction.
pub fn of_element(x: &TowerElem, ring: &Tower) -> usize {
    let denominator = Number::integer(Number::common_denominator(x));
    let term = |(position, c): (usize, &Number)| {
        let letters: usize = ring.exponents(position).iter().map(|power| 2 * power.min(&2)).sum();
        of_number(&ring.base.mul(c, &denominator)) + letters
    };
    let numerator: usize = x.iter().enumerate().filter(|(_, c)| **c != Number::ZERO).map(term).sum();
    numerator + 2 * (of_number(&denominator) - 1)
}

/// For the equations of all the letters, with their denominators cleared.
pub fn of_equations(ring: &Tower) -> usize {
    let of_equation = |letter: usize| {
        let equation = ring.equation(letter);
        let denominator =
            ring.scalar(&Number::integer(Number::common_denominator(equation.coefficients().iter().flatten())));
        let terms = equation.coefficients().iter().filter(|c| !c.is_empty());
        terms.map(|c| 3 + of_element(&ring.mul(c, &denominator), ring)).sum::<usize>()
    };
    (0..ring.height()).map(of_equation).sum()
}
