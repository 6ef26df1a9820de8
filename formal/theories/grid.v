(** The mesh and its tiles. Points are in lattice units. *)
From Packing Require Export region turn.
Open Scope Z_scope.

Definition same_tile (a b : tile) : bool := (fst a =? fst b) && (snd a =? snd b).
Definition uses (pattern : list tile) (t : tile) : bool := existsb (same_tile t) pattern.

Fixpoint all_different (pattern : list tile) : bool :=
  match pattern with [] => true | t :: rest => negb (uses rest t) && all_different rest end.

Definition mesh_width (g : mesh) : Z := cols g * cell_width g.
Definition mesh_height (g : mesh) : Z := rows g * cell_height g.

Definition mesh_fits (o : bool) (g : mesh) : bool :=
  let fits count size := (0 <? count) && (0 <? size) && (count * size <? 2 ^ 28) && ((count * size) mod 6 =? 0) in
  fits (cols g) (cell_width g) && fits (rows g) (cell_height g) &&
  implb o ((cols g =? rows g) && (cell_width g =? cell_height g)).

Definition mesh_centre (o : bool) (g : mesh) : Z * Z :=
  if o then (mesh_width g / 3, mesh_height g / 3) else (mesh_width g / 2, mesh_height g / 2).

(** Whether the tile exists. Its centroid is 2 sixths into the cell if it is up, 4 if down, and 3 if it is the cell. *)
Definition in_grid (o : bool) (g : mesh) (t : tile) : bool :=
  let kind := fst t mod 6 in
  (0 <? fst t) && (0 <? snd t) && (snd t mod 6 =? kind) &&
  if o then ((kind =? 2) || (kind =? 4)) && (fst t + snd t <? 6 * cols g)
  else (kind =? 3) && (fst t <? 6 * cols g) && (snd t <? 6 * rows g).

Definition all_tiles (o : bool) (g : mesh) : list tile :=
  let in_cell '(x, y) := map (fun kind => (6 * x + kind, 6 * y + kind)) [2; 3; 4] in
  filter (in_grid o g) (flat_map in_cell (list_prod (range (Z.to_nat (cols g))) (range (Z.to_nat (rows g))))).

Definition tile_region (o : bool) (g : mesh) (t : tile) : region :=
  let x0 := fst t / 6 * cell_width g in let x1 := x0 + cell_width g in
  let y0 := snd t / 6 * cell_height g in let y1 := y0 + cell_height g in
  polygon
    (if negb o then repeat (x1, y1) 4 ++ repeat (x0, y1) 4 ++ repeat (x0, y0) 4 ++ repeat (x1, y0) 4
     else if fst t mod 6 =? 2 then repeat (x1, y0) 2 ++ repeat (x0, y1) 6 ++ repeat (x0, y0) 4 ++ repeat (x1, y0) 4
     else repeat (x1, y1) 4 ++ repeat (x0, y1) 6 ++ repeat (x1, y0) 6).

(** The largest squared distance within a tile. *)
Definition tile_diameter (o : bool) (g : mesh) : Z :=
  if o then square (cell_width g) else square (cell_width g) + square (cell_height g).

Record MeshFits (o : bool) (g : mesh) : Prop := {
  across_fits : 0 < cols g /\ 0 < cell_width g /\ cols g * cell_width g < 2 ^ 28;
  up_fits : 0 < rows g /\ 0 < cell_height g /\ rows g * cell_height g < 2 ^ 28;
  centre_fits : let parts := if o then 3 else 2 in
    cols g * cell_width g = parts * fst (mesh_centre o g) /\ rows g * cell_height g = parts * snd (mesh_centre o g);
  equilateral : o = true -> rows g = cols g /\ cell_height g = cell_width g
}.

Lemma mesh_fits_sound o g : mesh_fits o g = true -> MeshFits o g.
Proof.
  unfold mesh_fits; cbv zeta; intros; read_tests; split; auto.
  - unfold mesh_centre, mesh_width, mesh_height; generalize dependent (cols g * cell_width g).
    generalize dependent (rows g * cell_height g); destruct o; cbn [fst snd]; intros; Z.div_mod_to_equations; lia.
  - intros ->; cbn [implb] in *; now read_tests.
Qed.

Lemma same_tileP a b : reflect (a = b) (same_tile a b).
Proof.
  destruct a, b; apply iff_reflect; unfold same_tile; simpl; rewrite andb_true_iff, !Z.eqb_eq; intuition congruence.
Qed.

Lemma uses_iff pattern t : uses pattern t = true <-> In t pattern.
Proof.
  unfold uses; rewrite existsb_exists; split; [intros (u & ? & ?) | exists t].
  - now destruct (same_tileP t u) as [->|].
  - now destruct (same_tileP t t).
Qed.

Lemma all_different_sound pattern : all_different pattern = true -> NoDup pattern.
Proof.
  induction pattern as [|t rest IH]; [constructor|]; intros [N%negb_true_iff ?]%andb_prop; constructor; auto.
  rewrite <- uses_iff; congruence.
Qed.

