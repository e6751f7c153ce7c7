//! The one printer of formulas, fields, groups and maps, in text and in LaTeX.
//!
//! Each method gives a part of a sentence. In LaTeX that has its own dollar signs, and needs `amsmath` and `amssymb`.

use crate::algebra::{Formula, Ring as _};
use crate::curves::kinds::Kind;
use crate::questions::{Condition, GroupName, Map, Quotient, ROOTS, Roots, ShortMap};
use crate::reading::{Curve, Element, Field};

/// In LaTeX a formula up to this length gets built-up fractions. A longer one must be able to break across lines.
const LONGEST_UNBROKEN: usize = 50;
/// In text, a map or a field that is longer than this is left to the JSON.
const LONGEST_TEXT: usize = 2000;
/// From this length of the image of y on, that of Y = 2y + h is given in its place.
const LONG_IMAGE: usize = 48;

/// Writes what lies in one field and its extensions. The generator keeps the name that the user gave it.
#[derive(Clone)]
pub struct Pen {
    is_latex: bool,
    field: Field,
    /// Whether the field of definition is this one, so that its z is the generator.
    pub(super) z_is_generator: bool,
    /// Those of a family, which no renaming touches.
    pub(super) parameters: Vec<String>,
}

impl Pen {
    pub fn new(is_latex: bool, field: &Field) -> Self {
        Self { is_latex, field: field.clone(), z_is_generator: false, parameters: Vec::new() }
    }

    pub(super) fn either<T>(&self, text: T, latex: T) -> T {
        if self.is_latex { latex } else { text }
    }

    fn generator(&self) -> &str {
        Some(self.field.given_generator_name()).filter(|name| !["x", "y", "Y"].contains(name)).unwrap_or("a")
    }

    /// The letter for one of hyperaut's own: the generator a, the roots r1 to r3, and z, w, v, t and u.
    fn letter<'a>(&'a self, name: &'a str) -> &'a str {
        let generator = self.generator();
        let is_free = |letter: &&str| *letter != generator && !(*letter == "s" && ["t", "u"].contains(&generator));
        match ROOTS.iter().position(|root| *root == name) {
            _ if self.parameters.iter().any(|own| own == name) => name,
            _ if name == self.field.generator_name() || name == "z" && self.z_is_generator => generator,
            Some(number) => {
                ["r", "s", "w", "v"].into_iter().filter(is_free).nth(number).expect("there are three roots at most")
            }
            None if name == generator => "s",
            None => name,
        }
    }

    /// It has no dollar signs.
    fn bare(&self, formula: Formula) -> String {
        let formula = formula.renamed(&|name| Some(self.letter(name).to_owned()));
        self.as_it_is(&formula.simplified(&self.field.arithmetic().characteristic()))
    }

    fn as_it_is(&self, formula: &Formula) -> String {
        match formula.to_string() {
            text if !self.is_latex => text,
            text if text.len() > LONGEST_UNBROKEN => formula.inline_latex(),
            _ => formula.latex(),
        }
    }

    pub(super) fn dollars(&self, bare: &str) -> String {
        let size = if bare.contains("\\frac") { "\\displaystyle " } else { "" };
        if self.is_latex { format!("${size}{bare}$") } else { bare.to_owned() }
    }

    /// A formula whose names and integers are not those of the field.
    pub(super) fn verbatim(&self, formula: &Formula) -> String {
        self.dollars(&self.as_it_is(formula))
    }

    pub(super) fn math(&self, formula: Formula) -> String {
        self.dollars(&self.bare(formula))
    }

    pub(super) fn equation(&self, sides: impl IntoIterator<Item = Formula>) -> String {
        self.dollars(&Vec::from_iter(sides.into_iter().map(|side| self.bare(side))).join(" = "))
    }

    /// `(x, y)`, or `[0, 1, 1]`.
    fn bracketed(&self, [open, close]: [char; 2], members: impl IntoIterator<Item = Formula>) -> String {
        let members = Vec::from_iter(members.into_iter().map(|member| self.bare(member)));
        match members.join(", ") {
            list if self.is_latex && list.len() > 3 * LONGEST_UNBROKEN => {
                format!("{open}{}{close}", members.join(", \\allowbreak "))
            }
            list if list.contains("\\frac") => format!("\\left{open}{list}\\right{close}"),
            list => format!("{open}{list}{close}"),
        }
    }

