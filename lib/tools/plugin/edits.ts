export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Changes to a text that leave each line its number, so that a source map of the text still holds. */
export class Edits {
  readonly removed: Span[] = [];
  private readonly replaced: (Span & { text: string })[] = [];

  remove({ start, end }: Span): void {
    this.removed.push({ start, end });
  }

  replace({ start, end }: Span, text: string): void {
    this.replaced.push({ start, end, text });
  }

  /** A change that lies within another is passed over. */
  applyTo(code: string): string {
    const changes = [...this.removed.map((span) => ({ ...span, text: '' })), ...this.replaced];
    let result = '';
    let position = 0;
    for (const { start, end, text } of changes.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (start < position) continue;
      result += code.slice(position, start) + text + code.slice(start, end).replace(/[^\n]+/g, '');
      position = end;
    }
    return result + code.slice(position);
  }
}
