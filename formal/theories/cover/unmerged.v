(** The join, while the right halves are still the unions of a near and a far quarter.

    A dense left half has sparse partners, which are too many to list. But the fewer the left halves, the more tiles
    they all have, and the more quarters those rule out. So the three lists are divided before two are merged. *)
From Packing Require Export join.
Open Scope word_scope.

(** Puts placements within a side before [spanning], each as its tiles in [near] and its others. *)
Definition split_onto (near : word) (placed : list word) (spanning : pairs) : pairs :=
  fold_left (fun found p => Pair (p &&& near) (p &&& near ^^^ p) found) (rev_append placed []) spanning.

Section Unmerged.
  (** [finish] decides the unions of two lists of halves. *)
  Context {S : Type} (hint : hints S) (size : word) (finish : pairs -> stock -> stock -> bool).

  Fixpoint join_unmerged (fuel : nat) (placed spanning : pairs) (ls nears fars : stock) : bool :=
    is_empty ls ||
    let s := sort_out (in_any ls) (in_all ls) (in_any nears ||| in_any fars) (in_all nears ||| in_all fars) placed in
    let placed := crossing s in let ls := strike hint (within_left s) ls in
    is_empty ls ||
    match narrow hint (split_onto (in_any nears) (within_right s) spanning) nears fars with
    | None => true
    | Some (spanning, nears, fars) =>
      match fuel, next_early_move hint placed ls nears fars with
      | Datatypes.S fuel, DivideHalves t =>
        let (having, lacking) := divide t ls in
        join_unmerged fuel placed spanning having nears fars && join_unmerged fuel placed spanning lacking nears fars
      | Datatypes.S fuel, DivideNear t =>
        let (having, lacking) := divide t nears in
        join_unmerged fuel placed spanning ls having fars && join_unmerged fuel placed spanning ls lacking fars
      | Datatypes.S fuel, DivideFar t =>
        let (having, lacking) := divide t fars in
        join_unmerged fuel placed spanning ls nears having && join_unmerged fuel placed spanning ls nears lacking
      | _, _ =>
        runs_through (in_batches size (fun visit => join hint visit spanning nears fars)
                                      (fun rs _ => insist (finish placed ls rs)))
      end
    end.
End Unmerged.

Lemma split_onto_sound near far mask placed spanning : Avoids (near ||| far) placed -> Misses near far spanning ->
  Misses near far (split_onto mask placed spanning).
Proof.
  intros A M; unfold split_onto; rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction A as [|p rest N]; auto; split; auto; intros ? ?; apply N; bitwise.
Qed.

Theorem join_unmerged_sound {S} (hint : hints S) size finish l near far :
  (forall placed ls rs, Open l (near ||| far) placed ls rs -> finish placed ls rs = false) ->
  forall fuel placed spanning ls nears fars,
  Misses l (near ||| far) placed -> Stocks ls l -> Open near far spanning nears fars ->
  join_unmerged hint size finish fuel placed spanning ls nears fars = false.
Proof.
  intros Finish; induction fuel as [|fuel IH];
    intros placed spanning ls nears fars M L (Sp & N & F); cbn [join_unmerged].
  all: assert (All : Subset (in_all nears ||| in_all fars) (near ||| far)) by (destruct N, F; bitwise).
  all: destruct (sort_out_sound _ _ (in_any ls) _ (in_any nears ||| in_any fars) _ _ (proj2 L) All M) as (M' & Wl & Wr).
  all: pose proof (strike_keeps hint _ _ _ Wl L) as L'; rewrite (not_empty _ _ L), (not_empty _ _ L'); cbn [orb].
  all: pose proof (narrow_sound hint _ _ _ _ _ (conj (split_onto_sound _ _ (in_any nears) _ _ Wr Sp) (conj N F))) as O.
  all: destruct (narrow _ _ _ _) as [[[spanning' nears'] fars']|]; [|easy].
  all: set (merged := runs_through _); assert (Merged : merged = false); [|auto].
  1, 2: apply (search_stops True); auto; apply (in_batches_marks _ _ (near ||| far)).
  1, 3: intros rs; apply insist_marks; intros []; now apply Finish.
  1, 2: intros Q visit V; apply (marks_if _ _ _ _ (join_marks hint Q _ _ near far _ _ _ V)); auto.
  destruct O as (? & N' & F'), (next_early_move _ _ _ _ _) as [t|t|t|]; auto;
    [apply (divide_sound t) in L' as D | apply (divide_sound t) in N' as D | apply (divide_sound t) in F' as D];
    destruct (divide t _); apply andb_false_iff; destruct D; [left | right | left | right | left | right]; now apply IH.
Qed.
