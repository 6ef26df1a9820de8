(* JSON on one line, spaced as `check` has it. Values are JSON already. This file is trusted. *)

let string text =
  let escape c = if c < ' ' || c = '"' || c = '\\' then Printf.sprintf "\\u%04x" (Char.code c) else String.make 1 c in
  "\"" ^ String.concat "" (List.map escape (List.of_seq (String.to_seq text))) ^ "\""

let array item items = "[" ^ String.concat ", " (List.map item items) ^ "]"
let or_null item = Option.fold ~none:"null" ~some:item
let record fields = "{" ^ String.concat ", " (List.map (fun (name, value) -> string name ^ ": " ^ value) fields) ^ "}"
