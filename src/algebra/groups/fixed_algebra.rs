//! The simple factors of the subalgebra of Q\[G] that a group of automorphisms of G fixes, as far as a central involution ι acts
//! on them as −1.
//!
//! # Algorithm
//!
//! Only the orbits O of those automorphisms are needed. The sums b_O over them are a basis of the subalgebra, and b_O − b_ιO are
//! one of its odd part. For the form that takes the coefficient of 1, the dual of b_O is b_(O⁻¹)/|O|. So
//!
//! ```text
//! c(x) = Σ b_O · x · b_(O⁻¹)/|O|
//! ```
//!
//! is onto the centre (Geck and Pfeiffer, *Characters of Finite Coxeter Groups and Iwahori–Hecke Algebras*, section 7.1). Central
//! elements split the unit into idempotents e, exactly, over Q. The factor of e is simple once one of them has an irreducible
//! polynomial there whose degree is the dimension of e times the centre. Chance decides only how soon that happens.

use super::abelian_field::AbelianField;
use super::idempotents::split;
use super::irreducible::Character;
use super::table::Table;
use crate::algebra::integer::{draw_below, gcd};
use crate::algebra::linear::{add_multiple, reduced_echelon};
use crate::algebra::number::{NumberPoly, Place};
use crate::algebra::{Field, Fit as _, Number, NumberField, Ring};
use crate::error::Result;
use crate::stop;

/// A member of the odd part is the list of its coefficients on the first members of these orbits.
pub struct FixedAlgebra<'a> {
    table: &'a Table,
    /// One of each pair O ≠ ιO.
    orbits: Vec<&'a [usize]>,
    /// For each member of the group: the number of its pair, and 1 in O or −1 in ιO.
    positions: Vec<Option<(usize, i64)>>,
}

impl<'a> FixedAlgebra<'a> {
    pub fn new(table: &'a Table, involution: usize, all_orbits: &'a [Vec<usize>]) -> Self {
        let (mut orbits, mut positions) = (Vec::new(), vec![None; table.len()]);
        for orbit in all_orbits {
            if positions[orbit[0]].is_none() && !orbit.contains(&table.product(involution, orbit[0])) {
                for g in orbit {
                    positions[*g] = Some((orbits.len(), 1));
                    positions[table.product(involution, *g)] = Some((orbits.len(), -1));
                }
                orbits.push(&orbit[..]);
            }
        }
        Self { table, orbits, positions }
    }

    /// That of the odd part.
    pub fn dimension(&self) -> usize {
        self.orbits.len()
    }

    /// The coefficients on all members of the group.
    fn expanded<K: Ring>(&self, x: &[K::Elem], k: &K) -> Vec<K::Elem> {
        let signed = |(i, sign): (usize, i64)| if sign > 0 { x[i].clone() } else { k.neg(&x[i]) };
        self.positions.iter().map(|position| position.map_or_else(|| k.zero(), signed)).collect()
    }

    /// Coefficient i of x·y, for an expanded y. The terms of g and of ιg are equal.
    fn coefficient_of_product<K: Ring>(&self, x: &[K::Elem], y: &[K::Elem], i: usize, k: &K) -> K::Elem {
        let terms = x.iter().zip(&self.orbits).filter(|(c, _)| !k.is_zero(c)).flat_map(|(c, orbit)| {
            orbit.iter().map(move |g| (c, &y[self.table.product(self.table.inverse(*g), self.orbits[i][0])]))
        });
        k.double(&k.dot(terms))
    }

    /// The least common multiple of the sizes of the orbits.
    fn common_size(&self) -> usize {
        self.orbits.iter().fold(1, |multiple, orbit| multiple / gcd(multiple, orbit.len()) * orbit.len())
    }

    /// For each member of the basis, the least integral multiple of its c, unless that is 0.
    fn central_elements(&self) -> Vec<Vec<i64>> {
        let (table, common) = (self.table, self.common_size());
        let mut rows = vec![vec![0i64; self.dimension()]; self.dimension()];
        for (i, target) in self.orbits.iter().enumerate() {
            for orbit in &self.orbits {
                stop::check();
                // The x for which g·x·h⁻¹ is the first member of the target.
                for (g, h) in orbit.iter().flat_map(|g| orbit.iter().map(move |h| (*g, *h))) {
                    if let Some((row, sign)) =
                        self.positions[table.product(table.product(table.inverse(g), target[0]), h)]
                    {
                        rows[row][i] += sign * (common / orbit.len()) as i64;
                    }
                }
            }
        }
        let primitive = |row: Vec<i64>| {
            let content = row.iter().fold(0, |content, c| gcd(content, c.unsigned_abs().fit())) as i64;
            (content > 0).then(|| row.iter().map(|c| c / content).collect())
        };
        rows.into_iter().filter_map(primitive).collect()
    }

