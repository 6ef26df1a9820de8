(** The ball of the unknowns, and the points that they give. Classes are named by their numbers, k. *)
From Packing Require Export frame forms exact_statement.
Open Scope Z_scope.

(** What the rule reads of a file. *)
Record ball := {
  ball_frame :> frame;
  ball_data :> exact_data;
  ball_points : nat;
  ball_lower : Z;
  ball_classes : list class;
  (** The number of unknowns. *)
  dimension : nat;
  (** e: within the ball, no form is farther than this from its value at the centre. *)
  drift : Z
}.

Definition all_forms (d : exact_data) : list form :=
  let of_point p := match p with Some (x, y) => [x; y] | None => [] end in
  side_form d :: distance_form d :: flat_map (fun w => flat_map of_point (point_forms w)) (frameworks d).

Definition ball_of (f : frame) (n : nat) (lower : Z) (classes : list class) (d : exact_data) : ball :=
  let q := length (ball_centre d) in
  {| ball_frame := f; ball_data := d; ball_points := n; ball_lower := lower; ball_classes := classes; dimension := q;
     drift := largest 0 (form_size q) (all_forms d) * ball_radius d |}.

Section Ball.
  Variable b : ball.
  Notation q := (dimension b).

  Definition longer_side : Z := Z.max (size_x b) (size_y b).
  Definition at_centre (f : form) : Z := form_at q f (coefficient (ball_centre b)).

  Definition class_numbers : list nat := seq 0 (length (ball_classes b)).
  Definition class_at (k : nat) : class := nth k (ball_classes b) [].
  Definition framework_at (k : nat) : framework := nth k (frameworks b) {| point_forms := []; contact_weights := [] |}.

  Definition forms_of (k i : nat) : option (form * form) := nth i (point_forms (framework_at k)) None.
  Definition is_rigid (k i : nat) : bool := if forms_of k i then true else false.
  Definition rigid_points (k : nat) : list nat := filter (is_rigid k) (seq 0 (ball_points b)).

  Definition at_origin : coordinate := {| least := 0; witness := 0; most := 0 |}.
  Definition ranges_of (k i : nat) : coordinate * coordinate := nth i (class_at k) (at_origin, at_origin).

  (** P: a rigid point at the centre of the ball, or a free one at its witness. *)
  Definition central (k i : nat) : Z * Z :=
    match forms_of k i with
    | Some (x, y) => (at_centre x, at_centre y)
    | None => (witness (fst (ranges_of k i)), witness (snd (ranges_of k i)))
    end.

  (** The header's test implies this one, which spares the proof a look at the header. *)
  Definition class_is_ordered (l : class) : bool :=
    let ordered c := (least c <=? witness c) && (witness c <=? most c) in
    (length l =? ball_points b)%nat && forallb (fun c => ordered (fst c) && ordered (snd c)) l.

  (** The sizes agree, and the side and the distance are positive throughout the ball. *)
  Definition ball_holds : bool :=
    negb (is_nil (ball_classes b)) && forallb class_is_ordered (ball_classes b)
    && (length (frameworks b) =? length (ball_classes b))%nat
    && forallb (fun w => length (point_forms w) =? ball_points b)%nat (frameworks b)
    && forallb (fun f => length f =? q)%nat (all_forms b)
    && (0 <? longer_side) && (0 <? ball_radius b)
    && (drift b <? at_centre (side_form b)) && (drift b <? at_centre (distance_form b)).

  Open Scope R_scope.

  (** The proof needs only that each unknown is within the radius of its centre. *)
  Definition InBall (t : unknowns) : Prop :=
    forall i, In i (seq 0 q) -> Rabs (t i - IZR (coefficient (ball_centre b) i)) <= IZR (ball_radius b).

  Definition Drifts (t : unknowns) : Prop :=
    forall f, In f (all_forms b) -> Rabs (form_value q f t - IZR (at_centre f)) <= IZR (drift b).

  Definition distance_at (t : unknowns) : R := form_value q (distance_form b) t.

  Definition point_at (t : unknowns) (k i : nat) : point :=
    match forms_of k i with Some (x, y) => (form_value q x t, form_value q y t) | None => of_integers (central k i) end.

  Definition Within (r : R) (p : point) (c : Z * Z) : Prop :=
    - r <= fst p - IZR (fst c) <= r /\ - r <= snd p - IZR (snd c) <= r.

  Lemma rigid_points_in k i : In i (rigid_points k) <-> (i < ball_points b)%nat /\ is_rigid k i = true.
  Proof. unfold rigid_points; rewrite filter_In, in_seq; intuition lia. Qed.

  Lemma distance_drifts t :
    Drifts t -> - IZR (drift b) <= distance_at t - IZR (at_centre (distance_form b)) <= IZR (drift b).
  Proof. intros D; apply abs_between, D; simpl; auto. Qed.

  Lemma point_drifts t k i : Drifts t -> Within (IZR (drift b)) (point_at t k i) (central k i).
  Proof.
    intros D; pose proof (distance_drifts t D); unfold point_at, Within.
    destruct (forms_of k i) as [[x y]|] eqn:E; [|simpl; lra]; unfold central; rewrite E; cbn [fst snd].
    assert (incl [x; y] (all_forms b)); [|split; apply abs_between, D; auto with datatypes].
    intros f ?; right; right; apply in_flat_map; exists (framework_at k); unfold forms_of in E; split.
    - unfold framework_at in *; edestruct (nth_in_or_default k (frameworks b)) as [|Default]; [eassumption|].
      rewrite Default in E; now destruct i.
    - apply in_flat_map; exists (Some (x, y)); split; auto.
      destruct (nth_in_or_default i (point_forms (framework_at k)) None); congruence.
  Qed.

  Hypothesis holds : ball_holds = true.

  Lemma distance_positive t : Drifts t -> 0 < distance_at t.
  Proof.
    intros ?%distance_drifts; unfold ball_holds in holds.
    assert (P : (drift b < at_centre (distance_form b))%Z) by now read_tests. in_reals P; lra.
  Qed.

  Lemma side_at_positive t : Drifts t -> 0 < form_value q (side_form b) t.
  Proof.
    intros D; specialize (D (side_form b) (or_introl eq_refl)); apply abs_between in D; unfold ball_holds in holds.
    assert (P : (drift b < at_centre (side_form b))%Z) by now read_tests. in_reals P; lra.
  Qed.

  Lemma ball_positive : 0 < IZR longer_side /\ 0 < IZR (ball_radius b).
  Proof. unfold ball_holds in holds; split; apply IZR_lt; now read_tests. Qed.

  Lemma class_ordered k : In k class_numbers -> length (class_at k) = ball_points b /\
    forall i, (i < ball_points b)%nat ->
      InClass (of_integers (witness (fst (ranges_of k i)), witness (snd (ranges_of k i)))) (ranges_of k i).
  Proof.
    intros [_ K]%in_seq; assert (O : forallb class_is_ordered (ball_classes b) = true) by (unfold ball_holds in holds;
      now read_tests).
    rewrite forallb_forall in O; specialize (O (class_at k) (nth_In _ _ K)).
    apply andb_prop in O as [N%Nat.eqb_eq O]; split; auto; intros i I; rewrite forallb_forall in O.
    rewrite <- N in I; specialize (O (ranges_of k i) (nth_In _ _ I)); clear holds; read_tests.
    repeat split; now apply IZR_le.
  Qed.
End Ball.

Lemma ball_drifts f n lower classes d t : let b := ball_of f n lower classes d in
  ball_holds b = true -> InBall b t -> Drifts b t.
Proof.
  intros b [_ Radius]%ball_positive Inside g I; unfold at_centre; rewrite form_at_real.
  eapply Rle_trans; [apply linear_drift, Inside|]; cbn [drift b ball_of]; rewrite mult_IZR.
  apply Rmult_le_compat_r; [now apply Rlt_le | now apply IZR_le, largest_in].
Qed.
