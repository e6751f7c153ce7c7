//! Which symbols of a formula are x, y and the field's generator.

use super::evaluate::Role;
use super::field_name::Convention;
use super::position::quoted;
use super::term::{Declared, Node, Symbol, Term};
use crate::error::{Error, Remedy, Result};

/// How the polynomial of a field's generator is known. Later ones are surer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It is one that hyperaut chose.
    Chosen,
    /// It is Conway's, but outside Lübeck's table.
    Computed,
    /// It is Conway's, from that table.
    Table,
    Given,
}

/// What is known of the generator of the field that a text is read in.
#[derive(Clone, Copy, Debug)]
pub struct Generator<'a> {
    /// The degree of the field; with 1 there is no generator.
    pub degree: usize,
    /// A name that it has besides `a`.
    pub name: Option<&'a str>,
    pub convention: Convention,
    pub certainty: Certainty,
}

impl Generator<'_> {
    /// Whether a plain `a` has a meaning.
    pub fn is_known(&self) -> bool {
        self.is_known_under(Convention::Own)
    }

    fn is_known_under(&self, convention: Convention) -> bool {
        self.certainty
            >= match convention.max(self.convention) {
                Convention::Own => Certainty::Computed,
                Convention::Table => Certainty::Table,
                Convention::Unknown => Certainty::Given,
            }
    }

    /// Refuses to guess the polynomial of a generator that a text uses under this convention.
    fn ensure_known(&self, name: &str, convention: Convention) -> Result<()> {
        let why = match convention.max(self.convention) {
            _ if self.is_known_under(convention) => return Ok(()),
            Convention::Own => "the Conway polynomial of this field is not known",
            Convention::Table => {
                "this field is outside Lübeck's table of Conway polynomials, where each system chooses its own"
            }
            Convention::Unknown => "a generator of that name or origin is hardly ever a root of Conway's polynomial",
        };
        let message = format!("the generator {} needs its minimal polynomial, the modulus: {why}", quoted(name));
        Err(Error::input(message).with_remedy(Remedy::Modulus))
    }

    /// The convention that an undeclared name for the generator follows, if it is such a name.
    fn convention_of(&self, name: &str) -> Option<Convention> {
        match name {
            _ if self.degree == 1 => None,
            "a" | "α" => Some(Convention::Own),
            _ if self.name == Some(name) || (self.name == Some("i") && name == "I") => Some(Convention::Own),
            "i" => Some(Convention::Unknown).filter(|_| self.certainty != Certainty::Given),
            "zeta" if self.name.is_some_and(|own| own.starts_with("zeta")) => Some(Convention::Own),
            // Sage calls a generator without a name z2, z3, …, and Magma calls it $.1 or F.1.
            _ if name.ends_with(".1") || name == format!("z{}", self.degree) => Some(Convention::Table),
            _ => None,
        }
    }
}

/// The role of each symbol in some terms.
pub struct Roles<'a>(Vec<(&'a Symbol, Role)>);

/// A symbol that has no role yet, its degree, and its first use.
type Open<'a> = (&'a Symbol, u64, &'a Term);

fn is_same(a: &Symbol, b: &Symbol) -> bool {
    a.name == b.name && a.is_declared_generator() == b.is_declared_generator()
}

/// No sensible text has more, and each costs a pass over the tree.
const MOST_SYMBOLS: usize = 8;

impl<'a> Roles<'a> {
    pub fn role_of(&self, symbol: &Symbol) -> Role {
        self.0.iter().find(|(known, _)| is_same(known, symbol)).expect("every symbol has a role").1
    }

    pub fn has_y(&self) -> bool {
        self.name_of(Role::Y).is_some()
    }

    pub fn name_of(&self, role: Role) -> Option<&str> {
        self.0.iter().find(|(_, own)| *own == role).map(|(symbol, _)| &*symbol.name)
    }

    /// For an element of the field.
    pub fn of_constant(term: &'a Term, generator: Generator<'_>) -> Result<Self> {
        let mut roles = Self(Vec::new());
        let open = roles.take_generator(symbols(&[term]), generator)?;
        open.first().map_or(Ok(roles), |(symbol, _, first)| Err(unknown_symbol(symbol, first)))
    }

