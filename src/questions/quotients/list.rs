//! The curves that a curve covers by way of its automorphisms.

use super::over_field::rational_quotients;
use super::quotient::Quotient;
use super::tabulated::{Tabulated, ensure_tabulated};
use super::typed_maps::typed_automorphisms;
use crate::algebra::groups::closure_within;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyField, Fit as _, Inclusion, Ring as _};
use crate::curves::curve::{Map, Mobius};
use crate::curves::jacobian::{Cover, SubgroupClass};
use crate::curves::search::Method;
use crate::error::{Error, Result};
use crate::questions::backend::Backend;
use crate::questions::by_field::{Maps, Over};
use crate::questions::maps::Group;
use crate::questions::solver::Solver;
use crate::reading::Curve;
use crate::reading::notation::{TypedMap, quoted};
use crate::stop::Limit;
use crate::{limits, stop};

/// Quotients C/H of one curve: over its field, over the closure, or by given maps.
///
/// ```
/// use hyperaut::Solver;
///
/// let quotients = Solver::new().quotients(&"x^6 + 3*x^2 + 2".parse()?)?;
/// let equations: Vec<_> = quotients.list().iter().map(|quotient| quotient.equation()).collect();
/// assert_eq!(equations, ["y^2 = x^3 + 3*x + 2", "y^2 = x^3 - 3*x + 6"]);
/// assert_eq!(quotients.list()[0].map(), ["x^2", "y"]);
/// assert_eq!(quotients.list()[0].generators()[0].to_string(), "(x, y) -> (-x, y)");
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotients {
    curve: Curve,
    backend: Backend,
    is_geometric: bool,
    list: Vec<Quotient>,
    subgroups: Subgroups,
    limit: Limit,
}

/// What tells which subgroup lies in which, for each quotient in turn.
#[derive(Clone, Debug)]
enum Subgroups {
    /// With matrices that generate those of the rational automorphisms.
    ByEquations(Vec<Cover>, Vec<Mobius<AnyField>>),
    ByMembers(Vec<SubgroupClass>),
}

type Found = Result<(Vec<Quotient>, Subgroups)>;

impl Solver {
    /// For each subgroup H ≠ 1 that Galois maps to itself and whose quotient has positive genus, up to conjugacy by the
    /// automorphisms over the curve's field: the curve C/H over that field.
    ///
    /// # Errors
    ///
    /// If the group is too large to search for subgroups; and as for [`Self::order`].
    pub fn quotients(&self, curve: &Curve) -> Result<Quotients> {
        self.list_quotients(curve, false, || {
            if curve.field().arithmetic().small_characteristic() == 2 {
                return by_table(curve, Some(curve.field().degree()));
            }
            rational_quotients(curve)
                .map(|(list, covers, conjugators)| (list, Subgroups::ByEquations(covers, conjugators)))
        })
    }

    /// The same for each conjugacy class of subgroups over the closure.
    ///
    /// # Errors
    ///
    /// If the field of all automorphisms is too large; and as for [`Self::quotients`].
    pub fn geometric_quotients(&self, curve: &Curve) -> Result<Quotients> {
        self.list_quotients(curve, true, || by_table(curve, None))
    }

    /// The one quotient by the group that some maps generate. They are written as they are printed, and one with equations
    /// stands for all its solutions.
    ///
    /// ```
    /// let found = hyperaut::Solver::new().quotient_by(&"x^9 + x^3 + 1".parse()?, &["(r*x, y), where r^2 + r + 1 = 0"])?;
    /// assert_eq!(found.list()[0].equation(), "y^2 = x^3 + x + 1");
    /// # Ok::<(), hyperaut::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a text is no automorphism of the curve; and as for [`Self::geometric_quotients`].
    pub fn quotient_by(&self, curve: &Curve, maps: &[&str]) -> Result<Quotients> {
        self.list_quotients(curve, false, || by_maps(curve, maps))
    }

    fn list_quotients(&self, curve: &Curve, is_geometric: bool, find: impl Fn() -> Found) -> Result<Quotients> {
        self.confirmed(curve, &|backend| {
            let (list, subgroups) = find()?;
            Ok(Quotients { curve: curve.clone(), backend, is_geometric, list, subgroups, limit: self.limit().clone() })
        })
    }
}

/// The group over its field of definition.
fn group_with_maps(curve: &Curve) -> Result<Group> {
    let limit = if curve.field().is_finite() { limits::WORKING_DEGREE } else { limits::DEFINITION_DEGREE };
    Some(curve.groups(Method::Direct, Maps::WherePossible)?.geometric).filter(Group::has_maps).ok_or_else(|| {
        Error::limit(format!("this needs all automorphisms over one field, whose degree is above the limit of {limit}"))
    })
}

