import { $, all, ask, attempt, fileLink, make, openDesign, showMade } from "./shared.js";

for (const time of all("time")) {
  const made = new Date(time.dataset.seconds * 1000);
  Object.assign(time, { dateTime: made.toISOString(), textContent: made.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) });
}

for (const item of all("[data-run]")) {
  const { run } = item.dataset;
  for (const link of all("[data-file]", item)) fileLink(link, `output/${run}/${link.dataset.file}`);
  for (const button of all("[data-do]", item)) {
    button.onclick = async () => {
      item.append($("#made"));
      $("#made").replaceChildren(make("progress", { ariaLabel: "Working" }));
      await attempt($("#made"), async () => {
        if (button.dataset.do === "reopen") return openDesign({ run });
        showMade($("#made"), await ask("remake", { run, only: $("select", item)?.value || null, new_numbers: button.dataset.do === "redraw" }));
      });
      $("#made").focus();
    };
  }
}
