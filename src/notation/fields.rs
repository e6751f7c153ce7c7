//! The constructors of fields and rings in Sage, Magma, GP, GAP and Oscar.

use dashu_int::IBig;

use super::arguments::{Arguments, Function};
use super::curve_text::{field_of, with_modulus};
use super::field_name::{Convention, FieldName};
use super::place::Place;
use super::term::{Declared, ListOrder, Node, Term};
use super::value::Value;
use crate::algebra::number::{cyclotomic_polynomial, totient};
use crate::algebra::{Field, Poly};
use crate::error::Result;

pub fn constructor(name: &str) -> Option<Function> {
    Some(match name {
        "GF" | "gf" | "FiniteField" | "GaloisField" | "finite_field" | "FF" | "F" => finite_field,
        "Zmod" | "Integers" | "IntegerModRing" | "IntegerRing" | "ResidueClassRing" => {
            |arguments| match arguments.term(&[]) {
                Ok(n) => FieldName::modulo(&n.integer()?)?.with_degree(1).map(Value::Field),
                Err(_) => Ok(Value::Field(FieldName::rationals())),
            }
        }
        "Rationals" | "RationalField" | "rational_field" => |_| Ok(Value::Field(FieldName::rationals())),
        "NumberField" | "number_field" | "nfinit" => |arguments| {
            arguments.values.insert(0, Value::Field(FieldName::rationals()));
            extension(arguments)
        },
        "QuadraticField" | "quadratic_field" => |arguments| {
            let names = arguments.names()?;
            Ok(Value::Field(named(quadratic_field(&arguments.term(&[])?.integer()?)?, &names)))
        },
        "CyclotomicField" | "cyclotomic_field" | "CF" => |arguments| {
            let names = arguments.names()?;
            Ok(Value::Field(named(cyclotomic_field(&arguments.term(&[])?.integer()?, &arguments.place)?, &names)))
        },
        "PolynomialRing" | "polynomial_ring" | "PolynomialAlgebra" => ring,
        "polygen" | "Indeterminate" => {
            |arguments| ring(arguments)?.first_generator(&arguments.place).map(Value::Formula)
        }
        "ffgen" => gp_generator,
        _ => return None,
    })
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
fn finite_field(arguments: &mut Arguments) -> Result<Value> {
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
            let base = field_of(&[modulus])?.filter(|base| !base.characteristic.is_zero());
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
    if let Some(own) = field_of(&[&modulus])? {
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

pub fn quadratic_field(d: &IBig) -> Result<FieldName> {
    let q = FieldName::rationals();
    let k = &q.prime_field();
    q.with_modulus(Poly::power_minus(2, vec![k.big_integer(d)], k))
}

/// Its generator is `zeta5` for n = 5, as in Sage.
pub fn cyclotomic_field(n: &IBig, place: &Place) -> Result<FieldName> {
    let n =
        u16::try_from(n).ok().filter(|n| *n > 0).ok_or_else(|| place.error("expected a small positive order"))?.into();
    let field = FieldName::rationals().with_degree(totient(n))?;
    if n <= 2 {
        return Ok(FieldName::rationals());
    }
    let k = &field.prime_field();
    FieldName { generator: Some(format!("zeta{n}")), ..field }
        .with_modulus(cyclotomic_polynomial(n).map(k, |c| c.clone().into()))
}

fn ring(arguments: &mut Arguments) -> Result<Value> {
    let mut names = arguments.names()?;
    let field = arguments.field()?;
    // The number of variables, or a name without quotes.
    if let Some(more) = arguments.next_if(|value| matches!(value, Value::Formula(_))) {
        names.extend(more.names().unwrap_or_default());
    }
    Ok(Value::Ring(field, names))
}

/// GP's ffgen(size or modulus, 'a). For a size, GP chooses the modulus in a way of its own.
fn gp_generator(arguments: &mut Arguments) -> Result<Value> {
    let place = arguments.place.clone();
    let name = if arguments.values.len() > 1 { arguments.values.pop().and_then(|name| name.names()) } else { None };
    let Value::Field(field) = finite_field(arguments)? else { unreachable!("that gives a field") };
    if field.degree == Some(1) {
        // The generator of a prime field is of use only as `ffgen(p)^0`.
        let k = field.prime_field();
        let is_zero = field.modulus.as_ref().is_none_or(|modulus| k.is_zero(&modulus.coefficient(0, &k)));
        let zero = Term::leaf(Node::Number(IBig::ZERO), place.clone());
        return if is_zero {
            Term::new(Node::In(zero, field), place).map(Value::Formula)
        } else {
            Err(place.error("expected a modulus of degree 2 or more"))
        };
    }
    let name = name.and_then(|names| names.into_iter().next()).unwrap_or_else(|| "a".into());
    let field = FieldName { convention: Convention::Unknown, ..field.with_generator(&name) };
    Ok(Value::Formula(Term::symbol(&name, Declared::Generator(field), place)))
}
