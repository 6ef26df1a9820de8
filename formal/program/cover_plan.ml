(* Untrusted hints that make the cover ask just what docs/proof.md does: its sides, levels, mirrors and placements. *)

(* The tiles of a side that are farthest from the seam go without a bit, if some must. *)
let bit (tiling : Tiling.t) number =
  let first = if number < tiling.seam then Int.max 0 (tiling.seam - Cover_hints.side_bits) else tiling.seam in
  if first <= number && number < first + Cover_hints.side_bits then 1 lsl (number - first) else 0

(* The near quarters must hold the middle column, or the cover would ask too much. Each way to share a count between
   the right quarters is a join of its own, so the middle column alone is best if the rest is short enough to list. *)
let near_range (tiling : Tiling.t) =
  let right_tiles = Array.length tiling.tiles - tiling.seam in
  let in_lasts = Tiling.in_first_columns tiling (List.length tiling.heights / 2) in
  let on_right = if in_lasts < right_tiles && in_lasts <= 21 then right_tiles - in_lasts else (right_tiles + 1) / 2 in
  (tiling.seam / 2, tiling.seam + on_right)

let plan (tiling : Tiling.t) : Proved.plan =
  let number = Tiling.number tiling and in_first = Tiling.in_first_columns tiling in
  let columns = List.length tiling.heights in
  let h = columns / 2 in
  (* A column is compared from its highest place down. *)
  let column k height = List.init height (fun j -> tiling.tiles.(in_first k + height - 1 - j)) in
  let level k =
    let count = in_first k in
    fun tile -> number tile < count
  in
  let first_near, past_near = near_range tiling in
  let reversing, reversing_each = if tiling.is_oblique then (3, 0) else if tiling.is_tall then (2, 1) else (1, 2) in
  {
    in_order = List.concat (List.mapi column tiling.heights);
    is_left = (fun tile -> number tile < tiling.seam);
    is_near = (fun tile -> first_near <= number tile && number tile < past_near);
    bit = (fun tile -> bit tiling (number tile));
    levels = List.init (min 4 h) (fun i -> level (h - i));
    reversing = Z.of_int reversing;
    flipping = Z.of_int (if tiling.seam = in_first h then reversing_each else 0);
    batch_size = 1 lsl 23;
  }

(* The cells from the first to the last that hold these coordinates. *)
let span sixths =
  let cells = List.map (fun c -> if c >= 0 then c / 6 else ((c + 1) / 6) - 1) sixths in
  (List.fold_left Int.min max_int cells, List.fold_left Int.max min_int cells)

(* The numbers of the places at which these centroids are all tiles of one side. *)
let places_within_sides (tiling : Tiling.t) turned =
  let x0, x1 = span (List.map fst turned) and y0, y1 = span (List.map snd turned) in
  let across = max 0 (tiling.cols - (x1 - x0)) and up = max 0 (tiling.rows - (y1 - y0)) in
  let is_within place =
    let dx = 6 * ((place / up) - x0) and dy = 6 * ((place mod up) - y0) in
    let all_between first last =
      List.for_all (fun (x, y) -> let k = Tiling.number_at tiling (x + dx) (y + dy) in first <= k && k <= last) turned
    in
    all_between 0 (tiling.seam - 1) || all_between tiling.seam max_int
  in
  List.filter is_within (List.init (across * up) Fun.id)

(* One phi for each image within a side of a lemma that is empty anywhere, less those that the lemma lists. *)
let within_sides (tiling : Tiling.t) (lemma : Proved.lemma) =
  let turns = Proved.turns tiling.is_oblique and listed = List.map Z.to_int lemma.placements in
  let centroids = List.map (fun (x, y) -> (Z.to_int x, Z.to_int y)) lemma.tiles and count = List.length turns in
  let of_turn index (turn : Proved.turn) =
    let xx = Z.to_int turn.xx and xy = Z.to_int turn.xy and yx = Z.to_int turn.yx and yy = Z.to_int turn.yy in
    let turned = List.map (fun (x, y) -> ((xx * x) + (xy * y), (yx * x) + (yy * y))) centroids in
    if xy <> 0 && not tiling.has_square_cells then []
    else List.map (fun place -> index + (count * place)) (places_within_sides tiling turned)
  in
  let unlisted phi = if List.memq phi listed then None else Some (Z.of_int phi) in
  match lemma.concludes with
  | Empty when not lemma.confined -> List.filter_map unlisted (List.concat (List.mapi of_turn turns))
  | _ -> []
