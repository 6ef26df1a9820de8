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

Fixpoint has_at_most (count : nat) (bits : list word) (x : word) : bool :=
  match bits with
  | [] => true
  | b :: rest => if subset b x then match count with O => false | S count => has_at_most count rest x end
                 else has_at_most count rest x
  end.

Definition side_where (g : plan) (present : list tile) (on_side : tile -> bool) (placed : list word) : side :=
  side_of (bits_where g present (in_quarter g on_side true)) (bits_where g present (in_quarter g on_side false)) placed.

Section Counts.
  Context {S : Type} (hint : hints S) (g : mirrored) (present : list tile) (placed : pairs) (left right : side).
  (** The loose tiles are among them. *)
  Variables (a b : nat).

  (** The counts in the levels need no comparing if the left half is sure to be the heavier. *)
  Definition settles_balanced : pairs -> stock -> stock -> bool :=
    if b + length (tiles_where g (middle_left g)) <? a then all_unions_settled hint
    else
      let columns := map (fun firsts => (bits_where g present firsts, bits_where g present (lasts g firsts))) (levels g) in
      fun placed ls rs => join_left_heavy (fun ls rs => all_unions_settled hint placed (stock_of ls) (stock_of rs))
                                          columns (halves ls) (halves rs).

  Definition compared (on_side : tile -> bool) (test : comparison -> bool) : stock -> stock :=
    let bits := mirror_bits g present on_side in those (fun x => test (half_against_mirror bits x)).

  (** A left half that is its own mirror image leaves that comparison to the right half. *)
  Definition settles_left_halves (ls : stock) : bool :=
    let below := compared (is_left g) is_lt ls in let equal := compared (is_left g) is_eq ls in
    let balanced := settles_balanced in let not_above := compared (is_right g) is_le in
    let upright placed ls rs := balanced placed ls (not_above rs) in
    is_empty below && is_empty equal ||
    runs_through (with_quarters (batch_size g) right (fun _ => true) (b - weight (is_right g) present) (fun nears fars _ =>
      insist (join_unmerged hint (batch_size g) balanced 124 placed (spanning right) below nears fars &&
              join_unmerged hint (batch_size g) upright 124 placed (spanning right) equal nears fars))).

  (** Tiles in a middle column do not count for the balance, so the left half can afford only so many there. *)
  Definition settles_counts : bool :=
    let most := a + length (tiles_where g (middle_right g)) in
    (a <? weight (is_left g) present) || (b <? weight (is_right g) present) || (most <? b) ||
    let affordable := has_at_most (most - b) (bits_where g present (middle_left g)) in
    let left_halves visit :=
      with_quarters (batch_size g) left affordable (a - weight (is_left g) present)
        (fun nears fars => join hint visit (spanning left) nears fars) in
    runs_through (in_batches (batch_size g) left_halves (fun ls _ => insist (settles_left_halves ls))).
End Counts.

Lemma has_at_most_sound x half bits : Subset x half -> forall count,
  length (taken half bits) <= count -> has_at_most count bits x = true.
Proof.
  intros Within; unfold taken; induction bits as [|b rest IH]; auto; intros count; cbn [filter has_at_most].
  destruct (subsetP b x), (subsetP b half) as [|Lacks]; [destruct count | destruct Lacks; bitwise | ..];
    cbn [length]; intros; try apply IH; lia.
Qed.

Lemma weight_within test (one other : tile -> bool) pattern :
  (forall t, In t pattern -> test t = true -> one t = true \/ other t = true) ->
  (weight test pattern <= weight one pattern + weight other pattern).
