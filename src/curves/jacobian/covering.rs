//! A map from a curve onto a quotient, in any characteristic.

use crate::algebra::{AnyField, Field, Number, Poly, Ring};
use crate::curves::curve::{self, LinePoint, Map, Model};
use crate::error::{Error, Result};

type Form = curve::Form<AnyField>;

/// (x, y) ↦ (A/B, (S·y + U)/B^(g′+1)), onto a curve of genus g′. If the subgroup has the hyperelliptic involution, the quotient
/// is the line of A/B, and all else is 0.
#[derive(Clone, Debug)]
pub struct Covering {
    pub pencil: [Form; 2],
    pub factor: Form,
    pub shift: Form,
    pub target: Model<AnyField>,
}

impl Covering {
    /// From the forms A, B, S and U. The sum and the product of S·y + U and its conjugate are forms in A and B.
    pub fn new([a, b, factor, shift]: [Form; 4], source: &Model<AnyField>, k: &AnyField) -> Result<Self> {
        let pencil = [a, b];
        let factor_h = factor.mul(&source.h, k).poly;
        let h = factor_h.sub(&shift.poly.scale(&k.natural(2), k), k);
        let f = factor.pow(2, k).mul(&source.f, k).poly.add(&factor_h.sub(&shift.poly, k).mul(&shift.poly, k), k);
        let pushed = |poly: Poly<AnyField>, degree: usize| {
            Form::new(poly, degree)
                .in_pencil(&pencil, k)
                .ok_or_else(|| Error::check("an invariant is no function on the quotient"))
        };
        let target = Model { f: pushed(f, 2 * shift.degree)?, h: pushed(h, shift.degree)? };
        Ok(Self { pencil, factor, shift, target })
    }

    pub fn genus(&self) -> usize {
        self.target.genus()
    }

    /// The X at the root of S, if that form is linear. There Y = −H/2, so it is a branch point.
    pub fn image_of_factor(&self, k: &AnyField) -> LinePoint<AnyField> {
        let [s0, s1] = <[_; 2]>::try_from(self.factor.coefficients(k)).ok()?;
        let [top, bottom] = self.pencil.each_ref().map(|form| form.evaluate(&[k.neg(&s0), s1.clone()], k));
        k.try_div(&top, &bottom)
    }

    pub fn is_onto_line(&self) -> bool {
        self.factor.poly.is_zero()
    }

    /// This map, and after it an isomorphism onto another equation.
    pub fn followed_by(&self, map: &Map<AnyField>, target: Model<AnyField>, k: &AnyField) -> Self {
        let ([a, b, c, d], [top, bottom]) = (&map.matrix.0, &self.pencil);
        let moved = Self {
            pencil: [(a, b), (c, d)].map(|(first, second)| top.scale(first, k).add(&bottom.scale(second, k), k)),
            factor: self.factor.scale(&map.e, k),
            shift: self.shift.scale(&map.e, k).add(&map.u.pulled_back(&self.pencil, k), k),
            target,
        };
        moved.with_small_denominator(k)
    }

    /// Onto y² = 4f + h², unless h is 0 already.
    pub fn without_h(self, k: &AnyField) -> Self {
        let h = &self.target.h;
        if h.poly.is_zero() {
            return self;
        }
        let target = Model::of_form(self.target.four_branch_forms(k));
        self.followed_by(&Map { e: k.natural(2), u: h.clone(), ..Map::identity(h.degree, k) }, target, k)
    }

    /// The same map with B monic; or over a number field with A and B integral, unless B is constant.
    fn with_small_denominator(self, k: &AnyField) -> Self {
        let monic = k.inv(&self.pencil[1].poly.leading(k));
        let scale = match k {
            AnyField::Number(l) if self.pencil[1].poly.degree() > 0 => {
                let all = self
                    .pencil
                    .iter()
                    .flat_map(|form| form.poly.coefficients())
                    .map(|c| k.mul(c, &monic).number().clone());
                let denominator = Number::common_denominator(&Vec::from_iter(all));
                l.mul(monic.number(), &Number::integer(denominator)).into()
            }
            _ => monic,
        };
        let power = k.pow(&scale, self.target.h.degree as u64);
        Self {
            pencil: self.pencil.map(|form| form.scale(&scale, k)),
            factor: self.factor.scale(&power, k),
            shift: self.shift.scale(&power, k),
            ..self
        }
    }
}
