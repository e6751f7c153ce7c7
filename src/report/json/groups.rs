//! The answer of `aut`.

use serde::{Deserialize, Deserializer, Serialize};

use super::maps::{DefinitionField, Map, ShortMap};
use super::object::{SCHEMA, texts};
use crate as api;
use crate::error::Result;
use crate::reading::input::RowId;
use crate::report::group_report::{GroupReport, within_limit};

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
    /// In a short one, the key `where`: the polynomials of `r1` and `r2`, as far as they occur.
    #[serde(default, rename = "where", skip_serializing_if = "Option::is_none")]
    pub equations: Option<Vec<String>>,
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

impl NormalModel {
    /// A short one has the key `where`, and the other the squares of its roots.
    fn new(model: &api::NormalModel, is_short: bool) -> Self {
        let mut squares = texts(if is_short { Vec::new() } else { model.roots.squares() }).into_iter();
        Self {
            equations: is_short.then(|| texts(model.roots.equations())),
            family: model.family.to_string(),
            polynomial: api::Expression::polynomial(&model.polynomial, "t").to_string(),
            scale: model.scale.to_string(),
            matrix: model.matrix.each_ref().map(ToString::to_string),
            w_squared: squares.next(),
            v_squared: squares.next(),
        }
    }
}

/// Tells a key that is `null` from one that is missing.
fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(value: D) -> std::result::Result<Option<T>, D::Error> {
    T::deserialize(value).map(Some)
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

/// The answer of `aut`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Groups {
    /// The version of the format.
    pub schema: u32,
    /// The id of the row that was asked.
    pub id: Option<RowId>,
    /// The size of the field.
    pub field: String,
    /// The minimal polynomial of `a`, over an extension field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// The equation, as it was understood.
    pub curve: String,
    /// Its x and y in the variables of the given equation, if it is a model of that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub change_of_variables: Option<[String; 2]>,
    /// Its genus.
    pub genus: usize,
    /// Who answered.
    pub backend: String,
    /// The group over the closure, with maps in `z`.
    pub geometric: Group,
    /// The group over the given field, with maps in `a`.
    pub rational: Group,
    /// The degree over the given field of the smallest field with all automorphisms, if it is known.
    pub definition_degree: Option<usize>,
    /// The smallest field with all automorphisms, unless the maps are left out.
    pub definition_field: Option<DefinitionField>,
    /// `None` for a curve with no type.
    pub normal_form: Option<NormalModel>,
    /// In characteristic 0: the normal form over a small field, unless the field of definition is the curve's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub short_normal_form: Option<NormalModel>,
}

impl Groups {
    /// The row of a report.
    ///
    /// # Errors
    ///
    /// If the solver's limit stops the search for short maps or for the normal form, or one of those fails its check.
    pub fn new(report: &GroupReport) -> Result<Self> {
        let whole = &report.whole;
        let rational = Group::new(report.rational(), report.elements[1].as_deref());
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
        let curve = whole.curve();
        Ok(Self {
            schema: SCHEMA,
            id: None,
            field: curve.field().size(),
            modulus: curve.field().modulus(),
            curve: curve.to_string(),
            change_of_variables: curve.change_of_variables(),
            genus: curve.genus(),
            backend: whole.backend().name().into(),
            geometric: Group { types: Some(whole.types()), orbits, ..geometric },
            rational: Group { over: report.over, ..rational },
            definition_degree: whole.definition_degree(),
            definition_field: whole
                .definition_field()
                .map(|field| DefinitionField::new(field, whole.generator_image())),
            normal_form: whole.normal_model()?.map(|model| NormalModel::new(&model, false)),
            short_normal_form: short_normal_form.map(|model| NormalModel::new(&model, true)),
        })
    }
}
