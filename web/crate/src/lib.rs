//! Exports `randscan::web` to JavaScript. The logic, and the meaning of each function, are there.

use randscan::web;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// The worker defines it.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(done: u32, total: u32);
}

#[wasm_bindgen]
pub struct Project(web::Project);

#[wasm_bindgen]
impl Project {
    #[wasm_bindgen(constructor)]
    pub fn new(main: String) -> Self {
        Self(web::Project::new(main))
    }

    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.add(name, bytes);
    }

    pub fn ask(&self, question: &str) -> Result<String, String> {
        web::ask(question, &self.0)
    }

    pub fn render(&self, options: &str, settings: &str) -> Result<Vec<u8>, String> {
        web::render(&self.0, options, settings)
    }

    pub fn gif(&self, options: &str, settings: &str, seconds: f64) -> Result<Vec<u8>, String> {
        web::gif(&self.0, options, settings, seconds, report_progress)
    }
}

#[wasm_bindgen(js_name = editableText)]
pub fn editable_text(name: &str, bytes: &[u8]) -> Option<String> {
    web::editable_text(name, bytes)
}

#[wasm_bindgen]
pub struct Display(web::Display);

#[wasm_bindgen]
impl Display {
    #[wasm_bindgen(constructor)]
    pub fn new(project: &Project, options: &str, host: &str) -> Result<Self, String> {
        web::Display::new(&project.0, options, host).map(Self)
    }

    #[wasm_bindgen(js_name = isLoaded)]
    pub fn is_loaded(&self) -> bool {
        self.0.is_loaded()
    }

    pub fn edit(&mut self, project: &Project, options: &str) -> Result<(), String> {
        self.0.edit(&project.0, options)
    }

    pub fn advance(&mut self, events: &str, milliseconds: f64, is_resumed: bool) -> Result<String, String> {
        self.0.advance(events, milliseconds, is_resumed)
    }

    /// An address in the module's memory, which saves a copy of each frame.
    pub fn pixels(&mut self, side: usize, start: usize, end: usize) -> *const [u8; 4] {
        self.0.pixels(side, start..end).as_ptr()
    }

    #[wasm_bindgen(js_name = takeSound)]
    pub fn take_sound(&mut self) -> Option<Vec<f64>> {
        self.0.take_sound()
    }

    pub fn png(&self) -> Result<Vec<u8>, String> {
        self.0.png()
    }

    pub fn svg(&mut self) -> Result<Vec<u8>, String> {
        self.0.svg()
    }

    pub fn compare(&mut self) -> Result<String, String> {
        self.0.compare()
    }

    #[wasm_bindgen(js_name = algorithmSheet)]
    pub fn algorithm_sheet(&mut self) -> Result<Vec<u8>, String> {
        self.0.algorithm_sheet(report_progress)
    }
}
