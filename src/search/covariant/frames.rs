//! Isomorphisms as Φ·diag(λ, 1)·Ψ⁻¹, for one frame Ψ of the source and some frames Φ of the target.

use super::moving_frame;
use super::sieve::Sieve;
use crate::algebra::{Ext, Field, FiniteField, Poly, PrimeField, Tower};
use crate::curve::{Form, LinePoint, Mobius, orbit};
use crate::{Error, Result};

/// A frame of the target for each value of a parameter y.
pub enum Family<P: PrimeField> {
    /// The centred frame that takes infinity to y.
    Centred,
    /// This frame after t ↦ t + y.
    Translated(Mobius<Ext<P>>),
}

pub struct Matches<P: PrimeField> {
    pub target: Form<Ext<P>>,
    /// Ψ.
    pub source_frame: Mobius<Ext<P>>,
    /// source∘Ψ.
    pub pattern: Poly<Ext<P>>,
    /// The number of λ for each frame.
    pub rotations: usize,
    /// Frames Φ that match.
    pub frames: Vec<Mobius<Ext<P>>>,
    /// More frames that match: those of the family at the roots of `parameters`.
    pub family: Family<P>,
    pub parameters: Poly<Ext<P>>,
}

/// The coefficients of the monic multiple, from the top down, so that the index is the weight.
pub fn by_weight<K: Field>(pattern: &Poly<K>, k: &K) -> Vec<K::Elem> {
    pattern.monic(k).into_coefficients().into_iter().rev().collect()
}

/// The number of λ with pattern(λt) proportional to pattern(t): the gcd of the weights in use.
pub fn rotations<K: Field>(pattern: &Poly<K>, k: &K) -> usize {
    let weights = pattern.coefficients().iter().rev().enumerate();
    weights.filter(|(_, c)| !k.is_zero(c)).fold(0, |n, (weight, _)| num_integer::gcd(n, weight))
}

/// The (n, ν) for which image(λt) is proportional to pattern(t) exactly when λⁿ = ν.
pub fn scaling<K: FiniteField>(pattern: &Poly<K>, image: &Poly<K>, k: &K) -> Option<(usize, K::Elem)> {
    if pattern.degree() != image.degree() {
        return None;
    }
    let mut sieve = Sieve::new(Poly::x(k), k);
    for (weight, (wanted, found)) in by_weight(pattern, k).iter().zip(by_weight(image, k)).enumerate().skip(1) {
        sieve.impose(weight, Poly::constant(found, k), &Poly::one(k), wanted);
        if sieve.is_empty() {
            return None;
        }
    }
    let (n, [top, bottom]) = sieve.scaling();
    Some((n, k.div(&top.leading(k), &bottom.leading(k))))
}

impl<P: PrimeField> Matches<P> {
    fn frame_count(&self) -> usize {
        self.frames.len() + self.parameters.degree()
    }

    pub fn count(&self) -> u64 {
        self.frame_count() as u64 * self.rotations as u64
    }

    fn map_for(&self, frame: &Mobius<Ext<P>>, tower: &mut Tower<P>) -> Result<Mobius<Ext<P>>> {
        let k = &tower.top().clone();
        let image = self.target.lifted(tower, k).substitute(&frame.lifted(tower, k), k);
        let (n, power) = scaling(&tower.lift_poly(&self.pattern, k), &image.poly, k).ok_or_else(lost_frame)?;
        let factor = tower.adjoin_radical(&power, n)?;
        let k = tower.top();
        let back = self.source_frame.lifted(tower, k).inverse(k);
        Ok(frame.lifted(tower, k).compose(&Mobius::scaling(factor, k), k).compose(&back, k))
    }

    /// The map at one root of a divisor of `parameters` over the top.
    fn map_at_root_of(&self, parameters: &Poly<Ext<P>>, tower: &mut Tower<P>) -> Result<Mobius<Ext<P>>> {
        let y = tower.adjoin_root(parameters)?;
        let k = tower.top();
        let frame = match &self.family {
            Family::Centred => {
                moving_frame::centred(&self.target.lifted(tower, k), &Some(y), k).ok_or_else(lost_frame)?
            }
            Family::Translated(outer) => outer.lifted(tower, k).compose(&Mobius::translation(y, k), k),
        };
        self.map_for(&frame, tower)
    }

    pub fn one(&self, tower: &mut Tower<P>) -> Result<Option<Mobius<Ext<P>>>> {
        match self.frames.first() {
            Some(frame) => self.map_for(frame, tower).map(Some),
            None if self.parameters.degree() == 0 => Ok(None),
            None => self.map_at_root_of(&tower.lift_poly(&self.parameters, tower.top()), tower).map(Some),
        }
    }

    /// The parameters of the frames that the group of `generators` reaches; `None` is infinity.
    fn reached(&self, generators: &[Mobius<Ext<P>>], tower: &Tower<P>) -> Vec<LinePoint<Ext<P>>> {
        let k = tower.top();
        let (anchor, chart) = match &self.family {
            Family::Centred => (None, Mobius::identity(k)),
            Family::Translated(outer) => (Some(k.zero()), outer.lifted(tower, k).inverse(k)),
        };
        let generators: Vec<_> = generators.iter().map(|m| m.lifted(tower, k)).collect();
        let start = self.source_frame.lifted(tower, k).apply(&anchor, k);
        orbit(start, &generators, k).iter().map(|point| chart.apply(point, k)).collect()
    }

    /// For a form matched with itself. Only frames that are not yet reached cost a root.
    pub fn generators(&self, tower: &mut Tower<P>) -> Result<Vec<Mobius<Ext<P>>>> {
        let k = &tower.top().clone();
        let mut factors = tower.lift_poly(&self.parameters, k).factors(k).peekable();
        let mut generators = self.frames.iter().map(|frame| self.map_for(frame, tower)).collect::<Result<Vec<_>>>()?;
        let root = tower.adjoin_root_of_unity(self.rotations)?;
        let k = tower.top();
        generators.push(Mobius::scaling(root, k).conjugate_by(&self.source_frame.lifted(tower, k), k));
        let mut reached = self.reached(&generators, tower);
        while reached.len() < self.frame_count()
            && let Some(factor) = factors.peek()
        {
            let k = tower.top();
            let missing = reached.iter().flatten().fold(tower.lift_poly(factor, k), |rest, y| {
                if k.is_zero(&rest.evaluate(y, k)) { rest.quotient(&Poly::linear(y, k), k) } else { rest }
            });
            if missing.degree() == 0 {
                factors.next();
            } else {
                generators.push(self.map_at_root_of(&missing, tower)?);
                reached = self.reached(&generators, tower);
            }
        }
        Ok(generators)
    }
}

fn lost_frame() -> Error {
    Error::check("a frame that passed the sieve gives no map")
}
