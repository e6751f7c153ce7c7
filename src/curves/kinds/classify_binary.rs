//! Which group a group of maps is, in characteristic 2.

use super::binary::BinaryGroup;
use super::kind::Kind;
use super::square_form::SquareForm;
use crate::algebra::{Fit as _, Gf, Ring};
use crate::curves::curve::{Chain, Form, LinePoint, Map};
use crate::error::{Error, Result};

/// The quadratic form on a basis of commuting involutions.
///
/// Take a point X that is no branch point. Then the value of u at X tells the
/// two lifts of a matrix apart, so a product of maps need only be applied to one point.
pub fn square_form(basis: &[Map<Gf>], h: &Form<Gf>, k: &Gf) -> Result<SquareForm> {
    let k = &mut k.clone();
    let start = (Some(h.point_off_roots(k)?), k.zero());
    let image = |map: &Map<Gf>, (x, y): &(LinePoint<Gf>, _)| map.apply(x, y, k);
    let images: Vec<_> = basis.iter().map(|map| image(map, &start)).collect();
    let squares: Vec<_> = basis.iter().zip(&images).map(|(map, point)| image(map, point) != start).collect();
    Ok(SquareForm::new(&squares, &|i, j| image(&basis[i], &images[j]) != image(&basis[j], &images[i])))
}

/// If the order is even, the chain's first orbit must be that of the fixed points of the involutions.
pub fn classify_binary(chain: &Chain) -> Result<BinaryGroup> {
    let (k, order) = (chain.field(), chain.reduced_order());
    let m = order.trailing_zeros();
    let kind = match chain.first_orbit().len() {
        _ if m == 0 => return Ok(BinaryGroup::affine(0, order.fit(), SquareForm::ZERO)),
        1 => Kind::Affine { n: (order >> m).fit(), p: 2, m },
        n if m == 1 => Kind::Dihedral(n),
        _ => Kind::Linear { general: true, p: 2, m },
    };
    if kind.order() != order {
        return Err(Error::check(format!("no group of order {order} has these orbits")));
    }
    let point = chain.base().next().expect("a chain has a base");
    let stabiliser = chain.coset_where(chain.identity(), |depth, _| (depth == 0).then(|| point.clone()));
    let (mut basis, mut span) = (Vec::new(), Chain::of_matrices(&[], k));
    for map in stabiliser.filter(|map| k.is_zero(&map.matrix.trace(k))) {
        let of_line = Map::of_the_line(map.matrix.clone(), k);
        if basis.len() == m as usize {
            break;
        } else if !span.contains_matrix_of(&of_line) {
            span.insert(&of_line);
            basis.push(map);
        }
    }
    Ok(BinaryGroup { kind, form: square_form(&basis, chain.h(), k)? })
}
