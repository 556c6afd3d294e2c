import { copy } from '../interpret/copy.ts';
import type { Machine, Models } from '../interpret/machine.ts';
import { put } from '../interpret/objects.ts';
import { isVague, Obj, PLATFORM, SOME } from '../interpret/values.ts';
import { library } from './table.ts';

const OBSERVABLE: Models = { extend: (_, __, self) => self };

function observable(machine: Machine): Obj {
  return Object.assign(
    library(machine, OBSERVABLE, () => PLATFORM),
    { role: 'observable' },
  );
}

const KNOCKOUT: Models = {
  observable,
  observableArray: observable,
  computed: observable,
  pureComputed: observable,
  dependentObservable: observable,
  isObservable: (_, [value]) =>
    isVague(value) ? SOME.boolean : value instanceof Obj && value.role === 'observable',
  track: (_, [holder]) => holder,
};

const UTILS: Models = {
  extend: (machine, [target, source]) => copy(machine, target, [source], { reach: 'own' }),
};

export function makeKnockout(machine: Machine): Obj {
  return put(library(machine, KNOCKOUT), 'utils', library(machine, UTILS));
}
