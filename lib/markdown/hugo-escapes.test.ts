import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeShortcodes, unescapeShortcodes } from "./hugo-escapes";

test.each([
  ["`{{< a b >}}` {{% /c %}}", "`{{</* a b */>}}` {{%/* /c */%}}"],
  ["{{</* a */>}}", "{{</*/* a */*/>}}"],
  ["{{< a >}} {{< b {{% c", "{{</* a */>}} {{\u2060< b {{\u2060% c"],
  ["{{ a }} {% b %}", "{{ a }} {% b %}"],
])("%j is written as %j", (body, escaped) => {
  expect(escapeShortcodes(body)).toBe(escaped);
});

test("any body comes back exactly, and leaves Hugo no shortcode to run", () => {
  const pieces = ["{{<", "{{%", ">}}", "%}}", "/*", "*/", "{", "}", "<", "%", "/", "\n", "\u2060"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (chosen) => {
      const escaped = escapeShortcodes(chosen.join(""));
      expect(unescapeShortcodes(escaped)).toBe(chosen.join(""));
      expect(escaped.replace(/\{\{<\/\*.*?\*\/>\}\}|\{\{%\/\*.*?\*\/%\}\}/gs, "x")).not.toMatch(
        /\{\{[<%]/,
      );
    }),
    { numRuns: 5000 },
  );
});
