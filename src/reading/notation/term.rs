//! A formula as a tree. Names that were assigned are already replaced by their values.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::field_name::FieldName;
use super::position::{Place, too_deep, too_long};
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
            Node::Coefficients(..) => return Err(self.place().error("this must be written out as a polynomial here")),
        };
        Self::new(node, self.place().clone())
    }

    /// It is the same for one value under two names.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub fn undeclared_name(&self) -> Option<&str> {
        self.as_symbol().filter(|symbol| symbol.declared_as == Declared::Nothing).map(|symbol| &*symbol.name)
    }

    /// Its radicand and its index.
    pub fn irrational_root(&self) -> Option<(&IBig, usize)> {
        let Node::Root(n, index) = self.node() else { return None };
        n.as_ubig().is_none_or(|n| n.nth_root(*index).pow(*index) != *n).then_some((n, *index))
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.descendants().filter_map(Self::as_symbol)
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
}
