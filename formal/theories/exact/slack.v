(** The contacts that n points could have. The points reach d exactly if none of those has negative slack. *)
From Packing Require Export frame exact_statement.

(** In the order of proof.md. *)
Definition candidates (c : container) (n : nat) : list contact :=
  flat_map (fun j => map (OnWall j) (walls c) ++ map (fun i => Between i j) (seq 0 j)) (seq 0 n).

Open Scope R_scope.

Definition slack (f : frame) (d : R) (p : nat -> point) (k : contact) : R :=
  match k with
  | Between i j => squared (oblique f) (p i) (p j) - d * d
  | OnWall i w => fine_room f w (p i) - margin (kind f) d
  end.

Lemma in_candidates c n k : In k (candidates c n) <->
  match k with Between i j => (i < j < n)%nat | OnWall i w => (i < n)%nat /\ In w (walls c) end.
Proof.
  unfold candidates; rewrite in_flat_map; split.
  - intros (j & ?%in_seq & [(w & <- & ?)%in_map_iff | (i & <- & ?%in_seq)%in_map_iff]%in_app_or); intuition lia.
  - destruct k as [i j|j w]; intros []; exists j; (split; [apply in_seq; lia | apply in_or_app]); [right | left].
    + apply (in_map (fun i => Between i j)), in_seq; lia.
    + now apply in_map.
Qed.

Lemma ends_below c n k i : In k (candidates c n) -> In i (ends k) -> (i < n)%nat.
Proof. intros ?%in_candidates; destruct k; simpl; intuition lia. Qed.

Lemma NoDup_joined {A} (l m : list A) : NoDup l -> NoDup m -> (forall a, In a l -> ~ In a m) -> NoDup (l ++ m).
Proof. induction 1; simpl; intros ? Apart; auto; constructor; [rewrite in_app_iff; firstorder | auto]. Qed.

Lemma candidates_differ c n : NoDup (candidates c n).
Proof.
  induction n; [constructor|]; unfold candidates; rewrite seq_S, flat_map_app; cbn [flat_map plus]; rewrite app_nil_r.
  repeat apply NoDup_joined; auto.
  - apply NoDup_map_injective; [congruence|]; destruct c; repeat constructor; simpl; intuition easy.
  - apply NoDup_map_injective; [congruence | apply seq_NoDup].
  - now intros k (? & <- & _)%in_map_iff (? & ? & _)%in_map_iff.
  - intros k I%in_candidates [(? & <- & _)%in_map_iff | (? & <- & _)%in_map_iff]%in_app_or; lia.
Qed.

Lemma all_pairs_numbered P l :
  all_pairs P l <-> forall i j, (i < j < length l)%nat -> P (point_of l i) (point_of l j).
Proof.
  induction l as [|p l IH]; cbn [all_pairs length]; [split; [lia | easy]|]; rewrite IH, Forall_nth; split.
  - intros [First Rest] [|i] [|j] ?; try lia; [apply First | apply Rest]; lia.
  - intros All; split; [intros j d ? | intros i j ?; apply (All (S i) (S j)); lia].
    rewrite (nth_indep _ _ (0, 0)) by easy; apply (All 0%nat (S j)); lia.
Qed.

Lemma reaches_by_slack f n d ps : length ps = n ->
  Reaches f n d ps <-> forall k, In k (candidates (kind f) n) -> 0 <= slack f d (point_of ps) k.
Proof.
  intros <-; unfold Reaches; rewrite all_pairs_numbered, Forall_nth; split.
  - intros (_ & Walls & Pairs) [i j|i w] I%in_candidates; cbn [slack]; [specialize (Pairs i j I); lra|].
    destruct I as [I W]; apply (Walls i (0, 0)) in I; apply (proj1 (Forall_forall _ _) I) in W; unfold point_of; lra.
  - intros All; repeat split.
    + intros i default ?; rewrite (nth_indep _ _ (0, 0)) by easy; apply Forall_forall; intros w ?.
      apply Rminus_le; rewrite <- Ropp_minus_distr; apply Rge_le, Ropp_0_le_ge_contravar.
      apply (All (OnWall i w)), in_candidates; auto.
    + intros i j ?; specialize (All (Between i j) ltac:(now apply in_candidates)); cbn [slack] in All; lra.
Qed.

Lemma slack_ext f d p p' k : (forall i, In i (ends k) -> p i = p' i) -> slack f d p k = slack f d p' k.
Proof. intros E; destruct k; cbn [slack]; rewrite !E; simpl; auto. Qed.

Lemma reaches_less f n d d' ps : 0 <= d' <= d -> Reaches f n d ps -> Reaches f n d' ps.
Proof.
  intros ? (? & Walls & Pairs); repeat split; auto.
  - revert Walls; apply Forall_impl; intros p; apply Forall_impl; intros w; destruct (kind f); simpl; lra.
  - revert Pairs; apply all_pairs_impl; intros; nra.
Qed.

Lemma reaches_turned f n d t ps qs : Framed f -> In t (own_turns (kind f)) ->
  Permutation (map (about f t) ps) qs -> Reaches f n d ps -> Reaches f n d qs.
Proof.
  intros ? ? P (? & Walls & Pairs); repeat split.
  - now rewrite <- P, map_length.
  - rewrite <- P; apply Forall_map; revert Walls; apply Forall_impl; intros; now apply about_within_walls.
  - eapply all_pairs_permute; [intros p q; now rewrite squared_sym | exact P|].
    revert Pairs; apply all_pairs_map; intros; now rewrite about_squared.
Qed.
