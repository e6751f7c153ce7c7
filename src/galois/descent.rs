//! Hilbert's theorem 90 for PGL₂ over a finite field.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::Result;
use crate::algebra::field::ExtElem;
use crate::algebra::{Ext, Field, FiniteField, Poly, PrimeField, Tower};
use crate::curve::Mobius;

/// A matrix B with B = A·σ(B) in PGL₂, where σ is Frobenius over the base. The tower grows to hold it.
pub fn hilbert_90<P: PrimeField>(a: &Mobius<Ext<P>>, tower: &mut Tower<P>) -> Result<Mobius<Ext<P>>> {
    // A·σ(A)·σ²(A)⋯ becomes a scalar after the degree of the field that B needs.
    let twisted_step = |a: &Mobius<Ext<P>>, m: &Mobius<Ext<P>>, tower: &Tower<P>| {
        a.compose(&m.map(|c| tower.conjugate(c, 1)), tower.top())
    };
    let norm = |a: &Mobius<Ext<P>>, tower: &Tower<P>| {
        (1..tower.height()).fold(a.clone(), |product, _| twisted_step(a, &product, tower))
    };
    tower.extend(norm(&a.lifted(tower, tower.top()), tower).order(tower.top()).0)?;

    let (k, mut rng) = (tower.top(), fastrand::Rng::with_seed(0));
    let a = a.lifted(tower, k);
    let a = a.scale(&with_norm(&k.inv(&norm(&a, tower).0[0]), tower, &mut rng)?, k);
    // Now the norm is 1, so the sum of X, A·σ(X), A·σ(A)·σ²(X), … is fixed. It is often invertible.
    loop {
        let start = Mobius([(); 4].map(|()| k.random(&mut rng)));
        let sum = (1..tower.height()).fold(start.clone(), |sum, _| {
            let moved = twisted_step(&a, &sum, tower);
            Mobius(std::array::from_fn(|i| k.add(&moved.0[i], &start.0[i])))
        });
        if !k.is_zero(&sum.determinant(k)) {
            return Ok(sum);
        }
    }
}

/// An element of the top with the given norm to the base.
fn with_norm<P: PrimeField>(wanted: &ExtElem<P>, tower: &Tower<P>, rng: &mut fastrand::Rng) -> Result<ExtElem<P>> {
    let (k, base, degree) = (tower.top(), tower.base(), tower.height());
    let down = tower.retraction();
    let units = base.order() - 1u8;
    let test_exponent = &units / units.gcd(&BigUint::from(degree));
    loop {
        // A random element misses by a factor in the base, and that is often a degree-th power.
        let guess = k.random(rng);
        let norm = (1..degree).fold(guess.clone(), |norm, _| k.mul(&tower.conjugate(&norm, 1), &guess));
        if k.is_zero(&norm) {
            continue;
        }
        let miss = down(&k.div(wanted, &norm))?;
        if base.pow_big(&miss, &test_exponent) == base.one() {
            let equation = Poly::power_minus(degree, vec![miss], base);
            return Ok(k.mul(&guess, &tower.lift(&equation.least_factor(base).one_root(base))));
        }
    }
}
