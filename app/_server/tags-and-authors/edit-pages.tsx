import { MergeConfirmation } from "@/components/tags-and-authors/confirmations";
import { NameForms } from "@/components/tags-and-authors/name-forms";
import { limits } from "@/lib/helpers/limits";
import type { NameKind } from "@/lib/tags-and-authors/kinds";
import { findMerge, findNamed } from "@/lib/tags-and-authors/renaming";
import { takeFlash } from "../flash";
import { authorPage, type PageComponent } from "../page";

// The pages that tags and authors have in common.

export function nameEditPage(kind: NameKind): PageComponent {
  return authorPage<"slug">(async ({ params }) => {
    const [named, others, { refused }] = await Promise.all([
      findNamed(kind, params.slug),
      kind.where({}).order("name").limit(limits.namesPerIndexPage).toArray(),
      takeFlash(),
    ]);
    return (
      <NameForms
        kind={kind}
        named={named}
        others={others.map(({ name }) => name)}
        accounts={await kind.accountsOf(named.name)}
        refused={refused}
      />
    );
  });
}

export function mergeConfirmationPage(kind: NameKind): PageComponent {
  return authorPage<"slug">(async ({ params, query }) => {
    const merge = await findMerge(kind, params.slug, Object.fromEntries(query));
    const accounts = await kind.accountsOf(merge.source.name);
    return <MergeConfirmation kind={kind} {...merge} accounts={accounts} />;
  });
}
