//! A drawing gives one hash however it is spelled. Seeds choose the drawing, and the spelling of each part.

use std::fmt::Write;

use fastrand::Rng;
use isopix::format::{Document, LoadOptions};

const SEEDS: u64 = 200;
const SPELLINGS: u64 = 5;
const DEFINITIONS: &str = "<linearGradient id='fade'><stop stop-color='red'/><stop offset='1'/></linearGradient>\
    <clipPath id='disc'><circle cx='20' cy='20' r='17'/></clipPath>\
    <marker id='tip' orient='auto' overflow='visible'><path d='M0 -1L2 0L0 1'/></marker>";

/// Writes one drawing. What it draws comes from `design`, and only how it is written from `accent`.
struct Speller {
    design: Rng,
    accent: Rng,
    css: String,
    definitions: String,
    names: u32,
}

impl Speller {
    fn file(seed: u64, spelling: u64) -> String {
        let (design, accent) = (Rng::with_seed(seed), Rng::with_seed(seed * SPELLINGS + spelling));
        let mut speller =
            Self { design, accent, css: String::new(), definitions: DEFINITIONS.into(), names: 0 };
        let body = speller.elements(2);
        let size =
            speller.one_of(["width='48' height='48'", "viewBox='0 0 48 48'", "width='.5in' height='36pt'"]);
        format!("<svg {size}><style>{}</style>{body}<defs>{}</defs></svg>", speller.css, speller.definitions)
    }

