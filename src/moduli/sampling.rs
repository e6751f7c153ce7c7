//! Random curves, of any group or with a given reduced group.
//!
//! Frobenius may act on a normal form through the normaliser of its group. Twisting the form's
//! linear space by each outer class of the normaliser reaches every curve up to isomorphism.

use crate::algebra::field::ExtElem;
use crate::algebra::linear::{add_multiple, reduced_echelon};
use crate::algebra::{Ext, Field, FiniteField, Poly, PrimeField, Tower};
use crate::curve::{Form, Mobius, Model};
use crate::galois::hilbert_90;
use crate::kinds::{Kind, NormalForm};
use crate::search::covariant as direct;
use crate::{Error, Result};

/// How many members of a family are tried for one with no further automorphism. A family this
/// small is tried whole.
const TRIES: usize = 4096;

type Vector<P> = Vec<ExtElem<P>>;

pub struct Sampler<P: PrimeField> {
    k: Ext<P>,
    degree: usize,
    /// The wanted reduced order, if any.
    order: Option<u64>,
    /// Each has a member with exactly the wanted group.
    families: Vec<Family<P>>,
}

enum Family<P: PrimeField> {
    /// A basis over the given field.
    Space(Vec<Vector<P>>),
    /// The forms of an affine group, for every additive polynomial L.
    Additive(NormalForm),
}

impl<P: PrimeField> Sampler<P> {
    /// `wanted` is the name of a reduced group, or `None` for curves of any group.
    pub fn new(k: &Ext<P>, degree: usize, wanted: Option<&str>) -> Result<Self> {
        let mut sampler = Self { k: k.clone(), degree, order: None, families: Vec::new() };
        let Some(wanted) = wanted else { return Ok(sampler) };
        if wanted.eq_ignore_ascii_case("C1") {
            return Ok(Self { order: Some(1), ..sampler });
        }
        let none = |why: &str| {
            Error::input(format!(
                "no curve of genus {} over this field has the reduced group {wanted}: {why}",
                degree / 2 - 1
            ))
        };
        let mut forms = NormalForm::all(degree, k.small_characteristic());
        forms.retain(|form| {
            [form.kind.to_string(), form.kind.label()].iter().any(|name| name.eq_ignore_ascii_case(wanted))
        });
        let first = forms.first().ok_or_else(|| none("it has no normal form; `hyperaut types` lists those that do"))?;
        sampler.order = Some(first.kind.order());
        let mut is_certain = true;
        for form in forms.iter().filter(|form| !form.is_always_larger()) {
            for family in families(form, k)? {
                let (has_member, was_exhaustive) = sampler.explore(&family, form.dimension())?;
                is_certain &= was_exhaustive;
                sampler.families.extend(has_member.then_some(family));
            }
        }
        match (sampler.families.is_empty(), is_certain) {
            (false, _) => Ok(sampler),
            (true, true) => Err(none("every curve of that type has a larger group")),
            (true, false) => Err(Error::input(format!(
                "no curve with the reduced group {wanted} was found: {TRIES} draws all had a larger group"
            ))),
        }
    }

    /// Whether the family has a member with exactly the wanted group, and whether a "no" is a proof.
    fn explore(&self, family: &Family<P>, dimension: usize) -> Result<(bool, bool)> {
        let (k, mut rng) = (&self.k, fastrand::Rng::with_seed(0));
        let q = usize::try_from(k.order()).unwrap_or(usize::MAX);
        let size = q.checked_pow(family.parameters() as u32).filter(|size| *size <= TRIES);
        for index in 0..size.unwrap_or(TRIES) {
            let value =
                |i: usize| if size.is_some() { k.element_at(index / q.pow(i as u32) % q) } else { k.random(&mut rng) };
            let Some(form) = self.curve_of(family.member(&(0..family.parameters()).map(value).collect::<Vec<_>>(), k))
            else {
                continue;
            };
            let fits = self.fits(&form)?;
            // The members of a family of dimension 0 are all one curve.
            if fits || dimension == 0 {
                return Ok((fits, true));
            }
        }
        Ok((false, size.is_some()))
    }

