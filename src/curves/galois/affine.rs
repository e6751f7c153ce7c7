//! Frobenius on the group V:Cn of a curve with one branch point, by linear algebra over GF(2).

use std::collections::HashSet;

use super::binary::{SEARCH_LIMIT, rotation_splits, translations_split};
use super::definition::lifts;
use super::extension::Extension;
use super::splitting::{Extra, Splitting};
use crate::algebra::finite::radicals::{cyclotomic_degree, root_of_unity};
use crate::algebra::integer::{gcd, prime_divisors};
use crate::algebra::{FiniteField, Fit as _, Gf, GfElem, LabelledSpan, Ring};
use crate::curves::curve::{Chain, Map, Model};
use crate::curves::kinds::{BinaryGroup, Shape, SquareForm, square_form};
use crate::curves::search::artin_schreier::{AffineGroup, OnePoint, lift};
use crate::error::Result;

/// The group over the closure.
pub struct AffineWhole {
    /// From the given field to the field of definition, or to one that holds it.
    pub extension: Extension,
    /// Over that field.
    pub model: Model<Gf>,
    /// Unless the field is the standard one, it has only the rotations whose ζ lies in the given field.
    pub group: AffineGroup,
    /// The order of all the rotations about one point.
    rotations: usize,
    pub definition_degree: usize,
}

impl AffineWhole {
    pub fn screen(&self) -> Result<Box<Extra>> {
        let (geometric, rational) = (self.whole_shape()?, self.shape(&self.over(1)?)?);
        // An involution gives two quotients whose genera add up to g, and neither has genus g.
        let has_involution = |shape: BinaryGroup| shape.form.has_singular_vector(shape.dimension());
        let over_closure = has_involution(geometric) || self.has_splitting_rotation();
        let over_field = match has_involution(rational) {
            false if over_closure => self.has_stable_splitting()?,
            known => Some(known),
        };
        let splitting = Splitting::new(over_field, over_closure);
        Ok(Box::new(Extra { geometric: Shape::Binary(geometric), rational: Shape::Binary(rational), splitting }))
    }

    /// `model` and the group are over `base`.
    pub fn new(model: &Model<Gf>, base: &Gf, whole: &OnePoint, is_standard: bool) -> Result<Self> {
        let (mut k, rotations) = (base.clone(), whole.rotations);
        let group = whole
            .subgroup(if is_standard { rotations } else { gcd(rotations, (base.order() - 1u8) % rotations) }, &mut k)?;
        let maps = lifts(&group.generators(&k), model, &mut k)?;
        let reached = Extension::of_tower(base, &k);
        // The maps above a rotation of odd order are defined wherever ζ and its centre are.
        let [of_maps, of_zeta] = [
            reached.degree_of(maps.iter().flat_map(Map::entries).chain([&group.centre])),
            cyclotomic_degree(base, rotations),
        ];
        let definition_degree = of_maps / gcd(of_maps, of_zeta) * of_zeta;
        if !is_standard {
            return Ok(Self { extension: reached, model: model.clone(), group, rotations, definition_degree });
        }
        let (extension, down) = reached.descend(definition_degree)?;
        let l = &extension.field;
        let translations = l.span_basis(group.translations.iter().map(&down).collect::<Result<Vec<_>>>()?);
        let group = AffineGroup {
            frame: group.frame.map(|c| extension.raise(c)),
            centre: l.modulo_span(&down(&group.centre)?, &translations),
            zeta: root_of_unity(l, group.rotations),
            translations,
            rotations: group.rotations,
        };
        Ok(Self { model: model.map(l, |c| extension.raise(c)), extension, group, rotations, definition_degree })
    }

    fn lift(&self, matrix: &crate::curves::curve::Mobius<Gf>) -> Result<Map<Gf>> {
        lift(matrix, [&self.model; 2], &mut self.extension.field.clone())
    }

