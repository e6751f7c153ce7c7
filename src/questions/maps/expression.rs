//! Polynomials in a few named roots, and the equations of those roots.

use std::fmt;

use crate::algebra::number::Tower;
use crate::algebra::{Field as _, Formula, Ring as _, Terms};
use crate::curves::presentation::{RootField, order_of_first_root};
use crate::reading::{Element, Field};

/// The names of the roots in short maps and short normal forms.
pub const ROOTS: &[&str] = &["r1", "r2", "r3"];
/// The names of the square roots in a normal form over the field of definition.
pub const SQUARE_ROOTS: &[&str] = &["w", "v"];

/// A polynomial in a few roots, with coefficients in a [`Field`]. It displays as text that GP, Sage and Magma read, such
/// as `(r1^2 + 1)/2`.
#[derive(Clone, PartialEq, Eq, Hash, derive_more::Debug, derive_more::Display)]
#[debug("{self}")]
#[display("{}", self.formula())]
pub struct Expression {
    field: Field,
    letters: &'static [&'static str],
    terms: Terms,
}

impl Expression {
    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The names that the roots have in print, in their order. Not all of them need occur.
    pub fn letters(&self) -> &[&str] {
        self.letters
    }

    /// The terms that are not zero, the highest first: an exponent for each letter, and the coefficient.
    pub fn terms(&self) -> Vec<(Vec<usize>, Element)> {
        let exponents = |own: &[usize]| (0..self.letters.len()).map(|i| own.get(i).copied().unwrap_or(0)).collect();
        self.terms.0.iter().map(|(own, c)| (exponents(own), self.field.wrap_element(c.clone()))).collect()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.0.is_empty()
    }

    pub(crate) fn formula(&self) -> Formula {
        let (generator, k) = (self.field.generator_name(), self.field.arithmetic());
        if self.letters == ROOTS {
            self.terms.fraction(self.letters, generator, k)
        } else {
            self.terms.formula(self.letters, generator, k)
        }
    }

    /// The polynomial in `variable` that has these coefficients, from the constant term up.
    pub(crate) fn polynomial(coefficients: &[Self], variable: &str) -> Formula {
        Formula::polynomial(coefficients.iter().map(Self::formula).collect(), variable)
    }

    /// The sum Σ cᵢ·xᵢ, as a numerator with integer coefficients, and its denominator.
    pub(crate) fn combination(parts: &[(&Self, Formula)]) -> [Formula; 2] {
        let denominator = Terms::common_denominator(parts.iter().map(|(c, _)| &c.terms));
        let term = |(c, x): &(&Self, Formula)| {
            Self { terms: c.terms.times(&denominator, c.field.arithmetic()), ..(*c).clone() }.formula().times(x.clone())
        };
        [Formula::sum(parts.iter().map(term)), Formula::integer(denominator.numerator())]
    }
}

/// The equations of the roots r1, r2, … in a short map or a short normal form. Each is irreducible over the curve's
/// field and the roots before it, and what is claimed holds for every solution.
///
/// A map stands for all its solutions at once, which is printed as `where r^2 = 2`. But the root of a quotient over the closure is
/// [chosen](Self::chosen) once, for its equation and all its maps, which is printed as `for one r with r^2 = 2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Roots {
    field: Field,
    letters: &'static [&'static str],
    equations: Vec<Expression>,
    order_of_first: Option<usize>,
    chosen: usize,
}

/// How an equation is best said.
pub enum Condition {
    /// The two sides, as in r^3 = 5 or r^2 + r + 1 = 0.
    Equation([Formula; 2]),
    /// The first root is a primitive root of unity of this order.
    RootOfUnity(usize),
}

/// A cyclotomic polynomial with more terms than this is said in words.
const MOST_CYCLOTOMIC_TERMS: usize = 5;

