//! The loci of a family in several parameters. Singular names candidates, and is never believed: the direct method finds the group at
//! points of each, and a sweep looks for members that the list does not explain.

use std::path::Path;
use std::time::Duration;

use super::backend::Backend;
use super::loci::{Loci, lies_in};
use super::maps::GroupName;
use crate::algebra::AnyField;
use crate::algebra::multivariate::{Basis, MPoly, System};
use crate::backends::singular::{Candidates, Singular, decomposing_script, save_script};
use crate::curves::families::Point;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::reading::Family;
use crate::stop::{self, Limit};

type Ideal = Basis<AnyField>;

/// Each step leaves time for an answer to be given.
fn share_of_time() -> Duration {
    stop::time_left().map_or(limits::LOCI_TIME, |left| left / 4 * 3)
}

impl Family {
    /// The group of the general member of a candidate. Off the smaller candidates, every member must have that.
    fn group_on(&self, ideal: &Ideal, Candidates { singular, special, is_complete }: &Candidates) -> Result<GroupName> {
        let (k, dimension) = (&self.form.k, |own: &Ideal| own.free_variables(self.form.parameters).len());
        let smaller = special.iter().filter(|other| dimension(other) < dimension(ideal) && lies_in(other, ideal, k));
        let groups =
            self.general_groups(ideal, &Vec::from_iter(singular.iter().chain(smaller)), 1 + dimension(ideal).min(1))?;
        if *is_complete && groups.iter().any(|group| *group != groups[0]) {
            return Err(Error::refuted("two general points of a locus have different groups"));
        }
        Ok(groups.into_iter().min_by_key(|group| group.order).expect("there is a point"))
    }

    fn confirm_singular(&self, ideal: &Ideal) -> Result<()> {
        let point = Point::all_on(ideal, self.form.parameters, |_| true, &self.form.k)?.next().transpose()?;
        let is_singular = ideal.members().len() == 1 && point.is_some_and(|point| !self.is_smooth_at(&point));
        is_singular.then_some(()).ok_or_else(|| Error::refuted("a factor of its discriminant has smooth members"))
    }

    /// A candidate is a locus if its group is larger than that of each locus around it. `loci` has those of higher dimension.
    fn keep_if_locus(
        &self,
        ideal: &Ideal,
        group: GroupName,
        generic: u64,
        loci: &mut Vec<(Ideal, GroupName)>,
    ) -> Result<()> {
        let around = loci.iter().filter(|(other, _)| lies_in(ideal, other, &self.form.k)).map(|(_, own)| own.order);
        let orders = Vec::from_iter(around.chain([generic]));
        if orders.iter().any(|order| !group.order.is_multiple_of(*order)) {
            return Err(Error::refuted("the group of a locus does not hold that of one around it"));
        }
        loci.extend((!orders.contains(&group.order)).then(|| (ideal.clone(), group)));
        Ok(())
    }

    /// For the cyclic systems of the family.
    pub(super) fn special_loci(
        &self,
        systems: &[System<AnyField>],
        program: &Singular,
        folder: Option<&Path>,
    ) -> Result<Loci> {
        let (form, k, n) = (&self.form, &self.form.k, self.form.parameters);
        stop::step("decomposing the systems of the family");
        let branch = MPoly::of_powers(
            &Vec::from_iter(form.coefficients.iter().map(|c| c.shifted(2))),
            &MPoly::variable(0, k),
            k,
        );
        let script = decomposing_script(systems, [&branch, &form.denominator.shifted(2)], form.degree(), k)?;
        folder.map_or(Ok(()), |folder| save_script(folder, &script))?;
        let mut candidates = program.decompose(&script, &systems[0].variables[2..], k, share_of_time())?;
        candidates.special.sort_by_cached_key(|own| std::cmp::Reverse(own.free_variables(n).len()));

        stop::step("finding the groups of the members");
        candidates.singular.iter().try_for_each(|ideal| self.confirm_singular(ideal))?;
        let (generic, mut loci) = (self.group_on(&Basis::new(Vec::new(), k), &candidates)?, Vec::new());
        let outcome = Limit::new().time(share_of_time()).run(|| {
            candidates.special.iter().try_for_each(|ideal| {
                self.keep_if_locus(ideal, self.group_on(ideal, &candidates)?, generic.order, &mut loci)
            })
        });
        let is_complete = match outcome {
            Err(fault) if fault.kind() == ErrorKind::Timeout => false,
            outcome => outcome.map(|()| candidates.is_complete)?,
        };
        let found = Loci { is_complete, ..Loci::new(self, Backend::Singular, generic, loci, candidates.singular) };
        let lacking = Error::refuted("a sweep by the direct method finds a member that its list lacks");
        if is_complete { found.swept(lacking) } else { Ok(found) }
    }
}
