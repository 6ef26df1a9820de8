(** Patterns as pairs of halves.

    A word has too few bits for a side of 64 tiles. So a few tiles may be loose: they have no bit, and the cover takes
    one case for each set of them that is [present]. *)
From Packing Require Export canonical quarter.
Open Scope Z_scope.

Definition half_of (g : plan) (on_side : tile -> bool) (pattern : list tile) : word :=
  fold_right (fun t half => if on_side t then (bit g t ||| half)%w else half) 0%w pattern.

Definition is_loose (g : plan) (t : tile) : bool := (bit g t =? 0)%w.

(** A half contains this just if the pattern has the tile: every half contains 0, and none has all bits. *)
Definition probe (g : plan) (present : list tile) (t : tile) : word :=
  if is_loose g t && negb (uses present t) then (-1)%w else bit g t.

Definition bits_where (g : plan) (present : list tile) (test : tile -> bool) : list word :=
  map (probe g present) (tiles_where g test).

(** A bit is left over, and no tile of the side has its bit among those of the others, unless it is loose. *)
Definition has_own_bits (g : plan) (on_side : tile -> bool) : bool :=
  negb (subset (-1)%w (half_of g on_side (in_order g))) &&
  forallb (fun t => is_loose g t ||
                    negb (subset (bit g t) (half_of g on_side (tiles_where g (fun u => negb (same_tile u t))))))
          (tiles_where g on_side).

(** The tiles of a side that are not loose, in its near or its far quarter. *)
Definition in_quarter (g : plan) (on_side : tile -> bool) (near : bool) (t : tile) : bool :=
  on_side t && negb (is_loose g t) && eqb (is_near g t) near.

(** A tile that stays in place makes no difference. *)
Definition mirror_bits (g : mirrored) (present : list tile) (on_side : tile -> bool) : list (word * word) :=
  let moved := filter (fun t => negb (same_tile (flip g t) t)) (tiles_where g on_side) in
  map (fun t => (probe g present t, probe g present (flip g t))) moved.

Definition half_against_mirror (bits : list (word * word)) (x : word) : comparison :=
  first_difference (fun b => subset (fst b) x) (fun b => subset (snd b) x) bits.

Definition present_in (g : plan) (pattern : list tile) : list tile :=
  filter (uses pattern) (tiles_where g (is_loose g)).

Lemma has_union bits i : has (union bits) i = true <-> exists b, In b bits /\ has b i = true.
Proof.
  rewrite <- (existsb_exists (fun b => has b i)); apply eq_iff_eq_true; unfold union.
  induction bits; cbn [fold_right existsb]; [apply has_zero | rewrite has_or; congruence].
Qed.

Lemma has_half g on_side pattern i :
  has (half_of g on_side pattern) i = true <-> exists t, In t pattern /\ on_side t && has (bit g t) i = true.
Proof.
  rewrite <- (existsb_exists (fun t => on_side t && has (bit g t) i)); apply eq_iff_eq_true; unfold half_of.
  induction pattern as [|t]; cbn [fold_right existsb]; [apply has_zero|].
  destruct (on_side t); cbn [andb orb]; rewrite ?has_or; congruence.
Qed.

Lemma bit_in_half g on_side pattern t :
  In t pattern -> on_side t = true -> Subset (bit g t) (half_of g on_side pattern).
Proof. intros ? ? i _ ?; apply has_half; exists t; auto using andb_true_intro. Qed.

Lemma half_grows g on_side pattern larger :
  incl pattern larger -> Subset (half_of g on_side pattern) (half_of g on_side larger).
Proof. intros I i _ (t & ? & ?)%has_half; apply has_half; eauto. Qed.

Lemma few_bits (g : mirrored) present test : Balanced g -> (length (bits_where g present test) <= 128)%nat.
Proof.
  intros B%few_tiles; pose proof (filter_partitions test (in_order g)).
  unfold bits_where, tiles_where; rewrite map_length; lia.
Qed.

Lemma uses_present g pattern t :
  uses (present_in g pattern) t = true <-> In t pattern /\ In t (in_order g) /\ is_loose g t = true.
Proof. unfold present_in, tiles_where; rewrite uses_iff, !filter_In, uses_iff; tauto. Qed.

