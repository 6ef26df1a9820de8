//! What a key, a heading or the words before a number say that the number is.
//!
//! A word that is in no list here is unknown, and its number is doubted. So a list that is too short causes a refusal,
//! and not a wrong answer.

use std::cell::RefCell;
use std::collections::HashMap;

use lazy_regex::regex;

use super::error::Quantity;
use super::number::is_among;
use super::units::Unit;
use Meaning::*;

/// Words that change nothing.
const FILLERS: &str = "a an the of is are with has in for to from at and between per each all value found best final \
    opt optimal optimum common equal unit min max minimum maximum least required exact approx half const \
    constexpr static let var val real double float int f64 f32 param params parameters meta metadata problem instance \
    config settings info packing result results solution name title description note notes comment";
pub const CIRCLES: &str = "circle circles disk disks disc discs hole holes point points centers centres coin coins \
    ball balls item items piece pieces";
const FRAMES: &str = "container box square bin domain region boundary bounding enclosing outer rectangle rect \
    triangle sheet plate board panel tray pallet frame stock";
const WALLS: &str = "wall walls edge edges border boundary side sides rim sheet container";
const GAPS: &str = "gap gaps clearance kerf";
/// Words that make a length something other than what the file claims of its packing.
const NO_CLAIM: &str = "sum total initial init start starting previous old search trust known record ratio \
    tolerance tol step error upper lower bound marker image figure fig plot line stroke font history mip \
    optimality duality relative rel abs population batch nn nearest neighbour neighbor";
const NO_LENGTHS: &str = "score objective obj objval objvar fitness cost loss energy residual violation overlap slack \
    efficiency coverage fraction utilization target weight mass price thickness iteration iter it epoch generation gen \
    run trial attempt round restart node rank id index idx no nr num number count n nit nfev njev status code was \
    entry class group order symmetry elapsed runtime duration timestamp cpu s sec seconds ms minutes hours year \
    precision dps eps epsilon alpha beta gamma phi lambda mu lr rate temperature momentum penalty optimizer solver \
    method stats dim dimension dpi color colour grid lattice mean average std percent z january february march april \
    may june july august september october november december jan feb mar apr jun jul aug sep oct nov dec \
    cooling threshold baseline perturbation noise forces stress multipliers provenance python numpy scipy lw zorder";
/// What is no point either, though its numbers may come in pairs.
const NO_POINTS: &str = "contacts edges pairs neighbours neighbors shape reshape figsize xlim ylim axis seed seeds \
    version date time ratio density sum total";

