//! The smallest field that holds all automorphisms, and generators over it.

use std::rc::Rc;

use super::algebraic_integer::AlgebraicInteger;
use super::conjugates::{Conjugates, Coordinate, Equations, eta_to_e};
use super::extension::GaloisExtension;
use super::stauduhar::Stauduhar;
use crate::algebra::groups::{Automorphisms, closure};
use crate::algebra::integer::gcd;
use crate::algebra::number::{NumberPoly, Overfield, Place, Primes, totient};
use crate::algebra::{Field, Number, NumberField, Poly, Ring};
use crate::curves::curve;
use crate::curves::galois::Counted;
use crate::curves::kinds::{Kind, NormalForm};
use crate::curves::lifting::group::{StableFigure, Symmetry, hyperelliptic_involution, reduced_in_tower};
use crate::curves::lifting::{Map, Matrix};
use crate::curves::search::covariant::Verdict;
use crate::error::Result;
use crate::stop;

/// Proposes primitive elements. For a dihedral group it is given the numbers of a rotation and of a reflection.
pub type Proposer = for<'a> fn(GaloisExtension<'a>, Option<[usize; 2]>) -> Option<Proposal<'a>>;

pub struct Proposal<'a> {
    /// A few that generate the field over the curve's.
    pub generators: Vec<AlgebraicInteger<'a>>,
    /// Polynomials in those, the best first.
    pub primitive_elements: Box<dyn Iterator<Item = AlgebraicInteger<'a>> + 'a>,
    /// About the bits of an element of the field on the powers of the first.
    pub element_bits: usize,
}

/// In the place of a field of definition: its degree over the curve's field, unless that is past the limit.
#[derive(Debug)]
pub struct LeftOut(pub Option<usize>);

pub struct Definition {
    pub over: Overfield,
    pub generators: Vec<Map>,
    /// `None` for the trivial group.
    pub landmarks: Option<Landmarks>,
    /// Generators over the curve's field, each with a polynomial over that which should have it as a root. There may be none.
    pub roots: Vec<(Number, NumberPoly)>,
}

/// The maps whose fixed points give the coordinate of the normal form.
pub struct Landmarks {
    /// The rotation about 0 and ∞.
    pub rotation: Map,
    /// A reflection for a dihedral group, and for a polyhedral one a map that moves that axis.
    pub off_axis: Option<Map>,
}

impl Symmetry {
    /// The field is left out if its degree over Q is above the limit, or its elements would have more than `longest` bits. `rational` is the group over the curve's own field.
    pub fn definition(
        &self,
        rational: (&NormalForm, &[Map]),
        [limit, longest]: [usize; 2],
        propose: Proposer,
    ) -> Result<Result<Definition, LeftOut>> {
        let (k, (rational_family, generators)) = (&self.k, rational);
        let found = match &self.figure {
            StableFigure::Trivial => Ok(Definition::trivial(self.form.degree / 2, k)),
            StableFigure::Involution(matrix) => Ok(self.definition_of_involution(matrix).simplified()),
            _ if *rational_family == self.family => Ok(self.definition_over_own_field(generators).simplified()),
            _ if 2 * k.degree() > limit => Err(LeftOut(None)),
            _ => self.definition_by_descent([limit / k.degree(), longest], propose)?,
        };
        Ok(found.and_then(|found| if found.over.field.degree() <= limit { Ok(found) } else { Err(LeftOut(None)) }))
    }

    fn definition_over_own_field(&self, generators: &[Map]) -> Definition {
        let k = &self.k;
        let identity = Map::identity(self.form.degree / 2, k);
        let maps =
            Vec::from_iter(closure(identity, generators, |generator, map| generator.compose(map, k).normalised(k)));
        let rank = |g: usize| maps[g].matrix.0.iter().filter(|c| !k.is_zero(c)).count();
        let landmarks = landmarks_among(&maps, self.family.kind, &rank, k).map(|(rotation, off_axis)| Landmarks {
            rotation: maps[rotation].clone(),
            off_axis: off_axis.map(|g| maps[g].clone()),
        });
        Definition { over: Overfield::identity(k), generators: generators.to_vec(), landmarks, roots: Vec::new() }
    }

    fn definition_of_involution(&self, matrix: &Matrix) -> Definition {
        // e² = ±D^(N/2) for D = −det M, so only ±1 or ±D is left under the root.
        let (k, weight) = (&self.k, self.form.degree / 2);
        let outside = k.pow(&k.neg(&matrix.determinant(k)), weight as u64 / 2);
        let square = k.div(&self.involution_multiplier(matrix), &k.square(&outside));
        let (over, root) = Overfield::with_square_root(&square, k);
        let lift = Map::diagonal(matrix.map(|c| over.raise(c)), over.field.mul(&root, &over.raise(&outside)), weight);
        Definition {
            generators: self.generators_with(lift.clone()),
            landmarks: Some(Landmarks { rotation: lift, off_axis: None }),
            roots: vec![(root, Poly::power_minus(2, vec![square], k))],
            over,
        }
    }

