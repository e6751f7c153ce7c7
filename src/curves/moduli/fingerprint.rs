//! A hash that curves over a finite field share if they are isomorphic over the closure, in any genus. Others may
//! share it too, which costs only time.
//!
//! # Algorithm
//!
//! Send a branch point r to infinity. The others become the roots of a polynomial, which is known up to an affine
//! change. Once it is centred, only scalings are left, and its coefficient w places from the top has weight w.
//! Quotients of weight 0 are invariants of the curve with the point r. They are computed for all r at once, in
//! k[r]/(F), and the traces of their powers are invariants of the curve.
//!
//! The first few weights tell most curves apart. Sparse families need them all. In a small characteristic there may be
//! no centre, and then a second branch point takes its place. Each step costs more, and is taken only when it is
//! needed.
//!
//! # Why it is an invariant
//!
//! Let M take the roots of F to those of F′, and r to r′. In the coordinates that have r and r′ at infinity, M fixes infinity, so it is
//! u ↦ λu + s. The centre is defined by the vanishing of one coefficient, which exactly one shift brings about; so M takes centre to
//! centre, and multiplies the coefficient of weight w by λʷ. Whether a point has a centre, which coefficient is the first that is not
//! zero there, and each quotient of weight 0 are therefore the same at r and at r′. The hash has only the numbers of points of each sort,
//! and sums and products over them, which no order or chart affects. With two roots in the place of a root and its centre, the same holds for each
//! ordered pair. The sums lie in the given field, so it does not matter that M may not.

use std::hash::{DefaultHasher, Hash, Hasher};

use dashu_int::ops::BitTest;
use indexmap::IndexMap;

use crate::algebra::binomial::Binomials;
use crate::algebra::integer::gcd;
use crate::algebra::{Field, FiniteField, Fit as _, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::error::Result;

/// Over a small field, more coefficients and more powers make up about this many bits.
const WANTED_BITS: usize = 96;

/// A function of r, and its weight.
pub type Weighted = (usize, Poly<Gf>);

pub fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Sums over branch points, kept apart by the weight of the first function that is not zero there.
pub struct Moments<'a> {
    k: &'a Gf,
    /// An element of the curve's field, on whose powers the invariants are combined.
    constant: GfElem,
    highest_weight: usize,
    powers: usize,
    strata: IndexMap<usize, Stratum>,
}

#[derive(Hash)]
struct Stratum {
    points: usize,
    sums: Vec<GfElem>,
    /// With all weights: the product of one combination of the invariants. Sums vanish on an orbit whose length p divides.
    product: GfElem,
}

impl Stratum {
    fn new(sums: usize, k: &Gf) -> Self {
        Self { points: 0, sums: vec![k.zero(); sums], product: k.one() }
    }
}

impl<'a> Moments<'a> {
    pub fn new(points: usize, k: &'a Gf) -> Self {
        let values = WANTED_BITS.div_ceil((k.characteristic().bit_len() - 1) * k.degree());
        let highest_weight = (3 + values / 4).clamp(4, 9);
        Self {
            k,
            constant: k.add(&k.generator(), &k.natural(5)),
            highest_weight,
            powers: (2 * values).div_ceil(highest_weight).clamp(2, 2 * points),
            strata: IndexMap::new(),
        }
    }

    pub fn with_all_weights(self) -> Self {
        Self { highest_weight: usize::MAX, ..self }
    }

