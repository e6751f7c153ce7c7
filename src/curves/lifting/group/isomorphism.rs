//! The isomorphisms between two curves, as the roots of one polynomial: the images of a base point.

use super::axis::StablePair;
use super::base_point::BasePoint;
use super::centred::images_by_gcd;
use super::rational::rational_maps;
use super::reduction::{all_matrices, in_prime_field, reduced_in_tower};
use super::symmetry::{StableFigure, Symmetry};
use crate::algebra::number::{NumberPoly, Overfield, Recovery};
use crate::algebra::{Fit as _, GfElem, Number, NumberField, Poly};
use crate::curves::lifting::{Form, Map, Matrix};
use crate::curves::search::covariant;
use crate::error::{Error, Result};

/// All isomorphisms from one form to another. There is one at least.
pub struct Isomorphisms {
    k: NumberField,
    forms: [Form; 2],
    base_point: BasePoint,
    images: NumberPoly,
    /// The coordinate that has the target's axis at 0 and ∞, if that is rational. In it, the images are radicals.
    coordinate: Option<Matrix>,
}

/// Isomorphisms over fields of least degree.
pub enum Simplest {
    Found(Vec<Partial>),
    /// The least degree passes the limit. It is given, over the curves' field, if it is known.
    TooLarge(Option<usize>),
}

/// The matrix of an isomorphism over the field of one image of the base point, and its e².
pub struct Partial {
    pub over: Overfield,
    /// The image, which generates that field. It is taken in the coordinate of a rational axis, if there is one.
    pub image: Number,
    pub matrix: Matrix,
    pub multiplier: Number,
}

impl Isomorphisms {
    /// True only if one reduction shows that two separable forms of one degree are not equivalent over the closure.
    pub fn is_surely_empty(forms: [&Form; 2], k: &NumberField) -> Result<bool> {
        let reductions =
            |place| Some((reduced_in_tower(forms[0], &place)?, reduced_in_tower(forms[1], &place)?, place));
        let (source, target, place) = k.places().find_map(reductions).expect("finitely many places are bad");
        Ok(covariant::solve(&source, &target, &mut place.field.clone())?.count() == 0)
    }

    /// For forms of one degree. `None` if they are not equivalent over the closure.
    pub fn new(source: &Symmetry, target: &Symmetry) -> Result<Option<Self>> {
        let (k, forms) = (&source.k, [&source.form, &target.form]);
        let order = source.family.kind.order();
        let with_base_point = |images_of: &dyn Fn(&Number) -> NumberPoly| {
            let with_images = |base_point: BasePoint| {
                Some(images_of(&base_point.point))
                    .filter(|images| images.degree() as u64 == order)
                    .map(|images| (base_point, images))
            };
            let (base_point, images) =
                BasePoint::all(forms[0], k).find_map(with_images).expect("finitely many points are taken to infinity");
            let coordinate = target.only_axis().and_then(StablePair::rational_coordinate);
            Self { k: k.clone(), forms: forms.map(Form::clone), base_point, images, coordinate }
        };
        if source.family != target.family {
            return Ok(None);
        } else if let Some((own, theirs)) = source.only_axis().zip(target.only_axis()) {
            return Ok(own
                .maps_to(theirs, forms[1])
                .map(|matching| with_base_point(&|point| matching.images_of(point))));
        }
        match (&source.figure, &target.figure) {
            // For the trivial group and for D2, the polynomial is recovered from its reductions.
            _ if order <= 4 => Self::recovered(forms, order, k),
            (StableFigure::Polyhedron(own), StableFigure::Polyhedron(theirs)) => Ok(own
                .factor_towards(theirs, k)
                .map(|factor| with_base_point(&|point| own.images_of(point, theirs, &factor, k)))),
            _ => Err(Error::check("equal groups have different figures")),
        }
    }

