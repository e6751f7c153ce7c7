//! An embedding of one finite field in another that is not of its tower. It is the only way for an
//! element to leave its own.

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::linear::Echelon;
use crate::algebra::poly::Poly;
use crate::stop;

/// A map that is linear over the prime field, from a simple extension of it.
#[derive(Clone, Debug)]
pub struct Embedding {
    source: Gf,
    target: Gf,
    /// The images of the source's basis 1, z, z², ….
    basis: Vec<GfElem>,
}

/// The inverse of an embedding, on its image.
#[derive(Clone, Debug)]
pub struct Retraction {
    source: Gf,
    target: Gf,
    rows: Vec<Row>,
}

/// An image whose last coordinate, at `pivot`, is 1. It is 0 at the pivots of the earlier rows.
#[derive(Clone, Debug)]
struct Row {
    pivot: usize,
    image: GfElem,
    preimage: GfElem,
}

impl Embedding {
    /// `image` is where the source's generator goes: a root of its modulus.
    pub fn new(source: &Gf, target: &Gf, image: &GfElem) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            basis: target.powers(image).take(source.degree()).collect(),
        }
    }

    /// A simple extension of the prime field, and an isomorphism from it to `tower`.
    pub fn flattening(tower: &Gf) -> (Gf, Self) {
        let prime = tower.prime_field();
        let mut rng = fastrand::Rng::with_seed(0);
        loop {
            let candidate = tower.random(&mut rng);
            let modulus = minimal_polynomial(&candidate, tower);
            if modulus.degree() == tower.degree() {
                let flat = prime.extended(modulus);
                return (flat.clone(), Self::new(&flat, tower, &candidate));
            }
        }
    }

    /// The embedding that sends the generator to the least root of its modulus, or the identity.
    pub fn least(source: &Gf, target: &Gf) -> Self {
        if source == target {
            return Self::new(source, target, &target.generator());
        }
        let conjugates =
            std::iter::successors(Some(Self::some_root(source, target)), |root| Some(target.frobenius(root)));
        let least = conjugates.take(source.degree()).min_by_key(|root| target.sort_key(root));
        Self::new(source, target, &least.expect("a field has a positive degree"))
    }

    fn some_root(source: &Gf, target: &Gf) -> GfElem {
        let small = target.levels().filter(|small| small.degree().is_multiple_of(source.degree())).last();
        let small = small.expect("the degree of the source divides that of the target");
        if small == source { source.generator() } else { Self::root_by_traces(source, small) }
    }

    /// Splits the modulus m by the values of Tr(b·x) at its roots, for random b in the target (Berlekamp,
    /// *Factoring polynomials over large finite fields*, Math. Comp. 24, 1970). The powers x^(pⁱ) modulo m that
    /// the trace needs are the conjugates of the source's own generator.
    fn root_by_traces(source: &Gf, k: &Gf) -> GfElem {
        let n = source.degree();
        let conjugates: Vec<_> =
            std::iter::successors(Some(source.generator()), |z| Some(source.frobenius(z))).take(n).collect();
        let columns: Vec<Vec<_>> =
            (0..n).map(|j| conjugates.iter().map(|z| source.coordinate(z, j)).collect()).collect();
        let (mut factor, mut rng) = (source.modulus(), fastrand::Rng::with_seed(0));
        while factor.degree() > 1 {
            let mut folded = vec![k.zero(); n];
            for (i, b) in
                std::iter::successors(Some(k.random(&mut rng)), |b| Some(k.frobenius(b))).take(k.degree()).enumerate()
            {
                folded[i % n] = k.add(&folded[i % n], &b);
            }
            let trace =
                Poly::new(columns.iter().map(|column| k.dot(folded.iter().zip(column))).collect(), k).rem(&factor, k);
            // Where the roots outnumber GF(p), one value of the trace already picks some of them out.
            let exponent =
                if k.small_characteristic() <= factor.degree() { 1u8.into() } else { k.characteristic() >> 1 };
            let shifted = trace.add(&Poly::constant(k.random_scalar(&mut rng), k), k);
            let part = factor.gcd(&shifted.pow_mod(&exponent, &factor, k).sub(&Poly::one(k), k), k);
            if (1..factor.degree()).contains(&part.degree()) {
                factor = if 2 * part.degree() <= factor.degree() { part } else { factor.quotient(&part, k) };
            }
        }
        factor.root_of_linear(k)
    }

    pub fn apply(&self, a: &GfElem) -> GfElem {
        self.target.dot(self.source.coordinates(a).iter().zip(&self.basis))
    }

    /// By Gaussian elimination on the images of the basis.
    pub fn retraction(&self) -> Retraction {
        let (source, target) = (&self.source, &self.target);
        let mut retraction = Retraction { source: source.clone(), target: target.clone(), rows: Vec::new() };
        for (power, image) in source.powers(&source.generator()).zip(&self.basis) {
            let (rest, reached) = retraction.eliminate(image);
            let pivot = target.coordinate_count(&rest) - 1;
            let scale = target.inv(&target.coordinate(&rest, pivot));
            let preimage = source.mul(&source.sub(&power, &reached), &scale);
            retraction.rows.push(Row { pivot, image: target.mul(&rest, &scale), preimage });
        }
        retraction
    }
}

/// Over the prime field: the first linear relation between the powers.
fn minimal_polynomial(a: &GfElem, k: &Gf) -> Poly<Gf> {
    let mut span = Echelon::default();
    let vector = |power: GfElem| (0..k.degree()).map(|i| k.coordinate(&power, i)).collect();
    let relation =
        k.powers(a).find_map(|power| span.insert_or_express(vector(power), k)).expect("the powers have no end");
    Poly::power_minus(relation.len(), relation, k)
}

impl Retraction {
    /// (r, b) with a = r + the image of b, and r zero at every pivot.
    fn eliminate(&self, a: &GfElem) -> (GfElem, GfElem) {
        stop::check();
        let mut rest = a.clone();
        let mut factors = Vec::with_capacity(self.rows.len());
        for row in &self.rows {
            let factor = self.target.coordinate(&rest, row.pivot);
            if !self.target.is_zero(&factor) {
                rest = self.target.sub(&rest, &self.target.mul(&factor, &row.image));
            }
            factors.push(factor);
        }
        (rest, self.source.dot(factors.iter().zip(self.rows.iter().map(|row| &row.preimage))))
    }

    /// The preimage, if there is one.
    pub fn apply(&self, a: &GfElem) -> Option<GfElem> {
        let (rest, preimage) = self.eliminate(a);
        self.target.is_zero(&rest).then_some(preimage)
    }
}
