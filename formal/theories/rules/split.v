(** Split: a point lies on one side of a line or on the other. Both parts keep the line itself. *)
From Packing Require Export case.
Open Scope Z_scope.

Definition split_region {S} (hint : hints S) (c : case) (i normal : nat) (offset : Z) : option outcome :=
  let? r := nth_error (regions c) i in
  let? v := nth_error normals normal in
  let? below := remove_beyond hint v offset r in
  let? above := remove_beyond hint (- fst v, - snd v) (- offset) r in
  Some (Parts (with_regions c (replace_nth i below (regions c))) (with_regions c (replace_nth i above (regions c)))).

Definition split_box (k : claim) (c : case) (i : nat) (a : axis) (cut : Z) : option outcome :=
  let b := box_of k c in
  let? r := nth_error b i in
  let (lo, hi) := match a with AxisX => on_x r | AxisY => on_y r end in
  require (lo <=? cut) && (cut <=? hi) in
  let part half := match a with AxisX => Triple half (on_y r) (on_z r) | AxisY => Triple (on_x r) half (on_z r) end in
  let with_part half := with_box c (replace_nth i (link (oblique k) (part half)) b) in
  Some (Parts (with_part (lo, cut)) (with_part (cut, hi))).

Open Scope R_scope.

Theorem split_region_sound {S} (hint : hints S) k pattern f c i normal offset o T what :
  InCase k pattern f c -> split_region hint c i normal offset = Some o -> Follows k pattern f T what o.
Proof.
  intros C H; unfold split_region in H; pose proof (in_regions _ _ _ _ C) as R.
  destruct (nth_error (regions c) i) as [r|] eqn:N; [|easy]; destruct (nth_error normals normal) as [v|]; [|easy].
  destruct (Forall2_at _ _ _ _ _ R N) as (t & Nt & I).
  destruct (Rle_lt_dec (dot (of_integers v) (f t)) (IZR offset)) as [B|B].
  - destruct (remove_beyond_sound hint _ _ _ _ I B) as (part & E & ?); rewrite E in H; succeed H; injection H as <-.
    left; apply in_with_regions; auto; eapply Forall2_replace; eauto.
  - destruct (remove_beyond_sound hint (- fst v, - snd v)%Z (- offset) _ _ I) as (part & E & ?).
    { unfold dot, of_integers in *; cbn [fst snd] in *; autorewrite with to_reals; lra. }
    rewrite E in H; succeed H; injection H as <-.
    right; apply in_with_regions; auto; eapply Forall2_replace; eauto.
Qed.

Theorem split_box_sound k pattern f c i a cut o T what : Valid k ->
  InCase k pattern f c -> split_box k c i a cut = Some o -> Follows k pattern f T what o.
Proof.
  intros V C H; pose proof (in_box_of _ _ _ V _ C) as B; unfold split_box in H; cbv zeta in H.
  destruct (nth_error _ i) as [[[] [] z]|] eqn:N; [|easy]; destruct (Forall2_at _ _ _ _ _ B N) as (p & ? & I).
  destruct (Rle_lt_dec (match a with AxisX => fst p | AxisY => snd p end) (IZR cut)), a; cbn [on_x on_y on_z] in H;
    succeed H; injection H as <-; [left | left | right | right]; apply in_with_box; auto;
    eapply Forall2_replace; eauto; apply link_sound; unfold InRanges, Within in *; simpl in *; lra.
Qed.
