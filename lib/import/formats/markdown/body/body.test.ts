import { describe, expect, test } from "vitest";
import { toHtml } from "../../../../markdown/to-html";
import { describeReport, ImportReport } from "../../../report";
import { type BodyContext, plainMarkdown } from "./index";

const variables = {
  site: {
    url: "https://old.example",
    baseurl: "/blog",
    author: { name: "Desk" },
    params: { v: 2 },
  },
  page: { title: "Tea", mood: "calm" },
};

async function convert(engine: BodyContext["engine"], text: string, file = "a.md", page = {}) {
  const report = new ImportReport();
  const body = await plainMarkdown(text, {
    engine,
    file,
    report,
    variables: { ...variables, page: { ...variables.page, ...page } },
    titleOf: (link) => (link === "_posts/kite.md" ? "A [red] kite" : undefined),
  });
  return { body, summary: describeReport(report), html: toHtml({ body, format: "markdown" }) };
}

function conversions(engine: BodyContext["engine"], cases: string[][], file?: string) {
  test.each(cases.map(([text, expected = text]) => [text, expected]))(
    "%j becomes %j",
    async (text, expected) => {
      expect((await convert(engine, text, file)).body).toBe(expected);
    },
  );
}

describe("Liquid", () => {
  conversions("jekyll", [
    [
      "[A]({{ site.url }}{{site.baseurl}}/a) {{ site.url }}/b",
      "[A](/blog/a) https://old.example/b",
    ],
    ["![]({{ 'a.png' | absolute_url }})", "![](/blog/a.png)"],
    ['[A]({{ "/a" | prepend: site.baseurl | prepend: site.url }})', "[A](/blog/a)"],
    ["{{ site.author.name }} is {{ page['mood'] }}", "Desk is calm"],
    ["[A]({{ site.baseurl }}{% post_url x/2020-01-01-a %}#b)", "[A](_posts/x/2020-01-01-a.md#b)"],
    ["[A]({% link assets/a b.pdf %})", "[A](/assets/a%20b.pdf)"],
    ['{% assign dir = "/i" | append: "mg" %}![]({{ dir }}/a.png)', "![](/img/a.png)"],
    ["{% capture a %}*Hi*{% endcapture %}Say {{ a | markdownify }}", "Say *Hi*"],
    ["a{% comment %}b{% comment %}c{% endcomment %}d{% endcomment %}{% # e %}f", "af"],
    ["{% if false %}a{% endif %}{% if page.none %}b{% else %}c{% endif %}", "c"],
    ['{% unless jekyll.environment == "production" %}a{% endunless %}b', "b"],
    ["{% for a in site.posts %}{{ a.title }}{% endfor %}"],
    ["```\n{% raw %}\n{{ page.title }}\n{% endraw %}\n```", "```\n{{ page.title }}\n```"],
    ['`{{ "{% if a " }}%}` `{{ page.title }}`', "`{% if a %}` `Tea`"],
    [
      "1. Run\n   {% highlight sh %}\n   a\n\n     b\n   {% endhighlight %}\n2. Rest",
      "1. Run\n\n   ```sh\n   a\n   \n     b\n   ```\n\n2. Rest",
    ],
    [
      '{% include figure.html path="{{ site.baseurl }}/a.png" caption="A *cup*" class="a b" %}\nOn',
      '<figure><img src="/blog/a.png" alt=""><figcaption>A <em>cup</em></figcaption></figure>\n\nOn',
    ],
    ['{% include row.html images="a.png, b.png" %}', "![](a.png)\n\n![](b.png)"],
    ['`[][]string{{"a"}}` $$x^{{10}}$$'],
    ['{% include note.html content="Mind the step." %}', "> [!NOTE]\n> Mind the step."],
    ['{% include video id="a" provider="youtube" %}', "<https://www.youtube.com/watch?v=a>"],
    ["<!-- {% include a.html text='b' %}\n\nc -->"],
  ]);

  test("an include with no words is reported", async () => {
    expect(await convert("jekyll", "A{% include ad.html slot=1 %}")).toMatchObject({
      body: "A",
      summary: expect.stringMatching(/Left out an included file.*ad\.html slot=1/s),
    });
  });

  test("an HTML post gets no Markdown", async () => {
    const text = "{% highlight c %}\na < b\n{% endhighlight %}\n\n{% img /a.png %}";
    expect((await convert("jekyll", text, "a.html")).body).toBe(
      '<pre><code class="language-c">a &lt; b</code></pre>\n\n<img src="/a.png" alt="">',
    );
  });

  test("it stays text where it was not run", async () => {
    const text = "{% comment %}a{% endcomment %} {{ page.title }}";
    for (const engine of ["hugo", "zola", "astro"] as const) {
      expect((await convert(engine, text)).body).toBe(text);
    }
    expect((await convert("jekyll", text, "a.md", { renderwithliquid: "false" })).body).toBe(text);
  });

  test("variables that keep doubling, and endless nesting, are refused", async () => {
    const doubling = `{% assign a = "xx" %}${"{% assign a = a | append: a %}".repeat(40)}`;
    await expect(convert("jekyll", doubling)).rejects.toThrow(/a\.md: .*larger than 2 MB/);
    const nested = "{% a %}".repeat(99) + "{% enda %}".repeat(99);
    await expect(convert("jekyll", nested)).rejects.toThrow(/nested more than 64/);
  });

  conversions("eleventy", [
    ["[{{ title }}]({{ '/a/' | url }}){# not this #}", "[Tea](/a/)"],
    ['{% image "./a.png", "A cup" %}', "![A cup](./a.png)"],
  ]);
});

