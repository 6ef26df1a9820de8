(* The numbers of a verdict as text: exactly, or rounded outward. This file is trusted. *)

let rec integer : Proved.nat -> int = function O -> 0 | S n -> 1 + integer n
let rational (q : Proved.q) = Q.make q.qnum q.qden
let power_of_ten = Z.pow (Z.of_int 10)

let decimal round places (q : Q.t) =
  let unit = power_of_ten places in
  let scaled = round (Z.mul q.num unit) q.den in
  let whole, fraction = Z.div_rem (Z.abs scaled) unit in
  let digits = Z.to_string fraction in
  let after_point = if places = 0 then "" else "." ^ String.make (places - String.length digits) '0' ^ digits in
  (if Z.sign scaled < 0 then "-" else "") ^ Z.to_string whole ^ after_point

let outward places (lo, hi) = (decimal Z.fdiv places lo, decimal Z.cdiv places hi)

(* A decimal if that ends within 40 characters, and otherwise a fraction. *)
let exactly length =
  let length = rational length in
  let ends_after places = Z.divisible (power_of_ten places) length.den in
  match Option.map (fun places -> decimal Z.fdiv places length) (List.find_opt ends_after (List.init 39 Fun.id)) with
  | Some text when String.length text <= 40 -> text
  | _ -> Q.to_string length

(* Two fractions around the root of 3, which differ by 2^-bits. *)
let root_3 ~bits =
  let unit = Z.shift_left Z.one bits in
  let below = Z.sqrt (Z.mul (Z.of_int 3) (Z.mul unit unit)) in
  (Q.make below unit, Q.make (Z.succ below) unit)
