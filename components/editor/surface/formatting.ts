import { isolateHistory } from "@codemirror/commands";
import { ensureSyntaxTree, syntaxTree } from "@codemirror/language";
import type {
  EditorState,
  Line,
  SelectionRange,
  StateCommand,
  TransactionSpec,
} from "@codemirror/state";
import type { BodyFormat } from "../saving/fields";

export interface Formatting {
  readonly label: string;
  /** In CodeMirror's notation, where Mod is Ctrl, or ⌘ on a Mac. */
  readonly key: string;
  /** An SVG path on a 24 by 24 grid. */
  readonly icon: string;
  readonly commands: Readonly<Record<BodyFormat, StateCommand>>;
}

type Range = Pick<SelectionRange, "from" | "to">;
type Tree = ReturnType<typeof syntaxTree>;

/** The blocks that hold text themselves, and not in other blocks. */
const TEXT_BLOCK = /^(?:Paragraph|Task|TableCell|(?:ATX|Setext)Heading\d)$/;

/** A command that one Undo takes back. */
function command(edit: (state: EditorState) => TransactionSpec): StateCommand {
  return ({ state, dispatch }) => {
    const annotations = isolateHistory.of("full");
    dispatch(state.update(edit(state), { annotations, scrollIntoView: true, userEvent: "input" }));
    return true;
  };
}

/** `range` without the characters at its ends that match `edge`. */
function trimmed(state: EditorState, { from, to }: Range, edge: RegExp): Range {
  while (from < to && edge.test(state.sliceDoc(from, from + 1))) from++;
  while (from < to && edge.test(state.sliceDoc(to - 1, to))) to--;
  return { from, to };
}

/** The selection without the spaces at its ends, since `** bold **` is not bold, or else the word. */
function chosenText(state: EditorState): Range {
  const { main } = state.selection;
  return main.empty ? (state.wordAt(main.head) ?? main) : trimmed(state, main, /\s/);
}

function wrap(state: EditorState, open: string, close: string): TransactionSpec {
  const { from, to } = chosenText(state);
  const { main } = state.selection;
  const [anchor, head] = main.empty ? [main.head, main.head] : [from, to];
  return {
    changes: [
      { from, insert: open },
      { from: to, insert: close },
    ],
    selection: { anchor: anchor + open.length, head: head + open.length },
  };
}

/** The selected part of each paragraph, heading and cell, since a mark cannot leave its block. */
function selectedPieces(state: EditorState, tree: Tree): Range[] {
  const { from, to } = state.selection.main;
  const pieces: Range[] = [];
  tree.iterate({
    from,
    to,
    enter({ name, node }) {
      if (!TEXT_BLOCK.test(name)) return true;
      const marks = [...node.getChildren("HeaderMark"), ...node.getChildren("TaskMarker")];
      const start = marks.find((mark) => mark.from === node.from)?.to ?? node.from;
      const end = marks.find((mark) => mark.from > node.from)?.from ?? node.to;
      const piece = trimmed(state, { from: Math.max(from, start), to: Math.min(to, end) }, /\s/);
      if (piece.from < piece.to) pieces.push(piece);
      return false;
    },
  });
  return pieces;
}

/** The opening and closing marks of each `nodeName` that overlaps `range`. */
function marksAt(tree: Tree, nodeName: string, { from, to }: Range): [Range, Range][] {
  const pairs: [Range, Range][] = [];
  tree.iterate({
    from,
    to,
    enter({ name, node }) {
      const { firstChild: open, lastChild: close } = node;
      const overlaps = node.to > from && (node.from < to || node.from === from);
      if (name === nodeName && overlaps && open && close) pairs.push([open, close]);
    },
  });
  return pairs;
}

