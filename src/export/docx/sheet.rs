//! A sheet in Word.

use super::tables::Cell;
use super::writer::{BOLD, ITALIC, Writer, run, runs};
use crate::bank::BlockKind;
use crate::diagnostic::Fallible;
use crate::number::english::count;
use crate::paper::{Align, Block, Sheet, SheetPart, SheetQuestion};

fn marks(marks: u32) -> String {
    if marks == 0 { String::new() } else { count(marks as usize, "mark") }
}

impl Writer<'_> {
    pub fn sheet(&mut self, sheet: &Sheet) -> Fallible<()> {
        let head = &sheet.head;
        self.masthead(head, &head.title);
        let name = if head.student.is_some() {
            run(&head.who(), BOLD)
        } else {
            run(&".".repeat(self.width as usize * 5 / self.step as usize * 3 / 4), "")
        };
        self.paragraph("Question", &(run("Name ", "") + &name + &run(&format!("\tDate {}", ".".repeat(26)), "")));
        let time =
            head.time.as_ref().map(|time| if head.exam { format!("Time allowed: {time}") } else { time.clone() });
        let facts: Vec<String> = [head.version.map(|_| head.who()), time, Some(format!("Total marks: {}", head.marks))]
            .into_iter()
            .flatten()
            .collect();
        self.paragraph("Normal", &run(&facts.join(" · "), ""));
        self.text("Normal", &sheet.aim);
        sheet.instructions.iter().for_each(|line| self.text("ListBullet", line));
        if head.exam {
            self.cover(sheet);
        }
        for section in &sheet.sections {
            if section.new_page {
                self.page_break();
            }
            if let Some(title) = &section.title {
                self.paragraph(
                    "Heading1",
                    &(run(title, "")
                        + &run(&format!("\t{}", marks(section.marks)), r#"<w:b w:val="0"/><w:sz w:val="20"/>"#)),
                );
            }
            self.text("Instruction", &section.text);
            section.blocks.iter().try_for_each(|block| self.block(block))?;
            if section.compact {
                self.question_table(&section.questions)?;
            } else {
                section.questions.iter().try_for_each(|question| self.question(question, head.exam))?;
            }
        }
        Ok(())
    }

    fn cover(&mut self, sheet: &Sheet) {
        for section in sheet.sections.iter().filter(|section| section.marks > 0) {
            self.paragraph(
                "Heading2",
                &run(
                    &[section.title.clone(), Some(marks(section.marks))]
                        .into_iter()
                        .flatten()
                        .collect::<Vec<_>>()
                        .join(" – "),
                    "",
                ),
            );
            self.paragraph("Normal", &run(&section.span, ""));
        }
        if !sheet.grid.is_empty() {
            self.paragraph("Heading1", &run("Answer grid", ""));
            self.paragraph("Normal", &run("Circle one letter for each question.", ""));
            let row = |number: &String| {
                std::iter::once(run(number, BOLD))
                    .chain(["A", "B", "C", "D"].map(|letter| run(letter, "")))
                    .map(|text| Cell::new(text, Align::Center))
                    .collect()
            };
            self.table(&[10; 5], &sheet.grid.iter().map(row).collect::<Vec<_>>(), true);
        }
        self.page_break();
    }

    /// One paragraph, since LibreOffice gives up on keeping many together. It also squashes a line that has no letter.
    fn lines(&mut self, count: u32) {
        if count > 0 {
            self.paragraph("AnswerLine", &vec![run("\u{a0}\t", ""); count as usize].join("<w:r><w:br/></w:r>"));
        }
    }

    fn block(&mut self, block: &Block) -> Fallible<()> {
        let write = |writer: &mut Self| {
            block.title.iter().for_each(|title| writer.paragraph("Heading2", &run(title, "")));
            if !block.stem.text.is_empty() {
                writer.aligned(
                    "Normal",
                    &runs(&block.stem.text, ""),
                    if block.kind == BlockKind::Formula { Align::Center } else { Align::Left },
                );
            }
            if !block.options.is_empty() {
                writer.paragraph(
                    "Normal",
                    &block
                        .options
                        .iter()
                        .map(|option| run("☐ ", "") + &runs(option, "") + &run("\u{2003}\u{2003}", ""))
                        .collect::<String>(),
                );
            }
            for item in &block.items {
                match block.kind {
                    BlockKind::SelfCheck => writer.paragraph("Normal", &(run("☐ ", "") + &runs(item, ""))),
                    BlockKind::Terms | BlockKind::Formula | BlockKind::Reflection => writer.text("Normal", item),
                    _ => writer.text("ListBullet", item),
                }
                writer.lines(u32::from(block.kind == BlockKind::Reflection));
            }
            writer.grid(block.stem.table.as_ref());
            writer.drawing(block.stem.drawing.as_ref())
        };
        if block.kind == BlockKind::Explanation {
            self.together(self.is_tall_block(block), write)
        } else {
            self.panel(self.is_tall_block(block), write)
        }
    }

    fn question(&mut self, question: &SheetQuestion, exam: bool) -> Fallible<()> {
        let body = |writer: &mut Self| {
            writer.stem(&question.stem)?;
            let marked = !(question.example || (exam && question.choice));
            question.parts.iter().try_for_each(|part| {
                writer.lettered(&part.label, part.stem.as_ref(), |writer| writer.part(part, marked))
            })
        };
        let title = question.title.as_deref().unwrap_or_default();
        if question.example {
            return self.panel(self.is_tall_question(question), |writer| {
                writer.paragraph(
                    "Heading2",
                    &(run(&format!("Example {}\u{2002}", question.number), "")
                        + &run(title, r#"<w:b w:val="0"/><w:i/>"#)),
                );
                body(writer)
            });
        }
        self.together(self.is_tall_question(question), |writer| {
            if exam && !question.choice {
                writer.paragraph(
                    "Heading2",
                    &run(&format!("Question {} ({})", question.number, marks(question.marks)), ""),
                );
                return body(writer);
            }
            writer.under(run(&question.number, BOLD), |writer| {
                let band = question.band.as_ref().map(|band| format!("Band {band}")).unwrap_or_default();
                if !(title.is_empty() && band.is_empty()) {
                    writer.paragraph("Question", &run(format!("{title} {band}").trim(), ITALIC));
                }
                body(writer)
            })
        })
    }

    fn part(&mut self, part: &SheetPart, marked: bool) -> Fallible<()> {
        self.ask(&part.ask, marked.then_some(part.marks));
        if !part.hint.is_empty() {
            self.paragraph("Note", &(run("Stuck? ", ITALIC) + &runs(&part.hint, "")));
        }
        self.grid(part.table.as_ref());
        self.drawing(part.drawing.as_ref())?;
        for (mark, line) in (1..).zip(&part.criteria) {
            self.paragraph("Note", &(run(&format!("Mark {mark}: "), ITALIC) + &runs(line, "")));
        }
        self.working(&part.working);
        self.text("Normal", &part.conclusion);
        for option in &part.options {
            self.paragraph("Normal", &(run(&format!("{}.\u{2003}", option.label), "") + &runs(&option.text, "")));
        }
        self.lines(part.lines);
        Ok(())
    }

    fn question_table(&mut self, questions: &[SheetQuestion]) -> Fallible<()> {
        let mut rows = vec![Cell::headings(&["", "Question", "Answer", "Marks"])];
        for question in questions {
            let mut number = question.number.clone();
            if !question.stem.text.is_empty() {
                rows.push(vec![
                    Cell::bold(&std::mem::take(&mut number)),
                    Cell { span: 3, ..Cell::new(runs(&question.stem.text, ""), Align::Left) },
                ]);
            }
            for part in &question.parts {
                let stem =
                    part.stem.as_ref().map(|stem| runs(&stem.text, "") + "<w:r><w:br/></w:r>").unwrap_or_default();
                let hint =
                    if part.hint.is_empty() { String::new() } else { run(" Stuck? ", ITALIC) + &runs(&part.hint, "") };
                let ask = stem + &run(format!("{} ", part.label.cited).trim_start(), "") + &runs(&part.ask, "") + &hint;
                let cells = [
                    Cell::bold(&std::mem::take(&mut number)),
                    Cell::new(ask, Align::Left),
                    Cell::new(String::new(), Align::Left),
                ];
                rows.push(
                    cells.into_iter().chain([Cell::new(run(&part.marks.to_string(), BOLD), Align::Center)]).collect(),
                );
            }
        }
        // Each row is a line or two, with its padding.
        self.together(rows.len() as f64 * self.em() > 3000.0, |writer| {
            writer.table(&[7, 59, 23, 11], &rows[..if questions.is_empty() { 0 } else { rows.len() }], true);
            Ok(())
        })
    }
}
