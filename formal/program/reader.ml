(* The frames of docs/format.md. The theorem holds for whatever this hands over. *)

open Decode

let out_of_order () = raise (Malformed "the header must be the first frame, and only the first")

let first_frame ~version c =
  match tag c with 0 -> Header_reader.header ~version c | 1 | 2 -> out_of_order () | _ -> undecodable ()

(* A batch, or [None] for the end frame. *)
let later_frame ~version tiling c =
  match tag c with
  | 0 -> out_of_order ()
  | 1 -> if tag c > 4 then undecodable () else Some (list (Lemma_reader.lemma ~version tiling) c)
  | 2 -> None
  | _ -> undecodable ()

type contents =
  | Whole of { certificate : Proved.certificate; digest : string }
  (* With the frames before the damage, since a fault in those comes first. *)
  | Damaged of { before : Proved.certificate option; reason : string }

let read text =
  let hash = Blake3.over text and at = ref 8 and place = ref "" and frames = ref 0 in
  let opening = ref None and lemmas = ref [] in
  let so_far (head, stated_exact) = { Proved.head; stated_exact; lemmas = List.rev !lemmas } in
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
  let rec batches frame =
    match whole frame (payload ()) with
    | Some batch ->
        lemmas := List.rev_append batch !lemmas;
        batches frame
    | None -> if !at < String.length text then raise (Malformed "trailing bytes follow the end frame")
  in
  try
    if not (String.starts_with ~prefix:"PACKCERT" text) then
      raise (Malformed "not a certificate: the magic string is missing; `check` may say what kind of file this is");
    let version = u32 () in
    if version < 1 || version > 3 then raise (Malformed (Printf.sprintf "format version %d is unknown" version));
    let header = whole (first_frame ~version) (payload ()) in
    let exact = if version = 1 then None else Exact_reader.payload ~version (payload ()) in
    opening := Some (header, exact);
    batches (later_frame ~version (Tiling.of_header header));
    Whole { certificate = so_far (header, exact); digest = Blake3.of_prefix hash !at }
  with Malformed reason -> Damaged { before = Option.map so_far !opening; reason = !place ^ reason }
