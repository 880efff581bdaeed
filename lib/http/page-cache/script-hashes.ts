import { hash } from "node:crypto";
import type { Captured } from "./capture";

// The Content-Security-Policy lets a script run only if it carries the answer's nonce. A cached page
// would use its nonce again, so it gets the hashes of exactly those scripts instead.

const POLICY = "content-security-policy";
const NONCE_SOURCE = /'nonce-([^']+)'/;

export function hashOf(script: string | Buffer): string {
  return `sha256-${hash("sha256", script, "base64")}`;
}

/** @param hashAt Gives the `hashOf` the script at a path. */
export async function withHashesForNonce(
  answer: Captured,
  hashAt: (path: string) => Promise<string>,
): Promise<Captured> {
  const policy = String(answer.headers[POLICY] ?? "");
  const nonce = NONCE_SOURCE.exec(policy)?.[1];
  if (!nonce) return answer;

  const hashes = new Set<string>();
  let body = answer.body;
  if (body.includes(nonce)) {
    // Latin-1 keeps every byte as it is, and is far quicker to read and write than UTF-8.
    let text = body.toString("latin1");
    if (String(answer.headers["content-type"]).startsWith("text/html")) {
      text = await withHashedScripts(text, nonce, hashAt, hashes);
    }
    body = Buffer.from(text.replaceAll(nonce, ""), "latin1");
  }
  const sources = [...hashes].map((each) => `'${each}'`).join(" ");
  const headers = { ...answer.headers, [POLICY]: policy.replace(NONCE_SOURCE, sources) };
  return { ...answer, headers, body };
}

async function withHashedScripts(
  html: string,
  nonce: string,
  hashAt: (path: string) => Promise<string>,
  hashes: Set<string>,
): Promise<string> {
  const attribute = ` nonce="${nonce}"`;
  const [first = "", ...rest] = html.split(attribute);
  let done = first;
  for (const part of rest) {
    const tag = done.slice(done.lastIndexOf("<")) + part.slice(0, part.indexOf(">"));
    const path = /^<(?:script.* src|link(?=.* as="script").* href)="([^"]+)"/.exec(tag)?.[1];
    if (path) {
      // A hash allows a script from a file only if the tag names the same hash.
      const integrity = await hashAt(path);
      hashes.add(integrity);
      done += ` integrity="${integrity}"`;
    } else if (tag.startsWith("<script")) {
      const script = part.slice(part.indexOf(">") + 1, part.indexOf("</script>"));
      hashes.add(hashOf(Buffer.from(script.replaceAll(nonce, ""), "latin1")));
    }
    done += part;
  }
  return done;
}
