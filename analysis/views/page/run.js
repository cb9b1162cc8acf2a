// The recorded run, and the machine's areas at the current step.
//
// In the data 0 stands for nothing, and an optional address is an array of one. A step holds only
// what changed in each area: [number, row] for a new row, and [number] for one that has gone.

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const PARTS = `kind failed title sentence definition listing ran next source goal pointers wake
  delay emptied summary questions changes`.split(/\s+/);
const steps = run.steps.map((parts) => {
  const step = Object.fromEntries(PARTS.map((name, n) => [name, parts[n]]));
  for (const name of ["wake", "delay", "emptied", "summary", "questions"]) step[name] ||= [];
  return { ...step, pointers: new Map(step.pointers) };
});
const [REGISTERS, HEAP, STACK, TRAIL, DOMAINS] = [0, 1, 2, 3, 4];
const areas = [0, 1, 2, 3, 4].map(() => new Map());
let current = -1;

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