Lemma in_grid_iff o g t : in_grid o g t = true <->
  exists x y kind, t = (6 * x + kind, 6 * y + kind) /\ 0 <= x /\ 0 <= y /\
    if o then kind = 2 /\ x + y < cols g \/ kind = 4 /\ x + y + 1 < cols g else kind = 3 /\ x < cols g /\ y < rows g.
Proof.
  unfold in_grid; cbv zeta; destruct t as [a b]; cbn [fst snd].
  destruct o; rewrite !andb_true_iff, ?orb_true_iff, !Z.ltb_lt, !Z.eqb_eq; split.
  1, 3: exists (a / 6), (b / 6), (a mod 6); split; [f_equal|]; Z.div_mod_to_equations; lia.
  all: intros (x & y & kind & [-> ->]%pair_equal_spec & ?); Z.div_mod_to_equations; lia.
Qed.

Lemma in_all_tiles o g t : MeshFits o g -> In t (all_tiles o g) <-> in_grid o g t = true.
Proof.
  intros F; unfold all_tiles; cbv zeta; rewrite filter_In; split; [tauto|]; intros G; split; auto.
  apply in_grid_iff in G as (x & y & kind & -> & ? & ? & ?); pose proof (equilateral _ _ F).
  apply in_flat_map; exists (x, y); split.
  - apply in_prod; apply in_range_iff; destruct o; intuition lia.
  - apply (in_map (fun kind => (6 * x + kind, 6 * y + kind))); destruct o; simpl; lia.
Qed.

Open Scope R_scope.

(** No line of the mesh is between x and the centroid. Put so, it is plain that turns and shifts keep it. *)
Definition Band (centroid size : Z) (x : R) : Prop :=
  forall j, ((6 * j <= centroid)%Z -> IZR j * IZR size <= x) /\ ((centroid <= 6 * j)%Z -> x <= IZR j * IZR size).

Definition InTile (o : bool) (g : mesh) (t : tile) (p : point) : Prop :=
  Band (fst t) (cell_width g) (fst p) /\ Band (snd t) (cell_height g) (snd p) /\
  (o = true -> Band (fst t + snd t) (cell_width g) (fst p + snd p)).

Lemma band_ends j c size x : Band c size x -> (6 * j <= c <= 6 * j + 6)%Z ->
  IZR j * IZR size <= x <= (IZR j + 1) * IZR size.
Proof. intros B ?; rewrite <- plus_IZR; split; apply B; lia. Qed.

Lemma band_between j c size x : (0 < size)%Z -> (6 * j < c < 6 * j + 6)%Z ->
  IZR j * IZR size <= x <= (IZR j + 1) * IZR size -> Band c size x.
Proof.
  intros S%IZR_lt ? ? i; split; intros.
  - assert (L : (i <= j)%Z) by lia; in_reals L; nra.
  - assert (L : (j + 1 <= i)%Z) by lia; in_reals L; nra.
Qed.

Lemma band_narrow c size x y : Band c size x -> Band c size y -> - IZR size <= x - y <= IZR size.
Proof.
  assert (J : (6 * (c / 6) <= c <= 6 * (c / 6) + 6)%Z) by (Z.div_mod_to_equations; lia).
  intros X Y; pose proof (band_ends _ _ _ _ X J); pose proof (band_ends _ _ _ _ Y J); lra.
Qed.

Lemma tile_small o g t p q :
  MeshFits o g -> InTile o g t p -> InTile o g t q -> squared o p q <= IZR (tile_diameter o g).
Proof.
  intros F (Px & Py & Pz) (Qx & Qy & Qz); pose proof (band_narrow _ _ _ _ Px Qx) as X.
  pose proof (band_narrow _ _ _ _ Py Qy) as Y; unfold squared, tile_diameter, square; destruct o.
  - pose proof (band_narrow _ _ _ _ (Pz eq_refl) (Qz eq_refl)) as Z; rewrite (proj2 (equilateral _ _ F eq_refl)) in Y.
    replace (fst p + snd p - _) with (fst p - fst q + (snd p - snd q)) in Z by ring; rewrite mult_IZR; cbn [skew].
    revert X Y Z; generalize (fst p - fst q) (snd p - snd q) (IZR (cell_width g)); clear; intros x y w ? ? ?.
    destruct (Rle_lt_dec 0 (x * y)); [nra|]; destruct (Rle_lt_dec (x * (x + y)) 0); [nra|].
    assert (y * (x + y) <= 0) by (destruct (Rle_lt_dec 0 x), (Rle_lt_dec 0 y), (Rle_lt_dec 0 (x + y)); nra); nra.
  - autorewrite with to_reals; cbn [skew]; revert X Y; generalize (fst p - fst q) (snd p - snd q); clear; intros; nra.
Qed.

Lemma tile_region_sound o g t p :
  MeshFits o g -> in_grid o g t = true -> InTile o g t p -> Inside p (tile_region o g t).
