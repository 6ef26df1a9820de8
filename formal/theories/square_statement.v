(** What the checker proves of the bounds in the square: a shorter page, which square.v derives from statement.v.
    It uses nothing but Coq's standard library. *)
From Coq Require Import QArith Reals List Permutation.
Open Scope R_scope.

Definition point : Type := R * R.

Definition distance (p q : point) : R := sqrt ((fst p - fst q) ^ 2 + (snd p - snd q) ^ 2).

(** The point lies in the square [lo, hi] x [lo, hi]. *)
Definition in_square (lo hi : R) (p : point) : Prop := lo <= fst p <= hi /\ lo <= snd p <= hi.

(** Every two entries of the list are related. *)
Fixpoint all_pairs (related : point -> point -> Prop) (points : list point) : Prop :=
  match points with
  | nil => True
  | p :: rest => Forall (related p) rest /\ all_pairs related rest
  end.

(** These are n points of the unit square. *)
Definition configuration (n : nat) (points : list point) : Prop :=
  length points = n /\ Forall (in_square 0 1) points.

Definition at_least_apart (d : R) := all_pairs (fun p q => distance p q >= d).
Definition more_than_apart (d : R) := all_pairs (fun p q => distance p q > d).

(** These are the centres of n circles of radius r that lie in the unit square and do not overlap. *)
Definition packing (n : nat) (r : R) (centres : list point) : Prop :=
  length centres = n /\ Forall (in_square r (1 - r)) centres /\ at_least_apart (2 * r) centres.

(** The eight symmetries of the unit square. *)
Record symmetry := { swap : bool; mirror_x : bool; mirror_y : bool }.

Definition turn (s : symmetry) (p : point) : point :=
  let (x, y) := if swap s then (snd p, fst p) else p in
  (if mirror_x s then 1 - x else x, if mirror_y s then 1 - y else y).

(** A box has a rectangle for each point. [Q2R] takes a fraction to the real number that it stands for. *)
Record rectangle := { x_min : Q; x_max : Q; y_min : Q; y_max : Q }.

Definition in_rectangle (p : point) (r : rectangle) : Prop :=
  Q2R (x_min r) <= fst p <= Q2R (x_max r) /\ Q2R (y_min r) <= snd p <= Q2R (y_max r).

(** After a symmetry and a relabelling, each point lies in its own rectangle of one of the boxes. *)
Definition located (boxes : list (list rectangle)) (points : list point) : Prop :=
  exists box s relabelled,
    In box boxes /\ Permutation (map (turn s) points) relabelled /\ Forall2 in_rectangle relabelled box.

Definition about_points (n : nat) (L U : R) (boxes : list (list rectangle)) : Prop :=
  (exists points, configuration n points /\ at_least_apart L points) /\
  (forall points, configuration n points -> ~ more_than_apart U points) /\
  (forall points, configuration n points -> at_least_apart L points -> located boxes points).

Definition radius (d : R) : R := d / (2 * (1 + d)).

(** Takes the square [r, 1 - r] x [r, 1 - r] of the centres to the unit square. *)
Definition stretch (r : R) (p : point) : point := ((fst p - r) / (1 - 2 * r), (snd p - r) / (1 - 2 * r)).

Definition about_circles (n : nat) (L U : R) (boxes : list (list rectangle)) : Prop :=
  (exists centres, packing n (radius L) centres) /\
  (forall r centres, packing n r centres -> r <= radius U) /\
  (forall r centres, packing n r centres -> r >= radius L -> located boxes (map (stretch r) centres)).

(** What a checker returns if it accepts. *)
Record enclosure := { count : nat; lower : Q; upper : Q; boxes : list (list rectangle) }.

Definition is_true_enclosure (e : enclosure) : Prop :=
  let (L, U) := (Q2R (lower e), Q2R (upper e)) in
  (2 <= count e)%nat /\ 0 <= L <= U /\
  about_points (count e) L U (boxes e) /\ about_circles (count e) L U (boxes e).