    pub(super) fn list(&self, brackets: [char; 2], members: impl IntoIterator<Item = Formula>) -> String {
        self.dollars(&self.bracketed(brackets, members))
    }

    /// Words that are not known when this is written. In LaTeX anything but printable ASCII is spelt as `U+…`.
    pub(super) fn words(&self, text: &str) -> String {
        if self.is_latex { escaped(text) } else { text.to_owned() }
    }

    pub(super) fn abridged(&self, text: String) -> String {
        if self.is_latex || text.len() <= LONGEST_TEXT {
            text
        } else {
            format!("({} characters; see --json)", text.len())
        }
    }

    pub fn element(&self, element: &Element) -> String {
        self.math(element.formula())
    }

    pub fn curve(&self, curve: &Curve) -> String {
        self.equation(curve.formulas())
    }

    /// The prime field, or a finite field of this degree over it.
    fn of_degree(&self, degree: u128) -> String {
        let p = self.field.characteristic();
        match (self.field.is_finite(), degree) {
            (false, _) => self.either("Q", "\\mathbb{Q}").into(),
            (true, 1) => self.either(format!("GF({p})"), format!("\\mathbb{{F}}_{{{p}}}")),
            (true, _) => self.either(format!("GF({p}^{degree})"), format!("\\mathbb{{F}}_{{{p}^{{{degree}}}}}")),
        }
    }

    /// The curve's field with these roots adjoined, as in `Q(zeta3, 2^(1/6))`.
    pub(super) fn with_roots(&self, roots: impl IntoIterator<Item = Formula>) -> String {
        let generator = (self.field.degree() > 1).then(|| Formula::symbol(self.field.generator_name()));
        let roots = Vec::from_iter(generator.into_iter().chain(roots));
        let adjoined = if roots.is_empty() { String::new() } else { self.bracketed(['(', ')'], roots) };
        self.dollars(&(self.of_degree(1) + &adjoined))
    }

    /// `GF(7^2)`, `Q` or `Q(a)`: the curve's field, or its finite extension of this degree.
    pub(super) fn short_name(&self, degree: u64) -> String {
        let degree = self.field.degree() as u128 * u128::from(degree);
        if self.field.is_finite() { self.dollars(&self.of_degree(degree)) } else { self.with_roots([]) }
    }

    /// `GF(7)`, `GF(7^2) = GF(7)[a]/(a^2 + 1)` or `Q(i) = Q[a]/(a^2 + 1)`: the curve's field or an extension.
    pub fn field(&self, field: &Field) -> String {
        let prime = self.of_degree(1);
        if field.degree() == 1 {
            return self.dollars(&prime);
        }
        let [letter, modulus] = [Formula::symbol(field.generator_name()), field.modulus_in(field.generator_name())];
        if field.usual_name().is_some_and(|name| name.to_string() == self.letter(field.generator_name())) {
            return self.with_roots([]);
        }
        let usual = field.usual_name().map(|name| format!("{prime}({}) = ", self.as_it_is(&name)));
        let name =
            if field.is_finite() { self.of_degree(field.degree() as u128) + " = " } else { usual.unwrap_or_default() };
        self.abridged(self.dollars(&format!("{name}{prime}[{}]/({})", self.bare(letter), self.bare(modulus))))
    }

    /// The field of some maps, with the image there of the generator of the curve's.
    pub(super) fn field_of_maps(&self, field: &Field, generator_image: Option<Element>) -> String {
        let image = generator_image.map(|image| self.abridged(self.equation([Formula::symbol("a"), image.formula()])));
        self.field(field) + &image.map(|image| format!(", where {image}")).unwrap_or_default()
    }

    pub(super) fn kind(&self, kind: Kind) -> String {
        self.dollars(&self.either(kind.to_string(), kind.name().latex()))
    }

    pub(super) fn name(&self, group: &GroupName) -> String {
        self.dollars(self.either(&group.structure, &group.latex))
    }

