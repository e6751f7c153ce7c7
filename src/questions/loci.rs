//! Where the group of a family grows: the answer, and the direct method at points of a locus.

use std::cmp::Reverse;

use super::backend::Backend;
use super::maps::GroupName;
use crate::algebra::multivariate::{Basis, MPoly, Quotient};
use crate::algebra::{AnyField, Poly};
use crate::curves::curve::Form;
use crate::curves::families::{Point, in_t, survives_sweep};
use crate::error::{Error, Result};
use crate::reading::{Curve, Element, Family, Field, Polynomial};

/// A set of values of the parameters that is irreducible over the family's field.
#[derive(Clone, Debug)]
pub struct Locus {
    family: Family,
    /// Generators of its prime ideal, without denominators.
    pub(crate) generators: Vec<MPoly<AnyField>>,
    /// Its dimension.
    pub dimension: usize,
    /// The places in [`Loci::special`] of the larger ones that it lies in.
    pub inside: Vec<usize>,
}

impl Locus {
    /// For points, the lexicographic basis is often shorter.
    fn new(family: &Family, basis: &Basis<AnyField>) -> Self {
        let (k, n) = (family.field().arithmetic(), family.form.parameters);
        let other = (n > 1).then(|| Quotient::new(basis, n)).flatten().map(|mut own| own.lexicographic(k));
        let choices = other
            .into_iter()
            .chain([basis.members().to_vec()])
            .map(|own| Vec::from_iter(own.iter().map(|f| f.primitive(k))));
        let length = |own: &Vec<_>| own.iter().map(|f| family.formula(f).to_string().len()).sum::<usize>();
        let mut generators = choices.min_by_key(length).expect("there is one basis");
        generators.sort_by_key(|f| (f.degree(), Reverse(f.leading_monomial())));
        Self { family: family.clone(), generators, dimension: basis.free_variables(n).len(), inside: Vec::new() }
    }

    /// Polynomials in the parameters that generate its ideal.
    pub fn equations(&self) -> Vec<String> {
        self.generators.iter().map(|f| self.family.formula(f).to_string()).collect()
    }

    /// The same, each as its terms: the exponents of the parameters, and the coefficient.
    pub fn terms(&self) -> Vec<Vec<(Vec<usize>, Element)>> {
        let (field, n) = (self.family.field(), self.family.form.parameters);
        let terms = |f: &MPoly<AnyField>| {
            f.terms()
                .iter()
                .map(|(own, c)| ((0..n).map(|i| own.exponent(i)).collect(), field.wrap_element(c.clone())))
                .collect()
        };
        self.generators.iter().map(terms).collect()
    }

    /// Larger ones first; then by degree, and as they are printed.
    fn key(&self) -> impl Ord + use<> {
        let text = self.equations().join(", ");
        (Reverse(self.dimension), self.generators.iter().map(MPoly::degree).max(), text.len(), text.replace('+', "~"))
    }
}

/// The group of a family, and every locus whose general member has a larger group than that of any locus around it.
///
/// ```
/// use hyperaut::{Family, Field, Solver};
///
/// let found = Solver::new().loci(&Family::new(&Field::rationals(), "x^6 + a*x^3 + b", None)?)?;
/// let special = found.special.iter().map(|(locus, group)| format!("{}: {}", locus.equations()[0], group.order));
/// assert_eq!((found.generic.order, Vec::from_iter(special).join(", ")), (12, "a: 24, a^2 + 50*b: 48".into()));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loci {
    /// The family.
    pub family: Family,
    /// Who solved the systems. With one parameter the native engine always does so too.
    pub backend: Backend,
    /// The group everywhere else.
    pub generic: GroupName,
    /// By decreasing dimension, each with the group of its general member.
    pub special: Vec<(Locus, GroupName)>,
    /// The hypersurfaces on which the equation is no smooth curve of the family's genus.
    pub singular: Vec<Locus>,
    /// If not, time ran out, and `special` may lack loci.
    pub is_complete: bool,
}

