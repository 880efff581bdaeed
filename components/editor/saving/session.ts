import type { EditedPost, PostFields } from "@/lib/posts/edited-post";
import { editPath } from "@/lib/urls/paths";
import { randomId } from "../../forms/send";
import { areSame, changesBetween, revisionsOf } from "./fields";
import { CREATE_LINK, DELETE, DISCARD, REVOKE_LINK, SAVE_AS_NEW, UNSCHEDULE } from "./moves";
import { deliver, formOf, type Move, type SaveRequest, savePath } from "./requests";
import { answered, type EditorState, failed, isUnsent, notDone, opened, typed } from "./state";
import type { Surroundings } from "./surroundings";
import { newKey, type StoredText } from "./unsaved-text";

/** An autosave follows a pause in typing, or comes anyway if there is none. */
const PAUSE_MS = 1000;
const LONGEST_WAIT_MS = 4000;
const RETRY_MS = 5000;
/** The browser's copy is written this soon after a key, and whenever the page is hidden. */
const COPY_MS = 250;
const MINUTE_MS = 60_000;

const UNFINISHED_DATE = "Finish the date and its time, or clear it.";

type Timer = "pause" | "longest" | "copy" | "clock";

/**
 * One post, open in one tab. It decides when to send what, and state.ts says what each answer means.
 * Requests go one at a time, because each must name the revision that the one before it made.
 */
export class EditingSession {
  #state: EditorState;
  #around: Surroundings;
  #listeners = new Set<() => void>();
  #queue: Promise<unknown> = Promise.resolve();
  #uploads = new Set<Promise<boolean>>();
  #timers = new Map<Timer, () => void>();
  #formId = randomId();
  #requestsMade = 0;
  #copyKey: string;

  constructor(post: EditedPost | undefined, blank: PostFields, around: Surroundings) {
    this.#around = around;
    this.#state = opened(post, blank, around.now());
    this.#copyKey = newKey(post?.id);
  }

  getState = (): EditorState => this.#state;

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Takes over from the plain form, which may have been `typed` in while scripts were loading. */
  start(typed: Partial<PostFields>): void {
    if (this.#state.isLive) return;
    const { post, fields } = this.#state;
    const early = changesBetween(fields, { ...fields, ...typed });
    const texts = this.#around.recallTexts(post?.id).filter((text) => {
      const isSaved =
        areSame({ ...fields, ...text.fields }, fields) && !(text.isOwn && text.request);
      if (isSaved) this.#around.forgetText(text.key);
      return !isSaved;
    });
    const own = Object.keys(early).length === 0 ? texts.find(({ isOwn }) => isOwn) : undefined;
    this.#set({ isLive: true, leftovers: texts.filter((text) => text !== own) });
    this.edit(own?.fields ?? early);
    this.followClock();
    if (!own) return;
    const notice = isUnsent(this.#state)
      ? { text: "Text that you had not saved is restored." }
      : undefined;
    this.#set({ base: revisionsOf(own), request: own.request, notice });
    if (this.keepCopy()) this.#around.forgetText(own.key);
    if (own.request) void this.autosave();
  }

  /** Notes the time, and again at each minute and when a scheduled post is due. */
  followClock(): void {
    const now = this.#around.now();
    const untilDue = Date.parse(this.#state.post?.scheduledAt ?? "") - now;
    const untilMinute = MINUTE_MS - (now % MINUTE_MS);
    this.#set({ now });
    this.#startTimer("clock", untilDue > 0 ? Math.min(untilDue, untilMinute) : untilMinute, () =>
      this.followClock(),
    );
  }