describe("kramdown", () => {
  conversions("jekyll", [
    ["* TOC\n{:toc}\n\n> Pull\n{: .note}\n\n[A](/a){:target='_blank'}", "> Pull\n\n\n[A](/a)"],
    ["## Knots\n{: #rope}", '## Knots <a id="rope"></a>'],
    ["It gives {:ok, a} or {:error} here."],
    ["a{::comment}b{:/comment}c", "ac"],
    ["$$\n\\frac{{a}}{b}_{:} \\\\ x*y*z\n$$"],
    ["| a | b |\n| c | d |", "| | |\n|-|-|\n| a | b |\n| c | d |"],
    ["|---+---|\n| a | b |\n|---+---|\n| c | d |\n|===|", "| a | b |\n|-|-|\n| c | d |"],
    ["| a | b |\n|:--|--:|\n| c | d |"],
    ["![](/a b.png)", "![](/a%20b.png)"],
    ["<table>\n<tr><td>\n*a*\n</td></tr>\n</table>"],
    ["<br>\n```html\n<br>\na\n```", "<br>\n\n```html\n<br>\na\n```"],
  ]);

  test.each([
    '<img src="/a.png">\nSee *this*.',
    '<img src="{{ "/a.png" | relative_url }}">\nSee *this*.',
    "<div>\na\n</div>\nSee *this*.",
    '<div markdown="1">\nSee *this*.\n</div>',
    '<div markdown="1">See *this*.</div>',
    "<div>\n\n    <p>See <em>this</em>.</p>\n</div>",
  ])("%j is formatted", async (text) => {
    expect((await convert("jekyll", text)).html).toContain("See <em>this</em>.");
  });
});

