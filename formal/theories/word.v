(** Coq's primitive 63-bit integers, as signed numbers and as sets of bits. They wrap, so each use proves its range. *)
From Coq Require Uint63 Sint63.
From Packing Require Export basics.

Notation word := PrimInt63.int.
Declare Scope word_scope.
Delimit Scope word_scope with w.
Number Notation PrimInt63.int Sint63.parser Sint63.printer : word_scope.
Infix "+" := PrimInt63.add : word_scope.
Infix "-" := PrimInt63.sub : word_scope.
Infix "*" := PrimInt63.mul : word_scope.
Infix "=?" := PrimInt63.eqb : word_scope.
Infix "<?" := PrimInt63.ltsb : word_scope.
Infix "<=?" := PrimInt63.lesb : word_scope.
Infix "&&&" := PrimInt63.land (at level 40, left associativity) : word_scope.
Infix "|||" := PrimInt63.lor (at level 50, left associativity) : word_scope.
Infix "^^^" := PrimInt63.lxor (at level 45, left associativity) : word_scope.
Infix "<<" := PrimInt63.lsl (at level 30, no associativity) : word_scope.
Infix ">>" := PrimInt63.lsr (at level 30, no associativity) : word_scope.
Notation word_of := Uint63.of_Z.
Open Scope Z_scope.

(** These two are sealed, since a tactic that unfolds them on a variable meets a term of 2^63 parts. *)
Module Type MEANING.
  Parameter value : word -> Z.
  Parameter has : word -> Z -> bool.
  Parameter value_is : value = Sint63.to_Z.
  Parameter has_is : has = fun a => Z.testbit (Uint63.to_Z a).
End MEANING.

Module Export Meaning : MEANING.
  Definition value := Sint63.to_Z.
  Definition has a := Z.testbit (Uint63.to_Z a).
  Definition value_is := eq_refl value.
  Definition has_is := eq_refl has.
End Meaning.

(** * Numbers *)

Lemma word_le a b : (a <=? b)%w = true <-> value a <= value b.
Proof. rewrite value_is; apply Sint63.leb_spec. Qed.

Lemma word_lt a b : (a <? b)%w = true <-> value a < value b.
Proof. rewrite value_is; apply Sint63.ltb_spec. Qed.

Lemma word_eq a b : (a =? b)%w = true <-> value a = value b.
Proof. rewrite value_is, Uint63.eqb_spec; split; [congruence | apply Sint63.to_Z_inj]. Qed.

Lemma value_of z : - 2 ^ 62 <= z < 2 ^ 62 -> value (word_of z) = z.
Proof.
  intros; rewrite value_is; symmetry; apply Sint63.is_int.
  change (- 2 ^ 62 <= z <= 2 ^ 62 - 1); lia.
Qed.

Lemma value_add a b : - 2 ^ 62 <= value a + value b < 2 ^ 62 -> value (a + b)%w = value a + value b.
Proof. rewrite Sint63.add_of_Z, <- value_is; apply value_of. Qed.

Lemma value_sub a b : - 2 ^ 62 <= value a - value b < 2 ^ 62 -> value (a - b)%w = value a - value b.
Proof. rewrite Sint63.sub_of_Z, <- value_is; apply value_of. Qed.

Definition Below (bound : Z) (a : word) : Prop := - bound <= value a <= bound.

Lemma value_mul A B a b :
  Below A a -> Below B b -> A * B <= 2 ^ 60 -> value (a * b)%w = value a * value b /\ Below (A * B) (a * b)%w.
Proof.
  unfold Below; intros; assert (- (A * B) <= value a * value b <= A * B) by nia.
  rewrite Sint63.mul_of_Z, <- value_is, value_of; lia.
Qed.

Lemma value_products A B a x b y : Below A a -> Below B x -> Below A b -> Below B y -> A * B <= 2 ^ 60 ->
  value (a * x + b * y)%w = value a * value x + value b * value y /\
  value (a * x - b * y)%w = value a * value x - value b * value y /\
  Below (2 * (A * B)) (a * x + b * y)%w.
Proof.
  intros Ha Hx Hb Hy H; destruct (value_mul _ _ _ _ Ha Hx H) as [<- P], (value_mul _ _ _ _ Hb Hy H) as [<- Q].
  unfold Below in *; rewrite value_add, value_sub; lia.
Qed.

Definition larger (a b : word) : word := if (a <? b)%w then b else a.

Lemma value_larger a b : value (larger a b) = Z.max (value a) (value b).
Proof. unfold larger; destruct (iff_reflect _ _ (iff_sym (word_lt a b))); lia. Qed.

(** * Sets of bits *)

Definition subset (a b : word) : bool := (a &&& b =? a)%w.
Definition Subset (a b : word) : Prop := forall i, 0 <= i -> has a i = true -> has b i = true.

Lemma has_and a b i : has (a &&& b)%w i = has a i && has b i.
Proof. now rewrite has_is, Uint63.land_spec', Z.land_spec. Qed.

Lemma has_or a b i : has (a ||| b)%w i = has a i || has b i.
Proof. now rewrite has_is, Uint63.lor_spec', Z.lor_spec. Qed.

Lemma has_xor a b i : has (a ^^^ b)%w i = xorb (has a i) (has b i).
Proof. now rewrite has_is, Uint63.lxor_spec', Z.lxor_spec. Qed.

Lemma has_zero i : has 0%w i = false.
Proof. rewrite has_is; apply Z.bits_0. Qed.

Lemma has_shifted a s i : 0 <= i -> has (a >> s)%w i = has a (i + Uint63.to_Z s).
Proof. intros; rewrite has_is; rewrite Uint63.lsr_spec; apply Z.div_pow2_bits; auto; apply Uint63.to_Z_bounded. Qed.

Lemma same_bits a b : (forall i, 0 <= i -> has a i = has b i) -> a = b.
Proof. rewrite has_is; intros H; apply Uint63.to_Z_inj, Z.bits_inj', H. Qed.

Lemma subsetP a b : reflect (Subset a b) (subset a b).
Proof.
  apply iff_reflect; unfold subset; rewrite Uint63.eqb_spec; split.
  - intros H; apply same_bits; intros i I; rewrite has_and; specialize (H i I); destruct (has a i); simpl; auto.
  - intros <- i _; rewrite has_and, andb_true_iff; tauto.
Qed.

(** Proves an inclusion from others, one bit at a time. *)
Ltac bitwise :=
  let i := fresh "i" in let I := fresh in
  intros i I;
  repeat match goal with H : Subset _ _ |- _ => generalize (H i I); clear H end;
  repeat first [rewrite has_and | rewrite has_or | rewrite has_xor | rewrite has_zero];
  repeat match goal with |- context [has ?a i] => destruct (has a i) end; simpl; auto.

Lemma subset_antisym a b : Subset a b -> Subset b a -> a = b.
Proof. intros A B; apply same_bits; intros i I; apply eq_true_iff_eq; split; auto. Qed.

Lemma subset_of_zero a : Subset a 0%w -> a = 0%w.
Proof. intros; apply subset_antisym; auto; now bitwise. Qed.

(** The program replaces this by a table of the values of [f] from 0 to [size] - 1. *)
Definition remember (size : word) (f : word -> word) : word -> word := f.
