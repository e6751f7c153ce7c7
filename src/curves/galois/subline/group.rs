//! The twists of y² = xʳ − x over a field k, whose reduced group is PGL₂(r).
//!
//! # Algorithm
//!
//! The form has four terms at most, and its roots are the x with xʳ = B(x), for a matrix B over k. Write M′ for M with
//! its entries raised to the r-th power. Then M is an automorphism exactly when M′·B is a multiple of B·M.
//!
//! Let k meet GF(r) in GF(s), with r = sᵗ and |k| = sⁿ. The t-th power of Frobenius acts on the roots as the matrix
//! N = ⋯B″·B′·B, with n factors. Its trace and determinant lie in GF(s), and the rational matrices are its centraliser
//! in a copy of PGL₂(s) (Shintani's descent; Digne and Michel, *Representations of Finite Groups of Lie Type*,
//! chapter 3).
//!
//! | N | its centraliser |
//! |---|---|
//! | scalar | PGL₂(s) |
//! | with one fixed point | the s matrices N + c that are invertible, for c in GF(s) or ∞ |
//! | otherwise | the s − 1 or s + 1 such matrices; and if the trace is 0, as many that take N to −N |

use crate::algebra::finite::radicals::root_of_unity;
use crate::algebra::integer::gcd;
use crate::algebra::{Field, FiniteField, Fit as _, Gf, GfElem, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::galois::splitting::odd_prime_splits;
use crate::curves::kinds::Kind;
use crate::curves::search::covariant::subline_generators;
use crate::error::Result;

pub struct SubfieldLine {
    pub(super) k: Gf,
    pub(super) form: Form<Gf>,
    /// The degrees of GF(r) and of GF(s) over the prime field.
    pub(super) degree: usize,
    pub(super) common_degree: usize,
    /// B and N.
    pub(super) twist: Mobius<Gf>,
    pub(super) norm: Mobius<Gf>,
}

/// The fixed points of N.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fixed {
    All,
    One,
    /// Two, whose eigenvalues lie in GF(s).
    Split,
    Conjugate,
}

impl SubfieldLine {
    /// For a form that is equivalent to xʳ − x.
    pub fn new(form: &Form<Gf>, k: &Gf) -> Self {
        let (r, c) = (form.degree - 1, |i| form.poly.coefficient(i, k));
        let degree = r.ilog(k.small_characteristic()) as usize;
        let twist = Mobius([k.neg(&c(1)), k.neg(&c(0)), c(r + 1), c(r)]);
        let common_degree = gcd(degree, k.degree());
        let mut line = Self { k: k.clone(), form: form.clone(), degree, common_degree, norm: twist.clone(), twist };
        for _ in 1..line.steps() {
            line.norm = line.raised(&line.norm).compose(&line.twist, k);
        }
        line
    }

    pub fn s(&self) -> usize {
        self.k.small_characteristic().pow(self.common_degree.fit())
    }

    /// n.
    fn steps(&self) -> usize {
        self.k.degree() / self.common_degree
    }

    /// M′.
    fn raised(&self, matrix: &Mobius<Gf>) -> Mobius<Gf> {
        matrix.map(|c| (0..self.degree).fold(c.clone(), |c, _| self.k.frobenius(&c)))
    }

    fn fixed(&self) -> Fixed {
        let (k, discriminant) = (&self.k, self.norm.discriminant(&self.k));
        match () {
            () if self.norm.is_identity(k) => Fixed::All,
            () if k.is_zero(&discriminant) => Fixed::One,
            () if k.pow(&discriminant, self.s() as u64 / 2) == k.one() => Fixed::Split,
            () => Fixed::Conjugate,
        }
    }

    fn is_half_turn(&self) -> bool {
        self.k.is_zero(&self.norm.trace(&self.k))
    }

