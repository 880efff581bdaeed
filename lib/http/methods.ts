import { methodsAt } from "../urls/routes";

/** An answer that is given before any page or route is looked up. */
export interface EarlyAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly text?: string;
}

const READING = ["GET", "HEAD"];
const PLAIN_TEXT = { "content-type": "text/plain; charset=utf-8" };

/** A route's own methods, with the HEAD and OPTIONS that they imply. */
export function allowedMethods(path: string): string[] {
  const methods = methodsAt(path);
  return [...methods, ...(methods.includes("GET") ? ["HEAD"] : []), "OPTIONS"].sort();
}

/** Next.js would render a page for any method, and fail on a path that it cannot decode. */
export function earlyAnswerTo(method: string, path: string): EarlyAnswer | undefined {
  if (!isDecodable(path)) {
    return { status: 400, headers: PLAIN_TEXT, text: "The address is not valid UTF-8.\n" };
  }
  // Any address may be read, if only to find that a post has moved from it.
  if (READING.includes(method)) return undefined;
  const allowed = allowedMethods(path);
  const allow = allowed.join(", ");
  if (method === "OPTIONS") return { status: 204, headers: { allow } };
  if (allowed.includes(method)) return undefined;
  const text = `This address takes only ${allow}.\n`;
  return { status: 405, headers: { ...PLAIN_TEXT, allow }, text };
}

function isDecodable(path: string): boolean {
  if (!path.includes("%")) return true;
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}
