(** Evaluates polynomials near a root, in integers. On this page the lowest power comes first. *)
From Packing Require Export division.

(** Horner's rule at a / 2^bits, in units of 4^-bits. *)
Definition evaluate (bits a : Z) (p : list Z) : Z :=
  fold_right (fun c v => Z.shiftr (v * a) bits + Z.shiftl c (2 * bits))%Z 0%Z p.

(** The interval from a - 1 to a + 1 is within [-2, 2], and at its ends f has opposite signs beyond the error. *)
Definition changes_sign (bits a error : Z) (f : list Z) : bool :=
  let below := evaluate bits (a - 1) f in let above := evaluate bits (a + 1) f in
  ((0 <=? a) && (a <? 2 * Z.shiftl 1 bits) && (Z.min below above <=? - error) && (error <=? Z.max below above))%Z.

Lemma horner_continuous p : continuity (horner p).
Proof.
  induction p as [|c p IH]; [now apply continuity_const|].
  apply (continuity_plus (fun _ => IZR c) (fun x => horner p x * x)); [now apply continuity_const|].
  apply (continuity_mult (horner p) id); [easy | apply derivable_continuous, derivable_id].
Qed.

Lemma horner_bound p x size : Rabs x <= 2 -> (forall c, In c p -> Rabs (IZR c) <= size) ->
  Rabs (horner p x) <= size * (2 ^ length p - 1).
Proof.
  intros X; induction p as [|c p IH]; simpl; intros Size; [rewrite Rabs_R0; lra|].
  pose proof (abs_product _ _ _ _ (IH (fun c I => Size c (or_intror I))) X) as P;
    specialize (Size c (or_introl eq_refl)).
  rewrite abs_between in *; lra.
Qed.

Section Evaluation.
  Variable bits : Z.
  Hypothesis bits_nonneg : (0 <= bits)%Z.
  Let unit := IZR (2 ^ bits).

  Lemma unit_at_least_one : 1 <= unit.
  Proof. apply IZR_le; pose proof (Z.pow_pos_nonneg 2 bits); lia. Qed.

  (** Each turn doubles the error, adds less than 1 by rounding, and adds the value so far times the offset of x. *)
  Lemma evaluate_error a p x size offset :
    Rabs (IZR a) <= 2 * unit -> Rabs x <= 2 -> Rabs (IZR a - unit * x) <= offset ->
    0 <= size -> (forall c, In c p -> Rabs (IZR c) <= size) ->
    Rabs (IZR (evaluate bits a p) - unit * unit * horner p x)
      <= 2 ^ length p - 1 + INR (length p) * (2 ^ length p * (size * unit * offset)).
  Proof.
    intros A X Offset ?; pose proof unit_at_least_one.
    assert (Positive : 0 <= size * unit * offset) by (pose proof (Rabs_pos (IZR a - unit * x));
      repeat apply Rmult_le_pos; lra).
    induction p as [|c p IH]; intros Size; [simpl; rewrite abs_between; lra|].
    assert (Size' : forall c, In c p -> Rabs (IZR c) <= size) by auto using in_cons.
    cbn [length pow]; rewrite S_INR; change (horner (c :: p) x) with (IZR c + horner p x * x).
    change (evaluate bits a (c :: p)) with (Z.shiftr (evaluate bits a p * a) bits + Z.shiftl c (2 * bits))%Z.
    rewrite Z.shiftr_div_pow2, Z.shiftl_mul_pow2, <- Z.add_diag, Z.pow_add_r by lia.
    pose proof (floor_real (evaluate bits a p * a) (2 ^ bits)) as Floor; autorewrite with to_reals in *;
      fold unit in Floor |- *.
    specialize (Floor ltac:(lra)); pose proof (abs_product _ _ _ _ (IH Size') A) as Old.
    assert (Unit : Rabs (unit * unit) <= unit * unit) by (rewrite abs_between; nra).
    pose proof (abs_product _ _ _ _ Unit (abs_product _ _ _ _ (horner_bound p x size X Size') Offset)) as Moved.
    assert (0 <= unit * (size * unit * offset)) by (apply Rmult_le_pos; lra).
    assert (0 <= 2 ^ length p * (unit * (size * unit * offset))) by (apply Rmult_le_pos; [apply pow_le|]; lra).
    clear IH Size Size' A X Offset Unit; rewrite abs_between in *; split; apply (Rmult_le_reg_l unit); lra.
  Qed.

  Lemma evaluate_close a p : Rabs (IZR a) <= 2 * unit ->
    Rabs (IZR (evaluate bits a p) - unit * unit * horner p (IZR a / unit)) <= 2 ^ length p - 1.
  Proof.
    intros A; pose proof unit_at_least_one; assert (E : unit * (IZR a / unit) = IZR a) by (field; lra).
    eapply Rle_trans; [apply (evaluate_error a p _ (IZR (size_of p)) 0) | lra]; auto.
    - rewrite abs_between in *; nra.
    - rewrite abs_between; lra.
    - apply magnitude_nonneg.
    - intros; unfold size_of; rewrite magnitude_real; apply (sum_one_term p (fun c => Rabs (IZR c)));
        auto using Rabs_pos.
  Qed.

  Theorem changes_sign_sound a error f : changes_sign bits a error f = true -> 2 ^ length f <= IZR error ->
    exists x, horner f x = 0 /\ Rabs (IZR a) <= 2 * unit /\ Rabs x <= 2 /\ Rabs (IZR a - unit * x) <= 1.
  Proof.
    unfold changes_sign; cbv zeta; rewrite Z.shiftl_1_l; intros H Error; read_tests; pose proof unit_at_least_one.
    assert (Lo : (0 <= a)%Z) by easy; assert (Hi : (a + 1 <= 2 * 2 ^ bits)%Z) by lia; in_reals Lo; in_reals Hi;
      fold unit in Hi.
    assert (Sign : forall b, (b = a - 1 \/ b = a + 1)%Z ->
      ((evaluate bits b f <= - error)%Z -> horner f (IZR b / unit) <= 0) /\
      ((error <= evaluate bits b f)%Z -> 0 <= horner f (IZR b / unit))).
    { intros b B; assert (C : Rabs (IZR b) <= 2 * unit) by (apply abs_between; destruct B as [-> | ->];
      autorewrite with to_reals; lra).
      apply (evaluate_close _ f), abs_between in C.
      split; intros S; in_reals S; apply (Rmult_le_reg_l (unit * unit)); nra. }
    assert (Below : unit * (IZR (a - 1) / unit) = IZR a - 1) by (rewrite minus_IZR; field; lra).
    assert (Above : unit * (IZR (a + 1) / unit) = IZR a + 1) by (rewrite plus_IZR; field; lra).
    destruct (IVT_cor (horner f) (IZR (a - 1) / unit) (IZR (a + 1) / unit) (horner_continuous f)) as (x & ? & ?).
    - apply (Rmult_le_reg_l unit); lra.
    - destruct (Sign (a - 1)%Z) as [N P], (Sign (a + 1)%Z) as [N' P']; auto.
      assert (0 < error)%Z by (apply lt_IZR; pose proof (pow_lt 2 (length f)); lra).
      destruct (Z.le_ge_cases (evaluate bits (a - 1) f) (evaluate bits (a + 1) f)).
      + specialize (N ltac:(lia)); specialize (P' ltac:(lia)); clear - N P'; nra.
      + specialize (N' ltac:(lia)); specialize (P ltac:(lia)); clear - N' P; nra.
    - exists x; clear Sign; assert (IZR a - 1 <= unit * x <= IZR a + 1) by nra.
      rewrite !abs_between; repeat split; try lra; apply (Rmult_le_reg_l unit); lra.
  Qed.
End Evaluation.
