import { isAssigned } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { keyOf, plainText, type Node, type NodeOf } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { codeOf, readAmd } from '../../one-file/scripts/index.ts';
import { settingFromCode, type Setting } from '../components/index.ts';
import { shapesOf } from '../shapes/index.ts';

/** What the scripts of a component's class say of one member. */
export interface ClassSetting {
  /** The value in `defaults`, or on the prototype. */
  initial: Setting | undefined;
  /** What its methods assign to it. */
  assigned: { file: string; node: Node }[];
  /** It is observed or imported, so it may change in other ways too. */
  isLinked: boolean;
}

export function classSettingOf(view: View, id: string, name: string): ClassSetting {
  return classSettings(view, `${id}\n${name}`);
}

const classSettings = perView((view, key): ClassSetting => {
  const [id, name] = key.split('\n') as [string, string];
  const { settings, members } = shapesOf(view).of(id, 'all');
  const member = settings.get(name) ?? members.get(name);
  const found: ClassSetting = { initial: undefined, assigned: [], isLinked: false };
  for (const file of classFilesOf(view, id).filter((each) => textOf(view, each).includes(name))) {
    const amd = readAmd(view.store, file);
    const { script, lineAt } = amd;
    for (const property of script.all('Property').filter((each) => keyOf(each) === name)) {
      if (file === member?.file && lineAt(property.start) === member.line && !found.initial) {
        const written = settingFromCode(codeOf(amd), script.follow(property.value));
        found.initial = member.value === undefined ? written : { ...written, value: member.value };
      } else found.isLinked ||= !isDefault(script, property);
    }
    found.isLinked ||= script.all('Literal').some((each) => plainText(each)?.split(' ').includes(name));
    for (const node of script.membersNamed(name)) {
      if (isAssigned(script, node) && script.follow(node.object).type === 'ThisExpression')
        found.assigned.push({ file, node: (script.parentOf(node) as NodeOf<'AssignmentExpression'>).right });
    }
  }
  return found;
});

/** Whether a property is directly in a component's `defaults`. */
export function isDefault(script: Script, property: Node): boolean {
  const holder = script.parentOf(script.parentOf(property)!);
  return holder?.type === 'Property' && keyOf(holder) === 'defaults';
}

/** The scripts that give a class its members. */
export const classFilesOf: (view: View, id: string) => string[] = perView((view, id) => {
  const { members, settings } = shapesOf(view).of(id, 'all');
  return [...new Set([...members.values(), ...settings.values()].flatMap(({ file }) => file ?? []))];
});
