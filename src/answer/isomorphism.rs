//! A map between two curves.

use super::maps::{CheckedMap, Ends, inclusion_of};
use super::question::Question;
use crate::error::Result;
use crate::galois::simplest_isomorphism;
use crate::search::Method;

/// An isomorphism over the smallest possible field, if there is any. The curves are over one field.
pub fn isomorphism(source: Question<'_>, target: Question<'_>, method: Method<'_>) -> Result<Option<CheckedMap>> {
    if source.curve.genus != target.curve.genus {
        return Ok(None);
    }
    let forms = [source.branch_form(), target.branch_form()];
    let mut k = source.field.clone();
    let Some(first) = method.isomorphism(&forms[0], &forms[1], &mut k)? else { return Ok(None) };
    let reduced = source.reduced_group(source.kernel.shortcut(source.curve), method, &mut k)?;
    let (extension, map) =
        simplest_isomorphism(forms.each_ref(), source.field, &first, (reduced.matrices, k), reduced.order)?;
    CheckedMap::from_search(&Ends::new(inclusion_of(&extension), &source.model(), &target.model())?, &map).map(Some)
}