    /// The names of the parameters, in the order of their roles.
    pub fn letters(&self) -> Vec<&'a str> {
        self.0.iter().filter(|(_, role)| matches!(role, Role::Letter(_))).map(|(symbol, _)| &*symbol.name).collect()
    }

    /// For a family in x and y. Its parameters are those that are `named`, or else all its other letters, in alphabetical order.
    /// `None` if it has no x.
    pub fn of_family(terms: &[&'a Term], named: Option<&str>, generator: Generator<'_>) -> Result<Option<Self>> {
        let (mut roles, mut open) = (Self(Vec::new()), symbols(terms));
        for (number, name) in named.into_iter().flat_map(|list| list.split(',')).map(str::trim).enumerate() {
            let refusal = |why: &str| Error::input(format!("the parameter {} {why}", quoted(name)));
            let place = open
                .iter()
                .position(|(symbol, ..)| &*symbol.name == name)
                .ok_or_else(|| refusal("does not occur in the curve, or is named twice"))?;
            if ["x", "y"].contains(&name) || generator.convention_of(name).is_some() {
                return Err(refusal("has another meaning here"));
            }
            roles.0.push((open.remove(place).0, Role::Letter(number)));
        }
        let has_list = has_list(terms);
        if named.is_none() && !has_list && open.iter().all(|(symbol, ..)| !["x", "X"].contains(&&*symbol.name)) {
            return Ok(None);
        }
        let mut open = roles.take_generator(open, generator)?;
        open.sort_by_key(|(symbol, ..)| {
            (symbol.name.trim_end_matches(char::is_numeric), symbol.name.len(), &symbol.name)
        });
        for (symbol, _, first) in open {
            let role = match &*symbol.name {
                "x" | "X" if roles.name_of(Role::X).is_none() => Role::X,
                "y" | "Y" if !roles.has_y() => Role::Y,
                // These are hardly meant as parameters.
                "i" | "I" | "X" | "Y" | "x" | "y" => return Err(unknown_symbol(symbol, first)),
                _ if named.is_some() => return Err(unknown_symbol(symbol, first)),
                _ => Role::Letter(roles.letters().len()),
            };
            roles.0.push((symbol, role));
        }
        Ok(Some(roles))
    }

    /// For f and h, or an equation. Names decide where they can; else y is the symbol of degree 2, and
    /// x the one of high degree. A `z` that makes the equation homogeneous is 1.
    pub fn of_curve(terms: &[&'a Term], is_equation: bool, generator: Generator<'_>) -> Result<Self> {
        let mut roles = Self(Vec::new());
        let mut open = symbols(terms);
        let variable = namesake_variable(&open, terms, generator)?.map(|i| open.remove(i));
        open = roles.take_generator(open, generator)?;
        // GP reduces its variable modulo the modulus wherever it stands.
        let is_in_modulus = |name: &str| {
            roles.0.iter().any(|(root, _)| root.declared_as == Declared::RootOfModulus && root.name == name)
        };
        if let Some((symbol, _, first)) = open.iter().find(|(symbol, ..)| is_in_modulus(&symbol.name)) {
            return Err(first
                .place()
                .error(format!("{} is both a variable of the curve and that of a modulus", quoted(&symbol.name))));
        }
        open.extend(variable);

        let mut take = |role: Role, wanted: &dyn Fn(&str, u64) -> bool| {
            let is_taken = roles.0.iter().any(|(_, taken)| *taken == role);
            if let Some(i) = open.iter().position(|(symbol, degree, _)| !is_taken && wanted(&symbol.name, *degree)) {
                roles.0.push((open.remove(i).0, role));
            }
        };
        take(Role::Y, &|name, degree| ["y", "Y"].contains(&name) && degree <= 2);
        take(Role::Y, &|_, degree| is_equation && degree == 2);
        take(Role::X, &|name, _| ["x", "X"].contains(&name));
        // Next to a list of coefficients, which is in x, a letter that is not declared is no second name for it.
        let has_list = has_list(terms);
        take(Role::X, &|_, degree| degree > 2 && !has_list);
        take(Role::X, &|name, _| !has_list && !["a", "α"].contains(&name));
        take(Role::Y, &|name, _| ["y", "Y"].contains(&name));
        match open[..] {
            [] => {}
            [(symbol, ..)] if has_list && matches!(symbol.declared_as, Declared::Variable(_)) => {
                roles.0.push((symbol, Role::X))
            }
            [(symbol, ..)] if ["z", "Z"].contains(&&*symbol.name) && roles.is_homogeneous(terms) => {
                roles.0.push((symbol, Role::One))
            }
            [(symbol, _, first)] if roles.name_of(Role::X).is_some() && !["i", "I"].contains(&&*symbol.name) => {
                return Err(unknown_symbol(symbol, first).with_remedy(Remedy::Family));
            }
            [(symbol, _, first), ..] => return Err(unknown_symbol(symbol, first)),
        }
        Ok(roles)
    }

    /// Gives the generator its role, and returns the other symbols.
    fn take_generator(&mut self, symbols: Vec<Open<'a>>, generator: Generator<'_>) -> Result<Vec<Open<'a>>> {
        let mut others = Vec::new();
        for (symbol, degree, first) in symbols {
            let convention = match &symbol.declared_as {
                Declared::Generator(field) if generator.degree > 1 => Some(field.convention),
                Declared::RootOfModulus if generator.degree > 1 => Some(Convention::Own),
                Declared::Generator(_) | Declared::RootOfModulus => {
                    return Err(first.place().error("a prime field has no generator"));
                }
                Declared::Variable(_) => None,
                Declared::Nothing => generator.convention_of(&symbol.name),
            };
            match (convention, self.0.iter().find(|(_, role)| *role == Role::Generator)) {
                (None, _) => others.push((symbol, degree, first)),
                // Two undeclared letters are hardly meant to be one element.
                (Some(_), Some((other, _)))
                    if symbol.name != other.name
                        && (symbol.declared_as == Declared::Nothing || other.declared_as == Declared::Nothing) =>
                {
                    let [one, other] = [symbol, other].map(|symbol| quoted(&symbol.name));
                    return Err(first.place().error(format!("{one} and {other} cannot both be the field's generator")));
                }
                (Some(convention), _) => {
                    generator.ensure_known(&symbol.name, convention)?;
                    self.0.push((symbol, Role::Generator));
                }
            }
        }
        Ok(others)
    }

    /// In the plane, or in the weighted plane where y has half the degree.
    fn is_homogeneous(&self, terms: &[&Term]) -> bool {
        let [term] = terms else { return false };
        let range = |y_weight| {
            let weight = |symbol: &Symbol| match self.0.iter().find(|(known, _)| is_same(known, symbol)) {
                Some((_, Role::Y)) => y_weight,
                Some((_, Role::Generator)) => 0,
                _ => 1,
            };
            term.degrees(&weight, 1)
        };
        self.has_y() && [range(1), range(range(0)[1] / 2)].iter().any(|[low, high]| low == high)
    }
}

