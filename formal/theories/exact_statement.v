(** What the checker proves if the file has the exact rule. This page goes on from statement.v, and uses nothing else
    but Coq's standard library. Points and classes are numbered from 0. *)
From Coq Require Import QArith Reals List Permutation.
From Packing Require Import statement.
Import ListNotations.
Open Scope R_scope.

(** m is the largest distance that n points reach. *)
Definition is_optimum (c : container) (n : nat) (m : R) : Prop :=
  (exists points, reaches c n m points) /\ forall d points, reaches c n d points -> d <= m.

Definition point_of (points : list point) (i : nat) : point := nth i points (0, 0).

Inductive contact := Between (i j : nat) | OnWall (i : nat) (w : wall).
Definition ends (k : contact) : list nat := match k with Between i j => [i; j] | OnWall i _ => [i] end.

(** The two points are exactly m apart, or the point is as near to the wall as it may be. *)
Definition touches (c : container) (m : R) (points : list point) (k : contact) : Prop :=
  match k with
  | Between i j => (i < j < length points)%nat /\ distance (point_of points i) (point_of points j) = m
  | OnWall i w => (i < length points)%nat /\ In w (walls c) /\ room c w (point_of points i) = margin c m
  end.

(** What is said of the optimal configurations of one class. *)
Record diagram := { rigid : list nat; free : list nat; contacts : list contact }.

Definition describes (c : container) (n : nat) (m : R) (class : list box) (d : diagram) (model : list point) : Prop :=
  (* The model is an optimal configuration in the class, and each of its points is rigid or free. *)
  reaches c n m model /\ Forall2 (in_box c) model class /\ Permutation (rigid d ++ free d) (seq 0 n) /\
  (* Every optimal configuration in the class has the rigid points of the model. *)
  (forall points, reaches c n m points -> Forall2 (in_box c) points class ->
   forall i, In i (rigid d) -> point_of points i = point_of model i) /\
  (* Those have the listed contacts. *)
  NoDup (contacts d) /\ (forall k, In k (contacts d) -> touches c m model k /\ incl (ends k) (rigid d)) /\
  (* The model has no others, except that a free point of the square or the triangle may lie on a wall. *)
  (forall k, touches c m model k ->
   In k (contacts d) \/ exists i w, k = OnWall i w /\ In i (free d) /\ (c = Square \/ c = Triangle)).

(** Among the points is a symmetric image of the rigid points of the model. *)
Definition contains (c : container) (points : list point) (d : diagram) (model : list point) : Prop :=
  exists s, In s (symmetries c) /\ forall i, In i (rigid d) -> In (s (point_of model i)) points.

(** The highest power comes first, and its coefficient is positive. *)
Definition is_root (x : R) (coefficients : list Z) : Prop :=
  (0 < hd 0 coefficients)%Z /\ fold_left (fun value a => value * x + IZR a) coefficients 0 = 0.

(** What the checker returns beside the enclosure. *)
Record solution := { diagrams : list diagram; polynomial : option (list Z); as_fraction : option Q }.

Definition is_true_solution (e : enclosure) (s : solution) : Prop :=
  let (c, n) := (shape e, count e) in
  exists (m : R) (model : nat -> list point),
    is_optimum c n m /\
    (* Each class has a diagram and a model. *)
    length (diagrams s) = length (boxes e) /\
    (forall k d, nth_error (diagrams s) k = Some d -> describes c n m (nth k (boxes e) []) d (model k)) /\
    (* Every optimal configuration contains the rigid points of exactly one model. *)
    (forall points, reaches c n m points ->
     exists! k, exists d, nth_error (diagrams s) k = Some d /\ contains c points d (model k)) /\
    (* In a rectangle the polynomial is that of the radius. *)
    (forall f, polynomial s = Some f -> is_root (match c with Rectangle _ _ => m / 2 | _ => m end) f) /\
    (forall q, as_fraction s = Some q -> m = Q2R q).

(** A checker takes any input, and returns a verdict (on the left) or a reason to refuse (on the right). *)
Inductive verdict := Plain (r : result) | Solved (e : enclosure) (s : solution).
Definition is_true_verdict (v : verdict) : Prop :=
  match v with Plain r => is_true_result r | Solved e s => is_true_enclosure e /\ is_true_solution e s end.

Definition sound {input reason : Type} (check : input -> verdict + reason) : Prop :=
  forall x v, check x = inl v -> is_true_verdict v.
