//! Sorting that is compiled once. The standard sort is long, and is compiled anew for each type and key.

use std::cmp::Ordering;

pub trait SortOn<T> {
    /// A stable sort, which computes each key once.
    fn sort_on<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);
}

impl<T> SortOn<T> for [T] {
    fn sort_on<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key) {
        if self.len() < 2 {
            return;
        }
        let keys: Vec<_> = self.iter().map(key).collect();
        for (i, j) in swaps(keys.len(), &|i, j| keys[i].cmp(&keys[j])).into_iter().enumerate() {
            self.swap(i, j);
        }
    }
}

/// For each place in turn, the place to swap it with.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<_> = (0..length).collect();
    sources.sort_unstable_by(|i, j| compare(*i, *j).then(i.cmp(j)));
    for i in 0..length {
        // What stood at an earlier place has been swapped away from there.
        while sources[i] < i {
            sources[i] = sources[sources[i]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..60 {
            let mut ours: Vec<_> = (0..length).map(|i| (rng.u8(..9), i)).collect();
            let mut standard = ours.clone();
            ours.sort_on(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        }
    }
}
