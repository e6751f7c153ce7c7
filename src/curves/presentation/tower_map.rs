//! One map between equations Y² = F, written in the least field that holds it.

use super::generator::generators_of_field;
use super::length;
use super::named_field::{Generator, NamedField};
use super::square_root::SquareRoot;
use crate::algebra::number::{Overfield, Tower, TowerElem};
use crate::algebra::{Field, Number, NumberField, Poly, Ring};
use crate::curves::curve::{Map, Mobius};
use crate::curves::lifting::Matrix;

/// In a ring of higher degree over Q, a matrix is divided only by entries of one term. Other quotients would be dense.
const DIVISION_DEGREE: usize = 16;

/// Up to this degree, r⁴ = 6 is tried for r² = 6 and s² = r.
const MERGED_DEGREE: usize = 16;

/// Each solution of the tower's equations gives a map. The tower is a field.
#[derive(Clone, Debug)]
pub struct TowerMap {
    pub tower: Tower,
    pub map: Map<Tower>,
    /// Whether (M, −e) is among those maps together with (M, e).
    pub has_both_signs: bool,
}

impl TowerMap {
    /// The shortest of the representatives (λM, λⁿe) in which an entry of M is 1, or its entries are coprime integers.
    pub fn new(matrix: &Mobius<Tower>, e: &TowerElem, weight: usize, ring: &Tower) -> Self {
        let [a, b, c, d] = &matrix.0;
        let is_one_term = |x: &TowerElem| x.iter().filter(|c| **c != Number::ZERO).count() == 1;
        let trace = matrix.trace(ring);
        // A polynomial map is written without a denominator.
        let divisors = if ring.is_zero(c) { vec![d] } else { vec![c, d, a, b, &trace] };
        let divisors =
            divisors.into_iter().filter(|x| ring.degree() * ring.base.degree() <= DIVISION_DEGREE || is_one_term(x));
        let mut scales: Vec<_> = divisors.filter_map(|x| ring.try_div(&ring.one(), x)).collect();
        let has_denominator = !ring.is_zero(c) || scales.is_empty();
        if has_denominator {
            let cleared = |scale: &TowerElem| ring.mul(scale, &primitive_scale(&matrix.scale(scale, ring), ring));
            let monomial =
                Some(scales.clone()).filter(|_| ring.is_zero(d) && ring.is_zero(a)).into_iter().flatten().take(1);
            scales = monomial.chain(scales.iter().chain([&ring.one()]).map(cleared)).collect();
        }
        let scales: indexmap::IndexSet<_> = scales.into_iter().collect();
        let scaled = |scale: &TowerElem| {
            Map::diagonal(matrix.scale(scale, ring), ring.mul(e, &ring.pow(scale, weight as u64)), weight)
        };
        let map = scales.iter().map(scaled).min_by_key(|map| length_of_entries(map, ring)).expect("there is a scale");
        Self { tower: ring.clone(), map, has_both_signs: false }
    }

    /// A map over the curve's own field.
    pub fn rational(map: &Map<NumberField>, k: &NumberField) -> Self {
        let ring = &Tower::new(k);
        Self::new(&map.matrix.map(|c| ring.scalar(c)), &ring.scalar(&map.e), map.weight(), ring)
    }

    /// One of the two maps with this matrix and e² = `multiplier`. They are over the larger field of `step`, which the
    /// matrix generates over `below`. The `seeds` are generators that may be short, and one must be a generator.
    pub fn above(
        matrix: &Matrix,
        multiplier: &Number,
        weight: usize,
        (below, step): (&NamedField, &Overfield),
        seeds: &[Number],
    ) -> Self {
        let l = &step.field;
        // The map multiplies dx/Y by (det M/e)·(cx + d)^(g−1). Its values at x = 0, 1, 2 do not depend on the scale of
        // M, and are small in a large field, where nothing else is. These are e times those, and then their squares.
        let [.., c, d] = &matrix.0;
        let denominators = (0..if l.degree() > DIVISION_DEGREE { 3 } else { 0 }).map(|x| l.add(&l.times(x, c), d));
        let differential_factors: Vec<_> =
            denominators.map(|value| l.mul(&matrix.determinant(l), &l.pow(&value, weight as u64 - 2))).collect();
        let squares: Vec<_> = differential_factors.iter().map(|factor| l.div(&l.square(factor), multiplier)).collect();
        // A radical is smaller still.
        let is_radical = |x: &Number| step.lower(&l.pow(x, step.degree() as u64)).is_some();
        let seeds = &if squares.is_empty() || seeds.iter().any(is_radical) {
            seeds.to_vec()
        } else {
            [&squares, seeds].concat()
        };
        let generators = if step.degree() == 1 {
            vec![Generator { value: l.one(), polynomial: Poly::one(l), field: below.clone() }]
        } else {
            generators_of_field(below, step, &[&seeds[..], &ratios_of_entries(matrix, l)].concat())
        };
        let length_of_matrix = |generator: &&Generator| {
            let named = &generator.field;
            Self::new(&matrix.map(|c| named.written(c)), &named.tower.zero(), 0, &named.tower).length()
        };
        let best = match &generators[..] {
            [only] => only,
            all => all.iter().min_by_key(length_of_matrix).expect("a seed is a generator"),
        };

        // An automorphism has e² = χ·det(M)ⁿ for a root of unity χ. If M has order m > 2, then det M is the square of
        // its trace over 2 + 2·cos(2πj/m). So these cofactors leave little under the root.
        let outside = l.pow(&matrix.determinant(l), weight as u64 / 2);
        let entries =
            matrix.0.iter().cloned().chain([matrix.trace(l)]).filter(|x| !x.is_rational() || *x == matrix.trace(l));
        let inverses = entries.filter(|x| !l.is_zero(x) && l.degree() <= DIVISION_DEGREE).map(|x| l.inv(&x));
        let powers = l.powers(&best.value).take(if best.is_radical() { step.degree() } else { 0 }).skip(1);
        let on_differentials = differential_factors.iter().map(|factor| l.div(&l.mul(factor, &outside), multiplier));
        let cofactors: Vec<_> = inverses.chain(powers).chain(on_differentials).collect();
        let root = SquareRoot::new(&l.div(multiplier, &l.square(&outside)), &cofactors, &best.field);
        let root = SquareRoot { factor: l.mul(&root.factor, &outside), ..root };

        let in_two_steps = Self::with_root(matrix, &root, weight, &best.field);
        let is_nested = step.degree() > 1 && best.is_radical() && 2 * l.degree() <= MERGED_DEGREE;
        let merged = is_nested.then(|| Self::on_one_radical(matrix, &root, weight, (below, step))).flatten();
        merged.into_iter().chain([in_two_steps]).min_by_key(Self::length).expect("there is one").with_positive_e()
    }

