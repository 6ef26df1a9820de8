//! A plan as DXF.
//!
//! The library takes more than a kilobyte for each entity of a drawing. So it writes the circles in batches, each as a
//! drawing of its own, and their entities go into the drawing of the outline.

use dxf::entities::{Circle, Entity, EntityType, LwPolyline, Text};
use dxf::enums::{AcadVersion, DrawingUnits, HorizontalTextJustification, Units, VerticalTextJustification};
use dxf::tables::Layer;
use dxf::{Color, Drawing, Handle, LwPolylineVertex, Point};

use super::sheet::{Plan, Unit};
use crate::font;

const BATCH: usize = 10_000;
const ENTITIES_BEGIN: &str = "\r\nENTITIES\r\n";
const SECTION_ENDS: &str = "  0\r\nENDSEC\r\n";

const OUTLINE: &str = "OUTLINE";
const CIRCLES: &str = "CIRCLES";
const LABELS: &str = "LABELS";
const BLACK: u8 = 7;
const BLUE: u8 = 5;

pub fn render(plan: &Plan) -> Vec<u8> {
    let mut whole = blank(plan);
    whole.add_entity(outline(plan));
    let mut handle = whole.header.next_available_handle;
    whole.header.next_available_handle = Handle(handle.0 + (plan.centres.len() + plan.labels().count()) as u64);
    let whole = text_of(&whole);
    let [before, outline, after] = around_entities(&whole);

    let circles = plan.centres.iter().map(|&centre| circle(centre, plan.radius));
    let label_size = plan.label_size();
    let mut entities = circles.chain(plan.labels().map(|(number, at)| label(number, at, label_size))).peekable();
    let mut dxf = [before, outline].concat();
    while entities.peek().is_some() {
        let mut batch = blank(plan);
        batch.header.next_available_handle = handle;
        for entity in entities.by_ref().take(BATCH) {
            batch.add_entity(entity);
        }
        handle = batch.header.next_available_handle;
        let batch = text_of(&batch);
        let [_, entities, _] = around_entities(&batch);
        // Doubling would ask for hundreds of megabytes too many.
        dxf.reserve_exact(entities.len() + after.len());
        dxf += entities;
    }
    (dxf + after).into_bytes()
}

fn blank(plan: &Plan) -> Drawing {
    let mut drawing = Drawing::new();
    let header = &mut drawing.header;
    // The first version that states its unit.
    header.version = AcadVersion::R2000;
    (header.default_drawing_units, header.drawing_units) = match plan.unit {
        Unit::Millimetre => (Units::Millimeters, DrawingUnits::Metric),
        Unit::Inch => (Units::Inches, DrawingUnits::English),
    };
    header.maximum_drawing_extents = point([plan.width, plan.height]);
    header.maximum_drawing_limits = point([plan.width, plan.height]);
    // The same plan always has the same bytes.
    (header.creation_date, header.creation_date_universal) = Default::default();
    (header.update_date, header.update_date_universal) = Default::default();
    (header.fingerprint_guid, header.version_guid) = Default::default();
    let layers = [(OUTLINE, BLACK), (CIRCLES, BLACK)].into_iter().chain(plan.has_labels.then_some((LABELS, BLUE)));
    for (name, colour) in layers {
        drawing.add_layer(Layer { name: name.to_owned(), color: Color::from_index(colour), ..Layer::default() });
    }
    drawing
}

fn text_of(drawing: &Drawing) -> String {
    let mut bytes = Vec::new();
    drawing.save(&mut bytes).expect("writing to memory does not fail");
    String::from_utf8(bytes).expect("this version is ASCII")
}

/// What comes before the entities, those, and what comes after them.
fn around_entities(dxf: &str) -> [&str; 3] {
    let (before, rest) = dxf.split_at(dxf.find(ENTITIES_BEGIN).expect("a drawing has entities") + ENTITIES_BEGIN.len());
    let (entities, after) = rest.split_at(rest.find(SECTION_ENDS).expect("a section ends"));
    [before, entities, after]
}

fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y, 0.0)
}

fn on_layer(layer: &str, specific: EntityType) -> Entity {
    let mut entity = Entity::new(specific);
    layer.clone_into(&mut entity.common.layer);
    entity
}

fn outline(plan: &Plan) -> Entity {
    let vertices = plan.corners().map(|[x, y]| LwPolylineVertex { x, y, ..LwPolylineVertex::default() });
    let mut polyline = LwPolyline { vertices: vertices.into(), ..LwPolyline::default() };
    polyline.set_is_closed(true);
    on_layer(OUTLINE, EntityType::LwPolyline(polyline))
}

fn circle(centre: [f64; 2], radius: f64) -> Entity {
    on_layer(CIRCLES, EntityType::Circle(Circle::new(point(centre), radius)))
}

fn label(number: usize, middle: [f64; 2], size: f64) -> Entity {
    let text = Text {
        value: number.to_string(),
        location: point(middle),
        second_alignment_point: point(middle),
        text_height: size * font::DIGIT_HEIGHT,
        horizontal_text_justification: HorizontalTextJustification::Center,
        vertical_text_justification: VerticalTextJustification::Middle,
        ..Text::default()
    };
    on_layer(LABELS, EntityType::Text(text))
}
