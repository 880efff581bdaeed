"use client";

import { useRouter } from "next/navigation";
import {
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  useTransition,
} from "react";
import { ListController } from "./list-controller";

export interface LiveListProps {
  readonly children?: ReactNode;
  /** Is added to the component's own class. */
  readonly className?: string | undefined;
  /** Replaces the words that are shown while the server cannot be reached. */
  readonly texts?: { readonly offline?: string; readonly retry?: string } | undefined;
}

const Controller = createContext<ListController | undefined>(undefined);

/**
 * For a control of your own inside `LiveList`: gives the function that goes to one of the list's links.
 * @example const choose = useChoose(); <Checkbox onCheckedChange={() => choose(option.link)} />
 */
export function useChoose(): (link: string) => void {
  const controller = useContext(Controller);
  const router = useRouter();
  return (link) => (controller ? controller.choose(link) : router.push(link, { scroll: false }));
}

/**
 * Makes the form and the links inside it update the list in place. The address stays the only state:
 * the controls lead while an answer is awaited, and follow the server once it is in.
 * @example <LiveList><FilterForm list={list} />…<Pager list={list} /></LiveList>
 */
export function LiveList({ children, className, texts }: LiveListProps): ReactNode {
  const router = useRouter();
  const root = useRef<HTMLDivElement>(null);
  const [controller, setController] = useState<ListController>();
  const [isPending, startTransition] = useTransition();
  const [isOffline, setIsOffline] = useState(false);

  useEffect(() => {
    if (!root.current) return;
    const listening = new AbortController();
    const navigate = (method: "push" | "replace", address: string): void =>
      startTransition(() => router[method](address, { scroll: false }));
    setController(new ListController(root.current, { navigate, setIsOffline }, listening.signal));
    return () => listening.abort();
  }, [router]);

  useLayoutEffect(() => controller?.afterRender({ isAnswered: !isPending && !isOffline }));

  return (
    <div
      ref={root}
      className={className ? `scopes-list ${className}` : "scopes-list"}
      data-live={controller && ""}
      data-pending={isPending && !isOffline ? "" : undefined}
    >
      {isOffline && (
        <p role="alert" className="scopes-notice scopes-offline">
          {texts?.offline ?? "You seem to be offline, so the list could not be updated."}{" "}
          <button type="button" onClick={() => controller?.retryByButton()}>
            {texts?.retry ?? "Try again"}
          </button>
        </p>
      )}
      <Controller.Provider value={controller}>{children}</Controller.Provider>
    </div>
  );
}
