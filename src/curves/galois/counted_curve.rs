//! Isomorphisms and twists without the field of definition, and without going through the group. It serves the groups
//! of `counted.rs`, and the curves with one branch point in characteristic 2.
//!
//! # Algorithm
//!
//! All rests on deciding whether two curves are isomorphic over the given field. The least field of an isomorphism is
//! found by asking that over its extensions. Twists are drawn from a family that has them all, until the classes C′
//! that have been found satisfy Σ 1/#Aut(C′) = 1 (van der Geer and van der Vlugt, *Supersingular curves of genus 2 over
//! finite fields of characteristic 2*, Math. Nachr. 159, 1992, proposition 5.1). So chance decides only how soon the
//! list is complete.

use super::counted::Counted;
use super::draws::Draws;
use super::twists::{TwistedModel, twisting_constant};
use super::wild::Wild;
use crate::algebra::finite::radicals::sqrt;
use crate::algebra::integer::gcd;
use crate::algebra::{FiniteField, Gf, Poly, Ring};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::curves::search::artin_schreier::{self, OddPart};
use crate::curves::search::covariant::{self, Shortcut};
use crate::error::{Error, Result};
use crate::limits;
use crate::stop;

/// Each twist that is drawn is compared with those before it. Past this many steps, going through the group is quicker.
const MOST_COMPARISONS: u128 = 1 << 20;

pub struct CountedCurve {
    /// Outside characteristic 2 it has h = 0.
    model: Model<Gf>,
    k: Gf,
    group: Group,
}

enum Group {
    Odd(Counted),
    OnePoint(OddPart),
}

impl CountedCurve {
    /// `None` if the curve is of no such sort. Curves that are isomorphic over the closure are of one sort.
    pub fn new(model: &Model<Gf>, k: &Gf) -> Option<Self> {
        if k.has_characteristic_two() {
            return Some(Self { group: Group::OnePoint(OddPart::new(model, k)?), model: model.clone(), k: k.clone() });
        }
        let form = model.branch_form(k);
        let verdict = Shortcut::new(form.degree, k).decide(&form.coefficients(k), k);
        Some(Self {
            group: Group::Odd(Counted::new(form.clone(), &verdict, k)?),
            model: Model::of_form(form),
            k: k.clone(),
        })
    }

    pub fn reduced_order(&self) -> u64 {
        match &self.group {
            Group::Odd(counted) => counted.reduced_order(),
            Group::OnePoint(part) => part.group().order(),
        }
    }

    /// Whether the two are isomorphic over the closure.
    pub fn is_equivalent(&self, target: &Self) -> Result<bool> {
        match (&self.group, &target.group) {
            (Group::OnePoint(own), Group::OnePoint(theirs)) => own.is_equivalent(theirs),
            (Group::Odd(Counted::Axial(own)), Group::Odd(Counted::Axial(theirs))) => {
                Ok(!own.matching(theirs).is_empty())
            }
            _ => Ok(covariant::solve(&self.model.f, &target.model.f, &mut self.k.clone())?.count() > 0),
        }
    }

    /// A normalised map above a rational matrix, if that is rational too.
    fn rational_lift(&self, matrix: &Mobius<Gf>, target: &Self) -> Result<Option<Map<Gf>>> {
        let (k, matrix) = (&self.k, matrix.normalised(&self.k));
        if k.has_characteristic_two() {
            let mut l = k.clone();
            let map = artin_schreier::lift(&matrix, [&self.model, &target.model], &mut l)?;
            return Ok((l.degree() == k.degree()).then_some(map));
        }
        let multiplier = target.model.f.multiplier(&matrix, &self.model.f, k);
        let multiplier = multiplier.ok_or_else(|| Error::check("a matrix does not preserve the branch points"))?;
        Ok(sqrt(k, &multiplier).map(|e| Map::diagonal(matrix, e, self.model.h.degree)))
    }

