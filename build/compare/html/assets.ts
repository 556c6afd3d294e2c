export const STYLE: string = `
:root { --removed: #ffe0dd; --added: #d6f5dc; --own: #dfe9ff }
@media (prefers-color-scheme: dark) { :root { --removed: #4d2320; --added: #1b3d26; --own: #22325a } }
body { max-width: 120rem }
h2 { margin: 1.5rem 0 .5rem; font-size: 1.1rem }
p { margin: .3rem 0 }
.bar { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem 1.25rem; padding: .75rem 0; background: var(--page) }
article { margin-bottom: .75rem; padding: .8rem 1rem; border: 1px solid var(--line); border-left: 4px solid var(--level);
  border-radius: 8px; background: var(--card) }
article header { display: flex; flex-wrap: wrap; gap: .2rem .75rem; align-items: baseline }
article header b { color: var(--level) }
article header label { margin-left: auto; white-space: nowrap }
article:has(:checked) > :not(header) { display: none }
code, figcaption span { font: .8rem var(--mono) }
.sides { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr); gap: .6rem; margin-top: .6rem }
figure { display: flex; flex-direction: column; margin: 0; border: 1px solid var(--line); border-radius: 6px }
figcaption { padding: .3rem .6rem; border-bottom: 1px solid var(--line); font-size: .85rem }
figcaption span { display: block; overflow: hidden; color: var(--muted); font-size: .7rem; text-overflow: ellipsis; white-space: nowrap; direction: rtl; text-align: left }
figure p { padding: .3rem .6rem }
pre { position: relative; max-height: 26rem; margin: 0; overflow: auto; font: .76rem/1.5 var(--mono); tab-size: 4 }
pre code { display: grid; width: max-content; min-width: 100%; font: inherit }
pre code > ::before { content: attr(data-line); display: inline-block; width: 3.2em; margin-right: .8em; color: var(--muted); text-align: right }
del, ins, mark { color: inherit; text-decoration: none }
del { background: var(--removed) }
ins { background: var(--added) }
mark { background: var(--own) }
@media (max-width: 60rem) { .sides { grid-auto-flow: row } }
`;

export const SCRIPT: string = `
const [info, progress] = ['info', 'progress'].map((id) => document.getElementById(id));
const boxes = [...document.querySelectorAll('article input')];

function storage(use) {
  // A browser may refuse storage to a local file.
  try { return use(localStorage); } catch {}
}

function update() {
  for (const card of document.querySelectorAll('article.info')) card.hidden = !info.checked;
  for (const group of document.querySelectorAll('section')) group.hidden = !group.querySelector('article:not([hidden])');
  const shown = boxes.filter((box) => !box.closest('article').hidden);
  progress.value = shown.filter((box) => box.checked).length + ' of ' + shown.length + ' done';
}

function showFirstChanges() {
  for (const pre of document.querySelectorAll('pre')) pre.scrollTop = (pre.querySelector('.first')?.offsetTop ?? 0) - 60;
}

for (const box of boxes) {
  const { old } = box.dataset;
  storage((kept) => {
    if (kept.getItem(old) && boxes.every((each) => each === box || each.dataset.old !== old)) kept.setItem(box.name, 'done');
    kept.removeItem(old);
  });
  box.checked = storage((kept) => kept.getItem(box.name)) === 'done';
  // A tick that several findings shared must not pass to the last of them that is left.
  if (box.dataset.shared) storage((kept) => kept.removeItem(box.dataset.shared));
}
addEventListener('change', ({ target }) => {
  if (target !== info) storage((kept) => (target.checked ? kept.setItem(target.name, 'done') : kept.removeItem(target.name)));
  update();
  if (target === info) showFirstChanges();
});
update();
showFirstChanges();
`;
