//! Expressions in serde, as the text that they display as.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{Regex, Syntax};

choice::serde_as_text!(Syntax);

impl Serialize for Regex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.has_weights() {
            return Err(ser::Error::custom("the weights of an expression are not part of a Regex"));
        }
        serializer.serialize_str(&self.displayed().map_err(ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for Regex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
