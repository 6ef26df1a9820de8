(* Untrusted hints for the join. None has a bearing on which files are accepted. *)

let count_bits x =
  let x = x - ((x lsr 1) land 0x5555_5555) in
  let x = (x land 0x3333_3333) + ((x lsr 2) land 0x3333_3333) in
  ((((x + (x lsr 4)) land 0x0F0F_0F0F) * 0x0101_0101) lsr 24) land 255

let lowest_bit x = count_bits ((x land -x) - 1)

(* [undecided] has the tiles on which the halves differ. *)
type survey = { halves : int list; length : int; any : int; undecided : int }

let survey halves =
  let rec go length any all = function
    | [] -> { halves; length; any; undecided = any land lnot all }
    | x :: rest -> go (length + 1) (any lor x) (all land x) rest
  in
  go 0 0 (-1) halves

(* How many of 31 evenly spaced halves have each tile. Adding spread bits counts eight tiles at once. *)
let shares { halves; length; _ } =
  let sums = [| 0; 0; 0; 0; 0; 0; 0; 0 |] in
  let rec go credit = function
    | [] -> ()
    | x :: _ as halves when credit >= length ->
        for bit = 0 to 7 do sums.(bit) <- sums.(bit) + ((x lsr bit) land 0x0101_0101) done;
        go (credit - length) halves
    | _ :: rest -> go (credit + 31) rest
  in
  go 31 halves;
  fun tile -> (sums.(tile land 7) lsr (tile land 24)) land 255

(* A placement votes for its undecided tiles, and more strongly the fewer they are. *)
let vote votes tiles size =
  let weight = (1 lsl 24) lsr Int.min size 24 and rest = ref tiles in
  while !rest <> 0 do
    let tile = lowest_bit !rest in
    votes.(tile) <- votes.(tile) + weight;
    rest := !rest land (!rest - 1)
  done

(* The undecided tile with the best mix of votes and balance, as a bit, and its score. *)
let best_tile votes survey =
  let share = shares survey in
  let rec go best score rest =
    if rest = 0 then (best, score)
    else
      let tile = lowest_bit rest in
      let having = share tile in
      let own = votes.(tile) * (1 + (having * having * (31 - having))) in
      if own > score then go (1 lsl tile) own (rest land (rest - 1)) else go best score (rest land (rest - 1))
  in
  go 0 0 survey.undecided

(* On lists as short as these, trying every pair is faster than dividing. *)
let few_placements, few_halves = (40, 24)

let divide_strike placed halves =
  if List.compare_length_with placed few_placements <= 0 || List.compare_length_with halves few_halves <= 0 then None
  else
    let survey = survey halves and votes = Array.make 32 1 in
    let rec poll left = function
      | p :: rest when left > 0 ->
          let tiles = p land survey.undecided in
          if p land survey.any = p then vote votes tiles (count_bits tiles);
          poll (left - 1) rest
      | _ -> ()
    in
    poll 32 placed;
    Some (fst (best_tile votes survey))

let rec is_longer (placed : Proved.pairs) count =
  match placed with Done -> false | Pair (_, _, rest) -> count = 0 || is_longer rest (count - 1)

let divide_sweep placed halves =
  if List.compare_length_with halves few_halves <= 0 || not (is_longer placed few_placements) then None
  else
    let survey = survey halves and votes = Array.make 32 1 in
    let rec poll left : Proved.pairs -> unit = function
      | Pair (p, _, rest) when left > 0 ->
          let tiles = p land survey.undecided in
          vote votes tiles (count_bits tiles);
          poll (left - 1) rest
      | _ -> ()
    in
    poll 32 placed;
    Some (fst (best_tile votes survey))

(* A sweep has 63 bits for the shorter list. Until then, a division favours the longer. *)
let next_move placed lefts rights : Proved.move =
  let left = survey lefts and right = survey rights in
  if right.length <= 63 && right.length <= left.length then SweepLeft
  else if left.length <= 63 then SweepRight
  else
    let left_votes = Array.make 32 1 and right_votes = Array.make 32 1 in
    let rec poll remaining : Proved.pairs -> unit = function
      | Pair (a, b, rest) when remaining > 0 ->
          if a land left.any = a && b land right.any = b then (
            let a = a land left.undecided and b = b land right.undecided in
            let size = count_bits a + count_bits b in
            vote left_votes a size;
            vote right_votes b size;
            poll (remaining - 1) rest)
          else poll remaining rest
      | _ -> ()
    in
    poll 128 placed;
    let weighed votes survey =
      let tile, score = best_tile votes survey in
      (tile, float_of_int score *. sqrt (sqrt (float_of_int survey.length)))
    in
    let on_left, left_score = weighed left_votes left and on_right, right_score = weighed right_votes right in
    if left_score >= right_score then DivideLeft on_left else DivideRight on_right
