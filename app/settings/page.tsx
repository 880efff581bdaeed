import { NameForm } from "@/components/accounts/name-form";
import { PasswordForm } from "@/components/accounts/password-form";
import { Section } from "@/components/forms/section";
import { SamplesSection } from "@/components/settings/samples";
import { SiteForm } from "@/components/settings/site-form";
import { Message } from "@/components/site/message";
import { Meta } from "@/components/site/meta";
import { Notice } from "@/components/site/notice";
import { Post } from "@/lib/models/post";
import { savedSite } from "@/lib/site";
import { takeFlash } from "../_server/flash";
import { authorPage } from "../_server/page";

export default authorPage(async ({ viewer }) => {
  const [{ notice, refused }, site, samples] = await Promise.all([
    takeFlash(),
    savedSite(),
    Post.uneditedSamples().count(),
  ]);
  return (
    <Message title="Settings">
      <Meta title="Settings" />
      <Notice text={notice} />
      <SiteForm site={site} refused={refused} />
      <noscript>
        <p className="field-hint">Save those first, as each form below reloads the page.</p>
      </noscript>
      <Section heading="Your name">
        <NameForm account={viewer} refused={refused} />
      </Section>
      <Section heading="Your password">
        <PasswordForm refused={refused} />
      </Section>
      {samples > 0 && <SamplesSection count={samples} />}
    </Message>
  );
});
