// The examples on offer. Each is a state of the page, as an address holds it.

/** @typedef {{ title: string, state: Record<string, string> }} Example */

/**
 * An edge list, from edges as the papers write them: `1a2` leads from 1 to 2 on a.
 * @param {string} edges
 * @param {string} initial
 * @param {string} finals
 */
function automaton(edges, initial, finals) {
  const lines = edges.split(" ").map((edge) => [...edge].join(" "));
  return [`initial ${initial}`, `final ${finals}`, ...lines].join("\n");
}

const DIVISOR_BY_3 = automaton("1a1 1b2 2b1 2a3 3a2 3b3", "1", "1");
const E1 = "a*+a*b(ba*b)*ba*+a*b(ba*b)*a(b+a(ba*b)*a)*a(ba*b)*ba*";
const E2 = "(a+bb+ba(b+aa)*ab)*";

/** @type {Example} */
export const FIRST = {
  title: "Decimal numbers",
  state: {
    text: "[0-9]+\\.[0-9]+|\\.[0-9]+|[0-9]+",
    words: "3.14\n42\n.5\n1.",
  },
};

/** @type {[string, Example[]][]} */
export const GROUPS = [
  [
    "Patterns",
    [
      FIRST,
      {
        title: "A pattern that hangs an engine",
        state: { text: "(\\w+\\s?)+!", ascii: "on", words: "so slow!\nso slow" },
      },
      {
        title: "Look-ahead, rebuilt for Go",
        state: { text: "(?!0)\\d{1,3}", syntax: "javascript", for: "go", words: "10\n01" },
      },
      {
        title: "Are these the same?",
        state: { view: "compare", text: "(ab)*a", text2: "a(ba?)*" },
      },
    ],
  ],
  [
    "Sakarovitch, and Lombardy and Sakarovitch",
    [
      {
        title: "The divisor by 3",
        state: { text: DIVISOR_BY_3, syntax: "textbook", words: "bba\nbab" },
      },
      {
        title: "Its states, eliminated in any order",
        state: { view: "steps", method: "elimination", text: DIVISOR_BY_3, syntax: "textbook" },
      },
      {
        title: "E₁ and E₂ are equivalent",
        state: { view: "compare", text: E1, syntax: "textbook", text2: E2, syntax2: "textbook" },
      },
      {
        title: "The derived terms of E₂",
        state: {
          text: E2,
          syntax: "textbook",
          construction: "antimirov",
          names: "on",
          words: "baab",
        },
      },
      {
        title: "Broken terms: the corrigendum's case",
        state: {
          text: "(a+b+1)(a(a+b))*",
          syntax: "algebra",
          construction: "broken",
          names: "on",
          words: "bab",
        },
      },
    ],
  ],
  [
    "Champarnaud, Ponty and Ziadi",
    [
      {
        title: "The Glushkov automaton of (ab+b)*ba",
        state: {
          text: "(ab+b)*ba",
          syntax: "textbook",
          construction: "glushkov",
          names: "on",
          words: "abba\nabab",
        },
      },
    ],
  ],
  [
    "Breveglieri",
    [
      {
        title: "Subsets: the last letter but one is b",
        state: { view: "steps", text: "(a|b)*b(a|b)", start: "antimirov" },
      },
      {
        title: "Minimising six states",
        state: {
          view: "steps",
          method: "minimisation",
          text: automaton("0a1 0b2 1a0 1b3 2a4 2b1 3a4 3b0 4a4 4b5 5a5 5b1", "0", "2 3 4"),
        },
      },
      {
        title: "Berry and Sethi's construction",
        state: { text: "(a|bb)*(ac)+", construction: "berry-sethi", names: "on", words: "bbac" },
      },
      {
        title: "A right-linear grammar",
        state: { text: "S → aaX | ε\nX → bX | b", words: "aabb\naa" },
      },
    ],
  ],
  [
    "Hinze",
    [
      {
        title: "Manna's diagram of the running example",
        state: {
          text: "(a+b)*a(a+b)",
          syntax: "textbook",
          construction: "manna",
          names: "on",
          words: "bab",
        },
      },
    ],
  ],
];
