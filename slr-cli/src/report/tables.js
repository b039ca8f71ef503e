// Draws the sets, the table and the states a page at a time.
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
  const isExpanded = document.documentElement.classList.contains("expanded");
  const shown = items.length > limit + 2 && !isExpanded ? limit : items.length;
  const holder = element(tag, { className }, drawn(items.slice(0, shown)));
  if (shown < items.length) {
    const more = element("button", { className: "more" }, `${items.length - shown} more`);
    more.onclick = () => more.replaceWith(...element("div", {}, drawn(items.slice(shown))).childNodes);
    holder.append(more);
  }
  return holder;
}

// For each part of the page that shortens its lists, a way to draw it again.
const redraws = new Map();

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
  redraws.set(section, () => show(first));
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

function productionText(production, arrow = "→") {
  const [head, ...body] = data.productions[production].map((it) => names[it]);
  return `${head} ${arrow} ${body.join(" ") || "ε"}`;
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
