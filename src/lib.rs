//! A 2D rasteriser that gives the same pixels everywhere.
