//! From the cells of a record to its curves, with each field built once.

use std::collections::HashMap;
use std::sync::Arc;

use super::batch::{Content, Entry, Record, Scope};
use super::cells::Cells;
use super::keys::Keys;
use super::row_id::RowId;
use super::settings::Settings;
use crate::curves::moduli::InvariantList;
use crate::error::{Error, Remedy, Result};
use crate::reading::notation::{CurveText, Declaration, Doubt, FieldName, PairOrder, Topic};
use crate::reading::notation::{read_curve, read_elements, read_field, read_modulus};
use crate::reading::values::{Curve, Family, Field, ModuliPoint};

/// A parser forgets its fields past this many, so that a stream of distinct ones needs no more memory.
const KEPT_FIELDS: usize = 256;

/// One question of the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The name that the row gave itself.
    pub id: Option<RowId>,
    /// Its curve, or why it has none.
    pub curve: Result<Curve>,
    /// Its second curve, if it gives one.
    pub other: Option<Result<Curve>>,
    /// What the user should be told of how it was read. Many rows may have the same note.
    pub note: Option<String>,
    /// For `reconstruct`: its invariants. If there are none, `curve` says why.
    #[doc(hidden)]
    pub point: Option<ModuliPoint>,
    /// For the questions that take one: its family, if it is one. It then has no `curve`.
    #[doc(hidden)]
    pub family: Option<Box<Family>>,
}

impl Row {
    /// A row with this curve, and nothing else.
    #[doc(hidden)]
    pub fn of(curve: Result<Curve>) -> Self {
        Self { id: None, curve, other: None, note: None, point: None, family: None }
    }

    pub(crate) fn curve(&self) -> Result<&Curve> {
        self.curve.as_ref().map_err(Error::clone)
    }

    pub(crate) fn pair(&self) -> Result<[&Curve; 2]> {
        let missing =
            "there is no second curve: give two, or a text with just two, or JSON Lines or CSV with the column `other`";
        Ok([self.curve()?, self.other.as_ref().ok_or_else(|| Error::input(missing))?.as_ref().map_err(Error::clone)?])
    }

    pub(crate) fn family(&self) -> Result<&Family> {
        let missing = "the curve has no parameter: a family has letters beside x and y; for one curve use `aut`";
        self.family.as_deref().ok_or_else(|| self.curve().err().unwrap_or_else(|| Error::input(missing)))
    }

    pub(crate) fn point(&self) -> Result<&ModuliPoint> {
        self.point
            .as_ref()
            .ok_or_else(|| self.curve().err().unwrap_or_else(|| Error::input("the row holds no invariants")))
    }
}

/// What is given beside a curve, and the field that this makes for a plain one.
type Given = Arc<(Declaration, Option<Field>)>;

/// Turns records into rows. Each thread should have its own.
pub struct RowParser {
    settings: Settings,
    /// What is given by the cells of rows; and all the fields that have been built, by name.
    by_cells: HashMap<[Option<String>; 3], Result<Given>>,
    by_name: HashMap<FieldName, Result<Field>>,
    /// What the last heading and a row's own cells gave together. A modulus would else be evaluated for each row.
    by_heading: Option<(Arc<Scope>, [Given; 2])>,
    keys: Keys,
}

impl RowParser {
    /// For records that are read with these settings.
    pub fn new(settings: &Settings) -> Self {
        let settings = Settings { field: settings.field.as_ref().map(Field::unshared), ..settings.clone() };
        let by_name = settings.given.field.clone().zip(settings.field.clone().map(Ok)).into_iter().collect();
        Self { settings, by_cells: HashMap::new(), by_name, by_heading: None, keys: Keys::default() }
    }

    /// The row of a record.
    pub fn parse(&mut self, record: Record<'_>) -> Row {
        if let (Content::Line, None, Some(field)) = (&record.entry.content, &record.entry.scope, &self.settings.field)
            && self.settings.limit.is_none()
            && let Some(curve) = self.read_plain(field, record.text)
        {
            return Row::of(Ok(curve));
        }
        let (cells, note) = self.keys.cells(record, &self.settings);
        let row = note.clone().map_or_else(|fault| Row::of(Err(fault)), |_| self.row(&cells, Some(record.entry)));
        Row { id: cells.id, note: note.ok().flatten().or(row.note), ..row }
    }

