import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/** Whether a file's text matches a pattern. The answer is cached by itself, so that most edits change no table built from it. */
export function hasText(view: View, file: string, { source, flags }: RegExp): boolean {
  return matches(view, `${file}\0${source}\0${flags}`);
}

const matches = perView((view, key) => {
  const [file, source, flags] = key.split('\0') as [string, string, string];
  return new RegExp(source, flags).test(textOf(view, file));
});
