import { queryString } from "../filters/query-string";
import { isReachable, onPageLoad } from "./connection";
import {
  differsFromServer,
  fieldsOf,
  type Input,
  isEdited,
  isTyped,
  isUnfinished,
  showServerValues,
} from "./form-fields";
import { LinkChanges } from "./link-changes";
import { Place } from "./place";

const TYPING_PAUSE_MS = 300;

interface Host {
  navigate(method: "push" | "replace", address: string): void;
  setIsOffline(isOffline: boolean): void;
}

/** A request for another state of the list, with what caused it. */
interface Visit {
  readonly address: string;
  readonly cause: "typing" | "choice" | "link";
  readonly turnsPage?: boolean;
  hasFailed?: boolean;
}

/** Turns what happens inside a `LiveList` into navigations, and tidies up when each is answered. */
export class ListController {
  readonly #place: Place;
  #awaited: Visit | undefined;
  #changes = new LinkChanges();
  #typing = { timer: 0, isComposing: false, addresses: new Set<string>() };
  /** The history entry whose list is on screen. */
  #shown: { search: string; state: unknown } = { search: location.search, state: history.state };

  constructor(
    private readonly root: HTMLElement,
    private readonly host: Host,
    signal: AbortSignal,
  ) {
    this.#place = new Place(root, signal);
    // These are heard on the window, because an input can join the form from anywhere on the page.
    const options = { signal };
    addEventListener("input", (event) => this.#onEdit(event), options);
    addEventListener("keyup", (event) => this.#onKeyUp(event), options);
    addEventListener("compositionstart", (event) => this.#onComposition(event), options);
    addEventListener("compositionend", (event) => this.#onComposition(event), options);
    addEventListener("submit", (event) => this.#onSubmit(event), options);
    addEventListener("click", (event) => this.#onClick(event), options);
    addEventListener("popstate", (event) => this.#onHistory(event), options);
    addEventListener("online", () => this.#retry(), options);
    onPageLoad((url) => this.#onPageLoad(url), signal);
    signal.addEventListener("abort", () => this.#forgetVisits());
    // What was ticked or typed before the script arrived counts too.
    if (isEdited(this.#form)) this.#submit("choice");
  }

  afterRender({ isAnswered }: { isAnswered: boolean }): void {
    this.#place.keep();
    const hasMoved = this.#shown.search !== location.search;
    this.#shown = { search: location.search, state: history.state };
    if (!isAnswered || this.#typing.timer || this.#typing.isComposing) return;
    const cause = this.#awaited?.cause;
    this.#awaited = undefined;
    this.#changes = new LinkChanges();
    // A link or a step through history replaces all that the form held.
    const keepsUnfinished = cause ? cause !== "link" : !hasMoved;
    showServerValues(this.#form, { keepsUnfinished });
    if (cause === "link") this.#place.focusResults();
    else if (cause) this.#place.revealResults();
  }

  /** Goes to one of the list's links, as a choice in its form would. */
  choose(link: string): void {
    const { pathname, search } = new URL(link, location.href);
    void this.#visit({ address: pathname + search, cause: "choice" });
  }

  /** The button goes with its message, so the focus moves on. */
  retryByButton(): void {
    this.#place.focusResults();
    this.#retry();
  }

  #retry(): void {
    if (this.#awaited?.hasFailed) void this.#visit(this.#awaited);
  }

  get #form(): HTMLFormElement | null {
    return this.root.querySelector("form[data-filters]");
  }

  async #visit(wanted: Visit): Promise<void> {
    const { address, cause } = wanted;
    this.#stopWaiting();
    const mayBeOffline = this.#awaited?.hasFailed || !navigator.onLine;
    const visit: Visit = { ...wanted, hasFailed: mayBeOffline };
    this.#awaited = visit;
    if (mayBeOffline) {
      const isOnline = await isReachable();
      if (this.#awaited !== visit) return;
      this.host.setIsOffline(!isOnline);
      if (!isOnline) return;
      visit.hasFailed = false;
    }
    // A run of typing makes one history entry, and then keeps replacing it.
    const { addresses } = this.#typing;
    const continuesRun = cause === "typing" && addresses.has(location.pathname + location.search);
    if (cause === "typing") addresses.add(address);
    else addresses.clear();
    this.host.navigate(continuesRun ? "replace" : "push", address);
  }

  #submit(cause: Visit["cause"]): void {
    const query = queryString(this.#changes.appliedTo(fieldsOf(this.#form)));
    void this.#visit({ address: location.pathname + (query && `?${query}`), cause });
  }

  #stopWaiting(): void {
    clearTimeout(this.#typing.timer);
    this.#typing.timer = 0;
  }

  #forgetVisits(): void {
    this.#stopWaiting();
    this.#typing.addresses.clear();
    this.#awaited = undefined;
    this.#changes = new LinkChanges();
  }

  #inputOf({ target }: Event): Input | undefined {
    const isInput = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    return isInput && target.form && target.form === this.#form ? target : undefined;
  }

  #onEdit(event: Event): void {
    const input = this.#inputOf(event);
    if (!input) return;
    this.#stopWaiting();
    if (this.#typing.isComposing || isUnfinished(input)) return;
    if (!isTyped(input)) this.#submit("choice");
    else this.#typing.timer = window.setTimeout(() => this.#submit("typing"), TYPING_PAUSE_MS);
  }

  /** A date's value is blank once any part of it is, so deleting the other parts fires no `input`. */
  #onKeyUp(event: KeyboardEvent): void {
    const input = this.#inputOf(event);
    const deletes = event.key === "Backspace" || event.key === "Delete";
    if (deletes && input?.type === "date" && differsFromServer(input)) this.#onEdit(event);
  }

  #onComposition(event: Event): void {
    this.#typing.isComposing = event.type === "compositionstart";
    this.#onEdit(event);
  }

  #onSubmit(event: Event): void {
    if (event.target !== this.#form) return;
    event.preventDefault();
    this.#submit("typing");
  }

  #onClick(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link) return;
    this.#place.save();
    const hasModifier = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
    const isOrdinary = !hasModifier && !link.target && !link.hasAttribute("download");
    const isOwn = link.origin === location.origin && link.pathname === location.pathname;
    if (event.defaultPrevented || !isOrdinary || !isOwn || !this.root.contains(link)) return;
    const results = link.hash && this.root.querySelector<HTMLElement>(".scopes-total");
    if (link.hash && !(results && link.hash === `#${results.id}`)) return;
    event.preventDefault();
    if (results) {
      results.scrollIntoView();
      results.focus();
    } else this.#follow(link);
  }

  #follow(link: HTMLAnchorElement): void {
    const isChanging = this.#awaited !== undefined && !this.#awaited.turnsPage;
    const turnsPage = link.closest(".scopes-pager") !== null;
    if (!turnsPage) this.#changes.note(this.#shown.search, link.search);
    if (!isChanging)
      void this.#visit({ address: link.pathname + link.search, cause: "link", turnsPage });
    // The pager on screen belongs to a list that is about to go.
    else if (!turnsPage) this.#submit("link");
  }

  /** Next.js ignores an entry that it did not make, such as that of a link to "#main". */
  #onHistory({ state }: PopStateEvent): void {
    const isSameList = location.search === this.#shown.search;
    if (!state && isSameList) {
      history.replaceState(this.#shown.state, "");
      return;
    }
    this.#forgetVisits();
    this.host.setIsOffline(false);
    if (!state) this.host.navigate("replace", location.href);
  }

  #onPageLoad(url: string): boolean {
    const visit = this.#awaited;
    if (!visit || visit.hasFailed || url !== new URL(visit.address, location.href).href)
      return false;
    visit.hasFailed = true;
    // The page load is wanted if the server is there, and has an error or a new version to show.
    void isReachable().then((isOnline) => {
      if (this.#awaited !== visit) return;
      if (isOnline) location.assign(url);
      else this.host.setIsOffline(true);
    });
    return true;
  }
}
