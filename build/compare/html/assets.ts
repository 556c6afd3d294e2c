export const STYLE: string = `
:root { --removed: #ffe0dd; --added: #d6f5dc; --own: #dfe9ff }
@media (prefers-color-scheme: dark) { :root { --removed: #4d2320; --added: #1b3d26; --own: #22325a } }
body { max-width: 120rem }
h2 { margin: 1.5rem 0 .5rem; font-size: 1.1rem }
p { margin: .3rem 0 }
.bar { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem 1.25rem; align-items: center; padding: .75rem 0; background: var(--page) }
.bar span { margin-left: auto }
button { padding: .3rem .7rem; border: 1px solid var(--muted); border-radius: 6px; background: var(--card); color: inherit; font: inherit; cursor: pointer }
kbd { color: var(--muted) }
article.current { outline: 2px solid var(--ink); outline-offset: -2px }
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
pre code { display: block; font: inherit }
pre code > * { display: block; padding-left: 4em; text-indent: -4em; white-space: pre-wrap }
pre code > ::before { content: attr(data-line); display: inline-block; width: 3.2em; margin-right: .8em; color: var(--muted); text-align: right; text-indent: 0; white-space: nowrap }
pre code > .gap::before { content: '⋮' }
.here { box-shadow: inset 3px 0 var(--ink), inset 0 1px var(--ink) }
.place { font-size: .85rem }
del, ins, mark { color: inherit; text-decoration: none }
del { background: var(--removed) }
ins { background: var(--added) }
mark { background: var(--own) }
@media (max-width: 60rem) { .sides { grid-auto-flow: row } pre { max-height: max(21vh, 8rem) } article { padding: .6rem } }
@media (hover: none) { kbd { display: none } }
`;

export const SCRIPT: string = `
const [info, progress] = ['info', 'progress'].map((id) => document.getElementById(id));
const boxes = [...document.querySelectorAll('article input')];
const cards = [...document.querySelectorAll('article')];
const bar = document.querySelector('.bar');
let current;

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

const sidesOf = (card) => card.querySelector('[data-stops]');

// Scrolls each side to its card's change. All text is changed first, so that the page is laid out only once.
function show(some) {
  const rows = some.filter(sidesOf).flatMap((card) => {
    const { at, stops } = sidesOf(card).dataset;
    card.querySelector('.place').textContent = stops > 1 ? 'Change ' + (Number(at) + 1) + ' of ' + stops : '';
    for (const row of card.querySelectorAll('.here')) row.classList.remove('here');
    const found = [...card.querySelectorAll('[data-stop~="' + at + '"]')];
    for (const row of found) row.classList.add('here');
    return found;
  });
  for (const row of rows) {
    const pre = row.closest('pre');
    pre.scrollTop = row.offsetTop - pre.clientHeight / 5;
  }
}

function select(card) {
  current?.classList.remove('current');
  current = card;
  card.classList.add('current');
}

// Goes through a card's changes, and then on to the next card that is not done.
function move(step) {
  const top = bar.getBoundingClientRect().bottom;
  const isOpen = (card) => !card.hidden && !card.querySelector(':checked');
  const isBelowTop = (card) => card.getBoundingClientRect().bottom > top;
  const isInView = current && isBelowTop(current) && current.getBoundingClientRect().top < innerHeight;
  const place = isInView && isOpen(current) && sidesOf(current)?.dataset;
  const at = Number(place?.at) + step;
  if (at >= 0 && at < place.stops) place.at = at;
  else {
    const start = cards.indexOf(current);
    // Once the user has scrolled away, it goes on from what is on the screen.
    const card = !isInView
      ? cards.find((each) => isOpen(each) && isBelowTop(each))
      : (step > 0 ? cards.slice(start + 1) : cards.slice(0, start).reverse()).find(isOpen);
    if (!card) return;
    select(card);
    const next = sidesOf(card)?.dataset;
    if (next) next.at = step > 0 ? 0 : Math.max(next.stops - 1, 0);
  }
  show([current]);
  // The code counts most where the whole card does not fit.
  const box = current.getBoundingClientRect();
  scrollBy(0, Math.max(box.top - bar.offsetHeight - 8, box.bottom - innerHeight + 8));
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
  // A side that was hidden has lost its place.
  show(target === info ? cards.filter((card) => card.matches('.info')) : [target.closest('article')]);
});
addEventListener('click', ({ target }) => {
  const { step } = target.closest('button')?.dataset ?? {};
  if (step) move(Number(step));
  else if (target.closest('article')) select(target.closest('article'));
});
addEventListener('keydown', ({ key, ctrlKey, metaKey, altKey }) => {
  const step = { n: 1, p: -1 }[key.toLowerCase()];
  if (step && !ctrlKey && !metaKey && !altKey) move(step);
});
update();
show(cards);
`;
