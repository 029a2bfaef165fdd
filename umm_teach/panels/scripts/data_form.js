// Chapter 10's form (see as_widget.js). Its value is a Request of kit/data_request.py.
// Jupyter drops a message over 10 MiB without a word, and the connection with it, so the size is
// checked here, before anything is sent.

import { add, addField, keepKeys, verbatim } from "./elements.js";

function setOptions(menu, words, chosen) {
  const shown = [...menu.options].map((option) => option.textContent);
  if (JSON.stringify(shown) !== JSON.stringify(words)) {
    menu.replaceChildren(...words.map((text) => new Option(text)));
  }
  menu.selectedIndex = Math.max(0, chosen);
}

export function mount(el, { bundled, pasted, uploaded, mostBytes, fields }, change) {
  const form = add(el, "div", { className: "umm-form" });
  keepKeys(form);
  const source = addField(form, "Data", "select");
  const box = verbatim(addField(form, "Paste or type", "textarea", { rows: 2 }));
  box.placeholder = "HTTH…, or cells copied from a spreadsheet";
  const chooser = addField(form, "Or upload a file", "input", { type: "file" });
  const refusal = add(form, "div", { className: "umm-refusal", role: "alert" });
  const usual = add(form, "div", { className: "umm-form" });
  const more = addField(form, "More options", "input", { type: "checkbox" });
  const rare = add(form, "div", { className: "umm-form", hidden: true });
  more.onchange = () => (rare.hidden = !more.checked);

  const latest = { [pasted.source]: pasted, [uploaded.source]: uploaded };
  let request;
  let menus = {};

  function enter(next) {
    show(next);
    change(next);
  }

  const showOptions = fields.map(({ name, label, isRare, isTick, hint }) => {
    const addInput = (...kind) => addField(isRare ? rare : usual, label, ...kind);
    const set = (value) => enter({ ...request, [name]: value });
    if (isTick) {
      const tick = addInput("input", { type: "checkbox", onchange: () => set(tick.checked) });
      return () => (tick.checked = request[name]);
    }
    if (hint) {
      const typed = verbatim(addInput("input", { type: "text", placeholder: hint }));
      typed.oninput = () => set(typed.value);
      return () => typed.value === request[name] || (typed.value = request[name]);
    }
    const options = () => menus[name] ?? [];
    const menu = addInput("select", { onchange: () => set(options()[menu.selectedIndex][1]) });
    return () => {
      const chosen = options().findIndex(([, value]) => value === request[name]);
      setOptions(menu, options().map(([words]) => words), chosen);
    };
  });

  const sources = () => [
    ...bundled,
    ["Pasted text", latest[pasted.source]],
    [`Upload: ${latest[uploaded.source].name || "none yet"}`, latest[uploaded.source]],
  ];

  function show(next) {
    request = next;
    if (request.source in latest) latest[request.source] = request;
    const chosen = sources().findIndex(([, its]) => its.source === request.source);
    setOptions(source, sources().map(([words]) => words), chosen);
    const text = latest[pasted.source].content;
    if (request.source === pasted.source && box.value !== text) box.value = text;
    for (const showOption of showOptions) showOption();
  }

  function fits(what, size) {
    refusal.textContent =
      size <= mostBytes
        ? ""
        : `${what} is too large for this panel, which takes ${mostBytes / 1e6} MB, so it was not ` +
          "read. Use ut.read_sequence on your own computer, or the command umm-teach test.";
    return size <= mostBytes;
  }

  source.onchange = () => enter(sources()[source.selectedIndex][1]);
  box.oninput = () => {
    const size = new Blob([JSON.stringify(box.value)]).size;
    if (fits("The text", size)) enter({ ...latest[pasted.source], content: box.value });
  };
  chooser.onchange = async () => {
    const [file] = chooser.files;
    if (file && fits(file.name, file.size)) {
      await file.arrayBuffer().then(
        (content) => enter({ ...uploaded, content, name: file.name }),
        () => (refusal.textContent = `${file.name} could not be opened.`),
      );
    }
    chooser.value = ""; // so that the same file, once corrected, can be chosen again
  };

  function offer(offered) {
    menus = offered;
    show(request);
  }

  function limit(values) {
    for (const field of form.querySelectorAll("input, select, textarea")) {
      field.disabled = Boolean(values) && field !== source;
    }
    sources().forEach(([, its], k) => (source.options[k].disabled = values && its.source in latest));
  }
  return { show, offer, limit };
}
