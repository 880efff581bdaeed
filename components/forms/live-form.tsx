"use client";

import { type ReactNode, type SubmitEvent, useState } from "react";
import { SIGN_IN_PATH } from "@/lib/urls/paths";
import { FieldErrors, focusFirstError } from "./field";
import { FormId } from "./form-id";
import { type SendFailure, send } from "./send";

type Refused = Pick<SendFailure, "error" | "fields"> & { status?: number };

const NO_ANSWER =
  "No answer came, so this may have gone through. Press the button again: it acts only once.";

interface Props {
  action: string;
  encType?: "multipart/form-data";
  /** Why the form was refused, if that led back to this page. */
  refusal?: Refused | undefined;
  /** Set if the form needs no session. */
  isPublic?: boolean;
  /** Set to say in place what was done, so that the page's other forms keep their input. */
  staysOnPage?: boolean;
  children: ReactNode;
}

/** A plain POST form that, given JavaScript, shows its errors in place and keeps its input. */
export function LiveForm(props: Props): ReactNode {
  const { action, encType, refusal, isPublic, staysOnPage, children } = props;
  const [failure, setFailure] = useState(refusal);
  const [isSending, setIsSending] = useState(false);
  const [done, setDone] = useState<{ times: number; notice?: string | undefined }>({ times: 0 });

  async function onSubmit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (isSending) return;
    const form = event.currentTarget;
    setIsSending(true);
    setFailure(undefined);
    setDone({ times: done.times });
    const sent = await send<{ notice?: string }>(action, new FormData(form));
    setIsSending(false);
    if ("failure" in sent) {
      if (sent.failure.location) return location.assign(sent.failure.location);
      setFailure(sent.failure);
      return focusFirstError(form, sent.failure.fields);
    }
    if (!staysOnPage) return location.assign(sent.outcome.location);
    setDone({ times: done.times + 1, notice: sent.outcome.notice });
    for (const input of form.querySelectorAll<HTMLInputElement>("[type=password]"))
      input.value = "";
  }

  const isByField = Object.keys(failure?.fields ?? {}).length > 0;
  return (
    <form
      action={action}
      method="post"
      encType={encType}
      onSubmit={onSubmit}
      aria-busy={isSending}
      data-sent={isSending || failure ? "" : undefined}
      className="space-y-5"
    >
      {failure && !isByField && (
        <p ref={bringIntoView} role="alert" className="notice">
          {failure.status === 0 && !isPublic ? NO_ANSWER : `${failure.error} `}
          {failure.status === 401 && !isPublic && (
            <a href={SIGN_IN_PATH} target="_blank" rel="noopener" className="link">
              Sign in, in a new tab
            </a>
          )}
        </p>
      )}
      {done.notice && (
        <p ref={bringIntoView} role="status" className="notice border-good">
          {done.notice}
        </p>
      )}
      {/* Once the form has had its effect, sending it again is a new request. */}
      <FormId key={done.times} />
      <FieldErrors value={failure?.fields}>{children}</FieldErrors>
    </form>
  );
}

/** The top of a long form is far from its button. */
function bringIntoView(message: HTMLElement | null): void {
  message?.scrollIntoView({ block: "nearest" });
}
