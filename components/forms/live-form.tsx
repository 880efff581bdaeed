"use client";

import { type ReactNode, type SubmitEvent, useState } from "react";
import { FieldErrors, focusFirstError } from "./field";
import { FormId } from "./form-id";
import { type SendFailure, send } from "./send";

type Refused = Pick<SendFailure, "error" | "fields">;

interface Props {
  action: string;
  encType?: "multipart/form-data";
  /** Why the form was refused, if it was sent without JavaScript. */
  refusal?: Refused | undefined;
  children: ReactNode;
}

/** A plain POST form that, given JavaScript, shows its errors in place and keeps its input. */
export function LiveForm({ action, encType, refusal, children }: Props): ReactNode {
  const [failure, setFailure] = useState(refusal);
  const [isSending, setIsSending] = useState(false);

  async function onSubmit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (isSending) return;
    const form = event.currentTarget;
    setIsSending(true);
    setFailure(undefined);
    const sent = await send(action, new FormData(form));
    setIsSending(false);
    if ("outcome" in sent) return location.assign(sent.outcome.location);
    setFailure(sent.failure);
    focusFirstError(form, sent.failure.fields);
  }

  const isByField = Object.keys(failure?.fields ?? {}).length > 0;
  return (
    <form
      action={action}
      method="post"
      encType={encType}
      onSubmit={onSubmit}
      aria-busy={isSending}
      className="space-y-5"
    >
      {failure && !isByField && (
        <p role="alert" className="notice">
          {failure.error}
        </p>
      )}
      <FormId />
      <FieldErrors value={failure?.fields}>{children}</FieldErrors>
    </form>
  );
}
