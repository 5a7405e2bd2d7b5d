// Written from src/protocol.rs by `BLESS=1 cargo test -p kleene-web`.
export type Request = { "kind": "choices" } | { "kind": "read", source: Source, } | { "kind": "text", item: Item, } | { "kind": "picture", item: Item, width: number, } | { "kind": "file", item: Item, format: string, } | { "kind": "path", item: Item, word: string, } | { "kind": "words", source: Source, words: Array<string>, } | { "kind": "check", source: Source, } | { "kind": "compare", first: Source, second: Source, } | { "kind": "step", stepping: Stepping, };
export type Source = { text: string, syntax: string, flags: string, usage: string, ascii: boolean, format: string, labels: string, weights: string, initial: string, finals: string, };
export type Item = { "kind": "railroad", source: Source, } | { "kind": "short", source: Source, syntax: string, linear: boolean, } | { "kind": "automaton", source: Source, construction: string, names: boolean, } | { "kind": "minimal", source: Source, } | { "kind": "difference", source: Source, without: Source, } | { "kind": "step", stepping: Stepping, };
export type Stepping = { source: Source, method: Method, start: string, index: number, order: Array<number>, };
export type Method = "subsets" | "minimisation" | "elimination";
export type Failure = { message: string,
/**
 * Where in the source's text.
 */
place: Span | null, };
export type Span = { start: number, end: number, };
export type Choices = { constructions: Array<string>, input_formats: Array<string>, output_formats: Array<string>, };
export type Encoding = { name: string, notes: Array<string>, };
export type Summary = { description: string, is_automaton: boolean, is_weighted: boolean, notes: Array<string>, };
export type Text = { text: string, syntax: string,
/**
 * Whether it is known to have no word.
 */
is_empty: boolean, notes: Array<string>, };
export type Picture = {
/**
 * Null if it is too large to draw.
 */
svg: string | null, size: Size | null, };
export type Size = { states: number, edges: number, };
export type File = { text: string, extension: string, notes: Array<string>, };
export type Path = { states: Array<number>, is_accepting: boolean,
/**
 * Its start, spelled out.
 */
hops: Array<Hop>, ending: string, };
export type Hop = { symbol: string, state: string, };
export type Words = { judgements: Array<Judgement>,
/**
 * Some words of the language, as lines.
 */
examples: Array<string>, };
export type Judgement = { is_accepted: boolean, weight: string | null, };
export type Verdict = { pattern: string, cost: string, is_linear: boolean,
/**
 * The use that the cost is for, in words.
 */
usage: string, competing: Array<Span>, competition_heading: string, attack: string | null, replacement: string | null, replacement_heading: string, notes: Array<string>, };
export type Comparison = { is_equal: boolean, description: string, witnesses: Array<Witness>, };
export type Witness = { word: string, description: string, };
export type Step = { index: number, last_index: number, description: string,
/**
 * The automaton that the method started from.
 */
before: string | null, after: string | null,
/**
 * For some states of `after`, the states of `before` that they stand for.
 */
groups: Array<Group>, headings: Array<string>, rows: Array<Array<string>>, current_row: number | null,
/**
 * The states that can be eliminated, the most promising first.
 */
candidates: Array<Candidate>, expression: string | null, formats: Array<string>, };
export type Group = { state: number, members: Array<number>, };
export type Candidate = {
/**
 * Its number in the order.
 */
state: number,
/**
 * Its number in the picture.
 */
drawn: number, name: string, };
