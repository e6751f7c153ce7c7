//! One quotient of a curve, with its map and its subgroup.

use dashu_int::UBig;

use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Field as _, Fit as _, Formula, Poly, Ring as _, Terms};
use crate::curves::check::{PrintedQuotient, check_quotient, check_weierstrass};
use crate::curves::jacobian::{Covering, GenusOne, genus_one};
use crate::curves::kinds::Kind;
use crate::curves::models::{Canonical, Competitors, canonical_model, short_model};
use crate::curves::presentation::RootField;
use crate::error::Result;
use crate::limits;
use crate::questions::maps::{GroupName, Roots, ShortMap, equation};
use crate::reading::{Curve, Element, Field, Polynomial};

/// In characteristic 0 a denominator is printed whole if its degree times that of the field is above this, as gcds grow dear.
const LARGEST_FACTORED: usize = 64;

/// A curve y² + h·y = f, with a map onto it that has been checked by substitution. Over Q it is the canonical model from genus
/// 2 on, and in genus 1 the reduced minimal Weierstrass equation if a branch point is rational.
///
/// Over the closure it may need a root r1. All text is then written in r1, and all values lie in the [field](Self::field) that
/// r1 generates.
#[derive(Clone, Debug)]
pub struct Quotient {
    /// That of the subgroup's image in PGL₂.
    pub(super) kind: Kind,
    field: Field,
    /// The same field, on its root.
    named: RootField,
    roots: Roots,
    pub(super) covering: Covering,
    genus_one: Option<GenusOne>,
    unfactored: Option<UBig>,
    pub(super) generators: Vec<ShortMap>,
}

/// The covering onto a model that was made of its target's branch form.
fn onto_model(covering: &Covering, canonical: &Canonical, k: &AnyField) -> Covering {
    let target = canonical.model.map(k, |c| c.clone().into());
    let map = covering.target.restore_h(canonical.map.map(k, |c| c.clone().into()), &target, k);
    covering.followed_by(&map, target, k)
}

impl Quotient {
    /// The covering is over the named field, and starts from the curve. It is moved to the best equation, and checked.
    pub(super) fn new(
        mut covering: Covering,
        kind: Kind,
        named: RootField,
        curve: &Curve,
        factoring: &mut Factoring,
    ) -> Result<Self> {
        let (base, k) = (curve.field().clone(), named.field());
        let over_rationals = |covering: &Covering| match k {
            AnyField::Number(q) if q.degree() == 1 => {
                Some(covering.target.branch_form(k).map(q, |c| c.number().clone()))
            }
            _ => None,
        };
        let (mut elliptic, mut unfactored) = (None, None);
        if covering.genus() == 1 {
            if let Some((found, target, map)) =
                GenusOne::at_branch_point(&covering.target, covering.image_of_factor(k), k, factoring)
            {
                (covering, elliptic) = (covering.followed_by(&map, target, k), Some(found));
            } else if let Some(form) = over_rationals(&covering) {
                covering = onto_model(&covering, &short_model(&form)?, k).without_h(k);
            }
            let found = elliptic.get_or_insert_with(|| genus_one(&covering.target, k, factoring));
            unfactored = found.unfactored.clone();
            if let Some(map) = &found.map {
                let images = map.images.each_ref().map(|image| image.each_ref().map(Poly::coefficients));
                let (denominator, curve) = (map.denominator.coefficients(), equation(&covering.target));
                check_weierstrass(images, denominator, &found.coefficients, &curve, k)?;
            }
        } else if let Some(form) = (2..=limits::CANONICAL_QUOTIENT_GENUS)
            .contains(&covering.genus())
            .then(|| over_rationals(&covering))
            .flatten()
        {
            let canonical = canonical_model(&form, Competitors::Curve, factoring)?;
            (covering, unfactored) = (onto_model(&covering, &canonical, k), canonical.unfactored);
        }
        if !covering.is_onto_line() {
            let [a, b, s, u] = [&covering.pencil[0], &covering.pencil[1], &covering.factor, &covering.shift]
                .map(|form| form.poly.coefficients());
            let claim =
                PrintedQuotient { a, b, s, u, target: equation(&covering.target), degree: kind.order().fit::<usize>() };
            check_quotient(&claim, &equation(&curve.model().map(k, |c| named.inclusion.raise(c))), k)?;
        }
        let field = if named.root().is_some() { base.of_definition(k) } else { base.clone() };
        let roots = Roots::of_field(&base, &named, &named);
        Ok(Self { kind, field, named, roots, covering, genus_one: elliptic, unfactored, generators: Vec::new() })
    }

