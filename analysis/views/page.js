// Shows one step of a recorded run. All text goes into the page as text, never as markup.
//
// In the data 0 stands for nothing, and an optional address is an array of one. A step holds only
// what changed in each area: [number, row] for a new row, and [number] for one that has gone.
"use strict";

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const steps = run.steps.map(
  ([
    kind,
    failed,
    title,
    sentence,
    definition,
    listing,
    ran,
    next,
    source,
    goal,
    pointers,
    wake,
    delay,
    changes,
  ]) => ({
    kind,
    failed,
    title,
    sentence,
    definition,
    listing,
    ran,
    next,
    source,
    goal,
    pointers: new Map(pointers),
    wake: wake || [],
    delay: delay && delay[0],
    hasDelay: !!delay,
    changes,
  }),
);
const ROW = 19,
  GUTTER = 50;
const [REGISTERS, HEAP, STACK, TRAIL, DOMAINS] = [0, 1, 2, 3, 4];
const areas = [0, 1, 2, 3, 4].map(() => new Map());
let current = -1;

// Going to a step

function put(area, number, row) {
  if (row) areas[area].set(number, row);
  else areas[area].delete(number);
}

function moveTo(target) {
  while (current < target) {
    const step = steps[++current];
    step.old = step.changes.map(
      (changes, area) =>
        new Map(
          (changes || []).map(([number, row]) => {
            const old = areas[area].get(number);
            put(area, number, row);
            return [number, old];
          }),
        ),
    );
  }
  for (; current > target; current--)
    steps[current].old.forEach((old, area) => old.forEach((row, number) => put(area, number, row)));
}

const rowsOf = (area) => [...areas[area]].sort(([a], [b]) => a - b);
const pointer = (name, step = steps[current]) => step.pointers.get(name);

// The row as it was before this step, or undefined if there was none.
function earlier(area, number) {
  const old = steps[current].old[area];
  return old.has(number) ? old.get(number) : areas[area].get(number);
}

// Drawing

function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children);
  return made;
}

function row(classes, texts, target) {
  const made = element("div", `row ${classes}`, ...texts.map((text) => element("span", "", text)));
  made.title = texts.join("  ");
  if (target) made.dataset.target = target[0];
  return made;
}

const marks = (number, names) =>
  names
    .filter((name) => pointer(name) === String(number))
    .map((name) => element("i", "mark", name));

