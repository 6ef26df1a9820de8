(** Active areas: a point in conflict with the far corners of another region is ruled out. *)
From Packing Require Export far_side.

(** [slant] is the skew of the coordinates, 0 or 1. *)
Definition conflict (slant limit : word) (p q : vector) : bool :=
  let dx := (vx p - vx q)%w in let dy := (vy p - vy q)%w in (dx * (dx + slant * dy) + dy * dy <? limit)%w.

Fixpoint in_shadow (slant limit : word) (far : list corner) (p : vector) : bool :=
  match far with [] => true | c :: rest => conflict slant limit p (vertex c) && in_shadow slant limit rest p end.

Fixpoint same_corners (r s : region) : bool :=
  match r, s with
  | c :: r, d :: s => (vx (vertex c) =? vx (vertex d))%w && (vy (vertex c) =? vy (vertex d))%w && same_corners r s
  | _, _ => true
  end.

Section Rounds.
  Context {S : Type} (hint : hints S) (slant limit : word) (shape : tile_shape).

  (** A round lasts 16384 ticks, and a removal has the tick 128 * target + source. It is skipped if neither region has
      changed for a whole round. The proofs pass over all that: a removal may always be left out. *)
  Record site := { home : tile; bands : triple Z; area : region; outline : S; number : word; fresh_until : word }.

  Definition site_at (t : tile) (b : triple Z) (r : region) (i until : word) : site :=
    {| home := t; bands := b; area := r; outline := sketch_of hint t r; number := i; fresh_until := until |}.

  Definition shade (target source : site) : option region :=
    if same_tile (home target) (home source) then Some (area target) else
    let far := far_side shape (bands target) (bands source) (area source) in
    region.remove (fun p => in_shadow slant limit far p) (fun p q u => last_in_shadow hint far p q u) (area target).

  Fixpoint shade_by_all (start : word) (target : site) (sources : list site) : option site :=
    match sources with
    | [] => Some target
    | source :: rest =>
      let now := (start + number source)%w in
      if ((now <? fresh_until target) || (now <? fresh_until source))%w &&
         may_cut hint (outline target) (outline source)
      then let? r := shade target source in
           shade_by_all start
             (if same_corners r (area target) then target
              else site_at (home target) (bands target) r (number target) (now + 16384)%w) rest
      else shade_by_all start target rest
    end.

  Fixpoint round (start : word) (finished waiting : list site) : option (list site) :=
    match waiting with
    | [] => Some finished
    | target :: rest =>
      let? target := shade_by_all start target finished in
      let? target := shade_by_all start target rest in
      round (start + 128)%w (finished ++ [target]) rest
    end.

  Fixpoint repeat_rounds (rounds : nat) (start : word) (sites : list site) : option (list site) :=
    match rounds with
    | O => Some sites
    | Datatypes.S rounds => let? sites := round start [] sites in repeat_rounds rounds (start + 16384)%w sites
    end.

  Fixpoint first_sites (i : word) (pattern : list tile) (rs : list region) : list site :=
    match pattern, rs with
    | t :: pattern, r :: rs => site_at t (bands_of t) r i 16384%w :: first_sites (i + 1)%w pattern rs
    | _, _ => []
    end.
End Rounds.

Definition active_areas {S} (hint : hints S) (k : claim) (pattern : list tile) (c : case) (rounds : nat) :=
  require (0 <? rounds)%nat in
  let sites := first_sites hint 0%w pattern (regions c) in
  Some match repeat_rounds hint (word_of (skew (oblique k))) (threshold k) (shape_of k) rounds 0%w sites with
       | Some sites => StillOpen (with_regions c (map area sites))
       | None => Emptied
       end.

Open Scope R_scope.

Lemma conflict_real o limit p q : Short (2 ^ 28) p -> Short (2 ^ 28) q ->
  conflict (word_of (skew o)) limit p q = true -> squared o (real p) (real q) < IZR (value limit).
Proof.
  assert (D : forall a b, Below (2 ^ 28) a -> Below (2 ^ 28) b ->
    value (a - b)%w = (value a - value b)%Z /\ Below (2 ^ 29) (a - b)%w)
    by (unfold Below; intros; rewrite value_sub; lia).
  intros [Px Py] [Qx Qy] C%word_lt; destruct (D _ _ Px Qx) as [X Bx], (D _ _ Py Qy) as [Y By]; clear D.
  set (dx := (vx p - vx q)%w) in *; set (dy := (vy p - vy q)%w) in *; set (slant := word_of (skew o)) in *.
  assert (S : value slant = skew o /\ Below 1 slant) by (unfold Below, slant; rewrite value_of; destruct o; simpl; lia).
  destruct (value_mul _ _ _ _ (proj2 S) By) as [M Bm]; [lia|].
  assert (value (dx + slant * dy)%w = (value dx + value (slant * dy)%w)%Z /\
    Below (2 ^ 30) (dx + slant * dy)%w) as [A Ba]
    by (clear C M; unfold Below in *; rewrite value_add; lia).
  destruct (value_products _ _ _ _ dy dy Bx Ba By) as [E _]; [clear - By; unfold Below in *; lia | lia |].
  rewrite E, A, M, X, Y, (proj1 S) in C; in_reals C; unfold squared, real; cbn [fst snd]; lra.
Qed.

(** Let the points be P and Q, and let the direction from P to Q lie in the cone of a corner of Q's region. The disc
    of conflict around that corner is then beyond the line through P that is perpendicular to Q - P. *)
