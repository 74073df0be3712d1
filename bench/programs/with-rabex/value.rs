//! A value of any class. serde_json's would take 32 bytes for each byte of a texture, which would be unfair to rabex.

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

#[allow(dead_code)]
pub enum Value {
    Empty,
    Byte(u8),
    Integer(i64),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Value>),
    Fields(Vec<(String, Value)>),
}

struct Builder;

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Value, D::Error> {
        source.deserialize_any(Builder)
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
        visit_u8(u8) => Value::Byte;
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
        Ok(match source.next_element()? {
            Some(Value::Byte(first)) => Value::Bytes(collect(first, source)?),
            Some(first) => Value::List(collect(first, source)?),
            None => Value::Empty,
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let mut fields = Vec::with_capacity(source.size_hint().unwrap_or(0));
        while let Some(key) = source.next_key()? {
            // The keys of a Unity map may be of any type. Only the names of fields are looked at afterwards.
            let name = if let Value::Text(name) = key { name } else { String::new() };
            fields.push((name, source.next_value()?));
        }
        Ok(Value::Fields(fields))
    }
}

fn collect<'de, T: Deserialize<'de>, A: SeqAccess<'de>>(first: T, mut rest: A) -> Result<Vec<T>, A::Error> {
    let mut items = Vec::with_capacity(1 + rest.size_hint().unwrap_or(0));
    items.push(first);
    while let Some(item) = rest.next_element()? {
        items.push(item);
    }
    Ok(items)
}
