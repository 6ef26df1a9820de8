(** One side of the tiling. Its halves are the unions of a near and a far quarter. *)
From Packing Require Export quarter unmerged.
Open Scope word_scope.

(** [spanning] has the placements with tiles in both quarters. *)
Record side := { near_quarter : quarter; far_quarter : quarter; spanning : pairs }.

Definition side_of (near far placed : list word) : side :=
  let s := sort_out (union near) 0 (union far) 0 (split_onto (union near) placed Done) in
  {| near_quarter := quarter_of near (within_left s); far_quarter := quarter_of far (within_right s);
     spanning := crossing s |}.

Definition only {A} (test : word -> bool) (visit : word -> A -> option A) (x : word) (a : A) : option A :=
  if test x then visit x a else Some a.

(** Uses each two batches of open quarters that make [count] tiles. The near ones must pass the test. *)
Definition with_quarters {A} (size : word) (s : side) (test : word -> bool) (count : nat)
    (use : stock -> stock -> A -> option A) : A -> option A :=
  each (fun in_near a =>
          let in_far := (count - in_near)%nat in
          if runs_through (each_open (far_quarter s) in_far refuse) then Some a
          else in_batches size (fun visit => each_open (near_quarter s) in_near (only test visit))
                               (fun nears => in_batches size (each_open (far_quarter s) in_far) (use nears)) a)
       (seq 0 (S count)).

Section OneHalf.
  Variables (half : word) (near far placed : list word).
  Local Notation x := (part_in half near).
  Local Notation y := (part_in half far).
  Hypothesis avoids : Avoids (x ||| y) placed.

  Let sorted_sound := sort_out_sound x y (union near) 0 (union far) 0 _
    ltac:(now bitwise) ltac:(now bitwise) (split_onto_sound x y (union near) placed Done avoids I).

  Lemma spanning_sound : Misses x y (spanning (side_of near far placed)).
  Proof. apply sorted_sound. Qed.

  Theorem with_quarters_marks {A} (P : A -> Prop) (hit : Prop) size test use :
    (hit -> test x = true) -> (forall nears fars, Marks P (hit /\ Stocks nears x /\ Stocks fars y) (use nears fars)) ->
    Marks P hit (with_quarters size (side_of near far placed) test
                               (length (taken half near) + length (taken half far)) use).
  Proof.
    intros Test Use; destruct sorted_sound as (_ & Near & Far).
    eapply marks_if; [apply (each_marks P (length (taken half near)) hit) | split; [apply in_seq; lia | assumption]].
    intros count; cbn [side_of near_quarter far_quarter]; cbv zeta; destruct (runs_through _) eqn:Empty.
    { apply marks_nothing; intros [-> _].
      rewrite (search_stops _ _ (each_open_marks half _ _ _ refuse_seeks _ _ _)) in Empty; [easy|].
      repeat split; [assumption | lia]. }
    apply (in_batches_marks _ _ x); [intros nears; apply (in_batches_marks _ _ y)|].
    - intros fars; apply (marks_if _ _ _ _ (Use _ _)); tauto.
    - intros Q visit V; apply (marks_if _ _ _ _ (each_open_marks half Q _ _ V _ _ _)); intuition lia.
    - intros Q visit V.
      eapply marks_if;
        [apply (each_open_marks half Q (fun z => (count = length (taken half near) /\ hit) /\ z = x)) | tauto].
      intros z; unfold only; destruct (test z) eqn:T; [apply V | apply marks_nothing; intuition congruence].
  Qed.
End OneHalf.
