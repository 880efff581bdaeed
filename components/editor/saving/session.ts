import type { EditedPost, PostFields } from "@/lib/posts/edited-post";
import { editPath } from "@/lib/urls/paths";
import { type SendFailure, send } from "../../forms/send";
import { areSame, changesBetween, fieldsOf } from "./fields";
import { notDone } from "./moves";
import type { EditorState, Move } from "./state";
import { forgetText, keepText, newKey, recallTexts, type StoredText } from "./unsaved-text";

/** An autosave follows a pause in typing, or comes anyway if there is none. */
const PAUSE_MS = 1000;
const LONGEST_WAIT_MS = 4000;
const RETRY_MS = 5000;
/** The browser's copy is written this soon after a key, and whenever the page is hidden. */
const COPY_MS = 250;

type Revisions = Partial<Pick<EditedPost, "revision" | "pendingRevision">>;
type Timer = ReturnType<typeof setTimeout> | undefined;

interface Answer {
  location: string;
  post: EditedPost;
  problems?: Record<string, string>;
  notes?: string[];
}

export function savePath(post: EditedPost | undefined, action?: string): string {
  return ["/api/posts", post?.id, action].filter(Boolean).join("/");
}

/**
 * One post, open in one tab: its text, and every request that saves it. Requests go one at a time,
 * because each must name the revision that the one before it made.
 */
export class EditingSession {
  #state: EditorState;
  #listeners = new Set<() => void>();
  /** The fields that the server was last given, and the revisions that they are based on. */
  #sent: PostFields;
  #base: Revisions;
  /** Set when the next save replaces text that should stay among the versions. */
  #keepsVersion = false;
  #queue: Promise<unknown> = Promise.resolve();
  #uploads = new Set<Promise<boolean>>();
  #isBusy = false;
  #copyKey: string;
  #timers: { pause?: Timer; longest?: Timer; copy?: Timer } = {};

  constructor(post: EditedPost | undefined, blank: PostFields) {
    const fields = post ? fieldsOf(post) : blank;
    this.#sent = fields;
    this.#base = revisionsOf(post);
    this.#copyKey = newKey(post?.id);
    const progress = post?.pendingRevision ? savedText(post) : (scheduledText(post) ?? "");
    const flags = { isLive: false, isAnswer: false };
    this.#state = { ...flags, post, fields, progress, problems: {}, leftovers: [] };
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
    const texts = recallTexts(post?.id).filter((text) => {
      const isSaved = areSame({ ...fields, ...text.fields }, fields);
      if (isSaved) forgetText(text.key);
      return !isSaved;
    });
    const own = Object.keys(early).length === 0 ? texts.find(({ isOwn }) => isOwn) : undefined;
    this.#set({ isLive: true, leftovers: texts.filter((text) => text !== own) });
    this.edit(own?.fields ?? early);
    if (!own) return;
    this.#base = revisionsOf(own);
    if (this.keepCopy()) forgetText(own.key);
    this.#set({ notice: { text: "Text that you had not saved is restored." } });
  }

