(** Turns: the linear maps that permute the axes and may reverse them. *)
From Packing Require Export plane.
Open Scope Z_scope.

(** A matrix, by its rows: the new x is [xx] x + [xy] y. *)
Record turn := Turn { xx : Z; xy : Z; yx : Z; yy : Z }.

(** In the order of docs/proof.md. *)
Definition turns (oblique : bool) : list turn :=
  if oblique then
    [Turn 1 0 0 1; Turn 0 1 (-1) (-1); Turn (-1) (-1) 1 0; Turn 0 1 1 0; Turn 1 0 (-1) (-1); Turn (-1) (-1) 0 1;
     Turn (-1) 0 0 (-1); Turn 0 (-1) 1 1; Turn 1 1 (-1) 0; Turn 0 (-1) (-1) 0; Turn (-1) 0 1 1; Turn 1 1 0 (-1)]
  else
    [Turn 1 0 0 1; Turn (-1) 0 0 1; Turn 1 0 0 (-1); Turn (-1) 0 0 (-1);
     Turn 0 1 1 0; Turn 0 (-1) 1 0; Turn 0 1 (-1) 0; Turn 0 (-1) (-1) 0].

Definition is_oblique (c : container) : bool := match c with Triangle => true | _ => false end.

Definition symmetry_count (c : container) : nat :=
  match c with Square => 8 | Triangle => 6 | Rectangle w h => if QArith_base.Qeq_bool w h then 8 else 4 end.

(** Those that are symmetries of the container, about its centre. *)
Definition own_turns (c : container) : list turn := firstn (symmetry_count c) (turns (is_oblique c)).

Definition turn_vector (t : turn) (v : Z * Z) : Z * Z := (xx t * fst v + xy t * snd v, yx t * fst v + yy t * snd v).

(** The determinant is 1 or -1, so it is its own inverse. *)
Definition inverse (t : turn) : turn :=
  let d := xx t * yy t - xy t * yx t in Turn (d * yy t) (- d * xy t) (- d * yx t) (d * xx t).

Definition transpose (t : turn) : turn := Turn (xx t) (yx t) (xy t) (yy t).

Definition compose (s t : turn) : turn :=
  Turn (xx s * xx t + xy s * yx t) (xx s * xy t + xy s * yy t) (yx s * xx t + yy s * yx t) (yx s * xy t + yy s * yy t).

Open Scope R_scope.

Definition turn_point (t : turn) (p : point) : point :=
  (IZR (xx t) * fst p + IZR (xy t) * snd p, IZR (yx t) * fst p + IZR (yy t) * snd p).

(** Takes each entry of a list that is written out in turn. *)
Ltac each H := repeat (destruct H as [<-|H]); [..|destruct H].

Lemma own_is_turn c t : In t (own_turns c) -> In t (turns (is_oblique c)).
Proof. intros; rewrite <- (firstn_skipn (symmetry_count c)); apply in_or_app; now left. Qed.

Lemma turn_squared o t p q : In t (turns o) -> squared o (turn_point t p) (turn_point t q) = squared o p q.
Proof. intros I; destruct o; each I; unfold squared; simpl; ring. Qed.

Lemma inverse_is_turn o t : In t (turns o) -> In (inverse t) (turns o).
Proof. intros I; destruct o; each I; cbv; auto 13. Qed.

Lemma turn_vector_injective o t a b : In t (turns o) -> turn_vector t a = turn_vector t b -> a = b.
Proof.
  intros I; destruct a, b; unfold turn_vector; intros [= X Y]; f_equal; destruct o; each I; cbn [xx xy yx yy] in *; lia.
Qed.

Lemma own_inverse c t : In t (own_turns c) -> In (inverse t) (own_turns c).
Proof.
  unfold own_turns; destruct c; cbn [symmetry_count]; [| |destruct (QArith_base.Qeq_bool _ _)];
    intros I; each I; cbv; auto 9.
Qed.

Lemma own_compose c s t : In s (own_turns c) -> In t (own_turns c) -> In (compose s t) (own_turns c).
Proof.
  unfold own_turns; destruct c; cbn [symmetry_count]; [| |destruct (QArith_base.Qeq_bool _ _)];
    intros I J; each I; each J; cbv; auto 9.
Qed.
