//! Isomorphisms as Φ·diag(λ, 1)·Ψ⁻¹, for one frame Ψ of the source and some frames Φ of the target.

use super::centre::centred_frame;
use super::pattern::scaling;
use crate::algebra::finite::radicals::solutions;
use crate::algebra::{Gf, GfElem, Poly, PureEquation, Ring};
use crate::curves::curve::{Form, LinePoint, Mobius, orbit};
use crate::error::{Error, Result};

/// A frame of the target for each value of a parameter y.
pub enum Frames {
    /// The centred frame that takes infinity to y.
    Centred,
    /// This frame after t ↦ t + y.
    Translated(Mobius<Gf>),
}

pub struct Matches {
    pub target: Form<Gf>,
    /// Ψ.
    pub source_frame: Mobius<Gf>,
    /// source∘Ψ.
    pub pattern: Poly<Gf>,
    /// The number of λ for each frame.
    pub rotations: usize,
    /// Frames Φ that match.
    pub listed: Vec<Mobius<Gf>>,
    /// More frames that match: these at the roots of `parameters`.
    pub frames: Frames,
    pub parameters: Poly<Gf>,
}

impl Matches {
    fn frame_count(&self) -> usize {
        self.listed.len() + self.parameters.degree()
    }

    pub fn count(&self) -> u64 {
        self.frame_count() as u64 * self.rotations as u64
    }

    /// The equation of λ.
    fn equation_of_factor(&self, frame: &Mobius<Gf>, k: &Gf) -> Result<PureEquation<Gf>> {
        scaling(&self.pattern, &self.target.substitute(frame, k).poly, k).ok_or_else(lost_frame)
    }

    fn map_with(&self, frame: &Mobius<Gf>, factor: GfElem, k: &Gf) -> Mobius<Gf> {
        frame.compose(&Mobius::scaling(factor, k), k).compose(&self.source_frame.inverse(k), k)
    }

    fn map_for(&self, frame: &Mobius<Gf>, k: &mut Gf) -> Result<Mobius<Gf>> {
        let PureEquation { exponent, value } = self.equation_of_factor(frame, k)?;
        let factor = k.adjoin_radical(&value, exponent)?;
        Ok(self.map_with(frame, factor, k))
    }

    fn frame_at(&self, y: GfElem, k: &Gf) -> Result<Mobius<Gf>> {
        match &self.frames {
            Frames::Centred => centred_frame(&self.target, &Some(y), k).ok_or_else(lost_frame),
            Frames::Translated(outer) => Ok(outer.compose(&Mobius::translation(y, k), k)),
        }
    }

    /// The map at one root of a divisor of `parameters`.
    fn map_at_root_of(&self, divisor: &Poly<Gf>, k: &mut Gf) -> Result<Mobius<Gf>> {
        let y = k.adjoin_root(divisor)?;
        self.map_for(&self.frame_at(y, k)?, k)
    }

    pub fn one(&self, k: &mut Gf) -> Result<Option<Mobius<Gf>>> {
        match self.listed.first() {
            Some(frame) => self.map_for(frame, k).map(Some),
            None if self.parameters.degree() == 0 => Ok(None),
            None => self.map_at_root_of(&self.parameters, k).map(Some),
        }
    }

    /// Those over `k`, which must hold the source's frame. A rational matrix takes that to a rational frame.
    pub fn rational(&self, k: &Gf) -> Result<Vec<Mobius<Gf>>> {
        let at_roots = self.parameters.sorted_roots(k).into_iter().map(|y| self.frame_at(y, k));
        let mut found = Vec::new();
        for frame in self.listed.iter().cloned().map(Ok).chain(at_roots) {
            let frame = frame?;
            let factors = solutions(k, &self.equation_of_factor(&frame, k)?);
            found.extend(factors.into_iter().map(|factor| self.map_with(&frame, factor, k)));
        }
        Ok(found)
    }

    /// The parameters of the frames that the group of `generators` reaches; `None` is infinity.
    fn reached(&self, generators: &[Mobius<Gf>], k: &Gf) -> Vec<LinePoint<Gf>> {
        // A frame takes this point to the one that its parameter names.
        let (anchor, to_parameter) = match &self.frames {
            Frames::Centred => (None, Mobius::identity(k)),
            Frames::Translated(outer) => (Some(k.zero()), outer.inverse(k)),
        };
        orbit(self.source_frame.apply(&anchor, k), generators, k)
            .iter()
            .map(|point| to_parameter.apply(point, k))
            .collect()
    }

    /// For a form matched with itself. The rotations are the stabiliser of one frame, so the group is
    /// whole once it reaches every frame. Only frames that it does not yet reach cost a root.
    pub fn generators(&self, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
        let mut factors = self.parameters.factors(k).peekable();
        let mut generators = self.listed.iter().map(|frame| self.map_for(frame, k)).collect::<Result<Vec<_>>>()?;
        let root = k.adjoin_root_of_unity(self.rotations)?;
        generators.push(Mobius::scaling(root, k).conjugate_by(&self.source_frame, k));
        let mut reached = self.reached(&generators, k);
        while reached.len() < self.frame_count()
            && let Some(factor) = factors.peek()
        {
            let reached_roots = reached.iter().flatten().filter(|y| k.is_zero(&factor.evaluate(y, k)));
            let missing = reached_roots.fold(factor.clone(), |rest, y| rest.quotient(&Poly::linear(y, k), k));
            if missing.degree() == 0 {
                factors.next();
            } else {
                generators.push(self.map_at_root_of(&missing, k)?);
                reached = self.reached(&generators, k);
            }
        }
        Ok(generators)
    }
}

fn lost_frame() -> Error {
    Error::check("a frame that passed the sieve gives no map")
}
