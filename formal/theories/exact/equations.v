(** The equations of the listed pairs: each once, and none that is zero. *)
From Packing Require Export contacts existence.

Definition is_zero (m : quadratic) : bool := forallb (forallb (Z.eqb 0)) m.
Definition same_quadratic : quadratic -> quadratic -> bool := all2 (all2 Z.eqb).

Section Equations.
  Variable b : ball.
  Notation q := (dimension b).

  (** It fails as soon as there are too many, which bounds the memory. *)
  Fixpoint gather (todo : list (nat * contact)) (found : list quadratic) : option (list quadratic) :=
    match todo with
    | [] => Some found
    | (k, c) :: todo =>
      match equation_of b k c with
      | Some m => if is_zero m || existsb (same_quadratic m) found then gather todo found
                  else require (length found <? q)%nat in gather todo (m :: found)
      | None => gather todo found
      end
    end.

  Definition system (found : list quadratic) : list equation :=
    (square_of q (side_form b), square (longer_side b)) :: map (fun m => (m, 0%Z)) found.

  Definition is_solvable (found : list quadratic) : bool :=
    has_solution q (coefficient (ball_centre b)) (ball_radius b) (system found).

  Definition Vanish (found : list quadratic) (t : unknowns) : Prop := forall m, In m found -> bilinear q m t t = 0.

  Definition Solves (found : list quadratic) (t : unknowns) : Prop :=
    InBall b t /\ form_value q (side_form b) t = IZR (longer_side b) /\ Vanish found t.

  Lemma is_zero_sound m t : is_zero m = true -> bilinear q m t t = 0.
  Proof.
    intros Zero; rewrite bilinear_terms; apply sum_zero; intros j _; apply sum_zero; intros k _.
    replace (entry m j k) with 0%Z; [ring|]; unfold entry, coefficient, is_zero in *; rewrite forallb_forall in Zero.
    destruct (nth_in_or_default (Nat.min j k) m []) as [Row%Zero| ->]; [|now destruct (Nat.max j k)].
    rewrite forallb_forall in Row; edestruct (nth_in_or_default (Nat.max j k) (A := Z)) as [?%Row%Z.eqb_eq|]; eauto.
  Qed.

  Lemma all2_equal {A} (test : A -> A -> bool) : (forall x y, test x y = true -> x = y) ->
    forall l m, all2 test l m = true -> l = m.
  Proof. intros E; induction l; intros [|] H; try easy; apply andb_prop in H as []; f_equal; auto. Qed.

  Theorem gather_sound t todo : forall found all, gather todo found = Some all -> Vanish all t ->
    Vanish found t /\ forall k c m, In (k, c) todo -> equation_of b k c = Some m -> bilinear q m t t = 0.
  Proof.
    induction todo as [|[k c] todo IH]; intros found all H All; cbn [gather] in H; [now injection H as <-|].
    assert (exists more, gather todo more = Some all /\
      (Vanish more t -> Vanish found t /\ forall m, equation_of b k c = Some m ->
        bilinear q m t t = 0)) as (more & H' & Step).
    { destruct (equation_of b k c) as [m|]; [|now exists found]; destruct (_ || _) eqn:Known.
      - exists found; repeat split; auto; intros ? [= <-].
        apply orb_prop in Known as [|(m' & ? & Same)%existsb_exists]; [now apply is_zero_sound|].
        rewrite (all2_equal _ (all2_equal _ (fun x y => proj1 (Z.eqb_eq x y))) _ _ Same); auto.
      - succeed H; exists (m :: found); split; auto; intros V; split; [intros ? ? | intros ? [= <-]]; apply V; simpl;
          auto. }
    destruct (IH _ _ H' All) as [[? Own]%Step Rest]; split; auto; intros ? ? ? [[= <- <-]|]; eauto.
  Qed.

  Theorem is_solvable_sound found : ball_holds b = true -> (forall t, InBall b t -> Drifts b t) ->
    is_solvable found = true -> exists t, Solves found t.
  Proof.
    intros Holds D (t & Inside & Equations)%has_solution_sound; exists t; repeat split; auto.
    - specialize (Equations _ (or_introl eq_refl)); cbn [fst snd] in Equations; unfold square in Equations.
      rewrite square_of_value, mult_IZR in Equations.
      pose proof (side_at_positive b Holds t (D t Inside)); destruct (ball_positive b Holds); apply Rsqr_inj; auto; lra.
    - intros m ?; apply (Equations (m, 0%Z)); right; now apply (in_map (fun m => (m, 0%Z))).
  Qed.
End Equations.
