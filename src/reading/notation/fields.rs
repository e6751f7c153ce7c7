//! The constructors of fields and rings in Sage, Magma, GP, GAP and Oscar.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::arguments::Arguments;
use super::field_name::{Convention, FieldName};
use super::naming::{Declaration, with_modulus};
use super::position::Place;
use super::term::{Declared, ListOrder, Node, Term};
use super::value::Value;
use crate::algebra::integer::{prime_divisors, valuation};
use crate::error::Result;

pub fn integers(arguments: &mut Arguments) -> Result<Value> {
    if arguments.values.is_empty() {
        return Ok(Value::Field(FieldName::rationals()));
    }
    FieldName::modulo(&arguments.integer()?)?.with_degree(1).map(Value::Field)
}

/// In a language without rings, the elements of the field are polynomials in the variable of its modulus.
pub fn number_field(arguments: &mut Arguments, has_rings: bool) -> Result<Value> {
    let variable = arguments.values.first().and_then(|modulus| modulus.term(&arguments.place).ok()?.first_name());
    arguments.values.insert(0, Value::Field(FieldName::rationals()));
    let field = extension(arguments)?.field(&arguments.place)?;
    Ok(Value::Field(named(field, variable.filter(|name| !has_rings && name != "x").as_slice())))
}

/// Whose root the generator of a quadratic field is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Radicand {
    Given,
    SquarefreePart,
    /// The text may be in Magma, or not.
    Either,
}

pub fn quadratic_field(arguments: &mut Arguments, radicand: Radicand) -> Result<Value> {
    let names = arguments.names()?;
    arguments.keyword(&["embedding"]);
    let mut d = arguments.integer()?;
    // Magma takes no name as an argument.
    if radicand == Radicand::SquarefreePart || (radicand == Radicand::Either && names.is_empty()) {
        let size = u64::try_from((&d).unsigned_abs()).ok().filter(|size| *size > 0);
        let size = size.ok_or_else(|| {
            arguments.place.error(
                "Magma takes the squarefree part, which is found here only below 2^64; give the field by its modulus",
            )
        })?;
        let square: u64 = prime_divisors(size).into_iter().map(|p| p.pow(valuation(size, p) & !1)).product();
        if square > 1 && radicand == Radicand::Either {
            let part = &d / square;
            return Err(arguments.place.error(format!(
                "the generator is a root of {d} in Sage, and of {part} in Magma; write Q(sqrt({d})) or Q(sqrt({part}))"
            )));
        }
        d /= square;
    }
    Ok(Value::Field(named(FieldName::of_root(&d, 2)?, &names)))
}

pub fn cyclotomic_field(arguments: &mut Arguments) -> Result<Value> {
    let names = arguments.names()?;
    Ok(Value::Field(named(FieldName::cyclotomic(&arguments.integer()?)?, &names)))
}

fn named(field: FieldName, names: &[String]) -> FieldName {
    names.first().map_or_else(|| field.clone(), |name| field.clone().with_generator(name))
}

/// GF(p^k) for p and k.
pub fn of_power(p: &IBig, degree: &IBig, place: &Place) -> Result<FieldName> {
    FieldName::of_size(p)?
        .extended(usize::try_from(degree).map_err(|_| place.error("expected a small positive degree"))?)
}

/// `GF(49)`, `GF(7, 2)`, `GF((7, 2))`, `GF(49, 'a')`, `GF(49, name='a', modulus=…)`.
pub fn finite_field(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    let modulus = arguments.keyword(&["modulus"]);
    let names = arguments.names()?;
    let size = arguments.next(&["order"])?;
    let is_integer = |value: &Value| matches!(value, Value::Formula(term) if term.integer().is_ok());
    let field = match (&size, arguments.next_if(is_integer)) {
        (Value::List(pair, _), None) if pair.len() == 2 => {
            of_power(&pair[0].term(&place)?.integer()?, &pair[1].term(&place)?.integer()?, &place)?
        }
        (_, Some(degree)) => of_power(&size.term(&place)?.integer()?, &degree.term(&place)?.integer()?, &place)?,
        // Oscar's finite_field(polynomial).
        (Value::Formula(modulus), None) if !modulus.is_constant() => {
            let base = Declaration::of_terms([modulus])?.field.filter(|base| !base.characteristic.is_zero());
            let base = base.ok_or_else(|| modulus.integer().err().unwrap_or_else(|| place.error("expected a size")))?;
            with_modulus(ground(&base, &place)?, modulus)?
        }
        (_, None) => FieldName::of_size(&size.term(&place)?.integer()?)?,
    };
    let field = if field.degree == Some(1) { field } else { named(field, &names) };
    Ok(Value::Field(match modulus.or_else(|| arguments.next_if(|_| true)) {
        None => field,
        Some(Value::Text(choice)) if choice == "conway" => field,
        // One of Sage's algorithms, such as "random".
        Some(Value::Text(_)) => FieldName { convention: Convention::Unknown, ..field },
        Some(modulus) => with_modulus(field, &modulus.polynomial(ListOrder::ASCENDING, &place)?)?,
    }))
}

/// A prime field that is about to be extended.
pub fn ground(base: &FieldName, place: &Place) -> Result<FieldName> {
    if base.degree > Some(1) {
        return Err(place.error(
            "an extension of an extension is not understood; give the field by one modulus over its prime field",
        ));
    }
    Ok(FieldName { degree: None, generator: None, modulus: None, ..base.clone() })
}

/// A base field, and then a modulus or a degree.
pub fn extension(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    let names = arguments.names()?;
    // Which complex root the generator is changes no group.
    arguments.keyword(&["embedding"]);
    let mut base = arguments.field()?;
    let modulus = arguments.next(&["modulus", "polynomial"])?.polynomial(ListOrder::ASCENDING, &place)?;
    if let Some(own) = Declaration::of_terms([&modulus])?.field {
        base = base.joined(&own)?;
    }
    let field = named(ground(&base, &place)?, &names);
    Ok(Value::Field(match modulus.integer() {
        Ok(degree) if !field.characteristic.is_zero() => {
            named(of_power(&field.characteristic.into(), &degree, &place)?, &names)
        }
        _ => with_modulus(field, &modulus)?,
    }))
}

pub fn ring(arguments: &mut Arguments) -> Result<Value> {
    let mut names = arguments.names()?;
    let field = arguments.field()?;
    // The number of variables, or a name without quotes.
    if let Some(more) = arguments.next_if(|value| matches!(value, Value::Formula(_))) {
        match more.names() {
            Some(own) => names.extend(own),
            // Two variables without names.
            None if names.is_empty() && more.term(&arguments.place)?.integer()? > IBig::ONE => {
                names = vec!["x".into(), "y".into()]
            }
            None => {}
        }
    }
    Ok(Value::Ring(field, names))
}

/// GP's ffgen(size or modulus, 'a). For a size, GP chooses the modulus in a way of its own.
pub fn gp_generator(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    let name = if arguments.values.len() > 1 { arguments.values.pop().and_then(|name| name.names()) } else { None };
    let Value::Field(field) = finite_field(arguments)? else { unreachable!("that gives a field") };
    if field.degree == Some(1) && field.modulus.is_none() {
        // The generator of a prime field is 0, and of use only as `ffgen(p)^0`.
        return Value::formula(Node::In(Term::number(0, &place), field), &place);
    }
    let name = name.and_then(|names| names.into_iter().next()).unwrap_or_else(|| "a".into());
    let field = FieldName { convention: Convention::Unknown, ..field.with_generator(&name) };
    Ok(Value::Formula(Term::symbol(&name, Declared::Generator(field), place)))
}