/** Puts `mark` around the text of each block, or takes it off if all of that is in a `nodeName`. */
function toggleMark(mark: string, nodeName: string): StateCommand {
  return command((state) => {
    const { main } = state.selection;
    const tree = ensureSyntaxTree(state, main.to) ?? syntaxTree(state);
    if (main.empty) {
      const marks = marksAt(tree, nodeName, main).at(-1);
      if (!marks) return toggleAround(state, mark, mark);
      // At the end of the marked words, the shortcut means "and now plain text again".
      if (main.head === marks[1].from) return { selection: { anchor: marks[1].to } };
      return { changes: marks.map(removal) };
    }
    const pieces = selectedPieces(state, tree).map((piece) => {
      const pairs = marksAt(tree, nodeName, piece);
      const words = trimmed(state, piece, /[*_~`]/);
      const isMarked = pairs.some(
        ([open, close]) => open.from <= words.from && close.to >= words.to,
      );
      // Marks that the piece overlaps give way to one pair around it and them.
      const from = Math.min(piece.from, ...pairs.map(([open]) => open.from));
      const to = Math.max(piece.to, ...pairs.map(([, close]) => close.to));
      return { from, to, isMarked, removals: pairs.flat().map(removal) };
    });
    const unmarked = pieces.filter(({ isMarked }) => !isMarked);
    const [first, last] = [pieces.at(0), pieces.at(-1)];
    if (!first || !last || unmarked.length === 0) {
      return { changes: pieces.flatMap(({ removals }) => removals) };
    }
    const changes = state.changes(
      unmarked.map(({ from, to, removals }) => [
        { from, insert: mark },
        removals,
        { from: to, insert: mark },
      ]),
    );
    const [anchor, head] = [changes.mapPos(first.from, 1), changes.mapPos(last.to, -1)];
    return { changes, selection: { anchor, head } };
  });
}

function removal({ from, to }: Range): Range {
  return { from, to };
}

function toggleAround(state: EditorState, open: string, close: string): TransactionSpec {
  const { from, to } = chosenText(state);
  const before = { from: Math.max(0, from - open.length), to: from };
  const after = { from: to, to: to + close.length };
  const isWrapped =
    state.sliceDoc(before.from, before.to) === open &&
    state.sliceDoc(after.from, after.to) === close;
  return isWrapped ? { changes: [before, after] } : wrap(state, open, close);
}

function toggleTags(...names: string[]): StateCommand {
  const open = names.map((name) => `<${name}>`).join("");
  const close = names.reduce((inner, name) => `</${name}>${inner}`, "");
  return command((state) => toggleAround(state, open, close));
}

function selectedLines({ doc, selection: { main } }: EditorState): Line[] {
  const first = doc.lineAt(main.from).number;
  // A selection that ends just after a line break has nothing of the next line.
  const last = doc.lineAt(main.empty ? main.to : main.to - 1).number;
  const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
  return lines.length > 1 ? lines.filter(({ text }) => text.trim()) : lines;
}

const LINE_PREFIX = /^(\s*)(#{1,6} |[-*+] |\d+[.)] |> )?/;

/** Starts each selected line with a prefix, or removes it if all of them match `pattern`. */
function togglePrefix(pattern: RegExp, prefixAt: (index: number) => string): StateCommand {
  return command((state) => {
    const lines = selectedLines(state);
    const isSet = lines.every(({ text }) => pattern.test(text.trimStart()));
    const changes = state.changes(
      lines.map(({ from, text }, index) => {
        const [whole = "", indent = ""] = LINE_PREFIX.exec(text) ?? [];
        const insert = isSet ? "" : prefixAt(index);
        return { from: from + indent.length, to: from + whole.length, insert };
      }),
    );
    return { changes, selection: state.selection.map(changes, 1) };
  });
}

/** Leaves the caret where the address goes, or where the words go if an address was selected. */
function insertLink(write: (words: string, address: string) => string): StateCommand {
  return command((state) => {
    const { from, to } = chosenText(state);
    const text = state.sliceDoc(from, to);
    const isAddress = /^https?:\/\/\S+$/.test(text);
    const [words, address] = isAddress ? ["", text] : [text, ""];
    const caret = (words ? write(words, "\0") : write("\0", address)).indexOf("\0");
    return {
      changes: { from, to, insert: write(words, address) },
      selection: { anchor: from + caret },
    };
  });
}

const fenceLines = command((state) => {
  const { from, to } = state.selection.main;
  const [first, last] = [state.doc.lineAt(from), state.doc.lineAt(Math.max(from, to - 1))];
  return {
    changes: [
      { from: first.from, insert: "```\n" },
      { from: last.to, insert: "\n```" },
    ],
    selection: { anchor: from + "```\n".length },
  };
});

/** A block for several lines or an empty one, and otherwise code within the line. */
const toggleCode: StateCommand = (target) => {
  const { from, to } = target.state.selection.main;
  const line = target.state.doc.lineAt(from);
  const isBlock = line.length === 0 || to > line.to;
  return (isBlock ? fenceLines : toggleMark("`", "InlineCode"))(target);
};

/** The toolbar's buttons, with their shortcuts. */
export const FORMATTING: readonly Formatting[] = [
  {
    label: "Bold",
    key: "Mod-b",
    icon: "M7 5h6a3.5 3.5 0 0 1 0 7H7zM7 12h7a3.5 3.5 0 0 1 0 7H7z",
    commands: { markdown: toggleMark("**", "StrongEmphasis"), html: toggleTags("strong") },
  },
  {
    label: "Italic",
    key: "Mod-i",
    icon: "M10 5h8M6 19h8M14 5l-4 14",
    commands: { markdown: toggleMark("*", "Emphasis"), html: toggleTags("em") },
  },
  {
    label: "Link",
    key: "Mod-k",
    icon: "M9.5 14.5l5-5M11 7l1.5-1.5a4.2 4.2 0 0 1 6 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 0 1-6-6L7 11",
    commands: {
      markdown: insertLink((words, address) => `[${words}](${address})`),
      html: insertLink((words, address) => `<a href="${address}">${words}</a>`),
    },
  },
  {
    label: "Heading",
    key: "Mod-Shift-h",
    icon: "M7 5v14M17 5v14M7 12h10",
    commands: { markdown: togglePrefix(/^## /, () => "## "), html: toggleTags("h2") },
  },
  {
    label: "Bulleted list",
    key: "Mod-Shift-8",
    icon: "M10 6h10M10 12h10M10 18h10M4.5 6h1M4.5 12h1M4.5 18h1",
    commands: { markdown: togglePrefix(/^[-*+] /, () => "- "), html: toggleTags("ul", "li") },
  },
  {
    label: "Numbered list",
    key: "Mod-Shift-7",
    icon: "M11 6h9M11 12h9M11 18h9M4 5.5l1.5-1V10M4 15a1.5 1.5 0 0 1 3 .5L4 19.5h3",
    commands: {
      markdown: togglePrefix(/^\d+[.)] /, (index) => `${index + 1}. `),
      html: toggleTags("ol", "li"),
    },
  },
  {
    label: "Quote",
    key: "Mod-Shift-9",
    icon: "M5 5v14M10 8h10M10 12h10M10 16h6",
    commands: { markdown: togglePrefix(/^> /, () => "> "), html: toggleTags("blockquote") },
  },
  {
    label: "Code",
    key: "Mod-e",
    icon: "M9 7l-5 5 5 5M15 7l5 5-5 5",
    commands: { markdown: toggleCode, html: toggleTags("code") },
  },
];
