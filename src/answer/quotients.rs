//! The quotients of positive genus: over the curve's field, over the closure, or by given maps.

use std::cell::OnceCell;

use super::finite::FiniteCurve;
use super::group::CheckedGroup;
use super::number::NumberCurve;
use super::question::Question;
use super::quotient::{CheckedQuotient, Generator, Quotienting};
use super::short::CheckedShortMap;
use super::typed_maps;
use super::whole::Maps;
use crate::algebra::groups::closure_within;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Field, Inclusion, Ring};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::curves::galois::largest_useful_order;
use crate::curves::jacobian::{Cover, SubgroupClass, covers, invariant_pencil, standard_pencil};
use crate::curves::kinds::Kind;
use crate::curves::presentation::{RootField, Subfield, short_map_of_factor};
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::limits;
use crate::notation::{FieldName, TypedMap, quoted};
use crate::progress::Progress;
use crate::stop;

/// What tells which subgroup lies in which, for each quotient in turn.
#[derive(Clone, Debug)]
enum Subgroups {
    /// With matrices that generate those of the rational automorphisms.
    ByEquations(Vec<Cover>, Vec<Mobius<AnyField>>),
    ByMembers(Vec<SubgroupClass>),
}

#[derive(Clone, Debug)]
pub struct Quotients {
    /// By increasing order, and then by decreasing genus.
    pub list: Vec<CheckedQuotient>,
    subgroups: Subgroups,
}

/// The quotients over the field outside characteristic 2, which need no field of definition.
struct RationalSearch<'a> {
    k: &'a AnyField,
    model: Model<AnyField>,
    conjugators: Vec<Mobius<AnyField>>,
    factoring: Factoring,
    found: Vec<(Cover, CheckedQuotient)>,
}

impl RationalSearch<'_> {
    /// Adds one of each class of the quotients above this one of the line, and tells whether there are any.
    fn add(
        &mut self,
        pencil: &[Form<AnyField>; 2],
        kind: Kind,
        generators: &dyn Fn(&Cover) -> Result<Vec<Generator>>,
    ) -> Result<bool> {
        stop::report(Progress::Step("finding the quotients"));
        let (k, start) = (self.k, self.found.len());
        for cover in covers(&self.model.branch_form(k), pencil, k)? {
            let alike: Vec<_> = self.found[start..]
                .iter()
                .map(|(other, _)| other)
                .filter(|other| other.genus() == cover.genus())
                .collect();
            if !cover.covered(&alike, &self.conjugators, k).contains(&true) {
                let quotient = CheckedQuotient::new(
                    cover.on_equation(&self.model, k),
                    kind,
                    RootField::of(k),
                    &self.model,
                    &mut self.factoring,
                )?;
                let generators = generators(&cover)?;
                self.found.push((cover, CheckedQuotient { generators, ..quotient }));
            }
        }
        Ok(self.found.len() > start)
    }

    fn over_finite_field(&mut self, curve: &FiniteCurve<'_>, method: Method<'_>) -> Result<()> {
        let action = curve.over_any_field(method)?.galois_action()?;
        let (l, model) = (&AnyField::Finite(action.group.k.clone()), self.model.clone());
        let below = Subfield::base_of(&Inclusion::new(self.k, l, &self.k.generator()));
        let matrix = |g: &usize| action.group.matrix(*g).map(|c| c.clone().into()).normalised(l);
        self.conjugators = action.conjugators.iter().map(|matrix| matrix.map(|c| c.clone().into())).collect();
        action.visit_subgroups(&mut |subgroup, kind| {
            let generators = |cover: &Cover| {
                let named = |orbit: usize| {
                    let matrix = matrix(&action.orbits[orbit][0]);
                    let [top, bottom] = cover.factor_on_y(&matrix, &AnyElem::clone, l);
                    Generator::named(
                        &model.restore_h(Map::diagonal(matrix, l.div(&top, &bottom), model.h.degree), &model, l),
                        &below,
                        &model,
                    )
                };
                action.generating_orbits(subgroup).into_iter().map(named).collect()
            };
            // The standard basis is unique, so Galois fixes it.
            self.add(&invariant_pencil(&Vec::from_iter(subgroup.iter().map(matrix)), l)?, kind, &generators)
        })
    }

    fn over_number_field(&mut self, curve: &NumberCurve, method: Method<'_>) -> Result<()> {
        let Some(symmetry) = curve.symmetry(method)? else { return Ok(()) };
        let (k, own) = (self.k, self.model.map(curve.field(), |c| c.number().clone()));
        let rational: Vec<_> = symmetry.rational_group()?.1.into_iter().map(|map| map.matrix).collect();
        self.conjugators = rational.iter().map(|matrix| matrix.map(|c| c.clone().into())).collect();
        let (action, orbits, _) = symmetry.galois_action::<2>(&rational, largest_useful_order(own.f.degree))?;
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
                    CheckedShortMap::new(short, [&own; 2]).map(Box::new).map(Generator::Short)
                };
                action.generating_orbits(subgroup).into_iter().map(short).collect()
            };
            let forms = orbits.each_ref().map(|orbit| orbit.under(subgroup, &symmetry.k).map(k, |c| c.clone().into()));
            self.add(&standard_pencil(&forms, k), kind, &generators)
        })
    }
}

