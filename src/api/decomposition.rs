//! The decomposition of a Jacobian that the curve's automorphisms give.

use super::backend::Backend;
use super::curve::Curve;
use super::quotient::Quotient;
use crate::answer;

/// The Jacobian up to isogeny, as a product of powers. A factor need not be simple, and two may be isogenous.
///
/// ```
/// let found = hyperaut::Solver::new().decomposition(&"x^8 + 14*x^4 + 1".parse()?)?;
/// assert_eq!(found.signature, [2, 4, 6]);
/// let [factor] = &found.geometric.factors[..] else { panic!("J ~ E^3") };
/// assert_eq!((factor.dimension, factor.multiplicity), (1, 3));
/// assert_eq!(factor.quotient.as_ref().and_then(|curve| curve.j()).unwrap().to_string(), "35152/9");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decomposition {
    /// The curve.
    pub curve: Curve,
    /// The backend that found the order of the group; never [`Backend::Auto`].
    pub backend: Backend,
    /// The ramification indices of the map to the quotient by all automorphisms, in increasing order.
    pub signature: Vec<u64>,
    /// By the group over the closure.
    pub geometric: JacobianFactors,
    /// By all of that group's algebra that Galois fixes, which holds the group over the curve's field, and may split the Jacobian
    /// further than that does. This isogeny is defined over that field.
    pub rational: JacobianFactors,
}

/// What one group gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JacobianFactors {
    /// The order of the group of the automorphisms over that field.
    pub order: u64,
    /// Its name.
    pub structure: String,
    /// By increasing dimension and multiplicity.
    pub factors: Vec<JacobianFactor>,
    /// A sentence on each thing that is missing.
    pub left_out: Vec<String>,
}

/// An abelian variety, of which the Jacobian has a power.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JacobianFactor {
    /// Its dimension.
    pub dimension: usize,
    /// The exponent.
    pub multiplicity: usize,
    /// The name of a number field that acts on it, which is that of the values of its character.
    pub field: String,
    /// The Schur index of that character. If it is 2, a quaternion algebra over the field acts.
    pub schur_index: usize,
    /// A quotient whose Jacobian it is, unless it is the whole. The generators of the subgroup are not listed.
    pub quotient: Option<Quotient>,
}

impl Decomposition {
    pub(super) fn new(curve: &Curve, found: answer::Decomposition, backend: Backend) -> Self {
        let factor = |checked: answer::CheckedFactor| JacobianFactor {
            dimension: checked.dimension,
            multiplicity: checked.multiplicity,
            field: checked.field,
            schur_index: checked.schur_index,
            quotient: checked.quotient.map(|quotient| Quotient::wrap(curve.field(), quotient)),
        };
        let [geometric, rational] = [found.geometric, found.rational].map(|own| JacobianFactors {
            order: own.shape.order(),
            structure: own.shape.name().to_string(),
            factors: own.list.into_iter().map(factor).collect(),
            left_out: own.left_out,
        });
        Self { curve: curve.clone(), backend, signature: found.signature, geometric, rational }
    }
}
