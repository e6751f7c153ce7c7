//! A curve over a finite field in one block of memory, as a stream holds millions of them.

use dashu_int::IBig;
use smallvec::SmallVec;

use crate::algebra::number::integer_equation_text;
use crate::algebra::prime::Packed;
use crate::algebra::{FiniteField as _, Gf, GfElem, Poly};
use crate::curves::curve::{Form, Model};

/// The coefficients of the branch form F = f + h²/4; then, unless h is zero, those of f and of h.
/// In characteristic 2 there is no F, and zeros stand in its place.
pub struct PackedCurve {
    pub genus: usize,
    /// The limbs of each coefficient.
    stride: usize,
    limbs: SmallVec<[u64; 9]>,
}

impl PackedCurve {
    /// `forms` are the lists of coefficients of F, f and h, and `store` writes one coefficient.
    pub fn new<T>(genus: usize, forms: [&[T]; 3], stride: usize, store: impl Fn(&T, &mut [u64])) -> Self {
        let form_limbs = (2 * genus + 3) * stride;
        let (count, length) =
            if forms[2].is_empty() { (1, form_limbs) } else { (3, 2 * form_limbs + (genus + 2) * stride) };
        let mut limbs = SmallVec::from_elem(0, length);
        for (form, block) in forms[..count].iter().zip(limbs.chunks_mut(form_limbs)) {
            form.iter().zip(block.chunks_exact_mut(stride)).for_each(|(c, slot)| store(c, slot));
        }
        Self { genus, stride, limbs }
    }

    pub fn of_model(model: &Model<Gf>, k: &Gf) -> Self {
        let branch = if k.has_characteristic_two() { Form::new(Poly::zero(), 0) } else { model.branch_form(k) };
        let forms = [&branch, &model.f, &model.h].map(|form| form.poly.coefficients());
        let stride = forms.iter().copied().flatten().map(|c| c.limbs().len()).fold(k.width(), usize::max);
        Self::new(model.genus(), forms, stride, store_element)
    }

    /// The limbs of each coefficient of F (0), f (1) or h (2).
    pub fn coefficients(&self, index: usize) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks((2 * self.genus + 3) * self.stride).nth(index).unwrap_or_default().chunks_exact(self.stride)
    }

    /// The coefficients of f and of h, which has none if it is zero.
    fn sides(&self) -> [std::slice::ChunksExact<'_, u64>; 2] {
        [self.coefficients(usize::from(self.coefficients(2).len() > 0)), self.coefficients(2)]
    }

    /// The text of the equation, if the field is a small prime field.
    pub fn integral_equation(&self, field: &Gf) -> Option<String> {
        let k = field.word().filter(|_| field.small_order() < 1 << 16 && field.degree() == 1)?;
        let [f, h] = self.sides().map(|side| side.map(|limbs| IBig::from(k.plain(&limbs[0]))).collect::<Vec<_>>());
        let [f, h] = [&f, &h].map(|side| {
            side.iter().take(side.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)).collect::<Vec<_>>()
        });
        integer_equation_text(&f, &h)
    }

    fn form(&self, index: usize, degree: usize, k: &Gf) -> Form<Gf> {
        Form::new(Poly::new(self.coefficients(index).map(|limbs| k.element(limbs)).collect(), k), degree)
    }

    pub fn branch_form(&self, k: &Gf) -> Form<Gf> {
        self.form(0, 2 * self.genus + 2, k)
    }

    pub fn model(&self, k: &Gf) -> Model<Gf> {
        let h = self.form(2, self.genus + 1, k);
        Model { f: self.form(usize::from(!h.poly.is_zero()), 2 * self.genus + 2, k), h }
    }
}

pub fn store_element(c: &GfElem, slot: &mut [u64]) {
    slot[..c.limbs().len()].copy_from_slice(c.limbs());
}
