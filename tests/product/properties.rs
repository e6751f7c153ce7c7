//! Identities that hold for every curve, through the library. The cases are seeded.

use hyperaut::{AutomorphismGroup, Backend, Curve, Field, Group, Map, Point, Solver};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const FIELDS: [&str; 8] = ["3", "5", "7", "9", "11", "13", "25", "31"];

fn direct() -> Solver {
    Solver::new().backend(Backend::Direct)
}

/// A field and the terms (c, i) of a polynomial in x^step, so that groups are often large.
#[derive(Clone, Debug)]
struct Sparse {
    field: Field,
    terms: Vec<(String, usize)>,
}

impl Sparse {
    /// F(ax + b, cx + d).
    fn moved(&self, [a, b, c, d]: [u8; 4]) -> String {
        let degree = self.terms.last().unwrap().1.next_multiple_of(2);
        let terms = self
            .terms
            .iter()
            .map(|(coefficient, i)| format!("({coefficient})*({a}*x + {b})^{i}*({c}*x + {d})^{}", degree - i));
        terms.collect::<Vec<_>>().join(" + ")
    }

    fn curve(&self) -> hyperaut::Result<Curve> {
        Curve::new(&self.field, &self.moved([1, 0, 0, 1]))
    }
}

fn sparse_curves() -> impl Strategy<Value = Sparse> {
    let shape =
        (prop::sample::select(&FIELDS[..]), 1..=6usize, 0..=1usize, 5..=12usize, prop::array::uniform13(0..31u8));
    let build = |(size, step, offset, degree, values): (&str, usize, usize, usize, [u8; 13])| {
        let field = Field::new(size).unwrap();
        let element =
            |value: u8| if field.degree() > 1 { format!("{value} + {}*a", value / 8) } else { value.to_string() };
        let mut terms: Vec<_> = (offset..=degree).step_by(step).map(|i| (element(values[i]), i)).collect();
        terms.last_mut().unwrap().0 = "2".into();
        Sparse { field, terms }
    };
    shape.prop_map(build).prop_filter("not a curve", |sparse| sparse.curve().is_ok())
}

fn summary(whole: &AutomorphismGroup) -> impl PartialEq + std::fmt::Debug + use<> {
    let names = |group: &Group| (group.order(), group.reduced(), group.structure(), group.small_group_id());
    (names(whole.geometric()), names(whole.rational()), whole.types(), whole.definition_degree().unwrap())
}

