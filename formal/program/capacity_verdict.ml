(* Prints the capacity that the proved function returned. This file is trusted. *)

open Numbers

let as_fields (s : Proved.capacity) ~digest =
  let length q = Json.string (exactly q) in
  [
    ("container", Enclosure_verdict.container_as_json (Rectangle (s.sheet_width, s.sheet_height)));
    ("capacity", string_of_int (List.length s.layout));
    ("diameter", length s.diameter);
    ("gap", length s.gap);
    ("margin", length s.border);
    ("blake3", Json.string digest);
    ("centers", Json.array (fun (x, y) -> Json.array length [ x; y ]) s.layout);
  ]

let title (s : Proved.capacity) =
  let count = List.length s.layout in
  let circles, fit = if count = 1 then ("circle", "fits") else ("circles", "fit") in
  let allowances =
    if Z.sign s.gap.qnum = 0 && Z.sign s.border.qnum = 0 then ""
    else Printf.sprintf ", with a gap of %s and a margin of %s" (exactly s.gap) (exactly s.border)
  in
  Printf.sprintf "Exactly %d %s of diameter %s %s in %s x %s%s" count circles (exactly s.diameter) fit
    (exactly s.sheet_width) (exactly s.sheet_height) allowances

let in_words (s : Proved.capacity) =
  match List.length s.layout with
  | 0 -> [ "The sheet has no room for a circle." ]
  | count -> [ Printf.sprintf "The file has a layout of %d, which --json lists. No layout has %d." count (count + 1) ]
