//! A generator of the field of definition that a person might have chosen: a root of unity, a square
//! root or another radical, or a sum of few of those. The choice affects only how the answer reads.

use std::rc::Rc;

use dashu_int::UBig;

use super::automorphisms::{Automorphism, Subgroup};
use super::conjugates::Digits;
use super::descent::Descent;
use crate::algebra::integer::{gcd, prime_divisors, valuation};
use crate::algebra::number::{NumberPoly, Tidy, totient};
use crate::algebra::{Field, Number, Poly, SortOn};

/// At most this many values of the maps are weighed against each other.
const CANDIDATES: usize = 8;

type Evaluation<'a> = dyn Fn(&Digits) -> Option<Vec<UBig>> + 'a;

/// An algebraic integer of the field of definition.
#[derive(Clone)]
pub struct Integer<'a> {
    /// Its conjugates, in the order of the Galois group; `None` if p divides a denominator on the way.
    pub values: Rc<Evaluation<'a>>,
    /// They are at most 2^size.
    pub size: usize,
}

pub struct Chooser<'a> {
    pub descent: &'a Descent<'a>,
    pub galois: &'a Subgroup,
}

impl<'a> Integer<'a> {
    fn new(size: usize, values: impl Fn(&Digits) -> Option<Vec<UBig>> + 'a) -> Self {
        Self { values: Rc::new(values), size }
    }

    /// scale·self + shift, which must be an integer within `size`.
    pub fn affine(self, scale: Number, shift: Number, size: usize) -> Self {
        Self::new(size, move |digits| {
            let (ring, scale, shift) =
                (&digits.completion.ring, digits.completion.embed(&scale)?, digits.completion.embed(&shift)?);
            Some((self.values)(digits)?.iter().map(|x| ring.add(&ring.mul(x, &scale), &shift)).collect())
        })
    }

    /// g(self), whose size is not known until it is tidied.
    fn put_into(self, g: NumberPoly) -> Self {
        Self::new(0, move |digits| {
            let g = digits.completion.polynomial(&g)?;
            Some((self.values)(digits)?.iter().map(|x| g.evaluate(x, &digits.completion.ring)).collect())
        })
    }

    fn power(self, exponent: u64) -> Self {
        Self::new(self.size * exponent as usize, move |digits| {
            Some((self.values)(digits)?.iter().map(|x| digits.completion.ring.pow(x, exponent)).collect())
        })
    }

    fn plus_multiple(self, n: usize, other: Self) -> Self {
        Self::new(self.size.max(other.size + n.ilog2() as usize + 1) + 1, move |digits| {
            let ring = &digits.completion.ring;
            Some(
                (self.values)(digits)?
                    .iter()
                    .zip((other.values)(digits)?)
                    .map(|(a, b)| ring.add(a, &ring.times(n, &b)))
                    .collect(),
            )
        })
    }
}

impl<'a> Chooser<'a> {
    fn integer(&self, size: usize, value: impl Fn(Automorphism, &Digits) -> UBig + 'a) -> Integer<'a> {
        let galois = self.galois;
        Integer::new(size, move |digits| Some(galois.members.iter().map(|alpha| value(*alpha, digits)).collect()))
    }

    /// Y (0) or Z (1) of a map.
    pub fn value_of_map(&self, g: usize, which: usize) -> Integer<'a> {
        let group = self.descent.group;
        self.integer(self.descent.conjugates.equations.size, move |alpha, digits| {
            digits.values[group.apply(alpha, g)][which].clone()
        })
    }

    /// The number of distinct conjugates of the list: the degree of the field that it generates.
    fn degree(&self, integers: &[Integer<'a>]) -> Option<usize> {
        let digits = self.descent.conjugates.few_digits();
        let values = integers.iter().map(|x| (x.values)(&digits)).collect::<Option<Vec<_>>>()?;
        let conjugates = (0..self.galois.members.len()).map(|i| values.iter().map(|list| &list[i]).collect::<Vec<_>>());
        Some(conjugates.collect::<std::collections::HashSet<_>>().len())
    }

    /// A matrix coefficient of a map. It is no integer until it is tidied.
    fn coefficient_of_map(&self, g: usize, which: usize) -> Integer<'a> {
        let group = self.descent.group;
        self.integer(0, move |alpha, digits| digits.coefficients[group.apply(alpha, g)][which].clone())
    }

