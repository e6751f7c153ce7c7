//! The decomposition of the Jacobian up to isogeny that the rational group algebra gives (Lange and Recillas, *Abelian varieties
//! with group action*, J. reine angew. Math. 575, 2004).
//!
//! # Algorithm
//!
//! Let χ be an irreducible character with the field K and the Schur index m, and H that of the first cohomology. The conjugates
//! of χ give a factor B^(χ(1)/m), of dimension [K : Q]·χ(1)·⟨χ, H⟩/2. The Jacobian of C/U has B as often as U fixes dimensions
//! of χ's space, over m.
//!
//! So m divides each of those numbers of dimensions, and divides 2 if K is real (Brauer and Speiser). A tame action lifts to
//! characteristic 0, where H is a representation over Q; so there m divides ⟨χ, H⟩ too. The gcd m′ of all that is
//! taken for m. That is right if m′ = 1, or if m′ = 2 and the Frobenius–Schur indicator is −1. In any other case the
//! decomposition is still true, with B^(m′/m) in the place of B.
//!
//! Over the curve's field, what acts is the subalgebra that Galois fixes. It holds the idempotent of each subgroup that Galois maps to
//! itself. For the group Γ by which Galois acts, it is Morita equivalent to a part of Q\[G ⋊ Γ]. So all of the above holds for its simple
//! factors, with those subgroups.

use super::listed::{ListedGroup, SubgroupClass};
use crate::algebra::Ring;
use crate::algebra::groups::{AbelianField, FixedAlgebra, odd_characters};
use crate::algebra::integer::gcd;
use crate::error::{Error, Result};
use crate::limits;

/// The power of B that one class of characters gives.
pub struct Isotypic {
    pub dimension: usize,
    pub multiplicity: usize,
    pub field: AbelianField,
    /// m′, and whether it is proved to be m.
    pub schur_index: (usize, bool),
    /// The subgroups whose quotients have the Jacobian B, by increasing order. The first is trivial if B is the whole.
    pub subgroups: Vec<SubgroupClass>,
}

/// By increasing dimension and multiplicity, for a group that has the hyperelliptic involution, and on which Galois has these orbits.
pub fn decomposition(group: &ListedGroup, orbits: &[Vec<usize>]) -> Result<Vec<Isotypic>> {
    let (table, genus) = (&group.table, group.model.genus());
    let involution = group.involution().ok_or_else(|| Error::check("a group lacks the hyperelliptic involution"))?;
    let characters = if orbits.len() == table.len() {
        odd_characters(table, &group.classes, involution, 2 * genus)
    } else {
        let algebra = FixedAlgebra::new(table, involution, orbits);
        limits::ensure_within(
            algebra.dimension(),
            limits::FIXED_DIMENSION,
            "the algebra that Galois fixes has dimension {}",
        )?;
        algebra.simple_factors()?
    };
    let subgroups = [vec![SubgroupClass { conjugates: vec![vec![0]], genus }], group.subgroups(orbits)?].concat();
    let is_tame = !table.len().is_multiple_of(group.k.small_characteristic());
    let mut factors = Vec::new();
    for character in characters {
        let count = character.multiplicity(|g| group.trace(g));
        if count == 0 {
            continue;
        }
        let fixed = Vec::from_iter(subgroups.iter().map(|class| character.fixed_dimension(&class.conjugates[0])));
        let multiples =
            fixed.iter().copied().chain(character.field.is_real().then_some(2)).chain(is_tame.then_some(count));
        let index = multiples.fold(0, gcd);
        let dimension = index * character.field.degree * count / 2;
        let own = subgroups.iter().zip(&fixed).filter(|(class, fixed)| class.genus == dimension && **fixed == index);
        factors.push(Isotypic {
            dimension,
            multiplicity: character.degree / index,
            schur_index: (index, index == 1 || index == 2 && character.is_quaternionic),
            field: character.field,
            subgroups: own.map(|(class, _)| class.clone()).collect(),
        });
    }
    if factors.iter().map(|factor| factor.dimension * factor.multiplicity).sum::<usize>() != genus {
        return Err(Error::check("the factors of the Jacobian do not add up to its dimension"));
    }
    let members = |factor: &Isotypic| factor.subgroups.first().map(|class| class.conjugates[0].clone());
    factors
        .sort_by_cached_key(|factor| (factor.dimension, factor.multiplicity, factor.field.conductor, members(factor)));
    Ok(factors)
}
