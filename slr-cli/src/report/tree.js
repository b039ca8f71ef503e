// Draws parse trees, with their leaves on one line so that they read as the sentence.

const [LEVEL, BOX_HEIGHT, BOX_PADDING, GAP, TEXT_HEIGHT] = [40, 22, 7, 8, 18];

function shape(tag, attributes, ...children) {
  const made = document.createElementNS(document.querySelector("svg").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children.flat()) made.append(child);
  return made;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `13px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;
const textWidth = (text) => Math.ceil(ruler.measureText(text).width);

// `nodes` come children first, as an LR parser makes them. Each has a `symbol`, which is null for
// the dot, and may have a count of `children`, the `text` of its token, the `step` that makes it,
// and `isChosen`.
function drawForest(nodes, description) {
  const [all, roots] = [[], []];
  // A subtree has a strip of the page to itself, so no lines cross.
  function add(node, label, kind, count) {
    const children = roots.splice(roots.length - count);
    const text = node.text === label ? "" : node.text ?? "";
    const box = textWidth(label) + 2 * BOX_PADDING;
    const made = { ...node, label, kind, text, box, ...over(children, Math.max(box, textWidth(text)) + GAP) };
    all.push(made);
    roots.push(made);
  }
  for (const node of nodes) {
    if (node.children === 0) add({ step: node.step }, "ε", "empty", 0);
    if (node.symbol === null) add(node, "•", "dot", 0);
    else add(node, names[node.symbol], isTerminal(node.symbol) ? "terminal" : "nonterminal", node.children === 0 ? 1 : node.children ?? 0);
  }
  const whole = { ...over(roots, 0), left: 0 };
  for (const parent of [...all, whole].reverse()) {
    let left = parent.left + (parent.width - parent.inner) / 2;
    for (const child of parent.children) {
      Object.assign(child, { left, x: left + child.width / 2, y: (whole.height - 1 - child.height) * LEVEL + 1 });
      left += child.width;
    }
  }
  const height = Math.max(whole.height - 1, 0) * LEVEL + BOX_HEIGHT + 2 + (all.some((it) => it.text) ? TEXT_HEIGHT : 0);
  const viewBox = `0 0 ${whole.width} ${height}`;
  const drawing = shape("svg", { class: "tree", viewBox, role: "img", "aria-label": description }, all.map(drawNode));
  drawing.style.setProperty("--width", `${whole.width}px`);
  return drawing;
}

// The strip above `children`. Its `height` is how many levels lie below its root.
function over(children, ownWidth) {
  const inner = children.reduce((sum, it) => sum + it.width, 0);
  const height = children.reduce((most, it) => Math.max(most, it.height + 1), 0);
  return { children, inner, width: Math.max(inner, ownWidth), height };
}

function drawNode({ label, kind, text, box, x, y, children, step, isChosen }) {
  const fork = `M${x} ${y + BOX_HEIGHT}v${(LEVEL - BOX_HEIGHT) / 2}`;
  const rx = { terminal: BOX_HEIGHT / 2, nonterminal: 3 }[kind];
  const group = shape("g", { class: isChosen ? `${kind} chosen` : kind },
    children.map((child) => shape("path", { d: `${fork}H${child.x}V${child.y}` })),
    rx ? shape("rect", { x: x - box / 2, y, width: box, height: BOX_HEIGHT, rx }) : [],
    shape("text", { x, y: y + 15 }, label));
  if (step !== undefined) group.dataset.step = step;
  if (!text) return group;
  return shape("g", {}, group, shape("text", { class: "lexeme", x, y: y + BOX_HEIGHT + 14 }, text));
}
