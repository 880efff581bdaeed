import { FORM_ID, RECALL } from "@/components/forms/ids";
import { viewerOf } from "@/lib/accounts/sessions";
import { Refusal } from "@/lib/helpers/errors";
import { limits } from "@/lib/helpers/limits";
import { type Failure, failureFor, retryHeaders } from "@/lib/http/failure";
import { flashCookie, typedIn, type Undo } from "@/lib/http/flash";
import { assertSameSite, readForm, textFields } from "@/lib/http/forms";
import { refusalPage } from "@/lib/http/refusal-page";
import { securityHeaders } from "@/lib/http/security-headers";
import type { Account } from "@/lib/models/viewer";
import type { Seen } from "@/lib/posts/revisions";
import { isLongBody } from "@/lib/posts/saving";
import { type Duration, once, onceInSteps } from "@/lib/receipts";
import { type RouteHandler, redirectResponse, textResponse, withHeaders } from "./route";
import { checkedParams, LAST_REVISION, numberIn } from "./visit";

// Writes are plain form posts, not server actions: their addresses are the same in every build,
// so an editor that was opened on one copy of the blog, or before an upgrade, can still save.

interface Submission<Name extends string> {
  readonly request: Request;
  readonly params: Readonly<Record<Name, string>>;
  readonly form: FormData;
  readonly fields: URLSearchParams;
}

/** Where a plain form goes next. A script gets all of it as JSON, except for the headers. */
interface Outcome {
  readonly location: string;
  readonly headers?: Headers;
  /** What was done, for the page at `location` to say. */
  readonly notice?: string | undefined;
  /** Offered beside the notice. */
  readonly undo?: Undo | undefined;
  readonly [more: string]: unknown;
}

interface Options<Name extends string> {
  /** The page that shows the form. A plain form that is refused goes back there, as it was typed. */
  readonly formPage?: (params: Submission<Name>["params"]) => string;
  /** The page that shows what the form acts on. After a conflict, the author goes there to look again. */
  readonly conflictPage?: (submission: Submission<Name>) => string;
  /** Set if the write can reach any number of posts. It then has one snapshot, and no time limit. */
  readonly isBulk?: boolean;
  /** Set if the write can save a long body that the form does not carry. It then has no time limit. */
  readonly isLong?: boolean;
  /** Set if a refusal must leave its trace, as a wrong password does. It then shares no transaction. */
  readonly keepsRefusals?: boolean;
}

/** The refusals that leave the form's page able to show itself. */
const CORRECTABLE = [400, 429];

/** Handles a form that anybody may send, from this site. */
export function publicAction(
  act: (submission: Submission<never>) => Promise<Outcome>,
): RouteHandler {
  return action(limits.signedOutRequestBytes, async () => null, act);
}

/** Handles a form that only a signed-in author may send, from this site. If it has an id, it acts once. */
export function authorAction<Name extends string = never>(
  act: (submission: Submission<Name>, account: Account) => Promise<Outcome>,
  options: Options<Name> = {},
): RouteHandler {
  async function actOnce(submission: Submission<Name>, account: Account): Promise<Outcome> {
    const { request, form, fields } = submission;
    const id = fields.get(FORM_ID);
    if (!id) return act(submission, account);
    const write = fields.has(RECALL) ? notDone : () => act(submission, account);
    const contents = [new URL(request.url).pathname, ...(await contentsOf(form))];
    const sending = { form: `${account.id} ${id}`, contents };
    return options.keepsRefusals
      ? onceInSteps(sending, write)
      : once(sending, write, durationOf(fields, options));
  }
  return action(limits.requestBytes, requireAccount, actOnce, options);
}

/** The answer to a recall that finds no receipt. It becomes the receipt, in case the request comes late. */
async function notDone(): Promise<Outcome> {
  return { location: "/", wasNotDone: true };
}

function durationOf<Name extends string>(
  fields: URLSearchParams,
  { isBulk, isLong }: Options<Name>,
): Duration {
  if (isBulk) return "bulk";
  return isLong || isLongBody(fields.get("body") ?? "") ? "long" : "usual";
}

function contentsOf(form: FormData): Promise<(string | Uint8Array)[]> {
  const parts = [...form].filter(([name]) => name !== RECALL).flat();
  return Promise.all(
    parts.map(async (part) =>
      typeof part === "string" ? part : new Uint8Array(await part.arrayBuffer()),
    ),
  );
}