describe("shortcodes", () => {
  conversions("hugo", [
    ['[A]({{< ref "a#b" >}}) [C]({{% relref path="/c/d.md" %}})', "[A](a.md#b) [C](/c/d.md)"],
    ["`{{/* a */}}`"],
    ["{{< param mood >}} `v{{< param v >}}`", "calm `v2`"],
    [
      '{{< highlight go "linenos=table" >}}\n{{</* a */>}}\n{{< / highlight >}}',
      "```go\n{{< a >}}\n```",
    ],
    [
      "See:\n{{< youtube id=a start=9 >}}\nOn",
      "See:\n\n<https://www.youtube.com/watch?v=a&t=9>\n\nOn",
    ],
    [
      '{{< x user="a" id="1" >}} {{< gist a 1f >}}',
      "<https://x.com/i/status/1> <https://gist.github.com/a/1f>",
    ],
    [
      '{{< figure src="a.png" link="/b" title="A \\"B\\"" attr="C" >}}',
      '<figure><a href="/b"><img src="a.png" alt=""></a><figcaption>A &quot;B&quot; C</figcaption></figure>',
    ],
    [
      '{{< details summary="More" >}}\n*a*\n{{< /details >}}',
      "<details><summary>More</summary>\n\n*a*\n\n</details>",
    ],
    [
      '{{< notice type="tip" title="Rest" >}}\n```\na\n\nb\n```\n{{< /notice >}}',
      "> [!TIP]\n> **Rest**\n> \n> ```\n> a\n> \n> b\n> ```",
    ],
    ['A {{< term text="pod" id="p" >}}. {{< photo "a.jpg" >}}', "A pod. ![](a.jpg)"],
    ["a{{< comment >}}b{{< /comment >}}{{< c.inline >}}{{ now }}{{< /c.inline >}}", "a"],
    ["<!--more-->*a*\n{.wide}\n\n## B {#c .d}", '*a*\n\n\n## B <a id="c"></a>'],
  ]);
  conversions("zola", [
    ['{{ gist(url="https://gist.github.com/a/1") }}', "<https://gist.github.com/a/1>"],
    ['{% quote(author="Desk") %}\nRest.\n{% end %}', "> Rest.\n> \n> — Desk"],
    ["`{{/* a() */}}` `{%/* end */%}`", "`{{ a() }}` `{% end %}`"],
  ]);
});

describe("Hexo", () => {
  conversions("hexo", [
    ["{% asset_img wide kite.png 300 A red kite %}", "![A red kite](kite.png)"],
    ["<center>{% asset_img 'a b.png' %}</center>", '<center><img src="a b.png" alt=""></center>'],
    ["{% asset_link a.pdf The plan %} [A]({% asset_path a.pdf %})", "[The plan](a.pdf) [A](a.pdf)"],
    [
      "{% post_link kite %} {% post_link kite#b 'On' false %} [A]({% post_path kite %})",
      "[A \\[red\\] kite](_posts/kite.md) [On](_posts/kite.md#b) [A](_posts/kite.md)",
    ],
    ["{% codeblock Sum lang:js mark:1 %}\na * b\n{% endcodeblock %}", "Sum\n\n```js\na * b\n```"],
    [
      "{% blockquote Desk https://a.example Notes %}\nRest.\n{% endblockquote %}",
      "> Rest.\n> \n> — Desk [Notes](https://a.example)",
    ],
    ["{% link The map https://a.example true %}", "[The map](https://a.example)"],
    [
      "{% note warning no-icon Wind %}\nHold on.\n{% endnote %}",
      "> [!WARNING]\n> **Wind**\n> \n> Hold on.",
    ],
    [
      "{% tabs a %}\n<!-- tab <b>One</b>@star -->\nb\n<!-- endtab -->\n{% endtabs %}",
      "**<b>One</b>**\n\nb",
    ],
    ["{% raw %}{% youtube a %}{% endraw %}{# b #}", "{% youtube a %}"],
    ["```\n{% raw %}{# a #}{% endraw %}\n```"],
  ]);
});

describe("MDX", () => {
  conversions(
    "astro",
    [
      [":::info\n- a\n  :::", "> [!NOTE]\n> - a"],
      ['Tea.<Note content="Best at four." />', "Tea. (Best at four.)"],
      [
        'import cup from "./cup.png"\n\n<Image src={cup} alt="a > b" style={{ a: 1 }} />\n*Hot*',
        '<img src="./cup.png" alt="a &gt; b">\n\n*Hot*',
      ],
      [
        '<Tabs>\n  <Tab label="One" on={() => a > 1}>\n    ```js\n    <A />\n    ```\n  </Tab>\n</Tabs>',
        "**One**\n\n```js\n<A />\n```",
      ],
      ['{frontmatter.title}{" "}time{/* not this */}', "Tea time"],
    ],
    "a.mdx",
  );

  test("a component that is only code is reported", async () => {
    const { summary } = await convert("astro", '<Chart rows={[{ name: "Oolong" }]} />', "a.mdx");
    expect(summary).toMatch(/Left out a component.*Oolong/s);
  });
});
