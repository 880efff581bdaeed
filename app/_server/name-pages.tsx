import { NameForms } from "@/components/names/name-forms";
import { MergeQuestion } from "@/components/names/questions";
import { limits } from "@/lib/helpers/limits";
import type { NameKind } from "@/lib/writing/name-kinds";
import { findMerge, findNamed } from "@/lib/writing/renaming";
import { takeFlash } from "./flash";
import { authorPage, type PageComponent } from "./page";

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
        refused={refused}
      />
    );
  });
}

export function mergeQuestionPage(kind: NameKind): PageComponent {
  return authorPage<"slug">(async ({ params, query }) => (
    <MergeQuestion
      kind={kind}
      {...(await findMerge(kind, params.slug, Object.fromEntries(query)))}
    />
  ));
}
