(** Between the lemmas and the cover: placed patterns as bits, and the tile that each point chooses. *)
From Packing Require Export cover dominance.
Open Scope Z_scope.

Fixpoint place_all (g : plan) (k : claim) (number index : Z) (l : lemma) (phis : list Z) (found : list placement)
    : list placement + fault :=
  match phis with
  | [] => inl found
  | phi :: phis =>
    match (let? image := place k l phi in
           require forallb (in_grid (oblique k) (stated_mesh k)) image in Some image) with
    | Some image => place_all g k number (index + 1) l phis (placement_of g image :: found)
    | None => inr (InPlacement number index)
    end
  end.

(** The placements come with their numbers of tiles. *)
Definition largest_first (n : nat) (groups : list (nat * list placement)) : list (list placement) :=
  flat_map (fun size => map snd (filter (fun group => (fst group =? size)%nat) groups)) (rev (seq 1 n)).

(** The plan with its two mirrors, if it lists all tiles and those are symmetries of the container. *)
Definition with_mirrors (g : plan) (k : claim) : option mirrored :=
  let all := all_tiles (oblique k) (stated_mesh k) in
  require forallb (uses (in_order g)) all in
  let? across := admissible k true all (reversing g) in
  let? along := admissible k true all (flipping g) in
  Some {| planned := g; reverse := map_tile across; flip := map_tile along |}.

Definition all_settled {S} (hint : hints S) (mine : share) (k : claim) (groups : list (nat * list placement)) :=
  match with_mirrors (plan_of_cover hint) k with
  | Some g => covers hint mine g (points k) (largest_first (points k) groups)
  | None => false
  end.

Section OneClaim.
  Variables (k : claim) (T : Z).
  Hypothesis valid : Valid k.

  Definition ListsAll (g : plan) : Prop := forall t, in_grid (oblique k) (stated_mesh k) t = true -> In t (in_order g).
  Definition AllPlaced (g : plan) (images : list placement) : Prop :=
    ListsAll g -> Forall (IsPlaced g (Settles k T)) images.

  Lemma place_all_sound g number l phis : Holds k T l -> forall index found images,
    place_all g k number index l phis found = inl images -> AllPlaced g found -> AllPlaced g images.
  Proof.
    intros L; induction phis as [|phi phis IH]; intros index found images H F;
      cbn [place_all] in H; [now injection H as <-|].
    destruct (place k l phi) as [image|] eqn:P; [|easy]; destruct (forallb _ image) eqn:G; [|easy].
    apply (IH _ _ _ H); intros All; constructor; auto; exists image; rewrite forallb_forall in G.
    split; [|split; [red|]; auto].
    intros pattern I larger f ? ? ?; eapply place_sound; eauto using incl_tran.
  Qed.

  Lemma largest_first_all P n groups : Forall (fun group => P (snd group)) groups -> Forall P (largest_first n groups).
  Proof.
    intros F; apply Forall_flat_map, Forall_forall; intros size _; apply Forall_map.
    revert F; apply incl_Forall, incl_filter.
  Qed.

  Lemma symmetry_keeps m : Admissible k true m -> Keeping (Settles k T) (points k) (map_tile m).
  Proof.
    intros A pattern D N Twice S larger f G Few I; rewrite <- Twice in I.
    apply (pulled_back_settled k m (map (map_tile m) pattern)); auto.
    apply S; [now apply (pulled_back_good k _ _ larger) | rewrite map_length; lia | apply incl_refl].
  Qed.

  (** Each point chooses a tile that holds it, and no two choose the same. *)
  Lemma on_some_pattern ps : Forall (Confined k) ps -> all_pairs (Apart k) ps -> exists pattern f,
    map f pattern = ps /\ Good k true pattern f /\
    forall t, In t pattern -> in_grid (oblique k) (stated_mesh k) t = true.
  Proof.
    induction 1 as [|p ps Walls _ IH].
    { exists [], (fun _ => (0, 0)%R); split; [reflexivity|]; split; [split; [constructor | easy ..] | easy]. }
    intros [Far (pattern & f & <- & [D Tiles Apart_ Walls_] & G)%IH]; rewrite Forall_map, Forall_forall in Far.
    destruct (tile_exists k valid _ Walls) as (t & ? & It).
    assert (New : ~ In t pattern) by (intros I; apply (one_to_a_tile k valid t p (f t)); auto).
    set (f' := fun u => if same_tile u t then p else f u).
    assert (Own : f' t = p) by (unfold f'; now destruct (same_tileP t t)).
    assert (Old : forall u, In u pattern -> f' u = f u)
      by (intros u ?; unfold f'; now destruct (same_tileP u t) as [->|]).
    clearbody f'; exists (t :: pattern), f'; split; [simpl; f_equal; auto using map_ext_in|]; split; [split|].
    - now constructor.
    - intros u [<-|]; [rewrite Own | rewrite Old]; auto.
    - intros u v [<-|] [<-|] ?; rewrite ?Own, ?Old by assumption; auto; [easy|].
      unfold Apart; rewrite squared_sym; now apply Far.
    - intros _ u [<-|]; [rewrite Own | rewrite Old]; auto.
    - intros u [<-|]; auto.
  Qed.

  Theorem all_settled_sound {S} (hint : hints S) groups :
    Forall (fun group => AllPlaced (plan_of_cover hint) (snd group)) groups ->
    all_settled hint everything k groups = true ->
    forall ps, Reaches k (points k) (IZR (good_distance k)) ps -> Settled k T ps.
  Proof.
    unfold all_settled, with_mirrors; cbv zeta; intros P C qs; destruct (all_fine k valid qs) as [ps <-].
    destruct (forallb _ _) eqn:All; [rewrite forallb_forall in All | easy].
    destruct (admissible _ _ _ (reversing _)) eqn:R; [apply admissible_sound, symmetry_keeps in R; auto | easy].
    destruct (admissible _ _ _ (flipping _)) eqn:F; [apply admissible_sound, symmetry_keeps in F; auto | easy].
    assert (Lists : ListsAll (plan_of_cover hint))
      by (intros t ?; apply uses_iff, All, in_all_tiles; auto using grid_fits).
    intros (N & W & A%all_pairs_of_map); rewrite Forall_map in W.
    rewrite <- mult_IZR in A; fold (square (good_distance k)) in A.
    rewrite <- good_squared_is in A by assumption; destruct (on_some_pattern ps W A) as (pattern & f & <- & G & ?).
    rewrite map_map in *; rewrite map_length in N.
    refine (covers_sound hint _ _ (Settles k T) _ _ _ _ C pattern _ pattern f G _ (incl_refl _)); auto; [| |lia].
    - apply largest_first_all; revert P; apply Forall_impl; auto.
    - repeat split; [apply G | assumption | intros t ?; now apply Lists; auto].
  Qed.
End OneClaim.
