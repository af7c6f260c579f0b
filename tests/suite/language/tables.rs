//! `table`, `column` and `date`: no row is dropped, and no cell is changed by a guess.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::assert_values;
use crate::harness::{Folder, Run, project_path, run_on};

const ROWS: &str = "table(\"t.csv\")";

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(project_path(&format!("tests/suite/language/tables/{name}"))).unwrap()
}

/// Prints an expression, with the table in `t.csv`.
fn print(table: impl AsRef<[u8]>, expression: &str) -> Run {
    Folder::with_source(format!("POINT; PRINT {expression}")).write("t.csv", table).run("check a.df")
}

/// Each case is a file and what the expression gives, with no warning. All the failures are shown together.
#[track_caller]
fn assert_reads<T: AsRef<[u8]>>(expression: &str, cases: impl IntoIterator<Item = (T, &'static str)>) {
    let failure = |(table, expected): (T, &str)| {
        let printed = print(&table, expression).stderr.replace('"', "'");
        let table = String::from_utf8_lossy(table.as_ref());
        (printed.trim_end() != expected).then(|| format!("{table:?}\nshould give {expected}\nbut gives {printed}"))
    };
    let failures: Vec<String> = cases.into_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_sample_files() {
    let cases = [
        ("semicolon-in-cell", "[['Ada', 5, 'lines;circles'], ['Bo', 7, 'fills;clipping'], ['Cy', 9, 'lines;fills']]"),
        ("bar-in-cell", "[[1, 'First', 'Action|Comedy'], [2, 'Second', 'Action|Drama'], [3, 'Third', 'Drama|Crime']]"),
        ("hash-heading", "[[12, 'A'], [15, 'B'], [9, 'C']]"),
        ("first-row-missing", "[['', ''], [1, 2], [3, 4]]"),
        ("one-column", "[[''], [5], [6]]"),
        ("no-header", "[['Ada', 61], ['Bo', 59], ['Cy', 70]]"),
        ("multiline", "[['Ada', 36, '1 High St\nLondon'], ['Bo', 41, 'London']]"),
        (
            "notes-above",
            "[['Aston', 'AST', 'People, total', 5400, 5500], ['Brill', 'BRL', 'People, total', 1200, 1250]]",
        ),
        ("preamble", "[[0, 1], [0.001, 2], [0.002, 4]]"),
        ("units", "[[0, 1.5], [1, 2], [2, 4]]"),
        ("missing", "[[1, 30], [2, ''], [3, 50], [4, 40], [5, ''], [6, '']]"),
        ("codes", "[['A12', 7, 5], ['2E3', 12, 4], ['B77', 130, 1], ['C01', 45, 1]]"),
        ("dates", "[['2024-01-01', 3], ['2024-01-02', 4], ['2024-03-01', 5]]"),
        ("currency", "[['Jan', 12.5], ['Feb', 13]]"),
        ("lakh", "[['Jan', 123456], ['Feb', 12500], ['Mar', 500]]"),
        ("accounting", "[['Jan', 1250], ['Feb', 0], ['Mar', -3]]"),
    ];
    assert_reads(ROWS, cases.map(|(name, expected)| (sample(&format!("{name}.csv")), expected)));
}

#[test]
fn the_sample_programs() {
    for (name, expected) in [("codes", "2E3"), ("dates", "60"), ("missing", "120"), ("preamble", "7"), ("units", "7.5")]
    {
        let folder = Folder::with_source(sample(&format!("{name}.df")));
        let table = format!("{name}.csv");
        assert_eq!(folder.write(&table, sample(&table)).run("check a.df").stderr.trim_end(), expected);
    }
}

#[test]
fn one_table_in_the_ways_that_it_is_saved() {
    let files = [
        "t,speed\r\n1,2.5\r\n2,-1250.75",
        "t,speed\r1,2.5\r2,-1250.75\r\u{1a}",
        "t,speed\r\r\n1,2.5\r\r\n2,-1250.75\r\r\n",
        "t,speed\n\n1,2.5\n\n2,-1250.75\n",
        "t;speed\n1;2,5\n2;-1250,75\n",
        "t;speed\n1;2.5\n2;-1250.75\n",
        "t;speed\n1;2,5 kr.\n2;-1.250,75 kr.\n",
        "t;speed\n1;CHF 2.50\n2;CHF -1’250.75\n",
        "t\tspeed\n1\t2,5\n2\t−1\u{a0}250,75\n",
        "t|speed\n1|2.5\n2|-1250.75\n",
        "| t | speed |\n|---|---:|\n| 1 | 2.5 |\n| 2 | -1250.75 |\n",
        "sep=;\nt;speed\n1;2,5\n2;-1250,75\n",
        "\"t\",\"speed\"\n\"1\",\"2.5\"\n\"2\",\"-1,250.75\"\n",
        "\"t\", \"speed\"\n1, \"2.5\"\n2, -1250.75\n",
        "t,speed\n1,\"2,5\"\n2,\"-1250,75\"\n",
        " t , speed \n 1 , 2.5 \n 2 , -1.25075E+03 \n",
        "t,speed,,\n1,2.5,,\n,,,\n\n2,-1250.75,,\n,,,\n",
        ",,\n,t,speed\n,1,2.5\n,2,-1250.75\n",
        "Test run\nt,speed\n1,2.5\n2,-1250.75\n",
        "Test run,\n,\nt,speed\n1,2.5\n2,-1250.75\n",
        ",Test run\nt,speed\n1,2.5\n2,-1250.75\n",
        "Test run, second day\nBench 2, left\n\nt;speed\n1;2,5\n2;-1250,75\n",
        "Exported on,Monday\n\nt,speed\n1,2.5\n2,-1250.75\n",
        "Model,Bench\nPoints,2\nt,speed\n1,2.5\n2,-1250.75\n",
        "# made by a logger, version 2\nt,speed\n1,2.5\n2,-1250.75\n",
        "# t,speed\n1,2.5\n# pause\n2,-1250.75\n",
        "t,speed\ns,km/h\n1,2.5\n2,-1250.75\n",
        "t;speed\n[-];(knots)\n1;2,5\n2;-1250,75\n",
        "t,speed\n1,2.5\nt,speed\n2,-1250.75\n",
        "t,speed\n1,2.5\n2,-1250.75\n\nSource: our logger\n",
        "```csv\nt,speed\n１,２．５\n2,(1250.75)\n```\n",
        "t,speed\n+1,2.5\n2,1250.75-\n",
        "t,speed\n1,$2.50\n2,\"-$1,250.75\"\n",
        "t,speed\n١,٢٫٥\n2,-1250.75\n",
    ];
    let expected = "[[1, 2.5], [2, -1250.75]] [2.5, -1250.75] [1, 2]";
    let expression = "table(\"t.csv\") column(\"t.csv\", \"Speed\") column(\"t.csv\", \"t\")";
    assert_reads(expression, files.map(|file| (file, expected)));
}

#[test]
fn other_shapes_of_table() {
    let cases = [
        ("speed\n1,5\n2\n", "[[1.5], [2]]"),
        ("# from the logger\nspeed\n1\n2\n", "[[1], [2]]"),
        ("film,v\nUp,1\nStar Wars: A New Hope,\n", "[['Up', 1], ['Star Wars: A New Hope', '']]"),
        ("film,v\nUp,1\nSource: our survey\n", "[['Up', 1]]"),
        (",Speed,,Height,\nname,min,max,min,max\nAda,1,2,3,4\n", "[['Ada', 1, 2, 3, 4]]"),
        ("name\nAda\nBo\n", "[['Ada'], ['Bo']]"),
        ("name,land\n\nAda,NA\nBo,PE\n", "[['Ada', 'NA'], ['Bo', 'PE']]"),
        ("1,2\n3,4\n", "[[1, 2], [3, 4]]"),
        ("1,5;2,5\n3,5;4,5\n", "[[1.5, 2.5], [3.5, 4.5]]"),
        ("Ada,5,a;b\nBo,7,c;d\n", "[['Ada', 5, 'a;b'], ['Bo', 7, 'c;d']]"),
        ("Ada,1990\nBo,1985\n", "[['Ada', 1990], ['Bo', 1985]]"),
        ("Ada,NA\nBo,5\n", "[['Ada', ''], ['Bo', 5]]"),
        ("2024-01-01,rain\n2024-01-02,sun\n", "[['2024-01-01', 'rain'], ['2024-01-02', 'sun']]"),
        (",x\n0,5\n", "[[0, 5]]"),
        ("land,2019,2020\nPeru,1,2\n", "[['Peru', 1, 2]]"),
        ("land,2020\nPeru,7\n", "[['Peru', 7]]"),
        ("land,1/22/20,1/23/20\nPeru,1,2\n", "[['Peru', 1, 2]]"),
        ("a,b,c\n1\n1,,3\n", "[[1, '', ''], [1, '', 3]]"),
        ("name,v\nAda,1\n\nBo\n", "[['Ada', 1], ['Bo', '']]"),
        ("a,b\n\"x; y, \"\"z\"\"\",1\n", "[['x; y, 'z'', 1]]"),
        ("a,b\nx; y,1\nz,2\n", "[['x; y', 1], ['z', 2]]"),
        ("Name, first;v\nHill, Ada;1\nKim, Bo;2\n", "[['Hill, Ada', 1], ['Kim, Bo', 2]]"),
        ("gate\nA12\n2E3\n", "[['A12'], ['2E3']]"),
        ("key,v\na,x\nb,y\nc,z\nd,007\ne,5\n", "[['a', 'x'], ['b', 'y'], ['c', 'z'], ['d', '007'], ['e', 5]]"),
        ("a;b\n1;12,-\n", "[[1, 12]]"),
        ("a,b\nShell,1\nEni,2\nTotal,9\n", "[['Shell', 1], ['Eni', 2], ['Total', 9]]"),
        ("a,b\n", "[]"),
        ("Group,Mark\nA,[x]\nB,3\nC,4", "[['A', ''], ['B', 3], ['C', 4]]"),
        ("v\n[c]\n3\n:\n: z\n[z]\n", "[[''], [3], [''], [''], ['']]"),
        ("name,v\n[-],[W]\nAda,3\n", "[['Ada', 3]]"),
        ("name,v\nUnit,kg\nAda,3\n", "[['Ada', 3]]"),
        ("U,I\nV,A\n1,2\n", "[[1, 2]]"),
        ("U\n[V]\n1\n", "[[1]]"),
        ("t,p\ns,bar\n1,2\n", "[[1, 2]]"),
        ("t,v\ns,(furlongs)\n1,2\n", "[[1, 2]]"),
        ("day,v\nyyyy-mm-dd,kg\n2024-01-01,1\n", "[['2024-01-01', 1]]"),
        ("day,v\nUTC,kg\n2024-01-01,1\n", "[['2024-01-01', 1]]"),
    ];
    assert_reads(ROWS, cases);
}

#[test]
fn a_row_in_doubt_is_named() {
    for (table, rows, warning) in [
        ("name,v\nAda,absent\nBo,5\nCy,6\n", 3, "row 2, column 2 (`v`) of t.csv is `absent`"),
        ("Group,Mark\nA,(absent)\nB,3\nC,4", 3, "is `(absent)`, which is not a number"),
        ("Size,Mark\nL,A\nM,3\nS,4", 3, "is `A`, which is not a number"),
        ("Mark\n(absent)\n3\n4", 3, "is `(absent)`, which is not a number"),
        ("Maths,Art\nA,A\n3,4\n5,6", 3, "is `A`, which is not a number"),
        ("a,b\nx,1\ny,2\nInsgesamt,3\n", 3, "row 4 seems to be a total of the rows above it, but it is read as data"),
        ("t,v\nstart,idle\n1,5\n2,6\n", 3, "row 2, column 1 (`t`) of t.csv is `start`"),
        ("a,b\nfoo,bar\n1,2\n3,4\n", 3, "row 2, column 1 (`a`) of t.csv is `foo`"),
        ("n,a,b\n,foo,bar\nx,1,2\ny,3,4\n", 3, "row 2, column 2 (`a`) of t.csv is `foo`"),
        ("day,v\nfoo,bar\n2024-01-01,1\n2024-01-02,2\n", 3, "row 2, column 2 (`v`) of t.csv is `bar`"),
        ("a,b\n1,5\n2,#REF!\n3,6\n", 3, "is `#REF!`, which is not a number"),
        ("Ada,2000\nBo,950\nCy,4100\n", 3, "row 1 could be the header or data, and is read as data"),
        ("name,1,2,3\nAda,5,6,7\n", 2, "row 1 could be the header or data"),
        ("a,b\nx,1\ny,2\nTotal,3\n", 2, "row 4 is a total of the rows above it, so it is left out"),
    ] {
        let run = print(table, "len(table(\"t.csv\"))").succeeds().says(warning);
        assert!(run.stderr.lines().any(|line| line == rows.to_string()), "{table}\n{}", run.stderr);
    }
}

#[test]
fn a_heading_is_found_wherever_the_header_is() {
    let files = [
        "A title\nv\n5\n6\n",
        "Exported on,Monday\nname,v\nAda,5\nBo,6\n",
        "Points,2\n\nname,v\nAda,5\nBo,6\n",
        "V,v\n1,5\n2,6\n",
    ];
    assert_reads("column(\"t.csv\", \"v\")", files.map(|file| (file, "[5, 6]")));
    let years =
        [(sample("notes-above.csv"), "[5400, 1200]"), (b"Town,1990\nAston,5400\nBrill,1200".into(), "[5400, 1200]")];
    assert_reads("column(\"t.csv\", \"1990\")", years);
    assert_reads("column(\"t.csv\", \"# of pupils\")", [(sample("hash-heading.csv"), "[12, 15, 9]")]);
    print("v,v\n1,2\n", "column(\"t.csv\", \"v\")").exits(1).says("has several columns called `v`");
    print("name,v\nAda,1\nBo,2\n", "column(\"t.csv\", \"Ada\")").exits(1).says("choose `name` or `v`");
}

#[test]
fn an_ambiguous_number_is_refused_until_the_program_names_the_mark() {
    let commas = sample("comma-or-thousands.csv");
    let points = sample("point-or-thousands.csv");
    print(&commas, ROWS).exits(1).says("`1,250` in row 2, column 2 (`x`) of t.csv could be 1.25 or 1250");
    print(&points, ROWS).exits(1).says("`1.250` in row 3").says("\"decimal comma\"");
    assert_reads("column(\"t.csv\", \"t\")", [(&commas, "[1, 2, 3]")]);
    assert_reads("column(\"t.csv\", \"x\", \"decimal point\")", [(&commas, "[1250, 2375, 3125]")]);
    assert_reads("column(\"t.csv\", \"x\", \"decimal comma\")", [(&commas, "[1.25, 2.375, 3.125]")]);
    assert_reads("table(\"t.csv\", \"decimal comma\")", [(&points, "[['Jan', 980], ['Feb', 1250], ['Mrz', 2100]]")]);
    assert_reads(ROWS, [("a;b\n1.250;2,5\n", "[[1250, 2.5]]"), ("a,b\n1.250,0.125\n", "[[1.25, 0.125]]")]);
    print(&commas, "table(\"t.csv\", \"comma\")").exits(1).says("decimal point, decimal comma or text");
}

#[test]
fn dates_times_and_section_numbers_prove_no_decimal_point() {
    for [first, second] in [["01.03", "02.03"], ["0.30", "10.15"], ["1.1", "1.2"], ["03.2024", "2024.04"]] {
        for delimiter in [";", ",", "\t"] {
            let table = format!("a;v\n{first};1.250\n{second};980\n").replace(';', delimiter);
            print(table, "column(\"t.csv\", \"v\")").exits(1).says("could be 1.25 or 1250");
        }
    }
    print("a;v\n510.2;1.250\n", ROWS).exits(1).says("could be 1.25 or 1250");
    assert_reads(
        "column(\"t.csv\", \"v\")",
        [("a,v\n0.5,1.250\n", "[1.25]"), ("a;v\n1;1.250\n2;1.5\n", "[1.25, 1.5]")],
    );
}

#[test]
fn a_formula_that_was_never_calculated_is_refused() {
    for name in ["formula-without-value.xlsx", "formula-with-zero.xlsx"] {
        print(sample(name), ROWS).exits(1).says("the formula in row 2, column 2 was never calculated");
    }
    assert_reads(ROWS, [(sample("formula-on-second-sheet.xlsx"), "[[1, 0]]")]);
}

#[test]
fn a_column_can_be_read_as_it_is_written() {
    assert_reads("column(\"t.csv\", \"code\", \"text\")", [(sample("codes.csv"), "['007', '012', '130', '045']")]);
    assert_reads("table(\"t.csv\", \"text\")", [("a,b\n1.250,NA\n2,3\n", "[['1.250', 'NA'], ['2', '3']]")]);
}

#[test]
fn a_table_that_would_be_misread_is_refused() {
    for (table, message) in [
        ("", "the table is empty"),
        ("x,y\n1,5,2,5\n", "row 2 has a cell in column 4, but the table has only 2"),
        ("x,y\n1,\"2\n3,4\n", "the quote in row 2, column 2 is never closed"),
        ("x,y\n1,\"a\n3,\"b\n5,c\n", "the quote in row 2, column 2 is never closed"),
    ] {
        print(table, ROWS).exits(1).says(message);
    }
}

#[test]
fn workbooks() {
    let source = "POINT; f = \"log.EXTENSION\"; days = column(f, \"day\")
        PRINT table(f) column(f, \"code\", \"text\") date(days[1]) - date(days[0])";
    let expected = "[['2024-01-01', 7, 1.125], ['2024-03-01 12:00:00', 12, ''], ['2024-03-02', 130, 2.375]] \
        ['007', '012', '130'] 60.5\n";
    for extension in ["xlsx", "ods"] {
        let name = format!("log.{extension}");
        let run =
            Folder::with_source(source.replace("EXTENSION", extension)).write(&name, sample(&name)).run("check a.df");
        assert_eq!(run.stderr.replace('"', "'"), expected);
    }
    print(sample("log.xlsx"), "column(\"t.csv\", \"volts\")").exits(1).says("only the first sheet, `Log`, is read");
    print(sample("repeats.ods"), ROWS).exits(1).says("more than 10 million cells");
    print(&sample("log.xlsx")[..900], ROWS).exits(1).says("a damaged workbook");
}

#[test]
fn a_percentage_is_the_number_that_is_shown_in_every_format() {
    // In the .xlsx file, 12 and 3 have formats with a `%` that does not multiply. The .ods file repeats its 7 %.
    let csv = b"a,b,c\n7%,7.00%,12%\n7.0 %,7%,12%\n-1.125%,0.5,29%\n3,250%,58%\n".to_vec();
    let files = [csv, sample("percentages.xlsx"), sample("percentages.ods")];
    let expected = "[[7, 7, 12], [7, 7, 12], [-1.125, 0.5, 29], [3, 250, 58]] 1";
    // In floating point, 100 × 0.07 and 100 × 0.29 are not whole numbers.
    let expression = format!("{ROWS}, [{ROWS}[0][0], {ROWS}[2][2]] == [7, 29]");
    assert_reads(&expression, files.iter().map(|file| (file, expected)));
    let texts = "['7%', '7%', '0.5', '250%']";
    assert_reads("column(\"t.csv\", \"b\", \"text\")", files[1..].iter().map(|file| (file, texts)));
}

#[test]
fn dates_are_days_since_1970() {
    // 54 years of 365 days, 13 leap days, and then January and February of a leap year.
    let first_of_march =
        ["2024-03-01", "2024/3/1", "20240301", "1 March 2024", "Mar 1, 2024", "Friday, March 1st, 2024"]
            .into_iter()
            .chain(["1-Mar-24", "01MAR 2024", "2024年3月1日", "March 2024", "2024-03", "2024-03-01T01:00:00+01:00"])
            .map(|date| (format!("date(\"{date}\")"), "19783"));
    let others = [
        ("date(\"1970-01-01\")", "0"),
        ("date(\"1969-12-31 18:00\")", "-0.25"),
        ("date(\"1/3/2024\", \"dmy\")", "19783"),
        ("date(\"3/1/24 6:00 PM\", \"mdy\")", "19783.75"),
        ("date(\"24.03.01\", \"ymd\")", "19783"),
        ("date(\"2024-03-01\", \"dmy\")", "19783"),
        ("date(\"13.03.2024 12:00:00\")", "19795.5"),
        // 41 years of 365 days, 10 leap days, and the 334 days before December.
        ("date(\"2011/12\", \"ymd\")", "15309"),
        ("date(\"2011-12\")", "15309"),
        ("date(\"2024/03\")", "19783"),
        ("date(\"3/3/2024\")", "19785"),
        ("date(\"Fri, 01 Mar 2024 12:00:00 GMT\")", "19783.5"),
    ];
    let cases: Vec<(String, &str)> = first_of_march.chain(others.map(|(call, days)| (call.to_owned(), days))).collect();
    assert_values("", &cases.iter().map(|(call, days)| (call.as_str(), *days)).collect::<Vec<_>>());
}

#[test]
fn an_ambiguous_or_impossible_date_is_refused() {
    for (arguments, message) in [
        ("\"01/02/2024\"", "`01/02/2024` could be 1 February 2024 or 2 January 2024"),
        ("\"2011/12\"", "could be December 2011, or the years 2011 and 2012"),
        ("\"2023-02-29\"", "is not a date"),
        ("\"13/1/2024\", \"mdy\"", "is not a date in the order `mdy`"),
        ("\"soon\"", "is not a date"),
        ("20240301", "text is needed here"),
    ] {
        run_on(format!("POINT date({arguments}) 0"), "check a.df").exits(1).says(message);
    }
    print("d,v\n5.6.2024,1\n", "date(table(\"t.csv\")[0][0])").exits(1).says("row 2, column 1 (`d`)").says("\"dmy\"");
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_locale_and_layout_gives_the_same_rows(
        rows in prop::collection::vec((prop::sample::select(vec!["Ada", "m", "a;b", "x, y", "p|q"]), -9_999_999..9_999_999_i32), 1..6),
        delimiter in prop::sample::select(vec![",", ";", "\t"]),
        (group, mark) in prop::sample::select(vec![("", "."), ("", ","), (",", "."), (".", ","), ("\u{202f}", ",")]),
        top in prop::sample::select(vec!["", "name¦v\n", "A title\n\nname¦v\n", "Source¦us\n\nname¦v\n¦kg\n"]),
    ) {
        let cell = |text: &str| if text.contains(delimiter) { format!("\"{text}\"") } else { text.to_owned() };
        let written = |(name, cents): &(&str, i32)| {
            let whole = cents.abs() / 100;
            let fraction = cents.abs() % 100;
            let whole = if whole < 1000 { whole.to_string() } else { format!("{}{group}{:03}", whole / 1000, whole % 1000) };
            let sign = if *cents < 0 { "-" } else { "" };
            format!("{}{delimiter}{}\n", cell(name), cell(&format!("{sign}{whole}{mark}{fraction:02}")))
        };
        let file = top.replace('¦', delimiter) + &rows.iter().map(written).collect::<String>();
        let expected: Vec<String> = rows.iter().map(|(name, cents)| format!("[\"{name}\", {}]", f64::from(*cents) / 100.0)).collect();
        prop_assert_eq!(print(&file, ROWS).stderr, format!("[{}]\n", expected.join(", ")), "{}", file);
    }
}
