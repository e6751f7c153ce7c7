//! The automorphisms in p-adic numbers, at a place where all of them are rational.
//!
//! Each map g = (M, e) has two algebraic integers that determine it, and that Galois permutes as it
//! does the maps. One is Y = s·M(y₀), for the base point y₀ and a scale s. The other, Z, is a multiple of
//!
//! ```text
//! η = e/det(M)^((g+1)/2)  in odd genus,      η = e/(det(M)^(g/2)·(c·y₀ + d))  in even genus.
//! ```
//!
//! In odd genus η is a root of unity. In even genus, ηᵐ = Ω(M(y₀))/Ω(y₀) up to a root of unity, for any
//! form Ω of degree m whose roots the group permutes. That bounds η and its denominator.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use dashu_int::UBig;

use crate::algebra::finite::radicals::sqrt;
use crate::algebra::groups::Table;
use crate::algebra::number::{Completion, NumberPoly, Place, Recognition, Residues};
use crate::algebra::{Field, Gf, GfElem, Number, NumberField, Poly, Ring};
use crate::curves::curve::transvectant::transvectant;
use crate::curves::curve::{Form, Map, Mobius};
use crate::curves::lifting::group::{BasePoint, Symmetry, canonical_frame, reduced};
use crate::error::{Error, Result};

/// The factor that takes η to e.
pub fn eta_to_e<K: Field>(matrix: &Mobius<K>, base_point: &K::Elem, genus: usize, k: &K) -> K::Elem {
    let power = k.pow(&matrix.determinant(k), genus.div_ceil(2) as u64);
    let [.., c, d] = &matrix.0;
    if genus % 2 == 1 { power } else { k.mul(&power, &k.add(&k.mul(c, base_point), d)) }
}

/// The exact data that the values come from.
pub struct Equations {
    pub base_point: BasePoint,
    /// Monic.
    orbit: NumberPoly,
    /// Ω/Ω(y₀) and its degree m.
    stable: (NumberPoly, usize),
    has_odd_genus: bool,
    /// Y/M(y₀) and Z/η.
    pub scales: [Number; 2],
    /// The norm of the invariant (Ω, Ω)ₘ of Ω/Ω(y₀). The choice of the coordinate and of y₀ brings needless primes
    /// into Y and Z, and they divide this.
    pub spurious_primes: Number,
    /// The conjugates of every Y and Z are at most 2^size.
    pub size: usize,
}

pub struct Conjugates<'a> {
    pub k: &'a NumberField,
    pub equations: &'a Equations,
    pub place: Place,
    /// The reductions of all the maps. The two above one matrix are neighbours.
    pub maps: Vec<Map<Gf>>,
    /// M(y₀), η and M′(y₀) for each map, modulo p.
    pub residues: Vec<[u64; 3]>,
    /// By increasing precision.
    digits: RefCell<Vec<Rc<Digits>>>,
}

/// One of the two integers that determine a map.
#[derive(Clone, Copy)]
pub enum Coordinate {
    /// Y, from the image of the base point.
    Image,
    /// Z, from the factor e on y.
    Lift,
}

impl Coordinate {
    pub const BOTH: [Self; 2] = [Self::Image, Self::Lift];
}

/// A matrix coefficient of a linear representation of the group. Write J = 1/M′(y₀) = (c·y₀ + d)²/det M.
#[derive(Clone, Copy)]
pub enum MatrixCoefficient {
    /// J, of the action on quadratic forms.
    Quadratic,
    /// J·M(y₀), of the same action.
    QuadraticTimesImage,
    /// η in odd genus, and η·J in even genus. It tells the two maps above M apart.
    Lifted,
    /// η·J in odd genus, and η·J·M(y₀) in even genus.
    LiftedTimesMore,
}

impl MatrixCoefficient {
    pub const ALL: [Self; 4] = [Self::Quadratic, Self::QuadraticTimesImage, Self::Lifted, Self::LiftedTimesMore];
}

/// Y and Z for each map, to some precision.
pub struct Digits {
    pub completion: Completion,
    pub values: Vec<[UBig; 2]>,
    /// Each [`MatrixCoefficient`] of each map. They are far smaller than Y and Z, but their denominators are not known
    /// beforehand.
    pub coefficients: Vec<[UBig; 4]>,
}

