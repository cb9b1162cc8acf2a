// Drawing a step. All text goes into the page as text, never as markup.

const GUTTER = 38;

function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children);
  return made;
}

function row(classes, texts, target) {
  const made = element("div", `row ${classes}`, ...texts.map((text) => element("span", "", text)));
  if (target) made.dataset.target = target[0];
  return made;
}

const marks = (number, names) =>
  names
    .filter((name) => pointer(name) === String(number))
    .map((name) => element("i", "mark", name));

// Scrolls a pane only if the part that matters is out of sight.
function bringIntoView(pane, selectors) {
  const found = selectors.map((selector) => pane.querySelectorAll(selector)).find((all) => all[0]);
  if (!found) return;
  const origin = pane.getBoundingClientRect().top;
  const last = found[found.length - 1].getBoundingClientRect();
  const first = found[0].getBoundingClientRect();
  const top = (last.bottom - first.top <= pane.clientHeight ? first.top : last.top) - origin;
  const bottom = last.bottom - origin;
  if (top < 0 || bottom > pane.clientHeight)
    pane.scrollTop += top - Math.max(0, (pane.clientHeight - (bottom - top)) / 2);
}

function fill(id, children, ...selectors) {
  byId(id).replaceChildren(...children);
  bringIntoView(byId(id), selectors);
}

function drawSummary(step) {
  const before = steps[current - 1] || step;
  byId("changes").replaceChildren(...step.summary.map((texts) => row("changed", texts)));
  byId("pointers").replaceChildren(
    ...[...step.pointers.keys()].map((name) =>
      element(
        "span",
        name === "P" || pointer(name) === pointer(name, before) ? "" : "changed",
        element("b", "", name),
        ` ${pointer(name)}`,
      ),
    ),
  );
}

function drawProgram(step) {
  const [file, start, lines] = run.sources[step.source - 1] || [];
  byId("file").textContent = file || "";
  fill(
    "source",
    (lines || []).map((line, n) =>
      row(start + n === step.goal ? "goal-line" : "", [file ? start + n : "", line]),
    ),
    ".goal-line",
  );
  const [name, code] = run.listings[step.listing - 1] || ["", []];
  const ran = step.kind === "instruction" ? "ran" : "earlier";
  byId("procedure").textContent = name;
  fill(
    "code",
    code.map(([label, text], n) =>
      row(n + 1 === step.ran ? ran : n + 1 === step.next ? "next" : "", [n + 1, label || "", text]),
    ),
    ".ran",
    ".next",
    ".earlier",
  );
}

function fieldRow([label, contents, meaning, target], old) {
  return row(old && old[1] === contents ? "" : "changed", [label, contents, meaning], target);
}

