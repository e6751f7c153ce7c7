//! From a record to its curves, with each field built once.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use super::batch::{Content, Record};
use super::cells::Cells;
use super::json::{Keys, invariants_in};
use super::lines::text_of;
use super::scope::Scope;
use super::settings::Settings;
use crate::api::{Curve, Family, Field, ModuliPoint};
use crate::error::{Error, Remedy, Result};
use crate::moduli::InvariantList;
use crate::notation::{
    CurveText, Elements, FieldName, LEAST_DEGREE, Origin, PairOrder, field_of_radicals, read_field, read_modulus,
    with_modulus,
};
use crate::report::RowId;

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
    /// With [`Settings::invariants`]: its invariants. If there are none, `curve` says why.
    pub point: Option<ModuliPoint>,
    /// With [`Settings::families`] or [`Settings::curves_or_families`]: its family, if it is one. It then has no `curve`.
    pub family: Option<Box<Family>>,
}

/// Where the text of a curve stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Argument,
    /// In a cell or under a key that is said to hold one curve.
    Cell,
    Line,
}

enum Subject {
    Curve(Curve),
    Family(Box<Family>),
}

/// The curves of a row, and what of their text was passed over.
type Curves = (Subject, Option<Result<Curve>>, Option<String>);

/// The field that is given beside a curve: as it was named, and as it was built.
type Given = Option<(FieldName, Field)>;

/// Turns records into rows. Each thread should have its own.
pub struct RowParser {
    settings: Settings,
    /// The one in the settings.
    given: Given,
    /// The fields of rows, by their cells; and all that have been built, by name.
    by_cells: HashMap<[Option<String>; 3], Result<Given>>,
    by_name: HashMap<FieldName, Result<Field>>,
    /// The last scope, and the field of its plain rows if they can be read quickly.
    last_scope: Option<(Arc<Scope>, Option<Field>)>,
    keys: Keys,
    /// The field of a row of which none is said.
    rationals: Field,
}

impl RowParser {
    /// For records that are read with these settings.
    pub fn new(settings: &Settings) -> Self {
        let given = settings.field.as_ref().map(|(name, field)| (name.clone(), field.unshared()));
        let by_name = given.iter().map(|(name, field)| (name.clone(), Ok(field.clone()))).collect();
        Self {
            settings: settings.clone(),
            given,
            by_cells: HashMap::new(),
            by_name,
            last_scope: None,
            keys: Keys::default(),
            rationals: Field::rationals(),
        }
    }

    /// The row of a record.
    #[inline]
    pub fn parse(&mut self, record: Record<'_>) -> Row {
        if let (Content::Line, None, Some((_, field))) = (&record.entry.content, &record.batch.scope, &self.given)
            && self.settings.limit.is_none()
            && let Ok(text) = std::str::from_utf8(record.bytes())
            && let Some(curve) = self.read_plain(field, text, Position::Line)
        {
            return Row { id: None, note: None, curve: Ok(curve), other: None, point: None, family: None };
        }
        self.parse_in_general(record)
    }

    /// The quick reader takes a pair for [f, h]. The full one must see a pair that may be meant otherwise.
    #[inline]
    fn read_plain(&self, field: &Field, text: &str, position: Position) -> Option<Curve> {
        let curve = Curve::read_plain(field, text, self.settings.order)?;
        let is_pair = || text.trim_start().starts_with('[');
        let is_doubtful = match self.settings.pairs {
            Some(order) => order == PairOrder::HThenF && is_pair(),
            None => {
                curve.genus() >= LEAST_DEGREE - 1 && position != Position::Cell && is_pair() && has_dominant_h(&curve)
            }
        };
        (!is_doubtful).then_some(curve)
    }