impl Equations {
    pub fn new(symmetry: &Symmetry) -> Self {
        let k = &symmetry.k;
        let (base_point, orbit) = symmetry.base_point_with_orbit();
        let orbit = orbit.monic(k);
        let scales = [
            Number::integer(k.integral_scale(&orbit, &[]).numerator()),
            k.convenient_denominator(orbit.coefficients()),
        ];
        let scale = scales.into_iter().min_by_key(Number::bits).expect("there are two");
        let y_size = k.size(&scale) + k.root_size(&orbit);
        let form = symmetry.stable_form();
        let stable = form.poly.scale(&k.inv(&form.poly.evaluate(&base_point.point, k)), k);
        let clearing = k.convenient_denominator(stable.coefficients());
        let size = y_size + k.size(&clearing) + k.polynomial_size(&stable).div_ceil(form.degree);
        let has_odd_genus = symmetry.form.degree.is_multiple_of(4);
        let (z_scale, size) = if has_odd_genus { (k.one(), y_size) } else { (k.mul(&scale, &clearing), size) };
        let normalised = Form::new(stable.clone(), form.degree);
        let invariant = transvectant(&normalised, &normalised, form.degree, k).poly.coefficient(0, k);
        let spurious_primes = k.characteristic_polynomial(&invariant).coefficient(0, k);
        Self {
            base_point,
            orbit,
            stable: (stable, form.degree),
            has_odd_genus,
            scales: [scale, z_scale],
            spurious_primes,
            size,
        }
    }
}

impl<'a> Conjugates<'a> {
    /// `None` unless every map has a reduction, and that is rational.
    pub fn new(symmetry: &'a Symmetry, equations: &'a Equations, place: Place) -> Option<Self> {
        let (k, genus) = (place.word(), symmetry.form.degree / 2 - 1);
        let orbit = place.polynomial(&equations.orbit)?;
        if Poly::x(k).pow_mod(&place.p.into(), &orbit, k) != Poly::x(k) {
            return None;
        }
        let form = reduced(&symmetry.form, &place)?;
        let base_point = place.reduce(&equations.base_point.point)?;
        let back = canonical_frame(&form, &base_point, k)?.inverse(k);
        place.polynomial(&equations.stable.0)?;
        equations.scales.iter().try_for_each(|scale| place.reduce(scale).filter(|value| *value != 0).map(drop))?;
        let (mut maps, mut residues) = (Vec::new(), Vec::new());
        for image in orbit.equal_degree_factors(1, k).map(|factor| factor.root_of_linear(k)) {
            let matrix = canonical_frame(&form, &image, k)?.compose(&back, k).normalised(k);
            let multiplier = k.div(
                &form.evaluate(&matrix.apply_to_vector(&[base_point, k.one()], k), k),
                &form.poly.evaluate(&base_point, k),
            );
            let e = sqrt(&place.field, &GfElem::of_word(multiplier))?.as_word()?;
            let slope = k.div(&matrix.determinant(k), &k.square(&matrix.apply_to_vector(&[base_point, k.one()], k)[1]));
            for e in [e, k.neg(&e)] {
                maps.push(Map::diagonal(matrix.map(|c| GfElem::of_word(*c)), GfElem::of_word(e), genus + 1));
                residues.push([image, k.div(&e, &eta_to_e(&matrix, &base_point, genus, k)), slope]);
            }
        }
        Some(Self { k: &symmetry.k, equations, place, maps, residues, digits: RefCell::default() })
    }

    /// The group of the reduced maps, and the number of the hyperelliptic involution in it.
    pub fn table(&self) -> Result<(Table, usize)> {
        let l = &self.place.field;
        let table = Table::new(&self.maps, |g, h| g.compose(h, l).normalised(l));
        let involution = self.maps.iter().position(|map| map.matrix.is_identity(l) && !map.is_identity(l));
        table.zip(involution).ok_or_else(|| Error::check("the reduced maps are no group"))
    }

