/** Moves a carousel by its own width: 1 is forwards and -1 back. */
export function turnPage(list: JQuery, step: number): void {
  const direction = list.css('direction') === 'rtl' ? -1 : 1;
  list[0]!.scrollBy(step * direction * list.width()!, 0);
}

/** Brings the card that the keyboard is on wholly into view. Browsers leave one that shows in part where it is. */
export function reveal(list: JQuery, focused: Element): void {
  const card = list.children().has(focused)[0];
  // A card must not slide away under a press of the mouse.
  if (!card || !focused.matches(':focus-visible')) return;
  const { left, right } = card.getBoundingClientRect();
  const frame = list[0]!.getBoundingClientRect();
  if (left < frame.left || right > frame.right) card.scrollIntoView({ block: 'nearest', inline: 'start' });
}

/** Marks an arrow that has nowhere to go. Not with `disabled`, which would drop the keyboard's focus. */
export function updateArrows(unit: JQuery, list: JQuery): void {
  if (!list[0]) return;
  const { scrollLeft, scrollWidth, clientWidth } = list[0];
  // It is negative from right to left.
  const behind = Math.abs(scrollLeft);
  const ahead = scrollWidth - clientWidth - behind;
  // Zoom can leave a pixel or so at either end.
  unit.find('[data-step="-1"]').attr('aria-disabled', `${behind < 2}`);
  unit.find('[data-step="1"]').attr('aria-disabled', `${ahead < 2}`);
}
