//! The absolute invariants of genus 2, and Shioda's invariants of genus 3. `docs/moduli.md` states each normalisation.

use crate::algebra::Field;
use crate::curves::curve::transvectant::transvectant;
use crate::curves::curve::{Form, Model};

/// (f, g)ᵣ times (m − r)!·(n − r)!/(m!·n!), for forms of degrees m and n.
pub(super) fn scaled<K: Field>(f: &Form<K>, g: &Form<K>, r: usize, k: &K) -> Form<K> {
    let factors = (0..r).map(|i| ((f.degree - i) * (g.degree - i)) as u64);
    transvectant(f, g, r, k).scale(&k.inv(&k.natural(factors.product())), k)
}

pub(super) fn full_pairing<K: Field>(f: &Form<K>, g: &Form<K>, k: &K) -> K::Elem {
    scaled(f, g, f.degree, k).poly.coefficient(0, k)
}

/// The absolute invariants of Cardona and Quer; in characteristic 2, those of Cardona, Nart and Pujolàs.
pub fn g2<K: Field>([j2, j4, j6, j8, j10]: &[K::Elem; 5], k: &K) -> [K::Elem; 3] {
    let monomial = |powers: &[(&K::Elem, i64)]| {
        let power =
            |(x, n): &(&K::Elem, i64)| if *n < 0 { k.pow(&k.inv(x), n.unsigned_abs()) } else { k.pow(x, *n as u64) };
        powers.iter().map(power).fold(k.one(), |product, power| k.mul(&product, &power))
    };
    let root = |x: K::Elem| k.pth_root(&x);
    match (k.small_characteristic() == 2, k.is_zero(j2)) {
        (false, false) => {
            [&[(j2, 5), (j10, -1)][..], &[(j2, 3), (j4, 1), (j10, -1)], &[(j2, 2), (j6, 1), (j10, -1)]].map(monomial)
        }
        (false, true) if !k.is_zero(j4) => {
            [k.zero(), monomial(&[(j4, 5), (j10, -2)]), monomial(&[(j4, 1), (j6, 1), (j10, -1)])]
        }
        (false, true) => [k.zero(), k.zero(), monomial(&[(j6, 5), (j10, -3)])],
        (true, false) => {
            let t = monomial(&[(j4, 1), (j2, -2)]);
            let second = k.add(&monomial(&[(j8, 1), (j2, -4)]), &k.add(&k.pow(&t, 4), &k.pow(&t, 3)));
            [monomial(&[(j10, 1), (j2, -5)]), second, t].map(root)
        }
        (true, true) if !k.is_zero(j6) => [
            k.zero(),
            root(monomial(&[(j10, 3), (j6, -5)])),
            root(root(root(monomial(&[(j8, 1), (j10, 4), (j6, -8)])))),
        ],
        (true, true) => [k.zero(), k.zero(), root(root(root(monomial(&[(j8, 5), (j10, -4)]))))],
    }
}

/// J2 to J10 of a curve of genus 3, for p > 7 (Shioda, *On the graded ring of invariants of binary octavics*, Amer. J. Math.
/// 89, 1967). As in Magma, the octic is f if h = 0, and else 4f + h².
pub fn shioda<K: Field>(model: &Model<K>, field: &K) -> [K::Elem; 9] {
    let f = &if model.h.poly.is_zero() { model.f.clone() } else { model.four_branch_forms(field) };
    shioda_with_quartic(f, &scaled(f, f, 6, field), field)
}

/// The same, given the quartic k = (f, f)₆.
pub(super) fn shioda_with_quartic<K: Field>(f: &Form<K>, k: &Form<K>, field: &K) -> [K::Elem; 9] {
    let (g, h) = (&scaled(f, f, 4, field), &scaled(k, k, 2, field));
    let [m, n, p, q] = &[(f, k), (f, h), (g, k), (g, h)].map(|(a, b)| scaled(a, b, 4, field));
    [(f, f), (f, g), (k, k), (m, k), (k, h), (m, h), (p, h), (n, h), (q, h)].map(|(a, b)| full_pairing(a, b, field))
}

