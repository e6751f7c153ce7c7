//! Systems of equations, their Gröbner bases, and whoever gets from the one to the other.

use super::monomial::Monomial;
use super::polynomial::MPoly;
use crate::algebra::field::Field;
use crate::error::Result;

/// Whoever computes Gröbner bases over fields of this type.
pub trait Groebner<K: Field> {
    /// The reduced basis of each system, in order.
    fn bases(&self, systems: &[System<K>], k: &K) -> Result<Vec<Basis<K>>>;
}

/// Polynomial equations, with no word on who solves them.
#[derive(Clone, Debug)]
pub struct System<K: Field> {
    /// What a solution means, for people who read a script.
    pub label: String,
    /// Names of the variables, largest first.
    pub variables: Vec<String>,
    pub equations: Vec<MPoly<K>>,
}

impl<K: Field> System<K> {
    pub fn map<L: Field>(&self, image: impl Fn(&K::Elem) -> L::Elem) -> System<L> {
        let equations = self.equations.iter().map(|f| f.map(&image)).collect();
        System { label: self.label.clone(), variables: self.variables.clone(), equations }
    }
}

/// A reduced Gröbner basis in the degree reverse lexicographic order. Equal ideals give equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis<K: Field>(Vec<MPoly<K>>);

impl<K: Field> Basis<K> {
    /// Puts the members of a reduced basis in the standard scale and order.
    pub fn new(members: Vec<MPoly<K>>, k: &K) -> Self {
        let mut members: Vec<_> = members.iter().filter(|f| !f.is_zero()).map(|f| f.monic(k)).collect();
        members.sort_by_cached_key(MPoly::leading_monomial);
        Self(members)
    }

    pub fn members(&self) -> &[MPoly<K>] {
        &self.0
    }

    /// The image under an embedding of fields.
    pub fn map<L: Field>(&self, image: impl Fn(&K::Elem) -> L::Elem) -> Basis<L> {
        Basis(self.0.iter().map(|f| f.map(&image)).collect())
    }

    /// Equations of the zeros at which some variables have these values.
    pub fn with_values(&self, values: impl IntoIterator<Item = (usize, K::Elem)>, k: &K) -> Vec<MPoly<K>> {
        values.into_iter().fold(self.0.clone(), |equations, (i, value)| {
            let others = equations.iter().map(|f| f.specialised(i, &value, k)).filter(|f| !f.is_zero());
            others.chain([MPoly::variable(i, k).sub(&MPoly::constant(value.clone(), k), k)]).collect()
        })
    }

    /// Whether f lies in the ideal.
    pub fn contains(&self, f: &MPoly<K>, k: &K) -> bool {
        f.clone().reduce(k, |monomial| self.0.iter().find(|own| own.leading_monomial().divides(monomial))).is_zero()
    }

    /// A largest set of variables that may be chosen freely on its zeros, so their number is the dimension. No leading monomial
    /// is in them alone (Cox, Little and O'Shea, *Ideals, Varieties, and Algorithms*, chapter 9, section 3).
    pub fn free_variables(&self, count: usize) -> Vec<usize> {
        let subsets = (0..1 << count).map(|bits| Vec::from_iter((0..count).filter(|i| bits >> i & 1 == 1)));
        let is_in =
            |own: Monomial, subset: &[usize]| subset.iter().map(|i| own.exponent(*i)).sum::<usize>() == own.degree();
        subsets
            .filter(|subset| !self.0.iter().any(|f| is_in(f.leading_monomial(), subset)))
            .max_by_key(Vec::len)
            .unwrap_or_default()
    }

    /// Whether the system has a solution over the algebraic closure.
    pub fn is_solvable(&self) -> bool {
        self.0.first().is_none_or(|f| f.leading_monomial() != Monomial::ONE)
    }
}
