//! Forms equivalent to x^r − x. Their roots are a copy of the line over GF(r), on which the
//! group PGL₂(r) is sharply 3-transitive: any three roots make a frame.

use super::anchored::some_roots;
use crate::Result;
use crate::algebra::{Ext, Field, PrimeField, Tower};
use crate::curve::{Form, Mobius};

pub fn group_order<K: Field>(form: &Form<K>) -> u64 {
    let r = form.degree as u64 - 1;
    r * (r * r - 1)
}

fn frame<P: PrimeField>(form: &Form<Ext<P>>, tower: &mut Tower<P>) -> Result<Mobius<Ext<P>>> {
    let roots = some_roots(form, 3, tower)?;
    Ok(Mobius::frame([&roots[0], &roots[1], &roots[2]], tower.top()))
}

pub fn isomorphism<P: PrimeField>(
    source: &Form<Ext<P>>,
    target: &Form<Ext<P>>,
    tower: &mut Tower<P>,
) -> Result<Mobius<Ext<P>>> {
    let (from, to) = (frame(source, tower)?, frame(target, tower)?);
    let k = tower.top();
    Ok(to.compose(&from.lifted(tower, k).inverse(k), k))
}

pub fn generators<P: PrimeField>(form: &Form<Ext<P>>, tower: &mut Tower<P>) -> Result<Vec<Mobius<Ext<P>>>> {
    let frame = frame(form, tower)?;
    let primitive = tower.adjoin_root_of_unity(form.degree - 2)?;
    let k = tower.top();
    let standard = [Mobius::translation(k.one(), k), Mobius::scaling(primitive, k), Mobius::flip(k)];
    Ok(standard.iter().map(|m| m.conjugate_by(&frame.lifted(tower, k), k)).collect())
}