    fn parse_in_general(&mut self, record: Record<'_>) -> Row {
        let text = text_of(record.bytes());
        let mut cells = Cells::default();
        let mut note = None;
        let is_recoded = std::str::from_utf8(record.bytes()).is_err();
        let encoding_note =
            is_recoded.then(|| "some rows are not UTF-8, and are read as Windows-1252; check their ids".to_owned());
        let filled =
            text.as_deref().map_err(Error::clone).and_then(|text| match (&record.entry.content, &record.batch.table) {
                (content @ (Content::Json | Content::JsonOverQ), _) => {
                    let filled = self.keys.fill(&mut cells, text, &self.settings.columns);
                    cells.needs_field &= matches!(content, Content::Json);
                    filled.map(|found| note = found)
                }
                (Content::TableRow | Content::Member(_), Some(table)) => table.fill(&mut cells, text),
                _ => {
                    cells.curve = Some(text.into());
                    Ok(())
                }
            });
        if self.settings.has_invariants {
            let point = filled.and_then(|()| {
                self.settings.limit.clone().run(|| self.point(&cells, text.as_deref().unwrap_or_default()))
            });
            let curve = Err(point.as_ref().err().cloned().unwrap_or_else(|| Error::input("the row holds invariants")));
            return Row { id: cells.id, curve, other: None, note: encoding_note, point: point.ok(), family: None };
        }
        let (label, read) = match &record.entry.content {
            Content::Member(label) => (label.clone(), None),
            Content::Read { curve, id, .. } => (id.clone(), Some(&**curve)),
            _ => (None, None),
        };
        let is_cell =
            record.batch.table.is_some() || matches!(record.entry.content, Content::Json | Content::JsonOverQ);
        let position = if is_cell { Position::Cell } else { Position::Line };
        let row = self.row(filled.map(|()| &cells), read, record.batch.scope.as_ref(), position);
        Row { id: cells.id.or(label), note: encoding_note.or(note).or(row.note), ..row }
    }

    /// The invariants in a JSON object, whose other keys have filled the cells.
    fn point(&mut self, cells: &Cells<'_>, object: &str) -> Result<ModuliPoint> {
        let given = self.given_field(cells)?;
        if given.is_none() && cells.needs_field {
            return Err(Error::input("the row's field is empty").with_remedy(Remedy::Field));
        }
        let lists = invariants_in(object)?.into_iter().map(|(list, text)| self.point_over(&given, list, &text));
        lists.reduce(|first, other| first?.joined(other?)).unwrap_or_else(|| {
            let keys: Vec<_> = InvariantList::ALL.iter().map(|list| list.key()).collect();
            Err(Error::input(format!(
                "the row has no invariants of genus 2, under any of the keys {}",
                keys.join(", ")
            )))
        })
    }

    /// One list of invariants that is given by itself. Its field is that of the settings, or that which its entries name, or Q.
    ///
    /// # Errors
    ///
    /// If an entry names another field than the settings do, and as for [`ModuliPoint::read`].
    pub fn parse_invariants(&mut self, list: InvariantList, text: &str) -> Result<ModuliPoint> {
        self.point_over(&self.given.clone(), list, text)
    }

    fn point_over(&mut self, given: &Given, list: InvariantList, text: &str) -> Result<ModuliPoint> {
        let field = match (given, &self.settings.modulus) {
            (Some((_, field)), _) => field.clone(),
            (None, Some(modulus)) => {
                let own = Elements::list(text, &modulus.first_name().unwrap_or_default())?.field_with(None)?;
                self.field(&with_modulus(own, modulus)?)?
            }
            (None, None) => self.field(&Elements::list(text, "a")?.field_with(None)?)?,
        };
        ModuliPoint::read(&field, list, text)
    }

    /// The row of a curve, and perhaps a second one, that are given by themselves.
    pub fn parse_text(&mut self, curve: &str, other: Option<&str>) -> Row {
        let cells = Cells { curve: Some(curve.into()), other: other.map(Into::into), ..Cells::default() };
        self.row(Ok(&cells), None, None, Position::Argument)
    }

    /// `read` is the curve, if the reader has read it.
    fn row(
        &mut self,
        cells: Result<&Cells<'_>>,
        read: Option<&Result<CurveText>>,
        scope: Option<&Arc<Scope>>,
        position: Position,
    ) -> Row {
        let limit = self.settings.limit.clone();
        match cells.clone().and_then(|cells| limit.run(|| self.curves(cells, read, scope, position))) {
            Ok((Subject::Family(family), _, note)) => Row {
                id: None,
                curve: Err(Error::input("the row holds a family")),
                other: None,
                note,
                point: None,
                family: Some(family),
            },
            Ok((Subject::Curve(curve), other, note)) => {
                let is_pair = cells.is_ok_and(|cells| {
                    !cells.is_f_then_h && cells.curve.as_deref().is_some_and(|text| text.trim_start().starts_with('['))
                });
                let note = note.or_else(|| swap_note(&curve).filter(|_| is_pair && self.settings.pairs.is_none()));
                Row {
                    id: None,
                    curve: Ok(curve),
                    other: other.map(|other| other.map_err(|fault| fault.about("the other curve"))),
                    note,
                    point: None,
                    family: None,
                }
            }
            Err(fault) => Row { id: None, curve: Err(fault), other: None, note: None, point: None, family: None },
        }
    }

