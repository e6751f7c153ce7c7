//! The table behind all of Brandt's normal forms: the short orbits of each group.
//!
//! An orbit is a fibre of the quotient map P¹ → P¹/G, which has degree |G|. So each orbit, counted
//! with the order of its stabiliser, is a member of one pencil, which any two of them span. The
//! polyhedral forms are Klein's (*Lectures on the Icosahedron*, part I, chapter II).

use super::kind::Kind;
use crate::algebra::{Formula, Poly, Ring};
use crate::curves::curve::Form;

pub struct Orbit {
    pub size: usize,
    /// The order of the stabiliser of a point, without its factors p.
    pub rotation: usize,
    pub roots: Roots,
}

/// The polynomial whose roots, with infinity if its degree falls short, are an orbit.
pub enum Roots {
    /// (exponent, coefficient), highest first.
    Integer(Vec<(usize, i64)>),
    /// t⁴ + sign·2√−3·t² + 1.
    Tetrahedron { sign: i64 },
    /// An unknown additive polynomial L.
    Additive,
}

fn orbit(size: usize, rotation: usize, terms: &[(usize, i64)]) -> Orbit {
    Orbit { size, rotation, roots: Roots::Integer(terms.to_vec()) }
}

const OCTAHEDRON: &[(usize, i64)] = &[(5, 1), (1, -1)];
const CUBE: &[(usize, i64)] = &[(8, 1), (4, 14), (0, 1)];
const CUBE_EDGES: &[(usize, i64)] = &[(12, 1), (8, -33), (4, -33), (0, 1)];
const ICOSAHEDRON: &[(usize, i64)] = &[(11, 1), (6, 11), (1, -1)];
const DODECAHEDRON: &[(usize, i64)] = &[(20, 1), (15, -228), (10, 494), (5, 228), (0, 1)];
const DODECAHEDRON_EDGES: &[(usize, i64)] = &[(30, 1), (25, 522), (20, -10005), (10, -10005), (5, -522), (0, 1)];

/// The short orbits of A4 with a threefold axis through 0 and ∞, where they need no √−3.
pub fn rational_tetrahedral_orbits() -> [Orbit; 3] {
    [orbit(6, 2, &[(6, 1), (3, -20), (0, -8)]), orbit(4, 3, &[(4, 1), (1, 8)]), orbit(4, 3, &[(3, 1), (0, -1)])]
}

impl Kind {
    pub fn short_orbits(self) -> Vec<Orbit> {
        let infinity = |rotation| orbit(1, rotation, &[(0, 1)]);
        let tetrahedron = |sign| Orbit { size: 4, rotation: 3, roots: Roots::Tetrahedron { sign } };
        match self {
            Self::Cyclic(n) => vec![orbit(1, n, &[(1, 1)]), infinity(n)],
            Self::Dihedral(n) => {
                vec![orbit(2, n, &[(1, 1)]), orbit(n, 2, &[(n, 1), (0, -1)]), orbit(n, 2, &[(n, 1), (0, 1)])]
            }
            Self::Tetrahedral => vec![orbit(6, 2, OCTAHEDRON), tetrahedron(1), tetrahedron(-1)],
            Self::Octahedral => vec![orbit(6, 4, OCTAHEDRON), orbit(8, 3, CUBE), orbit(12, 2, CUBE_EDGES)],
            Self::Icosahedral => {
                vec![orbit(12, 5, ICOSAHEDRON), orbit(20, 3, DODECAHEDRON), orbit(30, 2, DODECAHEDRON_EDGES)]
            }
            Self::TernaryIcosahedral => vec![orbit(12, 5, ICOSAHEDRON), orbit(10, 2, &[(10, 1), (0, 1)])],
            Self::Affine { n: 1, .. } => vec![infinity(1)],
            Self::Affine { n, p, m } => {
                vec![infinity(n), Orbit { size: p.pow(m), rotation: n, roots: Roots::Additive }]
            }
            Self::Linear { general, p, m } => {
                let (r, index) = (p.pow(m), if general { 1 } else { 2 });
                // (t^r − t)^(r−1) + 1, expanded in characteristic p.
                let quadratic_points: Vec<_> = (0..=r).rev().map(|i| (i * (r - 1), 1)).collect();
                vec![
                    orbit(r + 1, (r - 1) / index, &[(r, 1), (1, -1)]),
                    orbit(r * (r - 1), (r + 1) / index, &quadratic_points),
                ]
            }
        }
    }

