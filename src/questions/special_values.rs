//! The values of one parameter at which the group of a family grows.

use indexmap::IndexSet;

use super::backend::Backend;
use super::loci::{Loci, group_of};
use super::maps::GroupName;
use crate::algebra::multivariate::{Basis, Groebner, MPoly, System};
use crate::algebra::primality::is_prime;
use crate::algebra::{AnyField, Poly, Ring};
use crate::backends::native::Native;
use crate::backends::singular::{eliminating_script, save_script};
use crate::backends::{Engine, Session};
use crate::curves::families::{
    Candidate, Point, bound_at_root, candidate_by_resultants, candidates_by_bases, in_t, resultant_with_derivative,
};
use crate::curves::presentation::adjoin_root;
use crate::error::{Error, Result};
use crate::reading::Family;
use crate::{limits, stop};

type InParameter = Poly<AnyField>;

impl Family {
    /// A root of a monic irreducible polynomial, over its field.
    fn root_of(&self, polynomial: &InParameter) -> Result<Point> {
        let k = self.field().arithmetic();
        let degree = if self.field().is_finite() { 1 } else { polynomial.degree() * k.degree() };
        limits::ensure_within(degree, limits::FIELD_DEGREE, "a value that may be special has degree {} over Q")?;
        adjoin_root(polynomial, k).map(|(over, root)| Point { over, coordinates: vec![root] })
    }

    /// `None` if a reduction shows that the group has only the general order. That reduction has the very group if no order lies
    /// between the two, and the group `has_grown`.
    fn larger_group_at(&self, polynomial: &InParameter, general: u64, has_grown: bool) -> Result<Option<GroupName>> {
        let (bound, form, l) = bound_at_root(&self.form, polynomial)?;
        if bound == general {
            Ok(None)
        } else if has_grown && !self.field().is_finite() && is_prime(&(bound / general).into()) {
            let l = AnyField::Finite(l);
            group_of(form.map(&l, |c| c.clone().into()), &l).map(Some)
        } else {
            self.group_at(&self.root_of(polynomial)?).map(|group| (group.order != general).then_some(group))
        }
    }

    /// A root of the leading coefficient is singular unless one branch point moves to infinity, and the others stay apart.
    fn singular_values(&self) -> Result<Vec<InParameter>> {
        let (k, form) = (self.field().arithmetic(), &self.form);
        let leading = in_t(form.coefficients.iter().rfind(|c| !c.is_zero()).expect("the form is not zero"), k);
        let mut singular = IndexSet::<_>::from_iter(k.distinct_factors(&in_t(&form.denominator, k)));
        for factor in [&resultant_with_derivative(form)?, &leading].into_iter().flat_map(|f| k.distinct_factors(f)) {
            let is_smooth = leading.rem(&factor, k).is_zero() && self.is_smooth_at(&self.root_of(&factor)?);
            singular.extend((!is_smooth).then_some(factor));
        }
        Ok(singular.into_iter().collect())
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

        let script = eliminating_script(&(session.title)(), systems, k)?;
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

    /// For the cyclic systems of the family. With a session, its engine solves them too, and must find the same values.
    pub(super) fn special_values(&self, systems: &[System<AnyField>], session: Option<&Session<'_>>) -> Result<Loci> {
        let k = self.field().arithmetic();
        stop::step("solving the systems of the family");
        let singular = self.singular_values()?;
        let theirs = session.map(|session| self.candidates_of_singular(systems, session)).transpose()?;
        let native = self.native_candidates(systems)?;
        let lists = [Some(native.iter().map(|own| own.polynomial.clone()).collect()), theirs]
            .map(|own| own.map(|own| self.smooth_factors(own, &singular)));
        let candidates = IndexSet::<_>::from_iter(lists.iter().flatten().flatten());
        let ideal = |f: &InParameter| Basis::new(vec![MPoly::of_univariate(f, 0, k)], k);

        stop::step("finding the groups of the members");
        let avoided = Vec::from_iter(candidates.iter().copied().chain(&singular).map(ideal));
        let generic = self.general_groups(&Basis::new(Vec::new(), k), &Vec::from_iter(&avoided), 1)?.remove(0);
        let mut special = Vec::new();
        for candidate in candidates {
            let has_grown = native.iter().any(|own| own.proves(candidate, k));
            let Some(group) = self.larger_group_at(candidate, generic.order, has_grown)? else { continue };
            match lists.each_ref().map(|list| list.as_ref().is_none_or(|list| list.contains(candidate))) {
                _ if group.order % generic.order != 0 => {
                    return Err(Error::check("a member's group does not hold the general one"));
                }
                [false, _] => return Err(Error::check("the native engine has lost a special value")),
                [_, false] => {
                    return Err(
                        Error::refuted("its bases have lost a special value").about("the singular backend failed")
                    );
                }
                _ => special.push((ideal(candidate), group)),
            }
        }
        let backend = if session.is_some() { Backend::Singular } else { Backend::Native };
        let found = Loci::new(self, backend, generic, special, singular.iter().map(ideal).collect());
        found.swept(Error::check("a sweep by the direct method finds a value that the list lacks"))
    }
}
