(** Up to 63 halves of one side, with one bit for each, and which of them contain a set of tiles. *)
From Packing Require Export divide.
Open Scope word_scope.

(** Pairs each half with a bit of its own, its flag. [None] if the bits run out. *)
Fixpoint flagged (flag : word) (xs : list word) : option pairs :=
  match xs with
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

Definition in_two_parts (bits mask : word) (lower upper : pairs -> word -> word) (members : pairs) : word -> word :=
  let low := lower members in let high := upper (shifted bits members) in
  fun tiles => low (tiles &&& mask) ||| high (tiles >> bits).

Definition of_two (members : pairs) := remember 4 (spared_by members).
Definition of_four (members : pairs) := remember 16 (in_two_parts 2 3 of_two of_two members).
Definition of_byte (members : pairs) := remember 256 (in_two_parts 4 15 of_four of_four members).

Fixpoint fit_a_byte (members : pairs) : bool :=
  match members with Done => true | Pair _ x rest => (x >> 8 =? 0) && fit_a_byte rest end.

(** [spared_by], from one table for each byte that the members use. *)
Fixpoint spared_table (bytes : nat) (members : pairs) : word -> word :=
  match bytes with
  | S bytes => if fit_a_byte members then of_byte members else in_two_parts 8 255 of_byte (spared_table bytes) members
  | O => of_byte members
  end.

Fixpoint Member (flag x : word) (members : pairs) : Prop :=
  match members with Done => False | Pair a b rest => a = flag /\ b = x \/ Member flag x rest end.

Definition FindsSpared (table : pairs -> word -> word) : Prop :=
  forall members flag x tiles, Member flag x members -> ~ Subset tiles x -> Subset flag (table members tiles).

Lemma flagged_sound x xs : In x xs -> forall first members, flagged first xs = Some members ->
  exists flag, flag <> 0 /\ Member flag x members /\ Subset flag (everyone members).
Proof.
  induction xs as [|y rest IH]; [easy|]; intros I first members H; cbn [flagged] in H.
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

Lemma in_two_parts_sound bits mask lower upper : Uint63.to_Z mask = Z.ones (Uint63.to_Z bits) ->
  FindsSpared lower -> FindsSpared upper -> FindsSpared (in_two_parts bits mask lower upper).
Proof.
  intros Mask L U members flag x tiles M N; unfold in_two_parts.
  destruct (subsetP (tiles &&& mask) x) as [Low|?%(L members flag)]; [|bitwise|assumption].
  destruct (subsetP (tiles >> bits) (x >> bits)) as [High|?%(U (shifted bits members) flag)]; [|bitwise|].
  - destruct N; intros i I H; pose proof (Uint63.to_Z_bounded bits) as [? _].
    destruct (Z.lt_ge_cases i (Uint63.to_Z bits)).
    + apply Low; auto; rewrite has_and, H, has_is, Mask; apply Z.ones_spec_low; auto.
    + specialize (High (i - Uint63.to_Z bits)%Z); rewrite !has_shifted, Z.sub_add in High by lia;
        apply High; [lia | auto].
  - clear - M; induction members; cbn [shifted Member] in *; intuition (subst; auto).
Qed.

Lemma of_byte_sound : FindsSpared of_byte.
Proof. repeat (apply in_two_parts_sound; [now vm_compute | ..]); apply spared_by_sound. Qed.

Theorem spared_table_sound bytes : FindsSpared (spared_table bytes).
Proof.
  induction bytes as [|bytes IH]; intros members; cbn [spared_table]; [|destruct (fit_a_byte members)];
    try apply of_byte_sound.
  apply in_two_parts_sound; [now vm_compute | exact of_byte_sound | exact IH].
Qed.