/// The one point that J2 to J10 give in their weighted projective space (Lercier and Ritzenthaler, arXiv 1111.4152,
/// section 1.4). Let d be the gcd of the weights in use. Euclid's algorithm, from the lowest weight up, gives a monomial Λ
/// of weight d, and each Jᵢ is divided by Λ^(i/d).
pub fn normalised_shioda<K: Field>(values: &[K::Elem; 9], k: &K) -> [K::Elem; 9] {
    let euclid = |mut a: (u64, K::Elem), mut b: (u64, K::Elem)| {
        while !b.0.is_multiple_of(a.0) {
            (b, a) = (a.clone(), (b.0 % a.0, k.div(&b.1, &k.pow(&a.1, b.0 / a.0))));
        }
        a
    };
    let in_use = (2..).zip(values.iter().cloned()).filter(|(_, value)| !k.is_zero(value));
    let (weight, monomial) = in_use.reduce(euclid).expect("the discriminant is a polynomial in them");
    std::array::from_fn(|i| k.mul(&values[i], &k.pow(&k.inv(&monomial), (i as u64 + 2) / weight)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{AnyField, FiniteField, Gf, Ring};
    use crate::curves::moduli::conversions::igusa_clebsch_of_igusa;
    use crate::curves::moduli::igusa::igusa;
    use crate::testing::*;

    fn any(model: &Model<Gf>, k: &AnyField) -> Model<AnyField> {
        model.map(k, |c| c.clone().into())
    }

    /// Under (M, e, u), an invariant of degree d in the form of degree N gains (e²·det(M)^(N/2))ᵈ.
    #[test]
    fn each_invariant_has_its_weight() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for finite in &[field(2, 1), field(2, 5), field(3, 3), field(5, 1), field(7, 2), field(11, 1), field(10007, 1)]
        {
            let k = &AnyField::Finite(finite.clone());
            for weight in [3, 3, 3, 3, 4].into_iter().filter(|weight| *weight == 3 || k.small_characteristic() > 7) {
                let model = random_binary_model(weight, finite, rng);
                let (matrix, u) = (random_matrix(finite, rng), random_form(weight, finite, rng));
                let e = std::iter::repeat_with(|| finite.random(rng)).find(|e| !finite.is_zero(e)).unwrap();
                let Model { f, h } = model.moved(&matrix, finite);
                let (f, h) = (f.scale(&finite.square(&e), finite), h.scale(&e, finite));
                let image = Model {
                    f: f.sub(&u.mul(&u.add(&h, finite), finite), finite),
                    h: h.add(&u.add(&u, finite), finite),
                };
                let factor =
                    finite.mul(&finite.square(&e), &finite.pow(&matrix.determinant(finite), weight as u64)).into();
                let invariants = |model: &Model<Gf>| match weight {
                    4 => {
                        let values = shioda(&any(model, k), k);
                        let absolute = normalised_shioda(&values, k).into_iter().zip([0; 9]);
                        absolute.chain(values.into_iter().zip(2..)).collect::<Vec<_>>()
                    }
                    _ => {
                        let igusa = igusa(&any(model, k), k);
                        let clebsch = igusa_clebsch_of_igusa(&igusa, k);
                        let absolute = g2(&igusa, k).into_iter().zip([0; 3]);
                        absolute
                            .chain(clebsch.into_iter().zip([2, 4, 6, 10]))
                            .chain(igusa.into_iter().zip([2, 4, 6, 8, 10]))
                            .collect()
                    }
                };
                for ((before, degree), (after, _)) in invariants(&model).into_iter().zip(invariants(&image)) {
                    assert_eq!(k.mul(&before, &k.pow(&factor, degree)), after, "degree {degree} over {k:?}");
                }
            }
        }
    }
}
