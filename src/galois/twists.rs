//! The twists of a curve: one for each class of a ~ h⁻¹·a·σ(h) in its geometric group.
//!
//! The stabiliser of a is the twist's group over the given field. With B = a·σ(B) from Hilbert's
//! theorem 90, F∘B is a multiple of a form over that field. See Meagher and Top, *Twists of genus
//! three curves over finite fields*, Finite Fields Appl. 16 (2010), section 2.

use std::collections::HashSet;

use super::definition::Geometric;
use super::descent::{Descent, hilbert_90};
use crate::algebra::Gf;
use crate::algebra::finite::radicals::non_square;
use crate::curve::{Form, Map, Model};
use crate::error::{Error, Result};
use crate::stop;

impl Geometric {
    /// Each twist over the given field, the curve's own first, and the order of its group over that field.
    pub fn twists(&self) -> Result<Vec<(Model<Gf>, u64)>> {
        super::subgroup::ensure_listable(self.group.chain.order())?;
        let (chain, base) = (&self.group.chain, &self.extension.base);
        let mut seen = HashSet::new();
        let mut twists = Vec::new();
        for cocycle in self.group.sorted_reduced_elements() {
            if seen.contains(&cocycle) {
                continue;
            }
            let class = self.twisted_class(&cocycle, &mut seen);
            let order = chain.order() / class.len() as u64;
            let models = match base.bits() {
                Some(_) => self.binary_twists(&cocycle.matrix)?,
                None => self
                    .twisted_by(&cocycle)
                    .map(|form| [form.clone(), form.scale(&non_square(base), base)].map(Model::of_form))?,
            };
            // The opposite class is the quadratic twist; the two may be one.
            let count = if seen.contains(&chain.opposite(&cocycle)) { 1 } else { 2 };
            seen.extend(class.iter().map(|a| chain.opposite(a)));
            twists.extend(models.into_iter().take(count).map(|model| (model, order)));
        }
        Ok(twists)
    }

    /// The class of a normalised map, which is added to `seen`.
    fn twisted_class(&self, cocycle: &Map<Gf>, seen: &mut HashSet<Map<Gf>>) -> Vec<Map<Gf>> {
        let k = self.field();
        let moves: Vec<_> = self.group.generators.iter().map(|h| (h.inverse(k), self.conjugate(h, 1))).collect();
        seen.insert(cocycle.clone());
        let mut class = vec![cocycle.clone()];
        let mut next = 0;
        while let Some(a) = class.get(next).cloned() {
            stop::check();
            let images = moves.iter().map(|(before, after)| before.compose(&a, k).compose(after, k).normalised(k));
            class.extend(images.filter(|image| seen.insert(image.clone())));
            next += 1;
        }
        class
    }

    /// F∘B, scaled into the given field.
    fn twisted_by(&self, cocycle: &Map<Gf>) -> Result<Form<Gf>> {
        let (form, base) = (&self.model.f, &self.extension.base);
        let lowered = if cocycle.matrix.is_identity(self.field()) {
            form.try_map(base, &self.extension.lowering())
        } else {
            let Descent { matrix, extension, embedding } = hilbert_90(&cocycle.matrix, &self.extension)?;
            let k = &extension.field;
            let image = form.map(k, |c| embedding.apply(c)).substitute(&matrix, k);
            Form::new(image.poly.monic(k), image.degree).try_map(base, &extension.lowering())
        };
        lowered.map_err(|_| Error::check("a twist is not defined over the given field"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_twists_have_their_stated_orders_and_mass_one() {
        for whole in Geometric::samples().iter().step_by(3) {
            let (twists, order) = (whole.twists().unwrap(), whole.group.chain.order());
            assert_eq!(twists.iter().map(|(_, own)| order / own).sum::<u64>(), order);
            for (model, own) in twists.iter().take(5) {
                let twist = Geometric::by_covariants(&model.f, &whole.extension.base);
                assert_eq!((twist.group.chain.order(), twist.over(1).unwrap().chain.order()), (order, *own));
            }
        }
    }
}
