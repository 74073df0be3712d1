//! A value of any class. serde_json's would take 32 bytes for each byte of a texture, which would be unfair to rabex.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

#[allow(dead_code)]
pub enum Value {
    Empty,
    Integer(i64),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Value>),
    Fields(Vec<(String, Value)>),
}

/// rabex gives a field of raw bytes in one piece only when it is asked for bytes.
const RAW_FIELDS: [&str; 2] = ["image data", "m_DataSize"];

struct Builder {
    raw: bool,
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Value, D::Error> {
        Builder { raw: false }.deserialize(source)
    }
}

impl<'de> DeserializeSeed<'de> for Builder {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Value, D::Error> {
        if self.raw { source.deserialize_byte_buf(self) } else { source.deserialize_any(self) }
    }
}

macro_rules! leaves {
    ($($method:ident($kind:ty) => $make:expr;)*) => {
        $(fn $method<E>(self, leaf: $kind) -> Result<Value, E> { Ok($make(leaf)) })*
    };
}

impl<'de> Visitor<'de> for Builder {
    type Value = Value;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("any value")
    }

    leaves! {
        visit_bool(bool) => |flag| Value::Integer(flag as i64);
        visit_i64(i64) => Value::Integer;
        visit_u64(u64) => |number| Value::Integer(number as i64);
        visit_f64(f64) => Value::Float;
        visit_str(&str) => |text: &str| Value::Text(text.to_owned());
        visit_string(String) => Value::Text;
        visit_bytes(&[u8]) => |bytes: &[u8]| Value::Bytes(bytes.to_vec());
        visit_byte_buf(Vec<u8>) => Value::Bytes;
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Empty)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let mut items = Vec::with_capacity(source.size_hint().unwrap_or(0));
        while let Some(item) = source.next_element()? {
            items.push(item);
        }
        Ok(Value::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let mut fields = Vec::with_capacity(source.size_hint().unwrap_or(0));
        while let Some(key) = source.next_key()? {
            // The keys of a Unity map may be of any type. Only the names of fields are looked at afterwards.
            let name = if let Value::Text(name) = key { name } else { String::new() };
            let raw = RAW_FIELDS.contains(&name.as_str());
            fields.push((name, source.next_value_seed(Builder { raw })?));
        }
        Ok(Value::Fields(fields))
    }
}