/// A subject, a measure of it, and what they mean. The first rule that fits counts. Among subjects, `*` stands for
/// any, `-` for none, and `frame` and `circles` for all their synonyms.
const RULES: &[(&str, &str, Meaning)] = &[
    ("container enclosing outer boundary domain", "r rad radius diameter", Container(Part::Radius)),
    ("target", "r radius diameter", Unclear(Quantity::Radius)),
    ("circles", "area size", Unclear(Quantity::Radius)),
    ("- circles", "circumference", Unclear(Quantity::Radius)),
    ("frame", "area perimeter", Unclear(Quantity::Container)),
    ("aspect", "ratio", Unclear(Quantity::Container)),
    ("wall walls border rim", "thickness", Unclear(Quantity::Room)),
    ("*", "r rad radius radii", Radius),
    ("*", "diameter diameters dia diam ø", Diameter),
    ("*", "margin margins padding border inset", Margin),
    (WALLS, "gap gaps clearance distance dist", Margin),
    ("gap gaps clearance distance dist", WALLS, Margin),
    ("*", GAPS, Gap),
    ("- circles frame", "distance dist mindist m d dmin", Distance),
    ("- circles", "n count qty quantity npoints npts ncircles nrows", Count),
    ("circles", "num number total", Count),
    ("- frame", "denominator denom scale", Denominator),
    ("*", "lx", Container(Part::Along(0))),
    ("*", "ly", Container(Part::Along(1))),
    ("side size length l", "x", Container(Part::Along(0))),
    ("side size length l", "y", Container(Part::Along(1))),
    ("x", "side size length", Container(Part::Along(0))),
    ("y", "side size length", Container(Part::Along(1))),
    ("- frame size dimensions inner total", "width w wide breadth", Container(Part::Along(0))),
    ("- frame size dimensions inner total", "height h high", Container(Part::Along(1))),
    ("- frame size dimensions inner side edge", "length l long", Container(Part::Length)),
    ("*", "side sides sidelength boxsize halfside halfwidth", Container(Part::Side)),
    ("- frame side edge", "size dimensions dims", Container(Part::Side)),
    ("frame", "edge shape dimension dim", Container(Part::Side)),
    ("x", "range bounds limits", Container(Part::Range(0))),
    ("y", "range bounds limits", Container(Part::Range(1))),
    ("frame", "x x0", Container(Part::Range(0))),
    ("frame", "y y0", Container(Part::Range(1))),
    ("frame", "x1", Container(Part::At(Place::High, Some(0)))),
    ("frame", "y1", Container(Part::At(Place::High, Some(1)))),
    ("frame", "min lower low origin corner", Container(Part::At(Place::Low, None))),
    ("frame", "max upper high", Container(Part::At(Place::High, None))),
    ("frame", "center centre", Container(Part::At(Place::Middle, None))),
    ("middle", "x", Container(Part::At(Place::Middle, Some(0)))),
    ("middle", "y", Container(Part::At(Place::Middle, Some(1)))),
    ("- frame", "bounds bbox extent limits", Container(Part::Corners)),
    ("frame", "vertices corners", Container(Part::Corners)),
    ("frame", "angle rotation", Container(Part::Turn)),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Radius,
    Diameter,
    Gap,
    Margin,
    /// The minimum distance.
    Distance,
    Container(Part),
    /// The number of points.
    Count,
    /// What whole coordinates are to be divided by.
    Denominator,
    /// It speaks of this, but does not plainly state it.
    Unclear(Quantity),
    NoLength,
    NoPoint,
    Unknown,
}

/// What is said of a container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Its side, its two lengths or its corners.
    Side,
    /// The same, but beside a width it is the other length.
    Length,
    Along(usize),
    Corners,
    /// Its two ends on an axis, or the lower alone.
    Range(usize),
    /// A coordinate on one axis, or on both.
    At(Place, Option<usize>),
    Turn,
    Radius,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Low,
    Middle,
    High,
}

impl Meaning {
    pub fn of(label: &str) -> Self {
        // A log repeats its few labels on every line.
        thread_local!(static RECENT: RefCell<HashMap<String, Meaning>> = RefCell::default());
        RECENT.with_borrow_mut(|recent| {
            if recent.len() > 1000 {
                recent.clear();
            }
            recent.get(label).copied().unwrap_or_else(|| *recent.entry(label.into()).or_insert(Self::anew(label)))
        })
    }

