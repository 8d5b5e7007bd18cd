//! A given is read whole, or refused.

use crate::support::*;

fn bank(desk: &Desk, given: &str, steps: &str) {
    desk.bank(&format!("[[question]]\nid = 'q'\ntier = 'standard'\ntext = 'It is {{x}}.'\ngiven = {{ x = {given} }}\npart = [{{ {steps} }}]"));
}

const TIMES_SIX: &str = "steps = [{ solve = 'y = 6 * x', as = 'number' }]";

#[test]
fn ordinary_spellings_are_read_whole_and_print_as_typed() {
    let desk = Desk::new();
    // Each with six times its value, and how it prints if that is not as it was typed.
    for (typed, six_times, printed) in [
        ("2 hours 30 minutes", "15", ""),
        ("1 hour and 20 minutes", "8", ""),
        ("1 h 30 min 30 s", "9.05", ""),
        ("2 years, 6 months", "15", ""),
        ("1 m 20 cm of rope", "7.2", ""),
        ("5 ft 6 in", "33", ""),
        ("2 dollars 50 cents", "15", ""),
        ("3 ½ hours", "21", "3½ hours"),
        ("3½", "21", ""),
        ("-3 1/2", "-21", "−3½"),
        ("2 5/12 cups", "14.5", ""),
        ("2 and a half years", "15", ""),
        ("¾ hour", "4.5", "3/4 hour"),
        ("$1.2 million", "7200000", ""),
        ("$2½ Billion", "15000000000", ""),
        ("3 hundred thousand people", "1800000", ""),
        ("2 dozen eggs", "144", ""),
        ("5 per cent", "0.3", ""),
        ("7.5 percent p.a.", "0.45", ""),
        ("12½%", "0.75", ""),
        ("3 × 10^8 m/s", "1800000000", "3 × 10⁸ m/s"),
        ("2.5x10⁻³", "0.015", "2.5 × 10⁻³"),
        ("1.5e3", "9000", "1.5 × 10³"),
        ("10^6 cells", "6000000", "10⁶ cells"),
        ("$4 to $4 million", "24000000", "$4 million"),
        ("5 to 5 per cent", "0.3", "5 per cent"),
        // These units hold a digit or a number's name, and hide nothing.
        ("8 L/100 km", "48", ""),
        ("4 m/s^2", "24", ""),
        ("3 parts per million", "18", ""),
        ("$2 per 100 g", "12", ""),
        ("3 two-bedroom flats", "18", ""),
        ("3 quarters", "18", ""),
        ("5 per century", "30", ""),
    ] {
        bank(&desk, &format!("'{typed}'"), TIMES_SIX);
        let question = &desk.papers("bank.toml")[0]["questions"][0];
        assert_eq!(question["parts"][0]["answer"]["value"], six_times, "{typed}");
        assert_eq!(
            question["text"],
            format!("It is {}.", if printed.is_empty() { typed } else { printed })
        );
    }
}

#[test]
fn a_number_that_hides_in_a_unit_is_refused_with_how_to_type_it_unless_it_is_only_printed() {
    let desk = Desk::new();
    for typed in [
        "2 hours 30",
        "30 minutes 2 hours",
        "1 month 10 days",
        "2 hours and a half",
        "2 thirds",
        "3 quarters of an hour",
        "$2 m",
        "$5 k",
        "4 lakh",
        "5 per mille",
        "5 per thousand",
        "25 basis points",
        "3 x 4",
        "2 π",
        "5 squared",
        "3 : 4",
        "2 to 9 hundredths",
        "5% of 20",
    ] {
        bank(&desk, &format!("'{typed}'"), TIMES_SIX);
        desk.refuses("make bank.toml", &format!("`{typed}` cannot be read as one number"));
        desk.refuses("check bank.toml", "type one number and its unit");
        bank(&desk, &format!("'{typed}'"), "answer = 'Yes.'");
        desk.papers("bank.toml");
    }
    bank(&desk, "'6 × 10^23'", TIMES_SIX);
    desk.refuses("make bank.toml", "too many digits");
    desk.refuses("solve y=2*x 'x=2 thirds'", "cannot be read as one number");
    assert!(desk.ok("solve y=2*x 'x=3 1/2'").out.ends_with("= 7\n"));
}

#[test]
fn units_that_differ_in_one_list_or_from_a_pin_are_refused() {
    let desk = Desk::new();
    for list in [
        "['2 years', '18 months']",
        "['1 to 5 km', '300 m']",
        "['$2', '50 cents']",
        "['6% p.a.', '1% per month']",
    ] {
        bank(&desk, list, TIMES_SIX);
        desk.refuses("make bank.toml", "mixes different units");
    }
    for list in [
        "['1 year', '2 years', 3]",
        "['3 apples', '4 pears']",
        "['2 kg', '5 L']",
        "['2 hours', '1 hour 30 minutes']",
    ] {
        bank(&desk, list, TIMES_SIX);
        desk.papers("bank.toml");
    }
    let rows = "\n[lists]\nterm = [{ name = 'a', time = '2 years', each = 1 }, { name = 'b', time = '18 months', each = 12 }]";
    for (step, is_refused) in [("y = 2 * x.time", true), ("y = x.time / x.each", false)] {
        bank(&desk, "{ from = 'term' }", &format!("steps = ['{step}']"));
        desk.write("bank.toml", desk.text("bank.toml") + rows);
        assert_eq!(
            desk.run("make bank.toml --format json").err.contains("mixes different units"),
            is_refused,
            "{step}"
        );
    }
    desk.recipe("[[section]]\nquestions = [{ id = 'example/amount-and-interest', given = { t = '18 months' } }]");
    desk.refuses("make recipe.toml", "mixes different units: years and months");
}

#[test]
fn one_damaged_letter_in_a_file_is_found_by_its_line() {
    let desk = Desk::new();
    desk.fault("banks/recipe-stray-byte.toml");
    desk.refuses("make recipe-stray-byte.toml", "recipe-stray-byte.toml, line 2:");
}
