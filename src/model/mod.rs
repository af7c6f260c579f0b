//! The data that passes between stages: the set-up, the display list and the image.

pub mod beep;
pub mod display_list;
pub mod drawn;
pub mod image;
pub mod setup;
