(** A lemma holds if its steps settle every case in a way that its conclusion allows. *)
From Packing Require Export case active_areas cut_off dominance land split stress.
Open Scope Z_scope.

Definition claims_to_close (s : step) : bool :=
  match s with
  | ActiveAreas _ closes | Dominance _ _ closes | Stress _ _ _ closes => closes
  | CutOff _ | Land _ _ _ | Remain => true
  | Split _ _ _ | SplitBox _ _ _ => false
  end.

Definition is_well_stated (k : claim) (l : lemma) : bool :=
  negb (is_nil (tiles l)) && (length (tiles l) <=? points k)%nat && all_different (tiles l) &&
  match concludes l with
  | Empty => true
  | Regions stated => (length stated =? length (tiles l))%nat
  | Lands => confined l
  end.

Section Steps.
  Context {S : Type} (hint : hints S) (k : claim) (earlier : library) (number : Z) (l : lemma).

  Definition apply_step (c : case) (s : step) : option outcome :=
    match s with
    | ActiveAreas rounds _ => active_areas hint k (tiles l) c rounds
    | CutOff e => cut_off k (tiles l) c e
    | Split i normal offset => split_region hint c i normal offset
    | SplitBox i a cut => split_box k c i a cut
    | Dominance cited phi _ => inherit hint k earlier (tiles l) c cited phi
    | Stress pairs weights rounds _ => stress k (tiles l) c pairs weights rounds
    | Land class symmetry labels => land_in_class k (tiles l) c class symmetry labels
    | Remain => remain c (concludes l)
    end.

  (** The cases that a step leaves open, and the bound with which it lands, or else 0. *)
  Definition take_step (c : case) (s : step) : option (list case * Z) :=
    let? o := apply_step c s in
    match o, claims_to_close s, concludes l with
    | StillOpen c, false, _ => Some ([c], 0)
    | Parts first second, false, _ => Some ([first; second], 0)
    | (Emptied | Remains), true, _ => Some ([], 0)
    | Landed bound, true, Lands => Some ([], bound)
    | _, _, _ => None
    end.

  Fixpoint take_steps (index : Z) (todo : list step) (open : list case) (bound : Z) : Z + fault :=
    match todo, open with
    | [], [] => inl bound
    | [], _ :: _ => inr (InLemma number)
    | _ :: _, [] => inr (InStep number index)
    | s :: todo, c :: open =>
      match take_step c s with
      | Some (parts, landed) => take_steps (index + 1) todo (parts ++ open) (Z.max bound landed)
      | None => inr (InStep number index)
      end
    end.

  (** Returns the largest of [bound] and those with which a case lands. *)
  Definition verify_lemma (bound : Z) : Z + fault :=
    match (require is_well_stated k l in first_case hint k (confined l) (tiles l)) with
    | Some c => take_steps 0 (steps l) [c] bound
    | None => inr (InLemma number)
    end.

  Lemma bound_grows todo : forall index open bound bound',
    take_steps index todo open bound = inl bound' -> bound <= bound'.
  Proof.
    induction todo as [|s todo IH]; intros index [|c open] bound bound' H; try easy; cbn [take_steps] in H.
    - injection H; lia.
    - succeed H; apply IH in H; lia.
  Qed.

  Section OneConfiguration.
    Variables (T : Z) (f : tile -> point).
    Hypotheses (valid : Valid k) (cited : AllHold k T earlier).
    Hypotheses (good : Good k false (tiles l) f) (few : (length (tiles l) <= points k)%nat).

    Lemma apply_step_sound c s o :
      InCase k (tiles l) f c -> apply_step c s = Some o -> Follows k (tiles l) f T (concludes l) o.
    Proof.
      destruct s; cbn [apply_step]; [apply active_areas_sound | apply cut_off_sound | apply split_region_sound
        | apply split_box_sound | apply inherit_sound | apply stress_sound | apply land_in_class_sound
        | apply remain_sound]; assumption.
    Qed.

    Lemma take_step_sound c s parts landed : InCase k (tiles l) f c -> take_step c s = Some (parts, landed) ->
      landed <= T -> Exists (InCase k (tiles l) f) parts \/ Concludes k T (tiles l) f (concludes l).
    Proof.
      intros C H; unfold take_step in H; destruct (apply_step c s) as [o|] eqn:A; [|easy].
      apply (apply_step_sound _ _ _ C) in A; succeed H; injection H as <- <-; cbn [Follows] in A; auto;
        [destruct A; auto | easy | intros; right; now apply A].
    Qed.

    Lemma take_steps_sound todo : forall index open bound bound', take_steps index todo open bound = inl bound' ->
      bound' <= T -> Exists (InCase k (tiles l) f) open -> Concludes k T (tiles l) f (concludes l).
    Proof.
      induction todo as [|s todo IH]; intros index [|c open] bound bound' H B E; try easy; cbn [take_steps] in H.
      destruct (take_step c s) as [[parts landed]|] eqn:St; [|easy]; pose proof (bound_grows _ _ _ _ _ H).
      specialize (IH _ _ _ _ H B); rewrite Exists_app in IH; apply Exists_cons in E as [C|]; auto.
      destruct (take_step_sound _ _ _ _ C St); auto; lia.
    Qed.
  End OneConfiguration.

  Theorem verify_lemma_sound bound bound' : Valid k -> verify_lemma bound = inl bound' ->
    bound <= bound' /\ forall T, bound' <= T -> AllHold k T earlier -> Holds k T l.
  Proof.
    unfold verify_lemma; intros V H; destruct (is_well_stated k l) eqn:W; [unfold is_well_stated in W | easy].
    succeed H; read_tests; split; [eauto using bound_grows|].
    intros T B All; split; [auto using all_different_sound|]; split; [intros E; now rewrite E in *|].
    intros f G; eapply take_steps_sound; eauto using in_first_case, good_anywhere.
  Qed.
End Steps.
