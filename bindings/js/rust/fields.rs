//! Reading the fields of a JavaScript object, with errors that name them.

use std::fmt::Display;
use std::str::FromStr;

use js_sys::{Array, Object, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::Outcome;

/// Those that have not been taken yet.
pub struct Fields(Vec<(String, JsValue)>);

impl Fields {
    /// `prefix` goes before each name.
    pub fn of(object: &Object, prefix: &str) -> Self {
        let entries = Object::entries(object).into_iter().map(JsValue::unchecked_into::<Array>);
        Self(
            entries
                .map(|entry| {
                    (prefix.to_owned() + &entry.get(0).as_string().unwrap_or_default(), entry.get(1))
                })
                .collect(),
        )
    }

    /// `None` if it is absent, `undefined` or `null`. `expected` describes what `read` accepts.
    pub fn take<T>(
        &mut self,
        name: &str,
        expected: &str,
        read: impl Fn(&JsValue) -> Option<T>,
    ) -> Outcome<Option<T>> {
        let found = self.0.iter().position(|(known, _)| known == name).map(|at| self.0.remove(at).1);
        let Some(value) = found.filter(|value| !value.is_null() && !value.is_undefined()) else {
            return Ok(None);
        };
        Ok(Some(read(&value).ok_or_else(|| format!("the option {name} must be {expected}"))?))
    }

    pub fn flag(&mut self, name: &str) -> Outcome<bool> {
        Ok(self.take(name, "true or false", JsValue::as_bool)?.unwrap_or(false))
    }

    pub fn text(&mut self, name: &str) -> Outcome<Option<String>> {
        self.take(name, "a string", JsValue::as_string)
    }

    pub fn parsed<T: FromStr<Err: Display>>(&mut self, name: &str) -> Outcome<Option<T>> {
        let parsed = self.text(name)?.map(|text| text.parse()).transpose();
        Ok(parsed.map_err(|error| format!("the option {name}: {error}"))?)
    }

    pub fn positive(&mut self, name: &str) -> Outcome<Option<f64>> {
        self.take(name, "a number over 0", |value| value.as_f64().filter(|n| *n > 0.0 && n.is_finite()))
    }

    pub fn refuse_the_rest(self) -> Outcome<()> {
        self.0.first().map_or(Ok(()), |(name, _)| Err(format!("there is no option {name:?}").into()))
    }
}

pub fn whole<T: TryFrom<u64>>(value: &JsValue) -> Option<T> {
    (value.as_f64().filter(|number| *number >= 0.0 && number.fract() == 0.0)? as u64).try_into().ok()
}

pub fn bytes(value: &JsValue) -> Option<Vec<u8>> {
    value.dyn_ref().map(Uint8Array::to_vec)
}

pub fn list<T>(value: &JsValue, item: impl Fn(&JsValue) -> Option<T>) -> Option<Vec<T>> {
    value.dyn_ref::<Array>()?.iter().map(|value| item(&value)).collect()
}
