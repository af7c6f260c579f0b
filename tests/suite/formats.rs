//! Tektronix, HP-GL and SVG files as input.

use crate::harness::{Folder, run_on};

/// An L in each format: down the left side, and then half as far to the right.
pub const PLOTS: [(&str, &[u8]); 3] = [
    ("tek", b"\x1b\x0c\x1d4`$@$`$@$`,@\x1f"),
    ("hpgl", b"IN;SP1;PU0,2000;PD0,0,1000,0;PU;"),
    ("svg", br#"<svg xmlns="http://www.w3.org/2000/svg"><path d="M5 5v200h100" fill="none" stroke="black"/></svg>"#),
];

/// The lit pixels of a frame buffer as text, each as its column and its row from the top.
fn lit_pixels(text: &str) -> Vec<(usize, usize)> {
    text.lines().enumerate().flat_map(|(y, row)| row.match_indices('#').map(move |(x, _)| (x, y))).collect()
}

#[test]
fn hpgl_that_a_shell_has_saved_as_utf_16_is_read() {
    let plot = "IN;SP1;PU0,0;PD400,300,800,0;\r\n";
    let wide: Vec<u8> = format!("\u{feff}{plot}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let convert = |bytes: &[u8]| run_on(bytes, "convert a.df -o -").succeeds_quietly().stdout;
    assert_eq!(convert(&wide), convert(plot.as_bytes()));
}

#[test]
fn each_format_is_drawn_the_right_way_up_whatever_its_name() {
    for (format, bytes) in PLOTS {
        let folder = Folder::new();
        let text = folder.write("a.plt", bytes).run("render a.plt --format txt -o -").succeeds_quietly().stdout;
        assert!(folder.pipe("render - --format txt -o -", bytes).succeeds_quietly().stdout == text, "{format}");
        let pixels = lit_pixels(&text);
        let (left, top) = pixels[0];
        let (right, bottom) = pixels[pixels.len() - 1];
        assert!(pixels.iter().all(|(x, y)| *x == left || *y == bottom), "{format}");
        assert_eq!(pixels.len(), bottom - top + right - left + 1, "{format}");
        assert!((bottom - top).abs_diff(2 * (right - left)) <= 2 && right - left > 200, "{format}");
    }
}

#[test]
fn list_compare_check_and_test_take_each_format() {
    for (format, bytes) in PLOTS {
        let folder = Folder::new();
        let name = format!("a.{format}");
        folder.write(&name, bytes).run(&format!("check {name}")).succeeds();
        let listing = folder.run(&format!("list {name} --json")).succeeds_quietly().json();
        let commands = listing["commands"].as_array().unwrap();
        assert_eq!(commands.iter().map(|row| &row["command"]).collect::<Vec<_>>(), ["LINE"; 2], "{format}");
        assert!(commands.iter().all(|row| row["byte"].as_u64().is_some_and(|byte| byte < bytes.len() as u64)));
        assert_eq!(folder.run(&format!("compare {name} --json")).succeeds_quietly().json()["vector"]["commands"], 2);
        folder.run(&format!("test {name}")).exits(1);
        folder.run(&format!("test {name} --update")).succeeds();
        folder.run(&format!("test {name}")).succeeds();
    }
}

#[test]
fn a_tektronix_file_is_seen_being_drawn_and_then_stays() {
    // 960 bytes take a second at 9600 baud: here, 96 strokes down the screen.
    let stroke = |row: u8| [0x1d, 0x36 - row / 8, 0x7c - row % 8 * 4, b'!', b'@', 0x7c - row % 8 * 4, b'>', b'@', 0, 0];
    let file: Vec<u8> = (0..96).flat_map(stroke).collect();
    let lit = |options: &str| {
        let image = run_on(&file, &format!("render a.df --display vector --size 200 --glow 0 -o - {options}"));
        image.succeeds_quietly().image().to_rgb().chunks(3).filter(|pixel| pixel[1] > 128).count() as f64
    };
    let whole = lit("");
    assert!(whole > 5000.0 && (lit("--at 0.5s") / whole - 0.5).abs() < 0.1, "{whole} {}", lit("--at 0.5s"));
    assert!((lit("--at 60s") / whole - 1.0).abs() < 0.05);
}

#[test]
fn a_damaged_file_shows_what_it_can_and_gives_the_byte() {
    let svg = PLOTS[2].1.strip_suffix(b"</svg>").unwrap();
    let cases: [(&[u8], &str); 6] = [
        (b"\x1d4`$@$`$@$`,@4`", "the file seems truncated: the item at byte 13 is incomplete"),
        (b"\x1d4`$@$`$@\x02$`,@", "skipped 1 invalid sequence at byte 9"),
        (b"IN;PU0,2000;PD0,0,1000,0;LBno en", "the item at byte 25 is incomplete"),
        (b"IN;PU0,2000;PD0,0;#?;PD1000,0;", "skipped 1 invalid sequence at byte 18"),
        (&[svg, b"<path d=\"M0"].concat(), &format!("the item at byte {} is incomplete", svg.len())),
        (&[svg, b"</g></svg>"].concat(), &format!("the file is damaged at byte {}", svg.len())),
    ];
    for (bytes, warning) in cases {
        let run = run_on(bytes, "list a.df").succeeds().says(warning);
        assert!(run.stdout.matches("LINE").count() >= 2, "{}", bytes.escape_ascii());
    }
}

#[test]
fn what_is_skipped_is_named_once() {
    let run = run_on("IN;PD9,9;ZZ;QQ1;ZZ;", "list a.df").succeeds();
    let run = run.says("skipped 3 unsupported instructions (ZZ, QQ), the first at byte 9");
    assert_eq!(run.stderr.matches("warning").count(), 1);
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg"><foreignObject/><image href="a.png"/><circle r="5"/></svg>"#;
    run_on(svg, "list a.df").succeeds().says("skipped 2 elements (foreignObject, image), the first at byte 40");
}

#[test]
fn another_kind_of_file_is_told_what_it_seems_to_be() {
    let cases: [(&[u8], &str); 10] = [
        (b"%!PS-Adobe-3.0\n0 0 moveto", "a PostScript document"),
        (b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "a DXF drawing"),
        (b"(A square)\nG21\nG90\nG1 X5 Y0\n", "G-code"),
        (b"G04 A board*\n%FSLAX46Y46*%\n", "a Gerber file"),
        (b"\x1b%!0\x1bMN0\x1bLF!nx#D\x1bLGmx>Y", "a plot for a Tektronix 4100-series terminal"),
        (b"\x1bE\x1b*t75R\x1b*b2W\xff\0\x1bE", "a PCL print job with no HP-GL in it"),
        (b"<?xml version=\"1.0\"?>\n<kml/>", "XML or HTML"),
        (b"set term tek40xx\nplot sin(x)\n", "a gnuplot script"),
        (b"x,y\n1,2.5\n3,-4\n", "a table of numbers"),
        (b"#FIG 3.2\nLandscape\n", "an Xfig drawing"),
    ];
    for (bytes, kind) in cases {
        let run = Folder::new().write("a.txt", bytes).run("render a.txt -o a.png");
        let run = run.exits(1).says(&format!("this seems to be {kind}, not"));
        assert_eq!(run.stderr.matches("error").count(), 1);
    }
    // A guess never overrules a file that runs.
    run_on("#FIG 3\nLINE 5 5", "list a.df").succeeds_quietly();
}

#[test]
fn the_last_page_is_shown_unless_another_is_asked_for() {
    let files: [&[u8]; 2] = [b"IN;PD4,0;PG;PU0,0;PD8,0;PG;", b"\x1b\x0c\x1d ` @A\x1b\x0c\x1d@B\x1b\x0c"];
    for bytes in files {
        let last =
            run_on(bytes, "convert a.df -o -").succeeds().says("the file has 2 pages, and only the last one is shown");
        assert!(last.says("--page").stdout.ends_with("LINE 8 0\n"));
        assert!(run_on(bytes, "convert a.df -o - --page 1").succeeds_quietly().stdout.ends_with("LINE 4 0\n"));
        run_on(bytes, "list a.df --page 3").exits(1).says("there is no page 3: the file has 2 pages");
        run_on(bytes, "list a.df --page 0").exits(2);
    }
}

#[test]
fn a_grey_scale_picture_keeps_its_grades_on_the_storage_tube() {
    // Four squares of points, each half as bright as the next.
    for pitch in [1, 3] {
        let point = |x: u32, y: u32| {
            [0x5f + x / 60 * 8, 0x20 | y >> 5, 0x60 | y & 31, 0x20 | x >> 5, 0x40 | x & 31].map(|byte| byte as u8)
        };
        let points = (360..420).step_by(pitch).flat_map(|y| (0..240).step_by(pitch).flat_map(move |x| point(x, y)));
        let file: Vec<u8> = [0x1b, 0x1c].into_iter().chain(points).collect();
        let image = run_on(file, "render a.df --display vector --size 1024 --glow 0 -o -").succeeds_quietly().image();
        let green = [30, 90, 150, 210].map(|x| image.to_rgb()[(390 * 1024 + x) * 3 + 1]);
        assert!(green.windows(2).all(|pair| pair[1] > pair[0].saturating_add(20)) && green[3] > 180, "{green:?}");
    }
}

const TWO_TRIANGLES: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3\nf 1 3 4\n";

#[test]
fn a_model_as_a_display_file_has_each_edge_once() {
    let folder = Folder::with_source("TRANSLATE 200 200; SCALE 600; DRAW \"two.obj\"");
    folder.write("two.obj", TWO_TRIANGLES).run("convert a.df -o flat.df").succeeds_quietly();
    for display in ["vector", "raster"] {
        let picture = |name: &str| folder.run(&format!("render {name} --size 128 --display {display} -o -")).bytes;
        assert!(!picture("a.df").is_empty() && picture("a.df") == picture("flat.df"), "{display}");
    }
}

#[test]
fn a_model_may_start_with_any_number_of_normals() {
    let list = |model: &str| run_on(model, "list a.df").succeeds_quietly().stdout;
    assert_eq!(list(&("vn 0 0 1\n".repeat(10_000) + TWO_TRIANGLES)), list(TWO_TRIANGLES));
}

#[test]
fn free_form_curves_are_not_dropped_without_a_word() {
    let curve = "cstype bezier\ndeg 3\ncurv 0 1 1 2 3 4\nparm u 0 1\nend\n";
    run_on(format!("{}{curve}", "v 1 2 3\n".repeat(4)), "check a.df").exits(1).says("only free-form curves");
    run_on(format!("{TWO_TRIANGLES}{curve}"), "check a.df").succeeds().says("the first is on line 9");
}

#[test]
fn an_error_in_a_model_quotes_no_program() {
    let message = run_on(TWO_TRIANGLES, "check a.df --set speed=1e308 --at 10s").exits(1).stderr;
    assert!(message.contains("a.df") && !message.contains("ROTATEY") && !message.contains("model.obj"), "{message}");
}
