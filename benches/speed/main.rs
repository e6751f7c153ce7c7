//! Speed and memory, measured side by side: `cargo bench --bench speed [-- SECTION...]`.
//! It needs PARI/GP, Singular and GNU time, and prints the tables of `docs/performance.md`.

mod genus;
mod groebner;
mod loci;
mod measure;
mod models;
mod moduli;
mod other_fields;
mod screening;

const SECTIONS: [(&str, fn()); 17] = [
    ("screen", screening::random_curves),
    ("characteristics", screening::characteristics),
    ("extra", screening::curves_with_extra_automorphisms),
    ("stream", screening::workers_and_memory),
    ("enumerate", moduli::enumeration),
    ("classify", moduli::classes),
    ("rationals", other_fields::rationals),
    ("igusa", moduli::igusa),
    ("models", models::models),
    ("quotients", other_fields::quotients),
    ("loci", loci::loci),
    ("binary", other_fields::binary),
    ("groebner", groebner::corpus),
    ("pool", groebner::pool),
    ("automatic", groebner::automatic_stream),
    ("crossover", groebner::crossover),
    ("plot", genus::plot),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    // `cargo test --all-targets` runs this program too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            section();
        }
    }
}