/// Refuses a group that is too large for its table.
pub(super) fn ensure_tabulated(order: u64) -> Result<()> {
    let limit = limits::TABULATED_ORDER;
    if order > limit {
        return Err(Error::limit(format!(
            "the group has {order} elements; the limit for listing its subgroups and characters is {limit}"
        )));
    }
    Ok(())
}

impl CheckedGroup {
    /// `model` is over the curve's field.
    pub(super) fn tabulated(&self, model: &Model<AnyField>) -> Quotienting {
        Quotienting::new(
            &Vec::from_iter(self.generators.iter().map(|map| map.map().clone())),
            &self.ends.inclusion,
            model,
        )
    }
}

impl Question<'_> {
    /// The group over its field of definition.
    fn group_with_maps(&self, method: Method<'_>) -> Result<CheckedGroup> {
        let missing = || {
            let limit =
                if matches!(self, Self::Number(_)) { limits::DEFINITION_DEGREE } else { limits::WORKING_DEGREE };
            Error::limit(format!(
                "this needs all automorphisms over one field, whose degree is above the limit of {limit}"
            ))
        };
        self.groups(method, Maps::WherePossible)?.geometric.ok_or_else(missing)
    }
}

impl Quotients {
    pub fn over_field(question: &Question<'_>, k: &AnyField, method: Method<'_>) -> Result<Self> {
        let mut search = RationalSearch {
            k,
            model: question.model(),
            conjugators: Vec::new(),
            factoring: Factoring::new(),
            found: Vec::new(),
        };
        match question {
            Question::Binary(_) => return Self::by_table(question, Some(k.degree()), method),
            Question::Finite(curve) => search.over_finite_field(curve, method)?,
            Question::Number(curve) => search.over_number_field(curve, method)?,
        }
        // The equations are compared last, so that the order does not depend on the search.
        let printed = |form: &Form<AnyField>| form.poly.formula("x", "a", k).to_string();
        search.found.sort_by_cached_key(|(cover, _)| {
            (
                cover.degree(),
                std::cmp::Reverse(cover.genus()),
                [&cover.pencil[0], &cover.pencil[1], &cover.form].map(printed),
            )
        });
        let (covers, list) = search.found.into_iter().unzip();
        Ok(Self { list, subgroups: Subgroups::ByEquations(covers, search.conjugators) })
    }

    pub fn over_closure(question: &Question<'_>, method: Method<'_>) -> Result<Self> {
        Self::by_table(question, None, method)
    }

