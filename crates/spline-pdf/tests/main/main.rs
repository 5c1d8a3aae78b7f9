//! Pages that are put together here, and read back with worked values.

mod limits;
mod read;
mod write;

use spline_core::{Document, Point};
use spline_pdf::{ReadOptions, Reading, Result};

const MM_PER_POINT: f64 = 25.4 / 72.0;

/// A file of one page, of 200 by 100 points. `objects` are numbered from 5.
#[derive(Default)]
struct File<'a> {
    catalog: &'a str,
    page: &'a str,
    resources: &'a str,
    content: &'a str,
    objects: Vec<Vec<u8>>,
}

impl File<'_> {
    fn bytes(&self) -> Vec<u8> {
        let Self { catalog, page, resources, .. } = self;
        let own = [
            format!("<</Type/Catalog/Pages 2 0 R{catalog}>>").into_bytes(),
            b"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 200 100]>>".to_vec(),
            format!("<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<{resources}>>{page}>>").into_bytes(),
            stream("", self.content),
        ];
        let count = own.len() + self.objects.len() + 1;
        let (mut file, mut table) =
            (b"%PDF-1.6\n".to_vec(), format!("xref\n0 {count}\n0000000000 65535 f \n"));
        for (number, object) in (1..).zip(own.iter().chain(&self.objects)) {
            table += &format!("{:010} 00000 n \n", file.len());
            file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
        }
        let end = format!("{table}trailer\n<</Size {count}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file.len());
        [file, end.into_bytes()].concat()
    }

    fn read(&self) -> Reading {
        self.read_with(|_| {}).unwrap()
    }

    fn read_with(&self, choose: impl FnOnce(&mut ReadOptions)) -> Result<Reading> {
        let mut options = ReadOptions::default();
        choose(&mut options);
        spline_pdf::read(&self.bytes(), &options)
    }
}

fn page(content: &str) -> File<'_> {
    File { content, ..File::default() }
}

fn stream(entries: &str, data: impl AsRef<[u8]>) -> Vec<u8> {
    let data = data.as_ref();
    [format!("<<{entries}/Length {}>>\nstream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

fn in_points(point: Point) -> [f64; 2] {
    [point.x, point.y].map(|mm| (mm / MM_PER_POINT * 1e6).round() / 1e6)
}

/// The joints of each contour, in points.
fn joints(document: &Document) -> Vec<Vec<[f64; 2]>> {
    let ends = |contour: &spline_core::Contour| {
        [contour.start()].into_iter().chain(contour.spans().map(|span| span.end())).map(in_points).collect()
    };
    document.contours().map(ends).collect()
}

fn said(reading: &Reading) -> Vec<String> {
    reading.warnings.iter().map(ToString::to_string).collect()
}
