(* Puts together what is printed of a verdict. This file is trusted. *)

let as_json ~precision ~digest (shard : Shard.t option) (verdict : Proved.verdict) =
  let optimum (e : Proved.enclosure) solution =
    Enclosure_verdict.(as_fields (of_enclosure ~precision e)) ~digest
    @ [
        ("exact", Json.or_null (Exact_verdict.as_json e.shape) solution);
        ("exact_rule", Json.string (if Option.is_some solution then "checked" else "absent"));
        ("fraction", Json.or_null Exact_verdict.fraction_as_json solution);
      ]
  in
  let fields =
    match verdict with
    | Plain (Capacity s) -> Capacity_verdict.as_fields s ~digest
    | Plain (Enclosure e) -> optimum e None
    | Solved (e, solution) -> optimum e (Some solution)
  in
  let standing =
    match shard with
    | None -> [ ("verdict", Json.string "verified") ]
    | Some { number; count } ->
        [ ("verdict", Json.string "partial"); ("shard", string_of_int number); ("shards", string_of_int count) ]
  in
  Json.record (standing @ fields)

let in_words ~precision ~digest (shard : Shard.t option) (verdict : Proved.verdict) =
  let optimum e more =
    let e = Enclosure_verdict.of_enclosure ~precision e in
    Enclosure_verdict.(title e, [ bounds_in_words e; location_in_words e ] @ more)
  in
  let title, paragraphs =
    match verdict with
    | Plain (Capacity s) -> Capacity_verdict.(title s, [ in_words s ])
    | Plain (Enclosure e) -> optimum e []
    | Solved (e, solution) -> optimum e [ Exact_verdict.in_words e solution ]
  in
  let standing =
    match shard with
    | None -> "VERIFIED by the checker that is proved in Coq: "
    | Some { number; count } ->
        Printf.sprintf "PARTIAL: shard %d of %d holds. What follows is proved only if all do.\n\n" number count
  in
  let first = standing ^ title and last = "BLAKE3 of the file: " ^ digest in
  String.concat "\n\n" ((first :: List.map (String.concat "\n") paragraphs) @ [ last ])
