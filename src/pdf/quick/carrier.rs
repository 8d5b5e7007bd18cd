//! Typst hands a layout function only an element, so our data travels inside one.

use std::fmt::Debug;
use std::hash::Hash;

use typst::diag::{At, SourceResult};
use typst::foundations::{NativeType, Packed, Repr, Value};
use typst::introspection::MetadataElem;

pub fn carrier<T>(data: T) -> Packed<MetadataElem>
where
    T: Debug + Repr + NativeType + PartialEq + Hash + Send + Sync + 'static,
{
    Packed::new(MetadataElem::new(Value::dynamic(data)))
}

pub fn carried<T: 'static>(carrier: &Packed<MetadataElem>) -> SourceResult<&T> {
    let data = match &carrier.value {
        Value::Dyn(value) => value.downcast(),
        _ => None,
    };
    data.ok_or("a layout was given the wrong data").at(carrier.span())
}
