// Visits to the page. Each runs after the page's own script, uses its controls as a reader would,
// and returns what it saw.

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const text = (id) => one(`#${id}`).textContent;
const at = () => text("position").split(" ")[1];
const type = (key, shiftKey) =>
  document.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));

function report(name, visit) {
  for (const [what, value] of Object.entries(visit()))
    parent.document.getElementById("seen").append(`\n${name} ${what}: ${value}\n`);
}

function clickOn(box) {
  const { left, top, width, height } = box.getBoundingClientRect();
  const middle = { bubbles: true, clientX: left + width / 2, clientY: top + height / 2 };
  box.dispatchEvent(new MouseEvent("click", middle));
}

function controls() {
  const seen = {};
  const panes = () => ["registers", "heap", "stack", "trail", "woken", "domains"].map(text).join();
  ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"].forEach((key) => type(key));
  seen.arrows = at();
  type("f");
  seen.fail = text("sentence");
  seen.line = one("#source .goal-line").textContent;
  seen.emptied = one("#domains .emptied th").textContent;
  seen.domains = `${all("#domains td.in").length} ${all("#domains td.only").length}`;
  seen.references = `${all("#heap .arrow").length} ${all("#heap .row[data-target]").length}`;
  const first = at(),
    before = panes();
  type("End");
  while (!one("#last-fail").disabled) one("#last-fail").click();
  seen.restored = at() === first && panes() === before;
  type("Home");
  clickOn(one("#plot [data-key]"));
  seen.column = at() === first;
  clickOn(one('#plot [fill="#FFEE55"]'));
  seen.click = text("sentence");
  seen.text = /<img src=x.*\u00e9\u{1f415}|\u{1f415}.*<img src=x/u.test(text("heap")) && !one("img");
  one("#slider").value = 5;
  one("#slider").dispatchEvent(new Event("input"));
  seen.slider = at();
  const isDark = () => getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 99;
  if (isDark()) type("d");
  seen.theme = [0, 1].map(() => (one("#theme").click(), isDark())).join(" ");
  one("#key").click();
  seen.key = one("dialog").open;
  return seen;
}

function exercise() {
  const seen = {};
  const answer = (contents) => {
    one("#question input").value = contents;
    one("#question button").click();
    return `${at()} ${text("definition")}`;
  };
  for (let n = 0; n < 12; n++) type("ArrowRight");
  one("#quiz").click();
  one("#forth").click();
  seen.question = text("question");
  ["ArrowRight", "End", "a"].forEach((key) => type(key));
  seen.hidden = `${at()} ${document.body.innerText.includes("LIST 5")}`;
  seen.right = answer("<lis, 5>");
  one("#forth").click();
  seen.wrong = answer("b");
  return seen;
}

const cutOff = () => ({ notice: text("position") });

// For each fault, the steps that have it.
function layout() {
  const faults = { unseenCode: [], unseenChange: [], movedPanes: [], cutText: [], unmarkedSource: [] };
  const inView = (part) => {
    const { top, bottom } = part.getBoundingClientRect();
    const pane = part.closest(".pane").getBoundingClientRect();
    return bottom > top && top >= pane.top - 1 && bottom <= Math.min(pane.bottom, innerHeight) + 1;
  };
  const places = () =>
    JSON.stringify(all(".pane, button, #story").map((part) => part.getBoundingClientRect()));
  const isCut = (part) => part.scrollWidth > part.clientWidth + 1;
  const start = places();
  for (let more = true; more; more = !one("#forth").disabled && (one("#forth").click(), true)) {
    const changed = all(".pane .changed");
    const holds = {
      unseenCode: all("#code .ran").some((line) => !inView(line)),
      unseenChange: all("#heap .changed").length > 0 && !changed.some(inView),
      movedPanes: places() !== start,
      cutText:
        all("html, .pane, #legend, #pointers").some(isCut) ||
        all("html, #story, #pointers").some((part) => part.scrollHeight > part.clientHeight + 1),
      unmarkedSource: one("#source .row") && !one("#source .goal-line"),
    };
    for (const fault in holds) if (holds[fault]) faults[fault].push(at());
  }
  return faults;
}
