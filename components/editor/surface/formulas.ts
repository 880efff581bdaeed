import type { markdown } from "@codemirror/lang-markdown";
import { FORMULA } from "@/lib/markdown/formula-text";

type MarkdownExtension = NonNullable<Parameters<typeof markdown>[0]>["extensions"];

const DOLLAR = "$".charCodeAt(0);
const FORMULA_HERE = new RegExp(FORMULA, "y");
/** A line that opens a formula and does not close it. */
const OPENING = /^\$\$(?![$),;])(?!.*\$\$)/;
const FENCE = /^\s*(?:```|~~~)/;

/** Keeps Markdown's rules out of `$$…$$`, where a star or an underscore is TeX. */
export const formulas: MarkdownExtension = {
  defineNodes: ["Formula", { name: "FormulaBlock", block: true }],
  parseInline: [
    {
      name: "Formula",
      parse(context, next, from) {
        if (next !== DOLLAR) return -1;
        FORMULA_HERE.lastIndex = from - context.offset;
        const source = FORMULA_HERE.exec(context.text)?.[0];
        // A backtick means that the closing dollars are in a code span.
        if (!source || /(?<!\\)`/.test(source)) return -1;
        return context.addElement(context.elt("Formula", from, from + source.length));
      },
    },
  ],
  parseBlock: [
    {
      // Its lines may look like a list or a heading. In a list or a quote, the inline rule serves.
      name: "FormulaBlock",
      parse(context, line) {
        const opening = line.text.trim();
        if (context.depth > 1 || !OPENING.test(opening)) return false;
        const from = context.lineStart + line.pos;
        let to = context.lineStart + line.text.length;
        let isClosed = false;
        while (context.nextLine() && !isClosed && !FENCE.test(line.text)) {
          // As in a post, only dollars on a line of their own are read on past a blank line.
          if (!line.text.trim() && opening !== "$$") break;
          to = context.lineStart + line.text.length;
          isClosed = line.text.includes("$$");
        }
        context.addElement(context.elt("FormulaBlock", from, to));
        return true;
      },
    },
  ],
};
