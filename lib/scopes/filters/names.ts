/** "in_review" → "inReview" */
export function camelCase(text: string): string {
  return text.replace(/[_ -]+(.?)/g, (_, first: string) => first.toUpperCase());
}

/** "sortByTitle" → "sort_by_title" */
export function snakeCase(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
}

/** "inReview" → "In review" */
export function sentenceCase(name: string): string {
  return snakeCase(name)
    .replaceAll("_", " ")
    .replace(/^./, (first) => first.toUpperCase());
}
