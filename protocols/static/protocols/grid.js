// Makes a source's grid behave like a spreadsheet: pasting blocks of cells, and moving up and down.
"use strict";

const MOST_ROWS = 2000;
const controlsOf = (row) => [...row.querySelectorAll("input, select")];
const changed = (element) => element.dispatchEvent(new Event("input", { bubbles: true }));

function addRow(table) {
  const last = table.tBodies[0].lastElementChild;
  const row = last.cloneNode(true);
  const was = last.dataset.row;
  const now = `${table.dataset.grid}.${Number(was.split(".").pop()) + 1}`;
  const position = table.tBodies[0].rows.length + 1;
  row.dataset.row = now;
  row.cells[0].textContent = position;
  row.querySelectorAll("td > div").forEach((messages) => messages.remove());
  for (const element of row.querySelectorAll("input, select, button")) {
    element.setAttribute("aria-label", element.getAttribute("aria-label").replace(/\d+$/, position));
    if (element.matches("button")) {
      element.value = now;
      continue;
    }
    element.name = element.name.replace(was, now);
    element.id = element.id.replace(was, now);
    element.removeAttribute("aria-invalid");
    element.removeAttribute("aria-describedby");
    if (element.matches("input")) element.value = "";
  }
  return table.tBodies[0].appendChild(row);
}

const rowAt = (table, index) => table.tBodies[0].rows[index] ?? addRow(table);

function put(control, text) {
  if (!control.matches("select")) {
    control.value = text;
    return;
  }
  const wanted = text.toLowerCase();
  const option = [...control.options].find((each) => [each.value, each.text.toLowerCase()].includes(wanted));
  // What matches no option is kept, so that the server can say so.
  control.value = (option ?? control.appendChild(new Option(text, text))).value;
}

function tell(table, message) {
  table.parentElement.querySelector(".message.pasted")?.remove();
  if (!message) return;
  const notice = Object.assign(document.createElement("p"), { className: "message error pasted", textContent: message });
  notice.setAttribute("role", "alert");
  table.before(notice);
}

document.addEventListener("paste", (event) => {
  const table = event.target.closest?.("table[data-grid]");
  const text = event.clipboardData.getData("text/plain").replace(/\r\n?/g, "\n").replace(/\n$/, "");
  if (!table || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const lines = text.split("\n").map((line) => line.split("\t").map((cell) => cell.trim()));
  const start = event.target.closest("tr");
  const column = controlsOf(start).indexOf(event.target);
  const room = controlsOf(start).length - column;
  const words = table.closest("form").dataset;
  if (lines.length > MOST_ROWS) return tell(table, words.tooLong);
  if (lines.some((cells) => cells.slice(room).some(Boolean))) return tell(table, words.tooWide);
  tell(table, "");
  lines.forEach((cells, offset) => {
    const controls = controlsOf(rowAt(table, start.sectionRowIndex + offset)).slice(column);
    cells.slice(0, room).forEach((cell, at) => put(controls[at], cell));
  });
  changed(event.target);
});

document.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
  const row = event.target.closest?.("table[data-grid] tr");
  if (!step || !row || !event.target.matches("input")) return;
  event.preventDefault();
  const next = row.parentElement.rows[row.sectionRowIndex + step];
  if (next) controlsOf(next)[controlsOf(row).indexOf(event.target)].select();
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-label]");
  if (!button) return;
  const table = button.closest("fieldset").querySelector("table[data-grid]");
  const count = Number(button.dataset.label);
  for (let index = 0; index < Math.max(count, table.tBodies[0].rows.length); index += 1) {
    const label = button.dataset.pattern.replace(/#+/, (marks) => String(index + 1).padStart(marks.length, "0"));
    controlsOf(rowAt(table, index))[0].value = index < count ? label : "";
  }
  changed(table);
});
