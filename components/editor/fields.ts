import type { PostFields } from "@/lib/writing/edited-post";

const NAMES = ["title", "slug", "author", "tags", "body"] as const;

function control(form: HTMLFormElement, name: string): { value: string } {
  return form.elements.namedItem(name) as HTMLInputElement;
}

export function readFields(form: HTMLFormElement): PostFields {
  return Object.fromEntries(NAMES.map((name) => [name, control(form, name).value])) as PostFields;
}

/** Writes `fields` into the form, except where the author has typed since `expected` was read. */
export function showFields(
  form: HTMLFormElement,
  fields: PostFields,
  expected = readFields(form),
): void {
  for (const name of NAMES) {
    const field = control(form, name);
    if (field.value === expected[name] && field.value !== fields[name]) field.value = fields[name];
  }
}

export function areSame(one: PostFields, other: PostFields): boolean {
  // A text area turns every line break into LF.
  const plain = (text: string): string => text.replace(/\r\n?/g, "\n");
  return NAMES.every((name) => plain(one[name]) === plain(other[name]));
}