    fn with_root(matrix: &Matrix, root: &SquareRoot, weight: usize, named: &NamedField) -> Self {
        let mut ring = named.tower.clone();
        let has_both_signs = root.radicand != named.field().one();
        let radical = if has_both_signs { ring.adjoin_square_root(named.written(&root.radicand)) } else { ring.one() };
        let e = ring.mul(&named.written(&root.factor), &radical);
        Self { has_both_signs, ..Self::new(&matrix.map(|c| named.written(c)), &e, weight, &ring) }
    }

    /// The map on one letter, if the square root in e is a radical that generates the whole field.
    fn on_one_radical(
        matrix: &Matrix,
        root: &SquareRoot,
        weight: usize,
        (below, step): (&NamedField, &Overfield),
    ) -> Option<Self> {
        below.with_generator(step, &root.radicand).filter(Generator::is_radical)?;
        let (last, radical) = Overfield::with_square_root(&root.radicand, &step.field);
        let named = below.with_generator(&step.followed_by(&last), &radical)?.field;
        let e = named.written(&last.field.mul(&last.raise(&root.factor), &radical));
        let matrix = matrix.map(|c| named.written(&last.raise(c)));
        Some(Self { has_both_signs: true, ..Self::new(&matrix, &e, weight, &named.tower) })
    }

    /// The other map above the same matrix.
    #[must_use]
    pub fn opposite(&self) -> Self {
        Self { map: Map { e: self.tower.neg(&self.map.e), ..self.map.clone() }, ..self.clone() }
    }

    #[must_use]
    pub fn with_positive_e(self) -> Self {
        if self.map.e.last().is_some_and(Number::is_negative) { self.opposite() } else { self }
    }

    /// About the number of characters that it prints.
    pub fn length(&self) -> usize {
        length::of_equations(&self.tower) + length_of_entries(&self.map, &self.tower)
    }
}

fn length_of_entries(map: &Map<Tower>, ring: &Tower) -> usize {
    map.entries().map(|entry| length::of_element(entry, ring)).sum()
}

/// The rational number that makes the coordinates of the entries coprime integers, and cx + d start with a plus sign.
fn primitive_scale(matrix: &Mobius<Tower>, ring: &Tower) -> TowerElem {
    let q = NumberField::rationals();
    let coordinates: Vec<_> = matrix.0.iter().flatten().flat_map(Number::coordinates).collect();
    let scale = q.inv(&q.content(&Number::from_coordinates(&coordinates)));
    let [.., c, d] = &matrix.0;
    let is_negative = c.last().or(d.last()).is_some_and(Number::is_negative);
    ring.scalar(&if is_negative { q.neg(&scale) } else { scale })
}

/// Quotients of linear functions of the entries. They do not depend on the scale of the matrix.
fn ratios_of_entries(matrix: &Matrix, l: &NumberField) -> Vec<Number> {
    let [a, b, c, d] = &matrix.0;
    let (trace, gap) = (l.add(a, d), l.sub(a, d));
    let pairs = [(&trace, c), (b, c), (&gap, c), (&gap, b), (&trace, b), (a, d), (&trace, &gap)];
    let is_worth_dividing = l.degree() <= DIVISION_DEGREE;
    pairs.into_iter().filter(|_| is_worth_dividing).filter_map(|(top, bottom)| l.try_div(top, bottom)).collect()
}