    /// The row of a curve, and perhaps a second one, that are given by themselves.
    pub fn parse_text(&mut self, curve: &str, other: Option<&str>) -> Row {
        self.row(&Cells { curve: Some(curve.into()), other: other.map(Into::into), ..Cells::default() }, None)
    }

    /// One list of invariants that is given by itself. Its field is that of the settings, or that which its entries name, or Q.
    pub fn parse_invariants(&mut self, list: InvariantList, text: &str) -> Row {
        self.row(&Cells { invariants: vec![(list, text.into())], ..Cells::default() }, None)
    }

    /// The quick reader takes a pair for [f, h]. The full one must see a pair that may be meant otherwise.
    fn read_plain(&self, field: &Field, text: &str) -> Option<Curve> {
        let is_reversed = self.settings.pairs == Some(PairOrder::HThenF) && text.trim_start().starts_with('[');
        Curve::read_plain(field, text, self.settings.order)
            .filter(|curve| !is_reversed && !curve.may_be_doubtful_pair(text))
    }

    fn row(&mut self, cells: &Cells<'_>, entry: Option<&Entry>) -> Row {
        self.settings.limit.clone().run(|| self.try_row(cells, entry)).unwrap_or_else(|fault| Row::of(Err(fault)))
    }

    fn try_row(&mut self, cells: &Cells<'_>, entry: Option<&Entry>) -> Result<Row> {
        let (own, scope) = (self.given_by(cells)?, entry.and_then(|entry| entry.scope.as_ref()));
        let given = match scope.filter(|scope| !scope.heading.is_empty() && cells.field[0].is_none()) {
            Some(scope) => self.given_under(scope, &own)?,
            None => own.clone(),
        };
        let topics = [Topic::Field, Topic::OtherRows, Topic::Degree, Topic::Modulus, Topic::Shape, Topic::H];
        let settled = topics.map(|topic| match topic {
            Topic::Field => own.0.field.is_some(),
            Topic::OtherRows => given.0.field.is_some(),
            _ => self.settings.settles(topic) || (topic == Topic::Modulus && own.0.has_modulus()),
        });
        let is_settled = |topic: Topic| settled[topic as usize];
        let remarks = || scope.map(|scope| &scope.remarks).into_iter().chain([&cells.remarks]);
        let content = entry.map(|entry| &entry.content);
        if let (Some(field), Some(text), None) = (&given.1, &cells.curve, &cells.h)
            && !matches!(content, Some(Content::Read(_)))
            && !self.settings.has_invariants
            && remarks().all(|own| own.ensure_settled(is_settled).is_ok())
            && let Some(curve) = self.read_plain(field, text)
            && let other @ (None | Some(Some(_))) = cells.other.as_deref().map(|other| self.read_plain(field, other))
        {
            return Ok(Row { other: other.flatten().map(Ok), ..Row::of(Ok(curve)) });
        }
        let (mut text, is_cell) =
            (self.text(cells, content, &given.0)?, matches!(content, Some(Content::Json | Content::Cells(..))));
        remarks().for_each(|own| text.remarks.extend(own));
        let field = self.field(&text.field(&given.0, &is_settled)?)?;
        if self.settings.has_invariants {
            let lists = cells.invariants.iter().map(|(list, text)| ModuliPoint::read(&field, *list, text));
            let point = lists.reduce(|first, other| first?.joined(other?)).transpose()?;
            return Ok(Row { point, ..Row::of(Err(Error::input("the row holds invariants"))) });
        }
        self.curves(&field, text, is_cell)
    }

    /// That of the curve with its h and the other curve, or of the first list of invariants.
    fn text(&self, cells: &Cells<'_>, content: Option<&Content>, given: &Declaration) -> Result<CurveText> {
        let mut environment = self.settings.environment(given);
        environment.pairs = if cells.is_f_then_h { Some(PairOrder::FThenH) } else { environment.pairs };
        let read = |text: &str| read_curve(text, environment.clone());
        let mut text = match (cells.invariants.first(), content, &cells.curve) {
            (Some((_, list)), ..) => return read_elements(list, environment.given_generator.as_deref().unwrap_or("a")),
            _ if self.settings.has_invariants => {
                let keys = Vec::from_iter(InvariantList::ALL.iter().map(|list| list.key())).join(", ");
                return Err(Error::input(format!(
                    "the row has no invariants: they are read from rows of JSON, under the keys {keys}"
                )));
            }
            (_, Some(Content::Read(found)), _) => found.curve.clone()?,
            (.., Some(curve)) => read(curve)?,
            (.., None) => return Err(Error::input("the row has no `curve`").with_remedy(Remedy::Columns)),
        };
        if let Some(other) = &cells.other {
            let is_third = text.other.replace(Box::new(read(other))).is_some();
            is_third.then(|| Error::input("expected two curves, but there are three")).map_or(Ok(()), Err)?;
        }
        cells.h.iter().try_fold(text, |text, h| text.with_h(read(h).map_err(|fault| fault.about("h"))?))
    }

