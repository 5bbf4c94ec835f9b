// Draws how the current input was converted. The three diagrams share one axis: the typed keys.
import type { Explanation, ScoredWord } from "../../client/types";
import { create } from "../../widget/dom";
import { say, type Text } from "../language";
import type { ViewContext } from "./view";

interface Span {
  start: number;
  end: number;
  text: string;
}

const WORDS_PER_SPAN = 3;
const MAX_LANES = 7;
const MAX_PATHS = 5;

const figure = (score: number) => score.toFixed(1).replace("-", "−");
const sameSpan = (a: Span, b: Span) => a.start === b.start && a.end === b.end;

/** Puts each span in the first lane with room for it. */
function lanes<Item extends Span>(spans: readonly Item[]): Item[][] {
  const packed: Item[][] = [];
  for (const span of spans) {
    const fits = (lane: Item[]) =>
      lane.every(({ start, end }) => end <= span.start || start >= span.end);
    const lane = packed.find(fits);
    if (lane) lane.push(span);
    else packed.push([span]);
  }
  return packed.map((lane) => lane.sort((a, b) => a.start - b.start));
}

function cell(span: Span, kind: string, best: boolean, note = ""): HTMLElement {
  const element = create(
    "div",
    { class: best ? `${kind} best` : kind },
    create("span", { lang: "zh" }, span.text),
    note && create("small", {}, note),
  );
  element.style.gridColumn = `${span.start + 1} / ${span.end + 1}`;
  return element;
}

/** A word that the draft or the page made likelier is marked, with the size of its gain. */
function wordCell(word: ScoredWord, best: boolean): HTMLElement {
  if (!word.raised) return cell(word, "word", best, figure(word.score));
  const element = cell(word, "word raised", best, `${figure(word.score)} ↑${figure(word.raised)}`);
  element.title = say(["Raised by the draft or the page", "因上文或页面内容而提前"]);
  return element;
}

function row(cells: HTMLElement[], total = ""): HTMLElement {
  return create("div", { class: "lane" }, ...cells, total && create("b", {}, total));
}

function syllableGraph({ keys, edges }: Explanation): HTMLElement[] {
  const cheapestFirst = [...edges].sort(
    (a, b) => Math.abs(a.penalty) - Math.abs(b.penalty) || b.end - b.start - (a.end - a.start),
  );
  // One span may stand for many syllables, as a lone initial does.
  const distinct = cheapestFirst.filter(
    (edge, index) => cheapestFirst.findIndex((other) => sameSpan(edge, other)) === index,
  );
  const arcs = lanes(distinct).map((lane) =>
    row(
      lane.map((edge) => {
        const arc = cell(edge, "arc", false, edge.penalty ? figure(-Math.abs(edge.penalty)) : "");
        arc.title = edge.kind;
        return arc;
      }),
    ),
  );
  const letters = [...keys].map((text, start) =>
    cell({ start, end: start + 1, text }, "letter", false),
  );
  return [...arcs.reverse(), row(letters)];
}

function lattice({ words, paths }: Explanation): HTMLElement[] {
  const isBest = (word: Span) =>
    paths[0]?.words.some((other) => sameSpan(word, other) && word.text === other.text) ?? false;
  const perKey = (word: Span & { score: number }) => word.score / (word.end - word.start);
  const ranked = [...words].sort(
    (a, b) => Number(isBest(b)) - Number(isBest(a)) || perKey(b) - perKey(a),
  );
  const likeliest = ranked.filter(
    (word) => ranked.filter((other) => sameSpan(word, other)).indexOf(word) < WORDS_PER_SPAN,
  );
  return lanes(likeliest)
    .slice(0, MAX_LANES)
    .map((lane) => row(lane.map((word) => wordCell(word, isBest(word)))));
}

function bestPaths({ paths }: Explanation): HTMLElement[] {
  return paths.slice(0, MAX_PATHS).map(({ words, score }, rank) =>
    row(
      words.map((word) => wordCell(word, rank === 0)),
      figure(score),
    ),
  );
}

const DIAGRAMS: [title: Text, hint: Text, draw: (explanation: Explanation) => HTMLElement[]][] = [
  [
    ["Syllable graph", "音节图"],
    ["Every way to split the keys", "按键的所有切分方式"],
    syllableGraph,
  ],
  [
    ["Word lattice", "词网格"],
    [
      "The likeliest words for each span. ↑ marks a gain from the draft or the page",
      "每一段最可能的词。↑ 表示因上文或页面内容而加分",
    ],
    lattice,
  ],
  [
    ["Best paths", "最佳路径"],
    [
      "Log₁₀ probability, with the end of the clause. Nearest 0 wins",
      "对数概率，总分含句尾。越接近 0 越好",
    ],
    bestPaths,
  ],
];

function diagrams(explanation: Explanation): HTMLElement {
  const sections = DIAGRAMS.map(([title, hint, draw]) =>
    create(
      "section",
      { "aria-label": say(title) },
      create("div", { class: "caption" }, create("h2", {}, say(title)), say(hint)),
      create("div", { class: "lanes" }, ...draw(explanation)),
    ),
  );
  const element = create("div", { class: "why" }, ...sections);
  element.style.setProperty("--keys", `${explanation.keys.length}`);
  return element;
}

export function show(panel: HTMLElement, { ime, editor, signal }: ViewContext): void {
  const invitation: Text = [
    "Type some pinyin, such as xianzaidefangan, to see how it is converted.",
    "输入一段拼音（例如 xianzaidefangan），看看它是怎样转换的。",
  ];
  panel.append(create("p", { class: "empty" }, say(invitation)));

  // At most one question is outstanding, so that a burst of keys does not wait on this view.
  let asking = false;
  let stale = false;
  const refresh = async () => {
    stale = true;
    if (asking) return;
    asking = true;
    while (stale && !signal.aborted) {
      stale = false;
      const explanation = await (await ime)._explain().catch(() => undefined);
      // After a commit the last diagram stays, so that the user has time to read it.
      if (explanation?.keys) panel.replaceChildren(diagrams(explanation));
    }
    asking = false;
  };
  editor.addEventListener("pyime-state", refresh, { signal });
  void refresh();
}