/// The group of a family in one parameter, and all values at which that is larger.
///
/// ```
/// use hyperaut::{Family, Field, Solver};
///
/// let found = Solver::new().special_values(&Family::new(&Field::rationals(), "x^6 + t*x^3 + 1", None)?)?;
/// let special = found.special.iter().map(|(polynomial, group)| format!("{polynomial}: {}", group.order));
/// assert_eq!((found.generic.order, Vec::from_iter(special).join(", ")), (12, "x: 24, x^2 + 50: 48".into()));
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpecialValues {
    /// The group at all other values.
    pub generic: GroupName,
    /// Irreducible polynomials, by increasing degree, each with the group at its roots.
    pub special: Vec<(Polynomial, GroupName)>,
    /// The irreducible polynomials at whose roots the equation is no smooth curve of the family's genus.
    pub singular: Vec<Polynomial>,
}

/// Whether the zeros of one prime ideal are a proper part of those of another.
pub(super) fn lies_in(inner: &Basis<AnyField>, outer: &Basis<AnyField>, k: &AnyField) -> bool {
    inner != outer && outer.members().iter().all(|f| inner.contains(f, k))
}

impl Loci {
    pub(super) fn new(
        family: &Family,
        backend: Backend,
        generic: GroupName,
        special: Vec<(Basis<AnyField>, GroupName)>,
        singular: Vec<Basis<AnyField>>,
    ) -> Self {
        let k = family.field().arithmetic();
        let mut special =
            Vec::from_iter(special.into_iter().map(|(basis, group)| (Locus::new(family, &basis), group, basis)));
        // Among values, those of one degree stay together.
        special.sort_by_cached_key(|(own, group, _)| {
            (Reverse(own.dimension), (family.form.parameters > 1).then_some(group.order), own.key())
        });
        let placed = |(own, group, basis): &(Locus, GroupName, _)| {
            let inside = (0..special.len())
                .filter(|i| special[*i].0.dimension > own.dimension && lies_in(basis, &special[*i].2, k));
            (Locus { inside: inside.collect(), ..own.clone() }, group.clone())
        };
        let mut singular = Vec::from_iter(singular.iter().map(|basis| Locus::new(family, basis)));
        singular.sort_by_cached_key(Locus::key);
        Self {
            family: family.clone(),
            backend,
            generic,
            special: special.iter().map(placed).collect(),
            singular,
            is_complete: true,
        }
    }

    /// Itself if a sweep finds nothing that it lacks, and else this error.
    pub(super) fn swept(self, fault: Error) -> Result<Self> {
        let special = self.special.iter().map(|(own, group)| (&own.generators[..], group.order));
        let listed = self.singular.iter().map(|own| (&own.generators[..], 0)).chain(special);
        survives_sweep(&self.family.form, &Vec::from_iter(listed), self.generic.order)?.then_some(self).ok_or(fault)
    }

    /// For one parameter.
    pub(super) fn into_values(self) -> SpecialValues {
        let field = self.family.field();
        let polynomial = |own: &Locus| Polynomial::wrap(field, in_t(&own.generators[0], field.arithmetic()));
        let special = self.special.into_iter().map(|(own, group)| (polynomial(&own), group)).collect();
        SpecialValues { generic: self.generic, special, singular: self.singular.iter().map(polynomial).collect() }
    }
}

/// For a smooth branch form.
pub(super) fn group_of(form: Form<AnyField>, l: &AnyField) -> Result<GroupName> {
    let [f, h] = [form.poly, Poly::zero()].map(|own| Polynomial::wrap(&Field::of_extension(l), own));
    Curve::from_polynomials(&f, &h)?.geometric_name()
}

impl Family {
    pub(super) fn is_smooth_at(&self, point: &Point) -> bool {
        !point.lies_on(std::slice::from_ref(&self.form.denominator))
            && self.form.at_point(point).is_separable(&point.over.field)
    }

    pub(super) fn group_at(&self, point: &Point) -> Result<GroupName> {
        if !self.is_smooth_at(point) {
            return Err(Error::refuted("a member is singular, and is not listed as that"));
        }
        group_of(self.form.at_point(point), &point.over.field)
    }

    /// The groups at so many points of a locus that lie on none of the others.
    pub(super) fn general_groups(
        &self,
        locus: &Basis<AnyField>,
        avoided: &[&Basis<AnyField>],
        count: usize,
    ) -> Result<Vec<GroupName>> {
        let is_general = |point: &Point| !avoided.iter().any(|other| point.lies_on(other.members()));
        let points = Point::all_on(locus, self.form.parameters, is_general, &self.form.k)?.take(count);
        let groups = points.map(|point| self.group_at(&point?)).collect::<Result<Vec<_>>>()?;
        if groups.is_empty() { Err(Error::refuted("a locus has no smooth member")) } else { Ok(groups) }
    }
}
