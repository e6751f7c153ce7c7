//! A curve as a text gives it, and the field that the text names.

use super::evaluate::{Evaluator, Role};
use super::field_name::FieldName;
use super::place::quoted;
use super::remarks::{Remarks, Topic};
use super::term::{Declared, ListOrder, Node, Symbol, Term};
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
    /// What the text says of the field.
    pub field: Option<FieldName>,
    /// A modulus that was declared by itself, for whichever field the curve is read in.
    pub modulus: Option<Term>,
    /// The genus that the text claims.
    pub genus: Option<usize>,
    /// What the text that was skipped may say of it.
    pub remarks: Remarks,
    /// What of the text was passed over.
    pub note: Option<String>,
}

impl CurveText {
    pub fn new(main: Term, kind: Kind, h: Option<Term>) -> Result<Self> {
        let field = field_of(&std::iter::once(&main).chain(&h).collect::<Vec<_>>())?;
        Ok(Self {
            main,
            kind,
            h,
            doubt: None,
            field,
            modulus: None,
            genus: None,
            remarks: Remarks::default(),
            note: None,
        })
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        std::iter::once(&self.main).chain(&self.h)
    }

    /// Whether the two are made of the same values.
    pub fn is_same(&self, other: &Self) -> bool {
        self.field == other.field
            && self.h.is_some() == other.h.is_some()
            && self.terms().zip(other.terms()).all(|(a, b)| a.is_same(b))
    }

    /// With an h that was given by itself. Two lists of coefficients then make a pair.
    pub fn with_h(self, h: Self) -> Result<Self> {
        if self.h.is_some() || h.h.is_some() || h.kind == Kind::Equation {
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
        field_with(given, self.field.as_ref(), self.modulus.as_ref(), &Vec::from_iter(self.terms()))
    }

    /// Refuses a curve about which skipped text may say what neither its own text nor the given field does.
    pub fn ensure_settled(&self, given: Option<&FieldName>, heading: Option<&FieldName>) -> Result<()> {
        let field = self.field_with(given)?;
        let finite = field.as_ref().or(heading).filter(|field| !field.characteristic.is_zero());
        self.remarks.ensure_settled(|topic| match topic {
            Topic::Field => field.is_none(),
            Topic::Degree => finite.is_some_and(|field| field.degree.unwrap_or(1) == 1),
            Topic::Modulus => finite.is_some_and(|field| field.degree > Some(1) && field.modulus.is_none()),
            Topic::Shape => self.kind == Kind::RightSide && self.h.is_none(),
            Topic::H => true,
        })
    }

    pub fn names_modulus(&self) -> bool {
        self.modulus.is_some() || self.field.as_ref().is_some_and(|field| field.modulus.is_some())
    }
}

/// What was given beside a text, with what the text adds: by naming a field or a modulus, or by a residue in its terms.
pub fn field_with(
    given: Option<&FieldName>,
    named: Option<&FieldName>,
    modulus: Option<&Term>,
    terms: &[&Term],
) -> Result<Option<FieldName>> {
    let parts = terms.iter().flat_map(|term| term.descendants());
    let mut residues =
        parts.filter_map(|term| if let Node::Residue(_, modulus) = term.node() { Some(modulus) } else { None });
    let field = match (given, named) {
        (Some(given), Some(named)) => Some(given.agreed_with(named)?),
        (given, named) => given.or(named).cloned(),
    };
    match modulus.or_else(|| residues.next()) {
        Some(modulus) => with_modulus(field.unwrap_or_else(FieldName::rationals), modulus).map(Some),
        None => Ok(field),
    }
}

/// The field that a radical or a root of unity in some terms names, where nothing else names one. Of several
/// radicals it is the first of the highest index; the others must lie in its field.
pub fn field_of_radicals(terms: &[&Term]) -> Result<Option<FieldName>> {
    let parts = || terms.iter().flat_map(|term| term.descendants());
    let mut radicals: Vec<_> = parts()
        .filter_map(|term| if let Node::Root(n, index) = term.node() { Some((n, *index)) } else { None })
        .filter(|(n, index)| n.as_ubig().is_none_or(|n| n.nth_root(*index).pow(*index) != *n))
        .collect();
    radicals.reverse();
    let undeclared =
        || parts().filter(|term| term.as_symbol().is_some_and(|symbol| symbol.declared_as == Declared::Nothing));
    let order = undeclared().find_map(|term| term.as_symbol()?.name.strip_prefix("zeta")?.parse().ok());
    let field = match (order, radicals.into_iter().max_by_key(|(_, index)| *index)) {
        (Some(order), _) => FieldName::cyclotomic(&order)?,
        (None, Some((n, index))) => FieldName::of_root(n, index)?,
        (None, None) => return Ok(None),
    };
    // The answer calls the radical `a`, and the text does not.
    match undeclared().find(|term| {
        term.as_symbol().is_some_and(|symbol| {
            ["a", "α"].contains(&&*symbol.name)
                || symbol.name.starts_with(['$', 'z'])
                    && symbol.name.ends_with(char::is_numeric)
                    && !symbol.name.starts_with("zeta")
        })
    }) {
        Some(letter) => Err(unknown_letter(letter)),
        None => Ok(Some(field)),
    }
}

fn unknown_letter(term: &Term) -> Error {
    term.place().error(format!("unknown symbol {}", quoted(&term.first_name().unwrap_or_default())))
}

/// The field with this modulus, which is written in any one variable. Unless that is x, it names the generator.
pub fn with_modulus(field: FieldName, term: &Term) -> Result<FieldName> {
    let variable = term.symbols().next();
    let is_another = |part: &&Term| part.as_symbol().zip(variable).is_some_and(|(own, first)| own.name != first.name);
    if let Some(other) = term.descendants().find(is_another) {
        return Err(unknown_letter(other).about("the modulus"));
    }
    let k = &field.prime_field();
    let modulus = Evaluator::new(k, &|_| Role::X).polynomial(term).map_err(|fault| fault.about("the modulus"))?;
    let is_name = |symbol: &&Symbol| {
        matches!(symbol.declared_as, Declared::Nothing | Declared::RootOfModulus)
            && !["x", "X", "y", "Y", "$.1"].contains(&&*symbol.name)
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
