// Keeps the reader's place while the list changes: the open panels, the focus and the scroll position.

interface Saved {
  readonly panels: string[];
  readonly scrollY: number;
}

const SAVING_PAUSE_MS = 150;

export class Place {
  #saving = 0;
  /** The summaries of the form's open panels. */
  readonly #open = new Set<string>();
  /** The control that had the focus, and then the elements around it. */
  #focused: Element[] = [];

  constructor(
    private readonly root: HTMLElement,
    signal: AbortSignal,
  ) {
    const options = { capture: true, signal };
    root.addEventListener("toggle", () => this.#notePanels(), options);
    addEventListener("focusin", (event) => this.#noteFocus(event), options);
    addEventListener("pointerdown", () => this.#focused.splice(0), options);
    addEventListener("scroll", () => this.#saveSoon(), { signal });
    signal.addEventListener("abort", () => clearTimeout(this.#saving));
    this.#notePanels();
    this.#restore();
  }

  /** Notes the place in the history entry, because a page that is loaded again has its panels closed. */
  save(): void {
    const saved: Saved = { panels: [...this.#open], scrollY };
    const matters = saved.panels.length > 0 || history.state?.listPlace;
    if (history.state && matters) history.replaceState({ ...history.state, listPlace: saved }, "");
  }

  #saveSoon(): void {
    clearTimeout(this.#saving);
    this.#saving = window.setTimeout(() => this.save(), SAVING_PAUSE_MS);
  }

  #restore(): void {
    const saved: Saved | undefined = history.state?.listPlace;
    for (const name of saved?.panels ?? []) this.#open.add(name);
    if (this.#reopenPanels() && saved) scrollTo({ top: saved.scrollY, behavior: "instant" });
  }

  /** Call it after each render, which may have closed a panel or removed the focused control. */
  keep(): void {
    this.#reopenPanels();
    this.#saveSoon();
    const [control, ...around] = this.#focused;
    if (!control || control.isConnected || document.activeElement !== document.body) return;
    const near = around.flatMap((each) => [...each.querySelectorAll<HTMLElement>("input, select")]);
    near.find((each) => each.offsetParent)?.focus({ preventScroll: true });
  }

  /** Brings the start of the results into view, if they have been scrolled past. */
  revealResults(): void {
    const results = this.#results();
    if (results.getBoundingClientRect().top < 0) results.scrollIntoView();
  }

  focusResults(): void {
    this.revealResults();
    this.#results().focus();
  }

  #results(): HTMLElement {
    return this.root.querySelector<HTMLElement>(".scopes-total") ?? this.root;
  }

  #panels(): [name: string, panel: HTMLDetailsElement][] {
    const panels = this.root.querySelectorAll<HTMLDetailsElement>("[data-filters] details");
    return [...panels].map((panel) => [panel.querySelector("summary")?.textContent ?? "", panel]);
  }

  #notePanels(): void {
    for (const [name, { open }] of this.#panels()) this.#open[open ? "add" : "delete"](name);
    this.#saveSoon();
  }

  #reopenPanels(): boolean {
    const closed = this.#panels().filter(([name, { open }]) => !open && this.#open.has(name));
    for (const [, panel] of closed) panel.open = true;
    return closed.length > 0;
  }

  #noteFocus(event: Event): void {
    this.#focused = event
      .composedPath()
      .filter((each) => each instanceof Element)
      .filter((each) => each.closest("[data-filters]"));
  }
}
