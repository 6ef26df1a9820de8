(** Regions, and the removal of a convex set from one.

    Each corner says that the point is on the inner side of its two lines. Nothing else is assumed: the proofs do
    not need that the lines touch the region, or that neighbouring corners agree. *)
From Packing Require Export plane hints.

Definition normals : list (Z * Z) :=
  [(1, 0); (2, 1); (1, 1); (1, 2); (0, 1); (-1, 2); (-1, 1); (-2, 1);
   (-1, 0); (-2, -1); (-1, -1); (-1, -2); (0, -1); (1, -2); (1, -1); (2, -1)]%Z.

Definition vector_of (v : Z * Z) : vector := {| vx := word_of (fst v); vy := word_of (snd v) |}.
Definition bends : list (vector * vector) :=
  let all := map vector_of normals in combine all (tl all ++ firstn 1 all).
Definition bend (c : corner) : vector * vector := (before c, after c).

Definition inner (u p : vector) : word := (vx u * vx p + vy u * vy p)%w.
Definition in_range (p : vector) : bool :=
  ((0 <=? vx p) && (vx p <=? 268435456) && (0 <=? vy p) && (vy p <=? 268435456))%w.

Section Remove.
  Variables (excluded : vector -> bool) (last_excluded : edge_hint).

  (** An excluded point on the line of an edge. *)
  Definition leave (inside outside normal : vector) : vector :=
    let p := last_excluded inside outside normal in
    if in_range p && (inner normal inside <=? inner normal p)%w && excluded p then p else inside.

  (** Moves the lines of a corner to the two ends of its run. *)
  Definition move_in (a b : vector) (c : corner) : corner :=
    let u := before c in let v := after c in
    let g := larger (inner u a) (inner u b) in let h := larger (inner v a) (inner v b) in
    let p := {| vx := vy v * g - vy u * h; vy := vx u * h - vx v * g |}%w in
    if in_range p then {| vertex := p; before := u; after := v |} else c.

  (** [walk] follows a corner that stays. [cap] is within a run of excluded corners that began at [a], and also
      returns where the run ends. A run of one corner moves no line. The corner after the list is at [home]. *)
  Fixpoint walk (home previous : vector) (l : list corner) : list corner :=
    match l with
    | [] => []
    | c :: rest =>
      if excluded (vertex c) then
        match rest with
        | [] => l
        | d :: rest =>
          if excluded (vertex d) then
            let a := leave (vertex c) previous (before c) in
            let (b, moved) := cap home a d rest in move_in a b c :: moved
          else c :: d :: walk home (vertex d) rest
        end
      else c :: walk home (vertex c) rest
    end
  with cap (home a : vector) (c : corner) (l : list corner) : vector * list corner :=
    match l with
    | [] => let b := leave (vertex c) home (after c) in (b, [move_in a b c])
    | d :: rest =>
      if excluded (vertex d) then let (b, moved) := cap home a d rest in (b, move_in a b c :: moved)
      else let b := leave (vertex c) (vertex d) (after c) in (b, move_in a b c :: d :: walk home (vertex d) rest)
    end.

  (** Walks once round from the first corner that stays. [None] if there is none. *)
  Fixpoint remove_after (passed l : list corner) : option region :=
    match l with
    | [] => None
    | c :: rest =>
      if excluded (vertex c) then remove_after (passed ++ [c]) rest
      else if is_nil passed then Some (c :: walk (vertex c) (vertex c) rest)
      else let moved := walk (vertex c) (vertex c) (rest ++ passed) in let k := length rest in
           Some (skipn k moved ++ c :: firstn k moved)
    end.

  Definition remove : region -> option region := remove_after [].
End Remove.

(** Removes the points with [normal . p > offset]. No step of a file is out of the range that is tested here. *)
Definition remove_beyond {S} (hint : hints S) (normal : Z * Z) (offset : Z) (r : region) : option region :=
  if ((Z.abs (fst normal) <=? 3) && (Z.abs (snd normal) <=? 3) && (value (word_of offset) =? offset))%Z then
    let u := vector_of normal in let limit := word_of offset in
    remove (fun p => limit <? inner u p)%w (last_beyond hint u limit) r
  else Some r.

