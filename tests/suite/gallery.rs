//! The examples in `displayfiles/`.

use std::fs;

use randscan::assert_image_snapshot;

use crate::harness::{CAN_LACK_DISPLAY, Folder, entries, project_path, run};

fn names() -> Vec<String> {
    let files = entries(project_path("displayfiles")).into_iter();
    let files = files.filter(|path| path.extension().is_some_and(|extension| extension == "df"));
    files.map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned()).collect()
}

#[test]
fn each_is_built_in_and_listed_with_its_first_line() {
    let listing = run("examples").succeeds().stdout;
    let page = fs::read_to_string(project_path("docs/gallery.md")).unwrap();
    for name in names() {
        let text = fs::read_to_string(project_path(&format!("displayfiles/{name}.df"))).unwrap();
        assert_eq!(run(&format!("examples {name}")).succeeds_quietly().stdout, text);
        let summary = text.lines().next().unwrap().strip_prefix("# ").unwrap();
        assert!(listing.lines().any(|line| line.contains(&name) && line.ends_with(summary)), "{name}");
        assert!(
            page.contains(summary) && page.contains(&format!("(pictures/gallery-{name}.png)")),
            "{name} is not in the gallery"
        );
    }
}

#[test]
fn each_has_its_pictures_on_both_displays_and_no_warning() {
    for name in names() {
        let picture = |view| {
            let run = run(&format!("render example:{name} --at 1.5s --display {view} -o -"));
            if name == "flicker" { run.succeeds().says("the picture flickers") } else { run.succeeds_quietly() }.image()
        };
        assert_image_snapshot!(format!("{name}-vector"), picture("vector --size 256"));
        assert_image_snapshot!(format!("{name}-raster"), picture("framebuffer"));
    }
}

#[test]
fn the_interactive_ones_play_a_script() {
    let fire = (1..24).map(|shot| format!("{0}ms key space down\n{0}ms key space up\n", 250 * shot));
    let drag = |start: f64, from: &str, to: &str| {
        format!("{start} pen {from} down\n{} pen {to}\n{} pen up\n", start + 0.1, start + 0.2)
    };
    for (name, time, events) in [
        ("asteroids", "6s", fire.collect::<String>() + "0 key left down\n5.6 key up down"),
        (
            "sketchpad",
            "2s",
            [drag(0.1, "510 620", "400 800"), drag(0.5, "850 850", "695 305"), drag(1.0, "100 200", "200 900")]
                .concat()
                + "1.5 key backspace down",
        ),
        ("vortex", "6s", "0 key space down\n1 key right down\n5.6 key right up".to_owned()),
        ("life", "3s", drag(2.0, "800 200", "830 200")),
        ("model", "3s", "2s key h down".to_owned()),
        ("menu", "1s", "0.5 pen 92 630 down".to_owned()),
    ] {
        let command = format!("render example:{name} --input - --at {time} --display vector --size 384 -o -");
        assert_image_snapshot!(
            format!("{name}-played"),
            Folder::new().pipe(&command, events).succeeds_quietly().image()
        );
    }
}

#[test]
fn bresenham_in_the_language_gives_the_built_in_pixels() {
    let text = run("render example:my-bresenham --format txt -o -").succeeds_quietly().stdout;
    let rows: Vec<&str> = text.lines().collect();
    assert_eq!(rows[2..10], rows[10..18]);
    assert_eq!(text.matches('#').count(), 2 * 27);
}

#[test]
fn the_bytes_do_not_depend_on_the_number_of_threads() {
    let [one, four] = ["1", "4"].map(|threads| {
        let mut command = Folder::new().command("render example:radar --at 1s --size 300 -o -");
        command.current_dir(".").env("RAYON_NUM_THREADS", threads).output().unwrap().stdout
    });
    assert!(one.starts_with(b"\x89PNG") && one == four);
}

#[cfg(all(unix, not(target_os = "macos")))]
#[test]
fn with_no_display_the_demo_is_written_and_a_file_is_refused() {
    let folder = Folder::with_source("CIRCLE 512 512 300");
    folder.run("").succeeds().says("Wrote the demo to randscan.png, because there is no display");
    assert!(folder.image("randscan.png").width() > 1600);
    folder.run("a.df").exits(1).says("there is no display").says("randscan render a.df -o picture.png");
}

#[test]
fn every_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = run(&format!("completions {shell}")).succeeds_quietly().stdout;
        assert!(script.contains("render") && script.contains("even-brightness"), "{shell}");
    }
}

#[test]
fn each_starts_by_every_route() {
    let folder = Folder::new();
    for name in ["chart.csv", "model.obj"] {
        folder.write(name, folder.run(&format!("examples {name}")).succeeds_quietly().stdout);
    }
    for name in names() {
        folder.run(&format!("example:{name} -o a.png")).exits(2).says(&format!("randscan render example:{name} -o"));
        folder.run(&name).exits(1).says(&format!("write `example:{name}`"));
        let text = folder.run(&format!("examples example:{name}")).succeeds_quietly().stdout;
        folder.write("mine.df", text.as_str()).run("check mine.df").succeeds();
        // With no display, a run that gets as far as opening the window says so.
        if CAN_LACK_DISPLAY {
            for route in [
                &format!("example:{name}"),
                &format!("example:{name}.df"),
                &format!("view example:{name}"),
                "mine.df",
                "-",
            ] {
                folder.pipe(route, text.as_str()).exits(1).says("there is no display");
            }
        }
        for command in ["check", "list", "compare --raster 32x32", "convert -o a.svg", "render --size 32 -o a.png"] {
            folder.run(&format!("{command} example:{name}")).succeeds();
        }
    }
}

#[test]
fn a_misspelt_example_or_path_is_not_taken_for_a_command() {
    run("example:fils").exits(1).says("did you mean `fills`?");
    run("example:").exits(1).says("no example is called");
    run("a/test").exits(1).says("no such file");
    run("exampels").exits(2).says("did you mean `examples`?");
}
