//! with-rabex TASK BUNDLE, where the task is `list` or `values`

mod value;

use std::error::Error;
use std::fs::File;
use std::io::{BufReader, BufWriter, Cursor, Write, stdout};

use rabex::files::SerializedFile;
use rabex::files::bundlefile::{BundleFileReader, ExtractionConfig};
use rabex::tpk::TpkTypeTreeBlob;
use rabex::typetree::typetree_cache::TypeTreeCache;
use value::Value;

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = std::env::args().collect();
    let input = BufReader::new(File::open(&args[2])?);
    let mut bundle = BundleFileReader::from_reader(input, &ExtractionConfig::default())?;
    let layouts = (args[1] == "values").then(|| TypeTreeCache::new(TpkTypeTreeBlob::embedded()));
    let mut out = BufWriter::new(stdout().lock());
    while let Some(mut member) = bundle.next_serialized() {
        let reader = &mut Cursor::new(member.read()?);
        let file = SerializedFile::from_reader(reader)?;
        for object in file.objects() {
            let id = object.m_PathID;
            let Some(layouts) = &layouts else {
                writeln!(out, "{id} {} {}", object.m_Size, object.m_ClassID.0)?;
                continue;
            };
            let fields = match file.read(object, layouts, reader)? {
                Value::Fields(fields) => fields,
                _ => Vec::new(),
            };
            let name = match fields.iter().find(|(key, _)| key == "m_Name") {
                Some((_, Value::Text(name))) => name.as_str(),
                _ => "",
            };
            writeln!(out, "{id} {} {}", fields.len(), name.encode_utf16().count())?;
        }
    }
    Ok(out.flush()?)
}
