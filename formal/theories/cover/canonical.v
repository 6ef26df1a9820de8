(** Canonical patterns, and that every pattern has a canonical image under the two mirrors.

    The cover knows no geometry. It has the tiles as the plan lists them, and two maps of tiles. *)
From Packing Require Export grid.

Record mirrored := { planned :> plan; reverse : tile -> tile; flip : tile -> tile }.

Definition tiles_where (g : plan) (test : tile -> bool) : list tile := filter test (in_order g).
Definition is_right (g : plan) (t : tile) : bool := negb (is_left g t).

(** The last columns of a level are the image of its first. *)
Definition lasts (g : mirrored) (firsts : tile -> bool) (t : tile) : bool := firsts (reverse g t).

Definition is_mirror (g : plan) (image : tile -> tile) : bool :=
  forallb (fun t => uses (in_order g) (image t) && same_tile (image (image t)) t) (in_order g).

Definition is_level (g : mirrored) (firsts : tile -> bool) : bool :=
  forallb (fun t => implb (firsts t) (is_left g t) && implb (lasts g firsts t) (is_right g t) &&
                    eqb (firsts (flip g t)) (firsts t) && eqb (lasts g firsts (flip g t)) (lasts g firsts t))
          (in_order g).

Definition is_balanced (g : mirrored) : bool :=
  (length (in_order g) <=? 128)%nat && all_different (in_order g) &&
  is_mirror g (reverse g) && is_mirror g (flip g) && forallb (is_level g) (levels g) &&
  forallb (fun t => eqb (is_left g (flip g t)) (is_left g t)) (in_order g).

Fixpoint first_difference {A} (own image : A -> bool) (l : list A) : comparison :=
  match l with
  | [] => Eq
  | a :: rest =>
    match own a, image a with true, false => Gt | false, true => Lt | _, _ => first_difference own image rest end
  end.

Definition weight (test : tile -> bool) (pattern : list tile) : nat := length (filter test pattern).

(** The first entries are lexicographically at least the second. *)
Fixpoint Heavier (counts : list (nat * nat)) : Prop :=
  match counts with [] => True | (a, b) :: rest => (b < a)%nat \/ a = b /\ Heavier rest end.

Definition LeftHeavy (g : mirrored) (pattern : list tile) : Prop :=
  Heavier (map (fun firsts => (weight firsts pattern, weight (lasts g firsts) pattern)) (levels g)).

Definition against_mirror (g : mirrored) (on_side : tile -> bool) (pattern : list tile) : comparison :=
  first_difference (uses pattern) (fun t => uses pattern (flip g t)) (tiles_where g on_side).

Definition Upright (g : mirrored) (pattern : list tile) : Prop :=
  against_mirror g (is_left g) pattern = Lt \/
  against_mirror g (is_left g) pattern = Eq /\ against_mirror g (is_right g) pattern <> Gt.

(** A pattern of n tiles. *)
Definition Full (g : plan) (n : nat) (pattern : list tile) : Prop :=
  NoDup pattern /\ length pattern = n /\ incl pattern (in_order g).

Definition Mirror (g : plan) (image : tile -> tile) : Prop :=
  forall t, In t (in_order g) -> In (image t) (in_order g) /\ image (image t) = t.

Definition Level (g : mirrored) (firsts : tile -> bool) : Prop := forall t, In t (in_order g) ->
  (firsts t = true -> is_left g t = true) /\ (lasts g firsts t = true -> is_right g t = true) /\
  firsts (flip g t) = firsts t /\ lasts g firsts (flip g t) = lasts g firsts t.

Record Balanced (g : mirrored) : Prop := {
  few_tiles : (length (in_order g) <= 128)%nat;
  listed_once : NoDup (in_order g);
  reverse_mirrors : Mirror g (reverse g);
  flip_mirrors : Mirror g (flip g);
  levels_hold : forall firsts, In firsts (levels g) -> Level g firsts;
  flip_keeps_sides : forall t, In t (in_order g) -> is_left g (flip g t) = is_left g t
}.

Lemma is_mirror_sound g image : is_mirror g image = true -> Mirror g image.
Proof.
  unfold is_mirror; rewrite forallb_forall; intros All t [?%uses_iff ?]%All%andb_prop.
  now destruct (same_tileP (image (image t)) t).
Qed.

Theorem is_balanced_sound g : is_balanced g = true -> Balanced g.
Proof.
  unfold is_balanced; rewrite !andb_true_iff, !forallb_forall; intros [[[[[?%Nat.leb_le ?] ?] ?] Levels] ?].
  split; auto using all_different_sound, is_mirror_sound, eqb_prop; intros firsts L%Levels t I.
  unfold is_level in L; rewrite forallb_forall in L; specialize (L t I).
  rewrite !andb_true_iff, !implb_true_iff, !eqb_true_iff in L; tauto.
Qed.

