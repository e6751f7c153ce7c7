//! Quadratic forms over GF(2), and the 2-groups that they give.
//!
//! In characteristic 2 the translations of a curve are a vector space V, and the square of a lift of v is
//! 1 or the hyperelliptic involution. That is a quadratic form Q on V, whose polar form is the commutator.
//! It determines the lifted group (Gorenstein, *Finite Groups*, section 5.5).

use super::name::Name;

/// A form is a sum of planes, on which the polar form is not degenerate, and of its radical.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SquareForm {
    pub planes: u32,
    pub class: Class,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    /// Q is zero on the radical, and its Arf invariant is 0.
    Plus,
    /// Q is zero on the radical, and its Arf invariant is 1.
    Minus,
    /// Q is not zero on the radical.
    Odd,
}

impl SquareForm {
    pub const ZERO: Self = Self { planes: 0, class: Class::Plus };

    /// From Q on a basis, and the polar form on pairs of basis vectors. A vector is a set of bits.
    pub fn new(squares: &[bool], polar: &dyn Fn(usize, usize) -> bool) -> Self {
        let m = squares.len();
        let upper: Vec<u64> = (0..m)
            .map(|i| (i + 1..m).filter(|j| polar(i, *j)).map(|j| 1 << j).sum::<u64>() | u64::from(squares[i]) << i)
            .collect();
        let value =
            |v: u64| (0..m).filter(|i| v >> i & 1 == 1).map(|i| (upper[i] & v).count_ones()).sum::<u32>() % 2 == 1;
        let pairing = |v: u64, w: u64| value(v ^ w) ^ value(v) ^ value(w);
        let (mut vectors, mut planes, mut arf, mut is_odd): (Vec<u64>, _, _, _) =
            ((0..m).map(|i| 1 << i).collect(), 0, false, false);
        while let Some(v) = vectors.pop() {
            let Some(partner) = vectors.iter().position(|w| pairing(v, *w)) else {
                is_odd |= value(v);
                continue;
            };
            let w = vectors.swap_remove(partner);
            (planes, arf) = (planes + 1, arf ^ (value(v) && value(w)));
            vectors.iter_mut().for_each(|x| *x ^= (v * u64::from(pairing(*x, w))) ^ (w * u64::from(pairing(*x, v))));
        }
        let class = match (is_odd, arf) {
            (true, _) => Class::Odd,
            (_, true) => Class::Minus,
            _ => Class::Plus,
        };
        Self { planes, class }
    }

    /// The least dimension that has this form.
    pub fn rank(self) -> u32 {
        2 * self.planes + u32::from(self.class == Class::Odd)
    }

    /// Whether Q(v) = 0 for some v ≠ 0, in this dimension. Only C4 and Q8 have one involution.
    pub fn has_singular_vector(self, dimension: u32) -> bool {
        dimension > 0 && !matches!((dimension, self.planes, self.class), (1, 0, Class::Odd) | (2, 1, Class::Minus))
    }

    /// The lifted group, in this dimension.
    pub fn group(self, dimension: u32) -> Name {
        let (two, rest) = (Name::cyclic(2), dimension - self.rank());
        let extraspecial = |is_minus| match (self.planes, is_minus) {
            (1, false) => Name::Indexed("D", 4),
            (1, true) => Name::Indexed("Q", 8),
            (planes, _) => Name::Extraspecial { planes, is_minus },
        };
        let core = match (self.planes, self.class) {
            (0, Class::Odd) => Name::cyclic(4),
            (0, _) => return two.pow(dimension + 1),
            (_, Class::Odd) => Name::cyclic(4).central_product(extraspecial(false)),
            (_, class) => extraspecial(class == Class::Minus),
        };
        if rest == 0 { core } else { two.pow(rest).times(core) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_class_gives_the_number_of_zeros() {
        let mut rng = fastrand::Rng::with_seed(1);
        for m in (0..7usize).cycle().take(300) {
            let upper: Vec<Vec<bool>> = (0..m).map(|_| (0..m).map(|_| rng.bool()).collect()).collect();
            let form = SquareForm::new(&(0..m).map(|i| upper[i][i]).collect::<Vec<_>>(), &|i, j| upper[i][j]);
            let pairs = || (0..m).flat_map(|i| (i..m).map(move |j| (i, j)));
            let sign = |v: usize| {
                if pairs().filter(|(i, j)| upper[*i][*j] && v >> i & v >> j & 1 == 1).count() % 2 == 0 { 1 } else { -1 }
            };
            let expected = [1, -1, 0][form.class as usize] << (m as u32 - form.planes);
            assert_eq!((0..1 << m).map(sign).sum::<i32>(), expected);
        }
    }
}
