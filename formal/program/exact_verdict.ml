(* Prints the solution that the proved function returned. This file is trusted. *)

let rec integer : Proved.nat -> int = function O -> 0 | S n -> 1 + integer n
let number n = string_of_int (integer n)
let commas item items = String.concat ", " (List.map item items)

(* As in `check`, the walls of the square are named by the coordinate that is constant on them. *)
let wall_name (shape : Proved.container) (wall : Proved.wall) =
  match (shape, wall) with
  | Square, (Left | Right) -> "x"
  | Square, (Bottom | Top) -> "y"
  | _, Left -> "left"
  | _, Right -> "right"
  | _, Bottom -> "bottom"
  | _, Top -> "top"

let fraction (q : Proved.q) = Q.to_string (Q.make q.qnum q.qden)

(* The value of the field "exact", which is that of `check`. *)
let as_json shape (solution : Proved.solution) =
  let array item items = "[" ^ commas item items ^ "]" in
  let contact : Proved.contact -> string = function
    | Between (i, j) -> Printf.sprintf {|{"points": %s}|} (array number [ i; j ])
    | OnWall (i, wall) -> Printf.sprintf {|{"point": %s, "wall": "%s"}|} (number i) (wall_name shape wall)
  in
  let diagram (d : Proved.diagram) =
    Printf.sprintf {|{"rigid": %s, "free": %s, "contacts": %s}|} (array number d.rigid) (array number d.free)
      (array contact d.contacts)
  in
  let coefficient c = Printf.sprintf {|"%s"|} (Z.to_string c) in
  Printf.sprintf {|{"packings": %d, "classes": %s, "polynomial": %s}|} (List.length solution.diagrams)
    (array diagram solution.diagrams)
    (Option.fold ~none:"null" ~some:(array coefficient) solution.polynomial)

(* The value of the field "fraction", which `check` lacks. *)
let fraction_as_json (solution : Proved.solution) =
  Option.fold ~none:"null" ~some:(fun q -> Printf.sprintf {|"%s"|} (fraction q)) solution.as_fraction

(* A labelled list, indented, with twelve items on a line. *)
let wrapped label item items =
  let separator i = if i = 0 then "" else if i mod 12 = 0 then ",\n      " else ", " in
  let text = String.concat "" (List.mapi (fun i x -> separator i ^ item x) items) in
  Printf.sprintf "    %s: %s." label (if text = "" then "none" else text)

let diagram_in_words shape index (d : Proved.diagram) =
  let contact : Proved.contact -> string = function
    | Between (i, j) -> number i ^ "-" ^ number j
    | OnWall (i, wall) -> number i ^ wall_name shape wall
  in
  [
    Printf.sprintf "  Class %d: %d rigid, %d free, %d contacts." index (List.length d.rigid) (List.length d.free)
      (List.length d.contacts);
    wrapped "Rigid circles" number d.rigid;
    wrapped "Free circles" number d.free;
    wrapped "Contacts" contact d.contacts;
  ]

let polynomial_in_words (shape : Proved.container) f =
  let root = match shape with Rectangle _ -> "radius" | Square | Triangle -> "minimum distance" in
  let coefficients = commas Z.to_string f in
  [
    Printf.sprintf "The largest %s is a root of an integer polynomial of degree %d." root (List.length f - 1);
    Printf.sprintf "  Coefficients, highest power first: %s."
      (if String.length coefficients <= 200 then coefficients else "see --json");
    "  That it is irreducible is not checked.";
  ]

let fraction_in_words (shape : Proved.container) q =
  let optimum = match shape with Rectangle _ -> "diameter" | Square | Triangle -> "minimum distance" in
  [ Printf.sprintf "The largest %s is exactly %s." optimum (fraction q) ]

(* Lines. *)
let in_words (shape : Proved.container) (solution : Proved.solution) =
  let count =
    match List.length solution.diagrams with
    | 1 -> "is exactly 1 optimal packing"
    | count -> Printf.sprintf "are exactly %d optimal packings" count
  in
  let wall_legend =
    match shape with
    | Square -> "0x: circle 0 touches a wall on which x is constant"
    | _ -> "0left: circle 0 touches the left wall"
  in
  let value =
    match (solution.as_fraction, solution.polynomial) with
    | Some q, _ -> fraction_in_words shape q
    | None, Some f -> polynomial_in_words shape f
    | None, None -> []
  in
  [ Printf.sprintf "There %s, up to symmetry and the positions of the free circles." count ]
  @ List.concat (List.mapi (diagram_in_words shape) solution.diagrams)
  @ [ Printf.sprintf "  (0-1: circles 0 and 1 touch. %s.)" wall_legend ]
  @ value
