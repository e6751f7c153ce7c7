//! The change of variable that puts a curve in the normal form of its group.
//!
//! It sends ∞, 0 and 1 to fixed points of automorphisms, so it is defined over the field of
//! definition L or over its quadratic extension L(w).

use super::definition::Geometric;
use super::subgroup::Subgroup;
use crate::algebra::finite::Additive;
use crate::algebra::finite::radicals::{non_square, sqrt};
use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, LinePoint, Map, Mobius, homogeneous, orbit};
use crate::curves::kinds::{Constants, Kind, standard_matrix};
use crate::error::{Error, Result};

/// F∘matrix = scale·monic, over `field` = L(w) with w² = `non_square`.
pub struct StandardFrame {
    pub field: Gf,
    pub non_square: GfElem,
    pub matrix: Mobius<Gf>,
    pub scale: GfElem,
    pub monic: Poly<Gf>,
    /// The constants in the family's forms, up to the sign of √−3.
    pub constants: Constants<Gf>,
}

struct Finder<'a> {
    group: &'a Subgroup,
    form: &'a Form<Gf>,
    non_square: GfElem,
    /// L(w).
    k: Gf,
}

impl Geometric {
    pub fn standard_frame(&self) -> Result<StandardFrame> {
        let l = self.field();
        let non_square = non_square(l);
        let k = l.extended(Poly::power_minus(2, vec![non_square.clone()], l));
        let finder = Finder { group: &self.group, form: &self.model.f, non_square, k };
        let k = &finder.k;
        let matrix = finder.frame().ok_or_else(|| Error::check("the group has no standard frame"))?;
        let matrix = Map::of_the_line(matrix, k).with_monic_denominator(k).matrix;
        let image = finder.form.substitute(&matrix, k).poly;
        Ok(StandardFrame {
            constants: finder.constants(&matrix),
            matrix,
            scale: image.leading(k),
            monic: image.monic(k),
            non_square: finder.non_square,
            field: finder.k,
        })
    }
}

impl Finder<'_> {
    /// A root in L(w) of an element of L: it lies in L or in L·w.
    fn sqrt(&self, a: &GfElem) -> GfElem {
        let l = self.group.chain.field();
        sqrt(l, a).unwrap_or_else(|| {
            let factor = sqrt(l, &l.div(a, &self.non_square)).expect("a quotient of non-squares is a square");
            self.k.mul(&factor, &self.k.generator())
        })
    }

    fn fixed_points(&self, m: &Mobius<Gf>) -> [LinePoint<Gf>; 2] {
        m.fixed_points(&self.sqrt(&m.discriminant(&self.k)), &self.k)
    }

    fn frame(&self) -> Option<Mobius<Gf>> {
        let k = &self.k;
        // For a wild group, these are fixed points of elements of order p.
        let base: Vec<_> = self.group.chain.base().collect();
        match self.group.normal_form().kind {
            Kind::Cyclic(1) => Some(Mobius::identity(k)),
            Kind::Linear { .. } => Some(Mobius::frame([base[0], base[1], base[2]], k)),
            Kind::Affine { n: 1, .. } => Some(Mobius::towards(base[0], k)),
            Kind::Affine { .. } => {
                let tame = self.group.generators().iter().find(|map| !k.is_zero(&map.matrix.discriminant(k)))?;
                let origin = self.fixed_points(&tame.matrix).into_iter().find(|point| point != base[0])?;
                Some(Mobius::axis(base[0], &origin, k))
            }
            kind => self.rotation_frame(kind),
        }
    }

    /// For the groups whose normal form has a rotation about 0 and ∞.
    fn rotation_frame(&self, kind: Kind) -> Option<Mobius<Gf>> {
        let k = &self.k;
        let mut elements = self.group.sorted_reduced_elements();
        // Involutions that fix branch points come first, as their orbits do in the normal form.
        elements.sort_by_cached_key(|map| !(k.is_zero(&map.matrix.trace(k)) && map.order(k) == 4));
        let turns = kind.short_orbits()[0].rotation;
        let rotation = elements.iter().find(|map| map.matrix.order(k).0 == turns)?;
        let [mut pole, mut origin] = self.fixed_points(&rotation.matrix);
        let is_branch_point = |x: &GfElem| k.is_zero(&self.form.poly.evaluate(x, k));
        if self.group.normal_form().branched[0] && origin.as_ref().is_some_and(|x| !is_branch_point(x)) {
            std::mem::swap(&mut pole, &mut origin);
        }
        let axis = [&pole, &origin].map(|point| homogeneous(point, k));
        let second_axis = match kind {
            Kind::Cyclic(_) => None,
            Kind::Dihedral(_) => {
                let reflection = elements.iter().find(|map| map.matrix.apply(&pole, k) == origin)?;
                Some(self.fixed_points(&reflection.matrix).map(|point| homogeneous(&point, k)))
            }
            _ => {
                let mut matrices = self.group.generators().iter().chain(&elements).map(|map| &map.matrix);
                let mover = matrices.find(|matrix| ![&pole, &origin].contains(&&matrix.apply(&pole, k)))?;
                Some(axis.each_ref().map(|vertex| mover.apply_to_vector(vertex, k)))
            }
        };
        Some(standard_matrix(kind, &axis, second_axis.as_ref(), k))
    }

    fn constants(&self, frame: &Mobius<Gf>) -> Constants<Gf> {
        let (k, kind) = (&self.k, self.group.normal_form().kind);
        // The roots of L are the orbit of 0.
        let additive = matches!(kind, Kind::Affine { .. }).then(|| {
            let standard: Vec<_> =
                self.group.chain.matrices().iter().map(|m| m.conjugate_by(&frame.inverse(k), k)).collect();
            let roots = orbit(Some(k.zero()), &standard, k).into_iter().flatten();
            roots.fold(Poly::x(k), |l, a| {
                if k.is_zero(&Additive::new(&l, k).value(&a, k)) { l } else { l.with_additive_root(&a, k) }
            })
        });
        Constants { additive, root_of_minus_three: (kind == Kind::Tetrahedral).then(|| self.sqrt(&k.integer(-3))) }
    }
}