    fn curve_of(&self, coefficients: Vector<P>) -> Option<Form<Ext<P>>> {
        let model = Model::new(Poly::new(coefficients, &self.k), &Poly::zero(), &self.k).ok()?;
        Some(model.form).filter(|form| form.degree == self.degree)
    }

    fn fits(&self, form: &Form<Ext<P>>) -> Result<bool> {
        let Some(order) = self.order else { return Ok(true) };
        Ok(direct::solve(form, form, &self.k, &mut Tower::new(self.k.clone()))?.count() == order)
    }

    /// The right-hand side of a curve, in a random coordinate.
    pub fn draw(&self, rng: &mut fastrand::Rng) -> Result<Poly<Ext<P>>> {
        let k = &self.k;
        loop {
            let family =
                (!self.families.is_empty()).then(|| &self.families[rng.u32(..self.families.len() as u32) as usize]);
            let values: Vec<_> =
                (0..family.map_or(self.degree + 1, Family::parameters)).map(|_| k.random(rng)).collect();
            let Some(form) = self.curve_of(family.map_or(values.clone(), |family| family.member(&values, k))) else {
                continue;
            };
            if !self.fits(&form)? {
                continue;
            }
            let change = Mobius([(); 4].map(|()| k.random(rng)));
            if family.is_none() {
                return Ok(form.poly);
            } else if !k.is_zero(&change.determinant(k)) {
                return Ok(form.substitute(&change, k).poly);
            }
        }
    }
}

impl<P: PrimeField> Family<P> {
    fn parameters(&self) -> usize {
        match self {
            Self::Space(basis) => basis.len(),
            Self::Additive(form) => form.long_orbits + 1 + form.kind.additive_exponents().len(),
        }
    }

    fn member(&self, values: &[ExtElem<P>], k: &Ext<P>) -> Vector<P> {
        let combine = |basis: &[Vector<P>]| {
            let mut sum = vec![k.zero(); basis[0].len()];
            basis.iter().zip(values).for_each(|(vector, value)| add_multiple(&mut sum, value, vector, k));
            sum
        };
        match self {
            Self::Space(basis) => combine(basis),
            Self::Additive(form) => {
                let span = form.span(&k.zero(), &form.kind.additive_polynomial(values, k), k);
                combine(&span.iter().map(|member| member.coefficients(k)).collect::<Vec<_>>())
            }
        }
    }
}

/// The twists of a normal form's linear space that are defined over the given field.
fn families<P: PrimeField>(form: &NormalForm, base: &Ext<P>) -> Result<Vec<Family<P>>> {
    if matches!(form.kind, Kind::Affine { .. }) {
        return Ok(vec![Family::Additive(form.clone())]);
    }
    let mut tower = Tower::new(base.clone());
    let constant = tower.adjoin_sqrt(&base.integer(if form.kind == Kind::Tetrahedral { -3 } else { 1 }))?;
    let mut families = Vec::new();
    for outer in form.kind.outer_classes(&mut tower)? {
        let mut tower = tower.clone();
        let change = hilbert_90(&outer, &mut tower)?;
        let (k, down) = (tower.top(), tower.retraction());
        let span = form.span(&tower.lift(&constant), &Poly::zero(), k);
        // The reduced echelon form is unique, so it is rational exactly when the space is.
        let rows =
            reduced_echelon(span.iter().map(|member| member.substitute(&change, k).coefficients(k)).collect(), k);
        let lowered: Result<Vec<Vector<P>>> = rows.iter().map(|(_, row)| row.iter().map(&down).collect()).collect();
        families.extend(lowered.ok().map(Family::Space));
    }
    Ok(families)
}
