//! `glue MODULE FOLDER`. As a member of the workspace it has the version of `wasm-bindgen` that the module was built with.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: glue MODULE FOLDER".into());
    };
    let mut glue = wasm_bindgen_cli_support::Bindgen::new();
    glue.remove_name_section(true).remove_producers_section(true);
    Ok(glue.input_path(module).out_name("hyperaut").web(true)?.typescript(true).generate(folder)?)
}
