//! Few generators of a group or of a field.

/// Drops each generator, from the last to the first, if the others that are left still `suffice`.
pub fn without_redundant<T: Clone>(mut generators: Vec<T>, suffice: impl Fn(&[T]) -> bool) -> Vec<T> {
    for i in (0..generators.len()).rev() {
        let others = [&generators[..i], &generators[i + 1..]].concat();
        if suffice(&others) {
            generators = others;
        }
    }
    generators
}

/// Candidates that generate a group of this order, none of them redundant. Earlier ones are preferred.
/// `order_of` gives the order of the group that a list generates.
pub fn few_generators<T: Clone>(
    candidates: impl IntoIterator<Item = T>,
    order: usize,
    order_of: impl Fn(&[T]) -> usize,
) -> Vec<T> {
    let (mut generators, mut candidates) = (Vec::new(), candidates.into_iter());
    let mut reached = order_of(&[]);
    while reached < order
        && let Some(candidate) = candidates.next()
    {
        generators.push(candidate);
        match order_of(&generators) {
            larger if larger > reached => reached = larger,
            _ => drop(generators.pop()),
        }
    }
    without_redundant(generators, |others| order_of(others) == reached)
}
