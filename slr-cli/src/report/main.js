// Fills the page in, and follows its links.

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

function setUpRuleSearch(search) {
  search.oninput = () => {
    for (const rule of byId("rules").children) rule.hidden = !nameMatches(rule.firstChild.textContent, search.value);
  };
}

function toggleTheme() {
  const root = document.documentElement.dataset;
  const isDark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.theme = isDark ? "light" : "dark";
}

// Unfolds every rule and every list, and lets each frame grow to hold its content.
function toggleExpanded() {
  const root = document.documentElement.classList;
  if (root.toggle("expanded")) {
    for (const rule of document.querySelectorAll("#rules > :not([open])")) rule.classList.add("unfolded");
  }
  for (const rule of document.querySelectorAll("#rules > .unfolded")) rule.open = root.contains("expanded");
  byId("expand").textContent = root.contains("expanded") ? "Collapse" : "Expand all";
  for (const redraw of redraws.values()) redraw();
}

const stateIds = [...data.states.keys()];
const stateHint = "A number, a symbol, or “conflict”";
paged("sets", data.sets, "A rule’s name", (it, query) => nameMatches(names[it.rule], query), drawSets);
paged("table", stateIds, stateHint, stateMatches, drawTable, names.length > WIDE_TABLE ? PAGE / 3 : PAGE);
const revealState = paged("states", stateIds, stateHint, stateMatches, drawStates);
for (const frame of document.querySelectorAll("[data-forest]")) {
  frame.append(drawForest(JSON.parse(frame.dataset.forest), frame.dataset.description));
}
setUpStepper();
if (byId("rule-search")) setUpRuleSearch(byId("rule-search"));
byId("theme").onclick = toggleTheme;
byId("expand").onclick = toggleExpanded;
addEventListener("hashchange", () => follow(revealState));
// Following the link that is already in the address bar changes no hash.
addEventListener("click", (event) => {
  if (event.target.closest("a")?.getAttribute("href") === location.hash) follow(revealState);
});
follow(revealState);
