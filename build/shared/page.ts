import { createHash } from 'node:crypto';
import { markup, Markup } from './markup.ts';

const BASE_STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1c2230; --muted: #5b6577; --line: #dde1e8;
  --warn: #fff3d1; --bad: #b3261e; --doubt: #805400; --light: 31%; --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace }
@media (prefers-color-scheme: dark) { :root { --page: #11141a; --card: #1a1e27; --ink: #e4e8f0; --muted: #9aa4b6;
  --line: #303747; --warn: #453711; --bad: #ff9a92; --doubt: #f0c060; --light: 72% } }
* { box-sizing: border-box }
[hidden] { display: none !important }
body { max-width: 82rem; margin: 0 auto; padding: 0 1.25rem 3rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 2rem 0 0; font-size: 1.7rem; letter-spacing: -.02em }
.muted { color: var(--muted) }
.error { --level: var(--bad) }
.warning { --level: var(--doubt) }
.info { --level: var(--muted) }
`;

/** A page that needs no other file and no network, and may run nothing but its own script. */
export function renderPage(page: { title: string; style: string; script: string; body: Markup }): string {
  const { title, script, body } = page;
  const style = BASE_STYLE + page.style;
  const policy = `default-src 'none'; style-src '${hash(style)}'; script-src '${hash(script)}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<style>${new Markup(style)}</style>
</head>
<body>
${body}
<script>${new Markup(script)}</script>
</body>
</html>`.text;
}

function hash(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`;
}
