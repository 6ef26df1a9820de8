(** From a polynomial of m / Z to that of the theorem, and from one of degree 1 to a fraction. *)
From Coq Require Import QArith Qreals.
From Packing Require Export exact_statement polynomial.
Open Scope Z_scope.

(** With the lowest power first, and the degree j, this is [weight] times a^j f(a' x / a). *)
Fixpoint stretch_roots (a a' weight : Z) (f : list Z) : list Z :=
  match f with
  | [] => []
  | c :: f => c * weight * a ^ Z.of_nat (length f) :: stretch_roots a a' (weight * a') f
  end.

(** The primitive polynomial whose roots are those of f times the factor. Both have the highest power first. *)
Definition with_roots_times (factor : Q) (f : list Z) : option (list Z) :=
  let factor := Qred factor in
  let stretched := rev' (stretch_roots (Qnum factor) (Zpos (Qden factor)) 1 (rev' f)) in
  let common := common_factor stretched in let reduced := map (fun c => c / common) stretched in
  require negb (Qnum factor =? 0) && negb (common =? 0) && (0 <? hd 0 reduced) in
  require all2 Z.eqb stretched (map (Z.mul common) reduced) in Some reduced.

Definition only_root (f : list Z) : option Q := match f with [a; c] => Some (Qmake (- c) (Z.to_pos a)) | _ => None end.

Open Scope R_scope.

Lemma stretch_roots_value a a' x y f : y * IZR a' = IZR a * x -> forall weight,
  horner (stretch_roots a a' weight f) y * IZR a = IZR weight * IZR a ^ length f * horner f x.
Proof.
  intros E; induction f as [|c f IH]; intros weight; simpl; [ring|].
  rewrite Rmult_plus_distr_r, (Rmult_comm _ y), Rmult_assoc, IH, !mult_IZR, <- pow_IZR.
  apply (f_equal (Rmult (IZR weight * IZR a ^ length f * horner f x))) in E; lra.
Qed.

Lemma horner_scaled k f x : horner (map (Z.mul k) f) x = IZR k * horner f x.
Proof. induction f; simpl; [|rewrite IHf, mult_IZR]; ring. Qed.

Lemma is_root_horner x f : (0 < hd 0 f)%Z -> horner (rev f) x = 0 -> is_root x f.
Proof.
  intros ? Root; split; auto; rewrite <- fold_left_rev_right; etransitivity; [clear Root | exact Root].
  induction (rev f) as [|c l IH]; [easy|]; simpl; rewrite IH; apply Rplus_comm.
Qed.

Theorem with_roots_times_sound factor f g x :
  with_roots_times factor f = Some g -> horner (rev f) x = 0 -> is_root (Q2R factor * x) g.
Proof.
  unfold with_roots_times, rev'; rewrite <- (Qeq_eqR _ _ (Qred_correct factor)), <- !rev_alt;
    destruct (Qred factor) as [a a'].
  cbn [Qnum Qden]; cbv zeta; set (common := common_factor _); set (reduced := map _ _); intros H Root.
  destruct (_ && _) eqn:Tests; [|easy]; destruct (all2 _ _ _) eqn:Same; [injection H as <- | easy].
  rewrite !andb_true_iff, !negb_true_iff, !Z.eqb_neq, Z.ltb_lt in Tests;
    destruct Tests as [[A%not_0_IZR C%not_0_IZR] ?].
  apply (all2_equal _ (fun x y => proj1 (Z.eqb_eq x y))), (f_equal (@rev Z)) in Same;
    rewrite rev_involutive, <- map_rev in Same.
  apply is_root_horner; auto; apply (Rmult_eq_reg_l (IZR common)); auto; apply (Rmult_eq_reg_r (IZR a)); auto.
  rewrite <- horner_scaled, <- Same, (stretch_roots_value _ _ x), Root; [ring|].
  unfold Q2R; cbn [Qnum Qden]; field; now apply not_0_IZR.
Qed.

Theorem only_root_sound f x r : is_root x f -> only_root f = Some r -> x = Q2R r.
Proof.
  destruct f as [|a [|c [|]]]; try easy; intros [A Root] [= <-]; simpl in *.
  unfold Q2R; cbn [Qnum Qden]; rewrite Z2Pos.id, opp_IZR by easy; apply IZR_lt in A; field_simplify_eq; lra.
Qed.
