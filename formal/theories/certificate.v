(** What the reader hands over. The theorem holds for every value of these types, so none is assumed well formed. *)
From Packing Require Export statement basics.

(** The centroid, in sixths of a cell. So a tile is turned like a point. *)
Definition tile : Type := Z * Z.

Record coordinate := { least : Z; witness : Z; most : Z }.
Definition class : Type := list (coordinate * coordinate).

Inductive assertion :=
| Classes (stated : list class)
| Bound (places : list (Z * Z)) (upper : Z)
| Cutting (s : capacity).

Record mesh := { cols : Z; rows : Z; cell_width : Z; cell_height : Z; seam : Z }.

(** Only a rectangle states its longer side. *)
Record header := {
  points : nat; stated_shape : container; stated_side : Z; stated_mesh : mesh; precision : Z; stated_lower : Z;
  asserts : assertion
}.

Inductive conclusion := Empty | Regions (supports : list (list Z)) | Lands.
Inductive axis := AxisX | AxisY.

Inductive step :=
| ActiveAreas (rounds : nat) (closes : bool)
| CutOff (pair : nat * nat)
| Split (point normal : nat) (offset : Z)
| SplitBox (point : nat) (along : axis) (cut : Z)
| Dominance (cited phi : Z) (closes : bool)
| Stress (pairs : list (nat * nat)) (weights : list Z) (rounds : nat) (closes : bool)
| Land (class symmetry : nat) (labels : list nat)
| Remain.

Record lemma := { tiles : list tile; confined : bool; concludes : conclusion; steps : list step; placements : list Z }.

(** Where a certificate fails. *)
Inductive fault :=
| InHeader
| InExactRule
| InLemma (number : Z)
| InStep (number step : Z)
| InPlacement (number placement : Z)
| InCover.
