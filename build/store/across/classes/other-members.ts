import globals from 'globals';
import { memberUsed } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { keyOf, type Node } from '../../../js/walk.ts';
import type { OtherThis } from '../../one-file/scripts/index.ts';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Those of elements, the document and XMLHttpRequest, and those that Prototype gives to elements. */
const ELEMENT_METHODS =
  words(`abort activate add addClassName addEventListener after animate append appendChild before blur checkValidity
  clear click cloneNode close closest contains disable dispatchEvent down empty enable fire focus getAttribute
  getBoundingClientRect getHeight getStyle getValue getWidth hasAttribute hasClassName hide insert insertBefore load
  matches next observe on open pause play prepend previous querySelector querySelectorAll readAttribute remove
  removeAttribute removeChild removeClassName removeEventListener replace replaceWith reportValidity request reset
  retrieve scroll scrollBy scrollIntoView scrollTo select send serialize setAttribute setCustomValidity setStyle
  setValue show showModal store submit toggle up update visible wrap`);
const ELEMENT_PROPERTIES =
  words(`action alt attributes body checked children classList className complete content currentTime data dataset
  disabled document duration elements error files form hash height hidden href id index innerHTML innerText label length
  list location max maxLength method min multiple name offsetHeight offsetWidth parentElement parentNode pattern
  placeholder readyState required response responseText result rows scrollLeft scrollTop selected selectedIndex size src
  status step style target text textContent title type url validity value width`);
const REQUEST_SETTINGS =
  words(`accepts async beforeSend cache complete contents contentType converters crossDomain data dataType dataTypes
  global hasContent isLocal processData type url xhr`);
const HANDLE_METHODS = words('disconnect dispose observe takeRecords unobserve unsubscribe');
const PROMISE_METHODS = words('always catch done fail notify progress promise reject resolve state then');

/** Whether the other `this` may itself have the member that `node` names, so that the code may mean that one. */
export function mayHave(script: Script, { kind, keys }: OtherThis, node: Node, isCalled: boolean): boolean {
  const name = keyOf(node)!;
  if (kind === 'undefined') return false;
  if (name in Object.prototype) return true;
  switch (kind) {
    case 'window':
      // Nobody opens or closes the window by way of `this`.
      return isOnWindow(name, isCalled) && !/^(?:open|close|stop|focus|blur|print|confirm)$/.test(name);
    case 'handle':
      return HANDLE_METHODS.has(name);
    case 'request':
      return REQUEST_SETTINGS.has(name) || Boolean(keys?.includes(name));
    case 'promise':
      return PROMISE_METHODS.has(name) || (!isCalled && REQUEST_SETTINGS.has(name));
    default:
      // A select has options too, but they are a list.
      if (name === 'options')
        return /^(?:\d*|length|selectedIndex|item|add|remove)$/.test(memberUsed(script, node) ?? '');
      return (
        ELEMENT_METHODS.has(name) || isOnWindow(name, isCalled) || (!isCalled && ELEMENT_PROPERTIES.has(name))
      );
  }
}

function isOnWindow(name: string, isCalled: boolean): boolean {
  return name in globals.browser && !(isCalled && /^(?:name|status|length|location|top|parent)$/.test(name));
}
