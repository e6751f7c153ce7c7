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

    /// Whether the system has a solution over the algebraic closure.
    pub fn is_solvable(&self) -> bool {
        self.0.first().is_none_or(|f| f.leading_monomial() != Monomial::ONE)
    }
}
