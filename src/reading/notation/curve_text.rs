//! A curve as a text gives it, and the field that it is read in.

use super::field_name::FieldName;
use super::naming::{Declaration, field_of_radicals};
use super::remarks::{Remarks, Topic};
use super::term::{ListOrder, Node, Term};
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Something that vanishes on the curve.
    Equation,
    /// The f of y² = f, which may have a denominator.
    RightSide,
    /// f, and perhaps h.
    Polynomials,
}

/// Where a pair of polynomials stood, if nothing said that it is [f, h].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// By itself. Published lists have both orders.
    Pair,
    /// It was assigned to a name, as a list of curves is.
    ListOfTwo,
}

#[derive(Clone, Debug)]
pub struct CurveText {
    /// f; or, if it holds y, a polynomial that vanishes on the curve.
    pub main: Term,
    pub kind: Kind,
    pub h: Option<Term>,
    pub doubt: Option<Doubt>,
    /// What the text says of the field, and the genus that it claims.
    pub named: Declaration,
    pub genus: Option<usize>,
    /// What the text that was skipped may say of it.
    pub remarks: Remarks,
    /// A second curve over the same field.
    pub other: Option<Box<Result<Self>>>,
}

impl CurveText {
    pub fn new(main: Term, kind: Kind, h: Option<Term>) -> Result<Self> {
        let named = Declaration::of_terms(std::iter::once(&main).chain(&h))?;
        Ok(Self { main, kind, h, doubt: None, named, genus: None, remarks: Remarks::default(), other: None })
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.main).chain(&self.h)
    }

    /// Whether the two are made of the same values.
    pub fn is_same(&self, other: &Self) -> bool {
        self.named.field == other.named.field && self.terms().map(Term::address).eq(other.terms().map(Term::address))
    }

    /// With an h that was given by itself. Two lists of coefficients then make a pair.
    pub fn with_h(mut self, h: Self) -> Result<Self> {
        if self.h.is_some() || h.h.is_some() || h.kind == Kind::Equation {
            return Err(Error::input("h is given by itself, so the curve must be f alone, and h one polynomial"));
        }
        let in_pair = |term: &Term| match term.node() {
            Node::Coefficients(items, ListOrder::Unstated) => {
                Term::new(Node::Coefficients(items.clone(), ListOrder::InPair), term.place().clone())
            }
            _ => Ok(term.clone()),
        };
        self.remarks.extend(&h.remarks);
        h.named
            .field
            .iter()
            .try_fold(Self { main: in_pair(&self.main)?, h: Some(in_pair(&h.main)?), ..self }, Self::over)
    }

    /// With more that the text says of the field.
    pub fn over(mut self, field: &FieldName) -> Result<Self> {
        self.named.add_field(field).map(|()| self)
    }

    /// What is given beside the text, with what that adds. If neither names a field, a radical may.
    ///
    /// It refuses a curve about which skipped text may say more, unless the options settle that topic.
    pub fn field(&self, given: &Declaration, is_settled: &dyn Fn(Topic) -> bool) -> Result<FieldName> {
        let texts = Vec::from_iter(std::iter::once(self).chain(self.other.as_deref().into_iter().flatten()));
        let mut named = self.named.clone();
        for other in &texts[1..] {
            other.named.field.iter().try_for_each(|field| named.add_field(field))?;
            named.moduli.extend_from_slice(&other.named.moduli);
        }
        let field = given.joined(&named)?.whole_field()?;
        let finite_degree = Some(field.degree.unwrap_or(1)).filter(|_| !field.characteristic.is_zero());
        let is_open = |text: &Self, topic| match topic {
            Topic::Field => named.is_empty(),
            Topic::OtherRows => named.is_empty() && given.field.is_none(),
            Topic::Degree => finite_degree == Some(1),
            Topic::Modulus => finite_degree > Some(1) && !named.has_modulus(),
            Topic::Shape => text.kind == Kind::RightSide && text.h.is_none(),
            Topic::H => true,
        };
        texts
            .iter()
            .try_for_each(|text| text.remarks.ensure_settled(|topic| is_settled(topic) || !is_open(text, topic)))?;
        let terms = Vec::from_iter(texts.iter().flat_map(|text| text.terms()));
        Ok(if given.is_empty() && field.is_rational() { field_of_radicals(&terms)?.unwrap_or(field) } else { field })
    }
}
