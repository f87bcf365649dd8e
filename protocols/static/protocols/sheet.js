// Redraws a source's form when a choice or its rows change, and warns before unsaved work is left behind.
"use strict";

const sheetOf = (element) => element.closest?.("form[data-sheet]");
let unsaved = document.querySelector("form[data-sheet][data-unsaved]") !== null;
let edits = 0;

async function redraw(form, action) {
  const editsBefore = edits;
  const body = new URLSearchParams([...new FormData(form), ...Object.entries(action)]);
  const response = await fetch(form.action, { method: "POST", body }).catch(() => null);
  const page = response?.ok && new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page && page.getElementById("fields");
  // An expired sign-in, for one: an ordinary submission keeps what was typed.
  if (!fresh) return submitPlainly(form, action);
  // The answer is to an older state of the form, and would undo what was typed since.
  if (edits !== editsBefore) return redraw(form, action);
  const focused = document.activeElement?.id;
  const opened = [...form.querySelectorAll("details[open]")].map((details) => details.id);
  document.getElementById("fields").replaceWith(fresh);
  document.getElementById("preview").replaceChildren(...page.getElementById("preview").childNodes);
  opened.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  const added = action.add && fresh.querySelector(`[data-grid="${action.add}"] tbody tr:last-child input`);
  (added || document.getElementById(focused))?.focus();
}

function submitPlainly(form, action) {
  const [name, value] = Object.entries(action)[0];
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  unsaved = false;
  form.submit();
}

document.addEventListener("input", (event) => {
  if (!sheetOf(event.target)) return;
  unsaved = true;
  edits += 1;
});

document.addEventListener("change", (event) => {
  if (event.target.matches("[data-questions] select")) redraw(sheetOf(event.target), { refresh: "1" });
});

document.addEventListener("submit", (event) => {
  const form = sheetOf(event.target);
  const { name, value } = event.submitter ?? {};
  if (form && ["add", "remove"].includes(name)) {
    event.preventDefault();
    unsaved = true;
    redraw(form, { [name]: value });
  } else if (form) {
    unsaved = false;
  }
});

window.addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});
