//! The answers over a finite field of odd characteristic.

use std::sync::Arc;

use dashu_int::IBig;

use super::group::CheckedGroup;
use super::maps::{Ends, inclusion_of};
use super::memory::Memory;
use super::normal_form::{NormalFormReached, over_finite_field};
use super::screening::{Extra, Splitting};
use super::whole::{Closure, LeftOut, Maps, WholeGroup};
use crate::algebra::integer::gcd;
use crate::algebra::number::integer_equation_text;
use crate::algebra::prime::Packed;
use crate::algebra::{AnyField, FiniteField, Gf};
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::galois::{
    Coset, Counted, Extension, Geometric, MapField, Octahedral, Twist, has_splitting_subgroup, lift,
};
use crate::curves::kinds::{NormalForm, Shape};
use crate::curves::presentation::short_twists;
use crate::curves::search::Method;
use crate::curves::search::covariant::Verdict;
use crate::error::{Error, Result};
use crate::kernel::{Kernel, PackedCurve};
use crate::progress::Progress;
use crate::stop;

#[derive(Clone, Copy)]
pub struct FiniteCurve<'a> {
    pub curve: &'a PackedCurve,
    pub field: &'a Gf,
    pub kernel: &'a dyn Kernel,
    pub memory: &'a Memory,
}

/// The reduced group, by matrices over a field that has grown from the given one.
struct Generated {
    order: u64,
    matrices: Vec<Mobius<Gf>>,
}

impl FiniteCurve<'_> {
    pub fn model(&self) -> Model<AnyField> {
        self.curve.model(self.field).map(&AnyField::Finite(self.field.clone()), |c| c.clone().into())
    }

    /// The text of the equation, if the field is a small prime field.
    pub fn integral_equation(&self) -> Option<String> {
        let k = self.field.word().filter(|_| self.field.small_order() < 1 << 16 && self.field.degree() == 1)?;
        let [f, h] =
            self.curve.sides().map(|side| side.map(|limbs| IBig::from(k.plain(&limbs[0]))).collect::<Vec<_>>());
        let [f, h] = [&f, &h].map(|side| {
            side.iter().take(side.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)).collect::<Vec<_>>()
        });
        integer_equation_text(&f, &h)
    }

    fn branch_form(&self) -> Form<Gf> {
        self.curve.branch_form(self.field)
    }

    #[inline]
    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        match (self.kernel.shortcut(self.curve), method) {
            (Verdict::Trivial, Method::Direct) => Ok(2),
            (Verdict::Involution(_), Method::Direct) => Ok(4),
            (verdict, _) => self.order_in_full(verdict, method),
        }
    }

    fn order_in_full(&self, verdict: Verdict<Gf>, method: Method<'_>) -> Result<u64> {
        let counted = matches!(method, Method::Direct).then(|| Counted::new(self.branch_form(), &verdict, self.field));
        let reduced_order = match counted.flatten() {
            Some(counted) => counted.reduced_order(),
            None => method.reduced_group(&self.branch_form(), verdict, &mut self.field.clone())?.order,
        };
        Ok(2 * reduced_order)
    }

    /// The groups without their field, where that is possible. A method other than the direct one must find the same
    /// order.
    fn counted(&self, verdict: &Verdict<Gf>, method: Method<'_>) -> Result<Option<Counted>> {
        let Some(counted) = Counted::new(self.branch_form(), verdict, self.field) else { return Ok(None) };
        if !matches!(method, Method::Direct) && self.order(method)? != 2 * counted.reduced_order() {
            return Err(Error::check("the count is not the order of the group"));
        }
        stop::report(Progress::Order(2 * counted.reduced_order()));
        Ok(Some(counted))
    }

    /// `k` has grown from the given field, and may grow more.
    fn reduced_group(&self, verdict: Verdict<Gf>, method: Method<'_>, k: &mut Gf) -> Result<Generated> {
        let form = self.branch_form();
        let reduced = method.reduced_group(&form, verdict, k)?;
        Ok(Generated { order: reduced.order, matrices: reduced.generators(&form, k)? })
    }

    /// The whole group, from a reduced one over `k`.
    fn geometric(&self, reduced: Generated, k: Gf, field: MapField) -> Result<Geometric> {
        Geometric::new(&self.branch_form(), self.field, (reduced.matrices, k), reduced.order, field)
    }

    #[inline]
    pub fn screen(&self, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        match (self.kernel.shortcut(self.curve), method) {
            (Verdict::Trivial, Method::Direct) => Ok(None),
            (Verdict::Unknown, Method::Direct) => {
                self.memory.screen(self.curve, self.field, &|| self.screen_in_full(Verdict::Unknown, method))
            }
            (verdict, _) => self.screen_in_full(verdict, method),
        }
    }

    fn screen_in_full(&self, verdict: Verdict<Gf>, method: Method<'_>) -> Result<Option<Box<Extra>>> {
        let extra = |family: NormalForm, (rational, splits): (NormalForm, bool)| {
            let splitting = Splitting::new(Some(splits), has_splitting_subgroup(&family));
            Box::new(Extra { geometric: Shape::Brandt(family), rational: Shape::Brandt(rational), splitting })
        };
        if let Some(counted) = self.counted(&verdict, method)? {
            let is_trivial = counted.reduced_order() == 1;
            return Ok(if is_trivial { None } else { Some(extra(counted.family()?, counted.rational_family()?)) });
        }
        let (form, mut k) = (self.branch_form(), self.field.clone());
        let reduced = method.reduced_group(&form, verdict, &mut k)?;
        if reduced.order == 1 {
            return Ok(None);
        } else if let Some(octahedral) = Octahedral::new(&form, reduced.order, self.field) {
            return Ok(Some(extra(octahedral.family.clone(), octahedral.rational_family()?)));
        }
        let reduced = Generated { order: reduced.order, matrices: reduced.generators(&form, &mut k)? };
        let whole = self.geometric(reduced, k, MapField::Any)?;
        let rational = whole.over(1)?;
        let splitting =
            Splitting::new(whole.splits_over_field(&rational), has_splitting_subgroup(whole.group.normal_form()));
        Ok(Some(Box::new(Extra { geometric: whole.group.shape, rational: rational.shape, splitting })))
    }

    pub fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        match maps {
            Maps::RationalOnly => self.groups_without_maps(method),
            Maps::Required => self.groups_over(MapField::Standard, method),
            Maps::WherePossible => match self.groups_over(MapField::Standard, method) {
                Err(fault) if fault.is_limit() => self.groups_without_maps(method),
                outcome => outcome,
            },
        }
    }

    /// The whole group, over whichever field the direct method reaches. Another method only confirms its order, so that
    /// what follows does not depend on the backend.
    pub(super) fn over_any_field(&self, method: Method<'_>) -> Result<Geometric> {
        let mut k = self.field.clone();
        let reduced = self.reduced_group(self.kernel.shortcut(self.curve), method, &mut k)?;
        self.geometric(reduced, k, MapField::Any)
    }

    fn groups_over(&self, field: MapField, method: Method<'_>) -> Result<WholeGroup> {
        let mut k = self.field.clone();
        let reduced = self.reduced_group(self.kernel.shortcut(self.curve), method, &mut k)?;
        ChainClosure::groups(self.geometric(reduced, k, field)?, self.model(), field)
    }

    fn groups_without_maps(&self, method: Method<'_>) -> Result<WholeGroup> {
        let Some(counted) = self.counted(&self.kernel.shortcut(self.curve), method)? else {
            return self.groups_over(MapField::Any, method);
        };
        let part = counted.around_rational(&self.branch_form(), self.field)?;
        let rational = ChainClosure::groups(part, self.model(), MapField::Any)?.rational;
        Ok(WholeGroup {
            shape: Shape::Brandt(counted.family()?),
            geometric: None,
            rational,
            definition_degree: Some(counted.definition_degree()?),
            closure: Box::new(LeftOut),
        })
    }

    /// `None` if the curves are not isomorphic over the closure.
    pub(super) fn coset(&self, target: &Self, method: Method<'_>, field: MapField) -> Result<Option<Coset>> {
        let [own, theirs] = [self.branch_form(), target.branch_form()];
        let mut k = self.field.clone();
        let Some(first) = method.isomorphism(&own, &theirs, &mut k)? else { return Ok(None) };
        let reduced = self.reduced_group(self.kernel.shortcut(self.curve), method, &mut k)?;
        let mut maps = vec![lift(&first, &own, &theirs, &mut k)?];
        stop::report(Progress::Isomorphic(true));
        for matrix in &reduced.matrices {
            maps.push(lift(matrix, &own, &own, &mut k)?);
        }
        Coset::new(&Model::of_form(own), Extension::of_tower(self.field, &k), maps, reduced.order, field).map(Some)
    }
}

