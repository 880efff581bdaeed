import { hash } from "node:crypto";
import { addressKey } from "../../../urls/address-key";
import { plainText } from "../../reading/html";
import { keptTextIn, textIn, type XmlElement } from "../../reading/xml";
import { metaValues, typeOf, whyHidden } from "./items";
import { Lists } from "./lists";

export interface Attachment {
  readonly url: string;
  /** The address of its own page. */
  readonly link: string;
  readonly alt: string;
  readonly caption: string;
  readonly order: number;
}

/** What one blog's posts refer to, which may come after them, or in another file of the export. */
export class Blog {
  readonly baseUrls = new Set<string>();
  readonly lists = new Lists();
  readonly attachments = new Map<string, Attachment>();
  /** The content of the synced patterns that WordPress would show, by id. */
  readonly patterns = new Map<string, string>();
  private readonly attachmentsByPost = new Map<string, Attachment[]>();
  private readonly attachmentsByPage = new Map<string, Attachment>();
  private readonly newestCopies = new Map<string, { file: string; modified: string }>();

  /** @param isSplit Whether there are several files, which may repeat an item. */
  constructor(private readonly isSplit: boolean) {}

  learn(element: XmlElement, file: string): void {
    this.lists.learn(element);
    if (element.name === "link" || element.name === "wp:base_blog_url") this.addBase(element.text);
    if (element.name !== "item") return;
    if (this.isSplit && !this.learnCopy(element, file)) return;
    if (this.baseUrls.size === 0) this.addBase(URL.parse(textIn(element, "link"))?.origin ?? "");
    const id = keptTextIn(element, "wp:post_id");
    if (textIn(element, "wp:attachment_url")) this.addAttachment(id, element);
    if (typeOf(element) !== "wp_block") return;
    if (whyHidden(element) || textIn(element, "wp:status") === "future") this.patterns.delete(id);
    else this.patterns.set(id, keptTextIn(element, "content:encoded"));
  }

  /** Whether another file has this item too, and that copy is the one to read. */
  isRepeated(item: XmlElement, file: string): boolean {
    return this.isSplit && this.newestCopies.get(keyOf(item))?.file !== file;
  }

  attachmentsOf(postId: string): Attachment[] {
    return (this.attachmentsByPost.get(postId) ?? []).toSorted((a, b) => a.order - b.order);
  }

  /** The attachment whose own page is at this address of the blog's. */
  attachmentAt(url: URL): Attachment | undefined {
    const id = url.searchParams.get("attachment_id");
    return id ? this.attachments.get(id) : this.attachmentsByPage.get(addressKey(url.href) ?? "");
  }

  private addBase(text: string): void {
    const url = URL.parse(text.trim());
    if (url?.protocol.startsWith("http")) {
      this.baseUrls.add(url.origin + url.pathname.replace(/\/?$/, "/"));
    }
  }

  /** Whether it is the newest copy so far. */
  private learnCopy(item: XmlElement, file: string): boolean {
    const modified = keptTextIn(item, "wp:post_modified_gmt");
    const known = this.newestCopies.get(keyOf(item));
    if (known && known.modified > modified) return false;
    this.newestCopies.set(keyOf(item), { file, modified });
    return true;
  }

  private addAttachment(id: string, item: XmlElement): void {
    if (this.attachments.has(id)) return;
    const attachment = structuredClone({
      url: textIn(item, "wp:attachment_url"),
      link: textIn(item, "link"),
      alt: plainText(metaValues(item, "_wp_attachment_image_alt")[0] ?? ""),
      caption: textIn(item, "excerpt:encoded"),
      order: Number(textIn(item, "wp:menu_order")) || 0,
    });
    this.attachments.set(id, attachment);
    const parent = keptTextIn(item, "wp:post_parent");
    const siblings = this.attachmentsByPost.get(parent) ?? [];
    siblings.push(attachment);
    if (parent) this.attachmentsByPost.set(parent, siblings);
    const page = attachment.link.includes("?") ? undefined : addressKey(attachment.link);
    if (page) this.attachmentsByPage.set(page, attachment);
  }
}

/** Ids alone may repeat, in files that were merged or written by other tools. */
function keyOf(item: XmlElement): string {
  const names = textIn(item, "guid") ? ["guid"] : ["title", "link", "content:encoded"];
  const fields = ["wp:post_id", "wp:post_type", ...names].map((name) => textIn(item, name));
  return hash("sha1", fields.join("\0"), "base64");
}
