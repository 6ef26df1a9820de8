(** A long check in shards, which run independently. Each does a share of the cover, and all the rest. *)
From Packing Require Export checker.
Open Scope nat_scope.

(** The shards are numbered from 0. *)
Definition check_shard {S} (hint : hints S) (shards shard : nat) : certificate -> verdict + fault :=
  check_with_cover_of hint (fun b => b mod shards =? shard).

Section Shares.
  Context {S : Type} (hint : hints S).

  Lemma covers_by_shares g n groups :
    (forall b, exists mine : share, mine b = true /\ covers hint mine g n groups = true) ->
    covers hint everything g n groups = true.
  Proof.
    unfold covers, covers_case; cbv zeta; intros All; apply andb_true_intro; split.
    { now destruct (All 0) as (? & _ & [? _]%andb_prop). }
    apply forallb_forall; intros present Case; apply forallb_forall; intros b Count.
    destruct (All b) as (mine & Mine & [_ C]%andb_prop).
    rewrite forallb_forall in C; specialize (C present Case).
    rewrite forallb_forall in C; specialize (C b Count).
    now rewrite Mine in C.
  Qed.

  Lemma all_settled_by_shares k groups :
    (forall b, exists mine : share, mine b = true /\ all_settled hint mine k groups = true) ->
    all_settled hint everything k groups = true.
  Proof.
    unfold all_settled; destruct (with_mirrors _ _); [apply covers_by_shares|].
    intros All; now destruct (All 0) as (? & _ & ?).
  Qed.

  Lemma check_by_shares c one v :
    (forall b, exists (mine : share) w, mine b = true /\ check_with_cover_of hint mine c = inl w) ->
    check_with_cover_of hint one c = inl v -> check hint c = inl v.
  Proof.
    unfold check, check_with_cover_of, check_claim; destruct (check_opening c) as [[k solved]|]; auto.
    destruct (check_lemmas _ _ _) as [p|]; auto; destruct (upper_bound _ _ _); auto.
    intros All; rewrite all_settled_by_shares; [now destruct (all_settled _ one _ _)|].
    intros b; destruct (All b) as (mine & w & ? & Holds); exists mine; now destruct (all_settled _ mine _ _).
  Qed.
End Shares.

Theorem shards_suffice : forall (sketch : Type) (hint : hints sketch) (file : certificate) (shards : nat),
  (forall shard, shard < shards -> exists w, check_shard hint shards shard file = inl w) ->
  forall shard v, shard < shards -> check_shard hint shards shard file = inl v -> check hint file = inl v.
Proof.
  intros sketch hint file shards All shard v ?; apply check_by_shares; intros b.
  destruct (All (b mod shards)) as [w Holds]; [apply Nat.mod_upper_bound; lia|].
  eexists _, w; split; [|exact Holds]; apply Nat.eqb_refl.
Qed.
