import type { ReactNode } from "react";
import { limits } from "@/lib/helpers/limits";
import type { RefusedForm } from "@/lib/http/flash";
import { Field } from "../forms/field";
import { LiveForm } from "../forms/live-form";
import { refusalOf } from "../forms/refusal";

const ACTION = "/api/password";

export function PasswordForm({ refused }: { refused: RefusedForm | undefined }): ReactNode {
  const refusal = refusalOf(ACTION, refused);
  return (
    <LiveForm action={ACTION} refusal={refusal} staysOnPage>
      <Field
        name="currentPassword"
        label="Current password"
        type="password"
        autoComplete="current-password"
        autoFocus={refusal !== undefined}
        required
      />
      <Field
        name="newPassword"
        label="New password"
        hint={`At least ${limits.shortestPassword} characters. You will be signed out everywhere but here.`}
        type="password"
        autoComplete="new-password"
        required
      />
      <button type="submit" className="button">
        Change password
      </button>
    </LiveForm>
  );
}
