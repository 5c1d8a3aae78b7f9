//! Binary USD, which OpenUSD calls a crate file.

mod cursor;
mod file;
mod number;
mod value;

use std::collections::HashMap;

use super::fault::Result;
use super::layer::{Attribute, Layer, LinkKind, Spec, Specifier};
use super::value::Value::Binary;
pub(super) use file::File;
pub(super) use value::Value;

pub(super) const SIGNATURE: &[u8] = b"PXR-USDC";

// The kinds of spec.
const ATTRIBUTE: i32 = 1;
const PRIM: i32 = 6;
const LAYER: i32 = 7;
const RELATIONSHIP: i32 = 8;
const VARIANT: i32 = 10;

pub(super) fn parse<'a>(file: &'a File<'a>) -> Result<Layer<'a>> {
    let (mut layer, mut orders) = (Layer::default(), Vec::new());
    // For each path, the spec of the prim or the variant that is there.
    let mut owners: Vec<Option<usize>> = Vec::with_capacity(file.paths.len());
    for path in &file.paths {
        let parent = path.parent.and_then(|parent| owners[parent]);
        owners.push(match (path.spec, parent) {
            (Some((ATTRIBUTE | RELATIONSHIP, fields)), Some(parent)) => {
                layer.specs[parent].attributes.insert(file.token(path.name)?, attribute(file, fields)?);
                None
            }
            (Some((kind @ (LAYER | PRIM | VARIANT), fields)), _) if (kind == LAYER) == owners.is_empty() => {
                if kind != LAYER && parent.is_none() {
                    return Err(file.start.damage("a prim has no parent"));
                }
                file.start.budget().spend(size_of::<Spec>())?;
                let id = layer.add(parent);
                if let Some(parent) = parent {
                    attach(file, &mut layer, [parent, id], kind, path.name)?;
                }
                orders.extend(fill(file, &mut layer.specs[id], fields)?.map(|order| (id, order)));
                Some(id)
            }
            _ => None,
        });
    }
    if layer.specs.is_empty() {
        return Err(file.start.damage("it has no layer"));
    }
    for (id, order) in orders {
        let ranks: HashMap<String, usize> = order.strings()?.into_iter().zip(0..).collect();
        let mut children = std::mem::take(&mut layer.specs[id].children);
        children.sort_by_cached_key(|&child| ranks.get(&*layer.specs[child].name));
        layer.specs[id].children = children;
    }
    Ok(layer.finished())
}

/// Makes a prim the child of its parent, or a variant, whose name is `{set=variant}`, one of its choices.
fn attach<'a>(
    file: &'a File,
    layer: &mut Layer<'a>,
    [parent, id]: [usize; 2],
    kind: i32,
    name: usize,
) -> Result<()> {
    let name = file.token(name)?;
    file.start.budget().spend(name.len())?;
    if kind == PRIM {
        layer.specs[id].name = name.into();
        layer.specs[parent].children.push(id);
    } else if let Some((set, variant)) = name.trim_matches(['{', '}']).split_once('=') {
        layer.specs[parent].variants.entry(set.to_owned()).or_default().insert(variant.to_owned(), id);
    }
    Ok(())
}

/// Returns the names of the children in their order, if the fields give it.
fn fill<'a>(file: &'a File<'a>, spec: &mut Spec<'a>, fields: usize) -> Result<Option<Value<'a>>> {
    let mut order = None;
    for (name, bits) in file.fields(fields)? {
        let value = Value::new(file, bits);
        match name {
            "specifier" => {
                let specifiers = [Specifier::Def, Specifier::Over, Specifier::Class];
                spec.specifier = *file.start.entry(&specifiers, value.payload() as usize, "specifier")?;
            }
            "typeName" => {
                spec.type_name = Some(file.token(value.payload() as usize)?).filter(|name| !name.is_empty());
            }
            "primChildren" => order = Some(value),
            "inheritPaths" => spec.links.extend(value.links(LinkKind::Inherit)?),
            "references" => spec.links.extend(value.links(LinkKind::Reference)?),
            "payload" => spec.links.extend(value.links(LinkKind::Payload)?),
            "specializes" => spec.links.extend(value.links(LinkKind::Specialize)?),
            "variantSetNames" => spec.variant_sets = value.edits(|cursor| file.string(cursor.index()?))?,
            "variantSelection" => spec.selections.extend(value.selections()?),
            "properties" => {}
            "documentation" => drop(spec.metadata.insert("doc", Binary(value))),
            "layerRelocates" => drop(spec.metadata.insert("relocates", Binary(value))),
            key => drop(spec.metadata.insert(key, Binary(value))),
        }
    }
    Ok(order)
}

fn attribute<'a>(file: &'a File<'a>, fields: usize) -> Result<Attribute<'a>> {
    let mut attribute = Attribute::default();
    for (name, bits) in file.fields(fields)? {
        let field = match name {
            "default" => &mut attribute.default,
            "timeSamples" => &mut attribute.samples,
            "spline" => &mut attribute.spline,
            "interpolation" => &mut attribute.interpolation,
            _ => continue,
        };
        *field = Some(Binary(Value::new(file, bits)));
    }
    Ok(attribute)
}
