//! From JavaScript's options to the library's. `src/types.ts` describes each one.

use std::io;
use std::path::Path;

use isopix::format::{Document, ExportArea, Fit, Fonts, GenericFamily, LoadOptions};
use isopix::{Antialias, Color, Filter, Limits, RenderOptions};
use js_sys::{Function, Object};
use wasm_bindgen::prelude::*;

use crate::Outcome;
use crate::fields::{Fields, bytes, list, whole};

pub struct Options {
    pub load: LoadOptions,
    pub is_strict: bool,
    limits: Limits,
    fit: Fit,
    region: Option<[u32; 4]>,
    background: Color,
    antialias: Antialias,
    filter: Filter,
    linear_light: bool,
}

impl Options {
    pub fn read(object: &Object, read_file: Option<&Function>) -> Outcome<Self> {
        let mut fields = Fields::of(object, "");
        let limits = limits(&mut fields)?;
        let load = with_files(svg_options(&mut fields)?.limits(limits), &mut fields, read_file, &limits)?;
        let [width, height] =
            ["width", "height"].map(|side| fields.take(side, "a whole number of pixels", whole));
        let options = Self {
            load,
            is_strict: fields.flag("strict")?,
            limits,
            fit: Fit::from_options(
                width?,
                height?,
                fields.positive("zoom")?,
                fields.flag("keepAspectRatio")?,
            )?,
            region: fields.take("region", "four whole numbers: [x, y, width, height]", |value| {
                list(value, whole)?.try_into().ok()
            })?,
            background: fields.parsed("background")?.unwrap_or_default(),
            antialias: fields.parsed("antialias")?.unwrap_or_default(),
            filter: fields.parsed("filter")?.unwrap_or_default(),
            linear_light: fields.flag("linearLight")?,
        };
        fields.refuse_the_rest().map(|()| options)
    }

    pub fn for_document(self, document: &Document) -> RenderOptions {
        let options = document.fitted(self.fit).limits(self.limits).background(self.background);
        let options = options.antialias(self.antialias).filter(self.filter).linear_light(self.linear_light);
        self.region
            .into_iter()
            .fold(options, |options, [x, y, width, height]| options.region(x, y, width, height))
    }
}

fn limits(fields: &mut Fields) -> Outcome<Limits> {
    let given = fields.take("limits", "an object", |value| Object::try_from(value).cloned())?;
    let (mut fields, mut limits) = (Fields::of(&given.unwrap_or_default(), "limits."), Limits::default());
    for (name, limit) in [
        ("limits.pixels", &mut limits.pixels),
        ("limits.segments", &mut limits.segments),
        ("limits.layerDepth", &mut limits.layer_depth),
        ("limits.imagePixels", &mut limits.image_pixels),
        ("limits.fileBytes", &mut limits.file_bytes),
        ("limits.effectWork", &mut limits.effect_work),
        ("limits.drawWork", &mut limits.draw_work),
    ] {
        *limit = fields.take(name, "a whole number", whole)?.unwrap_or(*limit);
    }
    fields.refuse_the_rest().map(|()| limits)
}

fn svg_options(fields: &mut Fields) -> Outcome<LoadOptions> {
    let languages =
        fields.take("languages", "an array of strings", |value| list(value, JsValue::as_string))?;
    let options = LoadOptions::new().fonts(fonts(fields)?);
    let options = languages.into_iter().fold(options, LoadOptions::languages);
    let options = fields.positive("dpi")?.into_iter().fold(options, |options, dpi| options.dpi(dpi as f32));
    let options = fields
        .positive("fontSize")?
        .into_iter()
        .fold(options, |options, size| options.font_size(size as f32));
    let options = fields.text("stylesheet")?.into_iter().fold(options, LoadOptions::style_sheet);
    let area = if fields.flag("exportAreaPage")? { ExportArea::Page } else { ExportArea::Element };
    let options =
        fields.text("exportId")?.into_iter().fold(options, |options, id| options.export_id(id, area));
    Ok(options.color_scheme(fields.parsed("colorScheme")?.unwrap_or_default()))
}

fn fonts(fields: &mut Fields) -> Outcome<Fonts> {
    let files = fields.take("fonts", "an array of the bytes of font files", |value| list(value, bytes))?;
    let mut fonts = files.into_iter().flatten().fold(Fonts::new().system(false), Fonts::bytes);
    for (name, generic) in [
        ("serifFamily", GenericFamily::Serif),
        ("sansSerifFamily", GenericFamily::SansSerif),
        ("cursiveFamily", GenericFamily::Cursive),
        ("fantasyFamily", GenericFamily::Fantasy),
        ("monospaceFamily", GenericFamily::Monospace),
    ] {
        fonts = fields.text(name)?.into_iter().fold(fonts, |fonts, family| fonts.family(generic, family));
    }
    Ok(fonts)
}

fn with_files(
    options: LoadOptions,
    fields: &mut Fields,
    read_file: Option<&Function>,
    limits: &Limits,
) -> Outcome<LoadOptions> {
    // They arrive as an array of pairs.
    let pair = |value: &JsValue| match &list(value, |part| Some(part.clone()))?[..] {
        [name, content] => name.as_string().zip(bytes(content)),
        _ => None,
    };
    let files = fields
        .take("files", "an object with the bytes of each file under its name", |value| list(value, pair))?;
    let options =
        files.into_iter().flatten().fold(options, |options, (name, content)| options.file(name, content));
    let options = fields.text("resourcesDir")?.into_iter().fold(options, LoadOptions::base_dir);
    if !fields.flag("referencedFiles")? {
        return Ok(options);
    }
    let read =
        read_file.ok_or("the option referencedFiles needs Node; give the bytes in the option files")?.clone();
    let most_bytes = limits.file_bytes as f64;
    Ok(options.file_reader(move |path: &Path| {
        let answer = read.call2(&JsValue::NULL, &path.to_string_lossy().as_ref().into(), &most_bytes.into());
        let answer = answer.unwrap_or_default();
        bytes(&answer).ok_or_else(|| io::Error::other(answer.as_string().unwrap_or_default()))
    }))
}
