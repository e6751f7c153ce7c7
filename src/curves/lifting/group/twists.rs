//! The twists of a curve over a number field K that become isomorphic to it over L = K(√D).
//!
//! # Algorithm
//!
//! They are the classes of the automorphisms α over L with α·σ(α) = 1, under α ~ β⁻¹·α·σ(β). The stabiliser of α is the twist's
//! group over K (Serre, *Galois Cohomology*, chapter III, section 1). For α = (M, e), the matrix M·σ(M) is a scalar λ. If
//! λ = N(μ), then B = X + (M/μ)·σ(X) satisfies B = (M/μ)·σ(B), and F∘B is a form over K up to a factor. If λ is no norm, the twist
//! covers a conic without a point, and has no equation y² = f. In even genus that cannot be, as N(e) = λ^(g+1).

use dashu_int::IBig;
use indexmap::IndexSet;

use super::symmetry::Symmetry;
use crate::algebra::groups::closure;
use crate::algebra::integer::{Conic, Factoring, Solvability};
use crate::algebra::number::{Overfield, Span};
use crate::algebra::{Field, Fit as _, Number, NumberField, Ring};
use crate::curves::curve::{self, Mobius};
use crate::curves::lifting::{Form, Map, Matrix};
use crate::error::{Error, Result};

/// Over a number field, u² − D·v² = λ is tried for the v = a/b with |a| and b up to this.
const NORM_SEARCH_BOUND: i64 = 6;

pub struct QuadraticExtension {
    pub over: Overfield,
    /// √D.
    root: Number,
    /// The powers of the generator of K, and √D times those.
    span: Span,
}

pub enum Twisted {
    /// y² = G over K, and a map from it to the curve over L.
    Equation(Form, Box<Map>),
    Pointless,
    /// It is not known whether the conic has a point.
    Undecided,
}

impl QuadraticExtension {
    /// `None` if D is a square.
    pub fn new(d: &Number, k: &NumberField) -> Option<Self> {
        let (over, root) = Some(Overfield::with_square_root(d, k)).filter(|(over, _)| over.degree() == 2)?;
        let l = &over.field;
        let powers: Vec<_> = l.powers(&over.image).take(k.degree()).collect();
        let basis: Vec<_> = powers.iter().cloned().chain(powers.iter().map(|power| l.mul(power, &root))).collect();
        Some(Self { span: Span::new(&basis, l.degree())?, over, root })
    }

    /// The u and v in K with x = u + v·√D.
    fn parts(&self, x: &Number) -> [Number; 2] {
        let coordinates = self.span.express(x).expect("the basis spans the field");
        let (u, v) = coordinates.split_at(self.over.base.degree());
        [u, v].map(Number::from_coordinates)
    }

    fn joined(&self, [u, v]: [&Number; 2]) -> Number {
        let l = &self.over.field;
        l.add(&self.over.raise(u), &l.mul(&self.over.raise(v), &self.root))
    }

    fn conjugate(&self, x: &Number) -> Number {
        let [u, v] = self.parts(x);
        self.joined([&u, &v.negated()])
    }

    /// A μ of norm λ. If none is found: whether it is proved that there is none.
    fn with_norm(&self, lambda: &Number, factoring: &mut Factoring) -> std::result::Result<Number, bool> {
        let (k, l) = (&self.over.base, &self.over.field);
        let [d, _] = self.parts(&l.square(&self.root));
        let small = (1..=NORM_SEARCH_BOUND)
            .flat_map(|b| (0..=NORM_SEARCH_BOUND).map(move |a| Number::rational(a.into(), (b as u64).into())));
        let with_v = |v: Number| Some(self.joined([&k.square_root(&k.add(lambda, &k.mul(&d, &k.square(&v))))?, &v]));
        let with_u = |u: Number| Some(self.joined([&u, &k.square_root(&k.div(&k.sub(&k.square(&u), lambda), &d))?]));
        if let Some(found) = small.into_iter().find_map(|x| with_v(x.clone()).or_else(|| with_u(x))) {
            return Ok(found);
        } else if !lambda.is_rational() || !d.is_rational() {
            return Err(false);
        }
        let scale = d.denominator() * lambda.denominator();
        let diagonal = [&k.one(), &d.negated(), &lambda.negated()].map(|c| c.numerator() * (&scale / c.denominator()));
        let mut conic =
            Conic::new([0, 1, 2].map(|i| [0, 1, 2].map(|j| if i == j { diagonal[i].clone() } else { IBig::ZERO })));
        match conic.solve([0; 3], factoring) {
            Solvability::Point(point) => {
                let [u, v, w] = conic.in_first_coordinates(&point).map(Number::integer);
                Ok(l.div(&self.joined([&u, &v]), &w))
            }
            // By Springer's theorem, an extension of odd degree gives a conic no point.
            Solvability::Obstructed(..) => Err(k.degree() % 2 == 1),
            Solvability::Undecided => Err(false),
        }
    }

