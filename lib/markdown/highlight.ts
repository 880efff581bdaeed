import hljs from "highlight.js";
import { limits } from "../helpers/limits";
import { textOf } from "./sanitised-text";

const CODE_BLOCK = /<pre([^>]*)>(.*?)<\/pre>/gs;
const LANGUAGE = /<(?:pre|code)[^>]* class="language-([\w+#-]+)/;
/** Finds an author's own links or emphasis in a code block, which highlighting would discard. */
const OWN_MARKUP = /<(?!\/?(?:code|span|br)\b)| id="/;

/** Highlights the code blocks in sanitised HTML that name a known language. */
export function highlightCode(html: string): string {
  let budget: number = limits.highlightedCharactersPerPost;

  return html.replace(CODE_BLOCK, (block, attributes: string, inner: string) => {
    const language = LANGUAGE.exec(block)?.[1];
    if (!language || !hljs.getLanguage(language) || OWN_MARKUP.test(inner)) return block;
    const code = textOf(inner);
    if (code.length > Math.min(budget, limits.highlightedCharactersPerBlock)) return block;
    budget -= code.length;
    const { value } = hljs.highlight(code, { language, ignoreIllegals: true });
    return `<pre${attributes}><code class="hljs language-${language}">${value}</code></pre>`;
  });
}