Lemma shadow_separated o limit P Q far c p :
  IZR (value limit) <= squared o P Q -> In c far -> Keeps Q c -> InCone (outward o P Q) c ->
  Short (2 ^ 28) p -> in_shadow (word_of (skew o)) limit far p = true -> Out P (outward o Q P) p.
Proof.
  intros A I K B%(cone_bound Q) Sp H; auto; split; auto.
  assert (C : conflict (word_of (skew o)) limit p (vertex c) = true).
  { clear - I H; induction far; cbn [in_shadow In] in *; [easy|]; read_tests; destruct I as [<-|]; auto. }
  apply conflict_real in C; auto; [|apply K].
  pose proof (squared_nonneg o (fst Q - fst P, snd Q - snd P)
    (fst (real (vertex c)) - fst (real p), snd (real (vertex c)) - snd (real p))).
  unfold squared, outward, dot in *; cbn [fst snd] in *; lra.
Qed.

Section Soundness.
  Context {S : Type} (hint : hints S) (k : claim) (pattern : list tile) (f : tile -> point).
  Hypotheses (valid : Valid k) (good : Good k false pattern f).
  Local Notation slant := (word_of (skew (oblique k))).

  Let Holds (s : @site S) : Prop :=
    (In (home s) pattern /\ bands s = bands_of (home s)) /\ Inside (f (home s)) (area s).

  Lemma shade_sound target source : Holds target -> Holds source ->
    exists r, shade hint slant (threshold k) (shape_of k) target source = Some r /\ Inside (f (home target)) r.
  Proof.
    intros [[It Bt] Rt] [[Is Bs] [E K]]; unfold shade; cbv zeta; rewrite Bt, Bs; rewrite Forall_forall in K.
    destruct (same_tileP (home target) (home source)) as [|N]; [eauto|].
    pose proof (all_apart _ _ _ _ good _ _ It Is N) as A.
    destruct (far_side_has_cone k _ _ _ _ _ valid E (in_tiles _ _ _ _ good _ It) (in_tiles _ _ _ _ good _ Is) A)
      as (c & I & ?).
    apply no_conflict in A; auto; pose proof (K _ (far_side_incl _ _ _ _ _ I)).
    apply (remove_sound _ _ _ (outward (oblique k) (f (home source)) (f (home target)))); eauto using shadow_separated.
  Qed.

  Lemma shade_by_all_sound start sources : Forall Holds sources -> forall target, Holds target ->
    exists s, shade_by_all hint slant (threshold k) (shape_of k) start target sources = Some s /\
              Holds s /\ home s = home target.
  Proof.
    induction 1 as [|source rest Hs _ IH]; intros target Ht; cbn [shade_by_all]; eauto.
    destruct (_ && _); auto; destruct (shade_sound _ _ Ht Hs) as (r & -> & ?).
    destruct (same_corners _ _); auto; apply (IH (site_at hint _ _ r _ _)); now split; [apply Ht|].
  Qed.

  Lemma round_sound waiting : Forall Holds waiting -> forall start finished, Forall Holds finished ->
    exists sites, round hint slant (threshold k) (shape_of k) start finished waiting = Some sites /\
                  Forall Holds sites /\ map home sites = map home (finished ++ waiting).
  Proof.
    induction 1 as [|target rest Ht Hr IH]; intros start finished Hf; cbn [round]; [rewrite app_nil_r; eauto|].
    destruct (shade_by_all_sound start _ Hf _ Ht) as (s & -> & Hs & E).
    destruct (shade_by_all_sound start _ Hr _ Hs) as (s' & -> & ? & E').
    destruct (IH (start + 128)%w (finished ++ [s'])) as (sites & -> & ? & M); [apply Forall_app; auto|].
    exists sites; repeat split; auto; rewrite M, <- app_assoc, !map_app; simpl; congruence.
  Qed.

  Lemma repeat_rounds_sound rounds : forall start sites, Forall Holds sites ->
    exists sites', repeat_rounds hint slant (threshold k) (shape_of k) rounds start sites = Some sites' /\
                   Forall Holds sites' /\ map home sites' = map home sites.
  Proof.
    induction rounds; intros start sites H; cbn [repeat_rounds]; eauto.
    destruct (round_sound _ H start []) as (next & -> & ? & E); auto; simpl in E; rewrite <- E; auto.
  Qed.

  Lemma first_sites_sound part rs : InRegions part f rs -> incl part pattern -> forall i,
    Forall Holds (first_sites hint i part rs) /\ map home (first_sites hint i part rs) = part.
  Proof.
    induction 1 as [|t r ? ? ? _ IH]; [split; constructor|]; intros [? I]%incl_cons_inv i; destruct (IH I (i + 1)%w).
    split; simpl; [now repeat (constructor; auto) | congruence].
  Qed.

  Theorem active_areas_sound c rounds o T what :
    InCase k pattern f c -> active_areas hint k pattern c rounds = Some o -> Follows k pattern f T what o.
  Proof.
    intros C H; unfold active_areas in H; cbv zeta in H; destruct (0 <? rounds)%nat; [injection H as <- | easy].
    destruct (first_sites_sound _ _ (in_regions _ _ _ _ C) (incl_refl _) 0%w) as [F E].
    destruct (repeat_rounds_sound rounds 0%w _ F) as (sites & -> & F' & M); apply in_with_regions; auto.
    rewrite <- E, <- M; clear - F'; induction F' as [|s ? []]; constructor; auto.
  Qed.
End Soundness.
