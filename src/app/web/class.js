// The Class tab: reading a list, and setting each student's level.

import { $, ask, attempt, capital, latest, make, plural, showMessages } from "./shared.js";

const LARGEST_LIST = 10 * 2 ** 20;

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
      use(undefined);
      $("#names").focus();
    };
    const headings = make("tr", {}, ...["Name", "ID", "Level"].map((name) => make("th", { scope: "col" }, name)));
    const table = make("table", {}, make("caption", {}, plural(design.students.length, "student")), make("thead", {}, headings), make("tbody", {}, ...design.students.map(row)));
    $("#students").replaceChildren(...(design.students.length ? [table, make("p", { className: "actions" }, clear)] : []));
    $("#unnamed").hidden = design.students.length > 0;
  }

  const read = latest(() =>
    attempt(messages, async () => {
      if (file?.size > LARGEST_LIST) throw new Error(`${file.name} is larger than the limit of 10 MB`);
      const reading = Object.fromEntries([...settings.elements].map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value || null]));
      const list = !file ? { students: [], notes: [] } : await ask("class", { name: file.name, base64: await base64(file), reading }).catch((error) => {
        // The flags that a message names are the boxes below it.
        for (const each of error.messages.filter(({ help }) => help?.includes("`--"))) {
          each.help = each.help.replaceAll(/--level standard/g, "Ignore its level column").replaceAll(/--(\w+) ?/g, (_, name) => `${capital(name)}: `).replaceAll('"', "");
          $("#reading").open = true;
        }
        throw error;
      });
      // A level set here outlasts a correction to the list.
      const levels = new Map(design.students.map((student) => [`${student.name} ${student.id}`, student.level]));
      design.students = list.students.map((student) => ({ ...student, level: student.level ?? levels.get(`${student.name} ${student.id}`) }));
      showMessages(messages, list.notes.length ? [{ message: "about this list", help: list.notes.map(capital).join("\n") }] : []);
      changed();
      show();
    }),
  );
  function use(chosen) {
    file = chosen;
    read();
  }

  $("#names").value = design.pasted ?? "";
  $("#names").oninput = ({ target }) => {
    design.pasted = target.value;
    use(target.value.trim() ? new File([target.value], "the list") : undefined);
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
