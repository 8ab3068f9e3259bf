//! The images of backgrounds and masks, and how each is laid in its box.

use std::rc::Rc;

use super::context::Context;
use super::gradient::Gradient;
use super::keywords::{BoxName, Repeat};
use super::paint::Link;
use super::position::{Place, Portion};
use super::properties::Style;
use super::read::list;
use super::value::Fault::{Invalid, Unsupported};
use super::value::{COMMA, Parsed, SLASH, Value, comma_separated, one};

/// One item for each layer, from the top. `None` is the initial value, and a short list repeats.
pub type Each<T> = Option<Rc<[T]>>;

#[derive(Clone)]
pub enum Image {
    None,
    File(Rc<str>),
    Gradient(Rc<Gradient>),
}

/// The value of `mask-image`.
#[derive(Clone)]
pub enum Masking {
    Element(Link),
    Images(Rc<[Image]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TileSize {
    Cover,
    Contain,
    /// `None` is `auto`.
    Sides([Option<Portion>; 2]),
}

/// One image of a background or a mask.
pub struct ImageLayer<'s> {
    pub image: &'s Image,
    pub place: Place,
    pub size: TileSize,
    pub repeat: [Repeat; 2],
    /// The box that it is sized and placed in.
    pub origin: BoxName,
    /// The box that it is seen in.
    pub clip: BoxName,
}

impl Image {
    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        match one(values)? {
            word if word.is("none") => Ok(Self::None),
            Value::Url(url) if url.is_empty() => Ok(Self::None),
            Value::Url(url) => Ok(Self::File(Rc::clone(url))),
            Value::Function(name, _) if name.starts_with("-webkit-") => Err(Unsupported),
            Value::Function(name, inside) => {
                Ok(Self::Gradient(Gradient::read(name, inside, context)?.into()))
            }
            _ => Err(Invalid),
        }
    }
}

impl Masking {
    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let is_element = |value: &Value| matches!(value, Value::Url(url) if names_element(url));
        match values {
            [url] if is_element(url) => Link::to(url, context).map(Self::Element),
            _ if values.iter().any(is_element) => Err(Unsupported),
            _ => list(Image::read)(values, context).map(Self::Images),
        }
    }
}

/// Whether the URL of a mask is that of a `<mask>`, and not of an image.
pub(super) fn names_element(url: &str) -> bool {
    url.is_empty() || !url.starts_with("data:") && url.contains('#')
}

impl TileSize {
    const AUTO: Self = Self::Sides([None; 2]);

    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let side =
            |value: &Value| (!value.is("auto")).then(|| Portion::read_extent(value, context)).transpose();
        match values {
            [word] if word.is("cover") => Ok(Self::Cover),
            [word] if word.is("contain") => Ok(Self::Contain),
            [width] => Ok(Self::Sides([side(width)?, None])),
            [width, height] => Ok(Self::Sides([side(width)?, side(height)?])),
            _ => Err(Invalid),
        }
    }
}

impl Repeat {
    pub(super) fn read_axes(values: &[Value], context: &Context<'_>) -> Parsed<[Self; 2]> {
        match values {
            [word] if word.is("repeat-x") => Ok([Self::Always, Self::Never]),
            [word] if word.is("repeat-y") => Ok([Self::Never, Self::Always]),
            [_, _] => Ok([Self::read(&values[..1], context)?, Self::read(&values[1..], context)?]),
            _ => Ok([Self::read(values, context)?; 2]),
        }
    }
}

