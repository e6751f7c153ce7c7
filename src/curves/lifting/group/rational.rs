//! The automorphisms over the curve's own field: the rational roots of an orbit, and then of e².

use super::base_point::BasePoint;
use super::reduction::reduced;
use super::symmetry::{StableFigure, Symmetry};
use crate::algebra::groups::Table;
use crate::algebra::number::NumberPoly;
use crate::algebra::{GfElem, Number, NumberField, Poly, Ring};
use crate::curves::curve::{self, Chain};
use crate::curves::kinds::{NormalForm, classify};
use crate::curves::lifting::{Form, Map, Matrix};
use crate::error::{Error, Result};

pub fn hyperelliptic_involution(weight: usize, k: &NumberField) -> Map {
    Map::diagonal(Matrix::identity(k), k.integer(-1), weight)
}

/// Both maps above the matrix, if they are defined over `k`.
pub fn lifts(matrix: Matrix, multiplier: &Number, weight: usize, k: &NumberField) -> Vec<Map> {
    let signs = k.square_root(multiplier).into_iter().flat_map(|e| [e.clone(), k.neg(&e)]);
    signs.map(|e| Map::diagonal(matrix.clone(), e, weight)).collect()
}

/// The normalised isomorphisms over `k` that take the base point to one of the `images`, simplest first.
pub fn rational_maps(base_point: &BasePoint, images: &[Number], forms: [&Form; 2], k: &NumberField) -> Vec<Map> {
    let matrices = images.iter().filter_map(|image| base_point.matrix_to(forms[1], image, &Number::clone, k));
    let lift = |matrix: Matrix| {
        lifts(matrix.clone(), &base_point.multiplier(&matrix, forms, &Number::clone, k), forms[0].degree / 2, k)
    };
    let mut maps: Vec<_> = matrices.flat_map(lift).collect();
    maps.sort_by_cached_key(|map| (length(map, k), map.entries().map(Number::is_negative).collect::<Vec<_>>()));
    maps
}

/// About how long a map is in print.
fn length(map: &Map, k: &NumberField) -> usize {
    let terms = |x: &Number| {
        x.numerators().iter().filter(|n| !n.is_zero()).count() * (8 + x.bits()) + usize::from(x.is_negative())
    };
    map.entries().map(terms).sum::<usize>() + 4 * usize::from(!k.is_zero(&map.matrix.0[2]))
}

impl Symmetry {
    /// A base point, and the polynomial of its orbit.
    pub fn base_point_with_orbit(&self) -> (BasePoint, NumberPoly) {
        let with_orbit = |base_point: BasePoint| self.orbit_of(&base_point.point).map(|orbit| (base_point, orbit));
        let find = || BasePoint::all(&self.form, &self.k).find_map(with_orbit);
        self.orbit.get_or_init(|| find().expect("finitely many points are taken to infinity")).clone()
    }

    fn hyperelliptic_involution(&self) -> Map {
        hyperelliptic_involution(self.form.degree / 2, &self.k)
    }

    /// For the involution M of a group of order 2: F∘M = ±(−det M)^(N/2)·F.
    pub fn involution_multiplier(&self, matrix: &Matrix) -> Number {
        let k = &self.k;
        let power = k.pow(&k.neg(&matrix.determinant(k)), self.form.degree as u64 / 2);
        if self.family.branched[0] { k.neg(&power) } else { power }
    }

    /// Generators of the whole group, given one of the two maps above its involution.
    pub fn generators_with(&self, lift: Map) -> Vec<Map> {
        if self.family.branched[0] { vec![lift] } else { vec![lift, self.hyperelliptic_involution()] }
    }

    /// Its family, and generators.
    pub fn rational_group(&self) -> Result<(NormalForm, Vec<Map>)> {
        let (k, degree) = (&self.k, self.form.degree);
        let trivial = || (NormalForm::trivial(degree), vec![self.hyperelliptic_involution()]);
        match &self.figure {
            StableFigure::Trivial => Ok(trivial()),
            StableFigure::Involution(matrix) => {
                let lift =
                    lifts((**matrix).clone(), &self.involution_multiplier(matrix), degree / 2, k).into_iter().next();
                Ok(lift.map_or_else(trivial, |lift| (self.family.clone(), self.generators_with(lift))))
            }
            _ => {
                let (base_point, orbit) = self.base_point_with_orbit();
                // Without the identity's root, one place often shows that there is no other.
                let mut images = k.roots(&orbit.quotient(&Poly::linear(&base_point.point, k), k));
                images.push(base_point.point.clone());
                self.group_of(&rational_maps(&base_point, &images, [&self.form; 2], k))
            }
        }
    }

    /// The group theory is done in a reduction, which is faithful.
    fn group_of(&self, maps: &[Map]) -> Result<(NormalForm, Vec<Map>)> {
        let (k, degree) = (&self.k, self.form.degree);
        let is_good = |place: &crate::algebra::number::Place| {
            let is_unit = |x: &Number| place.reduce(x).is_some_and(|x| x != 0);
            let reduces =
                |map: &Map| map.entries().all(|x| place.reduce(x).is_some()) && is_unit(&map.matrix.determinant(k));
            reduced(&self.form, place).is_some() && maps.iter().all(reduces)
        };
        let place = k.places().find(is_good).expect("finitely many places are bad");
        let l = &place.field;
        let reduce = |x: &Number| GfElem::of_word(place.reduce(x).expect("the place is good"));
        let reductions: Vec<_> = maps.iter().map(|map| map.map(l, reduce)).collect();
        let table = Table::new(&reductions, |g, h| g.compose(h, l).normalised(l))
            .ok_or_else(|| Error::check("the rational maps are no group"))?;
        let chain = Chain::generated(&reductions, &curve::Form::new(Poly::zero(), degree / 2), l);
        Ok((classify(&chain, degree)?, table.generators(&|index| index).into_iter().map(|g| maps[g].clone()).collect()))
    }
}
