//! The twists of a curve: one for each class of a ~ h⁻¹·a·σ(h) in its geometric group.

use std::collections::HashSet;

use super::Geometric;
use super::descent::hilbert_90;
use crate::algebra::field::radicals::non_square;
use crate::algebra::{Ext, Poly, PrimeField};
use crate::curve::Lift;
use crate::{Error, Result, deadline};

impl<P: PrimeField> Geometric<P> {
    /// The right-hand side of each twist over the given field, the curve's own first, and the
    /// order of its group over that field.
    pub fn twists(&self) -> Result<Vec<(Poly<Ext<P>>, u64)>> {
        self.group.ensure_listable()?;
        let (k, base) = (self.tower.top(), self.tower.base());
        let moves: Vec<_> = self.group.generators.iter().map(|h| (h.inverse(k), self.conjugate(h, 1))).collect();
        let (mut seen, mut twists) = (HashSet::new(), Vec::new());
        for cocycle in self.group.sorted_reduced_elements() {
            if !seen.insert(cocycle.clone()) {
                continue;
            }
            let mut class = vec![cocycle.clone()];
            let mut next = 0;
            while let Some(a) = class.get(next).cloned() {
                deadline::check();
                let images = moves.iter().map(|(before, after)| before.compose(&a, k).compose(after, k).normalised(k));
                class.extend(images.filter(|image| seen.insert(image.clone())));
                next += 1;
            }
            // The opposite class is the quadratic twist; the two may be one.
            let (f, order) = (self.twisted_by(&cocycle)?, self.group.chain.order() / class.len() as u64);
            let quadratic = (!seen.contains(&cocycle.opposite(k))).then(|| f.scale(&non_square(base), base));
            seen.extend(class.iter().map(|a| a.opposite(k)));
            twists.extend(std::iter::once(f).chain(quadratic).map(|f| (f, order)));
        }
        Ok(twists)
    }

    /// F∘B, scaled into the given field.
    fn twisted_by(&self, cocycle: &Lift<Ext<P>>) -> Result<Poly<Ext<P>>> {
        let mut tower = self.tower.clone();
        let image = if cocycle.matrix.is_identity(tower.top()) {
            self.form.poly.clone()
        } else {
            let change = hilbert_90(&cocycle.matrix, &mut tower)?;
            let k = tower.top();
            self.form.lifted(&tower, k).substitute(&change, k).poly.monic(k)
        };
        let lowered: Result<Vec<_>> = image.coefficients().iter().map(tower.retraction()).collect();
        Ok(Poly::new(lowered.map_err(|_| Error::check("a twist is not defined over the given field"))?, tower.base()))
    }
}
