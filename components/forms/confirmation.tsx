import type { ComponentProps, ReactNode } from "react";
import type { RefusedForm } from "@/lib/http/flash";
import { HiddenFields } from "./hidden-fields";
import { LiveForm } from "./live-form";

interface Props extends ComponentProps<typeof HiddenFields> {
  action: string;
  yes: string;
  /** Where "Cancel" leads. */
  back: string;
}

/** Why such a page is asking again. It goes first, above what has changed, until the form is sent again. */
export function AskingAgain({ refused }: { refused: RefusedForm | undefined }): ReactNode {
  return (
    refused && (
      <p role="alert" className="notice [&:has(~[data-sent])]:hidden">
        {refused.error}
      </p>
    )
  );
}

/** The two buttons of a page that asks before it acts. */
export function Confirmation({ action, fields, yes, back }: Props): ReactNode {
  return (
    <LiveForm action={action}>
      <HiddenFields fields={fields} />
      <div className="flex flex-wrap gap-3">
        <button type="submit" className="button button-main">
          {yes}
        </button>
        <a href={back} className="button">
          Cancel
        </a>
      </div>
    </LiveForm>
  );
}
