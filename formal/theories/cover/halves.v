(** Patterns as pairs of halves, and the canonical ones among the unions of two lists of halves. *)
From Packing Require Export canonical join side.
Open Scope Z_scope.

Definition half_of (g : plan) (on_side : tile -> bool) (pattern : list tile) : word :=
  fold_right (fun t half => if on_side t then (bit g t ||| half)%w else half) 0%w pattern.

Definition bits_where (g : plan) (test : tile -> bool) : list word := map (bit g) (tiles_where g test).

(** No tile of the side has its bit among those of the others. *)
Definition has_own_bits (g : plan) (on_side : tile -> bool) : bool :=
  forallb (fun t => negb (subset (bit g t) (half_of g on_side (tiles_where g (fun u => negb (same_tile u t))))))
          (tiles_where g on_side).

Definition mirror_bits (g : mirrored) (on_side : tile -> bool) : list (word * word) :=
  map (fun t => (bit g t, bit g (flip g t))) (tiles_where g on_side).

Definition half_against_mirror (bits : list (word * word)) (x : word) : comparison :=
  first_difference (fun b => subset (fst b) x) (fun b => subset (snd b) x) bits.

Fixpoint count_in (x : word) (bits : list word) (count : Z) : Z :=
  match bits with [] => count | b :: rest => count_in x rest (if subset b x then Z.succ count else count) end.

Definition counted (bits halves : list word) : list (Z * word) :=
  fold_left (fun found x => (count_in x bits 0, x) :: found) halves [].

Fixpoint select (test : Z -> bool) (halves : list (Z * word)) (kept : list word) : list word :=
  match halves with [] => kept | (count, x) :: rest => select test rest (if test count then x :: kept else kept) end.

(** Joins the halves whose counts in the [levels] are lexicographically at least as large on the left. *)
Fixpoint join_left_heavy (join : list word -> list word -> bool) (levels : list (list word * list word)) ls rs : bool :=
  is_nil ls || is_nil rs ||
  match levels with
  | [] => join ls rs
  | (firsts, lasts) :: levels =>
    let ls := counted firsts ls in let rs := counted lasts rs in
    forallb (fun b => let rs := select (Z.eqb b) rs [] in
                      is_nil rs ||
                      join (select (Z.ltb b) ls []) rs && join_left_heavy join levels (select (Z.eqb b) ls []) rs)
            (range (S (length lasts)))
  end.

Lemma count_in_taken x bits : forall count, count_in x bits count = count + Z.of_nat (length (taken x bits)).
Proof.
  unfold taken; induction bits as [|b rest IH]; intros; cbn [count_in filter]; [simpl; lia|].
  rewrite IH; destruct (subset b x); cbn [length]; lia.
Qed.

Lemma select_sound test bits x halves : In x halves -> test (Z.of_nat (length (taken x bits))) = true ->
  In x (select test (counted bits halves) []).
Proof.
  intros I T; rewrite <- (Z.add_0_l (Z.of_nat _)), <- count_in_taken in T.
  assert (H : In (count_in x bits 0, x) (counted bits halves) \/ In x []).
  { left; unfold counted; rewrite <- fold_left_rev_right; apply in_rev in I;
      apply (in_map (fun x => (count_in x bits 0, x)) _ _ I). }
  revert H; generalize (@nil word); induction (counted bits halves) as [|[count y] rest IH]; cbn [select In]; [tauto|].
  intros kept [[[= -> ->]|]|]; apply IH; auto; [rewrite T | destruct (test count)]; simpl; auto.
Qed.

Lemma join_left_heavy_sound join l r levels : (forall ls rs, In l ls -> In r rs -> join ls rs = false) ->
  Heavier (map (fun level => (length (taken l (fst level)), length (taken r (snd level)))) levels) ->
  forall ls rs, In l ls -> In r rs -> join_left_heavy join levels ls rs = false.