    /// The order of the subgroup, which is the degree of the map.
    pub fn order(&self) -> u64 {
        self.kind.order() * if self.is_line() { 2 } else { 1 }
    }

    /// The name of the subgroup. One that holds the hyperelliptic involution is called 2.G, after its image G in PGL₂.
    pub fn structure(&self) -> String {
        match (self.is_line(), self.order()) {
            (false, _) => self.kind.to_string(),
            (true, 2) => "C2".into(),
            (true, _) => format!("2.{}", self.kind),
        }
    }

    /// The names of the subgroup.
    pub(crate) fn group_name(&self) -> GroupName {
        let (kind, name) = (self.kind, self.kind.name());
        GroupName {
            order: self.order(),
            reduced: kind.to_string(),
            structure: self.structure(),
            small_group_id: kind.small_group_id().filter(|_| !self.is_line()),
            latex: if self.is_line() { format!("2.{}", name.latex()) } else { name.latex() },
        }
    }

    /// Whether the subgroup holds the hyperelliptic involution. The quotient is then the line y = 0, and f and h are 0.
    pub fn is_line(&self) -> bool {
        self.covering.is_onto_line()
    }

    /// Maps that generate the subgroup, for all solutions of their equations. If the quotient has a root r1, they share
    /// that one value of it.
    pub fn generators(&self) -> &[ShortMap] {
        &self.generators
    }

    /// The genus of the quotient.
    pub fn genus(&self) -> usize {
        self.covering.genus()
    }

    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// That of the covering curve.
    pub fn base_field(&self) -> &Field {
        self.roots.field()
    }

    /// The equation of r1, if there is such a root.
    pub fn roots(&self) -> &Roots {
        &self.roots
    }

    /// The value of r1.
    pub fn root(&self) -> Option<Element> {
        self.named.root().map(|root| self.element(root))
    }

    /// If there is a root: the value of the generator of the covering curve's field, unless that is a prime field.
    pub fn generator_image(&self) -> Option<Element> {
        self.named.root().and(self.named.inclusion.generator_image()).map(|image| self.element(image))
    }

    /// The right-hand side. In genus 1 it has degree 3 or 4, and the quotient need not have a rational point.
    pub fn f(&self) -> Polynomial {
        self.polynomial(&self.covering.target.f.poly)
    }

    /// The coefficient of y.
    pub fn h(&self) -> Polynomial {
        self.polynomial(&self.covering.target.h.poly)
    }

    /// The whole equation.
    pub fn equation(&self) -> String {
        self.equation_formulas().map(|side| side.to_string()).join(" = ")
    }

    /// The images of x and y, as rational functions in `x` and `y` that GP, Sage and Magma read.
    pub fn map(&self) -> [String; 2] {
        self.map_formulas().map(|formula| formula.to_string())
    }

    /// The polynomials A and B of the image A/B of x.
    pub fn x_polynomials(&self) -> [Polynomial; 2] {
        self.covering.pencil.each_ref().map(|form| self.polynomial(&form.poly))
    }

    /// The polynomials S and U of the image (S·y + U)/B^(g + 1) of y, where g is the genus of the quotient.
    pub fn y_polynomials(&self) -> [Polynomial; 2] {
        [&self.covering.factor, &self.covering.shift].map(|form| self.polynomial(&form.poly))
    }

    /// In genus 1: the j-invariant.
    pub fn j(&self) -> Option<Element> {
        self.genus_one.as_ref().map(|curve| self.element(&curve.j))
    }

    /// In genus 1: a₁, a₂, a₃, a₄ and a₆ of the Jacobian; over Q, of its reduced minimal equation.
    pub fn a_invariants(&self) -> Option<[Element; 5]> {
        self.genus_one.as_ref().map(|curve| curve.coefficients.each_ref().map(|a| self.element(a)))
    }

    /// In genus 1, if a rational point is known: the images of x and y under an isomorphism onto that equation.
    pub fn to_weierstrass(&self) -> Option<[String; 2]> {
        Some(self.weierstrass_formulas()?.map(|formula| formula.to_string()))
    }

    /// The polynomials of that isomorphism ((X₀ + X₁·y)/D², (Y₀ + Y₁·y)/D³): X₀, X₁, Y₀, Y₁ and D.
    pub fn weierstrass_polynomials(&self) -> Option<[Polynomial; 5]> {
        let map = self.genus_one.as_ref()?.map.as_ref()?;
        let [[x0, x1], [y0, y1]] = &map.images;
        Some([x0, x1, y0, y1, &map.denominator].map(|poly| self.polynomial(poly)))
    }

