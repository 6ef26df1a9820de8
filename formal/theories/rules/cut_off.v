(** Cut-off: a case is empty if two of its points are less than D apart everywhere in the box. *)
From Packing Require Export case.
Open Scope Z_scope.

Definition no_ranges : ranges := Triple (0, 0) (0, 0) (0, 0).

(** The ranges of the difference of a pair. *)
Definition difference (b : list ranges) (e : nat * nat) : ranges :=
  let p := nth (fst e) b no_ranges in let q := nth (snd e) b no_ranges in
  let minus i j := (fst i - snd j, snd i - fst j) in
  Triple (minus (on_x p) (on_x q)) (minus (on_y p) (on_y q)) (minus (on_z p) (on_z q)).

(** s: the squares along all the axes add up to this many times the squared length. *)
Definition axes_scale (o : bool) : Z := 1 + skew o.

Definition largest_square (i : interval) : Z := Z.max (square (fst i)) (square (snd i)).

Definition cut_off (k : claim) (pattern : list tile) (c : case) (e : nat * nat) : option outcome :=
  require names_pair pattern e in
  let d := difference (box_of k c) e in
  require largest_square (on_x d) + largest_square (on_y d) + skew (oblique k) * largest_square (on_z d)
          <? axes_scale (oblique k) * good_squared k in
  Some Emptied.

Open Scope R_scope.

Definition between (ps : list point) (e : nat * nat) : point :=
  let p := nth (fst e) ps (0, 0) in let q := nth (snd e) ps (0, 0) in (fst p - fst q, snd p - snd q).

Definition on_axes (o : bool) (d : point) : R :=
  fst d * fst d + snd d * snd d + IZR (skew o) * ((- fst d - snd d) * (- fst d - snd d)).

Lemma on_axes_is (k : claim) pattern f e :
  on_axes (oblique k) (between (placed_at k pattern f) e) = IZR (axes_scale (oblique k)) * pair_squared k pattern f e.
Proof.
  unfold on_axes, pair_squared, squared, axes_scale; rewrite plus_IZR; destruct (oblique k); simpl; unfold point; ring.
Qed.

Lemma difference_sound ps b e : Forall2 InRanges ps b -> InRanges (between ps e) (difference b e).
Proof.
  intros F; assert (Zero : InRanges (0, 0) no_ranges) by (unfold InRanges, Within; simpl; lra).
  pose proof (Forall2_nth _ _ _ (fst e) _ _ F Zero); pose proof (Forall2_nth _ _ _ (snd e) _ _ F Zero).
  unfold InRanges, Within, difference, between, interval, ranges, point in *; cbn [fst snd on_x on_y on_z].
  autorewrite with to_reals; lra.
Qed.

Lemma largest_square_sound x i : Within x i -> x * x <= IZR (largest_square i).
Proof.
  intros []; unfold largest_square, square; destruct (Rle_lt_dec x 0); eapply Rle_trans;
    [| apply IZR_le, Z.le_max_l | | apply IZR_le, Z.le_max_r]; rewrite mult_IZR; nra.
Qed.

Theorem cut_off_sound k pattern f c e o T what : Valid k -> Good k false pattern f ->
  InCase k pattern f c -> cut_off k pattern c e = Some o -> Follows k pattern f T what o.
Proof.
  intros V G B%in_box_of H; auto; unfold cut_off in H; cbv zeta in H.
  destruct (names_pair _ _) eqn:N; [apply (named_pair_apart k _ f G) in N | easy].
  destruct (_ <? _)%Z eqn:Small; [injection H as <- | easy]; apply Z.ltb_lt in Small; in_reals Small.
  apply (difference_sound _ _ e) in B as (X%largest_square_sound & Y%largest_square_sound & Z%largest_square_sound).
  pose proof (on_axes_is k pattern f e) as E; unfold on_axes, axes_scale in *; rewrite plus_IZR in *.
  destruct (oblique k); cbn [skew Follows] in *; lra.
Qed.