    /// Takes in the ordered pairs of roots of a separable form, the first at infinity and the second at 0. About that
    /// second root, the coefficient of weight w is a Hasse derivative.
    fn add_pairs(&mut self, form: &Form<Gf>) -> Result<()> {
        let (k, n) = (self.k, form.degree - 1);
        let infinity = (form.multiplicity_at_infinity() > 0).then_some(None);
        for factor in form.poly.factors(k).map(Some).chain(infinity) {
            let mut l = k.clone();
            let root = factor.map(|factor| l.adjoin_root(&factor)).transpose()?;
            let others = form.substitute(&Mobius::towards(&root, &l), &l).poly.monic(&l);
            let binomials = Binomials::up_to(n, &l);
            let functions: Vec<_> = (1..n).map(|w| (w, binomials.hasse_derivative(&others, n - w))).collect();
            let mut own = Moments { k: &l, constant: self.constant.clone(), strata: IndexMap::new(), ..*self };
            own.add(others, &functions);
            // The conjugate roots give the conjugate sums.
            let conjugates = l.degree() / k.degree();
            let trace = |x: &GfElem| (1..conjugates).fold(x.clone(), |sum, _| l.add(&l.frobenius_over(k, &sum), x));
            let norm = |x: &GfElem| (1..conjugates).fold(x.clone(), |norm, _| l.mul(&l.frobenius_over(k, &norm), x));
            for (i, Stratum { points, sums, product }) in own.strata {
                let total = self.strata.entry(i).or_insert_with(|| Stratum::new(sums.len(), k));
                (total.points, total.product) =
                    (total.points + conjugates * points, k.mul(&total.product, &norm(&product)));
                total.sums.iter_mut().zip(&sums).for_each(|(total, sum)| *total = k.add(total, &trace(sum)));
            }
        }
        Ok(())
    }

    /// Takes in the roots of a separable form. `first` gives a function that is nowhere zero there, from the matrix
    /// of the coordinate and the monic polynomial of the roots in it.
    pub fn add_roots(&mut self, form: &Form<Gf>, first: impl Fn(&Mobius<Gf>, &Poly<Gf>) -> Option<Weighted>) {
        let k = self.k;
        let infinity = (form.multiplicity_at_infinity() > 0).then(|| (Mobius::flip(k), Poly::x(k)));
        for (chart, points) in [(Mobius::identity(k), form.poly.monic(k))].into_iter().chain(infinity) {
            let (points, functions) = self.centred(&form.substitute(&chart, k), points);
            if points.degree() > 0 {
                let functions: Vec<_> = first(&chart, &points).into_iter().chain(functions).collect();
                self.add(points, &functions);
            }
        }
    }

    /// The points at which the polynomial of the other roots has a centre, and its coefficients about that.
    ///
    /// It is Σ aⱼ₊₁·uⁿ⁻ʲ for the Hasse derivatives aⱼ of F, and n = N − 1. A shift removes the coefficient of weight 1;
    /// or if p divides n, that of weight 2. For p = 2 and n ≡ 2 (mod 4) neither is so, but no shift changes weights 1
    /// and 3.
    fn centred(&self, form: &Form<Gf>, mut points: Poly<Gf>) -> (Poly<Gf>, Vec<Weighted>) {
        let (k, n) = (self.k, form.degree - 1);
        let binomials = Binomials::up_to(form.degree, k);
        let a: Vec<_> =
            (1..=n.min(self.highest_weight) + 1).map(|j| binomials.hasse_derivative(&form.poly, j)).collect();
        let is_wild = n.is_multiple_of(k.small_characteristic());
        let has_no_centre = is_wild && k.small_characteristic() == 2 && n % 4 == 2;
        if is_wild && !has_no_centre {
            points = points.prime_to(&a[1], k);
        }
        if points.degree() == 0 {
            return (points, Vec::new());
        }
        let times = |f: &Poly<Gf>, g: &Poly<Gf>| f.mul_mod(g, &points, k);
        let scale = a[0].inverse_mod(&points, k);
        let b: Vec<_> = a.iter().map(|a| times(a, &scale)).collect();
        if has_no_centre {
            return (points, b.into_iter().enumerate().filter(|(w, _)| [1, 3].contains(w)).collect());
        }
        let shift = if is_wild {
            times(&b[2], &b[1].inverse_mod(&points, k))
        } else {
            b[1].scale(&k.inv(&k.integer(-(n as i64))), k)
        };
        let shifted = |w: usize| {
            let terms = b[..=w].iter().enumerate().map(|(j, b)| b.scale(&binomials.choose(n - j, w - j), k));
            (w, terms.fold(Poly::zero(), |sum, term| times(&sum, &shift).add(&term, k)))
        };
        let functions = (1..b.len()).filter(|w| *w != 1 + usize::from(is_wild)).map(shifted).collect();
        (points, functions)
    }

