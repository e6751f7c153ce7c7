//! The members of a family at which its group grows.

use indexmap::IndexSet;

use super::backend::Backend;
use super::maps::GroupName;
use crate::algebra::multivariate::{Groebner, System};
use crate::algebra::primality::is_prime;
use crate::algebra::{AnyField, Field as _, Poly, Ring};
use crate::backends::native::Native;
use crate::backends::singular::{eliminating_script, save_script};
use crate::backends::{Engine, Session};
use crate::curves::curve::Model;
use crate::curves::families::{
    Candidate, bound_at_root, candidate_by_resultants, candidates_by_bases, confirm_by_sweep,
};
use crate::curves::presentation::adjoin_root;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::reading::{Curve, Family, Field, Polynomial};
use crate::{limits, stop};

type InParameter = Poly<AnyField>;

/// The group of a family, and all values of its parameter at which that is larger.
///
/// ```
/// use hyperaut::{Family, Field, Solver};
///
/// let found = Solver::new().special_values(&Family::new(&Field::rationals(), "x^6 + t*x^3 + 1", None)?)?;
/// let special = found.special.iter().map(|(polynomial, group)| format!("{polynomial}: {}", group.order));
/// assert_eq!((found.generic.order, Vec::from_iter(special).join(", ")), (12, "x: 24, x^2 + 50: 48".into()));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpecialValues {
    /// The family.
    pub family: Family,
    /// Who solved the systems: [`Backend::Native`], or [`Backend::Singular`] and that too.
    pub backend: Backend,
    /// The group at all other values.
    pub generic: GroupName,
    /// Irreducible polynomials, by increasing degree, each with the group at its roots.
    pub special: Vec<(Polynomial, GroupName)>,
    /// The irreducible polynomials at whose roots the equation is no smooth curve of the family's genus.
    pub singular: Vec<Polynomial>,
}

/// By degree, and then as they are printed.
fn sorted(factors: impl IntoIterator<Item = InParameter>, k: &AnyField) -> Vec<InParameter> {
    let mut list = Vec::from_iter(IndexSet::<_>::from_iter(factors));
    list.sort_by_cached_key(|f| {
        let f = k.primitive(f);
        let text = f.formula("t", "a", k).to_string();
        (f.degree(), text.len(), text.replace('+', "~"))
    });
    list
}

fn group_of(field: &Field, model: Model<AnyField>) -> Result<GroupName> {
    let [f, h] = [model.f, model.h].map(|form| Polynomial::wrap(field, form.poly));
    Curve::from_polynomials(&f, &h)?.geometric_name()
}

impl Family {
    /// The branch form of the member at a root of a monic irreducible polynomial, over the field of that root.
    fn at_root(&self, polynomial: &InParameter) -> Result<(Field, Model<AnyField>)> {
        let k = self.field().arithmetic();
        if polynomial.degree() == 1 {
            return Ok((
                self.field().clone(),
                Model::of_form(self.form.at(&polynomial.root_of_linear(k), &Clone::clone, k)),
            ));
        }
        let degree = if self.field().is_finite() { 1 } else { polynomial.degree() * k.degree() };
        limits::ensure_within(degree, limits::FIELD_DEGREE, "a value that may be special has degree {} over Q")?;
        let (over, root) = adjoin_root(polynomial, k)?;
        let form = self.form.at(&root, &|c| over.raise(c), &over.field);
        Ok((Field::of_extension(&over.field), Model::of_form(form)))
    }

    /// For a polynomial at whose roots the family is smooth.
    fn group_at(&self, polynomial: &InParameter) -> Result<GroupName> {
        self.at_root(polynomial).and_then(|(field, model)| group_of(&field, model))
    }

    /// `None` if a reduction shows that the group has only the general order. That reduction has the very group if no order lies
    /// between the two, and the group `has_grown`.
    fn larger_group_at(&self, polynomial: &InParameter, general: u64, has_grown: bool) -> Result<Option<GroupName>> {
        let (bound, form, l) = bound_at_root(&self.form, polynomial)?;
        if bound == general {
            Ok(None)
        } else if has_grown && !self.field().is_finite() && is_prime(&(bound / general).into()) {
            let l = AnyField::Finite(l);
            group_of(&Field::of_extension(&l), Model::of_form(form.map(&l, |c| c.clone().into()))).map(Some)
        } else {
            self.group_at(polynomial).map(|group| (group.order != general).then_some(group))
        }
    }

    /// A root of the leading coefficient is singular unless one branch point moves to infinity, and the others stay apart.
    fn singular_values(&self) -> Result<Vec<InParameter>> {
        let (k, form) = (self.field().arithmetic(), &self.form);
        let leading = form.coefficients.iter().rfind(|c| !c.is_zero()).expect("the form is not zero");
        let mut singular = k.distinct_factors(&form.denominator);
        for factor in [&self.resultant, leading].into_iter().flat_map(|f| k.distinct_factors(f)) {
            let is_smooth = leading.rem(&factor, k).is_zero() && {
                let (field, Model { f, .. }) = self.at_root(&factor)?;
                let l = field.arithmetic();
                !f.poly.is_zero()
                    && f.multiplicity_at_infinity() < 2
                    && l.gcd(&f.poly, &f.poly.derivative(l)).degree() == 0
            };
            singular.extend((!is_smooth).then_some(factor));
        }
        Ok(sorted(singular, k))
    }