    /// Y and Z modulo p.
    pub fn reduced_values(&self) -> Vec<[u64; 2]> {
        let scales =
            self.equations.scales.each_ref().map(|scale| self.place.reduce(scale).expect("a scale is an integer"));
        self.residues.iter().map(|values| [0, 1].map(|i| self.place.word().mul(&values[i], &scales[i]))).collect()
    }

    /// Enough to tell numbers apart.
    pub fn few_digits(&self) -> Rc<Digits> {
        self.digits(0)
    }

    /// Enough digits to recognise algebraic integers whose conjugates are at most 2^size.
    pub fn digits(&self, size: usize) -> Rc<Digits> {
        let mut known = self.digits.borrow_mut();
        if let Some(digits) = known.iter().find(|digits| (size..=4 * size + 64).contains(&digits.completion.size)) {
            return digits.clone();
        }
        // Some to spare, for the next question.
        let digits = Rc::new(self.lifted(Completion::new(self.k, &self.place, size + (size / 3).min(256))));
        known.push(digits.clone());
        known.sort_by_cached_key(|digits| digits.completion.size);
        digits
    }

    /// The images M(y₀) are the roots of the orbit.
    fn lift_images(&self, completion: &Completion) -> Vec<UBig> {
        let orbit = completion.polynomial(&self.equations.orbit).expect("the place reduces it");
        let starts = Vec::from_iter(self.residues.iter().step_by(2).map(|[image, ..]| *image));
        completion.ring.lift_roots(&orbit, &starts, &self.place)
    }

    /// η and J = 1/M′(y₀), from their residues and from v = Ω(M(y₀))/Ω(y₀). Up to roots of unity, M′(y₀)^(m/2) = v; and η is 1 in odd
    /// genus, and has ηᵐ = v in even genus. `unity` lifts a root of unity.
    fn lift_eta(
        &self,
        [eta, slope]: [u64; 2],
        v: &UBig,
        unity: &mut dyn FnMut(u64) -> UBig,
        ring: &Residues,
    ) -> [UBig; 2] {
        let (word, m) = (self.place.word(), self.equations.stable.1 as u64);
        // For the x that reduces to `start`, and whose n-th power is v times a root of unity: 1/x, and xⁿ.
        let mut radical = |n: u64, start: u64| {
            let power = ring.mul(v, &unity(word.div(&word.pow(&start, n), &word.of_limbs(v.as_words()))));
            (ring.lift_inverse_radical(&power, n, word.inv(&start), &self.place), power)
        };
        let (j, _) = radical(m / 2, slope);
        if self.equations.has_odd_genus {
            return [unity(eta), j];
        }
        let (inverse, power) = radical(m, eta);
        [ring.mul(&power, &ring.pow(&inverse, m - 1)), j]
    }

    fn lifted(&self, completion: Completion) -> Digits {
        let (ring, Equations { stable: (stable, _), scales, has_odd_genus, .. }) = (&completion.ring, self.equations);
        let stable = completion.polynomial(stable).expect("the place reduces it");
        let scales = scales.each_ref().map(|scale| completion.embed(scale).expect("a scale is an integer"));
        let (mut known, order) = (HashMap::new(), 2 * self.maps.len() as u64);
        let mut unity =
            |start| known.entry(start).or_insert_with(|| ring.lift_root_of_unity(order, start, &self.place)).clone();
        let (mut values, mut coefficients) = (Vec::new(), Vec::new());
        for (image, [_, eta, slope]) in self.lift_images(&completion).iter().zip(self.residues.iter().step_by(2)) {
            let [eta, j] = self.lift_eta([*eta, *slope], &stable.evaluate(image, ring), &mut unity, ring);
            for eta in [eta.clone(), ring.neg(&eta)] {
                values.push([ring.mul(image, &scales[0]), ring.mul(&eta, &scales[1])]);
                let (lifted, more) = if *has_odd_genus { (eta, &j) } else { (ring.mul(&eta, &j), image) };
                coefficients.push([j.clone(), ring.mul(&j, image), lifted.clone(), ring.mul(&lifted, more)]);
            }
        }
        Digits { completion, values, coefficients }
    }
}
