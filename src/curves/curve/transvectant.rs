//! Transvectants, straight from their definition, and covariants that are made of them.

use super::form::Form;
use crate::algebra::binomial::Binomials;
use crate::algebra::linear::reduced_echelon;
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

/// A basis of the forms q of this degree with (form, q)ᵣ = 0 for each of the `orders` r.
pub fn apolar_forms<K: Field>(form: &Form<K>, degree: usize, orders: &[usize], k: &K) -> Vec<Form<K>> {
    let with_image = |i: usize| {
        let monomial = Form::new(Poly::monomial(k.one(), i, k), degree);
        let images = orders.iter().flat_map(|order| transvectant(form, &monomial, *order, k).coefficients(k));
        Vec::from_iter(images.chain(monomial.coefficients(k)))
    };
    let rows = reduced_echelon((0..=degree).map(with_image).collect(), k);
    let start = rows[0].1.len() - (degree + 1);
    let kernel = rows.into_iter().filter(|(pivot, _)| *pivot >= start);
    kernel.map(|(_, row)| Form::new(Poly::new(row[start..].to_vec(), k), degree)).collect()
}

/// A covariant sextic, up to a factor, of a form of even degree. For most forms with the group D2, A4 or S4 it is the
/// octahedron whose vertices are the fixed points of their four-group.
pub fn covariant_sextic<K: Field>(form: &Form<K>, k: &K) -> Option<Form<K>> {
    let quartic = transvectant(form, form, form.degree - 2, k);
    if !quartic.poly.is_zero() {
        // The Jacobian of a quartic and its Hessian is the octahedron of its four-group.
        let jacobian = transvectant(&quartic, &transvectant(&quartic, &quartic, 2, k), 1, k);
        return (!jacobian.poly.is_zero()).then_some(jacobian);
    } else if form.degree == 6 {
        return Some(form.clone());
    }
    // The only invariant form of S4 in degree 8 is the cube. It has none of degree 2 or 4, so those two transvectants of
    // the cube and the octahedron vanish.
    let cube = transvectant(form, form, form.degree - 4, k);
    <[_; 1]>::try_from(apolar_forms(&cube, 6, &[5, 6], k)).ok().map(|[sextic]| sextic)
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
