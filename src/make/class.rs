//! Who gets a paper, and which papers a command means.

use std::collections::{HashMap, HashSet};

use super::Request;
use crate::bank::Level;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::disk::read_bytes;
use crate::generate::{Outlines, Redraw, Ticket};
use crate::limits;
use crate::number::english::count;
use crate::roster::{ClassList, Reading, Student};

/// Adds a ticket for everyone whom the request names and the run lacks. It gives notes for the teacher.
pub fn enrol(request: &Request, tickets: &mut Vec<Ticket>) -> Fallible<Vec<String>> {
    let mut notes = Vec::new();
    if let Some(path) = &request.class {
        let name = path.display().to_string();
        let reading = Reading { ignore_levels: !request.levels.is_empty(), ..request.reading.clone() };
        let list = ClassList::read(&name, &read_bytes(path, limits::CLASS_LIST_BYTES)?, &reading)?;
        notes.extend(list.notes.iter().map(|note| format!("{name}: {note}")));
        let students = list
            .students
            .into_iter()
            .map(|student| Student { level: request.levels.first().copied().or(student.level), ..student });
        notes.extend(add_students(tickets, students.collect()));
    } else if request.earlier.is_some() && request.students.is_empty() {
        keep_versions(tickets, request.versions.unwrap_or(1), request.levels.first().copied());
    } else if request.earlier.is_some() {
        keep_students(tickets, &request.students);
        notes.extend(add_students(tickets, request.students.clone()));
    } else if !request.students.is_empty() {
        notes.extend(add_students(tickets, request.students.clone()));
    } else if tickets.is_empty() || request.versions.is_some() || !request.levels.is_empty() {
        let each = request.versions.unwrap_or(1);
        let levels: Vec<Option<Level>> =
            if request.levels.is_empty() { vec![None] } else { request.levels.iter().copied().map(Some).collect() };
        let labelled = request.versions.is_some() || levels.len() > 1;
        let mut version = tickets
            .iter()
            .map(|ticket| ticket.version.unwrap_or(usize::from(ticket.name.is_none())))
            .max()
            .unwrap_or(0);
        let present: HashSet<String> = tickets.iter().map(|ticket| ticket.key.clone()).collect();
        let wanted = levels
            .iter()
            .flat_map(|level| (1..=each.min(limits::PAPERS + 1)).map(|index| Ticket::unnamed(index, *level)));
        for ticket in wanted.filter(|ticket| !present.contains(&ticket.key)) {
            version += 1;
            tickets.push(Ticket { version: (labelled || version > 1).then_some(version), ..ticket });
        }
    }
    if !(1..=limits::PAPERS).contains(&tickets.len()) {
        return Err(Diagnostic::error(format!("a run has from 1 paper to the limit of {}", limits::PAPERS))
            .help("make the rest in another run"));
    }
    Ok(notes)
}

/// Leaves `count` papers with no names: those that the run has at this level, and then new ones.
/// With no level named, a run that has several keeps them all.
fn keep_versions(tickets: &mut Vec<Ticket>, count: usize, level: Option<Level>) {
    tickets.retain(|ticket| ticket.name.is_none());
    let mixed = tickets.iter().any(|ticket| ticket.level != tickets[0].level);
    if level.is_some() || !mixed {
        tickets.retain(|ticket| ticket.level.unwrap_or_default() == level.unwrap_or_default());
    }
    let level = level.or(mixed.then(Level::default));
    let present: HashSet<String> = tickets.iter().map(|ticket| ticket.key.clone()).collect();
    let new = (1..).map(|index| Ticket::unnamed(index, level)).filter(|ticket| !present.contains(&ticket.key));
    tickets.extend(new.take(count.min(limits::PAPERS + 1).saturating_sub(tickets.len())));
    tickets.truncate(count);
    for (version, ticket) in (1..).zip(tickets).filter(|_| count > 1) {
        ticket.version = Some(version);
    }
}

