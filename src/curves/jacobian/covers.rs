//! The quotients of Y² = F that lie above one quotient X = A/B of the line, outside characteristic 2.
//!
//! # Algorithm
//!
//! Let a group of the line have the invariant X. A lift H of it, without the hyperelliptic involution, has a
//! quotient that is a double cover of the X-line, and pulls back to the curve. So it is given by a separable form
//! G of even degree with G(A, B) = F·S², and conversely. Galois maps H to itself exactly when G is rational.
//!
//! Above a point with ramification e, G(A, B) has roots of multiplicity e or 0. So G must vanish below the roots
//! of F, where e must be odd; may vanish below other points where e is even; and vanishes nowhere else.

use indexmap::IndexSet;

use super::covering::Covering;
use super::invariant_functions::standard_pencil;
use crate::algebra::groups::closure;
use crate::algebra::integer::divisors;
use crate::algebra::{AnyElem, AnyField, Field, Poly, Ring};
use crate::curves::curve::{self, Mobius, Model};
use crate::error::{Error, Result};

type Form = curve::Form<AnyField>;

/// The map (x, Y) ↦ (A/B, Y·S/B^(g′+1)) onto Y² = G, of genus g′.
#[derive(Clone, Debug)]
pub struct Cover {
    pub pencil: [Form; 2],
    pub factor: Form,
    pub form: Form,
}

/// What tells the subfield of a cover from others: the standard pencil, and S up to a constant.
type Subfield = ([Form; 2], Form);

/// The quotients of positive genus above X = A/B. The pencil is standard, and its group permutes the roots of the form.
pub fn covers(branch_form: &Form, pencil: &[Form; 2], k: &AnyField) -> Result<Vec<Cover>> {
    let pushed =
        |form: &Form| form.in_pencil(pencil, k).ok_or_else(|| Error::check("a stable set is no union of fibres"));
    let ([a, b], order) = (pencil.each_ref().map(|form| &form.poly), pencil[0].degree);
    let wronskian = Form::new(a.derivative(k).mul(b, k).sub(&a.mul(&b.derivative(k), k), k), 2 * order - 2);
    let mut factor = Form::one(k);
    // The factors that S may have besides.
    let mut options = Vec::new();
    for (_, points) in wronskian.squarefree_parts(k) {
        let is_fibres = |e: &usize| (points.degree * e).is_multiple_of(order) && pushed(&points.pow(*e, k)).is_ok();
        let e = divisors(order).find(is_fibres).ok_or_else(|| Error::check("a quotient of the line is not Galois"))?;
        let branched = points.gcd(branch_form, k);
        if e % 2 == 1 {
            factor = factor.mul(&branched.pow(e / 2, k), k);
        } else if branched.degree > 0 {
            return Ok(Vec::new());
        } else {
            let values = pushed(&points.pow(e, k))?;
            let infinity = (values.multiplicity_at_infinity() > 0).then(|| Form::new(Poly::one(k), 1));
            let parts = k.factors(&values.poly).into_iter().map(Form::of_roots).chain(infinity);
            options.extend(parts.map(|part| points.gcd(&part.pulled_back(pencil, k), k).pow(e / 2, k)));
        }
    }
    let mut found = Vec::new();
    for subset in 0..1 << options.len() {
        let chosen = options.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let factor = chosen.fold(factor.clone(), |product, (_, option)| product.mul(option, k));
        let form = pushed(&branch_form.mul(&factor.pow(2, k), k))?;
        found.extend(
            (form.degree % 2 == 0 && form.degree >= 4)
                .then(|| Cover { pencil: pencil.clone(), factor, form }.tidied(k)),
        );
    }
    Ok(found)
}

impl Cover {
    pub fn genus(&self) -> usize {
        self.form.degree / 2 - 1
    }

    pub fn degree(&self) -> usize {
        self.pencil[0].degree
    }

    /// In characteristic 0: with G integral, and no small square in it.
    fn tidied(self, k: &AnyField) -> Self {
        let AnyField::Number(l) = k else { return self };
        let form = self.form.poly.map(l, |c| c.number().clone());
        let content = l.div(&form.leading(l), &l.primitive(&form).leading(l));
        let scale = l.integral_scale(&Poly::power_minus(2, vec![content], l), &[]).into();
        Self { factor: self.factor.scale(&scale, k), form: self.form.scale(&k.square(&scale), k), ..self }
    }

    /// The same map, from the equation whose branch form this was made for.
    pub fn on_equation(&self, source: &Model<AnyField>, k: &AnyField) -> Covering {
        let shift = self.factor.mul(&source.h, k).scale(&k.inv(&k.natural(2)), k);
        Covering {
            pencil: self.pencil.clone(),
            factor: self.factor.clone(),
            shift,
            target: Model::of_form(self.form.clone()),
        }
    }

    /// The e of the map above this matrix that is in the subgroup, as a fraction. It fixes Y·S/A^(g′+1).
    pub fn factor_on_y<R: Ring>(
        &self,
        matrix: &Mobius<R>,
        raise: &dyn Fn(&AnyElem) -> R::Elem,
        ring: &R,
    ) -> [R::Elem; 2] {
        let leading = |form: &Form| {
            let form = form.map(ring, raise);
            [form.substitute_in_ring(matrix, ring), form].map(|form| form.poly.leading(ring))
        };
        let ([moved_a, a], [moved_s, s]) = (leading(&self.pencil[0]), leading(&self.factor));
        [(moved_a, s), (a, moved_s)].map(|(of_a, of_s)| ring.mul(&ring.pow(&of_a, self.genus() as u64 + 1), &of_s))
    }

    fn subfield(&self, k: &AnyField) -> Subfield {
        (self.pencil.clone(), Form::new(self.factor.poly.monic(k), self.factor.degree))
    }

    /// The subfields of the subgroups that are conjugate to this one by the group of these matrices.
    fn conjugates(&self, matrices: &[Mobius<AnyField>], k: &AnyField) -> IndexSet<Subfield> {
        closure(self.subfield(k), matrices, |matrix, (pencil, factor)| {
            let factor = Form::new(factor.substitute(matrix, k).poly.monic(k), factor.degree);
            (standard_pencil(&pencil.each_ref().map(|form| form.substitute(matrix, k)), k), factor)
        })
    }

    /// For each of `others`, whether this quotient covers it, after some automorphism in the group of these matrices.
    pub fn covered(&self, others: &[&Self], matrices: &[Mobius<AnyField>], k: &AnyField) -> Vec<bool> {
        let may_cover = |other: &Self| other.degree().is_multiple_of(self.degree()) && other.genus() <= self.genus();
        let conjugates =
            if others.iter().any(|other| may_cover(other)) { self.conjugates(matrices, k) } else { IndexSet::new() };
        // Both coordinates of the lower curve must be functions on the upper one.
        let covers = |(pencil, factor): &Subfield, other: &Self| {
            let rest = other.factor.exact_quotient(factor, k);
            rest.is_some_and(|rest| other.pencil.iter().chain([&rest]).all(|form| form.in_pencil(pencil, k).is_some()))
        };
        others.iter().map(|other| may_cover(other) && conjugates.iter().any(|own| covers(own, other))).collect()
    }
}
