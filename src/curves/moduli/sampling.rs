//! Random curves: of any group, with a given reduced group, or with one that contains it.

use super::families::Family;
use crate::algebra::integer::draw_below;
use crate::algebra::{FiniteField, Fit as _, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::kinds::{BinaryFamily, Kind, NormalForm, usual_name};
use crate::curves::search::covariant;
use crate::error::{Error, Remedy, Result};
use crate::stop;

/// How many members of a family are tried for a curve that fits. A family this small is tried whole.
const TRIES: usize = 4096;

/// What the reduced group over the closure is to be.
pub enum Wanted<'a> {
    Any,
    /// The group of this name. The direct method sorts out the curves with a larger one.
    Exactly(&'a str),
    /// A group that contains it. No search sees these curves, so they can test any search.
    Containing(&'a str),
}

pub fn not_found(kind: Kind, why: &str) -> Error {
    Error::input(format!("no curve with the reduced group {kind} was found: {why}")).with_remedy(Remedy::Type)
}

fn no_curve(name: &str, degree: usize, why: &str) -> Error {
    Error::input(format!("no curve of genus {} over this field has the reduced group {name}: {why}", degree / 2 - 1))
        .with_remedy(Remedy::Type)
}

/// The reduced groups of one name, in one genus and characteristic.
#[derive(Clone)]
pub struct Goal {
    /// There are none if any curve is to be drawn, or one without a type.
    pub kinds: Vec<Kind>,
    pub is_exact: bool,
}

impl Goal {
    pub fn new(wanted: Wanted<'_>, degree: usize, p: usize) -> Result<Self> {
        let goal = |kinds| Ok(Self { kinds, is_exact: matches!(wanted, Wanted::Exactly(_)) });
        let (Wanted::Exactly(name) | Wanted::Containing(name)) = wanted else { return goal(Vec::new()) };
        let usual = usual_name(name);
        let mut kinds: Vec<_> = match p {
            _ if usual.as_deref() == Some("C1") => return goal(Vec::new()),
            2 => BinaryFamily::all(degree / 2).iter().map(|family| family.group.kind).collect(),
            _ => NormalForm::all(degree, p).iter().map(|form| form.kind).collect(),
        };
        kinds.retain(|kind| Some(kind.to_string()) == usual || kind.label().eq_ignore_ascii_case(name));
        match (kinds.is_empty(), usual) {
            (false, _) => goal(kinds),
            (true, Some(_)) => Err(no_curve(name, degree, "it has no normal form")),
            (true, None) => Err(Error::input(format!(
                "unknown group {name:?}: a reduced group is named Cn, Dn, A4, S4, A5, Cp^m, Cp^m:Cn, PSL2(r) or PGL2(r)"
            ))
            .with_remedy(Remedy::Type)),
        }
    }

    pub fn order(&self) -> u64 {
        self.kinds.first().map_or(1, |kind| kind.order())
    }
}

pub struct Sampler {
    k: Gf,
    degree: usize,
    goal: Goal,
    /// Each has a member that fits. With none, any form is drawn.
    families: Vec<Family>,
}

/// What a look through a family found.
#[derive(PartialEq, Eq)]
enum Survey {
    HasMember,
    HasNone,
    /// No member turned up, but not all were tried.
    Inconclusive,
}

impl Sampler {
    pub fn new(k: &Gf, degree: usize, goal: &Goal) -> Result<Self> {
        let mut sampler = Self { k: k.clone(), degree, goal: goal.clone(), families: Vec::new() };
        let Some(&name) = goal.kinds.first() else { return Ok(sampler) };
        let all = NormalForm::all(degree, k.small_characteristic());
        let forms = all.iter().filter(|form| goal.kinds.contains(&form.kind));
        let none = |why: &str| no_curve(&name.to_string(), degree, why);
        let mut is_certain = true;
        for form in forms.filter(|form| !goal.is_exact || form.is_stratum(&all)) {
            for family in Family::all_of(form, k)? {
                let survey = sampler.survey(&family, form.dimension())?;
                is_certain &= survey != Survey::Inconclusive;
                sampler.families.extend((survey == Survey::HasMember).then_some(family));
            }
        }
        match (sampler.families.is_empty(), is_certain) {
            (false, _) => Ok(sampler),
            (true, true) if goal.is_exact => Err(none("every curve of that type has a larger group")),
            (true, true) => Err(none("every member of its normal forms is singular")),
            (true, false) => Err(not_found(name, &format!("{TRIES} draws all had a larger group"))),
        }
    }

    fn survey(&self, family: &Family, dimension: usize) -> Result<Survey> {
        let k = &self.k;
        let mut rng = fastrand::Rng::with_seed(0);
        let q = k.small_order();
        let size = q.checked_pow(family.parameters().fit()).filter(|size| *size <= TRIES);
        for index in 0..size.unwrap_or(TRIES) {
            let value =
                |i: usize| if size.is_some() { k.element_at(index / q.pow(i.fit()) % q) } else { k.random(&mut rng) };
            let values: Vec<_> = (0..family.parameters()).map(value).collect();
            let Some(form) = self.separable(family.member(&values, k)) else { continue };
            if self.fits(&form)? {
                return Ok(Survey::HasMember);
            } else if dimension == 0 {
                // The members of a family of dimension 0 are all one curve.
                return Ok(Survey::HasNone);
            }
        }
        Ok(if size.is_some() { Survey::HasNone } else { Survey::Inconclusive })
    }

    fn separable(&self, coefficients: Vec<GfElem>) -> Option<Form<Gf>> {
        stop::check();
        let form = Form::new(Poly::new(coefficients, &self.k), self.degree);
        let is_separable =
            form.in_words(&self.k).map_or_else(|| form.is_separable(&self.k), |(own, k)| own.is_separable(k));
        is_separable.then_some(form)
    }

    fn fits(&self, form: &Form<Gf>) -> Result<bool> {
        Ok(!self.goal.is_exact || covariant::solve(form, form, &mut self.k.clone())?.count() == self.goal.order())
    }

    /// A curve in a random coordinate.
    pub fn draw(&self, rng: &mut fastrand::Rng) -> Result<Model<Gf>> {
        let k = &self.k;
        loop {
            let family = (!self.families.is_empty()).then(|| &self.families[draw_below(self.families.len(), rng)]);
            let values: Vec<_> =
                (0..family.map_or(self.degree + 1, Family::parameters)).map(|_| k.random(rng)).collect();
            let coefficients = if let Some(family) = family { family.member(&values, k) } else { values };
            let Some(form) = self.separable(coefficients) else { continue };
            if !self.fits(&form)? {
                continue;
            }
            let change = Mobius([(); 4].map(|()| k.random(rng)));
            if family.is_none() {
                return Ok(Model::of_form(form));
            } else if !k.is_zero(&change.determinant(k)) {
                return Ok(Model::of_form(form.substitute(&change, k)));
            }
        }
    }
}