  edit(changes: Partial<PostFields>): void {
    const fields = { ...this.#state.fields, ...changes };
    if (areSame(fields, this.#state.fields)) return;
    this.#set({ fields, ...(!this.#isBusy && { progress: "Unsaved changes", isAnswer: false }) });
    const { failure } = this.#state;
    if (Object.keys(changes).some((name) => failure?.fields?.[name])) {
      this.#set({ failure: undefined, problems: {} });
    }
    this.#timers.copy ??= setTimeout(() => this.keepCopy(), COPY_MS);
    this.#timers.longest ??= setTimeout(() => this.autosave(), LONGEST_WAIT_MS);
    this.#autosaveIn(PAUSE_MS);
  }

  /** Makes saves by hand wait for an upload, which gives whether it worked. */
  waitFor(upload: Promise<boolean>): void {
    this.#uploads.add(upload);
    void upload.finally(() => this.#uploads.delete(upload));
  }

  /** Brings the browser's copy up to date. Gives whether the page could close without a loss. */
  keepCopy(): boolean {
    this.#stopTimer("copy");
    const { fields, problems } = this.#state;
    if (this.#isUnsent || Object.keys(problems).length > 0) {
      return keepText(this.#copyKey, { fields, ...this.#base });
    }
    forgetText(this.#copyKey);
    return true;
  }

  get isUploading(): boolean {
    return this.#uploads.size > 0;
  }

  autosave(): Promise<boolean> {
    this.#stopTimer("pause");
    this.#stopTimer("longest");
    return this.#inTurn(() => this.#autosave());
  }

  save(move: Move): Promise<void> {
    return this.#byHand(async () => {
      const { post, fields } = this.#state;
      const [name, value] = move.field;
      const answer = await this.#request(savePath(post), { ...fields, [name]: value }, move);
      if (!answer) return;
      // The server's spelling replaces the author's, except in what was typed meanwhile.
      this.#sent = { ...fieldsOf(answer.post), body: fields.body };
      const typed = changesBetween(fields, this.#state.fields);
      const notes = answer.notes?.join(" ");
      this.#set({
        fields: { ...this.#sent, ...typed },
        notice: notes ? { text: notes } : undefined,
      });
      this.#accept(answer, scheduledText(answer.post) ?? move.done);
    });
  }

  /** After a conflict, saves over the other change, which stays among the versions. */
  async saveOver(): Promise<void> {
    const { current, move } = this.#state.failure ?? {};
    this.#base = revisionsOf(current);
    this.#keepsVersion = true;
    this.#set({ failure: undefined });
    await (move ? this.save(move) : this.autosave());
  }

  /** Keeps both texts after a conflict, or the text after its post was deleted. */
  saveAsNewDraft(): Promise<void> {
    return this.#byHand(async () => {
      const fields = { ...this.#state.fields, slug: "" };
      const answer = await this.#request(savePath(undefined), { ...fields, status: "draft" });
      if (!answer) return;
      this.#sent = fields;
      this.#set({ fields: { ...this.#state.fields, slug: "" } });
      this.#accept(answer, "Saved");
    });
  }

  /** Goes back to the text that readers see. The server keeps the changes as a version. */
  discardChanges(): Promise<void> {
    return this.#afterAutosave("discard", (answer) => {
      const discarded = this.#state.fields;
      this.#sent = fieldsOf(answer.post);
      const text = "Your changes are discarded, and kept among the versions.";
      this.#set({ fields: this.#sent, notice: { text, undo: () => this.#replace(discarded) } });
      this.#accept(answer, "Discarded");
    });
  }

  moveToTrash(): Promise<void> {
    return this.#afterAutosave("delete", (answer) => location.assign(answer.location));
  }

  setPreviewLink(isShared: boolean): Promise<void> {
    return this.#afterAutosave(isShared ? "preview-link" : "preview-link/delete", (answer) => {
      const post = this.#state.post && {
        ...this.#state.post,
        previewPath: answer.post.previewPath,
      };
      this.#set({ post, progress: isShared ? "Link created" : "Link revoked" });
    });
  }

  async restoreLeftover(text: StoredText): Promise<void> {
    await this.#replace({ ...this.#state.fields, ...text.fields });
    this.#set({ leftovers: this.#state.leftovers.filter((other) => other !== text) });
    if (this.keepCopy()) forgetText(text.key);
  }

  discardLeftover(text: StoredText): void {
    forgetText(text.key);
    const undo = (): void => {
      keepText(text.key, text, { isOwn: false });
      this.#set({ leftovers: [text, ...this.#state.leftovers], notice: undefined });
    };
    const leftovers = this.#state.leftovers.filter((other) => other !== text);
    this.#set({ leftovers, notice: { text: "The unsaved text is discarded.", undo } });
  }

  closeNotice(): void {
    this.#set({ notice: undefined });
  }

  get #isUnsent(): boolean {
    return !areSame(this.#state.fields, this.#sent);
  }

  /** Gives whether the server now has the text. */
  async #autosave(): Promise<boolean> {
    const { post, fields, failure, progress } = this.#state;
    if (failure && needsDecision(failure)) return false;
    if (!this.#isUnsent && !this.#keepsVersion) {
      if (progress === "Unsaved changes") this.#set({ progress: savedText(post) });
      return true;
    }
    // This save takes the place of a button's failure, but does not do what the button was for.
    if (failure?.move && !failure.fields) {
      this.#set({ notice: { text: `${failure.move.label} did not go through. Press it again.` } });
    }
    const answer = await this.#request(post ? savePath(post, "autosave") : "/api/drafts", fields);
    if (!answer) return false;
    this.#sent = fields;
    const isPartial = Object.keys(answer.problems ?? {}).length > 0;
    this.#accept(answer, isPartial ? "Partly saved" : savedText(answer.post));
    return true;
  }

  /** Puts other text in the editor. The text that it replaces becomes a version, and can be undone. */
  async #replace(fields: PostFields): Promise<void> {
    const isSaved = await this.autosave();
    const { post, fields: replaced } = this.#state;
    if (!isSaved) keepText(newKey(post?.id), { fields: replaced }, { isOwn: false });
    this.#keepsVersion = post !== undefined;
    this.edit(fields);
    this.#set({ notice: { text: "The text is restored.", undo: () => this.#replace(replaced) } });
  }

  /** Runs a button's work once the uploads are in, and ignores other buttons until it is done. */
  async #byHand(work: () => Promise<void>): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    let areUploaded = true;
    while (areUploaded && this.isUploading) {
      this.#set({ progress: "Waiting for images…", isAnswer: true });
      areUploaded = (await Promise.all(this.#uploads)).every(Boolean);
    }
    this.#set({ progress: areUploaded ? "Saving…" : "Stopped: an image failed", isAnswer: true });
    if (areUploaded) await this.#inTurn(work);
    this.#isBusy = false;
  }

  #afterAutosave(action: string, onAnswer: (answer: Answer) => void): Promise<void> {
    return this.#byHand(async () => {
      if (!(await this.#autosave())) return this.#set({ progress: "Not saved" });
      const answer = await this.#request(savePath(this.#state.post, action), {});
      if (answer) onAnswer(answer);
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(reportError);
    return result;
  }

  async #request(path: string, fields: object, move?: Move): Promise<Answer | undefined> {
    const form = {
      ...fields,
      ...this.#base,
      format: this.#state.post?.format ?? "markdown",
      keepVersion: this.#keepsVersion ? 1 : undefined,
    };
    const body = new FormData();
    for (const [name, value] of Object.entries(form)) {
      if (value !== undefined) body.set(name, String(value));
    }
    const sent = await send<Answer>(path, body);
    if ("outcome" in sent) {
      // An autosave takes what Publish refuses, such as a blank title, so that reason stays.
      const { failure } = this.#state;
      if (this.#isBusy || !failure?.fields) this.#set({ failure: undefined });
      return sent.outcome;
    }
    const { failure } = sent;
    const problems = failure.fields ?? this.#state.problems;
    this.#set({ failure: { ...failure, move }, problems, progress: notDone(move) });
    this.keepCopy();
    if (mayPass(failure)) this.#autosaveIn(RETRY_MS);
    return undefined;
  }

  #accept({ post, ...answer }: Answer, done: string): void {
    const problems = { ...this.#state.failure?.fields, ...answer.problems };
    if (post.id !== this.#state.post?.id) {
      forgetText(this.#copyKey);
      this.#copyKey = newKey(post.id);
      // They belong to another post now, and stay in the browser until it is opened.
      this.#set({ leftovers: [] });
      history.replaceState(null, "", editPath(post));
    }
    this.#base = revisionsOf(post);
    this.#keepsVersion = false;
    this.#set({ post, problems, progress: this.#isUnsent ? "Unsaved changes" : done });
    this.keepCopy();
  }

  #autosaveIn(milliseconds: number): void {
    this.#stopTimer("pause");
    this.#timers.pause = setTimeout(() => this.autosave(), milliseconds);
  }

  #stopTimer(name: "pause" | "longest" | "copy"): void {
    clearTimeout(this.#timers[name]);
    this.#timers[name] = undefined;
  }

  #set(changes: Partial<EditorState>): void {
    this.#state = { ...this.#state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}

function savedText(post: EditedPost | undefined): string {
  if (!post) return "";
  return post.pendingRevision > 0 ? "Saved, not live" : "Saved";
}

/** Only for a post without pending changes, whose date field holds the time that is in force. */
function scheduledText(post: EditedPost | undefined): string | undefined {
  if (!post?.isScheduled) return undefined;
  // The field is in the blog's time zone already, so it is read and written as UTC.
  const time = new Date(`${post.fields.publishedAt}Z`);
  const day = time.toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return `Scheduled for ${day} at ${post.fields.publishedAt.slice(11, 16)}`;
}

function revisionsOf({ revision, pendingRevision = 0 }: Revisions = {}): Revisions {
  return revision === undefined ? {} : { revision, pendingRevision };
}

/** The post was changed or deleted elsewhere, so only the author can say what to do. */
function needsDecision({ status, current }: SendFailure): boolean {
  return status === 404 || current !== undefined;
}

/** The same request may work later: the server is back, or the author has signed in again. */
function mayPass({ status }: SendFailure): boolean {
  return [0, 401, 429].includes(status) || status >= 500;
}
