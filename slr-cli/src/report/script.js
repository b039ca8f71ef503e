// Draws the sets, the table and the states a page at a time, and steps through the parse.
// The grammar's own text only ever enters the page as text nodes. `data.rs` describes `data`.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const PAGE = 60;
const WIDE_TABLE = 200;
const terminalCount = data.terminals.length;
const names = [...data.terminals, ...data.rules];
const byId = (id) => document.getElementById(id);
const list = (id) => data.lists[id];
const isTerminal = (symbol) => symbol < terminalCount;
const symbolInto = (state) => data.states[state].symbol;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat(Infinity)) made.append(child);
  return made;
}

const span = (className, ...children) => element("span", { className }, children);
const link = (target, text, className = "") => element("a", { href: `#${target}`, className }, text);
const stateLink = (state, prefix = "") => link(`state-${state}`, prefix + state);
const spaced = (parts, between = " ") => parts.map((part, at) => (at ? [between, part] : part));

function symbol(id) {
  if (isTerminal(id)) return span("terminal", names[id]);
  // `S'` has no diagram to lead to.
  const target = `rule-${id - terminalCount}`;
  return byId(target) ? link(target, names[id]) : span("", names[id]);
}

// The first few of `items`, and a button that shows the rest.
function some(items, limit, draw, tag = "span", className = "") {
  const drawn = (part) => part.map((item) => [draw(item), " "]);
  const shown = items.length > limit + 2 ? limit : items.length;
  const holder = element(tag, { className }, drawn(items.slice(0, shown)));
  if (shown < items.length) {
    const more = element("button", { className: "more" }, `${items.length - shown} more`);
    more.onclick = () => more.replaceWith(...element("div", {}, drawn(items.slice(shown))).childNodes);
    holder.append(more);
  }
  return holder;
}

// Fills a section with one page of the ids that pass its filter. Returns a way to bring an id into view.
function paged(section, ids, hint, matches, draw, size = PAGE) {
  let [passing, first] = [ids, 0];
  const search = element("input", { type: "search", placeholder: hint, ariaLabel: hint, size: 34 });
  const previous = element("button", { onclick: () => show(first - size) }, "Previous");
  const next = element("button", { onclick: () => show(first + size) }, "Next");
  const [place, body] = [span("faint"), element("div")];
  function show(from) {
    first = from;
    const page = passing.slice(first, first + size);
    previous.disabled = first === 0;
    next.disabled = first + size >= passing.length;
    place.textContent = page.length ? `${first + 1} to ${first + page.length} of ${passing.length}` : "No match";
    body.replaceChildren(draw(page));
  }
  search.oninput = () => {
    const query = search.value.trim();
    passing = query ? ids.filter((id) => matches(id, query)) : ids;
    show(0);
  };
  const controls = element("div", { className: "controls", hidden: ids.length <= size });
  controls.append(search, previous, next, place);
  byId(section).append(controls, body);
  show(0);
  return (id) => {
    [search.value, passing] = ["", ids];
    show(id - (id % size));
  };
}

const nameMatches = (name, query) => name.toLowerCase().includes(query.toLowerCase());

function stateMatches(id, query) {
  const state = data.states[id];
  if (/^\d+$/.test(query)) return id === Number(query);
  if (query === "conflict") return state.conflicts.length > 0;
  const mentions = ([production]) => data.productions[production].some((it) => nameMatches(names[it], query));
  return state.kernel.some(mentions);
}

function table(className, head, rows) {
  const made = element("table", { className }, element("thead", {}, head), element("tbody", {}, rows));
  return element("div", { className: "scroll framed" }, made);
}

const row = (...cells) => element("tr", {}, cells);
const heading = (content, properties = {}) => element("th", properties, content);
const cell = (content, className = "") => element("td", { className }, content);

function drawSets(page) {
  const set = (id) => cell(some(list(id), 24, symbol));
  const rows = page.map(({ rule, nullable, first, follow }) =>
    row(heading(symbol(rule)), cell(nullable ? "yes" : span("faint", "no")), set(first), set(follow)));
  return table("", row(["Rule", "Nullable", "FIRST", "FOLLOW"].map((it) => heading(it))), rows);
}

function reduction(production) {
  if (data.accepting.includes(production)) return "acc";
  return Object.assign(link(`production-${production}`, `r${production}`, "reduce"), {
    title: productionText(production),
  });
}

function productionText(production) {
  const [head, ...body] = data.productions[production].map((it) => names[it]);
  return `${head} → ${body.join(" ") || "ε"}`;
}

