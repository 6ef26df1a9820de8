(** The end of the join: up to 63 halves of one side, one bit for each, against any number of the other side. *)
From Packing Require Export divide.
Open Scope word_scope.

(** Pairs each half with a bit of its own, its flag. [None] if the bits run out. *)
Fixpoint flagged (flag : word) (halves : list word) : option pairs :=
  match halves with
  | [] => Some Done
  | x :: rest => require negb (flag =? 0) in let? members := flagged (flag + flag) rest in Some (Pair flag x members)
  end.

Fixpoint everyone (members : pairs) : word :=
  match members with Done => 0 | Pair flag _ rest => flag ||| everyone rest end.

(** The flags of the members that do not contain these tiles, and so are spared by them. *)
Fixpoint spared_by (members : pairs) (tiles : word) : word :=
  match members with
  | Done => 0
  | Pair flag x rest => if subset tiles x then spared_by rest tiles else flag ||| spared_by rest tiles
  end.

Fixpoint shifted (bits : word) (members : pairs) : pairs :=
  match members with Done => Done | Pair flag x rest => Pair flag (x >> bits) (shifted bits rest) end.

Definition in_two_parts (bits mask : word) (part : pairs -> word -> word) (members : pairs) : word -> word :=
  let low := part members in let high := part (shifted bits members) in
  fun tiles => low (tiles &&& mask) ||| high (tiles >> bits).

Fixpoint are_narrow (members : pairs) : bool :=
  match members with Done => true | Pair _ x rest => (x >> 32 =? 0) && are_narrow rest end.

(** [spared_by], from one table for each byte that the members use. *)
Definition spared_table (members : pairs) : word -> word :=
  let of_two members := remember 4 (spared_by members) in
  let of_four members := remember 16 (in_two_parts 2 3 of_two members) in
  let of_eight members := remember 256 (in_two_parts 4 15 of_four members) in
  let of_32 := in_two_parts 16 65535 (in_two_parts 8 255 of_eight) in
  if are_narrow members then of_32 members else in_two_parts 32 4294967295 of_32 members.

(** Each placement as its tiles on the swept side and the members that it spares, unless it spares them all. *)
Fixpoint against (spared : word -> word) (all : word) (sweeps_left : bool) (placed kept : pairs) : pairs :=
  match placed with
  | Done => reverse_onto kept Done
  | Pair a b rest =>
    let flags := spared (if sweeps_left then b else a) in
    against spared all sweeps_left rest (if flags =? all then kept else Pair (if sweeps_left then a else b) flags kept)
  end.

(** Whether the placements in [x] spare none of the members that are still [open]. *)
Fixpoint settles (x open : word) (placed : pairs) : bool :=
  match placed with
  | Done => false
  | Pair tiles flags rest =>
    if subset tiles x then (open &&& flags =? 0) || settles x (open &&& flags) rest else settles x open rest
  end.

(** Applies the placements that all halves contain, and keeps those that may yet settle an open member. *)
Fixpoint sift (any all open : word) (placed kept : pairs) : word * pairs :=
  match placed with
  | Done => (open, reverse_onto kept Done)
  | Pair tiles flags rest =>
    if negb (subset tiles any) || subset open flags then sift any all open rest kept
    else if subset tiles all then if open &&& flags =? 0 then (0, Done) else sift any all (open &&& flags) rest kept
    else sift any all open rest (Pair tiles flags kept)
  end.

Fixpoint sweep {S} (hint : hints S) (fuel : nat) (open : word) (placed : pairs) (halves : list word) : bool :=
  match fuel, divide_sweep hint placed halves with
  | Datatypes.S fuel, Some t =>
    let part halves :=
      let (any, all) := decided halves in let (open, placed) := sift any all open placed Done in
      (open =? 0) || sweep hint fuel open placed halves in
    let (having, lacking) := divide t halves in part having && part lacking
  | _, _ => forallb (fun x => settles x open placed) halves
  end.

Definition sweep_against {S} (hint : hints S) (sweeps_left : bool) (placed : pairs) (swept others : list word) : bool :=
  match flagged 1 others with
  | Some members =>
    let all := everyone members in sweep hint 63 all (against (spared_table members) all sweeps_left placed Done) swept
  | None => false
  end.

Fixpoint Member (flag x : word) (members : pairs) : Prop :=
  match members with Done => False | Pair a b rest => a = flag /\ b = x \/ Member flag x rest end.

Definition FindsSpared (table : pairs -> word -> word) : Prop :=
  forall members flag x tiles, Member flag x members -> ~ Subset tiles x -> Subset flag (table members tiles).

Lemma flagged_sound x halves : In x halves -> forall first members, flagged first halves = Some members ->
  exists flag, flag <> 0 /\ Member flag x members /\ Subset flag (everyone members).
Proof.
  induction halves as [|y rest IH]; [easy|]; intros I first members H; cbn [flagged] in H.
  destruct (first =? 0) eqn:Z; [easy|]; apply Uint63.eqb_false_spec in Z.
  destruct (flagged _ rest) eqn:F; [injection H as <- | easy]; cbn [Member everyone]; destruct I as [->|I].
  - exists first; repeat split; auto; bitwise.
  - destruct (IH I _ _ F) as (flag & ? & ? & ?); exists flag; repeat split; auto; bitwise.
Qed.

