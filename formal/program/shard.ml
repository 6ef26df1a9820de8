(* One of the runs of [Proved.check_shard]. This file is trusted. *)

(* The user numbers them from 1. *)
type t = { number : int; count : int }

(* A side has at most 64 tiles, so more shards would have nothing to do. *)
let most = 64

let of_string text =
  match List.map int_of_string_opt (String.split_on_char '/' text) with
  | [ Some number; Some count ] when 1 <= number && number <= count && count <= most -> Some { number; count }
  | _ -> None

let natural k = Proved.Z.to_nat (Z.of_int k)
let check { number; count } hints = Proved.check_shard hints (natural count) (natural (number - 1))
