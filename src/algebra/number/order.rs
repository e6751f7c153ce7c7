//! A ring of algebraic integers, enlarged as far as is possible without factoring.
//!
//! # Algorithm
//!
//! For a prime m let I be the radical of m·O. The x with x·I ⊂ I form a ring, which is larger than O unless
//! O is maximal at m (Cohen, *A Course in Computational Algebraic Number Theory*, section 6.1). A large
//! factor of the discriminant is treated as if it were prime. Where that fails, a pivot shows a divisor
//! (Buchmann and Lenstra, *Approximating rings of integers of number fields*, JTNB 6, 1994).

use dashu_int::ops::{ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::integer_system::solve_integer_system;
use crate::algebra::integer::{Divisor, coprime_factors};
use crate::stop;

pub type Vector = Vec<IBig>;

/// Vectors modulo m, each with a position at which it has 1 and the others have 0.
type Subspace = Vec<(usize, Vector)>;

pub struct Order {
    /// The coordinates of bᵢ·bⱼ.
    table: Vec<Vec<Vector>>,
    /// The basis in terms of the first one, times `denominator`.
    pub basis: Vec<Vector>,
    pub denominator: IBig,
}

/// Σ cᵢ·vᵢ.
pub fn combine<'a>(coefficients: &[IBig], vectors: impl IntoIterator<Item = &'a Vector>) -> Vector {
    stop::check();
    let mut sum = Vector::new();
    for (c, vector) in coefficients.iter().zip(vectors) {
        sum.resize(vector.len(), IBig::ZERO);
        add_multiple(&mut sum, c, vector);
    }
    sum
}

fn add_multiple(target: &mut [IBig], factor: &IBig, source: &[IBig]) {
    if !factor.is_zero() {
        target.iter_mut().zip(source).filter(|(_, s)| !s.is_zero()).for_each(|(t, s)| *t += factor * s);
    }
}

fn modulo(vector: &[IBig], m: &IBig) -> Vector {
    vector.iter().map(|c| c.rem_euclid(m).into()).collect()
}

pub fn unit_vector(i: usize, length: usize) -> Vector {
    (0..length).map(|j| u8::from(i == j).into()).collect()
}

/// The linear relations between the rows, modulo m.
fn relations(rows: &[Vector], m: &IBig) -> Result<Subspace, Divisor> {
    let (mut independent, mut found) = (Subspace::new(), Subspace::new());
    for (i, row) in rows.iter().enumerate() {
        stop::check();
        let mut rest = [modulo(row, m), unit_vector(i, rows.len())].concat();
        for (pivot, earlier) in &independent {
            let factor = -(&rest[*pivot] % m);
            add_multiple(&mut rest, &factor, earlier);
        }
        let rest = modulo(&rest, m);
        let Some(pivot) = rest[..row.len()].iter().position(|c| !c.is_zero()) else {
            found.push((i, rest[row.len()..].to_vec()));
            continue;
        };
        let (common, inverse, _) = (&rest[pivot]).gcd_ext(m);
        if !common.is_one() {
            return Err(Divisor(common));
        }
        independent.push((pivot, modulo(&combine(&[inverse], [&rest]), m)));
    }
    Ok(found)
}

impl Order {
    pub fn new(table: Vec<Vec<Vector>>) -> Self {
        let n = table.len();
        Self { table, basis: (0..n).map(|i| unit_vector(i, n)).collect(), denominator: IBig::ONE }
    }

    /// x·bⱼ for each j.
    fn multiples(&self, x: &[IBig]) -> Vec<Vector> {
        self.table.iter().map(|products| combine(x, products)).collect()
    }

    /// Tr(bᵢ·bⱼ).
    fn trace_form(&self) -> Vec<Vector> {
        let trace = |products: &Vec<Vector>| products.iter().enumerate().map(|(j, product)| &product[j]).sum();
        let traces: Vector = self.table.iter().map(trace).collect();
        let of_product = |product: &Vector| product.iter().zip(&traces).map(|(c, trace)| c * trace).sum();
        self.table.iter().map(|products| products.iter().map(of_product).collect()).collect()
    }

    pub fn discriminant(&self) -> UBig {
        let rows = self.trace_form().into_iter().map(|row| [row, vec![IBig::ZERO]].concat());
        solve_integer_system(rows.collect()).expect("a field has a discriminant").1.unsigned_abs()
    }

