//! The elements of a tower as terms, in which a power of a root of unity stays one.

use crate::algebra::number::{Tower, TowerElem, totient};
use crate::algebra::{Number, Ring, Terms};

/// The order of the first root, if it is a root of unity whose equation has three terms or more.
pub fn order_of_first_root(ring: &Tower) -> Option<usize> {
    let equation = (ring.height() > 0).then(|| ring.equation(0))?;
    let is_unit = [ring.one(), ring.integer(-1)].contains(&equation.coefficient(0, ring));
    let terms = equation.terms(ring);
    // φ(n) > n/6 for every n below 2·10⁸.
    let degree = equation.degree() * ring.base.degree();
    let root = (is_unit && terms > 2).then(|| ring.root(0))?;
    let order = 1 + ring.powers(&root).skip(1).take(6 * degree).position(|power| power == ring.one())?;
    debug_assert!(degree.is_multiple_of(totient(order)));
    Some(order)
}

/// The terms of each element. Where r² + r + 1 = 0, it has r² for −r − 1.
pub fn terms_in(ring: &Tower) -> impl Fn(&TowerElem) -> Terms {
    let order = std::cell::OnceCell::new();
    let count = |x: &TowerElem| x.iter().filter(|c| **c != Number::ZERO).count();
    move |x| {
        let as_power = |order: usize| {
            let root = ring.root(0);
            let multiples = std::iter::successors(Some(x.clone()), |multiple| Some(ring.mul(multiple, &root)));
            let (j, multiple) = multiples.take(order).enumerate().find(|(_, multiple)| count(multiple) == 1)?;
            let mut terms = Terms::of_tower(&multiple, ring);
            terms.0[0].0[0] = (terms.0[0].0[0] + order - j) % order;
            Some(terms)
        };
        let order = (count(x) > 1).then(|| *order.get_or_init(|| order_of_first_root(ring))).flatten();
        order.and_then(as_power).unwrap_or_else(|| Terms::of_tower(x, ring))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::algebra::{AnyField, NumberField};

    #[test]
    fn every_power_of_a_root_of_unity_prints_as_that_power() {
        let q = NumberField::rationals();
        for n in [3, 7, 9, 15] {
            let mut ring = Tower::new(&q);
            let root = ring.adjoin(&cyclotomic_polynomial(n).map(&ring, |c| ring.scalar(c)));
            for (j, power) in ring.powers(&root).take(n).enumerate().skip(2) {
                let terms = terms_in(&ring)(&ring.times(5, &power));
                assert_eq!(terms.fraction(&["r"], "a", &AnyField::Number(q.clone())).to_string(), format!("5*r^{j}"));
            }
        }
    }
}
