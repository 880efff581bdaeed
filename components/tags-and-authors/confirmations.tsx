import type { ReactNode } from "react";
import { countOf } from "@/lib/helpers/text";
import type { NameKind } from "@/lib/tags-and-authors/kinds";
import type { Counted, Merge } from "@/lib/tags-and-authors/renaming";
import { nameEditPath, tagPath } from "@/lib/urls/paths";
import { Confirmation } from "../forms/confirmation";
import { Message } from "../site/message";
import { Meta } from "../site/meta";

interface MergeProps extends Merge {
  kind: NameKind;
  /** The accounts that have the source's name. */
  accounts: { email: string }[];
}

export function MergeConfirmation({ kind, source, target, accounts }: MergeProps): ReactNode {
  const path = kind.pathOf(source);
  const title = `Merge “${source.name}” into “${target.name}”?`;
  return (
    <Message title={title}>
      <Meta title={title} />
      <p>
        {`The ${kind.noun} “${target.name}” is on ${countOf(target.count, "post")}, and will take the place of “${source.name}”. ${reachOf(source)} The old address will redirect.`}
      </p>
      {accounts.map(({ email }) => (
        <p key={email}>
          {`The account ${email} writes as “${source.name}”, and will be renamed “${target.name}” too. Its owner can change that in Settings.`}
        </p>
      ))}
      <Confirmation
        action={`/api${path}/merge`}
        fields={[["into", target.name], ...shownFields(source)]}
        yes="Merge"
        back={nameEditPath(path)}
      />
    </Message>
  );
}

export function DeleteTagConfirmation({ tag }: { tag: Counted }): ReactNode {
  const title = `Delete the tag “${tag.name}”?`;
  return (
    <Message title={title}>
      <Meta title={title} />
      <p>{`No post is deleted: each only loses this tag. ${reachOf(tag)}`}</p>
      <Confirmation
        action={`/api${tagPath(tag)}/delete`}
        fields={shownFields(tag)}
        yes="Delete the tag"
        back={nameEditPath(tagPath(tag))}
      />
    </Message>
  );
}

/** The hidden fields by which a form says what it showed. */
export function shownFields({ name, count, fingerprint }: Counted): [string, string | number][] {
  return Object.entries({ seenName: name, count, fingerprint });
}

function reachOf({ count }: Counted): string {
  return `This changes ${countOf(count, "post")}, counting pages and the trash, and cannot be undone.`;
}
