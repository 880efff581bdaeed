import type { ReactNode } from "react";
import type { RefusedForm } from "@/lib/http/flash";
import type { Account } from "@/lib/models/viewer";
import { Field } from "../forms/field";
import { LiveForm } from "../forms/live-form";
import { refusalOf } from "../forms/refusal";

const ACTION = "/api/account";

interface Props {
  account: Account;
  refused: RefusedForm | undefined;
}

export function NameForm({ account, refused }: Props): ReactNode {
  const refusal = refusalOf(ACTION, refused);
  return (
    <LiveForm action={ACTION} refusal={refusal} staysOnPage>
      <Field
        name="name"
        label="Name"
        hint="The author of your new posts. To change it on earlier posts, rename the author."
        defaultValue={refusal?.typed.name ?? account.name}
        autoComplete="name"
        autoFocus={refusal !== undefined}
        required
      />
      <button type="submit" className="button">
        Change name
      </button>
    </LiveForm>
  );
}
