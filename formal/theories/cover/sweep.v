(** The end of the join: up to 63 halves of one side at once, against any number of the other side. *)
From Packing Require Export holders batches.
Open Scope word_scope.

(** Each placement as its tiles on the swept side and the members that it spares, unless it spares them all. *)
Fixpoint against (spared : word -> word) (all : word) (sweeps_left : bool) (placed : pairs) : pairs :=
  match placed with
  | Done => Done
  | Pair a b rest =>
    let flags := spared (if sweeps_left then b else a) in
    if flags =? all then against spared all sweeps_left rest
    else Pair (if sweeps_left then a else b) flags (against spared all sweeps_left rest)
  end.

(** Those of the [open] members that all the placements in [x] spare. *)
Fixpoint left_open (x open : word) (placed : pairs) : word :=
  match placed with
  | Done => open
  | Pair tiles flags rest =>
    if subset tiles x then if open &&& flags =? 0 then 0 else left_open x (open &&& flags) rest
    else left_open x open rest
  end.

(** The placements that may yet settle an open member. One test for both reasons is faster than two. *)
Fixpoint sift (any open : word) (placed : pairs) : pairs :=
  match placed with
  | Done => Done
  | Pair tiles flags rest =>
    if as_bit (subset tiles any) <=? as_bit (subset open flags) then sift any open rest
    else Pair tiles flags (sift any open rest)
  end.

Section Sweep.
  Context {S A : Type} (hint : hints S) (visit : word -> A -> option A).

  Fixpoint visit_open (x open : word) (members : pairs) (a : A) : option A :=
    match members with
    | Done => Some a
    | Pair flag y rest =>
      if subset flag open then let? a := visit (x ||| y) a in visit_open x open rest a else visit_open x open rest a
    end.

  Definition sweep_one (members : pairs) (open : word) (placed : pairs) (x : word) (a : A) : option A :=
    let open := left_open x open placed in if open =? 0 then Some a else visit_open x open members a.

  Fixpoint sweep (fuel : nat) (members : pairs) (open : word) (placed : pairs) (s : stock) (a : A) : option A :=
    match fuel, divide_sweep hint placed s with
    | Datatypes.S fuel, Some t =>
      let part s a :=
        let open := left_open (in_all s) open placed in
        if open =? 0 then Some a else sweep fuel members open (sift (in_any s) open placed) s a in
      let (having, lacking) := divide t s in let? a := part having a in part lacking a
    | _, _ => each (sweep_one members open placed) (halves s) a
    end.

  Definition sweep_against (sweeps_left : bool) (placed : pairs) (swept others : stock) (a : A) : option A :=
    let? members := flagged 1 (halves others) in
    let all := everyone members in
    sweep 63 members all (against (spared_table 7 members) all sweeps_left placed) swept a.
End Sweep.

(** The union of the two halves contains no placement. *)
Definition Misses (l r : word) : pairs -> Prop := Every (fun a b => Subset a l -> ~ Subset b r).

