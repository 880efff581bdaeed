import { BULK_FORM } from "@/components/forms/ids";
import { BulkConfirmation } from "@/components/writing/bulk-confirmation";
import { type BulkAction, postsChangedBy, reachOf, readBulkAction } from "@/lib/bulk-actions";
import { showPosts } from "@/lib/confirmations";
import { Refusal } from "@/lib/helpers/errors";
import { typedIn } from "@/lib/http/flash";
import { exactScopes } from "@/lib/listing/exact-filter";
import { localPath, POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { redirectWithFlash, takeFlash } from "../../_server/flash";
import { authorPage } from "../../_server/page";

export default authorPage(async ({ query }) => {
  const back = localPath(query.get("from") ?? withScopes(POSTS_PATH, exactScopes(query)));
  const action = readOrGoBack(query, back);
  const shown = await showPosts(action.posts, postsChangedBy(action));
  const [reach, { refused }] = await Promise.all([reachOf(action), takeFlash()]);
  return (
    <BulkConfirmation
      action={action}
      fields={query}
      reach={reach}
      shown={shown}
      refused={refused}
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
