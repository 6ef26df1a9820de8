//! The format that the name of a figure asks for.

use std::path::Path;

use figure::Format;

use crate::error::Error;

/// Endings that promise a format which SVG is not: pictures, drawings, documents, data and archives.
const OTHER_FORMATS: [&str; 5] = [
    "apng avif bmp dib exr gif heic heif icns ico j2k jfif jp2 jpe jpeg jpg jxl pam pbm pcx pgm pict pnm ppm psd qoi tga \
     tif tiff webp xbm xcf xpm",
    "3mf ai asy cdr cgm dgn dot drawio dwf dwg dxf emf emz eps epsf epsi fig gbr gcode hpgl iges igs ipe mp nc obj odg \
     pgf plt ps step stl stp svgz tikz vsd vsdx wmf wmz",
    "djvu doc docx dvi epub odp odt ppt pptx rtf tex typ xps",
    "cert checkpoint csv json jsonl mat npy npz ods pac part pck toml tsv xls xlsx yaml yml",
    "7z bz2 gz tar tgz xz zip zst",
];

/// A name that promises no format gets SVG.
pub fn format_of(name: &Path) -> Result<Format, Error> {
    let ending = name.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if OTHER_FORMATS.iter().flat_map(|kind| kind.split(' ')).any(|other| other == ending) {
        let name = name.display();
        return Err(Error::usage(format!("cannot draw {name}: give a name that ends in .svg, .pdf or .png")));
    }
    Ok(Format::ALL.into_iter().find(|format| format.extension() == ending).unwrap_or(Format::Svg))
}
