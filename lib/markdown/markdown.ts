import markdownIt, { type StateCore, type Token } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { formulaSyntax } from "./formula-syntax";

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const TASK = /^\[([ xX])\][ \t]+/;

/** GitHub-flavoured Markdown. Raw HTML passes through, so the output must be sanitised. */
export const markdown = markdownIt({ html: true, linkify: true })
  .use(footnotes)
  .use(formulaSyntax)
  // GitHub has no inline footnotes, and they would swallow a pattern such as ^[a-z].
  .disable("footnote_inline");

markdown.core.ruler.before("inline", "alerts", alerts);
markdown.core.ruler.before("inline", "tasks", tasks);

// As on GitHub, www.example.com is a link and main.rs is not.
markdown.linkify.set({ fuzzyLink: false }).add("www.", {
  validate: (text, position) =>
    /^[\w-]+(?:\.[\w-]+)+(?:[/?#][^\s<]*[\w/=])?/.exec(text.slice(position))?.[0].length ?? 0,
  normalize: (match) => {
    match.url = `http://${match.url}`;
  },
});

function alerts({ tokens }: StateCore): void {
  for (const [quote, text] of openingTexts(tokens, "blockquote_open")) {
    const kind = ALERT.exec(text.content)?.[1]?.toLowerCase();
    if (!kind) continue;
    const title = kind.charAt(0).toUpperCase() + kind.slice(1);
    quote.attrSet("class", `markdown-alert markdown-alert-${kind}`);
    text.content = text.content.replace(
      ALERT,
      `<strong class="markdown-alert-title">${title}</strong> `,
    );
  }
}

function tasks({ tokens }: StateCore): void {
  for (const [item, text] of openingTexts(tokens, "list_item_open")) {
    const mark = TASK.exec(text.content)?.[1];
    if (!mark) continue;
    item.attrSet("class", "task-list-item");
    text.content = text.content.replace(
      TASK,
      `<input type="checkbox"${mark === " " ? "" : " checked"}> `,
    );
  }
}

/** Each block of a type that starts with a paragraph, and that paragraph's text. */
function* openingTexts(tokens: Token[], type: string): Generator<[Token, Token]> {
  for (const [index, block] of tokens.entries()) {
    const text = tokens[index + 2];
    if (block.type === type && tokens[index + 1]?.type === "paragraph_open" && text) {
      yield [block, text];
    }
  }
}
