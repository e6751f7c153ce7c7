//! A curve over a number field, which keeps its group once that is found.

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::Form;
use super::group::{Isomorphisms, Symmetry, confirm_isomorphism, confirm_order, first_reduction};
use crate::algebra::number::{NumberPoly, integer_equation_text};
use crate::algebra::{Number, NumberField};
use crate::curves::curve::{Model, complete_square};
use crate::curves::galois::Extra;
use crate::curves::search::Method;
use crate::error::Result;
use crate::stop::{self, Progress};

pub struct NumberCurve {
    pub k: NumberField,
    pub model: Model<NumberField>,
    /// Whether the reduction that showed it smooth has also shown that it has no extra automorphisms.
    is_known_trivial: bool,
    /// A curve is often compared with many others.
    symmetry: OnceLock<Arc<Symmetry>>,
}

impl NumberCurve {
    /// Refuses an equation that is singular or has genus below 2. `generator` names the field's, for messages.
    pub fn new(f: NumberPoly, h: NumberPoly, generator: &str, k: &NumberField) -> Result<Self> {
        let reduction = first_reduction(&f, &h, k);
        let model = match reduction {
            Some((weight, _)) => Model { f: Form::new(f, 2 * weight), h: Form::new(h, weight) },
            None => Model::new(f, h, generator, k)?,
        };
        Ok(Self {
            k: k.clone(),
            model,
            is_known_trivial: reduction.is_some_and(|(_, is_trivial)| is_trivial),
            symmetry: OnceLock::new(),
        })
    }

    /// For an equation that is known to be smooth.
    pub fn of_model(model: Model<NumberField>, k: &NumberField) -> Self {
        Self { k: k.clone(), model, is_known_trivial: false, symmetry: OnceLock::new() }
    }

    /// The text of the equation, if its coefficients are integers.
    pub fn integral_equation(&self) -> Option<String> {
        let [f, h] = [&self.model.f, &self.model.h]
            .map(|form| form.poly.coefficients().iter().map(Number::as_integer).collect::<Option<SmallVec<[_; 12]>>>());
        integer_equation_text(&f?, &h?)
    }

    pub fn branch_form(&self) -> Form {
        Form::new(complete_square(&self.model.f.poly, &self.model.h.poly, &self.k), self.model.f.degree)
    }

    pub fn kept_symmetry(&self) -> Result<&Arc<Symmetry>> {
        if let Some(known) = self.symmetry.get() {
            return Ok(known);
        }
        let found = Arc::new(Symmetry::new(self.branch_form(), &self.k)?);
        Ok(self.symmetry.get_or_init(|| found))
    }

    /// Does the part of a comparison that concerns this curve alone, if it has extra automorphisms.
    pub fn prepare_comparisons(&self) -> Result<()> {
        if !self.is_known_trivial {
            self.kept_symmetry()?.only_axis();
        }
        Ok(())
    }

    /// `None` for the trivial group.
    pub fn symmetry(&self) -> Result<Option<Arc<Symmetry>>> {
        let symmetry = (!self.is_known_trivial).then(|| self.kept_symmetry().cloned()).transpose()?;
        let order = symmetry.as_ref().map_or(1, |symmetry| symmetry.family.kind.order());
        stop::report(Progress::Order(2 * order));
        Ok(symmetry.filter(|_| order > 1))
    }

    /// A Gröbner method bounds it once more, at a place of its own.
    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        let reduced_order = self.symmetry()?.map_or(1, |symmetry| symmetry.family.kind.order());
        if !method.is_direct() {
            confirm_order(&self.branch_form(), reduced_order, method, &self.k)?;
        }
        Ok(2 * reduced_order)
    }

    /// `None` for the trivial group.
    pub fn screen(&self) -> Result<Option<Box<Extra>>> {
        let Some(symmetry) = self.symmetry()? else { return Ok(None) };
        let (rational, _) = symmetry.rational_group()?;
        let splits = symmetry.splits_over_field(&rational);
        Ok(Some(Extra::of_families(symmetry.family.clone(), rational, Some(splits))))
    }

    /// `None` if the curves are not isomorphic over the closure. A Gröbner method confirms that verdict.
    pub fn isomorphisms(&self, target: &Self, method: Method<'_>) -> Result<Option<Isomorphisms>> {
        let (k, forms) = (&self.k, || [self.branch_form(), target.branch_form()]);
        let are_prepared = self.symmetry.get().is_some() && target.symmetry.get().is_some();
        let found = match !are_prepared && Isomorphisms::is_surely_empty(forms().each_ref(), k)? {
            true => None,
            false => Isomorphisms::new(self.kept_symmetry()?, target.kept_symmetry()?)?,
        };
        if !method.is_direct() {
            confirm_isomorphism(forms().each_ref(), found.is_some(), method, k)?;
        }
        Ok(found)
    }
}