/// Leaves the papers of those who are still in the class, as the list now has them. A new level is a new paper.
fn keep_students(tickets: &mut Vec<Ticket>, students: &[Student]) {
    let mut kept = Vec::new();
    for (student, place) in students.iter().zip(matched(tickets, students)) {
        let Some(mut ticket) = place.map(|place| tickets[place].clone()) else { continue };
        if student.level.unwrap_or_default() != ticket.level.unwrap_or_default() {
            ticket.undeal();
            ticket.level = None;
        }
        ticket.level = student.level.or(ticket.level);
        ticket.name = Some(student.name.clone());
        kept.push(ticket);
    }
    // Spare papers with no names stay with the class that they were made for.
    if !kept.is_empty() {
        kept.extend(tickets.iter().filter(|ticket| ticket.name.is_none()).cloned());
    }
    *tickets = kept;
}

fn fold(text: &Option<String>) -> Option<String> {
    text.as_ref().map(|text| text.to_lowercase())
}

/// The place among the tickets of each student who has one.
fn matched(tickets: &[Ticket], students: &[Student]) -> Vec<Option<usize>> {
    let mut unclaimed: Vec<(usize, Option<String>, Option<String>)> =
        tickets.iter().enumerate().map(|(index, ticket)| (index, fold(&ticket.id), fold(&ticket.name))).collect();
    let mut matched: Vec<Option<usize>> = vec![None; students.len()];
    // IDs first, so that a namesake without one cannot claim the wrong paper.
    for by_id in [true, false] {
        for (student, found) in students.iter().zip(&mut matched).filter(|(_, found)| found.is_none()) {
            let (id, name) = (fold(&student.id), Some(student.name.to_lowercase()));
            let same = |(_, own_id, own_name): &(usize, Option<String>, Option<String>)| {
                if by_id {
                    id.is_some() && *own_id == id
                } else {
                    (id.is_none() || own_id.is_none()) && *own_name == name
                }
            };
            *found = unclaimed.iter().position(same).map(|at| unclaimed.remove(at).0);
        }
    }
    matched
}

fn add_students(tickets: &mut Vec<Ticket>, students: Vec<Student>) -> Vec<String> {
    let (mut notes, earlier) = (Vec::new(), tickets.len());
    let matched = matched(tickets, &students);
    for (student, ticket) in
        students.iter().zip(&matched).filter_map(|(student, found)| Some((student, &tickets[(*found)?])))
    {
        if student.level.is_some_and(|level| level != ticket.level.unwrap_or_default())
            || ticket.name.as_ref() != Some(&student.name)
        {
            notes.push(format!("{} keeps the paper, name and level that the run already has", ticket.label()));
        }
    }

    let levelled = tickets.iter().any(|ticket| ticket.level.is_some());
    let new = students.into_iter().zip(&matched).filter(|(_, found)| found.is_none());
    tickets.extend(new.map(|(student, _)| Ticket {
        name: Some(student.name),
        id: student.id,
        level: student.level.or(levelled.then(Level::default)),
        ..Ticket::default()
    }));
    // Namesakes without IDs are counted off by level, which is all that tells them apart when the list is sorted.
    let mut order: Vec<usize> = (0..tickets.len()).collect();
    order.sort_by_key(|index| (*index >= earlier, tickets[*index].level));
    let mut namesakes: HashMap<String, usize> = HashMap::new();
    let taken: HashSet<String> = tickets[..earlier].iter().map(|ticket| ticket.key.clone()).collect();
    for index in order {
        let ticket = &mut tickets[index];
        let key = fold(&ticket.id)
            .map_or_else(|| format!("name {}", fold(&ticket.name).unwrap_or_default()), |id| format!("id {id}"));
        let seen = namesakes.entry(key.clone()).or_default();
        *seen += 1;
        if index >= earlier {
            // A namesake who has left may have freed an earlier number than the one that is next.
            while taken.contains(&format!("{key} {seen}")) {
                *seen += 1;
            }
            ticket.key = format!("{key} {seen}");
            if *seen == 2 {
                notes.push(format!("{} is listed more than once, and has a paper for each time", ticket.label()));
            }
        }
    }
    if earlier > 0 {
        notes.push(format!(
            "{} added, and {} already in the run",
            count(tickets.len() - earlier, "student"),
            matched.iter().flatten().count()
        ));
    }
    notes
}

