//! QTI 1.2, as Canvas reads it. Each part is a group of variants, from which the quiz draws one.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::archive::zipped;
use super::fragment::{DEAD_BLANK, Fragment, GAP, PICTURES, Site};
use super::numeric::Numeric;
use super::quiz::{Input, Loss, Quiz, Variant};
use super::xml::{Tag, Xml, tag};
use crate::bank::Level;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::{Stream, code_letters};
use crate::paper::KeyChoice;
use crate::render::html::escape;

const CANVAS_PLACES: u32 = 4;
const EDITABLE_BYTES: usize = 5 * 1024;
const RESPONSE: &str = "response1";
const GENERAL_FEEDBACK: &str = "general_fb";

/// Canvas replaces an earlier import that has the same identifiers, so they follow the contents.
fn identifier(parts: &[&str]) -> String {
    format!("s{}", code_letters(&mut Stream::new(parts), 1, 16))
}

pub fn write(quiz: &Quiz) -> Fallible<(Vec<u8>, Option<Diagnostic>)> {
    let mut package = Package::default();
    let mut levels: IndexMap<Option<Level>, Xml> = IndexMap::new();
    for ((level, name), variants) in &quiz.questions {
        for index in 0..variants[0].parts.len() {
            *levels.entry(*level).or_default() += package.group(name, variants, index);
        }
    }
    let mut files = Vec::new();
    let mut resources = Xml::default();
    for (level, groups) in levels {
        let title =
            level.map_or_else(|| quiz.title.clone(), |level| format!("{} ({level})", quiz.title));
        let id = identifier(&[&title, &groups.source()]);
        let section = tag("section").with("ident", "root_section").around(groups);
        let assessment = tag("assessment").with("ident", &id).with("title", title).around(section);
        let root =
            tag("questestinterop").with("xmlns", "http://www.imsglobal.org/xsd/ims_qtiasiv1p2");
        let path = format!("{id}/{id}.xml");
        resources +=
            resource(&id, "imsqti_xmlv1p2").around(tag("file").with("href", &path).empty());
        files.push((path, root.around(assessment).into_file()));
    }
    for (name, png) in package.pictures {
        let path = format!("images/{name}");
        let file = tag("file").with("href", &path).empty();
        resources += resource(&identifier(&[&name]), "webcontent").with("href", &path).around(file);
        files.push((path, png));
    }
    files.insert(0, ("imsmanifest.xml".to_owned(), manifest(resources).into_file()));
    Ok((zipped(files)?, quiz.report("qti.zip", package.lost)))
}

fn resource(id: &str, kind: &str) -> Tag {
    tag("resource").with("identifier", id).with("type", kind)
}