async function requireAccount({ headers }: Request): Promise<Account> {
  const account = await viewerOf(headers);
  if (!account) throw new Refusal("signedOut", "You are not signed in.");
  return account;
}

function action<Name extends string, Sender>(
  maxBytes: number,
  identify: (request: Request) => Promise<Sender>,
  act: (submission: Submission<Name>, sender: Sender) => Promise<Outcome>,
  options: Options<Name> = {},
): RouteHandler {
  const answer: RouteHandler = async (request, context) => {
    let submission: Submission<Name> | undefined;
    try {
      assertSameSite(request);
      const sender = await identify(request);
      const form = await readForm(request, maxBytes);
      const params = checkedParams<Name>((await context.params) ?? {});
      submission = { request, params, form, fields: textFields(form) };
      return success(request, await act(submission, sender));
    } catch (error) {
      const failure = failureFor(error);
      return withHeaders(refusal(request, failure, submission, options), retryHeaders(failure));
    }
  };
  // Forms do not pass proxy.ts, which adds these headers to every other answer.
  return async (request, context) => withHeaders(await answer(request, context), securityHeaders());
}

function isPlainForm({ headers }: Request): boolean {
  return headers.get("accept")?.includes("text/html") ?? false;
}

function success(request: Request, { headers = new Headers(), ...outcome }: Outcome): Response {
  const { location, notice, undo } = outcome;
  const flash =
    notice && (flashCookie(location, { notice, undo }) ?? flashCookie(location, { notice }));
  if (flash) headers.append("set-cookie", flash);
  return isPlainForm(request)
    ? redirectResponse(303, location, headers)
    : Response.json(outcome, { headers });
}

/** Leads back to a page that can show the refusal, and otherwise gives what was typed as text to copy. */
function refusal<Name extends string>(
  request: Request,
  failure: Failure,
  submission: Submission<Name> | undefined,
  options: Options<Name>,
): Response {
  const { status, detail: error, title: _, ...details } = failure;
  const back = submission && wayBack(failure, submission, options);
  if (!isPlainForm(request)) {
    const json = { error, ...details, location: back?.location };
    return Response.json(json, { status, headers: back?.headers });
  }
  if (back) return redirectResponse(303, back.location, back.headers);
  const page = refusalPage(failure, {
    typed: submission ? typedTexts(submission.fields, options) : [],
    // A form that was read has passed the check of its session, so a 401 is then a wrong password.
    needsSignIn: status === 401 && !submission,
  });
  return textResponse(page, "text/html", status);
}

/** A script shows a mistake in place, so only a conflict takes it to another page. */
function wayBack<Name extends string>(
  { status, detail: error, fields = {} }: Failure,
  submission: Submission<Name>,
  { formPage, conflictPage }: Options<Name>,
): { location: string; headers: Headers } | undefined {
  const { request, params } = submission;
  const isConflict = status === 409;
  const isCorrectable = isPlainForm(request) && CORRECTABLE.includes(status);
  const location = isConflict ? conflictPage?.(submission) : isCorrectable && formPage?.(params);
  if (!location) return undefined;
  const form = new URL(request.url).pathname;
  const typed = formPage ? typedIn(submission.fields) : {};
  const flash = flashCookie(location, { refused: { form, error, isConflict, fields, typed } });
  return flash ? { location, headers: new Headers({ "set-cookie": flash }) } : undefined;
}

/** The fields that are worth copying, of a form that has no page. */
const WRITTEN = ["name", "title", "description", "body"];

/** The hidden fields of a form that has a page. */
const UNTYPED = new RegExp(`^(?:${FORM_ID}|seen|count|fingerprint)$`);

function typedTexts<Name extends string>(
  fields: URLSearchParams,
  { formPage }: Options<Name>,
): string[] {
  return Object.entries(typedIn(fields))
    .filter(([name, text]) => text && (formPage ? !UNTYPED.test(name) : WRITTEN.includes(name)))
    .map(([, text]) => text);
}

/** The post that a form is about, at the revision that the form was made from. */
export function seenIn({ params, fields }: Submission<"id">): Seen {
  const revision = fields.get("revision");
  if (!revision) throw new Refusal("invalid", "The form lacks the post's revision.");
  const pending = fields.get("pendingRevision");
  return {
    id: numberIn(params.id),
    revision: numberIn(revision, LAST_REVISION),
    pendingRevision: pending ? numberIn(pending, LAST_REVISION) : undefined,
  };
}