Section OneUnion.
  Variables (x y flag : word).

  Definition Spare : pairs -> Prop := Every (fun tiles flags => Subset tiles x -> Subset flag flags).
  Definition IsOpen (open : word) : Prop := flag <> 0 /\ Subset flag open.

  Lemma still_open open : IsOpen open -> (open =? 0) = false.
  Proof. intros []; apply Uint63.eqb_false_spec; intros ->; auto using subset_of_zero. Qed.

  Lemma open_and open flags : IsOpen open -> Subset flag flags -> IsOpen (open &&& flags).
  Proof. intros [] ?; split; auto; bitwise. Qed.

  Lemma left_open_sound part placed : Subset part x -> Spare placed ->
    forall open, IsOpen open -> IsOpen (left_open part open placed).
  Proof.
    intros Part; induction placed as [|tiles flags rest IH]; auto; intros [F ?] open O; cbn [left_open].
    destruct (subsetP tiles part); auto; assert (Subset flag flags) by (apply F; bitwise).
    rewrite still_open; auto using open_and.
  Qed.

  Lemma sift_sound any open placed : Spare placed -> Spare (sift any open placed).
  Proof. unfold Spare; induction placed; cbn [sift Every]; [|destruct (_ <=? _)]; cbn [Every]; tauto. Qed.

  Lemma against_sound table all (sweeps_left : bool) placed :
    (forall tiles, ~ Subset tiles y -> Subset flag (table tiles)) ->
    (if sweeps_left then Misses x y placed else Misses y x placed) -> Spare (against table all sweeps_left placed).
  Proof.
    intros T; induction placed as [|a b rest IH]; intros M; cbn [against]; [easy|].
    assert (Spare (against table all sweeps_left rest)) by (apply IH; destruct sweeps_left; apply M).
    destruct (_ =? _); auto; split; auto; intros; apply T; destruct sweeps_left, M; tauto.
  Qed.

  Context {S A : Type} (hint : hints S) (P : A -> Prop) (sought : word -> Prop) (visit : word -> A -> option A).
  Hypothesis seeks : Seeks P sought visit.

  Lemma visit_open_marks z open members :
    Marks P (z = x /\ IsOpen open /\ Member flag y members /\ sought (x ||| y)) (visit_open visit z open members).
  Proof.
    induction members as [|own w rest IH]; cbn [visit_open Member]; [now apply marks_nothing|].
    destruct (subsetP own open); [apply (marks_in_turn _ _ _ _ _ _ (seeks _) IH) | apply (marks_if _ _ _ _ IH)];
      unfold IsOpen; intuition (subst; tauto).
  Qed.

  Lemma sweep_marks members fuel : forall open placed s,
    Marks P (Stocks s x /\ IsOpen open /\ Spare placed /\ Member flag y members /\ sought (x ||| y))
          (sweep hint visit fuel members open placed s).
  Proof.
    set (Rest := Member _ _ _ /\ _).
    assert (Plain : forall open placed s, Marks P (Stocks s x /\ IsOpen open /\ Spare placed /\ Rest)
                                                (each (sweep_one visit members open placed) (halves s))).
    { intros; eapply marks_if; [apply (each_marks P x (IsOpen open /\ Spare placed /\ Rest)) | unfold Stocks; tauto].
      intros z; pose proof (fun S => left_open_sound x placed (fun _ _ H => H) S open) as O; unfold sweep_one; cbv zeta.
      destruct (left_open z open placed =? 0) eqn:Z; [apply marks_nothing | eapply marks_if; [apply visit_open_marks|]];
        intros (-> & ? & ? & ?); [rewrite still_open in Z|]; auto; easy. }
    induction fuel as [|fuel IH]; intros open placed s; cbn [sweep]; [apply Plain|].
    destruct (divide_sweep _ _ _) as [t|]; [|apply Plain].
    assert (Part : forall s, Marks P (Stocks s x /\ IsOpen open /\ Spare placed /\ Rest)
      (fun a => let open := left_open (in_all s) open placed in
                if open =? 0 then Some a else sweep hint visit fuel members open (sift (in_any s) open placed) s a)).
    { intros part; pose proof (fun A P => left_open_sound (in_all part) placed A P open); cbv zeta.
      set (open' := left_open _ _ _) in *; pose proof (still_open open').
      pose proof (sift_sound (in_any part) open' placed).
      destruct (open' =? 0); [apply marks_nothing | apply (marks_if _ _ _ _ (IH _ _ _))];
        unfold Stocks; intuition easy. }
    pose proof (divide_sound t s x) as D; destruct (divide t s) as [having lacking]; cbn [fst snd] in D.
    apply (marks_in_turn _ _ _ _ _ _ (Part having) (Part lacking)); tauto.
  Qed.
End OneUnion.

Theorem sweep_against_marks {S A} (hint : hints S) (P : A -> Prop) sought visit (sweeps_left : bool)
    placed swept others x y :
  Seeks P sought visit ->
  Marks P (Stocks swept x /\ Stocks others y /\
           (if sweeps_left then Misses x y placed else Misses y x placed) /\ sought (x ||| y))
        (sweep_against hint visit sweeps_left placed swept others).
Proof.
  unfold sweep_against; intros V a b E H; destruct (flagged _ _) as [members|] eqn:F; [|easy].
  destruct H as [|(? & [Y _] & ? & ?)]; [apply (sweep_marks x y 0 hint P _ _ V _ _ _ _ _ _ _ E); auto|].
  destruct (flagged_sound _ _ Y _ _ F) as (flag & ? & Mem & ?).
  apply (sweep_marks x y flag hint P _ _ V _ _ _ _ _ _ _ E); right; unfold IsOpen; intuition idtac.
  apply (against_sound x y); [intros ?; now apply spared_table_sound | assumption].
Qed.