// Fills a pane, and scrolls it only if the part that matters is out of sight.
function fill(id, children, ...wanted) {
  const pane = byId(id);
  pane.replaceChildren(...children);
  const focus = wanted.map((selector) => [...pane.querySelectorAll(selector)].pop()).find(Boolean);
  if (!focus) return;
  const top = focus.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (top < 0 || top + focus.offsetHeight + ROW > pane.clientHeight)
    pane.scrollTop += top - Math.max(0, (pane.clientHeight - focus.offsetHeight) / 2);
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

function drawRegisters(step) {
  const before = steps[current - 1] || step;
  const pointers = [...step.pointers.keys()].map((name) =>
    element(
      "span",
      name === "P" || pointer(name) === pointer(name, before) ? "" : "changed",
      element("b", "", name),
      ` ${pointer(name)}`,
    ),
  );
  fill(
    "registers",
    [
      element("div", "pointers", ...pointers),
      ...rowsOf(REGISTERS).map(([n, field]) => fieldRow(field, earlier(REGISTERS, n))),
    ],
    ".row.changed",
  );
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// A longer arrow bends further out.
function arrow(from, to, fresh) {
  const start = from * ROW + ROW / 2 + 3,
    end = to * ROW + ROW / 2 - 3;
  const bend = GUTTER - Math.min(GUTTER + 10, 14 + 9 * Math.sqrt(Math.abs(to - from)));
  return shape(
    "g",
    { class: fresh ? "arrow fresh" : Math.abs(to - from) > 25 ? "arrow far" : "arrow" },
    shape("path", {
      d: `M${GUTTER} ${start}C${bend} ${start} ${bend} ${end} ${GUTTER - 5} ${end}`,
    }),
    shape("path", { class: "head", d: `M${GUTTER + 1} ${end}l-7 -3.5v7z` }),
  );
}

function drawHeap() {
  const cells = rowsOf(HEAP),
    places = new Map(cells.map(([address], n) => [address, n]));
  const arrows = [];
  const rows = cells.map(([address, [contents, meaning, target, kind, domain]], n) => {
    const old = earlier(HEAP, address);
    const changed = !old || old[0] !== contents || old[3] !== kind || old[4] !== domain;
    if (target) arrows.push(arrow(n, places.get(target[0]) ?? cells.length, changed));
    const made = row(`${kind} ${changed ? "changed" : ""}`, [address, contents, meaning], target);
    made.dataset.address = address;
    made.append(...marks(address, address ? ["S", "HB"] : ["S"]));
    return made;
  });
  const top = row("top", [pointer("H")]);
  top.append(element("span", "", element("i", "mark", "H")));
  fill(
    "heap",
    [
      ...rows,
      top,
      shape("svg", { width: GUTTER + 2, height: (cells.length + 1) * ROW }, ...arrows),
    ],
    ".changed.var",
    ".changed",
    ".row:not(.top) .mark",
  );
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
    ".frame:has(.changed)",
    ".current",
    ".frame",
  );
  fill(
    "trail",
    rowsOf(TRAIL).map(([n, texts]) => row(earlier(TRAIL, n) ? "" : "changed", [n, ...texts])),
    ".row",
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
  const running = step.hasDelay && areas[HEAP].has(step.delay);
  fill("woken", [
    ...waiting.map((address, n) =>
      row(
        steps[current - 1]?.wake.includes(address) ? "" : "changed",
        [n + 1, areas[HEAP].get(address)[5][0][1]],
        [address],
      ),
    ),
    ...(running ? [record(step.delay, step.failed ? "failed" : "has just run")] : []),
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

function drawDomains() {
  const rows = rowsOf(DOMAINS)
    .filter(([, [label]]) => undecided.has(label))
    .map(([address, [label, text, values]]) => {
      const old = earlier(DOMAINS, address)?.[2] || [];
      const state = (value) =>
        values.includes(value)
          ? values.length === 1
            ? "only"
            : "in"
          : old.includes(value)
            ? "lost"
            : "";
      const cells =
        values && columns.length <= 40
          ? columns.map((value) => element("td", state(value), state(value) ? value : "\u00b7"))
          : [Object.assign(element("td", "text", text), { colSpan: 40 })];
      const made = element("tr", "", element("th", "", label), ...cells);
      made.dataset.target = address;
      return made;
    });
  fill("domains", rows.length ? [element("table", "", ...rows)] : [], ".lost");
}

const plot = byId("plot").querySelector("svg");
const boxes = [...plot.querySelectorAll("[data-key]")];

function drawPlot() {
  const last = boxes.findLast((box) => box.dataset.key <= current);
  for (const box of boxes)
    box.setAttribute("class", box === last ? "now" : box.dataset.key > current ? "later" : "");
}

// Controls

const sought = {
  wake: (step) => step.kind === "wake",
  fail: (step) => step.failed,
  answer: (step) => step.kind === "answer",
};
const following = (what) => steps.findIndex((step, n) => n > current && sought[what](step));
const preceding = (what) => steps.findLastIndex((step, n) => n < current && sought[what](step));

function show(target) {
  if (!(target >= 0)) return;
  moveTo(Math.min(target, steps.length - 1));
  const step = steps[current],
    last = current === steps.length - 1;
  byId("slider").value = current;
  byId("position").textContent = `step ${current} of ${steps.length - 1}`;
  byId("story").className = step.failed ? "failed" : step.kind;
  byId("sentence").textContent = step.sentence;
  byId("definition").textContent =
    last && !run.ended ? "The page ends here, but the run would go on." : step.definition || "";
  byId("back").disabled = current === 0;
  byId("forth").disabled = last;
  for (const what in sought) byId(what).disabled = following(what) < 0;
  for (const draw of [
    drawProgram,
    drawRegisters,
    drawHeap,
    drawStack,
    drawWakeList,
    drawDomains,
    drawPlot,
  ])
    draw(step);
}

// The address names the step, so that a link can. Browsers limit how often it may change.
let naming;
function go(target) {
  show(target);
  clearTimeout(naming);
  naming = setTimeout(() => location.replace(`#${current}`), 300);
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const what = Object.keys(sought).find((name) => name[0] === event.key.toLowerCase());
  const target = what
    ? (event.shiftKey ? preceding : following)(what)
    : { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: steps.length }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  go(target);
});

// Boxes may be thin, so a click takes the nearest.
plot.addEventListener("click", ({ clientX, clientY }) => {
  const distance = (box) => {
    const { left, right, top, bottom } = box.getBoundingClientRect();
    return (
      100 * Math.max(0, left - clientX, clientX - right) +
      Math.max(0, top - clientY, clientY - bottom)
    );
  };
  if (boxes.length)
    go(Number(boxes.reduce((a, b) => (distance(b) < distance(a) ? b : a)).dataset.key));
});

// Pointing at a reference marks the cell that it refers to.
document.addEventListener("mouseover", (event) => {
  document.querySelector(".pointed")?.classList.remove("pointed");
  const target = event.target.closest("[data-target]")?.dataset.target;
  byId("heap").querySelector(`[data-address="${target}"]`)?.classList.add("pointed");
});

for (const what in sought) byId(what).addEventListener("click", () => go(following(what)));
byId("back").addEventListener("click", () => go(current - 1));
byId("forth").addEventListener("click", () => go(current + 1));
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
const showNamed = () => show(parseInt(location.hash.slice(1), 10) || 0);
window.addEventListener("hashchange", showNamed);

document.title = byId("query").textContent = `?- ${run.query}`;
byId("slider").max = steps.length - 1;
byId("constraints").hidden = !undecided.size && !steps.some((step) => step.wake.length);
plot.setAttribute("preserveAspectRatio", "none");
show(0);
showNamed();
