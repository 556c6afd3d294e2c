/** What Magento's template renderer makes of a shorthand. */
export interface Shorthand {
  /** The attribute's or the tag's name, as Magento spells it. */
  via: string;
  /** In lower case, as the browser has it. */
  htmlName: string;
  /** The binding's. */
  name: string;
  /** In the element's `data-bind`, or in a `ko` comment round the element or round its content. */
  place: 'on' | 'round' | 'inside';
}

/** Each word is `shorthand` or `shorthand=binding`. */
function listed(place: Shorthand['place'], words: string): Shorthand[] {
  return words.split(/\s+/).map((word) => {
    const [via = '', name = via] = word.split('=');
    return { via, htmlName: via.toLowerCase(), name, place };
  });
}

/** In the order that `Magento_Ui/js/lib/knockout` expands them. Of two comments, the earlier is the outer. */
export const SHORTHAND_ATTRIBUTES: Shorthand[] = [
  ...listed('round', 'if ifnot outereach=foreach repeat outerfasteach=fastForEach'),
  ...listed(
    'on',
    `css attr html with text click event submit enable disable options visible template hasFocus textInput component
    uniqueName optionsText optionsValue checkedValue selectedOptions innerif=if innerifnot=ifnot each=foreach
    ko-value=value ko-style=style ko-checked=checked ko-disabled=disable ko-focused=hasFocus`,
  ),
  // These are added by their bindings' own files, so their order is that in which the files arrive.
  ...listed(
    'on',
    `resizable translate=i18n ko-scope=scope range keyboard afterRender autoselect outerClick collapsible
    openCollapsible closeCollapsible toggleCollapsible staticChecked simpleChecked simple-checked=simpleChecked
    bindHtml tooltip colorPicker`,
  ),
  ...listed('inside', 'render=template'),
];

/** By the name in lower case. A comment takes the place of such a tag, and its `args` attribute has the value. */
export const SHORTHAND_TAGS: Map<string, Shorthand> = new Map(
  listed(
    'round',
    'if text with scope ifnot each=foreach component render=template translate=i18n repeat fastForEach',
  ).map((tag) => [tag.htmlName, tag]),
);

/** Whether Magento takes a shorthand's value for the members of an object, and puts braces round it. */
export function getsBraces(value: string): boolean {
  return value.includes(':') && !value.includes('\\:') && !value.includes('}');
}
