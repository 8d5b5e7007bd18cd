//! QTI 1.2, as Canvas reads it. Each part is a group of variants, from which the quiz draws one.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::archive::{XML_HEAD, zipped};
use super::fragment::{DEAD_BLANK, Fragment, GAP, PICTURES, Site};
use super::numeric::Numeric;
use super::quiz::{Loss, Quiz, Response, Variant};
use crate::bank::Level;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::{Stream, code_letters};
use crate::render::html::escape;

const SCORES: &str = r#"<setvar action="Set" varname="SCORE">100</setvar>"#;

const CANVAS_PLACES: u32 = 4;
const EDITABLE_BYTES: usize = 5 * 1024;

/// Canvas replaces an earlier import that has the same identifiers, so they follow the contents.
fn identifier(parts: &[&str]) -> String {
    format!("s{}", code_letters(&mut Stream::new(parts), 1, 16))
}

pub fn write(quiz: &Quiz) -> Fallible<(Vec<u8>, Option<Diagnostic>)> {
    let mut package = Package::default();
    let mut levels: IndexMap<Option<Level>, String> = IndexMap::new();
    for ((level, name), variants) in &quiz.questions {
        for (index, part) in variants[0].parts.iter().enumerate() {
            let name = if part.label.is_empty() { name.clone() } else { format!("{name}, part {}", part.label) };
            let items: String = variants.iter().map(|variant| package.item(&name, variant, index)).collect();
            let selection = format!(
                "<selection_ordering><selection><selection_number>1</selection_number><selection_extension><points_per_item>{}</points_per_item></selection_extension></selection></selection_ordering>",
                part.marks
            );
            levels.entry(*level).or_default().push_str(&format!(
                "<section ident=\"{}\" title=\"{}\">\n{selection}\n{items}</section>\n",
                identifier(&[&items]),
                escape(&name)
            ));
            package.lost.extend(
                (part.continues && variants.len() > 1)
                    .then(|| variants[0].loss("drawn apart from the earlier parts, which are restated", index)),
            );
        }
    }
    let (mut files, mut resources) = (Vec::new(), String::new());
    for (level, groups) in levels {
        let title = escape(&level.map_or_else(|| quiz.title.clone(), |level| format!("{} ({level})", quiz.title)));
        let id = identifier(&[&title, &groups]);
        let assessment = format!(
            "{XML_HEAD}<questestinterop xmlns=\"http://www.imsglobal.org/xsd/ims_qtiasiv1p2\">\n<assessment ident=\"{id}\" title=\"{title}\">\n<section ident=\"root_section\">\n{groups}</section>\n</assessment>\n</questestinterop>\n"
        );
        resources += &format!(
            "<resource identifier=\"{id}\" type=\"imsqti_xmlv1p2\"><file href=\"{id}/{id}.xml\"/></resource>\n"
        );
        files.push((format!("{id}/{id}.xml"), assessment.into_bytes()));
    }
    for (name, png) in package.pictures {
        resources += &format!(
            "<resource identifier=\"{}\" type=\"webcontent\" href=\"images/{name}\"><file href=\"images/{name}\"/></resource>\n",
            identifier(&[&name])
        );
        files.push((format!("images/{name}"), png));
    }
    let manifest = format!(
        "{XML_HEAD}<manifest identifier=\"{}\" xmlns=\"http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1\">\n<metadata><schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>\n<organizations/>\n<resources>\n{resources}</resources>\n</manifest>\n",
        identifier(&[&resources])
    );
    files.insert(0, ("imsmanifest.xml".to_owned(), manifest.into_bytes()));
    Ok((zipped(files)?, quiz.report("qti.zip", package.lost)))
}

#[derive(Default)]
struct Package {
    pictures: BTreeMap<String, Vec<u8>>,
    lost: Vec<Loss>,
}

fn material(html: &str) -> String {
    format!(
        "<material><mattext texttype=\"text/html\">{}</mattext></material>",
        escape(&html.replace(PICTURES, "%24IMS-CC-FILEBASE%24/images").replace(GAP, DEAD_BLANK))
    )
}

fn feedback(id: &str, html: &str) -> String {
    format!("<itemfeedback ident=\"{id}\"><flow_mat>{}</flow_mat></itemfeedback>\n", material(html))
}

/// A condition that scores ends the marking; one that only gives feedback does not.
fn condition(test: &str, action: &str) -> String {
    format!(
        "<respcondition continue=\"{}\"><conditionvar>{test}</conditionvar>{action}</respcondition>\n",
        if action == SCORES { "No" } else { "Yes" }
    )
}

fn shows(id: &str) -> String {
    format!("<displayfeedback feedbacktype=\"Response\" linkrefid=\"{id}\"/>")
}

