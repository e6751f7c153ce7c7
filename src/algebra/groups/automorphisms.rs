//! The automorphisms of an abstract group that fix one of its members. An automorphism is known by its images of
//! the generators, and each choice of images is tested against the table.

use indexmap::IndexSet;

use super::closure::closure;
use super::table::Table;
use crate::algebra::Fit as _;

/// The groups of hyperelliptic curves in characteristic 0 have three generators or fewer; one more makes room for a poor choice.
const GENERATORS: usize = 4;

/// The images of the generators, padded with the identity.
pub type Automorphism = [u16; GENERATORS];

pub struct Automorphisms {
    pub table: Table,
    pub generators: Vec<usize>,
    /// Each member as a product of powers of generators: (which generator, exponent).
    words: Vec<Vec<(usize, usize)>>,
}

/// A group of automorphisms.
#[derive(Clone)]
pub struct AutomorphismSubgroup {
    pub generators: Vec<Automorphism>,
    /// The identity first.
    pub members: IndexSet<Automorphism>,
}

impl Automorphisms {
    pub fn of(table: Table) -> Self {
        let generators = table.generators(&|index| index);
        assert!(generators.len() <= GENERATORS, "a full group has few generators");
        let mut words = indexmap::IndexMap::from([(table.identity, Vec::new())]);
        let mut next = 0;
        while words.len() < table.len() {
            let (start, word) =
                words.get_index(next).map(|(g, word)| (*g, word.clone())).expect("the generators generate");
            for (i, generator) in generators.iter().enumerate() {
                for (exponent, power) in table.powers[*generator].iter().enumerate() {
                    words.entry(table.product(start, *power)).or_insert_with(|| [&word[..], &[(i, exponent)]].concat());
                }
            }
            next += 1;
        }
        Self { words: (0..table.len()).map(|g| words[&g].clone()).collect(), table, generators }
    }

    pub fn identity(&self) -> Automorphism {
        std::array::from_fn(|i| (*self.generators.get(i).unwrap_or(&self.table.identity)).fit::<u16>())
    }

    pub fn apply(&self, alpha: Automorphism, g: usize) -> usize {
        let power = |(i, exponent): &(usize, usize)| self.table.powers[usize::from(alpha[*i])][*exponent];
        self.words[g].iter().fold(self.table.identity, |image, syllable| self.table.product(image, power(syllable)))
    }

    /// α after β.
    pub fn compose(&self, alpha: Automorphism, beta: Automorphism) -> Automorphism {
        beta.map(|g| self.apply(alpha, g.into()).fit::<u16>())
    }

    pub fn inverse(&self, alpha: Automorphism) -> Automorphism {
        *self.generated(vec![alpha]).members.last().expect("a group is not empty")
    }

    pub fn generated(&self, generators: Vec<Automorphism>) -> AutomorphismSubgroup {
        AutomorphismSubgroup { members: closure(self.identity(), &generators, |b, a| self.compose(*a, *b)), generators }
    }

    /// The group that `start` and `more` generate, on few generators.
    pub fn enlarged(
        &self,
        start: AutomorphismSubgroup,
        more: impl IntoIterator<Item = Automorphism>,
    ) -> AutomorphismSubgroup {
        more.into_iter().fold(start, |group, alpha| {
            if group.members.contains(&alpha) {
                group
            } else {
                self.generated([&group.generators[..], &[alpha]].concat())
            }
        })
    }

    fn is_automorphism(&self, alpha: Automorphism, involution: usize) -> bool {
        let table = &self.table;
        let respects = |g: usize| {
            let image = self.apply(alpha, g);
            let has_product =
                |(h, own): (&usize, u16)| self.apply(alpha, table.product(g, *h)) == table.product(image, own.into());
            (image != table.identity || g == table.identity) && self.generators.iter().zip(alpha).all(has_product)
        };
        self.apply(alpha, involution) == involution && (0..table.len()).all(respects)
    }

    /// The group of all automorphisms that fix this member.
    pub fn fixing(&self, involution: usize) -> AutomorphismSubgroup {
        let mut candidates = vec![self.identity()];
        for (i, generator) in self.generators.iter().enumerate() {
            let table = &self.table;
            let alike: Vec<_> = (0..table.len()).filter(|g| table.order(*g) == table.order(*generator)).collect();
            let with_image = |mut alpha: Automorphism, image: usize| {
                alpha[i] = image.fit::<u16>();
                let keeps_order = |(earlier, own): (&usize, u16)| {
                    table.order(table.product(own.into(), image)) == table.order(table.product(*earlier, *generator))
                };
                self.generators[..i].iter().zip(alpha).all(keeps_order).then_some(alpha)
            };
            candidates = candidates
                .iter()
                .flat_map(|alpha| alike.iter().filter_map(|image| with_image(*alpha, *image)))
                .collect();
        }
        candidates.into_iter().fold(self.generated(Vec::new()), |group, alpha| {
            let is_new = !group.members.contains(&alpha) && self.is_automorphism(alpha, involution);
            self.enlarged(group, is_new.then_some(alpha))
        })
    }

    /// The number of the left coset of `part` that each member of `whole` lies in; 0 for `part` itself.
    pub fn cosets(&self, whole: &AutomorphismSubgroup, part: &AutomorphismSubgroup) -> Vec<usize> {
        let mut numbers = vec![usize::MAX; whole.members.len()];
        let mut count = 0;
        for (i, alpha) in whole.members.iter().enumerate() {
            if numbers[i] == usize::MAX {
                let coset =
                    part.members.iter().filter_map(|beta| whole.members.get_index_of(&self.compose(*alpha, *beta)));
                coset.for_each(|j| numbers[j] = count);
                count += 1;
            }
        }
        numbers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For n = 3, 4 and 5 every automorphism of Sₙ is inner, so those that fix a member form its centraliser.
    #[test]
    fn the_automorphisms_of_a_symmetric_group_are_inner() {
        for n in 3..6 {
            let group = Automorphisms::of(Table::symmetric(n));
            let table = &group.table;
            for g in 0..4 {
                let centraliser = (0..table.len()).filter(|h| table.product(g, *h) == table.product(*h, g));
                assert_eq!(group.fixing(g).members.len(), centraliser.count());
            }
        }
    }
}