    /// A cell or a key is said to hold one curve, so a pair there is [f, h] even if it has a second reading.
    fn curves(&self, field: &Field, mut text: CurveText, is_cell: bool) -> Result<Row> {
        let (order, families, mut note) = (self.settings.order, self.settings.families.as_ref(), None);
        let mut read = |text: &mut CurveText| match Curve::of_text(field, text, order) {
            Err(fault)
                if is_cell && text.doubt.take() == Some(Doubt::Pair) && fault.remedy() == Some(Remedy::PairOrder) =>
            {
                note = Some("a pair whose h has the higher degree is read as [f, h], for y^2 + h*y = f".to_owned());
                Curve::of_text(field, text, order)
            }
            outcome => outcome,
        };
        let (curve, other) = (read(&mut text), text.other.take().map(|other| read(&mut (*other)?)));
        if let Some(families) = families.filter(|families| families.come_first || curve.is_err())
            && let Some(family) = Family::of_text(field, &text, order, families.parameter.as_deref())?
        {
            return Ok(Row { family: Some(family.into()), ..Row::of(Err(Error::input("the row holds a family"))) });
        }
        Ok(Row {
            other: other.map(|own| own.map_err(|fault| fault.about("the other curve"))),
            note,
            ..Row::of(Ok(curve?))
        })
    }

    fn field(&mut self, name: &FieldName) -> Result<Field> {
        if self.by_name.len() == KEPT_FIELDS {
            self.by_name.clear();
        }
        self.by_name.entry(name.clone()).or_insert_with(|| Field::named(name)).clone()
    }

    fn given(&mut self, named: Declaration) -> Given {
        let field = named.whole_field().and_then(|name| self.field(&name)).ok();
        Arc::new((named, field))
    }

    fn given_under(&mut self, scope: &Arc<Scope>, own: &Given) -> Result<Given> {
        if let Some((last, [by_cells, both])) = &self.by_heading
            && Arc::ptr_eq(last, scope)
            && Arc::ptr_eq(by_cells, own)
        {
            return Ok(both.clone());
        }
        let both = self.given(own.0.joined(&scope.heading)?);
        self.by_heading = Some((scope.clone(), [own.clone(), both.clone()]));
        Ok(both)
    }

    fn given_by(&mut self, cells: &Cells<'_>) -> Result<Given> {
        let key = cells.field.each_ref().map(|cell| cell.as_deref().map(str::to_owned));
        if let Some(known) = self.by_cells.get(&key) {
            return known.clone();
        } else if self.by_cells.len() == KEPT_FIELDS {
            self.by_cells.clear();
        }
        let given = self.named_by(&key).map(|named| self.given(named));
        self.by_cells.entry(key).or_insert(given).clone()
    }

    /// A row's own field comes first, and then that of the settings. Their modulus belongs to their field, and not to a row in some other.
    fn named_by(&self, [field, degree, modulus]: &[Option<String>; 3]) -> Result<Declaration> {
        let general = &self.settings.given;
        let mut name = match (field, &general.field) {
            (Some(field), _) => read_field(field)?,
            _ if degree.is_none() && modulus.is_none() => return Ok(general.clone()),
            (None, Some(general)) => general.without_modulus(),
            (None, None) => {
                return Err(Error::input("the row has a modulus or a degree, but no field").with_remedy(Remedy::Field));
            }
        };
        let degree = degree
            .as_ref()
            .map(|degree| degree.parse().map_err(|_| Error::input("the degree of the field is no number")));
        // Beside a size, it may repeat what that says.
        if let Some(degree) = degree.transpose()?.filter(|degree| name.degree != Some(*degree)) {
            name = name.extended(degree)?;
        }
        match modulus {
            Some(modulus) => read_modulus(name, modulus).map(Declaration::of),
            None if name.modulus.is_some() || general.field.as_ref().is_some_and(|own| !own.has_size_of(&name)) => {
                Ok(Declaration::of(name))
            }
            None => general.joined(&Declaration::of(name)),
        }
    }
}