    fn curves(
        &mut self,
        cells: &Cells<'_>,
        read: Option<&Result<CurveText>>,
        scope: Option<&Arc<Scope>>,
        position: Position,
    ) -> Result<Curves> {
        let missing = || Error::input("the row has no `curve`").with_remedy(Remedy::Columns);
        let text = cells.curve.as_deref().ok_or_else(missing)?;
        let given = self.given_field(cells)?;
        let order = self.settings.order;
        if read.is_none()
            && cells.h.is_none()
            && (given.is_some() || !cells.needs_field)
            && let Some(field) = self.plain_field(&given, scope)
        {
            let other = cells.other.as_deref().map(|other| self.read_plain(&field, other, position));
            if let (Some(curve), None | Some(Some(_))) = (self.read_plain(&field, text, position), &other) {
                return Ok((Subject::Curve(curve), other.flatten().map(Ok), None));
            }
        }

        let mut scope = scope.map(|scope| (**scope).clone()).unwrap_or_default();
        let environment = &mut scope.declarations.environment;
        let generator = given.as_ref().map(|(_, field)| field.given_generator_name().to_owned());
        environment.given_generator = generator.or_else(|| self.settings.modulus.as_ref()?.first_name());
        environment.pairs = if cells.is_f_then_h { Some(PairOrder::FThenH) } else { self.settings.pairs };
        environment.parameter = self.settings.parameter_name();
        let read_curve = |text: &str| match position {
            Position::Argument => scope.read_curve(text, Origin::Argument),
            Position::Cell => scope.read_curve(text, Origin::Argument).map(CurveText::into_one_curve),
            Position::Line => scope.read_curve(text, Origin::File),
        };
        let mut curve = read.cloned().unwrap_or_else(|| read_curve(text))?;
        if let Some(h) = &cells.h {
            curve = curve.with_h(read_curve(h).map_err(|fault| fault.about("h"))?)?;
        }
        let other = cells.other.as_deref().map(read_curve);
        let mut name = curve.field_with(given.as_ref().map(|(name, _)| name))?;
        if let Some(Ok(other)) = &other {
            // A contradiction is the other curve's fault, and is found again when that is read.
            name = other
                .field_with(name.as_ref().filter(|name| given.is_some() || !name.is_rational()))
                .ok()
                .flatten()
                .or(name);
        }
        if given.is_none()
            && self.settings.modulus.is_none()
            && name.as_ref().is_none_or(FieldName::is_rational)
            && !cells.needs_field
        {
            let both: Vec<_> =
                std::iter::once(&curve).chain(other.iter().flatten()).flat_map(CurveText::terms).collect();
            name = field_of_radicals(&both)?.or(name);
        }
        let name = match (name, scope.named_on) {
            (Some(name), _) => name,
            (None, _) if cells.needs_field => {
                return Err(Error::input("the row's field is empty").with_remedy(Remedy::Field));
            }
            (None, Some(line)) => {
                return Err(Error::input(format!(
                    "the row names no field, and line {line} named one for its own curve only"
                ))
                .with_remedy(Remedy::Field));
            }
            (None, None) => FieldName::rationals(),
        };
        let name = self.settings.modulus.iter().filter(|_| given.is_none()).try_fold(name, with_modulus)?;
        let field = self.field(&name)?;
        let subject = self.subject(&field, &curve)?;
        Ok((subject, other.map(|other| Curve::of_text(&field, &other?, order)), curve.note))
    }

