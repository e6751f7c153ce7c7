//! Maps that are each written in a small field of their own.

use std::fmt;
use std::sync::Arc;

use super::ends::{Ends, equation};
use super::expression::{Expression, ROOTS, Roots};
use super::map::Map;
use crate::algebra::number::Tower;
use crate::algebra::{AnyField, Formula, Inclusion, Ring, Terms};
use crate::curves::check::{PrintedMap, check_map};
use crate::curves::curve;
use crate::curves::presentation::{Subfield, TowerMap, terms_in};
use crate::error::Result;
use crate::reading::Curve;

/// The maps (x, y) ↦ ((ax + b)/(cx + d), (e·y + u(x))/(cx + d)^(g+1)), one for each solution of a few equations. They are
/// the conjugates of one map, and have been checked by substitution modulo those equations.
///
/// ```
/// use hyperaut::Solver;
///
/// let group = Solver::new().automorphisms(&"x^6 + 11*x^3 + 5".parse()?)?;
/// let maps = group.short_generators()?.expect("the curve is over Q");
/// assert_eq!(maps[1].to_string(), "(x, y) -> (r1/x, r2*y/x^3) where r1^3 - 5 = 0, r2^2 - 5 = 0");
/// assert_eq!((maps[1].order(), maps[1].to_map()?.field().degree()), (Some(2), 6));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, derive_more::Debug)]
#[debug("{self}")]
pub struct ShortMap {
    checked: Checked,
    roots: Roots,
    matrix: [Expression; 4],
    e: Expression,
    u: Vec<Expression>,
    /// g + 1.
    weight: usize,
}

/// What has been substituted into the equations.
#[derive(Clone)]
enum Checked {
    /// In characteristic 0: the map modulo the equations of its roots, between these curves.
    InTower(Tower, Arc<curve::Map<Tower>>, [Curve; 2]),
    /// One of the maps, in the field that its roots generate.
    InField(Map),
}

impl ShortMap {
    fn new<K: Ring>(checked: Checked, roots: Roots, map: &curve::Map<K>, terms: &dyn Fn(&K::Elem) -> Terms) -> Self {
        let expression = |x| roots.expression(terms(x));
        let (matrix, e) = (map.matrix.0.each_ref().map(expression), expression(&map.e));
        let u = map.u.poly.coefficients().iter().map(expression).collect();
        Self { checked, matrix, e, u, weight: map.weight(), roots }
    }

    /// From a map between the equations Y² = f + h²/4 of two curves in characteristic 0.
    pub(crate) fn of_tower(TowerMap { tower, map, .. }: TowerMap, curves: [&Curve; 2]) -> Result<Self> {
        let ring = &tower;
        let [source, target] = curves.map(|curve| curve.model().map(ring, |c| ring.scalar(c.number())));
        let map = source.restore_h(map, &target, ring);
        let printed = PrintedMap { matrix: &map.matrix.0, e: &map.e, u: map.u.poly.coefficients() };
        check_map(&printed, &equation(&source), &equation(&target), ring)?;
        let checked = Checked::InTower(tower.clone(), Arc::new(map.clone()), curves.map(Curve::clone));
        Ok(Self::new(checked, Roots::of_tower(curves[0].field(), ROOTS, ring, ring.height()), &map, &terms_in(ring)))
    }

    /// The shortest way to write a map over the curves' own number field.
    pub(crate) fn of_rational(map: &Map) -> Result<Self> {
        let AnyField::Number(k) = map.ends.k() else { unreachable!("the field has characteristic 0") };
        let short = TowerMap::rational(&map.entries.map(k, |c| c.number().clone()), k);
        Self::of_tower(short, [&map.source(), &map.target()])
    }