    /// By a seeded search that always gives the same factors.
    pub fn simple_factors(&self) -> Result<Vec<Character>> {
        let q = &NumberField::rationals();
        // The prime is far above the orders of the groups. So the algebra stays semisimple there, and ranks stay the same.
        let place = &q.places().next().expect("the places have no end");
        let (k, central) = (place.word(), self.central_elements());
        let centre = reduced_echelon(central.iter().map(|z| z.iter().map(|c| k.integer(*c)).collect()).collect(), k);
        // The trace on the centre of the product with e.
        let dimension_of_centre = |e: &[Number]| {
            let e = self.expanded(&reduced(e, place), k);
            let diagonal = centre.iter().map(|(pivot, z)| self.coefficient_of_product(z, &e, *pivot, k));
            place.residue(diagonal.fold(k.zero(), |sum, c| k.add(&sum, &c))).fit::<usize>()
        };

        let mut unit = vec![q.zero(); self.dimension()];
        let (i, sign) = self.positions[self.table.identity].expect("the identity is an orbit");
        unit[i] = Number::rational(sign.into(), 2u8.into());
        let (mut pending, mut factors) = (vec![(unit, 0)], Vec::new());
        let mut rng = fastrand::Rng::with_seed(0);
        while let Some((e, failures)) = pending.pop() {
            // Sparse elements have short polynomials, so they come first.
            let mut z = vec![q.zero(); self.dimension()];
            for _ in 0..=failures {
                let term = Vec::from_iter(central[draw_below(central.len(), &mut rng)].iter().map(|c| q.integer(*c)));
                add_multiple(&mut z, &q.one(), &term, q);
            }
            let times_z = |x: &[Number]| {
                let x = self.expanded(x, q);
                (0..self.dimension()).map(|i| self.coefficient_of_product(&z, &x, i, q)).collect()
            };
            for (part, polynomial) in split(e, &times_z, &|f| q.factors(f, f.degree()), q) {
                if polynomial.degree() == dimension_of_centre(&part) {
                    factors.push(self.character(&part, &polynomial, place)?);
                } else {
                    pending.push((part, failures + 1));
                }
            }
        }
        Ok(factors)
    }

    /// For the idempotent of a simple factor, and the polynomial of a generator of its centre.
    ///
    /// With a centre of degree f, the factor has the dimension f·n². That is the trace of x ↦ e·x. The trace of x ↦ e·x*, where *
    /// inverts the members, is f·n times the Frobenius–Schur indicator.
    fn character(&self, e: &[Number], polynomial: &NumberPoly, place: &Place) -> Result<Character> {
        let (table, k, f) = (self.table, place.word(), polynomial.degree());
        let e = self.expanded(&reduced(e, place), k);
        let trace = |image: &dyn Fn(usize) -> usize| {
            let diagonal =
                self.orbits.iter().flat_map(|orbit| orbit.iter().map(|g| table.product(orbit[0], image(*g))));
            k.double(&diagonal.fold(k.zero(), |sum, g| k.add(&sum, &e[g])))
        };
        let degree = (place.residue(trace(&|g| table.inverse(g))).fit::<usize>() / f).isqrt();
        let scale = k.div(&k.natural(table.len() as u64), &k.natural((f * degree) as u64));
        Ok(Character {
            k: k.clone(),
            values: (0..table.len()).map(|g| k.mul(&scale, &e[table.inverse(g)])).collect(),
            degree,
            field: AbelianField::of_root(polynomial, (table.len() * self.common_size()) as u64)?,
            is_quaternionic: trace(&|g| g) == k.integer(-((f * degree) as i64)),
        })
    }
}

fn reduced(x: &[Number], place: &Place) -> Vec<u64> {
    x.iter().map(|c| place.reduce(c).expect("the denominators have only small primes")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::groups::{Classes, closure, odd_characters};

    /// The maps (j, s) = rʲ·tˢ, with r of order 2n, t·r·t⁻¹ = r⁻¹ and t² = r^square. The involution is rⁿ.
    fn dihedral_or_dicyclic(n: usize, square: usize) -> (Table, Vec<(usize, usize)>) {
        let members = Vec::from_iter((0..2).flat_map(|s| (0..2 * n).map(move |j| (j, s))));
        let product = |(i, s): &(usize, usize), (j, t): &(usize, usize)| {
            ((i + if *s == 1 { 2 * n - j } else { *j } + s * t * square) % (2 * n), (s + t) % 2)
        };
        (Table::new(&members, product).unwrap(), members)
    }

    fn summary(characters: Vec<Character>) -> Vec<(usize, String, bool)> {
        let mut list = Vec::from_iter(characters.iter().map(|own| (own.degree, own.field.name(), own.is_quaternionic)));
        list.sort();
        list
    }

    #[test]
    fn with_nothing_moved_the_factors_are_those_of_the_characters() {
        for (n, square) in (2..=15).flat_map(|n| [(n, 0), (n, n)]) {
            let (table, _) = dihedral_or_dicyclic(n, square);
            let points = Vec::from_iter((0..table.len()).map(|g| vec![g]));
            let expected = odd_characters(&table, &Classes::new(&table, &[1, 2 * n]), n, 0);
            assert_eq!(summary(FixedAlgebra::new(&table, n, &points).simple_factors().unwrap()), summary(expected));
        }
    }

    /// The automorphisms are r ↦ r^unit, t ↦ r^shift·t.
    #[test]
    fn the_dimensions_of_the_factors_add_up() {
        for (n, unit, shift) in
            (2..=12).flat_map(|n| (1..2 * n).flat_map(move |unit| [0, 1, 2, n].map(|shift| (n, unit, shift))))
        {
            if gcd(unit, 2 * n) > 1 {
                continue;
            }
            let (table, members) = dihedral_or_dicyclic(n, 0);
            let image =
                |(): &(), g: &usize| (members[*g].0 * unit + members[*g].1 * shift) % (2 * n) + members[*g].1 * 2 * n;
            let orbits = (0..table.len()).map(|g| Vec::from_iter(closure(g, &[()], image)));
            let orbits = Vec::from_iter(orbits.filter(|orbit| orbit.iter().all(|g| *g >= orbit[0])));
            let algebra = FixedAlgebra::new(&table, n, &orbits);
            let factors = algebra.simple_factors().unwrap();
            assert_eq!(
                factors.iter().map(|own| own.field.degree * own.degree.pow(2)).sum::<usize>(),
                algebra.dimension()
            );
            if (n, unit, shift) == (2, 3, 1) {
                assert_eq!(summary(factors), [(1, "Q(sqrt(2))".into(), false)]);
            }
        }
    }
}
