(** Vectors and squared distances, in right-angled and in oblique coordinates. *)
From Packing Require Export statement basics.

Definition square (z : Z) : Z := (z * z)%Z.

(** The coefficient of x y in a squared length. *)
Definition skew (oblique : bool) : Z := if oblique then 1%Z else 0%Z.
Definition norm (oblique : bool) (x y : Z) : Z := (x * x + skew oblique * (x * y) + y * y)%Z.

Open Scope R_scope.

Definition dot (u p : point) : R := fst u * fst p + snd u * snd p.
Definition cross (u v : point) : R := fst u * snd v - snd u * fst v.
Definition scale (k : R) (p : point) : point := (k * fst p, k * snd p).
Definition of_integers (v : Z * Z) : point := (IZR (fst v), IZR (snd v)).

Definition squared (oblique : bool) (p q : point) : R :=
  let x := fst p - fst q in let y := snd p - snd q in x * x + IZR (skew oblique) * (x * y) + y * y.

Lemma squared_nonneg o p q : 0 <= squared o p q.
Proof. unfold squared; generalize (fst p - fst q) (snd p - snd q); destruct o; simpl; intros; nra. Qed.

Lemma squared_sym o p q : squared o p q = squared o q p.
Proof. unfold squared; ring. Qed.

Lemma squared_of_integers o p q :
  squared o (of_integers p) (of_integers q) = IZR (norm o (fst p - fst q) (snd p - snd q)).
Proof. unfold norm; now autorewrite with to_reals. Qed.

Lemma distance_squared p q : 0 <= distance p q /\ distance p q * distance p q = squared false p q.
Proof.
  unfold distance; replace (_ + _) with (squared false p q) by (unfold squared; simpl; ring).
  auto using sqrt_pos, sqrt_sqrt, squared_nonneg.
Qed.

Lemma distance_sym p q : distance p q = distance q p.
Proof. unfold distance; f_equal; ring. Qed.

Lemma distance_at_least d p q : 0 <= d -> distance p q >= d <-> d * d <= squared false p q.
Proof. destruct (distance_squared p q) as [? <-]; split; nra. Qed.

Lemma distance_scaled k p q p' q' :
  0 <= k -> squared false p' q' = k * k * squared false p q -> distance p' q' = k * distance p q.
Proof.
  destruct (distance_squared p q) as [? <-], (distance_squared p' q') as [? <-]; intros.
  apply Rsqr_inj; unfold Rsqr; nra.
Qed.

Lemma root_3 : 0 < sqrt 3 /\ sqrt 3 * sqrt 3 = 3.
Proof. split; [apply sqrt_lt_R0 | apply sqrt_sqrt]; lra. Qed.

Lemma all_pairs_map (P Q : point -> point -> Prop) g l :
  (forall p q, P p q -> Q (g p) (g q)) -> all_pairs P l -> all_pairs Q (map g l).
Proof.
  intros I; induction l; simpl; auto; intros [F ?]; split; auto.
  apply Forall_map; revert F; apply Forall_impl; auto.
Qed.

Lemma all_pairs_impl (P Q : point -> point -> Prop) l : (forall p q, P p q -> Q p q) -> all_pairs P l -> all_pairs Q l.
Proof. intros; rewrite <- (map_id l); eapply all_pairs_map; eauto. Qed.

Lemma all_pairs_of_map (P : point -> point -> Prop) g l :
  all_pairs P (map g l) <-> all_pairs (fun p q => P (g p) (g q)) l.
Proof. induction l; simpl; [|rewrite Forall_map]; tauto. Qed.

Section Symmetric.
  Variable P : point -> point -> Prop.
  Hypothesis symmetric : forall p q, P p q -> P q p.

  Lemma all_pairs_permute l m : Permutation l m -> all_pairs P l -> all_pairs P m.
  Proof.
    induction 1; simpl; auto.
    - intros []; split; auto; eapply Permutation_Forall; eauto.
    - rewrite !Forall_cons_iff; intuition.
  Qed.

  Lemma all_pairs_in {A} (f : A -> point) l a b : all_pairs P (map f l) -> In a l -> In b l -> a <> b -> P (f a) (f b).
  Proof.
    induction l; simpl; [tauto|]; rewrite Forall_map, Forall_forall.
    intros [] [->|] [->|] ?; auto; congruence.
  Qed.
End Symmetric.
