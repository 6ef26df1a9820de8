(** From points to circles: the centres of circles of radius r lie in a container that is smaller by their inset. *)
From Packing Require Export plane.

(** The side of the smaller container. *)
Definition shrunk (c : container) (r : R) : R := 1 - 2 * fst (inset c) * r.

Definition squeeze (c : container) (r : R) (p : point) : point :=
  (fst (inset c) * r + shrunk c r * fst p, snd (inset c) * r + shrunk c r * snd p).

Lemma inset_nonneg c : 0 <= fst (inset c).
Proof. pose proof root_3; destruct c; simpl; lra. Qed.

Lemma radius_spec c d : 0 <= d -> 0 < shrunk c (radius c d) /\ 2 * radius c d = shrunk c (radius c d) * d.
Proof.
  intros; pose proof (inset_nonneg c); assert (0 < 1 + fst (inset c) * d) by nra.
  assert (shrunk c (radius c d) * (1 + fst (inset c) * d) = 1) by (unfold shrunk, radius; field; lra).
  split; [nra | unfold shrunk, radius; field; lra].
Qed.

Lemma squeeze_distance c r p q :
  0 <= shrunk c r -> distance (squeeze c r p) (squeeze c r q) = shrunk c r * distance p q.
Proof. intros; apply distance_scaled; auto; unfold squared; simpl; ring. Qed.

Lemma squeeze_room c r d w p : 2 * r = shrunk c r * d -> In w (walls c) ->
  room c w (squeeze c r p) - r = shrunk c r * (room c w p - margin c d).
Proof.
  destruct root_3 as [_ E], p; unfold squeeze, shrunk; intros R I; destruct c; simpl in *;
    repeat (destruct I as [<-|I]); try easy; try lra; field [E].
Qed.

Lemma squeeze_packs c n r d ps : 0 < shrunk c r -> 2 * r = shrunk c r * d ->
  packing c n r (map (squeeze c r) ps) <-> reaches c n d ps.
Proof.
  intros S E; unfold packing, reaches, at_least_apart; rewrite map_length, Forall_map, all_pairs_of_map.
  split; intros (? & W & A); repeat split; auto.
  2, 4: revert A; apply all_pairs_impl; intros p q; rewrite squeeze_distance, E by lra; nra.
  all: revert W; apply Forall_impl; intros p; unfold inside; rewrite !Forall_forall; intros All w I.
  all: specialize (All w I); pose proof (squeeze_room c r d w p E I); clear E; nra.
Qed.

Lemma two_circles_are_small c n r centres : (2 <= n)%nat -> packing c n r centres -> 0 < shrunk c r.
Proof.
  intros N (<- & F & A); destruct centres as [|[x y] [|[x' y'] rest]]; simpl in N; try lia; destruct root_3 as [? E].
  destruct A as [A%Forall_inv _]; rewrite !Forall_cons_iff in F; destruct F as (P & Q & _); apply Rnot_le_lt; intros S.
  assert (0 < r /\ x' = x /\ y' = y) as (? & -> & ->).
  { unfold inside, shrunk in *; destruct c; cbn [walls] in *; rewrite !Forall_cons_iff in P, Q; simpl in *; try lra.
    assert (sqrt 3 <= 2 * (sqrt 3 * sqrt 3) * r) as B by (clear E; nra); rewrite E in B; split; [lra|].
    split; [apply (Rmult_eq_reg_l (sqrt 3))|]; lra. }
  apply distance_at_least in A; [unfold squared in A; simpl in A; nra | lra].
Qed.

Lemma stretched_centres c n r centres : 0 < shrunk c r -> packing c n r centres ->
  exists d, 2 * r = shrunk c r * d /\ reaches c n d (map (stretch c r) centres).
Proof.
  intros S P; assert (E : 2 * r = shrunk c r * (2 * r / shrunk c r)) by (field; lra); eexists; split; [exact E|].
  apply (squeeze_packs _ _ r); auto; rewrite map_map, (map_ext _ (fun p => p)), map_id; auto.
  intros [x y]; unfold squeeze, stretch, shrunk in *; destruct (inset c); simpl in *; f_equal; field; lra.
Qed.

Lemma reaches_less c n d d' ps : d' <= d -> reaches c n d ps -> reaches c n d' ps.
Proof.
  intros L (? & W & A); repeat split; auto; [|revert A; apply all_pairs_impl; intros; lra].
  revert W; apply Forall_impl; intros p; apply Forall_impl; intros w; generalize (room c w p); destruct c; simpl;
    intros; lra.
Qed.

(** The radius grows with the distance. *)
Lemma radius_order c r d r' d' : 0 < shrunk c r -> 0 < shrunk c r' ->
  2 * r = shrunk c r * d -> 2 * r' = shrunk c r' * d' -> r <= r' <-> d <= d'.
Proof.
  intros S S' E E'; pose proof (Rmult_lt_0_compat _ _ S S').
  assert (shrunk c r * shrunk c r' * (d' - d) = 2 * (r' - r)).
  { transitivity (shrunk c r * (shrunk c r' * d') - shrunk c r' * (shrunk c r * d)); [ring|].
    rewrite <- E, <- E'; unfold shrunk; ring. }
  clear E E' S S'; generalize dependent (shrunk c r * shrunk c r'); intros; split; nra.
Qed.

Theorem points_to_circles c n L U classes :
  (2 <= n)%nat -> 0 <= L <= U -> about_points c n L U classes -> about_circles c n L U classes.
Proof.
  intros N [HL HU] ((points & ?) & Upper & Located); destruct (radius_spec c L HL), (radius_spec c U); [lra|].
  split; [eexists; eapply squeeze_packs; eauto|].
  split; [|intros Some]; intros r centres P; pose proof (two_circles_are_small _ _ _ _ N P) as Small;
    destruct (stretched_centres _ _ _ _ Small P) as (d & E & R).
  - apply (radius_order c r d _ U); eauto.
  - intros ?; apply (Located Some), (reaches_less _ _ d); auto; apply (radius_order c (radius c L) L r); auto; lra.
Qed.
