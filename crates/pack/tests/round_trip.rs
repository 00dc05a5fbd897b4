//! Modules of random instructions come back byte for byte.

use exactstep_pack::{pack, unpack};
use proptest::collection::vec;
use proptest::prelude::*;

fn signed(mut number: i64) -> Vec<u8> {
    let mut bytes = Vec::new();
    while !(-64..64).contains(&number) {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    [bytes, vec![number as u8 & 0x7f]].concat()
}

fn unsigned(number: usize) -> Vec<u8> {
    if number < 128 {
        vec![number as u8]
    } else {
        [vec![number as u8 | 0x80], unsigned(number >> 7)].concat()
    }
}

fn sized(bytes: Vec<u8>) -> Vec<u8> {
    [unsigned(bytes.len()), bytes].concat()
}

fn module(bodies: Vec<Vec<Vec<u8>>>, data: Vec<u8>) -> Vec<u8> {
    let count = unsigned(bodies.len());
    let code = bodies
        .into_iter()
        .flat_map(|body| sized([vec![1, 9, 0x7f], body.concat(), vec![0x0b]].concat()));
    [
        b"\0asm\x01\0\0\0\x0a".to_vec(),
        sized([count, code.collect()].concat()),
        vec![11],
        sized(data),
    ]
    .concat()
}

fn instruction() -> impl Strategy<Value = Vec<u8>> {
    let integer = prop_oneof![
        any::<i32>(),
        -70..70,
        (1 << 20) - 2..(1 << 20) + 300,
        Just(i32::MIN),
        Just(i32::MAX)
    ];
    prop_oneof![
        (0x20..=0x22_u8, prop_oneof![0..6_usize, 0..2000_usize]).prop_map(|(opcode, index)| [
            vec![opcode],
            unsigned(index)
        ]
        .concat()),
        (integer, prop_oneof![Just(0x6a), Just(0x6b)]).prop_map(|(number, next)| [
            vec![0x41],
            signed(number.into()),
            vec![next]
        ]
        .concat()),
        prop_oneof![any::<i64>(), Just(i64::MIN)]
            .prop_map(|number| [vec![0x42], signed(number)].concat()),
        (0x28..=0x3e_u8, prop_oneof![0..40_usize, 0..2_000_000_usize])
            .prop_map(|(opcode, offset)| [vec![opcode, 2], unsigned(offset)].concat()),
        (0..8000_usize).prop_map(|callee| [vec![0x10], unsigned(callee)].concat()),
        any::<[u8; 8]>().prop_map(|bytes| [&[0x44], &bytes[..]].concat()),
        Just(vec![
            0x02, 0x40, 0x0e, 2, 0, 1, 0, 0x0b, 0xfc, 10, 0, 0, 0xfd, 87, 3, 16, 1, 0xfd, 0xf0, 1
        ]),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_module_unpacks_to_its_own_bytes(bodies in vec(vec(instruction(), 0..300), 0..5), data in vec(any::<u8>(), 0..300)) {
        let module = module(bodies, data);
        prop_assert_eq!(unpack(&pack(&module).unwrap()), module);
    }
}

#[test]
fn what_could_not_come_back_is_refused() {
    let padded_number = module(vec![vec![vec![0x41, 0x80, 0x00]]], vec![]);
    assert!(pack(&padded_number).is_err());
    assert!(pack(&padded_number[..13]).is_err());
}

/// The first makes one symbol all but certain before another comes, and the second makes long carries.
#[test]
fn the_surest_and_the_least_foreseeable_bytes_come_back() {
    let sure = [vec![7; 100_000], (0..=255).collect(), vec![0xff; 100_000], vec![0]].concat();
    let noise = std::iter::successors(Some(1_u64), |seed| {
        Some(seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    });
    let noise = noise.map(|seed| (seed >> 56) as u8).take(200_000).collect();
    for (data, most_bytes) in [(sure, 2_000), (noise, 215_000)] {
        let module = module(vec![], data);
        let packed = pack(&module).unwrap();
        assert_eq!(unpack(&packed), module);
        assert!(packed.len() < most_bytes, "{} bytes", packed.len());
    }
}
