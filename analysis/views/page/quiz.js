// The quiz: a step that has not been seen yet is shown only once the student has predicted it.

const quiz = { on: false, reached: 0, asked: 0, right: 0, verdicts: new Map() };

// Case, blanks and brackets do not count, and a domain may be spelt out.
function normalised(text) {
  const spelt = String(text).replace(/(-?\d+)\s*\.\.\s*(-?\d+)/g, (range, low, high) =>
    high - low < 200 ? Array.from({ length: high - low + 1 }, (_, n) => +low + n).join() : range,
  );
  return spelt
    .toLowerCase()
    .replace(/[<>{},\s\u27e8\u27e9]+/g, " ")
    .trim()
    .replace(/^lis /, "list ")
    .replace(/^(atom|int|con|fun) /, "");
}

function stepName(step) {
  if (step.kind === "instruction") return `${step.title} runs next.`;
  const waking = step.delay.map((address) => areas[HEAP].get(address)?.[5]?.[0][1]);
  if (step.kind === "wake" && waking[0]) return `${waking[0]} wakes next.`;
  return step.kind === "backtrack" ? "The machine backtracks next." : "The library goes on.";
}

// An answer and the like follow from the step before, and leave nothing to predict.
const isAskable = (step) =>
  step.questions.length > 0 || step.failed || ["instruction", "wake"].includes(step.kind);

function ask(step, reveal) {
  const outcome = element("select", "", new Option("goes on", ""), new Option("fails", "fails"));
  const fields = step.questions.map(([place]) =>
    element("label", "", `${place} `, Object.assign(element("input"), { size: 9 })),
  );
  const form = byId("question");
  form.replaceChildren(
    element("p", "", `${stepName(step)} What will it do?`),
    element("label", "", "it ", outcome),
    ...fields,
    element("button", "", "Check"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    const typed = fields.map((field) => field.lastChild.value);
    const wrong = step.questions
      .filter(([, contents], n) => normalised(typed[n]) !== normalised(contents))
      .map(([place, contents]) => `${place} is ${contents}`);
    if (!outcome.value !== !step.failed) wrong.unshift(step.failed ? "it fails" : "it goes on");
    quiz.asked++;
    if (!wrong.length) quiz.right++;
    const verdict = wrong.length ? `Not quite: ${wrong.join("; ")}.` : "Right.";
    quiz.verdicts.set(step, `${verdict} (${quiz.right} of ${quiz.asked} right so far)`);
    reveal();
    byId("forth").focus();
  };
  form.hidden = false;
  byId("sentence").hidden = byId("definition").hidden = true;
  (fields[0]?.lastChild ?? outcome).focus();
}

function closeQuestion() {
  byId("question").hidden = true;
  byId("sentence").hidden = byId("definition").hidden = false;
}
