//! An answer that is several numbers in any order, or none: "5 or −5", "3, 4 and 7", "no mode".

use super::{Allowance, Answer, AnswerKind, Data, Number, Verdict};
use crate::expr::{Logic, PrintStyle};
use crate::number::{MathError, Quantity};
use crate::rich::Rich;

#[derive(Clone, Debug, PartialEq)]
pub struct Several {
    pub numbers: Vec<Number>,
    /// The word before the last.
    pub joint: Logic,
    /// What is said where there are none.
    pub if_none: &'static str,
}

impl Several {
    pub fn solutions(values: Vec<Quantity>) -> Self {
        Self {
            numbers: values.into_iter().map(Number::new).collect(),
            joint: Logic::Or,
            if_none: "no solution",
        }
    }

    pub fn modes(values: Vec<Quantity>) -> Self {
        Self { joint: Logic::And, if_none: "no mode", ..Self::solutions(values) }
    }
}

impl AnswerKind for Several {
    fn print(&self, print_style: &PrintStyle) -> Result<Rich, MathError> {
        let mut printed = Vec::new();
        for number in &self.numbers {
            printed.push(number.print(print_style)?);
        }
        let Some(last) = printed.pop() else { return Ok(Rich::text(self.if_none)) };
        let joint = if self.joint == Logic::Or { " or " } else { " and " };
        Ok(Rich::join([Rich::join(printed, ", "), last], joint))
    }

    fn read(&self, typed: &str) -> Option<Answer> {
        let mut numbers = Vec::new();
        if !typed.trim().eq_ignore_ascii_case(self.if_none) {
            let model = self.numbers.first()?;
            // A comma with no space after it groups thousands.
            let listed = typed.replace(" or ", ";").replace(" and ", ";").replace(", ", ";");
            for item in listed.split(';') {
                numbers.push(Number::new(model.read_quantity(item)?));
            }
        }
        Some(Answer::Several(Self { numbers, ..*self }))
    }

    fn judge(&self, response: &Answer) -> Verdict {
        let given = match response {
            Answer::Several(several) => several.numbers.as_slice(),
            Answer::Number(number) => std::slice::from_ref(&**number),
            _ => return Verdict::Wrong,
        };
        if given.is_empty() && !self.numbers.is_empty() {
            return Verdict::Wrong;
        }
        let mut worst = Verdict::Same;
        for one in given {
            let best = self.numbers.iter().map(|own| own.judge_value(&one.quantity.num)).min();
            worst = worst.max(best.unwrap_or(Verdict::Wrong));
        }
        for own in &self.numbers {
            if given.iter().all(|one| own.judge_value(&one.quantity.num) == Verdict::Wrong) {
                worst = worst.max(Verdict::Incomplete);
            }
        }
        worst
    }

    fn signature(&self) -> String {
        self.numbers.iter().map(Number::signature).collect::<Vec<_>>().join(",")
    }

    /// The first number's keys, and `values`.
    fn data(&self) -> Data {
        let Some(first) = self.numbers.first() else { return Data::new() };
        let mut data = first.data();
        let values = self.numbers.iter().filter_map(|number| number.quantity.audited_text());
        data.insert("values".to_owned(), values.collect());
        data
    }

    fn allowance(&self, print_style: &PrintStyle) -> Result<Option<Allowance>, MathError> {
        let mut all = Vec::new();
        for number in &self.numbers {
            all.extend(number.allowance(print_style)?);
        }
        let Some(why) = all.first().map(|first| first.why) else { return Ok(None) };
        Ok(Some(Allowance { what: Rich::join(all.into_iter().map(|one| one.what), ". "), why }))
    }

    fn size(&self) -> Option<&Quantity> {
        self.numbers.first()?.size()
    }
}
