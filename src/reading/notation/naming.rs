//! What a text says of its field, and how that is put together with what others say.

use super::evaluate::{Evaluator, Role};
use super::field_name::FieldName;
use super::position::quoted;
use super::term::{Declared, Node, Symbol, Term};
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub field: Option<FieldName>,
    /// Those that are given by themselves, for whichever field it turns out to be.
    pub moduli: Vec<Term>,
}

impl Declaration {
    pub fn of(field: FieldName) -> Self {
        Self { field: Some(field), moduli: Vec::new() }
    }

    /// By the symbols, the coercions and the residues in some terms.
    pub fn of_terms<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Result<Self> {
        let mut named = Self::default();
        for term in terms.into_iter().flat_map(Term::descendants) {
            match term.node() {
                Node::In(_, own)
                | Node::Symbol(Symbol { declared_as: Declared::Variable(own) | Declared::Generator(own), .. }) => {
                    named.add_field(own)?;
                }
                Node::Residue(_, modulus) if named.moduli.is_empty() => named.moduli.push(modulus.clone()),
                _ => {}
            }
        }
        Ok(named)
    }

    pub fn is_empty(&self) -> bool {
        self.field.is_none() && self.moduli.is_empty()
    }

    pub fn has_modulus(&self) -> bool {
        !self.moduli.is_empty() || self.field.as_ref().is_some_and(|field| field.modulus.is_some())
    }

    /// That of one more part of a formula, which may be a subfield.
    pub fn add_field(&mut self, field: &FieldName) -> Result<()> {
        if self.field.as_ref() != Some(field) {
            self.field = Some(self.field.as_ref().map_or_else(|| Ok(field.clone()), |own| own.joined(field))?);
        }
        Ok(())
    }

    /// With what another text says of the same field.
    pub fn joined(&self, other: &Self) -> Result<Self> {
        let field = match (&self.field, &other.field) {
            (Some(own), Some(theirs)) => Some(own.agreed_with(theirs)?),
            (own, theirs) => own.clone().or_else(|| theirs.clone()),
        };
        Ok(Self { field, moduli: [&self.moduli[..], &other.moduli].concat() })
    }

    /// It is Q unless another is named.
    pub fn whole_field(&self) -> Result<FieldName> {
        self.moduli.iter().try_fold(self.field.clone().unwrap_or_else(FieldName::rationals), with_modulus)
    }
}

/// The field that a radical or a root of unity in some terms names. Of several radicals it is the first of the highest index; the
/// others must lie in its field.
pub fn field_of_radicals(terms: &[&Term]) -> Result<Option<FieldName>> {
    let parts = || terms.iter().flat_map(|term| term.descendants());
    let radicals = parts().filter_map(Term::irrational_root);
    let undeclared = || parts().filter_map(|term| Some((term, term.undeclared_name()?)));
    let order = undeclared().find_map(|(_, name)| name.strip_prefix("zeta")?.parse().ok());
    let field = match (order, radicals.min_by_key(|(_, index)| std::cmp::Reverse(*index))) {
        (Some(order), _) => FieldName::cyclotomic(&order)?,
        (None, Some((n, index))) => FieldName::of_root(n, index)?,
        (None, None) => return Ok(None),
    };
    // The answer calls the radical `a`, and the text does not.
    let is_numbered = |name: &str| name.starts_with(['$', 'z']) && name.ends_with(char::is_numeric);
    let generator =
        undeclared().find(|(_, name)| ["a", "α"].contains(name) || is_numbered(name) && !name.starts_with("zeta"));
    generator.map_or(Ok(Some(field)), |(letter, _)| Err(unknown_letter(letter)))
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
