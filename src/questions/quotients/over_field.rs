//! The quotients of positive genus over the curve's field, outside characteristic 2. They need no field of definition.

use std::cell::OnceCell;
use std::cmp::Reverse;

use super::quotient::Quotient;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Field, Inclusion, Ring};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::curves::galois::{MapField, largest_useful_order};
use crate::curves::jacobian::{Cover, covers, invariant_pencil, standard_pencil};
use crate::curves::kinds::Kind;
use crate::curves::lifting::NumberCurve;
use crate::curves::presentation::{RootField, Subfield, short_map_of_factor};
use crate::curves::search::Method;
use crate::error::Result;
use crate::questions::by_field::{FiniteCurve, Over};
use crate::questions::maps::ShortMap;
use crate::reading::Curve;
use crate::stop;

struct RationalSearch<'a> {
    curve: &'a Curve,
    k: &'a AnyField,
    model: Model<AnyField>,
    conjugators: Vec<Mobius<AnyField>>,
    factoring: Factoring,
    found: Vec<(Cover, Quotient)>,
}

impl RationalSearch<'_> {
    /// Adds one of each class of the quotients above this one of the line, and tells whether there are any.
    fn add(
        &mut self,
        pencil: &[Form<AnyField>; 2],
        kind: Kind,
        generators: &dyn Fn(&Cover) -> Result<Vec<ShortMap>>,
    ) -> Result<bool> {
        stop::step("finding the quotients");
        let (k, start) = (self.k, self.found.len());
        for cover in covers(&self.model.branch_form(k), pencil, k)? {
            let alike: Vec<_> = self.found[start..]
                .iter()
                .map(|(other, _)| other)
                .filter(|other| other.genus() == cover.genus())
                .collect();
            if !cover.covered(&alike, &self.conjugators, k).contains(&true) {
                let covering = cover.on_equation(&self.model, k);
                let mut quotient = Quotient::new(covering, kind, RootField::of(k), self.curve, &mut self.factoring)?;
                quotient.generators = generators(&cover)?;
                self.found.push((cover, quotient));
            }
        }
        Ok(self.found.len() > start)
    }

    fn over_finite_field(&mut self, curve: &FiniteCurve<'_>) -> Result<()> {
        let action = curve.geometric(Method::Direct, MapField::Any)?.galois_action()?;
        let (l, model) = (&AnyField::Finite(action.group.k.clone()), self.model.clone());
        let below = Subfield::base_of(&Inclusion::new(self.k, l, &self.k.generator()));
        let matrix = |g: &usize| action.group.matrix(*g).map(|c| c.clone().into()).normalised(l);
        self.conjugators = action.conjugators.iter().map(|matrix| matrix.map(|c| c.clone().into())).collect();
        action.visit_subgroups(&mut |subgroup, kind| {
            let generators = |cover: &Cover| {
                let named = |orbit: usize| {
                    let matrix = matrix(&action.orbits[orbit][0]);
                    let [top, bottom] = cover.factor_on_y(&matrix, &AnyElem::clone, l);
                    let map = Map::diagonal(matrix, l.div(&top, &bottom), model.h.degree);
                    ShortMap::above(&model.restore_h(map, &model, l), &below, curve.given)
                };
                action.generating_orbits(subgroup).into_iter().map(named).collect()
            };
            // The standard basis is unique, so Galois fixes it.
            self.add(&invariant_pencil(&Vec::from_iter(subgroup.iter().map(matrix)), l)?, kind, &generators)
        })
    }

    fn over_number_field(&mut self, curve: &NumberCurve) -> Result<()> {
        let Some(symmetry) = curve.symmetry()? else { return Ok(()) };
        let (k, given) = (self.k, self.curve);
        let rational: Vec<_> = symmetry.rational_group()?.1.into_iter().map(|map| map.matrix).collect();
        self.conjugators = rational.iter().map(|matrix| matrix.map(|c| c.clone().into())).collect();
        let (action, orbits, _) = symmetry.galois_action::<2>(&rational, largest_useful_order(curve.model.f.degree))?;
        let shortened = vec![OnceCell::new(); action.orbits.len()];
        action.visit_subgroups(&mut |subgroup, kind| {
            let generators = |cover: &Cover| {
                let short = |i: usize| {
                    let shorten =
                        || short_map_of_factor(&symmetry, &orbits[0].base_point, &orbits[0].factors[i].0, &symmetry.k);
                    let short = shortened[i].get_or_init(shorten).clone()?;
                    let [top, bottom] =
                        cover.factor_on_y(&short.map.matrix, &|c| short.tower.scalar(c.number()), &short.tower);
                    let short = if short.tower.mul(&short.map.e, &bottom) == top { short } else { short.opposite() };
                    ShortMap::of_tower(short, [given; 2])
                };
                action.generating_orbits(subgroup).into_iter().map(short).collect()
            };
            let forms = orbits.each_ref().map(|orbit| orbit.under(subgroup, &symmetry.k).map(k, |c| c.clone().into()));
            self.add(&standard_pencil(&forms, k), kind, &generators)
        })
    }
}

/// Matrices that generate those of the rational automorphisms.
type Conjugators = Vec<Mobius<AnyField>>;

/// The quotients in their order, with their covers.
pub fn rational_quotients(curve: &Curve) -> Result<(Vec<Quotient>, Vec<Cover>, Conjugators)> {
    let (k, model) = (curve.field().arithmetic(), curve.model());
    let mut search =
        RationalSearch { curve, k, model, conjugators: Vec::new(), factoring: Factoring::new(), found: Vec::new() };
    match curve.over() {
        Over::Finite(curve) => search.over_finite_field(&curve)?,
        Over::Number(curve) => search.over_number_field(curve)?,
    }
    // The equations are compared last, so that the order does not depend on the search.
    let printed = |form: &Form<AnyField>| form.poly.formula("x", "a", k).to_string();
    search.found.sort_by_cached_key(|(cover, _)| {
        (cover.degree(), Reverse(cover.genus()), [&cover.pencil[0], &cover.pencil[1], &cover.form].map(printed))
    });
    let (covers, list) = search.found.into_iter().unzip();
    Ok((list, covers, search.conjugators))
}
