//! One map between equations Y² = F, written in the least field that holds it.

use indexmap::IndexSet;

use super::generator::generators_of_field;
use super::length;
use super::named_field::{Generator, NamedField};
use super::square_root::{SquareRoot, cofactor_of_matrix};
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
        let given = Map::diagonal(matrix.clone(), e.clone(), weight);
        let scaled = likely_scales(matrix, ring).into_iter().map(|scale| given.scaled(&scale, ring));
        let map = scaled.min_by_key(|map| length_of_entries(map, ring)).expect("there is a scale");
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
        let on_differentials = factors_on_differentials(matrix, weight, &step.field);
        let seeds = with_small_seeds(seeds, &on_differentials, multiplier, step);
        let best = best_generator(matrix, &seeds, below, step);
        let root = root_of_multiplier(matrix, multiplier, weight, &on_differentials, &best, step);
        let in_two_steps = Self::with_root(matrix, &root, weight, &best.field);
        let is_nested = step.degree() > 1 && best.is_radical() && 2 * step.field.degree() <= MERGED_DEGREE;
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
    pub fn opposite(&self) -> Self {
        Self { map: Map { e: self.tower.neg(&self.map.e), ..self.map.clone() }, ..self.clone() }
    }

    pub fn with_positive_e(self) -> Self {
        if self.map.e.last().is_some_and(Number::is_negative) { self.opposite() } else { self }
    }

    /// About the number of characters that it prints.
    pub fn length(&self) -> usize {
        length::of_equations(&self.tower) + length_of_entries(&self.map, &self.tower)
    }
}

/// The λ for which λM is likely to be short. If cx + d is one term, it becomes x or 1.
fn likely_scales(matrix: &Mobius<Tower>, ring: &Tower) -> IndexSet<TowerElem> {
    let ([a, b, c, d], trace) = (&matrix.0, matrix.trace(ring));
    let is_one_term = |x: &TowerElem| x.iter().filter(|c| **c != Number::ZERO).count() == 1;
    let is_small = ring.degree() * ring.base.degree() <= DIVISION_DEGREE;
    let inverse = |x: &TowerElem| (is_small || is_one_term(x)).then(|| ring.try_div(&ring.one(), x)).flatten();
    let of_one_term =
        [(c, d), (d, c)].into_iter().find_map(|(zero, term)| ring.is_zero(zero).then(|| inverse(term))?);
    let cleared = |scale: TowerElem| ring.mul(&scale, &primitive_scale(&matrix.scale(&scale, ring), ring));
    let others = || [c, d, a, b, &trace].into_iter().filter_map(inverse).chain([ring.one()]).map(cleared).collect();
    of_one_term.map_or_else(others, |scale| [scale].into())
}

/// The map multiplies dx/Y by (det M/e)·(cx + d)^(g−1). Its values at x = 0, 1, 2 do not depend on the scale of M, and are small in a
/// large field, where nothing else is. These are e times those; a small field needs none.
fn factors_on_differentials(matrix: &Matrix, weight: usize, l: &NumberField) -> Vec<Number> {
    let [.., c, d] = &matrix.0;
    let denominators = (0..if l.degree() > DIVISION_DEGREE { 3 } else { 0 }).map(|x| l.add(&l.times(x, c), d));
    denominators.map(|value| l.mul(&matrix.determinant(l), &l.pow(&value, weight as u64 - 2))).collect()
}

/// The squares of those values come first, unless a seed is a radical, which is smaller still.
fn with_small_seeds(
    seeds: &[Number],
    on_differentials: &[Number],
    multiplier: &Number,
    step: &Overfield,
) -> Vec<Number> {
    let l = &step.field;
    let is_radical = |x: &Number| step.lower(&l.pow(x, step.degree() as u64)).is_some();
    let factors = if on_differentials.is_empty() || seeds.iter().any(is_radical) { &[] } else { on_differentials };
    factors.iter().map(|factor| l.div(&l.square(factor), multiplier)).chain(seeds.iter().cloned()).collect()
}

/// The generator of the matrix's field on which the matrix is shortest.
fn best_generator(matrix: &Matrix, seeds: &[Number], below: &NamedField, step: &Overfield) -> Generator {
    let l = &step.field;
    if step.degree() == 1 {
        return Generator { value: l.one(), polynomial: Poly::one(l), field: below.clone() };
    }
    let length_of_matrix = |Generator { field: named, .. }: &Generator| {
        TowerMap::new(&matrix.map(|c| named.written(c)), &named.tower.zero(), 0, &named.tower).length()
    };
    let generators = generators_of_field(below, step, &[seeds, &ratios_of_entries(matrix, l)].concat());
    let has_choice = generators.len() > 1;
    generators.into_iter().min_by_key(|own| has_choice.then(|| length_of_matrix(own))).expect("a seed is a generator")
}

/// An automorphism has e² = χ·det(M)ⁿ for a root of unity χ. If M has order m > 2, then det M is the square of its trace over
/// 2 + 2·cos(2πj/m). So a few cofactors leave little under the root.
fn root_of_multiplier(
    matrix: &Matrix,
    multiplier: &Number,
    weight: usize,
    on_differentials: &[Number],
    generator: &Generator,
    step: &Overfield,
) -> SquareRoot {
    let (l, trace) = (&step.field, matrix.trace(&step.field));
    let outside = l.pow(&matrix.determinant(l), weight as u64 / 2);
    let entries = matrix.0.iter().chain([&trace]).filter(|x| !x.is_rational() || **x == trace);
    let inverses = entries.filter(|x| !l.is_zero(x) && l.degree() <= DIVISION_DEGREE).map(|x| l.inv(x));
    let powers = l.powers(&generator.value).take(if generator.is_radical() { step.degree() } else { 0 }).skip(1);
    let of_differentials = on_differentials.iter().map(|factor| l.div(&l.mul(factor, &outside), multiplier));
    let of_matrix = (step.degree() == 1 && l.degree() > 1)
        .then(|| l.mul(&cofactor_of_matrix(matrix, multiplier, weight, l), &outside));
    let cofactors = Vec::from_iter(inverses.chain(powers).chain(of_differentials).chain(of_matrix));
    let root = SquareRoot::new(&l.div(multiplier, &l.square(&outside)), &cofactors, &generator.field);
    SquareRoot { factor: l.mul(&root.factor, &outside), ..root }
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
