import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { type Extension, Prec } from "@codemirror/state";
import { dropCursor, EditorView, keymap, placeholder } from "@codemirror/view";
import type { BodyFormat } from "../saving/fields";
import { continueOrEndBlock } from "./enter";
import { alignClosingFence } from "./fences";
import { FORMATTING } from "./formatting";
import { formulas } from "./formulas";
import { highlighting } from "./highlighting";
import { uploadMarkers } from "./images";
import { pasteAndDrop } from "./paste";
import { typeOverSelection } from "./type-over";

interface Options {
  parent: HTMLElement;
  doc: string;
  selection: { anchor: number; head: number };
  /** Shown while there is no text. */
  hint: string;
  format: BodyFormat;
  onChange(text: string): void;
  onImages(view: EditorView, files: File[]): void;
}

/** Room that is kept between the caret and the edge of the screen, in pixels. */
const CARET_MARGIN = 56;

/** The writing surface. Tab is left unbound, so that it moves the focus as everywhere else. */
export function createView(options: Options): EditorView {
  const { parent, doc, selection, hint, format, onChange, onImages } = options;
  const shortcuts = FORMATTING.map(({ key, commands }) => ({
    key,
    run: commands[format],
    preventDefault: true,
  }));
  return new EditorView({
    parent,
    root: documentWithoutHead(),
    doc,
    selection,
    extensions: [
      format === "html" ? html() : markdownSupport(),
      highlighting,
      history(),
      dropCursor(),
      uploadMarkers,
      typeOverSelection,
      placeholder(hint),
      Prec.high(pasteAndDrop(format, onImages)),
      keymap.of([...shortcuts, ...historyKeymap, ...defaultKeymap]),
      EditorView.lineWrapping,
      EditorView.cursorScrollMargin.of({ x: 5, y: CARET_MARGIN }),
      EditorView.contentAttributes.of({
        "aria-label": "Body",
        "aria-describedby": "_body-note",
        spellcheck: "true",
        autocorrect: "on",
        autocapitalize: "sentences",
        tabindex: "0",
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) onChange(state.doc.toString());
      }),
    ],
  });
}

function markdownSupport(): Extension {
  return [
    Prec.highest(keymap.of([{ key: "Enter", run: continueOrEndBlock }])),
    alignClosingFence,
    markdown({ base: markdownLanguage, extensions: formulas, completeHTMLTags: false }),
  ];
}

/**
 * CodeMirror puts its styles in a <style> element, which the Content-Security-Policy blocks. Given
 * a root without a `head`, it adopts a constructed style sheet instead, which the policy allows.
 * A shadow root would do that too, but would shut out the page's styles and descriptions.
 */
function documentWithoutHead(): Document {
  return new Proxy(document, {
    get(target, name) {
      const value = name === "head" ? undefined : Reflect.get(target, name);
      return typeof value === "function" ? value.bind(target) : value;
    },
    set: (target, name, value) => Reflect.set(target, name, value),
  });
}