    fn add(&mut self, mut rest: Poly<Gf>, functions: &[Weighted]) {
        let k = self.k;
        for (i, (own_weight, own)) in functions.iter().enumerate() {
            let points = rest.prime_to(own, k);
            rest = rest.quotient(&points, k);
            if points.degree() == 0 {
                continue;
            }
            let inverse = own.inverse_mod(&points, k);
            let stratum = self.strata.entry(i).or_insert_with(|| Stratum::new(functions.len() * self.powers, k));
            stratum.points += points.degree();
            let mut combination = Poly::one(k);
            for ((weight, function), sums) in functions[i + 1..].iter().zip(stratum.sums.chunks_mut(self.powers)) {
                let power = |f: &Poly<Gf>, n: usize| f.pow_mod(&(n / gcd(*weight, *own_weight)).into(), &points, k);
                let invariant = power(function, *own_weight).mul_mod(&power(&inverse, *weight), &points, k);
                // The trace of g is the top coefficient of g·P′ modulo P.
                let mut product = points.derivative(k);
                for sum in sums {
                    product = product.mul_mod(&invariant, &points, k);
                    *sum = k.add(sum, &product.coefficient(points.degree() - 1, k));
                }
                combination = combination.scale(&self.constant, k).add(&invariant, k);
            }
            if self.highest_weight == usize::MAX {
                stratum.product = k.mul(&stratum.product, &points.product_at_roots(&combination, k));
            }
        }
    }

    pub fn hash(&self) -> u64 {
        self.strata.iter().map(|stratum| hash_of(&stratum)).fold(0, u64::wrapping_add)
    }
}

/// The number of fingerprints of a curve, each finer and costlier than the last.
pub const DEPTHS: usize = 3;

/// For y² = F in odd characteristic.
pub fn fingerprint(form: &Form<Gf>, depth: usize, k: &Gf) -> Result<u64> {
    let moments = Moments::new(form.degree, k);
    let mut moments = if depth == 0 { moments } else { moments.with_all_weights() };
    if depth + 1 < DEPTHS {
        moments.add_roots(form, |_, _| None);
    } else {
        moments.add_pairs(form)?;
    }
    Ok(moments.hash())
}

/// A hash of the degrees of the roots of a form over `k`. It tells many twists apart, over a field of any size. A rational
/// isomorphism commutes with Frobenius, so it keeps the lengths of its orbits on the roots, infinity among them.
pub fn degrees_of_roots(form: &Form<Gf>, k: &Gf) -> u64 {
    hash_of(&form.factor_degrees(k))
}

