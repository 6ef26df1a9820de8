(** The header: a witness gives the lower bound, the tiles cover the interior, and none holds two points D apart. *)
From Coq Require Import QArith Qround Qreals.
From Packing Require Export capacity isometry.
Open Scope Z_scope.

Record claim := {
  stated :> header;
  walled :> frame;
  (** Fine units in a lattice unit. *)
  fineness : Z;
  (** Where the lattice starts, in fine units. *)
  origin : Z * Z;
  (** D, its square, and the margin for it. *)
  good_distance : Z;
  good_squared : Z;
  rim : Z;
  (** F: squared distances below it, in lattice units, conflict. *)
  threshold : word
}.

Definition classes (h : header) : list class := match asserts h with Classes l => l | _ => [] end.

Definition frame_of (h : header) (fineness : Z) : frame :=
  match stated_shape h with
  | Rectangle w h' =>
    let unit := Qred ((if Qle_bool w h' then h' else w) / inject_Z (stated_side h)) in
    {| kind := stated_shape h; size_x := Qfloor (w / unit); size_y := Qfloor (h' / unit); fine_unit := unit |}
  | c =>
    let side := mesh_width (stated_mesh h) * fineness in
    {| kind := c; size_x := side; size_y := mesh_height (stated_mesh h) * fineness; fine_unit := / inject_Z side |}
  end.

Definition is_framed (f : frame) : bool :=
  let (w, h) := match kind f with Rectangle w h => (w, h) | _ => (1, 1)%Q end in
  is_less 0 (fine_unit f) && Qeq_bool (length_of f (size_x f)) w && Qeq_bool (length_of f (size_y f)) h &&
  (size_x f =? parts (oblique f) * fst (centre f)) && (size_y f =? parts (oblique f) * snd (centre f)) &&
  (0 <? size_x f) && (0 <? size_y f).

(** No proof needs this, but the format asks for it. *)
Definition seam_in_middle (c : container) (g : mesh) : bool :=
  let total := cols g * rows g in
  let outer := match c with
               | Triangle => (total - cols g) / 2
               | Rectangle w h => if is_less w h then rows g / 2 * cols g else cols g / 2 * rows g
               | Square => cols g / 2 * rows g
               end in
  (outer <=? seam g) && (seam g <=? total - outer).

Definition margin_of (f : frame) (d : Z) : option Z :=
  require 0 <=? d in
  if has_margin (kind f) then require d =? 2 * (d / 2) in Some (d / 2) else Some 0.

Fixpoint witnesses_apart (o : bool) (least_squared : Z) (ps : list (Z * Z)) : bool :=
  match ps with
  | [] => true
  | p :: rest => forallb (fun q => least_squared <=? norm o (fst p - fst q) (snd p - snd q)) rest &&
                 witnesses_apart o least_squared rest
  end.

Definition witness_holds (f : frame) (n : nat) (L : Z) (ps : list (Z * Z)) : bool :=
  match margin_of f L with
  | Some g =>
    let within '(x, y) := (g <=? x) && (g <=? y) && (g <=? size_x f - x - skew (oblique f) * y) &&
      (g <=? size_y f - y) in
    (length ps =? n)%nat && forallb within ps && witnesses_apart (oblique f) (square L) ps
  | None => false
  end.

Definition class_holds (f : frame) (n : nat) (L : Z) (l : class) : bool :=
  let ordered c size := (least c <=? witness c) && (witness c <=? most c) && (most c <=? size) in
  forallb (fun '(x, y) => ordered x (size_x f) && ordered y (size_y f)) l &&
  witness_holds f n L (map (fun '(x, y) => (witness x, witness y)) l).

Definition assertion_holds (h : header) (f : frame) : bool :=
  match asserts h with
  | Classes l => negb (is_nil l) && forallb (class_holds f (points h) (stated_lower h)) l
  | Bound ps _ => has_margin (kind f) && witness_holds f (points h) (stated_lower h) ps
  | Cutting s => has_margin (kind f) && capacity_holds f (points h) (stated_lower h) s
  end.

Definition distance_of (h : header) : Z := match asserts h with Bound _ upper => upper | _ => stated_lower h end.

Definition has_interior (f : frame) (rim : Z) : bool := (2 * rim <=? size_x f) && (2 * rim <=? size_y f).

Definition verify_header (h : header) : option claim :=
  let g := stated_mesh h in let fineness := 2 ^ precision h in let f := frame_of h fineness in let o := oblique f in
  require (2 <=? points h)%nat && (0 <? fineness) && mesh_fits o g && seam_in_middle (kind f) g in
  require is_framed f in
  let D := distance_of h in
  let? rim := margin_of f D in
  let ox := fst (centre f) - fineness * fst (mesh_centre o g) in
  let oy := snd (centre f) - fineness * snd (mesh_centre o g) in
  require (size_x f =? 2 * ox + fineness * mesh_width g) && (size_y f =? 2 * oy + fineness * mesh_height g) in
  require implb (has_interior f rim) ((ox <=? rim) && (oy <=? rim)) in
  let threshold := word_of (Z.min (square D / square fineness) (2 ^ 57)) in
  require (value threshold * square fineness <=? square D) && (tile_diameter o g <? value threshold) in
  require assertion_holds h f in
  Some {| stated := h; walled := f; fineness := fineness; origin := (ox, oy); good_distance := D;
          good_squared := square D; rim := rim; threshold := threshold |}.

Open Scope R_scope.

(** A point of the lattice in fine units. *)
Definition fine (k : claim) (p : point) : point :=
  (IZR (fst (origin k)) + IZR (fineness k) * fst p, IZR (snd (origin k)) + IZR (fineness k) * snd p).

(** The two points are at least D apart. *)
Definition Apart (k : claim) (p q : point) : Prop := IZR (good_squared k) <= squared (oblique k) (fine k p) (fine k q).

Definition Confined (k : claim) (p : point) : Prop := WithinWalls k (IZR (good_distance k)) (fine k p).

Record Valid (k : claim) : Prop := {
  two_points : (2 <= points k)%nat;
  grid_fits : MeshFits (oblique k) (stated_mesh k);
  framed : Framed k;
  fineness_positive : (0 < fineness k)%Z;
  centres_meet : let c := mesh_centre (oblique k) (stated_mesh k) in
    (fst (centre k) = fst (origin k) + fineness k * fst c /\ snd (centre k) = snd (origin k) + fineness k * snd c)%Z;
  centred : (size_x k = 2 * fst (origin k) + fineness k * mesh_width (stated_mesh k) /\
             size_y k = 2 * snd (origin k) + fineness k * mesh_height (stated_mesh k))%Z;
  distance_is : good_distance k = distance_of k;
  good_squared_is : good_squared k = square (good_distance k);
  rim_is : margin_of k (good_distance k) = Some (rim k);
  mesh_covers : has_interior k (rim k) = true -> (fst (origin k) <= rim k /\ snd (origin k) <= rim k)%Z;
  threshold_below : (value (threshold k) * square (fineness k) <= good_squared k)%Z;
  tiles_small : (tile_diameter (oblique k) (stated_mesh k) < value (threshold k))%Z;
  asserted : assertion_holds k k = true
}.

Lemma is_framed_sound f : is_framed f = true -> Framed f.
Proof.
  assert (Zero : Q2R 0 = 0) by apply RMicromega.Q2R_0; assert (One : Q2R 1 = 1) by apply RMicromega.Q2R_1.
  unfold is_framed; destruct (match kind f with Rectangle w h => _ | _ => _ end) as [w h] eqn:E; intros; read_tests.
  split; auto; [rewrite <- Zero; now apply is_less_real | ..]; rewrite <- length_of_real;
    erewrite Qeq_eqR by (apply Qeq_bool_eq; eassumption); unfold oblique; destruct (kind f); now injection E as <- <-.
Qed.

Theorem verify_header_sound h k : verify_header h = Some k -> Valid k.
Proof.
  unfold verify_header; cbv zeta; generalize (2 ^ precision h)%Z; intros F; generalize (frame_of h F); intros f.
  generalize (word_of (Z.min (square (distance_of h) / square F) (2 ^ 57))); intros limit H.
  succeed H; injection H as <-; read_tests.
  split; cbn [stated walled fineness origin good_distance good_squared rim threshold fst snd];
    auto using mesh_fits_sound, is_framed_sound; [unfold centre; cbn [fst snd]; split; ring|].
  intros I; rewrite I in *; cbn [implb] in *; now read_tests.
Qed.

Lemma margin_of_sound f d g : margin_of f d = Some g -> 0 <= IZR d /\ 0 <= IZR g /\ margin (kind f) (IZR d) = IZR g.
Proof.
  unfold margin_of; generalize (d / 2)%Z; intros half; destruct (Z.leb_spec 0 d) as [D%IZR_le|]; [|easy].
  destruct (kind f); cbn [has_margin margin]; [intros [= <-]; lra ..|].
  destruct (Z.eqb_spec d (2 * half)) as [->|]; [|easy]; intros [= <-]; rewrite mult_IZR in *; lra.
Qed.

Theorem witness_reaches f n L ps :
  witness_holds f n L ps = true -> 0 <= IZR L /\ Reaches f n (IZR L) (map of_integers ps).
Proof.
  unfold witness_holds; destruct (margin_of f L) as [g|] eqn:M; [apply margin_of_sound in M as (? & _ & M) | easy].
  cbv zeta; rewrite !andb_true_iff, Nat.eqb_eq, forallb_forall; intros [[N W] A]; repeat split; auto.
  - now rewrite map_length.
  - apply Forall_map, Forall_forall; intros [x y] I%W; rewrite !andb_true_iff, !Z.leb_le in I.
    destruct I as [[[X%IZR_le Y%IZR_le] R%IZR_le] T%IZR_le]; autorewrite with to_reals in *.
    apply Forall_forall; intros [] _; now rewrite M.
  - clear N W; induction ps as [|p ps IH]; [exact I|]; apply andb_prop in A as [F ?]; split; [|now apply IH].
    rewrite forallb_forall in F; apply Forall_map, Forall_forall; intros q ?%F%Z.leb_le%IZR_le.
    now rewrite squared_of_integers, <- mult_IZR.
Qed.

Section Consequences.
  Variables (k : claim) (valid : Valid k).
  Local Notation g := (stated_mesh k).

  Lemma fineness_real : 0 < IZR (fineness k).
  Proof. apply IZR_lt, valid. Qed.

  Lemma fine_squared o p q : squared o (fine k p) (fine k q) = IZR (fineness k) * IZR (fineness k) * squared o p q.
  Proof. unfold squared, fine; cbn [fst snd]; ring. Qed.

  Lemma all_fine qs : exists ps, map (fine k) ps = qs.
  Proof.
    induction qs as [|[x y] ? [ps <-]]; [now exists []|]; pose proof fineness_real.
    exists (((x - IZR (fst (origin k))) / IZR (fineness k), (y - IZR (snd (origin k))) / IZR (fineness k)) :: ps).
    cbn [map]; f_equal; unfold fine; cbn [fst snd]; f_equal; field; lra.
  Qed.

  Lemma no_conflict p q : Apart k p q -> IZR (value (threshold k)) <= squared (oblique k) p q.
  Proof.
    pose proof (threshold_below k valid) as T; pose proof fineness_real.
    unfold Apart, square in *; in_reals T; rewrite fine_squared; intros.
    apply (Rmult_le_reg_l (IZR (fineness k) * IZR (fineness k))); [nra | lra].
  Qed.

  Lemma one_to_a_tile t p q : InTile (oblique k) g t p -> InTile (oblique k) g t q -> ~ Apart k p q.
  Proof.
    intros P Q ?%no_conflict; pose proof (tile_small _ _ _ _ _ (grid_fits k valid) P Q).
    pose proof (IZR_lt _ _ (tiles_small k valid)); lra.
  Qed.

  Lemma in_interior p : Confined k p ->
    IZR (rim k) <= fst (fine k p) <= IZR (size_x k) - IZR (rim k) /\
    IZR (rim k) <= snd (fine k p) <= IZR (size_y k) - IZR (rim k) /\
    (oblique k = true -> fst (fine k p) + snd (fine k p) <= IZR (size_x k) /\ IZR (size_y k) = IZR (size_x k)).
  Proof.
    destruct (margin_of_sound _ _ _ (rim_is k valid)) as (_ & ? & M), (framed k valid) as [U X Y _ _].
    unfold Confined, WithinWalls, fine_room, oblique in *; rewrite M; generalize (fine k p); intros q.
    destruct (kind k); cbn [walls is_oblique skew width] in *; rewrite !Forall_cons_iff;
      [|assert (IZR (size_y k) = IZR (size_x k)) by nra|]; intuition (discriminate || lra).
  Qed.

  Lemma tile_exists p : Confined k p -> exists t, in_grid (oblique k) g t = true /\ InTile (oblique k) g t p.
  Proof.
    intros (X & Y & Z)%in_interior; destruct (mesh_covers k valid) as [Ox%IZR_le Oy%IZR_le].
    { apply andb_true_iff; split; apply Z.leb_le, le_IZR; rewrite mult_IZR; lra. }
    destruct (centred k valid) as [Sx Sy]; pose proof fineness_real; pose proof (grid_fits k valid) as Fits.
    unfold mesh_width, mesh_height in *; cbn [fine fst snd] in *; destruct (oblique k) eqn:O.
    - assert (fst (origin k) = 0 /\ snd (origin k) = 0)%Z as [Ex Ey].
      { destruct (framed k valid) as [_ _ _ Cx Cy], (centres_meet k valid), (centre_fits _ _ Fits) as [W H'].
        rewrite O in *; cbn [parts] in *; rewrite W in Sx; rewrite H' in Sy; lia. }
      destruct (Z eq_refl) as [S _]; rewrite Sx, Ex, Ey in *; autorewrite with to_reals in *.
      apply half_cell_exists; auto; apply (Rmult_le_reg_l (IZR (fineness k))); lra.
    - rewrite Sx, Sy in *; autorewrite with to_reals in *.
      apply cell_exists; auto; split; apply (Rmult_le_reg_l (IZR (fineness k))); lra.
  Qed.

  (** A map that keeps the centre is that turn about the centre. *)
  Lemma unmap_about m p : MapFits (oblique k) g m -> fixes g m (mesh_centre (oblique k) g) = true ->
    fine k (unmap g m p) = about k (inverse (turning m)) (fine k p).
  Proof.
    intros M F; rewrite (unmap_fixed _ _ _ _ p M F); unfold about, of_integers; cbn [fst snd].
    destruct (centres_meet k valid) as [-> ->]; generalize (inverse (turning m)); intros u.
    unfold fine, turn_point; cbn [fst snd]; autorewrite with to_reals; f_equal; ring.
  Qed.
End Consequences.
