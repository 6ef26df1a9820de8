//! The prover's final check agrees with the checker, wherever it is resumed.

use cert_format::{Conclusion, Lemma, Reader, Writer};
use checker::Proved;
use prover::console::Meter;
use prover::files::checked::Checked;
use prover::files::checked::Part;
use prover::run::self_check;

/// The verdict, and the progress after each piece.
fn run(bytes: &[u8], earlier: Option<&Checked>) -> (Result<Proved, String>, Vec<Checked>) {
    let mut history = Vec::new();
    let verdict = self_check::run(bytes, earlier.cloned(), &Meter::silent(), |checked| {
        history.push(checked.clone());
        Ok(())
    });
    (verdict.map_err(|error| error.to_string()), history)
}

fn with_each_lemma(bytes: &[u8], change: impl Fn(&mut Lemma)) -> Vec<u8> {
    let (mut reader, header) = Reader::open(bytes).unwrap();
    let mut changed = Vec::new();
    let mut writer = Writer::create(&mut changed, header).unwrap();
    while let Some(mut batch) = reader.next_batch().unwrap() {
        batch.lemmas.iter_mut().for_each(&change);
        writer.write_batch(batch).unwrap();
    }
    writer.finish().unwrap();
    changed
}

#[test]
fn a_resumed_check_does_only_the_rest_and_finds_the_same_theorem() {
    let bytes = prover::prove(11).unwrap();
    let theorem = checker::verify(bytes.as_slice(), &|_| {}).unwrap();
    let (verdict, history) = run(&bytes, None);
    assert_eq!(verdict.as_ref(), Ok(&theorem));
    assert!(history.last().unwrap().parts.is_superset(&[Part::Batch(1), Part::Piece(1)].into()));
    for (piece, earlier) in history.iter().enumerate() {
        let (verdict, rest) = run(&bytes, Some(earlier));
        assert_eq!((verdict.as_ref(), rest.len()), (Ok(&theorem), history.len() - piece - 1));
    }
}

#[test]
fn a_flaw_is_found_after_any_interruption_and_despite_the_progress_on_other_bytes() {
    let good = prover::prove(11).unwrap();
    let all_of_good = run(&good, None).1.pop().unwrap();
    let flaws: [fn(&mut Lemma); 3] = [
        |lemma| lemma.steps.retain(|_| lemma.conclusion != Conclusion::Empty),
        |lemma| lemma.steps.retain(|_| lemma.conclusion != Conclusion::Lands),
        |lemma| lemma.placements.retain(|_| lemma.conclusion != Conclusion::Lands),
    ];
    for flaw in flaws {
        let bad = with_each_lemma(&good, flaw);
        let reason = checker::check(bad.as_slice()).unwrap_err().to_string();
        // The threads decide which open pattern is named.
        let place = reason.split(':').next().unwrap();
        let history = run(&bad, None).1;
        for earlier in history.iter().chain([&all_of_good]).map(Some).chain([None]) {
            let message = run(&bad, earlier).0.unwrap_err();
            assert!(message.contains("rejects the proof") && message.contains(place), "{message}");
        }
    }
}
