(** The container in fine units, along its left wall and its bottom. Only here do those meet the statement's points. *)
From Coq Require Import QArith.
From Packing Require Export certificate turn.
Open Scope Z_scope.

(** The container extends X along x and Y along y. [fine_unit] is a length in the theorem's unit. *)
Record frame := { kind : container; size_x : Z; size_y : Z; fine_unit : Q }.

Definition oblique (f : frame) : bool := is_oblique (kind f).
Definition has_margin (c : container) : bool := match c with Rectangle _ _ => true | _ => false end.

(** The centre is at this part of each extent. *)
Definition parts (oblique : bool) : Z := if oblique then 3 else 2.
Definition centre (f : frame) : Z * Z := (size_x f / parts (oblique f), size_y f / parts (oblique f)).

Definition length_of (f : frame) (z : Z) : Q := (inject_Z z * fine_unit f)%Q.

Definition box_of_point (f : frame) (c : coordinate * coordinate) : box :=
  {| x_min := length_of f (least (fst c)); x_max := length_of f (most (fst c));
     y_min := length_of f (least (snd c)); y_max := length_of f (most (snd c)) |}.

Definition class_boxes (f : frame) : list class -> list (list box) := map (map (box_of_point f)).

Open Scope R_scope.

Definition unit_of (f : frame) : R := Q2R (fine_unit f).

Record Framed (f : frame) : Prop := {
  unit_positive : 0 < unit_of f;
  x_is : IZR (size_x f) * unit_of f = width (kind f);
  y_is : IZR (size_y f) * unit_of f = if oblique f then 1 else height (kind f);
  centre_x : size_x f = (parts (oblique f) * fst (centre f))%Z;
  centre_y : size_y f = (parts (oblique f) * snd (centre f))%Z
}.

Definition cartesian (f : frame) (p : point) : point :=
  scale (unit_of f) (if oblique f then (fst p + snd p / 2, snd p * sqrt 3 / 2) else p).

(** The room of docs/proof.md. In the triangle it is measured along another wall, and so is too long by [slant]. *)
Definition fine_room (f : frame) (w : wall) (p : point) : R :=
  match w with
  | Left => fst p
  | Right => IZR (size_x f) - fst p - IZR (skew (oblique f)) * snd p
  | Bottom => snd p
  | Top => IZR (size_y f) - snd p
  end.

Definition slant (c : container) : R := match c with Triangle => height c | _ => 1 end.

Definition WithinWalls (f : frame) (d : R) (p : point) : Prop :=
  Forall (fun w => margin (kind f) d <= fine_room f w p) (walls (kind f)).

Definition Reaches (f : frame) (n : nat) (d : R) (ps : list point) : Prop :=
  length ps = n /\ Forall (WithinWalls f d) ps /\ all_pairs (fun p q => d * d <= squared (oblique f) p q) ps.

(** A turn about the centre. *)
Definition about (f : frame) (t : turn) (p : point) : point :=
  let c := of_integers (centre f) in let q := turn_point t (fst p - fst c, snd p - snd c) in
  (fst c + fst q, snd c + snd q).

Definition InClass (p : point) (c : coordinate * coordinate) : Prop :=
  IZR (least (fst c)) <= fst p <= IZR (most (fst c)) /\ IZR (least (snd c)) <= snd p <= IZR (most (snd c)).

Definition Located (f : frame) (classes : list class) (ps : list point) : Prop :=
  exists class t relabelled, In class classes /\ In t (own_turns (kind f)) /\
    Permutation (map (about f t) ps) relabelled /\ Forall2 InClass relabelled class.

Lemma slant_positive c : 0 < slant c.
Proof. pose proof root_3; destruct c; simpl; lra. Qed.

Lemma length_of_real f z : Q2R (length_of f z) = IZR z * unit_of f.
Proof. unfold length_of; rewrite Qreals.Q2R_mult; unfold Q2R at 1; simpl; unfold unit_of; field. Qed.

Lemma about_squared f t p q :
  In t (own_turns (kind f)) -> squared (oblique f) (about f t p) (about f t q) = squared (oblique f) p q.
Proof.
  intros I%own_is_turn; rewrite <- (turn_squared (oblique f) t p q I); unfold squared, about, turn_point; cbn [fst snd];
    ring.
Qed.

Lemma located_turned f classes t ps qs :
  In t (own_turns (kind f)) -> Permutation (map (about f t) ps) qs -> Located f classes qs -> Located f classes ps.
Proof.
  intros I P (class & s & rs & ? & ? & P' & ?); exists class, (compose s t), rs; repeat split; auto using own_compose.
  rewrite <- P', <- P, map_map; apply Permutation_refl', map_ext; intros p.
  unfold about, turn_point, compose; cbn [fst snd xx xy yx yy]; autorewrite with to_reals; f_equal; ring.
Qed.

Section Bridge.
  Variables (f : frame) (framed : Framed f).

  Lemma cartesian_onto q : exists p, cartesian f p = q.
  Proof.
    pose proof (unit_positive f framed); destruct root_3, q as [x y]; unfold cartesian, scale; destruct (oblique f).
    - exists ((x - y / sqrt 3) / unit_of f, 2 * y / sqrt 3 / unit_of f); simpl; f_equal; field; lra.
    - exists (x / unit_of f, y / unit_of f); simpl; f_equal; field; lra.
  Qed.

  Lemma all_cartesian qs : exists ps, map (cartesian f) ps = qs.
  Proof.
    induction qs as [|q ? [ps <-]]; [now exists []|]; destruct (cartesian_onto q) as [p <-]; now exists (p :: ps).
  Qed.

  Lemma cartesian_squared p q :
    squared false (cartesian f p) (cartesian f q) = unit_of f * unit_of f * squared (oblique f) p q.
  Proof. destruct root_3 as [_ E]; unfold cartesian, squared; destruct (oblique f); simpl; field [E]. Qed.

  Lemma cartesian_apart d p q : 0 <= d ->
    distance (cartesian f p) (cartesian f q) >= d * unit_of f <-> d * d <= squared (oblique f) p q.
  Proof.
    intros; pose proof (unit_positive f framed); rewrite distance_at_least, cartesian_squared by nra.
    assert (0 < unit_of f * unit_of f) by nra; split; intros; [|nra].
    apply (Rmult_le_reg_l (unit_of f * unit_of f)); lra.
  Qed.

  Lemma cartesian_room w p : In w (walls (kind f)) ->
    room (kind f) w (cartesian f p) = fine_room f w p * (unit_of f * slant (kind f)).
  Proof.
    destruct framed as [_ X Y _ _]; unfold cartesian, fine_room, oblique in *; intros I.
    destruct (kind f); each I; simpl in *; try lra.
    replace (1 - _) with (IZR (size_x f) * unit_of f - unit_of f * (fst p + snd p / 2)) by lra; lra.
  Qed.

  Lemma cartesian_inside d p : inside (kind f) (margin (kind f) (d * unit_of f)) (cartesian f p) <-> WithinWalls f d p.
  Proof.
    assert (E : margin (kind f) (d * unit_of f) = margin (kind f) d * (unit_of f * slant (kind f)))
      by (destruct (kind f); simpl; lra).
    pose proof (Rmult_lt_0_compat _ _ (unit_positive f framed) (slant_positive (kind f))).
    unfold inside, WithinWalls; rewrite !Forall_forall, E.
    split; intros All w I; specialize (All w I); rewrite cartesian_room in * by assumption; nra.
  Qed.

  Theorem cartesian_reaches n d ps :
    0 <= d -> reaches (kind f) n (d * unit_of f) (map (cartesian f) ps) <-> Reaches f n d ps.
  Proof.
    intros D; unfold reaches, Reaches, at_least_apart; rewrite map_length, Forall_map, all_pairs_of_map.
    split; intros (? & W & A); (repeat split; [assumption | revert W; apply Forall_impl; apply cartesian_inside |]);
      revert A; apply all_pairs_impl; intros p q; now apply cartesian_apart.
  Qed.

  Lemma cartesian_in_box p c : in_box (kind f) (cartesian f p) (box_of_point f c) <-> InClass p c.
  Proof.
    unfold in_box, InClass; fold (slant (kind f)); cbn [box_of_point x_min x_max y_min y_max].
    rewrite !cartesian_room, !length_of_real, !Rmult_assoc by (destruct (kind f); simpl; auto); cbn [fine_room].
    pose proof (Rmult_lt_0_compat _ _ (unit_positive f framed) (slant_positive (kind f))).
    generalize dependent (unit_of f * slant (kind f)); intros; split; intros [[] []]; repeat split; nra.
  Qed.

  (** The symmetries of the statement are these turns about the centre. *)
  Definition listed_turns : list turn :=
    map (fun i => nth i (turns (oblique f)) (Turn 0 0 0 0))
        match symmetry_count (kind f) with
        | 6 => [0; 2; 1; 5; 3; 4] | 4 => [0; 2; 1; 3] | _ => [0; 4; 2; 6; 1; 5; 3; 7]
        end%nat.

  Lemma listed_are_own t : In t listed_turns <-> In t (own_turns (kind f)).
  Proof.
    unfold listed_turns, own_turns, oblique; destruct (kind f); cbn [symmetry_count]; [| |destruct (Qeq_bool _ _)];
      simpl; tauto.
  Qed.

  Lemma symmetries_are_turns :
    Forall2 (fun s t => forall p, s (cartesian f p) = cartesian f (about f t p)) (symmetries (kind f)) listed_turns.
  Proof.
    destruct framed as [_ X Y Cx Cy], root_3 as [_ E]; rewrite Cx, mult_IZR in X; rewrite Cy, mult_IZR in Y;
      clear Cx Cy.
    unfold listed_turns, cartesian, about, of_integers; generalize dependent (centre f); intros [cx cy].
    unfold oblique, symmetries; destruct (kind f) as [| |w h]; cbn [symmetry_count]; intros X Y; simpl in X, Y.
    3: destruct (Qeq_bool w h) eqn:Same; [apply Qeq_bool_eq, Qreals.Qeq_eqR in Same|].
    2: assert (Cx : IZR cx = / (3 * unit_of f)) by (pose proof (unit_positive f framed); field_simplify_eq; lra).
    2: assert (Cy : IZR cy = / (3 * unit_of f)) by (pose proof (unit_positive f framed); field_simplify_eq; lra).
    all: repeat constructor; intros [x y]; unfold scale; simpl; f_equal; try lra.
    all: pose proof (unit_positive f framed); rewrite Cx, Cy; field [E]; lra.
  Qed.

  Theorem symmetry_of_turn t : In t (own_turns (kind f)) ->
    exists s, In s (symmetries (kind f)) /\ forall p, s (cartesian f p) = cartesian f (about f t p).
  Proof. intros I%listed_are_own; exact (Forall2_in _ _ _ _ symmetries_are_turns I). Qed.

  Theorem turn_of_symmetry s : In s (symmetries (kind f)) ->
    exists t, In t (own_turns (kind f)) /\ forall p, s (cartesian f p) = cartesian f (about f t p).
  Proof.
    intros (t & ?%listed_are_own & ?)%(Forall2_in _ _ _ _ (Forall2_flip _ _ _ symmetries_are_turns)); eauto.
  Qed.

  Theorem cartesian_located classes ps :
    Located f classes ps -> located (kind f) (class_boxes f classes) (map (cartesian f) ps).
  Proof.
    intros (class & t & rs & I & (s & ? & E)%symmetry_of_turn & P & F).
    exists (map (box_of_point f) class), s, (map (cartesian f) rs); repeat split; auto; [now apply in_map| |].
    - rewrite <- P, !map_map; apply Permutation_refl', map_ext, E.
    - clear - F framed; induction F; constructor; auto; now apply cartesian_in_box.
  Qed.

  Theorem about_within_walls t d p : In t (own_turns (kind f)) -> WithinWalls f d p -> WithinWalls f d (about f t p).
  Proof.
    destruct framed as [U X Y Cx Cy]; unfold WithinWalls, fine_room, about, of_integers, own_turns.
    rewrite Cx, mult_IZR in *; rewrite Cy, mult_IZR in *; clear Cx Cy; generalize dependent (centre f); intros [cx cy].
    unfold oblique; destruct (kind f) as [| |w h]; cbn [symmetry_count walls]; intros X Y; simpl in X, Y.
    3: destruct (Qeq_bool w h) eqn:Same; [apply Qeq_bool_eq, Qreals.Qeq_eqR in Same|].
    1-3: assert (IZR cx = IZR cy) by nra.
    all: rewrite !Forall_cons_iff; intros I; each I; simpl; intuition (auto; lra).
  Qed.
End Bridge.
