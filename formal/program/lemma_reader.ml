(* A lemma, as docs/format.md has it. *)

open Decode

let index c = unary (byte c)
let rounds c = unary (at_most "rounds" 4096 (u16 c))

let step c : Proved.step =
  match tag c with
  | 0 ->
      let rounds = rounds c in
      ActiveAreas (rounds, flag c)
  | 1 -> CutOff (two index c)
  | 2 ->
      let point, normal = two index c in
      Split (point, normal, i32 c)
  | 3 ->
      let point = index c in
      let axis : Proved.axis = match tag c with 0 -> AxisX | 1 -> AxisY | _ -> undecodable () in
      SplitBox (point, axis, natural c)
  | 4 ->
      let cited = varint 32 c in
      let phi = varint 16 c in
      Dominance (cited, phi, flag c)
  | 5 ->
      let pairs = limited_list "pairs" 2016 (two index) c in
      let weights = list (varint 64) c in
      let rounds = rounds c in
      Stress (pairs, weights, rounds, flag c)
  | 6 ->
      let number = unary (u16 c) in
      let symmetry = index c in
      Land (number, symmetry, list index c)
  | 7 -> Remain
  | _ -> undecodable ()

let open_after cases (step : Proved.step) =
  let cases = match step with Split _ | SplitBox _ -> at_most "open cases" 512 (cases + 1) | _ -> cases in
  if Proved.claims_to_close step then max 0 (cases - 1) else cases

(* A pattern with a tile that does not exist is read as the empty one, which the proved code rejects. *)
let pattern (tiling : Tiling.t) bits =
  let tile number = if Z.testbit bits number then Some tiling.tiles.(number) else None in
  if Z.numbits bits > Array.length tiling.tiles then [] else List.filter_map tile (List.init (Z.numbits bits) Fun.id)

(* Versions 1 and 2 have a byte for each column. *)
let pattern_by_columns (tiling : Tiling.t) bytes =
  let columns = List.init 8 (fun x -> Char.code bytes.[x]) in
  let leaves_grid x column = column lsr (if x < tiling.cols then tiling.rows else 0) <> 0 in
  let prepend column later = Z.add (Z.of_int column) (Z.shift_left later tiling.rows) in
  if List.mem true (List.mapi leaves_grid columns) then [] else pattern tiling (List.fold_right prepend columns Z.zero)

let conclusion c : Proved.conclusion =
  match tag c with 0 -> Empty | 1 -> Regions (list (repeat 16 i32) c) | 2 -> Lands | _ -> undecodable ()

let is_confined c = match tag c with 0 -> false | 1 -> true | _ -> undecodable ()

let lemma ~version tiling c : Proved.lemma =
  let tiles = if version = 3 then pattern tiling (varint 128 c) else pattern_by_columns tiling (take c 8) in
  let stated_scope = if version = 3 then Some (is_confined c) else None in
  let concludes = conclusion c in
  let confined = Option.value stated_scope ~default:(concludes = Lands) in
  let steps = list step c in
  ignore (List.fold_left open_after 1 steps);
  let placements = limited_list "placements" (if version = 3 then 1024 else 512) (varint 16) c in
  { tiles; confined; concludes; steps; placements }