    /// With the degree of a field of characteristic 2, only those over that field.
    fn by_table(question: &Question<'_>, degree: Option<usize>, method: Method<'_>) -> Result<Self> {
        let order = question.order(method)?;
        if order == 2 {
            return Ok(Self { list: Vec::new(), subgroups: Subgroups::ByMembers(Vec::new()) });
        }
        ensure_tabulated(order)?;
        let whole = match question {
            Question::Binary(curve) => curve.tabulated()?,
            _ => question.group_with_maps(Method::Direct)?.tabulated(&question.model()),
        };
        stop::report(Progress::Step("finding the quotients"));
        let orbits =
            degree.map_or_else(|| Ok(whole.group.single_orbits()), |degree| whole.group.frobenius_orbits(degree))?;
        let classes = whole.group.subgroups(&orbits)?;
        let mut factoring = Factoring::new();
        let list = classes
            .iter()
            .map(|class| whole.quotient(whole.simplest(std::slice::from_ref(class)), true, &mut factoring))
            .collect::<Result<_>>()?;
        Ok(Self { list, subgroups: Subgroups::ByMembers(classes) })
    }

    /// The one quotient by the group that some maps generate. `name` is that of the curve's field.
    pub fn by_maps(
        question: &Question<'_>,
        texts: &[&str],
        name: &FieldName,
        k: &AnyField,
        method: Method<'_>,
    ) -> Result<Self> {
        let parse = |text: &&str| {
            let subject = format!("the map {}", quoted(text.trim()));
            TypedMap::parse(text, name).map_err(|fault| fault.about(&subject)).map(|map| (subject, map))
        };
        let (typed, model) = (texts.iter().map(parse).collect::<Result<Vec<_>>>()?, question.model());
        let field = match typed.iter().any(|(_, map)| map.is_in_z()) {
            true => question.group_with_maps(method)?.ends.inclusion.clone(),
            false => Inclusion::identity(k),
        };
        let (ends, maps) = typed_maps::automorphisms(&typed, field, &model)?;
        let l = ends.field();
        let (identity, limit) = (Map::identity(model.h.degree, l), limits::TABULATED_ORDER);
        closure_within(identity, &maps, |a, b| a.compose(b, l).normalised(l), limit as usize, |_| true).ok_or_else(
            || Error::limit(format!("the maps generate more than {limit} automorphisms, which is the limit")),
        )?;
        let whole = Quotienting::new(&maps, &ends.inclusion, &model);
        let members = Vec::from_iter(0..whole.group.maps.len());
        let quotient = whole.quotient(&members, true, &mut Factoring::new())?;
        let class = SubgroupClass { conjugates: vec![members], genus: quotient.covering.genus() };
        Ok(Self { list: vec![quotient], subgroups: Subgroups::ByMembers(vec![class]) })
    }

    /// For each quotient, whether quotient i covers it.
    fn covered_by(&self, i: usize) -> Vec<bool> {
        let start = self.list.partition_point(|other| other.kind.order() <= self.list[i].kind.order());
        let larger = match &self.subgroups {
            Subgroups::ByEquations(covers, conjugators) => {
                covers[i].covered(&Vec::from_iter(&covers[start..]), conjugators, self.list[i].field.field())
            }
            Subgroups::ByMembers(classes) => {
                let lies_in = |larger: &[usize]| {
                    classes[i].conjugates.iter().any(|own| own.iter().all(|g| larger.binary_search(g).is_ok()))
                };
                classes[start..].iter().map(|class| lies_in(&class.conjugates[0])).collect()
            }
        };
        [vec![false; start], larger].concat()
    }

    /// The pairs (i, j) for which quotient i covers quotient j, with none between them.
    pub fn covers(&self) -> Vec<[usize; 2]> {
        let n = self.list.len();
        let covered: Vec<_> = (0..n).map(|i| self.covered_by(i)).collect();
        let pairs = (0..n).flat_map(|i| (0..n).map(move |j| [i, j]));
        pairs
            .filter(|[i, j]| covered[*i][*j] && !(0..n).any(|between| covered[*i][between] && covered[between][*j]))
            .collect()
    }
}
