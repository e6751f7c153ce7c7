//! The quotients of positive genus that are defined over the curve's field.

use super::maps::equation;
use super::question::Question;
use crate::algebra::{AnyField, Field, Poly, Ring};
use crate::check::{PrintedQuotient, check_quotient};
use crate::curve::{Form, Mobius, Model};
use crate::error::{Error, Result};
use crate::galois::{Cover, covers, largest_useful_order, standard_pencil};
use crate::kinds::Kind;
use crate::progress::Progress;
use crate::search::Method;
use crate::stop;

/// One that has been substituted into the curve's own equation.
#[derive(Clone, Debug)]
pub struct CheckedQuotient {
    pub kind: Kind,
    pub cover: Cover,
    /// S·h/2: the map on y is (S·y + shift)/B^(g′+1).
    pub shift: Poly<AnyField>,
}

#[derive(Clone, Debug)]
pub struct Quotients {
    /// By increasing order, and then by decreasing genus.
    pub list: Vec<CheckedQuotient>,
    k: AnyField,
    /// They generate the matrices of the rational automorphisms.
    rational: Vec<Mobius<AnyField>>,
}

impl Quotients {
    pub fn new(question: &Question<'_>, k: &AnyField, method: Method<'_>) -> Result<Self> {
        let model = question.model();
        let mut found = Self { list: Vec::new(), k: k.clone(), rational: Vec::new() };
        match question {
            Question::Binary(_) => return Err(Error::input("quotients are not implemented in characteristic 2")),
            Question::Finite(curve) => {
                let action = curve.over_any_field(method)?.galois_action()?;
                found.rational = action.conjugators.iter().map(|matrix| matrix.map(|c| c.clone().into())).collect();
                action.visit_subgroups(&mut |subgroup, kind| {
                    // The standard basis is unique, so Galois fixes it.
                    let (orbits, l) = action.two_orbits(subgroup)?;
                    found.add(&standard_pencil(&orbits, &l).map(|form| form.map(k, |c| c.clone().into())), kind, &model)
                })?;
            }
            Question::Number(curve) => {
                let Some(symmetry) = curve.symmetry(method)? else { return Ok(found) };
                let rational: Vec<_> = symmetry.rational_group()?.1.into_iter().map(|map| map.matrix).collect();
                found.rational = rational.iter().map(|matrix| matrix.map(|c| c.clone().into())).collect();
                let (action, orbits) = symmetry.galois_action::<2>(&rational, largest_useful_order(model.f.degree))?;
                action.visit_subgroups(&mut |subgroup, kind| {
                    let orbits =
                        orbits.each_ref().map(|orbit| orbit.under(subgroup, &symmetry.k).map(k, |c| c.clone().into()));
                    found.add(&standard_pencil(&orbits, k), kind, &model)
                })?;
            }
        }
        // The equations are compared last, so that the order does not depend on the search.
        let printed = |form: &Form<AnyField>| form.poly.formula("x", "a", k).to_string();
        found.list.sort_by_cached_key(|CheckedQuotient { cover, .. }| {
            (
                cover.degree(),
                std::cmp::Reverse(cover.genus()),
                [&cover.pencil[0], &cover.pencil[1], &cover.form].map(printed),
            )
        });
        Ok(found)
    }

    /// Adds one of each class of the quotients above this one of the line, and tells whether there are any.
    fn add(&mut self, pencil: &[Form<AnyField>; 2], kind: Kind, model: &Model<AnyField>) -> Result<bool> {
        stop::report(Progress::Step("finding the quotients"));
        let (k, start) = (&self.k, self.list.len());
        for cover in covers(&model.branch_form(k), pencil, k)? {
            let alike: Vec<_> = self.list[start..]
                .iter()
                .map(|other| &other.cover)
                .filter(|other| other.genus() == cover.genus())
                .collect();
            if cover.covered(&alike, &self.rational, k).contains(&true) {
                continue;
            }
            let shift = cover.factor.poly.mul(&model.h.poly, k).scale(&k.inv(&k.natural(2)), k);
            let [a, b, s, g] =
                [&pencil[0], &pencil[1], &cover.factor, &cover.form].map(|form| form.poly.coefficients());
            let claim = PrintedQuotient {
                a,
                b,
                s,
                u: shift.coefficients(),
                g,
                genus: cover.genus(),
                degree: kind.order() as usize,
            };
            check_quotient(&claim, &equation(model), k)?;
            self.list.push(CheckedQuotient { kind, cover, shift });
        }
        Ok(self.list.len() > start)
    }

    /// The pairs (i, j) for which quotient i covers quotient j, with none between them.
    pub fn covers(&self) -> Vec<[usize; 2]> {
        let below = |upper: &CheckedQuotient| {
            let start = self.list.partition_point(|other| other.cover.degree() <= upper.cover.degree());
            let larger: Vec<_> = self.list[start..].iter().map(|other| &other.cover).collect();
            [vec![false; start], upper.cover.covered(&larger, &self.rational, &self.k)].concat()
        };
        let (covered, n): (Vec<_>, _) = (self.list.iter().map(below).collect(), self.list.len());
        let pairs = (0..n).flat_map(|i| (0..n).map(move |j| [i, j]));
        pairs
            .filter(|[i, j]| covered[*i][*j] && !(0..n).any(|between| covered[*i][between] && covered[between][*j]))
            .collect()
    }
}
