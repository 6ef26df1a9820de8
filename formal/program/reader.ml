(* The bytes of docs/format.md. The theorem holds for whatever this hands over. *)

exception Malformed of string

let undecodable () = raise (Malformed "the payload is not the encoding of a frame")

let at_most what limit found =
  if found > limit then raise (Malformed (Printf.sprintf "%d %s, over the limit of %d" found what limit));
  found

type cursor = { text : string; mutable at : int; stop : int }

let take c count =
  if count > c.stop - c.at then undecodable ();
  c.at <- c.at + count;
  String.sub c.text (c.at - count) count

let byte c =
  if c.at = c.stop then undecodable ();
  c.at <- c.at + 1;
  Char.code c.text.[c.at - 1]

let varint bits c =
  let wide bytes least =
    let value = Z.of_bits (take c bytes) in
    if 8 * bytes > bits || Z.lt value (Z.of_int least) then undecodable () else value
  in
  match byte c with
  | 251 -> wide 2 251
  | 252 -> wide 4 (1 lsl 16)
  | 253 -> wide 8 (1 lsl 32)
  | 254 | 255 -> undecodable ()
  | value -> Z.of_int value

let u16 c = Z.to_int (varint 16 c)
let tag c = Z.to_int (varint 32 c)
let flag c = match byte c with 0 -> false | 1 -> true | _ -> undecodable ()

let i32 c =
  let folded = tag c in
  Z.of_int (if folded land 1 = 0 then folded / 2 else -(folded + 1) / 2)

(* Every item takes at least a byte. *)
let count c =
  let stated = varint 64 c in
  if Z.gt stated (Z.of_int (c.stop - c.at)) then undecodable () else Z.to_int stated

let repeat times item c =
  let rec go left items = if left = 0 then List.rev items else go (left - 1) (item c :: items) in
  go times []

let list item c = repeat (count c) item c
let limited_list what limit item c = repeat (at_most what limit (count c)) item c
let natural c = Z.of_bits (take c (at_most "bytes in a number" 520 (count c)))

let two item c =
  let first = item c in
  (first, item c)

(* Coq's natural numbers are unary, so all share one chain. *)
let unary =
  let chain = Array.make 65536 Proved.O in
  for i = 1 to 65535 do chain.(i) <- Proved.S chain.(i - 1) done;
  Array.get chain

let index c = unary (byte c)
let rounds c = unary (at_most "rounds" 4096 (u16 c))

let coordinate c =
  let least = natural c in
  let witness = natural c in
  Proved.{ least; witness; most = natural c }

let header c =
  let points = unary (at_most "points" 64 (byte c)) in
  let cols = Z.of_int (at_most "columns" 8 (byte c)) in
  let rows = Z.of_int (at_most "rows" 8 (byte c)) in
  let precision = Z.of_int (at_most "bits of precision" 4096 (u16 c)) in
  let stated_lower = natural c in
  let classes = limited_list "classes" 4096 (list (two coordinate)) c in
  { Proved.points; tiling = { cols; rows }; precision; stated_lower; classes }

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
      let symmetry = Z.of_int (byte c) in
      Land (number, symmetry, list index c)
  | 7 -> Remain
  | _ -> undecodable ()

let open_after cases (step : Proved.step) =
  let cases = match step with Split _ | SplitBox _ -> at_most "open cases" 512 (cases + 1) | _ -> cases in
  if Proved.claims_to_close step then max 0 (cases - 1) else cases

let every_tile = List.init 64 (fun i -> (Z.of_int (i / 8), Z.of_int (i mod 8)))

let lemma c =
  let columns = take c 8 in
  let tiles = List.filteri (fun i _ -> (Char.code columns.[i / 8] lsr (i mod 8)) land 1 = 1) every_tile in
  let concludes : Proved.conclusion =
    match tag c with 0 -> Empty | 1 -> Regions (list (repeat 16 i32) c) | 2 -> Lands | _ -> undecodable ()
  in
  let steps = list step c in
  ignore (List.fold_left open_after 1 steps);
  { Proved.tiles; concludes; steps; placements = limited_list "placements" 512 (varint 16) c }

type frame = Header of Proved.header | Batch of Proved.lemma list | End

let frame c =
  let frame =
    match tag c with
    | 0 -> Header (header c)
    | 1 -> if tag c > 4 then undecodable () else Batch (list lemma c)
    | 2 -> End
    | _ -> undecodable ()
  in
  if c.at < c.stop then undecodable () else frame

type contents =
  | Whole of { certificate : Proved.certificate; has_exact_rule : bool; digest : string }
  (* With the frames before the damage, since a fault in those comes first. *)
  | Damaged of { before : Proved.certificate option; reason : string }

let read text =
  let hash = Blake3.over text and at = ref 8 and place = ref "" and frames = ref 0 in
  let head = ref None and lemmas = ref [] in
  let so_far head = { Proved.head; lemmas = List.rev !lemmas } in
  let advance bytes =
    if bytes > String.length text - !at then raise (Malformed "the file is truncated, or a length in it is damaged");
    at := !at + bytes;
    !at - bytes
  in
  let u32 () = Z.to_int (Z.of_bits (String.sub text (advance 4) 4)) in
  let payload () =
    place := Printf.sprintf "frame %d at byte %d: " !frames !at;
    incr frames;
    let start = advance (at_most "bytes in a frame" (1 lsl 23) (u32 ())) in
    let stop = advance 32 in
    if String.sub text stop 32 <> Blake3.of_prefix hash stop then
      raise (Malformed "the hash does not match; the file is damaged");
    { text; at = start; stop }
  in
  let out_of_order () = raise (Malformed "the header must be the first frame, and only the first") in
  let rec batches () =
    match frame (payload ()) with
    | Header _ -> out_of_order ()
    | Batch batch ->
        lemmas := List.rev_append batch !lemmas;
        batches ()
    | End -> if !at < String.length text then raise (Malformed "trailing bytes follow the end frame")
  in
  try
    if not (String.starts_with ~prefix:"PACKCERT" text) then
      raise (Malformed "not a certificate: the magic string is missing; `check` may say what kind of file this is");
    let version = u32 () in
    if version = 3 then
      raise (Malformed "this checker does not read format 3, which has triangles and rectangles; use `check`");
    if version <> 1 && version <> 2 then raise (Malformed (Printf.sprintf "format version %d is unknown" version));
    let header = match frame (payload ()) with Header header -> header | _ -> out_of_order () in
    if version = 2 then ignore (payload ());
    head := Some header;
    batches ();
    Whole { certificate = so_far header; has_exact_rule = version = 2; digest = Blake3.of_prefix hash !at }
  with Malformed reason -> Damaged { before = Option.map so_far !head; reason = !place ^ reason }
