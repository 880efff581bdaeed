import type { IOptions } from "sanitize-html";

const TAGS = `
  a abbr audio b bdi blockquote br caption cite code col colgroup dd del details dfn dl dt em
  figcaption figure h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p pre q rp rt ruby s samp
  section small source span strong sub summary sup table tbody td tfoot th thead time tr u ul var
  video wbr`;

/** Everything that a post may put on the page. */
export const allowed = {
  allowedTags: TAGS.trim().split(/\s+/),
  allowedAttributes: {
    "*": ["id", "title", "lang", "dir"],
    a: ["href"],
    audio: ["src", "controls", "preload"],
    col: ["span"],
    colgroup: ["span"],
    details: ["open"],
    img: ["src", "alt", "width", "height", "loading"],
    input: ["type", "checked", "disabled", "aria-label"],
    li: ["value"],
    ol: ["start", "reversed", "type"],
    p: ["align"],
    pre: ["tabindex"],
    section: ["align"],
    source: ["src", "type"],
    table: ["tabindex"],
    td: ["align", "colspan", "rowspan"],
    th: ["align", "colspan", "rowspan", "scope"],
    time: ["datetime"],
    video: ["src", "controls", "preload", "width", "height"],
  },
  allowedClasses: {
    "*": [],
    a: ["embed", "footnote-backref"],
    blockquote: ["markdown-alert", /^markdown-alert-(?:note|tip|important|warning|caution)$/],
    code: [/^language-[\w+#-]+$/],
    li: ["task-list-item", "footnote-item"],
    hr: ["footnotes-sep"],
    ol: ["footnotes-list"],
    p: ["formula"],
    pre: [/^language-[\w+#-]+$/],
    section: ["footnotes"],
    span: ["formula"],
    strong: ["markdown-alert-title"],
    sup: ["footnote-ref"],
  },
  allowedSchemes: ["http", "https", "mailto", "tel", "ftp", "irc", "ircs", "xmpp"],
  allowedSchemesByTag: Object.fromEntries(
    ["img", "audio", "video", "source"].map((tag) => [tag, ["http", "https"]]),
  ),
  /** Dropped with their content. Any other unknown tag leaves its text behind. */
  nonTextTags: ["script", "style", "textarea", "option", "xmp", "title", "template"],
  nestingLimit: 100,
} satisfies IOptions;
