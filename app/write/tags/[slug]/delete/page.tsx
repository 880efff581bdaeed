import { DeleteTagConfirmation } from "@/components/tags-and-authors/confirmations";
import { TAG } from "@/lib/tags-and-authors/kinds";
import { findNamed } from "@/lib/tags-and-authors/renaming";
import { authorPage } from "../../../../_server/page";

export default authorPage<"slug">(async ({ params }) => (
  <DeleteTagConfirmation tag={await findNamed(TAG, params.slug)} />
));