fn manifest(resources: Xml) -> Xml {
    let schema = tag("schema").text("IMS Content") + tag("schemaversion").text("1.1.3");
    tag("manifest")
        .with("identifier", identifier(&[&resources.source()]))
        .with("xmlns", "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
        .around(
            tag("metadata").around(schema)
                + tag("organizations").empty()
                + tag("resources").around(resources),
        )
}

fn material(html: &str) -> Xml {
    let html = html.replace(PICTURES, "%24IMS-CC-FILEBASE%24/images").replace(GAP, DEAD_BLANK);
    tag("material").around(tag("mattext").with("texttype", "text/html").text(html))
}

fn feedback(id: &str, html: &str) -> Xml {
    tag("itemfeedback").with("ident", id).around(tag("flow_mat").around(material(html)))
}

/// Gives full marks where `test` holds, and ends the marking.
fn scores(test: Xml) -> Xml {
    let score = tag("setvar").with("action", "Set").with("varname", "SCORE").text(100);
    tag("respcondition").with("continue", "No").around(tag("conditionvar").around(test) + score)
}

/// Shows some feedback where `test` holds, and goes on marking.
fn shows(test: Xml, id: &str) -> Xml {
    let show =
        tag("displayfeedback").with("feedbacktype", "Response").with("linkrefid", id).empty();
    tag("respcondition").with("continue", "Yes").around(tag("conditionvar").around(test) + show)
}

fn compare(how: &'static str, value: impl std::fmt::Display) -> Xml {
    tag(how).with("respident", RESPONSE).text(value)
}

/// The elements of an item that depend on how it is answered.
struct Answering {
    kind: &'static str,
    input: Xml,
    conditions: Xml,
    feedback: Xml,
}

impl Answering {
    fn typed(kind: &'static str, field: Tag, conditions: Xml) -> Self {
        let field = field.around(tag("response_label").with("ident", "answer1").empty());
        let input = tag("response_str")
            .with("ident", RESPONSE)
            .with("rcardinality", "Single")
            .around(field);
        Self { kind, input, conditions, feedback: Xml::default() }
    }

    fn number(number: &Numeric) -> Self {
        let mut conditions = Xml::default();
        for value in &number.right {
            let bounds = compare("vargte", value - number.tolerance)
                + compare("varlte", value + number.tolerance);
            conditions +=
                scores(tag("or").around(compare("varequal", value) + tag("and").around(bounds)));
        }
        Self::typed("numerical_question", tag("render_fib").with("fibtype", "Decimal"), conditions)
    }

    fn choice(options: &[KeyChoice]) -> Self {
        let mut labels = Xml::default();
        let mut reasons = Xml::default();
        let mut showing = Xml::default();
        let mut scoring = Xml::default();
        for (index, option) in options.iter().enumerate() {
            let id = format!("option{index}");
            let text = material(&Site::Canvas.inline(&option.text, None));
            labels += tag("response_label").with("ident", &id).around(text);
            if !option.why.is_empty() {
                showing += shows(compare("varequal", &id), &format!("{id}_fb"));
                reasons += feedback(&format!("{id}_fb"), &Site::Canvas.inline(&option.why, None));
            }
            scoring += scores(compare("varequal", &id)).only_if(option.correct);
        }
        let input = tag("response_lid").with("ident", RESPONSE).with("rcardinality", "Single");
        Self {
            kind: "multiple_choice_question",
            input: input.around(tag("render_choice").around(labels)),
            conditions: showing + scoring,
            feedback: reasons,
        }
    }

    fn item(self, marks: u32, text: &Fragment, solution: &Fragment) -> Xml {
        let field = |label: &str, entry: &str| {
            tag("qtimetadatafield")
                .around(tag("fieldlabel").text(label) + tag("fieldentry").text(entry))
        };
        let fields =
            field("question_type", self.kind) + field("points_possible", &marks.to_string());
        let score =
            tag("decvar").with("maxvalue", 100).with("minvalue", 0).with("varname", "SCORE");
        let outcomes = tag("outcomes").around(score.with("vartype", "Decimal").empty());
        let always = shows(tag("other").empty(), GENERAL_FEEDBACK);
        tag("itemmetadata").around(tag("qtimetadata").around(fields))
            + tag("presentation").around(material(&text.html) + self.input)
            + tag("resprocessing").around(outcomes + always + self.conditions)
            + feedback(GENERAL_FEEDBACK, &solution.html)
            + self.feedback
    }
}

#[derive(Default)]
struct Package {
    pictures: BTreeMap<String, Vec<u8>>,
    lost: Vec<Loss>,
}

impl Package {
    /// One part of every variant.
    fn group(&mut self, question: &str, variants: &[Variant], index: usize) -> Xml {
        let part = &variants[0].parts[index];
        let name = if part.label.is_empty() {
            question.to_owned()
        } else {
            format!("{question}, part {}", part.label)
        };
        let items: Xml = variants.iter().map(|variant| self.item(&name, variant, index)).collect();
        if part.continues && variants.len() > 1 {
            self.lost.push(
                variants[0].loss("drawn apart from the earlier parts, which are restated", index),
            );
        }
        let points = tag("selection_extension").around(tag("points_per_item").text(part.marks));
        let selection = tag("selection").around(tag("selection_number").text(1) + points);
        let section =
            tag("section").with("ident", identifier(&[&items.source()])).with("title", name);
        section.around(tag("selection_ordering").around(selection) + items).on_a_line()
    }

    fn item(&mut self, name: &str, variant: &Variant, index: usize) -> Xml {
        let part = &variant.parts[index];
        let mut text = variant.alone(index);
        let mut solution = part.solution.clone();
        let mut lose = |how: &'static str| self.lost.push(variant.loss(how, index));
        let answering = match &part.input {
            Input::Number(number) => {
                let signs = escape(format!("{} {}", number.before, number.after).trim());
                if !signs.is_empty() {
                    text.paragraph(&format!(
                        "<em>Type the number alone, without the {signs}.</em>"
                    ));
                }
                if number.needs_more_places_than(CANVAS_PLACES) {
                    lose(
                        "marked wrongly in Classic Quizzes, which round a response to \
                         four decimal places",
                    );
                }
                if !part.mistakes.is_empty() {
                    solution.list("Common errors:", &part.mistakes);
                    lose(
                        "mistakes listed in the general feedback, since Canvas has \
                         none for a wrong number",
                    );
                }
                Answering::number(number)
            }
            Input::Choice(options) => Answering::choice(options),
            Input::Short(_) | Input::Gaps(_) | Input::Essay => {
                if !matches!(part.input, Input::Essay) {
                    lose("essay questions, to be marked by hand");
                }
                solution.list("One mark for each:", &part.criteria);
                Answering::typed("essay_question", tag("render_fib"), Xml::default())
            }
        };
        if solution.html.len() > EDITABLE_BYTES {
            lose("feedback over 5 KB, which Classic Quizzes show but cannot edit");
        }
        let inner = answering.item(part.marks, &text, &solution);
        self.pictures.extend(text.pictures.into_iter().chain(solution.pictures));
        tag("item")
            .with("ident", identifier(&[name, &variant.code]))
            .with("title", name)
            .around(inner)
            .on_a_line()
    }
}
