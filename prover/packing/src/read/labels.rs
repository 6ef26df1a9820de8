//! What a key, a heading or the words before a number say that the number is.

use super::number::is_among;

/// Words that change nothing, such as units and types.
const FILLERS: &str = "a an the of is with has value found best final opt optimal optimum common n \
                       each all mm cm px const constexpr static let var val real double float f64 f32 param";
const CONTAINERS: &str = "container box square bin domain boundary enclosing outer rectangle";
/// What has a radius only if the container is round.
const ROUND: &str = "container enclosing outer boundary domain";
/// Words that make a length something other than what the file claims of its packing.
const NO_CLAIM: &str = "sum total initial init start starting previous old search trust known target ratio \
                        tolerance tol step error upper lower bound marker image figure plot";
/// What introduces numbers that are neither a point nor a length.
const OTHERS: &str = "contacts edges pairs neighbours neighbors shape reshape figsize xlim ylim axis seed seeds \
                      version date time ratio density";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Radius,
    Diameter,
    /// The container's side, or its length along each axis.
    Side,
    HalfSide,
    /// The same as `Side`, unless it counts the points.
    Size,
    /// The container's length along this axis.
    Length(usize),
    /// The container, by its side or by its corners.
    Container,
    /// The container, by its corners alone.
    Bounds,
    /// The container's two ends on this axis.
    Range(usize),
    /// The container's least or greatest coordinate on an axis.
    Limit {
        axis: usize,
        is_high: bool,
    },
    /// The radius or diameter of a container.
    RoundContainer,
    /// The minimum distance.
    Distance,
    Other,
}

impl Meaning {
    pub fn of(label: &str) -> Option<Self> {
        let mut words = words(label);
        words.retain(|word| !is_among(word, FILLERS));
        if let Some(limit) = limit(&words) {
            return Some(limit);
        }
        words.retain(|word| !is_among(word, "min max minimum maximum"));
        if let [.., measure, circle] = &words[..]
            && is_among(measure, "radius radii diameter")
            && is_among(circle, "circle circles disk disks disc discs")
        {
            words.pop();
        }
        let (head, earlier) = words.split_last()?;
        let earlier = &earlier[earlier.len().saturating_sub(2)..];
        let follows = |list| earlier.last().is_some_and(|word| is_among(word, list));
        let mentions = |list| earlier.iter().any(|word| is_among(word, list));
        // Words as common as `size` must stand alone, or name what they measure.
        let of_container = earlier.is_empty() || follows(CONTAINERS) || follows("side edge half");
        Some(match head.as_str() {
            _ if is_among(head, OTHERS) => Self::Other,
            _ if mentions(NO_CLAIM) => return None,
            "r" | "rad" | "radius" | "diameter" if follows(ROUND) && !mentions("square") => Self::RoundContainer,
            _ if is_among(head, ROUND) && follows("radius diameter") => Self::RoundContainer,
            "r" | "rad" | "radius" | "radii" => Self::Radius,
            "diameter" => Self::Diameter,
            "side" | "length" | "width" | "size" if mentions("half") => Self::HalfSide,
            "halfside" | "halfwidth" => Self::HalfSide,
            "side" | "sidelength" | "boxsize" => Self::Side,
            "size" | "length" if earlier.is_empty() => Self::Size,
            "size" | "length" | "edge" | "dimensions" if of_container => Self::Side,
            // In lower case it is more likely a damaged 1.
            "l" if of_container && label.contains('L') => Self::Side,
            "w" | "h" if follows(CONTAINERS) || matches!(label.trim(), "W" | "H") => {
                Self::Length(usize::from(head == "h"))
            }
            "range" | "bounds" | "limits" if follows("x y") => Self::Range(usize::from(follows("y"))),
            "vertices" | "corners" if follows(CONTAINERS) => Self::Bounds,
            "width" if of_container => Self::Length(0),
            "height" if of_container => Self::Length(1),
            "bounds" | "bbox" | "extent" | "limits" if of_container => Self::Bounds,
            "distance" | "dist" | "mindist" | "m" | "d" | "dmin" if earlier.is_empty() => Self::Distance,
            _ if is_among(head, CONTAINERS) && (of_container || follows("bounding size length width")) => {
                Self::Container
            }
            _ => return None,
        })
    }

    pub fn is_about_container(self) -> bool {
        !matches!(self, Self::Radius | Self::Diameter | Self::Distance | Self::Other)
    }
}

fn limit(words: &[String]) -> Option<Meaning> {
    let name = words.iter().filter(|word| !is_among(word, CONTAINERS)).cloned().collect::<String>();
    let position = |names: [&str; 4]| names.iter().position(|known| *known == name);
    let found = position(["xmin", "ymin", "xmax", "ymax"]).or(position(["minx", "miny", "maxx", "maxy"]))?;
    Some(Meaning::Limit { axis: found % 2, is_high: found >= 2 })
}

pub fn names_container(label: &str) -> bool {
    words(label).iter().any(|word| is_among(word, CONTAINERS))
}

/// The words of `side_length`, `sideLength` or `Side length`, in lower case and without numbers.
pub fn words(label: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in label.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| word.contains(char::is_alphabetic));
    words.map(str::to_lowercase).collect()
}
