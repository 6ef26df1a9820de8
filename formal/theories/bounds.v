(** The argument for the bounds, once the header holds: each lemma in order, the cover, and the theorem
    of statement.v. *)
From Packing Require Export conclusion lemma placements.
Open Scope Z_scope.

(** What the lemmas so far have given. The placements are kept with their numbers of tiles. *)
Record progress := { next : Z; proved : library; bound : Z; placed : list (nat * list placement) }.

Section Check.
  Context {S : Type} (hint : hints S) (k : claim).

  Fixpoint verify_lemmas (todo : list lemma) (p : progress) : progress + fault :=
    match todo with
    | [] => inl p
    | l :: todo =>
      match verify_lemma hint k (proved p) (next p) l (bound p) with
      | inr failure => inr failure
      | inl T =>
        match place_all (plan_of_cover hint) k (next p) 0 l (placements l ++ within_sides hint l) [] with
        | inr failure => inr failure
        | inl images => verify_lemmas todo {| next := next p + 1; proved := shelve (next p) l (proved p); bound := T;
                                              placed := (length (tiles l), images) :: placed p |}
        end
      end
    end.

  Definition check_lemmas (all : list lemma) : progress + fault :=
    verify_lemmas all {| next := 0; proved := no_lemmas; bound := 0; placed := [] |}.

  (** All that follows the header. *)
  Definition check_claim (mine : share) (all : list lemma) : result + fault :=
    match check_lemmas all with
    | inr failure => inr failure
    | inl p =>
      match (let? U := upper_bound hint k (bound p) in require all_settled hint mine k (placed p) in Some U) with
      | Some U => inl (result_of k U)
      | None => inr InCover
      end
    end.

  Hypothesis valid : Valid k.

  Definition Established (p : progress) : Prop := forall T, bound p <= T ->
    AllHold k T (proved p) /\ Forall (fun group => AllPlaced k T (plan_of_cover hint) (snd group)) (placed p).

  Lemma verify_lemmas_sound todo : forall p p', verify_lemmas todo p = inl p' -> Established p -> Established p'.
  Proof.
    induction todo as [|l todo IH]; intros p p' H E; cbn [verify_lemmas] in H; [now injection H as <-|].
    destruct (verify_lemma _ _ _ _ _ _) eqn:V; [apply verify_lemma_sound in V as [? L]; auto | easy].
    destruct (place_all _ _ _ _ _ _ _) eqn:P; [|easy]; apply (IH _ _ H); intros T B; cbn [bound proved placed] in *.
    destruct (E T) as [All ?]; [lia|]; specialize (L T B All); split; [now apply shelve_holds|].
    constructor; auto; now apply (place_all_sound k T valid _ _ _ _ L _ _ _ P).
  Qed.

  Theorem check_claim_sound all r :
    check_claim everything all = inl r -> is_true_result r /\ exists U, r = result_of k U.
  Proof.
    unfold check_claim, check_lemmas; intros H; destruct (verify_lemmas _ _) as [p|] eqn:L; [|easy].
    destruct (upper_bound _ _ _) as [U|] eqn:B; [|easy]; destruct (all_settled _ _ _ _) eqn:C;
      [injection H as <- | easy].
    destruct (verify_lemmas_sound _ _ _ L) with (T := bound p) as [_ P];
      [split; [apply no_lemmas_hold | constructor] | lia|].
    split; [|eauto]; exact (true_result hint k _ _ valid B (all_settled_sound k _ valid hint _ P C)).
  Qed.
End Check.