    /// One over the given field, if there is any.
    pub fn rational_isomorphism(&self, target: &Self) -> Result<Option<Map<Gf>>> {
        stop::check();
        let matrices = match (&self.group, &target.group) {
            _ if self.model == target.model => vec![Mobius::identity(&self.k)],
            // Rotations have odd order, and so have rational lifts. So one α will do.
            (Group::OnePoint(own), Group::OnePoint(theirs)) => own.matrices_towards(theirs).next().unwrap_or_default(),
            (Group::Odd(Counted::Axial(own)), Group::Odd(Counted::Axial(theirs))) => {
                Vec::from_iter(own.matching(theirs).rational_matrix()?)
            }
            (Group::Odd(Counted::Wild(own, ..)), Group::Odd(Counted::Wild(theirs, ..))) => {
                let Some(first) = own.matrix_towards(theirs) else { return Ok(None) };
                if let Some(map) = self.rational_lift(&first, target)? {
                    return Ok(Some(map));
                }
                // The square class of the multiplier is a character of the rational matrices.
                own.generators_modulo_squares()?.iter().map(|g| first.compose(g, &self.k)).collect()
            }
            _ => Vec::new(),
        };
        matrices.iter().find_map(|matrix| self.rational_lift(matrix, target).transpose()).transpose()
    }

    /// Among the rational isomorphisms that differ from this one by an automorphism, one that is likely to be short.
    pub fn simplest_like(&self, map: Map<Gf>) -> Result<Map<Gf>> {
        let Group::Odd(counted) = &self.group else { return Ok(map) };
        if map.is_identity(&self.k) {
            return Ok(map);
        }
        let rational = counted.around_rational(&self.model.f, &self.k)?.over(1)?.chain.rebased([]);
        Ok(super::isomorphism::with_smaller_sign(&rational.select(&map, |_| 0), &self.k))
    }

    /// For twists that are not isomorphic over the given field: the least degree of an extension over which they are;
    /// `None` if it is too high. No extension of a degree above `largest` is built to find it.
    pub fn degree_of_isomorphism(&self, target: &Self, largest: usize) -> Result<Option<usize>> {
        let multiple = match (&self.group, &target.group) {
            (Group::Odd(Counted::Axial(own)), Group::Odd(Counted::Axial(theirs))) => {
                let matching = own.matching(theirs);
                return Ok((2..=limits::WORKING_DEGREE).find(|degree| matching.has_map_over(*degree)));
            }
            // Over a field with all automorphisms of both curves, the cocycle is central. So its order divides 2p.
            (Group::Odd(own), Group::Odd(theirs)) => {
                let [a, b] = [own.definition_degree()?, theirs.definition_degree()?];
                2 * self.k.small_characteristic() as u128 * (a / gcd(a, b)) as u128 * b as u128
            }
            (_, Group::OnePoint(theirs)) => theirs.degree_of_all_isomorphisms()?,
            (Group::OnePoint(_), _) => unreachable!("the curves are over one field"),
        };
        for degree in (2..=largest).filter(|degree| multiple.is_multiple_of(*degree as u128)) {
            let mut l = self.k.clone();
            l.extend(degree)?;
            if isomorphism_over([&self.model, &target.model], &l)?.is_some() {
                return Ok(Some(degree));
            }
        }
        Ok(None)
    }

    /// The number of automorphisms over the given field.
    fn rational_order(&self) -> Result<u64> {
        // The matrices with rational lifts are the kernel of a character, so they are all or half.
        let order = |generators: &[Mobius<Gf>], matrices: u64| {
            let lifts = generators.iter().map(|matrix| self.rational_lift(matrix, self)).collect::<Result<Vec<_>>>()?;
            Ok(if lifts.iter().all(Option::is_some) { 2 * matrices } else { matrices })
        };
        match &self.group {
            Group::Odd(Counted::Axial(axial)) => Ok(axial.rational()?.family.full_order()),
            Group::Odd(Counted::Wild(wild, ..)) => {
                wild.rational_matrices().and_then(|(generators, count)| order(&generators, count))
            }
            Group::OnePoint(part) => {
                let by_alpha: Vec<_> = part.matrices_towards(part).collect();
                order(&by_alpha[0], (by_alpha.len() as u64) << (by_alpha[0].len() - 1))
            }
        }
    }

