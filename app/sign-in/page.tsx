import { redirect } from "next/navigation";
import { SignInForm } from "@/components/accounts/sign-in-form";
import { User } from "@/lib/models/user";
import { localPath } from "@/lib/urls/paths";
import { page } from "../_server/page";

export default page(async ({ query, viewer }) => {
  const next = localPath(query.get("next"));
  if (viewer) redirect(next);
  return <SignInForm next={next} hasAccounts={await User.exists()} />;
});
