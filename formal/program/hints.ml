(* All the hints for one header, which may be a bad one. Nothing here is trusted. *)

(* Rounds up as `check` does, the square and then its root, so that both print the same U. *)
let root_above ~bits square =
  let spare = max 0 (Z.numbits square - bits) in
  let square = Z.shift_left (Z.cdiv square (Z.shift_left Z.one spare)) spare in
  let shift = max 0 (bits - ((Z.numbits square + 1) / 2)) in
  let root, rest = Z.sqrt_rem (Z.shift_left square (2 * shift)) in
  ((if Z.equal rest Z.zero then root else Z.succ root), Z.shift_left Z.one shift)

(* F of docs/proof.md. *)
let threshold (header : Proved.header) =
  let distance = Proved.distance_of header in
  Z.to_int (Z.min (Z.shift_right (Z.mul distance distance) (2 * Z.to_int header.precision)) (Z.shift_left Z.one 57))

let for_header (header : Proved.header) : Region_hints.sketch Proved.hints =
  let tiling = Tiling.of_header header and threshold = threshold header in
  let skew = Bool.to_int tiling.is_oblique in
  {
    last_in_shadow =
      (fun far inside outside normal -> Region_hints.last_in_shadow skew threshold far inside outside normal);
    last_beyond = Region_hints.last_beyond;
    sketch_of = (fun tile region -> Region_hints.sketch_of tiling tile region);
    may_cut = Region_hints.may_cut tiling header.stated_mesh threshold;
    within_sides = Cover_plan.within_sides tiling;
    plan_of_cover = Cover_plan.plan tiling;
    divide_strike = Cover_hints.divide_strike;
    divide_sweep = Cover_hints.divide_sweep;
    next_move = Cover_hints.next_move;
    next_early_move = Cover_hints.next_early_move;
    root_above = root_above ~bits:(Z.to_int header.precision + 64);
  }
