(** From "every configuration that reaches D lands" to the theorem of statement.v. *)
From Coq Require Import QArith Qreals.
From Packing Require Export case circles.
Open Scope Z_scope.

(** U in the theorem's unit. With classes it is at least D, and its square is at least T. *)
Definition upper_bound {S} (hint : hints S) (k : claim) (T : Z) : option Q :=
  let (root, unit) := root_above hint T in
  if is_nil (classes k) then Some (length_of k (good_distance k)) else
  require (0 <? unit) && (good_distance k * unit <=? root) && (T * square unit <=? square root) in
  Some (Qmake root (Z.to_pos unit) * fine_unit k)%Q.

(** No circle is wider than its rectangle. *)
Definition within_container (c : container) (U : Q) : Q :=
  let lesser a b := if Qle_bool a b then a else b in
  match c with Rectangle w h => lesser U (lesser w h) | _ => U end.

Definition enclosure_of (k : claim) (U : Q) : enclosure :=
  {| shape := kind k; count := points k; lower := length_of k (stated_lower k); upper := within_container (kind k) U;
     boxes := class_boxes k (classes k) |}.

Definition result_of (k : claim) (U : Q) : result :=
  match asserts k with Cutting s => Capacity s | _ => Enclosure (enclosure_of k U) end.

Open Scope R_scope.

Lemma within_container_sound c n d ps U :
  (2 <= n)%nat -> reaches c n d ps -> d <= Q2R U -> d <= Q2R (within_container c U).
Proof.
  intros N (<- & F & _) ?; destruct c; auto; destruct F as [|[x y] ? I _]; [simpl in N; lia|].
  unfold inside in I; cbn [walls] in I; rewrite !Forall_cons_iff in I; simpl in *.
  destruct (Qle_bool w h), (Qle_bool U _); lra.
Qed.

Section OneClaim.
  Context {S : Type} (hint : hints S) (k : claim) (T : Z) (U : Q).
  Local Notation D := (IZR (good_distance k)).
  Hypotheses (valid : Valid k) (bounded : upper_bound hint k T = Some U).
  Hypothesis all_land : forall ps, Reaches k (points k) D ps -> Settled k T ps.

  Lemma good_distance_nonneg : 0 <= D.
  Proof. apply (margin_of_sound _ _ _ (rim_is k valid)). Qed.

  Lemma none_without_classes ps : classes k = [] -> ~ Reaches k (points k) D ps.
  Proof. intros E (_ & (? & ? & ? & I & _) & _)%all_land; now rewrite E in I. Qed.

  Lemma upper_bound_sound : exists u, Q2R U = u * unit_of k /\ D <= u /\ (classes k = [] \/ IZR T <= u * u).
  Proof.
    unfold upper_bound in bounded; destruct (root_above hint T) as [root unit], (classes k); cbn [is_nil] in bounded.
    { exists D; injection bounded as <-; auto using length_of_real, Rle_refl. }
    destruct (_ && _) eqn:E; [injection bounded as <- | easy]; exists (Q2R (root # Z.to_pos unit)).
    rewrite !andb_true_iff, !Z.leb_le, Z.ltb_lt in E; destruct E as [[Unit Lower] Upper]; unfold square in Upper.
    assert (E : IZR root = IZR unit * Q2R (root # Z.to_pos unit)).
    { unfold Q2R; cbn [Qnum Qden]; rewrite Z2Pos.id by assumption; in_reals Unit; field; lra. }
    in_reals Unit; in_reals Lower; in_reals Upper; rewrite E in Lower, Upper; split; [apply Q2R_mult|]; split; [|right].
    - apply (Rmult_le_reg_l (IZR unit)); lra.
    - apply (Rmult_le_reg_l (IZR unit * IZR unit)); [apply Rmult_lt_0_compat|]; lra.
  Qed.

  Lemma none_above d qs : reaches (kind k) (points k) d qs -> d <= Q2R U.
  Proof.
    destruct upper_bound_sound as (u & -> & Low & Root), (all_cartesian k (framed k valid) qs) as [ps <-].
    pose proof (unit_positive k (framed k valid)); pose proof good_distance_nonneg.
    replace d with (d / unit_of k * unit_of k) by (field; lra); generalize (d / unit_of k); clear d; intros d R.
    apply Rmult_le_compat_r, Rnot_lt_le; [lra | intros Above].
    assert (Good : Reaches k (points k) D ps).
    { apply cartesian_reaches; auto using framed; revert R; apply reaches_less; nra. }
    destruct Root as [E|Root]; [exact (none_without_classes _ E Good)|].
    apply cartesian_reaches in R as (_ & _ & A); [|apply valid | lra].
    apply (all_land _ Good); revert A; apply all_pairs_impl; intros; nra.
  Qed.

  Lemma true_enclosure ws : witness_holds k (points k) (stated_lower k) ws = true ->
    (classes k <> [] -> good_distance k = stated_lower k) -> is_true_enclosure (enclosure_of k U).
  Proof.
    intros [Positive W]%witness_reaches Same; pose proof (framed k valid) as F; pose proof (two_points k valid) as N.
    apply (cartesian_reaches k F) in W; auto; pose proof (unit_positive k F).
    unfold is_true_enclosure; cbn [enclosure_of shape count lower upper boxes]; rewrite length_of_real.
    set (L := IZR _ * _) in *; set (U' := Q2R _).
    assert (Upper : forall d qs, reaches (kind k) (points k) d qs -> d <= U')
      by eauto using within_container_sound, none_above.
    assert (Ordered : 0 <= L <= U') by (split; [unfold L; nra | eauto]).
    enough (about_points (kind k) (points k) L U' (class_boxes k (classes k))) by auto using points_to_circles.
    split; [eauto|]; split; auto; intros Some qs; destruct (all_cartesian k F qs) as [ps <-].
    intros R%cartesian_reaches; auto; apply cartesian_located, all_land; auto.
    rewrite Same; auto; contradict Some; now rewrite Some.
  Qed.

  Theorem true_result : is_true_result (result_of k U).
  Proof.
    pose proof true_enclosure as Enclosed; pose proof none_without_classes as None.
    pose proof (asserted k valid) as A; pose proof (distance_is k valid) as E; pose proof good_distance_nonneg.
    unfold result_of, assertion_holds, distance_of, classes in *; destruct (asserts k) as [[|class ?]|ws upper|s];
      apply andb_prop in A as [? A]; [easy|..].
    - apply andb_prop in A as [[_ A]%andb_prop _]; eapply Enclosed; eauto.
    - now apply (Enclosed ws).
    - rewrite <- E in A; eapply capacity_sound; eauto using le_IZR.
  Qed.
End OneClaim.
