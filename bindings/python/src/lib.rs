//! The native part of the Python package. `python/isopix` has what users call, and `_native.pyi` the types.

mod options;
mod renderers;

use std::path::PathBuf;

use isopix::format::{Document, Encoding, LoadError, LoadOptions, OutputFormat};
use isopix::{PixelFormat, Pixmap};
use options::{Options, Request};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

pyo3::create_exception!(isopix, Error, PyValueError, "The input or the options were refused.");

fn refusal(cause: impl ToString) -> PyErr {
    Error::new_err(cause.to_string())
}

#[derive(FromPyObject)]
enum Source {
    Content(PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    fn load(&self, options: &LoadOptions) -> PyResult<Document> {
        match self {
            Self::Content(bytes) => Document::from_bytes(bytes, options).map_err(refusal),
            Self::Path(path) => Document::open(path, options).map_err(|error| {
                let message = format!("{}: {error}", path.display());
                match error {
                    LoadError::Io(error) => std::io::Error::new(error.kind(), message).into(),
                    _ => refusal(message),
                }
            }),
        }
    }
}

/// Fonts that are looked for once, when a file first has text.
#[pyclass(frozen, module = "isopix._native")]
struct Fonts(LoadOptions);

#[pymethods]
impl Fonts {
    #[new]
    fn new(sources: Vec<Source>, system: bool, families: Vec<(String, String)>) -> PyResult<Self> {
        let mut fonts = isopix::format::Fonts::new().system(system);
        for source in sources {
            fonts = match source {
                Source::Content(bytes) => fonts.bytes(&*bytes),
                Source::Path(path) => fonts.path(path),
            };
        }
        for (generic, name) in families {
            fonts = fonts.family(generic.parse().map_err(refusal)?, name);
        }
        Ok(Self(LoadOptions::new().fonts(fonts)))
    }
}

/// Rendered pixels.
#[pyclass(frozen, module = "isopix._native")]
struct Pixels(Pixmap);

#[pymethods]
impl Pixels {
    /// Only `pickle` calls this.
    #[new]
    fn new(width: u32, height: u32, premultiplied: &[u8]) -> PyResult<Self> {
        Pixmap::from_bytes(width, height, premultiplied, PixelFormat::Rgba).map(Self).map_err(refusal)
    }

    fn __getnewargs__(&self) -> (u32, u32, &[u8]) {
        (self.0.width(), self.0.height(), self.0.as_bytes())
    }

    fn size(&self) -> (u32, u32) {
        (self.0.width(), self.0.height())
    }

    fn hash(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.pixel_hash().to_string())
    }

    fn straight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        PyBytes::new_with(py, self.0.as_bytes().len(), |bytes| {
            py.detach(|| {
                for (straight, &pixel) in bytes.as_chunks_mut().0.iter_mut().zip(self.0.pixels()) {
                    let is_translucent = !matches!(pixel[3], 0 | 255);
                    *straight =
                        if is_translucent { isopix::Color::from_premultiplied(pixel).into() } else { pixel };
                }
            });
            Ok(())
        })
    }

    /// In the format that `name` ends in, or else as PNG.
    fn encode(&self, py: Python<'_>, name: PathBuf, options: Options<'_>) -> PyResult<Vec<u8>> {
        let encoding = Encoding::new(OutputFormat::of_path(name).map_err(refusal)?.unwrap_or_default());
        let encoding = options.get("dpi")?.into_iter().fold(encoding, Encoding::dpi);
        let encoding = options.get("quality")?.into_iter().fold(encoding, Encoding::quality);
        renderers::with(py, options.threads()?, |renderer| {
            renderer.encode(&self.0, &encoding).map_err(refusal)
        })
    }
}

/// Gives the pixels, the warnings and the notes.
#[pyfunction]
fn render(
    py: Python<'_>,
    source: Source,
    fonts: &Fonts,
    options: Options<'_>,
) -> PyResult<(Pixels, Vec<String>, Vec<String>)> {
    let request = Request::new(&options, fonts.0.clone())?;
    renderers::with(py, options.threads()?, |renderer| {
        let document = source.load(&request.load)?;
        let warnings: Vec<String> = document.warnings().iter().map(ToString::to_string).collect();
        if request.strict && !warnings.is_empty() {
            return Err(refusal(warnings.join("\n")));
        }
        let pixmap =
            renderer.render(document.scene(), &request.render_options(&document)).map_err(refusal)?;
        Ok((Pixels(pixmap), warnings, document.notes().iter().map(ToString::to_string).collect()))
    })
}

// `renderers` relies on the GIL.
#[pymodule(gil_used = true)]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("Error", module.py().get_type::<Error>())?;
    module.add_class::<Fonts>()?;
    module.add_class::<Pixels>()?;
    module.add_function(wrap_pyfunction!(render, module)?)
}
