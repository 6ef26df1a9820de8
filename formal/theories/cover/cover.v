(** The cover: every canonical pattern of n tiles contains a placed lemma, so every pattern is settled. *)
From Packing Require Export counts.
Open Scope nat_scope.

Record placement := { left_half : word; right_half : word; loose_tiles : list tile }.

Definition placement_of (g : plan) (image : list tile) : placement :=
  {| left_half := half_of g (is_left g) image; right_half := half_of g (is_right g) image;
     loose_tiles := filter (is_loose g) image |}.

(** The placements that can be in a pattern with just these loose tiles, the last first. *)
Definition in_case (present : list tile) (groups : list (list placement)) : pairs :=
  let add found p :=
    if forallb (uses present) (loose_tiles p) then Pair (left_half p) (right_half p) found else found in
  fold_left (fun found group => fold_left add group found) groups Done.

Fixpoint sublists {A} (l : list A) : list (list A) :=
  match l with [] => [[]] | a :: rest => map (cons a) (sublists rest) ++ sublists rest end.

(** The patterns that a run takes on, by their number of tiles on the right side. *)
Definition share : Type := nat -> bool.
Definition everything : share := fun _ => true.

(** The shortest lists of left halves come first, so that most false covers fail at once. *)
Definition covers_case {S} (hint : hints S) (mine : share) (g : mirrored) (n : nat) (groups : list (list placement))
    (present : list tile) :=
  let s := sort_out (-1)%w 0%w (-1)%w 0%w (in_case present groups) in
  let left := side_where g present (is_left g) (within_left s) in
  let right := side_where g present (is_right g) (within_right s) in
  forallb (fun b => negb (mine b) || settles_counts hint g present (crossing s) left right (n - b) b)
          (seq 0 (Datatypes.S n)).

(** It is fastest if the groups of large placements come first. *)
Definition covers {S} (hint : hints S) (mine : share) (g : mirrored) (n : nat) (groups : list (list placement)) :=
  is_balanced g && has_own_bits g (is_left g) && has_own_bits g (is_right g) &&
  forallb (covers_case hint mine g n groups) (sublists (tiles_where g (is_loose g))).

(** It stands for an image that settles the patterns which contain it. *)
Definition IsPlaced (g : plan) (Settled : list tile -> Prop) (p : placement) : Prop :=
  exists image, (forall pattern, incl image pattern -> Settled pattern) /\
                incl image (in_order g) /\ p = placement_of g image.

Lemma filter_is_sublist {A} (test : A -> bool) l : In (filter test l) (sublists l).
Proof. induction l as [|a]; cbn [filter sublists]; [now left|]; destruct (test a); auto using in_or_app, in_map. Qed.

Section OnePattern.
  Context {S : Type} (hint : hints S) (g : mirrored) (n : nat) (pattern : list tile).
  Hypotheses (left_bits : has_own_bits g (is_left g) = true) (right_bits : has_own_bits g (is_right g) = true).
  Hypothesis full : Full g n pattern.
  Local Notation l := (half_of g (is_left g) pattern).
  Local Notation r := (half_of g (is_right g) pattern).
  Local Notation present := (present_in g pattern).

  Lemma contained_settles Settled p : IsPlaced g Settled p -> forallb (uses present) (loose_tiles p) = true ->
    Subset (left_half p) l -> Subset (right_half p) r -> Settled pattern.
  Proof.
    intros (image & Settle & G & ->); rewrite forallb_forall; cbn [placement_of loose_tiles left_half right_half].
    intros Present ? ?; apply Settle; intros t I; destruct (is_loose g t) eqn:Loose; [|destruct (is_left g t) eqn:E].
    - now apply (uses_present g), Present, filter_In.
    - apply (half_contains g n _ _ left_bits full image); auto.
    - apply (half_contains g n _ _ right_bits full image); auto; unfold is_right; now rewrite E.
  Qed.

  Lemma settled_or_missed Settled groups :
    Forall (Forall (IsPlaced g Settled)) groups -> Settled pattern \/ Misses l r (in_case present groups).
  Proof.
    intros All; unfold in_case; cbv zeta; assert (Found : Settled pattern \/ Misses l r Done) by now right.
    revert Found; generalize Done; induction All as [|group groups Group _ IH]; auto.
    intros found Found; apply IH; clear IH.
    revert found Found; induction Group as [|p group P _ IH]; auto; intros found Found; apply IH.
    pose proof (contained_settles _ _ P); destruct (forallb _ _); auto; unfold Misses in *; cbn [Every].
    destruct (subsetP (left_half p) l), (subsetP (right_half p) r); tauto.
  Qed.

  Lemma missed_is_not_covered groups : Balanced g -> LeftHeavy g pattern -> Upright g pattern ->
    Misses l r (in_case present groups) -> covers hint everything g n groups = false.
  Proof.
    intros ? ? ? M; apply andb_false_intro2, (forallb_fails _ present); [apply filter_is_sublist|].
    apply (sort_out_sound l r (-1)%w 0%w (-1)%w 0%w) in M as (? & ? & ?); [|now bitwise ..].
    assert (N : weight (is_left g) pattern + weight (is_right g) pattern = n)
      by (destruct full as (_ & <- & _); apply filter_partitions).
    apply (forallb_fails _ (weight (is_right g) pattern)); [apply in_seq; lia|].
    rewrite <- N, Nat.add_sub; now apply (settles_counts_sound hint g n).
  Qed.
End OnePattern.

Theorem covers_sound {S} (hint : hints S) (g : mirrored) n (Settled : list tile -> Prop) groups :
  Keeping Settled n (reverse g) -> Keeping Settled n (flip g) -> Forall (Forall (IsPlaced g Settled)) groups ->
  covers hint everything g n groups = true -> forall pattern, Full g n pattern -> Settled pattern.
Proof.
  intros R F P C; pose proof C as [[[B%is_balanced_sound L]%andb_prop Rb]%andb_prop _]%andb_prop.
  apply canonical_patterns_suffice; auto; intros pattern Full Heavy Up.
  destruct (settled_or_missed g n pattern L Rb Full _ _ P) as [|M]; auto.
  now rewrite (missed_is_not_covered hint g n pattern) in C.
Qed.
