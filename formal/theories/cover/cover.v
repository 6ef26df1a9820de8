(** The cover: every canonical pattern of n tiles contains a placed lemma, so every pattern is settled. *)
From Packing Require Export halves.
Open Scope Z_scope.

(** The first h columns, and the tiles of each side that are in a middle column. *)
Definition outer (g : plan) : tile -> bool := hd (fun _ => false) (levels g).
Definition middle_left (g : plan) (t : tile) : bool := is_left g t && negb (outer g t).
Definition middle_right (g : mirrored) (t : tile) : bool := is_right g t && negb (lasts g (outer g) t).

Definition is_lt (c : comparison) : bool := match c with Lt => true | _ => false end.
Definition is_eq (c : comparison) : bool := match c with Eq => true | _ => false end.
Definition is_le (c : comparison) : bool := match c with Gt => false | _ => true end.

Section Cover.
  Context {S : Type} (hint : hints S) (g : mirrored) (placed : pairs) (on_left on_right : sieve).

  (** A left half that is its own mirror image leaves that comparison to the right half. *)
  Definition join_upright (join : list word -> list word -> bool) (below equal rs : list word) : bool :=
    let bits := mirror_bits g (is_right g) in
    join below rs && (is_nil equal || join equal (keep (fun x => is_le (half_against_mirror bits x)) rs [])).

  (** Whether the first h columns of any left half of [a] tiles outweigh the last h of all that [p] leads to. *)
  Definition is_lighter (a : nat) (p : partial) : bool :=
    (length (taken (chosen p) (bits_where g (lasts g (outer g)))) + to_take p + length (tiles_where g (middle_left g))
     <? a)%nat.

  (** The patterns with [a] tiles on the left and [b] on the right. The right halves may be many, so they are listed
      for one head at a time, and compared by their counts only if the left is not known to be the heavier. *)
  Definition cover_counts (a b : nat) : bool :=
    (a + length (tiles_where g (middle_right g)) <? b)%nat ||
    let lefts := bits_where g (is_left g) in let rights := bits_where g (is_right g) in
    let ls := complete lefts (blank lefts a on_left) in let bits := mirror_bits g (is_left g) in
    let below := keep (fun x => is_lt (half_against_mirror bits x)) ls [] in
    let equal := keep (fun x => is_eq (half_against_mirror bits x)) ls [] in
    is_nil below && is_nil equal ||
    let columns := map (fun firsts => (bits_where g firsts, bits_where g (lasts g firsts))) (levels g) in
    let head := head_size g a b in
    forallb (fun p => join_upright (if is_lighter a p then join hint placed else join_left_heavy (join hint placed) columns)
                                   below equal (complete (skipn head rights) p))
            (extend (firstn head rights) (blank rights b on_right)).
End Cover.

(** The shortest lists of left halves come first, so that most false covers fail at once. *)
Definition covers {S} (hint : hints S) (g : mirrored) (n : nat) (placed : pairs) : bool :=
  is_balanced g && has_own_bits g (is_left g) && has_own_bits g (is_right g) &&
  let (placed, ls, rs) := sort_out (-1)%w 0%w (-1)%w 0%w placed Done [] [] in
  let on_left := sieve_of (bits_where g (is_left g)) 0%w ls in
  let on_right := sieve_of (bits_where g (is_right g)) 0%w rs in
  forallb (fun b => cover_counts hint g placed on_left on_right (n - b) b) (seq 0 (Datatypes.S n)).

(** The two halves of an image that settles the patterns which contain it. *)
Definition IsPlaced (g : plan) (Settled : list tile -> Prop) (a b : word) : Prop :=
  exists image, (forall pattern, incl image pattern -> Settled pattern) /\ incl image (in_order g) /\
                a = half_of g (is_left g) image /\ b = half_of g (is_right g) image.

Lemma weight_within test (one other : tile -> bool) pattern :
  (forall t, In t pattern -> test t = true -> one t = true \/ other t = true) ->
  (weight test pattern <= weight one pattern + weight other pattern)%nat.
Proof.
  unfold weight; induction pattern as [|t rest IH]; auto; intros H; cbn [filter].
  specialize (IH (fun u I => H u (or_intror I))); specialize (H t (in_eq _ _)).
  destruct (test t), (one t), (other t); cbn [length]; try lia; now destruct H.
Qed.

