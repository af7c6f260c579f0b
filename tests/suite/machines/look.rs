//! `PRESET cabinet`, and the light of the real machines.

use randscan::Image;

use super::{bytes, run_on_words};
use crate::harness::{Folder, run_on};

/// The pixels down the middle of a picture.
fn column(image: &Image) -> Vec<[u8; 3]> {
    (0..image.height()).map(|y| image.pixel(image.width() / 2, y).unwrap()).collect()
}

fn peak(pixels: &[[u8; 3]]) -> [u8; 3] {
    *pixels.iter().max_by_key(|pixel| pixel.map(u32::from).iter().sum::<u32>()).unwrap()
}

fn across_line(attributes: &str) -> Vec<[u8; 3]> {
    let source = format!("SCREEN 600 40; {attributes}; LINE 0 20 599 20");
    column(&run_on(source, "render a.df --display vector --size 600 -o -").succeeds_quietly().image())
}

#[test]
fn a_very_bright_stroke_burns_towards_white_and_widens() {
    let [plain, usual, bright] = ["INTENSITY 4", "PRESET cabinet", "PRESET cabinet; INTENSITY 4"]
        .map(|setup| across_line(&format!("{setup}; COLOR red")));
    assert!(matches!(peak(&plain), [250..=255, 0, 0]) && matches!(peak(&usual), [200..=255, 0, 0]));
    assert!(matches!(peak(&bright), [250..=255, 180..=255, 180..=255]), "{:?}", peak(&bright));
    let width = |pixels: &[[u8; 3]]| pixels.iter().filter(|pixel| pixel[0] > 128).count();
    assert!(width(&bright) > width(&plain) && width(&bright) > width(&usual));
    assert!(matches!(
        peak(&across_line("PRESET cabinet; PHOSPHOR P1; INTENSITY 4")),
        [180..=255, 250..=255, 180..=255]
    ));
}

#[test]
fn pure_blue_is_readable_and_still_blue() {
    let blue = peak(&across_line("PRESET cabinet; COLOR blue"));
    assert!(matches!(blue, [0..100, 100..150, 220..=255]), "{blue:?}");
}

#[test]
fn a_shot_stands_out() {
    // A line of intensity 7 at y = 256, and a shot at y = 768: a dot of 256 ticks.
    let words = [0xA100, 0x0100, 0x9000, 0x7200, 0xA300, 0x0200, 0x7000, 0xF000, 0xB000];
    let picture = |options: &str| {
        run_on_words(&words, &format!("render a.bin --machine dvg --display vector --size 256 -o - {options}"))
            .succeeds_quietly()
            .image()
    };
    assert_eq!(picture(""), picture("--preset cabinet --phosphor P4"));
    let pixels = column(&picture(""));
    let (shot, line) = pixels.split_at(128);
    assert!(peak(shot) == [255; 3] && peak(line)[1] < 220, "{:?} {:?}", peak(shot), peak(line));
}

#[test]
fn the_vt11_blinks_and_sees_the_light_pen() {
    // LPLITE, then a line of intensity 3 across the centre, with pen interrupts and blinking.
    let folder = Folder::new();
    folder.write("a.bin", bytes(&[0o170200, 0o114000, 0, 512, 0o112770, 0o41777, 0, 0o172000]));
    let green = |events: &str, time: &str| {
        let command =
            format!("render a.bin --machine vt11 --phosphor P31 --input - --at {time} --display vector --size 64 -o -");
        let run = folder.pipe(&command, events).succeeds();
        assert!(!run.stderr.contains("no effect"), "{}", run.stderr);
        peak(&column(&run.image()))[1]
    };
    let [usual, hit, blinked] =
        [green("0 pen 100 100", "0.1"), green("0 pen 100 512", "0.1"), green("0 pen 100 100", "0.4")];
    assert!(blinked == 0 && 100 < usual && usual + 20 < hit, "{blinked} {usual} {hit}");
}

#[test]
fn tempest_s_colours_are_loaded_at_0x800() {
    let folder = Folder::new();
    // Colour 3, and a line across the centre.
    folder.write("a.bin", bytes(&[0x6803, 0x0000, 0x1F80, 0x0000, 0x8100, 0xE000])).write("green.bin", [0x07; 16]);
    folder.write("blue.txt", "0800: 0F 0F 0F 0B\n");
    let colour = |options: &str| {
        let run = folder.run(&format!("render a.bin --machine tempest --display vector --size 64 -o - {options}"));
        let pixel = peak(&column(&run.succeeds_quietly().image()));
        (0..3).max_by_key(|gun| pixel[*gun]).unwrap()
    };
    assert_eq!(["", "--load green.bin@0x800", "--load blue.txt"].map(colour), [0, 1, 2]);
}
