import type { ReactNode } from "react";
import { limits } from "@/lib/helpers/limits";
import { Field } from "../forms/field";
import { LiveForm } from "../forms/live-form";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

export function SetupForm({ token }: { token: string }): ReactNode {
  return (
    <Message title="Make the first account">
      <Meta title="Make the first account" />
      <LiveForm action="/api/setup" isPublic>
        <input type="hidden" name="token" value={token} />
        <Field
          name="name"
          label="Name"
          hint="Readers see it on your posts."
          autoComplete="name"
          required
        />
        <Field name="email" label="Email" type="email" autoComplete="username" required />
        <Field
          name="password"
          label="Password"
          hint={`At least ${limits.shortestPassword} characters.`}
          type="password"
          autoComplete="new-password"
          required
        />
        <button type="submit" className="button button-main">
          Make the account
        </button>
      </LiveForm>
    </Message>
  );
}