    /// The kernel of the trace form; but for a prime up to the degree, that of a high power of Frobenius.
    fn nilradical(&self, m: &IBig) -> Result<Subspace, Divisor> {
        let n = self.table.len();
        let Some(p) = usize::try_from(m).ok().filter(|p| *p <= n) else { return relations(&self.trace_form(), m) };
        let pth_power = |(i, products): (usize, &Vec<Vector>)| {
            let products: Vec<_> = products.iter().map(|product| modulo(product, m)).collect();
            (1..p).fold(unit_vector(i, n), |power, _| modulo(&combine(&power, &products), m))
        };
        let frobenius: Vec<_> = self.table.iter().enumerate().map(pth_power).collect();
        let again = |images: Vec<Vector>, _| images.iter().map(|x| modulo(&combine(x, &frobenius), m)).collect();
        relations(&(0..(n - 1).ilog(p)).fold(frobenius.clone(), again), m)
    }

    /// The u in the radical I with u·I ⊂ m·I.
    fn multipliers(&self, m: &IBig) -> Result<Subspace, Divisor> {
        let radical = self.nilradical(m)?;
        // I has the basis of `radical`, and m·bⱼ at the other positions.
        let in_radical = |mut x: Vector| {
            let own: Vector = radical.iter().map(|(position, _)| x[*position].clone()).collect();
            own.iter().zip(&radical).for_each(|(c, (_, generator))| add_multiple(&mut x, &-c, generator));
            own.into_iter().chain(x.into_iter().map(|c| c / m))
        };
        let square = m * m;
        let action = |(_, u): &(usize, Vector)| {
            let multiples: Vec<_> = self.multiples(u).iter().map(|x| modulo(x, &square)).collect();
            radical.iter().flat_map(|(_, generator)| in_radical(combine(generator, &multiples))).collect()
        };
        let kernel = relations(&radical.iter().map(action).collect::<Vec<_>>(), m)?;
        let in_order = |(i, c): (usize, Vector)| (radical[i].0, modulo(&combine(&c, radical.iter().map(|r| &r.1)), m));
        Ok(kernel.into_iter().map(in_order).collect())
    }

    /// Puts each u/m in the basis, at the position where u has 1.
    fn adjoin(&mut self, new: &Subspace, m: &IBig) {
        let is_new = |i: usize| new.iter().any(|(position, _)| *position == i);
        // First u in place of bᵢ, in each factor of the table.
        for (position, u) in new {
            let mut products = self.multiples(u);
            products[*position] = combine(u, &products);
            self.table.iter_mut().zip(&products).for_each(|(row, product)| row[*position].clone_from(product));
            self.table[*position] = products;
            self.basis[*position] = combine(u, &self.basis);
        }
        // Then the coordinates of the products on the new basis, and the divisions by m.
        for (i, row) in self.table.iter_mut().enumerate() {
            for (j, product) in row.iter_mut().enumerate() {
                for (position, u) in new {
                    let c = product[*position].clone();
                    add_multiple(product, &-&c, u);
                    product[*position] = c * m;
                }
                let divisor = m.pow(usize::from(is_new(i)) + usize::from(is_new(j)));
                product.iter_mut().for_each(|c| *c /= &divisor);
            }
        }
        for (_, vector) in self.basis.iter_mut().enumerate().filter(|(i, _)| !is_new(*i)) {
            vector.iter_mut().for_each(|c| *c *= m);
        }
        self.denominator *= m;
    }

    /// `splitters` may share factors with the discriminant.
    pub fn enlarge(&mut self, discriminant: UBig, splitters: &[UBig]) {
        let n = self.table.len();
        let mut pending = coprime_factors(discriminant, splitters.iter().cloned(), n * n);
        pending.reverse();
        while let Some(factor) = pending.pop() {
            let m = IBig::from(factor.clone());
            match self.multipliers(&m) {
                Ok(new) if new.is_empty() => {}
                Ok(new) => {
                    self.adjoin(&new, &m);
                    pending.push(factor);
                }
                Err(Divisor(divisor)) => pending.extend(coprime_factors(factor, [divisor].into_iter(), n * n)),
            }
        }
    }
}
