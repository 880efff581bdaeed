import { BULK_FORM } from "@/components/forms/ids";
import { BulkConfirmation } from "@/components/writing/bulk-confirmation";
import { type BulkAction, postsChangedBy, reachOf, readBulkAction } from "@/lib/bulk-actions";
import { Refusal } from "@/lib/helpers/errors";
import { typedIn } from "@/lib/http/flash";
import { exactScopes } from "@/lib/listing/exact-filter";
import { localPath, POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { redirectWithFlash } from "../../_server/flash";
import { authorPage } from "../../_server/page";

const EXAMPLES = 10;

export default authorPage(async ({ query }) => {
  const back = localPath(query.get("from") ?? withScopes(POSTS_PATH, exactScopes(query)));
  const action = readOrGoBack(query, back);
  const [reach, examples] = await Promise.all([
    reachOf(action),
    postsChangedBy(action).select("id", "title").limit(EXAMPLES),
  ]);
  return (
    <BulkConfirmation
      action={action}
      fields={query}
      reach={reach}
      examples={examples}
      back={back}
    />
  );
});

/** A slip in the form, such as ticking nothing, is pointed out on the list itself. */
function readOrGoBack(query: URLSearchParams, back: string): BulkAction {
  try {
    return readBulkAction(query);
  } catch (error) {
    if (error instanceof Refusal && error.details.fields) {
      const { fields } = error.details;
      const typed = { ...typedIn(query), ticked: query.getAll("id").join() };
      redirectWithFlash(back, {
        refused: { form: BULK_FORM, error: error.message, fields, typed },
      });
    }
    throw error;
  }
}
