//! A formula, and the ways to build one.

/// A sum of terms; the empty sum is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula(pub(super) Vec<Term>);

/// ± a product of factors; the empty product is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term {
    pub is_negative: bool,
    pub factors: Vec<Factor>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Factor {
    /// Digits or a name, to a positive power.
    Atom(String, usize),
    /// A formula in brackets, to a positive power.
    Bracket(Formula, usize),
    Quotient(Formula, Formula),
    /// A root of this degree.
    Radical(Formula, usize),
    /// A function's name and its arguments.
    Call(String, Vec<Formula>),
}

/// Whether an atom is digits, and no name.
pub(super) fn is_number(atom: &str) -> bool {
    atom.starts_with(|c: char| c.is_ascii_digit())
}

impl Formula {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self(vec![Term { is_negative: false, factors: Vec::new() }])
    }

    pub(super) fn of(factor: Factor) -> Self {
        Self(vec![Term { is_negative: false, factors: vec![factor] }])
    }

    /// An integer, from anything that prints as one.
    pub fn integer(n: impl ToString) -> Self {
        let mut digits = n.to_string();
        let is_negative = digits.starts_with('-');
        digits.drain(..usize::from(is_negative));
        match digits.as_str() {
            "0" => Self::zero(),
            "1" => Self(vec![Term { is_negative, factors: Vec::new() }]),
            _ => Self(vec![Term { is_negative, factors: vec![Factor::Atom(digits, 1)] }]),
        }
    }

    pub fn symbol(name: &str) -> Self {
        Self::of(Factor::Atom(name.to_owned(), 1))
    }

    pub fn call(function: &str, arguments: Vec<Self>) -> Self {
        Self::of(Factor::Call(function.to_owned(), arguments))
    }

    pub fn radical(self, degree: usize) -> Self {
        Self::of(Factor::Radical(self, degree))
    }

    /// `i`, or `zeta5`.
    pub fn root_of_unity(order: usize) -> Self {
        Self::symbol(&if order == 4 { "i".into() } else { format!("zeta{order}") })
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn polynomial(coefficients: Vec<Self>, variable: &str) -> Self {
        let terms = coefficients.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        Self::sum(terms.map(|(i, c)| c.times(Self::symbol(variable).pow(i))))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(&self.0[..], [Term { is_negative: false, factors }] if factors.is_empty())
    }

    /// The formula as one term, in brackets if it is a sum. It must not be zero.
    fn into_term(mut self) -> Term {
        match self.0.len() {
            1 => self.0.remove(0),
            _ => Term { is_negative: false, factors: vec![Factor::Bracket(self, 1)] },
        }
    }

    pub fn times(self, other: Self) -> Self {
        if self.is_zero() || other.is_one() {
            return self;
        } else if other.is_zero() || self.is_one() {
            return other;
        }
        let (mut left, right) = (self.into_term(), other.into_term());
        left.is_negative ^= right.is_negative;
        left.factors.extend(right.factors);
        Self(vec![left])
    }

    pub fn pow(mut self, exponent: usize) -> Self {
        if exponent == 0 {
            return Self::one();
        } else if exponent == 1 || self.is_one() {
            return self;
        }
        if let [Term { is_negative: false, factors }] = &mut self.0[..]
            && let [Factor::Atom(_, power)] = &mut factors[..]
        {
            *power *= exponent;
            return self;
        }
        Self::of(Factor::Bracket(self, exponent))
    }

    pub fn over(mut self, denominator: Self) -> Self {
        if denominator.is_one() || self.is_zero() {
            return self;
        }
        let is_negative = self.0.len() == 1 && std::mem::take(&mut self.0[0].is_negative);
        Self(vec![Term { is_negative, factors: vec![Factor::Quotient(self, denominator)] }])
    }

    /// With each name replaced by what `new_name` gives for it.
    pub fn renamed(mut self, new_name: &dyn Fn(&str) -> Option<String>) -> Self {
        for factor in self.0.iter_mut().flat_map(|term| &mut term.factors) {
            let parts = match factor {
                Factor::Atom(name, _) => {
                    *name = new_name(name).unwrap_or_else(|| std::mem::take(name));
                    Vec::new()
                }
                Factor::Bracket(inner, _) | Factor::Radical(inner, _) => vec![inner],
                Factor::Quotient(top, bottom) => vec![top, bottom],
                Factor::Call(_, arguments) => arguments.iter_mut().collect(),
            };
            parts.into_iter().for_each(|part| *part = std::mem::take(part).renamed(new_name));
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_stand_where_they_are_needed() {
        let linear = |c, d| Formula::polynomial(vec![Formula::integer(d), Formula::integer(c)], "x");
        let quotient = linear(-3, 0).over(linear(2, 0));
        assert_eq!(quotient.to_string(), "-3*x/(2*x)");
        let power = linear(1, -1).times(Formula::symbol("y")).over(linear(2, 5).pow(3));
        assert_eq!(power.to_string(), "(x - 1)*y/(2*x + 5)^3");
        assert_eq!(power.latex(), "\\frac{(x - 1) y}{(2 x + 5)^{3}}");
        assert_eq!(["λ", "mu_12", "t"].map(|name| Formula::symbol(name).latex()), ["\\lambda", "\\mu_{12}", "t"]);
        assert_eq!(linear(-1, 0).pow(2).to_string(), "(-x)^2");
    }
}
