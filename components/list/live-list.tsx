"use client";

import { useRouter } from "next/navigation";
import {
  type MouseEvent,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  useTransition,
} from "react";
import { addressOf, isEdited, isTyped, showServerValues } from "./form-state";

const TYPING_PAUSE_MS = 300;

/**
 * Makes the plain form and links inside it update the list in place. The URL stays the only
 * state: the controls lead while an answer is awaited, and follow the server once it is in.
 */
export function LiveList({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  const [isLive, setIsLive] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const typing = useRef({ timer: 0, isComposing: false, addresses: new Set<string>() });
  const cameByLink = useRef(false);
  const form = (): HTMLFormElement | null | undefined => root.current?.querySelector("search form");

  function stopWaiting(): void {
    clearTimeout(typing.current.timer);
    typing.current.timer = 0;
  }

  function visit(address: string, { byTyping = false } = {}): void {
    stopWaiting();
    const { addresses } = typing.current;
    // A run of typing makes one history entry, and then keeps replacing it.
    const continuesRun = byTyping && addresses.has(location.pathname + location.search);
    if (byTyping) addresses.add(address);
    else addresses.clear();
    startTransition(() => router[continuesRun ? "replace" : "push"](address, { scroll: false }));
  }

  function submit(options?: { byTyping: boolean }): void {
    const filters = form();
    if (filters) visit(addressOf(filters), options);
  }

  function onEdit({ target }: Event): void {
    if (!(target instanceof HTMLInputElement) || target.form !== form()) return;
    stopWaiting();
    if (typing.current.isComposing) return;
    if (!isTyped(target)) submit();
    else typing.current.timer = window.setTimeout(submit, TYPING_PAUSE_MS, { byTyping: true });
  }

  function onComposition(event: Event): void {
    typing.current.isComposing = event.type === "compositionstart";
    onEdit(event);
  }

  function onSubmit(event: SyntheticEvent): void {
    if (event.target !== form()) return;
    event.preventDefault();
    submit({ byTyping: true });
  }

  /** A fold that the server fills only when the address has its parameter. */
  function onToggle({ target }: Event): void {
    if (!(target instanceof HTMLDetailsElement) || !target.dataset.parameter) return;
    const { parameter } = target.dataset;
    const fields = location.search.slice(1).split("&").filter(Boolean);
    const others = fields.filter((field) => field.split("=")[0] !== parameter);
    if (target.open === others.length < fields.length) return;
    const query = [...others, ...(target.open ? [`${parameter}=1`] : [])].join("&");
    const address = location.pathname + (query && `?${query}`);
    startTransition(() => router.replace(address, { scroll: false }));
  }

  function onClick(event: MouseEvent): void {
    const link = (event.target as Element).closest("a");
    const opensElsewhere = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
    if (link?.pathname !== location.pathname || link.hash || opensElsewhere) return;
    event.preventDefault();
    cameByLink.current = true;
    visit(link.pathname + link.search);
  }

  const takeOver = useEffectEvent((): (() => void) => {
    // What was ticked or typed before the script arrived counts too.
    if (isEdited(form())) submit();
    setIsLive(true);
    const onHistory = (): void => {
      stopWaiting();
      typing.current.addresses.clear();
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("popstate", onHistory, { signal });
    // These are heard on the window, because the form's search box is in the page's header.
    addEventListener("input", onEdit, { signal });
    addEventListener("compositionstart", onComposition, { signal });
    addEventListener("compositionend", onComposition, { signal });
    addEventListener("toggle", onToggle, { signal, capture: true });
    return () => listening.abort();
  });
  useEffect(() => takeOver(), []);

  useEffect(() => {
    if (!isLive || isPending || typing.current.timer || typing.current.isComposing) return;
    showServerValues(form());
    // The link has gone with the old list, so focus moves to the top of the new one.
    if (cameByLink.current) root.current?.querySelector<HTMLElement>("[role=status]")?.focus();
    cameByLink.current = false;
  });

  return (
    // biome-ignore lint/a11y: it only hears the events of the real controls inside it.
    <div
      ref={root}
      className="group/list grid items-start gap-x-14 gap-y-3 md:gap-y-5 md:grid-cols-[14rem_minmax(0,1fr)]"
      data-live={isLive || undefined}
      data-pending={isPending || undefined}
      onSubmit={onSubmit}
      onClick={onClick}
    >
      {children}
    </div>
  );
}
