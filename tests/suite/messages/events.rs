//! Mistakes in event files.

use super::{assert_is_only, unmarked};
use crate::harness::Folder;

fn report(events: &str) -> String {
    let folder = Folder::with_source("POINT PENX KEY(\"up\")");
    folder.write("a.events", events).run("check a.df --input a.events").exits(1).stderr
}

#[test]
fn a_report_says_when_it_has_stopped() {
    for (errors, has_stopped) in [(19, false), (25, true)] {
        assert_eq!(report(&"soon key up down\n".repeat(errors)).contains("checking stopped here"), has_stopped);
    }
}

#[test]
fn faulty_events() {
    let cases = [
        ("1s pen 1 2\n«soon» key up down", "`soon` is not a time of 0 or more"),
        ("«-1s» key up down", "`-1s` is not a time of 0 or more"),
        ("«nan» key up down", "`nan` is not a time of 0 or more"),
        ("1s «mouse» 1 2", "`mouse` is not `key`, `pen`, `set`, `now` or `keep`"),
        ("1s key «upp» down", "no key is called `upp`"),
        ("1s key up «pressed»", "`pressed` is not `down` or `up`"),
        ("1s pen 1 «1e99»", "`1e99` is not a coordinate"),
        ("«1s key up»  # and?", "this event has too few words, or too many"),
        ("«1s pen 1 2 down now»", "this event has too few words, or too many"),
    ];
    let reports = cases.map(|(marked, message)| {
        let report = report(&unmarked(marked));
        assert_is_only(&report, &format!("error: {message}"), "a.events", marked);
        report
    });
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn one_run_reports_up_to_twenty() {
    assert_eq!(report(&"oops\n".repeat(30)).matches("error: ").count(), 20);
}
