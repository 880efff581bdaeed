import {
  type MouseEvent,
  memo,
  type ReactNode,
  type Ref,
  useEffect,
  useRef,
  useState,
} from "react";
import { send } from "../forms/send";
import { Cover } from "../post/cover";
import { Prose } from "../post/prose";
import type { BodyFormat } from "./saving/fields";
import { mayPass } from "./saving/requests";

const DELAY_MS = 300;
const RETRY_MS = 3000;

// Rendering it again would reload its images on every key.
const StableProse = memo(Prose);

interface Props {
  ref: Ref<HTMLElement>;
  title: string;
  description: string;
  /** An address that the server has taken, so that one that is half typed is never fetched. */
  cover: string | undefined;
  body: string;
  format: BodyFormat;
  isShown: boolean;
}

interface Shown {
  body: string;
  html: string;
  problem?: string;
  /** Whether asking again may end the problem. */
  mayPass?: boolean;
}

/** The post as readers will see it, rendered by the server as the author types. */
export function Preview(props: Props): ReactNode {
  const { ref, title, description, cover, body, format, isShown } = props;
  const [shown, setShown] = useState<Shown>({ body: "", html: "" });
  const latest = useRef(body);
  const isStale = isShown && (shown.body !== body || shown.mayPass === true);

  useEffect(() => {
    latest.current = body;
  }, [body]);

  // One request at a time: each answer changes `shown`, which starts the next if there is need.
  useEffect(() => {
    if (!isStale) return;
    const timer = setTimeout(
      async () => {
        const asked = latest.current;
        const form = new FormData();
        form.set("body", asked);
        form.set("format", format);
        const sent = await send<{ html: string }>("/api/preview", form);
        if (!isCurrent) return;
        setShown(
          "outcome" in sent
            ? { body: asked, html: sent.outcome.html }
            : {
                body: asked,
                html: shown.html,
                problem: sent.failure.error,
                mayPass: mayPass(sent.failure),
              },
        );
      },
      shown.mayPass ? RETRY_MS : DELAY_MS,
    );
    let isCurrent = true;
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [isStale, shown, format]);

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: Enter on a link is a click too.
    <section
      ref={ref}
      aria-label="Preview"
      className="editor-preview"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
      tabIndex={0}
      onClick={openLinkElsewhere}
    >
      <div className="editor-sheet">
        {shown.problem && (
          <p className="notice mb-6">{`The preview is behind. ${shown.problem}`}</p>
        )}
        <div className="mb-6 empty:hidden">
          {title && <h2 className="editor-headline">{title}</h2>}
          {description && <p className="standfirst">{description}</p>}
        </div>
        {cover && <Cover image={{ src: cover }} place="article" />}
        {!(title || description || cover || body) && (
          <p className="text-sm text-muted">What readers will see shows here.</p>
        )}
        <StableProse html={shown.html} />
      </div>
    </section>
  );
}

function openLinkElsewhere({ target }: MouseEvent): void {
  const link = (target as Element).closest<HTMLAnchorElement>("a[href]:not([href^='#'], [target])");
  if (link) link.target = "_blank";
}
