export interface Reply {
  status?: number;
  /** By default plain text, or JSON for a body that is not a string. */
  type?: string;
  body: string | object;
  cookie?: string;
}
