//! All models of least discriminant, up to GL₂(Z) (Liu, *Computing minimal Weierstrass equations of hyperelliptic
//! curves*, arXiv 2209.00469).
//!
//! # Algorithm
//!
//! At a prime p the primitive forms are the vertices of a tree, with the steps F(px + c) and F(x/p). If a step gains the
//! content p^λ, it raises the *height* by g + 1 − λ: the valuation of the discriminant, in units of 2n − 2. The height is
//! convex, and λ is at most the multiplicity of the root c. A model is pᵏ times a primitive form, and has that height plus k.
//! So the search goes on as long as the height does not pass that of the best model.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

use super::form::MovedForm;
use super::multiple_roots::{finite_roots, has_root_at_infinity, multiple_of_unstable_primes};
use crate::algebra::Fit as _;
use crate::algebra::integer::{Divisor, Factoring, content, divides_all, for_each_part, is_prime_part};
use crate::error::{Error, Result};
use crate::{limits, stop};

/// Whose models compete.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Competitors {
    Curve,
    /// A form then stands for itself and its negative, of which one at least is a model.
    QuadraticTwists,
}

struct Vertex {
    /// Its content is prime to p.
    form: MovedForm,
    height: i64,
    /// Whether the curve is y² = p·F, and not y² = F.
    is_twisted: bool,
}

impl Vertex {
    /// Divides the form by the power p^λ in its content, and subtracts λ from the height.
    fn primitive(mut self, p: &UBig) -> std::result::Result<Self, Divisor> {
        while divides_all(p, &self.form.coefficients)? {
            stop::check();
            // To divide by a word costs the same whatever it holds, so as many factors go at once as fit one.
            let most = p.pow((64 / p.bit_len()).max(1));
            let gain = self.form.coefficients.iter().fold(most, Gcd::gcd).remove(p).expect("p is above 1");
            self.form.divide(&p.pow(gain));
            self.height -= gain as i64;
            self.is_twisted ^= gain % 2 == 1;
        }
        Ok(self)
    }

    /// The least k for which pᵏ·F is a competing model at p.
    fn exponent(&mut self, p: &UBig, competitors: Competitors) -> usize {
        let must_twist = self.is_twisted && competitors == Competitors::Curve;
        if *p != 2u8.into() {
            return usize::from(must_twist);
        } else if must_twist {
            return 3;
        }
        if competitors == Competitors::QuadraticTwists && !self.form.is_model() {
            self.form.negate();
        }
        if self.form.is_model() { 0 } else { 2 }
    }
}

/// The models that are least at p, and the same as the form at other primes. A composite p is treated as a prime.
pub fn minimal_at(
    form: &MovedForm,
    p: &UBig,
    is_prime: bool,
    competitors: Competitors,
) -> std::result::Result<Vec<MovedForm>, Divisor> {
    let weight = form.degree() / 2;
    let mut pending = vec![Vertex { form: form.clone(), height: 0, is_twisted: false }.primitive(p)?];
    let (mut least, mut found, mut is_start) = (i64::MAX, Vec::new(), true);
    while let Some(mut vertex) = pending.pop() {
        if vertex.height > least {
            continue;
        }
        let exponent = vertex.exponent(p, competitors);
        let size = vertex.height + exponent as i64;
        if size < least {
            (least, found) = (size, Vec::new());
        }
        // For an odd p, a step that raises the height by 1 is of use only if it also removes the factor p.
        let slack = if *p != 2u8.into() && weight % 2 == 1 { 0 } else { (least - vertex.height).fit::<usize>() };
        let (multiplicity, coefficients) = (weight.saturating_sub(slack), &vertex.form.coefficients);
        // After any step, the way back is at infinity.
        let at_infinity = std::mem::take(&mut is_start) && has_root_at_infinity(coefficients, multiplicity, p)?;
        for root in
            finite_roots(coefficients, multiplicity, p, is_prime)?.iter().map(Some).chain(at_infinity.then_some(None))
        {
            let mut form = vertex.form.clone();
            match root {
                Some(root) => form.shift(root),
                None => form.reverse(),
            }
            form.stretch(p);
            pending.push(Vertex { form, height: vertex.height + weight as i64, ..vertex }.primitive(p)?);
        }
        if size == least {
            vertex.form.multiply(&p.pow(exponent));
            found.push(vertex.form);
        }
    }
    Ok(found)
}

