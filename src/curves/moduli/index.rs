//! Finding the few earlier curves that a new one may be isomorphic to.
//!
//! A curve has a *signature* at each depth. Isomorphic curves have the same one, unless it is unknown for either, as at a
//! place of bad reduction. A signature is computed only when the ones before it leave several curves.

use std::collections::HashMap;
use std::ops::Range;

use crate::error::Result;

pub type Signature = Option<u64>;
type SignatureOf<'a> = dyn FnMut(usize, usize) -> Result<Signature> + 'a;

pub enum Index {
    Leaf(Vec<usize>),
    Branch(HashMap<Signature, Index>),
}

impl Default for Index {
    fn default() -> Self {
        Self::Leaf(Vec::new())
    }
}

impl Index {
    /// The members whose signatures do not contradict these.
    pub fn candidates(&self, signature: &mut dyn FnMut(usize) -> Result<Signature>) -> Result<Vec<usize>> {
        let (mut found, mut pending) = (Vec::new(), vec![(self, 0)]);
        while let Some((node, depth)) = pending.pop() {
            match node {
                Self::Leaf(members) => found.extend(members),
                Self::Branch(children) => match signature(depth)? {
                    None => pending.extend(children.values().map(|child| (child, depth + 1))),
                    known => {
                        pending.extend([known, None].iter().filter_map(|key| Some((children.get(key)?, depth + 1))))
                    }
                },
            }
        }
        Ok(found)
    }

    /// `signature` takes a member and one of the `depths`. If it fails or is stopped, nothing has changed.
    pub fn insert(&mut self, member: usize, depths: Range<usize>, signature: &mut SignatureOf<'_>) -> Result<()> {
        match self {
            Self::Leaf(members) if members.is_empty() || depths.is_empty() => members.push(member),
            Self::Leaf(members) => {
                let key = signature(members[0], depths.start)?;
                *self = Self::Branch(HashMap::from([(key, std::mem::take(self))]));
                self.insert(member, depths, signature)?;
            }
            Self::Branch(children) => {
                let child = children.entry(signature(member, depths.start)?).or_default();
                child.insert(member, depths.start + 1..depths.end, signature)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_member_that_fits_is_found_and_few_others() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut draw = || [(); 12].map(|()| (rng.u8(..12) > 0).then(|| rng.u64(..3)));
        let (members, mut index): (Vec<_>, _) = ((0..300).map(|_| draw()).collect(), Index::default());
        (0..members.len()).for_each(|i| index.insert(i, 0..12, &mut |i, depth| Ok(members[i][depth])).unwrap());
        let mut total = 0;
        for query in members.iter().copied().chain((0..300).map(|_| draw())) {
            let found = index.candidates(&mut |depth| Ok(query[depth])).unwrap();
            let fits = |i: &usize| members[*i].iter().zip(query).all(|(a, b)| a.is_none() || b.is_none() || *a == b);
            assert!((0..members.len()).filter(fits).all(|i| found.contains(&i)));
            total += found.len();
        }
        assert!(total < 10 * 600);
    }
}
