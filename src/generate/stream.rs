//! One ChaCha stream for each seed, student, question and purpose.
//!
//! Stored runs depend on every bit of this file. Sampling is spelled out here, since `rand` may
//! change its own.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;
use sha2::{Digest, Sha256};

/// No letters that are misread as digits, and no vowels to spell words with.
const ALPHABET: &[u8] = b"23456789BCDFGHJKMNPQRSTVWXYZ";

#[derive(Clone)]
pub struct Stream(ChaCha20Rng);

impl Stream {
    pub fn new(key: &[&str]) -> Self {
        let mut hash = Sha256::new();
        for part in key {
            hash.update((part.len() as u64).to_le_bytes());
            hash.update(part);
        }
        Self(ChaCha20Rng::from_seed(hash.finalize().into()))
    }

    /// Each attempt has numbers of its own, so a run record can name one without those before it.
    pub fn attempt(&self, attempt: u32) -> Self {
        let mut rng = ChaCha20Rng::from_seed(self.0.get_seed());
        rng.set_stream(attempt.into());
        Self(rng)
    }

    /// A whole number below `count`, each as likely as the rest.
    pub fn below(&mut self, count: u64) -> u64 {
        let count = count.max(1);
        let fair = u64::MAX - u64::MAX % count;
        loop {
            let bits = self.0.next_u64();
            if bits < fair {
                return bits % count;
            }
        }
    }

    pub fn index(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }
}

/// Letters in groups parted by hyphens, to be read aloud or typed: `K4T-9XQ`.
pub fn code_letters(stream: &mut Stream, groups: usize, length: usize) -> String {
    let group = |_| {
        (0..length).map(|_| char::from(ALPHABET[stream.index(ALPHABET.len())])).collect::<String>()
    };
    (0..groups).map(group).collect::<Vec<_>>().join("-")
}