    /// The quotient as a curve to ask about.
    ///
    /// # Errors
    ///
    /// If its genus is below 2.
    pub fn curve(&self) -> Result<Curve> {
        let own = self.named.root().map(|_| Field::of_extension(self.field.arithmetic()));
        let field = own.as_ref().unwrap_or(&self.field);
        Curve::from_polynomials(&Polynomial::wrap(field, self.f().value), &Polynomial::wrap(field, self.h().value))
    }

    /// Over Q: a number that could not be factored in time, so that the equation may not be canonical or minimal.
    pub fn unfactored(&self) -> Option<Element> {
        self.unfactored.clone().map(|n| self.field.big_integer(n))
    }

    /// A sentence on that number.
    pub fn caveat(&self) -> Option<String> {
        self.unfactored()
            .map(|n| format!("the equation may not be minimal, as this could not be factored in time: {n}"))
    }

    fn element(&self, x: &AnyElem) -> Element {
        self.field.wrap_element(x.clone())
    }

    fn polynomial(&self, poly: &Poly<AnyField>) -> Polynomial {
        Polynomial::wrap(&self.field, poly.clone())
    }

    /// An element of its field, in r1 and the generator of the covering curve's.
    pub(crate) fn written(&self, x: &Element) -> Formula {
        match self.named.root() {
            Some(_) => self.roots.expression(self.named.terms(&x.value)).formula(),
            None => x.formula(),
        }
    }

    fn written_polynomial(&self, poly: &Poly<AnyField>) -> Formula {
        Formula::polynomial(poly.coefficients().iter().map(|c| self.written(&self.element(c))).collect(), "x")
    }

    /// f and h.
    pub(crate) fn polynomial_formulas(&self) -> [Formula; 2] {
        [&self.covering.target.f, &self.covering.target.h].map(|form| self.written_polynomial(&form.poly))
    }

    pub(crate) fn equation_formulas(&self) -> [Formula; 2] {
        let ([f, h], y) = (self.polynomial_formulas(), Formula::symbol("y"));
        [Formula::sum([y.clone().pow(if self.is_line() { 1 } else { 2 }), h.times(y)]), f]
    }

    /// The least positive integer that makes all these integral, as they are written.
    fn denominator(&self, parts: &[Poly<AnyField>]) -> AnyElem {
        let terms = Vec::from_iter(parts.iter().flat_map(Poly::coefficients).map(|c| self.named.terms(c)));
        self.field.arithmetic().big_integer(&Terms::common_denominator(&terms).numerator())
    }

    /// (free + on_y·y)/bottom^exponent, as one fraction with integer coefficients and its denominator in powers.
    fn fraction(&self, top: [&Poly<AnyField>; 2], bottom: &Poly<AnyField>, exponent: usize) -> Formula {
        let k = self.field.arithmetic();
        let (mut top, mut scale) = (top.map(Poly::clone), k.inv(&k.pow(&bottom.leading(k), exponent as u64)));
        let is_quick = self.field.is_finite() || bottom.degree() * k.degree() <= LARGEST_FACTORED;
        let mut powers = Vec::new();
        for (multiplicity, part) in if is_quick { bottom.squarefree_parts(k) } else { vec![(1, bottom.monic(k))] } {
            let mut power = multiplicity * exponent;
            while power > 0 && top.iter().all(|own| own.rem(&part, k).is_zero()) {
                (top, power) = (top.map(|own| own.quotient(&part, k)), power - 1);
            }
            let factor = self.denominator(std::slice::from_ref(&part));
            scale = k.mul(&scale, &k.pow(&factor, power as u64));
            powers.push(self.written_polynomial(&part.scale(&factor, k)).pow(power));
        }
        let top = top.map(|own| own.scale(&scale, k));
        let factor = self.denominator(&top);
        let [free, on_y] = top.map(|own| self.written_polynomial(&own.scale(&factor, k)));
        let bottom = powers.into_iter().fold(self.written(&self.element(&factor)), Formula::times);
        Formula::sum([on_y.times(Formula::symbol("y")), free]).over(bottom)
    }

    pub(crate) fn map_formulas(&self) -> [Formula; 2] {
        let covering = &self.covering;
        let [a, b] = covering.pencil.each_ref().map(|form| &form.poly);
        [
            self.fraction([a, &Poly::zero()], b, 1),
            self.fraction([&covering.shift.poly, &covering.factor.poly], b, self.genus() + 1),
        ]
    }

    pub(crate) fn weierstrass_formulas(&self) -> Option<[Formula; 2]> {
        let map = self.genus_one.as_ref()?.map.as_ref()?;
        Some([0, 1].map(|i| self.fraction(map.images[i].each_ref(), &map.denominator, 2 + i)))
    }
}
