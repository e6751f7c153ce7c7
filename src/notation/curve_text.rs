//! A curve as a text gives it, and its polynomials once the field is settled.

use super::evaluate::{Bivariate, Evaluator, Role};
use super::field_name::FieldName;
use super::place::quoted;
use super::roles::{Generator, Roles};
use super::term::{CoefficientOrder, Declared, ListOrder, Node, Symbol, Term};
use crate::algebra::{AnyElem, AnyField, Field, Poly};
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub struct CurveText {
    /// f; or, if it holds y, a polynomial that vanishes on the curve.
    pub main: Term,
    pub is_equation: bool,
    pub h: Option<Term>,
    /// What the text says of the field.
    pub field: Option<FieldName>,
    /// A modulus that was declared by itself, for whichever field the curve is read in.
    pub modulus: Option<Term>,
    /// The genus that the text claims.
    pub genus: Option<usize>,
}

/// The field that a text is read in, and what the text may leave unsaid.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub k: &'a AnyField,
    pub generator: Generator<'a>,
    pub order: Option<CoefficientOrder>,
}

impl CurveText {
    pub fn new(main: Term, is_equation: bool, h: Option<Term>) -> Result<Self> {
        let field = field_of(&std::iter::once(&main).chain(&h).collect::<Vec<_>>())?;
        Ok(Self { main, is_equation, h, field, modulus: None, genus: None })
    }

    /// With an h that was given by itself. Two lists of coefficients then make a pair.
    pub fn with_h(self, h: Self) -> Result<Self> {
        if self.h.is_some() || h.h.is_some() || h.is_equation {
            return Err(Error::input("h is given by itself, so the curve must be f alone, and h one polynomial"));
        }
        let in_pair = |term: &Term| match term.node() {
            Node::Coefficients(items, ListOrder::Unstated) => {
                Term::new(Node::Coefficients(items.clone(), ListOrder::InPair), term.place().clone())
            }
            _ => Ok(term.clone()),
        };
        h.field.iter().try_fold(Self { main: in_pair(&self.main)?, h: Some(in_pair(&h.main)?), ..self }, Self::over)
    }

    /// With more that the text says of the field.
    pub fn over(self, field: &FieldName) -> Result<Self> {
        let field = self.field.as_ref().map_or_else(|| Ok(field.clone()), |own| own.joined(field))?;
        Ok(Self { field: Some(field), ..self })
    }

    /// The field that the curve is to be read in: what was given beside the text, with what the text adds.
    pub fn field_with(&self, given: Option<&FieldName>) -> Result<Option<FieldName>> {
        let parts = std::iter::once(&self.main).chain(&self.h).flat_map(Term::descendants);
        let mut residues =
            parts.filter_map(|term| if let Node::Residue(_, modulus) = term.node() { Some(modulus) } else { None });
        let field = match (given, &self.field) {
            (Some(given), Some(named)) => Some(given.agreed_with(named)?),
            (given, named) => given.or(named.as_ref()).cloned(),
        };
        match self.modulus.as_ref().or_else(|| residues.next()) {
            Some(modulus) => with_modulus(field.unwrap_or_else(FieldName::rationals), modulus).map(Some),
            None => Ok(field),
        }
    }

    pub fn names_modulus(&self) -> bool {
        self.modulus.is_some() || self.field.as_ref().is_some_and(|field| field.modulus.is_some())
    }

    /// f and h of y² + h·y = f.
    pub fn polynomials(&self, reading: Reading<'_>) -> Result<[Poly<AnyField>; 2]> {
        let terms: Vec<_> = std::iter::once(&self.main).chain(&self.h).collect();
        let roles = Roles::of_curve(&terms, self.is_equation, reading.generator)?;
        let evaluator = Evaluator { k: reading.k, role_of: &|symbol| roles.role_of(symbol), order: reading.order };
        let h = self.h.as_ref().map(|h| evaluator.polynomial(h)).transpose()?;
        if !self.is_equation && (!roles.has_y() || h.is_some()) {
            return Ok([evaluator.polynomial(&self.main)?, h.unwrap_or_else(Poly::zero)]);
        }
        let [f, own_h] = solve_for_y(&evaluator.evaluate(&self.main)?, reading.k)?;
        if h.is_some_and(|h| h != own_h) {
            return Err(Error::input("h is given by itself, and the equation has another"));
        }
        Ok([f, own_h])
    }
}

/// An element, as a polynomial in the generator.
pub fn element(term: &Term, reading: Reading<'_>) -> Result<AnyElem> {
    let roles = Roles::of_constant(term, reading.generator)?;
    let f = Evaluator { k: reading.k, role_of: &|symbol| roles.role_of(symbol), order: None }.polynomial(term)?;
    if f.degree() > 0 {
        Err(term.place().error("expected an element of the field"))
    } else {
        Ok(f.coefficient(0, reading.k))
    }
}

/// The field with this modulus, which is written in any one variable. Unless that is x, it names the generator.
pub fn with_modulus(field: FieldName, term: &Term) -> Result<FieldName> {
    let mut symbols = term.descendants().filter_map(|term| Some((term.as_symbol()?, term)));
    let variable = symbols.next().map(|(symbol, _)| symbol);
    if let Some((other, place)) =
        symbols.find(|(other, _)| variable.is_some_and(|variable| other.name != variable.name))
    {
        return Err(place.place().error(format!("unknown symbol {} in the modulus", quoted(&other.name))));
    }
    let k = &field.prime_field();
    let modulus = Evaluator { k, role_of: &|_| Role::X, order: None }
        .polynomial(term)
        .map_err(|fault| fault.about("the modulus"))?;
    let is_name = |symbol: &&Symbol| {
        symbol.declared_as == Declared::Nothing && !["x", "X", "y", "Y", "$.1"].contains(&&*symbol.name)
    };
    let generator = field.generator.clone().or_else(|| variable.filter(is_name).map(|symbol| symbol.name.clone()));
    FieldName { generator, ..field }.with_modulus(modulus.monic(k))
}

/// The field that the symbols and coercions in some terms lie in.
pub fn field_of(terms: &[&Term]) -> Result<Option<FieldName>> {
    let mut field: Option<FieldName> = None;
    for term in terms.iter().flat_map(|term| term.descendants()) {
        if let Node::In(_, own)
        | Node::Symbol(Symbol { declared_as: Declared::Variable(own) | Declared::Generator(own), .. }) = term.node()
            && field.as_ref() != Some(own)
        {
            field = Some(field.map_or_else(|| Ok(own.clone()), |field| field.joined(own))?);
        }
    }
    Ok(field)
}

/// Divides c·y² + … by its constant c.
fn solve_for_y(equation: &Bivariate, k: &AnyField) -> Result<[Poly<AnyField>; 2]> {
    match &equation[..] {
        [f, h, c] if c.coefficients().len() == 1 => {
            let scale = k.inv(&c.leading(k));
            Ok([f.scale(&k.neg(&scale), k), h.scale(&scale, k)])
        }
        [_, _, c] if !c.is_zero() => Err(Error::input("the coefficient of y^2 must be a constant")),
        _ => Err(Error::input("the equation has no y^2 term in this field; it must be y^2 + h(x)*y = f(x)")),
    }
}