Definition support (normal : Z * Z) (r : region) : Z :=
  let along c := (fst normal * value (vx (vertex c)) + snd normal * value (vy (vertex c)))%Z in
  match map along r with [] => 0%Z | first :: rest => fold_right Z.max first rest end.

(** The region with these 16 corners. *)
Definition polygon (vertices : list (Z * Z)) : region :=
  map (fun '(p, (u, v)) => {| vertex := vector_of p; before := u; after := v |}) (combine vertices bends).

(** * What a region says *)
Open Scope R_scope.

Definition real (v : vector) : point := (IZR (value (vx v)), IZR (value (vy v))).
Definition Short (bound : Z) (v : vector) : Prop := Below bound (vx v) /\ Below bound (vy v).
Definition Proper (b : vector * vector) : Prop :=
  Short 2 (fst b) /\ Short 2 (snd b) /\ cross (real (fst b)) (real (snd b)) = 1.
Definition Behind (P : point) (normal p : vector) : Prop := dot (real normal) P <= dot (real normal) (real p).
Definition Keeps (P : point) (c : corner) : Prop :=
  Proper (bend c) /\ Short (2 ^ 28) (vertex c) /\ Behind P (before c) (vertex c) /\ Behind P (after c) (vertex c).
Definition Inside (P : point) (r : region) : Prop := map bend r = bends /\ Forall (Keeps P) r.

(** The normals lead from [u] to [v]. *)
Fixpoint Linked (u : vector) (l : list (vector * vector)) (v : vector) : Prop :=
  match l with [] => u = v | b :: rest => fst b = u /\ Linked (snd b) rest v end.

Lemma Linked_app u l m w : Linked u (l ++ m) w <-> exists v, Linked u l v /\ Linked v m w.
Proof.
  revert u; induction l; simpl; intros; [split; [eauto | now intros (? & -> & ?)]|].
  rewrite IHl; split; [intros (? & v & ? & ?) | intros (v & [] & ?)]; eauto.
Qed.

Lemma in_range_short p : in_range p = true -> Short (2 ^ 28) p.
Proof.
  unfold in_range, Short, Below; rewrite !andb_true_iff, !word_le.
  change 0%w with (word_of 0); change 268435456%w with (word_of (2 ^ 28)); rewrite !value_of; lia.
Qed.

Lemma real_of v : (Z.abs (fst v) <= 2 ^ 28)%Z -> (Z.abs (snd v) <= 2 ^ 28)%Z -> real (vector_of v) = of_integers v.
Proof. intros; unfold real; cbn [vector_of vx vy]; now rewrite !value_of by lia. Qed.

Lemma inner_real u p :
  Short 2 u -> Short (2 ^ 28) p -> IZR (value (inner u p)) = dot (real u) (real p) /\ Below (2 ^ 30) (inner u p).
Proof.
  intros [A B] [X Y]; destruct (value_products _ _ _ _ _ _ A X B Y) as (E & _ & ?); [lia|].
  split; [|assumption]; unfold inner; now rewrite E, plus_IZR, !mult_IZR.
Qed.

(** The image of a normal under an oblique turn may be longer. *)
Lemma inner_real_longer u p : Short 3 u -> Short (2 ^ 28) p -> IZR (value (inner u p)) = dot (real u) (real p).
Proof.
  intros [A B] [X Y]; destruct (value_products _ _ _ _ _ _ A X B Y) as (E & _); [lia|].
  unfold inner; now rewrite E, plus_IZR, !mult_IZR.
Qed.

(** A direction between the two normals of a corner is a positive combination of them. *)
Definition InCone (w : point) (c : corner) : Prop := 0 <= cross (real (before c)) w /\ 0 <= cross w (real (after c)).

Lemma combination u v w P p : cross u v = 1 ->
  dot w P - dot w p = cross w v * (dot u P - dot u p) + cross u w * (dot v P - dot v p).
Proof. intros E; rewrite <- (Rmult_1_l (dot w P - dot w p)), <- E; unfold dot, cross; ring. Qed.

Lemma cone_bound P w c : Keeps P c -> InCone w c -> dot w P <= dot w (real (vertex c)).
Proof.
  intros ((_ & _ & D) & _ & B & A) []; pose proof (combination _ _ w P (real (vertex c)) D).
  unfold Behind in *; cbn [bend fst snd] in *; nra.
Qed.

Lemma cone_between w l : forall u v, l <> [] -> Linked u (map bend l) v ->
  0 <= cross (real u) w -> 0 <= cross w (real v) -> exists c, In c l /\ InCone w c.
Proof.
  induction l as [|c l IH]; [easy|]; intros u v _ [<- L] U V.
  destruct (Rle_lt_dec 0 (cross w (real (after c)))) as [|N]; [exists c; now repeat split; [left|..]|].
  destruct (IH (after c) v) as (d & ? & ?); auto; [| unfold cross in *; lra | exists d; simpl; auto].
  intros ->; cbn in L; subst; lra.
Qed.

(** Any stretch of the corners of a region has a cone for each direction between its first and last normal. *)
Lemma cone_in_part w part (u v : Z * Z) : part <> [] -> Linked (vector_of u) (map bend part) (vector_of v) ->
  In u normals -> In v normals -> 0 <= cross (of_integers u) w -> 0 <= cross w (of_integers v) ->
  exists c, In c part /\ InCone w c.
Proof.
  assert (E : Forall (fun v => real (vector_of v) = of_integers v) normals)
    by (repeat (apply Forall_cons; [now apply real_of|]); constructor).
  rewrite Forall_forall in E; intros N L <-%E <-%E; eauto using cone_between.
Qed.

Lemma cone_exists w r : map bend r = bends -> exists c, In c r /\ InCone w c.
Proof.
  intros E; rewrite <- (firstn_skipn 8 r); destruct (Rle_lt_dec 0 (snd w)).
  - destruct (cone_in_part w (firstn 8 r) (1, 0) (-1, 0))%Z as (c & ? & ?);
      [| rewrite <- firstn_map, E; now vm_compute | simpl; tauto | simpl; tauto | unfold cross; simpl; lra ..|].
    + destruct r; discriminate.
    + eauto using in_or_app.
  - destruct (cone_in_part w (skipn 8 r) (-1, 0) (1, 0))%Z as (c & ? & ?);
      [| rewrite <- skipn_map, E; now vm_compute | simpl; tauto | simpl; tauto | unfold cross; simpl; lra ..|].
    + intros N%(f_equal (map bend)); rewrite <- skipn_map, E in N; discriminate.
    + eauto using in_or_app.
Qed.

(** * Removal loses no point that a line separates from the excluded set *)
Section Separated.
  Variables (excluded : vector -> bool) (last_excluded : edge_hint) (P w : point).

  Definition Out (p : vector) : Prop := Short (2 ^ 28) p /\ dot w (real p) < dot w P.
  Hypothesis separates : forall p, Short (2 ^ 28) p -> excluded p = true -> Out p.

  (** The first end of a run bounds the normals on one side of [w], and the last end bounds the others. *)
  Definition FirstEnd (u a : vector) : Prop := Out a /\ (0 <= cross w (real u) -> Behind P u a).
  Definition LastEnd (u b : vector) : Prop := Out b /\ (cross w (real u) <= 0 -> Behind P u b).

  Lemma excluded_out c : Keeps P c -> excluded (vertex c) = true -> Out (vertex c).
  Proof. intros (_ & ? & _); auto. Qed.

  Lemma out_not_in_cone c : Keeps P c -> Out (vertex c) -> ~ InCone w c.
  Proof. intros K [] ?%(cone_bound P); auto; lra. Qed.

  Lemma leave_sound p q u : Short 2 u -> Out p -> Behind P u p ->
    FirstEnd u (leave excluded last_excluded p q u) /\ LastEnd u (leave excluded last_excluded p q u).
  Proof.
    intros U O B; unfold leave, FirstEnd, LastEnd; set (e := last_excluded p q u).
    destruct (_ && _) eqn:T; [|tauto]; rewrite !andb_true_iff, word_le in T.
    destruct T as [[R%in_range_short T%IZR_le] X]; pose proof (separates e R X).
    rewrite (proj1 (inner_real u p U (proj1 O))), (proj1 (inner_real u e U R)) in T.
    assert (Behind P u e) by (unfold Behind in *; lra); tauto.
  Qed.

  Lemma first_end_step c a : Keeps P c -> Out (vertex c) -> FirstEnd (before c) a -> FirstEnd (after c) a.
  Proof.
    intros K O [A B]; split; auto; intros C; pose proof (out_not_in_cone c K O) as N.
    destruct K as ((_ & _ & D) & _), A as [_ A]; pose proof (combination _ _ w P (real a) D).
    assert (cross (real (before c)) w < 0) by (apply Rnot_le_lt; unfold InCone in N; tauto).
    assert (B' : Behind P (before c) a) by (apply B; unfold cross in *; lra).
    unfold Behind in *; cbn [bend fst snd] in *; clear B N D; nra.
  Qed.

  Lemma last_end_step c b : Keeps P c -> Out (vertex c) -> LastEnd (after c) b -> LastEnd (before c) b.
  Proof.
    intros K O [A B]; split; auto; intros C; pose proof (out_not_in_cone c K O) as N.
    destruct K as ((_ & _ & D) & _), A as [_ A]; pose proof (combination _ _ w P (real b) D).
    assert (0 <= cross (real (before c)) w) by (unfold cross in *; lra).
    assert (cross w (real (after c)) < 0) by (apply Rnot_le_lt; unfold InCone in N; tauto).
    assert (B' : Behind P (after c) b) by (apply B; lra).
    unfold Behind in *; cbn [bend fst snd] in *; clear B N D C; nra.
  Qed.

  Lemma new_support u a b : Short 2 u -> FirstEnd u a -> LastEnd u b ->
    dot (real u) P <= IZR (value (larger (inner u a) (inner u b))) /\ Below (2 ^ 30) (larger (inner u a) (inner u b)).
  Proof.
    intros U [[Sa _] A] [[Sb _] B]; destruct (inner_real u a U Sa) as [Ea ?], (inner_real u b U Sb) as [Eb ?].
    unfold Below, Behind in *; rewrite value_larger; split; [|lia]; rewrite <- Ea in A; rewrite <- Eb in B.
    destruct (Rle_lt_dec 0 (cross w (real u))); eapply Rle_trans;
      [apply A; lra | apply IZR_le; lia | apply B; lra | apply IZR_le; lia].
  Qed.

  Lemma move_in_sound c a b : Keeps P c -> Out (vertex c) -> FirstEnd (before c) a -> LastEnd (after c) b ->
    Keeps P (move_in a b c).
  Proof.
    intros K O A B; pose proof K as ((U & V & D) & _); cbn [bend fst snd] in U, V, D.
    destruct (new_support _ a b U A (last_end_step c b K O B)) as [G Gb].
    destruct (new_support _ a b V (first_end_step c a K O A) B) as [H Hb].
    unfold move_in; cbv zeta; set (g := larger _ _) in G, Gb |- *; set (h := larger (inner (after c) a) _) in *.
    destruct (in_range _) eqn:R; auto; apply in_range_short in R.
    split; [apply K|]; split; [exact R|]; clear R; unfold Behind; cbn [vertex before after].
    destruct (value_products _ _ _ _ _ _ (proj2 V) Gb (proj2 U) Hb) as (_ & X & _); [lia|].
    destruct (value_products _ _ _ _ _ _ (proj1 U) Hb (proj1 V) Gb) as (_ & Y & _); [lia|].
    split; (eapply Rle_trans; [eassumption|]); right; rewrite <- (Rmult_1_l (IZR _)), <- D;
      unfold dot, cross, real; cbn [fst snd vx vy]; rewrite X, Y; autorewrite with to_reals; ring.
  Qed.

  Lemma move_in_bend a b c : bend (move_in a b c) = bend c.
  Proof. unfold move_in; cbv zeta; now destruct (in_range _). Qed.

  Let Refines (new old : list corner) : Prop := map bend new = map bend old /\ Forall (Keeps P) new.
  Let Chain (u : vector) (l : list corner) : Prop := Forall (Keeps P) l /\ exists v, Linked u (map bend l) v.

  Lemma refines_cons c d new old : bend c = bend d -> Keeps P c -> Refines new old -> Refines (c :: new) (d :: old).
  Proof. intros ? ? []; split; simpl; auto; congruence. Qed.

  Lemma chain_cons u c l : Chain u (c :: l) -> before c = u /\ Keeps P c /\ Chain (after c) l.
  Proof. intros ([]%Forall_cons_iff & v & ? & ?); unfold Chain; eauto 6. Qed.

  Let WalkSound l := forall home previous u, Chain u l -> Refines (walk excluded last_excluded home previous l) l.
  Let CapSound l := forall home a c, Chain (after c) l -> Keeps P c -> Out (vertex c) -> FirstEnd (before c) a ->
    let (b, moved) := cap excluded last_excluded home a c l in LastEnd (before c) b /\ Refines moved (c :: l).

  Lemma run_ends a c q new old : Keeps P c -> Out (vertex c) -> FirstEnd (before c) a -> Refines new old ->
    let b := leave excluded last_excluded (vertex c) q (after c) in
    LastEnd (before c) b /\ Refines (move_in a b c :: new) (c :: old).
  Proof.
    intros K O A R b; assert (LastEnd (after c) b) by (apply leave_sound; auto; apply K).
    auto using last_end_step, refines_cons, move_in_bend, move_in_sound.
  Qed.

  Lemma run_goes_on home a c d l :
    CapSound l -> Chain (after c) (d :: l) -> Keeps P c -> Out (vertex c) -> FirstEnd (before c) a ->
    excluded (vertex d) = true -> let (b, moved) := cap excluded last_excluded home a d l in
    LastEnd (before c) b /\ Refines (move_in a b c :: moved) (c :: d :: l).
  Proof.
    intros Cap (E & Kd & C)%chain_cons K O A X; specialize (Cap home a d C Kd (excluded_out d Kd X)).
    rewrite E in Cap; destruct (cap _ _ _ _ _ _), (Cap (first_end_step c a K O A)).
    auto using last_end_step, refines_cons, move_in_bend, move_in_sound.
  Qed.

  Lemma walk_sound l : WalkSound l /\ CapSound l /\ forall c, WalkSound (c :: l).
  Proof.
    assert (Nil : Refines [] []) by now split.
    induction l as [|d l (Walk & Cap & Walk')]; (split; [|split]); auto.
    - intros ? ? ? ?; exact Nil.
    - intros home a c _ K O A; now apply run_ends.
    - intros c home previous u [? _]; cbn [walk]; destruct (excluded _); now split.
    - intros home a c C K O A; cbn [cap]; fold (cap excluded last_excluded) (walk excluded last_excluded);
        destruct (excluded (vertex d)) eqn:X.
      + pose proof (run_goes_on home a c d l Cap C K O A X); now destruct (cap _ _ _ _ _ _).
      + apply chain_cons in C as (_ & ? & ?); apply run_ends; eauto using refines_cons.
    - intros c home previous u (_ & K & C)%chain_cons; cbn [walk];
        fold (cap excluded last_excluded) (walk excluded last_excluded).
      destruct (excluded (vertex c)) eqn:Xc; [|apply refines_cons, (Walk' d _ _ _ C); auto].
      pose proof (excluded_out c K Xc) as O; destruct (excluded (vertex d)) eqn:X.
      + set (a := leave _ _ _ _ _); assert (A : FirstEnd (before c) a) by (apply leave_sound; auto; apply K).
        pose proof (run_goes_on home a c d l Cap C K O A X); now destruct (cap _ _ _ _ _ _).
      + apply chain_cons in C as (_ & ? & ?); eauto using refines_cons.
  Qed.

  Lemma walk_round passed c rest : Inside P (passed ++ c :: rest) ->
    Refines (walk excluded last_excluded (vertex c) (vertex c) (rest ++ passed)) (rest ++ passed).
  Proof.
    intros [E [? []%Forall_cons_iff]%Forall_app]; apply (proj1 (walk_sound _) _ _ (after c)).
    split; [now apply Forall_app|].
    assert (L : Linked (vector_of (1, 0)%Z) bends (vector_of (1, 0)%Z)) by now vm_compute.
    rewrite <- E, map_app in L; apply Linked_app in L as (v & ? & _ & ?).
    exists v; rewrite map_app; apply Linked_app; eauto.
  Qed.

  Lemma remove_after_sound l : forall passed, Inside P (passed ++ l) -> Forall (fun c => Out (vertex c)) passed ->
    exists r, remove_after excluded last_excluded passed l = Some r /\ Inside P r.
  Proof.
    induction l as [|c rest IH]; intros passed I O.
    - rewrite app_nil_r in I; destruct I as [E K], (cone_exists w _ E) as (c & ? & ?).
      rewrite Forall_forall in *; destruct (out_not_in_cone c); auto.
    - assert (K : Keeps P c) by apply (Forall_elt _ _ _ (proj2 I)).
      cbn [remove_after]; destruct (excluded _) eqn:X.
      { apply IH; [now rewrite <- app_assoc | apply Forall_app; auto using excluded_out]. }
      destruct (walk_round _ _ _ I) as [E F]; unfold Inside; rewrite <- (proj1 I).
      destruct (is_nil passed) eqn:N; eexists; (split; [reflexivity|]).
      + destruct passed; [|easy]; rewrite app_nil_r in E, F; split; simpl; auto; congruence.
      + rewrite <- (firstn_skipn (length rest) (walk _ _ _ _ _)) in F; apply Forall_app in F as [].
        split; [|apply Forall_app; auto].
        rewrite !map_app; cbn [map]; rewrite <- skipn_map, <- firstn_map, E, map_app, <- (map_length bend rest).
        rewrite skipn_app, firstn_app, Nat.sub_diag, skipn_all, firstn_all; simpl; now rewrite app_nil_r.
  Qed.

  Theorem remove_sound r : Inside P r -> exists r', remove excluded last_excluded r = Some r' /\ Inside P r'.
  Proof. intros; now apply remove_after_sound. Qed.
End Separated.

Theorem remove_beyond_sound {S} (hint : hints S) normal offset P r :
  Inside P r -> dot (of_integers normal) P <= IZR offset ->
  exists r', remove_beyond hint normal offset r = Some r' /\ Inside P r'.
Proof.
  intros I B; unfold remove_beyond; destruct (_ && _) eqn:T; [|eauto]; read_tests.
  apply (remove_sound _ _ P (scale (-1) (of_integers normal))); auto.
  intros p Sp X%word_lt%IZR_lt; split; auto.
  assert (U : Short 3 (vector_of normal)) by (unfold Short, Below; cbn [vector_of vx vy]; rewrite !value_of; lia).
  rewrite (inner_real_longer _ _ U Sp), real_of in X by lia; replace (value _) with offset in X.
  unfold dot, scale in *; cbn [fst snd] in *; lra.
Qed.

Theorem support_sound normal P r : Inside P r -> dot (of_integers normal) P <= IZR (support normal r).
Proof.
  intros [E K]; destruct (cone_exists (of_integers normal) r E) as (c & I & C); rewrite Forall_forall in K.
  eapply Rle_trans; [apply cone_bound; eauto|]; unfold support; set (along := fun c : corner => _).
  replace (dot _ _) with (IZR (along c)) by (unfold along; now autorewrite with to_reals).
  apply IZR_le; apply (in_map along) in I; destruct (map along r) as [|first rest]; [easy|].
  clear - I; induction rest; simpl in *; intuition lia.
Qed.

Lemma corner_keeps P p u v : (Z.abs (fst p) <= 2 ^ 28 /\ Z.abs (snd p) <= 2 ^ 28)%Z ->
  (Z.abs (fst u) <= 2 /\ Z.abs (snd u) <= 2 /\ Z.abs (fst v) <= 2 /\ Z.abs (snd v) <= 2)%Z ->
  cross (of_integers u) (of_integers v) = 1 /\ dot (of_integers u) P <= dot (of_integers u) (of_integers p) /\
  dot (of_integers v) P <= dot (of_integers v) (of_integers p) ->
  Keeps P {| vertex := vector_of p; before := vector_of u; after := vector_of v |}.
Proof.
  intros ? ? (? & ? & ?); unfold Keeps, Proper, Behind, Short, Below; cbn [bend fst snd vertex before after].
  rewrite !real_of by lia; cbn [vector_of vx vy]; rewrite !value_of by lia; repeat split; auto; lia.
Qed.
