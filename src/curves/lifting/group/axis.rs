//! The maps that respect a pair of points. With the pair at 0 and ∞ they are t ↦ λt and t ↦ λ/t, and
//! λⁿ can be read off the coefficients. So the order n may be large.

use crate::algebra::number::{NumberPoly, Overfield};
use crate::algebra::{Field, Number, NumberField, Poly, Ring};
use crate::curves::curve::Mobius;
use crate::curves::kinds::{Kind, NormalForm};
use crate::curves::lifting::{Form, Matrix};
use crate::curves::search::covariant::scaling;

#[derive(Clone)]
pub struct Axis {
    /// The quadratic form whose roots are the pair.
    pub pair: Form,
    /// The field of those roots.
    over: Overfield,
    /// It takes ∞ and 0 to them.
    frame: Matrix,
    /// F∘frame.
    pattern: Form,
}

/// The maps between two forms that take one pair to the other.
pub struct Matching {
    over: Overfield,
    source_frame: Matrix,
    /// Each (Φ, n, ν) stands for the n maps Φ·diag(λ, 1)·source_frame⁻¹ with λⁿ = ν.
    families: Vec<(Matrix, usize, Number)>,
}

impl Axis {
    /// `None` if the pair is a double point.
    pub fn new(pair: Form, form: &Form, k: &NumberField) -> Option<Self> {
        let half_turn = pair.half_turn(k);
        let discriminant = Some(half_turn.discriminant(k)).filter(|d| !k.is_zero(d))?;
        let (over, root) = Overfield::with_square_root(&discriminant, k);
        let l = &over.field;
        let [pole, origin] = half_turn.map(|c| over.raise(c)).fixed_points(&root, l);
        let frame = Mobius::axis(&pole, &origin, l);
        Some(Self { pair, pattern: form.map(l, |c| over.raise(c)).substitute(&frame, l), frame, over })
    }

    /// Whether both points of the pair are rational.
    pub fn is_rational(&self) -> bool {
        self.over.degree() == 1
    }

    /// If they are: the matrix that takes them to ∞ and 0.
    pub fn rational_coordinate(&self) -> Option<Matrix> {
        self.is_rational().then(|| self.frame.inverse(&self.over.field))
    }

    /// The order of the rotations about the pair.
    pub fn rotations(&self) -> usize {
        crate::curves::search::covariant::rotations(&self.pattern.poly, &self.over.field)
    }

    /// The group of the maps that respect the pair, unless it has fewer than three.
    pub fn family(&self) -> Option<NormalForm> {
        let (l, f, n) = (&self.over.field, &self.pattern.poly, self.rotations());
        let at_origin = usize::from(l.is_zero(&f.coefficient(0, l)));
        let on_axis = at_origin + self.pattern.multiplicity_at_infinity();
        let (kind, short_part) = match scaling(f, &self.pattern.substitute(&Mobius::flip(l), l).poly, l) {
            None => (Kind::Cyclic(n), on_axis),
            Some((_, power)) => {
                // The reflections are t ↦ 1/(λt) with λⁿ = ν. Their fixed points have u = tⁿ with ν·u² = 1.
                let in_u = Poly::new(f.coefficients().iter().skip(at_origin).step_by(n).cloned().collect(), l);
                let has_both = in_u.rem(&Poly::power_minus(2, vec![l.inv(&power)], l), l).is_zero();
                (Kind::Dihedral(n), on_axis + n * if has_both { 2 } else { in_u.degree() % 2 })
            }
        };
        (kind.order() > 2).then(|| NormalForm::with_short_part(kind, self.pattern.degree, short_part)).flatten()
    }

    /// This axis over a larger field.
    fn raised(&self, higher: &Overfield) -> Self {
        let (frame, pattern) =
            (self.frame.map(|c| higher.raise(c)), self.pattern.map(&higher.field, |c| higher.raise(c)));
        Self { pair: self.pair.clone(), over: self.over.followed_by(higher), frame, pattern }
    }

    /// The maps from this form to another, which has the axis `target`; `None` if there are none.
    pub fn matching_form(&self, target: &Self, form: &Form) -> Option<Matching> {
        if self.over.field == target.over.field && self.over.image == target.over.image {
            return self.matching(target);
        }
        let raise = |form: &Form| form.map(&self.over.field, |c| self.over.raise(c));
        let target = Self::new(raise(&target.pair), &raise(form), &self.over.field)?;
        self.raised(&target.over).matching(&target)
    }

    /// The maps from this form to a target whose pair lies in the same field; `None` if there are none.
    pub fn matching(&self, target: &Self) -> Option<Matching> {
        let l = &self.over.field;
        let family = |turn: Matrix| {
            let (n, power) = scaling(&self.pattern.poly, &target.pattern.substitute(&turn, l).poly, l)?;
            Some((target.frame.compose(&turn, l), n, power))
        };
        let families: Vec<_> = [Mobius::identity(l), Mobius::flip(l)].into_iter().filter_map(family).collect();
        (!families.is_empty()).then(|| Matching { over: self.over.clone(), source_frame: self.frame.clone(), families })
    }
}

impl Matching {
    /// The monic polynomial whose roots are the finite images of a point outside the pair. Galois
    /// permutes the maps, so it is defined over the curves' own field.
    pub fn images_of(&self, point: &Number) -> NumberPoly {
        let l = &self.over.field;
        let t = self.source_frame.inverse(l).apply(&Some(point.clone()), l).expect("the point is outside the pair");
        let images = |(frame, n, power): &(Matrix, usize, Number)| {
            let binomial = Poly::power_minus(*n, vec![l.mul(power, &l.pow(&t, *n as u64))], l);
            Form::new(binomial, *n).substitute(&frame.inverse(l), l).poly
        };
        let product = self.families.iter().fold(Poly::one(l), |product, family| product.mul(&images(family), l));
        product.monic(l).map(&self.over.base, |c| self.over.lower(c).expect("Galois permutes the images"))
    }
}
