use super::Verdict::{Accepted, Incomplete, Same, Wrong};
use super::*;
use crate::number::{Num, Spelled, parse_spelled};

fn quantity(typed: &str) -> Quantity {
    let Ok(Spelled::One(quantity)) = parse_spelled(typed) else { panic!("{typed}") };
    quantity
}

#[test]
fn each_kind_reads_and_judges_a_typed_response_and_takes_its_own_print_as_right() {
    let money =
        Number { also_accept: Some(quantity("$1083.76")), ..Number::new(quantity("$1083.75")) };
    let reading = Number { tolerance: Some(Num::from(2)), ..Number::new(quantity("14 years")) };
    let cases: [(Answer, &[(&str, Verdict)]); 6] = [
        (
            Answer::Number(Box::new(money)),
            &[
                ("1083.75", Same),
                ("$1,083.75", Same),
                ("$1083.76", Accepted),
                ("$1083.77", Wrong),
                ("much", Wrong),
            ],
        ),
        (
            Answer::Number(Box::new(reading)),
            &[
                ("14", Same),
                ("16 years", Accepted),
                ("12", Accepted),
                ("16.1", Wrong),
                ("14 days", Wrong),
            ],
        ),
        (
            Answer::Several(Several::solutions(vec![quantity("5"), quantity("-3")])),
            &[
                ("-3, 5", Same),
                ("5", Incomplete),
                ("5 or 5", Incomplete),
                ("5 or 3", Wrong),
                ("no solution", Wrong),
            ],
        ),
        (Answer::Several(Several::modes(Vec::new())), &[("No mode", Same), ("0", Wrong)]),
        (
            Answer::Letter(Letter {
                letter: 'B',
                stands_for: Box::new(Answer::number(quantity("7"))),
            }),
            &[("(b)", Same), ("C", Wrong), ("BC", Wrong)],
        ),
        (
            Answer::Words(Words(Rich::text("The bus, by $1 250."))),
            &[("The bus, by $1,250.00.", Same), ("The taxi, by $1250.", Wrong)],
        ),
    ];
    for (answer, responses) in cases {
        let printed = answer.print(&PrintStyle::default()).unwrap().plain();
        assert_eq!(answer.judge_typed(&printed), Same, "{printed}");
        for (typed, verdict) in responses {
            assert_eq!(answer.judge_typed(typed), *verdict, "{typed} for {printed}");
        }
    }
}
