import { expect, test } from "vitest";
import { withoutUnusedParameters } from "./unused-parameters";

test.each([
  ["/posts/tea?fbclid=1&anything=2", "/posts/tea"],
  ["/about?x", "/about"],
  ["/posts/tea?a=1&_rsc=x1", "/posts/tea?_rsc=x1"],
  ["/index.php?p=12&replytocom=3", "/index.php?p=12"],
  ["/posts?utm_source=a&scopes[]=draft&gclid=b&after=c%20", "/posts?scopes[]=draft&after=c%20"],
  ["/feed?scopes[][tagged]=ref", "/feed?scopes[][tagged]=ref"],
  ["/tags/tea?scopes[]=draft", "/tags/tea?scopes[]=draft"],
  ["/?p=1&ref=news", "/?p=1"],
])("%s is answered as %s", (address, answered) => {
  expect(withoutUnusedParameters(address)).toBe(answered);
});
