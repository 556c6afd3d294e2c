export const STYLE: string = `
.off, .origin { --vendor: var(--muted) }
h2 { margin: 0 0 .9rem; font: 600 1rem/1.4 var(--mono) }
.note { padding: .5rem .75rem; border-radius: 6px; background: var(--warn) }
.figures, .touches { display: flex; flex-wrap: wrap; gap: .35rem; margin: .4rem 0; padding: 0; list-style: none }
.figures li { padding: .2rem .75rem; border: 1px solid var(--line); border-radius: 1rem; background: var(--card) }
.search { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center; gap: .4rem 1rem;
  padding: .75rem 0; background: var(--page) }
#query { flex: 1 1 20rem; min-width: 0; padding: .55rem .8rem; border: 1px solid var(--muted); border-radius: 8px;
  background: var(--card); color: inherit; font: inherit }
.columns { display: grid; grid-template-columns: 21rem minmax(0, 1fr); gap: 1.25rem; align-items: start }
nav { position: sticky; top: 4.2rem; max-height: calc(100vh - 5rem); overflow-y: auto; font-size: .82rem }
nav a { display: flex; justify-content: space-between; gap: .6rem; padding: .3rem .5rem; border-radius: 6px;
  color: inherit; text-decoration: none }
nav a:hover { background: var(--card) }
.dots { flex: none; max-width: 4.5rem; text-align: right }
.dots i { display: inline-block; width: 8px; height: 8px; margin-left: 3px; border-radius: 50%; background: var(--vendor) }
.dots .off { border: 1px solid var(--muted); background: none }
article, details { margin-bottom: 1rem; padding: 1.1rem 1.25rem; border: 1px solid var(--line); border-radius: 10px;
  background: var(--card); scroll-margin-top: 4.5rem }
article:target { border-color: var(--ink) }
summary { cursor: pointer }
.findings { margin: 0 0 .9rem; padding: 0; list-style: none; font-size: .88rem }
.findings li { margin-top: .4rem; padding: .45rem .75rem; border-left: 3px solid var(--level); background: var(--page) }
.findings li > b, nav b { color: var(--level); white-space: nowrap }
article details { margin-bottom: .9rem; padding: 0; border: 0; font-size: .88rem }
.chain { margin: 0; padding: 0; list-style: none }
.chain > li { position: relative; padding: 0 0 .9rem 2.25rem }
.chain > li:last-child { padding-bottom: 0 }
.chain > li:not(:last-child)::before { content: ''; position: absolute; top: .75rem; bottom: 0; left: calc(.75rem - 1px);
  border-left: 2px solid var(--line) }
.chain b { font-weight: 600 }
.dot { position: absolute; left: 0; width: 1.5rem; height: 1.5rem; border-radius: 50%; background: var(--vendor);
  color: var(--card); font-size: .8rem; font-weight: 700; line-height: 1.5rem; text-align: center }
.origin .dot { border: 5px solid var(--card); border-radius: 8px }
.off .dot { background: var(--line); color: var(--muted) }
.off b { color: var(--muted); text-decoration: line-through }
.vendor { padding: 0 .45rem; border: 1px solid; border-radius: 1rem; color: var(--vendor); font-size: .75rem;
  font-weight: 600; white-space: nowrap }
.path { color: var(--muted); font: .75rem/1.6 var(--mono) }
.touches li { padding: .05rem .45rem; border-radius: 5px; background: var(--page); font: .8rem/1.6 var(--mono) }
.touches i { font: .75rem system-ui, sans-serif }
.touches .shared { background: var(--warn) }
.replaces { color: var(--bad) }
.grid { margin-top: 1rem; overflow-x: auto; border: 1px solid var(--line); border-radius: 8px }
table { width: 100%; border-collapse: collapse; font-size: .82rem; white-space: nowrap }
th, td { padding: .35rem .7rem; text-align: center }
th:first-child { text-align: left }
thead { background: var(--page) }
tbody tr { border-top: 1px solid var(--line) }
tbody th { font: .8rem var(--mono) }
.part { margin: 2rem 0 .75rem; font: 700 1.2rem/1.3 system-ui, sans-serif; scroll-margin-top: 4.5rem }
h3 { margin: 0; font: 600 .95rem/1.4 var(--mono) }
article p { margin: .3rem 0 }
header a, main a { color: inherit }
.tree, .tree ul { margin: 0; padding: 0; list-style: none }
.tree ul { margin-left: .2rem; padding-left: .8rem; border-left: 2px solid var(--line) }
.tree li { margin-top: .45rem }
.tree b { font: 600 .85rem var(--mono) }
.tree small { display: block; color: var(--muted); font: .75rem/1.5 var(--mono) }
.tree code { font: .8rem var(--mono) }
article details:last-child { margin-bottom: 0 }
@media (max-width: 56rem) { body { padding: 0 .75rem 2rem } .columns { display: block } nav { display: none }
  .tree ul { margin-left: 0; padding-left: .4rem } .part, article { scroll-margin-top: 8.5rem }
  article, details { padding: .9rem .8rem } th, td { padding: .35rem .2rem }
  th:first-child { min-width: 5.5rem; padding-left: .5rem; white-space: normal } }
@media print { nav, .search { display: none } .columns { display: block } article { break-inside: avoid } }
`;

export const SCRIPT: string = `
const [query, shared, faulty, found, empty] = ['query', 'shared', 'faulty', 'found', 'empty'].map((id) =>
  document.getElementById(id));
const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
const textOf = (element) => element.textContent.toLowerCase();
const cards = all('article').map((card) => ({
  card,
  text: textOf(card),
  link: document.querySelector('nav a[href="#' + card.id + '"]'),
  nodes: all('.tree li', card).map((node) => [node, textOf(node.firstChild)]),
}));

// A tree opens at the components that match, and shows only those and the way to them.
function filterTree(card, nodes, words) {
  const matching = words.length ? nodes.filter(([, text]) => words.every((word) => text.includes(word))) : [];
  for (const [node] of nodes) node.hidden = matching.length > 0 && !matching.some(([each]) => node.contains(each));
  card.querySelector('details').open = matching.length > 0;
}

function filter() {
  const words = query.value.toLowerCase().match(/\\S+/g) ?? [];
  for (const { card, text, link, nodes } of cards) {
    const isLeftOut = (shared.checked && !(card.dataset.shared > 0)) || (faulty.checked && !(card.dataset.faults > 0));
    card.hidden = isLeftOut || !words.every((word) => text.includes(word));
    if (link) link.hidden = card.hidden;
    if (nodes.length) filterTree(card, nodes, words);
  }
  for (const section of all('section')) section.hidden = !section.querySelector('article:not([hidden])');
  const shown = cards.filter(({ card }) => !card.hidden).length;
  found.value = shown + ' of ' + cards.length;
  empty.hidden = shown > 0;
}

addEventListener('input', filter);
// After Back, the browser fills in the form only once this script has run.
addEventListener('pageshow', (event) => event.persisted || filter());
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === query) return;
  event.preventDefault();
  query.focus();
});
// A link may lead to a card that the filter hides.
addEventListener('click', ({ target }) => {
  const link = target.closest('a');
  if (!link || !document.querySelector(link.hash).closest('[hidden]')) return;
  query.value = '';
  shared.checked = faulty.checked = false;
  filter();
});
filter();
`;
