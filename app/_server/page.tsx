import { headers } from "next/headers";
import { notFound, permanentRedirect, redirect, unstable_rethrow } from "next/navigation";
import type { ReactNode } from "react";
import { provideSite } from "@/components/site/current-site";
import { FailureMessage } from "@/components/site/failure-message";
import { Frame } from "@/components/site/frame";
import { viewerOf } from "@/lib/accounts/sessions";
import { ADDRESS_HEADER, setHeaders, setStatus } from "@/lib/http/exchange";
import { type Failure, failureFor, retryHeaders } from "@/lib/http/failure";
import type { Viewer } from "@/lib/models/viewer";
import { RecordNotFoundError, scopesFromParams, toSearchParams } from "@/lib/scopes";
import { loadSite } from "@/lib/site";
import { SIGN_IN_PATH } from "@/lib/urls/paths";
import { newAddressOf } from "@/lib/urls/redirects";
import { withScopes } from "@/lib/urls/with-scopes";
import { type AuthorVisit, checkedParams, readingAs, type Visit } from "./visit";

interface PageProps {
  params: Promise<Record<string, string | string[]>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export type PageComponent = (props: PageProps) => Promise<ReactNode>;

type Render<Of> = (visit: Of) => Promise<ReactNode>;

/** A page in the site's frame. If `render` fails, the visitor gets a whole page that says why. */
export function page<Name extends string = never>(
  render: Render<Visit<Name>>,
  { isList = false } = {},
): PageComponent {
  return (props) => framed(render, props, isList);
}

/** A page that sends a signed-out visitor to sign in, before it looks anything up. */
export function authorPage<Name extends string = never>(
  render: Render<AuthorVisit<Name>>,
): PageComponent {
  return page<Name>(async ({ viewer, ...visit }) => {
    if (!viewer) redirect(withScopes(SIGN_IN_PATH, [], { next: await requestedAddress() }));
    return render({ ...visit, viewer });
  });
}

async function framed<Name extends string>(
  render: Render<Visit<Name>>,
  props: PageProps,
  isList: boolean,
): Promise<ReactNode> {
  let viewer: Viewer = null;
  let content: ReactNode;
  let search: string | undefined;
  try {
    viewer = await viewerOf(await headers());
    const query = toSearchParams(await props.searchParams);
    // Next.js hands a page its segments still percent-encoded.
    const rendered = async (): Promise<ReactNode> =>
      render({
        params: checkedParams<Name>(await props.params, decodeURIComponent),
        query,
        viewer,
      });
    content = await readingAs(viewer, () =>
      withSite(rendered().catch((error) => followMove(error, viewer))),
    );
    if (isList) search = searchIn(query);
  } catch (error) {
    unstable_rethrow(error);
    const failure = failureFor(error);
    setHeaders(retryHeaders(failure));
    if (!setStatus(failure.status)) leaveToNext(failure);
    content = <FailureMessage failure={failure} />;
  }
  return (
    <Frame viewer={viewer} search={search}>
      {content}
    </Frame>
  );
}

/** Loads the site's settings beside the page's own queries. A page that fails needs them too. */
async function withSite(content: Promise<ReactNode>): Promise<ReactNode> {
  const [site] = await Promise.allSettled([loadSite(), content]);
  if (site.status === "rejected") throw site.reason;
  provideSite(site.value);
  return content;
}

function searchIn(query: URLSearchParams): string {
  return scopesFromParams(query).find(([name, text]) => name === "search" && text)?.[1] ?? "";
}

/** Next.js's own error pages are bare, but a failure must not be answered with a 200. */
function leaveToNext({ status, detail }: Failure): never {
  if (status === 404) notFound();
  throw new Error(detail);
}

async function requestedAddress(): Promise<string> {
  return (await headers()).get(ADDRESS_HEADER) ?? "/";
}

/** An address at which nothing is found may be one that a post or a list has moved from. */
async function followMove(error: unknown, viewer: Viewer): Promise<never> {
  const isMissing = error instanceof RecordNotFoundError;
  const address = isMissing && (await newAddressOf(await requestedAddress(), viewer));
  if (address) permanentRedirect(address);
  throw error;
}
