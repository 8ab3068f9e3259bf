//! From the keyword arguments of `isopix.render` to the library's options.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use isopix::format::{Document, ExportArea, Fit, LoadOptions};
use isopix::{Antialias, Color, Filter, Limits, RenderOptions};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::refusal;

/// Arguments by name. One that is `None` has the library's default.
#[derive(FromPyObject)]
pub struct Options<'py>(Bound<'py, PyDict>);

impl<'py> Options<'py> {
    pub fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let py = self.0.py();
        let Some(value) = self.0.get_item(name)?.filter(|value| !value.is_none()) else { return Ok(None) };
        value.extract::<T>().map(Some).map_err(|error| {
            let error: PyErr = error.into();
            if error.is_instance_of::<PyTypeError>(py) {
                PyTypeError::new_err(format!("{name}: {}", error.value(py)))
            } else {
                refusal(format!("{name}: {value:?} is not valid: {}", error.value(py)))
            }
        })
    }

    pub fn threads(&self) -> PyResult<Option<NonZeroUsize>> {
        self.get("threads")
    }

    fn flag(&self, name: &str) -> PyResult<bool> {
        Ok(self.get(name)?.unwrap_or(false))
    }

    fn parsed<T: FromStr<Err: Display> + Default>(&self, name: &str) -> PyResult<T> {
        let parse = |text: String| text.parse().map_err(|error| refusal(format!("{name}: {error}")));
        self.get(name)?.map_or(Ok(T::default()), parse)
    }

    fn positive(&self, name: &str) -> PyResult<Option<f32>> {
        match self.get::<f32>(name)? {
            Some(number) if !(number > 0.0 && number.is_finite()) => {
                Err(refusal(format!("{name}: expected a number over 0, not {number}")))
            }
            number => Ok(number),
        }
    }

    fn limits(&self) -> PyResult<Limits> {
        let mut limits = Limits::default();
        let Some(given) = self.get::<Options<'py>>("limits")? else { return Ok(limits) };
        let mut fields = [
            ("pixels", &mut limits.pixels),
            ("segments", &mut limits.segments),
            ("layer_depth", &mut limits.layer_depth),
            ("image_pixels", &mut limits.image_pixels),
            ("file_bytes", &mut limits.file_bytes),
            ("effect_work", &mut limits.effect_work),
            ("draw_work", &mut limits.draw_work),
        ];
        let names = fields.each_ref().map(|(name, _)| *name);
        if let Some(key) = given.0.keys().iter().find(|key| !names.contains(&&*key.to_string())) {
            return Err(refusal(format!(
                "limits: unknown name {key:?}; expected one of {}",
                names.join(", ")
            )));
        }
        for (name, field) in &mut fields {
            **field = given.get(name)?.unwrap_or(**field);
        }
        Ok(limits)
    }

    fn load(&self, fonts: LoadOptions) -> PyResult<LoadOptions> {
        let load =
            fonts.referenced_files(self.flag("referenced_files")?).color_scheme(self.parsed("color_scheme")?);
        let load = self.get::<PathBuf>("resources_dir")?.into_iter().fold(load, LoadOptions::base_dir);
        let load = self.get::<Vec<String>>("languages")?.into_iter().fold(load, LoadOptions::languages);
        let load = self.get::<String>("stylesheet")?.into_iter().fold(load, LoadOptions::style_sheet);
        let load = self.positive("dpi")?.into_iter().fold(load, LoadOptions::dpi);
        let load = self.positive("font_size")?.into_iter().fold(load, LoadOptions::font_size);
        let area = if self.flag("export_area_page")? { ExportArea::Page } else { ExportArea::Element };
        Ok(self.get::<String>("export_id")?.into_iter().fold(load, |load, id| load.export_id(id, area)))
    }
}

/// Options that have been checked, and no longer need the GIL.
pub struct Request {
    pub load: LoadOptions,
    pub strict: bool,
    fit: Fit,
    region: Option<[u32; 4]>,
    background: Color,
    antialias: Antialias,
    filter: Filter,
    linear_light: bool,
    limits: Limits,
}

impl Request {
    pub fn new(options: &Options<'_>, fonts: LoadOptions) -> PyResult<Self> {
        let (width, height, zoom) = (options.get("width")?, options.get("height")?, options.get("zoom")?);
        let limits = options.limits()?;
        Ok(Self {
            load: options.load(fonts)?.limits(limits),
            strict: options.flag("strict")?,
            fit: Fit::from_options(width, height, zoom, options.flag("keep_aspect_ratio")?)
                .map_err(refusal)?,
            region: options.get("region")?,
            background: options.parsed("background")?,
            antialias: options.parsed("antialias")?,
            filter: options.parsed("filter")?,
            linear_light: options.flag("linear_light")?,
            limits,
        })
    }

    pub fn render_options(&self, document: &Document) -> RenderOptions {
        let options = document
            .fitted(self.fit)
            .background(self.background)
            .antialias(self.antialias)
            .filter(self.filter)
            .linear_light(self.linear_light)
            .limits(self.limits);
        self.region
            .into_iter()
            .fold(options, |options, [x, y, width, height]| options.region(x, y, width, height))
    }
}