Section OneSide.
  Variables (g : mirrored) (n : nat) (on_side : tile -> bool) (pattern : list tile).
  Hypotheses (balanced : Balanced g) (own_bits : has_own_bits g on_side = true) (full : Full g n pattern).
  Local Notation half := (half_of g on_side pattern).
  Local Notation present := (present_in g pattern).
  Local Notation quarter_bits near := (bits_where g present (in_quarter g on_side near)).

  Lemma subset_probe t : In t (in_order g) -> on_side t = true -> subset (probe g present t) half = uses pattern t.
  Proof.
    intros G O; pose proof full as (_ & _ & Listed); pose proof (uses_present g pattern t) as Present.
    apply andb_prop in own_bits as [Spare Own]; rewrite forallb_forall in Own; specialize (Own t).
    unfold tiles_where at 1 in Own; rewrite filter_In in Own; specialize (Own (conj G O)).
    apply eq_true_iff_eq; rewrite uses_iff, <- (reflect_iff _ _ (subsetP _ _)); unfold probe; split.
    - destruct (is_loose g t); [destruct (uses present t); [tauto|]|]; cbn [andb negb orb] in *; intros S.
      + pose proof (half_grows g on_side _ _ Listed);
        destruct (subsetP (-1)%w (half_of g on_side (in_order g))) as [|[]]; [easy | bitwise].
      + destruct (uses pattern t) eqn:U; [now apply uses_iff|]; revert Own; set (others := tiles_where _ _).
        assert (Others : incl pattern others).
        { intros u I; apply filter_In; split; auto; destruct (same_tileP u t) as [->|]; auto;
          apply uses_iff in I; congruence. }
        apply (half_grows g on_side) in Others.
        destruct (subsetP (bit g t) (half_of g on_side others)) as [|[]]; [easy | bitwise].
    - intros I; destruct (is_loose g t); [rewrite (proj2 Present) by auto|]; now apply bit_in_half.
  Qed.

  Lemma taken_weight test : (forall t, In t (in_order g) -> test t = true -> on_side t = true) ->
    length (taken half (bits_where g present test)) = weight test pattern.
  Proof.
    intros O; unfold taken, bits_where, tiles_where; rewrite filter_map, map_length; pose proof full as (? & _ & G).
    apply Permutation_length, NoDup_Permutation; auto using NoDup_filter, listed_once.
    intros t; rewrite !filter_In; split.
    - intros [[] E]; rewrite subset_probe, uses_iff in E; auto.
    - intros []; rewrite subset_probe, uses_iff; auto.
  Qed.

  Lemma quarters_count :
    (weight on_side pattern =
     weight on_side present + (length (taken half (quarter_bits true)) + length (taken half (quarter_bits false))))%nat.
  Proof.
    rewrite !taken_weight by (now intros t _ [[]%andb_prop _]%andb_prop).
    replace (weight on_side present) with (weight on_side (filter (is_loose g) pattern)).
    - unfold weight, in_quarter; clear; induction pattern as [|t]; auto; cbn [filter].
      destruct (is_loose g t); cbn [filter]; destruct (on_side t), (is_near g t); simpl; lia.
    - pose proof full as (? & _ & G); apply Permutation_length, NoDup_Permutation.
      1, 2: repeat apply NoDup_filter; auto using listed_once.
      intros t; rewrite !(filter_In on_side), <- (uses_iff present), uses_present, filter_In; intuition.
  Qed.

  Lemma quarters_make_half : (part_in half (quarter_bits true) ||| part_in half (quarter_bits false))%w = half.
  Proof.
    apply subset_antisym.
    { pose proof (part_within half (quarter_bits true)); pose proof (part_within half (quarter_bits false)); bitwise. }
    intros i _ (t & I & [O B]%andb_prop)%has_half; pose proof (proj2 (proj2 full) t I).
    destruct (is_loose g t) eqn:L; [apply Uint63.eqb_spec in L; now rewrite L, has_zero in B|].
    enough (has (part_in half (quarter_bits (is_near g t))) i = true)
      by (rewrite has_or; destruct (is_near g t); intuition).
    apply has_union; exists (probe g present t); split; [|unfold probe; now rewrite L].
    apply filter_In; rewrite subset_probe, uses_iff by assumption; split; auto.
    apply in_map, filter_In; unfold in_quarter; now rewrite O, L, eqb_reflx.
  Qed.

  Lemma half_against_mirror_is : (forall t, In t (in_order g) -> on_side (flip g t) = on_side t) ->
    half_against_mirror (mirror_bits g present on_side) half = against_mirror g on_side pattern.
  Proof.
    intros Keeps; unfold half_against_mirror, mirror_bits, against_mirror, tiles_where.
    generalize (fun t => proj1 (filter_In on_side t (in_order g))).
    induction (filter on_side _) as [|t rest IH]; intros H; auto; cbn [filter first_difference].
    destruct (H t (in_eq _ _)); rewrite <- IH by auto with datatypes.
    destruct (same_tileP (flip g t) t) as [->|];
      [now destruct (uses pattern t) | cbn [negb map first_difference fst snd]].
    rewrite !subset_probe; auto; [now apply flip_mirrors | now rewrite Keeps].
  Qed.

  Lemma half_contains image t : Subset (half_of g on_side image) half -> is_loose g t = false ->
    In t image -> In t (in_order g) -> on_side t = true -> In t pattern.
  Proof.
    intros H L I G O; apply uses_iff; rewrite <- subset_probe by assumption; apply (reflect_iff _ _ (subsetP _ _)).
    unfold probe; rewrite L; cbn [andb]; pose proof (bit_in_half g _ _ _ I O); bitwise.
  Qed.
End OneSide.