fn has_list(terms: &[&Term]) -> bool {
    terms.iter().flat_map(|term| term.descendants()).any(|term| matches!(term.node(), Node::Coefficients(..)))
}

fn symbols<'a>(terms: &[&'a Term]) -> Vec<Open<'a>> {
    let mut found: Vec<Open<'a>> = Vec::new();
    for (symbol, first) in
        terms.iter().flat_map(|term| term.descendants()).filter_map(|term| Some((term.as_symbol()?, term)))
    {
        if found.len() < MOST_SYMBOLS && found.iter().all(|(known, ..)| !is_same(known, symbol)) {
            let degree = |term: &&Term| term.degrees(&|other| u64::from(is_same(other, symbol)), 0)[1];
            found.push((symbol, terms.iter().map(degree).fold(0, u64::max), first));
        }
    }
    found
}

/// The symbol that has the generator's name but must be the curve's variable, as there is no other.
///
/// Magma prints both as `$.1`, and Sage lets both be `x`. A coefficient is then a polynomial of degree
/// below that of the field in the same letter, so only a text that has no such part can be read.
fn namesake_variable(symbols: &[Open<'_>], terms: &[&Term], generator: Generator<'_>) -> Result<Option<usize>> {
    let is_namesake = |symbol: &Symbol| {
        symbol.declared_as == Declared::Nothing
            && !["a", "α"].contains(&&*symbol.name)
            && generator.convention_of(&symbol.name).is_some()
    };
    let is_other_variable = |(symbol, ..): &Open<'_>| {
        !is_namesake(symbol) && !symbol.is_declared_generator() && !["y", "Y", "a", "α"].contains(&&*symbol.name)
    };
    let parts = || terms.iter().flat_map(|term| term.descendants());
    let has_variable = symbols.iter().any(is_other_variable) || has_list(terms);
    let Some(index) = symbols.iter().position(|(symbol, ..)| is_namesake(symbol)).filter(|_| !has_variable) else {
        return Ok(None);
    };
    let (symbol, _, first) = symbols[index];
    // If `a` is there too, that is the generator.
    if symbols.iter().any(|(other, ..)| other.name == "a") {
        return Ok(Some(index));
    }
    let is_symbol = |term: &Term| term.as_symbol().is_some_and(|other| is_same(other, symbol));
    let uses = parts().filter(|term| is_symbol(term)).count();
    let high_powers = parts()
        .filter(|term| matches!(term.node(), Node::Power(base, n) if is_symbol(base) && *n >= generator.degree.into()));
    // Magma writes the elements of a small field as powers of the generator, of any size.
    let holds_symbol = |(_, factor): &&(bool, Term)| factor.descendants().any(is_symbol);
    let has_product = parts()
        .any(|term| matches!(term.node(), Node::Product(factors) if factors.iter().filter(holds_symbol).count() > 1));
    if high_powers.count() < uses || has_product || symbol.name.ends_with(".1") {
        let message = format!(
            "{} could be the curve's variable or the field's generator; give one of them another name",
            quoted(&symbol.name)
        );
        return Err(first.place().error(message));
    }
    Ok(Some(index))
}

fn unknown_symbol(symbol: &Symbol, first: &Term) -> Error {
    let hint = match &*symbol.name {
        "a" | "α" => " (only an extension field has a generator)",
        "i" | "I" => " (the field must have it as its generator, as Q(i) does)",
        _ => "",
    };
    first.place().error(format!("unknown symbol {}{hint}", quoted(&symbol.name)))
}