    /// `D6 = SmallGroup(12, 4)`, or the name and the order.
    pub fn group(&self, group: &GroupName) -> String {
        let Some([order, number]) = group.small_group_id else {
            return format!("{}, of order {}", self.name(group), group.order);
        };
        let [name, function] = self.either([&group.structure, "SmallGroup"], [&group.latex, "\\mathrm{SmallGroup}"]);
        self.dollars(&format!("{name} = {function}({order}, {number})"))
    }

    /// For a crowded table: `D6 (12, 4)`.
    pub(super) fn short_group(&self, group: &GroupName) -> String {
        group
            .small_group_id
            .map_or_else(|| self.group(group), |[order, number]| format!("{} ({order}, {number})", self.name(group)))
    }

    /// `, where r^3 = 5, s^2 = 5`, or `, for one r with r^2 = 2`; nothing if there are no roots.
    pub(super) fn clauses(&self, roots: &Roots) -> String {
        let first = self.math(Formula::symbol(roots.first_letter()));
        let said = |condition| match condition {
            Condition::Equation(sides) => self.abridged(self.equation(sides)),
            Condition::RootOfUnity(order) => format!("{first} is a primitive root of unity of order {order}"),
        };
        roots.clauses(&Vec::from_iter(roots.conditions().into_iter().map(said)), &first, ", ")
    }

    /// `(x, y) -> (-x, y)`, with this letter for y. One image alone has no brackets.
    pub(super) fn arrow(&self, y: &str, images: &[Formula]) -> String {
        let target =
            if let [only] = images { self.bare(only.clone()) } else { self.bracketed(['(', ')'], images.to_vec()) };
        self.abridged(self.dollars(&format!("(x, {y}) {} {target}", self.either("->", "\\mapsto"))))
    }

    /// From the images of x, y and Y.
    fn shorter_arrow(&self, [x, y, completed]: [Formula; 3]) -> String {
        let length = y.to_string().len();
        let can_complete = self.field.arithmetic().small_characteristic() != 2;
        match can_complete && length >= LONG_IMAGE && completed.to_string().len() < length {
            true => self.arrow("Y", &[x, completed]),
            false => self.arrow("y", &[x, y]),
        }
    }

    pub(super) fn map(&self, map: &Map) -> String {
        self.shorter_arrow(map.shortest_images())
    }

    /// `after` stands between the map and the equations of its roots.
    pub(super) fn short_map(&self, map: &ShortMap, after: &str) -> String {
        self.shorter_arrow(map.images()) + after + &self.clauses(map.roots())
    }

    /// The lines of some maps between these curves, and what Y means if it occurs.
    pub(super) fn maps(&self, lines: impl IntoIterator<Item = String>, curves: [&Curve; 2]) -> Vec<String> {
        let mut lines = Vec::from_iter(lines);
        if lines.iter().any(|line| line.contains("(x, Y)")) {
            let [source, target] = curves.map(|curve| {
                let twice_y = Formula::integer(2).times(Formula::symbol("y"));
                self.equation([Formula::symbol("Y"), Formula::sum([twice_y, curve.h().formula()])])
            });
            lines.push(if source == target { format!("with {source}") } else { format!("from {source} to {target}") });
        }
        lines
    }

    /// A map by itself, always in y.
    pub fn lone_map(&self, map: &Map) -> String {
        self.arrow("y", &map.shortest_images()[..2])
    }

    /// The same for a short map.
    pub fn lone_short_map(&self, map: &ShortMap) -> String {
        self.arrow("y", &map.images()[..2]) + &self.clauses(map.roots())
    }

    /// The equation of a quotient, with that of its root.
    pub fn quotient(&self, quotient: &Quotient) -> String {
        self.equation(quotient.equation_formulas()) + &self.clauses(quotient.roots())
    }
}

/// Any text, for a paragraph of LaTeX.
pub(super) fn escaped(text: &str) -> String {
    let escaped = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || " .,;-()/:+='".contains(c) => c.to_string(),
        '!'..='~' => format!("{{\\ttfamily\\char{}}}", u32::from(c)),
        _ => format!("U+{:04X}", u32::from(c)),
    };
    text.chars().map(escaped).collect()
}
