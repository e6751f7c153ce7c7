//! A rational point on a conic, or the places that have none (Simon, *Solving quadratic equations using reduced
//! unimodular quadratic forms*, Math. Comp. 74, 2005).
//!
//! # Algorithm
//!
//! A change of lattice takes each prime out of the determinant, unless the conic has no point there. A form of
//! determinant ±1 is then reduced as by LLL, which either meets a zero or ends on ±x² ± y² ± z². Squares leave the
//! determinant without being factored.

use dashu_int::ops::{DivEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::factoring::Factoring;
use super::modular::{Divisor, divides_all, for_each_part, inverse_modulo, square_root_modulo};
use super::polynomial::content;
use crate::algebra::number::reducing_matrix;
use crate::stop;

pub type Vector = [IBig; 3];
type Matrix = [Vector; 3];

/// A non-singular conic, on a basis that changes.
pub struct Conic {
    /// The symmetric matrix, up to a factor.
    pub gram: Matrix,
    /// The basis, in the first coordinates.
    pub basis: Matrix,
}

pub enum Solvability {
    /// On the conic's last basis.
    Point(Vector),
    /// The primes without a point, in increasing order, and whether the real place has none.
    Obstructed(Vec<UBig>, bool),
    /// The determinant could not be factored.
    Undecided,
}

fn dot(a: &Vector, b: &Vector) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [0, 1, 2].map(|i| &a[(i + 1) % 3] * &b[(i + 2) % 3] - &a[(i + 2) % 3] * &b[(i + 1) % 3])
}

fn identity() -> Matrix {
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| u8::from(i == j).into()))
}

/// Σ cᵢ·rowᵢ.
fn combination(c: &Vector, rows: &Matrix) -> Vector {
    [0, 1, 2].map(|j| (0..3).map(|i| &c[i] * &rows[i][j]).sum())
}

/// The integer nearest to a/b.
fn nearest(a: &IBig, b: &IBig) -> IBig {
    (a * 2u8 * b.sign() + b.unsigned_abs()).div_euclid(b * 2u8 * b.sign())
}

/// The first row that is not 0 modulo m, scaled so that one entry is 1, and the index of that.
fn normalised_row(rows: &Matrix, m: &UBig) -> Result<Option<(Vector, usize)>, Divisor> {
    for (row, i) in rows.iter().flat_map(|row| (0..3).map(move |i| (row, i))) {
        if let Some(inverse) = inverse_modulo(&row[i], m)? {
            let mut scaled = row.each_ref().map(|c| c * &inverse % m);
            scaled[i] = IBig::ONE;
            return Ok(Some((scaled, i)));
        }
    }
    Ok(None)
}

/// A basis of the x with row·x ≡ 0 modulo m, where entry i of the row is 1.
fn kernel((row, i): (Vector, usize), m: &UBig) -> Matrix {
    let mut rows = identity();
    (0..3).for_each(|j| rows[j][i] = if j == i { m.clone().into() } else { -&row[j] });
    rows
}

impl Conic {
    pub fn new(gram: Matrix) -> Self {
        let mut conic = Self { gram, basis: identity() };
        conic.change_basis(&identity());
        conic
    }

    pub fn pairing(&self, a: &Vector, b: &Vector) -> IBig {
        dot(&combination(a, &self.gram), b)
    }

    /// A vector on the present basis, in the first coordinates.
    pub fn in_first_coordinates(&self, vector: &Vector) -> Vector {
        combination(vector, &self.basis)
    }

    fn adjugate(&self) -> Matrix {
        [0, 1, 2].map(|i| cross(&self.gram[(i + 1) % 3], &self.gram[(i + 2) % 3]))
    }

    fn determinant(&self) -> IBig {
        dot(&self.gram[0], &cross(&self.gram[1], &self.gram[2]))
    }

    /// It also divides by the content.
    fn change_basis(&mut self, rows: &Matrix) {
        stop::check();
        self.gram = rows.each_ref().map(|a| rows.each_ref().map(|b| self.pairing(a, b)));
        self.basis = rows.each_ref().map(|row| combination(row, &self.basis));
        for matrix in [&mut self.gram, &mut self.basis] {
            let common = content(matrix.iter().flatten());
            matrix.iter_mut().flatten().for_each(|c| *c /= &common);
        }
    }

