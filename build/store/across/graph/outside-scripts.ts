import path from 'node:path';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { customFilesOf } from './custom-files.ts';
import { hasText } from './text-search.ts';

/** Globals of services that stores add through a tag manager or the design configuration, where no file shows it. */
export const SERVICE_GLOBALS: ReadonlySet<string> = new Set(
  `dataLayer adobeDataLayer gtag ga _gaq _paq fbq FB google gapi grecaptcha hcaptcha turnstile paypal amazon Stripe
  Klarna ApplePaySession ApplePayError YT Vimeo twttr twq ttq pintrk uetq hj clarity Cookiebot OneTrust Intercom zE
  Sentry newrelic Trustpilot klaviyo _learnq hyva Alpine`.split(/\s+/),
);

const LOADS_SCRIPT =
  /<script\b[^<>]*\ssrc\s*=|createElement\(\s*['"]script|\bgetScript\(|src_type=['"]url|\/\/[\w.-]+\.\w+\/[^\s'"]*\.js\b|\[\s*['"](?:https?:)?\/\/|\bloadScript\b|\brequire\(\s*\[\s*[a-z$]/i;

/** Whether a module or theme brings in scripts from other hosts, whose globals cannot be known. */
export const loadsOutsideScripts: (view: View, folder: string) => boolean = perView((view, folder) => {
  const { code, layouts } = customFilesOf(view);
  const own = (file: string): boolean => file.startsWith(folder + path.sep);
  return (
    textOf(view, path.join(folder, 'etc/csp_whitelist.xml')).includes('script-src') ||
    view.configFiles.some(
      ({ file, value }) => own(file) && /"(?:https?:)?\/\//.test(JSON.stringify(value)),
    ) ||
    [...code, ...layouts.map(({ file }) => file)].some(
      (file) => own(file) && hasText(view, file, LOADS_SCRIPT),
    )
  );
});
