//! The twists of a curve: one for each class of a ~ h⁻¹·a·σ(h) in its geometric group.
//!
//! The stabiliser of a is the twist's group over the given field. With B = a·σ(B) from Hilbert's
//! theorem 90, F∘B is a multiple of a form over that field. See Meagher and Top, *Twists of genus
//! three curves over finite fields*, Finite Fields Appl. 16 (2010), section 2.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet, VecDeque};

use super::definition::Geometric;
use super::descent::{Coboundary, sparse_hilbert_90};
use super::extension::Extension;
use crate::algebra::finite::radicals::non_square;
use crate::algebra::{Fit as _, Gf, GfElem, Poly, Ring as _};
use crate::curves::curve::binary::reduction;
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::error::Result;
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

/// A c that makes the quadratic twist another curve.
pub(super) fn twisting_constant(k: &Gf) -> GfElem {
    if k.has_characteristic_two() { k.of_trace_one() } else { non_square(k) }
}

impl Model<Gf> {
    /// y² = c·f; in characteristic 2, y² + h·y = f + c·h².
    pub(super) fn quadratic_twist(self, c: &GfElem, k: &Gf) -> Self {
        let f = if self.h.poly.is_zero() { self.f.scale(c, k) } else { self.f.add(&self.h.pow(2, k).scale(c, k), k) };
        Self { f, ..self }
    }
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
        stop::step("finding the twists");
        let mut seen = HashSet::new();
        let (mut twists, constant) = (Vec::new(), twisting_constant(base));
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
            let model = self.twisted_by(&cocycle.matrix)?;
            let models = [model.clone(), model.quadratic_twist(&constant, base)];
            twists.extend(models.into_iter().take(count.fit()).map(|model| (model, order)));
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

    /// The equation after B, over the given field. Galois fixes F∘B once that is monic. In characteristic 2 it fixes H∘B once that is
    /// monic, and F∘B up to a change of y; so it fixes the reduction of that.
    fn twisted_by(&self, cocycle: &Mobius<Gf>) -> Result<Model<Gf>> {
        let lowered = |[f, h]: [&Poly<Gf>; 2], extension: &Extension| {
            let (down, weight) = (extension.lowering(), self.model.h.degree);
            let form = |poly: &Poly<Gf>, degree| Form::new(poly.clone(), degree).try_map(&extension.base, &down);
            Ok(Model { f: form(f, 2 * weight)?, h: form(h, weight)? })
        };
        if cocycle.is_identity(self.field()) {
            return lowered([&self.model.f.poly, &self.model.h.poly], &self.extension);
        }
        let Coboundary { matrix, extension, embedding } = sparse_hilbert_90(cocycle, &self.extension)?;
        let k = &extension.field;
        let Model { f, h } = self.model.map(k, |c| embedding.raise(c)).moved(&matrix, k);
        let f = match k.try_div(&k.one(), &h.poly.leading(k)) {
            Some(scale) => reduction(&f.poly.scale(&k.square(&scale), k), &h.poly.monic(k), k).rest,
            None => f.poly.monic(k),
        };
        lowered([&f, &h.poly.monic(k)], &extension)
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
