(** Striking out the halves that contain a placement: the join with only one list. *)
From Packing Require Export divide.
Open Scope word_scope.

Fixpoint contains_any (placed : list word) (x : word) : bool :=
  match placed with [] => false | p :: rest => subset p x || contains_any rest x end.

Fixpoint fitting (any : word) (placed : list word) : list word :=
  match placed with [] => [] | p :: rest => if subset p any then p :: fitting any rest else fitting any rest end.

(** Adds to [kept] the halves that contain none of [placed]. *)
Fixpoint strike_onto {S} (hint : hints S) (fuel : nat) (placed : list word) (s : stock) (kept : list word)
    : list word :=
  match fuel, divide_strike hint placed s with
  | Datatypes.S fuel, Some t =>
    let (having, lacking) := divide t s in
    let kept := strike_onto hint fuel (fitting (in_any lacking) placed) lacking kept in
    if contains_any placed (in_all having) then kept else strike_onto hint fuel placed having kept
  | _, _ => keep (fun x => negb (contains_any placed x)) (halves s) kept
  end.

Definition strike {S} (hint : hints S) (placed : list word) (s : stock) : stock :=
  if is_nil placed then s else stock_of (strike_onto hint 63 placed s []).

Definition Avoids (x : word) : list word -> Prop := Forall (fun p => ~ Subset p x).

Lemma avoids_part x part placed : Avoids x placed -> Subset part x -> contains_any placed part = false.
Proof.
  induction 1 as [|p ? N]; intros; cbn [contains_any]; auto.
  destruct (subsetP p part); auto; destruct N; bitwise.
Qed.

Lemma avoids_fitting x any placed : Avoids x placed -> Avoids x (fitting any placed).
Proof. unfold Avoids; induction 1; cbn [fitting]; [|destruct (subset _ _)]; auto. Qed.

Lemma strike_onto_keeps {S} (hint : hints S) x fuel : forall placed s kept,
  Avoids x placed -> In x kept \/ Stocks s x -> In x (strike_onto hint fuel placed s kept).
Proof.
  assert (Plain : forall placed s kept, Avoids x placed -> In x kept \/ Stocks s x ->
    In x (keep (fun x => negb (contains_any placed x)) (halves s) kept)).
  { unfold Stocks; intros; apply keep_sound; [|tauto]; rewrite (avoids_part x); auto; bitwise. }
  induction fuel as [|fuel IH]; intros placed s kept A H; cbn [strike_onto]; auto.
  destruct (divide_strike _ _ _) as [t|]; auto.
  pose proof (divide_sound t s x) as D; destruct (divide t s) as [having lacking]; cbn [fst snd] in D.
  pose proof (avoids_fitting x (in_any lacking) _ A).
  destruct H as [|[Having|]%D]; [destruct (contains_any _ _); auto 6 | | destruct (contains_any _ _); auto 6].
  rewrite (avoids_part x); auto; apply Having.
Qed.

Theorem strike_keeps {S} (hint : hints S) x placed s : Avoids x placed -> Stocks s x -> Stocks (strike hint placed s) x.
Proof. unfold strike; destruct (is_nil placed); auto using stock_of_sound, strike_onto_keeps. Qed.
