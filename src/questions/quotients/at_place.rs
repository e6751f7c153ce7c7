//! All automorphisms of a curve over a number field, as those of one reduction, with the orbits of Galois on them. It needs no field
//! of definition.
//!
//! # Algorithm
//!
//! A map is known by its image (t, η·y₀) of a base point (x₀, y₀), where η² = F(t)/F(x₀). The t of conjugate matrices are the roots of
//! an irreducible polynomial P. If F(t)/F(x₀) has a root s(t) modulo P, the maps above those matrices are two orbits, with
//! η = s(t) and η = −s(t). If not, they are one.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::quotient::Quotient;
use super::tabulated::with_involution;
use crate::algebra::groups::{closure, few_generators};
use crate::algebra::integer::Factoring;
use crate::algebra::number::{NumberPoly, Place, Tower};
use crate::algebra::{AnyElem, AnyField, Field, Fit as _, GfElem, Number, NumberField, Poly, Ring};
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::galois::lifts;
use crate::curves::jacobian::{Cover, ListedGroup, SubgroupClass, covers, standard_pencil};
use crate::curves::lifting::group::{FactoredOrbit, Symmetry, reduced_in_tower};
use crate::curves::presentation::RootField;
use crate::error::{Error, Result};
use crate::reading::Curve;

pub struct GroupAtPlace<'a> {
    curve: &'a Curve,
    symmetry: &'a Symmetry,
    place: Place,
    /// On y² = F modulo the place.
    pub group: ListedGroup,
    /// For each map, the number that its matrix has in `points`.
    matrices: Vec<usize>,
    /// The orbits of two base points.
    points: [FactoredOrbit; 2],
    /// The orbits of Galois on the matrices, in the order of the factors of the first base point.
    matrix_orbits: Vec<Vec<usize>>,
}

fn bad_place() -> Error {
    Error::check("a reduction does not show the action of Galois")
}

/// s, with s(t)² = F(t)/F(x₀) at the roots of an irreducible polynomial.
fn root_modulo(factor: &NumberPoly, point: &Number, form: &Form<NumberField>, k: &NumberField) -> Option<NumberPoly> {
    let square = form.poly.rem(factor, k).scale(&k.inv(&form.poly.evaluate(point, k)), k);
    if factor.degree() == 1 {
        return Some(Poly::constant(k.square_root(&square.leading(k))?, k));
    }
    let mut field = Tower::new(k);
    field.adjoin(&factor.map(&field, |c| field.scalar(c)));
    Some(Poly::new(field.square_root(&field.of_coordinates(square.coefficients()))?.to_vec(), k))
}

impl<'a> GroupAtPlace<'a> {
    pub fn new(curve: &'a Curve, symmetry: &'a Symmetry) -> Result<Self> {
        let order = symmetry.family.kind.order().fit::<usize>();
        let (action, points, place) = symmetry.galois_action::<2>(&[], order)?;
        let (numbered, form) = (&action.group, reduced_in_tower(&symmetry.form, &place).ok_or_else(bad_place)?);
        let order_of = |members: &[usize]| closure(0, members, |g, h| numbered.product(*h, *g)).len();
        let mut l = numbered.k.clone();
        let matrices =
            Vec::from_iter(few_generators(0..order, order, order_of).into_iter().map(|g| numbered.matrix(g)));
        let model = Model::of_form(form);
        let lifts = lifts(&matrices, &model, &mut l)?;
        let l = &AnyField::Finite(l);
        let group = ListedGroup::new(&with_involution(lifts, &model, l), &model.map(l, |c| c.clone().into()), l);
        let numbers: HashMap<Mobius<AnyField>, _> =
            (0..order).map(|g| (numbered.matrix(g).map(|c| c.clone().into()).normalised(l), g)).collect();
        let matrices = group.maps.iter().map(|map| numbers[&map.matrix]).collect();
        Ok(Self { curve, symmetry, place, group, matrices, points, matrix_orbits: action.orbits })
    }

