//! A formula as a tree. Names that were assigned are already replaced by their values.

use std::sync::Arc;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::field_name::FieldName;
use super::place::{Place, quoted, too_deep, too_long};
use crate::error::Result;
use crate::limits;

/// The order of a list of coefficients whose notation does not state one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CoefficientOrder {
    /// The constant term first, as in Sage, Magma and the LMFDB.
    Ascending,
    /// The leading coefficient first, as in GP's `Pol` and `Vec`.
    Descending,
}

/// What the notation says of the order of a list of coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListOrder {
    Stated(CoefficientOrder),
    /// A member of a pair of lists, which the LMFDB writes in ascending order.
    InPair,
    Unstated,
}

impl ListOrder {
    pub const ASCENDING: Self = Self::Stated(CoefficientOrder::Ascending);
}

#[derive(Clone, Debug)]
pub struct Term(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    node: Node,
    place: Place,
    /// The number of nodes and the depth of the tree, with shared parts counted each time.
    size: usize,
    depth: usize,
}

#[derive(Debug)]
pub enum Node {
    Number(IBig),
    Symbol(Symbol),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Term)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Term)>),
    Power(Term, IBig),
    /// A polynomial in x.
    Coefficients(Vec<Term>, ListOrder),
    /// A term that the notation puts in a field, as `F(3)` and `Mod(3, 7)` do.
    In(Term, FieldName),
    /// GP's Mod(value, polynomial), whose variable is the generator in both.
    Residue(Term, Term),
    /// The root of an integer, with its index.
    Root(IBig, usize),
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    pub declared_as: Declared,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declared {
    Nothing,
    /// The variable of a ring over this field.
    Variable(FieldName),
    Generator(FieldName),
    /// The variable of the modulus in a [`Node::Residue`].
    RootOfModulus,
}

impl Symbol {
    pub fn is_declared_generator(&self) -> bool {
        matches!(self.declared_as, Declared::Generator(_) | Declared::RootOfModulus)
    }
}

impl Node {
    fn children(&self) -> Vec<&Term> {
        match self {
            Self::Number(_) | Self::Symbol(_) | Self::Root(..) => Vec::new(),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().map(|(_, term)| term).collect(),
            Self::Power(inner, _) | Self::In(inner, _) => vec![inner],
            Self::Residue(left, right) => vec![left, right],
            Self::Coefficients(items, _) => items.iter().collect(),
        }
    }
}

impl Term {
    /// Refuses a tree past the limits, which names for large terms could otherwise evade.
    pub fn new(node: Node, place: Place) -> Result<Self> {
        let (size, depth) = node
            .children()
            .iter()
            .fold((1, 1), |(size, depth), child| (size + child.0.size, depth.max(1 + child.0.depth)));
        if size > limits::TOKENS {
            return Err(place.error(too_long()).into_limit());
        } else if depth > 4 * limits::NESTING {
            // One pair of brackets makes up to four levels: a sum, a product, a sign and a power.
            return Err(place.error(too_deep()).into_limit());
        }
        Ok(Self(Arc::new(Inner { node, place, size, depth })))
    }

    pub fn leaf(node: Node, place: Place) -> Self {
        Self(Arc::new(Inner { node, place, size: 1, depth: 1 }))
    }

    pub fn symbol(name: &str, declared_as: Declared, place: Place) -> Self {
        Self::leaf(Node::Symbol(Symbol { name: name.to_owned(), declared_as }), place)
    }

    pub fn undeclared(name: &str, place: &Place) -> Self {
        Self::symbol(name, Declared::Nothing, place.clone())
    }

    pub fn number(n: impl Into<IBig>, place: &Place) -> Self {
        Self::leaf(Node::Number(n.into()), place.clone())
    }

    pub fn negated(self) -> Result<Self> {
        let place = self.place().clone();
        Self::new(Node::Sum(vec![(true, self)]), place)
    }

    pub fn power(self, exponent: impl Into<IBig>) -> Result<Self> {
        let place = self.place().clone();
        Self::new(Node::Power(self, exponent.into()), place)
    }

    /// Σ cᵢ·variableⁱ. It holds the variable even if it is constant, and so is known for a polynomial.
    pub fn polynomial_in(variable: &Self, coefficients: Vec<Self>, place: &Place) -> Result<Self> {
        let monomial = |(i, c): (usize, Self)| {
            let factors = vec![(false, c), (false, variable.clone().power(i)?)];
            Ok((false, Self::new(Node::Product(factors), place.clone())?))
        };
        let zero = coefficients.is_empty().then(|| Self::number(0, place));
        let terms = coefficients.into_iter().chain(zero).enumerate().map(monomial).collect::<Result<_>>()?;
        Self::new(Node::Sum(terms), place.clone())
    }

    /// With another term for each symbol that `image` has one for.
    pub fn substituted(&self, image: &dyn Fn(&Symbol) -> Option<Self>) -> Result<Self> {
        let of = |term: &Self| term.substituted(image);
        let of_each =
            |parts: &[(bool, Self)]| parts.iter().map(|(mark, term)| Ok((*mark, of(term)?))).collect::<Result<_>>();
        let node = match self.node() {
            Node::Symbol(symbol) => return Ok(image(symbol).unwrap_or_else(|| self.clone())),
            Node::Number(_) | Node::Root(..) | Node::Residue(..) => return Ok(self.clone()),
            Node::Sum(terms) => Node::Sum(of_each(terms)?),
            Node::Product(factors) => Node::Product(of_each(factors)?),
            Node::Power(base, exponent) => Node::Power(of(base)?, exponent.clone()),
            Node::In(inner, field) => Node::In(of(inner)?, field.clone()),
            Node::Coefficients(..) => {
                return Err(self.place().error("this must be written out as a polynomial here"));
            }
        };
        Self::new(node, self.place().clone())
    }

