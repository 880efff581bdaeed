import { FORM_ID, RECALL } from "@/components/forms/ids";
import { viewerOf } from "@/lib/accounts/sessions";
import { Refusal } from "@/lib/helpers/errors";
import { limits } from "@/lib/helpers/limits";
import { type Failure, failureFor, retryHeaders } from "@/lib/http/failure";
import { flashCookie, typedIn } from "@/lib/http/flash";
import { assertSameSite, readForm, textFields } from "@/lib/http/forms";
import { securityHeaders } from "@/lib/http/security-headers";
import type { Account } from "@/lib/models/viewer";
import type { Seen } from "@/lib/posts/revisions";
import { isLongBody } from "@/lib/posts/saving";
import { once } from "@/lib/receipts";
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
  readonly notice?: string;
  readonly [more: string]: unknown;
}

interface Options<Name extends string> {
  /** The page that shows the form. A plain form that is refused goes back there, as it was typed. */
  readonly formPage?: (params: Submission<Name>["params"]) => string;
  /** Set if the write can reach any number of posts. It then has one snapshot, and no time limit. */
  readonly isBulk?: boolean;
  /** Set if a refusal must leave its trace, as a wrong password does. A repeated request then runs again. */
  readonly keepsNoReceipt?: boolean;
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
    if (!id || options.keepsNoReceipt) return act(submission, account);
    const contents = [new URL(request.url).pathname, ...(await contentsOf(form))];
    const duration = options.isBulk
      ? "bulk"
      : isLongBody(fields.get("body") ?? "")
        ? "long"
        : "usual";
    return once(
      { form: `${account.id} ${id}`, contents },
      fields.has(RECALL) ? notDone : () => act(submission, account),
      duration,
    );
  }
  return action(limits.requestBytes, requireAccount, actOnce, options);
}

/** The answer to a recall that finds no receipt. It becomes the receipt, in case the request comes late. */
async function notDone(): Promise<Outcome> {
  return { location: "/", wasNotDone: true };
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
  { formPage }: Options<Name> = {},
): RouteHandler {
  const answer: RouteHandler = async (request, context) => {
    const isPlainForm = request.headers.get("accept")?.includes("text/html");
    let fields = new URLSearchParams();
    let back: string | undefined;
    try {
      assertSameSite(request);
      const sender = await identify(request);
      const form = await readForm(request, maxBytes);
      fields = textFields(form);
      const params = checkedParams<Name>((await context.params) ?? {});
      back = formPage?.(params);
      const submission = { request, params, form, fields };
      const { headers = new Headers(), ...outcome } = await act(submission, sender);
      const { location, notice } = outcome;
      const flash = notice && flashCookie(location, { notice });
      if (flash) headers.append("set-cookie", flash);
      return isPlainForm
        ? redirectResponse(303, location, headers)
        : Response.json(outcome, { headers });
    } catch (error) {
      const failure = failureFor(error);
      const { status, detail, title: _, ...details } = failure;
      const response = isPlainForm
        ? plainRefusal(request, failure, fields, back)
        : Response.json({ error: detail, ...details }, { status });
      return withHeaders(response, retryHeaders(failure));
    }
  };
  // Forms do not pass proxy.ts, which adds these headers to every other answer.
  return async (request, context) => withHeaders(await answer(request, context), securityHeaders());
}

/** Leads back to the form's page if it can, and otherwise gives what was typed as text to copy. */
function plainRefusal(
  request: Request,
  { status, detail: error, fields = {} }: Failure,
  sent: URLSearchParams,
  back: string | undefined,
): Response {
  const typed = typedIn(sent);
  if (back && CORRECTABLE.includes(status)) {
    const form = new URL(request.url).pathname;
    const flash = flashCookie(back, { refused: { form, error, fields, typed } });
    if (flash) return redirectResponse(303, back, new Headers({ "set-cookie": flash }));
  }
  const kept = back ? Object.values(typed).filter(Boolean) : [sent.get("body") ?? ""];
  return textResponse([error, "Go back to try again.", ...kept].join("\n\n"), "text/plain", status);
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
