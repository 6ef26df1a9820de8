(** A case: the good configurations on a pattern that one branch of a proof still has to settle. *)
From Packing Require Export claim ranges.
Open Scope Z_scope.

(** The box has the ranges of each point, in fine units. *)
Record case := { has_walls : bool; regions : list region; bounds : option (list ranges); upper_squared : option Z }.

Inductive outcome := StillOpen (c : case) | Parts (first second : case) | Emptied | Remains | Landed (bound : Z).

(** Removes the strips by which the mesh overhangs the interior, as far as whole lattice units go. *)
Definition confine {S} (hint : hints S) (k : claim) (r : region) : option region :=
  let across := (rim k - fst (origin k)) / fineness k in let up := (rim k - snd (origin k)) / fineness k in
  let? r := remove_beyond hint (-1, 0) (- across) r in
  let? r := remove_beyond hint (1, 0) (mesh_width (stated_mesh k) - across) r in
  let? r := remove_beyond hint (0, -1) (- up) r in
  remove_beyond hint (0, 1) (mesh_height (stated_mesh k) - up) r.

Fixpoint first_regions {S} (hint : hints S) (k : claim) (walls : bool) (pattern : list tile) : option (list region) :=
  match pattern with
  | [] => Some []
  | t :: rest =>
    require in_grid (oblique k) (stated_mesh k) t in
    let whole := tile_region (oblique k) (stated_mesh k) t in
    let? r := if walls then confine hint k whole else Some whole in
    let? rs := first_regions hint k walls rest in Some (r :: rs)
  end.

Definition first_case {S} (hint : hints S) (k : claim) (walls : bool) (pattern : list tile) : option case :=
  require implb walls (has_interior k (rim k)) in
  let? rs := first_regions hint k walls pattern in
  Some {| has_walls := walls; regions := rs; bounds := None; upper_squared := None |}.

Definition with_regions (c : case) (rs : list region) : case :=
  {| has_walls := has_walls c; regions := rs; bounds := bounds c; upper_squared := upper_squared c |}.

Definition with_box (c : case) (b : list ranges) : case :=
  {| has_walls := has_walls c; regions := regions c; bounds := Some b; upper_squared := upper_squared c |}.

Definition extent (k : claim) (v : Z * Z) (r : region) : interval :=
  let start := fst v * fst (origin k) + snd v * snd (origin k) in
  (start - support (- fst v, - snd v) r * fineness k, start + support v r * fineness k).

Definition clamp (low high : Z) (i : interval) : interval :=
  (Z.min high (Z.max low (fst i)), Z.min high (Z.max low (snd i))).

Definition ranges_around (k : claim) (walls : bool) (r : region) : ranges :=
  let within size i := if walls then clamp (rim k) (size - rim k) i else i in
  Triple (within (size_x k) (extent k (1, 0) r)) (within (size_y k) (extent k (0, 1) r)) (extent k (-1, -1) r).

(** The box starts from the regions as they stand at its first use. *)
Definition box_of (k : claim) (c : case) : list ranges :=
  match bounds c with Some b => b | None => map (ranges_around k (has_walls c)) (regions c) end.

Definition names_pair (pattern : list tile) (e : nat * nat) : bool :=
  (negb (fst e =? snd e) && (fst e <? length pattern) && (snd e <? length pattern))%nat.

Open Scope R_scope.

(** [f] gives the point in each tile of a good configuration on the pattern, which may have to be within the walls. *)
Record Good (k : claim) (walls : bool) (pattern : list tile) (f : tile -> point) : Prop := {
  distinct_tiles : NoDup pattern;
  in_tiles : forall t, In t pattern -> InTile (oblique k) (stated_mesh k) t (f t);
  all_apart : forall t u, In t pattern -> In u pattern -> t <> u -> Apart k (f t) (f u);
  in_walls : walls = true -> forall t, In t pattern -> Confined k (f t)
}.

(** The squared minimum distance is at most T. From here on, a list of points is in fine units. *)
Definition AtMost (k : claim) (T : Z) (ps : list point) : Prop :=
  ~ all_pairs (fun p q => IZR T < squared (oblique k) p q) ps.

(** What a lemma that concludes [Lands] says of a configuration, if T is at least every bound in the file. *)
Definition Settled (k : claim) (T : Z) (ps : list point) : Prop :=
  length ps = points k /\ Located k (classes k) ps /\ AtMost k T ps.

