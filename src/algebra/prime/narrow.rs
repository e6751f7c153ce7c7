//! Products of polynomials whose coefficients fit half a word, with vector instructions where the processor has them.

/// sums += a·b.
pub fn add_product(sums: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    #[cfg(target_arch = "x86_64")]
    if long.len() >= 8 && is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has the feature.
        return unsafe { add_rows_with_avx2(sums, short, long) };
    }
    add_rows(sums, short, long);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_rows_with_avx2(sums: &mut [u64], short: &[u64], long: &[u64]) {
    add_rows(sums, short, long);
}

/// For factors below 2³². Told so, the compiler multiplies several pairs at once.
#[inline(always)]
pub fn narrow_product(a: u64, b: u64) -> u64 {
    (a & 0xffff_ffff) * (b & 0xffff_ffff)
}

#[inline(always)]
fn add_rows(sums: &mut [u64], short: &[u64], long: &[u64]) {
    for (i, c) in short.iter().enumerate().filter(|(_, c)| **c != 0) {
        for (sum, v) in sums[i..].iter_mut().zip(long) {
            *sum = sum.wrapping_add(narrow_product(*c, *v));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_paths_give_the_product() {
        let (a, b): (Vec<u64>, Vec<u64>) = ((1..=20).collect(), (100..137).collect());
        let expected: Vec<u64> =
            (0..56).map(|n| (0..=n).filter_map(|i| Some(a.get(i)? * b.get(n - i)?)).sum()).collect();
        for multiply in [add_product, add_rows] {
            let mut sums = vec![0; 56];
            multiply(&mut sums, &a, &b);
            assert_eq!(sums, expected);
        }
    }
}