    fn anew(label: &str) -> Self {
        let bare = Unit::ending(label).map(|(rest, _)| rest).filter(|rest| !is_blank(rest));
        let clause = bare.unwrap_or(label).rsplit([',', ';']).find(|clause| !is_blank(clause));
        let (all, words) = (words(clause.unwrap_or(label)), significant(clause.unwrap_or_default()));
        let words = &words[words.len().saturating_sub(3)..];
        let name: String = all.iter().map(String::as_str).filter(|word| !is_among(word, FRAMES)).collect();
        if let Some(k) = "xmin ymin xmax ymax minx miny maxx maxy".split(' ').position(|end| end == name) {
            return Container(Part::At([Place::Low, Place::High][k / 2 % 2], Some(k % 2)));
        }
        // The measure is the last word but for its subject, as in `hole diameter` and `width of the sheet`.
        let Some(at) = words.iter().rposition(|word| !is_among(word, CIRCLES) && !is_among(word, FRAMES)) else {
            return match words.last() {
                Some(word) if is_among(word, FRAMES) => Container(Part::Side),
                Some(word) if word.ends_with('s') && all.last() == Some(word) => Count,
                None if !all.is_empty() => NoLength,
                _ => Unknown,
            };
        };
        let (measure, subject) = (&words[at], words[at + 1..].last().or(words[..at].last()).map_or("-", |it| it));
        let kind = [(FRAMES, "frame"), (CIRCLES, "circles")].into_iter().find(|(list, _)| is_among(subject, list));
        let names = [subject, kind.map_or(subject, |(_, name)| name), "*"];
        let rule = RULES.iter().find(|rule| is_among(measure, rule.1) && names.iter().any(|it| is_among(it, rule.0)));
        let mentions = |list| words.iter().any(|word| is_among(word, list));
        match rule {
            _ if mentions("radius diameter") && mentions("ratio relative rel abs") && words.len() == 2 => {
                Unclear(Quantity::Radius)
            }
            // TikZ gives a node's diameter so.
            _ if all.ends_with(&["minimum", "size"].map(String::from)) => Unclear(Quantity::Radius),
            None if is_among(measure, NO_POINTS) => NoPoint,
            Some(&(.., meaning @ Container(Part::Along(_)))) if subject == "total" => meaning,
            _ if measure == "gap" && all.last().is_some_and(|word| is_among(word, "best opt optimum")) => NoLength,
            _ if words.iter().any(|word| word != measure && is_among(word, NO_CLAIM)) => NoLength,
            // In lower case these are more likely variables, or a damaged 1.
            _ if subject == "-" && is_among(measure, "l w h") && !label.contains(&measure.to_uppercase()) => Unknown,
            Some(&(.., meaning)) => meaning,
            _ if is_no_length(measure) || is_among(measure, NO_CLAIM) => NoLength,
            _ if mentions("r r2 r² radius radii diameter dia") => Unclear(Quantity::Radius),
            _ if mentions(GAPS) || mentions("margin") => Unclear(Quantity::Room),
            _ if mentions("width height") && !mentions(CIRCLES) => Unclear(Quantity::Container),
            _ if mentions(NO_LENGTHS) || mentions(NO_POINTS) => NoLength,
            _ => Unknown,
        }
    }

    pub fn quantity(self) -> Option<Quantity> {
        match self {
            Radius | Diameter | Distance => Some(Quantity::Radius),
            Gap | Margin => Some(Quantity::Room),
            Container(_) => Some(Quantity::Container),
            Unclear(quantity) => Some(quantity),
            _ => None,
        }
    }
}

/// The axis that a heading such as `x`, `Y-coord` or `centre_x (mm)` names. That of `z` is 2.
pub fn axis(heading: &str) -> Option<usize> {
    let names = ["x cx xc xi xs xcoord xpos centerx centrex", "y cy yc yi ys ycoord ypos centery centrey", "z"];
    let mut words = heading.split(|c: char| !c.is_alphanumeric());
    let axis = words.find_map(|word| names.iter().position(|names| is_among(word, names)))?;
    (heading.len() <= 2 || !matches!(Meaning::of(heading), Container(_))).then_some(axis)
}

pub fn is_no_length(word: &str) -> bool {
    is_among(word, NO_LENGTHS)
}

pub fn is_blank(label: &str) -> bool {
    significant(label).is_empty()
}

pub fn names_frame(label: &str) -> bool {
    words(label).iter().any(|word| is_among(word, FRAMES))
}

/// Without fillers. After a container's name, `min` and `max` are none.
fn significant(label: &str) -> Vec<String> {
    let words = words(label);
    let is_end = |k: usize| k > 0 && k + 1 == words.len() && is_among(&words[k], "min max") && names_frame(label);
    (0..words.len()).filter(|&k| is_end(k) || !is_among(&words[k], FILLERS)).map(|k| words[k].clone()).collect()
}

/// The words of `side_length`, `sideLength` or `Side length`, in lower case and without numbers.
pub fn words(label: &str) -> Vec<String> {
    let spaced = regex!("([a-z])([A-Z])").replace_all(label, "$1 $2").to_lowercase();
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|it| it.contains(char::is_alphabetic)).map(Into::into).collect()
}
