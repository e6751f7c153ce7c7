//! The closure of a point under some maps: an orbit, or the subgroup that some members generate.
//!
//! It is the orbit algorithm of Holt, Eick and O'Brien, *Handbook of Computational Group Theory*, section 4.1.
//! In a finite group every inverse is a power, so the maps need not be closed under inverses.

use std::hash::Hash;

use indexmap::IndexSet;

use crate::stop;

/// Shows `visit` each step: the number of the map, and the image with its number. `None` once `visit` says false.
fn walk<T: Eq + Hash, M>(
    start: T,
    maps: &[M],
    image: impl Fn(&M, &T) -> T,
    mut visit: impl FnMut(usize, (usize, &T)) -> bool,
) -> Option<IndexSet<T>> {
    let mut points = IndexSet::from([start]);
    let mut next = 0;
    while next < points.len() {
        stop::check();
        for (i, map) in maps.iter().enumerate() {
            let (number, _) = points.insert_full(image(map, &points[next]));
            visit(i, (number, &points[number])).then_some(())?;
        }
        next += 1;
    }
    Some(points)
}

/// All that the maps reach from `start`, which comes first.
pub fn closure<T: Eq + Hash, M>(start: T, maps: &[M], image: impl Fn(&M, &T) -> T) -> IndexSet<T> {
    walk(start, maps, image, |_, _| true).expect("nothing stops the walk")
}

/// The closure, unless it has more than `largest` points, or an image that is not allowed.
pub fn closure_within<T: Eq + Hash, M>(
    start: T,
    maps: &[M],
    image: impl Fn(&M, &T) -> T,
    largest: usize,
    is_allowed: impl Fn(&T) -> bool,
) -> Option<IndexSet<T>> {
    walk(start, maps, image, |_, (number, point)| number < largest && is_allowed(point))
}

/// The closure, and for each map the numbers of the images of its points 0, 1, ….
pub fn closure_with_action<T: Eq + Hash, M>(
    start: T,
    maps: &[M],
    image: impl Fn(&M, &T) -> T,
) -> (IndexSet<T>, Vec<Vec<usize>>) {
    let mut action = vec![Vec::new(); maps.len()];
    let record = |map: usize, (number, _): (usize, &T)| {
        action[map].push(number);
        true
    };
    (walk(start, maps, image, record).expect("nothing stops the walk"), action)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::gcd;

    /// In Z/n, some residues generate the multiples of their gcd with n.
    #[test]
    fn residues_generate_the_multiples_of_their_gcd() {
        let mut rng = fastrand::Rng::with_seed(1);
        for n in 1..80 {
            let steps = [rng.usize(..n), rng.usize(..n)];
            let sum = |step: &usize, x: &usize| (step + x) % n;
            let order = n / gcd(n, gcd(steps[0], steps[1]));
            let (points, action) = closure_with_action(0, &steps, sum);
            assert_eq!(points.len(), order);
            assert!((0..order).all(|i| points[action[1][i]] == sum(&steps[1], &points[i])));
            assert_eq!(closure_within(0, &steps, sum, order, |_| true), Some(points));
            assert_eq!(closure_within(0, &steps, sum, order - 1, |_| true), None);
        }
    }
}
