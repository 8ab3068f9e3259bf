//! `isopix render` on many files.

use crate::sandbox::{Sandbox, svg};

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.svg", "<svg");
    for threads in [1, 3] {
        let words =
            format!("render bad.svg a.svg absent.svg harbour.svg -w 40 -o {threads} --threads {threads}");
        sandbox.run(&words).exits(1, &["bad.svg", "absent.svg", "2 of 4 files failed"]);
        assert_eq!(sandbox.path(&threads.to_string()).read_dir().unwrap().count(), 2);
        for name in ["a", "harbour"] {
            assert!(
                sandbox.image(&format!("{threads}/{name}.png"))
                    == sandbox.render(&format!("{name}.svg -w 40"))
            );
        }
    }
}

#[test]
fn two_inputs_never_share_an_output() {
    let sandbox = Sandbox::new();
    sandbox.write("other/a.svg", svg(""));
    sandbox.write("other/a.svgz", svg(""));
    sandbox.run("render a.svg other/a.svg -o out").exits(2, &["a.svg and other/a.svg", "a.png"]);
    sandbox.run("render other/a.svg other/a.svgz").exits(2, &["both"]);
    sandbox.run("render a.svg harbour.svg -o one.png").exits(2, &["folder"]);
    sandbox.run("render a.svg harbour.svg -o -").exits(2, &["folder"]);
    assert_eq!(sandbox.outputs(), ["other"]);
}

#[test]
fn a_file_that_is_named_twice_is_rendered_once() {
    let printed = Sandbox::new().run("render a.svg ./a.svg --hash").succeeds().printed();
    assert_eq!(printed.lines().count(), 1);
}

#[test]
fn a_mask_whose_region_overflows_does_not_stop_a_batch() {
    let sandbox = Sandbox::new();
    let mask = r#"<mask id="m"><rect width="1" height="1"/></mask>"#;
    sandbox.write("vast.svg", svg(&format!(r#"{mask}<rect width="9" height="3e38" mask="url(#m)"/>"#)));
    sandbox.run("render vast.svg a.svg --strict").exits(1, &["vast.svg", "<mask>", "too large", "1 of 2"]);
    assert_eq!(sandbox.outputs(), ["a.png"]);
}

#[test]
fn hashes_and_messages_come_in_the_order_of_the_inputs() {
    let sandbox = Sandbox::new();
    // The first takes longest by far.
    let slow = r#"<circle r="30" opacity=".1"/>"#.repeat(3000);
    let names: Vec<String> = (0..12).map(|index| format!("{index}.svg")).collect();
    for (index, name) in names.iter().enumerate() {
        let content = svg(&format!(
            r#"{}<image width="1" height="1" href="absent.png"/>"#,
            if index == 0 { &slow } else { "" }
        ));
        sandbox.write(name, if index == 5 { "<svg" } else { &content });
    }
    let ran =
        sandbox.run(&format!("render {} --hash --threads 4 -o out/", names.join(" "))).exits(1, &["1 of 12"]);
    let named = |text: String| -> Vec<String> {
        text.split([' ', ':', '\n']).filter(|word| word.ends_with(".svg")).map(String::from).collect()
    };
    assert_eq!(named(ran.said()), names);
    assert_eq!(named(ran.printed()), [&names[..5], &names[6..]].concat());
}
