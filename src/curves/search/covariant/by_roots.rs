//! The group of a form with fewer roots than automorphisms, from the roots themselves.
//!
//! Over a field of many words, the cost of finding roots outweighs all else, and grows as the square of the degree.

use super::subline::some_roots;
use crate::algebra::Gf;
use crate::curves::curve::{Chain, Form, Map, Mobius};
use crate::error::Result;

/// A map is known by the images of three roots. They are tried until the group has its known order.
pub fn generators(form: &Form<Gf>, order: u64, k: &mut Gf) -> Result<Vec<Mobius<Gf>>> {
    let roots = some_roots(form, form.degree, k)?;
    let (k, n) = (&*k, roots.len());
    let back = Mobius::frame([&roots[0], &roots[1], &roots[2]], k).inverse(k);
    let mut group = Chain::of_matrices(&[], k);
    for [a, b, c] in
        (0..n).flat_map(|c| (0..n * n).map(move |i| [i % n, i / n, c])).filter(|[a, b, c]| a != b && b != c && a != c)
    {
        if group.reduced_order() == order {
            break;
        }
        let matrix = Mobius::frame([&roots[a], &roots[b], &roots[c]], k).compose(&back, k);
        if roots[3..].iter().all(|root| roots.contains(&matrix.apply(root, k))) {
            group.insert(&Map::of_the_line(matrix, k));
        }
    }
    Ok(group.matrices())
}
