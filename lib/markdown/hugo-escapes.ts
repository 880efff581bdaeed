// Hugo runs whatever follows `{{<` or `{{%`, even in code, and fails on a shortcode that it lacks.
// Its own escape, `{{</* … */>}}`, needs both ends. An opening with no end gets a word joiner
// between its braces and its sign, which no reader sees.

const JOINER = "\u2060";

/** A body that Hugo shows as it is written. `unescapeShortcodes` gives back the exact original. */
export function escapeShortcodes(body: string): string {
  return replaceShortcodes(body.replace(/\{\{(?=\u2060+[<%])/g, `{{${JOINER}`), {
    closed: (inner) => `/*${inner}*/`,
    unclosed: JOINER,
  });
}

export function unescapeShortcodes(body: string): string {
  return replaceShortcodes(body, {
    closed: (inner) => inner.replace(/^\/\*(.*)\*\/$/s, "$1"),
    unclosed: "",
  }).replace(/\{\{\u2060(?=\u2060*[<%])/g, "{{");
}

function replaceShortcodes(
  body: string,
  { closed, unclosed }: { closed: (inner: string) => string; unclosed: string },
): string {
  const lastEnds = { ">}}": body.lastIndexOf(">}}"), "%}}": body.lastIndexOf("%}}") };
  let [result, done] = ["", 0];
  for (const { 0: opening, index } of body.matchAll(/\{\{[<%]/g)) {
    if (index < done) continue;
    const closing = opening === "{{<" ? ">}}" : "%}}";
    const start = index + opening.length;
    result += body.slice(done, index);
    if (lastEnds[closing] < start) {
      result += `{{${unclosed}${opening.slice(2)}`;
      done = start;
    } else {
      const end = body.indexOf(closing, start);
      result += opening + closed(body.slice(start, end)) + closing;
      done = end + closing.length;
    }
  }
  return result + body.slice(done);
}
