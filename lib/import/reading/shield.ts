/** Masks pieces of a text, such as code, with placeholders while patterns rewrite the rest. */
export class Shield {
  private readonly pieces: string[] = [];

  /** A placeholder for `piece`. It is delimited by NUL, so the text itself must contain none. */
  hide(piece: string): string {
    return `\0${this.pieces.push(this.reveal(piece)) - 1}\0`;
  }

  reveal(text: string): string {
    return text.replace(/\0(\d+)\0/g, (mark, index) => this.pieces[index] ?? mark);
  }
}