    /// Over the curve's field, for an x that may have a denominator.
    fn minimal_polynomial(&self, x: &Integer<'a>) -> Option<NumberPoly> {
        const DOUBLINGS: usize = 12;
        let conjugates = self.descent.conjugates;
        let attempt = |digits: &Digits| {
            let (ring, roots): (_, indexmap::IndexSet<_>) =
                (&digits.completion.ring, (x.values)(digits)?.into_iter().collect());
            let product =
                roots.iter().fold(Poly::one(ring), |product, root| product.mul(&Poly::linear(root, ring), ring));
            let coefficients = product.coefficients().iter().map(|c| digits.completion.guess(c, &conjugates.place));
            Some(Poly::new(coefficients.collect::<Option<_>>()?, conjugates.k))
        };
        let finer = |digits: &Rc<Digits>| Some(conjugates.digits(2 * digits.completion.size + 64));
        let mut digits = conjugates.few_digits();
        (0..DOUBLINGS).find_map(|_| {
            attempt(&digits).or_else(|| {
                digits = finer(&digits)?;
                None
            })
        })
    }

    /// x as an integer without needless factors. A `sibling` that differs from it by a rational factor shows those.
    fn tidied(&self, x: Integer<'a>, sibling: Option<Integer<'a>>) -> Option<Integer<'a>> {
        let k = self.descent.conjugates.k;
        let hints: Vec<_> = sibling
            .and_then(|sibling| self.minimal_polynomial(&sibling))
            .map(|f| f.coefficient(0, k))
            .into_iter()
            .collect();
        let Tidy { shift, scale, polynomial } =
            Tidy::new(&self.minimal_polynomial(&x).filter(|f| f.degree() > 1)?, &hints, k);
        Some(x.affine(scale.clone(), k.neg(&k.mul(&scale, &shift)), k.root_size(&polynomial)))
    }

    /// A smaller integer with the same field, if one is found.
    fn shortened(&self, x: &Integer<'a>) -> Option<Integer<'a>> {
        const SMALL_ENOUGH: usize = 4;
        let (k, f) = (self.descent.conjugates.k, self.minimal_polynomial(x).filter(|_| x.size > SMALL_ENOUGH)?);
        let small = k.small_integers(&f);
        let sums = small.iter().enumerate().flat_map(|(i, a)| small[..i].iter().map(move |b| a.add(b, k)));
        let values = small.iter().cloned().chain(sums).map(|g| x.clone().put_into(g));
        let generators = values.filter(|y| self.degree(std::slice::from_ref(y)) == Some(f.degree()));
        generators.take(2).filter_map(|y| self.tidied(y, None)).min_by_key(|y| y.size).filter(|y| y.size < x.size)
    }

    /// The homomorphisms from the Galois group to the units modulo n, by their values on its members.
    fn characters(&self, n: usize) -> Vec<Vec<usize>> {
        let group = self.descent.group;
        let units: Vec<_> = (1..n).filter(|u| gcd(*u, n) == 1).collect();
        let mut graphs: Vec<Vec<(Automorphism, usize)>> = vec![Vec::new()];
        let closure = |pairs: &[(Automorphism, usize)]| {
            super::table::closure((group.identity(), 1), pairs, |a, b| (group.compose(a.0, b.0), a.1 * b.1 % n))
        };
        let generators = group.enlarged(group.generated(Vec::new()), self.galois.generators.iter().copied()).generators;
        for count in 1..=generators.len() {
            let order = group.generated(generators[..count].to_vec()).members.len();
            let own_order = group.generated(vec![generators[count - 1]]).members.len();
            let units: Vec<_> =
                units.iter().copied().filter(|u| (0..own_order).fold(1, |power, _| power * u % n) == 1).collect();
            let extended = graphs
                .iter()
                .flat_map(|pairs| units.iter().map(|u| [&pairs[..], &[(generators[count - 1], *u)]].concat()));
            graphs = extended.filter(|pairs| closure(pairs).len() == order).collect();
        }
        let values = |pairs: &Vec<_>| {
            let graph: std::collections::HashMap<_, _> = closure(pairs).into_iter().collect();
            self.galois.members.iter().map(|alpha| graph[alpha]).collect()
        };
        graphs.iter().map(values).collect()
    }

    /// The trace to the field that the kernel of a character fixes, of a probe that generates that field.
    fn trace_for(&self, character: &[usize], seed: u64) -> Integer<'a> {
        let (group, galois) = (self.descent.group, self.galois);
        let members = galois.members.iter().zip(character).filter(|(_, value)| **value == 1).map(|(alpha, _)| *alpha);
        let kernel = group.enlarged(group.generated(Vec::new()), members);
        let (probe, cosets) = (self.descent.separating_probe(galois, &kernel, seed), group.cosets(galois, &kernel));
        Integer::new(probe.size(kernel.members.len(), self.descent.conjugates.equations.size), move |digits| {
            let (ring, mut sums) = (&digits.completion.ring, vec![UBig::ZERO; cosets.len()]);
            for (alpha, coset) in galois.members.iter().zip(&cosets) {
                sums[*coset] = ring.add(&sums[*coset], &probe.value(*alpha, &digits.values, ring));
            }
            Some(cosets.iter().map(|coset| sums[*coset].clone()).collect())
        })
    }

    /// A primitive n-th root of unity, for a prime power n, if the field has one. Galois would act on it
    /// by a character, and its products with the powers of a generator t would have rational traces.
    fn root_of_unity(&self, n: usize) -> Option<Integer<'a>> {
        let conjugates = self.descent.conjugates;
        let (place, word) = (&conjugates.place, conjugates.place.word());
        if place.p % n as u64 != 1 || !(self.galois.members.len() * conjugates.k.degree()).is_multiple_of(totient(n)) {
            return None;
        }
        let mut roots = (2..).map(|g| word.pow(&word.natural(g), place.p / n as u64));
        let start = roots.find(|root| word.pow(root, n as u64 / prime_divisors(n as u64)[0]) != word.one())?;
        self.characters(n).into_iter().find_map(|character| {
            let (t, degree) =
                (self.trace_for(&character, 0), character.iter().collect::<std::collections::HashSet<_>>().len());
            let zeta = Integer::new(0, move |digits| {
                let ring = &digits.completion.ring;
                let root = ring.lift_radical(&ring.one(), n as u64, start, place);
                Some(character.iter().map(|exponent| ring.pow(&root, *exponent as u64)).collect())
            });
            let has_rational_trace = |j: usize| {
                let digits = conjugates.digits(j * t.size + 8);
                let (ring, zeta) = (&digits.completion.ring, (zeta.values)(&digits)?);
                let powers: Vec<_> = (t.values)(&digits)?.iter().map(|t| ring.pow(t, j as u64)).collect();
                digits.completion.recognise(&ring.dot(zeta.iter().zip(&powers)))
            };
            (0..degree).all(|j| has_rational_trace(j).is_some()).then_some(zeta)
        })
    }

    /// A generator of the roots of unity that the group may bring, and their number up to a factor 2.
    fn roots_of_unity(&self) -> (Integer<'a>, usize) {
        let bound = 12 * self.descent.group.table.len() as u64;
        let largest = |l: u64| {
            let powers = (1..=valuation(bound, l)).rev().map(|exponent| l.pow(exponent) as usize);
            powers.filter(|n| *n > 2).find_map(|n| Some((self.root_of_unity(n)?, n)))
        };
        prime_divisors(bound).into_iter().filter_map(largest).fold(
            (self.integer(0, |_, _| UBig::ONE), 1),
            |(a, m), (b, n)| {
                let product = Integer::new(0, move |digits| {
                    Some(
                        (a.values)(digits)?
                            .iter()
                            .zip((b.values)(digits)?)
                            .map(|(a, b)| digits.completion.ring.mul(a, &b))
                            .collect(),
                    )
                });
                (product, m * n)
            },
        )
    }

    /// One map of each orbit of Galois.
    fn leaders(&self) -> Vec<usize> {
        let group = self.descent.group;
        (0..group.table.len())
            .filter(|g| self.galois.members.iter().all(|alpha| group.apply(*alpha, *g) >= *g))
            .collect()
    }

    /// A generator of each quadratic subfield. The characters of order 2 are those to the units modulo 3.
    fn square_roots(&self) -> Vec<Integer<'a>> {
        let coefficients: Vec<_> = self
            .leaders()
            .into_iter()
            .flat_map(|g| (0..4).map(move |which| self.coefficient_of_map(g, which)))
            .collect();
        let root = |character: &Vec<usize>| {
            let signed_sum = |x: Integer<'a>| {
                let signs = character.clone();
                Integer::new(0, move |digits| {
                    let ring = &digits.completion.ring;
                    let signed = |x: &UBig, sign: &usize| if *sign == 1 { x.clone() } else { ring.neg(x) };
                    let sum = (x.values)(digits)?
                        .iter()
                        .zip(&signs)
                        .fold(UBig::ZERO, |sum, (x, sign)| ring.add(&sum, &signed(x, sign)));
                    Some(signs.iter().map(|sign| signed(&sum, sign)).collect())
                })
            };
            character.iter().find(|value| **value != 1)?;
            let powers = (1..=3).flat_map(|exponent| coefficients.iter().map(move |x| x.clone().power(exponent)));
            let sums = powers.chain([0, 1].into_iter().map(|seed| self.trace_for(character, seed))).map(signed_sum);
            let sums: Vec<_> = sums.filter(|sum| self.degree(std::slice::from_ref(sum)) == Some(2)).take(3).collect();
            (0..sums.len())
                .filter_map(|i| self.tidied(sums[i].clone(), Some(sums[(i + 1) % sums.len()].clone())))
                .min_by_key(|x| x.size)
        };
        self.characters(3).iter().filter_map(root).collect()
    }

    /// Lagrange's resolvent Σ ζⁱ·c(rⁱ·s), for a matrix coefficient c. If r is a rotation of order n and s a
    /// reflection t ↦ c/t, it is zero, or c or 1/c times an element of a small field.
    fn resolvent(&self, (zeta, n): (Integer<'a>, usize), [r, s]: [usize; 2], which: usize) -> Integer<'a> {
        let (group, galois) = (self.descent.group, self.galois);
        Integer::new(0, move |digits| {
            let ring = &digits.completion.ring;
            let sum = |(alpha, zeta): (&Automorphism, UBig)| {
                let maps =
                    group.table.powers[r].iter().take(n).map(|turn| group.apply(*alpha, group.table.product(*turn, s)));
                maps.fold(UBig::ZERO, |sum, g| ring.add(&ring.mul(&sum, &zeta), &digits.coefficients[g][which]))
            };
            Some(galois.members.iter().zip((zeta.values)(digits)?).map(sum).collect())
        })
    }

    /// The radical of a dihedral group, if the field has the roots of unity for it.
    fn radical(&self, (zeta, count): (Integer<'a>, usize), [r, s]: [usize; 2]) -> Option<Integer<'a>> {
        let conjugates = self.descent.conjugates;
        let n = conjugates.maps[r].matrix.order(&conjugates.place.field).0;
        let odd_part = if n % 4 == 2 { n / 2 } else { n };
        let exponent = count.is_multiple_of(odd_part).then_some((count / odd_part) as u64)?;
        let root = Integer::new(0, move |digits| {
            let ring = &digits.completion.ring;
            let sign = ring.integer(if odd_part == n { 1 } else { -1 });
            Some((zeta.values)(digits)?.iter().map(|zeta| ring.mul(&sign, &ring.pow(zeta, exponent))).collect())
        });
        let powers = (1..n).filter(|j| gcd(*j, n) == 1).map(|j| root.clone().power(j as u64));
        let resolvents = powers.flat_map(|root| [0, 1].map(|which| self.resolvent((root.clone(), n), [r, s], which)));
        let found: Vec<_> = resolvents.filter(|x| self.degree(std::slice::from_ref(x)) > Some(1)).take(4).collect();
        found.iter().filter_map(|x| self.tidied(x.clone(), None)).min_by_key(|x| x.size)
    }

    /// Adds those candidates to `chosen` that enlarge its field, the smallest first.
    fn take_useful(&self, chosen: &mut Vec<Integer<'a>>, mut candidates: Vec<Integer<'a>>) -> Option<()> {
        candidates.sort_on(|x| x.size);
        for x in candidates {
            let before = self.degree(chosen)?;
            chosen.push(x);
            if self.degree(chosen)? == before {
                chosen.pop();
            }
        }
        Some(())
    }

    /// The values of the maps that lie outside the field of `chosen`, of low degree first, one of each orbit.
    fn further_values(&self, chosen: &[Integer<'a>]) -> Option<Vec<Integer<'a>>> {
        let (group, known) = (self.descent.group, self.degree(chosen)?);
        let symmetric =
            |g| self.coefficient_of_map(g, 0).plus_multiple(1, self.coefficient_of_map(group.table.inverse(g), 0));
        let of_map = |g| (0..4).map(move |which| self.coefficient_of_map(g, which)).chain([symmetric(g)]);
        let mut values: Vec<_> = self.leaders().into_iter().flat_map(of_map).collect();
        if self.degree(&[chosen, &values].concat())? == known {
            values = self.leaders().into_iter().flat_map(|g| [0, 1].map(|which| self.value_of_map(g, which))).collect();
        }
        values.retain(|x| self.degree(&[chosen, std::slice::from_ref(x)].concat()) > Some(known));
        values.sort_on(|x| self.degree(std::slice::from_ref(x)));
        let least = self.degree(values.get(..1)?);
        values.retain(|x| self.degree(std::slice::from_ref(x)) == least);
        Some(values.into_iter().take(CANDIDATES).filter_map(|x| self.tidied(x, None)).collect())
            .filter(|tidied: &Vec<_>| !tidied.is_empty())
    }

    /// A generator over the curve's field. `axial` is a rotation and a reflection, for a dihedral group.
    pub fn generator(&self, axial: Option<[usize; 2]>) -> Option<Integer<'a>> {
        let (order, k) = (self.galois.members.len(), self.descent.conjugates.k);
        let mut chosen = Vec::new();
        let roots_of_unity = (order * k.degree() > 2).then(|| self.roots_of_unity());
        self.take_useful(&mut chosen, roots_of_unity.iter().map(|(zeta, _)| zeta.clone()).collect())?;
        if self.degree(&chosen)? < order {
            let radical = roots_of_unity.zip(axial).and_then(|(roots, maps)| self.radical(roots, maps));
            let further = self.further_values(&chosen).unwrap_or_default();
            self.take_useful(&mut chosen, self.square_roots().into_iter().chain(radical).chain(further).collect())?;
        }
        while self.degree(&chosen)? < order {
            let further = self.further_values(&chosen)?;
            self.take_useful(&mut chosen, further)?;
        }
        for i in (0..chosen.len()).rev() {
            let others = [&chosen[..i], &chosen[i + 1..]].concat();
            if self.degree(&others)? == order {
                chosen = others;
            }
        }
        let is_quadratic = order * k.degree() == 2;
        let shortened = |x: Integer<'a>| if is_quadratic { x } else { self.shortened(&x).unwrap_or(x) };
        chosen.into_iter().map(shortened).rev().try_fold(None, |sum: Option<Integer<'a>>, x| {
            let Some(sum) = sum else { return Some(Some(x)) };
            let degree = self.degree(&[sum.clone(), x.clone()]);
            (1..order * order)
                .map(|n| sum.clone().plus_multiple(n, x.clone()))
                .find(|z| self.degree(std::slice::from_ref(z)) == degree)
                .map(Some)
        })?
    }
}
