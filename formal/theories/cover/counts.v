(** The canonical patterns of one case that have given numbers of tiles on the two sides. *)
From Packing Require Export halves balance side.
Open Scope nat_scope.

(** The first h columns, and the tiles of each side that are in a middle column. *)
Definition outer (g : plan) : tile -> bool := hd (fun _ => false) (levels g).
Definition middle_left (g : plan) (t : tile) : bool := is_left g t && negb (outer g t).
Definition middle_right (g : mirrored) (t : tile) : bool := is_right g t && negb (lasts g (outer g) t).

Definition is_lt (c : comparison) : bool := match c with Lt => true | _ => false end.
Definition is_eq (c : comparison) : bool := match c with Eq => true | _ => false end.
Definition is_le (c : comparison) : bool := match c with Gt => false | _ => true end.

Definition side_where (g : plan) (present : list tile) (on_side : tile -> bool) (placed : list word) : side :=
  side_of (bits_where g present (in_quarter g on_side true)) (bits_where g present (in_quarter g on_side false)) placed.

Section Counts.
  Context {S : Type} (hint : hints S) (g : mirrored) (present : list tile) (placed : pairs) (left right : side).
  (** The loose tiles are among them. *)
  Variables (a b : nat).

  Definition level_bits (firsts : tile -> bool) : list word * list word :=
    (bits_where g present firsts, bits_where g present (lasts g firsts)).

  Definition compared (on_side : tile -> bool) (test : comparison -> bool) : stock -> stock :=
    let bits := mirror_bits g present on_side in those (fun x => test (half_against_mirror bits x)).

  (** The fewest tiles in the last h columns of a right half with this near quarter. *)
  Definition fewest_in_lasts : word -> word :=
    let total := word_of (Z.of_nat b) in let far := union (own_tiles (far_quarter right)) in
    let middle := bits_where g present (middle_right g) in
    fun near => (total - count_in middle (near ||| far))%w.

  (** The balanced unions with the right halves that [chosen] keeps. The first level
      is known before those are merged. *)
  Definition settles_balanced (chosen : stock -> stock) (fars : stock) : stock -> stock -> bool :=
    let with_levels levels ls nears :=
      join_unmerged hint (batch_size g)
                    (fun placed ls rs => left_heavy (all_unions_settled hint placed) levels ls (chosen rs))
                    124 placed (spanning right) ls nears fars in
    by_keys (with_levels []) (with_levels (map level_bits (tl (levels g))))
            (count_in (bits_where g present (outer g))) fewest_in_lasts.

  (** A left half that is its own mirror image leaves that comparison to the right half. *)
  Definition settles_left_halves (ls : stock) : bool :=
    let below := compared (is_left g) is_lt ls in let equal := compared (is_left g) is_eq ls in
    is_empty below && is_empty equal ||
    runs_through (with_quarters (batch_size g) right (fun _ => true) (b - weight (is_right g) present)
      (fun nears fars _ => insist (settles_balanced (fun rs => rs) fars below nears &&
                                   settles_balanced (compared (is_right g) is_le) fars equal nears))).

  (** Tiles in a middle column do not count for the balance, so the left half can afford only so many there. *)
  Definition settles_counts : bool :=
    let most := a + length (tiles_where g (middle_right g)) in
    (a <? weight (is_left g) present) || (b <? weight (is_right g) present) || (most <? b) ||
    let middle := bits_where g present (middle_left g) in let spare := word_of (Z.of_nat (most - b)) in
    let left_halves visit :=
      with_quarters (batch_size g) left (fun near => count_in middle near <=? spare)%w (a - weight (is_left g) present)
        (fun nears fars => join hint visit (spanning left) nears fars) in
    runs_through (in_batches (batch_size g) left_halves (fun ls _ => insist (settles_left_halves ls))).
End Counts.

Lemma weight_parts (whole part : tile -> bool) pattern : (forall t, In t pattern -> part t = true -> whole t = true) ->
  weight whole pattern = weight part pattern + weight (fun t => whole t && negb (part t)) pattern.
Proof.
  unfold weight; induction pattern as [|t rest IH]; auto; intros Within; cbn [filter].
  specialize (IH (fun u I => Within u (or_intror I))); specialize (Within t (in_eq _ _)).
  destruct (part t); [rewrite Within by easy | destruct (whole t)]; simpl; lia.
