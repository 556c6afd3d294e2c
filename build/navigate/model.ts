import type { Span } from '../js/walk.ts';

/** A span of a file, by offsets into the text that the view has for it. The path is absolute. */
export interface Location extends Span {
  file: string;
}

/** What is said about a span of the file that was asked about. */
export interface Hover extends Span {
  /** Names from the store are escaped in it. */
  markdown: string;
}

/** A line above a span, which leads to some locations. */
export interface Lens extends Span {
  title: string;
  locations: Location[];
}

/** What may be written in the place of a span. */
export interface Completions extends Span {
  items: Completion[];
}

export interface Completion {
  /** The text to put in. */
  label: string;
  kind: 'module' | 'template' | 'method' | 'property';
  /** One line, such as a method's parameters. */
  detail?: string | undefined;
}

/** A cursor just after a name is still on it. */
export function isAt({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
