// Parses what the reader types, with the command's own automaton and table. `runs.rs` describes a
// run, and `lexer.rs` the lexer.

const END = data.end;
const UNREADABLE = -1;

// As in the command's messages, characters that would not show are spelled out.
function visible(text) {
  const escape = (it) => ({ "\n": "\\n", "\r": "\\r", "\t": "\\t" })[it] ?? `\\u{${it.codePointAt(0).toString(16)}}`;
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escape);
}

// The last of `pairs` whose first number is not above `key`.
function floor(pairs, key) {
  let [low, high] = [0, pairs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pairs[middle][0] <= key) low = middle + 1;
    else high = middle;
  }
  return pairs[low - 1];
}

// The terminal of the longest match at `start`, which is null for skipped text, and its end.
function lexAt(characters, start) {
  const { classes, states, keywords, ignoreCase } = data.lexer;
  const classAt = (at) => floor(classes, characters[at].codePointAt(0))[1];
  let [outcome, end] = [[UNREADABLE, false], start + 1];
  for (let [state, at] = [states[1], start]; at < characters.length; ) {
    const [on, target] = floor(state.transitions, classAt(at)) ?? [];
    if (on !== classAt(at++)) break;
    state = states[target];
    const found = state.test.length && at < characters.length ? state.test[classAt(at)] : state.outcome;
    if (found) [outcome, end] = [found, at];
  }
  const [terminal, mayBeKeyword] = outcome;
  const fold = (it) => (ignoreCase ? it.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : it);
  const text = fold(characters.slice(start, end).join(""));
  const keyword = mayBeKeyword && keywords.find(([word]) => fold(word) === text);
  return [keyword ? keyword[1] : terminal, end];
}

function lex(text) {
  const [characters, tokens] = [[...text.replace(/^\ufeff/, "")], []];
  for (let at = 0; at < characters.length; ) {
    const [terminal, end] = lexAt(characters, at);
    if (terminal !== null) tokens.push({ terminal, text: characters.slice(at, end).join("") });
    at = end;
  }
  return tokens;
}

// Takes the longest name that a space or the end follows, for a name may hold spaces.
function readNames(text) {
  const [tokens, word, space] = [[], /[^\p{White_Space}\ufeff]+/gu, /[\p{White_Space}\ufeff]/u];
  for (let found; (found = word.exec(text)); ) {
    let token = { terminal: UNREADABLE, text: found[0] };
    for (const [name, terminal] of data.spellings) {
      const fits = text.startsWith(name, found.index) && space.test(text[found.index + name.length] ?? " ");
      if (fits && name.length >= token.text.length) token = { terminal, text: name };
    }
    tokens.push(token);
    word.lastIndex = found.index + token.text.length;
  }
  return tokens;
}

const bodyLength = (production) => data.productions[production].length - 1;
const targetOn = (targets, symbol) => list(targets).find((it) => symbolInto(it) === symbol);

// A stack is a chain of entries that share their lower parts.
const pushed = (below, state) => ({ state, below, depth: below ? below.depth + 1 : 0 });

function popped(stack, production) {
  for (let count = bodyLength(production); count > 0; count--) stack = stack.below;
  return stack;
}

// The production to reduce, or null to shift, and the stack after that. Nothing if it is an error.
function move(stack, terminal) {
  const { shifts, reductions } = data.states[stack.state];
  const target = targetOn(shifts, terminal);
  if (target !== undefined) return [null, pushed(stack, target)];
  const [production] = reductions.find(([, lookahead]) => list(lookahead).includes(terminal)) ?? [];
  if (production === undefined) return undefined;
  const below = popped(stack, production);
  return [production, pushed(below, targetOn(data.states[below.state].transitions, data.productions[production][0]))];
}

function wouldShift(stack, terminal) {
  for (let count = 0; count < data.maxSteps; count++) {
    const [production, after] = move(stack, terminal) ?? [];
    if (!after) return false;
    if (production === null || data.accepting.includes(production)) return true;
    stack = after;
  }
  return false;
}

// Textbooks write a `$` after the input.
function parse(text) {
  const run = parseExactly(text);
  const unmarked = text.trimEnd().replace(/\$$/, "");
  return data.forgivesEndMarker && !run.accepted && unmarked !== text.trimEnd() ? parseExactly(unmarked) : run;
}

function parseExactly(text) {
  const tokens = [...(data.lexer ? lex(text) : readNames(text)), { terminal: END, text: "$" }];
  const run = { text, tokens: tokens.map((it) => visible(it.text)), moves: [], accepted: null, error: null };
  let [stack, read, endsShifted] = [pushed(null, 0), 0, 0];
  let [atLastShift, terminal] = [stack, undefined];
  const finish = (error) => {
    run.moves.push([read, null, null]);
    return Object.assign(run, { accepted: error === null, error });
  };
  while (run.moves.length < data.maxSteps) {
    if (terminal === undefined) {
      terminal = tokens[read].terminal;
      if (data.fallbacks[terminal] !== undefined && !wouldShift(stack, terminal)) terminal = data.fallbacks[terminal];
    }
    const [production, after] = move(stack, terminal) ?? [];
    // Only a yacc grammar can shift `$`, and it might go on for ever.
    const isEndless = production === null && endsShifted > data.states.length;
    if (!after || isEndless) return finish(complaint(atLastShift, tokens[read]));
    if (data.accepting.includes(production)) return finish(null);
    if (after.depth > data.maxDepth) return finish(`error: nested more than ${data.maxDepth} deep`);
    run.moves.push([read, production, after.state]);
    stack = after;
    if (production !== null) continue;
    if (terminal === END) endsShifted++;
    else read++;
    [atLastShift, terminal] = [stack, undefined];
  }
  return run;
}

function complaint(stack, { terminal, text }) {
  const quoted = (it) => `\`${visible(it)}\``;
  if (terminal === UNREADABLE) {
    return data.lexer ? `error: no token can be read at ${quoted(text)}` : `error: no terminal is named ${quoted(text)}`;
  }
  const spellings = [...data.spellings.map(([name, it]) => [quoted(name), it]), ["end of input", END]];
  const expected = spellings.filter(([, it]) => wouldShift(stack, it)).map(([name]) => name);
  const last = expected.pop() ?? "nothing";
  const found = terminal === END ? "end of input" : quoted(text);
  return `error: expected ${expected.length ? `${expected.join(", ")} or ` : ""}${last}, found ${found}`;
}
