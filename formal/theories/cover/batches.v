(** Long lists are never made whole. A source hands each member to a visitor, which changes a state or stops all
    with [None]. Between two steps that need lists, the members are gathered in batches. *)
From Packing Require Export divide.
Open Scope word_scope.

Fixpoint each {A B} (visit : B -> A -> option A) (l : list B) (a : A) : option A :=
  match l with [] => Some a | x :: rest => let? a := visit x a in each visit rest a end.

Record buffer (A : Type) := { space : word; held : list word; outcome : A }.
Arguments space {A}. Arguments held {A}. Arguments outcome {A}.

Definition hold {A} (size : word) (use : stock -> A -> option A) (x : word) (b : buffer A) : option (buffer A) :=
  if space b =? 0
  then let? a := use (stock_of (x :: held b)) (outcome b) in Some {| space := size; held := []; outcome := a |}
  else Some {| space := space b - 1; held := x :: held b; outcome := outcome b |}.

Definition in_batches {A} (size : word)
    (source : (word -> buffer A -> option (buffer A)) -> buffer A -> option (buffer A))
    (use : stock -> A -> option A) (a : A) : option A :=
  let? b := source (hold size use) {| space := size; held := []; outcome := a |} in
  if is_nil (held b) then Some (outcome b) else use (stock_of (held b)) (outcome b).

(** A search has no state, and stops at the first thing that it does not want. *)
Definition insist (wanted : bool) : option unit := if wanted then Some tt else None.
Definition refuse (_ : word) (_ : unit) : option unit := None.
Definition runs_through (search : unit -> option unit) : bool := if search tt then true else false.

(** The step keeps the mark [P] on the state, and sets it if [hit] holds. *)
Definition Marks {A} (P : A -> Prop) (hit : Prop) (step : A -> option A) : Prop :=
  forall a b, step a = Some b -> P a \/ hit -> P b.

(** The visitor sets the mark on each word that is [sought]. *)
Definition Seeks {A} (P : A -> Prop) (sought : word -> Prop) (visit : word -> A -> option A) : Prop :=
  forall x, Marks P (sought x) (visit x).

Section Marks.
  Context {A : Type} (P : A -> Prop).

  Lemma marks_if (hit hit' : Prop) step : Marks P hit' step -> (hit -> hit') -> Marks P hit step.
  Proof. intros M ? a b E ?; apply (M a b E); tauto. Qed.

  Lemma marks_nothing (hit : Prop) : ~ hit -> Marks P hit Some.
  Proof. intros ? a b [= <-]; tauto. Qed.

  Lemma marks_in_turn (hit one other : Prop) first second : Marks P one first -> Marks P other second ->
    (hit -> one \/ other) -> Marks P hit (fun a => let? a := first a in second a).
  Proof.
    intros F S ? a c E ?; destruct (first a) as [b|] eqn:B; [|easy].
    specialize (F a b B); specialize (S b c E); tauto.
  Qed.

  Lemma each_marks {B} (x : B) (hit : Prop) visit l :
    (forall y, Marks P (y = x /\ hit) (visit y)) -> Marks P (In x l /\ hit) (each visit l).
  Proof.
    intros V; induction l as [|y rest IH]; [now apply marks_nothing|].
    apply (marks_in_turn _ _ _ _ _ (V y) IH); cbn [In]; tauto.
  Qed.

  Lemma in_batches_marks (hit : Prop) x size source use : (forall s, Marks P (hit /\ Stocks s x) (use s)) ->
    (forall Q visit, Seeks Q (fun y => hit /\ y = x) visit -> Marks Q hit (source visit)) ->
    Marks P hit (in_batches size source use).
  Proof.
    intros Use Source; set (Q b := P (outcome b) \/ hit /\ In x (held b)).
    assert (Flush : forall xs a b, use (stock_of xs) a = Some b -> P a \/ hit /\ In x xs -> P b).
    { intros xs a b E ?; apply (Use _ a b E); intuition auto using stock_of_sound. }
    assert (Hold : Seeks Q (fun y => hit /\ y = x) (hold size use)).
    { unfold hold, Q; intros y b c E ?; destruct (_ =? _); [destruct (use _ _) eqn:U; [|easy]|];
        injection E as <-; cbn [outcome held In]; [left; apply (Flush _ _ _ U); cbn [In]|]; tauto. }
    unfold in_batches; intros a c E ?; destruct (source _ _) as [b|] eqn:B; [|easy].
    assert (M : Q b) by (apply (Source Q _ Hold _ _ B); unfold Q; cbn [outcome]; tauto); unfold Q in M.
    destruct (held b); cbn [is_nil] in E; [injection E as <-; cbn [In] in M; tauto | exact (Flush _ _ _ E M)].
  Qed.
End Marks.

(** No state has this mark, so a search that sets it has stopped. *)
Definition Stopped (_ : unit) : Prop := False.

Lemma refuse_seeks : Seeks Stopped (fun _ => True) refuse.
Proof. easy. Qed.

Lemma insist_marks (hit : Prop) wanted : (hit -> wanted = false) -> Marks Stopped hit (fun _ => insist wanted).
Proof. intros W a b E [|H]; auto; now rewrite (W H) in E. Qed.

Lemma search_stops (hit : Prop) search : Marks Stopped hit search -> hit -> runs_through search = false.
Proof. unfold runs_through; intros M ?; destruct (search tt) eqn:E; auto; destruct (M _ _ E); auto. Qed.
