import { PasswordForm } from "@/components/accounts/password-form";
import { Section } from "@/components/forms/section";
import { SiteForm } from "@/components/settings/site-form";
import { Message } from "@/components/site/message";
import { Meta } from "@/components/site/meta";
import { Notice } from "@/components/site/notice";
import { savedSite } from "@/lib/site";
import { takeFlash } from "../_server/flash";
import { authorPage } from "../_server/page";

export default authorPage(async () => {
  const { notice, refused } = await takeFlash();
  return (
    <Message title="Settings">
      <Meta title="Settings" />
      <Notice text={notice} />
      <SiteForm site={await savedSite()} refused={refused} />
      <Section heading="Your password">
        <PasswordForm refused={refused} />
      </Section>
    </Message>
  );
});
