//! The field of definition by its roots, as Q(zeta3, 2^(1/6)).
//!
//! The field is normal over the curve's. So with a root of an irreducible tⁿ − c it holds the n-th roots of unity, and once those are
//! named, it does not matter which radicals are meant. Nor then does it matter which root of one more polynomial is.

use crate::algebra::integer::gcd;
use crate::algebra::number::{NumberPoly, Tidy, cyclotomic_order, cyclotomic_polynomial};
use crate::algebra::{Formula, Number, NumberField, Poly, Printable, Ring};
use crate::curves::lifting::definition::Definition;

/// A radicand or a polynomial that is longer than this is no help to a reader.
const LONGEST: usize = 60;

pub struct FieldByRoots {
    /// A root of unity and radicals, as far as there are any.
    pub roots: Vec<Formula>,
    /// The polynomial of one more root, in `theta`.
    pub polynomial: Option<Formula>,
}

impl Definition {
    /// `None` if no short generators are known. Each is substituted into its polynomial.
    pub fn by_roots(&self) -> Option<FieldByRoots> {
        let (k, l) = (&self.over.base, &self.over.field);
        let (mut unity, mut radicals, mut others) = (1, Vec::<(usize, Number)>::new(), Vec::new());
        let mut add_unity = |n: usize| unity *= n / gcd(unity, n);
        for (root, f) in &self.roots {
            let n = f.degree();
            let is_root = || l.is_zero(&f.map(l, |c| self.over.raise(c)).evaluate(root, l));
            let shortest = Some(f).filter(|f| length(f, k) <= n * n * LONGEST).map(|f| shortest_relative(f, k))?;
            if length(&shortest, k) > LONGEST || !is_root() {
                return None;
            } else if let Some(order) = cyclotomic_order(f) {
                add_unity(order);
            } else if shortest.terms(k) == 2 {
                let radicand = k.neg(&shortest.coefficient(0, k));
                radicals.push((n, if n % 2 == 1 && radicand.is_negative() { k.neg(&radicand) } else { radicand }));
                add_unity(if k.roots(&cyclotomic_polynomial(n)).is_empty() { n } else { 1 });
            } else {
                others.push(shortest.formula("theta", "a", k));
            }
        }
        let unity = if unity % 4 == 2 { unity / 2 } else { unity };
        let radicals = merged(radicals, unity % 4 == 0, k).into_iter().map(|(n, c)| k.formula(&c, "a").radical(n));
        let roots = (unity > 1).then(|| Formula::root_of_unity(unity)).into_iter().chain(radicals).collect();
        (!self.roots.is_empty() && others.len() <= 1).then(|| FieldByRoots { roots, polynomial: others.pop() })
    }
}

fn length(f: &NumberPoly, k: &NumberField) -> usize {
    f.formula("t", "a", k).to_string().len()
}

/// A short polynomial whose root generates the same field. For tⁿ − c, the tⁿ − cʲ with j prime to n compete, as ∛4 gives way to ∛2.
fn shortest_relative(f: &NumberPoly, k: &NumberField) -> NumberPoly {
    let (tidy, n) = (Tidy::new(f, &[], k).polynomial, f.degree());
    let c = k.neg(&tidy.coefficient(0, k));
    let exponents = (2..n).filter(|j| tidy.terms(k) == 2 && gcd(*j, n) == 1);
    let relatives =
        exponents.map(|j| Tidy::new(&Poly::power_minus(n, vec![k.pow(&c, j as u64)], k), &[], k).polynomial);
    relatives.chain([tidy.clone()]).min_by_key(|own| own.coefficient(0, k).bits()).expect("there is one")
}

/// Two roots of one number, of coprime degrees, generate the same field as its root of their product. With i, the sign under a square
/// root does not matter.
fn merged(radicals: Vec<(usize, Number)>, has_i: bool, k: &NumberField) -> Vec<(usize, Number)> {
    let mut merged = Vec::<(usize, Number)>::new();
    for (n, c) in radicals {
        let c = if has_i && n == 2 && c.is_negative() { k.neg(&c) } else { c };
        match merged.iter_mut().find(|(m, own)| *own == c && gcd(*m, n) == 1) {
            Some((m, _)) => *m *= n,
            None => merged.push((n, c)),
        }
    }
    merged
}