  edit(changes: Partial<PostFields>): void {
    if (areSame({ ...this.#state.fields, ...changes }, this.#state.fields)) return;
    this.#set(typed(this.#state, changes));
    if (!this.#timers.has("copy")) this.#startTimer("copy", COPY_MS, () => this.keepCopy());
    if (!this.#timers.has("longest"))
      this.#startTimer("longest", LONGEST_WAIT_MS, () => this.autosave());
    this.#startTimer("pause", PAUSE_MS, () => this.autosave());
  }

  /** Makes saves by hand wait for an upload, which gives whether it worked. */
  waitFor(upload: Promise<boolean>): void {
    this.#set({ uploads: this.#uploads.add(upload).size });
    void upload.finally(() => {
      this.#uploads.delete(upload);
      this.#set({ uploads: this.#uploads.size });
    });
  }

  /** Brings the browser's copy up to date. Gives whether the page could close without a loss. */
  keepCopy(): boolean {
    this.#stopTimer("copy");
    const { fields, base, leftOut, request } = this.#state;
    const { keepText, forgetText } = this.#around;
    if (isUnsent(this.#state) || request || Object.keys(leftOut).length > 0) {
      // The request holds the text again, for which there may be no room.
      return (
        keepText(this.#copyKey, { fields, ...base, request }) ||
        keepText(this.#copyKey, { fields, ...base })
      );
    }
    forgetText(this.#copyKey);
    return true;
  }

  /** Gives whether the server now has the text. */
  autosave(): Promise<boolean> {
    this.#stopTimer("pause");
    this.#stopTimer("longest");
    return this.#inTurn(() => this.#autosave());
  }

  save(move: Move): Promise<void> {
    return this.#byHand(move, async () => {
      const { post } = this.#state;
      if (this.#around.isDateUnfinished()) {
        const failure = {
          status: 400,
          error: UNFINISHED_DATE,
          fields: { publishedAt: UNFINISHED_DATE },
          move,
        };
        return this.#set({ failure, result: notDone(move) });
      }
      // A post that is due may not have gone out yet, and would do so after it was unpublished.
      const ended = post?.isScheduled && move.field?.[1] === "draft" ? { scheduledAt: "" } : {};
      const seen = move.label === UNSCHEDULE.label ? { wasScheduled: 1 } : {};
      await this.#send("save", savePath(post), move, { ...ended, ...seen });
    });
  }

  /** After a conflict, saves over the other change, which stays among the versions. */
  async saveOver(): Promise<void> {
    const { current, move } = this.#state.failure ?? {};
    this.#set({
      base: revisionsOf(current),
      keepsVersion: true,
      failure: undefined,
      result: undefined,
    });
    await (move?.field ? this.save(move) : this.autosave());
  }

  /** Keeps both texts after a conflict, or the text after its post was deleted. */
  saveAsNewDraft(): Promise<void> {
    return this.#byHand(SAVE_AS_NEW, () =>
      this.#send("copy", savePath(undefined), SAVE_AS_NEW, { slug: "" }),
    );
  }

  /** Goes back to the text that readers see. The server keeps the changes as a version. */
  discardChanges(): Promise<void> {
    return this.#byHand(DISCARD, async () => {
      if (!(await this.#autosave())) return;
      const { post, fields } = this.#state;
      if (!(await this.#send("discard", savePath(post, "discard"), DISCARD))) return;
      const text = "Your changes are discarded, and kept among the versions.";
      this.#set({ notice: { text, undo: () => this.#replace(fields) } });
    });
  }

  moveToTrash(): Promise<void> {
    return this.#byHand(DELETE, async () => {
      if (await this.#autosave())
        await this.#send("delete", savePath(this.#state.post, "delete"), DELETE);
    });
  }

  /** A link can be revoked even while the text cannot be saved. */
  setPreviewLink(isShared: boolean): Promise<void> {
    const [move, action] = isShared
      ? [CREATE_LINK, "preview-link"]
      : [REVOKE_LINK, "preview-link/delete"];
    return this.#byHand(move, async () => {
      if (isShared) await this.#autosave();
      if (!this.#state.request) await this.#send("link", savePath(this.#state.post, action), move);
    });
  }

  async restoreLeftover(text: StoredText): Promise<void> {
    await this.#replace({ ...this.#state.fields, ...text.fields });
    this.#set({ leftovers: this.#state.leftovers.filter((other) => other !== text) });
    if (this.keepCopy()) this.#around.forgetText(text.key);
  }

  discardLeftover(text: StoredText): void {
    this.#around.forgetText(text.key);
    const undo = (): void => {
      this.#around.keepText(text.key, text, { isOwn: false });
      this.#set({ leftovers: [text, ...this.#state.leftovers], notice: undefined });
    };
    const leftovers = this.#state.leftovers.filter((other) => other !== text);
    this.#set({ leftovers, notice: { text: "The unsaved text is discarded.", undo } });
  }

  closeNotice(): void {
    this.#set({ notice: undefined });
  }

  async #autosave(): Promise<boolean> {
    if (!(await this.#settle())) return false;
    const { post, failure } = this.#state;
    // Only the author can end a conflict. A deleted post is tried again, since it may be restored.
    if (failure?.current) return false;
    return (
      !isUnsent(this.#state) ||
      this.#send("autosave", post ? savePath(post, "autosave") : "/api/drafts")
    );
  }

  /** Puts other text in the editor. The text that it replaces becomes a version, and can be undone. */
  async #replace(fields: PostFields): Promise<void> {
    const isSaved = await this.autosave();
    const { post, fields: replaced } = this.#state;
    if (!isSaved) this.#around.keepText(newKey(post?.id), { fields: replaced }, { isOwn: false });
    this.#set({ keepsVersion: post !== undefined && !areSame(fields, replaced) });
    this.edit(fields);
    this.#set({ notice: { text: "The text is restored.", undo: () => this.#replace(replaced) } });
  }

  /** Runs a button's work once the uploads are in, and ignores other buttons until it is done. */
  async #byHand(move: Move, work: () => Promise<unknown>): Promise<void> {
    if (this.#state.isPressed) return;
    this.#set({ isPressed: true, isTouched: true, result: undefined });
    let areUploaded = true;
    while (areUploaded && this.#uploads.size > 0) {
      areUploaded = (await Promise.all(this.#uploads)).every(Boolean);
    }
    if (!areUploaded) return this.#set({ isPressed: false, result: "Stopped: an image failed" });
    await this.#inTurn(async () => {
      const earlier = this.#state.request?.move;
      const isSettled = await this.#settle();
      // The button may be pressed again because its first press had no answer.
      const isDone = earlier?.label === move.label && this.#state.result === move.done;
      if (isSettled && !isDone) await work();
      else if (!isSettled && earlier?.label !== move.label) {
        this.#set({ notice: { text: `${move.label} did not go through. Press it again.` } });
      }
    }).finally(() => this.#set({ isPressed: false }));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(console.error);
    return result;
  }

  /** Gives whether the server took the request. */
  #send(
    purpose: SaveRequest["purpose"],
    path: string,
    move?: Move,
    more: object = {},
  ): Promise<boolean> {
    const { post, fields, sent, base, keepsVersion } = this.#state;
    const form = formOf(this.#formId, ++this.#requestsMade, {
      ...fields,
      ...base,
      ...Object.fromEntries(move?.field ? [move.field] : []),
      ...more,
      seenTags: sent.tags,
      seenAuthor: sent.author,
      format: post?.format ?? "markdown",
      keepVersion: keepsVersion ? 1 : undefined,
    });
    const request = { purpose, path, form, move };
    this.#set({ request });
    return this.#deliver(request, false);
  }

  /** Finds out what came of a request that had no answer. Gives whether the next can be sent. */
  async #settle(): Promise<boolean> {
    if (this.#state.request) await this.#deliver(this.#state.request, true);
    return !this.#state.request;
  }

  async #deliver(request: SaveRequest, isRecall: boolean): Promise<boolean> {
    const sent = await deliver(this.#around.send, request, isRecall);
    const before = this.#state;
    this.#set(
      "outcome" in sent
        ? answered(before, request, sent.outcome)
        : failed(before, request, sent.failure),
    );
    const { post } = this.#state;
    if (post && post.id !== before.post?.id) {
      this.#around.forgetText(this.#copyKey);
      this.#copyKey = newKey(post.id);
      this.#around.showAddress(editPath(post));
    }
    this.keepCopy();
    this.followClock();
    if (this.#state.request) this.#startTimer("pause", RETRY_MS, () => this.autosave());
    const isTaken = "outcome" in sent && !sent.outcome.wasNotDone;
    if (isTaken && request.purpose === "delete") this.#around.leaveFor(sent.outcome.location);
    return isTaken;
  }

  #startTimer(name: Timer, milliseconds: number, work: () => void): void {
    this.#stopTimer(name);
    this.#timers.set(name, this.#around.after(milliseconds, work));
  }

  #stopTimer(name: Timer): void {
    this.#timers.get(name)?.();
    this.#timers.delete(name);
  }

  #set(changes: Partial<EditorState>): void {
    this.#state = { ...this.#state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}
