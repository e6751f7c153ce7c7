//! Scripts from the templates. Only numbers and names that this crate made go into them.

use std::io::Write;
use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use dashu_int::ops::BitTest;
use minijinja::{Environment, UndefinedBehavior, Value, context};

use super::coefficients::ScriptField;
use crate::algebra::multivariate::{MPoly, System};
use crate::algebra::{AnyField, Field, FiniteField, Gf, NumberField, Ring as _};
use crate::error::{Error, Result};

/// Singular takes prime fields below this.
const PRIME_BOUND: usize = 1 << 31;
/// It takes `minpoly`, and factors polynomials, in characteristics below this.
const MINPOLY_BOUND: usize = 1 << 29;

static TEMPLATES: LazyLock<std::result::Result<Environment<'static>, minijinja::Error>> = LazyLock::new(|| {
    let mut templates = Environment::new();
    templates.set_undefined_behavior(UndefinedBehavior::Strict);
    templates.add_template("batch.sing", include_str!("../../templates/batch.sing"))?;
    templates.add_template("system.sing", include_str!("../../templates/system.sing"))?;
    templates.add_template("eliminants.sing", include_str!("../../templates/eliminants.sing"))?;
    templates.add_template("loci.sing", include_str!("../../templates/loci.sing"))?;
    Ok(templates)
});

/// Refuses a field that Singular cannot make.
pub fn takes_characteristic(k: &Gf) -> Result<()> {
    if k.small_characteristic() < PRIME_BOUND {
        return Ok(());
    }
    Err(Error::backend(format!(
        "Singular takes characteristics below 2^31, and this one has {} bits",
        k.characteristic().bit_len()
    )))
}

/// Systems, as one script.
pub struct Batch {
    pub script: String,
    pub(super) coefficients: ScriptField,
    /// The variables of each system.
    pub(super) variables: Vec<Vec<String>>,
}

impl Batch {
    pub fn new(title: &str, systems: &[System<Gf>], k: &Gf) -> Result<Self> {
        takes_characteristic(k)?;
        let terms = systems.iter().flat_map(|system| &system.equations).flat_map(MPoly::terms);
        let mut batch = Self {
            script: String::new(),
            coefficients: ScriptField::new(terms.map(|(_, c)| c), k),
            variables: systems.iter().map(|system| system.variables.clone()).collect(),
        };
        batch.script = batch.render(title, systems)?;
        Ok(batch)
    }

    /// A polynomial over the tower, as the script would have it.
    pub fn print(&self, f: &MPoly<Gf>, variables: &[String]) -> String {
        f.map::<Gf>(|c| self.coefficients.to_script(c)).formula(variables, "a", &self.coefficients.field).to_string()
    }

    fn render(&self, title: &str, systems: &[System<Gf>]) -> Result<String> {
        let k = &self.coefficients.field;
        let p = k.small_characteristic();
        let ring = match k.degree() {
            1 => "prime",
            _ if p < MINPOLY_BOUND => "extension",
            _ => "quotient",
        };
        let print = |system: &System<Gf>| system.equations.iter().map(|f| self.print(f, &system.variables)).collect();
        let systems = systems.iter().map(|system| system_values(system, print(system))).collect();
        render(title, Ring { kind: ring, p, modulus: k.modulus().formula("a", "", k).to_string() }, systems)
    }
}

/// For the templates, without denominators.
fn integral_systems(systems: &[System<AnyField>], k: &AnyField) -> Value {
    let print = |own: &System<AnyField>| own.equations.iter().map(|f| integral(f, &own.variables, k)).collect();
    systems.iter().map(|system| system_values(system, print(system))).collect()
}

fn integral(f: &MPoly<AnyField>, variables: &[String], k: &AnyField) -> String {
    if f.is_zero() { f.clone() } else { f.primitive(k) }.formula(variables, "a", k).to_string()
}

fn modulus(k: &AnyField) -> String {
    k.primitive(&k.modulus()).formula("a", "", k).to_string()
}

/// A script for systems over Q in u and t. For each it prints the polynomial of the t at which there are more solutions.
pub fn eliminating_script(title: &str, systems: &[System<AnyField>], k: &AnyField) -> Result<String> {
    rendered("eliminants.sing", context! { title => title, systems => integral_systems(systems, k) })
}

/// A script for systems in s, u and some parameters. It prints the primes at which `form`, of this degree in s, has a repeated root
/// or its denominator vanishes; and outside those, primes such that no system has more solutions elsewhere.
pub fn decomposing_script(
    systems: &[System<AnyField>],
    [form, denominator]: [&MPoly<AnyField>; 2],
    degree: usize,
    k: &AnyField,
) -> Result<String> {
    let (variables, p) = (&systems[0].variables, k.characteristic());
    if p >= MINPOLY_BOUND.into() {
        return Err(Error::backend(
            "two or more parameters need Singular, which factors only in characteristics below 2^29",
        ));
    }
    let [form, denominator] = [form, denominator].map(|f| integral(f, variables, k));
    let (p, parameters, modulus, systems) =
        (p.to_string(), variables[2..].join(", "), modulus(k), integral_systems(systems, k));
    rendered(
        "loci.sing",
        context! { p, parameters, count => variables.len() - 2, modulus, form, denominator, degree, systems },
    )
}

/// A script in characteristic 0. It prints the number of solutions of each system.
pub fn counting_script(title: &str, systems: &[System<NumberField>], k: &NumberField) -> Result<String> {
    let (k, systems) =
        (&AnyField::Number(k.clone()), Vec::from_iter(systems.iter().map(|own| own.map(|c| c.clone().into()))));
    let ring = Ring { kind: if k.degree() == 1 { "prime" } else { "extension" }, p: 0, modulus: modulus(k) };
    render(title, ring, integral_systems(&systems, k))
}

struct Ring {
    kind: &'static str,
    p: usize,
    modulus: String,
}

fn system_values<K: Field>(system: &System<K>, equations: Vec<String>) -> Value {
    context! {
        label => system.label.clone(),
        variables => system.variables.join(", "),
        count => system.variables.len(),
        equations => equations.join(",\n  "),
    }
}

fn render(title: &str, Ring { kind, p, modulus }: Ring, systems: Value) -> Result<String> {
    let values =
        context! { title => title, p => p, counts => p == 0, ring => kind, modulus => modulus, systems => systems };
    rendered("batch.sing", values)
}

fn rendered(template: &str, values: Value) -> Result<String> {
    let failed = |fault: &minijinja::Error| Error::check(format!("a Singular script cannot be rendered: {fault}"));
    let script =
        TEMPLATES.as_ref().map_err(failed)?.get_template(template).and_then(|template| template.render(values));
    Ok(script.map_err(|fault| failed(&fault))? + "\n")
}

/// Writes the script under the next free number, so that no file is overwritten.
pub fn save_script(folder: &Path, script: &str) -> Result<()> {
    static NEXT: AtomicUsize = AtomicUsize::new(1);
    let save = || {
        std::fs::create_dir_all(folder)?;
        loop {
            let path = folder.join(format!("{:04}.sing", NEXT.fetch_add(1, Ordering::Relaxed)));
            match std::fs::File::create_new(path) {
                Err(fault) if fault.kind() == std::io::ErrorKind::AlreadyExists => {}
                file => return file?.write_all(script.as_bytes()),
            }
        }
    };
    save()
        .map_err(|fault: std::io::Error| Error::input(format!("cannot save a script in {}: {fault}", folder.display())))
}
