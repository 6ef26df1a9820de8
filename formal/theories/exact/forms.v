(** Linear and quadratic forms in q unknowns, with integer coefficients. *)
From Packing Require Export data solving.

Definition coefficient (f : form) (i : nat) : Z := nth i f 0%Z.

(** A matrix by its rows. Only its upper half is read, so it is symmetric. *)
Definition quadratic : Type := list (list Z).
Definition entry (m : quadratic) (j k : nat) : Z := coefficient (nth (Nat.min j k) m []) (Nat.max j k).

Section Forms.
  Variable q : nat.
  Notation indices := (seq 0 q).

  Definition form_size (f : form) : Z := magnitude indices (coefficient f).
  Definition form_at (f : form) (t : nat -> Z) : Z := total indices (fun i => coefficient f i * t i)%Z.

  Definition tabulate (g : nat -> nat -> Z) : quadratic := map (fun j => map (g j) indices) indices.
  Definition square_of (f : form) : quadratic := tabulate (fun j k => coefficient f j * coefficient f k)%Z.

  Definition quadratic_size (m : quadratic) : Z := magnitude indices (fun j => magnitude indices (entry m j)).
  Definition half_gradient (m : quadratic) (t : nat -> Z) (j : nat) : Z := total indices (fun k => entry m j k * t k)%Z.
  Definition quadratic_at (m : quadratic) (t : nat -> Z) : Z := total indices (fun j => half_gradient m t j * t j)%Z.

  Definition form_value (f : form) (t : unknowns) : R := sum indices (fun i => IZR (coefficient f i) * t i).
  Definition bilinear (m : quadratic) (u v : unknowns) : R :=
    sum indices (fun j => sum indices (fun k => IZR (entry m j k) * u k) * v j).

  Definition real (t : nat -> Z) : unknowns := fun i => IZR (t i).

  Lemma form_at_real f t : IZR (form_at f t) = form_value f (real t).
  Proof. apply total_products. Qed.

  Lemma half_gradient_real m t v : sum indices (fun j => IZR (half_gradient m t j) * v j) = bilinear m (real t) v.
  Proof. apply sum_ext; intros; f_equal; apply total_products. Qed.

  Lemma quadratic_at_real m t : IZR (quadratic_at m t) = bilinear m (real t) (real t).
  Proof. rewrite <- half_gradient_real; apply total_products. Qed.

  Lemma linear_scale f k t : form_value f (fun i => k * t i) = k * form_value f t.
  Proof. unfold form_value; rewrite <- sum_scale; apply sum_ext; intros; ring. Qed.

  Lemma linear_drift f u v r :
    (forall i, In i indices -> Rabs (u i - v i) <= r) ->
      Rabs (form_value f u - form_value f v) <= IZR (form_size f) * r.
  Proof.
    intros H%(combination_bound _ (coefficient f)); unfold form_value; rewrite <- sum_minus.
    erewrite sum_ext; [exact H | intros; simpl; ring].
  Qed.

  Lemma bilinear_terms m u v :
    bilinear m u v = sum indices (fun j => sum indices (fun k => IZR (entry m j k) * u k * v j)).
  Proof. apply sum_ext; intros; now rewrite sum_scale_right. Qed.

  Lemma bilinear_ext m u v u' v' : (forall i, In i indices -> u i = u' i) -> (forall i, In i indices -> v i = v' i) ->
    bilinear m u v = bilinear m u' v'.
  Proof. intros U V; rewrite !bilinear_terms; do 2 (apply sum_ext; intros); now rewrite U, V. Qed.

  Lemma bilinear_symmetric m u v : bilinear m u v = bilinear m v u.
  Proof.
    rewrite !bilinear_terms, sum_swap; do 2 (apply sum_ext; intros).
    unfold entry; rewrite Nat.min_comm, Nat.max_comm; ring.
  Qed.

  Lemma bilinear_plus m u v w : bilinear m u (fun i => v i + w i) = bilinear m u v + bilinear m u w.
  Proof. unfold bilinear; rewrite <- sum_add; apply sum_ext; intros; ring. Qed.

  Lemma bilinear_minus m u v w : bilinear m u (fun i => v i - w i) = bilinear m u v - bilinear m u w.
  Proof. unfold bilinear; rewrite <- sum_minus; apply sum_ext; intros; ring. Qed.

  Lemma bilinear_scale m u k v : bilinear m u (fun i => k * v i) = k * bilinear m u v.
  Proof. unfold bilinear; rewrite <- sum_scale; apply sum_ext; intros; ring. Qed.

  Lemma bilinear_bound m u v :
    Rabs (bilinear m u v) <= IZR (quadratic_size m) * (euclidean indices u * euclidean indices v).
  Proof.
    eapply Rle_trans; [apply sum_abs|]; unfold quadratic_size; rewrite magnitude_real, <- sum_scale_right.
    apply sum_le; intros j ?; rewrite (Rabs_pos_eq (IZR _)), <- Rmult_assoc by apply magnitude_nonneg.
    apply abs_product; [apply combination_bound; intros|]; now apply entry_below_norm.
  Qed.

  Lemma tabulated g t : (forall j k, g j k = g k j) ->
    bilinear (tabulate g) t t = sum indices (fun j => sum indices (fun k => IZR (g j k) * t k * t j)).
  Proof.
    assert (Nth : forall A (f : nat -> A) d i, (i < q)%nat -> nth i (map f indices) d = f i).
    { intros; rewrite (nth_indep _ d (f 0%nat)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length. easy. }
    intros Symmetric; rewrite bilinear_terms; apply sum_ext; intros j ?%in_seq; apply sum_ext; intros k ?%in_seq.
    unfold entry, tabulate, coefficient; rewrite !Nth by lia; do 3 f_equal.
    destruct (Nat.le_ge_cases j k); [rewrite Nat.min_l, Nat.max_r | rewrite Nat.min_r, Nat.max_l]; auto.
  Qed.

  Lemma product_of_sums (f g : nat -> R) :
    sum indices f * sum indices g = sum indices (fun j => sum indices (fun k => f j * g k)).
  Proof. rewrite <- sum_scale_right; apply sum_ext; intros; now rewrite sum_scale. Qed.

  Lemma square_of_value f t : bilinear (square_of f) t t = form_value f t * form_value f t.
  Proof.
    unfold square_of, form_value; rewrite tabulated, product_of_sums by (intros; ring).
    do 2 (apply sum_ext; intros); rewrite mult_IZR; ring.
  Qed.
End Forms.