impl Roots {
    /// From the coefficients of each monic polynomial.
    pub(crate) fn new(field: &Field, letters: &'static [&'static str], equations: Vec<Vec<Terms>>) -> Self {
        let cleared = |(letter, coefficients)| {
            let terms = Terms::of_polynomial(coefficients, letter);
            let terms = terms.times(&Terms::common_denominator([&terms]), field.arithmetic());
            Expression { field: field.clone(), letters, terms }
        };
        let equations = equations.into_iter().enumerate().map(cleared).collect();
        Self { field: field.clone(), letters, equations, order_of_first: None, chosen: 0 }
    }

    /// The first `count` roots of a tower over the field.
    pub(crate) fn of_tower(field: &Field, letters: &'static [&'static str], ring: &Tower, count: usize) -> Self {
        let equation = |i| ring.equation(i).coefficients().iter().map(|c| Terms::of_tower(c, ring)).collect();
        Self {
            order_of_first: order_of_first_root(ring),
            ..Self::new(field, letters, (0..count).map(equation).collect())
        }
    }

    /// Those of `named`. If `chosen` has a root, that is the first.
    pub(crate) fn of_field(field: &Field, named: &RootField, chosen: &RootField) -> Self {
        Self { chosen: usize::from(chosen.root().is_some()), ..Self::new(field, ROOTS, named.equations()) }
    }

    pub(crate) fn expression(&self, terms: Terms) -> Expression {
        Expression { field: self.field.clone(), letters: self.letters, terms }
    }

    /// For square roots: their squares.
    pub(crate) fn squares(&self) -> Vec<Expression> {
        let k = self.field.arithmetic();
        let square = |equation: &Expression| {
            let ((_, leading), lower) = equation.terms.0.split_first().expect("an equation is not zero");
            self.expression(Terms(
                lower.iter().map(|(powers, c)| (powers.clone(), k.neg(&k.div(c, leading)))).collect(),
            ))
        };
        self.equations.iter().map(square).collect()
    }

    /// How many of the roots, from the first on, take one value and not each in turn. It is 0 or 1.
    pub fn chosen(&self) -> usize {
        self.chosen
    }

    pub(crate) fn field(&self) -> &Field {
        &self.field
    }

    pub(crate) fn first_letter(&self) -> &str {
        self.letters[0]
    }

    pub(crate) fn chosen_letters(&self) -> &[&str] {
        &self.letters[..self.chosen]
    }

    /// What follows a formula in these roots, after `gap`. `said` has the text of each equation, and `letter` that of the first root.
    pub(crate) fn clauses(&self, said: &[String], letter: &str, gap: &str) -> String {
        let (chosen, others) = said.split_at(self.chosen);
        let chosen = chosen.iter().map(|equation| format!("{gap}for one {letter} with {equation}"));
        chosen.chain((!others.is_empty()).then(|| format!("{gap}where {}", others.join(", ")))).collect()
    }

    /// The polynomial of each root in turn, without denominators. There are at most three, and none if all is rational.
    pub fn equations(&self) -> &[Expression] {
        &self.equations
    }

    pub(crate) fn conditions(&self) -> Vec<Condition> {
        let condition = |(letter, equation): (usize, &Expression)| {
            let (terms, k) = (&equation.terms.0, equation.field.arithmetic());
            let is_long = terms.len() > MOST_CYCLOTOMIC_TERMS;
            if let Some(order) = self.order_of_first.filter(|_| letter == 0 && is_long && k.degree() == 1) {
                return Condition::RootOfUnity(order);
            }
            let side = |terms: Terms| Expression { terms, ..equation.clone() }.formula();
            let is_radical = terms[1..].iter().all(|(exponents, _)| exponents[letter] == 0);
            let (left, right) = terms.split_at(if is_radical { 1 } else { terms.len() });
            let minus_one = crate::algebra::Number::integer(-1);
            Condition::Equation([side(Terms(left.to_vec())), side(Terms(right.to_vec()).times(&minus_one, k))])
        };
        self.equations.iter().enumerate().map(condition).collect()
    }
}

/// As it follows a map, with a space in front: ` where r1^3 - 5 = 0, r2^2 - 5 = 0`.
impl fmt::Display for Roots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let said = Vec::from_iter(self.equations.iter().map(|equation| format!("{equation} = 0")));
        f.write_str(&self.clauses(&said, ROOTS[0], " "))
    }
}
