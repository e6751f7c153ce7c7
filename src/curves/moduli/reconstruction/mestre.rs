//! Mestre's conic and cubic (*Construction de courbes de genre 2 à partir de leurs modules*, sections 1.2 and 1.3).
//!
//! Let y₁, y₂, y₃ be the quadratic covariants of a sextic F. The quadratic Σ xᵢyᵢ is a square ℓ² exactly on the conic
//! Σ (yᵢ, yⱼ)₂·xᵢxⱼ, and there the cubic Σ (F, yᵢyⱼyₖ)₆·xᵢxⱼxₖ is the value of F at the root of ℓ. Both have invariants as
//! their coefficients. So a parametrisation of the conic turns the cubic into a sextic that is equivalent to F.

use crate::algebra::{AnyElem, AnyField, Field, Poly, Ring};
use crate::curves::curve::Form;

const TERMS: &str = include_str!("mestre.tsv");

pub type Vector = [AnyElem; 3];

#[derive(Clone)]
pub struct Mestre {
    /// For each increasing list of two or three indices from 0, the coefficient of the conic or the cubic.
    coefficients: Vec<(Vec<usize>, AnyElem)>,
}

impl Mestre {
    /// From Clebsch's invariants, for p > 5.
    pub fn new(clebsch: &[AnyElem; 4], k: &AnyField) -> Self {
        let mut coefficients: Vec<(Vec<usize>, AnyElem)> = Vec::new();
        for (indices, numbers) in TERMS.lines().skip(1).filter_map(|line| line.split_once('\t')) {
            let indices: Vec<_> = indices.bytes().map(|digit| usize::from(digit - b'1')).collect();
            let numbers: Vec<i64> = numbers.split('\t').map(|n| n.parse().expect("the table has integers")).collect();
            let fraction = k.div(&k.integer(numbers[4]), &k.integer(numbers[5]));
            let term = clebsch.iter().zip(numbers).fold(fraction, |term, (x, n)| k.mul(&term, &k.pow(x, n as u64)));
            match coefficients.last_mut().filter(|(last, _)| *last == indices) {
                Some((_, sum)) => *sum = k.add(sum, &term),
                None => coefficients.push((indices, term)),
            }
        }
        Self { coefficients }
    }

    /// (yᵢ, yⱼ)₂ or (F, yᵢyⱼyₖ)₆.
    pub fn coefficient<const N: usize>(&self, mut indices: [usize; N]) -> &AnyElem {
        indices.sort_unstable();
        &self.coefficients.iter().find(|(own, _)| *own == indices).expect("the table has every coefficient").1
    }

    pub fn map(&self, image: impl Fn(&AnyElem) -> AnyElem) -> Self {
        Self { coefficients: self.coefficients.iter().map(|(indices, c)| (indices.clone(), image(c))).collect() }
    }

    /// Whether the conic is, which says that the curve has extra automorphisms.
    pub fn is_singular(&self, k: &AnyField) -> bool {
        let entry = |i: usize, j: usize| self.coefficient([i, j % 3]);
        let cofactors = [0, 1, 2].map(|j| k.cross(entry(1, j + 1), entry(2, j + 2), entry(1, j + 2), entry(2, j + 1)));
        k.is_zero(&k.dot((0..3).map(|j| (entry(0, j), &cofactors[j]))))
    }

    fn pairing(&self, a: &Vector, b: &Vector, k: &AnyField) -> AnyElem {
        let image = [0, 1, 2].map(|i| k.dot((0..3).map(|j| (self.coefficient([i, j]), &b[j]))));
        k.dot(a.iter().zip(&image))
    }

    /// The conic meets the line through two points where this is a square.
    pub fn discriminant_on(&self, [u, v]: [&Vector; 2], k: &AnyField) -> AnyElem {
        let mixed = self.pairing(u, v, k);
        k.cross(&mixed, &mixed, &self.pairing(u, u, k), &self.pairing(v, v, k))
    }

