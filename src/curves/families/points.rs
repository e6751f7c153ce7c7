//! A general point of a locus, over an extension of the field.

use crate::algebra::integer::draw_below;
use crate::algebra::multivariate::{Basis, MPoly, Quotient};
use crate::algebra::{AnyElem, AnyField, Field, Inclusion, Ring};
use crate::backends::native::reduced_basis;
use crate::curves::galois::Extension;
use crate::curves::presentation::adjoin_root;
use crate::error::{Error, Result};
use crate::limits;

/// Free coordinates are drawn from so many elements.
const CHOICES: usize = 1000;
/// If so many draws fail, the ideal is not what it was said to be.
const DRAWS: usize = 30;

pub struct Point {
    pub over: Inclusion,
    pub coordinates: Vec<AnyElem>,
}

impl Point {
    pub fn lies_on(&self, equations: &[MPoly<AnyField>]) -> bool {
        let l = &self.over.field;
        equations.iter().all(|f| l.is_zero(&f.value_in(l, &|c| self.over.raise(c), &self.coordinates)))
    }

    /// The free variables are drawn. That leaves finitely many points, whose lexicographic basis is solved from its last variable up.
    fn draw(
        basis: &Basis<AnyField>,
        variables: usize,
        mut over: Inclusion,
        rng: &mut fastrand::Rng,
    ) -> Result<Option<Self>> {
        let l = &over.field.clone();
        let drawn = |i: usize| (i, l.small_element(draw_below(CHOICES, rng)).expect("the field has so many"));
        let values = basis.free_variables(variables).into_iter().map(drawn);
        let slice = reduced_basis(&basis.map::<AnyField>(|c| over.raise(c)).with_values(values, l), l);
        let Some(mut quotient) = Quotient::new(&slice, variables).filter(|_| slice.is_solvable()) else {
            return Ok(None);
        };
        let degree = if matches!(l, AnyField::Finite(_)) { 1 } else { quotient.dimension() * l.degree() };
        limits::ensure_within(degree, limits::FIELD_DEGREE, "a locus that may be special has degree {} over Q")?;
        let (mut members, mut coordinates) = (quotient.lexicographic(l), Vec::new());
        for unknown in (0..variables).rev() {
            let l = &over.field.clone();
            let condition = members.iter().filter_map(|f| f.as_univariate(unknown, l)).reduce(|a, b| a.gcd(&b, l));
            let least = condition.and_then(|own| l.distinct_factors(&own).into_iter().min_by_key(|f| f.degree()));
            let (step, root) =
                adjoin_root(&least.ok_or_else(|| Error::check("a lexicographic basis has no point"))?, l)?;
            members =
                members.iter().map(|f| f.map(|c| step.raise(c)).specialised(unknown, &root, &step.field)).collect();
            coordinates = [root].into_iter().chain(coordinates.iter().map(|c| step.raise(c))).collect();
            over = over.followed_by(&step);
        }
        Ok(Some(Self { over, coordinates }))
    }

    /// Points of a prime ideal that `is_general` accepts. They end if there seems to be none.
    pub fn all_on<'a>(
        basis: &'a Basis<AnyField>,
        variables: usize,
        is_general: impl Fn(&Self) -> bool + 'a,
        k: &AnyField,
    ) -> Result<impl Iterator<Item = Result<Self>> + 'a> {
        let mut rng = fastrand::Rng::with_seed(0);
        let over = match k {
            AnyField::Finite(base) => {
                Inclusion::from(&Extension::standard(base, k.with_elements(CHOICES).degree() / k.degree())?)
            }
            AnyField::Number(_) => Inclusion::identity(k),
        };
        let draws = (0..DRAWS).filter_map(move |_| Self::draw(basis, variables, over.clone(), &mut rng).transpose());
        Ok(draws.filter(move |point| point.as_ref().map_or(true, &is_general)))
    }
}
