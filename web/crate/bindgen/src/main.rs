//! Writes the JavaScript, the types and the compressed module for a page: `randscan-bindgen MODULE.wasm FOLDER`.
//!
//! This is the one part of the `wasm-bindgen` command that the site needs, and it is much quicker to build.

use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use lzma_rust2::{CheckType, XzOptions, XzWriter};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: randscan-bindgen MODULE.wasm FOLDER".into()) };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("emulator").web(true)?.typescript(true).omit_default_module_path(true);
    bindgen.remove_name_section(true).remove_producers_section(true).generate(folder)?;

    // Many static hosts do not compress WebAssembly, and xz is over a quarter smaller than gzip.
    let mut options = XzOptions::with_preset(6);
    options.set_check_sum_type(CheckType::Crc32);
    // The code is not aligned to words, and it has long repeats.
    options.lzma_options.pb = 0;
    options.lzma_options.lc = 4;
    options.lzma_options.nice_len = 273;
    let mut writer = XzWriter::new(File::create(folder.join("emulator.bin"))?, options)?;
    writer.write_all(&fs::read(folder.join("emulator_bg.wasm"))?)?;
    writer.finish()?;
    Ok(())
}
