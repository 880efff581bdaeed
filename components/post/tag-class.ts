/** The style sheet puts a # before each tag, except one whose name has its own. */
export function tagClass(name: string): string | undefined {
  return /^[#＃]/.test(name) ? "hashed" : undefined;
}
