import Turndown from "turndown";

/** What the blog's Markdown would read as something other than text. */
const SYNTAX = [
  /[\\`*[\]<~]/,
  /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
  /&(?=#?\w+;)/,
  /(?<=\$)\$|\$(?=\$)/,
  // At the start of a line, these begin a block.
  /^(?:[-+=>#|]|:(?=-))|(?<=^\d+)[.)](?= |$)/,
  // A heading drops its last hashes.
  /(?<= )#(?=#*$)/,
];
const EACH_SYNTAX = new RegExp(SYNTAX.map(({ source }) => source).join("|"), "gu");
/** Flags an exclamation mark that would make the link after it an image. Parsed HTML never has it. */
const BEFORE_LINK = "\0";
const DELIMITERS: Readonly<Record<string, string>> = { strong: "**", em: "*", s: "~~" };

const converter = new Turndown({
  headingStyle: "atx",
  codeBlockStyle: "fenced",
  bulletListMarker: "-",
  hr: "---",
})
  .addRule("mark", {
    filter: ["strong", "em", "s", "u", "mark", "sup", "sub", "kbd"],
    replacement(text, element) {
      const tag = element.localName;
      const delimiter = canDelimit(text, element) ? DELIMITERS[tag] : undefined;
      return delimiter ? delimiter + text + delimiter : `<${tag}>${text}</${tag}>`;
    },
  })
  .addRule("code that would make its link a definition", {
    filter: (node) => node.matches("a code") && node.textContent.includes("]:"),
    replacement: (text) => `<code>${escapeText(text)}</code>`,
  })
  .addRule("line break in a heading", {
    filter: (node) => node.localName === "br" && node.closest("h1, h2, h3, h4, h5, h6") !== null,
    replacement: () => "<br>",
  })
  .addRule("table", { filter: "table", replacement: (_, table) => tableOf(table) });
converter.escape = escapeText;

/** Markdown that shows readers what `html` shows. `html` must come from `simplified`. */
export function toMarkdown(html: HTMLElement): string {
  for (const { previousSibling: before } of Array.from(html.querySelectorAll("a"))) {
    if (before?.nodeValue?.endsWith("!")) before.nodeValue += BEFORE_LINK;
  }
  return converter.turndown(html);
}

function escapeText(text: string): string {
  return (
    text
      .replace(EACH_SYNTAX, "\\$&")
      .replace(`!${BEFORE_LINK}`, "\\!")
      // An address would become a link before its backslashes were read, and show them.
      .replace(/:(?=\/\/\S*\\)/g, "\\:")
  );
}

/**
 * Markdown reads `**` and its kind by the characters on either side, so that `**Note:**this` is
 * not bold. They are safe beside a space, and between a letter and punctuation. Tags always are.
 */
function canDelimit(text: string, element: HTMLElement): boolean {
  const isSafe = (inner: string | undefined, beside: Node | null, at: 0 | -1): boolean => {
    // Turndown moves the spaces at an element's ends out of its marks.
    if (!beside || /\s/.test(element.textContent.at(at === 0 ? -1 : 0) ?? "")) return true;
    if (/^(?:BR|P|DIV|UL|OL)$/.test(beside.nodeName)) return true;
    const outer = beside.nodeValue?.at(at) ?? "";
    return /\s/.test(outer) || (/\p{P}/u.test(outer) && /[\p{L}\p{N}]/u.test(inner ?? ""));
  };
  return (
    // An address would take the closing delimiter for a part of itself.
    !/:\/\/\S*$/.test(text) &&
    isSafe(text.at(0), element.previousSibling, -1) &&
    isSafe(text.at(-1), element.nextSibling, 0)
  );
}

/** Markdown has no merged cells, so one is followed by empty cells that keep the columns in line. */
function tableOf(table: HTMLElement): string {
  const rows = Array.from(table.querySelectorAll("tr"));
  const grid: string[][] = rows.map(() => []);
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of Array.from(row.cells)) {
      while (grid[top]?.[left] !== undefined) left++;
      const text = converter.turndown(cell).replace(/\s*\n\s*/g, "<br>");
      for (const [down, line] of grid.slice(top, top + (cell.rowSpan || 1)).entries()) {
        for (let across = 0; across < (cell.colSpan || 1); across++) {
          line[left + across] = down + across === 0 ? text.replaceAll("|", "\\|") : "";
        }
      }
    }
  }
  const length = Math.max(0, ...grid.map((line) => line.length));
  const lines = grid.toSpliced(1, 0, Array(length).fill("---")).map((line) => {
    return `| ${Array.from({ length }, (_, column) => line[column] ?? "").join(" | ")} |`;
  });
  const caption = table.querySelector("caption");
  return `\n\n${caption ? `${converter.turndown(caption)}\n\n` : ""}${lines.join("\n")}\n\n`;
}
