//! The change of variable that puts a curve in the normal form of its group.
//!
//! It sends ∞, 0 and 1 to fixed points of automorphisms, so it is defined over the field of
//! definition L or over its quadratic extension L(w).

use super::Geometric;
use crate::algebra::field::ExtElem;
use crate::algebra::field::radicals::{non_square, sqrt};
use crate::algebra::{Ext, Field, Poly, PrimeField};
use crate::curve::{Form, LinePoint, Mobius, orbit};
use crate::kinds::Kind;
use crate::{Error, Result};

type Quadratic<P> = Ext<Ext<P>>;

/// F∘matrix = scale·monic, over L(w) with w² = `non_square`.
pub struct StandardFrame<P: PrimeField> {
    pub non_square: ExtElem<P>,
    pub matrix: Mobius<Quadratic<P>>,
    pub scale: ExtElem<Ext<P>>,
    pub monic: Poly<Quadratic<P>>,
}

struct Finder<'a, P: PrimeField> {
    whole: &'a Geometric<P>,
    non_square: ExtElem<P>,
    field: Quadratic<P>,
    form: Form<Quadratic<P>>,
}

impl<P: PrimeField> Geometric<P> {
    pub fn standard_frame(&self) -> Result<StandardFrame<P>> {
        let l = self.tower.top();
        let non_square = non_square(l);
        let field = Ext::new(l.clone(), Poly::power_minus(2, vec![non_square.clone()], l));
        let form = self.form.map(&field, |c| field.class_of(std::slice::from_ref(c)));
        let finder = Finder { whole: self, non_square, field, form };
        let k = &finder.field;
        let matrix = finder.frame().ok_or_else(|| Error::check("the group has no standard frame"))?.normalised(k);
        let image = finder.form.substitute(&matrix, k).poly;
        Ok(StandardFrame { matrix, scale: image.leading(k), monic: image.monic(k), non_square: finder.non_square })
    }
}

impl<P: PrimeField> Finder<'_, P> {
    fn raise(&self, a: &ExtElem<P>) -> ExtElem<Ext<P>> {
        self.field.class_of(std::slice::from_ref(a))
    }

    fn sqrt(&self, a: &ExtElem<P>) -> Option<ExtElem<Ext<P>>> {
        let l = self.whole.tower.top();
        match sqrt(l, a) {
            Some(root) => Some(self.raise(&root)),
            None => Some(self.field.class_of(&[l.zero(), sqrt(l, &l.div(a, &self.non_square))?])),
        }
    }

    fn fixed_points(&self, m: &Mobius<Ext<P>>) -> Option<[LinePoint<Quadratic<P>>; 2]> {
        let root = self.sqrt(&m.discriminant(self.whole.tower.top()))?;
        Some(m.map::<Quadratic<P>>(|a| self.raise(a)).fixed_points(&root, &self.field))
    }

    fn frame(&self) -> Option<Mobius<Quadratic<P>>> {
        let (group, k, l) = (&self.whole.group, &self.field, self.whole.tower.top());
        let base: Vec<_> = group.chain.base().map(|point| point.as_ref().map(|x| self.raise(x))).collect();
        match group.shape.kind {
            Kind::Cyclic(1) => Some(Mobius::identity(k)),
            Kind::Linear { .. } => Some(Mobius::frame([&base[0], &base[1], &base[2]], k)),
            Kind::Affine { n: 1, .. } => Some(Mobius::towards(&base[0], k)),
            Kind::Affine { .. } => {
                let tame = group.generators.iter().find(|map| !l.is_zero(&map.matrix.discriminant(l)))?;
                let origin = self.fixed_points(&tame.matrix)?.into_iter().find(|point| *point != base[0])?;
                Some(Mobius::axis(&base[0], &origin, k))
            }
            kind => self.rotation_frame(kind),
        }
    }

    /// For the groups whose normal form has a rotation about 0 and ∞.
    fn rotation_frame(&self, kind: Kind) -> Option<Mobius<Quadratic<P>>> {
        let (group, k, l) = (&self.whole.group, &self.field, self.whole.tower.top());
        let mut elements = group.sorted_reduced_elements();
        // Involutions that fix branch points come first, as their orbits do in the normal form.
        elements.sort_by_cached_key(|map| !(l.is_zero(&map.matrix.trace(l)) && map.order(l) == 4));
        let turns = kind.short_orbits()[0].rotation;
        let [mut pole, mut origin] =
            self.fixed_points(&elements.iter().find(|map| map.matrix.order(l).0 == turns)?.matrix)?;
        if origin.as_ref().is_some_and(|x| !k.is_zero(&self.form.poly.evaluate(x, k))) && group.shape.branched[0] {
            std::mem::swap(&mut pole, &mut origin);
        }
        let raise = |m: &Mobius<Ext<P>>| m.map::<Quadratic<P>>(|a| self.raise(a));
        let frame = |unit: &LinePoint<Quadratic<P>>| Mobius::frame([&pole, &origin, unit], k);
        match kind {
            Kind::Cyclic(_) => Some(Mobius::axis(&pole, &origin, k)),
            Kind::Dihedral(_) => {
                let reflection = elements.iter().find(|map| raise(&map.matrix).apply(&pole, k) == origin)?;
                Some(frame(&self.fixed_points(&reflection.matrix)?[0]))
            }
            _ => {
                let generators: Vec<_> = group.generators.iter().map(|map| raise(&map.matrix)).collect();
                let mut vertices = orbit(pole.clone(), &generators, k);
                vertices.retain(|point| *point != pole && *point != origin);
                if turns == 5 {
                    self.onto_icosahedron(&frame(&vertices[0]), vertices.iter())
                } else {
                    Some(frame(&vertices[0]))
                }
            }
        }
    }

    /// Rescales so that the vertex at 1 moves to the root of t² + t − 1 that makes all of them standard.
    fn onto_icosahedron<'a>(
        &self,
        frame: &Mobius<Quadratic<P>>,
        vertices: impl Iterator<Item = &'a LinePoint<Quadratic<P>>> + Clone,
    ) -> Option<Mobius<Quadratic<P>>> {
        let k = &self.field;
        let root = self.sqrt(&self.whole.tower.top().natural(5))?;
        let is_standard = |x: ExtElem<Ext<P>>| k.mul(&k.pow(&x, 5), &k.add(&k.pow(&x, 5), &k.natural(11))) == k.one();
        let golden = [k.neg(&root), root].map(|root| k.div(&k.natural(2), &k.sub(&root, &k.one())));
        let mut frames = golden.into_iter().map(|factor| frame.compose(&Mobius::scaling(factor, k), k));
        frames.find(|frame| vertices.clone().all(|vertex| frame.inverse(k).apply(vertex, k).is_some_and(is_standard)))
    }
}
