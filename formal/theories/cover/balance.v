(** The balanced ones among the unions of two lists of halves. *)
From Packing Require Export canonical quarter.
Open Scope Z_scope.

Fixpoint count_in (x : word) (bits : list word) (count : Z) : Z :=
  match bits with [] => count | b :: rest => count_in x rest (if subset b x then Z.succ count else count) end.

Definition counted (bits xs : list word) : list (Z * word) :=
  fold_left (fun found x => (count_in x bits 0, x) :: found) xs [].

Fixpoint select (test : Z -> bool) (xs : list (Z * word)) (kept : list word) : list word :=
  match xs with [] => kept | (count, x) :: rest => select test rest (if test count then x :: kept else kept) end.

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

Lemma select_sound test bits x xs : In x xs -> test (Z.of_nat (length (taken x bits))) = true ->
  In x (select test (counted bits xs) []).
Proof.
  intros I T; rewrite <- (Z.add_0_l (Z.of_nat _)), <- count_in_taken in T.
  assert (H : In (count_in x bits 0, x) (counted bits xs) \/ In x []).
  { left; unfold counted; rewrite <- fold_left_rev_right; apply in_rev in I;
      apply (in_map (fun x => (count_in x bits 0, x)) _ _ I). }
  revert H; generalize (@nil word); induction (counted bits xs) as [|[count y] rest IH]; cbn [select In]; [tauto|].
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
