(* The command. It says "verified" only of what [Proved.check] returned. *)

let usage =
  {|usage: formal/check FILE [--json] [--memory MB] [--shard I/K]

Checks a certificate with the checker that is proved in Coq. FILE may be - for standard input.

  --json       print the verdict as one JSON object
  --memory MB  stop once it holds so many megabytes (default 8192)
  --shard I/K  do only share I of the cover, for 1 <= I <= K <= 64; the file is verified once all K hold

Exit status:
  0  verified
  1  the proof is wrong
  2  bad usage, or the checker cannot be built, or the file cannot be read, or the memory is used up
  3  the file is malformed, damaged or over a limit
  4  this shard holds|}

type options = { path : string option; json : bool; megabytes : int; shard : Shard.t option }
type cause = Proof | Io | Format

exception Refused of cause * string

let describe : Proved.fault -> string = function
  | InHeader -> "header: it does not meet its requirements"
  | InExactRule -> "exact rule: it does not meet its requirements"
  | InLemma lemma -> Printf.sprintf "lemma %s: it is badly stated, or leaves a case open" (Z.to_string lemma)
  | InStep (lemma, step) -> Printf.sprintf "lemma %s, step %s: the step fails" (Z.to_string lemma) (Z.to_string step)
  | InPlacement (lemma, placement) ->
      Printf.sprintf "lemma %s, placement %s: it is not allowed" (Z.to_string lemma) (Z.to_string placement)
  | InCover -> "cover: no case lands, or a pattern is left open"

let contents path =
  try
    let channel = if path = "-" then stdin else open_in_bin path and buffer = Buffer.create 65536 in
    try
      while true do Buffer.add_channel buffer channel 65536 done;
      assert false
    with End_of_file -> Buffer.contents buffer
  with Sys_error reason -> raise (Refused (Io, "cannot read the file: " ^ reason))

let run checker ~megabytes (certificate : Proved.certificate) =
  let lemmas = List.length certificate.lemmas in
  let hints = Hints.for_header certificate.head |> Memory.with_room_for_the_cover ~megabytes ~lemmas in
  match checker (Meter.watching ~lemmas hints) certificate with
  | Proved.Inl result -> result
  | Proved.Inr fault -> raise (Refused (Proof, describe fault))

let judge path { json; megabytes; shard; _ } =
  match Reader.read (contents path) with
  | Damaged { before; reason } ->
      Option.iter (fun certificate -> ignore (run Proved.check_part ~megabytes certificate)) before;
      raise (Refused (Format, reason))
  | Whole { certificate; digest } ->
      let digest = String.concat "" (List.init 32 (fun i -> Printf.sprintf "%02x" (Char.code digest.[i]))) in
      let precision = Z.to_int certificate.head.precision in
      let checker = Option.fold shard ~none:Proved.check ~some:Shard.check in
      let as_text = if json then Verdict.as_json else Verdict.in_words in
      as_text ~precision ~digest shard (run checker ~megabytes certificate)

let refuse cause reason ~json =
  let status, name = match cause with Proof -> (1, "proof") | Io -> (2, "io") | Format -> (3, "format") in
  let fields = Json.[ ("verdict", string "rejected"); ("cause", string name); ("reason", string reason) ] in
  (try
     if json then print_endline (Json.record fields)
     else if cause = Io then prerr_endline ("error: " ^ reason)
     else print_endline ("REJECTED: " ^ reason)
   with Sys_error _ -> ());
  status

let check path ({ json; megabytes; shard; _ } as options) =
  let verdict () = Memory.within ~megabytes (fun () -> judge path options) in
  let unjudged reason = refuse Io (reason ^ ", so the file is not judged") ~json in
  match print_endline (Fun.protect ~finally:Meter.clear verdict) with
  | () -> if shard = None then 0 else 4
  | exception Refused (cause, reason) -> refuse cause reason ~json
  | exception Memory.Exceeded ->
      unjudged (Printf.sprintf "the limit of %d MB is reached (--memory raises it)" megabytes)
  | exception (Out_of_memory | Stack_overflow) -> unjudged "the system gives no more memory"
  | exception Sys_error reason -> refuse Io ("cannot print the verdict: " ^ reason) ~json:false
  | exception crash ->
      Meter.write ("crashed, with no verdict: " ^ Printexc.to_string crash ^ "\n");
      70

(* [None] for bad usage. *)
let rec parse options = function
  | [] -> Some options
  | "--json" :: rest -> parse { options with json = true } rest
  | "--memory" :: amount :: rest -> (
      match int_of_string_opt amount with
      | Some megabytes when megabytes > 0 -> parse { options with megabytes } rest
      | _ -> None)
  | "--shard" :: text :: rest ->
      Option.bind (Shard.of_string text) (fun shard -> parse { options with shard = Some shard } rest)
  | path :: rest when options.path = None && (path = "-" || not (String.starts_with ~prefix:"-" path)) ->
      parse { options with path = Some path } rest
  | _ -> None

let () =
  Gc.set { (Gc.get ()) with max_overhead = 1_000_000 };
  Sys.set_signal Sys.sigpipe Signal_ignore;
  let arguments = List.tl (Array.to_list Sys.argv) in
  (* All output has been flushed, or has failed and must not be tried again. *)
  Unix._exit
    (match parse { path = None; json = false; megabytes = 8192; shard = None } arguments with
    | Some ({ path = Some path; _ } as options) -> check path options
    | _ when List.mem "--help" arguments || List.mem "-h" arguments -> print_endline usage; 0
    | _ -> prerr_endline usage; 2)