    /// Until m² no longer divides the determinant.
    fn remove_square(&mut self, m: &UBig) -> Result<(), Divisor> {
        while divides_all(m, [&self.determinant()])? && divides_all(m, [&(self.determinant() / m)])? {
            let rows = match normalised_row(&self.adjugate(), m)? {
                // The form has rank 2. Its value on the kernel is a multiple of m², so that vector is divided by m.
                Some((vector, i)) => {
                    let mut rows = identity().map(|row| row.map(|c| c * m));
                    rows[i] = vector;
                    rows
                }
                // It is the square of a linear form, and a multiple of m on the kernel of that.
                None => kernel(normalised_row(&self.gram, m)?.expect("the form is primitive"), m),
            };
            self.change_basis(&rows);
        }
        Ok(())
    }

    /// For a prime that divides the determinant once: modulo p the conic is a pair of lines. If they are rational, the form
    /// is a multiple of p on one of them. If not, there is no p-adic point.
    fn remove_prime(&mut self, p: &UBig) -> bool {
        let expect_prime = |row: Result<Option<_>, Divisor>| row.expect("p is prime").expect("the rank is 2");
        let (_, vertex) = expect_prime(normalised_row(&self.adjugate(), p));
        let [i, j] = [(vertex + 1) % 3, (vertex + 2) % 3];
        let [a, b, c] = [&self.gram[i][i], &self.gram[i][j], &self.gram[j][j]];
        let Some(root) = square_root_modulo(&(b * b - a * c), p) else { return false };
        let mut point = Vector::default();
        [point[i], point[j]] = if (a % p).is_zero() { [IBig::ONE, IBig::ZERO] } else { [root - b, a.clone()] };
        let tangent = combination(&point, &self.gram);
        self.change_basis(&kernel(expect_prime(normalised_row(&[(); 3].map(|()| tangent.clone()), p)), p));
        true
    }

    /// Makes the basis short, where first coordinate i counts 2^bits[i] times.
    fn shorten(&mut self, bits: [usize; 3]) {
        let weighted = self.basis.iter().map(|row| row.iter().zip(bits).map(|(c, bits)| c << bits).collect());
        let rows = reducing_matrix(weighted.collect());
        self.change_basis(&[0, 1, 2].map(|i| [0, 1, 2].map(|j| rows[i][j].clone())));
    }

    /// LLL with absolute values: each exchange lowers one of the first two leading minors. Gives a zero if it meets one.
    fn reduce(&mut self) -> Option<Vector> {
        let is_shorter = |new: &IBig, old: &IBig| new.unsigned_abs() * 100u8 < old.unsigned_abs() * 99u8;
        loop {
            let [a, b, c] = self.gram[0].clone();
            let minor = &a * &self.gram[1][1] - &b * &b;
            if a.is_zero() {
                return Some([IBig::ONE, IBig::ZERO, IBig::ZERO]);
            } else if minor.is_zero() {
                return Some([-b, a, IBig::ZERO]);
            }
            let mut rows = identity();
            rows[1][0] = -nearest(&b, &a);
            rows[2][1] = -nearest(&(&a * &self.gram[1][2] - &b * &c), &minor);
            rows[2][0] = -nearest(&(&rows[2][1] * &b + &c), &a);
            let [second, third] = [1, 2].map(|i| self.pairing(&rows[i], &rows[i]));
            let other_minor = &a * third - self.pairing(&rows[0], &rows[2]).pow(2);
            let exchange = [is_shorter(&second, &a), is_shorter(&other_minor, &minor)].iter().position(|is| *is);
            exchange.inspect(|i| rows.swap(*i, i + 1));
            self.change_basis(&rows);
            exchange?;
        }
    }

