(** In the square, the statement for every container implies the shorter one of square_statement.v. *)
From Coq Require Import QArith.
From Packing Require square_statement.
From Packing Require Import corollaries checker.
Open Scope R_scope.

Module Short := square_statement.

Definition short_box (b : box) : Short.rectangle := Short.Build_rectangle (x_min b) (x_max b) (y_min b) (y_max b).
Definition short_enclosure (e : enclosure) : Short.enclosure :=
  Short.Build_enclosure (count e) (lower e) (upper e) (map (map short_box) (boxes e)).

Lemma same_inside r p : inside Square r p <-> Short.in_square r (1 - r) p.
Proof.
  destruct p; unfold inside, Short.in_square; cbn [walls]; rewrite !Forall_cons_iff; simpl; intuition (auto; lra).
Qed.

Lemma same_packing n r ps : packing Square n r ps <-> Short.packing n r ps.
Proof. split; intros (? & Inside & ?); repeat split; auto; revert Inside; apply Forall_impl, same_inside. Qed.

Lemma same_reaches n d ps : reaches Square n d ps <-> Short.configuration n ps /\ Short.at_least_apart d ps.
Proof.
  split; [intros (? & Inside & ?) | intros [[? Inside] ?]]; repeat split; auto; revert Inside;
    apply Forall_impl, inside_square.
Qed.

Lemma same_radius d : radius Square d = Short.radius d.
Proof. unfold radius; simpl; now rewrite Rmult_1_l. Qed.

Lemma same_stretch r p : stretch Square r p = Short.stretch r p.
Proof. unfold stretch; simpl; now rewrite Rmult_1_l, Rmult_1_r. Qed.

Lemma symmetry_is_turn s : In s (symmetries Square) -> exists t, forall p, s p = Short.turn t p.
Proof.
  intros I; each I; [pose (t := (false, false, false)) | pose (t := (true, false, false))
    | pose (t := (false, false, true)) | pose (t := (true, false, true)) | pose (t := (false, true, false))
    | pose (t := (true, true, false)) | pose (t := (false, true, true)) | pose (t := (true, true, true))].
  all: exists (Short.Build_symmetry (fst (fst t)) (snd (fst t)) (snd t)); now intros [].
Qed.

Lemma short_located classes ps : located Square classes ps -> Short.located (map (map short_box) classes) ps.
Proof.
  intros (class & s & relabelled & ? & [t Same]%symmetry_is_turn & Relabels & Boxes).
  exists (map short_box class), t, relabelled; repeat split; [now apply in_map | now rewrite <- (map_ext _ _ Same) |].
  clear - Boxes; induction Boxes as [|[x y] ? ? ? Box]; constructor; auto.
  unfold in_box, Short.in_rectangle in *; simpl in *; lra.
Qed.

Lemma not_within_if_farther d ps : Short.more_than_apart d ps -> ~ have_two_within d ps.
Proof.
  induction ps as [|p rest IH]; intros Far (i & j & Order & Near); [simpl in Order; lia|].
  destruct Far as [First Far], j as [|j], i as [|i]; simpl in Order; try lia.
  - rewrite Forall_forall in First; revert Near; apply Rgt_not_le, First, (nth_In rest); unfold point, Short.point in *;
      lia.
  - apply (IH Far); exists i, j; split; [lia | exact Near].
Qed.

(** The checker gives a square at least one class. *)
Theorem in_the_square e :
  is_true_enclosure e -> shape e = Square -> boxes e <> [] -> Short.is_true_enclosure (short_enclosure e).
Proof.
  intros (? & ? & ([ps ?] & Upper & Points) & ([centres ?] & Widest & Circles)) Shape Some;
    rewrite Shape, !same_radius in *.
  split; [assumption|]; split; [assumption|]; cbn [short_enclosure Short.count Short.lower Short.upper Short.boxes].
  split; (split; [|split]).
  - exists ps; now apply same_reaches.
  - intros qs ? Far%not_within_if_farther;
      destruct (two_within_or_all_farther (Q2R (upper e)) qs) as [|(d & Above & ?)]; auto.
    revert Above; now apply Rle_not_lt, (Upper d qs), same_reaches.
  - intros; now apply short_located, Points, same_reaches.
  - exists centres; now apply same_packing.
  - intros r ? ?%same_packing; eauto.
  - intros r ? ?%same_packing ?; rewrite <- (map_ext _ _ (same_stretch r)); auto using short_located.
Qed.
