//! Transvectants, straight from their definition.

use super::form::Form;
use crate::algebra::binomial::Binomials;
use crate::algebra::{Field, Poly};

/// ∂ˣⁱ∂ᶻʲ of a form of degree at least i + j.
fn derivative<K: Field>(form: &Form<K>, i: usize, j: usize, k: &K) -> Form<K> {
    let falling = |c: K::Elem, top: usize, count: usize| (0..count).fold(c, |c, step| k.times(top - step, &c));
    let coefficient = |t| falling(falling(form.poly.coefficient(t, k), t, i), form.degree - t, j);
    Form::new(Poly::new((i..=form.degree - j).map(coefficient).collect(), k), form.degree - i - j)
}

/// (f, g)ᵣ = Σ (−1)ʲ·C(r, j)·∂ˣʳ⁻ʲ∂ᶻʲf·∂ˣʲ∂ᶻʳ⁻ʲg, with no denominator.
///
/// It satisfies (f∘M, g∘M)ᵣ = det(M)ʳ·(f, g)ᵣ∘M (Olver, *Classical Invariant Theory*, chapter 5).
/// The formula is an identity over Z, so it holds in every characteristic.
pub fn transvectant<K: Field>(f: &Form<K>, g: &Form<K>, r: usize, k: &K) -> Form<K> {
    let binomials = Binomials::up_to(r, k);
    let term =
        |j| derivative(f, r - j, j, k).mul(&derivative(g, j, r - j, k), k).poly.scale(&binomials.choose(r, j), k);
    let sum = (0..=r).fold(Poly::zero(), |sum, j| if j % 2 == 0 { sum.add(&term(j), k) } else { sum.sub(&term(j), k) });
    Form::new(sum, f.degree + g.degree - 2 * r)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn transvectants_are_covariant() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            for r in 0..=5 {
                let (f, g) = (random_form(8, k, &mut rng), random_form(5, k, &mut rng));
                let m = random_matrix(k, &mut rng);
                let expected = transvectant(&f, &g, r, k).substitute(&m, k);
                let found = transvectant(&f.substitute(&m, k), &g.substitute(&m, k), r, k);
                assert_eq!(found, expected.scale(&k.pow(&m.determinant(k), r as u64), k));
            }
        }
    }
}
