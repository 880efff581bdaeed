/** Keeps pieces of a text, such as code, out of the reach of the patterns that rewrite the rest. */
export class Shield {
  private readonly pieces: string[] = [];

  /** A stand-in for `piece`. It is marked with NUL, so the text itself must hold none. */
  hide(piece: string): string {
    return `\0${this.pieces.push(this.reveal(piece)) - 1}\0`;
  }

  reveal(text: string): string {
    return text.replace(/\0(\d+)\0/g, (mark, index) => this.pieces[index] ?? mark);
  }
}
