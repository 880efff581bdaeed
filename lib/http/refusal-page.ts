import { escapeUTF8 as escaped } from "entities";
import { POSTS_PATH, SIGN_IN_PATH } from "../urls/paths";
import type { Failure } from "./failure";

// Next.js renders no page for a POST, and a redirect to one could carry neither the status nor a long
// text. So this page is written by hand. It needs no database, which may be what has failed.

export const REFUSAL_STYLES_PATH = "/refusal.css";

/** Next.js does not tell a route where its own stylesheet is, so this repeats a little of the theme. */
export const REFUSAL_STYLES = `
html {
  color-scheme: light dark;
  background: light-dark(#fbf9f4, #171614);
  color: light-dark(#211e19, #f0ebe0);
  font: 1rem/1.5 system-ui, sans-serif;
}
body { max-width: 36rem; margin: auto; padding: 0 1.25rem 3rem; overflow-wrap: anywhere; }
nav { padding: 1.25rem 0; border-bottom: 1px solid; }
h1 { margin: 3rem 0 1.5rem; font: 500 2.25rem/1.1 "Iowan Old Style", Georgia, serif; }
a { color: light-dark(#a3321d, #f29a7c); text-underline-offset: 3px; }
pre { padding: 0.75rem; border-radius: 6px; background: light-dark(#f2eee4, #23211d); white-space: pre-wrap; }
`;

interface Details {
  /** What was typed into the form, for the author to copy. */
  readonly typed: readonly string[];
  readonly needsSignIn: boolean;
}

/** What a form that was sent without a script gets, if its own page cannot show the refusal. */
export function refusalPage({ title, detail }: Failure, { typed, needsSignIn }: Details): string {
  const advice = needsSignIn
    ? `<a href="${SIGN_IN_PATH}" target="_blank">Sign in, in a new tab</a>. Then reload this page to send the form again, or go back to it.`
    : "Go back to try again.";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="${REFUSAL_STYLES_PATH}">
<nav><a href="${POSTS_PATH}">All posts</a></nav>
<main>
<h1>${escaped(title)}</h1>
<p>${escaped(detail)}</p>
<p>${advice}</p>
${typed.length > 0 ? "<p>This is what you wrote:</p>" : ""}
${typed.map((text) => `<pre>\n${escaped(text)}</pre>`).join("\n")}
</main>
</html>`;
}