    /// Pairs of quadratic twists among which every twist comes up; `None` if it would take too long to sort them.
    fn twisted_models(&self) -> Option<Box<dyn Iterator<Item = [Model<Gf>; 2]> + '_>> {
        let k = &self.k;
        let for_affine = |[n, translations]: [usize; 2]| {
            let twists = n + (translations / n).min(k.small_order());
            // Each is compared with the others in four ways, and a comparison tries n values of α.
            4 * n as u128 * (twists as u128).pow(2)
        };
        let (comparisons, forms): (_, Box<dyn Iterator<Item = Form<Gf>>>) = match &self.group {
            Group::Odd(Counted::Axial(axial)) => {
                ((axial.reduced_order() as u128).pow(2), Box::new(axial.twisted_forms()))
            }
            Group::Odd(Counted::Wild(wild, ..)) => match &**wild {
                Wild::SubfieldLine(line) => ((line.s() as u128).pow(2), Box::new(line.twisted_forms())),
                Wild::Translations(group) => (for_affine(group.sizes()), Box::new(group.twisted_forms())),
            },
            Group::OnePoint(part) => {
                let (parts, mut draws) = (part.twisted_parts(), Draws::new());
                let draw = move || {
                    let [t, b] = draws.scaling_and_shift(parts.rotations, k);
                    Form::new(parts.with(&t, &b), self.model.f.degree)
                };
                (for_affine(part.group().sizes(k)), Box::new(std::iter::repeat_with(draw)))
            }
        };
        let (constant, h) = (twisting_constant(k), Poly::constant(k.natural(k.has_characteristic_two().into()), k));
        let with_quadratic_twist = move |f: Form<Gf>| {
            let model = Model { h: Form::new(h.clone(), f.degree / 2), f };
            [model.clone(), model.quadratic_twist(&constant, k)]
        };
        (comparisons <= MOST_COMPARISONS).then(|| Box::new(forms.map(with_quadratic_twist)) as _)
    }

    /// Each twist, the curve's own first, and the order of its group over the given field. `None` if they are too many.
    pub fn twists(&self) -> Result<Option<Vec<TwistedModel>>> {
        let Some(drawn) = self.twisted_models() else { return Ok(None) };
        let order = 2 * self.reduced_order();
        let mut classes: Vec<(Self, u64)> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        // Σ #G/#Aut(C′).
        let mut mass = 0;
        for model in std::iter::once(self.model.clone()).chain(drawn.flatten()) {
            stop::check();
            if !seen.insert(model.clone()) {
                continue;
            }
            let twist = Self::new(&model, &self.k).ok_or_else(|| Error::check("a twist has another group"))?;
            let mut comparisons = classes.iter().map(|(known, _)| known.rational_isomorphism(&twist));
            if comparisons.find_map(Result::transpose).transpose()?.is_some() {
                continue;
            } else if !self.is_equivalent(&twist)? {
                return Err(Error::check("a twist is another curve"));
            }
            let rational_order = twist.rational_order()?;
            classes.push((twist, rational_order));
            mass += order / rational_order;
            if mass >= order {
                break;
            }
        }
        if mass != order {
            return Err(Error::check("the twists do not have the mass 1"));
        }
        Ok(Some(classes.into_iter().map(|(twist, order)| (twist.model, order)).collect()))
    }
}

