//! The answers of `aut`, `twists` and `verify`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::maps::{DefinitionField, Map, ShortMap};
use super::rows::answer_row;
use super::screening::present;
use crate::error::Result;
use crate::report::group_report::{GroupReport, within_limit};
use crate::{self as api, Backend};

/// The group over one field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Group {
    /// The number of automorphisms.
    pub order: u64,
    /// The name of the reduced group.
    pub reduced: String,
    /// The name of the group.
    pub structure: String,
    /// Its SmallGroup id.
    pub id: Option<[u64; 2]>,
    /// Over the closure: every non-trivial type.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub types: Option<Vec<String>>,
    /// The degree of the extension that the group is over, if one was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub over: Option<u64>,
    /// Maps that generate it; `None` if they are left out.
    pub generators: Option<Vec<Map>>,
    /// Over the closure of Q: maps whose conjugates generate it. The inner option is `None` if they are left out.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
    pub orbits: Option<Option<Vec<ShortMap>>>,
    /// Every map, if that was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub elements: Option<Vec<Map>>,
}

impl Group {
    fn new(group: &api::Group, elements: Option<&[api::Map]>) -> Self {
        Self {
            order: group.order(),
            reduced: group.reduced(),
            structure: group.structure(),
            id: group.small_group_id(),
            types: None,
            over: None,
            orbits: None,
            generators: group.has_maps().then(|| group.generators().iter().map(Map::new).collect()),
            elements: elements.map(|maps| maps.iter().map(|map| Map { order: map.order(), ..Map::new(map) }).collect()),
        }
    }
}

/// The curve in its normal form; see [`crate::NormalModel`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NormalModel {
    /// The normal form.
    pub family: String,
    /// Its member, in `t`.
    pub polynomial: String,
    /// The constant factor.
    pub scale: String,
    /// The change of variable.
    pub matrix: [String; 4],
    /// The square of `w`, if that occurs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub w_squared: Option<String>,
    /// The square of `v`, if that occurs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub v_squared: Option<String>,
}

/// The curve in its normal form over a small field; see [`crate::ShortNormalModel`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ShortNormalModel {
    /// The key `where`: the polynomials of `r1` and `r2`, as far as they occur.
    #[serde(rename = "where")]
    pub equations: Vec<String>,
    /// The normal form.
    pub family: String,
    /// Its member, in `t`.
    pub polynomial: String,
    /// The constant factor.
    pub scale: String,
    /// The change of variable.
    pub matrix: [String; 4],
}

impl ShortNormalModel {
    fn new(model: &api::NormalModel) -> Self {
        Self {
            equations: model.roots.equations().iter().map(ToString::to_string).collect(),
            family: model.family.to_string(),
            polynomial: api::Expression::polynomial(&model.polynomial, "t").to_string(),
            scale: model.scale.to_string(),
            matrix: model.matrix.each_ref().map(ToString::to_string),
        }
    }
}

/// The key `orbits`. `rational` is the group over the curve's field.
fn orbits(whole: &api::AutomorphismGroup, rational: &Group) -> Result<Option<Vec<ShortMap>>> {
    if whole.definition_degree() == Some(1) && whole.were_maps_wanted() {
        let is_trivial = rational.order == 2;
        let orders = whole.rational().generators().iter().map(|map| if is_trivial { Some(2) } else { map.order() });
        return Ok(Some(
            rational.generators.iter().flatten().cloned().zip(orders).map(ShortMap::of_rational).collect(),
        ));
    }
    Ok(within_limit(whole.short_generators())?.ok().flatten().map(|maps| maps.iter().map(ShortMap::new).collect()))
}

answer_row! {
    /// The answer of `aut`.
    Groups {
        /// Who answered.
        backend: String,
        /// The group over the closure, with maps in `z`.
        geometric: Group,
        /// The group over the given field, with maps in `a`.
        rational: Group,
        /// The degree over the given field of the smallest field with all automorphisms, if it is known.
        definition_degree: Option<usize>,
        /// The smallest field with all automorphisms, unless the maps are left out.
        definition_field: Option<DefinitionField>,
        /// `None` for a curve with no type.
        normal_form: Option<NormalModel>,
        /// In characteristic 0: the normal form over a small field, unless the field of definition is the curve's own.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        short_normal_form: Option<ShortNormalModel>,
    }
}

