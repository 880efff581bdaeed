import type { ReactNode } from "react";
import { countOf } from "@/lib/helpers/text";
import type { RefusedForm } from "@/lib/http/flash";
import type { NameKind } from "@/lib/tags-and-authors/kinds";
import type { Counted } from "@/lib/tags-and-authors/renaming";
import { nameEditPath } from "@/lib/urls/paths";
import { Field } from "../forms/field";
import { HiddenFields } from "../forms/hidden-fields";
import { LiveForm } from "../forms/live-form";
import { refusalOf } from "../forms/refusal";
import { Section } from "../forms/section";
import { Message } from "../site/message";
import { Meta } from "../site/meta";
import { shownFields } from "./confirmations";

interface Props {
  kind: NameKind;
  named: Counted;
  /** The names to suggest for a merge. */
  others: string[];
  /** The accounts that have this name. */
  accounts: { email: string }[];
  refused: RefusedForm | undefined;
}

const SUGGESTIONS = "_others";

/** Everything that can be done to one tag or author. */
export function NameForms({ kind, named, others, accounts, refused }: Props): ReactNode {
  const { noun } = kind;
  const path = kind.pathOf(named);
  const title = `The ${noun} “${named.name}”`;
  const [renameAction, mergeAction] = [`/api${path}`, `/api${path}/merge`];
  const [renaming, merging] = [refusalOf(renameAction, refused), refusalOf(mergeAction, refused)];
  return (
    <Message title={title}>
      <Meta title={title} />
      <p>{`It is on ${countOf(named.count, "post")}, counting pages and the trash.`}</p>
      {accounts.map(({ email }) => (
        <p key={email}>{`The account ${email} has this name, and is renamed with it.`}</p>
      ))}
      <LiveForm action={renameAction} refusal={renaming}>
        <HiddenFields fields={shownFields(named)} />
        <Field
          name="name"
          label="Name"
          defaultValue={renaming?.typed.name ?? named.name}
          hint="The address follows the name, and the old address redirects."
          required
        />
        <button type="submit" className="button button-main">
          Rename
        </button>
      </LiveForm>
      <Section heading="Merge">
        <LiveForm action={mergeAction} refusal={merging}>
          <Field
            name="into"
            label="Merge into"
            defaultValue={merging?.typed.into}
            hint={`The name of another ${noun}, which takes over these posts.`}
            list={SUGGESTIONS}
            autoComplete="off"
            required
          />
          <datalist id={SUGGESTIONS}>
            {others.map((name) => name !== named.name && <option key={name} value={name} />)}
          </datalist>
          <button type="submit" className="button">
            Merge…
          </button>
        </LiveForm>
      </Section>
      {noun === "tag" && (
        <Section heading="Delete">
          <p className="text-sm">The posts stay, without this tag.</p>
          <a href={`${nameEditPath(path)}/delete`} className="button">
            Delete the tag…
          </a>
        </Section>
      )}
    </Message>
  );
}
