use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;

/// The shape of the ends of a wide line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Cap {
    #[default]
    Butt,
    Round,
    Square,
}

impl Named for Cap {
    const KIND: &'static str = "cap";
}
