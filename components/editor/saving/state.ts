import type { EditedPost, PostFields } from "@/lib/posts/edited-post";
import type { SendFailure } from "../../forms/send";
import { areSame, changesBetween, fieldsOf, type Revisions, revisionsOf } from "./fields";
import { SAVE_DRAFT } from "./moves";
import { type Answer, fieldsIn, type Move, mayPass, type SaveRequest } from "./requests";
import type { StoredText } from "./unsaved-text";

// All that one tab knows of its post, and how each event changes that. Nothing here is what the bar says:
// status.ts works that out from these facts, so it cannot contradict them or outlast them.

type Problems = Readonly<Record<string, string>>;

export interface EditorState {
  /** Whether scripts have taken over from the plain form. */
  readonly isLive: boolean;
  /** The server's time, to the minute. */
  readonly now: number;
  /** The post as the server last described it. */
  readonly post: EditedPost | undefined;
  readonly fields: PostFields;
  /** Whether anything has been typed or pressed since the page was opened. */
  readonly isTouched: boolean;

  /** The fields that the server was last given, and the revisions that they are based on. */
  readonly sent: PostFields;
  readonly base: Revisions;
  /** Why the last autosave left out each field that it did. */
  readonly leftOut: Problems;
  /** Set when the next save replaces text that should stay among the versions. */
  readonly keepsVersion: boolean;

  /** The request that is on its way, or that has had no answer. No other is sent until it is settled. */
  readonly request?: SaveRequest | undefined;
  /** Why the last request failed, and the button that it was for, if any. */
  readonly failure?: (SendFailure & { readonly move?: Move | undefined }) | undefined;
  /** Whether a button's work is under way. */
  readonly isPressed: boolean;
  readonly uploads: number;
  /** What came of the last button, such as "Published". It lasts until the text changes. */
  readonly result?: string | undefined;

  readonly notice?: { readonly text: string; readonly undo?: () => void } | undefined;
  /** Unsaved text that other tabs have left in this browser. */
  readonly leftovers: readonly StoredText[];
}

export function opened(post: EditedPost | undefined, blank: PostFields, now: number): EditorState {
  const fields = post ? fieldsOf(post) : blank;
  const idle = {
    isLive: false,
    isTouched: false,
    keepsVersion: false,
    isPressed: false,
    uploads: 0,
  };
  return {
    ...idle,
    now,
    post,
    fields,
    sent: fields,
    base: revisionsOf(post),
    leftOut: {},
    leftovers: [],
  };
}

export function isUnsent({ fields, sent, keepsVersion }: EditorState): boolean {
  return keepsVersion || !areSame(fields, sent);
}

/** What is wrong with each field that the server would not take. */
export function problemsOf({ leftOut, failure }: EditorState): Problems {
  return { ...leftOut, ...failure?.fields };
}

export function typed(state: EditorState, changes: Partial<PostFields>): EditorState {
  const isCorrected = Object.keys(changes).some((name) => state.failure?.fields?.[name]);
  const failure = isCorrected ? undefined : state.failure;
  return {
    ...state,
    fields: { ...state.fields, ...changes },
    failure,
    isTouched: true,
    result: undefined,
  };
}

export function failed(
  state: EditorState,
  request: SaveRequest,
  failure: SendFailure,
): EditorState {
  const { move } = request;
  // Without the blog's own answer, the request may have had its effect all the same.
  const isInDoubt = request.isInDoubt || failure.status === 0 || failure.status >= 500;
  return {
    ...state,
    request: mayPass(failure) ? { ...request, isInDoubt } : undefined,
    failure: { ...failure, move },
    result: move && !mayPass(failure) ? notDone(move) : undefined,
  };
}

/** What to say when a button, or else an autosave, has failed. */
export function notDone(move: Move | undefined): string {
  return `Not ${move?.done.toLowerCase() ?? "saved"}`;
}

export function answered(before: EditorState, request: SaveRequest, answer: Answer): EditorState {
  const { purpose, move } = request;
  // An autosave takes what Publish refuses, such as a blank title, and a link ends no conflict.
  const { fields: refused, current } = before.failure ?? {};
  const failure =
    (purpose === "autosave" && refused) || (purpose === "link" && current)
      ? before.failure
      : undefined;
  const state = { ...before, request: undefined, failure, result: undefined };
  if (answer.wasNotDone) {
    // The next autosave does what Save draft would have done.
    if (!move || move.label === SAVE_DRAFT.label) return state;
    const notice = { text: `${move.label} did not go through. Press it again.` };
    return { ...state, notice, result: notDone(move) };
  }
  if (purpose === "delete") return { ...state, result: move?.done };
  const { post } = answer;
  if (purpose === "link") {
    return {
      ...state,
      post: state.post && { ...state.post, previewPath: post.previewPath },
      result: move?.done,
    };
  }

  const saved = {
    ...state,
    post,
    base: revisionsOf(post),
    keepsVersion: state.keepsVersion && !request.form.keepVersion,
    leftOut: answer.problems ?? {},
    // They belong to another post, and stay in the browser until that is opened.
    leftovers: post.id === state.post?.id ? state.leftovers : [],
  };
  const given = fieldsIn(request);
  if (purpose === "autosave") return { ...saved, sent: given };

  // The server's spelling replaces the author's, except in what was typed meanwhile.
  const sent = purpose === "discard" ? fieldsOf(post) : { ...fieldsOf(post), body: given.body };
  const meanwhile = changesBetween(given, state.fields);
  const fields = { ...sent, ...meanwhile, ...(purpose === "copy" && { slug: sent.slug }) };
  const notes = answer.notes?.join(" ");
  return {
    ...saved,
    sent,
    fields,
    notice: notes ? { text: notes } : undefined,
    result: areSame(fields, sent) ? move?.done : undefined,
  };
}
