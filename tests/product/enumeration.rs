//! All curves of a genus, against the published counts (OEIS A363840 and A363843, and Burnside's lemma).

use hyperaut::{Enumeration, ErrorKind, Field};

use crate::support::*;

#[test]
fn the_counts_are_the_published_ones() {
    let counts = [
        (2, &[(2, 20), (3, 69), (5, 285), (7, 749), (13, 4589), (31, 60613)][..]),
        (3, &[(2, 76), (3, 526), (5, 6508), (7, 34228), (11, 324_562)]),
        (4, &[(2, 264), (3, 4463), (5, 156_883)]),
        (5, &[(2, 1070), (3, 39730)]),
        (6, &[(2, 4134)]),
    ];
    for (genus, q, count) in
        counts.iter().flat_map(|(genus, list)| list.iter().map(move |(q, count)| (genus, q, count)))
    {
        let run = hyperaut(&format!("enumerate --plain --field {q} --genus {genus}"), &[]).success();
        assert_eq!(run.stdout.lines().count(), *count, "genus {genus} over GF({q})");
    }
}

#[test]
fn no_two_rows_are_isomorphic_and_each_has_its_order() {
    for (q, genus) in [(2, 2), (4, 2), (8, 2), (9, 2), (11, 2), (2, 3), (3, 3), (4, 3), (2, 5)] {
        let rows = hyperaut(&format!("enumerate --field {q} --genus {genus}"), &[]).success().rows();
        assert_eq!(answers("classify", &rows).last().unwrap()["class"], rows.len(), "genus {genus} over GF({q})");
        for (row, screening) in rows.iter().zip(answers("screen", &rows)) {
            assert_eq!(row["order"], screening["rational_order"].as_u64().unwrap_or(2), "{row}");
        }
    }
}

#[test]
fn the_order_is_fixed_and_the_shards_make_up_the_whole() {
    for options in ["--field 17 --genus 2", "--field 16 --genus 2"] {
        let rows = |more: &str| hyperaut(&format!("enumerate {options} {more}"), &[]).success().stdout;
        let (whole, shards) = (rows("--jobs 1"), [1, 2, 3].map(|i| rows(&format!("--shard {i}/3"))));
        assert!(whole == rows("--jobs 5") && shards.iter().all(|shard| !shard.is_empty()));
        let [mut whole, mut merged] =
            [&whole, &shards.concat()].map(|text| text.lines().map(String::from).collect::<Vec<_>>());
        whole.sort();
        merged.sort();
        assert!(whole == merged);
    }
}

#[test]
fn a_list_with_a_part_missing_fails_the_mass_formula() {
    let mut enumeration = Enumeration::new(&Field::new("13").unwrap(), 2).unwrap();
    assert!(enumeration.by_ref().skip(1).flat_map(|part| part.classes()).count() > 0);
    assert_eq!(enumeration.check_mass().unwrap_err().kind(), ErrorKind::Check);
}

#[test]
fn what_cannot_end_is_refused() {
    for options in ["--field 2^61-1 --genus 2", "--field 2 --genus 10000", "--field 101 --genus 6"] {
        hyperaut(&format!("enumerate {options}"), &[]).assert_fails(2, "more than a lifetime");
    }
    hyperaut("enumerate --genus 2", &[]).assert_fails(2, "infinitely many");
    assert_eq!(hyperaut("enumerate --field 1009 --genus 2 --timeout 0.05", &[]).status, Some(3));
}
