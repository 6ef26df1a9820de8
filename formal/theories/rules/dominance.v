(** Dominance: a lemma applies to every pattern that contains the image of its own under phi. *)
From Coq Require Import FMapPositive.
From Packing Require Export case.
Open Scope Z_scope.

(** The earlier lemmas, by their number plus one. *)
Definition library : Type := PositiveMap.t lemma.
Definition no_lemmas : library := PositiveMap.empty _.
Definition shelve (number : Z) (l : lemma) (earlier : library) := PositiveMap.add (Z.to_pos (number + 1)) l earlier.
Definition look_up (number : Z) (earlier : library) := PositiveMap.find (Z.to_pos (number + 1)) earlier.

(** What is said within the walls is moved only by a symmetry of the container. *)
Definition admissible (k : claim) (walls : bool) (pattern : list tile) (phi : Z) : option isometry :=
  let o := oblique k in let g := stated_mesh k in
  let? m := decode o g (if walls then own_turns (kind k) else turns o) pattern phi in
  require negb walls || fixes g m (mesh_centre o g) in
  Some m.

(** The image of the pattern of a lemma, for the cover. *)
Definition place (k : claim) (l : lemma) (phi : Z) : option (list tile) :=
  require match concludes l with Regions _ => false | _ => true end in
  let? m := admissible k (confined l) (tiles l) phi in
  Some (map (map_tile m) (tiles l)).

Section Inherit.
  Context {S : Type} (hint : hints S) (g : mesh) (m : isometry).

  Fixpoint cut_to (lines : list (Z * Z * Z)) (r : region) : option region :=
    match lines with
    | [] => Some r
    | (v, h) :: rest =>
      let u := map_normal m v in let origin := image_of_origin g m in
      let? r := remove_beyond hint u (h + (fst u * fst origin + snd u * snd origin)) r in cut_to rest r
    end.

  Fixpoint cut_at (t : tile) (supports : list Z) (pattern : list tile) (rs : list region) : option (list region) :=
    match pattern, rs with
    | own :: pattern, r :: rs =>
      if same_tile own (map_tile m t) then let? r := cut_to (combine normals supports) r in Some (r :: rs)
      else let? rs := cut_at t supports pattern rs in Some (r :: rs)
    | _, _ => Some rs
    end.

  Fixpoint cut_all (stated : list (tile * list Z)) (pattern : list tile) (rs : list region) : option (list region) :=
    match stated with
    | [] => Some rs
    | (t, supports) :: rest => let? rs := cut_at t supports pattern rs in cut_all rest pattern rs
    end.
End Inherit.

Definition inherit {S} (hint : hints S) (k : claim) (earlier : library) pattern (c : case) (number phi : Z) :=
  let? l := look_up number earlier in
  require implb (confined l) (has_walls c) in
  let? m := admissible k (confined l) (tiles l) phi in
  require forallb (fun t => uses pattern (map_tile m t)) (tiles l) in
  Some match concludes l with
       | Empty => Emptied
       | Lands => Landed 0
       | Regions stated =>
         match cut_all hint (stated_mesh k) m (combine (tiles l) stated) pattern (regions c) with
         | Some rs => StillOpen (with_regions c rs)
         | None => Emptied
         end
       end.

Open Scope R_scope.

Definition Holds (k : claim) (T : Z) (l : lemma) : Prop :=
  NoDup (tiles l) /\ (concludes l = Lands -> confined l = true) /\
  forall f, Good k (confined l) (tiles l) f -> Concludes k T (tiles l) f (concludes l).

Definition AllHold (k : claim) (T : Z) (earlier : library) : Prop :=
  forall number l, look_up number earlier = Some l -> Holds k T l.

(** Every good configuration of at most n points within the walls that uses these tiles lands. *)
Definition Settles (k : claim) (T : Z) (image : list tile) : Prop :=
  forall pattern f, Good k true pattern f -> (length pattern <= points k)%nat -> incl image pattern ->
  Settled k T (placed_at k pattern f).

