(* The payload of the exact rule, as docs/format.md has it. *)

open Decode

let signed magnitude c =
  let is_negative = flag c in
  if is_negative then Z.neg (magnitude c) else magnitude c

let i16 c =
  let folded = u16 c in
  Z.of_int (if folded land 1 = 0 then folded / 2 else -(folded + 1) / 2)

let form = list i16

let framework c =
  let point_forms = limited_list "points" 128 (option (two form)) c in
  { Proved.point_forms; contact_weights = limited_list "weights" 512 (varint 64) c }

let polynomial = limited_list "coefficients" 1024 (signed (unsigned "bytes in a coefficient" 1024))

let algebra c =
  let minimal = polynomial c in
  let unknown_polynomials = limited_list "unknowns" 32 polynomial c in
  let root_numerator = unsigned "bytes in the root" 8193 c in
  let root_bits = Z.of_int (at_most "bits of the root" 65536 (tag c)) in
  { Proved.minimal; unknown_polynomials; root_numerator; root_bits }

let exact c =
  let ball_centre = limited_list "unknowns" 32 (signed natural) c in
  let ball_radius = natural c in
  let side_form, distance_form = two form c in
  let frameworks = limited_list "frameworks" 32 framework c in
  { Proved.ball_centre; ball_radius; side_form; distance_form; frameworks; stated_algebra = option algebra c }

(* The second frame of a file of version 2 or 3. *)
let payload ~version = whole (if version = 2 then fun c -> Some (exact c) else option exact)
