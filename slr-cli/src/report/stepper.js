// Shows a run: its verdict, its tree, its trace, and the parser at the step that the reader picks.

// How many entries of a stack, an input or an output are shown.
const WINDOW = 100;
// A longer parse gets no drawing.
const MAX_DRAWN = 5000;
const TRACE_PAGE = 500;

// The parser before each move.
function stepsOf({ moves, accepted }) {
  let [stack, output] = [pushed(null, 0), null];
  return moves.map(([read, production, next]) => {
    let action = accepted ? "accept" : "reject";
    if (next !== null) action = production === null ? `shift ${next}` : `reduce ${production}: ${productionText(production, "->")}`;
    const step = { stack, read, output, action, production, next };
    if (production !== null) [stack, output] = [popped(stack, production), { production, below: output }];
    stack = pushed(stack, next);
    return step;
  });
}

function latest(chain, draw) {
  const parts = [];
  for (; chain && parts.length < WINDOW; chain = chain.below) parts.unshift(draw(chain));
  return spaced(chain ? ["…", ...parts] : parts);
}

const COLUMNS = ["Stack", "Input", "Action", "Output"];

// What stands under each of the columns: plain text, or else with links.
function describe({ stack, read, output, action }, tokens, hasLinks) {
  const entry = ({ state, below }) => [below ? `${names[symbolInto(state)]} ` : "", hasLinks ? stateLink(state) : state];
  const rest = tokens.slice(read + 1, read + WINDOW).concat(read + WINDOW < tokens.length ? ["…"] : []);
  const next = tokens[read] ?? "…";
  const parts = [
    latest(stack, entry),
    spaced([hasLinks ? element("mark", {}, next) : next, ...rest]),
    [action],
    latest(output, ({ production }) => (hasLinks ? reduction(production) : production)),
  ];
  return hasLinks ? parts : parts.map((it) => it.flat(Infinity).join(""));
}

function drawTree(steps, tokens) {
  if (steps.length > MAX_DRAWN) return span("faint", `A parse of more than ${MAX_DRAWN} steps is not drawn.`);
  const clipped = (text) => ([...text].length > 24 ? `${[...text].slice(0, 23).join("")}…` : text);
  const nodes = steps.flatMap(({ read, production, next }, step) => {
    if (next === null) return [];
    if (production === null) return { symbol: symbolInto(next), text: clipped(tokens[read] ?? ""), step };
    return { symbol: symbolInto(next), children: bodyLength(production), step };
  });
  return drawForest(nodes, "the parse tree");
}

function drawVerdict({ accepted, error, moves }) {
  const verdict = accepted === null ? "Not finished" : accepted ? "Accept" : "Reject";
  const isCut = moves.at(-1)[2] !== null;
  const note = isCut ? ` The page stops after ${moves.length} steps.` : "";
  const className = accepted ? "terminal" : "bad";
  return [element("p", {}, element("b", { className }, verdict), note), error ? element("pre", {}, error) : ""];
}

// Scrolls `frame` alone: the page must stay put under the reader's pointer.
function centre(node, frame) {
  const [inner, outer] = [node, frame].map((it) => it.getBoundingClientRect());
  frame.scrollBy(inner.x - outer.x - outer.width / 2, inner.y - outer.y - outer.height / 2);
}

function showRun(run) {
  const [steps, slider] = [stepsOf(run), byId("step")];
  function showStep(at) {
    slider.value = at;
    at = slider.valueAsNumber;
    const { stack, action, production, next } = steps[at];
    const applies = (it, dot) => {
      if (next !== null && production === null) return data.productions[it][dot + 1] === symbolInto(next);
      return dot === bodyLength(it) && (action === "accept" ? data.accepting.includes(it) : it === production);
    };
    const cells = describe(steps[at], run.tokens, true);
    byId("now").replaceChildren(...COLUMNS.map((title, column) => row(heading(title), cell(cells[column]))));
    byId("step-place").textContent = `Step ${at + 1} of ${steps.length}`;
    byId("step-state").replaceChildren(drawState(stack.state, applies));
    byId("step-back").disabled = at === 0;
    byId("step-on").disabled = at === steps.length - 1;
    return at;
  }
  // The tree is whole until the reader steps. From then on, what is still to come is pale.
  function goTo(step) {
    const at = showStep(step);
    for (const node of document.querySelectorAll("#tree [data-step], #trace [data-step]")) {
      node.classList.toggle("later", Number(node.dataset.step) >= at);
      node.classList.toggle("next", Number(node.dataset.step) === at);
    }
    const node = document.querySelector("#tree .next > text");
    if (node) centre(node, byId("tree"));
  }
  function drawTrace(page) {
    const rows = page.map((at) => {
      const made = row(heading(at + 1), describe(steps[at], run.tokens, false).map((it) => cell(it)));
      made.dataset.step = at;
      return Object.assign(made, { onclick: () => goTo(at) });
    });
    return table("", row(["Step", ...COLUMNS].map((it) => heading(it))), rows);
  }
  byId("verdict").replaceChildren(...drawVerdict(run));
  byId("tree").replaceChildren(drawTree(steps, run.tokens));
  byId("tree").scrollTo((byId("tree").scrollWidth - byId("tree").clientWidth) / 2, 0);
  byId("moves").replaceChildren();
  paged("moves", [...steps.keys()], "An action", (at, query) => nameMatches(steps[at].action, query), drawTrace, TRACE_PAGE);
  slider.max = steps.length - 1;
  slider.oninput = () => goTo(slider.valueAsNumber);
  byId("step-back").onclick = () => goTo(slider.valueAsNumber - 1);
  byId("step-on").onclick = () => goTo(slider.valueAsNumber + 1);
  byId("parse").onkeydown = ({ key, target }) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (move && target.matches("button")) goTo(slider.valueAsNumber + move);
  };
  redraws.set("step-state", () => showStep(slider.valueAsNumber));
  showStep(0);
}

function setUpStepper() {
  const box = byId("input");
  function open(run) {
    box.value = run.typed ?? "";
    showRun(run);
  }
  box.oninput = () => showRun(parse(box.value));
  const example = (run) => element("button", { onclick: () => open(run) }, run.text.replace(/\r/g, "") || "ε");
  byId("examples").append(...data.examples.map(example));
  byId("examples").hidden = data.examples.length === 0;
  const first = data.given ?? data.examples.findLast((it) => !it.isRandom);
  open(first ?? parse(""));
}
