//! The choice of a branch point, and the search through its possible images.

use super::affine::{affine_maps, all_roots};
use super::lift::odd_part;
use super::one_point::{OnePoint, affine_map};
use super::shortcut::labels;
use crate::algebra::{Gf, Poly};
use crate::curves::curve::{Form, LinePoint, Mobius, Model, orbit};
use crate::error::Result;

/// Among more simple branch points than this, only those with the right label are tried.
const FEW_POINTS: usize = 3;

pub enum ReducedGroup {
    /// For a curve with one branch point.
    Affine(Box<OnePoint>),
    /// Its order, and generators.
    Generated(u64, Vec<Mobius<Gf>>),
}

impl ReducedGroup {
    pub fn order(&self) -> u64 {
        match self {
            Self::Affine(group) => group.order(),
            Self::Generated(order, _) => *order,
        }
    }

    pub fn generators(&self, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
        match self {
            Self::Affine(group) => Ok(group.subgroup(group.rotations, k)?.generators(k)),
            Self::Generated(_, generators) => Ok(generators.clone()),
        }
    }
}

/// For each multiplicity in H, the separable form of those branch points; the fewest first.
fn classes(h: &Form<Gf>, k: &Gf) -> Vec<(usize, Form<Gf>)> {
    let mut classes = h.squarefree_parts(k);
    classes.sort_by_cached_key(|(m, points)| (points.degree, *m));
    classes
}

fn one_point(points: &Form<Gf>, k: &mut Gf) -> Result<LinePoint<Gf>> {
    (points.multiplicity_at_infinity() == 0).then(|| k.adjoin_root(&points.poly)).transpose()
}

/// The simple branch points, in a coordinate x = frame(t) that has none at infinity.
#[derive(Clone)]
struct Labelled {
    frame: Mobius<Gf>,
    simple: Poly<Gf>,
    /// A numerator and a denominator.
    labels: [Poly<Gf>; 2],
}

fn labelled(model: &Model<Gf>, k: &mut Gf) -> Result<Labelled> {
    let point = (model.h.multiplicity_at_infinity() == 1).then(|| model.h.point_off_roots(k)).transpose()?;
    let frame = Mobius::towards(&point, k);
    let Model { f, h } = model.moved(&frame, k);
    let (_, simple) =
        h.poly.squarefree_parts(k).into_iter().find(|(m, _)| *m == 1).expect("there are simple branch points");
    let labels = labels(&f.poly, &h.poly, &simple, k);
    Ok(Labelled { frame, simple, labels })
}

/// A branch point of the source, and a form whose roots include its possible images.
fn candidates([source, target]: [&Model<Gf>; 2], k: &mut Gf) -> Result<Option<(LinePoint<Gf>, Form<Gf>)>> {
    let [own, theirs] = [source, target].map(|model| classes(&model.h, k));
    let sizes =
        |classes: &[(usize, Form<Gf>)]| classes.iter().map(|(m, points)| (*m, points.degree)).collect::<Vec<_>>();
    let (multiplicity, points) = &own[0];
    if sizes(&own) != sizes(&theirs) {
        return Ok(None);
    } else if *multiplicity > 1 || points.degree <= FEW_POINTS {
        return Ok(Some((one_point(points, k)?, theirs[0].1.clone())));
    }
    let own = labelled(source, k)?;
    let Labelled { frame, simple, labels: [top, bottom] } =
        if source == target { own.clone() } else { labelled(target, k)? };
    let t = k.adjoin_root(&own.simple)?;
    let [own_top, own_bottom] = own.labels.each_ref().map(|part| part.evaluate(&t, k));
    let alike = simple.gcd(&top.scale(&own_bottom, k).add(&bottom.scale(&own_top, k), k), k);
    Ok(Some((own.frame.apply(&Some(t), k), Form::new(alike.clone(), alike.degree()).substitute(&frame.inverse(k), k))))
}

/// The matrices that take `point` to `image`: all of them, or the first.
fn maps_between(
    models: [&Model<Gf>; 2],
    points: [&LinePoint<Gf>; 2],
    is_one_enough: bool,
    k: &mut Gf,
) -> Result<Vec<Mobius<Gf>>> {
    let [from, to] = points.map(|point| Mobius::towards(point, k));
    let (source, target) = (models[0].moved(&from, k), models[1].moved(&to, k));
    let found = match source.h.poly.degree() {
        0 => affine_map([&odd_part(&source, k), &odd_part(&target, k)], k)?.into_iter().collect(),
        _ => affine_maps([&source, &target], is_one_enough, k)?,
    };
    Ok(found.iter().map(|matrix| to.compose(matrix, k).compose(&from.inverse(k), k)).collect())
}