impl Groups {
    /// The row of a report.
    ///
    /// # Errors
    ///
    /// If the solver's limit stops the search for short maps or for the normal form, or one of those fails its check.
    pub fn new(report: &GroupReport<'_>) -> Result<Self> {
        let whole = report.whole;
        let normal_form = whole.normal_model()?.map(|model| NormalModel {
            family: model.family.to_string(),
            polynomial: api::Expression::polynomial(&model.polynomial, "t").to_string(),
            scale: model.scale.to_string(),
            matrix: model.matrix.each_ref().map(ToString::to_string),
            w_squared: model.roots.squares().first().map(ToString::to_string),
            v_squared: model.roots.squares().get(1).map(ToString::to_string),
        });
        let rational = Group::new(&report.rational, report.elements[1].as_deref());
        // Most curves have only the hyperelliptic involution, and over a prime field that reads the same in a and in z.
        let is_same =
            whole.geometric().order() == 2 && whole.geometric().has_maps() && whole.curve().field().degree() == 1;
        let geometric =
            if is_same { rational.clone() } else { Group::new(whole.geometric(), report.elements[0].as_deref()) };
        let orbits = (!whole.curve().field().is_finite()).then(|| orbits(whole, &rational)).transpose()?;
        let short_normal_form = match whole.definition_degree() {
            Some(1) => None,
            _ => within_limit(whole.short_normal_model())?.ok().flatten(),
        };
        let row = Self::of(
            whole.curve(),
            whole.backend().to_string(),
            Group { types: Some(whole.types()), orbits, ..geometric },
            Group { over: report.over, ..rational },
            whole.definition_degree(),
            whole.definition_field().map(|field| DefinitionField::new(field, whole.generator_image())),
            normal_form,
            short_normal_form.as_ref().map(ShortNormalModel::new),
        );
        Ok(row)
    }
}

/// A group of which only the order was asked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Order {
    /// The number of automorphisms.
    pub order: u64,
}

answer_row! {
    /// The answer of `aut` for the order alone.
    OrderOnly {
        /// Who answered.
        backend: String,
        /// The group over the closure.
        geometric: Order,
    }
}

impl OrderOnly {
    /// The row of an answer.
    pub fn new(curve: &api::Curve, order: u64, backend: Backend) -> Self {
        Self::of(curve, backend.to_string(), Order { order })
    }
}

/// One twist.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Twist {
    /// The f of y² = f, or the pair `[f, h]`.
    pub curve: String,
    /// The number of its automorphisms over the given field.
    pub order: u64,
}

answer_row! {
    /// The answer of `twists`.
    Twists {
        /// Who answered.
        backend: String,
        /// One curve of each class, the given curve's first.
        twists: Vec<Twist>,
        /// In characteristic 0: the D for which they split over the extension by √D.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        by: Option<String>,
        /// With `by`: how many more twists have no equation y² = f.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        without_equation: Option<usize>,
        /// With `by`: how many more are not known to have one.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        undecided: Option<usize>,
        /// With `by`: false if some model over Q is not proved to be canonical.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        proved: Option<bool>,
    }
}

impl Twists {
    /// The row of an answer.
    pub fn new(answer: &api::Twists) -> Self {
        let text = |[f, h]: [String; 2]| if h == "0" { f } else { format!("[{f}, {h}]") };
        let twists =
            answer.list.iter().map(|twist| Twist { curve: text(twist.curve.polynomials()), order: twist.order });
        let by = answer.by.as_ref();
        Self::of(
            &answer.curve,
            answer.backend.to_string(),
            twists.collect(),
            by.map(ToString::to_string),
            by.map(|_| answer.without_equation),
            by.map(|_| answer.undecided),
            by.map(|_| answer.is_proved),
        )
    }
}

answer_row! {
    /// The answer of `verify`.
    Verification {
        /// Whether the backends agree.
        agree: bool,
        /// The order of the group over the closure.
        order: Option<u64>,
        /// The backends that answered.
        backends: Vec<String>,
        /// The others, with their reasons.
        skipped: BTreeMap<String, String>,
        /// The number of Gröbner bases that were compared for the group.
        systems: usize,
        /// In characteristic 0: the number of systems that Singular solved over the curve's own field.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        exact_systems: Option<usize>,
        /// The second curve, if one was given.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        other: Option<String>,
        /// With a second curve: whether the two are isomorphic over their field.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        rational: Option<bool>,
        /// With a second curve: whether they are over the closure.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        geometric: Option<bool>,
    }
}

impl Verification {
    /// The row of a verification.
    pub fn new(verification: &api::Verification) -> Self {
        let pair = verification.pair();
        Self::of(
            verification.curve(),
            verification.disagreement().is_none(),
            verification.group().map(|whole| whole.geometric().order()),
            verification.backends().iter().map(Backend::to_string).collect(),
            verification.skipped().iter().map(|(backend, why)| (backend.to_string(), why.to_string())).collect(),
            verification.bases_compared()[0],
            Some(verification.exact_systems()).filter(|count| *count > 0),
            pair.map(|pair| pair.curves()[1].to_string()),
            pair.map(api::Isomorphism::is_rational),
            pair.map(api::Isomorphism::is_geometric),
        )
    }
}
