(** The join: does every union of a left half and a right half contain a placement? *)
From Packing Require Export holders strike.
Open Scope word_scope.

Record sorted := { crossing : pairs; within_left : list word; within_right : list word }.

(** Drops the placements with a tile that no half has. One whose right tiles are in all right halves is within the
    left side, and the other way round. *)
Fixpoint sort_out (any_l all_l any_r all_r : word) (placed both : pairs) (ls rs : list word) : sorted :=
  match placed with
  | Done => {| crossing := reverse_onto both Done; within_left := rev_append ls []; within_right := rev_append rs [] |}
  | Pair a b rest =>
    if negb ((a &&& any_l ^^^ a) ||| (b &&& any_r ^^^ b) =? 0) then sort_out any_l all_l any_r all_r rest both ls rs
    else if subset b all_r then sort_out any_l all_l any_r all_r rest both (a :: ls) rs
    else if subset a all_l then sort_out any_l all_l any_r all_r rest both ls (b :: rs)
    else sort_out any_l all_l any_r all_r rest (Pair a b both) ls rs
  end.

(** Each division is by another of at most 126 tiles, so fuel of 127 is enough. *)
Fixpoint join_within {S} (hint : hints S) (fuel : nat) (placed : pairs) (ls rs : list word) : bool :=
  match fuel with
  | O => false
  | Datatypes.S fuel =>
    is_nil ls || is_nil rs ||
    let (any_l, all_l) := decided ls in let (any_r, all_r) := decided rs in
    let (placed, on_left, on_right) := sort_out any_l all_l any_r all_r placed Done [] [] in
    let ls := strike hint 63 all_l on_left ls [] in
    is_nil ls ||
    let rs := strike hint 63 all_r on_right rs [] in
    is_nil rs ||
    match next_move hint placed ls rs with
    | DivideLeft t =>
      let (having, lacking) := divide t ls in
      join_within hint fuel placed having rs && join_within hint fuel placed lacking rs
    | DivideRight t =>
      let (having, lacking) := divide t rs in
      join_within hint fuel placed ls having && join_within hint fuel placed ls lacking
    | SweepLeft => sweep_against hint true placed ls rs
    | SweepRight => sweep_against hint false placed rs ls
    end
  end.

Definition join {S} (hint : hints S) : pairs -> list word -> list word -> bool := join_within hint 127.

Lemma sort_out_sound l r any_l all_l any_r all_r placed : Subset all_l l -> Subset all_r r -> Misses l r placed ->
  forall both ls rs, Misses l r both -> Avoids l ls -> Avoids r rs ->
  let s := sort_out any_l all_l any_r all_r placed both ls rs in
  Misses l r (crossing s) /\ Avoids l (within_left s) /\ Avoids r (within_right s).
Proof.
  intros L R; induction placed as [|a b rest IH]; cbn [sort_out].
  - intros; cbn [crossing within_left within_right]; rewrite <- !rev_alt.
    repeat split; [now apply reverse_every | now apply Forall_rev ..].
  - intros [M ?] both ls rs ? ? ?; destruct (negb _); [now apply IH|].
    destruct (subsetP b all_r); [|destruct (subsetP a all_l)]; apply IH; auto; constructor; auto.
    + intros A; apply (M A); bitwise.
    + apply M; bitwise.
Qed.

Theorem join_sound {S} (hint : hints S) l r placed ls rs :
  Misses l r placed -> In l ls -> In r rs -> join hint placed ls rs = false.
Proof.
  unfold join; generalize 127%nat; intros fuel; revert placed ls rs.
  induction fuel as [|fuel IH]; intros placed ls rs M L R; auto; cbn [join_within].
  rewrite (not_nil _ _ L), (not_nil _ _ R);
    pose proof (decided_sound _ _ L) as Al; pose proof (decided_sound _ _ R) as Ar.
  destruct (decided ls) as [any_l all_l], (decided rs) as [any_r all_r]; cbn [snd] in Al, Ar.
  destruct (sort_out_sound l r any_l all_l any_r all_r placed Al Ar M Done [] []) as (M' & Wl & Wr); try constructor.
  destruct (sort_out _ _ _ _ _ _ _ _) as [placed' on_left on_right]; cbn [crossing within_left within_right] in *.
  assert (L' : In l (strike hint 63 all_l on_left ls [])) by auto using strike_keeps.
  assert (R' : In r (strike hint 63 all_r on_right rs [])) by auto using strike_keeps.
  revert L' R'; generalize (strike hint 63 all_l on_left ls []) (strike hint 63 all_r on_right rs []).
  intros ls' rs' L' R'; rewrite (not_nil _ _ L'), (not_nil _ _ R'); cbn [orb].
  destruct (next_move _ _ _ _) as [t|t| |].
  - apply (divide_sound t) in L'; destruct (divide t ls'); apply andb_false_iff; destruct L' as [[]|]; auto.
  - apply (divide_sound t) in R'; destruct (divide t rs'); apply andb_false_iff; destruct R' as [[]|]; auto.
  - now apply (sweep_against_sound hint true _ _ _ l r).
  - now apply (sweep_against_sound hint false _ _ _ r l).
Qed.
