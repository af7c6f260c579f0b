//! The library, as another crate sees it.

use std::time::Duration;

use randscan::{
    Antialias, CircleAlgorithm, DisplayFile, Drawing, Error, Fill, Image, LineAlgorithm, Machine, Options, Phosphor,
    Style, Tube, View,
};

use crate::harness::Folder;

const SOURCE: &str = "SCREEN 24 24; PARAM x = 3\nLINE x 2 21 11\nCIRCLE 12 12 8\nPOINT PENX, 20 + TIME\n";

#[test]
fn each_option_does_what_the_command_s_does() {
    let usual = Options::new().size(96);
    let with = |change: fn(Options) -> Options| change(usual.clone());
    let cases = [
        ("--screen 40x30", with(|options| options.screen(40, 30))),
        ("--raster 12x8", with(|options| options.raster(12, 8))),
        ("--refresh 35", with(|options| options.refresh(35.0))),
        ("--phosphor P7", with(|options| options.phosphor(Phosphor::P7))),
        ("--persistence 5ms", with(|options| options.persistence(Duration::from_millis(5)))),
        ("--tube color", with(|options| options.tube(Tube::Color))),
        ("--machine dec338", with(|options| options.machine(Machine::Dec338))),
        ("--deflection 90000,0.3", with(|options| options.deflection(9e4, 0.3))),
        ("--deflection 90000", with(|options| options.deflection(9e4, 0.7))),
        ("--preset arcade", with(|options| options.preset(randscan::Preset::Arcade))),
        ("--preset radar --deflection off", with(|options| options.preset(randscan::Preset::Radar).deflection_off())),
        ("--line midpoint", with(|options| options.line(LineAlgorithm::Midpoint))),
        ("--circle sqrt", with(|options| options.circle(CircleAlgorithm::Sqrt))),
        ("--antialias wu", with(|options| options.antialias(Antialias::Wu))),
        ("--even-brightness", with(|options| options.even_brightness(true))),
        ("--depth 2", with(|options| options.depth(2))),
        ("--interlace", with(|options| options.interlace(true))),
        ("--fit", with(|options| options.fit(true))),
        ("--set x=9", with(|options| options.set("x", 9.0))),
        ("--input a.events", with(|options| options.input("0s pen 9 9"))),
        ("--shutter 2ms", with(|options| options.shutter(Duration::from_millis(2)))),
        ("--brightness 3", with(|options| options.brightness(3.0))),
        ("--glow 0", with(|options| options.glow(0.0))),
        ("--crt", with(|options| options.crt(true))),
    ];
    let picture = |options: &Options| options.parse(SOURCE)?.at(Duration::from_millis(50)).picture(View::Both);
    let folder = Folder::with_source(SOURCE);
    let plain = picture(&usual).unwrap();
    folder.write("a.events", "0s pen 9 9");
    for (arguments, options) in cases {
        let rendered = folder.run(&format!("render a.df --size 96 --at 50ms -o - {arguments}")).succeeds().image();
        assert_eq!(picture(&options).unwrap(), rendered, "{arguments}");
        assert_ne!(rendered, plain, "{arguments}");
    }
}

#[test]
fn text_is_what_the_command_prints() {
    let folder = Folder::with_source(SOURCE);
    let file = DisplayFile::open(folder.path("a.df")).unwrap().at(Duration::from_secs(2));
    assert_eq!(file.listing().unwrap(), folder.run("list a.df --at 2s").stdout);
    assert_eq!(file.frame_buffer().unwrap(), folder.run("render a.df --at 2s --format txt -o -").stdout);
}

#[test]
fn a_plot_s_pages_count_from_1() {
    let page = |number| Options::new().page(number).read("plot", b"IN;SP1;PD400,0;PG;PU0,0;PD0,400;PD9,9;")?.listing();
    assert_ne!(page(1).unwrap(), page(2).unwrap());
    assert!([0, 3].iter().all(|number| page(*number).unwrap_err().to_string().contains("there is no page")));
}

