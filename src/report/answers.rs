//! Which formats each answer has, and who writes them.

use super::csv::{self, Table};
use super::export::{self, System};
use super::format::Format::{self, Csv, Dot, Json, Latex, Script, Text};
use super::format::Report;
use super::group_report::GroupReport;
use super::origin::Origin;
use super::{dot, json, latex, text};
use crate::error::Result;
use crate::questions::{
    CanonicalModel, Decomposition, Quotients, Reconstruction, SpecialPrimes, SpecialValues, Twists,
};

const GAP: Format = Script(System::Gap);
const GP: Format = Script(System::Gp);
const SAGE: Format = Script(System::Sage);
const MAGMA: Format = Script(System::Magma);

impl Report for GroupReport<'_> {
    const FORMATS: &'static [Format] = &[Text, Json, GAP, GP, SAGE, MAGMA, Latex, Csv];
    const TABLE: Option<Table> = Some(Table::GROUPS);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        Ok(match format {
            Text => text::groups(self)? + origin.gap(),
            Json => json::groups(self, origin.id)?,
            Csv => csv::groups(self, origin),
            Latex => latex::groups(self, origin) + origin.gap(),
            Script(system) => export::groups(self, origin, system)? + origin.gap(),
            Dot => return Err(format.unavailable()),
        })
    }
}

impl Report for Quotients {
    const FORMATS: &'static [Format] = &[Text, Json, Dot, GAP, GP, SAGE, MAGMA, Latex, Csv];
    const TABLE: Option<Table> = Some(Table::QUOTIENTS);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        Ok(match format {
            Text => text::quotients(self),
            Json => json::line(&json::Quotients::new(self).with_id(origin.id.cloned())),
            Csv => csv::quotients(self, origin),
            Latex => latex::quotients(self, origin) + origin.gap(),
            Dot => dot::quotients(self)?,
            Script(system) => export::quotients(self, origin, system)? + origin.gap(),
        })
    }
}

impl Report for Decomposition {
    const FORMATS: &'static [Format] = &[Text, Json, Csv];
    const TABLE: Option<Table> = Some(Table::DECOMPOSITIONS);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        match format {
            Text => Ok(text::decomposition(self)),
            Json => Ok(json::line(&json::Decomposition::new(self).with_id(origin.id.cloned()))),
            Csv => Ok(csv::decomposition(self, origin)),
            _ => Err(format.unavailable()),
        }
    }
}

impl Report for Twists {
    const FORMATS: &'static [Format] = &[Text, Json];
    const TABLE: Option<Table> = None;

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        match format {
            Text => Ok(text::twists(self)),
            Json => Ok(json::line(&json::Twists::new(self).with_id(origin.id.cloned()))),
            _ => Err(format.unavailable()),
        }
    }
}

impl Report for CanonicalModel {
    const FORMATS: &'static [Format] = &[Text, Json, Csv];
    const TABLE: Option<Table> = Some(Table::CANONICAL_MODELS);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        match format {
            Text => Ok(text::canonical_model(self)),
            Json => Ok(json::line(&json::CanonicalModel::new(self).with_id(origin.id.cloned()))),
            Csv => Ok(Table::CANONICAL_MODELS.row(origin, &json::CanonicalModel::new(self))),
            _ => Err(format.unavailable()),
        }
    }
}

impl Report for Reconstruction {
    const FORMATS: &'static [Format] = &[Text, Json, Csv];
    const TABLE: Option<Table> = Some(Table::RECONSTRUCTIONS);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        match format {
            Text => Ok(text::reconstruction(self)),
            Json => Ok(json::line(&json::Reconstruction::new(self).with_id(origin.id.cloned()))),
            Csv => Ok(Table::RECONSTRUCTIONS.row(origin, &json::Reconstruction::new(self))),
            _ => Err(format.unavailable()),
        }
    }
}

impl Report for SpecialValues {
    const FORMATS: &'static [Format] = &[Text, Json, Csv, Latex];
    const TABLE: Option<Table> = Some(Table::SPECIAL_VALUES);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        // Over an extension field, the table needs the meaning of its generator.
        let needs_heading = origin.place.is_some() || self.family.field().degree() > 1;
        match format {
            Text if needs_heading => Ok(text::family(&self.family) + &text::special_values(self)),
            Text => Ok(text::special_values(self)),
            Json => Ok(json::line(&json::SpecialValues::new(self, origin.id.cloned()))),
            Csv => Ok(csv::special_values(self, origin)),
            Latex => Ok(latex::special_values(self, origin) + "\n"),
            _ => Err(format.unavailable()),
        }
    }
}

impl Report for SpecialPrimes {
    const FORMATS: &'static [Format] = &[Text, Json, Csv];
    const TABLE: Option<Table> = Some(Table::SPECIAL_PRIMES);

    fn written(&self, format: Format, origin: Origin<'_>) -> Result<String> {
        match format {
            Text => Ok(text::special_primes(self)),
            Json => Ok(json::line(&json::SpecialPrimes::new(self).with_id(origin.id.cloned()))),
            Csv => Ok(csv::special_primes(self, origin)),
            _ => Err(format.unavailable()),
        }
    }
}