    fn subject(&self, field: &Field, text: &CurveText) -> Result<Subject> {
        let (order, families) = (self.settings.order, self.settings.families.as_ref());
        let curve = Curve::of_text(field, text, order).map(Subject::Curve);
        match families.filter(|families| families.come_first || curve.is_err()) {
            Some(families) => Family::of_text(field, text, order, families.parameter.as_deref())?
                .map_or(curve, |family| Ok(Subject::Family(family.into()))),
            None => curve,
        }
    }

    fn field(&mut self, name: &FieldName) -> Result<Field> {
        if self.by_name.len() == KEPT_FIELDS {
            self.by_name.clear();
        }
        self.by_name.entry(name.clone()).or_insert_with(|| Field::named(name)).clone()
    }

    /// A row's own field comes first, and then that of the settings.
    fn given_field(&mut self, cells: &Cells<'_>) -> Result<Given> {
        if cells.field.is_none() && cells.modulus.is_none() {
            return Ok(self.given.clone());
        }
        let key = [&cells.field, &cells.degree, &cells.modulus].map(|cell| cell.as_deref().map(str::to_owned));
        if let Some(known) = self.by_cells.get(&key) {
            return known.clone();
        } else if self.by_cells.len() == KEPT_FIELDS {
            self.by_cells.clear();
        }
        let given = self.name_in_cells(cells).and_then(|name| Ok(Some((name.clone(), self.field(&name)?))));
        self.by_cells.insert(key, given.clone());
        given
    }

    fn name_in_cells(&self, cells: &Cells<'_>) -> Result<FieldName> {
        let general = self.given.as_ref().map(|(name, _)| name);
        let mut name = match (&cells.field, general) {
            (Some(field), _) => read_field(field)?,
            (None, Some(general)) => general.without_modulus(),
            (None, None) => return Err(Error::input("the row has a modulus, but no field").with_remedy(Remedy::Field)),
        };
        if let Some(degree) = &cells.degree {
            name = name.extended(degree.parse().map_err(|_| Error::input("the degree of the field is no number"))?)?;
        }
        match (&cells.modulus, general, &self.settings.modulus) {
            (Some(modulus), ..) => read_modulus(name, modulus),
            _ if name.modulus.is_some() => Ok(name),
            // The modulus in the settings belongs to their field, and not to a row in some other.
            (None, Some(general), _) if general.has_size_of(&name) => general.agreed_with(&name),
            (None, _, Some(modulus)) => with_modulus(name, modulus),
            _ => Ok(name),
        }
    }

    /// The field of a plain row, if the quick reader may be tried.
    fn plain_field(&mut self, given: &Given, scope: Option<&Arc<Scope>>) -> Option<Field> {
        let Some(scope) = scope.filter(|scope| !scope.is_blank()) else {
            let is_unsaid = self.settings.modulus.is_none() && scope.is_none_or(|scope| scope.named_on.is_none());
            return given.as_ref().map(|(_, field)| field).or(is_unsaid.then_some(&self.rationals)).cloned();
        };
        if given.as_ref().map(|(name, _)| name) != self.given.as_ref().map(|(name, _)| name)
            || self.settings.modulus.is_some()
        {
            return None;
        }
        if self.last_scope.as_ref().is_none_or(|(last, _)| !Arc::ptr_eq(last, scope)) {
            let field = scope.plain_field(given.as_ref().map(|(name, _)| name)).and_then(|name| self.field(&name).ok());
            self.last_scope = Some((scope.clone(), field));
        }
        self.last_scope.as_ref()?.1.clone()
    }
}

/// Whether h could be an f, and its degree is not below half of f's.
fn has_dominant_h(curve: &Curve) -> bool {
    curve.h().degree().is_some_and(|h| h >= LEAST_DEGREE && curve.f().degree().unwrap_or(0) + 1 < 2 * h)
}

/// A warning for a pair whose h would be the f of a curve of lower genus, with its f as the h.
fn swap_note(curve: &Curve) -> Option<String> {
    let is_swapped = curve.genus() >= LEAST_DEGREE - 1
        && has_dominant_h(curve)
        && 2 * curve.f().degree().unwrap_or(0) <= curve.h().degree()? + 1;
    is_swapped.then(|| {
        "in a pair, h has much the higher degree, so f and h look swapped; it is read as [f, h], for y^2 + h*y = f"
            .into()
    })
}

impl fmt::Debug for RowParser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RowParser").field("settings", &self.settings).finish_non_exhaustive()
    }
}