    /// The reduced group of the maps that are defined over the extension of this degree.
    ///
    /// On the rational translations, Frobenius fixes both lifts or swaps them, which is a linear form. A
    /// rotation of odd order has rational lifts once its matrix is rational, and its centre lies in centre + V.
    pub fn over(&self, degree: usize) -> Result<AffineGroup> {
        let (k, group) = (&self.extension.field, &self.group);
        let moved = |a: &GfElem| k.add(&self.extension.conjugate(a, degree), a);
        let on_translations = LabelledSpan::of_map(group.translations.iter().cloned(), &moved, k);
        let (mut translations, mut swapped) = (Vec::new(), None);
        for v in &on_translations.kernel {
            let is_rational = self.lift(&group.translation(v, k))?.entries().all(|a| k.is_zero(&moved(a)));
            match (is_rational, swapped) {
                (true, _) => translations.push(v.clone()),
                (false, Some(other)) => translations.push(k.add(v, other)),
                (false, None) => swapped = Some(v),
            }
        }
        let shift = on_translations.preimage(&moved(&group.centre));
        let fixed_power =
            |i: &usize| group.rotations.is_multiple_of(*i) && k.is_zero(&moved(&k.pow(&group.zeta, *i as u64)));
        let step = (1..group.rotations).find(fixed_power).filter(|_| shift.is_some()).unwrap_or(group.rotations);
        Ok(AffineGroup {
            frame: group.frame.clone(),
            translations: k.span_basis(translations),
            rotations: group.rotations / step,
            zeta: k.pow(&group.zeta, step as u64),
            centre: k.add(&group.centre, &shift.unwrap_or_default()),
        })
    }

    /// Over the closure.
    pub fn whole_shape(&self) -> Result<BinaryGroup> {
        let part = self.shape(&self.group)?;
        Ok(BinaryGroup::affine(part.dimension(), self.rotations, part.form))
    }

    /// Whether the quotient by some rotations about a point has positive genus.
    pub fn has_splitting_rotation(&self) -> bool {
        let weight = self.model.h.degree;
        prime_divisors(self.rotations as u64).into_iter().any(|l| rotation_splits(l.fit(), [weight, 0], weight))
    }

    /// Whether Frobenius normalises a group whose quotient has positive genus; `None` if there are too many translations
    /// to try. That is a group of rotations about a rational point, or the lift of a subspace of V.
    pub fn has_stable_splitting(&self) -> Result<Option<bool>> {
        let (k, group, weight) = (&self.extension.field, &self.group, self.model.h.degree);
        let moved = |a: &GfElem| k.add(&self.extension.conjugate(a, 1), a);
        let has_rational_centre = LabelledSpan::of_map(group.translations.iter().cloned(), &moved, k)
            .preimage(&moved(&group.centre))
            .is_some();
        if has_rational_centre && self.has_splitting_rotation() {
            return Ok(Some(true));
        } else if 1 << group.translations.len() > SEARCH_LIMIT {
            return Ok(None);
        }
        let (mut v, mut tried) = (k.zero(), HashSet::new());
        for step in 1..1usize << group.translations.len() {
            // Gray's code.
            v = k.add(&v, &group.translations[step.trailing_zeros() as usize]);
            let conjugates = std::iter::successors(Some(v.clone()), |v| Some(self.extension.conjugate(v, 1)));
            let span = k.span_basis(conjugates.take(group.translations.len()));
            if translations_split(1 << span.len(), weight, false, weight) && tried.insert(span) {
                let map = self.lift(&group.translation(&v, k))?;
                for map in [map.opposite(&self.model.h, k), map] {
                    if !Chain::generated(&self.extension.conjugates(&map), &self.model.h, k).has_involution() {
                        return Ok(Some(true));
                    }
                }
            }
        }
        Ok(Some(false))
    }

    /// Of a group of maps over the field.
    pub fn shape(&self, part: &AffineGroup) -> Result<BinaryGroup> {
        let k = &self.extension.field;
        let basis = part.translations.iter().map(|v| self.lift(&part.translation(v, k))).collect::<Result<Vec<_>>>()?;
        Ok(BinaryGroup::affine(basis.len().fit(), part.rotations, square_form(&basis, &self.model.h, k)?))
    }

    /// Normalised maps that generate such a part, which has this shape.
    pub fn generators(&self, part: &AffineGroup, shape: BinaryGroup) -> Result<Vec<Map<Gf>>> {
        let (k, h) = (&self.extension.field, &self.model.h);
        let mut maps = part.generators(k).iter().map(|matrix| self.lift(matrix)).collect::<Result<Vec<_>>>()?;
        // The hyperelliptic involution is the square of a translation, or a power of one lift of the rotation.
        match maps.first_mut() {
            Some(rotation) if part.rotations > 1 => {
                if rotation.order(k) == part.rotations {
                    *rotation = rotation.opposite(h, k);
                }
            }
            _ => maps.extend((shape.form == SquareForm::ZERO).then(|| Map::identity(h.degree, k).opposite(h, k))),
        }
        Ok(maps)
    }
}
