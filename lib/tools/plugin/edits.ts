export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Edits to a text that keep every line at its number, so that an existing source map stays valid. */
export class Edits {
  readonly removed: Span[] = [];
  private readonly replaced: (Span & { text: string })[] = [];

  remove({ start, end }: Span): void {
    this.removed.push({ start, end });
  }

  replace({ start, end }: Span, text: string): void {
    this.replaced.push({ start, end, text });
  }

  /** Applies the edits. One that lies inside another is skipped. */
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
