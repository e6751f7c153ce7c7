//! A curve of genus 2 or 3 from its invariants.

use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Inclusion};
use crate::curves::moduli::invariants::normalised_shioda;
use crate::curves::moduli::reconstruction::{
    Obstruction, Reconstructed, curve_over_finite_field, curve_over_number_field, ensure_octic,
};
use crate::curves::moduli::{Computed, InvariantList};
use crate::error::{Error, Result};
use crate::reading::{Curve, Element, Field, ModuliPoint, Polynomial};

/// A place of Q. It displays as its prime, or as `infinity`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, derive_more::Display)]
pub enum Place {
    /// The p-adic one.
    Prime(Element),
    /// The real one.
    #[display("infinity")]
    Infinity,
}

/// The answer of [`ModuliPoint::reconstruct`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reconstruction {
    /// The invariants that were given.
    pub point: ModuliPoint,
    /// Over Q it is the canonical model of the least quadratic twist. It is over a quadratic extension unless the obstruction is
    /// empty.
    pub curve: Curve,
    /// The places of Q that obstruct an equation over Q. `None` if it is not decided whether there is a curve over the field
    /// of the invariants.
    pub obstruction: Option<Vec<Place>>,
    /// If a number field was extended: the image of its generator in the curve's field.
    pub generator_image: Option<Element>,
    /// As in [`CanonicalModel`](crate::CanonicalModel).
    pub unfactored: Option<Element>,
}

impl ModuliPoint {
    /// A curve with these invariants, up to their weights. Factoring has the time that it has in [`Curve::canonical_model`].
    ///
    /// # Errors
    ///
    /// If no curve has the invariants, or if they do not tell curves apart.
    pub fn reconstruct(&self) -> Result<Reconstruction> {
        let (own, (first, values)) = (self.field(), &self.lists[0]);
        let k = own.arithmetic();
        let (absolute, given) = match first.genus() {
            2 => (first.absolute(values, k)?.to_vec(), first.igusa_clebsch(values, k).map(Vec::from)),
            _ => (
                ensure_octic(values, k)
                    .map(|()| normalised_shioda(&std::array::from_fn(|i| values[i].clone()), k))?
                    .to_vec(),
                Some(values.clone()),
            ),
        };
        let (curve, inclusion, obstruction, unfactored) = match k {
            AnyField::Finite(finite) => {
                let curve = Curve::of_finite_model(own, &curve_over_finite_field(&absolute, finite)?);
                (curve, Inclusion::identity(k), Obstruction::None, None)
            }
            AnyField::Number(base) => {
                let Reconstructed { model, over, obstruction, unfactored } =
                    curve_over_number_field(&absolute, given, base, &mut Factoring::new())?;
                let field = if over.degree() > 1 { Field::of_extension(&over.field) } else { own.clone() };
                let [f, h] = [model.f, model.h].map(|form| Polynomial::wrap(&field, form.poly));
                (Curve::from_polynomials(&f, &h).map_err(Error::check)?, over, obstruction, unfactored)
            }
        };
        self.ensure_invariants_of(&curve, &inclusion)?;
        let obstruction = match obstruction {
            Obstruction::None => Some(Vec::new()),
            Obstruction::Places(primes, is_real) => {
                let primes = primes.into_iter().map(|p| Place::Prime(own.big_integer(p)));
                Some(primes.chain(is_real.then_some(Place::Infinity)).collect())
            }
            Obstruction::Undecided => None,
        };
        let image = inclusion.generator_image().filter(|_| inclusion.degree() > 1);
        let generator_image = image.map(|image| curve.field().wrap_element(image.clone()));
        let unfactored = unfactored.map(|n| own.big_integer(n));
        Ok(Reconstruction { point: self.clone(), curve, obstruction, generator_image, unfactored })
    }

    /// Computes those of the curve, which was made from the first list, and compares them with each.
    fn ensure_invariants_of(&self, curve: &Curve, inclusion: &Inclusion) -> Result<()> {
        let (model, l, first) = (curve.model(), &inclusion.field, self.lists[0].0);
        let computed = Computed::new(&model, l);
        let differs = |(kind, values): &&(InvariantList, Vec<AnyElem>)| {
            let given = Vec::from_iter(values.iter().map(|value| inclusion.raise(value)));
            !computed.list(*kind).is_some_and(|own| kind.are_equivalent(&own, &given, l))
        };
        match self.lists.iter().find(differs) {
            None => Ok(()),
            Some((kind, _)) if *kind == first => Err(Error::check("the curve has other invariants")),
            Some((kind, _)) => {
                let [first, other] = [first.label(), kind.label()];
                Err(Error::input(format!("the {first} and the {other} invariants belong to different curves")))
            }
        }
    }
}
