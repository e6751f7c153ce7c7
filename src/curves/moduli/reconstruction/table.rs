//! Polynomials as `ci/mestre.gp` writes them.

use std::sync::LazyLock;

use dashu_int::IBig;

use crate::algebra::multivariate::{MPoly, Monomial};
use crate::algebra::{AnyElem, AnyField, Field, Ring};

/// Its name, its denominator, and its terms in lexicographic order from the last invariant.
type Polynomial = (&'static str, IBig, Vec<Term>);
type Term = (IBig, Vec<usize>);

pub struct Table(Vec<Polynomial>);

pub static SEXTICS: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("sextics.tsv")));
pub static OCTICS: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("octics.tsv")));
pub static INVOLUTIONS: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("involutions.tsv")));

/// The terms that share a power of the last invariant are summed before they are multiplied by it.
fn sum(terms: &[Term], powers: &[Vec<AnyElem>], k: &AnyField) -> AnyElem {
    let Some((last, others)) = powers.split_last() else { return k.big_integer(&terms[0].0) };
    terms
        .chunk_by(|a, b| a.1[others.len()] == b.1[others.len()])
        .fold(k.zero(), |total, alike| k.add(&total, &k.mul(&last[alike[0].1[others.len()]], &sum(alike, others, k))))
}

impl Table {
    fn read(text: &'static str) -> Self {
        let term = |cell: &str| {
            let (c, exponents) = cell.split_once(' ')?;
            Some((c.parse().ok()?, exponents.split(' ').map(|e| e.parse().ok()).collect::<Option<_>>()?))
        };
        let polynomial = |line: &'static str| {
            let mut cells = line.split('\t');
            Some((cells.next()?, cells.next()?.parse().ok()?, cells.map(term).collect::<Option<_>>()?))
        };
        Self(text.lines().skip(1).map(polynomial).collect::<Option<_>>().expect("the table has integers"))
    }

    /// Those of one name, for a table in few variables.
    pub fn polynomials(&self, name: &str, k: &AnyField) -> Vec<MPoly<AnyField>> {
        let monomial = |exponents: &[usize]| {
            (0..).zip(exponents).fold(Monomial::ONE, |product, (i, e)| product.times(Monomial::power(i, *e)))
        };
        let polynomial = |(_, denominator, terms): &Polynomial| {
            MPoly::from_terms(terms.iter().map(|(c, own)| (monomial(own), k.big_integer(c))).collect(), k)
                .scale(&k.inv(&k.big_integer(denominator)), k)
        };
        self.0.iter().filter(|(own, ..)| *own == name).map(polynomial).collect()
    }

    /// The name and the value of each polynomial whose name is wanted.
    pub fn values(
        &self,
        is_wanted: fn(&str) -> bool,
        invariants: &[AnyElem],
        k: &AnyField,
    ) -> Vec<(&'static str, AnyElem)> {
        const HIGHEST_DEGREE: usize = 29;
        let powers = Vec::from_iter(
            invariants.iter().zip(2..).map(|(x, weight)| Vec::from_iter(k.powers(x).take(HIGHEST_DEGREE / weight + 1))),
        );
        let value = |(name, denominator, terms): &Polynomial| {
            (*name, k.div(&sum(terms, &powers, k), &k.big_integer(denominator)))
        };
        self.0.iter().filter(|(name, ..)| is_wanted(name)).map(value).collect()
    }
}
