//! The automorphisms that some typed maps stand for, over a field that holds the roots of all their equations.

use std::sync::Arc;

use crate::algebra::{AnyElem, AnyField, Inclusion, Poly};
use crate::curves::curve;
use crate::curves::presentation::adjoin_root;
use crate::error::{Error, Result};
use crate::limits;
use crate::questions::maps::{Ends, Map};
use crate::reading::Curve;
use crate::reading::notation::{Letter, TypedMap};

/// Why a field does not serve.
#[derive(derive_more::From)]
enum Setback {
    /// It lacks the roots of this irreducible polynomial.
    #[from(skip)]
    Lacks(Poly<AnyField>),
    Fault(Error),
}

/// The root that `for one` stands for, with its name and its polynomial. It is the same in each map.
type Chosen = Option<(Letter, Poly<AnyField>)>;

/// Some roots of a polynomial: one at least, or all.
fn roots(
    polynomial: &Poly<AnyField>,
    are_all_needed: bool,
    k: &AnyField,
) -> std::result::Result<Vec<AnyElem>, Setback> {
    let (linear, others): (Vec<_>, Vec<_>) = k.distinct_factors(polynomial).into_iter().partition(|f| f.degree() == 1);
    match others.into_iter().min_by_key(Poly::degree) {
        Some(factor) if are_all_needed || linear.is_empty() => Err(Setback::Lacks(factor)),
        _ => Ok(linear.iter().map(|factor| factor.root_of_linear(k)).collect()),
    }
}

/// The values of the letters of one map, for each solution of its equations.
fn solutions(
    typed: &TypedMap,
    chosen: &mut Chosen,
    z: &AnyElem,
    field: &Inclusion,
) -> std::result::Result<Vec<Vec<Letter>>, Setback> {
    let k = &field.field;
    let mut known = Vec::from_iter(typed.is_in_z().then(|| ("z".to_owned(), z.clone())));
    if let Some(condition) = &typed.chosen {
        let (name, polynomial) = typed.equation(condition, (&Inclusion::identity(&field.base), &[]))?;
        if field.base.distinct_factors(&polynomial).len() > 1 {
            return Err(
                Error::input("the equation of the one root is reducible, so it matters which root is meant").into()
            );
        }
        let polynomial = polynomial.map(k, |c| field.raise(c));
        let root = roots(&polynomial, false, k)?.remove(0);
        let (letter, first) = chosen.get_or_insert(((name.clone(), root), polynomial.monic(k)));
        if (&letter.0, &*first) != (&name, &polynomial.monic(k)) {
            return Err(Error::input("the maps choose different roots; only one can be chosen for all").into());
        }
        known.push(letter.clone());
    }
    let mut solutions = vec![known];
    for condition in &typed.conditions {
        for letters in std::mem::take(&mut solutions) {
            let (name, polynomial) = typed.equation(condition, (field, &letters))?;
            let with_root = |root| [&letters[..], &[(name.clone(), root)]].concat();
            solutions.extend(roots(&polynomial, true, k)?.into_iter().map(with_root));
        }
    }
    Ok(solutions)
}

/// The search starts from `field`, whose generator is z. Each map has the words that a message calls it by.
pub fn typed_automorphisms(
    typed: &[(String, TypedMap)],
    mut field: Inclusion,
    curve: &Curve,
) -> Result<(Arc<Ends>, Vec<curve::Map<AnyField>>)> {
    let mut z = field.field.generator();
    'fields: loop {
        let (ends, mut chosen, mut maps) = (Ends::new([curve; 2], field.clone())?, None, Vec::new());
        for (subject, typed) in typed {
            let found = match solutions(typed, &mut chosen, &z, &field) {
                Ok(found) => found,
                Err(Setback::Fault(fault)) => return Err(fault.about(subject)),
                Err(Setback::Lacks(factor)) => {
                    let step = extension(&field.field, &factor).map_err(|fault| fault.about(subject))?;
                    field = field.followed_by(&step);
                    z = step.raise(&z);
                    continue 'fields;
                }
            };
            for letters in found {
                let map = typed.at((&field, &letters), &ends.source).map_err(|fault| fault.about(subject))?;
                let refused = |_| Error::input("it does not take the curve to itself").about(subject);
                maps.push((*Map::checked(&ends, map).map_err(refused)?.entries).clone());
            }
        }
        return Ok((ends, maps));
    }
}

fn extension(k: &AnyField, factor: &Poly<AnyField>) -> Result<Inclusion> {
    let limit = if matches!(k, AnyField::Number(_)) { limits::FIELD_DEGREE } else { limits::WORKING_DEGREE };
    limits::ensure_within(k.degree() * factor.degree(), limit, "the roots of its equations need a field of degree {}")?;
    Ok(adjoin_root(factor, k)?.0)
}
