//! The axis of a curve over a number field, which needs one square root at most.

use crate::algebra::number::{NumberPoly, Overfield};
use crate::algebra::{Number, NumberField, Poly, PureEquation, Ring};
use crate::curves::kinds::NormalForm;
use crate::curves::lifting::{Form, Matrix};
use crate::curves::search::covariant::Axis;

pub struct StablePair {
    /// The quadratic form whose roots are the pair.
    pub pair: Form,
    /// The field of those roots.
    over: Overfield,
    pub axis: Axis<NumberField>,
}

/// The maps between two forms that take one pair to the other.
pub struct PairMaps {
    over: Overfield,
    source_frame: Matrix,
    /// As [`Axis::towards`] gives them.
    families: Vec<(Matrix, PureEquation<NumberField>, [Number; 2])>,
}

impl StablePair {
    /// `None` if the pair is a double point.
    pub fn new(pair: Form, form: &Form, k: &NumberField) -> Option<Self> {
        let half_turn = pair.half_turn(k);
        let discriminant = Some(half_turn.discriminant(k)).filter(|d| !k.is_zero(d))?;
        let (over, root) = Overfield::with_square_root(&discriminant, k);
        let (l, raise) = (&over.field, |c: &Number| over.raise(c));
        Some(Self { pair, axis: Axis::of_half_turn(&form.map(l, raise), &half_turn.map(raise), &root, l), over })
    }

    /// If both points are rational: the matrix that takes them to ∞ and 0.
    pub fn rational_coordinate(&self) -> Option<Matrix> {
        (self.over.degree() == 1).then(|| self.axis.frame.inverse(&self.over.field))
    }

    /// The group of the maps that respect the pair, unless it has fewer than three.
    pub fn family(&self) -> Option<NormalForm> {
        self.axis.family(&self.over.field).ok().filter(|family| family.kind.order() > 2)
    }

    /// The maps from this form to another, which has the pair `target`; `None` if there are none.
    pub fn maps_to(&self, target: &Self, form: &Form) -> Option<PairMaps> {
        let maps = |over: Overfield, own: &Axis<NumberField>, theirs: &Axis<NumberField>| {
            let families = Some(own.towards(theirs, &over.field)).filter(|families| !families.is_empty())?;
            Some(PairMaps { over, source_frame: own.frame.clone(), families })
        };
        if self.over.field == target.over.field && self.over.image == target.over.image {
            return maps(self.over.clone(), &self.axis, &target.axis);
        }
        let raise = |form: &Form| form.map(&self.over.field, |c| self.over.raise(c));
        let Self { over: higher, axis, .. } = Self::new(raise(&target.pair), &raise(form), &self.over.field)?;
        maps(self.over.followed_by(&higher), &self.axis.map(&higher.field, |c| higher.raise(c)), &axis)
    }
}

impl PairMaps {
    /// The monic polynomial whose roots are the finite images of a point outside the pair. Galois
    /// permutes the maps, so it is defined over the curves' own field.
    pub fn images_of(&self, point: &Number) -> NumberPoly {
        let l = &self.over.field;
        let t = self.source_frame.inverse(l).apply(&Some(point.clone()), l).expect("the point is outside the pair");
        let images =
            |(frame, PureEquation { exponent: n, value: power }, _): &(Matrix, PureEquation<NumberField>, _)| {
                let binomial = Poly::power_minus(*n, vec![l.mul(power, &l.pow(&t, *n as u64))], l);
                Form::new(binomial, *n).substitute(&frame.inverse(l), l).poly
            };
        let product = self.families.iter().fold(Poly::one(l), |product, family| product.mul(&images(family), l));
        product.monic(l).map(&self.over.base, |c| self.over.lower(c).expect("Galois permutes the images"))
    }
}
