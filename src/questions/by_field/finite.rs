//! The groups over a finite field. The search is that of `Method` in odd characteristic, and `artin_schreier` in characteristic 2.
//! All that follows it is shared.

use super::whole::{Maps, WholeGroup};
use crate::algebra::Gf;
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::galois::{AffineWhole, Counted, Extra, Geometric, MapField, Octahedral, Splitting};
use crate::curves::kinds::Shape;
use crate::curves::search::Method;
use crate::curves::search::artin_schreier::{self, ReducedGroup};
use crate::curves::search::covariant::Verdict;
use crate::error::{Error, Result};
use crate::reading::Curve;
use crate::reading::kernel::PackedCurve;
use crate::stop::{self, Progress};

pub struct FiniteCurve<'a> {
    pub given: &'a Curve,
    pub packed: &'a PackedCurve,
    pub k: &'a Gf,
}

impl FiniteCurve<'_> {
    pub fn is_binary(&self) -> bool {
        self.k.has_characteristic_two()
    }

    pub(super) fn branch_form(&self) -> Form<Gf> {
        self.packed.branch_form(self.k)
    }

    /// The equation that the searches work on: Y² = f + h²/4, and in characteristic 2 the given one.
    pub fn model(&self) -> Model<Gf> {
        if self.is_binary() { self.packed.model(self.k) } else { Model::of_form(self.branch_form()) }
    }

    fn shortcut(&self) -> Verdict<Gf> {
        self.given.field().kernel().shortcut(self.packed)
    }

    /// In characteristic 2. `l` has grown from the given field, and may grow more.
    fn binary_group(&self, l: &mut Gf) -> Result<ReducedGroup> {
        let group = match self.shortcut() {
            Verdict::Trivial => ReducedGroup::Generated(1, Vec::new()),
            _ => artin_schreier::reduced_group(&self.model(), l)?,
        };
        stop::report(Progress::Order(2 * group.order()));
        Ok(group)
    }

    /// The groups without their field, where that is possible outside characteristic 2.
    fn counted(&self, verdict: &Verdict<Gf>) -> Option<Counted> {
        Counted::new(self.branch_form(), verdict, self.k)
            .inspect(|counted| stop::report(Progress::Order(2 * counted.reduced_order())))
    }

    pub fn order(&self, method: Method<'_>) -> Result<u64> {
        match (self.shortcut(), method) {
            (Verdict::Trivial, Method::Direct) => Ok(2),
            (Verdict::Involution(_), Method::Direct) => Ok(4),
            (verdict, _) => self.reduced_order(verdict, method).map(|order| 2 * order),
        }
    }

    fn reduced_order(&self, verdict: Verdict<Gf>, method: Method<'_>) -> Result<u64> {
        let l = &mut self.k.clone();
        if self.is_binary() {
            let order = self.binary_group(l)?.order();
            return confirm_count([&self.model(); 2], 2 * order, method, self.k).map(|()| order);
        }
        match method.is_direct().then(|| self.counted(&verdict)).flatten() {
            Some(counted) => Ok(counted.reduced_order()),
            None => Ok(method.reduced_group(&self.branch_form(), verdict, l)?.order),
        }
    }

    /// The order of the reduced group, and generators. In characteristic 2 the method is the direct one.
    pub fn matrices(&self, method: Method<'_>, l: &mut Gf) -> Result<(u64, Vec<Mobius<Gf>>)> {
        if self.is_binary() {
            return self.binary_group(l).and_then(|group| Ok((group.order(), group.generators(l)?)));
        }
        let form = self.branch_form();
        let reduced = method.reduced_group(&form, self.shortcut(), l)?;
        Ok((reduced.order, reduced.generators(&form, l)?))
    }

    pub fn geometric(&self, method: Method<'_>, field: MapField) -> Result<Geometric> {
        let mut l = self.k.clone();
        let (order, matrices) = self.matrices(method, &mut l)?;
        Geometric::new(&self.model(), self.k, (matrices, l), order, field)
    }

    pub fn screen(&self) -> Result<Option<Box<Extra>>> {
        match self.shortcut() {
            Verdict::Trivial => Ok(None),
            _ if self.is_binary() => self.screen_binary(),
            Verdict::Unknown => {
                self.given.field().memory().screen(self.packed, self.k, &|| self.screen_odd(Verdict::Unknown))
            }
            verdict => self.screen_odd(verdict),
        }
    }

    fn screen_odd(&self, verdict: Verdict<Gf>) -> Result<Option<Box<Extra>>> {
        let extra = |family, (rational, splits)| Ok(Some(Extra::of_families(family, rational, Some(splits))));
        if let Some(counted) = self.counted(&verdict) {
            return if counted.reduced_order() == 1 {
                Ok(None)
            } else {
                extra(counted.family()?, counted.rational_family()?)
            };
        }
        let (form, mut l) = (self.branch_form(), self.k.clone());
        let reduced = Method::Direct.reduced_group(&form, verdict, &mut l)?;
        if reduced.order == 1 {
            return Ok(None);
        } else if let Some(octahedral) = Octahedral::new(&form, reduced.order, self.k) {
            return extra(octahedral.family.clone(), octahedral.rational_family()?);
        }
        let (order, matrices) = (reduced.order, reduced.generators(&form, &mut l)?);
        let whole = Geometric::new(&self.model(), self.k, (matrices, l), order, MapField::Any)?;
        let rational = whole.over(1)?;
        let splits = whole.splits_over_field(&rational);
        Ok(Some(Extra::of_families(whole.group.normal_form().clone(), rational.normal_form().clone(), splits)))
    }

    fn screen_binary(&self) -> Result<Option<Box<Extra>>> {
        let mut l = self.k.clone();
        let whole = match self.binary_group(&mut l)? {
            group if group.order() == 1 => return Ok(None),
            ReducedGroup::Affine(affine) => {
                return AffineWhole::new(&self.model(), self.k, &affine, false)?.screen().map(Some);
            }
            ReducedGroup::Generated(order, matrices) => {
                Geometric::new(&self.model(), self.k, (matrices, l), order, MapField::Any)?
            }
        };
        let [over_field, over_closure] = whole.binary_splittings();
        let splitting = Splitting::new(Some(over_field), over_closure);
        Ok(Some(Box::new(Extra { splitting, rational: whole.over(1)?.shape, geometric: whole.group.shape })))
    }

    pub fn groups(&self, method: Method<'_>, maps: Maps) -> Result<WholeGroup> {
        if self.is_binary() {
            self.given.confirm_order(method)?;
            let mut l = self.k.clone();
            let group = self.binary_group(&mut l)?;
            let over = |field: MapField| match &group {
                ReducedGroup::Affine(affine) => {
                    AffineWhole::new(&self.model(), self.k, affine, field == MapField::Standard)?
                        .groups(self.given, field)
                }
                ReducedGroup::Generated(order, matrices) => {
                    Geometric::new(&self.model(), self.k, (matrices.clone(), l.clone()), *order, field)?
                        .groups(self.given, field)
                }
            };
            return maps.choose(|| over(MapField::Standard), || over(MapField::Any));
        }
        let over = |field: MapField| self.geometric(method, field)?.groups(self.given, field);
        maps.choose(
            || over(MapField::Standard),
            || {
                self.counted(&self.shortcut())
                    .map_or_else(|| over(MapField::Any), |counted| self.counted_groups(&counted, method))
            },
        )
    }

    /// Only the rational maps are found.
    fn counted_groups(&self, counted: &Counted, method: Method<'_>) -> Result<WholeGroup> {
        self.given.confirm_order(method)?;
        let part = counted.around_rational(&self.branch_form(), self.k)?;
        let rational = part.groups(self.given, MapField::Any)?.rational;
        let geometric = rational.closure_without_maps(Shape::Brandt(counted.family()?));
        Ok(WholeGroup { geometric, rational, definition_degree: Some(counted.definition_degree()?), closure: None })
    }
}

/// In characteristic 2 a Gröbner method counts the isomorphisms, of which the direct method has found so many.
pub(super) fn confirm_count(models: [&Model<Gf>; 2], count: u64, method: Method<'_>, k: &Gf) -> Result<()> {
    let Method::Groebner(solver) = method else { return Ok(()) };
    match artin_schreier::count_isomorphisms(models, solver, k)? {
        found if found == count => Ok(()),
        found => {
            Err(Error::refuted(format!("its bases give {found} isomorphisms, but the direct method finds {count}")))
        }
    }
}
