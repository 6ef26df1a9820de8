(** Existence: q quadratic equations in q unknowns have a solution in the ball.
    Newton's step, with the Jacobian fixed at the centre, takes the ball into itself and halves distances. *)
From Packing Require Export forms singular.

(** A form and the value that it is to have. *)
Definition equation : Type := quadratic * Z.

Section Existence.
  Variables (q : nat) (centre : nat -> Z) (radius : Z) (equations : list equation).
  Notation indices := (seq 0 q).

  Definition miss (e : equation) : Z := (quadratic_at q (fst e) centre - snd e)%Z.
  Definition half_jacobian (e : equation) : nat -> Z := half_gradient q (fst e) centre.
  Definition curvature : Z := total equations (fun e => quadratic_size q (fst e)).
  Definition least_slope : Z := Z.max (2 * curvature * radius) (magnitude equations miss / radius + 1).

  (** proof.md tests the transpose, which is the same for a square matrix. *)
  Definition has_solution : bool :=
    (length equations =? q)%nat && (0 <? radius)%Z && exceeds equations indices half_jacobian least_slope.

  Hypothesis accepted : has_solution = true.

  Let rho := IZR radius.
  Let c := IZR curvature.
  Let F := IZR (magnitude equations miss).
  Let sigma := IZR least_slope.
  Let remainder (e : equation) (h : unknowns) := bilinear q (fst e) h h.
  Let jacobian (h : unknowns) := image h indices half_jacobian.

  Lemma slope_facts : 0 < rho /\ 0 <= c /\ 0 <= F < sigma * rho /\ 2 * c * rho <= sigma /\ 0 < sigma.
  Proof.
    unfold has_solution in accepted; assert (Rho : 0 < rho) by (apply IZR_lt; now read_tests).
    assert (A : (2 * curvature * radius <= least_slope)%Z) by apply Z.le_max_l; in_reals A.
    assert (B : (magnitude equations miss / radius + 1 <= least_slope)%Z) by apply Z.le_max_r; in_reals B.
    pose proof (floor_real (magnitude equations miss) radius Rho); pose proof (magnitude_nonneg equations miss).
    assert (0 <= c) by (unfold c, curvature; rewrite total_real; apply sum_nonneg; intros; apply magnitude_nonneg).
    assert (F < sigma * rho) by (unfold F, sigma, rho in *; nra).
    repeat split; auto; fold F in H0; nra.
  Qed.

  Lemma steep h : sigma * euclidean indices h <= euclidean equations (jacobian h).
  Proof. apply exceeds_sound; now apply andb_prop in accepted. Qed.

  Lemma newton_step : exists step : unknowns -> unknowns,
    forall h e, In e equations -> jacobian (step h) e = - (IZR (miss e) + remainder e h) / 2.
  Proof.
    apply (injective_is_onto q equations (fun e => real (half_jacobian e))).
    - unfold has_solution in accepted; read_tests; lia.
    - intros v Zero i ?; pose proof (steep v) as S; unfold euclidean at 2 in S.
      rewrite sum_zero, sqrt_0 in S by (intros e ?; now apply Rmult_eq_0_compat_l, Zero).
      pose proof (entry_below_norm indices v i ltac:(apply in_seq; lia)); destruct slope_facts as (_ & _ & _ & _ & ?).
      split_Rabs; nra.
  Qed.

  Lemma curvature_sum k : sum equations (fun e => IZR (quadratic_size q (fst e)) * k) = c * k.
  Proof. unfold c, curvature; now rewrite sum_scale_right, total_real. Qed.

  Section Step.
    Variable step : unknowns -> unknowns.
    Hypothesis is_newton : forall h e, In e equations -> jacobian (step h) e = - (IZR (miss e) + remainder e h) / 2.

    Lemma step_stays h : euclidean indices h <= rho -> euclidean indices (step h) <= rho.
    Proof.
      intros Inside; destruct slope_facts as (? & ? & ? & ? & ?); pose proof (steep (step h)) as S.
      assert (N : euclidean equations (jacobian (step h)) <= F * / 2 + c * (rho * rho / 2)); [|nra].
      unfold F; rewrite magnitude_real, <- sum_scale_right, <- curvature_sum, <- sum_add; apply norm_bound; intros e ?.
      rewrite is_newton by easy; pose proof (norm_nonneg indices h).
      assert (B : Rabs (remainder e h) <= IZR (quadratic_size q (fst e)) * (rho * rho)); [|revert B; split_Rabs; lra].
      eapply Rle_trans; [apply bilinear_bound | apply Rmult_le_compat_l; [apply magnitude_nonneg | nra]].
    Qed.

    Lemma step_halves u v : euclidean indices u <= rho -> euclidean indices v <= rho ->
      euclidean indices (fun i => step u i - step v i) <= euclidean indices (fun i => u i - v i) / 2.
    Proof.
      intros U V; destruct slope_facts as (? & ? & ? & ? & ?); pose proof (steep (fun i => step u i - step v i)) as S.
      pose proof (norm_nonneg indices (fun i => u i - v i)); set (d := euclidean indices (fun i => u i - v i)) in *.
      assert (N : euclidean equations (jacobian (fun i => step u i - step v i)) <= c * (rho * d)); [|nra].
      rewrite <- curvature_sum; apply norm_bound; intros e ?.
      replace (jacobian _ e) with (jacobian (step u) e - jacobian (step v) e)
        by (unfold jacobian, image; rewrite <- sum_minus; apply sum_ext; intros; ring).
      assert (B : Rabs (bilinear q (fst e) (fun i => u i + v i) (fun i => u i - v i))
                  <= IZR (quadratic_size q (fst e)) * (2 * rho * d)).
      { eapply Rle_trans; [apply bilinear_bound | apply Rmult_le_compat_l; [apply magnitude_nonneg|]].
        pose proof (norm_triangle indices u v); fold d; nra. }
      rewrite bilinear_minus, !(bilinear_symmetric _ _ (fun i => u i + v i)), !bilinear_plus in B.
      rewrite (bilinear_symmetric _ _ v u) in B; rewrite !is_newton by easy; unfold remainder.
      rewrite abs_between in *; lra.
    Qed.
  End Step.

  Theorem has_solution_sound : exists t,
    (forall i, In i indices -> Rabs (t i - IZR (centre i)) <= IZR radius) /\
    (forall e, In e equations -> bilinear q (fst e) t t = IZR (snd e)).
  Proof.
    destruct newton_step as [step Newton], slope_facts as [? _].
    destruct (fixed_point indices rho step) as (h & Inside & Fixed); auto using step_stays, step_halves, Rlt_le.
    exists (fun i => real centre i + h i); split.
    - intros i I; apply (entry_below_norm _ h) in I; unfold real; rewrite abs_between in *; fold rho; lra.
    - intros e I; specialize (Newton h e I); unfold jacobian, image, half_jacobian, miss, remainder in Newton.
      rewrite half_gradient_real, minus_IZR, quadratic_at_real in Newton.
      rewrite (bilinear_ext _ _ _ _ (real centre) h) in Newton by auto.
      rewrite bilinear_plus, !(bilinear_symmetric _ _ (fun i => _ + _)), !bilinear_plus,
        (bilinear_symmetric _ _ h (real _)).
      lra.
  Qed.
End Existence.
