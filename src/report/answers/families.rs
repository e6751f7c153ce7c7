//! `family` and `primes`.

use crate::algebra::multivariate::MPoly;
use crate::algebra::{Formula, Ring as _};
use crate::error::{Error, ErrorKind, Remedy, Result};
use crate::questions::{GroupName, Loci, Locus, SpecialPrimes};
use crate::reading::Family;
use crate::reading::input::RowId;
use crate::report::csv::Csv;
use crate::report::format::Origin;
use crate::report::json::{Object, texts};
use crate::report::page::Page;
use crate::report::pen::Pen;
use crate::report::picture::{Picture, just_around};
use crate::report::writing::Parts;

/// The `kind` of a line is `generic`, `special` or `singular`.
pub const COLUMNS_OF_VALUES: &str = "id,field,modulus,curve,kind,where,order,reduced,structure,small_group,error,line";
/// The `kind` of a line is `generic`, `special` or `unfactored`; in the last case `p` is not prime.
pub const COLUMNS_OF_PRIMES: &str = "id,curve,kind,p,order,reduced,structure,small_group,error,line";

impl Family {
    pub(super) fn pen(&self, page: &Page) -> Pen {
        let mut pen = page.pen(self.field());
        pen.parameters = self.parameters().to_vec();
        pen
    }

    pub(super) fn heading(&self, page: &mut Page) -> Pen {
        let pen = self.pen(page);
        let names = Vec::from_iter(self.parameters().iter().map(|name| pen.math(Formula::symbol(name))));
        let parameters = format!("the parameter{} {}", if names.len() > 1 { "s" } else { "" }, names.join(", "));
        let (equation, field) = (pen.equation(self.formulas()), pen.field(self.field()));
        page.sentence(&format!("{equation} over {field}, genus {}, with {parameters}", self.genus()));
        pen
    }

    /// `t = 2`, `a = b = -5`, or `a = -b - 15, b^2 + 15*b + 225 = 0`.
    fn condition(&self, locus: &Locus, pen: &Pen) -> String {
        let k = self.field().arithmetic();
        let sides = |f: &MPoly<_>| {
            let leading = MPoly::term(f.leading_monomial(), k.one(), k);
            if f.degree() == 1 { [leading.clone(), leading.sub(&f.monic(k), k)] } else { [f.clone(), MPoly::zero()] }
        };
        let all = Vec::from_iter(locus.generators.iter().map(sides));
        let chains = all.chunk_by(|[left, right], [next, same]| left.degree() + next.degree() == 2 && right == same);
        let chain = |own: &[[MPoly<_>; 2]]| {
            pen.equation(own.iter().map(|[left, _]| left).chain([&own[0][1]]).map(|f| self.formula(f)))
        };
        pen.abridged(Vec::from_iter(chains.map(chain)).join(", "))
    }
}

/// The lines of CSV for the general case, the special ones, and the others of some kind. Each case stands under `key`.
fn cases(
    (row, key): (Object, &str),
    generic: &GroupName,
    special: impl Iterator<Item = (String, GroupName)>,
    (kind, others): (&str, Vec<String>),
) -> Vec<Object> {
    let line = |kind: &str, case: String| row.clone().with("kind", kind).with(key, case);
    let special = special.map(|(case, group)| line("special", case).with_columns_of("", &group));
    let lines = [line("generic", String::new()).with_columns_of("", generic)].into_iter().chain(special);
    lines.chain(others.into_iter().map(|case| line(kind, case))).collect()
}

impl Loci {
    pub(super) fn object(&self, id: Option<&RowId>) -> Object {
        let object = |(locus, group): &(Locus, GroupName)| {
            let own = Object::new()
                .with_some("where", (self.family.parameters().len() == 1).then(|| locus.equations().remove(0)));
            own.with_group(group)
                .with("equations", locus.equations())
                .with("dimension", locus.dimension)
                .with("inside", &locus.inside)
        };
        Object::about_family(&self.family, id)
            .with("backend", self.backend.name())
            .with("generic", Object::new().with_group(&self.generic))
            .with("special", Vec::from_iter(self.special.iter().map(object)))
            .with("singular", Vec::from_iter(self.singular.iter().flat_map(Locus::equations)))
            .with("complete", self.is_complete)
    }
}