    /// Random rational matrices M to the target with N₂·M = c·M·N, where N₂ is the target's N. The two sides must be
    /// similar.
    ///
    /// For ρ of norm c over GF(s), the n-th power of T(X) = ρ·(target's B)⁻¹·X′·B is X ↦ c·N₂⁻¹·X·N. So T has order n
    /// on the solutions of that equation, and fixes the sum over each of its orbits. Unless N is a scalar, Cayley and
    /// Hamilton's theorem gives the solutions as N₂·Y − c·Y·adj N.
    pub(super) fn transporters(&self, target: &Self, c: &GfElem) -> impl Iterator<Item = Mobius<Gf>> {
        let (k, mut rng) = (&self.k, fastrand::Rng::with_seed(0));
        let to_norm = (k.order() - 1u8) / (self.s() - 1);
        let mut factors = std::iter::repeat_with(|| {
            let base = Some(k.random(&mut rng)).filter(|base| !k.is_zero(base))?;
            let exponent = k.powers(&k.pow_big(&base, &to_norm)).take(self.s()).position(|norm| norm == *c)?;
            Some(k.pow(&base, exponent as u64))
        });
        let rho = if *c == k.one() { k.one() } else { factors.find_map(|factor| factor).expect("the norm is onto") };
        let back = target.twist.inverse(k).scale(&k.div(&rho, &target.twist.determinant(k)), k);
        let add = |a: Mobius<Gf>, b: Mobius<Gf>| Mobius(std::array::from_fn(|i| k.add(&a.0[i], &b.0[i])));
        let sums = std::iter::repeat_with(move || {
            let turned = |x: &Mobius<Gf>| Some(back.compose(&self.raised(x), k).compose(&self.twist, k));
            let y = Mobius([(); 4].map(|()| k.random(&mut rng)));
            let start = match self.norm.is_identity(k) {
                true => y,
                false => add(target.norm.compose(&y, k), y.compose(&self.norm.inverse(k), k).scale(&k.neg(c), k)),
            };
            std::iter::successors(Some(start), turned).take(self.steps()).reduce(add)
        });
        sums.flatten().filter(|sum| !k.is_zero(&sum.determinant(k)))
    }

    pub fn kind(&self) -> Kind {
        Kind::Linear { general: true, p: self.k.small_characteristic(), m: self.degree.fit::<u32>() }
    }

    pub fn rational_matrices(&self) -> Result<(Vec<Mobius<Gf>>, u64)> {
        let (k, s) = (&self.k, self.s());
        let primitive = root_of_unity(k, s - 1);
        let [a, b, c, d] = &self.norm.0;
        let shifted = |by: GfElem| Mobius([k.add(a, &by), b.clone(), c.clone(), k.add(d, &by)]);
        let order = match self.fixed() {
            Fixed::All => {
                // There are s + 1 rational roots, and those come first.
                return Ok((subline_generators(&self.form, s, &mut k.clone())?, s as u64 * (s * s - 1) as u64));
            }
            Fixed::One => {
                // N − λ is nilpotent, so N − λ + c is the translation by 1/c.
                let eigenvalue = k.div(&self.norm.trace(k), &k.natural(2));
                let basis = k.powers(&primitive).take(self.common_degree).map(|c| shifted(k.sub(&c, &eigenvalue)));
                return Ok((basis.collect(), s as u64));
            }
            Fixed::Split => s - 1,
            Fixed::Conjugate => s + 1,
        };
        let mut turns = std::iter::once(k.zero()).chain(k.powers(&primitive)).map(shifted);
        let turn = turns.find(|m| !k.is_zero(&m.determinant(k)) && m.order(k).0 == order);
        let generators: Vec<_> = turn
            .into_iter()
            .chain(self.is_half_turn().then(|| self.transporters(self, &k.integer(-1)).next()).flatten())
            .collect();
        let count = order * generators.len();
        Ok((generators, count as u64))
    }

    /// A rotation of order dividing r − 1 turns about two roots, and one of order dividing r + 1 about two points of
    /// degree 2 over GF(r). If Frobenius keeps such a pair, so does N. The converse holds for the pairs over GF(s).
    pub fn has_stable_odd_splitting(&self) -> bool {
        let (fixed, is_half_turn, degree) = (self.fixed(), self.is_half_turn(), self.form.degree);
        let is_t_even = (self.degree / self.common_degree).is_multiple_of(2);
        let (has_split_pair, has_conjugate_pair) =
            (matches!(fixed, Fixed::All | Fixed::Split), matches!(fixed, Fixed::All | Fixed::Conjugate));
        let keeps_roots = is_half_turn || has_split_pair || has_conjugate_pair && is_t_even;
        let keeps_others = is_half_turn || has_conjugate_pair && !is_t_even;
        let splits = |rotations: usize| odd_prime_splits(degree, rotations as u64);
        // Here Frobenius is x ↦ −x, and keeps the translations by GF(p). Only for r = 9 are there no such rotations.
        let keeps_translations =
            is_half_turn && fixed == Fixed::Split && self.degree == self.common_degree && self.degree > 1;
        keeps_roots && splits(degree - 2) || keeps_others && splits(degree) || keeps_translations
    }

    /// The matrices are rational once the roots are. Their multipliers are all of GF(r), so the maps need GF(r²).
    pub fn definition_degree(&self) -> usize {
        let of_roots = self.degree / self.common_degree * self.norm.order(&self.k).0;
        if (of_roots * self.k.degree()).is_multiple_of(2 * self.degree) { of_roots } else { 2 * of_roots }
    }
}