    /// The sextic, from a basis u, v, w and a root of the discriminant on the line through u and v.
    pub fn sextic(&self, [u, v, w]: &[Vector; 3], root: &AnyElem, k: &AnyField) -> Form<AnyField> {
        let (at_u, along_u) = (self.pairing(u, u, k), k.sub(root, &self.pairing(u, v, k)));
        let (point, u) = match k.is_zero(&at_u) {
            true => (u.clone(), v),
            false => ([0, 1, 2].map(|i| k.dot2(&along_u, &u[i], &at_u, &v[i])), u),
        };
        // The line from that point P to V = x·u + w meets the conic again at ⟨V, V⟩·P − 2⟨P, V⟩·V.
        let list = |pairs: &[(usize, &Vector, &Vector)]| {
            Poly::new(pairs.iter().map(|(times, a, b)| k.times(*times, &self.pairing(a, b, k))).collect(), k)
        };
        let [square, twice_mixed] = [list(&[(1, w, w), (2, u, w), (1, u, u)]), list(&[(2, &point, w), (2, &point, u)])];
        let x = [0, 1, 2].map(|i| {
            square.scale(&point[i], k).sub(&twice_mixed.mul(&Poly::new(vec![w[i].clone(), u[i].clone()], k), k), k)
        });
        let sum = |term: &dyn Fn(usize) -> Poly<AnyField>| (0..3).fold(Poly::zero(), |sum, i| sum.add(&term(i), k));
        let cubic =
            sum(&|i| sum(&|j| sum(&|l| x[l].scale(self.coefficient([i, j, l]), k)).mul(&x[j], k)).mul(&x[i], k));
        Form::new(cubic, 6)
    }
}

/// Bases whose first two vectors span, in turn, each line through (1 : 0 : 0).
pub fn pencil_of_lines(k: &AnyField) -> impl Iterator<Item = [Vector; 3]> {
    let standard = [0, 1, 2].map(|i| [0, 1, 2].map(|j| k.natural(u64::from(i == j))));
    let [u, v, w] = standard.clone();
    let with = move |t: AnyElem| [standard[0].clone(), [k.zero(), k.one(), t], standard[2].clone()];
    std::iter::once([u, w, v]).chain((0..).map_while(|i| k.small_element(i)).map(with))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::Model;
    use crate::curves::curve::transvectant::transvectant;
    use crate::curves::moduli::igusa::clebsch;
    use crate::testing::*;

    #[test]
    fn the_table_gives_the_transvectants() {
        let (finite, rng) = (&field(1_000_003, 1), &mut fastrand::Rng::with_seed(1));
        let k = &AnyField::Finite(finite.clone());
        let f = random_form(6, finite, rng).map(k, |c| c.clone().into());
        let mestre = Mestre::new(&clebsch(&Model::of_form(f.scale(&k.inv(&k.natural(4)), k)), k), k);
        let over = |form: Form<AnyField>, n: u64| form.scale(&k.inv(&k.natural(n)), k);
        let i = over(transvectant(&f, &f, 4, k), 360 * 360);
        let next = |y: &Form<AnyField>| Some(over(transvectant(&i, y, 2, k), 24));
        let y: Vec<_> = std::iter::successors(Some(over(transvectant(&f, &i, 4, k), 360 * 24)), next).take(3).collect();
        assert_eq!(mestre.coefficients.len(), 16);
        for (indices, value) in &mestre.coefficients {
            let expected = match indices[..] {
                [a, b] => over(transvectant(&y[a], &y[b], 2, k), 4),
                _ => over(
                    transvectant(&f, &indices.iter().fold(Form::one(k), |all, j| all.mul(&y[*j], k)), 6, k),
                    720 * 720,
                ),
            };
            assert_eq!(expected.poly.coefficient(0, k), *value);
        }
    }
}
