use spline_usd::{ErrorKind, ReadOptions, Reading, Result, WriteOptions};

use crate::{FIXTURES, fixture, parse};

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FIXTURES}/{name}")).unwrap()
}

fn read(bytes: &[u8]) -> Result<Reading> {
    let mut options = ReadOptions::default();
    (options.animate, options.limits.inflated_bytes) = (true, 1 << 18);
    spline_usd::read(bytes, &options)
}

#[test]
fn a_binary_file_gives_what_its_text_does() {
    for (text, binary) in
        [("fence.usda", "fence.usdc"), ("fence.usda", "fence.usdz"), ("turntable.usda", "turntable.usdc")]
    {
        assert!(spline_usd::recognizes(&bytes(binary)));
        assert_eq!(read(&bytes(binary)).unwrap(), read(&bytes(text)).unwrap(), "{binary}");
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    for whole in ["fence.usdc", "fence.usdz"].map(bytes) {
        // The last two bytes of a package are the length of its comment, and the two before them are 0.
        for cut in 0..whole.len() - 2 {
            assert!(read(&whole[..cut]).is_err(), "{cut}");
        }
    }
}

#[test]
fn a_damaged_byte_is_read_or_refused_and_a_package_notices_it() {
    for whole in ["fence.usdc", "turntable.usdc"].map(bytes) {
        let refusals = (0..whole.len()).step_by(5).flat_map(|at| [(at, 0xFF), (at, whole[at] ^ 1)]).filter(
            |&(at, byte)| {
                let mut damaged = whole.clone();
                damaged[at] = byte;
                read(&damaged).is_err()
            },
        );
        assert!(refusals.count() > whole.len() / 20);
    }
    let mut package = bytes("fence.usdz");
    package[400] ^= 1;
    assert!(read(&package).unwrap_err().message().contains("checksum"));
}

#[test]
fn a_package_says_what_is_wrong_with_it() {
    assert!(read(&bytes("bad/compressed.usdz")).unwrap_err().message().contains("compressed"));
    let mut package = bytes("fence.usdz");
    let entry = package.windows(4).rposition(|four| four == b"PK\x01\x02").unwrap();
    package[entry + 8] |= 1;
    let error = read(&package).unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Invalid, "the package is encrypted, which a .usdz may not be")
    );
}

#[test]
fn a_package_holds_the_text_at_a_multiple_of_64() {
    let (document, mut options) = (parse(&fixture("rails.usda")).unwrap().document, WriteOptions::default());
    let text = crate::written(&document, &options).0;
    let mut package = Vec::new();
    options.package = true;
    spline_usd::write(&document, &mut package, &options).unwrap();
    assert!(package[64..].starts_with(text.as_bytes()));
    assert_eq!(read(&package).unwrap(), parse(&text).unwrap());
}
