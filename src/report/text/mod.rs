//! Answers for people to read.

mod families;
mod groups;
mod maps;
mod models;
mod parts;
mod quotients;
mod twists;

pub use families::special_values;
pub(super) use families::{family, special_primes};
pub(super) use groups::groups;
pub use maps::{all_isomorphisms, isomorphism, short_map};
pub(super) use models::{canonical_model, reconstruction};
pub use parts::{change_of_variables, field, lower_genus};
pub(super) use quotients::{decomposition, quotients};
pub(super) use twists::twists;

use super::group_report::rho_speedup;
use super::letters::Letters;
use crate::curves::galois::Splitting;
use crate::curves::moduli::InvariantList;
use crate::error::Result;
use crate::questions::{Invariants, NormalForm, Screening};
use crate::reading::{Curve, Element, Family};
use parts::{change_line, entry, heading, named};

/// The lists of invariants of a genus. `values` gives that under a key.
fn invariant_lists(genus: usize, values: &dyn Fn(&str) -> Option<Vec<String>>) -> String {
    use InvariantList::{Clebsch, G2, Igusa, IgusaClebsch, Kohel, Wamelen};
    let listed = |label: &str, names: &[&str], key: &str| match values(key) {
        Some(values) => entry(label, names.iter().zip(values).map(|(name, x)| format!("{name} = {x}"))),
        None => entry(label, ["none in this characteristic".into()]),
    };
    if genus == 2 {
        return [IgusaClebsch, Igusa, G2, Clebsch, Kohel, Wamelen]
            .map(|list| listed(list.label(), list.names(), list.key()))
            .concat();
    }
    let names = ["J2", "J3", "J4", "J5", "J6", "J7", "J8", "J9", "J10"];
    listed("Shioda", &names, "shioda") + &listed("normalised", &names, "shioda_normalised")
}

/// The answer of `invariants`.
pub fn invariants(curve: &Curve, invariants: &Invariants) -> String {
    let values = |key: &str| {
        let list: Option<&[Element]> = match key {
            "shioda" => invariants.shioda.as_ref().map(|values| &values[..]),
            "shioda_normalised" => invariants.shioda_normalised.as_ref().map(|values| &values[..]),
            _ => invariants.list(*InvariantList::ALL.iter().find(|list| list.key() == key)?),
        };
        Some(list?.iter().map(|x| x.formula_in(Letters::of(curve.field()).generator).to_string()).collect())
    };
    format!("{}\n{}{}", heading(curve), change_line(curve), invariant_lists(curve.genus(), &values))
}

/// The answer of `invariants` for a family.
///
/// # Errors
///
/// As for [`Family::invariants`].
pub fn family_invariants(given: &Family) -> Result<String> {
    let lists = given.invariants_in(Letters::of(given.field()).generator)?;
    let values = |key: &str| lists.iter().find(|list| list.key == key)?.values.clone();
    Ok(family(given) + &invariant_lists(given.genus(), &values))
}

/// What `screen` says of almost every curve.
const TRIVIAL: &str = "no extra automorphisms\n";

/// One line. Pollard's rho is a matter for finite fields only.
pub fn screening(screening: &Screening) -> String {
    if !screening.has_extra_automorphisms() {
        return TRIVIAL.into();
    }
    let (largest, rational) = (screening.largest_order(), screening.largest_rational_order());
    let splitting = match screening.splitting() {
        Splitting::No => "no quotient splits the Jacobian",
        Splitting::OverField => "a quotient splits the Jacobian over the field",
        Splitting::OverExtension => "a quotient splits the Jacobian, but only over an extension",
        Splitting::OverClosure => "a quotient splits the Jacobian over the closure",
    };
    let [whole, own, always] = [largest, rational, 2].map(rho_speedup);
    let rho = format!(
        ", so Pollard's rho gains up to {whole:.2}x ({own:.2}x over the field; every curve allows {always:.2}x)"
    );
    format!(
        "extra automorphisms: {} of order {} ({} over the field); largest order {largest} ({rational} over the field){}; {splitting}\n",
        screening.structure(),
        screening.order(),
        screening.rational_order(),
        if true { &rho } else { "" },
    )
}

/// Appends that line, after the field and the genus of its curve.
pub fn write_screening(curve: &Curve, answer: &Screening, out: &mut Vec<u8>) {
    let given = curve.field();
    out.extend_from_slice(b"over ");
    if given.is_finite() && given.degree() == 1 {
        // A stream of these is the longest, and the field holds its size as text.
        ["GF(", &given.printed()[0], ")"].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
    } else {
        out.extend_from_slice(field(given).as_bytes());
    }
    out.extend_from_slice(b", genus ");
    serde_json::to_writer(&mut *out, &curve.genus()).expect("a number is JSON");
    out.extend_from_slice(b", ");
    if answer.has_extra_automorphisms() {
        out.extend_from_slice(screening(answer).as_bytes());
    } else {
        out.extend_from_slice(TRIVIAL.as_bytes());
    }
}

/// A table of normal forms.
pub fn normal_forms(forms: &[NormalForm]) -> String {
    let (left, legend) = match forms.iter().any(NormalForm::is_binary) {
        true => (
            "w^2 + w",
            "Each row is the largest family that its group acts on; some groups only occur inside larger ones.",
        ),
        false => ("u^2", "Hs(A, B) is any binary form of degree s in A and B."),
    };
    let row = |form: &NormalForm| {
        let group = named(&form.structure(), form.small_group_id());
        [form.reduced(), form.order().to_string(), group, form.dimension().to_string(), format!("{left} = {form}")]
    };
    let header = ["type", "order", "full group", "dimension", "normal form"].map(String::from);
    let rows: Vec<_> = std::iter::once(header).chain(forms.iter().map(row)).collect();
    let widths = [0, 1, 2, 3].map(|i| rows.iter().map(|row| row[i].len()).max().unwrap_or(0) + 2);
    let line = |row: &[String; 5]| {
        row.iter().zip(widths).map(|(cell, width)| format!("{cell:<width$}")).collect::<String>() + &row[4] + "\n"
    };
    rows.iter().map(line).collect::<String>() + "\n" + legend + "\n"
}