    /// Two orbits whose powers of degree |G| span the pencil.
    pub fn pencil(self) -> Vec<Orbit> {
        let mut orbits = self.short_orbits();
        match self {
            Self::Affine { n: 1, p, m } => orbits.push(Orbit { size: p.pow(m), rotation: 1, roots: Roots::Additive }),
            Self::Dihedral(n) => orbits.insert(0, orbit(2 * n, 1, &[(2 * n, 1), (0, 1)])),
            _ => {}
        }
        orbits.truncate(2);
        orbits
    }

    /// The exponents below the leading one that the additive polynomial L may have, least first.
    /// They are 1 modulo n, because L(ζₙt) = ζₙL(t).
    pub fn additive_exponents(self) -> Vec<usize> {
        match self {
            Self::Affine { n, p, m } => (0..m).map(|j| p.pow(j)).filter(|e| (e - 1).is_multiple_of(n)).collect(),
            _ => Vec::new(),
        }
    }

    /// L, with the last of `values` as its lower coefficients, if the group is affine.
    pub fn additive_polynomial<K: Ring>(self, values: &[K::Elem], k: &K) -> Option<Poly<K>> {
        let Self::Affine { p, m, .. } = self else { return None };
        let lower = self.additive_exponents().into_iter().rev().zip(values.iter().rev());
        Some(lower.fold(Poly::monomial(k.one(), p.pow(m), k), |sum, (exponent, c)| {
            sum.add(&Poly::monomial(c.clone(), exponent, k), k)
        }))
    }
}

impl Orbit {
    /// The form whose roots are the orbit.
    pub fn form<K: Ring>(&self, constants: &Constants<K>, k: &K) -> Form<K> {
        let poly = match &self.roots {
            Roots::Integer(terms) => {
                let mut coefficients = vec![k.zero(); self.size + 1];
                terms.iter().for_each(|(i, c)| coefficients[*i] = k.integer(*c));
                Poly::new(coefficients, k)
            }
            Roots::Tetrahedron { sign } => {
                let root = constants.root_of_minus_three.as_ref().expect("the forms of A4 need √−3");
                Poly::new(vec![k.one(), k.zero(), k.mul(&k.integer(2 * sign), root), k.zero(), k.one()], k)
            }
            Roots::Additive => constants.additive.clone().expect("the forms of an affine group need L"),
        };
        Form::new(poly, self.size)
    }

    pub fn formula(&self) -> Formula {
        let term = |i: usize, c: i64| Formula::integer(c).times(Formula::symbol("t").pow(i));
        match &self.roots {
            Roots::Integer(terms) => Formula::sum(terms.iter().map(|(i, c)| term(*i, *c))),
            Roots::Tetrahedron { sign } => {
                let root = Formula::integer(-3).radical(2);
                Formula::sum([term(4, 1), Formula::integer(2 * sign).times(root).times(term(2, 1)), Formula::one()])
            }
            Roots::Additive => Formula::symbol("L"),
        }
    }
}

/// What some of the forms hold besides integers.
pub struct Constants<K: Ring> {
    /// For A4.
    pub root_of_minus_three: Option<K::Elem>,
    /// L, for an affine group.
    pub additive: Option<Poly<K>>,
}

impl<K: Ring> Default for Constants<K> {
    fn default() -> Self {
        Self { root_of_minus_three: None, additive: None }
    }
}
