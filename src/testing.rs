//! Seeded random objects for the tests beside each algorithm.

use crate::algebra::finite::standard::standard_field;
use crate::algebra::{Field, FiniteField, Gf, Number, NumberField, Poly, Ring};
use crate::curves::curve::{Form, Mobius, Model};

pub fn field(p: u64, degree: usize) -> Gf {
    standard_field(&Gf::prime(&p.into()), degree).unwrap()
}

/// Wild and tame characteristics, and an extension.
pub fn odd_fields() -> [Gf; 6] {
    [field(3, 1), field(5, 1), field(7, 1), field(3, 2), field(31, 1), field(10007, 1)]
}

pub fn random_monic<K: FiniteField>(degree: usize, k: &K, rng: &mut fastrand::Rng) -> Poly<K> {
    Poly::new((0..degree).map(|_| k.random(rng)).chain([k.one()]).collect(), k)
}

pub fn random_form(degree: usize, k: &Gf, rng: &mut fastrand::Rng) -> Form<Gf> {
    Form::new(Poly::new((0..=degree).map(|_| k.random(rng)).collect(), k), degree)
}

/// A separable form in x^step, perhaps times x, in a random coordinate. Its group has `step` rotations
/// when that is prime to p.
pub fn symmetric_form(degree: usize, step: usize, k: &Gf, rng: &mut fastrand::Rng) -> Option<Form<Gf>> {
    (0..100).find_map(|_| {
        let offset = rng.usize(..2);
        let coefficient = |i: usize| if i % step == offset % step { k.random(rng) } else { k.zero() };
        let form = Form::new(Poly::new((0..=degree).map(coefficient).collect(), k), degree);
        form.is_separable(k).then(|| form.substitute(&random_matrix(k, rng), k))
    })
}

/// A separable form of about five terms.
pub fn sparse_form(degree: usize, k: &Gf, rng: &mut fastrand::Rng) -> Form<Gf> {
    let draw = || {
        let mut coefficients = vec![k.zero(); degree + 1];
        for i in [degree - rng.usize(..2), rng.usize(..2), rng.usize(..degree), rng.usize(..degree), rng.usize(..4)] {
            coefficients[i] = k.random(rng);
        }
        Form::new(Poly::new(coefficients, k), degree)
    };
    std::iter::repeat_with(draw).find(|form| form.is_separable(k)).unwrap()
}

pub fn random_matrix(k: &Gf, rng: &mut fastrand::Rng) -> Mobius<Gf> {
    let mut matrices = std::iter::repeat_with(|| Mobius([(); 4].map(|()| k.random(rng))));
    matrices.find(|m| !k.is_zero(&m.determinant(k))).unwrap()
}

/// The number of matrices over the closure that carry the form to itself, by trying every image of
/// three of its roots. `None` if the roots need a large field.
pub fn reduced_order_by_brute_force(form: &Form<Gf>, k: &Gf) -> Option<u64> {
    let mut k = k.clone();
    let mut points = vec![None; form.multiplicity_at_infinity()];
    let mut rest = form.poly.clone();
    while rest.degree() > 0 {
        let root = k.adjoin_root(&rest).ok().filter(|_| k.degree() <= 12)?;
        rest = rest.quotient(&Poly::linear(&root, &k), &k);
        points.push(Some(root));
    }
    let k = &k;
    let back = Mobius::frame([&points[0], &points[1], &points[2]], k).inverse(k);
    let mut count = 0;
    for (a, b) in points.iter().flat_map(|a| points.iter().map(move |b| (a, b))) {
        for c in points.iter().filter(|c| a != b && *c != a && *c != b) {
            let candidate = Mobius::frame([a, b, c], k).compose(&back, k);
            count += u64::from(points[3..].iter().all(|point| points.contains(&candidate.apply(point, k))));
        }
    }
    Some(count)
}

pub fn integer_polynomial<K: Field>(coefficients: &[i64], k: &K) -> Poly<K> {
    Poly::new(coefficients.iter().map(|c| k.integer(*c)).collect(), k)
}

/// Q, and fields that are Galois or not, with a generator that is integral or not.
pub fn number_fields() -> Vec<NumberField> {
    let q = NumberField::rationals();
    let moduli = [&[1, 0, 1][..], &[-3, 2, 0, 5], &[1, 0, 0, 0, 1], &[-1, -1, 0, 0, 0, 0, 0, 1]];
    let fields = moduli.map(|modulus| NumberField::new(&integer_polynomial(modulus, &q).monic(&q)));
    std::iter::once(q).chain(fields).collect()
}

/// With numerators and a denominator of about this many bits.
pub fn random_number(k: &NumberField, bits: usize, rng: &mut fastrand::Rng) -> Number {
    let mut integer =
        || (0..bits).fold(dashu_int::IBig::from(if rng.bool() { 1 } else { -2 }), |n, _| 2 * n + rng.u8(..2));
    Number::fraction((0..k.degree()).map(|_| integer()).collect(), integer())
}

pub fn binary_fields() -> [Gf; 4] {
    [field(2, 1), field(2, 2), field(2, 3), field(2, 67)]
}

/// A smooth curve in characteristic 2, whose h has any degree.
pub fn random_binary_model(weight: usize, k: &Gf, rng: &mut fastrand::Rng) -> Model<Gf> {
    let draw = || {
        Model::new(
            random_form(2 * weight, k, rng).poly,
            random_form(rng.usize(..=weight + 2).min(weight), k, rng).poly,
            "a",
            k,
        )
        .ok()
    };
    std::iter::repeat_with(draw).flatten().find(|model| model.h.degree == weight).unwrap()
}

pub fn random_prime(bits: usize, rng: &mut fastrand::Rng) -> dashu_int::UBig {
    let draw = || (1..bits).fold(dashu_int::UBig::ONE, |n, _| 2u8 * n + rng.u8(..2));
    std::iter::repeat_with(draw).find(crate::algebra::primality::is_prime).unwrap()
}
