import { describe, expect, test, vi } from 'vitest';
import { componentMixin, functionMixin, mix, objectMixin, oneError, widgetMixin } from './mix.ts';

const GREET = `function (name, mark) { note('original'); return this.word + ' ' + name + (mark ?? ''); }`;
const MEMBERS = `{ word: 'Hello', greet: ${GREET} }`;

const HOLDERS = [
  {
    name: 'objectMixin',
    helper: objectMixin,
    target: `define(() => (${MEMBERS}));`,
    create: (value) => value,
  },
  {
    name: 'componentMixin',
    helper: componentMixin,
    target: `define(['uiComponent'], (Component) => Component.extend(${MEMBERS}));`,
    create: (Component) => new Component(),
  },
  {
    name: 'widgetMixin',
    helper: widgetMixin,
    target: `define(['jquery', 'jquery-ui-modules/widget'], ($) => $.widget('lab.greeter', ${MEMBERS}));`,
    create: (Widget) => Widget({}, '<div>'),
  },
];

const FUNCTION = {
  name: 'functionMixin',
  helper: functionMixin,
  target: `define(() => ${GREET});`,
  create: (greet) => ({ word: 'Hello', greet }),
};

describe.each([...HOLDERS, FUNCTION])('$name', ({ helper, target, create }) => {
  /** Applies one mixin for each set of hooks on `greet`. */
  async function hooked(...mixins: Record<string, string>[]) {
    const definitions = mixins.map((hooks) => {
      const entries = Object.entries(hooks).map(([key, source]) =>
        key === 'when' || helper === functionMixin ? `${key}: ${source}` : `${key}: { greet: ${source} }`,
      );
      return helper(`{ ${entries.join(', ')} }`);
    });
    const page = await mix(target, ...definitions);
    expect(page.logs).toEqual([]);
    return { ...page, subject: create(page.value) };
  }

  test('before runs first, and only an array replaces the arguments', async () => {
    const { subject, notes } = await hooked({
      before: `function (name) { note(this.word); return name === 'Al' ? ['Alan', '?'] : 'ignored'; }`,
    });
    expect(subject.greet('Bo', '!')).toBe('Hello Bo!');
    expect(notes).toEqual(['Hello', 'original']);
    expect(subject.greet('Al', '!')).toBe('Hello Alan?');
  });

  test('around forwards the arguments, sends others, or skips the original', async () => {
    const { subject, notes } = await hooked({
      around: `function (proceed, name) { return name ? [proceed(), proceed('Cy'), proceed()] : this.word; }`,
    });
    expect(subject.greet('')).toBe('Hello');
    expect(notes).toEqual([]);
    expect(subject.greet('Bo', '!')).toEqual(['Hello Bo!', 'Hello Cy', 'Hello Bo!']);
  });

  test('proceed works after an await, and calls that overlap keep their own arguments', async () => {
    const { subject } = await hooked({ around: `async (proceed) => { await null; return proceed(); }` });
    expect(await Promise.all([subject.greet('Al'), subject.greet('Bo')])).toEqual(['Hello Al', 'Hello Bo']);
  });

  test('proceed works in a callback', async () => {
    const { subject, notes } = await hooked({
      around: `(proceed) => { setTimeout(() => note(proceed())); }`,
    });
    subject.greet('Al');
    expect(notes).toEqual([]);
    await vi.waitFor(() => expect(notes).toEqual(['original', 'Hello Al']));
  });

  test('after changes the result, and only undefined keeps it', async () => {
    const { subject } = await hooked({
      after: `function (result, name) { return { Al: result + ', ' + this.word, Bo: null, Cy: false }[name]; }`,
    });
    const results = ['Al', 'Bo', 'Cy', 'Di'].map((name) => subject.greet(name));
    expect(results).toEqual(['Hello Al, Hello', null, false, 'Hello Di']);
  });

  test('replace drops the original and earlier mixins, but not later ones', async () => {
    const { subject, notes } = await hooked(
      { before: `() => note('earlier')` },
      { replace: `function (name) { return name + ', ' + this.word; }` },
      { before: `() => note('later')` },
    );
    expect(subject.greet('Al')).toBe('Al, Hello');
    expect(notes).toEqual(['later']);
  });

  test('the hooks of one mixin run as before, around, after', async () => {
    const { subject } = await hooked({
      after: `(result, name) => 'after(' + result + ', ' + name + ')'`,
      around: `(proceed, name) => 'around(' + proceed() + ', ' + name + ')'`,
      before: `() => ['Bo']`,
    });
    expect(subject.greet('Al')).toBe('after(around(Hello Bo, Bo), Bo)');
  });

  test('a later mixin wraps an earlier one', async () => {
    const traced = (name) => ({ before: `() => note('in ${name}')`, after: `() => note('out ${name}')` });
    const { subject, notes } = await hooked(traced('first'), traced('second'));
    subject.greet('Al');
    expect(notes).toEqual(['in second', 'in first', 'original', 'out first', 'out second']);
  });

  test('when is asked at each call', async () => {
    const { subject, notes, window } = await hooked({
      when: `() => window.enabled`,
      before: `() => note('before')`,
      replace: `() => 'replaced'`,
    });
    expect(subject.greet('Al')).toBe('Hello Al');
    window.enabled = true;
    expect(subject.greet('Al')).toBe('replaced');
    window.enabled = false;
    expect(subject.greet('Al')).toBe('Hello Al');
    expect(notes).toEqual(['original', 'before', 'original']);
  });

  test('an error in a hook reaches the caller', async () => {
    const { subject, notes } = await hooked({ before: `() => { throw new Error('refused'); }` });
    expect(() => subject.greet('Al')).toThrow('refused');
    expect(notes).toEqual([]);
  });
});

describe.each(HOLDERS)('the members of $name', ({ helper, target, create }) => {
  test('add gives methods, values and getters, which a later mixin can hook', async () => {
    const { value, logs } = await mix(
      target,
      helper(
        `{ add: { guest: 'Al', welcome() { return this.greet(this.guest); }, get size() { return this.guest.length; } } }`,
      ),
      helper(`{ after: { welcome: (result) => result + '!' } }`),
    );
    const subject = create(value);
    subject.guest = 'Barbara';
    expect([subject.welcome(), subject.size]).toEqual(['Hello Barbara!', 7]);
    expect(logs).toEqual([]);
  });

  test('add leaves an existing member alone, and says so', async () => {
    const { value, logs } = await mix(target, helper(`{ add: { greet: () => 'added' } }`));
    expect(create(value).greet('Al')).toBe('Hello Al');
    expect(logs).toEqual(oneError('"greet" exists already'));
  });

  test.each(['gret', 'word'])(
    'hooks on "%s", which is no method, log once and spare the rest',
    async (name) => {
      const { value, logs } = await mix(
        target,
        helper(`{
        before: { ${name}() {} }, around: { ${name}() {} }, replace: { ${name}() {} },
        after: { ${name}() {}, greet: (result) => result + '!' },
      }`),
      );
      const subject = create(value);
      expect(subject.greet('Al')).toBe('Hello Al!');
      expect('gret' in subject).toBe(false);
      expect(logs).toEqual(oneError(`there is no method "${name}"`));
    },
  );

  test('a hook on toString is not confused with what every table inherits', async () => {
    const { value } = await mix(target, helper(`{ replace: {}, after: { toString: (text) => text + '!' } }`));
    expect(create(value).toString()).toBe('[object Object]!');
  });
});