// Maps each symbol to the ways of drawing its actions.
function actions(id) {
  const [state, found] = [data.states[id], new Map()];
  const shift = (target) => () => stateLink(target, isTerminal(symbolInto(target)) ? "s" : "");
  const reduce = (production) => () => reduction(production);
  const gotos = list(state.transitions).filter((target) => !isTerminal(symbolInto(target)));
  for (const target of [...list(state.shifts), ...gotos]) found.set(symbolInto(target), [shift(target)]);
  for (const [production, lookahead] of state.reductions) {
    for (const terminal of list(lookahead)) found.set(terminal, [reduce(production)]);
  }
  for (const [terminal, target, productions] of state.conflicts) {
    found.set(terminal, [...(target === null ? [] : [shift(target)]), ...productions.map(reduce)]);
  }
  return found;
}

// Columns that are empty on this page are left out.
function drawTable(page) {
  const rows = page.map(actions);
  const columns = [...new Set(rows.flatMap((it) => [...it.keys()]))].sort((a, b) => a - b);
  const split = columns.filter(isTerminal).length;
  const edge = (at) => (at === 0 || at === split ? "first" : "");
  const group = (title, colSpan) => (colSpan ? heading(span("group", title), { colSpan, className: "first" }) : []);
  const head = [
    row(heading("State", { rowSpan: 2 }), group("ACTION", split), group("GOTO", columns.length - split)),
    row(columns.map((it, at) => heading(symbol(it), { className: edge(at) }))),
  ];
  const entry = (ways = [], at) =>
    cell(spaced(ways.map((draw) => draw()), "/"), edge(at) + (ways.length > 1 ? " bad" : ""));
  return table("grid", head, page.map((id, line) =>
    row(heading(stateLink(id)), columns.map((it, at) => entry(rows[line].get(it), at)))));
}

function drawItem([production, dot, lookahead], applies) {
  const [head, ...body] = data.productions[production].map(symbol);
  body.splice(dot, 0, span("dot", "•"));
  const after = lookahead === null ? [] : span("faint", " { ", some(list(lookahead), 6, (it) => names[it]), "}");
  return element("li", { className: applies(production, dot) ? "applies" : "" }, head, " → ", spaced(body), after);
}

let predecessors;
function statesBefore(id) {
  if (!predecessors) {
    predecessors = data.states.map(() => []);
    data.states.forEach((state, from) => list(state.transitions).forEach((to) => predecessors[to].push(from)));
  }
  return predecessors[id];
}

// `applies` picks the items to mark, by their production and dot.
function drawState(id, applies = () => false) {
  const state = data.states[id];
  const item = (it) => drawItem(it, applies);
  const closure = list(state.closure).flatMap((rule, at) =>
    data.productionsOf[rule].map((production) => [production, 0, list(state.lookaheads)[at] ?? null]));
  const line = (label, items, draw) =>
    items.length ? element("div", {}, span("faint", label, " "), some(items, 8, (it) => span("", draw(it)))) : [];
  const moves = [
    line("on", list(state.transitions), (to) => [span(isTerminal(symbolInto(to)) ? "terminal" : "",
      names[symbolInto(to)]), " → ", stateLink(to, "I")]),
    state.reductions.map(([production, on]) => line([reduction(production), " on"], list(on), symbol)),
    line(link("conflicts", "conflict on", "bad"), state.conflicts, ([terminal]) => symbol(terminal)),
    line("from", statesBefore(id), (from) => stateLink(from, "I")),
  ];
  for (const move of moves.flat()) move.className = "moves";
  return element("div", { className: `card ${state.conflicts.length ? "conflicted" : ""}` },
    element("h3", {}, stateLink(id, "I")),
    some(state.kernel, 12, item, "ul", "items"),
    closure.length ? some(closure, 8, item, "ul", "items closure") : [],
    moves);
}

function drawStates(page) {
  const cards = page.map((id) => Object.assign(drawState(id), { id: `state-${id}` }));
  return element("div", { className: data.states.length > PAGE ? "cards wide" : "cards" }, cards);
}

// Scrolls `frame` alone: the page must stay put under the reader's pointer.
function centre(node, frame) {
  const [inner, outer] = [node, frame].map((it) => it.getBoundingClientRect());
  frame.scrollBy(inner.x - outer.x - outer.width / 2, inner.y - outer.y - outer.height / 2);
}

