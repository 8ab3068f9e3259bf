//! The table of current attributes, which primitives are drawn with until it changes.

use std::ops::DerefMut;

use image::ImageBuffer;

use super::{Error, Outline, Pattern, Pen, Shape};

/// How primitives are drawn, in colours of type `Color`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attributes<Color> {
    /// The colour of outlines, and of fills that have no pattern.
    pub color: Color,
    /// The style, width and brush of outlines.
    pub pen: Pen,
    /// The pattern of fills.
    pub pattern: Option<Pattern<Color>>,
}

/// The current [`Attributes`], and a stack of saved ones.
///
/// ```
/// use image::{GrayImage, Luma};
/// use isopix::classic::{AttributeTable, Line, LineStyle};
///
/// let mut image = GrayImage::new(4, 2);
/// let mut table = AttributeTable::new(Luma([9]));
/// table.save();
/// table.current.pen.style = LineStyle::DOTTED;
/// table.stroke(Line::new([0, 0], [3, 0]), &mut image);
/// table.restore()?;
/// table.stroke(Line::new([0, 1], [3, 1]), &mut image);
/// assert_eq!(*image, [9, 0, 9, 0, 9, 9, 9, 9]);
/// # Ok::<(), isopix::classic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AttributeTable<Color> {
    /// The attributes in force.
    pub current: Attributes<Color>,
    saved: Vec<Attributes<Color>>,
}

impl<Color: Clone> AttributeTable<Color> {
    /// A table with this colour, a solid pen one pixel wide, and no pattern.
    pub fn new(color: Color) -> Self {
        Self { current: Attributes { color, pen: Pen::default(), pattern: None }, saved: Vec::new() }
    }

    /// Remembers the current attributes.
    pub fn save(&mut self) {
        self.saved.push(self.current.clone());
    }

    /// Goes back to the attributes that were saved last.
    ///
    /// # Errors
    /// If every save has been restored already.
    pub fn restore(&mut self) -> Result<(), Error> {
        self.current = self.saved.pop().ok_or(Error::NothingSaved)?;
        Ok(())
    }
}

impl<P: image::Pixel> AttributeTable<P> {
    /// Draws an outline with the current pen and colour.
    pub fn stroke<C>(&self, outline: impl Outline, image: &mut ImageBuffer<P, C>)
    where
        C: DerefMut<Target = [P::Subpixel]>,
    {
        outline.with_pen(self.current.pen.clone()).draw(image, self.current.color);
    }

    /// Draws a shape with the current pattern or, without one, the current colour.
    pub fn fill<C: DerefMut<Target = [P::Subpixel]>>(
        &self,
        shape: &impl Shape,
        image: &mut ImageBuffer<P, C>,
    ) {
        match &self.current.pattern {
            Some(pattern) => shape.draw_pattern(image, pattern),
            None => shape.draw(image, self.current.color),
        }
    }
}