#[test]
fn a_value_out_of_range_is_an_error_that_gives_the_rule() {
    let new = Options::new;
    let cases = [
        (new().screen(0, 1), "each 1 or more"),
        (new().raster(u32::MAX, 1), "at most 16,384"),
        (new().refresh(f64::NAN), "a refresh rate must be"),
        (new().persistence(Duration::ZERO), "a persistence must be"),
        (new().shutter(Duration::MAX), "a shutter must be"),
        (new().deflection(f64::NAN, 0.7), "natural frequency"),
        (new().deflection(1e5, 0.0), "damping ratio"),
        (new().depth(25), "from 1 to 24"),
        (new().set("x", f64::INFINITY), "finite"),
        (new().size(0), "the size must be"),
        (new().brightness(-1.0), "brightness must be"),
        (new().glow(1e9), "glow must be"),
        (new().input("soon"), "<events>:1"),
    ];
    for (options, rule) in cases {
        for error in [options.parse(SOURCE).unwrap_err(), options.build(&Drawing::new()).unwrap_err()] {
            assert!(error.to_string().contains(rule), "{error}");
        }
    }
    let late = DisplayFile::parse(SOURCE).unwrap().at(Duration::MAX);
    assert!(late.listing().unwrap_err().to_string().contains("a time must be"));
    assert!(DisplayFile::open("absent.df").unwrap_err().to_string().contains("no such file"));
    assert!(Image::from_png(b"\x89PNG").is_err());
}

#[test]
fn a_drawing_is_the_same_as_its_text() {
    let text = "MOVE 2 3\nLINE 30 9\nLINE 1 60 9 40\nPOINT 5.5 7\nCIRCLE 32 32 20\nINTENSITY 0.5\nARC 32 32 12 30 200\n\
        ELLIPSE 30 20 16 6\nCOLOR 1 0.5 0\nSTYLE dashed\nCURVE 10 60 50 60 60 5\nWIDTH 3\nPOLYLINE 1 1 20 5 40 1\n\
        FILL hatch\nRECT 40 40 60 55\nPOLYGON 5 20 25 25 10 38\nTEXT 20 50 \"Hé\" 9";
    let mut drawing = Drawing::new();
    drawing.move_to(2, 3).line_to(30, 9).line(1, 60, 9, 40).point(5.5_f32, 7_u8).circle(32, 32, 20).intensity(0.5);
    drawing.arc(32, 32, 12, 30, 200).ellipse(30, 20, 16, 6).color(1, 0.5, 0).style(Style::Dashed);
    drawing.curve([(10, 60), (50, 60), (60, 5)]).width(3).polyline([(1, 1), (20, 5), (40, 1)]).fill(Fill::Hatch);
    drawing.rect(40, 40, 60, 55).polygon(vec![(5, 20), (25, 25), (10, 38)]).text(20, 50, "Hé", 9);
    let usual = Options::new().screen(64, 64).size(128);
    for options in [usual.clone().tube(Tube::Mono), usual.clone().fit(true), usual] {
        let built = options.build(&drawing).unwrap();
        let parsed = options.parse(text).unwrap();
        assert_eq!(built.listing().unwrap(), parsed.listing().unwrap());
        assert_eq!(built.picture(View::Both).unwrap(), parsed.picture(View::Both).unwrap());
    }
}

#[test]
fn a_drawing_s_fault_names_the_call() {
    type Call = fn(&mut Drawing) -> &mut Drawing;
    let cases: [(Call, &str); 9] = [
        (|drawing| drawing.circle(0, 0, -1), "a radius cannot be -1"),
        (|drawing| drawing.line_to(f64::NAN, 0), "LINE was given NaN"),
        (|drawing| drawing.text(0, 0, "a", f64::INFINITY), "TEXT was given inf"),
        (|drawing| drawing.point(1e13, 0), "larger than 1e12"),
        (|drawing| drawing.polygon([(0, 0), (1, 1)]), "too few points: 2"),
        (|drawing| drawing.polyline(Vec::<(f64, f64)>::new()), "too few points: 0"),
        (|drawing| drawing.intensity(5), "INTENSITY cannot be 5"),
        (|drawing| drawing.color(255, 0, 0), "divide by 255"),
        (|drawing| drawing.width(-1), "WIDTH cannot be -1"),
    ];
    for (call, message) in cases {
        let error = call(Drawing::new().move_to(1, 1)).build().unwrap_err().to_string();
        assert!(error.contains(message) && error.contains("<drawing>, call 2"), "{error}");
    }
    let warnings = Drawing::new().point(1, 1).point(5000, 1).build().unwrap().warnings().unwrap();
    assert!(warnings[0].contains("off the screen") && warnings[0].contains("call 2"), "{warnings:?}");
}

#[test]
fn everything_can_cross_threads() {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug + 'static>(value: T) -> T {
        std::thread::spawn(move || value).join().unwrap()
    }
    let file = shared(shared(Options::new().screen(2, 1)).build(&shared(Drawing::new().point(1, 0).clone())).unwrap());
    assert_eq!(shared(file.picture(View::FrameBuffer).unwrap()).to_rgb(), [0, 0, 0, 255, 255, 255]);
    let error: Error = shared(DisplayFile::parse("\n  LIEN").unwrap_err());
    assert_eq!(error.position(), Some((2, 3)));
}
