//! The subfield that some numbers generate, on named roots, for a finite field or a number field alike.

use std::sync::Arc;

use crate::algebra::number::{Overfield, Tidy};
use crate::algebra::{AnyElem, AnyField, Coordinates, Field, Inclusion, LabelledSpan, Poly, Ring, Terms};
use crate::curves::galois::Extension;
use crate::error::{Error, Result};

/// So many of the shortest numbers are compared as the root.
const ROOTS_COMPARED: usize = 4;
/// In a number field of higher degree, each would take a tenth of a second.
const COSTLY_DEGREE: usize = 32;

/// The powers of one element θ of a field, as a basis over a subfield K.
#[derive(Debug)]
struct Powers {
    inclusion: Inclusion,
    /// Those below the degree of θ.
    list: Vec<AnyElem>,
    /// Of the products of those with 1, a, a², …. The coordinates of a label are the coefficients of those products.
    span: LabelledSpan<AnyField>,
    /// The minimal polynomial of θ over K.
    equation: Poly<AnyField>,
}

impl Powers {
    fn new(inclusion: &Inclusion, theta: &AnyElem) -> Self {
        let (k, l) = (&inclusion.base, &inclusion.field);
        let (mut list, mut span) = (Vec::new(), LabelledSpan::new(l, l, []));
        for (i, power) in l.powers(theta).enumerate() {
            if let Some(label) = span.preimage(&power) {
                let equation = Poly::power_minus(i, Self::of_label(&label, inclusion), k);
                return Self { inclusion: inclusion.clone(), list, span, equation };
            }
            for (j, image) in inclusion.powers().iter().enumerate() {
                span.insert(&l.basis_element(i * k.degree() + j), &l.mul(image, &power));
            }
            list.push(power);
        }
        unreachable!("the powers have no end")
    }

    fn of_label(label: &AnyElem, Inclusion { base, field, .. }: &Inclusion) -> Vec<AnyElem> {
        field.coordinates(label).chunks(base.degree()).map(|own| base.with_coordinates(own)).collect()
    }

    /// One for each power in the list; `None` unless x lies in K(θ).
    fn coefficients(&self, x: &AnyElem) -> Option<Vec<AnyElem>> {
        let mut coefficients = Self::of_label(&self.span.preimage(x)?, &self.inclusion);
        coefficients.resize(self.list.len(), self.inclusion.base.zero());
        Some(coefficients)
    }

    fn value(&self, coefficients: &[AnyElem]) -> AnyElem {
        let raised: Vec<_> = coefficients.iter().map(|c| self.inclusion.raise(c)).collect();
        self.inclusion.field.dot(raised.iter().zip(&self.list))
    }
}

/// The field of a root of a monic irreducible polynomial, and that root.
pub fn adjoin_root(equation: &Poly<AnyField>, k: &AnyField) -> Result<(Inclusion, AnyElem)> {
    Ok(match k {
        _ if equation.degree() == 1 => (Inclusion::identity(k), equation.root_of_linear(k)),
        AnyField::Number(base) => {
            let (over, root) = Overfield::adjoining(&equation.map(base, |c| c.number().clone()), base);
            (Inclusion::from(&over), root.into())
        }
        AnyField::Finite(base) => {
            let (step, root) = Extension::with_root(&equation.map(base, |c| c.finite().clone()), base)?;
            (Inclusion::from(&step), root.into())
        }
    })
}

/// An extension of the curve's field by roots r1, r2, …, each of an irreducible polynomial.
#[derive(Clone, Debug)]
pub struct RootField {
    /// From the curve's field.
    pub inclusion: Inclusion,
    /// The field below the last root, and the powers of that root.
    last: Option<Arc<(RootField, Powers)>>,
}

impl RootField {
    /// The curve's field itself.
    pub fn of(k: &AnyField) -> Self {
        Self { inclusion: Inclusion::identity(k), last: None }
    }

    pub fn field(&self) -> &AnyField {
        &self.inclusion.field
    }

    /// For each root, the coefficients of its polynomial.
    pub fn equations(&self) -> Vec<Vec<Terms>> {
        let Some((below, powers)) = self.last.as_deref() else { return Vec::new() };
        let own = powers.equation.coefficients().iter().map(|c| below.terms(c)).collect();
        below.equations().into_iter().chain([own]).collect()
    }

    /// The last root.
    pub fn root(&self) -> Option<&AnyElem> {
        self.last.as_ref().map(|last| &last.1.list[1])
    }

    fn height(&self) -> usize {
        self.last.as_ref().map_or(0, |last| last.0.height() + 1)
    }