    fn one_of<T>(&mut self, spellings: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> T {
        self.accent.choice(spellings).unwrap()
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    /// In quarters, so that all the arithmetic on it is exact.
    fn number(&mut self, most: u32) -> f64 {
        f64::from(self.design.u32(1..=4 * most)) / 4.0
    }

    fn length(&mut self, pixels: f64) -> String {
        self.one_of([
            format!("{pixels}"),
            format!("{pixels}px"),
            format!("{}e-2", pixels * 100.0),
            format!("calc({}px - 3px)", pixels + 3.0),
            format!("{}rem", pixels / 16.0),
        ])
    }

    fn paint(&mut self) -> String {
        let [r, g, b] = [(); 3].map(|()| self.design.u8(..16));
        if self.design.u8(..4) == 0 {
            return self.one_of(["url(#fade)", "url(\"#fade\")", "url(#fade) blue"]).into();
        }
        let [red, green, blue] = [r, g, b].map(|digit| 17 * digit);
        self.one_of([
            format!("#{r:x}{g:x}{b:x}"),
            format!("#{red:02X}{green:02X}{blue:02X}FF"),
            format!("rgb({red}, {green}, {blue})"),
            format!("RGB({red} {green} {blue} / 100%)"),
            format!("var(--absent, #{r:x}{g:x}{b:x})"),
        ])
    }

    /// The attributes that give an element some properties.
    fn properties(&mut self) -> String {
        let width = self.number(3);
        let all = [
            ("fill", self.paint()),
            ("stroke", self.paint()),
            ("stroke-width", self.length(width)),
            ("stroke-dasharray", self.one_of(["3 1", "3px, 1px", "3,1,3,1"]).into()),
            ("opacity", self.one_of(["0.5", ".50", "50%"]).into()),
            ("clip-path", "url(#disc)".into()),
            ("marker-end", "url(#tip)".into()),
        ];
        let (class, mut attributes, mut inline) = (self.name(), String::new(), String::new());
        for (name, value) in all {
            match (self.design.bool(), self.accent.u8(..5)) {
                (false, _) => Ok(()),
                (_, 0) => write!(attributes, " {name}='{value}'"),
                (_, 1) => write!(inline, "{name}: {value};"),
                (_, 2) => write!(
                    inline,
                    "--{class}-{name}: {value}; {}: var(--{class}-{name});",
                    name.to_uppercase()
                ),
                (_, 3) => write!(self.css, ".{class} {{ {name}: {value} }}"),
                _ => {
                    write!(self.css, "@layer a {{ :is([class~={class}]) {{ {name}: {value} !important }} }}")
                }
            }
            .unwrap();
        }
        let [x, y] = [(); 2].map(|()| self.number(8));
        match (self.design.bool(), self.accent.u8(..4)) {
            (false, _) => Ok(()),
            (_, 0) => write!(attributes, " transform='translate({x} {y}) scale(.5)'"),
            (_, 1) => write!(attributes, " transform='matrix(.5,0,0,.5,{x},{y})'"),
            (_, 2) => write!(inline, "transform: translate({x}px, {y}px) scale(50%);"),
            _ => write!(inline, "scale: .5; translate: {x}px {y}px;"),
        }
        .unwrap();
        format!("class='{class}' style='{inline}'{attributes}")
    }

    /// Its name and its geometry.
    fn shape(&mut self) -> String {
        let [x, y, width, height] = [(); 4].map(|()| self.number(24));
        let (right, bottom) = (x + width, y + height);
        let [left, top, across] = [x, y, width].map(|pixels| self.length(pixels));
        match self.design.u8(..3) {
            0 => self.one_of([
                format!("rect x='{left}' y='{top}' width='{across}' height='{height}'"),
                format!("polygon points='{x},{y} {right},{y} {right},{bottom} {x},{bottom}'"),
                format!("path d='M{x} {y}H{right}V{bottom}H{x}Z'"),
                format!("path d='m {x},{y}\n{width},0\n0,{height}\r\nh-{width}z'"),
            ]),
            1 => self.one_of([
                format!("circle cx='{left}' cy='{top}' r='{across}'"),
                format!("ellipse cx='{x}' cy='{y}' rx='{across}' ry='{width}'"),
                format!("ellipse cx='{x}' cy='{y}' ry='{across}'"),
            ]),
            _ => self.one_of([
                format!("line x1='{left}' y1='{top}' x2='{right}' y2='{bottom}'"),
                format!("polyline points='{x} {y} {right} {bottom}'"),
                format!("path d='M{x},{y}l{width},{height}'"),
            ]),
        }
    }

    fn elements(&mut self, levels: u32) -> String {
        (0..self.design.u8(1..4)).map(|_| self.element(levels)).collect()
    }

    fn element(&mut self, levels: u32) -> String {
        let (id, properties) = (self.name(), self.properties());
        if levels == 0 || self.design.bool() {
            let shape = self.shape();
            return self.one_of([
                format!("<{shape} {properties}/>"),
                format!("<switch><g systemLanguage='tlh'/><{shape} {properties}/></switch>"),
                format!("\n<!-- a shape --><title>A shape</title><{shape} data-id='{id}' {properties}/>"),
            ]);
        }
        let (children, tag) = (self.elements(levels - 1), self.one_of(["g", "a"]));
        let group = format!("<{tag} id='{id}' {properties}>{children}</{tag}>");
        if self.accent.bool() {
            return group;
        }
        self.definitions += &group;
        format!("<use {}='#{id}'/>", self.one_of(["href", "xlink:href"]))
    }
}

#[test]
fn every_spelling_of_a_drawing_has_its_hash() {
    let hash = |file: &str| {
        let document = Document::from_bytes(file.as_bytes(), &LoadOptions::new()).unwrap();
        assert_eq!(document.warnings(), [], "{file}");
        document.scene().render().unwrap().pixel_hash()
    };
    let mut distinct = std::collections::HashSet::new();
    for seed in 0..SEEDS {
        let first = Speller::file(seed, 0);
        let expected = hash(&first);
        for other in (1..SPELLINGS).map(|spelling| Speller::file(seed, spelling)) {
            assert_eq!(hash(&other), expected, "seed {seed}:\n{first}\n{other}");
        }
        distinct.insert(expected);
    }
    assert!(distinct.len() as u64 > SEEDS * 9 / 10, "only {} of the drawings differ", distinct.len());
}
