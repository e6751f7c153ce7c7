//! The twists of a curve: one for each class of a ~ h⁻¹·a·σ(h) in its geometric group.
//!
//! The stabiliser of a is the twist's group over the given field. With B = a·σ(B) from Hilbert's
//! theorem 90, F∘B is a multiple of a form over that field. See Meagher and Top, *Twists of genus
//! three curves over finite fields*, Finite Fields Appl. 16 (2010), section 2.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet, VecDeque};

use super::definition::Geometric;
use super::descent::{Coboundary, sparse_hilbert_90};
use crate::algebra::finite::radicals::non_square;
use crate::algebra::{Gf, GfElem};
use crate::curves::curve::{Form, Map, Model};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stop;

/// An equation over the given field, and the order of its group there.
pub type TwistedModel = (Model<Gf>, u64);

const SORTED_ORDER: u64 = 1 << 13;

/// Some elements in little memory: each as its length and its limbs.
type Packed = Box<[u64]>;

fn packed<'a>(elements: impl Iterator<Item = &'a GfElem>) -> Packed {
    let mut limbs = Vec::with_capacity(8);
    for a in elements {
        limbs.push(a.limbs().len() as u64);
        limbs.extend_from_slice(a.limbs());
    }
    limbs.into()
}

impl Geometric {
    /// Each twist over the given field, the curve's own first, and the order of its group over that field.
    pub fn twists(&self) -> Result<Vec<TwistedModel>> {
        super::subgroup::ensure_listable(self.group.chain.order())?;
        let (chain, base) = (&self.group.chain, &self.extension.base);
        // The order depends on the group alone. Only a small group is worth sorting, for simpler equations.
        let (k, standard) = (self.field(), chain.emptied().with(self.group.generators()));
        let cocycles: Box<dyn Iterator<Item = Map<Gf>>> = match chain.reduced_order() {
            ..=SORTED_ORDER => Box::new(self.group.sorted_reduced_elements().into_iter()),
            _ => Box::new(standard.reduced_elements().map(|map| map.normalised(k))),
        };
        stop::report(Progress::Step("finding the twists"));
        let mut seen = HashSet::new();
        let mut twists = Vec::new();
        for cocycle in cocycles {
            if seen.len() as u64 == chain.reduced_order() {
                break;
            } else if seen.contains(&packed(cocycle.matrix.0.iter())) {
                continue;
            }
            // The opposite class is the quadratic twist; the two may be one.
            let (matrices, has_opposite) = self.twisted_class(&cocycle);
            let count = if has_opposite { 1 } else { 2 };
            let order = chain.reduced_order() * count / matrices.len() as u64;
            seen.extend(matrices.into_keys());
            let models = match base.bits() {
                Some(_) => self.binary_twists(&cocycle.matrix)?,
                None => self
                    .twisted_by(&cocycle)
                    .map(|form| [form.clone(), form.scale(&non_square(base), base)].map(Model::of_form))?,
            };
            twists.extend(models.into_iter().take(count as usize).map(|model| (model, order)));
        }
        Ok(twists)
    }

    /// The matrices in the class of a normalised map, each with the rest of one map above it; and whether the class
    /// has both maps above them.
    fn twisted_class(&self, cocycle: &Map<Gf>) -> (HashMap<Packed, Packed>, bool) {
        let k = self.field();
        let moves: Vec<_> = self.group.generators().iter().map(|h| (h.inverse(k), self.conjugate(h, 1))).collect();
        let (mut class, mut has_opposite) = (HashMap::new(), false);
        let mut pending = VecDeque::from([cocycle.clone()]);
        while let Some(a) = pending.pop_front() {
            stop::check();
            let lift = packed(a.entries().skip(4));
            match class.entry(packed(a.matrix.0.iter())) {
                Entry::Occupied(known) => has_opposite |= *known.get() != lift,
                Entry::Vacant(slot) => {
                    slot.insert(lift);
                    pending.extend(
                        moves.iter().map(|(before, after)| before.compose(&a, k).compose(after, k).normalised(k)),
                    );
                }
            }
        }
        (class, has_opposite)
    }

    /// F∘B, scaled into the given field.
    fn twisted_by(&self, cocycle: &Map<Gf>) -> Result<Form<Gf>> {
        let (form, base) = (&self.model.f, &self.extension.base);
        let lowered = if cocycle.matrix.is_identity(self.field()) {
            form.try_map(base, &self.extension.lowering())
        } else {
            let Coboundary { matrix, extension, embedding } = sparse_hilbert_90(&cocycle.matrix, &self.extension)?;
            let k = &extension.field;
            let image = form.map(k, |c| embedding.raise(c)).substitute(&matrix, k);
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