/// Every pair and every value at infinity, on the curve or not.
fn candidate_points(field: &Field) -> Vec<Point> {
    let p: usize = field.characteristic().parse().unwrap();
    let text = |i: usize| if field.degree() > 1 { format!("{} + {}*a", i % p, i / p) } else { i.to_string() };
    let elements: Vec<_> = (0..p.pow(field.degree() as u32)).map(|i| field.element(&text(i)).unwrap()).collect();
    let affine = elements.iter().flat_map(|x| elements.iter().map(|y| Point::Affine(x.clone(), y.clone())));
    affine.chain(elements.iter().cloned().map(Point::Infinity)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_global_rejects: 10_000, ..ProptestConfig::with_cases(150) })]

    #[test]
    fn a_change_of_coordinates_changes_no_group(sparse in sparse_curves(), matrix in prop::array::uniform4(0..31u8)) {
        let (curve, moved) = (sparse.curve().unwrap(), Curve::new(&sparse.field, &sparse.moved(matrix)));
        prop_assume!(moved.is_ok());
        let moved = moved.unwrap();
        let native = Solver::new().backend(Backend::Native).automorphisms(&moved).unwrap();
        prop_assert_eq!(summary(&direct().automorphisms(&curve).unwrap()), summary(&native));
        prop_assert!(direct().isomorphism(&curve, &moved).unwrap().is_rational());
    }

    #[test]
    fn groups_grow_with_the_field_until_the_field_of_definition(sparse in sparse_curves()) {
        let whole = direct().automorphisms(&sparse.curve().unwrap()).unwrap();
        let (order, full) = (whole.geometric().order(), whole.definition_degree().unwrap() as u64);
        for degree in 1..=2 * full {
            let over = whole.over(degree).unwrap().order();
            prop_assert!(order.is_multiple_of(over) && over.is_multiple_of(whole.rational().order()));
            prop_assert_eq!(over == order, degree % full == 0);
        }
    }

    #[test]
    fn a_group_over_an_extension_is_the_rational_group_there(sparse in sparse_curves(), degree in 2..5u64) {
        prop_assume!(sparse.field.degree() == 1);
        let larger = Sparse { field: Field::new(&format!("{}^{degree}", sparse.field.characteristic())).unwrap(), ..sparse.clone() };
        let [small, large] = [sparse, larger].map(|each| direct().automorphisms(&each.curve().unwrap()).unwrap());
        prop_assert_eq!(small.over(degree).unwrap().structure(), large.rational().structure());
    }

    #[test]
    fn maps_carry_the_points_of_a_model_with_h_to_its_points(sparse in sparse_curves(), h in prop::array::uniform3(0..31u8)) {
        let h = format!("({}*x^3 + {}*x + {})", h[0], h[1], h[2]);
        let curve = Curve::new(&sparse.field, &format!("y^2 + {h}*y = {} - {h}^2/4", sparse.moved([1, 0, 0, 1]))).unwrap();
        let whole = direct().automorphisms(&curve).unwrap();
        let generators = whole.rational().generators();
        let points: Vec<_> = candidate_points(&sparse.field).into_iter().filter(|point| generators[0].apply(point).is_ok()).collect();
        let [f, h] = curve.polynomials();
        for point in &points {
            if let Point::Affine(x, y) = point {
                let value = sparse.field.element(&format!("({y})^2 + ({h})*({y}) - ({f})").replace('x', &format!("({x})"))).unwrap();
                prop_assert_eq!(value.to_string(), "0");
            }
            for (first, second) in generators.iter().zip(generators.iter().rev()) {
                let image = first.apply(point).unwrap();
                prop_assert!(points.contains(&image));
                prop_assert_eq!(&first.inverse().apply(&image).unwrap(), point);
                prop_assert_eq!(second.compose(first).unwrap().apply(point).unwrap(), second.apply(&image).unwrap());
            }
            let outer = &whole.geometric().generators()[0];
            let direct_image = outer.compose(&generators[0]).unwrap().apply(point).unwrap();
            prop_assert_eq!(direct_image, outer.apply(&generators[0].apply(point).unwrap()).unwrap());
        }
    }

    #[test]
    fn twists_differ_over_the_field_and_agree_over_the_closure(sparse in sparse_curves()) {
        let curve = sparse.curve().unwrap();
        let twists = direct().automorphisms(&curve).unwrap().twists().unwrap();
        prop_assert!(direct().isomorphism(&curve, &twists[0].curve).unwrap().is_rational());
        for (i, twist) in twists.iter().enumerate() {
            prop_assert_eq!(direct().automorphisms(&twist.curve).unwrap().rational().order(), twist.order);
            for other in &twists[..i] {
                let relation = direct().isomorphism(&twist.curve, &other.curve).unwrap();
                prop_assert!(relation.is_geometric() && !relation.is_rational());
            }
        }
    }

    #[test]
    fn a_printed_curve_reads_back(sparse in sparse_curves(), h in 0..5u8) {
        let curve = Curve::new(&sparse.field, &format!("y^2 + {h}*x*y = {} - ({h}*x)^2/4", sparse.moved([1, 0, 0, 1]))).unwrap();
        let [f, h] = curve.polynomials();
        for text in [curve.to_string(), format!("[{f}, {h}]"), format!("{curve:?}"), curve.to_string().replace('*', "").replace('^', "**")] {
            prop_assert_eq!(Curve::new(&sparse.field, &text).unwrap().polynomials(), curve.polynomials());
        }
    }

    #[test]
    fn stray_text_is_an_error_and_never_a_panic(text in r"([-+*/^=,;()\[\]{}$ ]|[xyaz²é]|[0-9]{1,3}|Mod|GF|\\frac|R!|over|:=){0,24}") {
        if let Ok(curve) = Curve::new(&Field::new("9").unwrap(), &text) {
            prop_assert!(curve.genus() >= 2);
        }
    }
}

#[test]
fn the_elements_are_a_group_with_the_stated_orders() {
    let whole = direct().automorphisms(&Curve::new(&Field::new("7").unwrap(), "x^5 + x^3 + x").unwrap()).unwrap();
    let elements = whole.geometric().elements().unwrap();
    assert_eq!(elements.len(), 24);
    for map in &elements {
        let powers = std::iter::successors(Some(map.clone()), |power: &Map| Some(power.compose(map).unwrap()));
        assert_eq!(powers.take(24).position(|power| power == elements[0]).map(|i| i as u64 + 1), map.order());
        assert!(elements.iter().all(|other| elements.contains(&other.compose(map).unwrap())));
        assert_eq!(elements.iter().filter(|other| *other == map).count(), 1);
    }
}

#[test]
fn singular_can_be_called_from_inside_a_runtime() {
    let curve = Curve::new(&Field::new("7").unwrap(), "x^5 + x^3 + x").unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    assert_eq!(runtime.block_on(async { Solver::new().backend(Backend::Singular).order(&curve) }).unwrap(), 24);
}
