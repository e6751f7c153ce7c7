//! Forms in two coprime forms A and B of one degree: the pull-backs along the map A/B of the line.

use super::form::Form;
use super::mobius::Mobius;
use crate::algebra::{Field, Poly};

impl<K: Field> Form<K> {
    /// The G with G(A, B) equal to this form, if there is one.
    pub fn in_pencil(&self, [a, b]: &[Self; 2], k: &K) -> Option<Self> {
        let s = self.degree.is_multiple_of(a.degree).then_some(self.degree / a.degree)?;
        if a.poly.degree() != a.degree {
            let swapped = (b.poly.degree() == b.degree).then(|| self.in_pencil(&[b.clone(), a.clone()], k))??;
            return Some(swapped.substitute(&Mobius::flip(k), k));
        }
        // With B = r·A + C and C zero at infinity, the leading coefficients give those on A and C one by one.
        let ratio = k.div(&b.poly.coefficient(a.degree, k), &a.poly.leading(k));
        let c = b.sub(&a.scale(&ratio, k), k);
        let powers: Vec<_> =
            std::iter::successors(Some(Self::one(k)), |power| Some(power.mul(a, k))).take(s + 1).collect();
        let mut rest = self.clone();
        let mut on_a_and_c = vec![k.zero(); s + 1];
        for (i, power) in powers.iter().enumerate().rev() {
            on_a_and_c[i] = k.div(&rest.poly.coefficient(rest.degree, k), &power.poly.leading(k));
            if i > 0 {
                rest = rest.sub(&power.scale(&on_a_and_c[i], k), k).exact_quotient(&c, k)?;
            }
        }
        let change = Mobius([k.one(), k.zero(), k.neg(&ratio), k.one()]);
        Some(Self::new(Poly::new(on_a_and_c, k), s).substitute(&change, k))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_pull_back_is_undone() {
        let (k, rng) = (&field(10007, 1), &mut fastrand::Rng::with_seed(1));
        for degree in 1..6 {
            let (pencil, form) = ([(); 2].map(|()| random_form(degree + 1, k, rng)), random_form(degree, k, rng));
            assert_eq!(form.pulled_back(&pencil, k).in_pencil(&pencil, k), Some(form));
            assert_eq!(random_form(degree * (degree + 1), k, rng).in_pencil(&pencil, k), None);
        }
    }
}
