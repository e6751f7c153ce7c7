//! The branch points in the complex plane, and their orbits.
//!
//! A Möbius map is fixed by the images of three points. Those that permute the branch points are sought in floating point, and are
//! believed only if their number is the order of the reduced group, which is known exactly.

use num_complex::Complex64;

use crate::algebra::number::{Complex, Precision};
use crate::algebra::{Number, NumberField};
use crate::curves::curve::Form;

/// The search takes up to the fourth power of their number.
const MOST_POINTS: usize = 42;
/// The bits of a coefficient, times the square of the degree.
const MOST_WORK: usize = 1 << 17;
/// An image may miss a point by this part of the distance to the next one.
const TOLERANCE: f64 = 1e-4;

#[derive(serde::Serialize)]
pub struct BranchPoints {
    /// Where the generator of the field lies, unless that is Q.
    generator: Option<[f64; 2]>,
    /// Each as its real and imaginary part, or `None` for infinity; with the number of its orbit, from 1.
    points: Vec<(Option<[f64; 2]>, usize)>,
}

/// Homogeneous coordinates.
type Point = [Complex64; 2];

fn bracket([a, b]: Point, [c, d]: Point) -> Complex64 {
    a * d - b * c
}

/// For each point, the first of its orbit. `None` if the number of maps is not `order`.
fn orbits(points: &[Point], order: u64) -> Option<Vec<usize>> {
    let n = points.len();
    // The coordinate of the point p, of length 1, in which the three others are 0, 1 and ∞.
    let cross_ratio = |[a, b, c]: [usize; 3], p: usize| {
        let [top, bottom] =
            [[a, c], [c, a]].map(|[u, v]| bracket(points[p], points[u]) * bracket(points[b], points[v]));
        [top, bottom].map(|part| part / top.norm().hypot(bottom.norm()))
    };
    let targets = Vec::from_iter((0..n).map(|p| cross_ratio([0, 1, 2], p)));
    let gap = |i: usize| (0..n).filter(|j| *j != i).map(|j| bracket(targets[i], targets[j]).norm()).fold(1.0, f64::min);
    let reach = Vec::from_iter((0..n).map(|i| (TOLERANCE * gap(i)).powi(2)));
    let image = |point: Point| (0..n).find(|i| bracket(point, targets[*i]).norm_sqr() < reach[*i]);
    let triples = (0..n * n * n).map(|i| [i % n, i / n % n, i / n / n]).filter(|[a, b, c]| a != b && b != c && a != c);
    let maps = triples.filter_map(|triple| (0..n).map(|p| image(cross_ratio(triple, p))).collect::<Option<Vec<_>>>());
    let maps = Vec::from_iter(maps);
    (maps.len() as u64 == order).then(|| (0..n).map(|p| maps.iter().map(|map| map[p]).fold(p, usize::min)).collect())
}

impl BranchPoints {
    /// `None` if they are too many or too long, or floating point cannot tell them apart.
    pub fn new(form: &Form<NumberField>, reduced_order: u64, k: &NumberField) -> Option<Self> {
        let (f, modulus) = (form.poly.monic(k), k.modulus());
        let bits = f.coefficients().iter().chain(modulus.coefficients()).map(Number::bits).max()?;
        let n = form.degree.max(k.degree());
        if n > MOST_POINTS || bits.saturating_mul(n * n) > MOST_WORK {
            return None;
        }
        let (precision, spread) = (Precision(n * (128 + 4 * bits)), 2 + 2 * bits / n);
        // The conjugate furthest to the right and up is the usual √2, i or ζₙ.
        let conjugates = precision.checked_roots(&modulus, &precision.one(), spread)?;
        let generator = conjugates.into_iter().max_by_key(|[re, im]| re + (im >> 32))?;
        let roots = precision.checked_roots(&f, &generator, spread)?;
        // Points that crowd together are seen from one of them.
        let relative = |[re, im]: &Complex| precision.rounded(&[re - &roots[0][0], im - &roots[0][1]]);
        let mut points =
            Vec::from_iter(roots.iter().map(relative).map(|[re, im]| [Complex64::new(re, im), Complex64::ONE]));
        points.resize(form.degree, [Complex64::ONE, Complex64::ZERO]);
        let firsts = orbits(&points, reduced_order)?;
        let number = |p: usize| (0..=firsts[p]).filter(|q| firsts[*q] == *q).count();
        let points = (0..form.degree).map(|p| (roots.get(p).map(|root| precision.rounded(root)), number(p)));
        Some(Self { generator: (k.degree() > 1).then(|| precision.rounded(&generator)), points: points.collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Poly, Ring};
    use crate::curves::curve::Mobius;

    fn picture(coefficients: &[i64], shift: i64, order: u64) -> Option<BranchPoints> {
        let k = &NumberField::rationals();
        let f = Poly::new(coefficients.iter().map(|c| Number::integer(*c)).collect(), k);
        let form = Form::new(f, coefficients.len() - 1 + (coefficients.len() - 1) % 2);
        BranchPoints::new(&form.substitute(&Mobius::translation(k.integer(shift), k), k), order, k)
    }

    fn orbit_sizes(picture: &BranchPoints) -> Vec<usize> {
        let size = |orbit: usize| picture.points.iter().filter(|(_, own)| *own == orbit).count();
        let mut sizes = Vec::from_iter((1..).map(size).take_while(|size| *size > 0));
        sizes.sort_unstable();
        sizes
    }

    #[test]
    fn the_orbits_are_those_of_the_normal_form_wherever_the_points_lie() {
        let icosahedron = [0, -1, 0, 0, 0, 0, 11, 0, 0, 0, 0, 1];
        let cases: [(&[i64], u64, &[usize]); 5] = [
            (&[1, 0, 0, 0, 0, 1], 5, &[1, 5]),
            (&[0, 1, 0, 3, 0, 1], 4, &[2, 4]),
            (&[2, 0, 5, 0, 3, 0, 1], 2, &[2, 2, 2]),
            (&[1, 1, 0, 0, 0, 1], 1, &[1; 6]),
            (&icosahedron, 60, &[12]),
        ];
        for (coefficients, order, sizes) in cases {
            for shift in [0, 1, -1_000_000] {
                assert_eq!(orbit_sizes(&picture(coefficients, shift, order).unwrap()), sizes);
            }
        }
    }

    #[test]
    fn the_points_are_the_roots() {
        let points = picture(&[-32, 0, 0, 0, 0, 1], 1000, 5).unwrap().points;
        assert_eq!(points[5].0, None);
        for [re, im] in points[..5].iter().map(|(point, _)| point.unwrap()) {
            assert!((Complex64::new(re + 1000.0, im).powi(5) - 32.0).norm() < 1e-6);
        }
    }

    #[test]
    fn a_symmetry_that_is_only_near_gives_no_picture() {
        let large = 10i64.pow(15);
        assert!(picture(&[large, 0, 1, 0, 0, 0, large], 0, 2).is_none());
    }
}
