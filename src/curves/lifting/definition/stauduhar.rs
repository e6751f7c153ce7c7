//! The Galois group Γ of the field of definition, as a subgroup of Aut(G), by Stauduhar's method
//! (*The determination of Galois groups*, Math. Comp. 27, 1973).
//!
//! Γ lies in a subgroup T exactly when an invariant of T lies in the curve's field, provided that the
//! other cosets of T give it other values.
//!
//! # Algorithm
//!
//! Keep a group S ⊇ Γ with a normal subgroup N such that Γ·N = S; at first both are all of Aut(G). Let M
//! be maximal among the proper subgroups of N that are normal in S. If N/M is abelian, then Γ·M is S or
//! meets N in M alone. So try the complements of N/M, and go on with M in the place of N.

use dashu_int::UBig;

use super::conjugates::Conjugates;
use crate::algebra::groups::{Automorphism, AutomorphismSubgroup, Automorphisms};
use crate::algebra::integer::prime_divisors;
use crate::algebra::number::Recognition;
use crate::algebra::{Fit as _, Ring};

/// (c + Σ rᵢ·Y(α(gᵢ)) + sᵢ·Z(α(gᵢ)))^exponent as a function of α, for the generators gᵢ.
pub struct Probe {
    constant: u64,
    weights: [[u64; 2]; 4],
    exponent: u64,
}

/// The weights of a probe are below 2 to this power.
const WEIGHT_BITS: usize = 5;

impl Probe {
    pub fn value<K: Ring>(&self, alpha: Automorphism, values: &[[K::Elem; 2]], k: &K) -> K::Elem {
        let terms =
            alpha.iter().zip(&self.weights).flat_map(|(g, weights)| values[usize::from(*g)].iter().zip(weights));
        k.pow(
            &terms.fold(k.natural(self.constant), |sum, (value, weight)| k.add(&sum, &k.times((*weight).fit(), value))),
            self.exponent,
        )
    }

    /// A bound on a sum of this many values, from that on Y and Z.
    pub fn size(&self, count: usize, value_size: usize) -> usize {
        self.exponent.fit::<usize>() * (value_size + WEIGHT_BITS + 4) + count.ilog2() as usize + 1
    }
}

pub struct Stauduhar<'a> {
    pub conjugates: &'a Conjugates<'a>,
    pub group: &'a Automorphisms,
}

impl Stauduhar<'_> {
    /// A probe whose sum over `part` differs from its sum over each other coset. Chance decides only how
    /// soon one is found: a general probe of high exponent will do.
    pub fn separating_probe(&self, whole: &AutomorphismSubgroup, part: &AutomorphismSubgroup, seed: u64) -> Probe {
        let (k, values) = (self.conjugates.place.word(), self.conjugates.reduced_values());
        let cosets = self.group.cosets(whole, part);
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut exponent = 1;
        loop {
            let mut weight = || rng.u64(1..1 << WEIGHT_BITS);
            let probe = Probe { constant: weight(), weights: [(); 4].map(|()| [weight(), weight()]), exponent };
            let mut sums = vec![0; whole.members.len() / part.members.len()];
            for (alpha, coset) in whole.members.iter().zip(&cosets) {
                sums[*coset] = k.add(&sums[*coset], &probe.value(*alpha, &values, k));
            }
            if !sums[1..].contains(&sums[0]) {
                return probe;
            }
            exponent += 1 + exponent / 4;
        }
    }

    fn contains_galois(&self, whole: &AutomorphismSubgroup, part: &AutomorphismSubgroup) -> bool {
        let probe = self.separating_probe(whole, part, 0);
        let digits = self.conjugates.digits(probe.size(part.members.len(), self.conjugates.equations.size));
        let ring = &digits.completion.ring;
        let sum = part
            .members
            .iter()
            .fold(UBig::ZERO, |sum, alpha| ring.add(&sum, &probe.value(*alpha, &digits.values, ring)));
        digits.completion.recognise(&sum).is_some()
    }

    /// `None` if its order is above `limit`.
    pub fn galois_group(&self, all: AutomorphismSubgroup, limit: usize) -> Option<AutomorphismSubgroup> {
        let (mut whole, mut normal) = (all.clone(), all);
        while normal.members.len() > 1 {
            let next = self.group.maximal_normal_part(&normal, &whole);
            if prime_divisors((normal.members.len() / next.members.len()) as u64).len() > 1 {
                return self.galois_group_by_trial(&whole, limit);
            }
            let complement = self
                .group
                .complements(&whole, &normal, &next)
                .into_iter()
                .find(|part| self.contains_galois(&whole, part));
            (whole, normal) = (complement.unwrap_or(whole), next);
            if whole.members.len() > limit * normal.members.len() {
                return None;
            }
        }
        Some(whole)
    }

    /// For A5, where Aut(G) lies in S5 × C2 and has few subgroups.
    fn galois_group_by_trial(&self, start: &AutomorphismSubgroup, limit: usize) -> Option<AutomorphismSubgroup> {
        let mut whole = start.clone();
        while let Some(part) =
            self.group.maximal_subgroups(&whole).into_iter().find(|part| self.contains_galois(&whole, part))
        {
            whole = part;
        }
        (whole.members.len() <= limit).then_some(whole)
    }
}
