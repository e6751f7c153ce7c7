//! All curves of a genus.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use dashu_int::UBig;

use super::types::degree_of_genus;
use crate::algebra::{AnyField, Fit as _};
use crate::curves::moduli::enumeration;
use crate::error::{Error, ErrorKind, Result};
use crate::pool::lock;
use crate::reading::{Curve, Field};

/// A lower bound for the seconds that a class takes, and for those of each of the q − 1 times that it is met in vain.
const CLASS_SECONDS: [f64; 2] = [1e-6, 1e-8];
const LIFETIME_SECONDS: f64 = 100.0 * 365.0 * 86400.0;
/// However many shards there are, equations are numbered in 64 bits.
const MOST_CLASSES: f64 = 1e18;

/// For each order of a group, the number of classes that have been found with it.
type Tally = Arc<Mutex<HashMap<u64, u64>>>;

/// One equation for each class over a finite field of the curves of one genus. It is an iterator over [`Part`]s, in the
/// same order on every run, which other threads may work out. It holds no list of curves.
///
/// ```
/// let mut enumeration = hyperaut::Enumeration::new(&hyperaut::Field::new("3")?, 2)?;
/// assert_eq!(enumeration.by_ref().flat_map(|part| part.classes()).count(), 69);
/// enumeration.check_mass()?;
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(derive_more::Debug)]
pub struct Enumeration {
    field: Field,
    genus: usize,
    #[debug(skip)]
    parts: Box<dyn Iterator<Item = enumeration::Part> + Send>,
    shards: usize,
    share: f64,
    tally: Tally,
}

/// Some milliseconds of an [`Enumeration`].
#[derive(derive_more::Debug)]
pub struct Part {
    field: Field,
    #[debug(skip)]
    part: enumeration::Part,
    tally: Tally,
}

/// A curve that stands for its class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Representative {
    /// An equation over the given field.
    pub curve: Curve,
    /// The number of its automorphisms over that field.
    pub order: u64,
}

impl Enumeration {
    /// Refuses a field of characteristic 0, and a list that one core could not finish in a hundred years.
    ///
    /// # Errors
    ///
    /// For those, and for a genus below 2.
    pub fn new(field: &Field, genus: usize) -> Result<Self> {
        Self::shard(field, genus, 1, 1)
    }

    /// Only the parts `index`, `index + count`, …, for 1 ≤ `index` ≤ `count`. The shards together give each class once.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`], and for an index outside that range.
    pub fn shard(field: &Field, genus: usize, index: usize, count: usize) -> Result<Self> {
        let degree = degree_of_genus(genus)?;
        let AnyField::Finite(k) = field.arithmetic() else {
            return Err(Error::input(
                "in characteristic 0 a genus has infinitely many curves, so they cannot be listed; name a finite field",
            ));
        };
        if !(1..=count).contains(&index) {
            return Err(Error::input(format!("there is no shard {index} of {count}; they count from 1")));
        }
        let q = k.small_order() as f64;
        let classes = 2.0 * q.powi(degree.fit::<i32>() - 3);
        let seconds =
            classes * (CLASS_SECONDS[0] + if k.has_characteristic_two() { 0.0 } else { q * CLASS_SECONDS[1] });
        if seconds / count as f64 > LIFETIME_SECONDS || classes > MOST_CLASSES {
            return Err(Error::input(format!(
                "genus {genus} over {field} has about 2*{}^{} classes, and listing them would take more than a lifetime",
                if field.degree() == 1 { field.size() } else { format!("({})", field.size()) },
                degree - 3
            )));
        }
        let parts = Box::new(enumeration::parts(k, degree / 2).skip(index - 1).step_by(count));
        Ok(Self { field: field.clone(), genus, parts, shards: count, share: 0.0, tally: Tally::default() })
    }

    /// About what fraction of the parts has been taken.
    pub(crate) fn progress(&self) -> f64 {
        (self.share * self.shards as f64).min(1.0)
    }

    /// Once every part of a whole enumeration has been worked out: fails unless the sum of 1/order over the classes is
    /// q^(2g−1). A shard has no such formula, and is refused.
    ///
    /// # Errors
    ///
    /// For a shard, and if the sum is another.
    pub fn check_mass(&self) -> Result<()> {
        if self.shards > 1 {
            return Err(Error::input("the mass formula holds for a whole enumeration, and not for a shard"));
        }
        let add =
            |[top, bottom]: [UBig; 2], (order, count): (&u64, &u64)| [top * order + &bottom * count, bottom * order];
        let [top, bottom] = lock(&self.tally).iter().fold([UBig::ZERO, UBig::ONE], add);
        let expected = UBig::from(self.field.finite().small_order()).pow(2 * self.genus - 1);
        if top == &bottom * &expected {
            return Ok(());
        }
        let mass = (top * 1000u32 / bottom).to_f64().value() / 1000.0;
        Err(Error::new(
            ErrorKind::Check,
            format!("the list fails the mass formula: its mass is about {mass}, and must be {expected}"),
        ))
    }
}

impl Iterator for Enumeration {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        let part = self.parts.next()?;
        self.share += part.share;
        Some(Part { field: self.field.clone(), part, tally: self.tally.clone() })
    }
}

impl Part {
    /// Works it out. It may have no class, or some thousands.
    pub fn classes(self) -> Vec<Representative> {
        let (field, mut classes) = (self.field.unshared(), Vec::new());
        self.part.visit(field.finite(), &mut |model, order| {
            classes.push(Representative { curve: Curve::of_finite_model(&field, &model), order })
        });
        let mut tally = lock(&self.tally);
        for run in classes.chunk_by(|a, b| a.order == b.order) {
            *tally.entry(run[0].order).or_default() += run.len() as u64;
        }
        classes
    }
}
