/** "in_review" → "inReview" */
export function camelCase(text: string): string {
  return text.replace(/[_ -]+(.?)/g, (_, first: string) => first.toUpperCase());
}

/** "sortByTitle" → "sort_by_title", "SIGN_UP" → "sign_up", "hasURLPath" → "has_url_path" */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[^A-Z_ -])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=.)[_ -]+/g, "_")
    .toLowerCase();
}

/** "TODO" → "t_o_d_o". Addresses that spell a filter's name in this way are still understood. */
export function splitAtEveryCapital(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
}

/** "inReview" → "In review" */
export function sentenceCase(name: string): string {
  return snakeCase(name)
    .replaceAll("_", " ")
    .replace(/^./, (first) => first.toUpperCase());
}