/// Those over the closure; or with the degree of a field of characteristic 2, those over that field.
fn by_table(curve: &Curve, degree: Option<usize>) -> Found {
    let order = curve.order(Method::Direct)?;
    if order == 2 {
        return Ok((Vec::new(), Subgroups::ByMembers(Vec::new())));
    }
    ensure_tabulated(order)?;
    let whole = match curve.over() {
        Over::Finite(curve) if curve.is_binary() => Tabulated::of_binary(&curve)?,
        _ => Tabulated::of_group(&group_with_maps(curve)?, curve),
    };
    stop::step("finding the quotients");
    let orbits =
        degree.map_or_else(|| Ok(whole.group.single_orbits()), |degree| whole.group.frobenius_orbits(degree))?;
    let (classes, factoring) = (whole.group.subgroups(&orbits)?, &mut Factoring::new());
    let list = classes.chunks(1).map(|class| whole.quotient(whole.simplest(class), true, factoring));
    Ok((list.collect::<Result<_>>()?, Subgroups::ByMembers(classes)))
}

/// The one quotient by the group that some maps generate.
fn by_maps(curve: &Curve, texts: &[&str]) -> Found {
    let parse = |text: &&str| {
        let subject = format!("the map {}", quoted(text.trim()));
        TypedMap::parse(text, curve.field().name()).map_err(|fault| fault.about(&subject)).map(|map| (subject, map))
    };
    let typed = texts.iter().map(parse).collect::<Result<Vec<_>>>()?;
    let field = match typed.iter().any(|(_, map)| map.is_in_z()) {
        true => group_with_maps(curve)?.ends.inclusion.clone(),
        false => Inclusion::identity(curve.field().arithmetic()),
    };
    let (ends, maps) = typed_automorphisms(&typed, field, curve)?;
    let (l, limit) = (ends.k(), limits::TABULATED_ORDER);
    let (identity, product) =
        (Map::identity(curve.genus() + 1, l), |a: &Map<_>, b: &Map<_>| a.compose(b, l).normalised(l));
    closure_within(identity, &maps, product, limit.fit(), |_| true).ok_or_else(|| {
        Error::limit(format!("the maps generate more than {limit} automorphisms, which is the limit"))
    })?;
    let whole = Tabulated::new(&maps, &ends.inclusion, curve);
    let members = Vec::from_iter(0..whole.group.maps.len());
    let quotient = whole.quotient(&members, true, &mut Factoring::new())?;
    let class = SubgroupClass { conjugates: vec![members], genus: quotient.genus() };
    Ok((vec![quotient], Subgroups::ByMembers(vec![class])))
}

impl Quotients {
    /// Whether they are those over the closure.
    pub fn is_geometric(&self) -> bool {
        self.is_geometric
    }

    /// The curve that covers them all.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The backend that found the group; never [`Backend::Auto`].
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// By increasing order of the subgroup, and then by decreasing genus.
    pub fn list(&self) -> &[Quotient] {
        &self.list
    }

    /// The pairs [i, j] of places in the list for which a conjugate of subgroup i lies in subgroup j, with none of the
    /// list between them. Quotient i then covers quotient j. The solver's [`Limit`] applies to this call too.
    ///
    /// # Errors
    ///
    /// If the limit stops the work.
    pub fn covers(&self) -> Result<Vec<[usize; 2]>> {
        let n = self.list.len();
        let covered = self.limit.run(|| Ok(Vec::from_iter((0..n).map(|i| self.covered_by(i)))))?;
        let is_direct = |[i, j]: &[usize; 2]| {
            covered[*i][*j] && !(0..n).any(|between| covered[*i][between] && covered[between][*j])
        };
        Ok((0..n).flat_map(|i| (0..n).map(move |j| [i, j])).filter(is_direct).collect())
    }

    /// For each quotient, whether quotient i covers it.
    fn covered_by(&self, i: usize) -> Vec<bool> {
        let start = self.list.partition_point(|other| other.kind.order() <= self.list[i].kind.order());
        let larger = match &self.subgroups {
            Subgroups::ByEquations(covers, conjugators) => {
                covers[i].covered(&Vec::from_iter(&covers[start..]), conjugators, self.curve.field().arithmetic())
            }
            Subgroups::ByMembers(classes) => {
                let lies_in = |larger: &[usize]| {
                    classes[i].conjugates.iter().any(|own| own.iter().all(|g| larger.binary_search(g).is_ok()))
                };
                classes[start..].iter().map(|class| lies_in(&class.conjugates[0])).collect()
            }
        };
        [vec![false; start], larger].concat()
    }
}