/// Shows `visit` the roots of a form, one irreducible factor at a time, until it says stop. The field
/// grows only for a factor that `visit` has a use for.
fn visit_roots(
    points: &Form<Gf>,
    k: &mut Gf,
    visit: &mut dyn FnMut(&LinePoint<Gf>, &mut Gf) -> Result<Visit>,
) -> Result<()> {
    let infinity = (points.multiplicity_at_infinity() > 0).then_some(None);
    let factors: Vec<_> =
        if points.poly.degree() > 0 { points.poly.factors(k).map(Some).collect() } else { Vec::new() };
    for factor in infinity.into_iter().chain(factors) {
        let mut larger = k.clone();
        let roots = factor.map_or(Ok(vec![None]), |factor| {
            all_roots(factor, &mut larger).map(|roots| roots.into_iter().map(Some).collect())
        })?;
        // The roots of one factor are conjugate over the field of the question, so all are of use or none.
        for root in &roots {
            match visit(root, &mut larger)? {
                Visit::Useless => break,
                Visit::Useful => k.clone_from(&larger),
                Visit::Enough => {
                    *k = larger;
                    return Ok(());
                }
            }
        }
    }
    Ok(())
}

enum Visit {
    Useless,
    Useful,
    Enough,
}

/// A matrix that lifts to an isomorphism, for two models of one genus.
pub fn isomorphism(models: [&Model<Gf>; 2], k: &mut Gf) -> Result<Option<Mobius<Gf>>> {
    let Some((point, images)) = candidates(models, k)? else { return Ok(None) };
    let mut found = None;
    visit_roots(&images, k, &mut |image, k| {
        found = maps_between(models, [&point, image], true, k)?.pop();
        Ok(if found.is_some() { Visit::Enough } else { Visit::Useless })
    })?;
    Ok(found)
}

/// Its order is that of the stabiliser of a branch point, times the length of its orbit.
pub fn reduced_group(model: &Model<Gf>, k: &mut Gf) -> Result<ReducedGroup> {
    let given = k.clone();
    let (point, images) = candidates([model; 2], k)?.expect("a curve has the branch points of itself");
    let frame = Mobius::towards(&point, k);
    if model.h.substitute(&frame, k).poly.degree() == 0 {
        let part = odd_part(&model.moved(&frame, k), k);
        return Ok(ReducedGroup::Affine(Box::new(OnePoint::new(frame, &part, k))));
    }
    let mut generators = maps_between([model; 2], [&point; 2], false, k)?;
    let stabiliser = generators.len();
    let mut reached = orbit(point.clone(), &[], k);
    visit_roots(&images, k, &mut |image, k| {
        if !reached.contains(image) {
            generators.extend(maps_between([model; 2], [&point, image], true, k)?);
            reached = orbit(point.clone(), &generators, k);
        }
        Ok(if reached.contains(image) { Visit::Useful } else { Visit::Useless })
    })?;
    generators.retain(|matrix| !matrix.is_identity(k));
    if generators.is_empty() {
        *k = given;
    }
    Ok(ReducedGroup::Generated((stabiliser * reached.len()) as u64, generators))
}

#[cfg(test)]
mod tests {
    use super::super::lift::lifts;
    use super::super::shortcut::is_surely_trivial;
    use super::*;
    use crate::testing::*;

    #[test]
    fn a_change_of_variable_is_found_again_and_keeps_the_order() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &binary_fields() {
            for weight in (3..8).cycle().take(25) {
                let model = random_binary_model(weight, k, &mut rng);
                let other = model.moved(&random_matrix(k, &mut rng), k);
                let l = &mut k.clone();
                assert!(lifts(&isomorphism([&model, &other], l).unwrap().unwrap(), [&model, &other], l));
                let [order, same] = [&model, &other].map(|model| reduced_group(model, &mut k.clone()).unwrap().order());
                assert_eq!(order, same);
                assert!(order == 1 || !is_surely_trivial(&model.f.poly, &model.h.poly, weight, k));
            }
        }
    }
}