function setUpStepper({ tokens, moves }) {
  const WINDOW = 30;
  // Stacks share their lower parts, so every step can keep its own.
  const steps = [];
  let [top, read, output] = [{ state: 0, below: null }, 0, null];
  for (const [text, production, next] of moves) {
    steps.push({ top, read, output, text, production, next });
    if (production === null) {
      read = Math.min(read + 1, tokens.length - 1);
    } else {
      for (let count = 1; count < data.productions[production].length; count++) top = top.below;
      output = { production, below: output };
    }
    top = { state: next, below: top };
  }
  const latest = (chain, draw) => {
    const parts = [];
    for (; chain && parts.length < WINDOW; chain = chain.below) parts.unshift(draw(chain));
    return spaced(chain ? ["…", ...parts] : parts);
  };
  const slider = byId("step");
  function show(at) {
    slider.value = at;
    at = slider.valueAsNumber;
    const { top, read, output, text, production, next } = steps[at];
    const length = (it) => data.productions[it].length - 1;
    const applies = (it, dot) => {
      if (next !== null && production === null) return data.productions[it][dot + 1] === symbolInto(next);
      return dot === length(it) && (text === "accept" ? data.accepting.includes(it) : it === production);
    };
    const rest = tokens.slice(read + 1, read + WINDOW).concat(read + WINDOW < tokens.length ? ["…"] : []);
    const entry = ({ state, below }) => [below ? [names[symbolInto(state)], " "] : [], stateLink(state)];
    byId("now").replaceChildren(
      row(heading("Stack"), cell(latest(top, entry))),
      row(heading("Input"), cell([element("mark", {}, tokens[read]), " ", rest.join(" ")])),
      row(heading("Action"), cell(text)),
      row(heading("Output"), cell(latest(output, (it) => reduction(it.production)))));
    byId("step-place").textContent = `Step ${at + 1} of ${steps.length}`;
    byId("step-state").replaceChildren(drawState(top.state, applies));
    byId("step-back").disabled = at === 0;
    byId("step-on").disabled = at === steps.length - 1;
    for (const node of document.querySelectorAll("#parse [data-step]")) {
      node.classList.toggle("later", Number(node.dataset.step) >= at);
      node.classList.toggle("next", Number(node.dataset.step) === at);
    }
    const node = document.querySelector("#parse .next > text");
    if (node) centre(node, node.closest(".scroll"));
  }
  slider.max = steps.length - 1;
  slider.oninput = () => show(slider.valueAsNumber);
  byId("step-back").onclick = () => show(slider.valueAsNumber - 1);
  byId("step-on").onclick = () => show(slider.valueAsNumber + 1);
  byId("parse").onkeydown = ({ key, target }) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (move && target.matches("button")) show(slider.valueAsNumber + move);
  };
  show(0);
}

function setUpRuleSearch(search) {
  search.oninput = () => {
    for (const rule of byId("rules").children) rule.hidden = !nameMatches(rule.firstChild.textContent, search.value);
  };
}

// A link may lead to a state on another page, or into a rule that is folded or filtered away.
function follow(revealState) {
  const id = location.hash.slice(1);
  const state = Number(/^state-(\d+)$/.exec(id)?.[1] ?? NaN);
  if (!byId(id) && state < data.states.length) revealState(state);
  const target = byId(id);
  const rule = target?.closest("#rules > details");
  if (rule) Object.assign(rule, { open: true, hidden: false });
  document.querySelector(".current")?.classList.remove("current");
  target?.classList.add("current");
  target?.scrollIntoView();
}

function toggleTheme() {
  const root = document.documentElement.dataset;
  const isDark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = isDark ? "light" : "dark";
}

const stateIds = [...data.states.keys()];
const stateHint = "A number, a symbol, or “conflict”";
paged("sets", data.sets, "A rule’s name", (it, query) => nameMatches(names[it.rule], query), drawSets);
paged("table", stateIds, stateHint, stateMatches, drawTable, names.length > WIDE_TABLE ? PAGE / 3 : PAGE);
const revealState = paged("states", stateIds, stateHint, stateMatches, drawStates);
if (data.parse) setUpStepper(data.parse);
if (byId("rule-search")) setUpRuleSearch(byId("rule-search"));
byId("theme").onclick = toggleTheme;
addEventListener("hashchange", () => follow(revealState));
// Following the link that is already in the address bar changes no hash.
addEventListener("click", (event) => {
  if (event.target.closest("a")?.getAttribute("href") === location.hash) follow(revealState);
});
follow(revealState);
