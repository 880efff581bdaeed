import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../../test/database";
import { importFiles } from "../../../../../test/files";
import { png } from "../../../../../test/images";

withBlogDatabase();

test("Hexo's tags lead to the imported image and post, whose title has its entities read", async () => {
  const { posts } = await importFiles({
    "_config.yml": "post_asset_folder: true",
    "source/_posts/a.md":
      "title: A\ndate: 2022-04-05\n---\n{% asset_img a.png %} {% post_link b %}",
    "source/_posts/a/a.png": png(),
    "source/_posts/b.md": 'title: "&ldquo;R&D&rdquo;"\ndate: 2022-04-06\n---\nText',
  });
  expect(posts).toMatchObject([
    { body: expect.stringMatching(/^!\[\]\(\/images\/\w+\.png\) \[“R&D”\]\(\/posts\/b\)$/) },
    { title: "“R&D”" },
  ]);
});

test.each([
  ["a.md", '{{% hugo-encryptor "pw" %}}A{{% /hugo-encryptor %}}', "draft"],
  ["a.md", '{{< details password="pw" >}}A{{< /details >}}', "draft"],
  ["a.md", "{% box members %}A{% endbox %}", "draft"],
  ["a.md", "A {% include paywall.html %} B", "draft"],
  ["a.mdx", "<ProtectedContent>A</ProtectedContent>", "draft"],
  ["a.md", '{{< remember title="Change your password" >}}A{{< /remember >}}', "published"],
  ["a.md", '{{< figure src="secret.png" >}} `{{< encrypt >}}A{{< /encrypt >}}`', "published"],
])("%s with %s is %s", async (file, body, status) => {
  const { posts } = await importFiles({ [file]: `---\ntitle: A\ndate: 2022-04-05\n---\n${body}` });
  expect(posts).toMatchObject([{ status }]);
});