    /// It leaves the conic on a lattice of least determinant, with a basis that is short as for [`Self::shorten`].
    pub fn solve(&mut self, bits: [usize; 3], factoring: &mut Factoring) -> Solvability {
        let parts = for_each_part(factoring.parts(self.determinant().unsigned_abs()), |m| self.remove_square(m));
        factoring.remember(parts);
        let [primes, unfactored] = factoring.factor(factoring.parts(self.determinant().unsigned_abs()));
        let mut obstructing = Vec::new();
        for p in primes {
            self.remove_square(&p).expect("p is prime");
            if (self.determinant() % &p).is_zero() && !self.remove_prime(&p) {
                obstructing.push(p);
            }
        }
        self.shorten(bits);
        let is_definite = self.adjugate()[2][2] > IBig::ZERO && self.determinant() * &self.gram[0][0] > IBig::ZERO;
        if !unfactored.is_empty() {
            return Solvability::Undecided;
        } else if is_definite || !obstructing.is_empty() {
            // By Hilbert's reciprocity law, the places without a point are even in number.
            obstructing.extend(((obstructing.len() + usize::from(is_definite)) % 2 == 1).then(|| 2u8.into()));
            obstructing.sort_by_cached_key(UBig::clone);
            return Solvability::Obstructed(obstructing, is_definite);
        }
        Solvability::Point(self.reduce().unwrap_or_else(|| {
            let mut small = [[1, 1, 0], [1, 0, 1], [0, 1, 1]].into_iter().map(|vector| vector.map(IBig::from));
            small.find(|vector| self.pairing(vector, vector).is_zero()).expect("the form is diagonal and indefinite")
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::prime_divisors;
    use crate::algebra::primality::jacobi;
    use crate::testing::random_prime;

    /// The Hilbert symbol (a, b) at an odd prime (Serre, *A Course in Arithmetic*, chapter III, theorem 1).
    fn hilbert_symbol(a: i64, b: i64, p: i64) -> i32 {
        let split = |n: i64| (0..).map(|i| (i, n / p.pow(i))).find(|(_, rest)| rest % p != 0).unwrap();
        let symbol = |n: i64| jacobi(n.rem_euclid(p) as u64, p as u64);
        let ((i, u), (j, v)) = (split(a), split(b));
        symbol(-1).pow(i * j) * symbol(u).pow(j) * symbol(v).pow(i)
    }

    #[test]
    fn a_disguised_conic_has_a_point_or_the_obstruction_of_its_hilbert_symbols() {
        let (rng, mut solved) = (&mut fastrand::Rng::with_seed(1), 0);
        for round in 0..300 {
            let [a, b] = [(); 2].map(|()| rng.i64(1..200) * if rng.u8(..3) == 0 { -1 } else { 1 });
            let mut disguised = Conic::new([[a, 0, 0], [0, b, 0], [0, 0, -1]].map(|row| row.map(IBig::from)));
            // No factoring takes this square out of the determinant.
            let hard = if round % 20 == 0 { random_prime(200, rng) * random_prime(200, rng) } else { UBig::ONE };
            let mut rows = [(); 3].map(|()| [(); 3].map(|()| IBig::from(rng.i64(-999..999))));
            rows[0].iter_mut().for_each(|c| *c *= &hard);
            disguised.change_basis(&rows);
            let mut conic = Conic::new(disguised.gram.clone());
            let odd = prime_divisors((a * b).unsigned_abs()).into_iter().filter(|p| *p > 2);
            let expected: Vec<_> = odd.filter(|p| hilbert_symbol(a, b, *p as i64) < 0).map(UBig::from).collect();
            match conic.solve([0; 3], &mut Factoring::new()) {
                Solvability::Point(point) => {
                    let point = conic.in_first_coordinates(&point);
                    assert!(disguised.pairing(&point, &point).is_zero() && !content(&point).is_zero());
                    solved += 1;
                }
                Solvability::Obstructed(mut primes, is_real) => {
                    primes.retain(|p| *p > 2u8.into());
                    assert!(is_real || !primes.is_empty());
                    assert_eq!((primes, is_real), (expected, a < 0 && b < 0));
                }
                Solvability::Undecided => panic!("({a}, {b}) is undecided"),
            }
        }
        assert!(solved > 30);
    }
}
