import { createContext, Script } from "node:vm";
import sanitizeHtml, { type IOptions } from "sanitize-html";
import temml from "temml";
import { limits } from "../helpers/limits";

/** Macros can make a short formula give any amount of markup. */
const MARKUP_CHARACTERS = 50 * limits.formulaCharacters;
/** The longest rule or space, in ems and in points. */
const LONGEST: [number, number] = [20, 400];

const TAGS = `
  math menclose mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow mspace
  msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none span`;
const ATTRIBUTES = `
  accent accentunder alttext class columnalign data-style depth display displaystyle fence form height
  largeop linebreak linethickness lspace mathbackground mathcolor mathsize mathvariant maxsize minsize
  movablelimits notation rowspacing rspace scriptlevel separator stretchy symmetric voffset width`;
const BARE_LINES = /^(?!.*\\(?:begin|substack|tag)).*\\\\/s;
const COLOUR = /(?:^|;)color:([^;]+)/;

const TYPESET = new Script("typeset()");
const context = createContext();

/** TeX as MathML that holds no link, id or inline style. Undefined if it is wrong, or too costly. */
export function toMathml(tex: string, displayMode: boolean): string | undefined {
  if (tex.length > limits.formulaCharacters) return undefined;
  try {
    // Chromium breaks a line only in a table.
    const source =
      displayMode && BARE_LINES.test(tex) ? `\\begin{gathered}${tex}\n\\end{gathered}` : tex;
    // Temml counts a macro's expansions, but not their size. Only a script can be stopped mid-run.
    context.typeset = () =>
      temml.renderToString(source, { displayMode, throwOnError: true, maxSize: LONGEST });
    const markup: string = TYPESET.runInContext(context, { timeout: limits.formulaMilliseconds });
    // Temml leaves a \ref as an empty link, for a script of its own to fill in.
    if (markup.length > MARKUP_CHARACTERS || markup.includes("<a ")) return undefined;
    return sanitizeHtml(markup, allowedIn(tex));
  } catch {
    return undefined;
  }
}

function allowedIn(tex: string): IOptions {
  return {
    allowedTags: TAGS.trim().split(/\s+/),
    allowedAttributes: { "*": ATTRIBUTES.trim().split(/\s+/) },
    transformTags: {
      "*": (tagName, { style = "", ...attribs }) => {
        if (tagName === "math") return { tagName, attribs: { ...attribs, alttext: tex } };
        // The Content-Security-Policy forbids inline styles, so formulas.css applies those it knows.
        if (style) attribs["data-style"] = style;
        const colour = COLOUR.exec(style)?.[1];
        return { tagName, attribs: colour ? { ...attribs, mathcolor: colour } : attribs };
      },
    },
  };
}
