//! Expected values are from Python's `fractions` and `mpmath`.

use serde_json::Value;

use crate::support::*;

fn solve(arguments: &str) -> Value {
    serde_json::from_str(&Desk::new().ok(&format!("solve {arguments} --json")).out).unwrap()
}

fn lines(part: &Value) -> Vec<&str> {
    list(&part["lines"]).iter().map(|line| text(&line["text"])).collect()
}

#[test]
fn any_unknown_that_occurs_once_is_found() {
    let cases = [
        ("'A = P*(1+r)^n' A=20000 r=4% n=5 --places 2", "16438.54"),
        ("'A = P*(1+r)^n' A=6500 P=5000 n=5 --as percent --places 1", "5.4"),
        ("'A = P*(1+r)^n' A=2000 P=1000 r=6% --places 3", "11.896"),
        ("'A = P × (1 − r) ÷ 2' P=$2,000 r=25%", "750"),
        ("'I = P*r*n' I=240 P=1600 n=3 --as percent", "5"),
        ("'y = 12/(x - 1)' y=-4", "-2"),
        ("'8 = 2^n' --round up", "3"),
        ("'buses = 161/50' --round up", "4"),
        ("'c^2 = a^2 + b^2' a=3 c=7 --figures 3", "6.32"),
        ("'tan(theta) = 5/12' --places 2", "22.62"),
        ("'3*(x + 2) - 4 = 5*x + 9'", "-3.5"),
    ];
    for (arguments, value) in cases {
        assert_eq!(solve(arguments)["answer"]["value"], value, "{arguments}");
    }
}

#[test]
fn the_working_has_formula_substitution_power_result_and_rounding() {
    let part = solve("'A = P*(1+r)^n' P=14000 r=1.5% n=16 --as money");
    let expected = [
        "A = P(1 + r)^n",
        "A = 14 000 × (1 + 0.015)^16",
        "1.015^16 = 1.2689855…",
        "A = 14 000 × 1.2689855… = 17 765.797… = $17 765.80 (nearest cent)",
    ];
    assert_eq!(lines(&part), expected);
    assert_eq!(part["lines"][3]["calc"], "14000*1.2689855");
}

#[test]
fn half_cent_ties_go_up_even_through_a_recurring_rate() {
    let ties = [
        ("P=1000 r=2.5% n=2", "1050.63"),
        ("P=5000 r=3.5% n=2", "5356.13"),
        ("P=1206 r=0.05/12 n=1", "1211.03"),
        ("P=7200 r=0.05/12 n=2", "7260.13"),
        ("P=69120 r=0.05/12 n=3", "69987.61"),
    ];
    for (given, value) in ties {
        let part = solve(&format!("'A = P*(1+r)^n' {given} --as money"));
        assert_eq!(part["answer"]["value"], value, "{given}");
        // No cut of a recurring factor could retype to a tie.
        assert!(!lines(&part).concat().contains('…'), "{:?}", lines(&part));
    }
}

#[test]
fn money_that_rounds_to_whole_dollars_keeps_its_cents() {
    let printed =
        |sum: &str| squeezed(text(&solve(&format!("'{sum}' --as money"))["answer"]["text"]));
    assert_eq!([printed("A = 14000*1.0045^72"), printed("A = 14000*1.5")], ["$19343.00", "$21000"]);
}

#[test]
fn a_recurring_rate_is_substituted_as_its_fraction() {
    let part = solve("'A = P*(1+r)^n' P=10000 r=5%/12 n=48 --as money");
    assert_eq!(lines(&part)[1], "A = 10 000 × (1 + 0.05/12)^48");
    assert_eq!(part["answer"]["value"], "12208.95");
}

#[test]
fn first_exceeds_is_settled_exactly() {
    assert_eq!(solve("'1000 * 1.1^n > 1331'")["answer"]["value"], "4");
    assert_eq!(solve("'1000 * 1.1^n >= 1331'")["answer"]["value"], "3");
    assert_eq!(solve("'1000 / n < 50'")["answer"]["value"], "21");
    let part = solve("'1000 * 1.1^n > 1000 * (1 + 0.12 * n)'");
    assert_eq!(
        lines(&part)[1..],
        [
            "1000 × 1.1^4 = 1464.1",
            "1000 × (1 + 0.12 × 4) = 1480",
            "1000 × 1.1^5 = 1610.51",
            "1000 × (1 + 0.12 × 5) = 1600",
            "n = 5"
        ]
    );
    assert!(part["answer"].get("exact").is_none());
}

#[test]
fn tidying_never_does_the_students_work() {
    assert_eq!(lines(&solve("'d = a - b' a=8 b=-5"))[1], "d = 8 − (−5) = 13");
    assert_eq!(lines(&solve("'y = x^2' x=-3"))[1], "y = (−3)^2 = 9");
    assert_eq!(lines(&solve("'y = m*x + c' y=4 m=1 c=-3"))[1], "4 = x − 3");
}

#[test]
fn a_linear_equation_is_solved_as_a_teacher_would() {
    let expected = [
        "(x + 1)/2 − (x − 3)/4 = 5",
        "2(x + 1) − (x − 3) = 20",
        "2x + 2 − x + 3 = 20",
        "x + 5 = 20",
        "x = 20 − 5 = 15",
    ];
    assert_eq!(lines(&solve("'(x+1)/2 - (x-3)/4 = 5'")), expected);
    assert_eq!(solve("'7*x - 2 = 4*x + 3' --as fraction")["answer"]["text"], "5/3");
}

#[test]
fn what_cannot_be_solved_is_refused() {
    let desk = Desk::new();
    desk.refuses("solve 'sqrt(x) = -3'", "no single solution");
    desk.refuses("solve '2*x + 1 = 2*x + 3'", "no single solution");
    desk.refuses("solve 'x^2 = -4'", "impossible root");
    desk.refuses("solve 'A = P*r' P=5", "has no value");
    desk.refuses("solve 'A = P*r' P=5 rr=2", "did you mean `r`");
    desk.refuses("solve 'y = 1/2x' x=4", "unclear");
    assert_eq!(desk.run("solve").status, Some(2));
}