    /// For a group that is not rational. `limit` is on the degree over the curve's field.
    fn definition_by_descent(
        &self,
        [limit, longest]: [usize; 2],
        propose: Proposer,
    ) -> Result<Result<Definition, LeftOut>> {
        // With a rotation of order n, the field holds ζₙ + 1/ζₙ, which has at least this degree.
        let (k, n) = (&self.k, self.family.kind.short_orbits()[0].rotation);
        let real_degree = totient(n).div_ceil(2);
        let real_degree = real_degree / gcd(real_degree, k.degree());
        if real_degree > limit {
            return Ok(Err(LeftOut(None)));
        }
        let equations = Equations::new(self);
        stop::step("finding the field of definition");
        // By Chebotarev's theorem, one place in d splits completely in a Galois field of degree d. At these primes the
        // roots of unity are there already, and d is at most twice the order of the group.
        for place in k.places_over(Primes::one_modulo(24 * n as u64)) {
            // Frobenius fixes ζₙ here, so the degree is a multiple of the product.
            match (4 * n * real_degree > limit).then(|| self.order_of_frobenius(&place)).flatten() {
                Some(order) if order * real_degree > limit => return Ok(Err(LeftOut(None))),
                Some(2..) => continue,
                _ => {}
            }
            let Some(conjugates) = Conjugates::new(self, &equations, place) else { continue };
            let (table, involution) = conjugates.table()?;
            let group = &Automorphisms::of(table);
            let descent = &Stauduhar { conjugates: &conjugates, group };
            let Some(galois) = &descent.galois_group(group.fixing(involution), limit) else {
                return Ok(Err(LeftOut(None)));
            };
            let extension = GaloisExtension { descent, galois };
            let landmarks = self.landmarks(&extension).filter(|_| matches!(self.family.kind, Kind::Dihedral(_)));
            let dihedral = landmarks.and_then(|(rotation, off_axis)| Some([rotation, off_axis?]));
            let proposal = propose(extension, dihedral);
            if proposal.as_ref().is_some_and(|own| own.element_bits > longest) {
                return Ok(Err(LeftOut(Some(galois.members.len()))));
            } else if let Some(found) = self.written_out(extension, proposal) {
                return Ok(Ok(found));
            }
        }
        unreachable!("the places have no end")
    }

    /// Its order in the Galois group of the field of definition, if the group has an axis and the place is good.
    fn order_of_frobenius(&self, place: &Place) -> Option<usize> {
        let StableFigure::Axis(axis) = &self.figure else { return None };
        let half_turn = reduced_in_tower(&axis.pair, place)?.half_turn(&place.field);
        let counted = Counted::new(reduced_in_tower(&self.form, place)?, &Verdict::Axis(half_turn), &place.field)?;
        (counted.reduced_order() == self.family.kind.order()).then(|| counted.definition_degree().ok())?
    }

    fn landmarks(&self, extension: &GaloisExtension<'_>) -> Option<(usize, Option<usize>)> {
        let conjugates = extension.descent.conjugates;
        landmarks_among(&conjugates.maps, self.family.kind, &|g| extension.rank(g), &conjugates.place.field)
    }

    /// `None` if the place has turned out to divide a denominator.
    fn written_out<'a>(&self, extension: GaloisExtension<'a>, proposal: Option<Proposal<'a>>) -> Option<Definition> {
        let Stauduhar { conjugates, group } = extension.descent;
        let generators = group.table.generators(&|g| extension.rank(g));
        let (rotation, off_axis) = self.landmarks(&extension)?;
        let wanted: indexmap::IndexSet<_> = generators.iter().copied().chain([rotation]).chain(off_axis).collect();
        let values: Vec<_> =
            wanted.iter().flat_map(|g| Coordinate::BOTH.map(|which| extension.value_of_map(*g, which))).collect();
        let proposed = proposal.and_then(|Proposal { generators, mut primitive_elements, .. }| {
            let (over, mut values) =
                primitive_elements.find_map(|z| extension.on_powers_of(&z, &[&values[..], &generators].concat()))?;
            let roots = values.split_off(2 * wanted.len()).into_iter().zip(generators);
            let roots = roots.map(|(root, x)| Some((root, Rc::unwrap_or_clone(x.polynomial?)))).collect::<Option<_>>();
            Some(((over, values), roots.unwrap_or_default()))
        });
        let plain = || {
            Some((extension.plain_primitive_elements().find_map(|z| extension.on_powers_of(&z, &values))?, Vec::new()))
        };
        let ((over, values), roots) = proposed.or_else(plain)?;

        let l = &over.field;
        let raise = |c: &Number| over.raise(c);
        let Equations { base_point, scales, .. } = conjugates.equations;
        let inverses = scales.each_ref().map(|scale| raise(&self.k.inv(scale)));
        let form = self.form.map(l, raise);
        let weight = self.form.degree / 2;
        let exact = |pair: &[Number]| {
            let matrix = base_point.matrix_to(&form, &l.mul(&pair[0], &inverses[0]), &raise, l)?;
            let e = l.mul(&l.mul(&pair[1], &inverses[1]), &eta_to_e(&matrix, &base_point.point, weight - 1, l));
            Some(Map::diagonal(matrix, e, weight))
        };
        let maps = values.chunks(2).map(exact).collect::<Option<Vec<_>>>()?;
        let map = |g: usize| maps[wanted.get_index_of(&g).expect("the map is wanted")].clone();
        let landmarks = Landmarks { rotation: map(rotation), off_axis: off_axis.map(map) };
        Some(Definition {
            generators: generators.into_iter().map(map).collect(),
            landmarks: Some(landmarks),
            roots,
            over,
        })
    }
}