Lemma spared_by_sound : FindsSpared spared_by.
Proof.
  intros members flag x tiles M N; induction members as [|a b rest IH]; [easy|]; cbn [spared_by].
  destruct M as [[-> ->]|?%IH]; [destruct (subsetP tiles x); [easy|] | destruct (subset _ _)]; bitwise.
Qed.

Lemma in_two_parts_sound bits mask part : Uint63.to_Z mask = Z.ones (Uint63.to_Z bits) ->
  FindsSpared part -> FindsSpared (in_two_parts bits mask part).
Proof.
  intros Mask F members flag x tiles M N; unfold in_two_parts.
  destruct (subsetP (tiles &&& mask) x) as [Low|?%(F members flag)]; [|bitwise|assumption].
  destruct (subsetP (tiles >> bits) (x >> bits)) as [High|?%(F (shifted bits members) flag)]; [|bitwise|].
  - destruct N; intros i I H; pose proof (Uint63.to_Z_bounded bits) as [? _].
    destruct (Z.lt_ge_cases i (Uint63.to_Z bits)).
    + apply Low; auto; rewrite has_and, H, has_is, Mask; apply Z.ones_spec_low; auto.
    + specialize (High (i - Uint63.to_Z bits)%Z); rewrite !has_shifted, Z.sub_add in High by lia;
        apply High; [lia | auto].
  - clear - M; induction members; cbn [shifted Member] in *; intuition (subst; auto).
Qed.

Lemma spared_table_sound : FindsSpared spared_table.
Proof.
  intros members; unfold spared_table; destruct (are_narrow members).
  - do 4 (revert members; apply in_two_parts_sound; [now vm_compute | intros members]); apply spared_by_sound.
  - do 5 (revert members; apply in_two_parts_sound; [now vm_compute | intros members]); apply spared_by_sound.
Qed.

Section OneUnion.
  Variables (x flag : word).
  Hypothesis is_flag : flag <> 0.

  Let Spare : pairs -> Prop := Every (fun tiles flags => Subset tiles x -> Subset flag flags).

  Lemma still_open open : Subset flag open -> (open =? 0) = false.
  Proof. intros; apply Uint63.eqb_false_spec; intros ->; auto using subset_of_zero. Qed.

  Lemma settles_sound placed : Spare placed -> forall open, Subset flag open -> settles x open placed = false.
  Proof.
    induction placed as [|tiles flags rest IH]; auto; intros [F ?] open O; cbn [settles].
    destruct (subsetP tiles x) as [?%F|]; auto; assert (Subset flag (open &&& flags)) by bitwise.
    rewrite still_open, IH; auto.
  Qed.

  Lemma sift_sound any all placed : Subset all x -> Spare placed -> forall open kept, Subset flag open -> Spare kept ->
    let (open, kept) := sift any all open placed kept in Subset flag open /\ Spare kept.
  Proof.
    intros A; induction placed as [|tiles flags rest IH]; cbn [sift].
    - split; auto; now apply reverse_every.
    - intros [F ?] open kept O K; destruct (_ || _); [now apply IH|].
      destruct (subsetP tiles all); [|now apply IH].
      assert (Subset flag flags) by (apply F; bitwise); assert (Subset flag (open &&& flags)) by bitwise.
      rewrite still_open by assumption; now apply IH.
  Qed.

  Lemma sweep_sound {S} (hint : hints S) fuel : forall open placed halves,
    Subset flag open -> Spare placed -> In x halves -> sweep hint fuel open placed halves = false.
  Proof.
    assert (Plain : forall open placed halves, Subset flag open -> Spare placed -> In x halves ->
      forallb (fun x => settles x open placed) halves = false) by eauto using forallb_fails, settles_sound.
    induction fuel as [|fuel IH]; intros open placed halves O P I; cbn [sweep]; auto.
    destruct (divide_sweep _ _ _) as [t|]; auto; apply (divide_sound t) in I; destruct (divide t halves) as [one other].
    apply andb_false_iff; destruct I as [[_ I]|I]; [left | right]; pose proof (decided_sound _ _ I) as A;
      destruct (decided _) as [any all]; pose proof (sift_sound any all placed A P open Done O Logic.I) as Sifted;
      destruct (sift _ _ _ _ _), Sifted; rewrite still_open, IH; auto.
  Qed.
End OneUnion.

(** The union of the two halves contains no placement. *)
Definition Misses (l r : word) : pairs -> Prop := Every (fun a b => Subset a l -> ~ Subset b r).

Theorem sweep_against_sound {S} (hint : hints S) (sweeps_left : bool) placed swept others x y :
  In x swept -> In y others -> (if sweeps_left then Misses x y placed else Misses y x placed) ->
  sweep_against hint sweeps_left placed swept others = false.
Proof.
  intros X Y M; unfold sweep_against; destruct (flagged _ _) as [members|] eqn:F; auto.
  destruct (flagged_sound _ _ Y _ _ F) as (flag & ? & Mem & ?); apply (sweep_sound x flag); auto.
  pose proof (fun tiles => spared_table_sound _ _ _ tiles Mem) as T; revert T; generalize (spared_table members).
  intros table T; set (Spare := Every _); assert (K : Spare Done) by exact I; revert K; generalize Done.
  induction placed as [|a b rest IH]; intros kept K; cbn [against]; [now apply reverse_every|].
  apply IH; [destruct sweeps_left; apply M|]; destruct (_ =? _); auto; split; auto.
  intros; apply T; destruct sweeps_left, M; tauto.
Qed.