Proof.
  intros J; induction levels as [|[firsts lasts] levels IH]; intros H ls rs L R; cbn [join_left_heavy];
    rewrite (not_nil _ _ L), (not_nil _ _ R); cbn [orb]; auto.
  set (b := Z.of_nat (length (taken r lasts))); apply (forallb_fails _ b).
  { apply in_range_iff; pose proof (taken_fewer r lasts); lia. }
  apply (select_sound (Z.eqb b) lasts) in R; [|apply Z.eqb_refl]; rewrite (not_nil _ _ R); apply andb_false_iff.
  cbn [map Heavier fst snd] in H; destruct H as [|[]]; [left; apply J | right; apply IH]; auto;
    apply select_sound; auto;
    [apply Z.ltb_lt | apply Z.eqb_eq]; lia.
Qed.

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

Lemma bit_in_half g on_side pattern t : In t pattern -> on_side t = true -> Subset (bit g t) (half_of g on_side pattern).
Proof. intros ? ? i _ ?; apply has_half; exists t; auto using andb_true_intro. Qed.

Section OneSide.
  Variables (g : mirrored) (n : nat) (on_side : tile -> bool) (pattern : list tile).
  Hypotheses (balanced : Balanced g) (own_bits : has_own_bits g on_side = true) (full : Full g n pattern).
  Local Notation half := (half_of g on_side pattern).

  Lemma subset_bit t : In t (in_order g) -> on_side t = true -> subset (bit g t) half = uses pattern t.
  Proof.
    intros G O; destruct (uses pattern t) eqn:U.
    { apply (reflect_iff _ _ (subsetP _ _)), bit_in_half; [now apply uses_iff | assumption]. }
    destruct (subsetP (bit g t) half) as [S|]; auto; unfold has_own_bits in own_bits; rewrite forallb_forall in own_bits.
    rewrite <- (own_bits t) by now apply filter_In. apply negb_false_iff, (reflect_iff _ _ (subsetP _ _)).
    intros i I (u & Iu & ?)%(S i I)%has_half; apply has_half; exists u; split; auto; apply filter_In.
    split; [now apply full|]; destruct (same_tileP u t) as [->|]; auto; apply uses_iff in Iu; congruence.
  Qed.

  Lemma taken_weight test : (forall t, In t (in_order g) -> test t = true -> on_side t = true) ->
    length (taken half (bits_where g test)) = weight test pattern.
  Proof.
    intros O; unfold taken, bits_where, tiles_where; rewrite filter_map, map_length; pose proof full as (? & _ & G).
    apply Permutation_length, NoDup_Permutation; auto using NoDup_filter, listed_once.
    intros t; rewrite !filter_In; split.
    - intros [[] E]; rewrite subset_bit, uses_iff in E; auto.
    - intros []; rewrite subset_bit, uses_iff; auto.
  Qed.

  Lemma half_leads placed : Avoids half placed -> let bits := bits_where g on_side in
    Leads half bits (blank bits (weight on_side pattern) (sieve_of bits 0%w placed)).
  Proof.
    intros A; cbv zeta; rewrite <- taken_weight by auto; apply blank_leads; auto.
    intros i _ (t & I & [O ?]%andb_prop)%has_half; apply has_union; exists (bit g t); split; auto.
    pose proof (proj2 (proj2 full) t I); apply filter_In; rewrite subset_bit, uses_iff by assumption; split; auto.
    now apply in_map, filter_In.
  Qed.

  Lemma half_against_mirror_is : (forall t, In t (in_order g) -> on_side (flip g t) = on_side t) ->
    half_against_mirror (mirror_bits g on_side) half = against_mirror g on_side pattern.
  Proof.
    intros Keeps; unfold half_against_mirror, mirror_bits, against_mirror, tiles_where.
    generalize (fun t => proj1 (filter_In on_side t (in_order g))).
    induction (filter _ _) as [|t rest IH]; intros H; auto; cbn [map first_difference fst snd].
    destruct (H t (in_eq _ _)); rewrite IH by auto with datatypes.
    rewrite !subset_bit; auto; [now apply flip_mirrors | now rewrite Keeps].
  Qed.

  Lemma half_contains image t : Subset (half_of g on_side image) half ->
    In t image -> In t (in_order g) -> on_side t = true -> In t pattern.
  Proof.
    intros H I G O; apply uses_iff; rewrite <- subset_bit by assumption; apply (reflect_iff _ _ (subsetP _ _)).
    pose proof (bit_in_half g _ _ _ I O); bitwise.
  Qed.
End OneSide.