Proof.
  unfold weight; induction pattern as [|t rest IH]; auto; intros H; cbn [filter].
  specialize (IH (fun u I => H u (or_intror I))); specialize (H t (in_eq _ _)).
  destruct (test t), (one t), (other t); cbn [length]; try lia; now destruct H.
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

  Lemma left_is_heavy_enough : b + weight (middle_left g) pattern <= a + length (tiles_where g (middle_right g)).
  Proof.
    assert (Outer : weight (lasts g (outer g)) pattern <= weight (outer g) pattern /\
                    forall t, In t pattern -> outer g t = true -> is_left g t = true).
    { pose proof (levels_hold g balanced) as L; unfold LeftHeavy, outer in *; destruct (levels g) as [|firsts rest]; [easy|].
      cbn [hd map Heavier] in *; split; [lia|]; intros t I%full; now apply (L firsts (in_eq _ _)). }
    destruct Outer as [? Left]; assert (a = weight (outer g) pattern + weight (middle_left g) pattern).
    { clear - Left; unfold weight, middle_left; induction pattern as [|t rest IH]; auto; cbn [filter].
      specialize (IH (fun u I => Left u (or_intror I))); specialize (Left t (in_eq _ _)).
      destruct (outer g t); [rewrite Left by easy | destruct (is_left g t)]; simpl; lia. }
    assert (Middle : weight (middle_right g) pattern <= length (tiles_where g (middle_right g))).
    { apply NoDup_incl_length; [apply NoDup_filter, full|]; intros t [?%full ?]%filter_In; now apply filter_In. }
    enough (b <= weight (lasts g (outer g)) pattern + weight (middle_right g) pattern) by lia.
    apply weight_within; unfold middle_right; intros t _ ->; destruct (lasts _ _ t); auto.
  Qed.

  Lemma levels_heavy : Heavier (map (fun level => (length (taken l (fst level)), length (taken r (snd level))))
    (map (fun firsts => (bits_where g present firsts, bits_where g present (lasts g firsts))) (levels g))).
  Proof.
    rewrite map_map; erewrite map_ext_in; [exact heavy|]; intros firsts L%(levels_hold g balanced); cbn [fst snd].
    f_equal; apply (taken_weight g n); auto; apply L.
  Qed.

  Lemma settles_balanced_sound placed ls rs : Open l r placed ls rs -> settles_balanced hint g present a b placed ls rs = false.
  Proof.
    intros O; unfold settles_balanced; destruct (_ <? _); [now apply (open_union_is_found hint l r)|].
    destruct O as (? & [] & []); apply (join_left_heavy_sound _ l r); auto using levels_heavy.
    intros; apply (open_union_is_found hint l r); unfold Open; auto using stock_of_sound.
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

  Lemma settles_left_halves_sound ls : Stocks ls l -> settles_left_halves hint g present placed right a b ls = false.
  Proof.
    intros Kind%is_upright; unfold settles_left_halves; cbv zeta; apply orb_false_iff; split.
    { destruct Kind as [->%not_empty|[->%not_empty _]]; auto using andb_false_r. }
    pose proof (quarters_make_half g n _ _ right_bits full) as Whole.
    replace (b - _) with (length (taken r (bits_where g present (in_quarter g (is_right g) true))) +
                          length (taken r (bits_where g present (in_quarter g (is_right g) false))))
      by (pose proof (quarters_count g n _ _ balanced right_bits full); lia).
    apply (search_stops True); auto; apply with_quarters_marks; [now rewrite Whole | auto |].
    intros nears fars; apply insist_marks; intros (_ & N & F); apply andb_false_iff.
    destruct Kind as [L|[L R]]; [left | right];
      (refine (join_unmerged_sound hint _ _ l _ _ _ _ _ _ _ _ _ _ L (conj (spanning_sound _ _ _ _ _) (conj N F)));
       rewrite Whole; auto using settles_balanced_sound).
    intros ? ? ? (? & ? & ?); apply settles_balanced_sound; unfold Open; auto.
  Qed.

  Theorem settles_counts_sound : settles_counts hint g present placed left right a b = false.
  Proof.
    pose proof (quarters_count g n _ _ balanced left_bits full) as Count.
    pose proof (quarters_count g n _ _ balanced right_bits full); pose proof left_is_heavy_enough.
    unfold settles_counts; cbv zeta; rewrite !(proj2 (Nat.ltb_ge _ _)) by lia; cbn [orb].
    set (affordable := has_at_most _ _); assert (Affordable : forall x, Subset x l -> affordable x = true).
    { intros x ?; apply (has_at_most_sound x l); auto.
      rewrite (taken_weight g n); auto; [lia | now intros t _ []%andb_prop]. }
    clearbody affordable; pose proof (quarters_make_half g n _ _ left_bits full) as Whole.
    apply (search_stops True); auto; apply (in_batches_marks _ _ l).
    { intros ls; apply insist_marks; intros []; now apply settles_left_halves_sound. }
    intros Q visit V; rewrite Count, Nat.add_comm, Nat.add_sub.
    apply with_quarters_marks; [now rewrite Whole | auto using part_within |]; intros nears fars.
    eapply marks_if; [apply join_marks, V|].
    intros (_ & N & F); split; [split; [|exact (conj N F)] | auto]; apply spanning_sound; now rewrite Whole.
  Qed.
End OnePattern.