Section OnePattern.
  Context {S : Type} (hint : hints S) (g : mirrored) (n : nat) (pattern : list tile).
  Hypotheses (balanced : Balanced g).
  Hypotheses (left_bits : has_own_bits g (is_left g) = true) (right_bits : has_own_bits g (is_right g) = true).
  Hypotheses (full : Full g n pattern) (heavy : LeftHeavy g pattern) (upright : Upright g pattern).
  Local Notation l := (half_of g (is_left g) pattern).
  Local Notation r := (half_of g (is_right g) pattern).

  Lemma left_is_heavy_enough :
    (weight (is_right g) pattern <= weight (is_left g) pattern + length (tiles_where g (middle_right g)))%nat.
  Proof.
    assert (Nothing : weight (fun _ => false) pattern = 0%nat) by (clear; now induction pattern).
    assert (Last : (weight (lasts g (outer g)) pattern <= weight (is_left g) pattern)%nat).
    { pose proof (levels_hold g balanced) as L; unfold LeftHeavy, outer in *; destruct (levels g) as [|firsts rest].
      - unfold lasts; cbn [hd]; lia.
      - cbn [hd map Heavier] in *; enough (weight firsts pattern <= weight (is_left g) pattern + 0)%nat by lia.
        rewrite <- Nothing; apply weight_within; intros t I%full; left; now apply (L firsts (in_eq _ _)). }
    assert (Middle : (weight (middle_right g) pattern <= length (tiles_where g (middle_right g)))%nat).
    { apply NoDup_incl_length; [apply NoDup_filter, full|]; intros t [?%full ?]%filter_In; now apply filter_In. }
    enough (weight (is_right g) pattern <= weight (lasts g (outer g)) pattern + weight (middle_right g) pattern)%nat
      by lia.
    apply weight_within; unfold middle_right; intros t _ ->; destruct (lasts _ _ t); auto.
  Qed.

  Lemma levels_heavy : Heavier (map (fun level => (length (taken l (fst level)), length (taken r (snd level))))
    (map (fun firsts => (bits_where g firsts, bits_where g (lasts g firsts))) (levels g))).
  Proof.
    rewrite map_map; erewrite map_ext_in; [exact heavy|]; intros firsts L%(levels_hold g balanced); cbn [fst snd].
    f_equal; apply (taken_weight g n); auto; apply L.
  Qed.

  Lemma cover_counts_sound placed on_left on_right : Misses l r placed -> Avoids l on_left -> Avoids r on_right ->
    cover_counts hint g placed (sieve_of (bits_where g (is_left g)) 0%w on_left)
      (sieve_of (bits_where g (is_right g)) 0%w on_right)
      (weight (is_left g) pattern) (weight (is_right g) pattern) = false.
  Proof.
    intros M Al Ar; unfold cover_counts; rewrite (proj2 (Nat.ltb_ge _ _) left_is_heavy_enough); cbv zeta; cbn [orb].
    apply (half_leads g n _ _ balanced left_bits full), complete_sound in Al.
    apply (half_leads g n _ _ balanced right_bits full) in Ar; set (ls := complete _ (blank _ _ _)) in Al |- *.
    set (below := keep _ ls []); set (equal := keep (fun x => is_eq _) ls []).
    assert (Kind : In l below \/ In l equal /\ is_le (half_against_mirror (mirror_bits g (is_right g)) r) = true).
    { pose proof (half_against_mirror_is g n _ _ balanced left_bits full (flip_keeps_sides g balanced)) as Left.
      rewrite (half_against_mirror_is g n) by (auto; intros; unfold is_right; now rewrite flip_keeps_sides).
      destruct upright as [E|[E ?]]; [left | right; split]; try (apply keep_sound; [now rewrite Left, E | now left]).
      now destruct (against_mirror g (is_right g) pattern). }
    clearbody below equal; apply orb_false_iff; split.
    { destruct Kind as [->%not_nil|[->%not_nil _]]; auto using andb_false_r. }
    assert (Both : forall join rs, (forall ls rs, In l ls -> In r rs -> join ls rs = false) -> In r rs ->
      join_upright g join below equal rs = false).
    { intros join rs J R; apply andb_false_iff; destruct Kind as [|[I ?]]; auto; right.
      rewrite (not_nil _ _ I); apply J; auto; apply keep_sound; auto. }
    pose proof (fun ls rs => join_sound hint l r _ ls rs M) as J.
    pose proof (join_left_heavy_sound _ _ _ _ J levels_heavy) as Heavy.
    set (head := head_size _ _ _); rewrite <- (firstn_skipn head (bits_where _ _)) in Ar at 1.
    apply extend_sound, Exists_exists in Ar as (p & I & ?); apply (forallb_fails _ p _ I).
    apply Both; [now destruct (is_lighter _ _ _) | now apply complete_sound].
  Qed.

  Lemma settled_or_missed Settled placed : Every (IsPlaced g Settled) placed -> Settled pattern \/ Misses l r placed.
  Proof.
    induction placed as [|a b rest IH]; [now right|]; intros [P [|]%IH]; auto.
    destruct (subsetP a l) as [L|]; [destruct (subsetP b r) as [R|]|]; [left | right; split; tauto ..].
    destruct P as (image & Settle & G & -> & ->); apply Settle; intros t It; destruct (is_left g t) eqn:E.
    - apply (half_contains g n _ _ left_bits full image); auto.
    - apply (half_contains g n _ _ right_bits full image); auto; unfold is_right; now rewrite E.
  Qed.

  Lemma missed_is_not_covered placed : Misses l r placed -> covers hint g n placed = false.
  Proof.
    intros M; apply andb_false_intro2.
    destruct (sort_out_sound l r (-1)%w 0%w (-1)%w 0%w placed) with (both := Done) (ls := @nil word) (rs := @nil word)
      as (? & ? & ?); [bitwise; discriminate | bitwise; discriminate | exact M | constructor ..|].
    destruct (sort_out _ _ _ _ _ _ _ _); cbv zeta.
    assert (N : (weight (is_left g) pattern + weight (is_right g) pattern = n)%nat)
      by (destruct full as (_ & <- & _); apply filter_partitions).
    apply (forallb_fails _ (weight (is_right g) pattern)); [apply in_seq; lia|].
    rewrite <- N, Nat.add_sub; now apply cover_counts_sound.
  Qed.
End OnePattern.

Theorem covers_sound {S} (hint : hints S) (g : mirrored) n (Settled : list tile -> Prop) placed :
  Keeping Settled n (reverse g) -> Keeping Settled n (flip g) -> Every (IsPlaced g Settled) placed ->
  covers hint g n placed = true -> forall pattern, Full g n pattern -> Settled pattern.
Proof.
  intros R F P C; pose proof C as [[[B%is_balanced_sound L]%andb_prop Rb]%andb_prop _]%andb_prop.
  apply canonical_patterns_suffice; auto; intros pattern Full Heavy Up.
  destruct (settled_or_missed g n pattern L Rb Full _ _ P) as [|M]; auto.
  now rewrite (missed_is_not_covered hint g n pattern) in C.
Qed.
