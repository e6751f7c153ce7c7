//! The answers of `quotients` and `decompose`.

use super::maps::{conditions, short_map_with};
use super::parts::{change_line, entry, heading};
use crate::algebra::Formula;
use crate::questions::{Decomposition, JacobianFactor, JacobianFactors, Quotient, Quotients};
use crate::report::letters::Letters;

fn images(formulas: [Formula; 2], letters: Letters<'_>) -> String {
    let [x, y] = formulas.map(|formula| letters.apply(formula));
    format!("(x, y) -> ({x}, {y})")
}

/// With the equation of its root.
fn equation(quotient: &Quotient, letters: Letters<'_>) -> String {
    let sides = quotient.equation_formulas().map(|side| letters.apply(side).to_string());
    sides.join(" = ") + &conditions(&quotient.roots(), letters)
}

/// In genus 1: `[0, 0, 1, -1, 0], j = 110592/37`.
fn jacobian(quotient: &Quotient, letters: Letters<'_>) -> Option<String> {
    let written = |x| letters.apply(quotient.written(&x)).to_string();
    Some(format!("[{}], j = {}", quotient.a_invariants()?.map(written).join(", "), written(quotient.j()?)))
}

fn quotient(quotient: &Quotient, letters: Letters<'_>) -> String {
    let generators = quotient.generators();
    let generators = generators.iter().map(|map| short_map_with(map, "", letters));
    let identity = (quotient.order() == 1).then(|| "(x, y) -> (x, y)".to_owned());
    let to_jacobian = match quotient.weierstrass_formulas() {
        Some(formulas) if formulas == ["x", "y"].map(Formula::symbol) => None,
        Some(formulas) => Some(format!("reached by {}", images(formulas, letters))),
        None => quotient.j().map(|_| "a short search finds no rational point on the quotient".to_owned()),
    };
    let (target, map) = match quotient.is_line() {
        true => {
            let [x, _] = quotient.map_formulas();
            (
                "the projective line".to_owned(),
                format!("(x, y) -> {}{}", letters.apply(x), conditions(&quotient.roots(), letters)),
            )
        }
        false => (equation(quotient, letters), images(quotient.map_formulas(), letters)),
    };
    [
        entry(&format!("by {}", quotient.structure()), generators.chain(identity)),
        entry(&format!("  genus {}", quotient.genus()), [target]),
        entry("  map", [map]),
        entry("  Jacobian", jacobian(quotient, letters).into_iter().chain(to_jacobian)),
        entry("  not proved", quotient.caveat()),
    ]
    .concat()
}

/// The answer of `quotients`.
pub fn quotients(quotients: &Quotients) -> String {
    let curve = quotients.curve();
    let list = match quotients.list() {
        [] if quotients.is_geometric() => "  no quotient by automorphisms has positive genus\n".to_owned(),
        [] => "  no quotient of positive genus by automorphisms is defined over this field\n".to_owned(),
        list => list.iter().map(|own| quotient(own, Letters::of(curve.field()))).collect(),
    };
    format!("{}\n{}{list}", heading(curve), change_line(curve))
}

/// What acts on a factor, unless that is only Q.
fn action(factor: &JacobianFactor) -> Option<String> {
    match factor.schur_index {
        1 if factor.field == "Q" => None,
        2 => Some(format!("a quaternion algebra over {} acts", factor.field)),
        _ => Some(format!("{} acts", factor.field)),
    }
}

/// `cause` is what acts, and `names` has one for each factor.
fn factors(label: &str, cause: &str, own: &JacobianFactors, names: &[String], letters: Letters<'_>) -> String {
    let left_out = entry("  left out", own.left_out.iter().cloned());
    if let [whole @ JacobianFactor { multiplicity: 1, .. }] = &own.factors[..] {
        let verdict = if own.left_out.is_empty() { "does not split J" } else { "is not shown to split J" };
        let acts = action(whole).map(|text| format!("; {text} on it")).unwrap_or_default();
        return entry(label, [format!("{cause} {verdict}{acts}")]) + &left_out;
    }
    let power = |(factor, name): (&JacobianFactor, &String)| Formula::symbol(name).pow(factor.multiplicity).to_string();
    let product = Vec::from_iter(own.factors.iter().zip(names).map(power)).join(" x ");
    let described = |(factor, name): (&JacobianFactor, &String)| {
        let quotient = factor.quotient.as_ref();
        let curve = quotient.map(|quotient| format!("the Jacobian of {}", equation(quotient, letters)));
        let size = (factor.dimension > 1 || curve.is_none()).then(|| format!("dimension {}", factor.dimension));
        let first = Vec::from_iter([size, action(factor), curve].into_iter().flatten()).join("; ");
        let more = quotient.into_iter().flat_map(|quotient| [jacobian(quotient, letters), quotient.caveat()]).flatten();
        entry(&format!("  {name}"), std::iter::once(first).chain(more))
    };
    let list: String = own.factors.iter().zip(names).map(described).collect();
    entry(label, [format!("J ~ {product}, by {cause}")]) + &list + &left_out
}

/// The answer of `decompose`.
pub fn decomposition(found: &Decomposition) -> String {
    let letters = Letters::of(found.curve.field());
    let (whole, is_all) = (&found.geometric.group.structure, found.rational.group.order == found.geometric.group.order);
    let groups = match is_all {
        true => vec![("over the field", whole.clone(), &found.rational)],
        false => vec![
            ("over the field", format!("what Galois fixes of Q[{whole}]"), &found.rational),
            ("over closure", whole.clone(), &found.geometric),
        ],
    };
    // Elliptic curves are E, and the others A. The numbers run through both lists.
    let letter = |factor: &JacobianFactor| if factor.dimension == 1 { 'E' } else { 'A' };
    let is_part = |factor: &&JacobianFactor| factor.dimension < found.curve.genus();
    let all: Vec<_> = groups.iter().flat_map(|(.., own)| &own.factors).filter(is_part).map(letter).collect();
    let mut names = all.iter().enumerate().map(|(i, own)| match all.iter().filter(|other| *other == own).count() {
        1 => own.to_string(),
        _ => format!("{own}{}", all[..=i].iter().filter(|other| *other == own).count()),
    });
    let mut lines =
        entry("signature", [format!("({})", Vec::from_iter(found.signature.iter().map(u64::to_string)).join(", "))]);
    for (label, cause, own) in groups {
        let names: Vec<_> = names.by_ref().take(own.factors.iter().filter(is_part).count()).collect();
        lines += &factors(label, &cause, own, &names, letters);
    }
    lines += &entry("over closure", is_all.then(|| "the same".to_owned()));
    let caution =
        if all.is_empty() { "J need not be simple" } else { "A factor need not be simple, and two may be isogenous" };
    format!(
        "{}\n{}{lines}  This is what the automorphisms show. {caution}.\n",
        heading(&found.curve),
        change_line(&found.curve)
    )
}
