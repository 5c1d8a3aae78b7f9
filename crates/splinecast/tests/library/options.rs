//! The declarations, and the messages that name them.

use std::fs;
use std::path::{Path, PathBuf};

use splinecast::{
    EditOptions, Flag, Format, Length, Limits, Mention, Options, ReadOptions, Warning, WriteOptions,
};

use crate::support::{input, options};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn libraries_name_options_only_as_data_and_only_those_that_exist() {
    let names: Vec<&str> = Options::settings().map(|setting| setting.flag.0).collect();
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).unwrap();
    let paths = crates
        .map(|entry| entry.unwrap().path().join("src"))
        .filter(|path| path.is_dir())
        .flat_map(|path| sources(&path));
    let mut mentions = 0;
    for path in paths.filter(|path| {
        path.extension().is_some_and(|it| it == "rs")
            && !path.iter().any(|part| part == "cli" || part == "cli.rs")
    }) {
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]").next().unwrap();
        for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
            for name in line.split("Flag(\"").skip(1).filter_map(|rest| rest.split('"').next()) {
                assert!(names.contains(&name), "{}: no option is named {name}", path.display());
                mentions += 1;
            }
            let mut spelt = line
                .split("--")
                .skip(1)
                .filter_map(|rest| rest.split(|c: char| !c.is_ascii_lowercase() && c != '-').next());
            assert!(
                !spelt.any(|word| names.contains(&word)),
                "{} spells an option itself: {line}",
                path.display()
            );
        }
    }
    assert!(mentions > 30, "only {mentions} were found");
}

#[test]
fn each_option_has_its_own_name_some_help_and_a_format_that_takes_it() {
    let mut names = std::collections::HashSet::new();
    for setting in Options::settings() {
        assert!(
            names.insert(setting.flag) && setting.help.ends_with('.') && !setting.formats().is_empty(),
            "{setting:?}"
        );
    }
    let profile = Options::settings().find(|setting| setting.flag == Flag("dxf-profile")).unwrap();
    assert_eq!(profile.formats(), [Format::Dxf]);
}

#[test]
fn a_front_end_spells_options_in_its_own_way_and_leaves_names_alone() {
    let python = |option: &Mention| option.flag.0.replace('-', "_") + "=";
    let reading = input("a.csv", "x,y,--dpi\n0,0,a\n1,1,b\n", "include-hidden").reading;
    let said: Vec<String> = reading.warnings.respelled(python).iter().map(Warning::to_string).collect();
    assert!(said.contains(&"include_hidden= has no effect on points input".to_owned()), "{said:?}");
    assert!(said.iter().any(|message| message.contains("\"--dpi\"")), "{said:?}");

    let error = Options::default().set("max-points", "-1").unwrap_err().respelled(python);
    assert_eq!(error.message(), "\"-1\" is no value for max_points=: it must be above 0");
}

#[test]
fn nonsense_is_refused_by_name() {
    for (name, value) in [
        ("scale", "0"),
        ("scale", "1,0"),
        ("scale", "1,2,3,4"),
        ("width", "-2mm"),
        ("move", "1"),
        ("rotate", "inf"),
        ("stroke", "reddish"),
        ("fill", "#0008"),
        ("mirror", "w"),
    ] {
        let error = Options::default().set(name, value).unwrap_err();
        assert!(error.message().contains(name), "{error}");
    }
    for words in
        ["stroke=none fill=none", "stroke=none stroke-width=1", "single as=bezier", "spacing=1 tolerance=1"]
    {
        assert!(options(words).check().is_err(), "{words}");
    }
}

#[test]
fn methods_set_what_names_do() {
    let (limits, width) = (Limits::default().with_points(90), Length::new(20.0, None));
    let chained = Options::default()
        .with_to(Format::Dxf)
        .with_read(ReadOptions::default().with_layers(["cut", "score"]).with_dpi(72.0).with_limits(limits))
        .with_edit(EditOptions::default().with_width(width).with_rotate(90.0).with_rotate(None))
        .with_write(WriteOptions::default().with_precision(3).with_simplify(true).with_limits(limits));

    let mut named = Options::default();
    for (name, text) in [
        ("to", "dxf"),
        ("layer", "cut"),
        ("layer", "score"),
        ("dpi", "72"),
        ("max-points", "90"),
        ("width", "20"),
        ("precision", "3"),
        ("simplify", "true"),
    ] {
        named.set(name, text).unwrap();
    }
    assert_eq!(format!("{chained:?}"), format!("{named:?}"));
}

/// The add-on makes its side panels from this file.
#[cfg(all(feature = "step", feature = "iges", feature = "rhino", feature = "godot", feature = "pdf"))]
#[test]
fn the_schema_of_settings_in_the_add_on_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../spline-blender/python/splinecast/settings.json");
    let current = Options::settings_to_json();
    if std::env::var_os("UPDATE_SCHEMAS").is_some() {
        std::fs::write(path, &current).unwrap();
    }
    // Compared as values, since a feature of serde_json that another crate may turn on reorders keys.
    let [committed, current] = [std::fs::read_to_string(path).unwrap(), current]
        .map(|text| serde_json::from_str::<serde_json::Value>(&text).unwrap());
    assert!(committed == current, "set UPDATE_SCHEMAS=1");
}