    fn native_candidates(&self, systems: &[System<AnyField>]) -> Result<Vec<Candidate>> {
        match self.field().arithmetic() {
            AnyField::Finite(k) if k.small_characteristic() <= self.form.degree() => {
                Ok(candidates_by_bases(systems, &Native, k)?.into_iter().map(Candidate::without_proof).collect())
            }
            k => systems.iter().map(|system| candidate_by_resultants(&system.equations, k)).collect(),
        }
    }

    fn candidates_of_singular(&self, systems: &[System<AnyField>], session: &Session<'_>) -> Result<Vec<InParameter>> {
        let k = self.field().arithmetic();
        let (program, limit) = match (k, session.engine) {
            (AnyField::Finite(finite), _) => return candidates_by_bases(systems, session as &dyn Groebner<_>, finite),
            (_, Engine::Singular(program, limit)) if k.degree() == 1 => (program, limit),
            _ => {
                return Err(Error::backend(
                    "Singular takes a family over Q or a finite field, and this one is over a number field",
                ));
            }
        };
        let over_rationals = Vec::from_iter(systems.iter().map(|system| system.map(|c| c.number().clone())));
        let script = eliminating_script(&(session.title)(), &over_rationals)?;
        session.script_folder.map_or(Ok(()), |folder| save_script(folder, &script))?;
        let eliminants = program.eliminants(&script, systems.len(), limit)?;
        Ok(eliminants.iter().map(|list| Poly::new(list.iter().map(|c| k.big_integer(c)).collect(), k)).collect())
    }

    /// The irreducible factors of the candidates at which the family is smooth.
    fn smooth_factors(&self, candidates: Vec<InParameter>, singular: &[InParameter]) -> Vec<InParameter> {
        let k = self.field().arithmetic();
        let mut known: Vec<_> = singular.iter().map(|f| k.primitive(f)).collect();
        for mut rest in candidates.iter().map(|f| k.primitive(f)) {
            for factor in &known {
                while let (quotient, remainder) = rest.div_rem(factor, k)
                    && remainder.is_zero()
                {
                    rest = quotient;
                }
            }
            known.extend(k.distinct_factors(&rest).iter().map(|f| k.primitive(f)));
        }
        known[singular.len()..].iter().map(|f| f.monic(k)).collect()
    }

    /// An irreducible polynomial that is none of these.
    fn general_value(&self, taken: &[InParameter]) -> InParameter {
        let k = self.field().arithmetic();
        let linear = (0..).map_while(|i| k.small_element(i)).map(|t| Poly::linear(&t, k));
        // A finite field may have no value to spare. The factors of tⁿ − t have all degrees.
        let others = (2..).flat_map(|n| k.distinct_factors(&Poly::monomial(k.one(), n, k).sub(&Poly::x(k), k)));
        linear.chain(others).find(|f| !taken.contains(f)).expect("irreducible polynomials have no end")
    }

    /// For the cyclic systems of the family. With a session, its engine solves them too, and must find the same values.
    pub(super) fn special_values(
        &self,
        systems: &[System<AnyField>],
        session: Option<&Session<'_>>,
    ) -> Result<SpecialValues> {
        let k = self.field().arithmetic();
        stop::report(Progress::Step("solving the systems of the family"));
        let singular = self.singular_values()?;
        let theirs = session.map(|session| self.candidates_of_singular(systems, session)).transpose()?;
        let native = self.native_candidates(systems)?;
        let lists = [Some(native.iter().map(|own| own.polynomial.clone()).collect()), theirs]
            .map(|own| own.map(|own| self.smooth_factors(own, &singular)));
        let candidates = sorted(lists.iter().flatten().flatten().cloned(), k);

        stop::report(Progress::Step("finding the groups of the members"));
        let generic = self.group_at(&self.general_value(&[&candidates[..], &singular].concat()))?;
        let mut special = Vec::new();
        for candidate in candidates {
            let has_grown = native.iter().any(|own| own.proves(&candidate, k));
            let Some(group) = self.larger_group_at(&candidate, generic.order, has_grown)? else { continue };
            match lists.each_ref().map(|list| list.as_ref().is_none_or(|list| list.contains(&candidate))) {
                _ if group.order % generic.order != 0 => {
                    return Err(Error::check("a member's group does not hold the general one"));
                }
                [false, _] => return Err(Error::check("the native engine has lost a special value")),
                [_, false] => {
                    return Err(
                        Error::refuted("its bases have lost a special value").about("the singular backend failed")
                    );
                }
                _ => special.push((candidate, group)),
            }
        }
        let listed =
            Vec::from_iter(special.iter().map(|(polynomial, _)| polynomial).chain(&singular).map(|f| k.primitive(f)));
        confirm_by_sweep(&self.form, &Vec::from_iter(&listed), generic.order)?;
        let wrap = |f: &InParameter| Polynomial::wrap(self.field(), k.primitive(f));
        Ok(SpecialValues {
            family: self.clone(),
            backend: if session.is_some() { Backend::Singular } else { Backend::Native },
            generic,
            special: special.into_iter().map(|(polynomial, group)| (wrap(&polynomial), group)).collect(),
            singular: singular.iter().map(wrap).collect(),
        })
    }
}
