//! Frobenius on the group V:Cn of a curve with one branch point, by linear algebra over GF(2).

use super::extension::Extension;
use crate::algebra::finite::AdditiveMap;
use crate::algebra::finite::radicals::root_of_unity;
use crate::algebra::{Field, Gf, GfElem};
use crate::curve::{Map, Model};
use crate::error::Result;
use crate::kinds::{BinaryGroup, SquareForm, square_form};
use crate::search::artin_schreier::{AffineGroup, lift};

/// The group over the closure.
pub struct AffineWhole {
    /// From the given field to the field of definition, or to one that holds it.
    pub extension: Extension,
    /// Over that field.
    pub model: Model<Gf>,
    pub group: AffineGroup,
    pub definition_degree: usize,
}

impl AffineWhole {
    /// `model` is over `base`, and the group over `k`, which has grown from it.
    pub fn new(model: &Model<Gf>, base: &Gf, (group, mut k): (AffineGroup, Gf), is_standard: bool) -> Result<Self> {
        let maps =
            group.generators(&k).iter().map(|matrix| lift(matrix, [model; 2], &mut k)).collect::<Result<Vec<_>>>()?;
        let reached = Extension::of_tower(base, &k);
        let definition_degree = reached.degree_of(maps.iter().flat_map(Map::entries));
        if !is_standard {
            return Ok(Self { extension: reached, model: model.clone(), group, definition_degree });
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
        Ok(Self { model: model.map(l, |c| extension.raise(c)), extension, group, definition_degree })
    }

    fn lift(&self, matrix: &crate::curve::Mobius<Gf>) -> Result<Map<Gf>> {
        lift(matrix, [&self.model; 2], &mut self.extension.field.clone())
    }

    /// The reduced group of the maps that are defined over the extension of this degree.
    ///
    /// On the rational translations, Frobenius fixes both lifts or swaps them, which is a linear form. A
    /// rotation of odd order has rational lifts once its matrix is rational, and its centre lies in centre + V.
    pub fn over(&self, degree: usize) -> Result<AffineGroup> {
        let (k, group) = (&self.extension.field, &self.group);
        let moved = |a: &GfElem| k.add(&self.extension.conjugate(a, degree), a);
        let on_translations = AdditiveMap::new(group.translations.iter().cloned(), &moved, k);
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

    /// Of the whole group, or of a part of it.
    pub fn shape(&self, part: &AffineGroup) -> Result<BinaryGroup> {
        let k = &self.extension.field;
        let basis = part.translations.iter().map(|v| self.lift(&part.translation(v, k))).collect::<Result<Vec<_>>>()?;
        Ok(BinaryGroup::affine(basis.len() as u32, part.rotations, square_form(&basis, &self.model.h, k)?))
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
