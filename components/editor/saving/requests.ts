import type { EditedPost, PostFields } from "@/lib/posts/edited-post";
import { FORM_ID, RECALL } from "../../forms/ids";
import type { SendFailure, Sent } from "../../forms/send";
import { NAMES } from "./fields";

// The editor's requests, as plain data, so that one can be kept across a reload. If an answer is lost, the
// editor does not guess: it sends the same request as a recall. The server then gives the first answer, or
// says that the request had no effect and makes sure that it never will.

/** A button that saves: what it adds to the form, and what to say once it has worked. */
export interface Move {
  readonly label: string;
  readonly field?: readonly [name: string, value: string];
  readonly done: string;
}

export interface SaveRequest {
  /** "copy" saves the text as a new draft, and "link" creates or revokes a preview link. */
  readonly purpose: "autosave" | "save" | "copy" | "discard" | "delete" | "link";
  readonly path: string;
  readonly form: Readonly<Record<string, string>>;
  readonly move?: Move | undefined;
  /** Set once it may have had its effect, although no answer has said so. */
  readonly isInDoubt?: boolean;
}

export interface Answer {
  readonly location: string;
  readonly post: EditedPost;
  readonly problems?: Record<string, string>;
  readonly notes?: string[];
  /** The answer to a recall of a request that had no effect. It holds nothing else. */
  readonly wasNotDone?: true;
}

export type Send = (path: string, body: FormData, signal: AbortSignal) => Promise<Sent<Answer>>;

const PATIENCE_MS = 8000;
/** A long post takes longer to send and to index. */
const CHARACTERS_PER_MS = 20;

export function savePath(post: EditedPost | undefined, action?: string): string {
  return ["/api/posts", post?.id, action].filter(Boolean).join("/");
}

/** The text that the editor held when it made the request. */
export function fieldsIn({ form }: SaveRequest): PostFields {
  return Object.fromEntries(NAMES.map((name) => [name, form[name] ?? ""])) as PostFields;
}

/** A request's form. Its `number` tells it from an earlier one that happened to say the same. */
export function formOf(formId: string, number: number, values: object): SaveRequest["form"] {
  const given = Object.entries({ ...values, [FORM_ID]: formId, number }).filter(
    ([, value]) => value !== undefined,
  );
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

export function deliver(
  send: Send,
  { path, form }: SaveRequest,
  isRecall: boolean,
): Promise<Sent<Answer>> {
  const body = new FormData();
  for (const [name, value] of Object.entries(form)) body.set(name, value);
  if (isRecall) body.set(RECALL, "1");
  const patience = PATIENCE_MS + Math.round((form.body?.length ?? 0) / CHARACTERS_PER_MS);
  return send(path, body, AbortSignal.timeout(patience));
}

/** Asking again may work: the server is back, or the author has signed in again. */
export function mayPass({ status }: SendFailure): boolean {
  return [0, 401, 429].includes(status) || status >= 500;
}