    /// The twist of a form over L by a cocycle.
    fn twisted(&self, form: &Form, cocycle: &Map, factoring: &mut Factoring) -> Result<Twisted> {
        let (k, l, weight) = (&self.over.base, &self.over.field, cocycle.weight() as u64);
        let conjugate = |matrix: &Matrix| matrix.map(|c| self.conjugate(c));
        let lambda = &cocycle.matrix.compose(&conjugate(&cocycle.matrix), l).0[0];
        let mu = match () {
            () if *lambda == l.one() => Ok(l.one()),
            () if weight % 2 == 1 => Ok(l.div(&cocycle.e, &l.pow(lambda, weight / 2))),
            () => self.with_norm(&self.parts(lambda)[0], factoring),
        };
        let scale = match mu {
            Ok(mu) => l.inv(&mu),
            Err(is_proved) => return Ok(if is_proved { Twisted::Pointless } else { Twisted::Undecided }),
        };
        let (matrix, e) = (cocycle.matrix.scale(&scale, l), l.mul(&cocycle.e, &l.pow(&scale, weight)));
        // Now σ(F∘B) = F∘B/e², and c has σ(c) = e·c.
        let c = if e == l.integer(-1) {
            self.root.clone()
        } else {
            l.div(&l.add(&l.one(), &self.conjugate(&e)), &l.natural(2))
        };
        // The fixed vectors form a plane over K, and these four span it.
        let starts =
            [[l.one(), l.zero()], [self.root.clone(), l.zero()], [l.zero(), l.one()], [l.zero(), self.root.clone()]];
        let fixed = starts.map(|start| {
            let image = matrix.apply_to_vector(&start.each_ref().map(|x| self.conjugate(x)), l);
            [0, 1].map(|i| l.div(&l.add(&start[i], &image[i]), &l.natural(2)))
        });
        let bases = (0..4).flat_map(|j| (0..j).map(move |i| (i, j))).map(|(i, j)| {
            let ([a, c], [b, d]) = (fixed[i].clone(), fixed[j].clone());
            Mobius([a, b, c, d])
        });
        let with_basis = |basis: Matrix| {
            let image = form.substitute(&basis, l).scale(&l.square(&c), l).map(k, |c| self.parts(c)[0].clone());
            (image, basis)
        };
        let length = |form: &Form| {
            form.poly.coefficients().iter().filter(|c| !k.is_zero(c)).map(|c| 8 + c.bits()).sum::<usize>()
        };
        let candidates = bases.filter(|basis| !l.is_zero(&basis.determinant(l))).map(with_basis);
        let (image, basis) = candidates
            .min_by_key(|(image, _)| length(image))
            .ok_or_else(|| Error::check("a cocycle fixes no plane"))?;
        Ok(Twisted::Equation(image, Box::new(Map::diagonal(basis, l.inv(&c), weight.fit()))))
    }

    /// Each twist of y² = F with the order of its group over K, the curve's own first.
    pub fn twists(&self, form: &Form, factoring: &mut Factoring) -> Result<Vec<(Twisted, u64)>> {
        let l = &self.over.field;
        let raised = form.map(l, |c| self.over.raise(c));
        let (_, generators) = Symmetry::new(raised.clone(), l)?.rational_group()?;
        let product = |a: &Map, b: &Map| a.compose(b, l).normalised(l);
        let conjugate = |map: &Map| map.map(l, |c| self.conjugate(c));
        let group = closure(curve::Map::identity(form.degree / 2, l), &generators, product);
        let moves: Vec<_> = generators.iter().map(|map| (map.inverse(l), conjugate(map))).collect();
        let (mut seen, mut twists) = (IndexSet::new(), Vec::new());
        for cocycle in group.iter().filter(|map| product(map, &conjugate(map)).is_identity(l)) {
            if !seen.contains(cocycle) {
                let class =
                    closure(cocycle.clone(), &moves, |(before, after), map| product(&product(before, map), after));
                twists.push((self.twisted(&raised, cocycle, factoring)?, (group.len() / class.len()) as u64));
                seen.extend(class);
            }
        }
        Ok(twists)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn each_twist_is_carried_to_the_curve_and_has_its_stated_order() {
        let (mut equations, mut pointless) = (0, 0);
        let curves: [&[i64]; 4] =
            [&[3, 0, 1, 0, 0, 0, 1], &[0, -1, 0, 0, 0, 1], &[1, 0, 0, 0, 14, 0, 0, 0, 1], &[1, 0, 0, 0, 0, 0, 1]];
        for (k, d) in number_fields()[..2].iter().flat_map(|k| [-1, 3, 5].map(|d| (k, d))) {
            let Some(extension) = QuadraticExtension::new(&k.integer(d), k) else { continue };
            let (l, raise) = (&extension.over.field, |c: &Number| extension.over.raise(c));
            for f in curves.map(|f| integer_polynomial(f, k)) {
                let form = Form::new(f.clone(), f.degree().next_multiple_of(2));
                for (twisted, order) in extension.twists(&form, &mut Factoring::new()).unwrap() {
                    let Twisted::Equation(twist, map) = twisted else {
                        assert_eq!(form.degree, 8);
                        pointless += 1;
                        continue;
                    };
                    let multiplier = form.map(l, raise).multiplier(&map.matrix, &twist.map(l, raise), l);
                    assert_eq!(multiplier, Some(l.square(&map.e)));
                    assert_eq!(Symmetry::new(twist, k).unwrap().rational_group().unwrap().0.full_order(), order);
                    equations += 1;
                }
            }
        }
        assert!(equations > 60 && pointless > 0, "{equations} {pointless}");
    }
}
