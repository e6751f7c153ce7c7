//! The two methods behind one interface.

use super::Field;
use crate::algebra::{Ext, FiniteField, PrimeField, Tower};
use crate::backends::Session;
use crate::curve::{Form, Lift, Mobius};
use crate::galois::{Geometric, Target, simplest_isomorphism};
use crate::search::covariant::{self as direct, Solutions, Verdict};
use crate::search::goeb::{self, Largest};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Method<'a> {
    Direct,
    Groebner(&'a Session<'a>),
}

/// A reduced group whose order is known, and whose generators cost more.
pub(super) enum Reduced<'a, K: FiniteField> {
    Trivial,
    Involution(Mobius<K>),
    Solved(Box<Source<'a, K::Prime>>, Tower<K::Prime>),
}

pub(super) enum Source<'a, P: PrimeField> {
    Direct(Solutions<P>),
    Groebner(Largest<P>, &'a Session<'a>),
}

/// A map over the top of a tower.
pub(super) type MapOver<P> = (Tower<P>, Lift<Ext<P>>);

impl<'a> Method<'a> {
    /// `k` is `field`.
    #[inline]
    pub fn reduced_group<K: FiniteField>(self, form: &Form<K>, field: &Field, k: &K) -> Result<Reduced<'a, K>> {
        if let Self::Direct = self {
            match field.with_shortcut(form.degree, k, |shortcut| shortcut.decide(form, k)) {
                Verdict::Trivial => return Ok(Reduced::Trivial),
                Verdict::Involution(matrix) => return Ok(Reduced::Involution(matrix)),
                Verdict::Unknown => {}
            }
        }
        let mut tower = Tower::new(k.to_extension());
        let source = match self {
            Self::Direct => Source::Direct(direct::solve(form, form, k, &mut tower)?),
            Self::Groebner(session) => Source::Groebner(goeb::largest_type(form, k, &mut tower, session)?, session),
        };
        Ok(Reduced::Solved(Box::new(source), tower))
    }

    /// An isomorphism over the smallest possible field, if there is any.
    pub fn isomorphism<K: FiniteField>(
        self,
        forms: [&Form<K>; 2],
        field: &Field,
        k: &K,
    ) -> Result<Option<MapOver<K::Prime>>> {
        let [source, target] = forms;
        if source.degree != target.degree {
            return Ok(None);
        }
        let (base, reduced) = (Tower::new(k.to_extension()), self.reduced_group(source, field, k)?);
        let order = reduced.order();
        let (generators, mut tower) = reduced.generators(k)?;
        let first = match self {
            Self::Groebner(session) => goeb::find_isomorphism(source, target, k, &mut tower, session)?,
            Self::Direct if tower.height() == 1 => direct::solve(source, target, k, &mut tower)?.one(&mut tower)?,
            Self::Direct => {
                let top = tower.top().clone();
                direct::solve(&source.lifted(&tower, k), &target.lifted(&tower, k), &top, &mut tower)?
                    .one(&mut tower)?
            }
        };
        let [source, target] = forms.map(|form| form.lifted(&base, k));
        first.map(|first| simplest_isomorphism([&source, &target], &first, (&generators, order), tower)).transpose()
    }
}

/// Matrices over fields of a tower.
type Generators<P> = (Vec<Mobius<Ext<P>>>, Tower<P>);

impl<K: FiniteField> Reduced<'_, K> {
    #[inline]
    pub fn order(&self) -> u64 {
        match self {
            Self::Trivial => 1,
            Self::Involution(_) => 2,
            Self::Solved(source, _) => match &**source {
                Source::Direct(solutions) => solutions.count(),
                Source::Groebner(largest, _) => largest.kind.order(),
            },
        }
    }

    fn generators(self, k: &K) -> Result<Generators<K::Prime>> {
        let base = Tower::new(k.to_extension());
        let is_trivial = self.order() == 1;
        match self {
            Self::Involution(matrix) => Ok((vec![matrix.lifted(&base, k)], base)),
            Self::Solved(source, mut tower) if !is_trivial => {
                let generators = match *source {
                    Source::Direct(solutions) => solutions.generators(&mut tower)?,
                    Source::Groebner(largest, session) => largest.generators(&mut tower, session)?,
                };
                Ok((generators, tower))
            }
            _ => Ok((Vec::new(), base)),
        }
    }

    /// The whole group of the form that this is the reduced group of.
    pub fn complete(self, form: &Form<K>, field: Target, k: &K) -> Result<Geometric<K::Prime>> {
        let order = self.order();
        if order == 0 {
            return Err(Error::check("the identity was not found"));
        }
        let (generators, tower) = self.generators(k)?;
        Geometric::new(&form.lifted(&Tower::new(tower.base().clone()), k), &generators, order, tower, field)
    }
}