/// For two twists of a [`CountedCurve`], over a field that holds their equations.
pub fn isomorphism_over(models: [&Model<Gf>; 2], l: &Gf) -> Result<Option<Map<Gf>>> {
    let [Some(source), Some(target)] = models.map(|model| CountedCurve::new(model, l)) else {
        return Err(Error::check("a curve has another group over an extension"));
    };
    source.rational_isomorphism(&target)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::galois::{Geometric, MapField};
    use crate::testing::*;

    /// Holds the twists, and the degrees of the isomorphisms between them, against the group over its field of
    /// definition.
    fn compare(model: &Model<Gf>, k: &Gf) -> bool {
        let Some(counted) = CountedCurve::new(model, k) else { return false };
        let whole = match k.has_characteristic_two() {
            false => Geometric::by_covariants(&model.f, k),
            true => {
                let mut l = k.clone();
                let group = artin_schreier::reduced_group(model, &mut l).unwrap();
                let matrices = group.generators(&mut l).unwrap();
                Geometric::new(model, k, (matrices, l), group.order(), MapField::Standard).unwrap()
            }
        };
        let [ours, theirs] = [counted.twists().unwrap().unwrap(), whole.twists().unwrap()];
        assert_eq!(ours.len(), theirs.len(), "{model:?} over {k:?}");
        for (index, (twist, order)) in theirs.iter().enumerate() {
            let twist = CountedCurve::new(twist, k).unwrap();
            let is_isomorphic = |other: &Model<Gf>| {
                twist.rational_isomorphism(&CountedCurve::new(other, k).unwrap()).unwrap().is_some()
            };
            let alike: Vec<_> = ours.iter().filter(|(other, _)| is_isomorphic(other)).map(|(_, order)| order).collect();
            assert_eq!(alike, [order], "{model:?} over {k:?}");
            if (1..4).contains(&index) {
                let degree = counted.degree_of_isomorphism(&twist, 4096).unwrap().unwrap();
                let is_over = |degree: usize| {
                    let mut l = k.clone();
                    l.extend(degree).unwrap();
                    isomorphism_over([model, &twist.model], &l).unwrap().is_some()
                };
                assert_eq!((1..=degree).find(|degree| is_over(*degree)), Some(degree), "{model:?} over {k:?}");
            }
        }
        true
    }

    #[test]
    fn odd_curves_have_the_twists_of_their_groups() {
        let (rng, mut compared) = (&mut fastrand::Rng::with_seed(1), 0);
        for k in &odd_fields()[..5] {
            for (degree, step) in [(6, 2), (6, 3), (6, 5), (6, 6), (8, 3), (8, 4), (8, 7), (10, 5)] {
                let Some(form) = symmetric_form(degree, step, k, rng) else { continue };
                let own = Model::of_form(form.substitute(&random_matrix(k, rng), k));
                // The last twist often has conjugate points on its axis.
                let twist = Geometric::by_covariants(&own.f, k).twists().unwrap().pop().unwrap().0;
                compared += [own, twist].iter().filter(|model| compare(model, k)).count();
            }
        }
        assert!(compared > 30, "{compared}");
        let wild: [(u64, usize, &[i64]); 6] = [
            (5, 1, &[1, 1, 0, 0, 0, 1]),
            (5, 2, &[0, -1, 0, 0, 0, 1]),
            (3, 1, &[0, -1, 0, 0, 0, 0, 0, 0, 0, 1]),
            (5, 1, &[1, 0, 1, 0, 0, 0, -2, 0, 0, 0, 1]),
            (3, 1, &[1, 1, 0, 1, 0, 0, 0, 0, 0, 1]),
            (3, 2, &[0, 1, 0, 1, 0, 0, 0, 0, 0, 1]),
        ];
        for (p, degree, coefficients) in wild {
            let k = &field(p, degree);
            let f = integer_polynomial(coefficients, k);
            let form = Form::new(f.clone(), f.degree().next_multiple_of(2));
            assert!(compare(&Model::of_form(form.substitute(&random_matrix(k, rng), k)), k), "{f:?}");
        }
    }

    #[test]
    fn curves_with_one_branch_point_have_the_twists_of_their_groups() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in [1, 2, 3].map(|degree| field(2, degree)) {
            for exponents in [&[5][..], &[5, 3, 1], &[7], &[7, 3], &[7, 5, 1], &[9, 3], &[9, 1], &[11, 9, 3], &[15, 3]]
            {
                let unit = |rng: &mut fastrand::Rng| k.element_at(rng.usize(1..k.small_order()));
                let f = exponents.iter().fold(Poly::zero(), |sum, i| sum.add(&Poly::monomial(unit(rng), *i, &k), &k));
                let weight = f.degree().div_ceil(2);
                let model = Model { f: Form::new(f, 2 * weight), h: Form::new(Poly::one(&k), weight) };
                assert!(compare(&model.moved(&random_matrix(&k, rng), &k), &k));
            }
        }
    }

    /// Where p divides N or N − 1, the covariants degenerate, and single out points on curves that have no symmetry.
    #[test]
    fn a_curve_is_matched_with_itself_in_other_coordinates() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut counted = 0;
        for degree in (6..=28).step_by(2) {
            for p in
                crate::algebra::integer::prime_divisors((degree * (degree - 1)) as u64).into_iter().filter(|p| *p > 2)
            {
                for k in [field(p, 1), field(p, 2)].iter().flat_map(|k| [k; 60]) {
                    let form = sparse_form(degree, k, rng);
                    let image = form.substitute(&random_matrix(k, rng), k);
                    match [&form, &image].map(|form| CountedCurve::new(&Model::of_form(form.clone()), k)) {
                        [None, None] => {}
                        [Some(own), Some(moved)] => {
                            assert!(own.is_equivalent(&moved).unwrap(), "{form:?} over {k:?}");
                            assert!(own.rational_isomorphism(&moved).unwrap().is_some(), "{form:?} over {k:?}");
                            counted += 1;
                        }
                        _ => panic!("the sort of {form:?} over {k:?} depends on its equation"),
                    }
                }
            }
        }
        assert!(counted > 200);
    }
}
