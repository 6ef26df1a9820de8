(** The whole argument: the header, the exact rule, the lemmas and the cover. *)
From Packing Require Export bounds.
From Packing Require Import rule.
From Packing Require Export exact_statement data.

Record certificate := { head : header; stated_exact : option exact_data; lemmas : list lemma }.

(** What the exact rule says rests on the lemmas and the cover. It comes first because it is cheap. *)
Definition check_opening (c : certificate) : claim * option solution + fault :=
  match verify_header (head c), stated_exact c with
  | None, _ => inr InHeader
  | Some k, None => inl (k, None)
  | Some k, Some data =>
    match exact_rule k (points k) (stated_lower k) (classes k) data with
    | Some s => inl (k, Some s)
    | None => inr InExactRule
    end
  end.

Definition check_with_cover_of {S} (hint : hints S) (mine : share) (c : certificate) : verdict + fault :=
  match check_opening c with
  | inr failure => inr failure
  | inl (k, solved) =>
    match check_claim hint k mine (lemmas c), solved with
    | inr failure, _ => inr failure
    | inl r, None => inl (Plain r)
    | inl (Enclosure e), Some s => inl (Solved e s)
    | inl (Capacity _), Some _ => inr InExactRule
    end
  end.

Definition check {S} (hint : hints S) : certificate -> verdict + fault := check_with_cover_of hint everything.

(** All but the cover. The program runs this on the part of a damaged file that comes before the damage. *)
Definition check_part {S} (hint : hints S) (c : certificate) : progress + fault :=
  match check_opening c with inl (k, _) => check_lemmas hint k (lemmas c) | inr failure => inr failure end.

Lemma check_opening_sound c k solved : check_opening c = inl (k, solved) ->
  Valid k /\ forall s, solved = Some s ->
    exists data, exact_rule k (points k) (stated_lower k) (classes k) data = Some s.
Proof.
  unfold check_opening; intros H; succeed H; injection H as <- <-; (split; [eauto using verify_header_sound|]); [|easy].
  intros ? [= <-]; eauto.
Qed.

Theorem check_is_sound : forall (sketch : Type) (hint : hints sketch), sound (check hint).
Proof.
  intros sketch hint c v; unfold check, check_with_cover_of;
  destruct (check_opening c) as [[k solved]|] eqn:Opening; [|easy].
  apply check_opening_sound in Opening as [valid Exact].
  destruct (check_claim _ _ _ _) as [r|] eqn:Claim;
    [apply check_claim_sound in Claim as (Holds & U & Result); auto | easy].
  destruct r as [e|sheet], solved as [s|]; intros [= <-]; try exact Holds.
  destruct (Exact s eq_refl) as [data Rule]; split; [exact Holds|].
  assert (e = enclosure_of k U) as -> by (unfold result_of in Result; destruct (asserts k); congruence).
  apply (exact_rule_sound _ _ _ _ _ _ _ Rule); auto using framed.
Qed.