/// The paper that a name, an ID, a code or a version number means.
fn find<'a>(tickets: &'a [Ticket], who: &str) -> Fallible<&'a Ticket> {
    let typed = who.trim().to_lowercase();
    let is = |text: Option<&str>| text.is_some_and(|text| text.to_lowercase() == typed);
    let version = |ticket: &Ticket| {
        ticket.version.is_some_and(|version| typed.trim_start_matches("version").trim() == version.to_string())
    };
    let found: Vec<&Ticket> = tickets
        .iter()
        .filter(|ticket| {
            is(ticket.id.as_deref()) || is(ticket.name.as_deref()) || is(Some(&ticket.code)) || version(ticket)
        })
        .collect();
    match found.as_slice() {
        [ticket] => Ok(ticket),
        [] => Err(Diagnostic::error(format!("this run has no paper for `{who}`"))
            .help("give a student's name or ID, a paper's code, or a version number")
            .suggest(who, tickets.iter().filter_map(|ticket| ticket.name.as_ref()))),
        several => {
            let codes: Vec<String> =
                several.iter().map(|ticket| format!("{} for {}", ticket.code, ticket.label())).collect();
            Err(Diagnostic::error(format!("`{who}` could be more than one student"))
                .help(format!("give the ID, or the paper's code: {}", codes.join(", "))))
        }
    }
}

/// `dealt` is the run as it was before this command.
pub fn redraw(request: &Request, dealt: &[Ticket], outlines: &Outlines) -> Fallible<Redraw> {
    if request.redraw_students.is_empty() && request.redraw_questions.is_empty() {
        return Ok(Redraw::default());
    }
    if dealt.iter().all(|ticket| ticket.code.is_empty()) {
        return Err(Diagnostic::error("only the papers of an earlier run can be redrawn")
            .help("give that run's run.toml as the source, and no new seed"));
    }
    let chosen = request.redraw_students.iter().map(|who| find(dealt, who)).collect::<Fallible<Vec<_>>>()?;
    let mut levels: Vec<Level> = if chosen.is_empty() {
        outlines.keys().copied().collect()
    } else {
        chosen.iter().map(|ticket| ticket.level.unwrap_or_default()).collect()
    };
    levels.dedup();
    let mut slots = Vec::new();
    for wanted in &request.redraw_questions {
        let questions = || levels.iter().flat_map(|level| &outlines[level].slots).filter(|slot| !slot.shared);
        let found: Vec<_> = questions().filter(|slot| slot.number == *wanted || slot.question.id == *wanted).collect();
        let mut ids: Vec<&str> = found.iter().map(|slot| slot.question.id.as_str()).collect();
        ids.sort_unstable();
        ids.dedup();
        match ids.as_slice() {
            [] => {
                return Err(Diagnostic::error(format!("these papers have no question `{wanted}`"))
                    .help("give its number as it is printed, or its id as in key.json"));
            }
            [_] => slots.extend(found.iter().map(|slot| slot.key.clone())),
            several => {
                return Err(Diagnostic::error(format!("question {wanted} is not the same at every level"))
                    .help(format!("give its id: {}", several.join(" or "))));
            }
        }
    }
    Ok(Redraw { papers: chosen.iter().map(|ticket| ticket.key.clone()).collect(), slots })
}

/// The papers to put in the files, in list order.
pub fn to_print(request: &Request, tickets: &[Ticket], before: &[Ticket]) -> Fallible<Vec<Ticket>> {
    // A code typed from a printed paper is the old one, if that paper has just been redrawn.
    let key = |who: &String| {
        find(tickets, who).or_else(|fault| find(before, who).map_err(|_| fault)).map(|ticket| ticket.key.as_str())
    };
    let only = request.only.iter().map(key).collect::<Fallible<Vec<_>>>()?;
    let old_codes: HashSet<&str> = before.iter().map(|ticket| ticket.code.as_str()).collect();
    let wanted = |ticket: &&Ticket| {
        (only.is_empty() || only.contains(&ticket.key.as_str()))
            && !(request.only_changed && old_codes.contains(ticket.code.as_str()))
    };
    let papers: Vec<Ticket> = tickets.iter().filter(wanted).cloned().collect();
    if papers.is_empty() {
        return Err(
            Diagnostic::error("no paper has changed, so there is nothing to print").help("leave out `--changed`")
        );
    }
    Ok(papers)
}
