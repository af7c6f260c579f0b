//! The real window, with real key and pointer events. These need the packages that `.ci/run` installs:
//! `cargo test -- --ignored --skip wine`.

mod controls;
mod depths;
pub mod desktop;
mod keyboard;
mod platforms;
mod reloading;
mod streams;
mod visibility;

use std::fs;
use std::ops::Range;

use self::desktop::{Desktop, HEIGHT, Screenshot, WIDTH, eventually};
use crate::harness::Folder;

/// Columns that lie inside each pane.
const VECTOR: Range<usize> = 30..600;
const RASTER: Range<usize> = 680..1230;
const LEVEL: &str = "RASTER 32 32\nLINE 200 512 800 512\n";
const UPRIGHT: &str = "RASTER 32 32\nLINE 512 200 512 800\n";

fn is_lit([red, green, _]: [u8; 3]) -> bool {
    green > 150 && green > red.saturating_add(40)
}

fn is_marked([red, green, blue]: [u8; 3]) -> bool {
    red > 200 && green > 150 && blue < 130
}

fn is_error([red, green, _]: [u8; 3]) -> bool {
    red > 200 && green < 140
}

/// The width and height of what is lit in a pane.
fn extent(screenshot: &Screenshot, pane: Range<usize>) -> (usize, usize) {
    let (xs, ys): (Vec<usize>, Vec<usize>) = screenshot.find(pane, is_lit).into_iter().unzip();
    let reach =
        |values: Vec<usize>| values.iter().max().zip(values.iter().min()).map_or(0, |(high, low)| high - low + 1);
    (reach(xs), reach(ys))
}

fn is_level(screenshot: &Screenshot) -> bool {
    [VECTOR, RASTER].into_iter().all(|pane| matches!(extent(screenshot, pane), (300..400, 1..30)))
}

fn is_upright(screenshot: &Screenshot) -> bool {
    [VECTOR, RASTER].into_iter().all(|pane| matches!(extent(screenshot, pane), (1..30, 300..400)))
}

fn showing_a_level_line() -> Desktop {
    let desktop = Desktop::open(Folder::with_source(LEVEL), "a.df");
    desktop.wait_until("both panes are lit", is_level);
    desktop
}

#[test]
#[ignore = "needs Xvfb"]
fn it_opens_survives_any_size_and_ends_with_escape() {
    let desktop = showing_a_level_line();
    assert_eq!(desktop.xdotool(&format!("getwindowname {}", desktop.window)), "a.df – randscan");
    desktop.resize(1, 1);
    desktop.wait_until("the window has shrunk", |screenshot| extent(screenshot, VECTOR) == (0, 0));
    desktop.resize(WIDTH, HEIGHT);
    desktop.wait_until("both panes are lit again", is_level);
    assert_eq!(desktop.quit(), Some(0));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_step_draws_one_more_command_and_marks_its_pixels() {
    let desktop = Desktop::open(Folder::with_source(format!("{LEVEL}LINE 512 200 512 800")), "a.df");
    desktop.wait_until("the cross is lit", |screenshot| matches!(extent(screenshot, RASTER), (300.., 300..)));
    let rows_marked = |screenshot: &Screenshot| {
        let marked = screenshot.find(RASTER, is_marked);
        marked.first().zip(marked.last()).map_or(0, |(first, last)| last.1 - first.1 + 1)
    };
    desktop.xdotool("key period");
    desktop.wait_until("only the level line shows", |screenshot| {
        (1..30).contains(&rows_marked(screenshot)) && extent(screenshot, RASTER).1 < 30
    });
    desktop.xdotool("key period");
    desktop.wait_until("the upright line is marked", |screenshot| rows_marked(screenshot) > 300);
}

#[test]
#[ignore = "needs Xvfb"]
fn zoom_grows_the_pixels_and_leaves_the_beam_sharp() {
    let desktop = showing_a_level_line();
    desktop.xdotool("mousemove 320 348 click --repeat 4 --delay 20 4");
    desktop.wait_until("it has zoomed", |screenshot| {
        matches!([VECTOR, RASTER].map(|pane| extent(screenshot, pane)), [(550.., 1..6), (540.., 40..)])
    });
    desktop.xdotool("key 0");
    desktop.wait_until("it shows the whole screen", is_level);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_save_reloads_and_a_broken_one_shows_over_the_last_picture() {
    let desktop = showing_a_level_line();
    desktop.folder.write("a.df", UPRIGHT);
    desktop.wait_until("the save shows", is_upright);
    for (broken, fixed, shows) in
        [("LIEN 1 1", LEVEL, is_level as fn(&Screenshot) -> bool), ("WHILE 1; END", UPRIGHT, is_upright)]
    {
        desktop.folder.write("a.df", broken);
        let screenshot = desktop.wait_until("the error shows", |screenshot| screenshot.has(is_error));
        assert_ne!(extent(&screenshot, VECTOR), (0, 0));
        // As editors do that replace the file.
        desktop.folder.write("a.df~", fixed);
        fs::rename(desktop.folder.path("a.df~"), desktop.folder.path("a.df")).unwrap();
        desktop.wait_until("the repair shows", |screenshot| shows(screenshot) && !screenshot.has(is_error));
    }
    assert_eq!(desktop.quit(), Some(0));
}

#[test]
#[ignore = "needs Xvfb"]
fn the_arrow_keys_move_the_bat() {
    let desktop = Desktop::open(Folder::new(), "example:pong --phosphor P39");
    let middle_of_bat = |screenshot: &Screenshot| {
        let lit = screenshot.find(38..56, |pixel| is_lit(pixel) && pixel[1] > 215);
        lit.get(lit.len() / 2).map(|(_, y)| *y)
    };
    desktop.wait_until("the bat is in the middle", |screenshot| matches!(middle_of_bat(screenshot), Some(316..392)));
    desktop.xdotool("keydown Up");
    desktop.wait_until("the bat is at the top", |screenshot| matches!(middle_of_bat(screenshot), Some(..172)));
    desktop.xdotool("keyup Up keydown Down");
    desktop.wait_until("the bat is at the bottom", |screenshot| matches!(middle_of_bat(screenshot), Some(529..)));
}

#[test]
#[ignore = "needs Xvfb"]
fn saving_a_picture_never_overwrites() {
    let desktop = showing_a_level_line();
    desktop.folder.write("a-1.png", "the user's own");
    desktop.xdotool("key s");
    let saved = eventually("the picture is saved", || {
        randscan::Image::from_png(&fs::read(desktop.folder.path("a-2.png")).ok()?).ok()
    });
    assert_eq!((saved.width() as usize, saved.height() as usize), (WIDTH, HEIGHT));
    assert_eq!(desktop.folder.text("a-1.png"), "the user's own");
}
