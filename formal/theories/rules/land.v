(** Landing: a case that is not empty ends inside a class, or inside the regions that its lemma states. *)
From Packing Require Export case.
Open Scope Z_scope.

(** The coordinate [own] of the centre, plus the row (a, b) of a turn about it, lies in the target. *)
Definition fits (k : claim) (own a b : Z) (r : ranges) (target : coordinate) : bool :=
  let start := own - (a * fst (centre k) + b * snd (centre k)) in
  (least target <=? start - least_maximum (oblique k) (Triple (- a) (- b) 0) r) &&
  (start + least_maximum (oblique k) (Triple a b 0) r <=? most target).

Definition lands_in (k : claim) (t : turn) (r : ranges) (target : coordinate * coordinate) : bool :=
  fits k (fst (centre k)) (xx t) (xy t) r (fst target) && fits k (snd (centre k)) (yx t) (yy t) r (snd target).

Definition is_permutation (labels : list nat) (n : nat) : bool :=
  (length labels =? n)%nat && forallb (fun i => existsb (Nat.eqb i) labels) (seq 0 n).

Definition nowhere : coordinate * coordinate := let zero := {| least := 0; witness := 0; most := 0 |} in (zero, zero).

Definition land_in_class (k : claim) (pattern : list tile) (c : case) (number symmetry : nat) (labels : list nat) :=
  let? targets := nth_error (classes k) number in
  let? t := nth_error (own_turns (kind k)) symmetry in
  let? bound := upper_squared c in
  require (length pattern =? points k)%nat && is_permutation labels (length targets) in
  require all2 (lands_in k t) (box_of k c) (map (fun i => nth i targets nowhere) labels) in
  Some (Landed bound).

Definition remain (c : case) (what : conclusion) : option outcome :=
  match what with
  | Regions stated =>
    require all2 (fun r supports => forallb (fun '(v, h) => support v r <=? h) (combine normals supports))
                 (regions c) stated in
    Some Remains
  | _ => None
  end.

Open Scope R_scope.

Lemma all_entries {A} (l : list A) default : map (fun i => nth i l default) (seq 0 (length l)) = l.
Proof. induction l; simpl; [|rewrite <- seq_shift, map_map, IHl]; reflexivity. Qed.

Lemma relabelled_permutation {A} (l : list A) default labels :
  is_permutation labels (length l) = true -> Permutation (map (fun i => nth i l default) labels) l.
Proof.
  intros [L%Nat.eqb_eq All]%andb_prop; rewrite forallb_forall in All.
  rewrite <- (@NoDup_Permutation_bis _ (seq 0 (length l)) labels).
  - apply Permutation_refl', all_entries.
  - apply seq_NoDup.
  - rewrite seq_length; lia.
  - now intros i (j & ? & ->%Nat.eqb_eq)%All%existsb_exists.
Qed.

Lemma fits_sound k own a b p r target : InRanges p r -> fits k own a b r target = true ->
  IZR (least target) <= IZR own + (IZR a * (fst p - IZR (fst (centre k))) + IZR b * (snd p - IZR (snd (centre k))))
                     <= IZR (most target).
Proof.
  intros I [Lo%Z.leb_le Hi%Z.leb_le]%andb_prop; in_reals Lo; in_reals Hi.
  pose proof (least_maximum_sound (oblique k) (Triple a b 0%Z) _ _ I) as A.
  pose proof (least_maximum_sound (oblique k) (Triple (- a) (- b) 0)%Z _ _ I) as B.
  unfold term in *; cbn [on_x on_y on_z] in *; rewrite !opp_IZR in B; lra.
Qed.

Lemma box_lands k t ps b : Forall2 InRanges ps b -> forall targets, all2 (lands_in k t) b targets = true ->
  Forall2 InClass (map (about k t) ps) targets.
Proof.
  induction 1 as [|p r ps b I _ IH]; intros [|target targets] A; try easy; [constructor|].
  apply andb_prop in A as [[X Y]%andb_prop A]; constructor; [|now apply IH].
  exact (conj (fits_sound _ _ _ _ _ _ _ I X) (fits_sound _ _ _ _ _ _ _ I Y)).
Qed.

Theorem land_in_class_sound k pattern f c number symmetry labels o T what : Valid k ->
  InCase k pattern f c -> land_in_class k pattern c number symmetry labels = Some o -> Follows k pattern f T what o.
Proof.
  intros V C H; pose proof (in_box_of _ _ _ V _ C) as B; unfold land_in_class in H.
  destruct (nth_error _ number) as [targets|] eqn:N; [apply nth_error_In in N | easy].
  destruct (nth_error _ symmetry) as [t|] eqn:S; [apply nth_error_In in S | easy].
  destruct (upper_squared c) as [bound|] eqn:U; [apply C in U | easy].
  destruct (_ && _) eqn:E; [apply andb_prop in E as [L%Nat.eqb_eq P] | easy].
  destruct (all2 _ _ _) eqn:A; [injection H as <- | easy]; intros Below.
  split; [unfold placed_at; now rewrite map_length|]; split; [|eauto using AtMost_weaken].
  apply (box_lands _ _ _ _ B), Forall2_flip in A; apply (relabelled_permutation _ nowhere) in P.
  destruct (Permutation_Forall2 P A) as (relabelled & ? & ?%Forall2_flip); now exists targets, t, relabelled.
Qed.

Theorem remain_sound k pattern f c what o T :
  InCase k pattern f c -> remain c what = Some o -> Follows k pattern f T what o.
Proof.
  intros [_ R _ _] H; destruct what as [|stated|]; try easy; cbn [remain] in H.
  destruct (all2 _ _ _) eqn:A; [injection H as <- | easy]; cbn [Follows Concludes].
  revert stated A; induction R as [|t r ? ? I _ IH]; intros [|supports stated] A; try constructor;
    apply andb_prop in A as [F ?]; [|now apply IH].
  rewrite forallb_forall in F; apply Forall_forall; intros [v h] ?%F%Z.leb_le%IZR_le.
  pose proof (support_sound v _ _ I); lra.
Qed.
