(* Holds the program to a limit on its memory, which it looks at a hundred times in each second of CPU time. *)

exception Exceeded

let words_in_a_megabyte = (1 lsl 20) / (Sys.word_size / 8)

(* Zarith keeps its numbers in OCaml's heap, so they count too. *)
let words_in_use () =
  let heap = Gc.quick_stat () in
  heap.heap_words + heap.stack_size + (Gc.get ()).minor_heap_size

let look_every seconds = ignore (Unix.setitimer ITIMER_PROF { it_interval = seconds; it_value = seconds })

let within ~megabytes work =
  let look _ =
    if words_in_use () / words_in_a_megabyte >= megabytes then (
      look_every 0.;
      raise Exceeded)
  in
  Sys.set_signal Sys.sigprof (Signal_handle look);
  look_every 0.01;
  match work () with
  | result -> look_every 0.; result
  | exception failure -> look_every 0.; raise failure

(* The lemmas are fastest with a young heap that fits in the cache. A large cover makes long lists that die soon, and
   needs one that holds them. U is asked for between the two. *)
let with_room_for_the_cover ~megabytes ~lemmas (hints : _ Proved.hints) =
  let most = min 512 (megabytes / 8) * words_in_a_megabyte in
  let root_above square =
    Gc.set { (Gc.get ()) with minor_heap_size = max (1 lsl 18) (min most (2000 * lemmas)) };
    hints.root_above square
  in
  { hints with root_above }
