(** Listing the quarters that have a given number of tiles and contain no placement. *)
From Packing Require Export strike batches.
Open Scope word_scope.

(** The placements within a quarter as a trie over its tiles, in their order.
    [Block] is a placement with no tile left. *)
Inductive sieve := Pass | Block | Fork (lacking having : sieve).

Fixpoint sieve_of (tiles : list word) (path : word) (placed : list word) : sieve :=
  if is_nil placed then Pass else if contains_any placed path then Block else
  match tiles with
  | [] => Pass
  | t :: tiles => let (having, lacking) := partition (fun p => subset t p) placed in
                  Fork (sieve_of tiles path lacking) (sieve_of tiles (path ||| t) having)
  end.

Fixpoint merge (s s' : sieve) : sieve :=
  match s, s' with
  | Pass, _ | _, Block => s'
  | Block, _ | _, Pass => s
  | Fork a b, Fork a' b' => Fork (merge a a') (merge b b')
  end.

Definition if_skipped (s : sieve) : sieve := match s with Fork lacking _ => lacking | _ => s end.
Definition if_taken (s : sieve) : sieve := match s with Fork lacking having => merge lacking having | _ => s end.

(** Adds to [x] as many of the tiles as it is to take, in every way that is not blocked. *)
Fixpoint choose {A} (visit : word -> A -> option A) (tiles : list word) (x : word) (take skip : nat)
    (s : sieve) (a : A) :=
  match s, tiles with
  | Block, _ => Some a
  | _, [] => match take with O => visit x a | S _ => Some a end
  | _, t :: tiles =>
    let? a := match skip with O => Some a | S skip => choose visit tiles x take skip (if_skipped s) a end in
    match take with O => Some a | S take => choose visit tiles (x ||| t) take skip (if_taken s) a end
  end.

Record quarter := { own_tiles : list word; blocked : sieve }.

Definition quarter_of (tiles placed : list word) : quarter :=
  {| own_tiles := tiles; blocked := sieve_of tiles 0 placed |}.

Definition each_open {A} (q : quarter) (count : nat) (visit : word -> A -> option A) (a : A) : option A :=
  choose visit (own_tiles q) 0 count (length (own_tiles q) - count) (blocked q) a.

Definition union : list word -> word := fold_right (fun a b => a ||| b) 0.

Section OneHalf.
  Variable half : word.

  Definition taken : list word -> list word := filter (fun t => subset t half).
  Definition part_in (tiles : list word) : word := union (taken tiles).

  Fixpoint Passes (s : sieve) (tiles : list word) : Prop :=
    match s, tiles with
    | Block, _ => False
    | Fork lacking having, t :: tiles => Passes lacking tiles /\ (Subset t half -> Passes having tiles)
    | _, _ => True
    end.

  Lemma part_within tiles : Subset (part_in tiles) half.
  Proof.
    unfold part_in, union, taken; induction tiles as [|t]; cbn [filter]; [|destruct (subsetP t half); auto];
      cbn [fold_right]; now bitwise.
  Qed.

  Lemma part_among tiles : Subset (part_in tiles) (union tiles).
  Proof.
    unfold part_in, union, taken; induction tiles as [|t]; cbn [filter]; [|destruct (subset t half)];
      cbn [fold_right]; bitwise.
  Qed.

  Lemma sieve_passes whole tiles : Subset (part_in tiles) whole -> forall path placed,
    Subset path whole -> Avoids whole placed -> Passes (sieve_of tiles path placed) tiles.
  Proof.
    unfold part_in, union, taken.
    induction tiles as [|t tiles IH]; intros W path placed P A; cbn [sieve_of];
      rewrite (avoids_part whole) by assumption;
      destruct (is_nil placed); try exact I.
    destruct (partition _ placed) as [having lacking] eqn:E; pose proof (elements_in_partition _ _ E) as Parts.
    assert (Avoids whole having /\ Avoids whole lacking) as []
      by (split; revert A; apply incl_Forall; intros p ?; apply Parts; auto).
    cbn [filter] in W; destruct (subsetP t half); cbn [fold_right] in W;
      split; try easy; intros; apply IH; auto; bitwise.
  Qed.

  Lemma merge_passes s : forall s' tiles, Passes s tiles -> Passes s' tiles -> Passes (merge s s') tiles.
  Proof. induction s; intros [] []; cbn [merge Passes]; intuition. Qed.

  Lemma passes_on s t tiles :
    Passes s (t :: tiles) -> Passes (if_skipped s) tiles /\ (Subset t half -> Passes (if_taken s) tiles).
  Proof. destruct s; cbn [Passes if_skipped if_taken]; intuition auto using merge_passes. Qed.

  Lemma taken_fewer rest : (length (taken rest) <= length rest)%nat.
  Proof. rewrite <- (filter_partitions (fun t => subset t half) rest); apply Nat.le_add_r. Qed.

  Context {A : Type} (P : A -> Prop) (sought : word -> Prop) (visit : word -> A -> option A).
  Hypothesis seeks : Seeks P sought visit.

  Lemma choose_marks tiles : forall x take skip s,
    Marks P (Passes s tiles /\ take = length (taken tiles) /\ (take + skip = length tiles)%nat /\
             sought (x ||| part_in tiles))
          (choose visit tiles x take skip s).
  Proof.
    induction tiles as [|t tiles IH]; intros x take skip s.
    { replace (x ||| part_in []) with x by (apply subset_antisym; cbn [part_in taken filter union fold_right]; bitwise).
      destruct s, take; cbn [choose]; try (now apply marks_nothing); apply (marks_if _ _ _ _ (seeks x)); tauto. }
    set (hit := _ /\ _); enough (Marks P hit (fun a =>
      let? a := match skip with O => Some a | S skip => choose visit tiles x take skip (if_skipped s) a end in
      match take with O => Some a | S take => choose visit tiles (x ||| t) take skip (if_taken s) a end))
      by (destruct s; [assumption | now apply marks_nothing; intros [] | assumption]).
    apply (marks_in_turn _ _ (hit /\ subset t half = false) (hit /\ subset t half = true));
      [destruct skip | destruct take | destruct (subset t half); auto].
    1, 3: apply marks_nothing.
    3, 4: apply (marks_if _ _ _ _ (IH _ _ _ _)).
    all: intros [([? Taken]%passes_on & Take & Skip & Sought) T]; pose proof (taken_fewer tiles).
    all: unfold part_in, taken in *; cbn [filter] in *; rewrite T in *; cbn [length] in *; try lia.
    all: repeat split; auto; try lia.
    - now apply Taken, (reflect_iff _ _ (subsetP _ _)).
    - erewrite (subset_antisym (_ ||| _)); [exact Sought | unfold union; cbn [fold_right]; bitwise ..].
  Qed.

  Theorem each_open_marks tiles placed count :
    Marks P (Avoids (part_in tiles) placed /\ count = length (taken tiles) /\ sought (part_in tiles))
          (each_open (quarter_of tiles placed) count visit).
  Proof.
    apply (marks_if _ _ _ _ (choose_marks _ _ _ _ _)); cbn [quarter_of own_tiles blocked]; intros (? & -> & Sought).
    pose proof (taken_fewer tiles); repeat split; [apply (sieve_passes (part_in tiles)); auto; now bitwise | lia |].
    erewrite (subset_antisym (_ ||| _)); [exact Sought | bitwise ..].
  Qed.
End OneHalf.

Lemma taken_grows x y tiles : Subset x y -> (length (taken x tiles) <= length (taken y tiles))%nat.
Proof.
  intros Within; unfold taken; induction tiles as [|t rest IH]; auto; cbn [filter].
  destruct (subsetP t x), (subsetP t y) as [|Lacks]; cbn [length]; try lia; destruct Lacks; bitwise.
Qed.
