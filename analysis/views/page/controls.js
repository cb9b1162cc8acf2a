// Moving through the run, and the page's switches.

const sought = {
  wake: (step) => step.kind === "wake",
  fail: (step) => step.failed,
  answer: (step) => step.kind === "answer",
};
const LAST = steps.length - 1;
const limit = () => (quiz.on ? quiz.reached : LAST);
const following = (what) =>
  steps.findIndex((step, n) => n > current && n <= limit() && sought[what](step));
const preceding = (what) => steps.findLastIndex((step, n) => n < current && sought[what](step));

function tell(step) {
  byId("sentence").textContent = step.sentence;
  byId("definition").textContent =
    step === steps[LAST] && !run.ended
      ? "The page ends here, but the run would go on."
      : (quiz.on && quiz.verdicts.get(step)) || step.definition || "";
}

// A long story is told in smaller letters.
const SCALES = [1, 0.92, 0.84];
function scaleStory(scales) {
  const story = byId("story");
  scales.find((scale) => {
    story.style.setProperty("--scale", scale);
    return story.scrollHeight <= story.clientHeight;
  });
}

function show(target) {
  if (!(target >= 0)) return;
  moveTo(Math.min(target, limit()));
  const step = steps[current];
  closeQuestion();
  tell(step);
  scaleStory(SCALES);
  byId("slider").value = current;
  byId("position").textContent = `step ${current} of ${LAST}${run.ended ? "" : ", cut off"}`;
  byId("story").className = step.failed ? "failed" : step.kind;
  byId("back").disabled = current === 0;
  byId("forth").disabled = current === LAST;
  for (const what in sought) {
    byId(what).disabled = following(what) < 0;
    byId(`last-${what}`).disabled = preceding(what) < 0;
  }
  for (const draw of DRAWERS) draw(step);
}

// The address names the step, so that a link can. Browsers limit how often it may change.
let naming;
function go(target) {
  if (quiz.on && current === quiz.reached && target > current && current < LAST) {
    const reveal = () => go(++quiz.reached);
    return isAskable(steps[current + 1]) ? ask(steps[current + 1], reveal) : reveal();
  }
  show(target);
  clearTimeout(naming);
  if (window === top) naming = setTimeout(() => history.replaceState(null, "", `#${current}`), 300);
}

// The story gets the height of the longest that it will tell, so that no pane moves.
function fitStory() {
  const story = byId("story");
  const length = (step) => step.sentence.length + (step.definition || "").length;
  const longest = (measure) => [...steps].sort((a, b) => measure(b) - measure(a)).slice(0, 60);
  closeQuestion();
  story.style.height = "auto";
  scaleStory(SCALES.slice(-1));
  const heights = [...longest(length), ...longest((step) => step.sentence.length)].map((step) => {
    tell(step);
    return story.offsetHeight;
  });
  story.style.height = `${Math.max(...heights) + 1}px`;
}

function refresh() {
  fitStory();
  show(Math.max(0, current));
}

function press(button, pressed) {
  button.setAttribute("aria-pressed", pressed);
  return pressed;
}

function setDark(dark) {
  document.documentElement.classList.toggle("dark", press(byId("theme"), dark));
}

const switches = {
  quiz() {
    quiz.on = document.body.classList.toggle("quiz", press(byId("quiz"), !quiz.on));
    quiz.reached = current;
    refresh();
  },
  theme: () => setDark(byId("theme").getAttribute("aria-pressed") !== "true"),
  key: () => byId("colours").showModal(),
};

document.addEventListener("keydown", (event) => {
  const typing = event.target.closest?.("#question, dialog");
  if (event.ctrlKey || event.metaKey || event.altKey || typing) return;
  const letter = event.key.toLowerCase();
  const what = Object.keys(sought).find((name) => name[0] === letter);
  const target = what
    ? (event.shiftKey ? preceding : following)(what)
    : { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: LAST }[event.key];
  const pane = event.target.closest?.(".pane");
  const scrolls = /Left|Right/.test(event.key) && pane && pane.scrollWidth > pane.clientWidth;
  ({ q: switches.quiz, d: switches.theme, k: switches.key })[letter]?.();
  if (target === undefined || scrolls) return;
  event.preventDefault();
  go(target);
});

// Columns may be thin, so a click takes the nearest. Its last box is its fail.
plot.addEventListener("click", ({ clientX }) => {
  const distance = (box) => {
    const { left, right } = box.getBoundingClientRect();
    return Math.abs((left + right) / 2 - clientX);
  };
  if (boxes.length)
    go(Number(boxes.reduce((a, b) => (distance(b) <= distance(a) + 0.01 ? b : a)).dataset.key));
});

// Pointing at a reference marks the cell that it refers to.
document.addEventListener("mouseover", (event) => {
  document.querySelector(".pointed")?.classList.remove("pointed");
  const target = event.target.closest("[data-target]")?.dataset.target;
  byId("heap").querySelector(`[data-address="${target}"]`)?.classList.add("pointed");
});

// A narrow screen has room for one pane besides the code.
function choosePane(chosen) {
  for (const section of sections) {
    section.classList.toggle("chosen", section === chosen);
    press(section.tab, section === chosen);
  }
}

const constrained = undecided.size > 0 || steps.some((step) => step.wake.length);
const sections = [...document.querySelectorAll("main section")]
  .slice(1)
  .filter((section) => constrained || !section.classList.contains("constraints"));
for (const section of document.querySelectorAll("main section")) {
  const name = section.firstChild.firstChild.textContent.trim();
  section.lastChild.className = "pane";
  section.lastChild.tabIndex = 0;
  section.lastChild.setAttribute("role", "region");
  section.lastChild.setAttribute("aria-label", name);
  section.style.setProperty("--area", section.lastChild.id);
  section.tab = element("button", "", name.split(" ")[0]);
  section.tab.addEventListener("click", () => {
    choosePane(section);
    show(current);
  });
}
byId("tabs").append(...sections.map((section) => section.tab));
choosePane(byId("heap").parentElement);

for (const what in sought) {
  byId(what).addEventListener("click", () => go(following(what)));
  byId(`last-${what}`).addEventListener("click", () => go(preceding(what)));
}
for (const id in switches) byId(id).addEventListener("click", switches[id]);
byId("back").addEventListener("click", () => go(current - 1));
byId("forth").addEventListener("click", () => go(current + 1));
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
const showNamed = () => show(parseInt(location.hash.slice(1), 10) || 0);
window.addEventListener("hashchange", showNamed);
// A phone's keyboard resizes the window too, and must not take the question away.
window.addEventListener("resize", () => byId("question").hidden && refresh());

document.title = byId("query").textContent = `?- ${run.query}`;
document.body.classList.toggle("plain", !constrained);
byId("slider").max = LAST;
byId("position").style.minWidth = `${2 * String(LAST).length + (run.ended ? 8 : 15)}ch`;
plot.setAttribute("preserveAspectRatio", "none");
setDark(matchMedia("(prefers-color-scheme: dark)").matches);
refresh();
showNamed();
if (location.search === "?quiz") switches.quiz();
