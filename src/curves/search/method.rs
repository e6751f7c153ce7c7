//! The two methods behind one interface. Whatever Gröbner bases say, the direct method confirms.

use super::covariant::{self, Solutions, Verdict};
use super::goeb::{self, Largest};
use crate::algebra::multivariate::Groebner;
use crate::algebra::{Gf, Ring};
use crate::curves::curve::{Chain, Form, Mobius};
use crate::error::{Error, Result};
use crate::stop::{self, Progress};

#[derive(Clone, Copy)]
pub enum Method<'a> {
    Direct,
    Groebner(&'a dyn Groebner<Gf>),
}

/// A reduced group whose order is known, and whose generators cost more.
pub struct Reduced<'a> {
    pub order: u64,
    source: Source<'a>,
}

enum Source<'a> {
    Generators(Vec<Mobius<Gf>>),
    Direct(Solutions),
    Groebner(Box<Largest>, &'a dyn Groebner<Gf>),
}

impl<'a> Method<'a> {
    pub fn is_direct(self) -> bool {
        matches!(self, Self::Direct)
    }

    /// The group of a separable form, of which the shortcut has given its verdict. `k` may grow.
    pub fn reduced_group(self, form: &Form<Gf>, shortcut: Verdict<Gf>, k: &mut Gf) -> Result<Reduced<'a>> {
        let Self::Groebner(solver) = self else { return direct_group(form, shortcut, k) };
        let confirmed = direct_group(form, shortcut, &mut k.clone())?.order;
        stop::step("solving the systems of the normal forms");
        let largest = goeb::largest_type(form, k, solver)?;
        let order = largest.kind.order();
        if order != confirmed {
            return Err(Error::refuted(format!(
                "its bases give {} automorphisms, but the direct method finds {}",
                2 * order,
                2 * confirmed
            )));
        }
        Ok(Reduced { order, source: Source::Groebner(Box::new(largest), solver) })
    }

    /// A matrix M over the closure with target∘M proportional to source, for forms of one degree.
    pub fn isomorphism(self, source: &Form<Gf>, target: &Form<Gf>, k: &mut Gf) -> Result<Option<Mobius<Gf>>> {
        let Self::Groebner(solver) = self else { return covariant::solve(source, target, k)?.one(k) };
        let exists = covariant::solve(source, target, &mut k.clone())?.count() > 0;
        stop::report(Progress::Isomorphic(exists));
        stop::step("solving the system of an isomorphism");
        let found = goeb::find_isomorphism(source, target, k, solver)?;
        match (found.is_some(), exists) {
            (false, true) => Err(Error::refuted("its bases give no isomorphism, but the direct method finds one")),
            (true, false) => Err(Error::refuted("its bases give an isomorphism, but the direct method finds none")),
            _ => Ok(found),
        }
    }
}

fn direct_group<'a>(form: &Form<Gf>, shortcut: Verdict<Gf>, k: &mut Gf) -> Result<Reduced<'a>> {
    stop::step("finding the order");
    let (order, source) = match shortcut {
        Verdict::Trivial => (1, Source::Generators(Vec::new())),
        Verdict::Involution(matrix) => (2, Source::Generators(vec![matrix])),
        Verdict::Axis(_) | Verdict::Unknown => {
            let solutions = covariant::solve(form, form, k)?;
            (solutions.count(), Source::Direct(solutions))
        }
    };
    if order == 0 {
        return Err(Error::check("the identity was not found"));
    }
    stop::report(Progress::Order(2 * order));
    Ok(Reduced { order, source })
}

impl Reduced<'_> {
    /// `form` and `k` are those that the group was found for; `k` may grow.
    pub fn generators(self, form: &Form<Gf>, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
        stop::step("finding generators");
        match self.source {
            _ if self.order == 1 => Ok(Vec::new()),
            Source::Generators(generators) => Ok(generators),
            Source::Direct(solutions) => solutions.generators(k),
            Source::Groebner(largest, solver) => {
                // Checked here, so that a later failure is known to be no fault of the bases.
                let generators = largest.generators(k, solver)?;
                let preserves = |m: &Mobius<Gf>| !k.is_zero(&m.determinant(k)) && form.multiplier(m, form, k).is_some();
                if generators.iter().all(preserves) && Chain::of_matrices(&generators, k).reduced_order() == self.order
                {
                    Ok(generators)
                } else {
                    Err(Error::refuted("its bases lead to matrices that do not generate the group"))
                }
            }
        }
    }
}
