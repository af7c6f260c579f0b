//! The Inside panel.

use super::*;
use crate::base::diagnostic::Source;
use crate::machines::{WordAddress, Words};
use crate::model::setup::Machine;
use crate::viewer::inside::{InsideAction, Machinery, Reading};
use crate::viewer::request::Playback;

/// Its words: MOVE at 0, CALL at 3, MOVE at 5, CALL at 8, JUMP at A. The subroutine starts at C.
const CORNERS: &str =
    "SCREEN 40 30\nDEF corner\nRLINE 10 0\nRLINE 0 10\nEND\nMOVE 5 5\nCALL corner\nMOVE 25 15\nCALL corner\n";

/// Paused, after the first instruction.
fn inside(text: &str) -> HeadlessViewer {
    let mut window = open(text);
    window.press("i .");
    window
}

fn values(readings: &[Reading]) -> Vec<&str> {
    readings.iter().map(|reading| reading.value.as_str()).collect()
}

impl HeadlessViewer {
    fn machinery(&self) -> &Machinery {
        self.controller.output.inside.as_ref().unwrap().machinery.as_ref().unwrap()
    }

    fn counter(&self) -> String {
        self.machinery().registers[0].value.clone()
    }

    fn problem(&self) -> Option<&str> {
        self.controller.output.inside.as_ref().unwrap().problem.as_deref()
    }

    fn act(&mut self, action: InsideAction) -> &mut Self {
        self.send(InputEvent::Control(Control::Inside(action)));
        self
    }

    fn write(&mut self, address: u32, text: &str) -> &mut Self {
        self.act(InsideAction::Write { address, text: text.to_owned() })
    }

    fn selected_rows(&self) -> Vec<u32> {
        self.machinery().memory.rows.iter().filter(|row| row.is_selected).map(|row| row.start).collect()
    }

    fn is_pink_at(&self, x: f64, y: f64) -> bool {
        let at = self.to_pane_pixels(x, y).round();
        let [red, green, blue] = self.pane(Side::Vector).pixel(at.x as u32, at.y as u32).unwrap();
        red > green.saturating_add(50) && blue > green
    }

    fn click_stroke(&mut self, side: Side, x: f64, y: f64) -> &mut Self {
        self.point_at(side, x, y).send(InputEvent::ButtonDown { is_primary: true });
        self.send(InputEvent::ButtonUp);
        self
    }
}

const ORDER: [&str; 12] =
    ["0000", "0003", "000C", "000F", "0012", "0005", "0008", "000C", "000F", "0012", "000A", "0000"];

#[test]
fn the_counter_runs_slowly_through_the_memory_and_jumps_back() {
    let mut window = open(CORNERS);
    window.press("i ] ] ]");
    let mut seen: Vec<String> = (0..55).map(|_| (window.tick(), window.counter()).1).collect();
    seen.dedup();
    assert_eq!(seen[..ORDER.len()], ORDER);
    window.press("i");
    assert!(window.controller.output.inside.is_none() && window.controller.session.settings.speed == 1.0);
}

#[test]
fn it_steps_forwards_and_back_with_the_registers_and_the_stack() {
    let mut window = inside(CORNERS);
    for address in &ORDER[1..] {
        assert_eq!(window.press(".").counter(), *address);
    }
    for address in ORDER[7..11].iter().rev() {
        assert_eq!(window.press(",").counter(), *address);
    }
    let machinery = window.machinery();
    assert_eq!(values(&machinery.registers), ["000C", "35", "15", "on"]);
    assert_eq!((values(&machinery.stack), &*machinery.stack[0].name), (vec!["000A"], "after corner"));
    assert!(window.green_at(Side::Vector, 10.0, 5.0) > 150 && window.green_at(Side::Vector, 35.0, 20.0) < 120);
    assert!(window.engine.is_idle());
}

#[test]
fn a_word_its_line_and_its_stroke_select_each_other() {
    let mut window = inside(CORNERS);
    for side in [Side::Vector, Side::Raster] {
        window.press("home space").click_stroke(side, 35.0, 20.0);
        assert_eq!(window.machinery().place, "address 000F, called from 0008, line 4");
        assert_eq!((window.selected_rows(), window.highlighted_line()), (vec![0x8, 0xF], Some(4)));
        assert!(window.is_pink_at(35.0, 20.0) && !window.is_pink_at(15.0, 10.0));
        assert_eq!(window.controller.session.settings.playback, Playback::Paused);
    }

    window.act(InsideAction::SelectLine { file: "lesson.df".to_owned(), line: 7 });
    assert_eq!((window.counter(), window.selected_rows()), ("0003".to_owned(), vec![3]));
    assert!(window.is_pink_at(10.0, 5.0) && window.is_pink_at(15.0, 10.0) && !window.is_pink_at(35.0, 20.0));

    let panel = window.controller.session.layout.inside.unwrap();
    window.click_at(Area { y: panel.memory.y + 5 * panel.row_height, height: panel.row_height, ..panel.memory });
    assert_eq!((window.counter(), window.highlighted_line()), ("000C".to_owned(), Some(3)));
    assert!(window.is_pink_at(10.0, 5.0) && window.is_pink_at(30.0, 15.0) && !window.is_pink_at(15.0, 10.0));
}

