(** The balanced ones among the unions of two lists. *)
From Packing Require Export canonical holders quarter.
Open Scope word_scope.

Fixpoint count_onto (count : word) (bits : list word) (x : word) : word :=
  match bits with [] => count | b :: rest => count_onto (count + as_bit (subset b x)) rest x end.

Definition count_in (bits : list word) (x : word) : word := count_onto 0 bits x.

Definition keyed (key : word -> word) (s : stock) : pairs :=
  fold_left (fun found x => Pair (key x) x found) (halves s) Done.

Fixpoint least_key (least : word) (members : pairs) : word :=
  match members with Done => least | Pair key _ rest => least_key (if key <? least then key else least) rest end.

Fixpoint select (test : word -> bool) (members kept : pairs) : pairs :=
  match members with
  | Done => kept
  | Pair key x rest => select test rest (if test key then Pair key x kept else kept)
  end.

Fixpoint unkeyed (members : pairs) (found : list word) : stock :=
  match members with Done => stock_of found | Pair _ x rest => unkeyed rest (x :: found) end.

Section Stairs.
  (** They decide the unions whose left key is above the right one, and those whose keys are equal. *)
  Variables (above tied : stock -> stock -> bool).

  Definition block (decide : stock -> stock -> bool) (ls rs : pairs) : bool :=
    match ls, rs with Done, _ | _, Done => true | _, _ => decide (unkeyed ls []) (unkeyed rs []) end.

  (** Each stair is done with the least key on the left. *)
  Fixpoint climb (fuel : nat) (ls rs : pairs) : bool :=
    match ls, rs, fuel with
    | Done, _, _ | _, Done, _ => true
    | _, _, O => false
    | Pair first _ _, _, S fuel =>
      let least := least_key first ls in
      block above ls (select (fun key => key <? least) rs Done) &&
      block tied (select (fun key => key =? least) ls Done) (select (fun key => key =? least) rs Done) &&
      climb fuel (select (fun key => least <? key) ls Done) (select (fun key => least <=? key) rs Done)
    end.

  (** A left key counts at most 64 tiles, so this fuel is enough. *)
  Definition by_keys (left_key right_key : word -> word) (ls rs : stock) : bool :=
    climb 65 (keyed left_key ls) (keyed right_key rs).
End Stairs.

(** Decides the unions whose counts in the [levels] are lexicographically at least as large on the left. *)
Fixpoint left_heavy (decide : stock -> stock -> bool) (levels : list (list word * list word)) (ls rs : stock) : bool :=
  match levels with
  | [] => decide ls rs
  | (firsts, lasts) :: levels => by_keys decide (left_heavy decide levels) (count_in firsts) (count_in lasts) ls rs
  end.

Open Scope Z_scope.

Lemma count_in_taken bits x : (length bits <= 128)%nat -> value (count_in bits x) = Z.of_nat (length (taken x bits)).
Proof.
  assert (Zero : value 0%w = 0) by now rewrite value_is. assert (One : value 1%w = 1) by now rewrite value_is.
  intros Few; enough (G : forall count, 0 <= value count <= 128 - Z.of_nat (length bits) ->
    value (count_onto count bits x) = value count + Z.of_nat (length (taken x bits)))
      by (unfold count_in; rewrite G; lia).
  clear Few; unfold taken; induction bits as [|b rest IH]; cbn [count_onto filter length]; intros; [lia|].
  destruct (subset b x); cbn [length as_bit]; rewrite IH; rewrite value_add; lia.
Qed.

Lemma keyed_sound key s x : Stocks s x -> Member (key x) x (keyed key s).
Proof.
  intros [I%in_rev _]; unfold keyed; rewrite <- fold_left_rev_right.
  induction (rev (halves s)); cbn [fold_right Member In] in *; intuition (subst; auto).
Qed.

Lemma select_sound test key x members :
  Member key x members -> test key = true -> Member key x (select test members Done).
Proof.
  intros M T; enough (G : forall kept, Member key x members \/ Member key x kept ->
    Member key x (select test members kept)) by auto.
  clear M; induction members as [|k y rest IH]; cbn [select Member]; [tauto|].
  intros kept [[[-> ->]|]|]; apply IH; auto; [rewrite T | destruct (test k)]; simpl; auto.
Qed.

Lemma unkeyed_sound key x members :
  forall found, Member key x members \/ In x found -> Stocks (unkeyed members found) x.
Proof.
  induction members as [|k y rest IH]; cbn [unkeyed Member]; intros; [apply stock_of_sound | apply IH; cbn [In]]; tauto.
Qed.

Section OneUnion.
  Variables l r : word.

  Definition Fails (decide : stock -> stock -> bool) : Prop :=
    forall ls rs, Stocks ls l -> Stocks rs r -> decide ls rs = false.

  Lemma block_sound decide a b ls rs : Fails decide -> Member a l ls -> Member b r rs -> block decide ls rs = false.
  Proof. intros F L R; destruct ls, rs; try easy; apply F; eapply unkeyed_sound; eauto. Qed.

  Lemma by_keys_sound above tied left_key right_key : value (right_key r) <= value (left_key l) -> Fails above ->
    (value (left_key l) = value (right_key r) -> Fails tied) -> Fails (by_keys above tied left_key right_key).
  Proof.
    intros Order Above Tied ls rs L%(keyed_sound left_key) R%(keyed_sound right_key); unfold by_keys; revert L R.
    generalize 65%nat (keyed left_key ls) (keyed right_key rs); clear ls rs; intros fuel.
    induction fuel as [|fuel IH]; intros ls rs L R; destruct ls as [|first ? ?], rs; try easy.
    cbn [climb]; set (least := least_key _ _); clearbody least; rewrite !andb_false_iff.
    destruct (Z.lt_ge_cases (value (right_key r)) (value least));
      [|destruct (Z.lt_ge_cases (value least) (value (left_key l)))].
    - left; left; eapply block_sound; eauto; apply select_sound; eauto; now apply word_lt.
    - right; apply IH; apply select_sound; auto; [now apply word_lt | now apply word_le].
    - left; right; eapply block_sound; [apply Tied; lia | ..]; apply select_sound; eauto; apply word_eq; lia.
  Qed.

  Theorem left_heavy_sound decide levels : Fails decide ->
    Forall (fun level => length (fst level) <= 128 /\ length (snd level) <= 128)%nat levels ->
    Heavier (map (fun level => (length (taken l (fst level)), length (taken r (snd level)))) levels) ->
    Fails (left_heavy decide levels).
  Proof.
    intros F; induction 1 as [|[firsts lasts] levels [] _ IH]; auto; cbn [map Heavier fst snd left_heavy] in *.
    intros Heavy; apply by_keys_sound; auto; rewrite !count_in_taken by assumption; [lia|].
    intros; destruct Heavy; [lia | tauto].
  Qed.
End OneUnion.