function drawRegisters() {
  const rows = rowsOf(REGISTERS).map(([n, field]) => fieldRow(field, earlier(REGISTERS, n)));
  fill("registers", rows, ".changed");
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// From the first line of one row to that of another. A longer arrow bends further out.
function arrow(from, to, fresh) {
  const start = from.offsetTop + 11,
    end = to.offsetTop + 6;
  const bend = GUTTER - Math.min(GUTTER + 10, 12 + 1.6 * Math.sqrt(Math.abs(end - start)));
  return shape(
    "g",
    { class: fresh ? "arrow fresh" : Math.abs(end - start) > 450 ? "arrow far" : "arrow" },
    shape("path", {
      d: `M${GUTTER} ${start}C${bend} ${start} ${bend} ${end} ${GUTTER - 5} ${end}`,
    }),
    shape("path", { class: "head", d: `M${GUTTER + 1} ${end}l-7 -3.5v7z` }),
  );
}

function drawHeap() {
  const rows = new Map(),
    references = [];
  for (const [address, [contents, meaning, target, kind, domain]] of rowsOf(HEAP)) {
    const old = earlier(HEAP, address);
    const changed = !old || old[0] !== contents || old[3] !== kind || old[4] !== domain;
    const made = row(`${kind} ${changed ? "changed" : ""}`, [address, contents, meaning], target);
    made.dataset.address = address;
    made.append(...marks(address, address ? ["S", "HB"] : ["S"]));
    rows.set(address, made);
    if (target) references.push([made, target[0], changed]);
  }
  const top = row("top", [pointer("H")]);
  top.append(element("span", "", element("i", "mark", "H")));
  fill("heap", [...rows.values(), top], ".changed.var", ".changed", ".row:not(.top) .mark");
  const arrows = references.map(([from, to, fresh]) => arrow(from, rows.get(to) ?? top, fresh));
  byId("heap").append(shape("svg", { width: GUTTER + 2, height: top.offsetTop + 12 }, ...arrows));
}

function drawStack() {
  fill(
    "stack",
    rowsOf(STACK).map(([address, [title, kind, fields]]) => {
      const old = earlier(STACK, address);
      const oldField = (label) =>
        old && old[1] === kind && old[2].find(([other]) => other === label);
      const made = element(
        "div",
        `frame ${kind}`,
        element("b", "", `${address}: ${title} `, ...marks(address, ["E", "B"])),
        ...fields.map((field) => fieldRow(field, oldField(field[0]))),
      );
      if (pointer("E") === String(address)) made.classList.add("current");
      return made;
    }),
    ".changed",
    ".current > b",
    ".frame:last-child > b",
  );
  fill(
    "trail",
    rowsOf(TRAIL).map(([n, texts]) => row(earlier(TRAIL, n) ? "" : "changed", [n, ...texts])),
    ".changed",
    ".row:last-child",
  );
}

function drawWakeList(step) {
  const record = (address, title) =>
    element(
      "div",
      "frame record",
      element("b", "", `${title}: heap ${address}`),
      ...areas[HEAP].get(address)[5].map((texts) => row("", texts)),
    );
  const waiting = step.wake.filter((address) => areas[HEAP].has(address));
  const running = step.delay.filter((address) => areas[HEAP].has(address));
  fill("woken", [
    ...waiting.map((address, n) =>
      row(
        steps[current - 1]?.wake.includes(address) ? "" : "changed",
        [n + 1, areas[HEAP].get(address)[5][0][1]],
        [address],
      ),
    ),
    ...running.map((address) => record(address, step.failed ? "failed" : "has just run")),
  ]);
}

// The variables that ever have a choice of values get a row, and each such value a column.
const domains = steps
  .flatMap((step) => step.changes[DOMAINS] || [])
  .flatMap(([, row]) => (row ? [row] : []));
const undecided = new Set(
  domains.filter(([, , values]) => values.length !== 1).map(([label]) => label),
);
const numbersFirst = (a, b) => ((typeof a === typeof b ? a < b : typeof a === "number") ? -1 : 1);
const columns = [
  ...new Set(domains.flatMap(([label, , values]) => (undecided.has(label) && values) || [])),
].sort(numbersFirst);

function drawDomains(step) {
  const rows = rowsOf(DOMAINS)
    .filter(([, [label]]) => undecided.has(label))
    .map(([address, [label, text, values]]) => {
      const old = earlier(DOMAINS, address)?.[2] || [];
      const emptied = step.emptied.includes(address);
      const state = (value) => {
        if (values.includes(value) && !emptied) return values.length === 1 ? "only" : "in";
        return values.includes(value) || old.includes(value) ? "lost" : "";
      };
      const cells =
        values && columns.length <= 40
          ? columns.map((value) => element("td", state(value), state(value) ? value : "\u00b7"))
          : [Object.assign(element("td", emptied ? "text lost" : "text", text), { colSpan: 40 })];
      const made = element("tr", emptied ? "emptied" : "", element("th", "", label), ...cells);
      made.dataset.target = address;
      return made;
    });
  fill("domains", rows.length ? [element("table", "", ...rows)] : [], ".emptied", ".lost");
}

const plot = byId("plot").querySelector("svg");
const boxes = [...plot.querySelectorAll("[data-key]")];

function drawPlot() {
  const last = boxes.findLast((box) => box.dataset.key <= current);
  for (const box of boxes)
    box.setAttribute("class", box === last ? "now" : box.dataset.key > current ? "later" : "");
}

const DRAWERS = [
  drawSummary,
  drawProgram,
  drawRegisters,
  drawHeap,
  drawStack,
  drawWakeList,
  drawDomains,
  drawPlot,
];
