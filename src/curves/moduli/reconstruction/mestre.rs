//! Mestre's conic and cubic (*Construction de courbes de genre 2 à partir de leurs modules*, sections 1.2 and 1.3).
//!
//! Let y₁, y₂, y₃ be the quadratic covariants of a sextic F. The quadratic Σ xᵢyᵢ is a square ℓ² exactly on the conic
//! Σ (yᵢ, yⱼ)₂·xᵢxⱼ, and there the cubic Σ (F, yᵢyⱼyₖ)₆·xᵢxⱼxₖ is the value of F at the root of ℓ. Both have invariants as
//! their coefficients. So a parametrisation of the conic turns the cubic into a sextic that is equivalent to F. An octic has a
//! quartic in the same way (Lercier and Ritzenthaler, *Hyperelliptic curves and their invariants*, arXiv 1111.4152, section 2).

use super::table::Table;
use crate::algebra::{AnyElem, AnyField, Field as _, Fit as _, Poly, Ring};
use crate::curves::curve::Form;
use crate::curves::moduli::invariants::full_pairing;

pub type Vector = [AnyElem; 3];

pub struct Mestre {
    /// For each increasing list of indices from 0, the coefficient of the conic, or of the cubic or quartic.
    coefficients: Vec<(Vec<usize>, AnyElem)>,
}

impl Mestre {
    /// From Clebsch's invariants, for p > 5; or from Shioda's.
    pub fn new(table: &Table, invariants: &[AnyElem], k: &AnyField) -> Self {
        let values = table.values(|name| name.starts_with(char::is_numeric), invariants, k).into_iter();
        Self {
            coefficients: values
                .map(|(name, c)| (name.bytes().map(|digit| usize::from(digit - b'1')).collect(), c))
                .collect(),
        }
    }

    /// From a form and any three of its quadratic covariants.
    pub fn of_covariants(form: &Form<AnyField>, y: &[Form<AnyField>], k: &AnyField) -> Self {
        let lists = |length: usize| {
            (0..3usize.pow(length.fit()))
                .map(move |n| Vec::from_iter((0..length).map(|i| n / 3usize.pow(i.fit()) % 3)))
                .filter(|own| own.is_sorted())
        };
        let value = |indices: &[usize]| match indices {
            [i, j] => full_pairing(&y[*i], &y[*j], k),
            _ => full_pairing(form, &indices.iter().fold(Form::one(k), |product, i| product.mul(&y[*i], k)), k),
        };
        Self {
            coefficients: lists(2)
                .chain(lists(form.degree / 2))
                .map(|indices| (indices.clone(), value(&indices)))
                .collect(),
        }
    }

    /// (yᵢ, yⱼ)₂ or (F, yᵢyⱼyₖ)₆.
    pub fn coefficient(&self, mut indices: impl AsMut<[usize]>) -> &AnyElem {
        let indices = indices.as_mut();
        indices.sort_unstable();
        &self.coefficients.iter().find(|(own, _)| *own == indices).expect("the table has every coefficient").1
    }

    pub fn map(&self, image: impl Fn(&AnyElem) -> AnyElem) -> Self {
        Self { coefficients: self.coefficients.iter().map(|(indices, c)| (indices.clone(), image(c))).collect() }
    }

    /// Whether the conic is, which in genus 2 says that the curve has extra automorphisms.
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

    /// The form, from a basis u, v, w and a root of the discriminant on the line through u and v.
    pub fn form(&self, [u, v, w]: &[Vector; 3], root: &AnyElem, k: &AnyField) -> Form<AnyField> {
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
        self.pulled_back(&[], &x.map(|own| Form::new(own, 2)), k)
    }

    /// Σ xᵢxⱼ⋯ times the coefficient whose indices are these, and then i, j, ….
    fn pulled_back(&self, first: &[usize], x: &[Form<AnyField>; 3], k: &AnyField) -> Form<AnyField> {
        if self.coefficients.last().is_some_and(|(indices, _)| indices.len() == first.len()) {
            return Form::one(k).scale(self.coefficient(first.to_vec()), k);
        }
        let [a, b, c] = [0, 1, 2].map(|i| self.pulled_back(&[first, &[i]].concat(), x, k).mul(&x[i], k));
        a.add(&b, k).add(&c, k)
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
    use crate::curves::moduli::invariants::{scaled, shioda};
    use crate::curves::moduli::reconstruction::table::{OCTICS, SEXTICS};
    use crate::testing::*;

    #[test]
    fn the_table_gives_the_transvectants() {
        let (finite, rng) = (&field(1_000_003, 1), &mut fastrand::Rng::with_seed(1));
        let k = &AnyField::Finite(finite.clone());
        let f = random_form(6, finite, rng).map(k, |c| c.clone().into());
        let mestre = Mestre::new(&SEXTICS, &clebsch(&Model::of_form(f.scale(&k.inv(&k.natural(4)), k)), k), k);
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

    #[test]
    fn the_table_of_octics_gives_them_too_in_every_characteristic() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for finite in &[field(11, 3), field(13, 2), field(1_000_003, 1)] {
            let k = &AnyField::Finite(finite.clone());
            let f = &random_form(8, finite, rng).map(k, |c| c.clone().into());
            let quartic = &scaled(f, f, 6, k);
            let m = &scaled(f, quartic, 4, k);
            let y = [
                scaled(&quartic.pow(2, k), f, 7, k),
                scaled(&m.mul(quartic, k), f, 7, k),
                scaled(&scaled(quartic, m, 3, k), quartic, 2, k),
            ];
            let [tabulated, direct] =
                [Mestre::new(&OCTICS, &shioda(&Model::of_form(f.clone()), k), k), Mestre::of_covariants(f, &y, k)];
            assert_eq!([tabulated.coefficients.len(), direct.coefficients.len()], [21; 2]);
            assert!(direct.coefficients.iter().all(|own| tabulated.coefficients.contains(own)));
        }
    }
}
