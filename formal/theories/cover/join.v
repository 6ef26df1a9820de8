(** The join: it visits each union of a left half and a right half that contains no placement.

    It also makes halves from quarters, which then stand for the left and the right. *)
From Packing Require Export sweep strike.
Open Scope word_scope.

Record sorted := { crossing : pairs; within_left : list word; within_right : list word }.

Fixpoint reverse_onto (ps onto : pairs) : pairs :=
  match ps with Done => onto | Pair a b rest => reverse_onto rest (Pair a b onto) end.

Fixpoint sort_onto (any_l all_l any_r all_r : word) (placed both : pairs) (ls rs : list word) : sorted :=
  match placed with
  | Done => {| crossing := reverse_onto both Done; within_left := rev_append ls []; within_right := rev_append rs [] |}
  | Pair a b rest =>
    if negb ((a &&& any_l ^^^ a) ||| (b &&& any_r ^^^ b) =? 0) then sort_onto any_l all_l any_r all_r rest both ls rs
    else if subset b all_r then sort_onto any_l all_l any_r all_r rest both (a :: ls) rs
    else if subset a all_l then sort_onto any_l all_l any_r all_r rest both ls (b :: rs)
    else sort_onto any_l all_l any_r all_r rest (Pair a b both) ls rs
  end.

(** Drops the placements with a tile that no half has. One whose right tiles are in all right halves is within the
    left side, and the other way round. *)
Definition sort_out (any_l all_l any_r all_r : word) (placed : pairs) : sorted :=
  sort_onto any_l all_l any_r all_r placed Done [] [].

(** The placements that still cross and the halves that the others leave, unless no union is left. *)
Definition narrow {S} (hint : hints S) (placed : pairs) (ls rs : stock) : option (pairs * stock * stock) :=
  require negb (is_empty ls || is_empty rs) in
  let s := sort_out (in_any ls) (in_all ls) (in_any rs) (in_all rs) placed in
  let ls := strike hint (within_left s) ls in require negb (is_empty ls) in
  let rs := strike hint (within_right s) rs in require negb (is_empty rs) in
  Some (crossing s, ls, rs).

Section Join.
  Context {S A : Type} (hint : hints S) (visit : word -> A -> option A).

  Fixpoint join_within (fuel : nat) (placed : pairs) (ls rs : stock) (a : A) : option A :=
    match fuel, narrow hint placed ls rs with
    | O, _ => None
    | _, None => Some a
    | Datatypes.S fuel, Some (placed, ls, rs) =>
      match next_move hint placed ls rs with
      | DivideLeft t =>
        let (having, lacking) := divide t ls in
        let? a := join_within fuel placed having rs a in join_within fuel placed lacking rs a
      | DivideRight t =>
        let (having, lacking) := divide t rs in
        let? a := join_within fuel placed ls having a in join_within fuel placed ls lacking a
      | SweepLeft => sweep_against hint visit true placed ls rs a
      | SweepRight => sweep_against hint visit false placed rs ls a
      end
    end.

  (** Each division is by another of at most 124 tiles, so this fuel is enough. *)
  Definition join : pairs -> stock -> stock -> A -> option A := join_within 125.
End Join.

Definition all_unions_settled {S} (hint : hints S) (placed : pairs) (ls rs : stock) : bool :=
  runs_through (join hint refuse placed ls rs).

Lemma reverse_every P ps : forall onto, Every P ps -> Every P onto -> Every P (reverse_onto ps onto).
Proof. induction ps; simpl; auto; intros onto [] ?; apply IHps; simpl; auto. Qed.

Lemma sort_out_sound l r any_l all_l any_r all_r placed : Subset all_l l -> Subset all_r r -> Misses l r placed ->
  let s := sort_out any_l all_l any_r all_r placed in
  Misses l r (crossing s) /\ Avoids l (within_left s) /\ Avoids r (within_right s).
Proof.
  intros L R; enough (G : forall both ls rs, Misses l r both /\ Avoids l ls /\ Avoids r rs -> Misses l r placed ->
    let s := sort_onto any_l all_l any_r all_r placed both ls rs in
    Misses l r (crossing s) /\ Avoids l (within_left s) /\ Avoids r (within_right s)) by (apply G; repeat constructor).
  induction placed as [|a b rest IH]; intros both ls rs (? & ? & ?); cbn [sort_onto].
  - intros; cbn [crossing within_left within_right]; rewrite <- !rev_alt.
    repeat split; [now apply reverse_every | now apply Forall_rev ..].
  - intros [M ?]; destruct (negb _); [now apply IH|].
    destruct (subsetP b all_r); [|destruct (subsetP a all_l)]; apply IH; repeat split; auto; constructor; auto.
    + intros A; apply (M A); bitwise.
    + apply M; bitwise.
Qed.

Definition Open (l r : word) (placed : pairs) (ls rs : stock) : Prop := Misses l r placed /\ Stocks ls l /\ Stocks rs r.

Lemma narrow_sound {S} (hint : hints S) l r placed ls rs : Open l r placed ls rs ->
  match narrow hint placed ls rs with Some (placed, ls, rs) => Open l r placed ls rs | None => False end.
Proof.
  intros (M & L & R); unfold narrow; cbv zeta.
  destruct (sort_out_sound l r (in_any ls) _ (in_any rs) _ placed (proj2 L) (proj2 R) M) as (? & Wl & Wr).
  pose proof (strike_keeps hint _ _ _ Wl L) as L'; pose proof (strike_keeps hint _ _ _ Wr R) as R'.
  now rewrite (not_empty _ _ L), (not_empty _ _ R), (not_empty _ _ L'), (not_empty _ _ R').
Qed.

Theorem join_marks {S A} (hint : hints S) (P : A -> Prop) sought visit l r placed ls rs : Seeks P sought visit ->
  Marks P (Open l r placed ls rs /\ sought (l ||| r)) (join hint visit placed ls rs).
Proof.
  intros V; unfold join; generalize 125%nat; intros fuel; revert placed ls rs.
  induction fuel as [|fuel IH]; intros placed ls rs; [easy|]; cbn [join_within].
  pose proof (narrow_sound hint l r placed ls rs) as N.
  destruct (narrow _ _ _ _) as [[[placed' ls'] rs']|]; [|apply marks_nothing; tauto].
  apply (marks_if _ _ (Open l r placed' ls' rs' /\ sought (l ||| r))); [clear N | tauto].
  destruct (next_move _ _ _ _) as [t|t| |].
  - pose proof (divide_sound t ls' l) as D; destruct (divide t ls'); cbn [fst snd] in D.
    eapply marks_in_turn; [apply IH .. | unfold Open; tauto].
  - pose proof (divide_sound t rs' r) as D; destruct (divide t rs'); cbn [fst snd] in D.
    eapply marks_in_turn; [apply IH .. | unfold Open; tauto].
  - eapply marks_if; [apply (sweep_against_marks hint P _ _ true _ _ _ l r V) | unfold Open; tauto].
  - replace (l ||| r) with (r ||| l) by (apply subset_antisym; bitwise).
    eapply marks_if; [apply (sweep_against_marks hint P _ _ false _ _ _ r l V) | unfold Open; tauto].
Qed.

Corollary open_union_is_found {S} (hint : hints S) l r placed ls rs :
  Open l r placed ls rs -> all_unions_settled hint placed ls rs = false.
Proof. intros; now apply (search_stops _ _ (join_marks hint _ _ _ l r _ _ _ refuse_seeks)). Qed.
