//! A finite field over the given one, with the Frobenius that generates its Galois group.

use crate::algebra::finite::standard::standard_field;
use crate::algebra::finite::{Embedding, FrobeniusPower};
use crate::algebra::{AnyField, Coordinates, FiniteField, Gf, GfElem, Inclusion, Poly, Ring};
use crate::curves::curve::Map;
use crate::error::{Error, Result};

/// A map of elements that is defined on a subfield only.
pub type PartialMap = Box<dyn Fn(&GfElem) -> Result<GfElem>>;

#[derive(Clone, Debug)]
pub struct Extension {
    pub base: Gf,
    pub field: Gf,
    /// `None` if the base is a field of the other's own tower, so that its elements need no map.
    embedding: Option<Embedding>,
    /// σ: a ↦ a^q, for the order q of the base.
    frobenius: FrobeniusPower,
}

impl Extension {
    /// `field` has grown from `base`.
    pub fn of_tower(base: &Gf, field: &Gf) -> Self {
        let frobenius = FrobeniusPower::new(field, base.degree());
        Self { base: base.clone(), field: field.clone(), embedding: None, frobenius }
    }

    fn embedded(base: &Gf, field: &Gf, generator_image: &GfElem) -> Self {
        let embedding = (base.degree() > 1).then(|| Embedding::new(base, field, generator_image));
        Self { embedding, ..Self::of_tower(base, field) }
    }

    /// The extension of this degree on the standard modulus, or the base itself.
    pub fn standard(base: &Gf, degree: usize) -> Result<Self> {
        Ok(Self::of_tower(base, base).enlarged(degree)?.0)
    }

    /// The standard extension in which a monic irreducible polynomial has a root, and the least root. An isomorphism from
    /// base\[z\]/(f) costs far less than factoring f there.
    pub fn with_root(f: &Poly<Gf>, base: &Gf) -> Result<(Self, GfElem)> {
        let mut tower = base.clone();
        let root = tower.adjoin_irreducible(f.clone())?;
        let (standard, down) = Self::of_tower(base, &tower).descend(f.degree())?;
        let conjugates = std::iter::successors(Some(down(&root)?), |root| Some(standard.conjugate(root, 1)));
        let least = conjugates.take(f.degree()).min_by_key(|root| standard.field.sort_key(root));
        Ok((standard, least.expect("the degree is positive")))
    }

    /// The standard extension whose degree is `factor` times as large, and the embedding into it.
    /// This one must be standard too.
    pub fn enlarged(&self, factor: usize) -> Result<(Self, Embedding)> {
        if factor == 1 {
            return Ok((self.clone(), Embedding::least(&self.field, &self.field)));
        }
        let larger = standard_field(&self.base, self.field.degree() * factor)?;
        let embedding = Embedding::least(&self.field, &larger);
        Ok((Self::embedded(&self.base, &larger, &embedding.raise(&self.generator_image())), embedding))
    }

    /// The degree over the base.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.base.degree()
    }

    /// The image of an element of the base.
    pub fn raise(&self, a: &GfElem) -> GfElem {
        self.embedding.as_ref().map_or_else(|| a.clone(), |embedding| embedding.raise(a))
    }

    pub fn generator_image(&self) -> GfElem {
        self.raise(&self.base.generator())
    }

    /// The inverse of [`Self::raise`].
    pub fn lowering(&self) -> PartialMap {
        let Some(embedding) = &self.embedding else {
            let (field, degree) = (self.field.clone(), self.base.degree());
            return Box::new(move |a| {
                Some(a.clone()).filter(|a| field.coordinate_count(a) <= degree).ok_or_else(outside)
            });
        };
        let retraction = embedding.lowering();
        Box::new(move |a| retraction.preimage(a).ok_or_else(outside))
    }

    /// σ applied `times` times.
    pub fn conjugate(&self, a: &GfElem, times: usize) -> GfElem {
        (0..times % self.degree()).fold(a.clone(), |image, _| self.frobenius.apply(&image, &self.field))
    }

    /// The distinct conjugates of a map, normalised.
    pub fn conjugates(&self, map: &Map<Gf>) -> Vec<Map<Gf>> {
        let first = map.normalised(&self.field);
        let next = |map: &Map<Gf>| Some(map.map(&self.field, |a| self.conjugate(a, 1))).filter(|next| *next != first);
        std::iter::successors(Some(first.clone()), next).collect()
    }

    /// The product of the conjugates.
    pub fn norm(&self, a: &GfElem) -> GfElem {
        (1..self.degree()).fold(a.clone(), |norm, _| self.field.mul(&self.conjugate(&norm, 1), a))
    }

    /// The degree over the base of the field that these elements generate: the least power of σ
    /// that fixes them all.
    pub fn degree_of<'a>(&self, elements: impl IntoIterator<Item = &'a GfElem>) -> usize {
        elements.into_iter().fold(1, |degree, a| {
            let images =
                std::iter::successors(Some(self.conjugate(a, degree)), |image| Some(self.conjugate(image, degree)));
            degree * (1 + images.take_while(|image| image != a).count())
        })
    }

    /// The standard copy of the subfield of this degree over the base, and a map onto it that fixes the base.
    pub fn descend(&self, degree: usize) -> Result<(Self, PartialMap)> {
        let standard = Self::standard(&self.base, degree)?;
        if degree == 1 {
            return Ok((standard, self.lowering()));
        }
        let retraction = Embedding::least(&standard.field, &self.field).lowering();
        // That may move the base, by a power of a ↦ aᵖ which is undone here.
        let k = standard.field.clone();
        let arrived = retraction.preimage(&self.generator_image()).ok_or_else(outside)?;
        let wanted = standard.generator_image();
        let mut conjugates =
            std::iter::successors(Some(arrived), |image| Some(k.frobenius(image))).take(self.base.degree());
        let correction = FrobeniusPower::new(&k, conjugates.position(|image| image == wanted).ok_or_else(outside)?);
        Ok((standard, Box::new(move |a| Ok(correction.apply(&retraction.preimage(a).ok_or_else(outside)?, &k)))))
    }
}

fn outside() -> Error {
    Error::check("an element lies outside its field of definition")
}

impl From<&Extension> for Inclusion {
    fn from(extension: &Extension) -> Self {
        let [base, field] = [&extension.base, &extension.field].map(|k| AnyField::Finite(k.clone()));
        Self::new(&base, &field, &extension.generator_image().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::field;

    #[test]
    fn descent_fixes_the_base_and_respects_products() {
        let mut rng = fastrand::Rng::with_seed(3);
        let base = field(5, 3);
        let mut k = base.clone();
        k.extend(2).unwrap();
        let (a, b) = (k.random(&mut rng), k.random(&mut rng));
        k.extend(3).unwrap();
        let whole = Extension::of_tower(&base, &k);
        assert_eq!((whole.degree_of([&a, &b]), whole.degree_of([&a, &k.generator()])), (2, 6));
        let (standard, down) = whole.descend(2).unwrap();
        assert_eq!(down(&base.generator()).unwrap(), standard.generator_image());
        assert_eq!(down(&k.mul(&a, &b)).unwrap(), standard.field.mul(&down(&a).unwrap(), &down(&b).unwrap()));
        assert!(down(&k.generator()).is_err());
    }
}