/// The number of points of y² = F over a small prime field. It tells most twists apart. The points at infinity
/// are counted on the smooth model, so a rational isomorphism is a bijection of all that are counted.
pub fn point_count(form: &Form<Gf>, k: &Gf) -> Option<u64> {
    const LARGEST_PRIME: usize = 1 << 12;
    let (form, k) = form.in_words(k).filter(|_| k.degree() == 1 && k.small_order() <= LARGEST_PRIME)?;
    let p = k.small_characteristic();
    // The words of the field are 0 to p − 1 in some order.
    let mut roots = vec![0; p];
    (0..p as u64).for_each(|y| roots[k.square(&y).fit::<usize>()] += 1);
    // With the differences F, ΔF, Δ²F, … at x, those at x + 1 take only sums.
    let mut differences: Vec<_> = (0..=form.degree as u64).map(|x| form.poly.evaluate(&k.natural(x), k)).collect();
    for order in 1..=form.degree {
        (order..=form.degree).rev().for_each(|i| differences[i] = k.sub(&differences[i], &differences[i - 1]));
    }
    let mut count = roots[form.poly.coefficient(form.degree, k).fit::<usize>()];
    for _ in 0..p {
        count += roots[differences[0].fit::<usize>()];
        (0..form.degree).for_each(|i| differences[i] = k.add(&differences[i], &differences[i + 1]));
    }
    Some(count)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::algebra::integer::prime_divisors;
    use crate::testing::*;

    #[test]
    fn equivalent_forms_share_it_and_few_others() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            let mut distinct = HashSet::new();
            for (degree, step) in
                (6..=16).step_by(2).flat_map(|degree| [1, 1, 1, 1, 1, 1, 2, 3, 4].map(|step| (degree, step)))
            {
                let Some(form) = symmetric_form(degree, step, k, rng) else { continue };
                let image = form.substitute(&random_matrix(k, rng), k).scale(&k.integer(2), k);
                let all =
                    |form: &Form<Gf>| Vec::from_iter((0..DEPTHS).map(|depth| fingerprint(form, depth, k).unwrap()));
                assert_eq!(all(&form), all(&image), "{form:?}");
                distinct.insert(all(&form)[0]);
            }
            assert!(distinct.len() >= 36, "{k:?}");
        }
    }

    #[test]
    fn the_points_are_those_that_a_search_finds() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for (p, degree) in [(3, 6), (5, 8), (7, 6), (67, 6), (67, 10)] {
            let (k, form) = (&field(p, 1), random_form(degree, &field(p, 1), rng));
            let line = (0..p).map(|x| [k.natural(x), k.one()]).chain([[k.one(), k.zero()]]);
            let above = |x| (0..p).filter(|y| k.square(&k.natural(*y)) == form.evaluate(&x, k)).count() as u64;
            assert_eq!(point_count(&form, k), Some(line.map(above).sum()));
        }
    }

    /// The first needs all weights, and the last has no centre at any root.
    #[test]
    fn some_depth_tells_the_members_of_a_sparse_family_apart() {
        let k = &field(5, 7);
        for (fixed, exponent, degree) in [
            (&[1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1][..], 5, 10),
            (&[1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], 5, 12),
            (&[1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], 10, 16),
        ] {
            let member =
                |i: usize| integer_polynomial(fixed, k).add(&Poly::monomial(k.element_at(100 + i), exponent, k), k);
            let forms: Vec<_> =
                (0..12).map(|i| Form::new(member(i), degree)).filter(|form| form.is_separable(k)).collect();
            let all = |form: &Form<Gf>| Vec::from_iter((0..DEPTHS).map(|depth| fingerprint(form, depth, k).unwrap()));
            assert!(
                forms.len() > 8 && forms.iter().map(all).collect::<std::collections::HashSet<_>>().len() == forms.len()
            );
        }
    }

    /// Where p divides N or N − 1 the usual centre is lacking, and sparse forms have none at all.
    #[test]
    fn no_signature_depends_on_the_equation_in_a_wild_characteristic() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut tried = 0;
        for degree in (6..=28).step_by(2) {
            for p in prime_divisors((degree * (degree - 1)) as u64).into_iter().filter(|p| *p > 2) {
                for k in [field(p, 1), field(p, 2)].iter().flat_map(|k| [k; 12]) {
                    let form = sparse_form(degree, k, rng);
                    let image = form.substitute(&random_matrix(k, rng), k).scale(&k.integer(4), k);
                    let all = |form: &Form<Gf>| {
                        let depths = if degree <= 12 { DEPTHS } else { DEPTHS - 1 };
                        let geometric = Vec::from_iter((0..depths).map(|depth| fingerprint(form, depth, k).unwrap()));
                        (geometric, degrees_of_roots(form, k), point_count(form, k))
                    };
                    assert_eq!(all(&form), all(&image), "{form:?} over {k:?}");
                    tried += 1;
                }
            }
        }
        assert!(tried > 400);
    }
}