Lemma mirror_twice g image pattern :
  Mirror g image -> incl pattern (in_order g) -> map image (map image pattern) = pattern.
Proof. intros M I; rewrite map_map, <- map_id; apply map_ext_in; intros; now apply M, I. Qed.

Lemma mirror_full g n image pattern : Mirror g image -> Full g n pattern -> Full g n (map image pattern).
Proof.
  intros M (? & ? & I); repeat split; [|now rewrite map_length | intros ? (t & <- & ?)%in_map_iff; now apply M, I].
  apply (NoDup_map_inv image); now rewrite (mirror_twice g).
Qed.

Section OnePattern.
  Variables (g : mirrored) (pattern : list tile).
  Hypotheses (balanced : Balanced g) (listed : incl pattern (in_order g)).

  Lemma weight_map test test' image :
    (forall t, In t (in_order g) -> test (image t) = test' t) -> weight test (map image pattern) = weight test' pattern.
  Proof. intros; unfold weight; rewrite filter_map, map_length; f_equal; apply filter_ext_in; auto. Qed.

  Lemma some_side_heavy : LeftHeavy g pattern \/ LeftHeavy g (map (reverse g) pattern).
  Proof.
    unfold LeftHeavy; induction (levels g) as [|firsts rest IH]; cbn [map Heavier]; auto.
    rewrite (weight_map firsts (lasts g firsts)), (weight_map (lasts g firsts) firsts); auto.
    - destruct (Nat.lt_trichotomy (weight firsts pattern) (weight (lasts g firsts) pattern)) as [|[|]], IH; auto.
    - intros; unfold lasts; f_equal; now apply reverse_mirrors.
  Qed.

  Lemma flipped_heavy : LeftHeavy g pattern -> LeftHeavy g (map (flip g) pattern).
  Proof.
    unfold LeftHeavy; intros H; erewrite map_ext_in; [exact H|]; intros firsts L%(levels_hold g balanced); cbv beta.
    f_equal; apply weight_map; apply L.
  Qed.

  Lemma some_way_upright : Upright g pattern \/ Upright g (map (flip g) pattern).
  Proof.
    pose proof (flip_mirrors g balanced) as M.
    assert (U : forall t, In t (in_order g) -> uses (map (flip g) pattern) t = uses pattern (flip g t)).
    { intros t [_ E]%M; apply eq_true_iff_eq; rewrite !uses_iff, in_map_iff; split; [|eauto].
      intros (u & <- & I); now rewrite (proj2 (M u (listed u I))). }
    assert (E : forall side, against_mirror g side (map (flip g) pattern) = CompOpp (against_mirror g side pattern)).
    { intros; unfold against_mirror; generalize (incl_filter side (in_order g) : incl (tiles_where g side) _).
      induction (tiles_where g side) as [|t rest IH]; auto; intros [I ?]%incl_cons_inv; cbn [first_difference].
      destruct (M t I) as [? Twice]; rewrite !U, IH, Twice by assumption.
      now destruct (uses pattern t), (uses pattern (flip g t)). }
    unfold Upright; rewrite !E.
    destruct (against_mirror g (is_left g) pattern), (against_mirror g (is_right g) pattern);
      simpl; intuition congruence.
  Qed.
End OnePattern.

(** A pattern is settled if its image is. *)
Definition Keeping (Settled : list tile -> Prop) (n : nat) (image : tile -> tile) : Prop :=
  forall pattern, NoDup (map image pattern) -> length pattern = n -> map image (map image pattern) = pattern ->
  Settled (map image pattern) -> Settled pattern.

Theorem canonical_patterns_suffice (g : mirrored) n (Settled : list tile -> Prop) :
  Balanced g -> Keeping Settled n (reverse g) -> Keeping Settled n (flip g) ->
  (forall pattern, Full g n pattern -> LeftHeavy g pattern -> Upright g pattern -> Settled pattern) ->
  forall pattern, Full g n pattern -> Settled pattern.
Proof.
  intros S R F H.
  assert (Back : forall image pattern, Mirror g image -> Keeping Settled n image -> Full g n pattern ->
                 (Full g n (map image pattern) -> Settled (map image pattern)) -> Settled pattern).
  { intros image pattern M K P ?; pose proof (mirror_full _ _ _ _ M P) as P'.
    apply K; [apply P' | apply P | apply (mirror_twice g), P; exact M | auto]. }
  assert (Heavy : forall pattern, Full g n pattern -> LeftHeavy g pattern -> Settled pattern).
  { intros pattern P L; pose proof P as (_ & _ & I); destruct (some_way_upright g pattern S I); auto.
    apply (Back (flip g)); auto using flip_mirrors, flipped_heavy. }
  intros pattern P; pose proof P as (_ & _ & I); destruct (some_side_heavy g pattern S I); auto.
  apply (Back (reverse g)); auto using reverse_mirrors.
Qed.