/// Coprime numbers that have all the primes at which the form may not be the one least model.
fn suspects(form: &MovedForm, resultants: usize, factoring: &mut Factoring) -> Vec<UBig> {
    let (common, mut primitive) = (content(&form.coefficients), form.clone());
    primitive.divide(&common);
    factoring.remember([common.clone()]);
    factoring.parts(multiple_of_unstable_primes(&primitive.coefficients, resultants) * common * 2u8)
}

/// One model that is least as far as gcds show it, with no factoring.
pub fn small_model(mut form: MovedForm) -> MovedForm {
    let parts = suspects(&form, 2, &mut Factoring::new());
    for_each_part(parts, |m| {
        minimal_at(&form, m, is_prime_part(m), Competitors::Curve).map(|mut least| form = least.swap_remove(0))
    });
    form
}

/// With the numbers that could not be factored. Those were treated as primes.
pub fn minimal_models(
    mut form: MovedForm,
    competitors: Competitors,
    factoring: &mut Factoring,
) -> Result<(Vec<MovedForm>, Vec<UBig>)> {
    if competitors == Competitors::QuadraticTwists {
        form.make_primitive();
    }
    let mut parts = suspects(&form, 2, factoring);
    // The primes of a disguise leave without being known. So only what belongs to the curve is factored.
    let composites: Vec<_> = parts.iter().filter(|part| !is_prime_part(part)).cloned().collect();
    if !composites.is_empty() {
        let descend = |m: &UBig| minimal_at(&form, m, false, competitors).map(|mut least| form = least.swap_remove(0));
        factoring.remember(for_each_part(composites, descend));
        parts = suspects(&form, 4, factoring);
    }
    let mut models = vec![form];
    let mut is_past_limit = false;
    let mut minimise = |p: &UBig, is_prime: bool| {
        let mut next = Vec::new();
        for model in &models {
            next.extend(minimal_at(model, p, is_prime, competitors)?);
        }
        is_past_limit |= next.len() > limits::MINIMAL_MODELS;
        next.truncate(if is_past_limit { 1 } else { usize::MAX });
        models = next;
        Ok(())
    };
    let [primes, composites] = factoring.factor(parts);
    let mut unfactored = for_each_part(composites, |m| minimise(m, is_prime_part(m)));
    unfactored.retain(|m| !is_prime_part(m));
    for_each_part(primes, |p| minimise(p, true));
    if is_past_limit {
        let limit = limits::MINIMAL_MODELS;
        return Err(Error::limit(format!("the curve has more than {limit} models of least discriminant to compare")));
    }
    Ok((models, unfactored))
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use dashu_int::ops::UnsignedAbs;

    use super::*;
    use crate::algebra::integer::discriminant;

    /// The discriminants of the least models at all vertices within four steps.
    fn by_walking(form: &MovedForm, p: u8, depth: usize, found: &mut Vec<UBig>) {
        let (mut primitive, square) = (form.clone(), UBig::from(p).sqr());
        while divides_all(&square, &primitive.coefficients).unwrap_or(false) {
            primitive.divide(&square);
        }
        let mut model = primitive.clone();
        model.multiply(&if p > 2 || model.is_model() { 1u8 } else { 4 }.into());
        found.push(discriminant(&model.coefficients).unsigned_abs());
        for root in (0..p + u8::from(depth == 0)).filter(|_| depth < 4) {
            let mut next = primitive.clone();
            if root < p {
                next.shift(&root.into())
            } else {
                next.reverse()
            }
            next.stretch(&p.into());
            by_walking(&next, p, depth + 1, found);
        }
    }

    #[test]
    fn a_walk_through_the_whole_tree_finds_the_same_models() {
        let (rng, mut with_ties) = (&mut fastrand::Rng::with_seed(1), 0);
        for (p, degree) in [(2u8, 6), (2, 8), (3, 6), (3, 8)].repeat(40) {
            let mut coefficient = || IBig::from(2 * rng.i64(-9..9) + 1) * IBig::from(p).pow(rng.usize(..5));
            let form = MovedForm::new((0..=degree).map(|_| coefficient()).collect());
            let mut all = Vec::new();
            by_walking(&form, p, 0, &mut all);
            let least = all.iter().min().unwrap();
            let models = minimal_at(&form, &p.into(), true, Competitors::Curve).unwrap();
            let sizes: Vec<_> = models.iter().map(|model| discriminant(&model.coefficients).unsigned_abs()).collect();
            assert_eq!(sizes, Vec::from_iter(all.iter().filter(|size| *size == least).cloned()), "{form:?}");
            with_ties += usize::from(sizes.len() > 1);
        }
        assert!(with_ties > 3, "{with_ties}");
    }
}