    /// Goes through the places until one has no isomorphism, or a guess gives an exact one.
    fn recovered(forms: [&Form; 2], order: u64, k: &NumberField) -> Result<Option<Self>> {
        let mut base_points = BasePoint::all(forms[0], k);
        let mut fresh_start = || (base_points.next().expect("the base points have no end"), Recovery::default());
        let (mut base_point, mut recovery) = fresh_start();
        // The gcd needs a polynomial for each coefficient of the forms, and the lattice twice the degree of the field.
        let mut is_worth_computing = k.degree() > forms[0].degree;
        for place in k.places() {
            let [Some(source), Some(target)] = forms.map(|form| reduced_in_tower(form, &place)) else { continue };
            let l = &mut place.field.clone();
            let solutions = covariant::solve(&source, &target, l)?;
            if solutions.count() > order {
                continue;
            }
            let Some(first) = solutions.one(l)? else { return Ok(None) };
            let point = place.reduce(&base_point.point).map(GfElem::of_word);
            let group = all_matrices(&covariant::solve(&source, &source, l)?, l)?;
            let Some(images) = group.iter().map(|g| first.compose(g, l).apply(&point, l)).collect::<Option<Vec<_>>>()
            else {
                (base_point, recovery) = fresh_start();
                continue;
            };
            let coset = |base_point, images| Self {
                k: k.clone(),
                forms: forms.map(Form::clone),
                base_point,
                images,
                coordinate: None,
            };
            if std::mem::take(&mut is_worth_computing)
                && let Some(images) = images_by_gcd(&base_point, forms, order.fit(), k)
            {
                return Ok(Some(coset(base_point, images)));
            }
            let product = images.iter().fold(Poly::one(l), |product, image| product.mul(&Poly::linear(image, l), l));
            let Some(guess) = recovery.absorb(&in_prime_field(product.coefficients())?, &place, k) else { continue };
            let coset = coset(base_point, Poly::new(guess, k));
            if place.separable(&coset.images).is_some()
                && k.factors(&coset.images, order.fit()).iter().all(|factor| coset.is_exact_at(factor))
            {
                return Ok(Some(coset));
            }
            base_point = coset.base_point;
        }
        unreachable!("the places have no end")
    }

    fn partial(&self, factor: &NumberPoly) -> Option<(Partial, [Form; 2])> {
        let (over, image) = Overfield::adjoining(factor, &self.k);
        let (l, raise) = (&over.field, |c: &Number| over.raise(c));
        let forms = self.forms.each_ref().map(|form| form.map(l, raise));
        let matrix = self.base_point.matrix_to(&forms[1], &image, &raise, l)?;
        let on_axis = self.coordinate.as_ref().and_then(|matrix| matrix.map(raise).apply(&Some(image.clone()), l));
        let image = on_axis.unwrap_or(image);
        let multiplier = self.base_point.multiplier(&matrix, forms.each_ref(), &Number::clone, l);
        Some((Partial { over, image, matrix, multiplier }, forms))
    }

    fn is_exact_at(&self, factor: &NumberPoly) -> bool {
        self.partial(factor).is_some_and(|(found, [source, target])| {
            target.multiplier(&found.matrix, &source, &found.over.field).is_some()
        })
    }

    /// The isomorphisms over the curves' own field, simplest first.
    pub fn rational(&self) -> Vec<Map> {
        rational_maps(&self.base_point, &self.k.roots(&self.images), self.forms.each_ref(), &self.k)
    }

    /// Each matrix over the curves' own field, and the μ with target∘M = μ·source.
    pub fn rational_multipliers(&self) -> Vec<(Matrix, Number)> {
        let (k, forms) = (&self.k, self.forms.each_ref());
        let images = k.roots(&self.images);
        let matrices = images.iter().filter_map(|image| self.base_point.matrix_to(forms[1], image, &Number::clone, k));
        matrices.map(|matrix| (matrix.clone(), self.base_point.multiplier(&matrix, forms, &Number::clone, k))).collect()
    }

    /// For curves with no rational isomorphism. `limit` is on the degree over the curves' field. Of the isomorphisms of
    /// least degree, at most `count` are given, none of them conjugate.
    ///
    /// An irreducible factor of degree m gives maps of degree m if e² is a square in its field, and else 2m.
    pub fn simplest(&self, limit: usize, count: usize) -> Result<Simplest> {
        let (mut least, mut best) = (usize::MAX, Vec::new());
        for factor in if limit > 1 { self.k.factors(&self.images, limit) } else { Vec::new() } {
            // A map whose matrix has a smaller field is the simpler.
            let has_enough = best.len() >= count || best.first().is_some_and(|own: &Partial| own.over.degree() < least);
            if least < factor.degree() || least == factor.degree() && has_enough {
                break;
            }
            let (found, _) =
                self.partial(&factor).ok_or_else(|| Error::check("an image of the base point has no frame"))?;
            let degree =
                factor.degree() * if found.over.field.square_root(&found.multiplier).is_some() { 1 } else { 2 };
            if degree < least {
                (least, best) = (degree, Vec::new());
            }
            best.extend((degree == least && best.len() < count).then_some(found));
        }
        Ok(match least {
            usize::MAX => Simplest::TooLarge(None),
            degree if degree > limit => Simplest::TooLarge((self.images.degree() <= limit).then_some(degree)),
            _ => Simplest::Found(best),
        })
    }
}
