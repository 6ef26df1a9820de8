(* The tiles of a header, which may be a bad one, with the columns and numbers of docs/proof.md. It is not trusted. *)

type t = {
  is_oblique : bool;
  is_tall : bool;
  has_square_cells : bool;
  cols : int;
  rows : int;
  seam : int;
  (* The number of tiles in each column. *)
  heights : int list;
  (* By number. *)
  tiles : Proved.tile array;
  (* By the two coordinates of a centroid. It has -1 where there is no tile. *)
  numbers : int array array;
}

(* A tile is named by its centroid, in sixths of a cell. *)
let up, whole, down = (2, 3, 4)
let centroid x y kind = ((6 * x) + kind, (6 * y) + kind)

let triangle_columns k =
  let exists (x, y) = x > 0 && y > 0 && x + y < 6 * k in
  let cell difference x = [ centroid x (x - difference) up; centroid x (x - difference) down ] in
  let column difference = List.filter exists (List.concat (List.init k (cell difference))) in
  List.init (max 0 ((2 * k) - 1)) (fun i -> column (i + 1 - k))

let of_header (header : Proved.header) =
  let mesh = header.stated_mesh and is_oblique = header.stated_shape = Triangle in
  let cols = Z.to_int mesh.cols and rows = Z.to_int mesh.rows in
  let is_tall = match header.stated_shape with Rectangle (width, height) -> Proved.is_less width height | _ -> false in
  let columns =
    if is_oblique then triangle_columns (min cols rows)
    else if is_tall then List.init rows (fun y -> List.init cols (fun x -> centroid x y whole))
    else List.init cols (fun x -> List.init rows (fun y -> centroid x y whole))
  in
  let centroids = Array.of_list (List.concat columns) and numbers = Array.make_matrix (6 * cols) (6 * rows) (-1) in
  Array.iteri (fun number (x, y) -> numbers.(x).(y) <- number) centroids;
  {
    is_oblique;
    is_tall;
    has_square_cells = Z.equal mesh.cell_width mesh.cell_height;
    cols;
    rows;
    seam = Z.to_int mesh.seam;
    heights = List.map List.length columns;
    tiles = Array.map (fun (x, y) -> (Z.of_int x, Z.of_int y)) centroids;
    numbers;
  }

let number_at tiling x y =
  if 0 <= x && x < 6 * tiling.cols && 0 <= y && y < 6 * tiling.rows then tiling.numbers.(x).(y) else -1

let number tiling ((x, y) : Proved.tile) = number_at tiling (Z.to_int x) (Z.to_int y)
let in_first_columns tiling count = List.fold_left ( + ) 0 (List.filteri (fun i _ -> i < count) tiling.heights)
