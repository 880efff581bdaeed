// When a request fails, Next.js loads the address as a new page. Without a connection, that is the
// browser's error page, and the list is gone.

/** The part of the Navigation API that is used here. Older browsers have none. */
interface NavigateEvent extends Event {
  readonly userInitiated: boolean;
  readonly destination: { readonly url: string; readonly sameDocument: boolean };
}

/** Any answer will do. `navigator.onLine` alone is not enough, as it can be wrong both ways. */
export function isReachable(): Promise<boolean> {
  return fetch(location.href, { method: "HEAD", cache: "no-store", redirect: "manual" }).then(
    () => true,
    () => false,
  );
}

/** Calls `takeOver` when a script starts to load a new page. If that gives true, the load is cancelled. */
export function onPageLoad(takeOver: (url: string) => boolean, signal: AbortSignal): void {
  function listener(event: Event): void {
    const { userInitiated, destination } = event as NavigateEvent;
    if (!userInitiated && !destination.sameDocument && takeOver(destination.url)) {
      event.preventDefault();
    }
  }
  (window as { navigation?: EventTarget }).navigation?.addEventListener("navigate", listener, {
    signal,
  });
}
