(** The exact rule's data, as the reader hands it over. None of it is assumed well formed. *)
From Packing Require Export basics.

(** A linear form: a coefficient for each unknown. *)
Definition form : Type := list Z.

(** A rigid point has forms for its x and its y, and a free point has none. *)
Record framework := { point_forms : list (option (form * form)); contact_weights : list Z }.

(** Polynomials have the highest power first. The root is said to be near [root_numerator] / 2^[root_bits]. *)
Record algebra := { minimal : list Z; unknown_polynomials : list (list Z); root_numerator : Z; root_bits : Z }.

Record exact_data := {
  ball_centre : list Z;
  ball_radius : Z;
  side_form : form;
  distance_form : form;
  frameworks : list framework;
  stated_algebra : option algebra
}.