fn equals(value: &str) -> String {
    format!("<varequal respident=\"response1\">{value}</varequal>")
}

fn within(number: &Numeric) -> String {
    let test = |value: &rust_decimal::Decimal| {
        let bounds = format!(
            "<vargte respident=\"response1\">{}</vargte><varlte respident=\"response1\">{}</varlte>",
            value - number.tolerance,
            value + number.tolerance
        );
        condition(&format!("<or>{}<and>{bounds}</and></or>", equals(&value.to_string())), SCORES)
    };
    number.right.iter().map(test).collect()
}

impl Package {
    fn item(&mut self, name: &str, variant: &Variant, index: usize) -> String {
        let part = &variant.parts[index];
        let (mut text, mut solution) = (variant.alone(index), part.solution.clone());
        let typed = |kind: &str| {
            format!(
                "<response_str ident=\"response1\" rcardinality=\"Single\"><render_fib{kind}><response_label ident=\"answer1\"/></render_fib></response_str>"
            )
        };
        let (mut conditions, mut feedbacks) = (condition("<other/>", &shows("general_fb")), String::new());
        let (kind, response) = match &part.response {
            Response::Number(number) => {
                let signs = [&number.before, &number.after].map(|sign| escape(sign)).join(" ");
                text.paragraph(&if signs.trim().is_empty() {
                    String::new()
                } else {
                    format!("<em>Type the number alone, without the {}.</em>", signs.trim())
                });
                conditions += &within(number);
                self.lost.extend(number.needs_more_places_than(CANVAS_PLACES).then(|| {
                    variant
                        .loss("marked wrongly in Classic Quizzes, which round a response to four decimal places", index)
                }));
                solution.list("Common errors:", &part.mistakes);
                self.lost.extend((!part.mistakes.is_empty()).then(|| {
                    variant.loss(
                        "mistakes listed in the general feedback, since Canvas has none for a wrong number",
                        index,
                    )
                }));
                ("numerical_question", typed(" fibtype=\"Decimal\""))
            }
            Response::Choice(options) => {
                let id = |at: usize| format!("option{at}");
                for (at, (_, _, why)) in options.iter().enumerate().filter(|(_, (_, _, why))| !why.is_empty()) {
                    conditions += &condition(&equals(&id(at)), &shows(&format!("{}_fb", id(at))));
                    feedbacks += &feedback(&format!("{}_fb", id(at)), &Site::Canvas.inline(why, None));
                }
                conditions.extend(
                    options.iter().position(|(_, right, _)| *right).map(|at| condition(&equals(&id(at)), SCORES)),
                );
                let labels: String = options
                    .iter()
                    .enumerate()
                    .map(|(at, (text, ..))| {
                        format!(
                            "<response_label ident=\"{}\">{}</response_label>",
                            id(at),
                            material(&Site::Canvas.inline(text, None))
                        )
                    })
                    .collect();
                (
                    "multiple_choice_question",
                    format!(
                        "<response_lid ident=\"response1\" rcardinality=\"Single\"><render_choice>{labels}</render_choice></response_lid>"
                    ),
                )
            }
            Response::Fraction(..) | Response::Gaps(_) | Response::Essay => {
                self.lost.extend(
                    matches!(part.response, Response::Gaps(_))
                        .then(|| variant.loss("essay questions, to be marked by hand", index)),
                );
                solution.list("One mark for each:", &part.criteria);
                ("essay_question", typed(""))
            }
        };
        self.lost.extend(
            (solution.html.len() > EDITABLE_BYTES)
                .then(|| variant.loss("feedback over 5 KB, which Classic Quizzes show but cannot edit", index)),
        );
        let field = |(label, entry): (&str, String)| {
            format!(
                "<qtimetadatafield><fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry></qtimetadatafield>"
            )
        };
        let metadata: String = [("question_type", kind.to_owned()), ("points_possible", part.marks.to_string())]
            .into_iter()
            .map(field)
            .collect();
        let item = format!(
            "<item ident=\"{}\" title=\"{}\">\n<itemmetadata><qtimetadata>{metadata}</qtimetadata></itemmetadata>\n<presentation>{}{response}</presentation>\n<resprocessing><outcomes><decvar maxvalue=\"100\" minvalue=\"0\" varname=\"SCORE\" vartype=\"Decimal\"/></outcomes>\n{conditions}</resprocessing>\n{}{feedbacks}</item>\n",
            identifier(&[name, &variant.code]),
            escape(name),
            material(&text.html),
            feedback("general_fb", &solution.html),
        );
        self.pictures.extend([text, solution].into_iter().flat_map(|fragment: Fragment| fragment.pictures));
        item
    }
}