Proof.
  intros [Across Up _ Equal] (x & y & kind & -> & ? & ? & G)%in_grid_iff (X & Y & Z); cbn [fst snd] in *.
  assert (K : (2 <= kind <= 4 /\ x < cols g /\ y < rows g)%Z) by (destruct o; intuition lia).
  apply (band_ends x) in X; [|lia]; apply (band_ends y) in Y; [|lia]; unfold tile_region; cbn [fst snd].
  replace ((6 * x + kind) / 6)%Z with x by (Z.div_mod_to_equations; lia).
  replace ((6 * y + kind) / 6)%Z with y by (Z.div_mod_to_equations; lia).
  replace ((6 * x + kind) mod 6)%Z with kind by (Z.div_mod_to_equations; lia).
  assert (Bx : (0 <= x * cell_width g /\ x * cell_width g + cell_width g <= 2 ^ 28)%Z) by nia.
  assert (By : (0 <= y * cell_height g /\ y * cell_height g + cell_height g <= 2 ^ 28)%Z) by nia.
  assert (Sizes : (0 < cell_width g /\ 0 < cell_height g)%Z) by tauto; clear Across Up K.
  destruct o; [destruct (Equal eq_refl) as [_ E], G as [[-> _]|[-> _]]; rewrite E in *; specialize (Z eq_refl)|];
    [apply (band_ends (x + y)) in Z; [|lia] | apply (band_ends (x + y + 1)) in Z; [|lia] | clear Z G]; clear Equal.
  all: autorewrite with to_reals in *; split; [reflexivity|].
  all: cbv [polygon bends normals map combine app tl firstn repeat negb Z.eqb Pos.eqb].
  all: repeat (apply Forall_cons; [apply corner_keeps; [cbn [fst snd]; lia | easy |]|]); [..|constructor].
  all: unfold cross, dot, of_integers; cbn [fst snd]; rewrite ?plus_IZR, ?mult_IZR; lra.
Qed.

Lemma some_band size x count : (1 <= count)%Z -> 0 <= x <= IZR count * size ->
  exists j, (0 <= j < count)%Z /\ IZR j * size <= x <= (IZR j + 1) * size.
Proof.
  intros C; pattern count; revert count C; apply Z.le_ind; [now intros ? ? -> | exists 0%Z; split; [lia | lra] |].
  intros count ? IH; rewrite succ_IZR; intros; destruct (Rle_lt_dec x (IZR count * size)).
  - destruct IH as (j & ? & ?); [lra | exists j; split; [lia | lra]].
  - exists count; split; [lia | lra].
Qed.

Lemma cell_exists g p : MeshFits false g ->
  0 <= fst p <= IZR (cols g) * IZR (cell_width g) -> 0 <= snd p <= IZR (rows g) * IZR (cell_height g) ->
  exists t, in_grid false g t = true /\ InTile false g t p.
Proof.
  intros [? ? _ _] (x & ? & ?)%some_band (y & ? & ?)%some_band; try lia; exists (6 * x + 3, 6 * y + 3)%Z; split.
  - apply in_grid_iff; exists x, y, 3%Z; intuition.
  - split; [apply (band_between x) | split; [apply (band_between y) | easy]]; cbn [fst snd]; auto; lia.
Qed.

Lemma half_cell_exists g p : MeshFits true g ->
  0 <= fst p -> 0 <= snd p -> fst p + snd p <= IZR (cols g) * IZR (cell_width g) ->
  exists t, in_grid true g t = true /\ InTile true g t p.
Proof.
  intros [(? & W & _) _ _ [_ E]] ? ? ?; auto; pose proof (IZR_lt _ _ W); set (w := IZR (cell_width g)) in *.
  destruct (some_band w (fst p) (cols g)) as (x & ? & ?); [lia | lra |].
  destruct (some_band w (snd p) (cols g - x)) as (y & ? & ?); [lia | rewrite minus_IZR; lra |].
  assert (Tile : forall kind z, (0 < kind < 6 /\ 6 * z < 6 * x + kind + (6 * y + kind) < 6 * z + 6)%Z ->
    IZR z * w <= fst p + snd p <= (IZR z + 1) * w -> InTile true g (6 * x + kind, 6 * y + kind)%Z p).
  { intros; unfold InTile; rewrite E; cbn [fst snd].
    split; [apply (band_between x) | split; [apply (band_between y) | intros _; apply (band_between z)]]; auto; lia. }
  destruct (Rle_lt_dec (fst p + snd p) ((IZR x + IZR y + 1) * w)).
  - exists (6 * x + 2, 6 * y + 2)%Z; split; [apply in_grid_iff; exists x, y, 2%Z; split; [easy | lia]|].
    apply (Tile _ (x + y)%Z); [lia | autorewrite with to_reals; lra].
  - assert (x + y + 1 < cols g)%Z by (apply lt_IZR; autorewrite with to_reals; nra).
    exists (6 * x + 4, 6 * y + 4)%Z; split; [apply in_grid_iff; exists x, y, 4%Z; split; [easy | lia]|].
    apply (Tile _ (x + y + 1)%Z); [lia | autorewrite with to_reals; lra].
Qed.