    /// An element as a polynomial in the roots.
    pub fn terms(&self, x: &AnyElem) -> Terms {
        let Some((below, powers)) = self.last.as_deref() else {
            return Terms::constant(x.clone(), self.field());
        };
        let coefficients = powers.coefficients(x).expect("the root generates the field");
        Terms::of_polynomial(coefficients.iter().map(|c| below.terms(c)).collect(), below.height())
    }

    /// For a field with one root at most: an embedding over the curve's field into one where the polynomial of that has a root.
    pub fn embedding<'a>(&'a self, into: &'a Inclusion) -> impl Fn(&AnyElem) -> AnyElem + 'a {
        let (l, powers) = (&into.field, self.last.as_deref().map(|(_, powers)| powers));
        let root = powers.map(|powers| l.roots(&powers.equation.map(l, |c| into.raise(c))).swap_remove(0));
        move |x| match powers.zip(root.as_ref()) {
            None => into.raise(x),
            Some((powers, root)) => {
                let coefficients = powers.coefficients(x).expect("the root generates the field");
                Poly::new(coefficients.iter().map(|c| into.raise(c)).collect(), l).evaluate(root, l)
            }
        }
    }

    /// With a root of a monic irreducible polynomial.
    pub fn adjoining(&self, equation: &Poly<AnyField>) -> Result<Self> {
        let (step, root) = adjoin_root(equation, self.field())?;
        let inclusion = self.inclusion.followed_by(&step);
        Ok(Self { inclusion, last: Some(Arc::new((self.clone(), Powers::new(&step, &root)))) })
    }
}

/// A [`RootField`] inside a large field.
#[derive(Clone, Debug)]
pub struct Subfield {
    pub named: RootField,
    /// Those of 1, over the named field.
    inside: Arc<Powers>,
}

impl Subfield {
    /// The base of the inclusion, which is the curve's field.
    pub fn base_of(inclusion: &Inclusion) -> Self {
        Self { named: RootField::of(&inclusion.base), inside: Arc::new(Powers::new(inclusion, &inclusion.field.one())) }
    }

    pub fn large_field(&self) -> &AnyField {
        &self.inside.inclusion.field
    }

    fn try_lower(&self, x: &AnyElem) -> Option<AnyElem> {
        let inclusion = &self.inside.inclusion;
        if inclusion.is_identity() {
            return Some(x.clone());
        }
        self.inside.coefficients(x)?.pop()
    }

    pub fn holds(&self, numbers: &[AnyElem]) -> bool {
        numbers.iter().all(|x| self.try_lower(x).is_some())
    }

    /// The degree of an element of the large field over this one. In characteristic 0 it is read off a reduction, and may be too low.
    pub fn likely_degree_of(&self, x: &AnyElem) -> usize {
        let inclusion = &self.inside.inclusion;
        let AnyField::Number(l) = &inclusion.field else { return Powers::new(inclusion, x).list.len() };
        l.likely_degree(&l.add(x.number(), &l.times(3, inclusion.image.number()))).div_ceil(inclusion.base.degree())
    }

    /// An element of the large field, in the named one.
    pub fn lower(&self, x: &AnyElem) -> Result<AnyElem> {
        self.try_lower(x).ok_or_else(|| Error::check("a number lies outside the field that was made for it"))
    }

    /// A generator of the field that the numbers generate over this one. All but finitely many θ + c·x generate the field of θ
    /// and x. A small finite field may have only those, but at least half of all polynomials in θ and x are generators.
    fn generator(&self, numbers: &[&AnyElem]) -> Powers {
        let (inclusion, l) = (&self.inside.inclusion, &self.inside.inclusion.field);
        let (mut theta, mut powers) = (l.one(), Powers::new(inclusion, &l.one()));
        for x in numbers.iter().copied() {
            if powers.coefficients(x).is_none() {
                let (mut rng, mut last) = (fastrand::Rng::with_seed(0), x.clone());
                let products = std::iter::repeat_with(|| {
                    let [factor, term] = [(); 2].map(|()| if rng.bool() { x } else { &theta });
                    last = l.add(&l.add(&l.mul(&last, factor), term), &l.natural(rng.u64(..2)));
                    last.clone()
                });
                let sums = (1..)
                    .map_while(|c| inclusion.base.small_element(c))
                    .map(|c| l.add(&theta, &l.mul(&inclusion.raise(&c), x)));
                let with_powers = |next: AnyElem| (Powers::new(inclusion, &next), next);
                let holds_both =
                    |(next, _): &(Powers, AnyElem)| [x, &theta].iter().all(|own| next.coefficients(own).is_some());
                let found = std::iter::once(x.clone()).chain(sums).chain(products).map(with_powers).find(holds_both);
                (powers, theta) = found.expect("the candidates have no end");
            }
        }
        powers
    }