impl Parts for Loci {
    fn page(&self, page: &mut Page) -> Result<()> {
        let (family, pen) = (&self.family, self.family.pen(page));
        // Over an extension field, the table needs the meaning of its generator.
        if pen.either(page.is_in_file || family.field().degree() > 1 || family.change.is_some(), true) {
            family.heading(page);
        }
        let singular = self.singular.iter().map(|locus| family.condition(locus, &pen));
        if let [_, _, ..] = family.parameters() {
            let insides = Vec::from_iter(self.special.iter().map(|(locus, _)| &locus.inside[..]));
            let row = |(i, (locus, group)): (usize, &(Locus, GroupName))| {
                let around = texts(just_around(i, &insides).map(|place| place + 1)).join(", ");
                vec![
                    (i + 1).to_string(),
                    pen.group(group),
                    locus.dimension.to_string(),
                    around,
                    family.condition(locus, &pen),
                ]
            };
            let other = |group: String, dimension: usize, place: String| {
                vec![String::new(), group, dimension.to_string(), String::new(), place]
            };
            let mut rows = vec![other(pen.group(&self.generic), family.parameters().len(), "in general".into())];
            rows.extend(self.special.iter().enumerate().map(row));
            rows.extend(singular.map(|place| other("singular".into(), family.parameters().len() - 1, place)));
            page.table(&["", "group", "dimension", "inside", "where"], &rows);
        } else {
            let mut rows = vec![vec!["in general".into(), pen.group(&self.generic)]];
            rows.extend(
                self.special.iter().map(|(locus, group)| vec![family.condition(locus, &pen), pen.group(group)]),
            );
            rows.extend(
                (!self.singular.is_empty()).then(|| vec![Vec::from_iter(singular).join(", "), "singular".into()]),
            );
            page.table(&[], &rows);
        }
        self.shortfall().iter().for_each(|fault| page.sentence(&fault.to_string()));
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        self.object(origin.id).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let special = self.special.iter().map(|(locus, group)| (locus.equations().join(", "), group.clone()));
        let singular = self.singular.iter().flat_map(Locus::equations).collect();
        let row =
            Object::about_family(&self.family, None).with_some("error", self.shortfall().map(|own| own.to_string()));
        Ok(Csv::new(COLUMNS_OF_VALUES, cases((row, "where"), &self.generic, special, ("singular", singular))))
    }

    fn picture(&self, is_latex: bool) -> Result<Option<Picture>> {
        let pen = self.family.pen(&Page::new(is_latex, Origin::default()));
        let special = self
            .special
            .iter()
            .map(|(locus, group)| (vec![pen.name(group), self.family.condition(locus, &pen)], &locus.inside[..]));
        let top = [pen.name(&self.generic), "in general".into()]
            .into_iter()
            .chain(self.shortfall().map(|own| own.to_string()));
        Ok(Some(Picture::of_inclusions(Some(top.collect()), special.collect())))
    }

    fn shortfall(&self) -> Option<Error> {
        (!self.is_complete).then(|| {
            Error::new(ErrorKind::Timeout, "the list is incomplete, as time ran out").with_remedy(Remedy::TimeLimit)
        })
    }
}

impl Parts for SpecialPrimes {
    fn page(&self, page: &mut Page) -> Result<()> {
        let pen = page.heading(&self.curve, "");
        let undecided = |n| format!("the prime factors of {}, which could not be factored in time", pen.element(n));
        let mut rows = vec![vec!["in general".into(), pen.group(&self.generic)]];
        rows.extend(
            self.special
                .iter()
                .map(|(p, group)| vec![pen.equation([Formula::symbol("p"), p.formula()]), pen.group(group)]),
        );
        rows.extend(self.unfactored.iter().map(|n| vec!["not decided".into(), undecided(n)]));
        page.table(&[], &rows);
        if rows.len() == 1 {
            page.sentence("  the group is the same at every prime of good reduction");
        }
        Ok(())
    }

    fn json(&self, origin: Origin<'_>, out: &mut Vec<u8>) -> Result<()> {
        let special = self.special.iter().map(|(p, group)| Object::new().with("p", p.to_string()).with_group(group));
        let row = Object::about(&self.curve, origin.id).with("generic", Object::new().with_group(&self.generic));
        row.with("special", Vec::from_iter(special)).with("unfactored", texts(&self.unfactored)).write(out)
    }

    fn csv(&self) -> Result<Csv> {
        let special = self.special.iter().map(|(p, group)| (p.to_string(), group.clone()));
        let (row, unfactored) = (Object::about(&self.curve, None), texts(&self.unfactored));
        Ok(Csv::new(COLUMNS_OF_PRIMES, cases((row, "p"), &self.generic, special, ("unfactored", unfactored))))
    }
}