#[test]
fn in_a_dump_a_stroke_selects_its_address_and_the_calls_that_led_there() {
    // LABS 412 512; JSRL 4; HALT. At 4: JSRL 6; RTSL. At 6: a lit vector of 200 to the right; RTSL.
    let mut words = Words::new(Machine::Dvg).unwrap();
    words.write(WordAddress(0), &[0xA200, 0x019C, 0xC004, 0xB000, 0xC006, 0xD000, 0x9000, 0xF0C8, 0xD000]).unwrap();
    let source = Source::without_text("game.bin").into();
    let scene = Scene::of_words(source, words, Default::default(), &SceneConfig::default());
    let middle = scene.setup.screen.to_vector() / 2.0;
    let mut window = HeadlessViewer::new(scene, SMALL_WINDOW);
    window.press("i").click_stroke(Side::Vector, middle.x, middle.y);
    assert_eq!(window.machinery().place, "address 0006, called from 0004, from 0002");
    assert_eq!((window.selected_rows(), values(&window.machinery().stack)), (vec![2, 4, 6], vec!["0005", "0003"]));
}

#[test]
fn the_segment_table_follows_the_counter() {
    let mut window = inside("SEGMENT \"a\"\nLINE 1 1 9 9\nEND\nSEGMENT \"b\"\nLINE 2 2 8 8\nEND\nVISIBLE \"a\" off");
    let table = window.press(".").machinery().segments.iter().map(|row| (&*row.name, row.is_visible, row.is_current));
    assert_eq!(Vec::from_iter(table), [("a", false, false), ("b", true, true)]);
}

#[test]
fn a_changed_word_changes_both_pictures_until_it_is_undone() {
    let mut window = inside(CORNERS);
    let lit =
        |window: &HeadlessViewer, y: f64| [Side::Vector, Side::Raster].map(|side| window.green_at(side, 10.0, y) > 150);
    for text in ["0012", "0x12", " +18 "] {
        window.write(2, text);
        assert_eq!((lit(&window, 18.0), lit(&window, 5.0)), ([true; 2], [false; 2]), "{text}");
    }
    assert_eq!(window.write(0xD, "-3").machinery().instruction, "RLINE -3 0");
    for text in ["", "12345", "ten", "+65536", "-32769"] {
        assert!(window.write(2, text).problem().unwrap().contains("is not a word"), "{text}");
    }
    assert_eq!(window.write(5, "00FF").problem(), Some("unknown opcode 00FF at address 0005"));
    assert_eq!(window.machinery().chosen_word.as_ref().unwrap().word, "00FF");
    window.write(0, "00FF").press(". , right space").wait(3);
    window.act(InsideAction::UndoWrites);
    assert_eq!((lit(&window, 5.0), window.problem()), ([true; 2], None));
}

#[test]
fn the_video_controller_reads_a_row_and_then_the_one_below() {
    for (interlace, next_row) in [(false, 2), (true, 1)] {
        let mut scene = scene("SCREEN 4 4\nRASTER 4 4\nPOINT 1 3").unwrap();
        scene.setup.scan.interlace = interlace;
        let mut window = HeadlessViewer::new(scene, SMALL_WINDOW);
        assert_eq!(values(&window.press("i right").machinery().video), ["13", "1", "3", "255"]);
        let expected = [4 * next_row, 0, next_row, 0].map(|number| number.to_string());
        assert_eq!(values(&window.press("right right right").machinery().video), expected);
    }
}

#[test]
fn the_signals_follow_the_beam() {
    let window = inside("SCREEN 100 100\nMOVE 20 50\nLINE 80 50");
    let [(_, x), (_, y), (_, switch)] = &window.machinery().signals.plots;
    let lit: Vec<u16> = switch.iter().filter(|corner| corner[1] > 0).map(|corner| corner[0]).collect();
    assert_eq!(lit.len(), 2);
    assert!(x.contains(&[lit[0], 200]) && x.contains(&[lit[1], 800]) && y.contains(&[lit[1], 500]), "{x:?} {y:?}");
}

#[test]
fn the_jump_back_leads_to_the_next_refresh_of_a_moving_picture() {
    let mut window = open("MOVE 10 + FRAME, 5\nRLINE 5 5");
    window.press("i home .");
    assert_eq!(window.machinery().instruction, "MOVE 10 5");
    assert_eq!(window.press(". . .").machinery().instruction, "MOVE 11 5");
    assert_eq!(window.press(", , ,").machinery().instruction, "MOVE 10 5");
}

#[test]
fn a_picture_that_does_not_fit_says_so_and_runs_on() {
    let mut window = open("SCREEN 40 30\nFOR i = 1 TO 12000\nMOVE i % 40, i % 29\nMOVE 0 0\nEND\nLINE 0 5 39 5");
    window.press("i").wait(2);
    assert!(window.problem().unwrap().ends_with("the memory has 65,536"));
    let time = window.controller.output.time;
    window.wait(2);
    assert!(window.controller.output.time > time);
}

#[test]
fn any_window_and_any_picture_can_show_it() {
    for text in ["", "SCREEN 40 30; TUBE storage; LINE FRAME 5 FRAME 25", "TEXT 9 9 \"a long row of letters\""] {
        let mut window = inside(text);
        for size in [Size::new(1, 1), Size::new(200, 90), Size::new(400, 700)] {
            window.send(InputEvent::Resized(size, 1.0));
            assert_eq!(window.press(", . . r t z left").frame().size(), size);
        }
        assert!(window.press("v").controller.output.inside.is_none());
    }
}
