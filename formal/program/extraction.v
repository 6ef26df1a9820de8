(** The translation of the checker to OCaml. Every directive on this page is trusted. *)
From Coq Require Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Packing Require Import shards.

(** OCaml's int has the same 63 bits, and wraps in the same way. Its literals go through uint63.ml. *)
Extract Inlined Constant PrimInt63.int => "int".
Extract Inlined Constant PrimInt63.add => "Stdlib.( + )".
Extract Inlined Constant PrimInt63.sub => "Stdlib.( - )".
Extract Inlined Constant PrimInt63.mul => "Stdlib.( * )".
Extract Inlined Constant PrimInt63.land => "Stdlib.( land )".
Extract Inlined Constant PrimInt63.lor => "Stdlib.( lor )".
Extract Inlined Constant PrimInt63.lxor => "Stdlib.( lxor )".
Extract Inlined Constant PrimInt63.eqb => "(fun (a : int) b -> a = b)".
Extract Inlined Constant PrimInt63.ltsb => "(fun (a : int) b -> a < b)".
Extract Inlined Constant PrimInt63.lesb => "(fun (a : int) b -> a <= b)".
Extract Inlined Constant PrimInt63.lsl => "(fun a n -> if 0 <= n && n < 63 then a lsl n else 0)".
Extract Inlined Constant PrimInt63.lsr => "(fun a n -> if 0 <= n && n < 63 then a lsr n else 0)".

(** The second raises an exception, and so gives no verdict, on an integer that does not fit. *)
Extract Inlined Constant Sint63.to_Z => "Big_int_Z.big_int_of_int".
Extract Inlined Constant Uint63.of_Z => "Big_int_Z.int_of_big_int".

(** The same function, with its first values looked up. *)
Extract Constant remember => "fun size (f : int -> int) ->
  let table = Array.make size 0 in
  for i = 0 to size - 1 do table.(i) <- f i done;
  fun i -> if 0 <= i && i < size then table.(i) else f i".

Extraction Inline subset.
Extraction "proved.ml" check check_shard check_part claims_to_close.
