//! A key in Word.

use super::tables::Cell;
use super::writer::{BOLD, ITALIC, Writer, circled, run, runs};
use crate::diagnostic::Fallible;
use crate::paper::{Align, Key, KeyPart, KeyQuestion, ListedAnswer};

fn plain(text: &str, align: Align) -> Cell {
    Cell::new(run(text, ""), align)
}

impl Writer<'_> {
    pub fn key(&mut self, key: &Key) -> Fallible<()> {
        let head = &key.head;
        self.masthead(
            head,
            &format!("{}: {}", head.title, if head.exam { "marking guidelines" } else { "answer key" }),
        );
        let level = key.level.map(|level| format!(" ({level} level)")).unwrap_or_default();
        self.paragraph(
            "Normal",
            &(run(&head.who(), BOLD)
                + &run(&format!("{level}\tFor the sheet with code {} · seed {}", head.code, key.seed), "")),
        );
        self.paragraph("Heading1", &run("Answers", ""));
        let cells = |answer: Option<&ListedAnswer>| {
            let (number, text) = answer
                .map(|answer| {
                    (
                        run(&answer.number, BOLD),
                        run(format!("{} ", answer.part).trim_start(), "") + &runs(&answer.text, ""),
                    )
                })
                .unwrap_or_default();
            [number, text].map(|text| Cell::new(text, Align::Left))
        };
        let [left, right] = &key.answers;
        self.table(
            &[5, 45, 5, 45],
            &(0..left.len().max(right.len()))
                .map(|row| [cells(left.get(row)), cells(right.get(row))].concat())
                .collect::<Vec<_>>(),
            false,
        );
        if !key.full {
            return Ok(());
        }
        for section in &key.sections {
            self.paragraph("Heading1", &run(section.title.as_deref().unwrap_or("Working"), ""));
            for question in &section.questions {
                self.together(self.is_tall_key(question), |writer| {
                    writer.under(run(&question.number, BOLD), |writer| writer.key_question(question, head.exam))
                })?;
            }
        }
        if head.exam {
            self.paragraph("Heading1", &run("Outcomes grid", ""));
            let row = |question: &KeyQuestion| {
                vec![
                    plain(&question.number, Align::Center),
                    plain(&question.marks.to_string(), Align::Center),
                    plain(&question.content, Align::Left),
                    plain(&question.outcomes.join(", "), Align::Left),
                ]
            };
            self.table(
                &[13, 10, 39, 38],
                &std::iter::once(Cell::headings(&["Question", "Marks", "Content", "Outcomes"]))
                    .chain(key.questions().map(row))
                    .collect::<Vec<_>>(),
                true,
            );
        }
        Ok(())
    }

    fn key_question(&mut self, question: &KeyQuestion, exam: bool) -> Fallible<()> {
        self.stem(&question.stem)?;
        question.parts.iter().enumerate().try_for_each(|(index, part)| {
            if index > 0 && question.parts.len() > 2 {
                self.may_break();
            }
            self.lettered(&part.label, part.stem.as_ref(), |writer| writer.key_part(part, exam))
        })?;
        let bands = question.bands.iter().map(|band| {
            vec![
                plain(&band.band, Align::Center),
                plain(&band.marks, Align::Center),
                Cell::new(runs(&band.text, ""), Align::Left),
            ]
        });
        let headings = question.bands.first().map(|_| Cell::headings(&["Band", "Marks", "A response at this band"]));
        self.table(&[10, 11, 79], &headings.into_iter().chain(bands).collect::<Vec<_>>(), true);
        Ok(())
    }

    fn key_part(&mut self, part: &KeyPart, exam: bool) -> Fallible<()> {
        self.ask(&part.ask, Some(part.marks));
        for option in &part.options {
            let (style, why) =
                if option.correct { (BOLD, run("Correct", BOLD)) } else { ("", runs(&option.why, ITALIC)) };
            self.paragraph(
                "Normal",
                &(run(&format!("{}.\u{2003}", option.label), style)
                    + &runs(&option.text, style)
                    + &run("\u{2003}", "")
                    + &why),
            );
        }
        if exam && !part.criteria.is_empty() {
            let levels = part.criteria.iter().enumerate().rev().map(|(index, line)| {
                vec![Cell::new(runs(line, ""), Align::Left), plain(&(index + 1).to_string(), Align::Center)]
            });
            self.table(
                &[88, 12],
                &std::iter::once(Cell::headings(&["Criteria", "Marks"])).chain(levels).collect::<Vec<_>>(),
                true,
            );
            self.paragraph("Note", &run("Sample answer", ITALIC));
        }
        self.grid(part.table.as_ref());
        self.drawing(part.drawing.as_ref())?;
        self.working(&part.working);
        if !part.options.is_empty() {
            return Ok(());
        }
        if !part.conclusion.is_empty() {
            self.paragraph(
                "Normal",
                &(runs(&part.conclusion, if part.working.is_empty() { "" } else { BOLD })
                    + &run(&format!("\t{}", circled(&part.conclusion_marks)), "")),
            );
        }
        self.text("Note", &part.answer.accept);
        for (mark, line) in (1..).zip(&part.criteria).filter(|_| !exam) {
            self.paragraph("Note", &(run(&format!("{} ", circled(&[mark])), "") + &runs(line, "")));
        }
        for wrong in &part.mistakes {
            self.paragraph(
                "Note",
                &(run("Common error. ", ITALIC) + &runs(&wrong.why, "") + &run(": ", "") + &runs(&wrong.text, "")),
            );
        }
        Ok(())
    }
}
