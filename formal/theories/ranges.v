(** The intervals of one point along x, y and z = - x - y, and the linear functions on them.

    In right-angled coordinates z is no axis. It has an interval all the same, but nothing has a slope along it. *)
From Packing Require Export plane.
Open Scope Z_scope.

Record triple (A : Type) := Triple { on_x : A; on_y : A; on_z : A }.
Arguments Triple {A}. Arguments on_x {A}. Arguments on_y {A}. Arguments on_z {A}.

Definition interval : Type := Z * Z.
Definition ranges : Type := triple interval.

(** What the other two intervals leave of the first. *)
Definition link_one (own a b : interval) : interval :=
  (Z.max (fst own) (- snd a - snd b), Z.min (snd own) (- fst a - fst b)).

Definition link (o : bool) (r : ranges) : ranges :=
  if o then
    let x := link_one (on_x r) (on_y r) (on_z r) in let y := link_one (on_y r) x (on_z r) in
    Triple x y (link_one (on_z r) x y)
  else r.

Definition top (slope : Z) (i : interval) : Z := slope * (if 0 <? slope then snd i else fst i).
Definition maximum (g : triple Z) (r : ranges) : Z :=
  top (on_x g) (on_x r) + top (on_y g) (on_y r) + top (on_z g) (on_z r).

(** Other slopes of the same function. *)
Definition less (g : triple Z) (j : Z) : triple Z := Triple (on_x g - j) (on_y g - j) (on_z g - j).
Definition writings (o : bool) (g : triple Z) : list (triple Z) :=
  if o then [less g (on_x g); less g (on_y g); less g (on_z g)] else [g].

Definition least_maximum (o : bool) (g : triple Z) (r : ranges) : Z :=
  if o then Z.min (maximum (less g (on_x g)) r) (Z.min (maximum (less g (on_y g)) r) (maximum (less g (on_z g)) r))
  else maximum g r.

Open Scope R_scope.

Definition Within (x : R) (i : interval) : Prop := IZR (fst i) <= x <= IZR (snd i).

Definition InRanges (p : point) (r : ranges) : Prop :=
  Within (fst p) (on_x r) /\ Within (snd p) (on_y r) /\ Within (- fst p - snd p) (on_z r).

Definition term (g : triple Z) (p : point) : R :=
  IZR (on_x g) * fst p + IZR (on_y g) * snd p + IZR (on_z g) * (- fst p - snd p).

Lemma link_one_sound x y z own a b :
  x + y + z = 0 -> Within x own -> Within y a -> Within z b -> Within x (link_one own a b).
Proof.
  unfold Within; intros; cbn [link_one fst snd]; split; [apply Z.max_case | apply Z.min_case];
    autorewrite with to_reals; lra.
Qed.

Theorem link_sound o p r : InRanges p r -> InRanges p (link o r).
Proof.
  destruct o; auto; intros (X & Y & Z).
  apply link_one_sound with (3 := Y) (4 := Z) in X; [|lra].
  apply link_one_sound with (3 := X) (4 := Z) in Y; [|lra].
  apply link_one_sound with (3 := X) (4 := Y) in Z; [now split | lra].
Qed.

Lemma top_sound a x i : Within x i -> IZR a * x <= IZR (top a i).
Proof. intros []; unfold top; rewrite mult_IZR; destruct (Z.ltb_spec 0 a) as [A|A]; in_reals A; nra. Qed.

Lemma maximum_sound g p r : InRanges p r -> term g p <= IZR (maximum g r).
Proof.
  intros (?%(top_sound (on_x g)) & ?%(top_sound (on_y g)) & ?%(top_sound (on_z g))).
  unfold term, maximum; rewrite !plus_IZR; lra.
Qed.

Lemma same_term g j p : term (less g j) p = term g p.
Proof. unfold term; cbn [less on_x on_y on_z]; autorewrite with to_reals; ring. Qed.

Lemma writings_sound o g p : Forall (fun w => term w p = term g p) (writings o g).
Proof. destruct o; simpl; auto using same_term. Qed.

Theorem least_maximum_sound o g p r : InRanges p r -> term g p <= IZR (least_maximum o g r).
Proof.
  intros I; destruct o; cbn [least_maximum]; [repeat apply Z.min_case | now apply maximum_sound];
    erewrite <- same_term; now apply maximum_sound.
Qed.
