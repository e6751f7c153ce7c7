//! Sorting curves into classes.

use std::collections::HashMap;

use super::by_field::Signatures;
use super::solver::Solver;
use crate::curves::moduli::{Index, Signature};
use crate::error::Result;
use crate::reading::{Curve, Field};

/// Gives curves numbers that two of them share exactly when they are isomorphic. It keeps one curve of each class.
///
/// Invariants find the earlier curves that a new one may be isomorphic to, and an exact test decides. Curves over
/// different fields, or over one field on different moduli, are never in one class.
///
/// ```
/// let mut classifier = hyperaut::Classifier::new(&hyperaut::Solver::new());
/// let mut numbers = |text: &str| {
///     classifier.classify(&text.parse()?).map(|class| [class.class, class.geometric_class])
/// };
/// assert_eq!(numbers("x^5 + 1")?, [1, 1]);
/// assert_eq!(numbers("x^5 + 2")?, [2, 1]);
/// assert_eq!(numbers("x^6 + x")?, [1, 1]);
/// # Ok::<(), hyperaut::Error>(())
/// ```
pub struct Classifier {
    solver: Solver,
    /// By field and genus. The members of each index are geometric classes.
    families: HashMap<(Field, usize), (Signatures, Index)>,
    /// For each geometric class: its first class, and an index of the others.
    geometric: Vec<(usize, Index)>,
    /// The first curve of each class.
    curves: Vec<Curve>,
}

/// Where a curve belongs. Classes count from 1, in the order in which they turn up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Class {
    /// Its class over its own field.
    pub class: usize,
    /// Its class over the closure.
    pub geometric_class: usize,
    /// Whether it is the first of its class over its own field.
    pub is_first: bool,
    /// Whether it is the first of its class over the closure.
    pub is_first_geometric: bool,
}

/// The invariants of a curve that a [`Classifier`] looks at first. Many threads can make these for one classifier.
#[derive(Clone, Copy)]
pub struct Fingerprint(Signature);

impl Fingerprint {
    pub fn new(curve: &Curve, solver: &Solver) -> Result<Self> {
        solver.limit().run(|| Signatures::prepare(curve)).map(Self)
    }
}

/// `compute`, with each value computed once.
fn remembered(mut compute: impl FnMut(usize) -> Result<Signature>) -> impl FnMut(usize) -> Result<Signature> {
    let mut known = Vec::new();
    move |depth| {
        while known.len() <= depth {
            known.push(compute(known.len())?);
        }
        Ok(known[depth])
    }
}

impl std::fmt::Debug for Classifier {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Classifier with {:?} classes", self.counts())
    }
}

impl Classifier {
    /// The solver decides isomorphism, by the direct method unless it names a backend. Its limit applies to each curve.
    pub fn new(solver: &Solver) -> Self {
        Self { solver: solver.clone(), families: HashMap::new(), geometric: Vec::new(), curves: Vec::new() }
    }

    /// The numbers of classes so far: over the field, and over the closure.
    pub fn counts(&self) -> [usize; 2] {
        [self.curves.len(), self.geometric.len()]
    }

    /// After an error the classifier is as if it had not seen the curve.
    ///
    /// # Errors
    ///
    /// If the solver fails on a comparison with an earlier curve.
    pub fn classify(&mut self, curve: &Curve) -> Result<Class> {
        self.classify_with(curve, None)
    }

    /// With a fingerprint, most of the work has been done beforehand.
    pub(crate) fn classify_with(&mut self, curve: &Curve, fingerprint: Option<Fingerprint>) -> Result<Class> {
        self.solver.limit().clone().run(|| self.assign(curve, fingerprint.map(|own| own.0)))
    }

    fn assign(&mut self, curve: &Curve, first_signature: Option<Signature>) -> Result<Class> {
        let Self { solver, families, geometric, curves } = self;
        let family = || (Signatures::new(curve.field().arithmetic()), Index::default());
        let (signatures, index) = families.entry((curve.field().clone(), curve.genus())).or_insert_with(family);
        let found = |class: usize, geometric_class: usize, [is_first, is_first_geometric]: [bool; 2]| {
            Ok(Class { class: class + 1, geometric_class: geometric_class + 1, is_first, is_first_geometric })
        };
        let new = curves.len();
        let mut own = remembered(|depth| match first_signature.filter(|_| depth == 0) {
            Some(known) => Ok(known),
            None => Signatures::geometric(curve, depth),
        });
        for candidate in index.candidates(&mut own)? {
            let (first, twists) = &mut geometric[candidate];
            match solver.verdicts(curve, &curves[*first])? {
                [true, _] => return found(*first, candidate, [false; 2]),
                [_, false] => continue,
                _ => {}
            }
            let mut own = remembered(|depth| Ok(signatures.rational(curve, depth)));
            for twist in twists.candidates(&mut own)? {
                if solver.verdicts(curve, &curves[twist])?[0] {
                    return found(twist, candidate, [false; 2]);
                }
            }
            let mut signature = |i: usize, depth| {
                if i == new { own(depth) } else { Ok(signatures.rational(&curves[i], depth)) }
            };
            twists.insert(new, 0..signatures.depths(false), &mut signature)?;
            curves.push(curve.clone());
            return found(new, candidate, [true, false]);
        }
        let mut signature = |i: usize, depth| match geometric.get(i) {
            Some((first, _)) => Signatures::geometric(&curves[*first], depth),
            None => own(depth),
        };
        index.insert(geometric.len(), 0..signatures.depths(true), &mut signature)?;
        geometric.push((new, Index::default()));
        curves.push(curve.clone());
        found(new, geometric.len() - 1, [true; 2])
    }
}
