//! A scene as one page of PDF. Letters are outlines, so there is no font for a publisher to miss.

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Pdf, Rect, Ref, TextStr};
use tiny_skia::{Path, PathSegment, Point};

use crate::outline;
use crate::paint::Colour;
use crate::scene::Scene;

/// As in SVG.
const POINTS_PER_PIXEL: f32 = 0.75;
const COMPRESSION_LEVEL: u8 = 6;

pub fn render(scene: &Scene) -> Vec<u8> {
    let [catalog, pages, page, drawing, information] = [1, 2, 3, 4, 5].map(Ref::new);
    let [width, height] = [scene.width, scene.height].map(|length| length as f32 * POINTS_PER_PIXEL);
    let mut pdf = Pdf::new();
    // pdflatex warns of a figure that is of a later version than its own output.
    pdf.set_version(1, 4);
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut sheet = pdf.page(page);
    sheet.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(drawing).resources();
    sheet.finish();
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&content(scene, height).finish(), COMPRESSION_LEVEL);
    pdf.stream(drawing, &packed).filter(Filter::FlateDecode);
    pdf.document_info(information).title(TextStr(&scene.title));
    pdf.finish()
}

fn content(scene: &Scene, height: f32) -> Content {
    let shares = |Colour(channels): Colour| channels.map(|channel| f32::from(channel) / 255.0);
    let mut content = Content::new();
    content.transform([POINTS_PER_PIXEL, 0.0, 0.0, -POINTS_PER_PIXEL, 0.0, height]);
    content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
    let [red, green, blue] = shares(Colour::WHITE);
    content.set_fill_rgb(red, green, blue).rect(0.0, 0.0, scene.width as f32, scene.height as f32).fill_nonzero();
    for item in &scene.items {
        let Some(path) = outline::of(&item.shape) else { continue };
        if let Some([red, green, blue]) = item.paint.fill.map(shares) {
            content.set_fill_rgb(red, green, blue);
        }
        if let Some([red, green, blue]) = item.paint.stroke.map(shares) {
            content.set_stroke_rgb(red, green, blue).set_line_width(item.paint.width as f32);
        }
        trace(&mut content, &path);
        match (item.paint.fill, item.paint.stroke) {
            (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
            (Some(_), None) => content.fill_nonzero(),
            (None, _) => content.stroke(),
        };
    }
    content
}

pub fn trace(content: &mut Content, path: &Path) {
    let mut pen = Point::zero();
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => content.move_to(to.x, to.y),
            PathSegment::LineTo(to) => content.line_to(to.x, to.y),
            PathSegment::QuadTo(control, to) => {
                // PDF has cubics only.
                let [[x1, y1], [x2, y2]] =
                    [pen, to].map(|end| [(end.x + 2.0 * control.x) / 3.0, (end.y + 2.0 * control.y) / 3.0]);
                content.cubic_to(x1, y1, x2, y2, to.x, to.y)
            }
            PathSegment::CubicTo(first, second, to) => {
                content.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y)
            }
            PathSegment::Close => content.close_path(),
        };
        if let PathSegment::MoveTo(to)
        | PathSegment::LineTo(to)
        | PathSegment::QuadTo(_, to)
        | PathSegment::CubicTo(.., to) = segment
        {
            pen = to;
        }
    }
}
