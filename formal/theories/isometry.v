(** The maps phi between patterns: a turn about the origin, then a shift by whole cells. *)
From Packing Require Export grid.
Open Scope Z_scope.

Record isometry := { turning : turn; shift : Z * Z }.

Definition map_tile (m : isometry) (t : tile) : tile :=
  let turned := turn_vector (turning m) t in (fst turned + 6 * fst (shift m), snd turned + 6 * snd (shift m)).

(** In lattice units. *)
Definition image_of_origin (g : mesh) (m : isometry) : Z * Z :=
  (fst (shift m) * cell_width g, snd (shift m) * cell_height g).

Definition fixes (g : mesh) (m : isometry) (p : Z * Z) : bool :=
  let turned := turn_vector (turning m) p in let origin := image_of_origin g m in
  same_tile (fst turned + fst origin, snd turned + snd origin) p.

(** The first and the last cell that the pattern has along a row of a turn. *)
Definition span (a b : Z) (pattern : list tile) : Z * Z :=
  let fix go low high rest :=
    match rest with
    | [] => (low / 6, high / 6)
    | t :: rest => let c :=
      a * fst t + b * snd t in go (if c <? low then c else low) (if high <? c then c else high) rest
    end in
  match pattern with [] => (0, 0) | t :: rest => let c := a * fst t + b * snd t in go c c rest end.

(** Decodes phi, if its turn is among those allowed. Any shift is an isometry, so the proofs pass over that part. *)
Definition decode (o : bool) (g : mesh) (allowed : list turn) (pattern : list tile) (phi : Z) : option isometry :=
  let count := if o then 12 else 8 in
  let? t := nth_error allowed (Z.to_nat (phi mod count)) in
  require (xy t =? 0) || (cell_width g =? cell_height g) in
  let (x0, x1) := span (xx t) (xy t) pattern in let (y0, y1) := span (yx t) (yy t) pattern in
  let up := rows g - (y1 - y0) in let position := phi / count in
  require (0 <? up) && (position <? (cols g - (x1 - x0)) * up) in
  Some {| turning := t; shift := (position / up - x0, position mod up - y0) |}.

Open Scope R_scope.

Definition MapFits (o : bool) (g : mesh) (m : isometry) : Prop :=
  In (turning m) (turns o) /\ (xy (turning m) = 0%Z \/ cell_height g = cell_width g).

(** The inverse of the map, on points. *)
Definition unmap (g : mesh) (m : isometry) (p : point) : point :=
  let origin := of_integers (image_of_origin g m) in
  turn_point (inverse (turning m)) (fst p - fst origin, snd p - snd origin).

Lemma decode_fits o g allowed pattern phi m : incl allowed (turns o) -> decode o g allowed pattern phi = Some m ->
  In (turning m) allowed /\ MapFits o g m.
Proof.
  unfold decode, MapFits; cbv zeta; intros I H; destruct (nth_error _ _) eqn:N; [apply nth_error_In in N | easy].
  destruct (_ || _) eqn:S; [rewrite orb_true_iff, !Z.eqb_eq in S | easy].
  succeed H; injection H as <-; cbn [turning]; intuition.
Qed.

Lemma map_tile_injective o g m a b : MapFits o g m -> map_tile m a = map_tile m b -> a = b.
Proof.
  intros [I _] []%pair_equal_spec; apply (turn_vector_injective _ _ _ _ I), injective_projections; lia.
Qed.

Lemma unmap_squared o g m p q : MapFits o g m -> squared o (unmap g m p) (unmap g m q) = squared o p q.
Proof.
  intros [I%inverse_is_turn _]; unfold unmap; cbv zeta; rewrite turn_squared by assumption.
  unfold squared; cbn [fst snd]; ring.
Qed.

Lemma band_shifted cells c size x c' x' : Band c size x ->
  (c' = c - 6 * cells)%Z /\ x' = x - IZR cells * IZR size \/ (c' = 6 * cells - c)%Z /\ x' = IZR cells * IZR size - x ->
  Band c' size x'.
Proof.
  intros B [[-> ->]|[-> ->]] j; [destruct (B (j + cells)%Z) as [L H] | destruct (B (cells - j)%Z) as [H L]];
    autorewrite with to_reals in *; (split; intros; [specialize (L ltac:(lia)) | specialize (H ltac:(lia))]); lra.
Qed.

(** Each axis comes from one axis, perhaps reversed. *)
Lemma unmap_in_tile o g m t p :
  MeshFits o g -> MapFits o g m -> InTile o g (map_tile m t) p -> InTile o g t (unmap g m p).
Proof.
  intros F [I Cells] (X & Y & Z); destruct m as [u [dx dy]], t as [a b], p as [x y].
  unfold InTile, unmap, map_tile, image_of_origin, turn_vector, of_integers in *; cbn [turning shift fst snd] in *.
  rewrite !mult_IZR; destruct o; [rewrite (proj2 (equilateral _ _ F eq_refl)) in *; specialize (Z eq_refl) | clear Z].
  all: each I; cbn [xx xy yx yy] in *; try (destruct Cells as [[=]|E]; [..|rewrite E in *]); clear F.
  all: match goal with |- context [inverse ?u] => let v := eval cbv in (inverse u) in change (inverse u) with v end.
  all: unfold turn_point; cbn [xx xy yx yy fst snd]; split; [|split; [|intros [=]]].
  all: let from B cells := apply (band_shifted cells _ _ _ _ _ B); rewrite ?plus_IZR;
         solve [left; split; [lia | lra] | right; split; [lia | lra]] in
       first [from X dx | from Y dy | from Z (dx + dy)%Z].
Qed.

(** The image of the normal v: the inverse transpose of the turn takes it there. *)
Definition map_normal (m : isometry) (v : Z * Z) : Z * Z := turn_vector (transpose (inverse (turning m))) v.

Lemma unmap_dot g m v p : let u := of_integers (map_normal m v) in
  dot (of_integers v) (unmap g m p) = dot u p - dot u (of_integers (image_of_origin g m)).
Proof.
  unfold unmap, map_normal; generalize (inverse (turning m)) (image_of_origin g m); intros u origin.
  unfold dot, turn_point, turn_vector, transpose, of_integers; cbn [xx xy yx yy fst snd]; autorewrite with to_reals;
    ring.
Qed.

Lemma unmap_fixed o g m c p : MapFits o g m -> fixes g m c = true ->
  let q := turn_point (inverse (turning m)) (fst p - IZR (fst c), snd p - IZR (snd c)) in
  unmap g m p = (IZR (fst c) + fst q, IZR (snd c) + snd q).
Proof.
  intros [I _]; unfold fixes, unmap; generalize (image_of_origin g m); intros [ox oy]; destruct c as [cx cy].
  intros [X%Z.eqb_eq%(f_equal IZR) Y%Z.eqb_eq%(f_equal IZR)]%andb_prop; cbn [turn_vector fst snd] in X, Y.
  autorewrite with to_reals in X, Y; revert I X Y; generalize (turning m); intros u I;
    destruct o; each I; unfold turn_point; simpl; intros; f_equal; lra.
Qed.