Qed.

Section OnePattern.
  Context {S : Type} (hint : hints S) (g : mirrored) (n : nat) (pattern : list tile).
  Hypotheses (balanced : Balanced g).
  Hypotheses (left_bits : has_own_bits g (is_left g) = true) (right_bits : has_own_bits g (is_right g) = true).
  Hypotheses (full : Full g n pattern) (heavy : LeftHeavy g pattern) (upright : Upright g pattern).
  Local Notation l := (half_of g (is_left g) pattern).
  Local Notation r := (half_of g (is_right g) pattern).
  Local Notation present := (present_in g pattern).
  Local Notation a := (weight (is_left g) pattern).
  Local Notation b := (weight (is_right g) pattern).

  Lemma outer_is_level : Level g (outer g).
  Proof. pose proof (levels_hold g balanced) as L; unfold outer; destruct (levels g); [easy | apply L, in_eq]. Qed.

  Lemma outer_is_heavy : weight (lasts g (outer g)) pattern <= weight (outer g) pattern /\
    (weight (lasts g (outer g)) pattern = weight (outer g) pattern ->
     Heavier (map (fun firsts => (weight firsts pattern, weight (lasts g firsts) pattern)) (tl (levels g)))).
  Proof. unfold LeftHeavy, outer in *; destruct (levels g); [easy|]; cbn [hd tl map Heavier] in *; intuition lia. Qed.

  Lemma left_count : a = weight (outer g) pattern + weight (middle_left g) pattern.
  Proof. apply weight_parts; intros t I%full; now apply outer_is_level. Qed.

  Lemma right_count : b = weight (lasts g (outer g)) pattern + weight (middle_right g) pattern.
  Proof. apply weight_parts; intros t I%full; now apply outer_is_level. Qed.

  Lemma weight_at_most test : weight test pattern <= length (tiles_where g test) <= 128.
  Proof.
    split; [|rewrite <- (map_length (probe g [])); now apply few_bits].
    apply NoDup_incl_length; [apply NoDup_filter, full|]; intros t [?%full ?]%filter_In; now apply filter_In.
  Qed.

  Lemma later_levels_heavy decide : weight (lasts g (outer g)) pattern = weight (outer g) pattern -> Fails l r decide ->
    Fails l r (left_heavy decide (map (level_bits g present) (tl (levels g)))).
  Proof.
    intros Heavy%outer_is_heavy F; apply left_heavy_sound; auto.
    { apply Forall_map, Forall_forall; split; now apply few_bits. }
    rewrite map_map; erewrite map_ext_in; [exact Heavy|]; intros firsts I; cbn [level_bits fst snd].
    assert (L : Level g firsts) by (apply levels_hold; auto; destruct (levels g); [easy | now right]).
    f_equal; apply (taken_weight g n); auto; apply L.
  Qed.

  Lemma is_upright ls : Stocks ls l -> Stocks (compared g present (is_left g) is_lt ls) l \/
    Stocks (compared g present (is_left g) is_eq ls) l /\
    forall rs, Stocks rs r -> Stocks (compared g present (is_right g) is_le rs) r.
  Proof.
    pose proof (flip_keeps_sides g balanced) as Sides.
    intros; destruct upright as [E|[E ?]]; [left | right; split; intros]; apply those_sound; auto.
    all: rewrite (half_against_mirror_is g n), ?E by (auto; intros; unfold is_right; now rewrite Sides); auto.
    now destruct (against_mirror g (is_right g) pattern).
  Qed.

  Variables (placed : pairs) (on_left on_right : list word).
  Hypotheses (misses : Misses l r placed) (left_open : Avoids l on_left) (right_open : Avoids r on_right).
  Local Notation left := (side_where g present (is_left g) on_left).
  Local Notation right := (side_where g present (is_right g) on_right).

  Local Notation quarter_bits near := (bits_where g present (in_quarter g (is_right g) near)).
  Local Notation near := (part_in r (quarter_bits true)).
  Local Notation far := (part_in r (quarter_bits false)).

  Let right_is_whole := quarters_make_half g n _ _ right_bits full.

  Lemma fewest_in_lasts_sound :
    (value (fewest_in_lasts g present right b near) <= Z.of_nat (weight (lasts g (outer g)) pattern))%Z.
  Proof.
    unfold fewest_in_lasts; cbn [side_where side_of far_quarter quarter_of own_tiles].
    set (middle := bits_where _ _ (middle_right g)); set (most := (_ ||| _)%w).
    assert (Within : Subset r most).
    { pose proof (part_among r (quarter_bits false)); rewrite <- right_is_whole at 1; unfold most; bitwise. }
    apply (taken_grows _ _ middle) in Within; unfold middle in Within at 1.
    rewrite (taken_weight g n) in Within by (auto; now intros t _ []%andb_prop).
    pose proof (few_bits g present (middle_right g) balanced : length middle <= 128).
    pose proof (taken_fewer most middle); pose proof (weight_at_most (is_right g)); pose proof right_count.
    rewrite value_sub; rewrite value_of, count_in_taken; lia.
  Qed.

  Lemma settles_balanced_sound chosen fars : (forall rs, Stocks rs r -> Stocks (chosen rs) r) -> Stocks fars far ->
    Fails l near (settles_balanced hint g present placed right b chosen fars).
  Proof.
    intros Chosen F; pose proof fewest_in_lasts_sound; pose proof (proj1 outer_is_heavy).
    assert (Key : value (count_in (bits_where g present (outer g)) l) = Z.of_nat (weight (outer g) pattern)).
    { rewrite count_in_taken, (taken_weight g n); auto using few_bits; apply outer_is_level. }
    assert (Join : forall placed, Misses l r placed -> Fails l r (all_unions_settled hint placed)).
    { intros ? ? ls rs ? ?; now apply (open_union_is_found hint l r). }
    apply by_keys_sound; [lia | | intros Tie]; intros ls nears L N.
    all: refine (join_unmerged_sound hint _ _ l _ _ _ _ _ _ _ _ _ _ L (conj (spanning_sound _ _ _ _ _) (conj N F)));
      rewrite right_is_whole; auto; intros ? ? ? (? & ? & ?).
    - apply Join; auto.
    - apply later_levels_heavy; auto; lia.
  Qed.

  Lemma settles_left_halves_sound ls : Stocks ls l -> settles_left_halves hint g present placed right b ls = false.
  Proof.
    intros Kind%is_upright; unfold settles_left_halves; cbv zeta; apply orb_false_iff; split.
    { destruct Kind as [->%not_empty|[->%not_empty _]]; auto using andb_false_r. }
    replace (b - _) with (length (taken r (quarter_bits true)) + length (taken r (quarter_bits false)))
      by (pose proof (quarters_count g n _ _ balanced right_bits full); lia).
    apply (search_stops True); auto; apply with_quarters_marks; [now rewrite right_is_whole | auto |].
    intros nears fars; apply insist_marks; intros (_ & N & F); apply andb_false_iff.
    destruct Kind as [|[]]; [left | right]; now apply settles_balanced_sound.
  Qed.

  Theorem settles_counts_sound : settles_counts hint g present placed left right a b = false.
  Proof.
    pose proof (quarters_count g n _ _ balanced left_bits full) as Count.
    pose proof (quarters_count g n _ _ balanced right_bits full); pose proof (proj1 outer_is_heavy).
    pose proof left_count; pose proof right_count.
    pose proof (weight_at_most (middle_right g)); pose proof (weight_at_most (is_left g)).
    unfold settles_counts; cbv zeta; rewrite !(proj2 (Nat.ltb_ge _ _)) by lia; cbn [orb].
    pose proof (quarters_make_half g n _ _ left_bits full) as Whole.
    apply (search_stops True); auto; apply (in_batches_marks _ _ l).
    { intros ls; apply insist_marks; intros []; now apply settles_left_halves_sound. }
    intros Q visit V; set (spare := word_of _); rewrite Count, Nat.add_comm, Nat.add_sub.
    apply with_quarters_marks; [now rewrite Whole | intros _ | intros nears fars].
    - apply word_le; unfold spare; rewrite count_in_taken, value_of by (auto using few_bits; lia).
      apply Nat2Z.inj_le; rewrite (taken_grows _ _ _ (part_within _ _)), (taken_weight g n); auto; [lia|].
      now intros t _ []%andb_prop.
    - eapply marks_if; [apply join_marks, V|].
      intros (_ & N & F); split; [split; [|exact (conj N F)] | auto]; apply spanning_sound; now rewrite Whole.
  Qed.
End OnePattern.
