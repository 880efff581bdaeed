import { viewerOf } from "@/lib/accounts/sessions";
import { failureFor, retryHeaders } from "@/lib/http/failure";
import { checkedParams, readingAs, type Visit } from "./visit";

export type RouteHandler = (
  request: Request,
  context: { params: Promise<Record<string, string>> },
) => Promise<Response>;

export type RouteVisit<Name extends string> = Visit<Name> & { readonly request: Request };

const UNCACHED: [string, string] = ["cache-control", "private, no-store"];

/** A route handler. If `answer` fails, the client gets `{ error }` and the right status. */
export function route<Name extends string = never>(
  answer: (visit: RouteVisit<Name>) => Promise<Response>,
): RouteHandler {
  return async (request, context) => {
    try {
      const params = checkedParams<Name>((await context.params) ?? {});
      const query = new URL(request.url).searchParams;
      const viewer = await viewerOf(request.headers);
      const response = await readingAs(viewer, () => answer({ request, params, query, viewer }));
      if (viewer && !response.headers.has("cache-control")) response.headers.set(...UNCACHED);
      return response;
    } catch (error) {
      const failure = failureFor(error);
      const response = Response.json({ error: failure.detail }, { status: failure.status });
      response.headers.set(...UNCACHED);
      return withHeaders(response, retryHeaders(failure));
    }
  };
}

export function withHeaders(response: Response, headers: Record<string, string>): Response {
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
  return response;
}

export function textResponse(text: string, type: string, status = 200): Response {
  return new Response(text, { status, headers: { "content-type": `${type}; charset=utf-8` } });
}

/** The address stays relative, because behind a proxy the request's own host is not the public one. */
export function redirectResponse(status: number, location: string, headers?: Headers): Response {
  return new Response(null, { status, headers: [...(headers ?? []), ["location", location]] });
}
