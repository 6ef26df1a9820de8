//! A certificate in memory.

use std::path::Path;

use cert_format::general::{Assertion, Batch, Header, Lemma, Reader, Writer};
use cert_format::{Class, Exact, Natural, Phase};
use rug::{Integer, integer::Order};

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The files of every container, up to this n.
pub fn archive(largest: u8) -> impl Iterator<Item = Vec<u8>> {
    let names = move |start| (2..=largest).map(move |n| format!("certificates/{start}{n}.cert"));
    ["n", "triangle/t", "2x1/r"].into_iter().flat_map(names).map(|name| std::fs::read(repository().join(name)).unwrap())
}

pub fn integer(number: &Natural) -> Integer {
    Integer::from_digits(&number.0, Order::Lsf)
}

pub fn natural(value: &Integer) -> Natural {
    Natural(value.to_digits(Order::Lsf))
}

#[derive(Clone)]
pub struct Proof {
    pub header: Header,
    pub exact: Option<Exact>,
    pub lemmas: Vec<Lemma>,
}

impl Proof {
    pub fn read(bytes: &[u8]) -> Self {
        let (mut reader, header) = Reader::open(bytes).unwrap();
        let lemmas = std::iter::from_fn(|| reader.next_batch().unwrap()).flat_map(|batch| batch.lemmas).collect();
        Self { header, exact: reader.exact().cloned(), lemmas }
    }

    pub fn fixture(name: &str) -> Self {
        Self::read(&std::fs::read(repository().join("checker/tests/fixtures").join(name)).unwrap())
    }

    /// Those of the square, the triangle and the rectangle, up to this n.
    pub fn archived(largest: u8) -> Vec<Self> {
        archive(largest).map(|bytes| Self::read(&bytes)).collect()
    }

    pub fn without_exact(self) -> Self {
        Self { exact: None, ..self }
    }

    pub fn classes(&mut self) -> &mut Vec<Class> {
        let Assertion::Classes(classes) = &mut self.header.assertion else { panic!("the header has no classes") };
        classes
    }

    /// In several batches, so that a wrong lemma can come before a malformed frame.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut writer = Writer::create(&mut bytes, self.header.clone(), self.exact.as_ref()).unwrap();
        for lemmas in self.lemmas.chunks(1 + self.lemmas.len() / 3) {
            writer.write_batch(Batch { phase: Phase::Join, lemmas: lemmas.to_vec() }).unwrap();
        }
        writer.finish().unwrap();
        bytes
    }
}

/// The file with one payload edited, and with lengths and hashes to match.
pub fn with_payload(bytes: &[u8], edit: impl FnOnce(&mut Vec<Vec<u8>>)) -> Vec<u8> {
    let (mut edited, mut rest, mut payloads) = (bytes[..12].to_vec(), &bytes[12..], Vec::new());
    while let Some((length, after)) = rest.split_first_chunk() {
        let (payload, after) = after.split_at(u32::from_le_bytes(*length).try_into().unwrap());
        payloads.push(payload.to_vec());
        rest = &after[32..];
    }
    edit(&mut payloads);
    for payload in payloads {
        edited.extend(u32::try_from(payload.len()).unwrap().to_le_bytes());
        edited.extend(payload);
        edited.extend(*blake3::hash(&edited).as_bytes());
    }
    edited
}