Lemma no_lemmas_hold k T : AllHold k T no_lemmas.
Proof. intros number l; unfold look_up, no_lemmas; now rewrite PositiveMap.gempty. Qed.

Lemma shelve_holds k T number l earlier : AllHold k T earlier -> Holds k T l -> AllHold k T (shelve number l earlier).
Proof.
  intros A H other l'; unfold look_up, shelve; rewrite PositiveMapAdditionalFacts.gsspec.
  destruct (PositiveMap.E.eq_dec _ _); [now intros [= <-] | apply A].
Qed.

Definition Admissible (k : claim) (walls : bool) (m : isometry) : Prop :=
  MapFits (oblique k) (stated_mesh k) m /\
  (walls = true -> In (inverse (turning m)) (own_turns (kind k)) /\
                   forall p, fine k (unmap (stated_mesh k) m p) = about k (inverse (turning m)) (fine k p)).

Lemma admissible_sound k walls pattern phi m :
  Valid k -> admissible k walls pattern phi = Some m -> Admissible k walls m.
Proof.
  unfold admissible; cbv zeta; intros V H; destruct (decode _ _ _ _ _) as [m'|] eqn:D; [|easy].
  destruct (_ || _) eqn:F; [injection H as -> | easy].
  apply decode_fits in D as []; [|destruct walls; intros t; [apply own_is_turn | auto]].
  split; auto; intros ->; auto using own_inverse, unmap_about.
Qed.

Section PullBack.
  Variables (k : claim) (m : isometry) (cited pattern : list tile) (f : tile -> point).
  Hypotheses (valid : Valid k) (distinct : NoDup cited) (contained : incl (map (map_tile m) cited) pattern).

  Definition pulled_back (t : tile) : point := unmap (stated_mesh k) m (f (map_tile m t)).

  Lemma pulled_back_good walls : Admissible k walls m -> Good k walls pattern f -> Good k walls cited pulled_back.
  Proof.
    intros [M Symmetry] G; split; auto; unfold pulled_back.
    - intros; apply unmap_in_tile; auto using grid_fits; apply G; auto using in_map.
    - intros t u ? ? N; unfold Apart; rewrite fine_squared, unmap_squared, <- fine_squared by assumption.
      apply G; auto using in_map; contradict N; eauto using map_tile_injective.
    - intros W t ?; unfold Confined; destruct (Symmetry W) as [? ->].
      apply about_within_walls; auto using framed; apply G; auto using in_map.
  Qed.

  Lemma pulled_back_settled T : Admissible k true m -> (length pattern <= points k)%nat ->
    Settled k T (placed_at k cited pulled_back) -> Settled k T (placed_at k pattern f).
  Proof.
    intros [M [Own E]] Few (N & Located & Close); auto; unfold placed_at in *; rewrite map_length in N.
    assert (P : Permutation (map (about k (inverse (turning m))) (map (fun t => fine k (f t)) pattern))
                            (map (fun t => fine k (pulled_back t)) cited)).
    { rewrite <- (@NoDup_Permutation_bis _ (map (map_tile m) cited) pattern); auto.
      - rewrite !map_map; apply Permutation_refl', map_ext; intros; symmetry; apply E.
      - apply NoDup_map_injective; eauto using map_tile_injective.
      - rewrite map_length; lia. }
    split; [apply Permutation_length in P; rewrite !map_length in *; lia|]; split; [eauto using located_turned|].
    intros A; apply Close; eapply all_pairs_permute; [intros p q; now rewrite squared_sym | exact P |].
    revert A; apply all_pairs_map; intros p q; now rewrite about_squared.
  Qed.
End PullBack.

Lemma cited_applies k T l phi m walls pattern f : Valid k -> Holds k T l ->
  admissible k (confined l) (tiles l) phi = Some m -> implb (confined l) walls = true ->
  Good k walls pattern f -> (length pattern <= points k)%nat -> incl (map (map_tile m) (tiles l)) pattern ->
  match concludes l with
  | Lands => Settled k T (placed_at k pattern f)
  | what => Concludes k T (tiles l) (pulled_back k m f) what
  end.
Proof.
  intros V (D & Tied & H) A%admissible_sound W G Few I; auto.
  assert (G' : Good k (confined l) pattern f) by (destruct (confined l), walls; try easy; eauto using good_anywhere).
  specialize (H _ (pulled_back_good k m _ _ f V D I _ A G')); destruct (concludes l); auto.
  rewrite Tied in A by reflexivity; eauto using pulled_back_settled.
Qed.

Theorem place_sound k T l phi image : Valid k -> Holds k T l -> place k l phi = Some image -> Settles k T image.
Proof.
  intros V H P pattern f G Few I; unfold place in P; destruct (admissible _ _ _ _) as [m|] eqn:A; [|succeed P].
  assert (image = map (map_tile m) (tiles l)) as -> by (succeed P; congruence).
  pose proof (cited_applies _ _ _ _ _ _ _ _ V H A (implb_true_r _) G Few I); now destruct (concludes l).
Qed.

Section Cuts.
  Context {S : Type} (hint : hints S) (k : claim) (m : isometry) (f : tile -> point).

  Lemma cut_to_sound p supports : WithinSupports (unmap (stated_mesh k) m p) supports -> forall r, Inside p r ->
    exists r', cut_to hint (stated_mesh k) m (combine normals supports) r = Some r' /\ Inside p r'.
  Proof.
    unfold WithinSupports; induction 1 as [|[v h] rest B _ IH]; intros r I; cbn [cut_to]; eauto.
    edestruct (@remove_beyond_sound S) as (r' & -> & ?); eauto.
    rewrite unmap_dot in B; autorewrite with to_reals; unfold dot, of_integers in *; cbn [fst snd] in *; lra.
  Qed.

  Lemma cut_at_sound t supports pattern rs : WithinSupports (pulled_back k m f t) supports -> InRegions pattern f rs ->
    exists rs', cut_at hint (stated_mesh k) m t supports pattern rs = Some rs' /\ InRegions pattern f rs'.
  Proof.
    unfold InRegions; intros W; induction 1 as [|own r ? ? I ? (rs' & E & ?)]; cbn [cut_at]; eauto.
    destruct (same_tileP own (map_tile m t)) as [->|]; [|rewrite E; eauto].
    destruct (cut_to_sound _ _ W _ I) as (? & -> & ?); eauto.
  Qed.

  Lemma cut_all_sound stated pattern :
    Forall (fun '(t, supports) => WithinSupports (pulled_back k m f t) supports) stated ->
    forall rs, InRegions pattern f rs ->
    exists rs', cut_all hint (stated_mesh k) m stated pattern rs = Some rs' /\ InRegions pattern f rs'.
  Proof.
    induction 1 as [|[t supports] ? W]; intros rs R; cbn [cut_all]; eauto.
    destruct (cut_at_sound _ _ _ _ W R) as (? & -> & ?); auto.
  Qed.
End Cuts.

Theorem inherit_sound {S} (hint : hints S) k earlier pattern f c number phi o T what :
  Valid k -> (length pattern <= points k)%nat -> AllHold k T earlier ->
  InCase k pattern f c -> inherit hint k earlier pattern c number phi = Some o -> Follows k pattern f T what o.
Proof.
  intros V Few All C H; unfold inherit in H.
  destruct (look_up _ _) as [l|] eqn:L; [apply All in L | easy].
  destruct (implb _ _) eqn:W; [|easy]; destruct (admissible _ _ _ _) as [m|] eqn:A; [|easy].
  destruct (forallb _ _) eqn:F; [injection H as <- | easy]; rewrite forallb_forall in F.
  assert (I : incl (map (map_tile m) (tiles l)) pattern).
  { now intros ? (t & <- & ?%F%uses_iff)%in_map_iff. }
  pose proof (cited_applies _ _ _ _ _ _ _ _ V L A W (is_good _ _ _ _ C) Few I) as Cited.
  destruct (concludes l); [easy | | now intros _].
  destruct (cut_all_sound hint k m f _ pattern Cited _ (in_regions _ _ _ _ C)) as (? & -> & ?);
    now apply in_with_regions.
Qed.
