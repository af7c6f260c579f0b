//! The toolbar and the full screen.

use super::*;

/// A row of the screen that crosses the buttons above their labels.
const BUTTON_ROW: usize = HEIGHT - 53;
const PIXEL_BUTTON: usize = 5;
const RESOLUTION_BUTTON: usize = 9;

/// The middle of each button, from the left.
fn buttons(desktop: &Desktop) -> Vec<usize> {
    let screenshot = desktop.screenshot();
    let mut x = 0;
    let row = screenshot.row(BUTTON_ROW);
    let runs = row.chunk_by(|a, b| a == b).map(|run| {
        x += run.len();
        (run[0], x - run.len() / 2)
    });
    runs.filter(|(colour, _)| *colour != row[0]).map(|(_, middle)| middle).collect()
}

fn wait_for_size(desktop: &Desktop, what: &str, holds: impl Fn(&str) -> bool) {
    eventually(what, || {
        let geometry = desktop.xdotool(&format!("getwindowgeometry {}", desktop.window));
        holds(geometry.rsplit(' ').next()?).then_some(())
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn clicks_step_by_pixel_and_choose_a_resolution() {
    let desktop = showing_a_level_line();
    let buttons = buttons(&desktop);
    // The lowest entry is the coarsest.
    let x = buttons[RESOLUTION_BUTTON];
    desktop.xdotool(&format!("mousemove {x} {BUTTON_ROW} click 1 mousemove {x} {} click 1", BUTTON_ROW - 30));
    desktop.wait_until("the pixels are twice as large", |screenshot| matches!(extent(screenshot, RASTER).1, 34..40));
    desktop.xdotool(&format!("mousemove {} {BUTTON_ROW} click 1", buttons[PIXEL_BUTTON]));
    desktop.wait_until("only one pixel is drawn", |screenshot| {
        extent(screenshot, RASTER) == (0, 0) && (1000..38 * 38).contains(&screenshot.find(RASTER, is_marked).len())
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn f11_fills_the_screen_and_returns() {
    let desktop = showing_a_level_line();
    desktop.resize(800, 500);
    desktop.xdotool("key F11");
    desktop.wait_until("the picture fills the screen", is_level);
    desktop.xdotool("key F11");
    wait_for_size(&desktop, "the window is back", |size| size == "800x500");
}

#[test]
#[ignore = "needs Xvfb"]
fn escape_leaves_the_full_screen_before_it_quits() {
    let desktop = Desktop::launch(Folder::with_source(LEVEL), "a.df --fullscreen", |_| {});
    let full = format!("{WIDTH}x{HEIGHT}");
    wait_for_size(&desktop, "the window fills the screen", |size| size == full);
    desktop.wait_until("both panes are lit", is_level);
    desktop.xdotool("key Escape");
    wait_for_size(&desktop, "the window is smaller", |size| size.contains('x') && size != full);
    assert_eq!(desktop.quit(), Some(0));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_param_is_typed_and_an_example_replaces_the_file() {
    let source = "RASTER 32 32\nPARAM turn = 0\nTRANSLATE 512 512; ROTATE turn; LINE -300 0 300 0\n";
    let desktop = Desktop::open(Folder::with_source(source), "a.df");
    desktop.wait_until("both panes are lit", is_level);
    desktop.xdotool("key k 9 0 Return Escape");
    desktop.wait_until("the line has turned", is_upright);
    desktop.xdotool("key e Down Return");
    eventually("the first example opens", || {
        (desktop.xdotool(&format!("getwindowname {}", desktop.window)) == "hello – randscan").then_some(())
    });
    desktop.wait_until("it is drawn", |screenshot| matches!(extent(screenshot, VECTOR), (400.., 400..)));
}
