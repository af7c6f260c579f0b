//! The window under Wayland and under Wine, each inside the test's own X server, and on screens with a scale.

use std::process::{Command, Stdio};

use super::desktop::{Desktop, HEIGHT, Process, Screenshot, WIDTH, eventually};
use super::{LEVEL, RASTER, UPRIGHT, is_error, is_level, is_lit, is_marked, is_upright};
use crate::harness::Folder;

fn steps_reloads_and_quits(desktop: Desktop, file: &str) {
    desktop.wait_until("both panes are lit", is_level);
    desktop.folder.write(file, UPRIGHT);
    desktop.wait_until("the save shows", is_upright);
    desktop.xdotool("key period");
    desktop.wait_until("the line is marked", |screenshot: &Screenshot| screenshot.find(RASTER, is_marked).len() > 300);
    assert_eq!(desktop.quit(), Some(0));
}

/// At a larger scale the window would not fit, so it takes nine tenths of the screen's height.
#[track_caller]
fn assert_fits_the_screen(desktop: &Desktop) {
    let (width, height) = desktop.window_size();
    let expected = (HEIGHT * 9 / 10 * 1600 / 780, HEIGHT * 9 / 10);
    assert!(width.abs_diff(expected.0) <= 2 && height.abs_diff(expected.1) <= 2, "{width}×{height}");
}

#[test]
#[ignore = "needs Xvfb"]
fn at_any_scale_it_fits_the_screen() {
    for scale in ["1", "1.25", "1.5"] {
        assert_fits_the_screen(&Desktop::launch(Folder::with_source(LEVEL), "a.df", |command| {
            command.env("WINIT_X11_SCALE_FACTOR", scale);
        }));
    }
}

#[test]
#[ignore = "needs Xvfb and Weston"]
fn it_works_under_wayland() {
    let folder = Folder::with_source(LEVEL);
    let runtime = folder.path("");
    let mut desktop = Desktop::launch_until("--class Weston", folder, "", |command| {
        *command = Command::new("weston");
        // The kiosk shell gives the window the whole screen.
        command.args(["--backend=x11-backend.so", "--shell=kiosk-shell.so", "--use-pixman", "--no-config"]);
        command.args(["--socket=wayland", &format!("--width={WIDTH}"), &format!("--height={HEIGHT}")]);
        command.env("XDG_RUNTIME_DIR", &runtime).stdout(Stdio::null()).stderr(Stdio::null());
    });
    eventually("Weston listens", || runtime.join("wayland").exists().then_some(()));
    let mut command = desktop.folder.command("a.df");
    let randscan = command.env("XDG_RUNTIME_DIR", &runtime).env("WAYLAND_DISPLAY", "wayland").spawn().unwrap();
    let _weston = std::mem::replace(&mut desktop.randscan, Process(randscan));
    desktop.wait_until("both panes are lit", is_level);
    // The first Esc asks to leave the full screen, which a kiosk refuses. The next one must still quit.
    desktop.xdotool("key Escape");
    steps_reloads_and_quits(desktop, "a.df");
}

/// `.ci/platforms` sets Wine up, and runs these.
mod wine {
    use super::*;

    /// Starts the program as Explorer does for a dropped file: with its whole path, from another folder.
    fn drop_on_program(folder: Folder, file: &str, dots_per_inch: u32, launcher: &[&str]) -> Desktop {
        let run =
            |program: &str, words: &[&str]| Command::new(program).args(words).env_remove("DISPLAY").output().unwrap();
        let dpi = dots_per_inch.to_string();
        run(
            "wine",
            &["reg", "add", r"HKCU\Control Panel\Desktop", "/f", "/v", "LogPixels", "/t", "REG_DWORD", "/d", &dpi],
        );
        // Wine stays with the display that it started on, and reads the scale only then.
        run("wineserver", &["--wait"]);
        let path = format!("Z:{}", folder.path(file).display()).replace('/', "\\");
        Desktop::launch_until("--name –.randscan", folder, "", |command| {
            *command = Command::new("wine");
            let program = std::env::var_os("WINDOWS_BINARY").expect("WINDOWS_BINARY names randscan.exe");
            command.args(launcher).arg(program).arg(path).current_dir("/").stderr(Stdio::null());
        })
    }

    /// One test, because they share one Wine.
    #[test]
    #[ignore = "needs Xvfb and Wine"]
    fn a_dropped_file_opens_at_any_scale() {
        const FILE: &str = "Мои файлы/a b.df";
        let with_file = |text: &[u8]| {
            let folder = Folder::new();
            folder.write(FILE, text);
            folder
        };
        for dots_per_inch in [120, 144] {
            let desktop = drop_on_program(with_file(LEVEL.as_bytes()), FILE, dots_per_inch, &[]);
            assert_fits_the_screen(&desktop);
            assert_eq!(desktop.quit(), Some(0));
        }
        let desktop = drop_on_program(with_file(LEVEL.as_bytes()), FILE, 96, &[]);
        // Wine undoes a resize that arrives while the program is still making its window.
        desktop.wait_until("the first picture shows", |screenshot| screenshot.has(is_lit));
        desktop.resize(WIDTH, HEIGHT);
        desktop.xdotool(&format!("windowmove {} 0 0", desktop.window));
        steps_reloads_and_quits(desktop, FILE);

        // The console would close at once, so the window shows the error.
        let desktop = drop_on_program(with_file(b"\x89PNG\r\n\x1a\n"), FILE, 96, &["start", "/wait", "/min", "/unix"]);
        desktop.wait_until("the error shows", |screenshot| screenshot.has(is_error));
        desktop.quit();
    }
}
