(** Advice from code that has no proof. The theorem holds for all hints: a bad one can only cost time or acceptance. *)
From Packing Require Export word certificate.

(** A point or a vector of the lattice. *)
Record vector := { vx : word; vy : word }.

(** A vertex of a region, with the normals of the two lines that meet there, in counter-clockwise order. *)
Record corner := { vertex : vector; before : vector; after : vector }.
Definition region : Type := list corner.

(** A list of pairs of words, with one cell for each. *)
Inductive pairs := Done | Pair (first second : word) (rest : pairs).

(** A list of halves with its length, the tiles that some half has, and those that all have. *)
Record stock := { halves : list word; how_many : word; in_any : word; in_all : word }.

(** How the join goes on. A sweep takes the halves of its side against all those of the other side at once. *)
Inductive move := DivideLeft (tile : word) | DivideRight (tile : word) | SweepLeft | SweepRight.

(** How it goes on while the right halves are still the unions of near and far quarters. *)
Inductive early_move := DivideHalves (tile : word) | DivideNear (tile : word) | DivideFar (tile : word) | Merge.

(** Given the end in a convex set, the other end and the normal of an edge, its last lattice point in the set. *)
Definition edge_hint : Type := vector -> vector -> vector -> vector.

(** How the cover divides the tiles. It tests all that it relies on. *)
Record plan := {
  (** Every tile, in the order in which a pattern is compared with its mirror image. *)
  in_order : list tile;
  is_left : tile -> bool;
  (** Whether a tile is in the quarter of its side that is next to the seam. *)
  is_near : tile -> bool;
  (** Up to 62 tiles of a side have a bit of their own. The others are loose, and have 0. *)
  bit : tile -> word;
  (** For each level of the balance, the tiles in its first columns. *)
  levels : list (tile -> bool);
  (** For the pattern of all tiles, the phi that reverses the columns, and the one that reverses each
      or does nothing. *)
  reversing : Z;
  flipping : Z;
  (** A list of halves or quarters is used once it has more members than this. *)
  batch_size : word
}.

Record hints (sketch : Type) := {
  last_in_shadow : list corner -> edge_hint;
  last_beyond : vector -> word -> edge_hint;
  (** Whatever [may_cut] needs to know of a region. *)
  sketch_of : tile -> region -> sketch;
  (** False if the shadow of the second region misses the first. *)
  may_cut : sketch -> sketch -> bool;
  (** Each phi that puts the pattern of the lemma within one side. *)
  within_sides : lemma -> list Z;
  plan_of_cover : plan;
  (** A tile by which to divide the halves, given the placements. *)
  divide_strike : list word -> stock -> option word;
  divide_sweep : pairs -> stock -> option word;
  next_move : pairs -> stock -> stock -> move;
  next_early_move : pairs -> stock -> stock -> stock -> early_move;
  (** A fraction that is a little above the root of an integer. *)
  root_above : Z -> Z * Z
}.
Arguments last_in_shadow {sketch}. Arguments last_beyond {sketch}. Arguments sketch_of {sketch}.
Arguments may_cut {sketch}. Arguments within_sides {sketch}. Arguments divide_strike {sketch}.
Arguments divide_sweep {sketch}. Arguments next_move {sketch}. Arguments root_above {sketch}.
Arguments plan_of_cover {sketch}. Arguments next_early_move {sketch}.
