// Ad blockers drop a script of this name, so load it only with `import()`.
import $ from 'jquery';
import { adobe } from './analytics/adobe.ts';
import { ga4 } from './analytics/ga4.ts';
import type { LayerName, Reporter } from './analytics/types.ts';
import type { EventData } from './view/types.ts';

const REPORTERS: Record<LayerName, Reporter> = { adobeDataLayer: adobe, dataLayer: ga4 };

/** Reports one unit's events to one data layer. `current` is the unit as it stands, which may have cards already. */
export function report(
  element: JQuery,
  layer: LayerName,
  current: EventData,
  hasConsent: () => boolean,
): void {
  const reporter = REPORTERS[layer];
  let shown = current;
  /** Whether the layer knows the products in `shown`. Consent can come after those. */
  let isIntroduced = false;
  let isSeen = false;

  const observer = new IntersectionObserver(
    (entries) => {
      if (entries.at(-1)!.intersectionRatio < 0.5 || !introduce()) return;
      reporter.view(shown, !isSeen);
      isSeen = true;
    },
    { threshold: 0.5 },
  );

  /** Gives whether there is a unit to report on, and consent to do so. */
  function introduce(): boolean {
    if (!shown.products?.length || !hasConsent()) return false;
    if (!isIntroduced) {
      isIntroduced = true;
      reporter.render?.(shown);
      // A fresh observation reports a unit that is in view already.
      observer.disconnect();
      observer.observe(element[0]!);
    }
    return true;
  }

  for (const name of ['request', 'response'] as const) {
    element.on(`magemix:${name}`, (_event, data: EventData) => {
      if (hasConsent()) reporter[name]?.(data);
    });
  }
  for (const name of ['click', 'add'] as const) {
    element.on(`magemix:${name}`, (_event, data: EventData) => {
      if (introduce()) reporter[name]?.(data);
    });
  }
  element.on('magemix:render', (_event, data: EventData) => {
    shown = data;
    isIntroduced = false;
    isSeen = false;
    introduce();
  });
  $(document).on('user:allowed:save:cookie', () => void introduce());
  introduce();
}
