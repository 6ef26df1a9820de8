(* The encodings of docs/format.md, within the payload of one frame. *)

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
    if 8 * bytes > bits || Z.lt value least then undecodable () else value
  in
  match byte c with
  | 251 -> wide 2 (Z.of_int 251)
  | 252 -> wide 4 (Z.shift_left Z.one 16)
  | 253 -> wide 8 (Z.shift_left Z.one 32)
  | 254 -> wide 16 (Z.shift_left Z.one 64)
  | 255 -> undecodable ()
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
let option item c = if flag c then Some (item c) else None
let unsigned what limit c = Z.of_bits (take c (at_most what limit (count c)))
let natural = unsigned "bytes in a number" 520

(* A payload has no byte to spare. *)
let whole item c =
  let value = item c in
  if c.at < c.stop then undecodable () else value

let two item c =
  let first = item c in
  (first, item c)

(* Coq's natural numbers are unary, so all share one chain. *)
let unary =
  let chain = Array.make 65536 Proved.O in
  for i = 1 to 65535 do chain.(i) <- Proved.S chain.(i - 1) done;
  Array.get chain
