//! What a running check tells its caller.

/// How far a check has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Progress {
    /// The lemmas in the first `bytes` of the file hold.
    Lemmas { bytes: u64 },
    /// The cover has finished `done` of its `total` pieces. With very many halves, it counts them once a round.
    Cover { done: usize, total: usize },
}
