//! A group of automorphisms with all its maps and its multiplication table, and its action on the Jacobian.

use indexmap::IndexSet;

use crate::algebra::groups::{Classes, StableSubgroups, Table, closure_with_action, few_generators};
use crate::algebra::integer::valuation;
use crate::algebra::linear::reduced_echelon;
use crate::algebra::number::Place;
use crate::algebra::{AnyElem, AnyField, FiniteField, Fit as _, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::curves::galois::largest_useful_order;
use crate::curves::kinds::Kind;
use crate::error::{Error, Result};

pub struct ListedGroup {
    pub k: AnyField,
    pub model: Model<AnyField>,
    /// Normalised, the identity first.
    pub maps: IndexSet<Map<AnyField>>,
    pub table: Table,
    pub classes: Classes,
    generators: Vec<usize>,
    /// For each class, the trace on the first cohomology.
    traces: Vec<i64>,
}

/// Conjugate subgroups, each by its members in increasing order. The first has the simplest maps.
#[derive(Clone, Debug)]
pub struct SubgroupClass {
    pub conjugates: Vec<Vec<usize>>,
    pub genus: usize,
}

/// By Lefschetz's formula the trace of a map ≠ 1 is 2 less the length of its fixed scheme, in the wild case too (Weil, *Sur les
/// courbes algébriques et les variétés qui s'en déduisent*, 1948).
///
/// Above the fixed points of M lies the algebra k\[x, y]/(q, y² + hy − f) of dimension 4, for a quadratic q. In it the fixed
/// scheme is cut out by w = e·y + u − (cx + d)^(g+1)·y. So its length is 4 less the rank of the product with w.
fn trace(map: &Map<AnyField>, model: &Model<AnyField>, k: &AnyField) -> i64 {
    if map.matrix.is_identity(k) {
        return model.genus() as i64 * if map.is_identity(k) { 2 } else { -2 };
    }
    // One of three points is not fixed, and is taken as infinity.
    let frames = [[1, 0, 0, 1], [0, -1, 1, 0], [1, 0, 1, 1]].map(|entries| Mobius::integers(entries, k));
    let mut moved = frames.iter().map(|frame| (frame, map.matrix.conjugate_by(&frame.inverse(k), k)));
    let (frame, matrix) = moved.find(|(_, matrix)| !k.is_zero(&matrix.0[2])).expect("a map fixes two points at most");
    let (q, [.., c, d]) = (matrix.fixed_form(k).poly.monic(k), matrix.0);
    let [x, z] = [0, 2].map(|row| Poly::new(vec![frame.0[row + 1].clone(), frame.0[row].clone()], k));
    let [f, h, u] = [&model.f, &model.h, &map.u].map(|form| {
        let terms = form
            .coefficients(k)
            .into_iter()
            .rev()
            .zip(std::iter::successors(Some(Poly::one(k)), |power| Some(power.mul_mod(&z, &q, k))));
        terms.fold(Poly::zero(), |sum, (c, power)| sum.mul_mod(&x, &q, k).add(&power.scale(&c, k), k))
    });
    let on_y = Poly::constant(map.e.clone(), k).sub(&Poly::new(vec![d, c], k).pow_mod(&map.weight().into(), &q, k), k);
    let times_y = [on_y.mul(&f, k), u.sub(&on_y.mul(&h, k), k)];
    let row = |parts: &[Poly<AnyField>; 2], factor: &Poly<AnyField>| {
        parts.iter().flat_map(|part| Form::new(part.mul_mod(factor, &q, k), 1).coefficients(k)).collect()
    };
    let rows =
        [[u, on_y], times_y].into_iter().flat_map(|parts| [row(&parts, &Poly::one(k)), row(&parts, &Poly::x(k))]);
    reduced_echelon(rows.collect(), k).len() as i64 - 2
}

/// The members, and for each generator the numbers of its products with them.
///
/// A product in a number field is costly. So those numbers come from a reduction, which is faithful at a prime above the order.
fn members(generators: &[Map<AnyField>], weight: usize, k: &AnyField) -> (IndexSet<Map<AnyField>>, Vec<Vec<usize>>) {
    let product = |generator: &Map<AnyField>, map: &Map<AnyField>| generator.compose(map, k).normalised(k);
    let AnyField::Number(numbers) = k else {
        return closure_with_action(Map::identity(weight, k), generators, product);
    };
    let reduced_rows = |place: Place| {
        let l = &AnyField::Finite(place.field.clone());
        let reduce = |x: &AnyElem| place.reduce(x.number()).map(|x| GfElem::of_word(x).into());
        let reduced = |map: &Map<AnyField>| {
            let is_integral = map.entries().all(|x| reduce(x).is_some());
            let image = is_integral.then(|| map.map(l, |x| reduce(x).expect("it is integral")))?;
            (!l.is_zero(&image.matrix.determinant(l)) && !l.is_zero(&image.e)).then_some(image)
        };
        Some(members(&generators.iter().map(reduced).collect::<Option<Vec<_>>>()?, weight, l).1)
    };
    let rows = numbers.places().find_map(reduced_rows).expect("finitely many places are bad");
    let mut maps = IndexSet::from([Map::identity(weight, k)]);
    for i in 0..rows.first().map_or(0, Vec::len) {
        for (generator, row) in generators.iter().zip(&rows) {
            maps.extend((row[i] == maps.len()).then(|| product(generator, &maps[i])));
        }
    }
    (maps, rows)
}

impl ListedGroup {
    /// From automorphisms that generate a group of at most [`limits::TABULATED_ORDER`](crate::limits::TABULATED_ORDER) members.
    pub fn new(generators: &[Map<AnyField>], model: &Model<AnyField>, k: &AnyField) -> Self {
        let (maps, rows) = members(generators, model.h.degree, k);
        let (table, generators) =
            (Table::of_generators(0, maps.len(), &rows), Vec::from_iter(rows.iter().map(|row| row[0])));
        let classes = Classes::new(&table, &generators);
        let mut group =
            Self { k: k.clone(), model: model.clone(), maps, table, classes, generators, traces: Vec::new() };
        let involution = group.involution();
        for class in &group.classes.members {
            // The hyperelliptic involution acts as −1.
            let opposite =
                involution.and_then(|i| group.traces.get(group.classes.of[group.table.product(i, class[0])]));
            group.traces.push(opposite.map_or_else(|| trace(&group.maps[class[0]], model, k), |trace| -trace));
        }
        group
    }

    /// The hyperelliptic one.
    pub fn involution(&self) -> Option<usize> {
        (1..self.maps.len()).find(|g| self.maps[*g].matrix.is_identity(&self.k))
    }

    pub fn trace(&self, g: usize) -> i64 {
        self.traces[self.classes.of[g]]
    }

    /// The cohomology of the quotient is the part that the subgroup fixes.
    pub fn genus_of_quotient(&self, subgroup: &[usize]) -> usize {
        subgroup.iter().map(|g| self.trace(*g)).sum::<i64>().fit::<usize>() / (2 * subgroup.len())
    }

    fn length(&self, g: usize) -> usize {
        self.maps[g].entries().map(|entry| self.k.length(entry)).sum()
    }

    /// Few generators of a subgroup: those of high order first, and then the short ones.
    pub fn generators_of(&self, subgroup: &[usize]) -> Vec<&Map<AnyField>> {
        let mut candidates = subgroup.to_vec();
        candidates.sort_by_cached_key(|g| (std::cmp::Reverse(self.table.order(*g)), self.length(*g)));
        let generators =
            few_generators(candidates, subgroup.len(), |generators| self.table.generated(generators).len());
        generators.into_iter().map(|g| &self.maps[g]).collect()
    }

    /// The image of a subgroup in PGL₂, each matrix once.
    pub fn matrices_of(&self, subgroup: &[usize]) -> Vec<Mobius<AnyField>> {
        Vec::from_iter(IndexSet::<_>::from_iter(subgroup.iter().map(|g| self.maps[*g].matrix.clone())))
    }

    /// That of the image of a subgroup in PGL₂. In Dickson's list, the orders of the members tell it.
    pub fn kind_of(&self, subgroup: &[usize]) -> Kind {
        let is_scalar = |g: &usize| self.maps[*g].matrix.is_identity(&self.k);
        let order_of =
            |g: &usize| 1 + self.table.powers[*g].iter().skip(1).take_while(|power| !is_scalar(power)).count();
        let orders: Vec<_> = subgroup.iter().map(order_of).collect();
        let (above_each, p) = (subgroup.iter().filter(|g| is_scalar(g)).count(), self.k.small_characteristic());
        match (subgroup.len() / above_each, orders.iter().copied().max().unwrap_or(1)) {
            (order, largest) if order == largest => Kind::Cyclic(order),
            (order, largest) if order == 2 * largest => Kind::Dihedral(largest),
            (12, 3) => Kind::Tetrahedral,
            (24, 4) => Kind::Octahedral,
            (60, 5) => Kind::Icosahedral,
            (order, _) => {
                let m = valuation(order as u64, p as u64);
                let (r, translations) = (p.pow(m), 1 + orders.iter().filter(|own| **own == p).count() / above_each);
                if translations == r {
                    Kind::Affine { n: order / r, p, m }
                } else {
                    Kind::Linear { general: order == r * r * r - r, p, m }
                }
            }
        }
    }

    /// The orbits of Galois over a field that holds all the maps.
    pub fn single_orbits(&self) -> Vec<Vec<usize>> {
        (0..self.maps.len()).map(|g| vec![g]).collect()
    }

    /// The orbits of Galois over the subfield of this degree of a finite field. Frobenius respects products, and each map is the
    /// product of a generator and an earlier one.
    pub fn frobenius_orbits(&self, degree: usize) -> Result<Vec<Vec<usize>>> {
        let AnyField::Finite(l) = &self.k else { unreachable!("Frobenius acts on a finite field") };
        let frobenius = |x: &AnyElem| (0..degree).fold(x.finite().clone(), |x, _| l.frobenius(&x)).into();
        let of_generators =
            self.generators.iter().map(|g| self.maps.get_index_of(&self.maps[*g].map(&self.k, frobenius)));
        let of_generators: Vec<_> =
            of_generators.collect::<Option<_>>().ok_or_else(|| Error::check("Frobenius does not keep the group"))?;
        let mut images = vec![0; self.maps.len()];
        for g in 0..images.len() {
            for (generator, image) in self.generators.iter().zip(&of_generators) {
                images[self.table.product(*generator, g)] = self.table.product(*image, images[g]);
            }
        }
        let orbit = |first: usize| {
            Vec::from_iter(std::iter::successors(Some(first), |g| Some(images[*g]).filter(|next| *next != first)))
        };
        Ok((0..images.len()).map(orbit).filter(|orbit| orbit.iter().all(|g| *g >= orbit[0])).collect())
    }

    /// The subgroups ≠ 1 with a quotient of positive genus that are unions of these orbits of Galois, up to conjugacy by the maps
    /// that it fixes.
    pub fn subgroups(&self, orbits: &[Vec<usize>]) -> Result<Vec<SubgroupClass>> {
        let order = self.maps.len();
        let fixed = Vec::from_iter(orbits.iter().filter(|orbit| orbit.len() == 1).map(|orbit| orbit[0]));
        let conjugators = match fixed.len() {
            count if count == order => self.generators.clone(),
            count => few_generators(fixed, count, |generators| self.table.generated(generators).len()),
        };
        let search = StableSubgroups {
            order,
            product: &|g, h| self.table.product(g, h),
            orbits,
            conjugations: conjugators.into_iter().map(|g| self.table.conjugation(g)).collect(),
            largest: largest_useful_order(self.model.f.degree),
        };
        let (lengths, mut found) = (Vec::from_iter((0..order).map(|g| self.length(g))), Vec::new());
        search.visit(&mut |conjugates, _| {
            let (genus, mut conjugates) =
                (self.genus_of_quotient(&conjugates[0]), Vec::from_iter(conjugates.iter().cloned()));
            conjugates.sort_by_cached_key(|subgroup| subgroup.iter().map(|g| lengths[*g]).sum::<usize>());
            found.extend((genus > 0).then_some(SubgroupClass { conjugates, genus }));
            Ok(genus > 0)
        })?;
        found.sort_by_cached_key(|class| (class.conjugates[0].len(), std::cmp::Reverse(class.genus)));
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Gf;
    use crate::curves::galois::Geometric;

    /// A map whose order is prime to p has simple fixed points, and they lie above those of its matrix.
    #[test]
    fn a_tame_trace_is_two_less_the_number_of_fixed_points() {
        let mut compared = 0;
        for whole in Geometric::samples().iter().filter(|whole| whole.field().small_order() < 200).step_by(2) {
            let (mut l, k) = (whole.field().clone(), &AnyField::Finite(whole.field().clone()));
            let any = |map: &Map<Gf>| map.map(k, |c| c.clone().into());
            let group = ListedGroup::new(
                &Vec::from_iter(whole.group.generators().iter().map(any)),
                &whole.model.map(k, |c| c.clone().into()),
                k,
            );
            assert_eq!(
                (group.maps.len() as u64, group.kind_of(&Vec::from_iter(0..group.maps.len()))),
                (whole.group.chain.order(), whole.group.shape.kind().abstract_group())
            );
            for map in whole
                .group
                .chain
                .reduced_elements()
                .filter(|map| !whole.field().is_zero(&map.matrix.discriminant(whole.field())))
            {
                let root = l.adjoin_sqrt(&map.matrix.discriminant(&l)).unwrap();
                let mut fixed = 0;
                for x in map.matrix.fixed_points(&root, &l) {
                    let y =
                        l.adjoin_sqrt(&whole.model.f.evaluate(&crate::curves::curve::homogeneous(&x, &l), &l)).unwrap();
                    fixed +=
                        IndexSet::from([l.neg(&y), y]).iter().filter(|y| map.apply(&x, y, &l).1 == **y).count() as i64;
                }
                assert_eq!(group.trace(group.maps.get_index_of(&any(&map).normalised(k)).unwrap()), 2 - fixed);
                compared += 1;
            }
        }
        assert!(compared > 50, "{compared}");
    }
}