    /// Over a number field: the powers of the simplest multiple of a shift of θ.
    fn tidied(&self, powers: Powers) -> Powers {
        let AnyField::Number(k) = self.named.field() else { return powers };
        let Tidy { shift, scale, polynomial } = Tidy::new(&powers.equation.map(k, |c| c.number().clone()), &[], k);
        let mut linear = [k.neg(&k.mul(&scale, &shift)), scale];
        if polynomial == Poly::power_minus(2, vec![k.integer(-3)], k) {
            // A cube root of unity reads better than √−3.
            linear = [k.sub(&linear[0], &k.one()), linear[1].clone()].map(|c| k.div(&c, &k.integer(2)));
        }
        Powers::new(&self.inside.inclusion, &powers.value(&linear.map(Into::into)))
    }

    /// The field that the numbers generate over this one, with one more root at most.
    pub fn with(&self, numbers: &[AnyElem]) -> Result<Self> {
        let (inclusion, k) = (&self.inside.inclusion, self.named.field());
        let mut outside: Vec<_> = numbers.iter().filter(|x| self.try_lower(x).is_none()).collect();
        if outside.is_empty() {
            return Ok(self.clone());
        }
        outside.sort_by_cached_key(|x| inclusion.field.length(x));
        let first = self.generator(&outside);
        let degree = first.list.len();
        let is_costly = matches!(&inclusion.field, AnyField::Number(l) if l.degree() > COSTLY_DEGREE);
        let others = outside
            .iter()
            .take(if degree > 2 && !is_costly { ROOTS_COMPARED } else { 0 })
            .map(|x| Powers::new(inclusion, x));
        let candidates = std::iter::once(first).chain(others.filter(|powers| powers.list.len() == degree));
        let length = |powers: &Powers| powers.equation.coefficients().iter().map(|c| k.length(c)).sum::<usize>();
        let large = candidates.map(|powers| self.tidied(powers)).min_by_key(length).expect("there is a generator");

        let named = self.named.adjoining(&large.equation)?;
        let (_, small) = named.last.as_deref().expect("a root was adjoined");
        let image = large.value(&small.coefficients(&named.field().generator()).expect("the root generates the field"));
        let inside = Powers::new(&Inclusion::new(named.field(), &inclusion.field, &image), &inclusion.field.one());
        Ok(Self { named, inside: Arc::new(inside) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::algebra::{FiniteField, NumberField};
    use crate::testing::*;

    #[test]
    fn the_field_is_the_least_and_lowering_keeps_products() {
        let cyclotomic = AnyField::Number(NumberField::new(&cyclotomic_polynomial(24)));
        let zeta = |n| cyclotomic.pow(&cyclotomic.generator(), n);
        let mut cases = vec![(AnyField::Number(NumberField::rationals()), cyclotomic.clone(), [zeta(6), zeta(8)], 4)];
        for (p, base) in [(2, 1), (2, 2), (5, 1)] {
            let mut tower = field(p, base);
            let rng = &mut fastrand::Rng::with_seed(1);
            let [a, b] = [2, 3].map(|degree| {
                let mut polynomials = std::iter::repeat_with(|| random_monic(degree, &field(p, base), rng));
                tower.adjoin_root(&polynomials.find(|f| f.is_irreducible(&field(p, base))).unwrap()).unwrap().into()
            });
            tower.extend(2).unwrap();
            assert_eq!(tower.degree(), 12 * base);
            cases.push((AnyField::Finite(field(p, base)), AnyField::Finite(tower), [a, b], 6));
        }
        for (k, l, [a, b], degree) in cases {
            let base = Subfield::base_of(&Inclusion::new(&k, &l, &k.generator()));
            let both = [a.clone(), b.clone()];
            for (subfield, roots) in [(base.with(&both), 1), (base.with(&both[..1]).unwrap().with(&both), 2)] {
                let subfield = subfield.unwrap();
                let (named, lower) = (&subfield.named, |x| subfield.lower(x).unwrap());
                assert_eq!((named.inclusion.degree(), named.equations().len()), (degree, roots));
                assert_eq!(named.field().mul(&lower(&a), &lower(&b)), subfield.lower(&l.mul(&a, &b)).unwrap());
            }
        }
    }
}
