use rust_decimal::Decimal;

use super::english::{counted, takes_an};
use super::*;

fn num(text: &str) -> Num {
    Decimal::from_str_exact(text).unwrap().into()
}

fn round(text: &str, precision: Precision, direction: Direction) -> String {
    Rounding { precision, direction }.apply(&num(text)).unwrap().to_string()
}

fn printed(spelling: &str, commas: bool) -> String {
    let Ok(Spelled::One(quantity)) = parse_spelled(spelling) else {
        panic!("{spelling} is not one quantity")
    };
    quantity
        .numeral()
        .unwrap()
        .print(&Locale { commas, ..Locale::default() })
        .replace([THIN_SPACE, '\u{a0}'], " ")
}

#[test]
fn halves_go_away_from_zero() {
    for (value, rounded) in [
        ("1050.625", "1050.63"),
        ("-1050.625", "-1050.63"),
        ("0.005", "0.01"),
        ("2.675", "2.68"),
        ("1.0049999", "1.00"),
        ("-0.001", "0.00"),
    ] {
        assert_eq!(round(value, Precision::Places(2), Direction::Nearest), rounded);
    }
}

#[test]
fn up_and_down_are_away_from_and_towards_zero() {
    for (value, up, down) in [("3.2", "4", "3"), ("-3.2", "-4", "-3"), ("3", "3", "3")] {
        assert_eq!(round(value, Precision::Places(0), Direction::Up), up);
        assert_eq!(round(value, Precision::Places(0), Direction::Down), down);
    }
}

#[test]
fn significant_figures_follow_a_carry() {
    for (value, rounded) in [
        ("9.996", "10.0"),
        ("18549", "18500"),
        ("0.0012345", "0.00123"),
        ("999.5", "1000"),
        ("1", "1.00"),
    ] {
        assert_eq!(round(value, Precision::Figures(3), Direction::Nearest), rounded);
    }
}

#[test]
fn roots_and_logarithms_that_come_out_exactly_are_exact() {
    let exact = [
        (num("1.331").root(&num("3")), "1.1"),
        (num("-8").root(&num("3")), "-2"),
        (num("8").ln().unwrap().div(&num("2").ln().unwrap()), "3"),
        (num("2").root(&num("2")).unwrap().pow(&num("2")), "2"),
        (num("30").sin(), "0.5"),
        (num("90").cos(), "0"),
        (num("1").atan(), "45"),
        (num("1").asin(), "90"),
        (num("1").ln(), "0"),
    ];
    for (value, expected) in exact {
        assert_eq!(value.unwrap().terminating().unwrap().to_string(), expected);
    }
}

/// The expected digits are mpmath's.
#[test]
fn other_values_are_good_to_25_figures() {
    let values = [
        (num("2").root(&num("2")), "1.41421356237309504880168872"),
        (num("1.06").root(&num("12")), "1.00486755056534303754119894"),
        (Num::pi().unwrap().root(&num("2")), "1.77245385090551602729816748"),
        (
            num("0.00000000000000000007").root(&num("3")).map(|root| root.shifted(7)),
            "4.12128529980855681937748911",
        ),
        (num("2").ln(), "0.69314718055994530941723212"),
        (num("1").exp(), "2.71828182845904523536028747"),
        (num("1").sin(), "0.01745240643728351281941897"),
        (Num::pi(), "3.14159265358979323846264338"),
    ];
    for (value, expected) in values {
        assert_eq!(value.unwrap().decimal(26, Direction::Down).unwrap().to_string(), expected);
    }
}

#[test]
fn impossible_sums_are_errors() {
    assert_eq!(num("1").div(&Num::ZERO), Err(MathError::DivideByZero));
    assert_eq!(num("-4").root(&num("2")), Err(MathError::NoRealRoot));
    assert_eq!(Num::ZERO.ln(), Err(MathError::NoLogarithm));
    assert_eq!(num("90").tan(), Err(MathError::NoAngle));
    assert_eq!(num("1.01").asin(), Err(MathError::NoAngle));
    assert_eq!(num("9").pow(&num("387420489")), Err(MathError::TooLarge));
}