Definition placed_at (k : claim) (pattern : list tile) (f : tile -> point) : list point :=
  map (fun t => fine k (f t)) pattern.

Definition WithinSupports (p : point) (supports : list Z) : Prop :=
  Forall (fun '(v, h) => dot (of_integers v) p <= IZR h) (combine normals supports).

Definition Concludes (k : claim) (T : Z) (pattern : list tile) (f : tile -> point) (what : conclusion) : Prop :=
  match what with
  | Empty => False
  | Regions stated => Forall (fun '(t, supports) => WithinSupports (f t) supports) (combine pattern stated)
  | Lands => Settled k T (placed_at k pattern f)
  end.

Lemma AtMost_weaken k T T' ps : (T <= T')%Z -> AtMost k T ps -> AtMost k T' ps.
Proof. intros ?%IZR_le N A; apply N; revert A; apply all_pairs_impl; intros; lra. Qed.

Lemma good_anywhere k walls pattern f : Good k walls pattern f -> Good k false pattern f.
Proof. now intros []. Qed.

Lemma confine_sound {S} (hint : hints S) k p r : Valid k -> Confined k p -> Inside p r ->
  exists r', confine hint k r = Some r' /\ Inside p r'.
Proof.
  intros V (X & Y & _)%in_interior I; auto; unfold confine; cbv zeta; pose proof (fineness_real k V).
  pose proof (Z.mul_div_le (rim k - fst (origin k)) _ (fineness_positive k V)) as A; in_reals A.
  pose proof (Z.mul_div_le (rim k - snd (origin k)) _ (fineness_positive k V)) as B; in_reals B.
  destruct (centred k V) as [Sx Sy]; rewrite Sx in X; rewrite Sy in Y; cbn [fine fst snd] in X, Y.
  autorewrite with to_reals in X, Y.
  assert (Next : forall v offset r (next : region -> option region), Inside p r ->
    dot (of_integers v) p <= IZR offset ->
    (forall r, Inside p r -> exists r', next r = Some r' /\ Inside p r') ->
    exists r', (let? r := remove_beyond hint v offset r in next r) = Some r' /\ Inside p r').
  { intros v offset s next Is Behind Rest; destruct (remove_beyond_sound hint v offset p s Is Behind) as (? & -> & ?);
    auto. }
  repeat (apply Next; [assumption | | intros ? ?]); [..|apply remove_beyond_sound; [assumption|]].
  all: unfold dot, of_integers; cbn [fst snd]; rewrite ?opp_IZR, ?minus_IZR; apply (Rmult_le_reg_l (IZR (fineness k)));
    lra.
Qed.

Lemma extent_sound k v p r : Valid k -> Inside p r -> Within (dot (of_integers v) (fine k p)) (extent k v r).
Proof.
  intros V I; pose proof (support_sound v _ _ I) as Hi; pose proof (support_sound (- fst v, - snd v)%Z _ _ I) as Lo.
  apply (Rmult_le_compat_l (IZR (fineness k))) in Lo, Hi; try now apply Rlt_le, fineness_real.
  unfold Within, extent, dot, of_integers, fine in *; cbn [fst snd] in *; autorewrite with to_reals in *; lra.
Qed.

Lemma clamp_sound low high x i : IZR low <= x <= IZR high -> Within x i -> Within x (clamp low high i).
Proof.
  intros [] []; split; cbn [clamp fst snd].
  - eapply Rle_trans; [apply IZR_le, Z.le_min_r | now apply Z.max_case].
  - apply Z.min_case; auto; eapply Rle_trans; [|apply IZR_le, Z.le_max_r]; auto.
Qed.

Lemma ranges_around_sound k walls p r : Valid k -> (walls = true -> Confined k p) -> Inside p r ->
  InRanges (fine k p) (ranges_around k walls r).
Proof.
  intros V W I; assert (E : forall v x, x = dot (of_integers v) (fine k p) -> Within x (extent k v r))
    by (intros ? ? ->; now apply extent_sound).
  split; [|split]; cbn [ranges_around on_x on_y on_z].
  1, 2: destruct walls; [apply clamp_sound; [rewrite minus_IZR; now apply in_interior, W|]|].
  all: apply E; unfold dot, of_integers; cbn [fst snd]; lra.
Qed.

Section OneConfiguration.
  Variables (k : claim) (pattern : list tile) (f : tile -> point).

  Definition InRegions : list region -> Prop := Forall2 (fun t => Inside (f t)) pattern.
  Definition InBox : list ranges -> Prop := Forall2 InRanges (placed_at k pattern f).

  Record InCase (c : case) : Prop := {
    is_good : Good k (has_walls c) pattern f;
    in_regions : InRegions (regions c);
    in_bounds : forall b, bounds c = Some b -> InBox b;
    below_upper : forall T, upper_squared c = Some T -> AtMost k T (placed_at k pattern f)
  }.

  (** What every rule must give: the configuration is not lost. *)
  Definition Follows (T : Z) (what : conclusion) (o : outcome) : Prop :=
    match o with
    | StillOpen c => InCase c
    | Parts first second => InCase first \/ InCase second
    | Emptied => False
    | Remains => Concludes k T pattern f what
    | Landed bound => (bound <= T)%Z -> Settled k T (placed_at k pattern f)
    end.

  Lemma in_with_regions c rs : InCase c -> InRegions rs -> InCase (with_regions c rs).
  Proof. now intros [] ?. Qed.

  Lemma in_with_box c b : InCase c -> InBox b -> InCase (with_box c b).
  Proof. intros [] ?; split; auto; now intros ? [= <-]. Qed.

  Hypothesis valid : Valid k.

  Lemma in_first_case {S} (hint : hints S) walls c :
    Good k walls pattern f -> first_case hint k walls pattern = Some c -> InCase c.
  Proof.
    intros G H; unfold first_case in H; destruct (implb _ _); [|easy].
    destruct (first_regions _ _ _ _) as [rs|] eqn:R; [injection H as <- | easy]; split; try easy.
    destruct G as [_ T _ W]; unfold InRegions; cbn [regions]; revert rs R.
    induction pattern as [|t rest IH]; intros rs R; cbn [first_regions] in R; [injection R as <-; constructor|].
    destruct (in_grid _ _ _) eqn:I; [|easy]; apply (tile_region_sound _ _ _ (f t)) in I; auto using grid_fits, in_eq.
    cbv zeta in R; destruct (if walls then _ else _) as [r|] eqn:C; [|easy].
    destruct (first_regions _ _ _ rest); [injection R as <- | easy]; constructor; [|apply IH; auto with datatypes].
    destruct walls; [|congruence]; destruct (confine_sound hint k _ _ valid (W eq_refl t (in_eq _ _)) I) as (? & ? & ?).
    congruence.
  Qed.

  Lemma in_box_of c : InCase c -> InBox (box_of k c).
  Proof.
    intros [[_ _ _ W] R B _]; unfold box_of; destruct (bounds c); auto; clear B; unfold InBox, placed_at.
    induction R; constructor; [apply ranges_around_sound|]; auto with datatypes.
  Qed.

  (** The two points that a pair names. *)
  Definition ends_of (e : nat * nat) : point * point :=
    (nth (fst e) (placed_at k pattern f) (0, 0), nth (snd e) (placed_at k pattern f) (0, 0)).

  Definition pair_squared (e : nat * nat) : R := squared (oblique k) (fst (ends_of e)) (snd (ends_of e)).

  Hypothesis good : Good k false pattern f.

  Lemma named_pair e : names_pair pattern e = true -> exists t u,
    In t pattern /\ In u pattern /\ t <> u /\ pair_squared e = squared (oblique k) (fine k (f t)) (fine k (f u)).
  Proof.
    unfold names_pair; rewrite !andb_true_iff, negb_true_iff, Nat.eqb_neq, !Nat.ltb_lt; intros [[N I] J].
    exists (nth (fst e) pattern (0, 0)%Z), (nth (snd e) pattern (0, 0)%Z); repeat split; auto using nth_In.
    - contradict N; revert N; apply NoDup_nth; auto; apply good.
    - assert (E : forall i, (i < length pattern)%nat ->
        nth i (placed_at k pattern f) (0, 0) = fine k (f (nth i pattern (0, 0)%Z))).
      { intros; apply nth_error_nth; unfold placed_at; erewrite map_nth_error;
        [reflexivity | now apply nth_error_nth']. }
      unfold pair_squared, ends_of; cbn [fst snd]; now rewrite !E.
  Qed.

  Lemma named_pair_apart e : names_pair pattern e = true -> IZR (good_squared k) <= pair_squared e.
  Proof. intros (t & u & ? & ? & ? & ->)%named_pair; now apply good. Qed.
End OneConfiguration.
