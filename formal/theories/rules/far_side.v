(** The far side: the few corners of a region that can be farthest from a point of another tile. *)
From Packing Require Export case.

(** Between which lines of the mesh a tile lies, along x, y and x + y. *)
Definition bands_of (t : tile) : triple Z := Triple (fst t / 6)%Z (snd t / 6)%Z ((fst t + snd t) / 6)%Z.

(** On a stout mesh, two points in one row that do not conflict differ more along it than across it. *)
Inductive tile_shape := Slanted | Stout | Slender.

Definition shape_of (k : claim) : tile_shape :=
  let g := stated_mesh k in
  if oblique k then Slanted
  else if ((2 * square (cell_width g) <? value (threshold k)) && (2 * square (cell_height g) <? value (threshold k)))%Z
  then Stout else Slender.

(** The first corner and the number of corners, given on which side the other tile is along x, y and x + y. *)
Definition sector (shape : tile_shape) (dx dy dz : comparison) : option (nat * nat) :=
  match shape with
  | Slanted =>
    match dx, dy, dz with
    | Gt, Gt, _ => Some (1, 2) | Lt, _, Gt => Some (3, 3) | _, Gt, Lt => Some (6, 3)
    | Lt, Lt, _ => Some (9, 2) | Gt, _, Lt => Some (11, 3) | _, Lt, Gt => Some (14, 3)
    | Eq, Gt, Gt => Some (1, 5) | Lt, Gt, Eq => Some (3, 6) | Lt, Eq, Lt => Some (6, 5)
    | Eq, Lt, Lt => Some (9, 5) | Gt, Lt, Eq => Some (11, 6) | Gt, Eq, Gt => Some (14, 5)
    | Eq, Gt, Eq => Some (1, 8) | Lt, Eq, Eq => Some (3, 8) | Eq, Eq, Lt => Some (6, 8)
    | Eq, Lt, Eq => Some (9, 8) | Gt, Eq, Eq => Some (11, 8) | Eq, Eq, Gt => Some (14, 8)
    | Eq, Eq, Eq => None
    end
  | _ =>
    match dx, dy, shape with
    | Gt, Gt, _ => Some (0, 4) | Lt, Gt, _ => Some (4, 4) | Lt, Lt, _ => Some (8, 4) | Gt, Lt, _ => Some (12, 4)
    | Eq, Gt, Stout => Some (2, 4) | Lt, Eq, Stout => Some (6, 4)
    | Eq, Lt, Stout => Some (10, 4) | Gt, Eq, Stout => Some (14, 4)
    | Eq, Gt, _ => Some (0, 8) | Lt, Eq, _ => Some (4, 8) | Eq, Lt, _ => Some (8, 8) | Gt, Eq, _ => Some (12, 8)
    | Eq, Eq, _ => None
    end
  end%nat.

(** Takes entries of [l], and goes on from the start of [whole] if it ends. *)
Fixpoint take_round {A} (count : nat) (l whole : list A) : list A :=
  match count, l with
  | O, _ => []
  | S fewer, a :: l => a :: take_round fewer l whole
  | _, [] => firstn count whole
  end.

Definition far_side (shape : tile_shape) (near far : triple Z) (r : region) : list corner :=
  match sector shape (on_x far ?= on_x near)%Z (on_y far ?= on_y near)%Z (on_z far ?= on_z near)%Z with
  | Some (first, count) => take_round count (skipn first r) r
  | None => r
  end.

Open Scope R_scope.

(** The normal of the circle round P, at Q. *)
Definition outward (o : bool) (P Q : point) : point :=
  let x := fst Q - fst P in let y := snd Q - snd P in (2 * x + IZR (skew o) * y, IZR (skew o) * x + 2 * y).

(** What the order of two tiles says of the difference of their points. *)
Definition Signed (order : comparison) (d size : R) : Prop :=
  match order with Gt => 0 <= d | Lt => d <= 0 | Eq => d * d <= size * size end.

Lemma bands_signed a b size x y : (0 < size)%Z -> Band a size x -> Band b size y ->
  Signed (a / 6 ?= b / 6)%Z (x - y) (IZR size).
