//! Speed and memory, measured side by side: `cargo bench --bench speed [-- SECTION...]`.
//! It needs PARI/GP, Singular and GNU time, and prints the tables of `docs/performance.md`.

mod genus;
mod groebner;
mod measure;
mod other_fields;
mod screening;

const SECTIONS: [(&str, fn()); 10] = [
    ("screen", screening::random_curves),
    ("extra", screening::curves_with_extra_automorphisms),
    ("stream", screening::workers_and_memory),
    ("growth", genus::growth),
    ("hard", genus::hard_curves),
    ("rationals", other_fields::rationals),
    ("binary", other_fields::binary),
    ("groebner", groebner::corpus),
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