#[test]
fn quantities_print_as_an_exam_sets_them() {
    let cases = [
        ("$37158.72", "$37 158.72"),
        ("$1725.6", "$1725.60"),
        ("$2,000", "$2000"),
        ("$ 2 000", "$2000"),
        ("-$5", "−$5"),
        ("6.50 %", "6.50%"),
        ("1 years", "1 year"),
        ("6/8", "3/4"),
        ("37°24'", "37°24′"),
    ];
    for (typed, expected) in cases {
        assert_eq!(printed(typed, false), expected);
    }
    assert_eq!(printed("$14000", true), "$14,000");
    assert_eq!(printed("$2000", true), "$2,000");
}

#[test]
fn ranges_have_the_values_that_they_say() {
    for (typed, count, last) in [
        ("2 to 8 years", 7, "8"),
        ("3% to 9% by 0.1%", 61, "0.09"),
        ("-9 to 9", 19, "9"),
        ("1.5 to 2.5", 11, "2.5"),
        ("$2,000 TO $3 000 by $300", 4, "2900"),
    ] {
        let Ok(Spelled::Range(range)) = parse_spelled(typed) else {
            panic!("{typed} is not a range")
        };
        assert_eq!((range.count, range.nth(count - 1).num), (count, num(last)));
    }
}

#[test]
fn doubtful_quantities_are_refused() {
    for typed in [
        "2,5",
        "1.234,5",
        "$20,00",
        "0,125",
        "2-8",
        "8 to 2",
        "$1 to 5%",
        "1 to 5 by 0",
        "$5k",
        "1 to many",
        "1 to 1000000000000000",
        "2 cm to 3 m",
    ] {
        assert!(parse_spelled(typed).is_err(), "{typed}");
    }
    for typed in ["3D printer", "Ana", "trip to Perth", ""] {
        assert_eq!(parse_spelled(typed), Ok(Spelled::Words));
    }
}

#[test]
fn words_agree_with_their_numbers() {
    for (unit, one) in [
        ("people", "person"),
        ("boxes", "box"),
        ("metres per second", "metre per second"),
        ("m/s", "m/s"),
        ("deliveries", "delivery"),
    ] {
        assert_eq!(counted(unit, true), one);
    }
    for (text, an) in [
        ("8%", true),
        ("11%", true),
        ("$18\u{202f}000", true),
        ("$1800", false),
        ("110", false),
        ("80", true),
        ("oven", true),
        ("ute", false),
        ("hour", true),
    ] {
        assert_eq!(takes_an(text), Some(an), "{text}");
    }
}

#[test]
fn magnitude_steps_exactly_at_each_power_of_ten() {
    let hair = Num::ONE.shifted(-40);
    for power in -1100..=1100 {
        let near = |factor: Num| factor.shifted(power).magnitude();
        assert_eq!(near(Num::ONE), power);
        assert_eq!(near(num("-9.99")), power);
        assert_eq!(near(Num::ONE.add(&hair).unwrap()), power);
        assert_eq!(near(Num::ONE.sub(&hair).unwrap()), power - 1);
    }
    assert!(!num("999999999999999999.9").is_too_long());
    assert!(num("-1000000000000000000").is_too_long());
}

#[test]
fn a_fraction_terminates_only_over_twos_and_fives_within_28_places() {
    for (top, bottom, decimal) in [
        (7, 1, Some("7")),
        (-3, 8, Some("-0.375")),
        (1, 125, Some("0.008")),
        (9, 40, Some("0.225")),
        (1, 1 << 28, Some("0.0000000037252902984619140625")),
        (1, 1 << 29, None),
        (1, 30, None),
        (1, 35, None),
    ] {
        let fraction = Num::from(top).div(&Num::from(bottom)).unwrap();
        assert_eq!(fraction.terminating().map(|found| found.to_string()).as_deref(), decimal);
    }
}
