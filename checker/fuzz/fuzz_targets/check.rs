//! No file may crash the checker, or make it accept a wrong value of m_n.

#![no_main]

/// m_n for n from 2, cut off after 9 places.
const KNOWN: [&str; 8] = [
    "1.414213562", // √2
    "1.035276180", // √6 − √2
    "1.000000000",
    "0.707106781", // √2 / 2
    "0.600925212", // √13 / 6
    "0.535898384", // 4 − 2√3
    "0.517638090", // (√6 − √2) / 2
    "0.500000000",
];

/// Without this, nearly every mutation would stop at the first hash.
fn repair_hashes(file: &mut [u8]) -> Option<()> {
    let mut start = 12;
    loop {
        let length = u32::from_le_bytes(*file.get(start..)?.first_chunk()?);
        let (before, after) = file.split_at_mut_checked(start + 4 + usize::try_from(length).ok()?)?;
        *after.first_chunk_mut()? = *blake3::hash(before).as_bytes();
        start = before.len() + 32;
    }
}

libfuzzer_sys::fuzz_target!(
    init: rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap(),
    |input: &[u8]| {
        let mut file = input.to_vec();
        repair_hashes(&mut file);
        match checker::check(file.as_slice()) {
            Ok(theorem) => {
                assert!(theorem.distance.lo <= theorem.distance.hi);
                if let Some(&known) = KNOWN.get(theorem.n - 2) {
                    // Decimals of one length compare as text does.
                    let range = theorem.distance.decimals(9);
                    assert!(range.lo.as_str() <= known && known <= range.hi.as_str(), "{range:?}");
                }
            }
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
);
