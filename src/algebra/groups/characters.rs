//! Characters with values in the units modulo n.

use super::automorphisms::{Automorphism, AutomorphismSubgroup, Automorphisms};
use super::closure::closure;
use crate::algebra::integer::gcd;

impl Automorphisms {
    /// The homomorphisms from a subgroup to the units modulo n, by their values on its members. Values on the
    /// generators give one exactly when the pairs (generator, value) generate a group of the same order: its graph.
    pub fn characters(&self, part: &AutomorphismSubgroup, n: usize) -> Vec<Vec<usize>> {
        let units: Vec<_> = (1..n).filter(|u| gcd(*u, n) == 1).collect();
        let mut graphs: Vec<Vec<(Automorphism, usize)>> = vec![Vec::new()];
        let graph_of = |pairs: &[(Automorphism, usize)]| {
            closure((self.identity(), 1), pairs, |b, a| (self.compose(a.0, b.0), a.1 * b.1 % n))
        };
        let generators = self.enlarged(self.generated(Vec::new()), part.generators.iter().copied()).generators;
        for count in 1..=generators.len() {
            let order = self.generated(generators[..count].to_vec()).members.len();
            let own_order = self.generated(vec![generators[count - 1]]).members.len();
            let units: Vec<_> =
                units.iter().copied().filter(|u| (0..own_order).fold(1, |power, _| power * u % n) == 1).collect();
            let extended = graphs
                .iter()
                .flat_map(|pairs| units.iter().map(|u| [&pairs[..], &[(generators[count - 1], *u)]].concat()));
            graphs = extended.filter(|pairs| graph_of(pairs).len() == order).collect();
        }
        let values = |pairs: &Vec<_>| {
            let graph: std::collections::HashMap<_, _> = graph_of(pairs).into_iter().collect();
            part.members.iter().map(|alpha| graph[alpha]).collect()
        };
        graphs.iter().map(values).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::groups::Table;

    /// S4 has the one quotient C2, so it has a character for each square root of 1.
    #[test]
    fn characters_are_multiplicative_and_all_found() {
        let group = Automorphisms::of(Table::symmetric(4));
        let whole = group.fixing(group.table.identity);
        for n in [3, 7, 8, 24] {
            let characters = group.characters(&whole, n);
            assert_eq!(characters.len(), (1..n).filter(|u| u * u % n == 1).count());
            for (values, (i, alpha)) in characters.iter().zip(whole.members.iter().enumerate().skip(1)) {
                let product = |beta| whole.members.get_index_of(&group.compose(*alpha, beta)).unwrap();
                assert!(
                    whole
                        .members
                        .iter()
                        .zip(values)
                        .all(|(beta, value)| values[product(*beta)] == values[i] * value % n)
                );
            }
        }
    }
}