/// A group over the closure of a finite field, held as a stabiliser chain.
pub struct ChainClosure {
    geometric: Geometric,
    /// The curve over the field of definition, unless the maps are left out.
    ends: Option<Arc<Ends>>,
    definition_degree: usize,
}

impl ChainClosure {
    /// `model` is the equation as it was given.
    pub fn groups(geometric: Geometric, model: Model<AnyField>, field: MapField) -> Result<WholeGroup> {
        stop::report(Progress::Step("checking the maps, and finding the rational ones"));
        let extension = &geometric.extension;
        let ends =
            (field == MapField::Standard).then(|| Ends::new(inclusion_of(extension), &model, &model)).transpose()?;
        let whole = ends.clone().map(|ends| CheckedGroup::of_chain(geometric.group.clone(), ends, None)).transpose()?;
        let rational = match &whole {
            Some(whole) if extension.degree() == 1 => whole.clone(),
            _ => {
                let own_ends = Ends::of_own_field(model, &AnyField::Finite(extension.base.clone()));
                CheckedGroup::of_chain(geometric.over(1)?, own_ends, Some(extension.clone()))?
            }
        };
        let definition_degree = match field {
            MapField::Standard => extension.degree(),
            MapField::Any => extension.degree_of(geometric.group.generators().iter().flat_map(|map| map.entries())),
        };
        let (shape, closure) = (geometric.group.shape.clone(), Box::new(Self { geometric, ends, definition_degree }));
        Ok(WholeGroup { shape, geometric: whole, rational, definition_degree: Some(definition_degree), closure })
    }
}

/// The degree of the part of the field of definition that lies in the extension of this degree.
pub fn relevant_degree(degree: u64, definition_degree: usize) -> usize {
    gcd((degree % definition_degree as u64) as usize, definition_degree)
}

impl Closure for ChainClosure {
    fn over(&self, degree: u64) -> Result<Option<CheckedGroup>> {
        match relevant_degree(degree, self.definition_degree) {
            1 => Ok(None),
            degree => CheckedGroup::of_chain(self.geometric.over(degree)?, Ends::required(&self.ends)?, None).map(Some),
        }
    }

    fn twists(&self) -> Result<Vec<Twist>> {
        let twists = Ends::required(&self.ends).and_then(|_| self.geometric.twists())?;
        Ok(short_twists(twists, &self.geometric.extension.base))
    }

    fn normal_form(&self) -> Result<Option<NormalFormReached>> {
        self.ends
            .as_ref()
            .filter(|_| !self.geometric.field().has_characteristic_two())
            .map_or(Ok(None), |ends| over_finite_field(&self.geometric, &ends.source))
    }
}
