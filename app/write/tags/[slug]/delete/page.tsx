import { DeleteTagQuestion } from "@/components/names/questions";
import { TAG } from "@/lib/writing/name-kinds";
import { findNamed } from "@/lib/writing/renaming";
import { authorPage } from "../../../../_server/page";

export default authorPage<"slug">(async ({ params }) => (
  <DeleteTagQuestion tag={await findNamed(TAG, params.slug)} />
));
