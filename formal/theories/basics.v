(** Notation for steps that may fail, and facts about lists that the standard library lacks. *)
From Coq Require Export Bool ZArith Reals List Permutation Lia Lra.
Export ListNotations.

Notation "'let?' x := e 'in' k" := (match e with Some x => k | None => None end)
  (at level 200, x pattern, e at level 200, right associativity).
Notation "'require' b 'in' k" := (if b then k else None) (at level 200, b at level 200, right associativity).

(** Follows the one path on which the computation in [H] succeeds. *)
Ltac succeed H :=
  repeat match type of H with
  | match ?e with _ => _ end = _ => destruct e eqn:?; try discriminate H
  end.

(** Turns tests on integers that came out true into propositions. *)
Ltac read_tests :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : (_ <=? _)%Z = true |- _ => apply Z.leb_le in H
  | H : (_ <? _)%Z = true |- _ => apply Z.ltb_lt in H
  | H : (_ =? _)%Z = true |- _ => apply Z.eqb_eq in H
  | H : (_ <=? _)%nat = true |- _ => apply Nat.leb_le in H
  | H : (_ <? _)%nat = true |- _ => apply Nat.ltb_lt in H
  | H : (_ =? _)%nat = true |- _ => apply Nat.eqb_eq in H
  end.

#[export] Hint Rewrite plus_IZR minus_IZR mult_IZR opp_IZR : to_reals.

(** Restates an inequality of integers as one of real numbers. *)
Ltac in_reals H := first [apply IZR_le in H | apply IZR_lt in H]; autorewrite with to_reals in H.

Definition is_nil {A} (l : list A) : bool := match l with [] => true | _ => false end.

Definition range (size : nat) : list Z := map Z.of_nat (seq 0 size).

Fixpoint replace_nth {A} (i : nat) (new : A) (l : list A) : list A :=
  match l, i with
  | [], _ => []
  | _ :: rest, O => new :: rest
  | old :: rest, S i => old :: replace_nth i new rest
  end.

Fixpoint all2 {A B} (test : A -> B -> bool) (l : list A) (m : list B) : bool :=
  match l, m with
  | [], [] => true
  | a :: l, b :: m => test a b && all2 test l m
  | _, _ => false
  end.

Section Forall2.
  Context {A B : Type} (related : A -> B -> Prop).

  Lemma Forall2_at l m i b :
    Forall2 related l m -> nth_error m i = Some b -> exists a, nth_error l i = Some a /\ related a b.
  Proof.
    intros H; revert i; induction H; intros [|i] E; try discriminate; simpl in *; auto.
    injection E as <-; eauto.
  Qed.

  Lemma Forall2_in l m b : Forall2 related l m -> In b m -> exists a, In a l /\ related a b.
  Proof. intros F [i (a & ?%nth_error_In & ?)%(Forall2_at _ _ _ _ F)]%In_nth_error; eauto. Qed.

  Lemma Forall2_nth l m i a b : Forall2 related l m -> related a b -> related (nth i l a) (nth i m b).
  Proof. intros H D; revert i; induction H; intros [|i]; simpl; auto. Qed.

  Lemma Forall2_replace l m i a b :
    Forall2 related l m -> nth_error l i = Some a -> related a b -> Forall2 related l (replace_nth i b m).
  Proof.
    intros H; revert i; induction H; intros [|i] E ?; try discriminate; simpl in *; auto.
    injection E as <-; auto.
  Qed.

  Lemma Forall2_same_length l m : Forall2 related l m -> length l = length m.
  Proof. induction 1; simpl; auto. Qed.

  Lemma Forall2_flip l m : Forall2 related l m -> Forall2 (fun b a => related a b) m l.
  Proof. induction 1; auto. Qed.
End Forall2.

Lemma filter_map {A B} (g : A -> B) test l : filter test (map g l) = map g (filter (fun a => test (g a)) l).
Proof. induction l; simpl; [|destruct (test (g a)); simpl]; congruence. Qed.

Lemma filter_partitions {A} (test : A -> bool) l :
  (length (filter test l) + length (filter (fun a => negb (test a)) l) = length l)%nat.
Proof. induction l; simpl; [|destruct (test a); simpl]; lia. Qed.

Lemma NoDup_map_injective {A B} (g : A -> B) l : (forall a b, g a = g b -> a = b) -> NoDup l -> NoDup (map g l).
Proof.
  intros I; induction 1; simpl; constructor; auto.
  rewrite in_map_iff; intros (y & ->%I & ?); auto.
Qed.

Lemma not_nil {A} (a : A) l : In a l -> is_nil l = false.
Proof. now destruct l. Qed.

Lemma forallb_fails {A} (test : A -> bool) a l : In a l -> test a = false -> forallb test l = false.
Proof. intros I F; apply not_true_iff_false; rewrite forallb_forall; intros All; rewrite All in F; easy. Qed.

Lemma in_range_iff size z : In z (range size) <-> (0 <= z < Z.of_nat size)%Z.
Proof.
  unfold range; rewrite in_map_iff; split; [intros (i & <- & ?%in_seq); lia|].
  exists (Z.to_nat z); rewrite in_seq; lia.
Qed.
