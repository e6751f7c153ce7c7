//! The group V:Cn of a form with a stable point, in odd characteristic.
//!
//! # Algorithm
//!
//! Put the point at infinity, so that the form is a polynomial f. Its translations are the roots V of an additive
//! polynomial L, and f = g(L). The other maps are x ↦ c + ζ·(x − c). They need L(ζx) = ζ·L(x), and that g has the
//! rotation by ζ about u = L(c). As g has no translations, there is one such u, and it is rational.
//!
//! The rational matrices come from the kernel of L on the given field, and from a rational root of L − u.

use crate::algebra::binomial::Binomials;
use crate::algebra::finite::Additive;
use crate::algebra::finite::radicals::root_of_unity;
use crate::algebra::integer::{gcd, prime_divisors, valuation};
use crate::algebra::linear::minimal_polynomial;
use crate::algebra::{Coordinates, FiniteField, Fit as _, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::galois::splitting::{odd_prime_splits, odd_quotient_has_genus};
use crate::curves::kinds::Kind;
use crate::curves::search::covariant::rotations;
use crate::error::Result;

pub struct Translations {
    pub(super) k: Gf,
    /// The degree of the form.
    pub(super) degree: usize,
    /// It takes infinity to the stable point.
    pub(super) frame: Mobius<Gf>,
    /// L, which is monic.
    pub(super) additive: Poly<Gf>,
    /// g.
    pub(super) outer: Poly<Gf>,
    /// n and u.
    pub(super) rotations: usize,
    pub(super) centre: GfElem,
}

/// A separable additive polynomial whose roots include the translations of f, which is not constant. It is the highest
/// Hasse derivative that is not constant, less its constant term. By Lucas's theorem xⁱ has one of order i − pʲ, for
/// the power pʲ in i, and no higher.
fn bound_on_translations(f: &Poly<Gf>, k: &Gf) -> Poly<Gf> {
    let p = k.small_characteristic();
    let exponents = (1..=f.degree()).filter(|i| !k.is_zero(&f.coefficients()[*i]));
    let order = exponents.map(|i| i - p.pow(valuation(i as u64, p as u64))).max().expect("f is not constant");
    let derivative = Binomials::up_to(f.degree(), k).hasse_derivative(f, order);
    derivative.sub(&Poly::constant(derivative.coefficient(0, k), k), k).radical(k).monic(k)
}

/// L and g. Write f = Σ rᵢ·Aⁱ with deg rᵢ < deg A. A root of A is a translation of f exactly when it is one of each rᵢ.
fn decomposition(f: &Poly<Gf>, k: &Gf) -> [Poly<Gf>; 2] {
    let mut additive = bound_on_translations(f, k);
    let (mut rest, mut digits) = (f.clone(), Vec::new());
    while !rest.is_zero() && additive.degree() > 1 {
        let (quotient, digit) = rest.div_rem_sparse(&additive, k);
        if digit.degree() == 0 {
            digits.push(digit.coefficient(0, k));
            rest = quotient;
        } else {
            additive = additive.gcd(&bound_on_translations(&digit, k), k).monic(k);
            (rest, digits) = (f.clone(), Vec::new());
        }
    }
    let outer = if additive.degree() == 1 { f.clone() } else { Poly::new(digits, k) };
    [additive, outer]
}

/// The only point about which g may have a rotation of prime order l. There each Hasse derivative vanishes whose
/// order differs from the degree modulo l.
fn possible_centre(g: &Poly<Gf>, l: usize, k: &Gf) -> Option<GfElem> {
    let (binomials, mut common) = (Binomials::up_to(g.degree(), k), Poly::zero());
    for weight in (1..=g.degree()).filter(|weight| weight % l != 0) {
        common = common.gcd(&binomials.hasse_derivative(g, g.degree() - weight), k);
        if !common.is_zero() {
            common = common.radical(k);
            if common.degree() <= 1 {
                break;
            }
        }
    }
    (common.degree() == 1).then(|| common.root_of_linear(k))
}

impl Translations {
    /// For a separable form, all of whose automorphisms fix the root of the linear form `point`.
    pub fn new(form: &Form<Gf>, point: &Form<Gf>, k: &Gf) -> Self {
        let frame = Mobius::towards(&(point.poly.degree() == 1).then(|| point.poly.root_of_linear(k)), k);
        let [additive, g] = decomposition(&form.substitute(&frame, k).poly, k);
        let allowed = rotations(&additive, k);
        // The centre is a root of g, or is not.
        let primes = [g.degree(), g.degree() - 1].into_iter().flat_map(|n| prime_divisors(gcd(allowed, n) as u64));
        let mut centres = primes.filter_map(|l| possible_centre(&g, l.fit(), k)).map(|centre| {
            let centred = Form::of_roots(g.clone()).substitute(&Mobius::translation(centre.clone(), k), k);
            (gcd(allowed, rotations(&centred.poly, k)), centre)
        });
        let (rotations, centre) = centres.find(|(n, _)| *n > 1).unwrap_or((1, k.zero()));
        Self { k: k.clone(), degree: form.degree, frame, additive, outer: g, rotations, centre }
    }

    /// Whether there is no translation but the identity. The group is then cyclic.
    pub fn is_tame(&self) -> bool {
        self.additive.degree() == 1
    }

    /// The half turn about the stable point and the centre. Without a rotation there is none: the centre is then any point, and
    /// another equation of the curve has another.
    pub fn half_turn(&self) -> Option<Mobius<Gf>> {
        (self.rotations > 1).then(|| self.rotation(&self.k.integer(-1), &self.centre))
    }

    fn rotation(&self, zeta: &GfElem, centre: &GfElem) -> Mobius<Gf> {
        let k = &self.k;
        Mobius([zeta.clone(), k.mul(centre, &k.sub(&k.one(), zeta)), k.zero(), k.one()]).conjugate_by(&self.frame, k)
    }

    /// A basis of the rational roots of L, and a rational root of L − `value` if there is one.
    pub(super) fn rational_roots(&self, value: &GfElem) -> (Vec<GfElem>, Option<GfElem>) {
        let on_field = Additive::new(&self.additive, &self.k).on_field(&self.k);
        let root = on_field.preimage(value);
        (on_field.kernel, root)
    }

    /// The powers x, x^q, x^(q²), … modulo L − `value`.
    fn frobenius_powers(&self, value: &GfElem) -> impl Iterator<Item = Vec<GfElem>> {
        Additive::new(&self.additive, &self.k).pth_powers(value, &self.k).step_by(self.k.degree())
    }

    /// Whether Frobenius keeps no proper subspace of V: its minimal polynomial there is irreducible, and of full
    /// degree.
    fn is_irreducible(&self) -> bool {
        let (k, prime) = (&self.k, self.k.prime_field());
        let coordinates =
            |power: Vec<GfElem>| power.iter().flat_map(|c| (0..k.degree()).map(|i| k.coordinate(c, i))).collect();
        let minimal = minimal_polynomial(self.frobenius_powers(&k.zero()).map(coordinates), prime);
        minimal.degree() == Additive::new(&self.additive, k).dimension() && minimal.is_irreducible_over(prime)
    }

    pub fn kind(&self) -> Kind {
        let p = self.k.small_characteristic();
        Kind::Affine { n: self.rotations, p, m: self.additive.degree().ilog(p) }
    }

    pub fn rational_matrices(&self) -> Result<(Vec<Mobius<Gf>>, u64)> {
        let (k, (kernel, centre)) = (&self.k, self.rational_roots(&self.centre));
        let turns = centre.as_ref().map_or(1, |_| gcd(self.rotations, (k.order() - 1u8) % self.rotations));
        let order = k.small_characteristic().pow(kernel.len().fit()) * turns;
        let translations = kernel.into_iter().map(|v| Mobius::translation(v, k).conjugate_by(&self.frame, k));
        let rotation = centre.filter(|_| turns > 1).map(|centre| self.rotation(&root_of_unity(k, turns), &centre));
        Ok((translations.chain(rotation).collect(), order as u64))
    }

    /// The quotient by a proper subspace of V always has positive genus.
    pub fn has_stable_odd_splitting(&self) -> bool {
        odd_quotient_has_genus(self.degree, self.additive.degree())
            || !self.is_irreducible()
            || odd_prime_splits(self.degree, self.rotations as u64) && self.rational_roots(&self.centre).1.is_some()
    }

    /// The matrices are rational once the roots of L − u are. A rotation by ζ multiplies f by ζ^(deg f), which is 1 or
    /// ζ.
    pub fn definition_degree(&self) -> usize {
        let mut powers = self.frobenius_powers(&self.centre);
        let first = powers.next();
        let of_matrices = 1 + powers.take_while(|power| Some(power) != first.as_ref()).count();
        // The degree of f is a multiple of p, and that of the form is the same or one more.
        let (n, degree_of_f) = (self.rotations, self.degree - self.degree % self.k.small_characteristic());
        let has_odd_multiplier = n.is_multiple_of(2) && !degree_of_f.is_multiple_of(n);
        let size = (0..of_matrices).fold(1, |size, _| size * (self.k.order() % (2 * n)) % (2 * n));
        if has_odd_multiplier && size != 1 { 2 * of_matrices } else { of_matrices }
    }
}
