//! X11 screens that do not have 24 bits a pixel.

use super::desktop::{Process, eventually, start_server};
use crate::harness::Folder;

#[test]
#[ignore = "needs Xvfb"]
fn the_window_opens_with_16_or_30_bits_a_pixel() {
    let reds: [(u8, &[u8]); 2] = [(16, &0xf800_u16.to_le_bytes()), (30, &0x3ff0_0000_u32.to_le_bytes())];
    for (depth, red) in reds {
        let folder = Folder::with_source("SCREEN 4 4; COLOR red; FILL solid; RECT -1 -1 4 4");
        let (_server, display) = start_server(&folder, depth);
        let _window = Process(folder.command("a.df --brightness 9").env("DISPLAY", display).spawn().unwrap());
        // The bits above a pixel's depth mean nothing.
        let is_red = |pixel: &&[u8]| {
            pixel[..red.len() - 1] == red[..red.len() - 1] && pixel[red.len() - 1] & 0x3f == red[red.len() - 1] & 0x3f
        };
        let count = || folder.read("Xvfb_screen0").rchunks_exact(red.len()).filter(is_red).count();
        eventually("the raster pane is red", || (count() > 100_000).then_some(()));
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn with_8_bits_a_pixel_the_message_names_the_cause() {
    let folder = Folder::new();
    let (_server, display) = start_server(&folder, 8);
    let output = folder.command("example:hello").env("DISPLAY", display).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("set the screen's colour depth to 24 bits"));
}