    /// Whether the two are one value under two names.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.descendants().filter_map(Self::as_symbol)
    }

    /// Whether it has two symbols that could be variables.
    pub fn has_two_letters(&self) -> bool {
        let mut letters = self.symbols().filter(|symbol| !symbol.is_declared_generator() && symbol.name != "a");
        letters.next().is_some_and(|first| letters.any(|other| other.name != first.name))
    }

    /// A bound on the degree in all that may be a variable.
    pub fn degree(&self) -> u64 {
        self.degrees(&|symbol| u64::from(!symbol.is_declared_generator() && symbol.name != "a"), 1)[1]
    }

    /// The numerator and the positive denominator of an integer, or of a product and quotient of integers.
    pub fn fraction(&self) -> Option<[IBig; 2]> {
        let [top, bottom] = match self.node() {
            Node::Product(factors) if factors.len() <= limits::NESTING => {
                factors.iter().try_fold([IBig::ONE, IBig::ONE], |mut fraction, (divides, factor)| {
                    fraction[usize::from(*divides)] *= factor.integer().ok()?;
                    Some(fraction)
                })?
            }
            _ => [self.integer().ok()?, IBig::ONE],
        };
        (!bottom.is_zero()).then(|| [top * bottom.sign(), bottom.unsigned_abs().into()])
    }

    pub fn ends_with_power(&self) -> bool {
        match self.node() {
            Node::Sum(terms) => matches!(&terms[..], [(_, only)] if only.ends_with_power()),
            node => matches!(node, Node::Power(..)),
        }
    }

    pub fn node(&self) -> &Node {
        &self.0.node
    }

    pub fn place(&self) -> &Place {
        &self.0.place
    }

    pub fn as_symbol(&self) -> Option<&Symbol> {
        if let Node::Symbol(symbol) = self.node() { Some(symbol) } else { None }
    }

    /// This term and all below it, from left to right.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|term| pending.extend(term.node().children().into_iter().rev()))
        })
    }

    /// The name of its first symbol.
    pub fn first_name(&self) -> Option<String> {
        self.symbols().next().map(|symbol| symbol.name.clone())
    }

    /// Whether nothing in it can be the variable of a polynomial.
    pub fn is_constant(&self) -> bool {
        self.descendants().all(|term| match term.node() {
            Node::Symbol(symbol) => {
                symbol.is_declared_generator() || (symbol.name == "a" && symbol.declared_as == Declared::Nothing)
            }
            node => !matches!(node, Node::Coefficients(..)),
        })
    }

    /// Bounds [low, high] on the weighted degrees of the terms, here and in every step on the way.
    /// A list of coefficients counts its length times `list_weight`.
    pub fn degrees(&self, weight: &dyn Fn(&Symbol) -> u64, list_weight: u64) -> [u64; 2] {
        let of_children = self.node().children().into_iter().map(|child| child.degrees(weight, list_weight));
        match self.node() {
            Node::Symbol(symbol) => [weight(symbol); 2],
            Node::Product(_) => of_children.fold([0, 0], |sum, d| [0, 1].map(|i| d[i].saturating_add(sum[i]))),
            Node::Power(base, exponent) => {
                let exponent = u64::try_from(exponent.unsigned_abs()).unwrap_or(u64::MAX);
                base.degrees(weight, list_weight).map(|d| d.saturating_mul(exponent.max(1)))
            }
            Node::Coefficients(items, _) => {
                [0, of_children.fold(items.len().saturating_sub(1) as u64 * list_weight, |top, d| top.max(d[1]))]
            }
            _ => of_children.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0, 0]),
        }
    }

    /// The value of an integer expression, such as a size or an exponent.
    pub fn integer(&self) -> Result<IBig> {
        let refuse = |message: &str| self.place().error(message);
        let too_large =
            || refuse(&format!("the integer is larger than the limit of {} bits", limits::INTEGER_BITS)).into_limit();
        let bits = |n: &IBig| n.unsigned_abs().bit_len();
        let bounded = |n: IBig| if bits(&n) > limits::INTEGER_BITS { Err(too_large()) } else { Ok(n) };
        match self.node() {
            Node::Number(n) => bounded(n.clone()),
            Node::Sum(terms) => terms.iter().try_fold(IBig::ZERO, |sum, (is_subtracted, term)| {
                bounded(if *is_subtracted { sum - term.integer()? } else { sum + term.integer()? })
            }),
            Node::Product(factors) => {
                factors.iter().try_fold(IBig::ONE, |product, (divides, factor)| match factor.integer()? {
                    factor if !divides => bounded(product * factor),
                    factor if factor.is_zero() || !(&product % &factor).is_zero() => {
                        Err(refuse("the quotient is not an integer"))
                    }
                    factor => Ok(product / factor),
                })
            }
            Node::Power(_, exponent) if exponent.sign() == Sign::Negative => {
                Err(refuse("a negative power is not an integer"))
            }
            Node::Power(base, exponent) => {
                let base = base.integer()?;
                let fits = |e: &u32| bits(&base).saturating_sub(1) * *e as usize <= limits::INTEGER_BITS;
                bounded(base.pow(u32::try_from(exponent).ok().filter(fits).ok_or_else(too_large)? as usize))
            }
            Node::In(inner, field) if field.is_rational() => inner.integer(),
            Node::Symbol(symbol) => {
                Err(refuse(&format!("expected an integer, but found the symbol {}", quoted(&symbol.name))))
            }
            _ => Err(refuse("expected an integer")),
        }
    }
}
