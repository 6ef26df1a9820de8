(** Two ways to find a vector: Gauss's elimination and Banach's theorem. Nothing here is run. *)
From Packing Require Export sums.

Definition unknowns : Type := nat -> R.

Section Gauss.
  (** The right-hand sides depend on a parameter. So the solution is a function of it, with no axiom of choice. *)
  Context {Parameter_ Row : Type}.

  Definition dot_upto (n : nat) (a v : unknowns) : R := sum (seq 0 n) (fun i => a i * v i).
  Definition extend (n : nat) (v : unknowns) (x : R) : unknowns := fun i => if (i =? n)%nat then x else v i.

  Lemma dot_extended n a v x : dot_upto (S n) a (extend n v x) = dot_upto n a v + a n * x.
  Proof.
    unfold dot_upto, extend; rewrite seq_S, sum_app; simpl; rewrite Nat.eqb_refl, Rplus_0_r; f_equal.
    apply sum_ext; intros i ?%in_seq; destruct (Nat.eqb_spec i n); [lia | easy].
  Qed.

  Lemma injective_is_onto n : forall (rows : list Row) (a : Row -> unknowns) (b : Row -> Parameter_ -> R),
    (length rows <= n)%nat ->
    (forall v, (forall r, In r rows -> dot_upto n (a r) v = 0) -> forall i, (i < n)%nat -> v i = 0) ->
    exists solution, forall x r, In r rows -> dot_upto n (a r) (solution x) = b r x.
  Proof.
    induction n as [|n IH]; intros rows a b Length Injective.
    { exists (fun _ _ => 0); destruct rows; [easy | simpl in Length; lia]. }
    destruct (Forall_Exists_dec (fun r => a r n = 0) (fun r => Req_EM_T _ _) rows) as [Zero|Pivot].
    { rewrite Forall_forall in Zero; absurd (extend n (fun _ => 0) 1 n = 0);
      [unfold extend; rewrite Nat.eqb_refl; lra|].
      apply Injective; auto; intros r ?; rewrite dot_extended, Zero by easy.
      unfold dot_upto; rewrite sum_zero; intros; ring. }
    apply Exists_exists in Pivot as (p & (before & after & ->)%in_split & Pivot).
    set (a' := fun r i => a r i - a r n / a p n * a p i).
    set (complete := fun v y => extend n v ((y - dot_upto n (a p) v) / a p n)).
    assert (Own : forall v y, dot_upto (S n) (a p) (complete v y) = y) by (intros; unfold complete;
      rewrite dot_extended; now field).
    assert (Other : forall r v y, dot_upto (S n) (a r) (complete v y) = dot_upto n (a' r) v + a r n / a p n * y).
    { intros; unfold complete; rewrite dot_extended.
      replace (dot_upto n (a' r) v) with (dot_upto n (a r) v - a r n / a p n * dot_upto n (a p) v); [now field|].
      unfold dot_upto, a'; rewrite <- sum_scale, <- sum_minus; apply sum_ext; intros; ring. }
    destruct (IH (before ++ after) a' (fun r x => b r x - a r n / a p n * b p x)) as [solution Solves].
    - rewrite app_length in *; simpl in Length; lia.
    - intros v Zero i ?; rewrite <- (Injective (complete v 0)) with (i := i); [| |lia].
      + unfold complete, extend; destruct (Nat.eqb_spec i n); [lia | easy].
      + intros r [->|]%in_elt_inv; [apply Own | rewrite Other, Zero by easy; ring].
    - exists (fun x => complete (solution x) (b p x)).
      intros x r [->|]%in_elt_inv; [apply Own | rewrite Other, Solves by easy; ring].
  Qed.
End Gauss.

Lemma below_all_halvings x c : (forall k, x <= c * (/ 2) ^ k) -> x <= 0.
Proof.
  intros H; apply Rnot_lt_le; intros Positive; pose proof (H 0%nat) as C; simpl in C.
  destruct (pow_lt_1_zero (/ 2)) with (y := x / c) as [k K]; [split_Rabs; lra | apply Rdiv_lt_0_compat; lra|].
  specialize (K k (le_n _)); specialize (H k); assert (x / c * c = x) by (field; lra).
  pose proof (Rle_abs ((/ 2) ^ k)); nra.
Qed.

(** The limit is the least number above all the lower ends of nested intervals. *)
Lemma fast_limit (u : nat -> R) c :
  { limit | (forall k, Rabs (u (S k) - u k) <= c * (/ 2) ^ k) -> forall k, Rabs (limit - u k) <= 2 * c * (/ 2) ^ k }.
Proof.
  set (lower k := u k - 2 * c * (/ 2) ^ k); set (upper k := u k + 2 * c * (/ 2) ^ k).
  destruct (completeness (fun x => x = lower 0%nat \/ x <= upper 0%nat /\
    exists k, x = lower k)) as [limit [Above Least]].
  { exists (Rmax (lower 0%nat) (upper 0%nat)); intros x [->|[? _]]; [apply Rmax_l | eauto using Rle_trans, Rmax_r]. }
  { eauto. }
  exists limit; intros Steps k.
  assert (Nested : forall i j, (i <= j)%nat -> lower i <= lower j /\ lower j <= upper j /\ upper j <= upper i).
  { unfold lower, upper; induction 1 as [|j]; [pose proof (Steps i) as S | pose proof (Steps j) as S];
      apply abs_between in S; simpl; lra. }
  assert (Below : forall i j, lower i <= upper j).
  { intros i j; pose proof (Nested i (i + j)%nat ltac:(lia)); pose proof (Nested j (i + j)%nat ltac:(lia)); lra. }
  assert (lower k <= limit) by (apply Above; eauto).
  assert (limit <= upper k) by (apply Least; intros x [->|(_ & j & ->)]; apply Below).
  apply abs_between; unfold lower, upper in *; lra.
Qed.

Section Banach.
  Variables (indices : list nat) (radius : R) (step : unknowns -> unknowns).
  Let apart (u v : unknowns) : R := euclidean indices (fun i => u i - v i).

  Hypothesis radius_nonneg : 0 <= radius.
  Hypothesis stays : forall h, euclidean indices h <= radius -> euclidean indices (step h) <= radius.
  Hypothesis halves : forall u v, euclidean indices u <= radius -> euclidean indices v <= radius ->
    apart (step u) (step v) <= apart u v / 2.

  Theorem fixed_point : exists h, euclidean indices h <= radius /\ forall i, In i indices -> step h i = h i.
  Proof.
    set (u k := Nat.iter k step (fun _ => 0)); set (c := apart (u 1%nat) (u 0%nat)).
    assert (Inside : forall k, euclidean indices (u k) <= radius).
    { induction k; [|now apply stays]; unfold euclidean; rewrite sum_zero, sqrt_0; [easy | intros; cbn; ring]. }
    assert (Steps : forall k, apart (u (S k)) (u k) <= c * (/ 2) ^ k).
    { induction k; [simpl pow; fold c; lra|]; eapply Rle_trans;
      [apply (halves (u (S k)) (u k)); auto | simpl pow; lra]. }
    set (h i := proj1_sig (fast_limit (fun k => u k i) c)); set (n := IZR (Z.of_nat (length indices))).
    assert (Near : forall k i, In i indices -> Rabs (h i - u k i) <= 2 * c * (/ 2) ^ k).
    { intros k i I; apply (proj2_sig (fast_limit (fun k => u k i) c)); intros j.
      eapply Rle_trans; [apply (entry_below_norm indices (fun i => u (S j) i - u j i) i I) | apply Steps]. }
    assert (Close : forall k, apart h (u k) <= n * (2 * c * (/ 2) ^ k))
      by (intros; unfold n; rewrite <- sum_constant; apply norm_bound; auto).
    assert (In_ball : euclidean indices h <= radius).
    { apply Rminus_le, (below_all_halvings _ (2 * n * c)); intros k.
      pose proof (norm_triangle indices (fun i => h i - u k i) (u k)) as T;
        rewrite (norm_ext _ _ h) in T by (intros; ring).
      specialize (Close k); specialize (Inside k); unfold apart in Close; lra. }
    exists h; split; auto; intros i I.
    assert (Rabs (step h i - h i) <= 0); [|split_Rabs; lra].
    apply (below_all_halvings _ (n * c + c)); intros k.
    pose proof (entry_below_norm indices (fun i => step h i - u (S k) i) i I) as E.
    pose proof (halves h (u k) In_ball (Inside k)) as H; change (step (u k)) with (u (S k)) in H.
    specialize (Close k); specialize (Near (S k) i I); simpl pow in Near.
    rewrite abs_between in *; unfold apart in *; lra.
  Qed.
End Banach.