impl Style {
    /// From the bottom.
    pub fn background_layers(&self) -> impl Iterator<Item = ImageLayer<'_>> {
        let images = self.background_images.as_deref().unwrap_or_default();
        images.iter().enumerate().rev().map(|(at, image)| ImageLayer {
            image,
            place: nth(&self.background_places, at).unwrap_or(Place::CORNER),
            size: nth(&self.background_sizes, at).unwrap_or(TileSize::AUTO),
            repeat: nth(&self.background_repeats, at).unwrap_or([Repeat::Always; 2]),
            origin: nth(&self.background_origins, at).unwrap_or(BoxName::Padding),
            clip: nth(&self.background_clips, at).unwrap_or(BoxName::Border),
        })
    }

    /// From the bottom. A `<mask>` is none.
    pub fn mask_layers(&self) -> impl Iterator<Item = ImageLayer<'_>> {
        let images = if let Some(Masking::Images(images)) = &self.mask { &images[..] } else { &[] };
        images.iter().enumerate().rev().map(|(at, image)| ImageLayer {
            image,
            place: nth(&self.mask_places, at).unwrap_or(Place::CORNER),
            size: nth(&self.mask_sizes, at).unwrap_or(TileSize::AUTO),
            repeat: nth(&self.mask_repeats, at).unwrap_or([Repeat::Always; 2]),
            origin: nth(&self.mask_origins, at).unwrap_or(BoxName::Border),
            clip: nth(&self.mask_clips, at).unwrap_or(BoxName::Border),
        })
    }

    /// The `<mask>` that it names.
    pub fn mask_link(&self) -> Option<Link> {
        if let Some(Masking::Element(link)) = self.mask { Some(link) } else { None }
    }
}

fn nth<T: Copy>(each: &Each<T>, at: usize) -> Option<T> {
    each.as_ref().map(|items| items[at % items.len()])
}

/// `background` or `mask` as its image, position, size, repeat, origin and clip, and then its colour or its mode.
pub(super) fn expand(is_mask: bool, values: &[Value], context: &Context<'_>) -> Parsed<Vec<Vec<Value>>> {
    let (origin, last) =
        if is_mask { ("border-box", "match-source") } else { ("padding-box", "transparent") };
    let mut longhands = vec![Vec::new(); 7];
    for layer in comma_separated(values) {
        let mut parts: [Vec<Value>; 7] = Default::default();
        let mut is_after_slash = false;
        for value in layer {
            let is_length = context.length(value, Some(0.0)).is_ok();
            let is_box = BoxName::read(std::slice::from_ref(value), context).is_ok();
            let part = match value {
                _ if *value == SLASH => {
                    is_after_slash = true;
                    continue;
                }
                _ if is_after_slash && (is_length || value.among("auto cover contain").is_some()) => 2,
                _ if is_length || value.among(Place::KEYWORDS).is_some() => 1,
                _ if value.among("repeat no-repeat repeat-x repeat-y space round").is_some() => 3,
                _ if is_box && parts[4].is_empty() && !value.is("no-clip") => 4,
                _ if is_box || value.is("text") => 5,
                _ if value.among(if is_mask { "add" } else { "scroll fixed local" }).is_some() => continue,
                _ if is_mask && value.among("subtract intersect exclude").is_some() => {
                    return Err(Unsupported);
                }
                _ if is_mask && value.among("alpha luminance match-source").is_some() => 6,
                Value::Url(_) => 0,
                Value::Function(name, _) if name.ends_with("gradient") || name.ends_with("image-set") => 0,
                _ if is_mask || value.is("none") => 0,
                _ if context.color(value) == Err(Invalid) && !matches!(value, Value::Function(..)) => {
                    return Err(Invalid);
                }
                _ => 6,
            };
            parts[part].push(value.clone());
        }
        if parts[5].is_empty() {
            parts[5] = parts[4].clone();
        }
        let initial = ["none", "", "auto", "repeat", origin, "border-box", last];
        for (at, (longhand, part)) in longhands.iter_mut().zip(parts).enumerate() {
            // Only the last layer has a colour.
            if at == 6 && !is_mask {
                longhand.clear();
            }
            longhand.extend((!longhand.is_empty()).then_some(COMMA));
            match (part.is_empty(), at) {
                (true, 1) => longhand.extend([Value::Percent(0.0), Value::Percent(0.0)]),
                (true, _) => longhand.push(Value::ident(initial[at])),
                (false, _) => longhand.extend(part),
            }
        }
    }
    Ok(longhands)
}
