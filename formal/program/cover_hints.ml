(* Untrusted hints on how to divide the lists of the cover. They decide its speed, and not which files it accepts. *)

open Proved

(* The bits of a side, and the members that a sweep has flags for. *)
let side_bits, flags = (62, 63)

let count_bits x =
  let x = x - ((x lsr 1) land 0x1555_5555_5555_5555) in
  let x = (x land 0x3333_3333_3333_3333) + ((x lsr 2) land 0x3333_3333_3333_3333) in
  (((x + (x lsr 4)) land 0x0F0F_0F0F_0F0F_0F0F) * 0x0101_0101_0101_0101) lsr 56

let lowest_bit x = count_bits ((x land -x) - 1)

(* The tiles on which the members differ. *)
let undecided stock = stock.in_any land lnot stock.in_all

(* How many of 31 evenly spaced members have each tile. Adding spread bits counts eight tiles at once. *)
let shares { halves; how_many; _ } =
  let sums = [| 0; 0; 0; 0; 0; 0; 0; 0 |] in
  let rec go credit = function
    | [] -> ()
    | x :: _ as halves when credit >= how_many ->
        for bit = 0 to 7 do sums.(bit) <- sums.(bit) + ((x lsr bit) land 0x0101_0101_0101_0101) done;
        go (credit - how_many) halves
    | _ :: rest -> go (credit + 31) rest
  in
  go 31 halves;
  fun tile -> (sums.(tile land 7) lsr (tile land 56)) land 127

let no_votes () = Array.make side_bits 1

(* A placement votes for its undecided tiles, and more strongly the fewer they are. *)
let vote votes tiles size =
  let weight = (1 lsl 24) lsr Int.min size 24 and rest = ref tiles in
  while !rest <> 0 do
    let tile = lowest_bit !rest in
    votes.(tile) <- votes.(tile) + weight;
    rest := !rest land (!rest - 1)
  done

(* The undecided tile with the best mix of votes and balance, as a bit, and its score. *)
let best_tile votes stock =
  let share = shares stock in
  let rec go best score rest =
    if rest = 0 then (best, score)
    else
      let tile = lowest_bit rest in
      let having = share tile in
      let own = votes.(tile) * (1 + (having * having * (31 - having))) in
      if own > score then go (1 lsl tile) own (rest land (rest - 1)) else go best score (rest land (rest - 1))
  in
  go 0 0 (undecided stock)

(* On short lists, trying every pair is faster than dividing. *)
let divide_strike placed stock =
  if stock.how_many <= 24 || List.compare_length_with placed 40 <= 0 then None
  else
    let votes = no_votes () in
    let rec poll left = function
      | p :: rest when left > 0 ->
          let tiles = p land undecided stock in
          if p land stock.in_any = p then vote votes tiles (count_bits tiles);
          poll (left - 1) rest
      | _ -> ()
    in
    poll 32 placed;
    Some (fst (best_tile votes stock))

let rec is_longer placed count =
  match placed with Done -> false | Pair (_, _, rest) -> count = 0 || is_longer rest (count - 1)

let divide_sweep placed stock =
  if stock.how_many <= 100 || not (is_longer placed 200) then None
  else
    let votes = no_votes () in
    let rec poll left = function
      | Pair (p, _, rest) when left > 0 ->
          let tiles = p land undecided stock in
          vote votes tiles (count_bits tiles);
          poll (left - 1) rest
      | _ -> ()
    in
    poll 32 placed;
    Some (fst (best_tile votes stock))

(* The votes of the first placements that fit, for the tiles of each side. *)
let poll_sides placed ~left_any ~left_undecided ~right_any ~right_undecided =
  let left_votes = no_votes () and right_votes = no_votes () in
  let rec poll remaining = function
    | Pair (a, b, rest) when remaining > 0 ->
        if a land left_any = a && b land right_any = b then (
          let a = a land left_undecided and b = b land right_undecided in
          let size = count_bits a + count_bits b in
          vote left_votes a size;
          vote right_votes b size;
          poll (remaining - 1) rest)
        else poll remaining rest
    | _ -> ()
  in
  poll 128 placed;
  (left_votes, right_votes)

(* A division favours the longer list. *)
let weighed votes stock =
  let tile, score = best_tile votes stock in
  (tile, float_of_int score *. (float_of_int stock.how_many ** 0.35))

let next_move placed left right =
  if right.how_many <= flags && right.how_many <= left.how_many then SweepLeft
  else if left.how_many <= flags then SweepRight
  else
    let left_votes, right_votes =
      poll_sides placed ~left_any:left.in_any ~left_undecided:(undecided left) ~right_any:right.in_any
        ~right_undecided:(undecided right)
    in
    let on_left, left_score = weighed left_votes left and on_right, right_score = weighed right_votes right in
    if left_score >= right_score then DivideLeft on_left else DivideRight on_right

(* Quarters are merged once their unions are few for each left half. Until then, a division of the left halves is
   worth less than its votes say, since both parts merge much the same quarters. *)
let next_early_move placed left near far =
  if left.how_many = 1 || near.how_many * far.how_many <= 3000 * left.how_many then Merge
  else
    let left_votes, right_votes =
      poll_sides placed ~left_any:left.in_any ~left_undecided:(undecided left) ~right_any:(near.in_any lor far.in_any)
        ~right_undecided:(undecided near lor undecided far)
    in
    let on_left, left_score = weighed left_votes left in
    let on_near, near_score = weighed right_votes near and on_far, far_score = weighed right_votes far in
    if left_score /. 10. >= Float.max near_score far_score then DivideHalves on_left
    else if near_score >= far_score then DivideNear on_near
    else DivideFar on_far
