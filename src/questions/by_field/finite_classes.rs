//! Isomorphisms and twists over a finite field of any characteristic: by the group where that and its field are small,
//! and otherwise by counting.

use super::finite::{FiniteCurve, confirm_count};
use super::whole::{Maps, Relation};
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::{FiniteField, Gf};
use crate::curves::curve::{self, Mobius, Model};
use crate::curves::galois::{
    Coset, CountedCurve, Extension, MapField, SMALL_FIELD_DEGREE, TwistedModel, isomorphism_over, lift, lifts,
};
use crate::curves::search::Method;
use crate::curves::search::artin_schreier::{self, OddPart};
use crate::curves::search::covariant::{self, Solutions};
use crate::error::{Error, Result};
use crate::limits;
use crate::questions::maps::{Ends, Map};
use crate::stop::{self, Progress};

/// Up to this reduced order, over a small field, the answer comes from the group.
const SMALL_ORDER: u64 = 24;

/// If no map is wanted, its degree is sought among the fields up to this degree over the prime field, and in the
/// quadratic extension.
const QUICK_DEGREE: usize = 256;

/// How much is asked about two curves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asked {
    /// Whether they are isomorphic over the field, and over its closure.
    Verdicts,
    Map(Maps),
}

impl FiniteCurve<'_> {
    fn has_small_field(&self) -> bool {
        self.k.degree() * self.k.width().pow(2) <= SMALL_FIELD_DEGREE
    }

    fn as_counted(&self) -> Option<CountedCurve> {
        CountedCurve::new(&self.packed.model(self.k), self.k)
    }

    fn as_counted_if_large(&self) -> Option<CountedCurve> {
        self.as_counted().filter(|counted| !self.has_small_field() || counted.reduced_order() > SMALL_ORDER)
    }

    fn checked_isomorphism(&self, target: &Self, extension: &Extension, map: &curve::Map<Gf>) -> Result<Relation> {
        Map::of_search(&Ends::new([self.given, target.given], extension.into())?, map).map(Relation::by)
    }

    /// `None` if the curves are not isomorphic over the closure.
    pub fn isomorphism(&self, target: &Self, method: Method<'_>, asked: Asked) -> Result<Option<Relation>> {
        let counted = if asked == Asked::Verdicts { self.as_counted() } else { self.as_counted_if_large() };
        let is_canonical = counted.is_none() && self.has_small_field() && asked != Asked::Verdicts;
        // Outside a standard field the choice of a map would depend on the backend, which then only confirms the verdict. In
        // characteristic 2 it finds no map.
        let searching = if is_canonical && !self.is_binary() { method } else { Method::Direct };
        if searching.is_direct() && !method.is_direct() {
            self.confirm_verdict(target, method)?;
        }
        if let Some(counted) = counted {
            return self.isomorphism_by_counting(&counted, target, asked);
        } else if asked == Asked::Verdicts
            && let Some(relation) = self.verdicts_by_frames(target)?
        {
            return Ok(Some(relation));
        }
        let field = if is_canonical { MapField::Standard } else { MapField::Any };
        let Some(coset) = self.coset(target, searching, field)? else { return Ok(None) };
        let (map, degree) = coset.simplest();
        let written =
            || coset.written(map).and_then(|(extension, map)| self.checked_isomorphism(target, &extension, &map));
        with_map_if_asked(Some(degree), asked, written).map(Some)
    }

    /// A matrix of an isomorphism over the closure, if there is one.
    fn some_matrix(&self, models: [&Model<Gf>; 2], method: Method<'_>, l: &mut Gf) -> Result<Option<Mobius<Gf>>> {
        if self.is_binary() {
            artin_schreier::isomorphism(models, l)
        } else {
            method.isomorphism(&models[0].f, &models[1].f, l)
        }
    }

    /// `None` if the curves are not isomorphic over the closure.
    fn coset(&self, target: &Self, method: Method<'_>, field: MapField) -> Result<Option<Coset>> {
        let (models, mut l) = ([&self.model(), &target.model()], self.k.clone());
        let Some(first) = self.some_matrix(models, method, &mut l)? else { return Ok(None) };
        stop::report(Progress::Isomorphic(true));
        let (order, matrices) = self.matrices(method, &mut l)?;
        let maps = [vec![lift(&first, models, &mut l)?], lifts(&matrices, models[0], &mut l)?].concat();
        Coset::new(models[0], Extension::of_tower(self.k, &l), maps, order, field).map(Some)
    }

    /// For curves that the moving frame matches over the given field, its rational roots decide. `None` for all others.
    fn verdicts_by_frames(&self, target: &Self) -> Result<Option<Relation>> {
        let (k, mut l) = (self.k, self.k.clone());
        if k.has_characteristic_two() {
            return Ok(None);
        }
        let [own, theirs] = [self, target].map(|curve| curve.packed.branch_form(k));
        let Solutions::Framed(matches) = covariant::solve(&own, &theirs, &mut l)? else { return Ok(None) };
        if l.degree() > k.degree() || matches.count() == 0 {
            return Ok(None);
        }
        let rational_lift = |matrix: Mobius<Gf>| {
            let e = sqrt(k, &theirs.multiplier(&matrix, &own, k)?)?;
            Some(curve::Map::diagonal(matrix, e, own.degree / 2))
        };
        match matches.rational(k)?.into_iter().find_map(rational_lift) {
            Some(map) => self.checked_isomorphism(target, &Extension::of_tower(k, k), &map).map(Some),
            None => Ok(Some(Relation::without_map(None))),
        }
    }

    /// Has a Gröbner method say whether the curves are isomorphic over the closure. It fails unless the direct one
    /// agrees.
    fn confirm_verdict(&self, target: &Self, method: Method<'_>) -> Result<()> {
        let (models, l) = ([&self.model(), &target.model()], &mut self.k.clone());
        if !self.is_binary() {
            return self.some_matrix(models, method, l).map(drop);
        }
        let exists = match models.map(|model| OddPart::new(model, self.k)) {
            [Some(own), Some(theirs)] => own.is_equivalent(&theirs)?,
            _ => self.some_matrix(models, Method::Direct, l)?.is_some(),
        };
        confirm_count(models, if exists { self.order(Method::Direct)? } else { 0 }, method, self.k)
    }

    fn isomorphism_by_counting(&self, own: &CountedCurve, target: &Self, asked: Asked) -> Result<Option<Relation>> {
        let k = self.k;
        let Some(theirs) = target.as_counted() else { return Ok(None) };
        if let Some(map) = own.rational_isomorphism(&theirs)? {
            stop::report(Progress::Isomorphic(true));
            let map = if asked == Asked::Verdicts { map } else { own.simplest_like(map)? };
            return self.checked_isomorphism(target, &Extension::of_tower(k, k), &map).map(Some);
        } else if !own.is_equivalent(&theirs)? {
            return Ok(None);
        }
        stop::report(Progress::Isomorphic(true));
        stop::step("looking for the map over the least field");
        let degree = match asked {
            Asked::Verdicts => Ok(None),
            Asked::Map(Maps::RationalOnly) => own.degree_of_isomorphism(&theirs, (QUICK_DEGREE / k.degree()).max(2)),
            Asked::Map(_) => own.degree_of_isomorphism(&theirs, limits::WORKING_DEGREE / k.degree()),
        };
        let degree = degree.or_else(|fault| if fault.is_limit() { Ok(None) } else { Err(fault) })?;
        let written = || {
            let limit = limits::WORKING_DEGREE;
            let too_large =
                || Error::limit(format!("an isomorphism needs a field of degree above {limit} over the prime field"));
            let extension = Extension::standard(k, degree.ok_or_else(too_large)?)?;
            let models =
                [self, target].map(|curve| curve.packed.model(k).map(&extension.field, |c| extension.raise(c)));
            let map = isomorphism_over(models.each_ref(), &extension.field)?;
            self.checked_isomorphism(target, &extension, &map.ok_or_else(|| Error::check("an isomorphism was lost"))?)
        };
        with_map_if_asked(degree, asked, written).map(Some)
    }

    /// The twists, if the group or the field is large and counting finds them.
    pub fn twists_by_counting(&self) -> Result<Option<Vec<TwistedModel>>> {
        stop::step("finding the twists");
        Ok(self.as_counted_if_large().map(|counted| counted.twists()).transpose()?.flatten())
    }
}

/// A rational map is always given, for it proves the verdict.
fn with_map_if_asked(
    degree: Option<usize>,
    asked: Asked,
    written: impl FnOnce() -> Result<Relation>,
) -> Result<Relation> {
    match asked {
        _ if degree == Some(1) => written(),
        Asked::Map(maps) => maps.choose(written, || Ok(Relation::without_map(degree))),
        Asked::Verdicts => Ok(Relation::without_map(degree)),
    }
}
