//! A plan as SVG, whose numbers are the plan's own.

use super::sheet::Plan;
use crate::font;

pub fn render(plan: &Plan) -> String {
    let Plan { width, height, radius, .. } = plan;
    let (unit, pen) = (plan.unit.symbol(), plan.pen());
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}{unit}" height="{height}{unit}" viewBox="0 0 {width} {height}">
<g transform="matrix(1 0 0 -1 0 {height})" fill="none" stroke="black" stroke-width="{pen}">
<rect class="outline" x="0" y="0" width="{width}" height="{height}"/>
"#
    );
    svg.extend(plan.centres.iter().map(|[x, y]| format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>\n")));
    svg += "</g>\n";
    if plan.has_labels {
        let (family, size) = (font::FAMILY, plan.label_size());
        svg += &format!(
            "<g class=\"labels\" fill=\"blue\" font-family=\"{family}, sans-serif\" font-size=\"{size}\" text-anchor=\"middle\">\n"
        );
        svg.extend(plan.labels().map(|(number, [x, y])| {
            let baseline = height - y + size * font::DIGIT_HEIGHT / 2.0;
            format!("<text x=\"{x}\" y=\"{baseline}\">{number}</text>\n")
        }));
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}
