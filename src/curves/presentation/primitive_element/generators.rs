//! Generators of the field of definition that a person might have chosen: roots of unity, square roots and
//! other radicals. The choice affects only how the answer reads, and how long it is.

use super::search::PrimitiveElementSearch;
use crate::algebra::groups::without_redundant;
use crate::curves::lifting::definition::{AlgebraicInteger, Coordinate, MatrixCoefficient};

/// At most this many values of the maps are weighed against each other.
const CANDIDATES: usize = 8;

impl<'a> PrimitiveElementSearch<'a> {
    /// Adds those candidates to `chosen` that enlarge its field, the smallest first.
    fn take_useful(
        &self,
        chosen: &mut Vec<AlgebraicInteger<'a>>,
        mut candidates: Vec<AlgebraicInteger<'a>>,
    ) -> Option<()> {
        candidates.sort_by_cached_key(|x| x.size);
        for x in candidates {
            let before = self.degree(chosen)?;
            chosen.push(x);
            if self.degree(chosen)? == before {
                chosen.pop();
            }
        }
        Some(())
    }

    /// The values of the maps that lie outside the field of `chosen`, of least degree.
    fn further_values(&self, chosen: &[AlgebraicInteger<'a>]) -> Option<Vec<AlgebraicInteger<'a>>> {
        let (group, known) = (self.descent.group, self.degree(chosen)?);
        let symmetric = |g| {
            self.coefficient_of_map(g, MatrixCoefficient::Quadratic)
                .plus_multiple(1, self.coefficient_of_map(group.table.inverse(g), MatrixCoefficient::Quadratic))
        };
        let of_map = |g| {
            MatrixCoefficient::ALL.into_iter().map(move |which| self.coefficient_of_map(g, which)).chain([symmetric(g)])
        };
        let is_new = |x: &AlgebraicInteger<'a>| self.degree(&[chosen, std::slice::from_ref(x)].concat()) > Some(known);
        // One map of each orbit may lie in a field that is not normal. Then its conjugates are needed too.
        let all = Vec::from_iter(0..group.table.len());
        let mut values: Vec<_> = self.orbit_representatives().into_iter().flat_map(of_map).filter(is_new).collect();
        if values.is_empty() {
            values.extend(all.iter().copied().flat_map(of_map).filter(is_new));
        }
        if values.is_empty() {
            values.extend(
                all.iter().flat_map(|g| Coordinate::BOTH.map(|which| self.value_of_map(*g, which))).filter(is_new),
            );
        }
        values.sort_by_cached_key(|x| self.degree(std::slice::from_ref(x)));
        let least = self.degree(values.get(..1)?);
        values.retain(|x| self.degree(std::slice::from_ref(x)) == least);
        Some(values.into_iter().take(self.tries(CANDIDATES)).filter_map(|x| self.tidied(x)).collect())
            .filter(|tidied: &Vec<_>| !tidied.is_empty())
    }

    /// Few generators over the curve's field. `axial` is a rotation and a reflection, for a dihedral group.
    pub fn generators(&self, axial: Option<[usize; 2]>) -> Option<Vec<AlgebraicInteger<'a>>> {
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
        let chosen = without_redundant(chosen, |others| self.degree(others) == Some(order));
        let is_quadratic = order * k.degree() == 2;
        let shortened = |x: AlgebraicInteger<'a>| if is_quadratic { x } else { self.shortened(&x).unwrap_or(x) };
        Some(chosen.into_iter().map(shortened).collect())
    }
}