    /// An automorphism over the large field of `below`, in the least field above that one. The root of `below` is chosen.
    pub(crate) fn above(map: &curve::Map<AnyField>, below: &Subfield, curve: &Curve) -> Result<Self> {
        // Two small roots are shorter than one that generates their field.
        let map = &map.with_monic_denominator(below.large_field());
        let subfield = below.with(&map.matrix.0)?.with(&Vec::from_iter(map.entries().cloned()))?;
        let named = &subfield.named;
        let lowered = map.try_map(named.field(), &|x| subfield.lower(x))?;
        let checked = Map::checked(&Ends::new([curve; 2], named.inclusion.clone())?, lowered.clone())?;
        if !curve.field().is_finite() && named.root().is_none() {
            return Self::of_rational(&checked);
        }
        let roots = Roots::of_field(curve.field(), named, &below.named);
        Ok(Self::new(Checked::InField(checked), roots, &lowered, &|x| named.terms(x)))
    }

    /// The equations of the roots.
    pub fn roots(&self) -> &Roots {
        &self.roots
    }

    /// The entries a, b, c, d. Unlike those of a [`Map`], they are scaled to be short.
    pub fn matrix(&self) -> &[Expression; 4] {
        &self.matrix
    }

    /// The factor e on y.
    pub fn e(&self) -> &Expression {
        &self.e
    }

    /// The coefficients of u, from the constant term up. There are none between equations y² = f.
    pub fn u(&self) -> &[Expression] {
        &self.u
    }

    /// The number of maps, which is the degree of their field over the curves'.
    pub fn degree(&self) -> usize {
        match &self.checked {
            Checked::InTower(tower, ..) => tower.degree(),
            Checked::InField(map) => map.ends.inclusion.degree(),
        }
    }

    /// The order of each, if they go from an equation to itself.
    pub fn order(&self) -> Option<u64> {
        match &self.checked {
            Checked::InTower(tower, map, [source, target]) => (source == target).then(|| map.tame_order(tower) as u64),
            Checked::InField(map) => map.order(),
        }
    }

    /// One of the maps as a [`Map`], which composes and moves points. Its field is generated by the roots.
    ///
    /// # Errors
    ///
    /// If a [`Limit`](crate::Limit) stops it, or the map fails its check.
    pub fn to_map(&self) -> Result<Map> {
        match &self.checked {
            Checked::InField(map) => Ok(map.clone()),
            Checked::InTower(tower, map, curves) => {
                let (over, roots) = tower.as_field();
                let ends = Ends::new(curves.each_ref(), Inclusion::from(&over))?;
                Map::checked(&ends, map.map(ends.k(), |x| tower.value(x, &over, &roots).into()))
            }
        }
    }

    /// The images of x, of y, and of Y = 2y + h.
    pub(crate) fn images(&self) -> [Formula; 3] {
        let ([a, b, c, d], x) = (&self.matrix, Formula::symbol("x"));
        let bottom = Expression::polynomial(&[d.clone(), c.clone()], "x");
        let fraction = |parts: &[(&Expression, Formula)], exponent: usize| {
            let [top, denominator] = Expression::combination(parts);
            top.over(denominator.times(bottom.clone().pow(exponent)))
        };
        let of_u = self.u.iter().enumerate().rev().map(|(i, c)| (c, x.clone().pow(i)));
        [
            fraction(&[(a, x.clone()), (b, Formula::one())], 1),
            fraction(&Vec::from_iter([(&self.e, Formula::symbol("y"))].into_iter().chain(of_u)), self.weight),
            fraction(&[(&self.e, Formula::symbol("Y"))], self.weight),
        ]
    }
}

impl Map {
    /// As [`Self::images`]. Over the curves' own number field the matrix is scaled to integers, if that is shorter.
    pub(crate) fn shortest_images(&self) -> [Formula; 3] {
        let is_rational = !self.field().is_finite() && self.ends.inclusion.base == self.ends.inclusion.field;
        let short = is_rational.then(|| ShortMap::of_rational(self).ok()).flatten();
        short.map_or_else(|| self.images(), |short| short.images())
    }
}

/// For instance `(x, y) -> (r1*x, y) where r1^2 + r1 + 1 = 0`.
impl fmt::Display for ShortMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, _] = self.images().map(|image| image.simplified(&self.e.field().arithmetic().characteristic()));
        write!(f, "(x, y) -> ({x}, {y}){}", self.roots)
    }
}