/// The numbers of the landmarks among all the maps. Involutions that fix branch points come first, as in the normal
/// form.
fn landmarks_among<K: Field>(
    maps: &[curve::Map<K>],
    kind: Kind,
    rank: &dyn Fn(usize) -> usize,
    k: &K,
) -> Option<(usize, Option<usize>)> {
    let turns: Vec<_> = maps.iter().map(|map| map.matrix.order(k).0).collect();
    let mut candidates: Vec<_> = (0..maps.len()).filter(|g| turns[*g] > 1).collect();
    candidates.sort_by_cached_key(|g| (!(turns[*g] == 2 && maps[*g].tame_order(k) == 4), rank(*g)));
    let rotation = *candidates.iter().find(|g| turns[**g] == kind.short_orbits()[0].rotation)?;
    let axis = |matrix: &curve::Mobius<K>| matrix.fixed_form(k).poly.monic(k);
    let own_axis = axis(&maps[rotation].matrix);
    let off_axis = candidates.into_iter().find(|g| match kind {
        Kind::Dihedral(_) => axis(&maps[*g].matrix) != own_axis,
        _ => axis(&maps[rotation].matrix.conjugate_by(&maps[*g].matrix, k)) != own_axis,
    });
    Some((rotation, off_axis))
}

impl Definition {
    /// For a curve with no extra automorphisms.
    pub fn trivial(weight: usize, k: &NumberField) -> Self {
        Self {
            over: Overfield::identity(k),
            generators: vec![hyperelliptic_involution(weight, k)],
            landmarks: None,
            roots: Vec::new(),
        }
        .simplified()
    }

    /// On an integral generator, which in degree 2 is the square root of an integer.
    fn simplified(self) -> Self {
        let l = &self.over.field;
        let is_integral = l.integral_generator() == l.generator();
        if is_integral && (l.degree() != 2 || self.over.degree() == 2) {
            return self;
        }
        let simpler = Overfield::simplifying(l, &[]);
        let moved = |map: &Map| map.map(&simpler.field, |c| simpler.raise(c));
        let landmarks = self
            .landmarks
            .map(|own| Landmarks { rotation: moved(&own.rotation), off_axis: own.off_axis.as_ref().map(moved) });
        Self {
            over: self.over.followed_by(&simpler),
            generators: self.generators.iter().map(moved).collect(),
            landmarks,
            roots: self.roots.into_iter().map(|(root, f)| (simpler.raise(&root), f)).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::curves::lifting::Form;
    use crate::testing::{integer_polynomial, number_fields};

    /// The maps of these curves are known in closed form, and a rational change of coordinate keeps their field. No
    /// short generator is proposed, so this is Stauduhar's descent and the plain primitive element alone.
    #[test]
    fn the_field_has_its_known_degree_and_holds_the_maps() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let [q, gaussian]: [NumberField; 2] = std::array::from_fn(|i| number_fields()[i].clone());
        for (coefficients, degrees) in [
            // Q(ζ₅); Q(ζ₃, ∛5, √5); Q(ζ₈); Q(ζ₈, ∜2); Q(i); and Q(ζ₅) for the icosahedron.
            (&[1, 0, 0, 0, 0, 1][..], [4, 4]),
            (&[5, 0, 0, 11, 0, 0, 1], [12, 12]),
            (&[0, -1, 0, 0, 0, 1], [4, 2]),
            (&[0, 2, 0, 0, 0, 1], [8, 4]),
            (&[1, 0, 0, 0, 14, 0, 0, 0, 1], [2, 1]),
            (&[0, -1, 0, 0, 0, 0, 11, 0, 0, 0, 0, 1], [4, 4]),
        ] {
            for (k, degree) in [&q, &gaussian].into_iter().zip(degrees) {
                let form = Form::new(integer_polynomial(coefficients, k), coefficients.len() / 2 * 2);
                let form = form.substitute(&Matrix::integers([rng.i64(1..4), rng.i64(..0) % 4, 1, 1], k), k);
                let symmetry = Symmetry::new(form.clone(), k).unwrap();
                let (family, rational) = symmetry.rational_group().unwrap();
                let Definition { over, generators, .. } =
                    symmetry.definition((&family, &rational), [64, usize::MAX], |_, _| None).unwrap().unwrap();
                assert_eq!(over.degree(), degree);
                let (l, form) = (&over.field, form.map(&over.field, |c| over.raise(c)));
                assert!(generators.iter().all(|map| form.multiplier(&map.matrix, &form, l) == Some(l.square(&map.e))));
            }
        }
    }
}
