// The Class tab: reading a list, and setting each student's level.

import { $, ask, attempt, capital, latest, make, plural, showMessages } from "./shared.js";

const LARGEST_LIST = 10 * 2 ** 20;
const PASTED = "the list";

/** Takes this student out of `students`, by ID where both have one and otherwise by name. */
function claim(students, { name, id }) {
  const same = (one, other) => one.toLowerCase() === other.toLowerCase();
  const place = students.findIndex((other) => (id && other.id ? same(id, other.id) : same(name, other.name)));
  return place < 0 ? undefined : students.splice(place, 1)[0];
}

function base64(file) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result.slice(reader.result.indexOf("base64,") + 7)), onerror: () => reject(reader.error) });
    reader.readAsDataURL(file);
  });
}

export function classPanel(design, changed) {
  const [messages, settings] = [$("#class-messages"), $("#reading form")];
  let file;

  function show() {
    const row = (student) => {
      const level = make("select", { ariaLabel: `Level for ${student.name}` }, ...["foundation", "standard", "extension"].map((value) => make("option", { value }, capital(value))));
      level.value = student.level ?? "standard";
      level.onchange = () => {
        student.level = level.value;
        changed();
      };
      return make("tr", {}, make("th", { scope: "row" }, make("bdi", {}, student.name)), make("td", {}, student.id), make("td", {}, level));
    };
    const clear = make("button", {}, "Clear the class");
    clear.onclick = () => {
      design.pasted = $("#names").value = $("#list").value = "";
      design.enrolled = [];
      use(undefined);
      $("#names").focus();
    };
    const headings = make("tr", {}, ...["Name", "ID", "Level"].map((name) => make("th", { scope: "col" }, name)));
    const table = make("table", {}, make("caption", {}, plural(design.students.length, "student")), make("thead", {}, headings), make("tbody", {}, ...design.students.map(row)));
    $("#students").replaceChildren(...(design.students.length ? [table, make("p", { className: "actions" }, clear)] : []));
    $("#late").hidden = !design.enrolled?.length;
    $("#unnamed").hidden = design.students.length > 0;
  }

  const read = latest(() =>
    attempt(messages, async () => {
      if (file?.size > LARGEST_LIST) throw new Error(`${file.name} is larger than the limit of 10 MB`);
      const reading = Object.fromEntries([...settings.elements].map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value || null]));
      const list = !file ? { students: [], notes: [] } : await ask("class", { name: file.name, base64: await base64(file), reading }).catch((error) => {
        // The help names the boxes in there.
        $("#reading").open = true;
        throw error;
      });
      if (list.notes.length) $("#reading").open = true;
      const enrolled = [...(design.enrolled ?? [])];
      const already = list.students.filter((student) => claim(enrolled, student));
      const late = list.students.filter((student) => !already.includes(student));
      // An ID, or a level set here, outlasts a correction to the list.
      const known = [...design.students];
      const keptFrom = (student) => {
        const old = claim(known, student);
        return { ...student, id: student.id ?? (file.name === PASTED ? old?.id : null), level: student.level ?? old?.level };
      };
      design.students = [...(design.enrolled ?? []).map((student) => claim(known, student) ?? student), ...late.map(keptFrom)];
      if (file?.name !== PASTED) showNames();
      const notes = [...list.notes, ...(already.length ? [`already in the run: ${already.map(({ name }) => name).join(", ")}`] : [])];
      showMessages(messages, notes.length ? [{ message: "about this list", help: notes.map(capital).join("\n") }] : []);
      changed();
      show();
    }),
  );
  function use(chosen) {
    file = chosen;
    read();
  }

  /** The box holds everyone who was added here, so that typing one more name loses nobody. */
  function showNames() {
    const added = design.students.slice(design.enrolled?.length ?? 0);
    design.pasted = $("#names").value = added.map(({ name }) => `${name}\n`).join("");
  }
  if (design.pasted) $("#names").value = design.pasted;
  else showNames();
  $("#names").oninput = ({ target }) => {
    design.pasted = target.value;
    use(target.value.trim() ? new File([target.value], PASTED) : undefined);
  };
  $("#list").onchange = ({ target }) => target.files[0] && use(target.files[0]);
  settings.onchange = () => file && read();
  settings.onsubmit = (event) => event.preventDefault();
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    $("#tab-class").click();
    use(event.dataTransfer.files[0]);
  };
  $("#versions").value = design.versions ?? 1;
  $("#versions").oninput = ({ target }) => {
    design.versions = target.validity.valid ? target.valueAsNumber || 1 : 1;
    changed();
  };
  show();
}