Proof.
  intros S%IZR_lt X%(band_ends (a / 6)) Y%(band_ends (b / 6)); [|Z.div_mod_to_equations; lia ..].
  revert X Y; destruct (Z.compare_spec (a / 6) (b / 6)) as [->|O%Zlt_le_succ|O%Zlt_le_succ]; simpl; intros.
  - assert (- IZR size <= x - y <= IZR size) by lra; generalize dependent (x - y); clear; intros; nra.
  - apply IZR_le in O; rewrite succ_IZR in O; nra.
  - apply IZR_le in O; rewrite succ_IZR in O; nra.
Qed.

Lemma take_round_map {A B} (g : A -> B) whole count :
  forall l, map g (take_round count l whole) = take_round count (map g l) (map g whole).
Proof. induction count; intros [|a l]; cbn [take_round map]; auto using firstn_map; congruence. Qed.

Lemma far_side_incl shape near far r : incl (far_side shape near far r) r.
Proof.
  assert (F : forall n, incl (firstn n r) r /\ incl (skipn n r) r) by (intros; apply incl_app_inv;
    now rewrite firstn_skipn).
  unfold far_side; destruct (sector _ _ _ _) as [[first count]|]; [|apply incl_refl].
  generalize (skipn first r) (proj2 (F first)); induction count; intros [|a l] I; cbn [take_round]; try easy;
    [apply F|].
  apply incl_cons_inv in I as []; apply incl_cons; auto.
Qed.

Definition normal_at (i : nat) : Z * Z := nth (i mod 16) normals (0, 0)%Z.

Definition InSector (w : point) (s : option (nat * nat)) : Prop :=
  match s with
  | Some (first, count) =>
    0 <= cross (of_integers (normal_at first)) w /\ 0 <= cross w (of_integers (normal_at (first + count)))
  | None => True
  end.

Lemma sector_has_cone shape near far w r : map bend r = bends ->
  InSector w (sector shape (on_x far ?= on_x near)%Z (on_y far ?= on_y near)%Z (on_z far ?= on_z near)%Z) ->
  exists c, In c (far_side shape near far r) /\ InCone w c.
Proof.
  unfold far_side; intros E; destruct (sector _ _ _ _) as [[first count]|] eqn:S; [|auto using cone_exists].
  assert (Normal : forall i, In (normal_at i) normals) by (intros; now apply nth_In, Nat.mod_upper_bound).
  assert (L : let part := take_round count (skipn first bends) bends in
              part <> [] /\ Linked (vector_of (normal_at first)) part (vector_of (normal_at (first + count)))).
  { destruct shape, (on_x far ?= _)%Z, (on_y far ?= _)%Z, (on_z far ?= _)%Z; try discriminate S; injection S as <- <-;
      now vm_compute. }
  rewrite <- E, skipn_map, <- take_round_map in L; destruct L as [N L]; intros [].
  eapply cone_in_part; eauto; contradict N; now rewrite N.
Qed.

Theorem far_side_has_cone k s t P Q r : Valid k -> map bend r = bends ->
  InTile (oblique k) (stated_mesh k) s P -> InTile (oblique k) (stated_mesh k) t Q -> Apart k P Q ->
  exists c, In c (far_side (shape_of k) (bands_of s) (bands_of t) r) /\ InCone (outward (oblique k) P Q) c.
Proof.
  intros V E (Px & Py & Pz) (Qx & Qy & Qz) A%no_conflict; auto; apply sector_has_cone; auto;
    cbn [bands_of on_x on_y on_z].
  destruct (grid_fits k V) as [(_ & W & _) (_ & H & _) _ _]; rewrite squared_sym in A;
    unfold squared, outward, shape_of in *.
  pose proof (bands_signed _ _ _ _ _ W Qx Px) as X; pose proof (bands_signed _ _ _ _ _ H Qy Py) as Y.
  destruct (oblique k); cbn [skew] in *.
  - pose proof (bands_signed _ _ _ _ _ W (Qz eq_refl) (Pz eq_refl)) as Z; clear - X Y Z.
    destruct (fst t / 6 ?= _)%Z, (snd t / 6 ?= _)%Z, (_ / 6 ?= _)%Z; simpl in *; auto; unfold cross; simpl; lra.
  - revert A X Y; generalize (fst Q - fst P) (snd Q - snd P); clear; intros x y A X Y.
    destruct (_ && _) eqn:S;
      [unfold square in S; apply andb_prop in S as [W%Z.ltb_lt H%Z.ltb_lt]; in_reals W; in_reals H|];
      destruct (fst t / 6 ?= _)%Z, (snd t / 6 ?= _)%Z; simpl in *; auto; unfold cross; simpl; split; nra.
Qed.
