import path from 'node:path';
import * as v from 'valibot';
import {
  ErrorCodes,
  ResponseError,
  type Connection,
  type ExecuteCommandParams,
} from 'vscode-languageserver/node';
import { pathOf, type Workspace } from './workspace.ts';

/** A code lens's command. Its arguments are the address and position of the lens, and the locations that it leads to. */
export const SHOW_LOCATIONS = 'magemix.showLocations';

const POSITION = v.object({ line: v.number(), character: v.number() });
const LOCATIONS = v.array(v.object({ uri: v.string(), range: v.object({ start: POSITION, end: POSITION }) }));

/** For an editor that does not have the command itself. Of several locations, the user picks one. */
export async function showLocations(
  { window }: Connection,
  workspace: Workspace,
  canShow: boolean,
  { command, arguments: args }: ExecuteCommandParams,
): Promise<void> {
  const { success, output: locations } = v.safeParse(LOCATIONS, args?.[2]);
  if (command !== SHOW_LOCATIONS || !success)
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `The only command is ${SHOW_LOCATIONS}(uri, position, locations).`,
    );

  const titles = locations.map(({ uri, range }) => {
    const file = path.relative(workspace.folders[0] ?? '.', pathOf(uri) ?? uri);
    return `${file}:${range.start.line + 1}`;
  });
  if (!canShow) return window.showInformationMessage(titles.join('\n'));
  const choices = titles.map((title) => ({ title }));
  const choice = choices.length > 1 ? await window.showInformationMessage('Go to:', ...choices) : choices[0];
  const location = choice && locations[titles.indexOf(choice.title)];
  if (location) await window.showDocument({ uri: location.uri, selection: location.range, takeFocus: true });
}
