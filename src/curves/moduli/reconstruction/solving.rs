//! Systems for an octic F with given invariants. They need no table, and serve where the tabulated conic is singular.
//!
//! # Algorithm
//!
//! J4 and J6 are the invariants of the quartic k = (F, F)₆, so a change of coordinate makes k one of three known forms. For a known k,
//! J5, J7 and J9 are linear in F; J2, J8, J10 and the equation (F, F)₆ = k are quadratic; and J3 is cubic. Where the stabiliser of k
//! is infinite, it is used to fix some coefficients of F. So the solutions are finitely many, and their Gröbner basis is quick.

use crate::algebra::linear::Echelon;
use crate::algebra::multivariate::{MPoly, Monomial, System};
use crate::algebra::{AnyElem, AnyField, Field, Poly, RationalFunctions, Ring};
use crate::curves::curve::Form;
use crate::curves::moduli::invariants::{scaled, shioda_with_quartic};

/// A form whose coefficients are polynomials in the unknowns of a system.
pub struct Unknown {
    form: Form<RationalFunctions>,
    pub system: System<AnyField>,
}

impl Unknown {
    /// The form at a solution over l, to which `raise` takes the field.
    pub fn at<L: Ring>(&self, point: &[L::Elem], raise: &dyn Fn(&AnyElem) -> L::Elem, l: &L) -> Form<L> {
        self.form.map(l, |c| c.top.value_in(l, raise, point))
    }

    /// With this quartic, and these values of some coefficients. `None` if the linear equations have no solution.
    fn with_quartic(quartic: Poly<AnyField>, fixed: &[(usize, u64)], shioda: &[AnyElem], k: &AnyField) -> Option<Self> {
        let quartic = &Form::new(quartic, 4);
        // The linear conditions on each power of x. A power that they tell from the lower ones is a pivot, and each other gives an unknown.
        let (mut pivots, mut span, mut coefficients) = (Vec::new(), Echelon::default(), vec![MPoly::zero(); 9]);
        let mut free = Vec::new();
        for power in 0..9 {
            let [_, _, _, j5, _, j7, _, j9, _] =
                shioda_with_quartic(&Form::new(Poly::monomial(k.one(), power, k), 8), quartic, k);
            let column = [j5, j7, j9]
                .into_iter()
                .chain(fixed.iter().map(|(own, _)| k.natural((*own == power).into())))
                .collect();
            match span.insert_or_express(column, k) {
                None => pivots.push(power),
                Some(combination) => free.push((power, combination)),
            }
        }
        let wanted =
            [3, 5, 7].map(|i| shioda[i].clone()).into_iter().chain(fixed.iter().map(|(_, value)| k.natural(*value)));
        pivots
            .iter()
            .zip(span.express(wanted.collect(), k)?)
            .for_each(|(power, c)| coefficients[*power] = MPoly::constant(c, k));
        for (i, (power, combination)) in free.iter().enumerate() {
            coefficients[*power] = MPoly::variable(i, k);
            for (pivot, c) in pivots.iter().zip(combination) {
                coefficients[*pivot] = coefficients[*pivot].sub(&MPoly::term(Monomial::power(i, 1), c.clone(), k), k);
            }
        }
        let l = &RationalFunctions::new(k, &[]);
        let (form, quartic) = (
            Form::new(Poly::new(coefficients.into_iter().map(Into::into).collect(), l), 8),
            quartic.map(l, |c| l.constant(c.clone())),
        );
        let differences = shioda_with_quartic(&form, &quartic, l)
            .into_iter()
            .zip(shioda)
            .map(|(found, c)| l.sub(&found, &l.constant(c.clone())));
        let equations = differences
            .chain(scaled(&form, &form, 6, l).sub(&quartic, l).coefficients(l))
            .map(|f| f.top)
            .filter(|f| !f.is_zero());
        let variables = free.iter().map(|(power, _)| format!("a{power}")).collect();
        Some(Self { form, system: System { label: "an octic".into(), variables, equations: equations.collect() } })
    }

    /// One of these has a solution, unless k = 0, as it is for x⁸ + 14x⁴ + 1 alone.
    pub fn all<'a>(shioda: &'a [AnyElem], k: &'a AnyField) -> impl Iterator<Item = Self> + 'a {
        let (j4, j6) = (&shioda[2], &shioda[4]);
        // x³ + p·x + q has J4 = −p/2 and J6 = −3q/8.
        let cubic = vec![k.div(&k.times(8, j6), &k.integer(-3)), k.neg(&k.double(j4)), k.zero(), k.one()];
        let mut cases = vec![(Poly::new(cubic, k), Vec::new())];
        if k.is_zero(j4) && k.is_zero(j6) {
            // Translations keep the quartic 1, and remove the term below the leading one.
            cases.extend([7, 6].map(|power| (Poly::one(k), vec![(power, 0)])));
        } else if k.pow(j4, 3) == k.times(6, &k.square(j6)) {
            // c·x² has J4 = c²/6 and J6 = −c³/36. Scalings keep it, and so does x ↦ 1/x. The term nearest to x⁴ becomes 1.
            let square = Poly::monomial(k.div(&k.times(6, j6), &k.neg(j4)), 2, k);
            let nearer = |power: usize| (9 - power..power).filter(|own| *own != 4).map(|own| (own, 0));
            cases.extend((5..=8).map(|power| (square.clone(), nearer(power).chain([(power, 1)]).collect())));
        }
        cases.into_iter().filter_map(move |(quartic, fixed)| Self::with_quartic(quartic, &fixed, shioda, k))
    }
}

/// Three independent quadratic covariants, if transvectants of order up to 8 lead to them. They cannot if an automorphism keeps the form.
pub fn quadratic_covariants(form: &Form<AnyField>, k: &AnyField) -> Option<Vec<Form<AnyField>>> {
    let (mut found, mut spans) = (vec![form.clone()], [(); 4].map(|()| Echelon::default()));
    let quadratics = |all: &[Form<AnyField>]| Vec::from_iter(all.iter().filter(|own| own.degree == 2).cloned());
    for i in 0.. {
        if quadratics(&found).len() == 3 || i == found.len() {
            break;
        }
        for j in 0..=i {
            for r in 1..=found[i].degree.min(found[j].degree) {
                let new = scaled(&found[i], &found[j], r, k);
                let is_new = (2..=8).contains(&new.degree)
                    && spans[new.degree / 2 - 1].insert_or_express(new.coefficients(k), k).is_none();
                found.extend(is_new.then_some(new));
            }
        }
    }
    Some(quadratics(&found)).filter(|own| own.len() == 3)
}