    fn reduced(&self, x: &Number) -> Option<AnyElem> {
        self.place.reduce(x).map(|word| GfElem::of_word(word).into())
    }

    /// The orbits of Galois on the maps.
    pub fn orbits(&self) -> Result<Vec<Vec<usize>>> {
        let (k, l, form) = (&self.symmetry.k, &self.group.k, &self.symmetry.form);
        let FactoredOrbit { base_point, factors } = &self.points[0];
        let x = Some(self.reduced(&base_point.point).ok_or_else(bad_place)?);
        let mut orbits = IndexMap::<_, Vec<_>>::new();
        for (number, ((factor, _), matrices)) in factors.iter().zip(&self.matrix_orbits).enumerate() {
            let reduced = |s: NumberPoly| s.coefficients().iter().map(|c| self.reduced(c)).collect::<Option<_>>();
            let root = root_modulo(factor, &base_point.point, form, k);
            let root = root.map(|s| reduced(s).map(|s| Poly::new(s, l)).ok_or_else(bad_place)).transpose()?;
            for g in (0..self.matrices.len()).filter(|g| matrices.contains(&self.matrices[*g])) {
                let (t, eta) = self.group.maps[g].apply(&x, &l.one(), l);
                let value = root.as_ref().zip(t).map(|(s, t)| s.evaluate(&t, l));
                if value.as_ref().is_some_and(|value| l.square(value) != l.square(&eta)) {
                    return Err(bad_place());
                }
                orbits.entry((number, value == Some(eta))).or_default().push(g);
            }
        }
        Ok(orbits.into_values().collect())
    }

    /// Of the quotients by the first few of these subgroups, that with the shortest equation.
    pub fn shortest_quotient(&self, classes: &[SubgroupClass], factoring: &mut Factoring) -> Result<Quotient> {
        const TRIED: usize = 4;
        let length = |quotient: &Quotient| {
            let (Model { f, h }, k) = (&quotient.covering.target, quotient.field().arithmetic());
            let coefficients = f.poly.coefficients().iter().chain(h.poly.coefficients());
            coefficients.filter(|c| !k.is_zero(c)).map(|c| 1 + c.bits()).sum::<usize>()
        };
        let quotients = classes.iter().take(TRIED).map(|class| self.quotient(&class.conjugates[0], factoring));
        Ok(quotients.collect::<Result<Vec<_>>>()?.into_iter().min_by_key(length).expect("there is a subgroup"))
    }

    /// The quotient by a subgroup that Galois maps to itself, if that has positive genus. Of the covers above its quotient of the line,
    /// it is the one whose y the subgroup fixes.
    fn quotient(&self, subgroup: &[usize], factoring: &mut Factoring) -> Result<Quotient> {
        let (own, l, model) = (&self.symmetry.k, &self.group.k, self.curve.model());
        let (k, matrices) =
            (&AnyField::Number(own.clone()), Vec::from_iter(subgroup.iter().map(|g| self.matrices[*g])));
        let fibres = self.points.each_ref().map(|orbit| orbit.under(&matrices, own).map(k, |c| c.clone().into()));
        let generators = self.group.generators_of(subgroup);
        let is_fixed = |cover: &Cover| {
            generators.iter().all(|map| {
                let reduced = |c: &AnyElem| self.reduced(c.number()).unwrap_or_else(|| l.zero());
                let [top, bottom] = cover.factor_on_y(&map.matrix, &reduced, l);
                l.mul(&map.e, &bottom) == top
            })
        };
        let candidates = covers(&model.branch_form(k), &standard_pencil(&fibres, k), k)?;
        let [cover] = &Vec::from_iter(candidates.into_iter().filter(is_fixed))[..] else { return Err(bad_place()) };
        let kind = self.group.kind_of(subgroup);
        Quotient::new(cover.on_equation(&model, k), kind, RootField::of(k), self.curve, factoring)
    }
}
