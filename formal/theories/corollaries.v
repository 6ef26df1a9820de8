(** The sentences that a paper would print, as corollaries of acceptance.
    They need only [distance], [point_of] and [at_least_apart] of the statement, and the definitions here. *)
From Coq Require Import QArith.
From Packing Require Import checker.
Open Scope R_scope.

Definition in_square (p : point) : Prop := 0 <= fst p <= 1 /\ 0 <= snd p <= 1.

(** The triangle with the vertices (0, 0), (1, 0) and (1/2, sqrt 3 / 2). *)
Definition in_triangle (p : point) : Prop := 0 <= snd p /\ snd p <= sqrt 3 * fst p /\ snd p <= sqrt 3 * (1 - fst p).

Definition have_two_within (d : R) (points : list point) : Prop :=
  exists i j, (i < j < length points)%nat /\ distance (point_of points i) (point_of points j) <= d.

(** Any n points of the place have two within d of each other, and some n have none nearer. *)
Definition is_sharp_bound (place : point -> Prop) (n : nat) (d : R) : Prop :=
  (forall points, length points = n -> Forall place points -> have_two_within d points) /\
  (exists points, length points = n /\ Forall place points /\ at_least_apart d points).

(** n circles of diameter d fit in [0, w] x [0, h]. *)
Definition circles_fit (w h : R) (n : nat) (d : R) : Prop :=
  exists centres, length centres = n /\ at_least_apart d centres /\
    Forall (fun p => d / 2 <= fst p <= w - d / 2 /\ d / 2 <= snd p <= h - d / 2) centres.

Lemma one_near_or_all_farther d p rest :
  Exists (fun q => distance p q <= d) rest \/ exists d', d < d' /\ Forall (fun q => distance p q >= d') rest.
Proof.
  induction rest as [|q rest [|(d' & ? & Far)]]; [right; exists (d + 1); split; [lra | constructor] | auto |].
  destruct (Rle_lt_dec (distance p q) d); [auto | right]; exists (Rmin d' (distance p q)); split;
    [now apply Rmin_case|].
  constructor; [apply Rle_ge, Rmin_r | revert Far; apply Forall_impl; pose proof (Rmin_l d' (distance p q)); intros;
    lra].
Qed.

Lemma two_within_or_all_farther d points : have_two_within d points \/ exists d', d < d' /\ at_least_apart d' points.
Proof.
  induction points as [|p rest [(i & j & ? & ?)|(a & ? & Apart)]].
  - right; exists (d + 1); split; [lra | exact I].
  - left; exists (S i), (S j); split; [simpl; lia | assumption].
  - destruct (one_near_or_all_farther d p rest) as [(q & In & ?)%Exists_exists|(b & ? & Far)].
    + apply (In_nth _ _ (0, 0)) in In as (j & ? & <-); left; exists O, (S j); split;
        [simpl; unfold point in *; lia | assumption].
    + right; exists (Rmin a b); split; [now apply Rmin_case|]; pose proof (Rmin_l a b); pose proof (Rmin_r a b).
      split; [revert Far; apply Forall_impl | revert Apart; apply all_pairs_impl]; intros; lra.
Qed.

Lemma optimum_is_sharp c (place : point -> Prop) n m :
  (forall d p, inside c (margin c d) p <-> place p) -> is_optimum c n m -> is_sharp_bound place n m.
Proof.
  intros Same [(points & ? & Inside & ?) Upper]; split.
  - intros ps ? Placed; destruct (two_within_or_all_farther m ps) as [|(d & ? & ?)]; [assumption|].
    enough (d <= m) by lra; apply (Upper d ps); repeat split; auto; revert Placed; apply Forall_impl, Same.
  - exists points; repeat split; auto; revert Inside; apply Forall_impl, Same.
Qed.

Lemma inside_square d p : inside Square (margin Square d) p <-> in_square p.
Proof. destruct p; unfold inside, in_square; cbn [walls]; rewrite !Forall_cons_iff; simpl; intuition (auto; lra). Qed.

Lemma inside_triangle d p : inside Triangle (margin Triangle d) p <-> in_triangle p.
Proof. destruct p; unfold inside, in_triangle; cbn [walls]; rewrite !Forall_cons_iff; simpl; intuition (auto; lra). Qed.

Lemma reaches_rectangle w h n d :
  circles_fit (Q2R w) (Q2R h) n d <-> exists centres, reaches (Rectangle w h) n d centres.
Proof.
  split; [intros (ps & ? & ? & Inside) | intros (ps & ? & Inside & ?)]; exists ps; repeat split; auto.
  all: revert Inside; apply Forall_impl; intros [x y]; unfold inside; cbn [walls]; rewrite !Forall_cons_iff.
  all: simpl; intuition (auto; lra).
Qed.

Section Accepted.
  Variables (sketch : Type) (hint : hints sketch) (file : certificate) (e : enclosure) (s : solution).
  Hypothesis accepted : check hint file = inl (Solved e s).

  Lemma accepted_fraction m : as_fraction s = Some m -> is_optimum (shape e) (count e) (Q2R m).
  Proof. destruct (check_is_sound _ _ _ _ accepted) as (_ & ? & _ & ? & _ & _ & _ & _ & Is); now intros <-%Is. Qed.

  Theorem points_in_the_square m :
    shape e = Square -> as_fraction s = Some m -> is_sharp_bound in_square (count e) (Q2R m).
  Proof. intros Shape ?%accepted_fraction; apply (optimum_is_sharp Square); [apply inside_square | congruence]. Qed.

  Theorem points_in_the_triangle m :
    shape e = Triangle -> as_fraction s = Some m -> is_sharp_bound in_triangle (count e) (Q2R m).
  Proof. intros Shape ?%accepted_fraction; apply (optimum_is_sharp Triangle); [apply inside_triangle | congruence]. Qed.

  Theorem circles_in_a_rectangle w h m : shape e = Rectangle w h -> as_fraction s = Some m ->
    forall d, circles_fit (Q2R w) (Q2R h) (count e) d <-> d <= Q2R m.
  Proof.
    intros Shape [[ps ?] Upper]%accepted_fraction d; rewrite reaches_rectangle, <- Shape.
    split; [intros [? ?] | exists ps]; eauto using reaches_less.
  Qed.

  (** The conjecture of Erdos and Oler for 20 points. The file certificates/triangle/t20.cert gives this verdict. *)
  Theorem twenty_points_in_the_triangle : shape e = Triangle -> count e = 20%nat -> as_fraction s = Some (1 # 5) ->
    forall points, length points = 20%nat -> Forall in_triangle points -> have_two_within (1 / 5) points.
  Proof. intros Shape <- Fraction; apply (points_in_the_triangle _ Shape Fraction). Qed.
End Accepted.
