(** Lists of halves. A half is the part of a pattern on one side of the grid, as a set of bits.

    Every proof about the cover follows one union of two halves that contains no placement, and shows that it is
    never dropped. So a filter on placements needs no proof, and one on halves does. *)
From Packing Require Export hints.
Open Scope word_scope.

Fixpoint survey (whole rest : list word) (count any all : word) : stock :=
  match rest with
  | [] => {| halves := whole; how_many := count; in_any := any; in_all := all |}
  | x :: rest => survey whole rest (count + 1) (any ||| x) (all &&& x)
  end.

Definition stock_of (xs : list word) : stock := survey xs xs 0 0 (-1).
Definition is_empty (s : stock) : bool := is_nil (halves s).

Fixpoint keep (test : word -> bool) (xs kept : list word) : list word :=
  match xs with [] => kept | x :: rest => keep test rest (if test x then x :: kept else kept) end.

Definition those (test : word -> bool) (s : stock) : stock := stock_of (keep test (halves s) []).

Fixpoint divide_onto (t : word) (xs having lacking : list word) : stock * stock :=
  match xs with
  | [] => (stock_of having, stock_of lacking)
  | x :: rest => if subset t x then divide_onto t rest (x :: having) lacking
                 else divide_onto t rest having (x :: lacking)
  end.

Definition divide (t : word) (s : stock) : stock * stock := divide_onto t (halves s) [] [].

(** Arithmetic on these is faster than a branch that cannot be foreseen. *)
Definition as_bit (b : bool) : word := if b then 1 else 0.

Fixpoint Every (P : word -> word -> Prop) (ps : pairs) : Prop :=
  match ps with Done => True | Pair a b rest => P a b /\ Every P rest end.

Definition Stocks (s : stock) (x : word) : Prop := In x (halves s) /\ Subset (in_all s) x.

Lemma stock_of_sound x xs : In x xs -> Stocks (stock_of xs) x.
Proof.
  intros I; enough (G : forall rest count any all, In x rest \/ Subset all x -> Stocks (survey xs rest count any all) x)
    by (apply G; auto).
  induction rest as [|y rest IH]; cbn [survey In]; [now intros ? ? ? []|].
  intros count any all [[->|]|]; apply IH; auto; right; bitwise.
Qed.

Lemma not_empty s x : Stocks s x -> is_empty s = false.
Proof. intros [I _]; exact (not_nil _ _ I). Qed.

Lemma keep_sound test x xs : test x = true -> forall kept, In x xs \/ In x kept -> In x (keep test xs kept).
Proof.
  intros T; induction xs as [|y rest IH]; simpl; [tauto|]; intros kept [[->|]|]; apply IH; auto.
  - rewrite T; simpl; auto.
  - destruct (test y); simpl; auto.
Qed.

Lemma those_sound test s x : Stocks s x -> test x = true -> Stocks (those test s) x.
Proof. intros [] ?; apply stock_of_sound, keep_sound; auto. Qed.

Lemma divide_sound t s x : Stocks s x -> Stocks (fst (divide t s)) x \/ Stocks (snd (divide t s)) x.
Proof.
  intros [I _]; enough (G : forall xs having lacking, In x xs \/ In x having \/ In x lacking ->
    Stocks (fst (divide_onto t xs having lacking)) x \/ Stocks (snd (divide_onto t xs having lacking)) x)
    by (apply G; auto).
  induction xs as [|y rest IH]; cbn [divide_onto In fst snd]; [intuition auto using stock_of_sound|].
  intros having lacking H; destruct (subset t y); apply IH; cbn [In]; tauto.
Qed.
