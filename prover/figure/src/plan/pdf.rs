//! A plan as one page of PDF, which is as large as the sheet.

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};

use super::sheet::Plan;
use crate::pdf::trace;
use crate::scene::Shape;
use crate::{font, outline};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;
/// Readers refuse a page with more units to a side, so a larger sheet needs a larger unit than the point.
const LONGEST_SIDE: f64 = 14_400.0;
/// Circles to a stream. Only one stream is ever held uncompressed.
const BATCH: usize = 10_000;
/// Higher levels take several times as long over a million circles.
const COMPRESSION_LEVEL: u8 = 2;
/// Every reader has Helvetica. A million labels as outlines would fill the memory.
const FONT: Name = Name(b"Helvetica");
/// Of each digit in that font, at size 1.
const DIGIT_WIDTH: f64 = 0.556;

pub fn render(plan: &Plan) -> Vec<u8> {
    let points = plan.unit.millimetres() * POINTS_PER_MILLIMETRE;
    let user_unit = (plan.width.max(plan.height) * points / LONGEST_SIDE).ceil();
    let scale = points / user_unit;

    let mut pdf = Pdf::new();
    pdf.set_version(1, 6);
    let mut next = Ref::new(1);
    let [catalog, pages, page, typeface] = [(); 4].map(|()| next.bump());
    let mut streams = Vec::new();
    let mut add = |content: Content| {
        let stream = next.bump();
        let lines = [content.finish().as_slice(), b"\n"].concat();
        pdf.stream(stream, &compress_to_vec_zlib(&lines, COMPRESSION_LEVEL)).filter(Filter::FlateDecode);
        streams.push(stream);
    };
    add(sheet(plan, scale));
    plan.centres.chunks(BATCH).for_each(|centres| add(circles(centres, plan.radius, scale)));
    plan.labels().collect::<Vec<_>>().chunks(BATCH).for_each(|batch| add(labels(batch, plan.label_size(), scale)));

    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut paper = pdf.page(page);
    let [width, height] = [plan.width, plan.height].map(|length| (length * scale) as f32);
    paper.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents_array(streams);
    if user_unit > 1.0 {
        paper.user_unit(user_unit as f32);
    }
    paper.resources().fonts().pairs(plan.has_labels.then_some((FONT, typeface)));
    paper.finish();
    if plan.has_labels {
        pdf.type1_font(typeface).base_font(FONT);
    }
    pdf.finish()
}

fn sheet(plan: &Plan, scale: f64) -> Content {
    let [width, height, pen] = [plan.width, plan.height, plan.pen()].map(|length| (length * scale) as f32);
    let mut content = Content::new();
    content.set_line_width(pen).rect(0.0, 0.0, width, height).stroke();
    content
}

fn circles(centres: &[[f64; 2]], radius: f64, scale: f64) -> Content {
    let mut content = Content::new();
    let circle = |centre: &[f64; 2]| Shape::Circle { centre: centre.map(|x| x * scale), radius: radius * scale };
    for path in centres.iter().filter_map(|centre| outline::of(&circle(centre))) {
        trace(&mut content, &path);
        content.stroke();
    }
    content
}

fn labels(labels: &[(usize, [f64; 2])], size: f64, scale: f64) -> Content {
    let mut content = Content::new();
    content.set_fill_rgb(0.0, 0.0, 1.0).begin_text().set_font(FONT, (size * scale) as f32);
    for (number, [x, y]) in labels {
        let text = number.to_string();
        let start = [x - size * DIGIT_WIDTH * text.len() as f64 / 2.0, y - size * font::DIGIT_HEIGHT / 2.0];
        let [x, y] = start.map(|x| (x * scale) as f32);
        content.set_text_matrix([1.0, 0.0, 0.0, 1.0, x, y]).show(Str(text.as_bytes()));
    }
    content.end_text();
    content
}
