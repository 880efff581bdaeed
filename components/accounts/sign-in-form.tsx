import type { ReactNode } from "react";
import { Field } from "../forms/field";
import { LiveForm } from "../forms/live-form";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

export function SignInForm({
  next,
  hasAccounts,
}: {
  next: string;
  hasAccounts: boolean;
}): ReactNode {
  return (
    <Message title="Sign in">
      <Meta title="Sign in" />
      {!hasAccounts && (
        <p className="notice">
          This blog has no account yet. Make the first with the link that the server printed when it
          started.
        </p>
      )}
      <LiveForm action="/api/sign-in" isPublic>
        <input type="hidden" name="next" value={next} />
        <Field name="email" label="Email" type="email" autoComplete="username" required />
        <Field
          name="password"
          label="Password"
          type="password"
          autoComplete="current-password"
          required
        />
        <button type="submit" className="button button-main">
          Sign in
        </button>
      </LiveForm>
      <p className="text-sm text-muted">
        Forgot your password? On the server, in the blog’s folder, run{" "}
        <code className="listing mt-2 block">npm run blog -- user reset-password EMAIL</code>
      </p>
    </Message>
  );
}
