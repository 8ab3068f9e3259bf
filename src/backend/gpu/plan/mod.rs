//! Cutting a frame into batches that fit the budget. Sizes come from bounding boxes alone: the host reads no edge.
//!
//! Each file uses only those under it:
//!
//! | File | Job |
//! |---|---|
//! | `itinerary` | puts pattern tiles, effects and windows in order |
//! | `planner`, `effects` | cut a picture, or an effect's tasks, into batches |
//! | `batch` | what is needed to record one batch |
//! | `packer` | adds ops to a batch's input, in the form that the shaders read |
//! | `capacity` | says whether they fit |
//! | `input`, `edges` | hold them |
//! | `window`, `picture`, `textures` | where they are drawn, and with what |

mod batch;
mod capacity;
mod edges;
mod effects;
mod input;
mod itinerary;
mod packer;
mod picture;
mod planner;
mod textures;
mod window;

pub(super) use batch::{BatchPlan, Finished, PassPlan};
pub(super) use input::BatchInput;
pub(super) use itinerary::Itinerary;
pub(super) use textures::{Atlas, AtlasEntry};
